"""Runs first in a chapter's kernel, where warnings are errors. A note on a network is none."""

import warnings

from memory_consensus import NetworkNote

warnings.simplefilter("default", NetworkNote)
