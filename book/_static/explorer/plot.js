// A uPlot chart in the page's theme, which tells its values to a mouse or a finger.
"use strict";

window.explorerPlot = (() => {
  const COLOURS = { memoryless: "#D55E00", memory: "#0072B2", fading: "#009E73" };
  const GRID = "#8884";
  const Y_AXIS_WIDTH = 54;

  const ink = () =>
    getComputedStyle(document.body).getPropertyValue("--pst-color-text-base").trim();
  const label = (tick) => window.explorerWords.digits(tick, 7);
  const finite = (value) => (Number.isFinite(value) ? value : null);
  const line = (stroke, more) => ({ stroke, width: 2, points: { show: false }, ...more });
  const dots = (stroke, fill, size) => ({
    stroke,
    paths: () => null,
    points: { show: true, size, stroke, fill, width: 2 },
  });

  function part(holder, className) {
    return holder.appendChild(
      Object.assign(document.createElement("div"), { className, hidden: true }),
    );
  }

  class Plot {
    #holder;
    #chart = null;
    #describe;
    #pointer = null;
    #marker;
    #tip;

    constructor(holder) {
      this.#holder = holder;
      this.#marker = part(holder, "marker");
      this.#tip = part(holder, "tip");
      const point = (event) => this.#pointAt(holder.contains(event.target) ? event : null);
      holder.addEventListener("pointermove", point);
      // A finger's tip stays after it lifts, until the next touch elsewhere.
      document.addEventListener("pointerdown", point);
      holder.addEventListener("pointerleave", ({ pointerType }) => {
        if (pointerType === "mouse") this.#pointAt(null);
      });
    }

    // `curves` holds a style and values for each series. `describe(x, y)` gives the nearest datum
    // as { x, y, text }, or null. Without a `yLabel` the plot borrows its neighbour's axis.
    draw({ xLabel, yLabel, xs, xRange, xTicks, yRange, yWidth = Y_AXIS_WIDTH, curves, describe }) {
      this.clear();
      const axis = {
        stroke: ink(),
        font: "12px system-ui",
        labelFont: "13px system-ui",
        labelSize: 18,
        gap: 2,
        grid: { stroke: GRID, width: 1 },
        ticks: { stroke: GRID, width: 1, size: 4 },
      };
      const yAxis = yLabel
        ? { label: yLabel, size: yWidth - axis.labelSize, values: (_, ticks) => ticks.map(label) }
        : { size: 0, values: () => [] };
      const options = {
        width: this.#holder.clientWidth,
        height: this.#holder.clientHeight,
        padding: [8, 8, 0, 0],
        legend: { show: false },
        cursor: { show: false },
        scales: { x: { time: false, range: xRange }, y: { range: yRange } },
        axes: [
          { ...axis, label: xLabel, size: 20, splits: xTicks, values: (_, ticks) => ticks },
          { ...axis, ...yAxis, space: 24 },
        ],
        series: [{}, ...curves.map(({ style }) => style)],
        hooks: { ready: [() => this.#showTip()] },
      };
      this.#describe = describe;
      this.#chart = new uPlot(options, [xs, ...curves.map(({ values }) => values)], this.#holder);
    }

    clear() {
      this.#chart?.destroy();
      this.#chart = null;
      this.#showTip();
    }

    onPick(pick) {
      this.#holder.addEventListener("click", (event) => {
        this.#pointAt(event);
        const datum = this.#datum();
        if (datum) pick(datum);
      });
    }

    #pointAt(event) {
      const { left, top } = this.#holder.getBoundingClientRect();
      this.#pointer = event && { left: event.clientX - left, top: event.clientY - top };
      this.#showTip();
    }

    #datum() {
      if (!this.#pointer || !this.#chart) return null;
      const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = this.#chart.over;
      const [left, top] = [this.#pointer.left - offsetLeft, this.#pointer.top - offsetTop];
      if (left < 0 || left > offsetWidth || top < 0 || top > offsetHeight) return null;
      return this.#describe(this.#chart.posToVal(left, "x"), this.#chart.posToVal(top, "y"));
    }

    #showTip() {
      const datum = this.#datum();
      this.#tip.hidden = this.#marker.hidden = !datum;
      if (!datum) return;
      const left = this.#chart.over.offsetLeft + this.#chart.valToPos(datum.x, "x");
      const top = this.#chart.over.offsetTop + this.#chart.valToPos(datum.y, "y");
      Object.assign(this.#marker.style, { left: `${left}px`, top: `${top}px` });
      this.#tip.textContent = datum.text;
      const { offsetWidth: width, offsetHeight: height } = this.#tip;
      Object.assign(this.#tip.style, {
        left: `${Math.max(0, Math.min(left - width / 2, this.#holder.clientWidth - width))}px`,
        top: `${top > height + 14 ? top - height - 14 : top + 14}px`,
      });
    }
  }

  // Returns a function that asks for `paint` before the next frame. A new width asks too.
  function painter(root, paint) {
    let frame;
    const request = () => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(paint);
    };
    let width = root.clientWidth;
    new ResizeObserver(() => {
      if (root.clientWidth !== width) request();
      width = root.clientWidth;
    }).observe(root);
    // At once, since a page turns light just before it prints, with no frame between.
    new MutationObserver(() => paint()).observe(document.documentElement, {
      attributeFilter: ["data-theme"],
    });
    return request;
  }

  return { COLOURS, Plot, painter, ink, finite, line, dots };
})();
