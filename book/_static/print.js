// A page prints in the light theme, with every fold open, and is then as it was.
{
  const page = document.documentElement.dataset;
  let undo = null;
  addEventListener("beforeprint", () => {
    if (undo) return;
    const { theme } = page;
    const closed = document.querySelectorAll("article details:not([open])");
    page.theme = "light";
    for (const fold of closed) fold.open = true;
    undo = () => {
      page.theme = theme;
      for (const fold of closed) fold.open = false;
    };
  });
  addEventListener("afterprint", () => {
    undo?.();
    undo = null;
  });
}
