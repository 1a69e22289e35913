name: Book

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

# Whole runs go in turn, so that an older, slower push cannot publish last.
concurrency:
  group: book-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-24.04
    # Debian 12 has a version of Coq on which the proofs are tested.
    container:
      image: python:3.11-bookworm
      options: --init
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
          fetch-depth: 0 # The site keeps each release's wheel, and a test reruns its notebooks.
      # The checkout belongs to the runner's user, and not to the container's.
      - run: git config --system --add safe.directory '*'
      - uses: ./.github/actions/pyodide
      - run: .ci/run
      - if: ${{ !cancelled() }}
        uses: ./.github/actions/results
        with:
          name: test
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html
          retention-days: 7 # Time to turn Pages on and rerun the job that deploys.

  # Without make, as the page on rerunning describes, and without Coq or a browser.
  elsewhere:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, python: "3.12" }
          - { os: ubuntu-24.04, python: "3.13" }
          - { os: ubuntu-24.04, python: "3.14" }
          - { os: windows-2025, python: "3.12" }
          - { os: macos-15, python: "3.13" }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
          fetch-depth: 0
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install --no-deps --require-hashes -r requirements.lock
      - run: python -m pip install --no-deps --no-build-isolation -e .
      - run: python -m mypy
      - run: python -m memory_consensus.companion build
      - run: python -m pytest -n auto --ignore tests/browser
        env:
          OMP_NUM_THREADS: "1"
          OPENBLAS_NUM_THREADS: "1"
      - if: ${{ !cancelled() }}
        uses: ./.github/actions/results
        with:
          name: ${{ matrix.os }}-${{ matrix.python }}

  # It is a job of its own, so that a run which deploys nothing leaves no deployment on record.
  pages:
    needs: test
    runs-on: ubuntu-24.04
    timeout-minutes: 5
    permissions:
      pages: read
    outputs:
      deploy: ${{ steps.decision.outputs.deploy }}
    steps:
      - id: decision
        name: Decide whether to deploy
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          turn_on="To publish, set Settings > Pages > Source to GitHub Actions, and rerun."
          if [[ $GITHUB_REF != refs/heads/main ]]; then
            why="only the branch main is published."
          elif ! answer=$(gh api "repos/$GITHUB_REPOSITORY/pages" --jq .build_type 2>&1); then
            [[ $answer == *"HTTP 404"* ]] || { echo "$answer"; exit 1; }
            why="Pages is off here, as in any new repository or fork. $turn_on"
          elif [[ $answer != workflow ]]; then
            why="Pages publishes a branch here. $turn_on"
          else
            echo "deploy=true" >> "$GITHUB_OUTPUT"
            exit 0
          fi
          echo "::notice::Nothing was deployed: $why"
          echo "Nothing was deployed: $why" >> "$GITHUB_STEP_SUMMARY"

  deploy:
    needs: pages
    if: needs.pages.outputs.deploy == 'true'
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
