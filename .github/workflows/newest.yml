name: Newest dependencies

on:
  schedule:
    - cron: "17 4 * * 1"
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-24.04
    container:
      image: python:3.14-bookworm
      options: --init
    timeout-minutes: 150
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
          fetch-depth: 0 # A test reruns the released chapters.
      # The checkout belongs to the runner's user, and not to the container's.
      - run: git config --system --add safe.directory '*'
      - run: python -m pip install uv
      - run: make lock LOCK_FLAGS=--upgrade
      - uses: ./.github/actions/pyodide
      - run: .ci/run
        env:
          EVERY_CHAPTER: "1"
      - if: ${{ !cancelled() }}
        uses: ./.github/actions/results
        with:
          name: newest

  # GitHub disables a schedule after 60 idle days, so each run enables it afresh.
  keep-schedule:
    runs-on: ubuntu-24.04
    timeout-minutes: 5
    permissions:
      actions: write
    steps:
      - run: gh api --method PUT "repos/$GH_REPO/actions/workflows/newest.yml/enable"
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
