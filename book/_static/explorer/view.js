// The explorer's results: everything that it shows for one setting.
"use strict";

window.explorerView = (root) => {
  const model = window.consensusModel;
  const rules = window.consensusRules;
  const { ranges } = window.explorerLink;
  const { COLOURS, Plot, painter } = window.explorerPlot;
  const { drawTraces } = window.explorerTraces;
  const { isOnAxis, drawMetricByDepth, drawLimitByDepth, drawRegion } = window.explorerMaps;
  const { showResults, bestDepthVerdict, verdict, modesVerdict, fadingVerdict } =
    window.explorerWords;
  const WARM_UP = 800;

  const plots = {};
  for (const holder of root.querySelectorAll("[data-plot]"))
    plots[holder.dataset.plot] = new Plot(holder);
  const say = (name, text) => (root.querySelector(`[data-says="${name}"]`).textContent = text);
  let setting, graph, result;

  function showOnly(conditions) {
    for (const part of root.querySelectorAll("[data-when]"))
      part.hidden = !conditions[part.dataset.when];
  }

  function paintAgents() {
    const { n, alpha, theta, delay, seed } = setting;
    const { beta, fading } = result;
    const protocol = (name, rho, rule) => ({
      plot: plots[name],
      colour: COLOURS[name],
      rho,
      run: (kicks) => rules.simulate(graph, rule, delay, kicks),
    });
    const protocols = [
      protocol("memoryless", result.memoryless, rules.paper(1, beta, 1)),
      protocol("memory", result.rho, rules.paper(alpha, beta, theta)),
    ];
    if (fading) {
      const rule = rules.fading(fading.alpha, fading.alpha * fading.beta);
      protocols.push(protocol("fading", fading.rho, rule));
    } else plots.fading.clear();

    const { first, last } = drawTraces(protocols, { n, seed, warmUp: WARM_UP });
    // A variance settles twice as fast as the disagreement itself.
    const spreading = result.rho < Infinity && first < result.settling / 2;
    const caveat = spreading ? " The slowest mode has not yet reached its steady variance." : "";
    say("steps", `Steps ${first} to ${last} are shown; the agents start in agreement.${caveat}`);
  }

  const requestPaint = painter(root, () => {
    paintAgents();
    if (Number.isNaN(result.bestDepth)) drawLimitByDepth(plots.depth, setting);
    else drawMetricByDepth(plots.depth, setting, result);
    drawRegion(plots.region, setting, (changes) => model.metric(graph, { ...setting, ...changes }));
    window.drawModes(root.querySelector(".modes .line"), result.phis);
    window.drawNetwork(root.querySelector(".network svg"), setting.family, graph);
  });

  function show(newSetting) {
    setting = newSetting;
    const { family, n, delay } = setting;
    graph = model.network(family, n);
    result = model.evaluate(graph, setting, ranges(family).theta.max);
    result.alike = model.fadingAlike(graph, setting);
    result.fading = model.fadingDesign(graph, result.settling, delay);
    result.fastestFading = model.fastestFading(graph, delay);

    const { fading, bestDepth, byDepth } = result;
    const lambdaN = graph.eigenvalues.at(-1);
    for (const label of root.querySelectorAll("[data-shows]"))
      label.textContent = setting[label.dataset.shows];
    showResults(root, {
      ...result,
      lambda2: graph.eigenvalues[0],
      lambdaN,
      floor: n - 1,
      alikeRho: result.alike.rho,
      alikeSettling: result.alike.settling,
      fadingRho: fading?.rho ?? NaN,
      fadingSettling: fading?.settling ?? NaN,
      fadingAlpha: fading?.alpha ?? NaN,
      fadingScaledGain: fading ? fading.beta * lambdaN : NaN,
    });
    showOnly({
      noDelay: delay === 0,
      noFading: !fading,
      someDepthAgrees: !Number.isNaN(bestDepth),
      noDepthAgrees: Number.isNaN(bestDepth),
      memorylessInPlot: isOnAxis(result.memoryless, byDepth),
      memorylessOffPlot: result.memoryless < Infinity && !isOnAxis(result.memoryless, byDepth),
      someDepthFails: byDepth.includes(Infinity),
    });
    say("best", bestDepthVerdict(result));
    say("modes", modesVerdict(result, setting));
    say("verdict", verdict(result, setting));
    say("fading", fadingVerdict(result, setting));
    requestPaint();
  }

  const onRegionPick = (pick) =>
    plots.region.onPick(({ x, y }) => pick({ alpha: x, scaled_gain: y }));
  return { show, onRegionPick };
};
