# Build with `make book`. It runs the chapters, then hands Jupyter Book a copy of this file.
title: Memory and consensus
author: the memory-consensus developers
copyright: "2026"
only_build_toc_files: true

# The address behind the repository, Binder and published-site links. Leave it empty, and a build
# on GitHub finds it. For such links in a build made elsewhere, give https://github.com/OWNER/NAME.
repository:
  url: ""

execute:
  execute_notebooks: "off"  # papermill has run them; a cache could hide a broken library.

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

launch_buttons:
  binderhub_url: ""
  colab_url: ""

html:
  extra_footer: >-
    An independent companion to arXiv:2605.29527. The paper's authors have not reviewed or
    endorsed it.

sphinx:
  recursive_update: true
  local_extensions:
    needs_make_book: book/_ext
  config:
    # Jupyter Book's own list, less what we do not use; its Thebe script throws on every page.
    extensions:
      - needs_make_book
      - jupyter_book
      - myst_nb
      - sphinx_book_theme
      - sphinx_comments
      - sphinx_copybutton
      - sphinx_external_toc
      - sphinx-mathjax-offline
    include_patterns: ["book/**"]
    templates_path: [book/_templates]
    html_static_path: [book/_static]
    html_css_files: [book.css, print.css]
    html_js_files: [folds.js, print.js, run-link.js, paper-items.js, search.js]
    html_context: {default_mode: auto}  # The theme follows the reader's system.
    mathjax3_config:
      options: {menuOptions: {settings: {inTabOrder: false}}}
    myst_heading_anchors: 3
    nb_merge_streams: true  # A busy kernel may send one printed line in two pieces.
    nb_render_markdown_format: myst
    html_theme_options:
      navbar_persistent: []  # Without this the phone menu's button does nothing.
