// A query that names an item of the paper, such as "eq. 15" or "Table 1", finds that item first.
// The build writes the items into paper-items.js.
{
  const SPELLINGS = {
    equation: /^(eq|eqn|eqs|equation|formula)$/,
    theorem: /^(th|thm|theorem)$/,
    corollary: /^(cor|coro|corol|corollary)$/,
    lemma: /^(lem|lemma)$/,
    definition: /^(def|defn|definition)$/,
    figure: /^(fig|figure)$/,
    table: /^(tab|tbl|table)$/,
    section: /^(§|sec|sect|section)$/,
    appendix: /^(app|appx|appendix)$/,
  };
  const ROMAN = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"];
  const WORDS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
  const FILLERS = ["the", "paper", "s", "of", "in", "no", "number"];

  // One spelling for each name, as in ["section", "5", "a"]. A number alone is an equation's.
  function wordsOf(name) {
    const words = (name.normalize("NFKC").toLowerCase().match(/§|\d+|[a-z]+/g) ?? [])
      .filter((word) => !FILLERS.includes(word))
      .map((word) => {
        const number = 1 + Math.max(ROMAN.indexOf(word), WORDS.indexOf(word));
        const kind = Object.keys(SPELLINGS).find((each) => SPELLINGS[each].test(word));
        return kind ?? String(number || word);
      });
    return words.length === 1 && /^\d/.test(words[0]) ? ["equation", ...words] : words;
  }

  // The query may go on, as "Figure 5b" and "Corollary 2.4" do. The longest name wins.
  function itemNamedBy(query) {
    const asked = wordsOf(query);
    return window.paperItems
      .map((item) => ({ item, words: wordsOf(item.title) }))
      .filter(({ words }) => words.every((word, at) => word === asked[at]))
      .sort((one, other) => other.words.length - one.words.length)[0]?.item;
  }

  // This listener is added before Sphinx's own, which starts the search.
  document.addEventListener("DOMContentLoaded", () => {
    if (typeof Search === "undefined") return;
    const sphinxResults = Search._performSearch;
    Search._performSearch = (query, ...rest) => {
      const results = sphinxResults(query, ...rest);
      const item = itemNamedBy(query);
      if (!item) return results;
      const anchor = item.anchor && `#${item.anchor}`;
      const others = results.filter(([page, , at]) => page !== item.page || at !== anchor);
      const pageTitle = Search._index.titles[Search._index.docnames.indexOf(item.page)];
      // Sphinx shows its results from the last to the first.
      return [...others, [item.page, `${item.title} of the paper`, anchor, `in ${pageTitle}`, 1000]];
    };
  });
}
