// A link into a fold opens it, and a screen reader hears each fold's own label.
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

  // MyST-NB gives every fold the same name, which hides its own label, and the theme gives none.
  addEventListener("DOMContentLoaded", () => {
    for (const label of document.querySelectorAll("details.hide > summary")) label.ariaLabel = null;
    for (const arrow of document.querySelectorAll(".bd-docs-nav li > details > summary")) {
      arrow.ariaLabel = `Pages under ${arrow.closest("li").querySelector("a").textContent.trim()}`;
    }
  });
}
