closed-form:
- id: closed-form
  place: Not in the paper
  statement: One formula gives a mode's variance for every α and θ, where |φ| < 1.
  coq:
    theorem: closed_form
    note: >-
      The theorem sums the formula over a network's modes. A network of two agents has a single
      mode, whose φ can be any number between −1 and 1.
any-alpha:
- id: any-alpha
  place: Not in the paper
  statement: Corollary 2 holds for every α strictly between 0 and 1.
  coq: corollary_2
- id: odd-depth
  place: Not in the paper
  statement: The least ρ is always attained at an odd depth or at the greatest depth allowed.
- id: square-root-law
  place: Not in the paper
  statement: At infinite depth the variance is 1/D, which is least at α = ½.
never-rises:
- id: never-rises
  place: Not in the paper
  statement: For 0 < α < 1 and β < 2/λn, on every network and for every θ̂, the best depth (the smallest, in a tie) never rises with the gain.
  coq: never_rises
- id: never-rises.high-gains
  place: Not in the paper
  statement: The best depth never rises at higher gains either, and it is 1 just below the gain at which depth 1 loses consensus.
stability-region:
- id: stability-region
  place: Not in the paper
  statement: Above the gain 2/λn only odd depths reach consensus, and a condition on a triangle's angles says exactly when.
noise-speed:
- id: noise-speed
  place: Not in the paper
  statement: On a path, deep memory lowers ρ but settles more slowly; on a star, depth 1 can lower ρ and settle as fast.
- id: agreed-value
  place: Not in the paper
  statement: The agents agree on a weighted mean of their initial history.
- id: drift
  place: Not in the paper
  statement: Under noise the agreed value follows a random walk, which memory slows.
best-gain:
- id: one-best-gain
  place: Not in the paper
  statement: At depth 1 and at even depths, each memory factor has exactly one best gain.
- id: one-best-gain.depth-1
  place: Not in the paper
  statement: At depth 1, ρ is strictly convex in the gain.
- id: one-best-gain.odd
  place: Not in the paper
  statement: At the other odd depths too, ρ is strictly convex in the gain, so each memory factor has exactly one best gain.
fading-memory:
- id: floor
  place: Not in the paper
  statement: No rule that chooses its input before the noise arrives has ρ below n − 1, and fading memory (a running average of the past) tends to that floor.
- id: fading-stability
  place: Not in the paper
  statement: With fading memory, the agents reach consensus if and only if 0 < αβλn < 2.
- id: fading-variance
  place: Not in the paper
  statement: One formula gives a mode's variance under fading memory.
- id: fading-blend
  place: Not in the paper
  statement: At a given speed, the best α for fading memory is a weighted mean of αβλ over the modes.
- id: fading-wins
  place: Not in the paper
  statement: When many settling steps are allowed, fading memory beats the paper's depths on the networks tried; when few are, depth 1 can win.
real-links:
- id: loss-keeps-consensus
  place: Not in the paper
  statement: Without delay and below 2/λn, every depth agrees in mean square under loss and reading noise.
- id: delay-undoes
  place: Not in the paper
  statement: One step of delay can break both Theorem 1 and Corollary 2.
- id: links-variance
  place: Not in the paper
  statement: One formula gives a mode's variance for any linear rule with shared weights, under delay, loss and reading noise.
- id: corollary-survives
  place: Not in the paper
  statement: On the networks tried, deeper stays better at small gains under loss, but not under delay.
- id: other-faults
  place: Not in the paper
  statement: On the networks tried, a design for real links also holds when links fail one by one.
comparing-rules:
- id: momentum-wins
  place: Not in the paper
  statement: On the sparse networks tried, fading with momentum has a lower ρ than the paper's rule at the speed of no memory.
- id: follows
  place: Not in the paper
  statement: One formula gives the share of a steady common change that the group follows.
- id: feedback-conditions
  place: Not in the paper
  statement: The rule with momentum can fail with only relative measurements, with a real change, or with links that work better in one direction.
- id: momentum-stability
  place: Not in the paper
  statement: With fading memory and momentum, the agents reach consensus if and only if λn·[c + s/(1 + p)] < 2.
- id: momentum-variance
  place: Not in the paper
  statement: One formula gives a mode's variance under fading with momentum.
