// Numbers and sentences for the explorer and the dial.
"use strict";

window.explorerWords = (() => {
  const NEAR_TIE = 0.001;

  function digits(value, count = 4) {
    if (Number.isNaN(value)) return "none";
    return value.toLocaleString("en", { maximumSignificantDigits: count }).replace("-", "−");
  }

  function percent(share) {
    return share < 0.005 ? "less than 1%" : `${Math.round(100 * share)}%`;
  }

  // Fills each element that names a result, and keeps the unrounded value on it.
  function showResults(root, results) {
    for (const cell of root.querySelectorAll("[data-result]")) {
      const value = results[cell.dataset.result];
      cell.dataset.value = value;
      cell.textContent = digits(value);
    }
  }

  function benefitAndPrice({ rho, memoryless, settling, memorylessSettling }, theta) {
    if (rho > memoryless)
      return `At depth ${theta}, memory raises ρ by ${percent(rho / memoryless - 1)}.`;
    const cut = `At depth ${theta}, memory cuts ρ by ${percent(1 - rho / memoryless)}`;
    const ratio = settling / memorylessSettling;
    if (ratio < 1) return `${cut}, and also needs ${percent(1 - ratio)} fewer settling steps.`;
    if (ratio < 2) return `${cut}. The price is ${percent(ratio - 1)} more settling steps.`;
    return `${cut}. The price is ${digits(ratio, 2)} times as many settling steps.`;
  }

  // As in "1, 3 to 28 and 30", or by their number if they are scattered.
  function listOfDepths(depths) {
    const firsts = depths.filter((depth) => !depths.includes(depth - 1));
    const lasts = depths.filter((depth) => !depths.includes(depth + 1));
    if (firsts.length > 3) return `${depths.length} others, from depth ${depths[0]},`;
    const runs = firsts.map((first, k) =>
      first < lasts[k] ? `${first} to ${lasts[k]}` : `${first}`,
    );
    return `depth${depths.length > 1 ? "s" : ""} ${new Intl.ListFormat("en-GB").format(runs)}`;
  }

  function bestDepthVerdict({ byDepth, bestDepth }) {
    if (Number.isNaN(bestDepth)) return "No depth gives consensus.";
    const within = (share) =>
      byDepth.flatMap((rho, k) => (rho <= byDepth[bestDepth - 1] * (1 + share) ? [k + 1] : []));
    if (within(1e-12).length === byDepth.length) return "Every depth has the same ρ.";
    const best = `The best depth is ${bestDepth}${bestDepth === byDepth.length ? ", the deepest here" : ""}`;
    const rivals = within(NEAR_TIE).filter((depth) => depth !== bestDepth);
    if (rivals.length === 0) return `${best}.`;
    const verb = rivals.length > 1 ? "are" : "is";
    return `${best}; ${listOfDepths(rivals)} ${verb} within ${100 * NEAR_TIE}% of its ρ.`;
  }

  function verdict(result, { family, alpha, theta, delay }) {
    if (result.rho === Infinity) {
      const isInReach = result.limit > window.explorerLink.ranges(family).scaled_gain.min;
      const remedy = isInReach
        ? `bring the scaled gain below ${digits(result.limit)}`
        : "raise the memory factor";
      return `No consensus at depth ${theta}: ${remedy}.`;
    }
    if (result.memoryless === Infinity) return "At this gain, only memory gives consensus.";
    if (alpha === 1) return "At α = 1 there is no memory, whatever the depth.";
    if (alpha === 0 && !delay) return "At α = 0 (pure memory), ρ is the same as without memory.";
    if (result.settling === 0) return "Every mode has φ = 0, so memory changes nothing.";
    return benefitAndPrice(result, theta);
  }

  function modesVerdict({ phis }, { alpha, delay }) {
    const [overshooting, sluggish] = [phis.some((phi) => phi < 0), phis.some((phi) => phi > 0)];
    if (delay) return "With a delay, the sign of φ does not decide a mode's best depth.";
    if (alpha === 0 || alpha === 1) return "At α = 0 or 1, the depth does not affect ρ.";
    if (Math.min(...phis) <= -1) return "A mode with φ ≤ −1 can be stable only at odd depths.";
    if (overshooting && sluggish) {
      return "The two kinds favour different depths. Modes near −1 or 1 add most to ρ.";
    }
    if (overshooting) return "No mode is sluggish, so depth 1 is best.";
    if (sluggish) return "No mode overshoots, so the deepest memory is best.";
    return "Every mode has φ = 0, so the depth makes no difference.";
  }

  function fadingVerdict({ rho, settling, alike, fading, fastestFading }, { theta }) {
    if (settling === Infinity)
      return "Without consensus, fading memory has no settling time to match.";
    const isLowerButSlower = alike.rho < rho && alike.settling > settling;
    const trade = isLowerButSlower
      ? `At your setting, fading memory has a lower ρ than depth ${theta}, but is slower. `
      : "";
    if (!fading) {
      return (
        `${trade}Fading memory cannot settle this fast: it needs at least ${digits(fastestFading)} steps, ` +
        `and depth ${theta} takes ${digits(settling)}.`
      );
    }
    const isTie = Math.abs(fading.rho / rho - 1) < 1e-9;
    const rank = isTie ? "the same" : fading.rho < rho ? "a lower" : "a higher";
    return `${trade}Tuned to settle as fast as depth ${theta}, ${trade ? "it" : "fading memory"} has ${rank} ρ.`;
  }

  return {
    digits,
    showResults,
    benefitAndPrice,
    bestDepthVerdict,
    verdict,
    modesVerdict,
    fadingVerdict,
  };
})();
