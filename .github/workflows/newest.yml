name: Newest dependencies

on:
  schedule:
    - cron: "17 4 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
          fetch-depth: 0 # A test reruns the released chapters.
      - uses: actions/setup-python@v7
        with:
          python-version: "3.x"
      - run: python -m pip install uv
      - run: make lock LOCK_FLAGS=--upgrade
      - run: sudo apt-get update -qq && sudo apt-get install -y -qq coq libcoq-coquelicot
      - uses: ./.github/actions/pyodide
      - run: make test
        env:
          FULL_TESTS: "1"
          TEST_PYODIDE: ${{ runner.temp }}/pyodide

  # GitHub disables a schedule after 60 idle days, so each run enables it afresh.
  keep-schedule:
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      actions: write
    steps:
      - run: gh api --method PUT "repos/$GH_REPO/actions/workflows/newest.yml/enable"
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
