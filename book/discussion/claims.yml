families:
- id: families-best-gain
  place: Section V-A
  statement: At α = ½, on each graph of the six families up to 20 agents, the optimal gain maximizes ρ.
  section: Section V-A, graph families
- id: families-size
  place: Section V-A
  statement: At α = ½, in each family up to 20 agents, the least ρ over all stable gains grows with the number of agents.
  section: Section V-A, graph families
- id: families-small-gain
  place: Section V-A
  statement: At α = ½ and β ≤ 1/λn, on every graph, the best depth is 1.
  coq:
    theorem: families_small_gain
    note: >-
      The theorem is the corrected claim, that the greatest depth is best. It holds for every α
      between 0 and 1.
  section: Section V-A, graph families
- id: families-large-gain
  place: Section V-A
  statement: At α = ½ and 1/λ2 ≤ β < 2/λn, on every graph, the best depth is the greatest.
  coq:
    theorem: families_large_gain
    note: >-
      The theorem is the corrected claim, that depth 1 is best. It holds for every α between 0 and
      1.
  section: Section V-A, graph families
- id: families-large-gain-graphs
  place: Section V-A
  statement: Among the families, at every size, the range 1/λ2 ≤ β < 2/λn exists only for complete graphs and small rings (at most 4d + 1 agents, with d neighbours on either side).
  section: Section V-A, graph families
- id: families-transition
  place: Section V-A
  statement: At α = ½, on every graph that is not complete, the best depth falls from θ̂ to 1 over the gains 1/λn ≤ β < 1/λ2 that reach consensus, including those above 2/λn.
  section: Section V-A, graph families
unbalanced:
- id: unbalanced-small-gain
  place: Section V-B
  statement: For β ≤ 1/λn, ρ falls with depth at every 0 < α < 1, unless every φ is 0.
  coq: unbalanced_small_gain
  section: Section V-B, unbalanced memory
- id: unbalanced-hybrid
  place: Section V-B
  statement: For β < 2/λn, any 0 < α < 1 beats α = 0 and α = 1, unless every φ is 0.
  coq: unbalanced_hybrid
  section: Section V-B, unbalanced memory
- id: unbalanced-corollary
  place: Section V-B
  statement: For β < 2/λn, statements 1 to 3 of Corollary 2 hold at every 0 < α < 1.
  coq: corollary_2
  section: Section V-B, unbalanced memory
- id: unbalanced-transition
  place: Section V-B
  statement: At every 0 < α < 1, on every graph, the best depth falls from θ̂ to 1 over the gains that reach consensus, including those above 2/λn.
  section: Section V-B, unbalanced memory
- id: unbalanced-parity
  place: Section V-B
  statement: At βλn from 1.9 to 1.99 and α from 0.05 to 0.95, on K15 and C²15, odd depths beat even ones; deeper is worse among the odd depths, and better among the even ones.
  section: Section V-B, unbalanced memory
- id: unbalanced-sparse
  place: Section V-B
  statement: At βλn from 1.5 to 1.95 and α from 0.05 to 0.95, P15 lacks the pattern of odd and even depths that the denser graphs show.
  section: Section V-B, unbalanced memory
- id: unbalanced-resilience
  place: Section V-B
  statement: At βλn from 1.9 to 1.99, with 11 to 20 agents, the dense graphs of Figure 2 have regular trends in α and depth; the path needs tuning.
  section: Section V-B, unbalanced memory
depth:
- id: depth-limit
  place: Section V-C
  statement: At α = ½ and β < 2/λn, ρ tends to Σ 2/(2 − φ²) as the depth grows.
  coq:
    theorem: depth_limit
    also: [printed_depth_limit_is_wrong]
    note: >-
      The first theorem is the corrected limit, Σ 1/√(1 − φ²). The second refutes the limit that the
      paper prints.
  section: Section V-C, marginal utility
- id: depth-marginal
  place: Section V-C
  statement: At α = ¾, on every graph, ρ converges as the depth grows, at both βλn = 0.2 and βλn = 1.9.
  coq: depth_marginal
  section: Section V-C, marginal utility
- id: depth-small-gain
  place: Section V-C
  statement: At α = ¾ and β = 0.2/λn, deeper is better on all six families.
  coq: depth_small_gain
  section: Section V-C, marginal utility
- id: depth-large-gain
  place: Section V-C
  statement: At α = ¾ and β = 1.9/λn, with 15 to 30 agents and depths up to 11, only the star and the path have a ρ that falls at every step of depth.
  section: Section V-C, marginal utility
- id: depth-ranking
  place: Section V-C
  statement: At α = ¾ with 15 agents, the best family at βλn = 0.2 can be the worst at βλn = 1.9.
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
  statement: On the ring of Figure 4, the minimum lies where the curve of the best β for each α meets the curve of the best α for each β.
  section: Section V-D, the best pair
  by_definition: true
- id: pair-unique
  place: Section V-D
  statement: For a given network and depth, the best (α, β) among all that reach consensus is unique.
  section: Section V-D, the best pair
scale-free:
- id: scale-free-transition
  place: Section V-E
  statement: Over all gains that reach consensus, denser scale-free networks of 50 agents shift to short memory at a lower βλn, so that up to βλn = 1.9 the shift is confined to the denser ones.
  section: Section V-E, scale-free networks
- id: scale-free-crossing
  place: Section V-E
  statement: On the scale-free network of Figure 5 too, the minimum lies where the curves of the best β and the best α meet.
  section: Section V-E, scale-free networks
  by_definition: true
- id: scale-free-unique
  place: Section V-E
  statement: On a scale-free network, with a finite θ̂, the best (α, β, θ) among all that reach consensus is unique.
  section: Section V-E, scale-free networks
