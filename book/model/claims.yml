model:
- id: mean-square
  place: Section III
  statement: The steady mean-square disagreement equals the squared H2 norm.
  coq:
    theorem: mean_square
    note: >-
      The noise may be any white noise of unit variance. The agents' history may have any values,
      but is not random. The part on the H2 norm is for α > 0, as in the paper.
  section: Section III, the problem
- id: memoryless
  place: Section IV-B
  statement: Without memory and for β < 2/λn, ρ = Σ 1/(1 − φ²).
  coq: memoryless_metric
  section: Section IV-B, robustness
