"""The second stage: what the chapters and Coq showed, matched to what the book claims."""
