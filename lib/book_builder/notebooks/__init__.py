"""The last stage: the chapters as notebooks, to download or to run in Jupyter."""
