large-networks:
- id: scale-free-large
  place: Not in the paper
  statement: On two large scale-free networks, one sparse and one dense, the deepest memory stays best at α = ½ up to βλn = 1.99, but not past 2.
your-network:
- id: gain-margin
  place: Not in the paper
  statement: A gain margin covers failed links, heavier weights and new links up to a stated weight.
