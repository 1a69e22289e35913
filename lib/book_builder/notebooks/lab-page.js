// Runs in JupyterLite's page. It tells the book's copy of a chapter from the reader's own.
const NARROW_PIXELS = 760;
// Lines that could not turn grey: those of releases up to 0.4.0, and that of a failed load.
const STALE_LINE = /id=\\"run-|load-failed/;

// JupyterLab would open a relative link as one of its files, so links to the book begin "#site/".
function mendLink({ target }) {
  const link = target.closest?.('a[href^="#site/"]');
  if (!link) return;
  link.href = link.getAttribute("href").replace("#site/", "../../");
  link.target = "_blank";
}

// As `digest` in lab.py.
const textOf = (cells) =>
  cells.map(({ cell_type, source }) => `${cell_type}\n${[source].flat().join("")}`).join("\0");

async function digest(cells) {
  if (!crypto.subtle) return null; // Without https, a copy that differs counts as the reader's.
  const hash = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(textOf(cells)));
  return [...new Uint8Array(hash, 0, 8)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

async function fetchFresh(address) {
  return (await fetch(address, { cache: "no-cache" })).json();
}

async function booksCopy(path) {
  const { content } = await fetchFresh("../api/contents/all.json");
  return content.some((entry) => entry.path === path) ? fetchFresh(`../files/${path}`) : null;
}

function notify(app, message, actions = []) {
  const options = { autoClose: false, actions };
  return app.commands.execute("apputils:notify", { message, options });
}

async function replace(context, notebook) {
  context.model.fromJSON(notebook);
  await context.save();
}

// The copy is stored under a new name before anything is replaced.
async function setAsideAndReplace(app, context, notebook) {
  const { contents } = app.serviceManager;
  const taken = (await contents.get("")).content.map((entry) => entry.path);
  const nameOf = (number) => context.path.replace(/\.ipynb$/, `-mine-${number}.ipynb`);
  let number = 1;
  while (taken.includes(nameOf(number))) number += 1;
  const content = context.model.toJSON();
  await contents.save(nameOf(number), { type: "notebook", format: "json", content });
  await replace(context, notebook);
  notify(app, `This is now the book's copy. Your earlier one is kept as ${nameOf(number)}.`);
}

function clearStaleLines({ model }) {
  const frame = [...model.cells].filter((cell) => cell.getMetadata("tags")?.includes("frame"));
  const outputs = frame.flatMap((cell) => (cell.outputs ? [cell.outputs] : []));
  if (!outputs.some((each) => STALE_LINE.test(JSON.stringify(each.toJSON())))) return;
  for (const each of outputs) each.clear();
}

async function settleWhoseCopy(app, context) {
  await context.ready;
  clearStaleLines(context);
  const book = await booksCopy(context.path);
  const { cells, metadata } = context.model.toJSON();
  if (!book || textOf(cells) === textOf(book.cells)) return;

  const isUnedited = (await digest(cells)) === metadata.book_digest;
  // Earlier releases stored no digest. We know only their code, so such a copy is kept.
  const code = await digest(cells.filter((cell) => cell.cell_type === "code"));
  const isReleased = Object.values(await fetchFresh("released-chapters.json")).flat().includes(code);
  const wasJustEdited = textOf(context.model.toJSON().cells) !== textOf(cells);
  if (isUnedited && !wasJustEdited) return replace(context, book);
  if (isReleased && !metadata.book_digest) return setAsideAndReplace(app, context, book);

  const isOutdated = metadata.book_digest !== book.metadata.book_digest;
  const since = isOutdated ? " The book's chapter has changed since you began it." : "";
  const message = `This is your own copy of ${context.path}, kept in this browser.${since}`;
  const commandId = `book:get-copy-of-${context.path}`;
  const execute = () => setAsideAndReplace(app, context, book);
  const command = app.commands.addCommand(commandId, { execute });
  const id = await notify(app, message, [{ label: "Get the book's copy", commandId }]);
  context.disposed.connect(() => {
    command.dispose();
    app.commands.execute("apputils:dismiss-notification", { id });
  });
}

// JupyterLite shows a link's notebook in the list of files, which leaves a phone no room for it.
function hideFilesOnArrival(app) {
  app.commands.commandExecuted.connect(async function hide(_, { id, result }) {
    if (id !== "docmanager:show-in-file-browser") return;
    app.commands.commandExecuted.disconnect(hide);
    await result;
    app.shell.collapseLeft();
  });
}

const visited = new WeakSet();
function followOpenNotebook(app) {
  const context = app.shell.currentWidget?.context;
  if (!context?.path.endsWith(".ipynb")) return;
  // No tabs are remembered, so the address must name the notebook for a reload to open it.
  history.replaceState(history.state, "", `?path=${encodeURIComponent(context.path)}`);
  if (visited.has(context)) return;
  visited.add(context);
  settleWhoseCopy(app, context);
}

for (const kind of ["pointerover", "focusin", "click"]) {
  addEventListener(kind, mendLink, { capture: true });
}

while (!window.jupyterapp) await new Promise((resume) => setTimeout(resume, 10));
const app = window.jupyterapp;
if (innerWidth < NARROW_PIXELS) hideFilesOnArrival(app);
await app.restored;
app.shell.layoutModified.connect(() => followOpenNotebook(app));
followOpenNotebook(app);
