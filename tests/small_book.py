"""A book of one chapter, which builds in seconds."""

import yaml

from book_builder.contents import read_config
from places import ROOT

CHAPTER = """\
---
kernelspec: {name: python3, display_name: Python 3, language: python}
---

# Sums

Two and two make four. <!-- verdict: sum -->

```{code-cell} ipython3
:tags: [parameters]
terms = [2, 2]
```

```{code-cell} ipython3
from memory_consensus.companion.checks import claim
with claim("sum", "exact", "adding") as check:
    check.equal(sum(terms), 4)
```
"""


def write_config(root, url=""):
    """The book's own configuration, with this address in place of whatever its owner has set."""
    config = read_config(ROOT) | {"repository": {"url": url}}
    (root / "_config.yml").write_text(yaml.safe_dump(config), encoding="utf-8")


def write_book(root):
    (root / "book/_static").mkdir(parents=True)
    write_config(root)
    (root / "_toc.yml").write_text("format: jb-book\nroot: book/sums\n")
    (root / "book/claims.yml").write_text("sums: [{id: sum, place: Here, statement: Four.}]")
    (root / "book/sums.md").write_text(CHAPTER)
    return root


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")
