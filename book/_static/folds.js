// A link into a fold opens it, and a page prints with every fold open.
{
  const reveal = () => {
    const target = document.getElementById(location.hash.slice(1));
    if (!target?.matches("article :is(details, details *, .cell *, .paper-equation)")) return;
    for (let fold = target; (fold = fold?.closest("details")); fold = fold.parentElement) fold.open = true;
    // A check's code is in a fold of its own, beside the result.
    for (const code of target.closest(".cell")?.querySelectorAll("details") ?? []) code.open = true;
    target.scrollIntoView({ behavior: "instant" });
  };
  // Formulas change the page's height as they are set.
  addEventListener("load", () => Promise.resolve(window.MathJax?.startup?.promise).then(reveal));
  // Unlike `hashchange`, this also fires when the same badge is followed twice.
  addEventListener("popstate", reveal);

  const openedForPrint = [];
  addEventListener("beforeprint", () => {
    openedForPrint.push(...document.querySelectorAll("article details:not([open])"));
    for (const fold of openedForPrint) fold.open = true;
  });
  addEventListener("afterprint", () => {
    for (const fold of openedForPrint.splice(0)) fold.open = false;
  });
}
