// Where the setting lies among its neighbours: along the depths, and in the stability region.
"use strict";

window.explorerMaps = (() => {
  const { range, modeLimit } = window.consensusModel;
  const { ranges } = window.explorerLink;
  const { COLOURS, ink, finite, line, dots } = window.explorerPlot;
  const { digits } = window.explorerWords;
  const FINEST_SPAN = 1e-4; // Of ρ; a finer axis would have no room for its labels.
  const GAIN_AXIS = { yLabel: "scaled gain βλₙ", yRange: [0, 4.2] };

  const clamp = (value, { min, max }) => Math.min(Math.max(value, min), max);
  const dotted = (colour) =>
    line(colour, { width: 1, points: { show: true, size: 5, fill: colour } });

  function depthAxis(family) {
    const allowed = ranges(family).theta;
    const xs = range(allowed.max).map((k) => k + 1);
    const xTicks = xs.filter((depth) => depth === 1 || depth % 5 === 0);
    return {
      axis: { xLabel: "depth θ", xs, xTicks, xRange: [0, allowed.max + 1] },
      nearest: (x) => clamp(Math.round(x), allowed),
    };
  }

  // The depths set the axis, so that their differences show. No memory joins them if it is near.
  function isOnAxis(memoryless, byDepth) {
    const steady = byDepth.filter(Number.isFinite);
    const [low, high] = [Math.min(...steady), Math.max(...steady)];
    return Math.abs(memoryless - (low + high) / 2) <= 1.5 * (high - low) + FINEST_SPAN * low;
  }

  function drawMetricByDepth(plot, { family, theta }, { byDepth, memoryless, bestDepth }) {
    const { axis, nearest } = depthAxis(family);
    const only = (depth) => byDepth.map((rho, k) => (k + 1 === depth ? finite(rho) : null));
    const shown = byDepth.filter(Number.isFinite);
    if (isOnAxis(memoryless, byDepth)) shown.push(memoryless);
    const [lowest, highest] = [Math.min(...shown), Math.max(...shown)];
    const span = shown.length > 1 ? Math.max(highest - lowest, FINEST_SPAN * lowest) : lowest;
    const margin = 0.12 * span;
    // A depth without consensus is marked along the top, in place of its infinite ρ.
    const ceiling = highest + (byDepth.includes(Infinity) ? 2 * margin : 0);
    plot.draw({
      ...axis,
      yLabel: "H2 metric ρ",
      yRange: [Math.max(lowest - margin, 0), ceiling + margin],
      yWidth: 70,
      curves: [
        {
          style: line(COLOURS.memoryless, { dash: [6, 5] }),
          values: byDepth.map(() => (isOnAxis(memoryless, byDepth) ? memoryless : null)),
        },
        { style: dotted(COLOURS.memory), values: byDepth.map(finite) },
        {
          style: dots("#888", "#888", 4),
          values: byDepth.map((rho) => (rho < Infinity ? null : ceiling)),
        },
        { style: dots(ink(), "transparent", 15), values: only(bestDepth) },
        {
          style: dots(ink(), ink(), 8),
          values: byDepth.map((rho, k) => (k + 1 === theta ? Math.min(rho, ceiling) : null)),
        },
      ],
      describe: (x) => {
        const depth = nearest(x);
        const rho = byDepth[depth - 1];
        const value = rho < Infinity ? `ρ = ${digits(rho, 7)}` : "no consensus";
        return { x: depth, y: Math.min(rho, ceiling), text: `depth ${depth}\n${value}` };
      },
    });
  }

  // For a setting at which no depth has a ρ to plot.
  function drawLimitByDepth(plot, { family, alpha, scaled_gain: scaledGain, theta, delay }) {
    const { axis, nearest } = depthAxis(family);
    const limits = axis.xs.map((depth) => modeLimit(alpha, depth, delay));
    plot.draw({
      ...axis,
      ...GAIN_AXIS,
      curves: [
        { style: { ...dotted(COLOURS.memory), fill: `${COLOURS.memory}40` }, values: limits },
        {
          style: dots(ink(), ink(), 10),
          values: axis.xs.map((depth) => (depth === theta ? scaledGain : null)),
        },
      ],
      describe: (x) => {
        const depth = nearest(x);
        const limit = limits[depth - 1];
        return { x: depth, y: limit, text: `depth ${depth}\nscaled gain below ${digits(limit)}` };
      },
    });
  }

  // `metricAt(changes)` gives ρ at the setting with those changes.
  function drawRegion(plot, { family, alpha, scaled_gain: scaledGain, theta, delay }, metricAt) {
    const allowed = ranges(family);
    const hundredths = (value) => Math.round(100 * value) / 100;
    const factors = range(101).map((k) => k / 100);
    plot.draw({
      ...GAIN_AXIS,
      xLabel: "memory factor α",
      xs: factors,
      xTicks: [0, 0.25, 0.5, 0.75, 1],
      curves: [
        {
          style: line(COLOURS.memory, { fill: `${COLOURS.memory}40` }),
          values: factors.map((factor) => modeLimit(factor, theta, delay)),
        },
        {
          style: dots(ink(), ink(), 10),
          values: factors.map((factor) => (factor === alpha ? scaledGain : null)),
        },
      ],
      describe: (x, y) => {
        const [factor, gain] = [clamp(x, allowed.alpha), clamp(y, allowed.scaled_gain)].map(
          hundredths,
        );
        const rho = metricAt({ alpha: factor, scaled_gain: gain });
        const value = rho < Infinity ? `ρ = ${digits(rho)}` : "no consensus";
        return { x: factor, y: gain, text: `α = ${factor}, scaled gain ${gain}\n${value}` };
      },
    });
  }

  return { isOnAxis, drawMetricByDepth, drawLimitByDepth, drawRegion };
})();
