"""Small general tools, which `memory_consensus` uses too. Importing this loads no numpy."""
