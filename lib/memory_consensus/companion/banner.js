// Marks the notebook on screen as the one in which this run is going. The mark is never saved.
const notebook = document.currentScript.closest(".jp-Notebook");
const marks = notebook?.querySelector(".jp-CodeCell").dataset;
if (marks && marks.run !== "$id") {
  marks.run = "$id";
  delete marks.rearranged;
  // A cell moves up only when another is deleted or moved.
  const place = "data-windowed-list-index";
  const movedUp = ({ target, oldValue }) => +target.getAttribute(place) < +oldValue;
  new MutationObserver((changes) => {
    if (changes.some(movedUp)) marks.rearranged = "";
  }).observe(notebook, { subtree: true, attributeFilter: [place], attributeOldValue: true });
}
