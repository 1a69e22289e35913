"""The third stage: from the executed chapters and the evidence to the pages of the site."""
