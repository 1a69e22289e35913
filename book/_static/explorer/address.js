// Keeps the browser's address and history in step with the explorer's setting.
"use strict";

window.explorerAddress = (() => {
  const { parse, format, holdsSetting } = window.explorerLink;
  const PAUSE_MS = 150; // Browsers refuse a history that is rewritten at a slider's pace.
  let unsaved = null;
  let timer;

  function saveNow() {
    // The reader may have just moved to another fragment, whose event is still to come.
    if (unsaved?.replaces === location.hash) {
      history.replaceState(unsaved.fragment, "", unsaved.fragment);
    }
    unsaved = null;
  }

  function save(setting) {
    unsaved = { fragment: format(setting), replaces: location.hash };
    clearTimeout(timer);
    timer = setTimeout(saveNow, PAUSE_MS);
  }

  // Calls `apply` with the address's setting, now and whenever the reader arrives or moves.
  function follow(apply, currentSetting) {
    const arrive = (otherwise) => {
      unsaved = null;
      // An entry whose fragment is a heading, or empty, keeps its setting in its state.
      const fragment = holdsSetting(location.hash) ? location.hash : (history.state ?? otherwise);
      history.replaceState(fragment, "");
      apply(parse(fragment));
      // A heading has been scrolled to by now. Its address would not lead back to this setting.
      const shown = format(currentSetting());
      if (!holdsSetting(location.hash) && shown !== format(parse("").setting)) {
        history.replaceState(shown, "", shown);
      }
    };
    arrive("");
    for (const event of ["hashchange", "pageshow"]) {
      addEventListener(event, () => arrive(format(currentSetting())));
    }
    // A click may follow a link, and Back must then find the latest setting.
    addEventListener("click", saveNow, { capture: true });
  }

  return { save, follow };
})();
