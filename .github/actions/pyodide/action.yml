name: Pyodide
description: Unpack the Pyodide that the site will load, and name it in TEST_PYODIDE
runs:
  using: composite
  steps:
    - shell: bash
      run: |
        make .venv/has-book
        version=$(.venv/bin/python -c "from book_builder.notebooks import lab; print(lab.pyodide_version())")
        curl --fail --silent --show-error --location \
          "https://github.com/pyodide/pyodide/releases/download/$version/pyodide-$version.tar.bz2" \
          | tar -xj -C "$RUNNER_TEMP"
        echo "TEST_PYODIDE=$RUNNER_TEMP/pyodide" >> "$GITHUB_ENV"
