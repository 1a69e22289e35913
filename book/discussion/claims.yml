families:
- id: families-best-gain
  place: Section V-A
  statement: For each number of agents, the optimal gain maximizes ρ.
  section: Section V-A, graph families
- id: families-size
  place: Section V-A
  statement: In each family, the least ρ grows with the number of agents.
  section: Section V-A, graph families
- id: families-small-gain
  place: Section V-A
  statement: For β ≤ 1/λn the best depth is 1.
  section: Section V-A, graph families
- id: families-large-gain
  place: Section V-A
  statement: For 1/λ2 ≤ β < 2/λn the best depth is the greatest.
  section: Section V-A, graph families
- id: families-large-gain-graphs
  place: Section V-A
  statement: The range 1/λ2 ≤ β < 2/λn exists only for complete graphs and small rings.
  section: Section V-A, graph families
- id: families-transition
  place: Section V-A
  statement: For 1/λn ≤ β < 1/λ2, the best depth moves from long to short.
  section: Section V-A, graph families
unbalanced:
- id: unbalanced-small-gain
  place: Section V-B
  statement: For β ≤ 1/λn, ρ falls with depth at every 0 < α < 1, unless every φ is 0.
  section: Section V-B, unbalanced memory
- id: unbalanced-hybrid
  place: Section V-B
  statement: For β < 2/λn, any 0 < α < 1 beats α = 0 and α = 1, unless every φ is 0.
  section: Section V-B, unbalanced memory
- id: unbalanced-corollary
  place: Section V-B
  statement: Statements 1 to 3 of Corollary 2 hold for α ≠ ½.
  coq: corollary_2
  section: Section V-B, unbalanced memory
- id: unbalanced-transition
  place: Section V-B
  statement: For α ≠ ½ the best depth still moves from long to short.
  section: Section V-B, unbalanced memory
- id: unbalanced-parity
  place: Section V-B
  statement: Near β = 2/λn on K15 and C²15, odd depths beat even ones; deeper is worse among the odd depths, and better among the even ones.
  section: Section V-B, unbalanced memory
- id: unbalanced-sparse
  place: Section V-B
  statement: In Figure 2, P15 lacks the pattern of odd and even depths that the denser graphs show.
  section: Section V-B, unbalanced memory
- id: unbalanced-resilience
  place: Section V-B
  statement: Near β = 2/λn, dense networks have regular trends in α and depth; sparse ones need tuning.
  section: Section V-B, unbalanced memory
depth:
- id: depth-limit
  place: Section V-C
  statement: At α = ½, ρ tends to Σ 2/(2 − φ²) as the depth grows.
  coq:
    theorem: depth_limit
    also: [printed_depth_limit_is_wrong]
    note: >-
      The first theorem is the corrected limit, Σ 1/√(1 − φ²). The second refutes the limit that the
      paper prints.
  section: Section V-C, marginal utility
- id: depth-marginal
  place: Section V-C
  statement: At α = ¾, ρ levels off with depth at both gains.
  section: Section V-C, marginal utility
- id: depth-small-gain
  place: Section V-C
  statement: At α = ¾ and β = 0.2/λn, deeper is better on all six families.
  section: Section V-C, marginal utility
- id: depth-large-gain
  place: Section V-C
  statement: In Figure 3 at β = 1.9/λn, only the star and the path have a ρ that falls at every step of depth.
  section: Section V-C, marginal utility
- id: depth-ranking
  place: Section V-C
  statement: The best family can become the worst as the gain grows.
  section: Section V-C, marginal utility
- id: depth-bounds
  place: Not in the paper
  statement: At α = ½ and β ≤ 1/λn, ρ is within a factor of 2 of ρ∞ + K/(θ + 2), where ρ∞ is its limit and K = Σ 1/(βλ).
- id: depth-scaling
  place: Not in the paper
  statement: On a path, ρ/n grows like n at a fixed depth and like log n at infinite depth. On a square grid, it grows like log n at a fixed depth and stays bounded at infinite depth.
pair:
- id: pair-crossing
  place: Section V-D
  statement: The minimum lies where the curve of the best β for each α meets the curve of the best α for each β.
  section: Section V-D, the best pair
  by_definition: true
- id: pair-unique
  place: Section V-D
  statement: The best (α, β) is unique, except in Corollary 2's case of equality.
  section: Section V-D, the best pair
scale-free:
- id: scale-free-transition
  place: Section V-E
  statement: Among scale-free networks, which have a few large hubs, only the denser ones shift to short memory.
  section: Section V-E, scale-free networks
- id: scale-free-crossing
  place: Section V-E
  statement: On scale-free networks too, the minimum lies where the curves of the best β and the best α meet.
  section: Section V-E, scale-free networks
  by_definition: true
- id: scale-free-unique
  place: Section V-E
  statement: On scale-free networks the best (α, β, θ) is unique.
  section: Section V-E, scale-free networks
