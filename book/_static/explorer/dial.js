// The opening page's dial: one slider for the depth, where 0 is no memory.
"use strict";

(() => {
  const { network, evaluate } = window.consensusModel;
  const { paper, simulate } = window.consensusRules;
  const { COLOURS, Plot, painter } = window.explorerPlot;
  const { drawTraces } = window.explorerTraces;
  const { showResults, benefitAndPrice } = window.explorerWords;
  const FIXED = { family: "path", n: 20, alpha: 0.5, scaled_gain: 1.7, delay: 0, seed: 1 };
  const WARM_UP = 2500; // Long enough for the deepest memory to reach its steady width.

  const root = document.querySelector(".dial");
  const slider = root.querySelector("input");
  const [before, after] = [...root.querySelectorAll("[data-plot]")].map(
    (holder) => new Plot(holder),
  );
  const graph = network(FIXED.family, FIXED.n);
  let setting, result;

  const requestPaint = painter(root, () => {
    const agents = (plot, alpha, rho) => ({
      plot,
      rho,
      colour: alpha === 1 ? COLOURS.memoryless : COLOURS.memory,
      run: (kicks) => simulate(graph, paper(alpha, result.beta, setting.theta), FIXED.delay, kicks),
    });
    const protocols = [
      agents(before, 1, result.memoryless),
      agents(after, setting.alpha, result.rho),
    ];
    drawTraces(protocols, { n: FIXED.n, seed: FIXED.seed, warmUp: WARM_UP });
  });

  function show() {
    const depth = slider.valueAsNumber;
    setting = depth === 0 ? { ...FIXED, alpha: 1, theta: 1 } : { ...FIXED, theta: depth };
    result = evaluate(graph, setting, setting.theta);
    for (const label of root.querySelectorAll("[data-shows]")) label.textContent = depth;
    showResults(root, result);
    root.querySelector("[role=status]").textContent =
      depth === 0
        ? "Depth 0 is no memory. Slide right, and the agents stay closer."
        : benefitAndPrice(result, depth);
    root.querySelector("a").hash = window.explorerLink.format(setting);
    requestPaint();
  }

  slider.addEventListener("input", show);
  addEventListener("pageshow", show); // After Back, a browser may move the slider without an event.
  show();
})();
