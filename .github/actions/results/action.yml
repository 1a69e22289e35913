name: Results
description: Put the tally of verdicts in the run's summary, and upload any failed chapter's notebook
inputs:
  name:
    description: A name for the upload that no other job of the run uses
    required: true
runs:
  using: composite
  steps:
    - shell: bash
      run: python "$GITHUB_ACTION_PATH/tally.py" >> "$GITHUB_STEP_SUMMARY"
    - uses: actions/upload-artifact@v7
      with:
        name: failed-chapters-${{ inputs.name }}
        path: _build/work/*.failed.ipynb
        if-no-files-found: ignore
