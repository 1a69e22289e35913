lemma-1:
- id: lemma-1
  place: Lemma 1
  statement: One orthogonal matrix splits both the error matrix Ψ and the Laplacian L into the mean and the rest.
  coq: lemma_1
  section: Section II, preliminaries
lemma-2:
- id: lemma-2
  place: Lemma 2, Appendix A
  statement: The continued fractions F and G are ordered as stated, for either sign of τ.
  coq: lemma_2
  section: Section II, preliminaries
lemmas-3-4:
- id: lemma-3
  place: Lemma 3
  statement: The Gramian solves the Lyapunov equation and equals a series in the open-loop matrix A.
  section: Section II, preliminaries
- id: lemma-4
  place: Lemma 4
  statement: The squared H2 norm is a trace of the Gramian built on the control input matrix B.
  section: Section II, preliminaries
lemma-5:
- id: lemma-5
  place: Lemma 5, Appendix B
  statement: Consensus holds exactly when every mode's characteristic roots lie inside the unit circle.
  coq:
    theorem: lemma_5
    also: [trinomials_have_roots]
    note: >-
      The first theorem is the lemma's condition for consensus, and the second shows that the roots
      exist. The proof starts from the agents' update rule, so it neither needs nor states the
      factors of det(γI − Θ).
  section: Section IV-A, consensus
theorem-1:
- id: theorem-1
  place: Theorem 1, Appendix C
  statement: For β < 2/λn, consensus at depth θ + 1 gives consensus at depth θ.
  coq: theorem_1
  section: Section IV-A, consensus
- id: every-depth
  place: Not in the paper
  statement: For β < 2/λn every depth reaches consensus.
  coq: consensus_at_every_depth
- id: inheritance
  place: Sections I and VI
  statement: Agents who come to agree at one depth also do at a shallower one.
  section: Section IV-A, consensus
lemma-6:
- id: lemma-6
  place: Lemma 6, Appendix D
  statement: The full, rotated and reduced systems have one H2 norm.
  coq:
    theorem: lemma_6_norms
    also: [lemma_6]
    note: >-
      The first theorem is the lemma, with each norm as the frequency integral of Definition 2. The
      second gives that norm's square as the sum of the modes' variances.
  section: Section IV-B, robustness
theorem-2:
- id: theorem-2
  place: Theorem 2, Table I
  statement: Each mode's share of ρ follows from the system Γw = ξ.
  coq:
    theorem: theorem_2
    also: [theorem_2_system]
  section: Section IV-B, robustness
- id: depth-1
  place: After Theorem 2
  statement: The explicit form of ρ at depth 1.
  coq: depth_1
  section: Section IV-B, robustness
- id: depth-2
  place: After Theorem 2
  statement: The explicit form of ρ at depth 2.
  coq: depth_2
  section: Section IV-B, robustness
- id: depth-3
  place: After Theorem 2
  statement: The explicit form of ρ at depth 3.
  coq: depth_3
  section: Section IV-B, robustness
- id: depth-4
  place: After Theorem 2
  statement: The explicit form of ρ at depth 4.
  coq: depth_4
  section: Section IV-B, robustness
corollary-1:
- id: corollary-1
  place: Corollary 1
  statement: At α = ½ each mode's variance is at least 1, and is given by a continued fraction.
  coq: corollary_1
  section: Section IV-B, robustness
- id: corollary-1.elimination
  place: Proof of Corollary 1
  statement: Row operations bring Γ to the form that the proof prints.
  section: Section IV-B, robustness
corollary-2:
- id: corollary-2.1
  place: Corollary 2, statement 1
  statement: At α = ½ and β < 2/λn memory never raises ρ, at any depth.
  coq: corollary_2_memory_helps
  section: Section IV-B, robustness
- id: corollary-2.2
  place: Corollary 2, statement 2
  statement: Among even depths, deeper is better.
  coq: corollary_2_even_depths
  section: Section IV-B, robustness
- id: corollary-2.3
  place: Corollary 2, statement 3
  statement: An odd depth and the next two are ordered one way at small gains, another at large.
  coq: corollary_2_odd_depths
  section: Section IV-B, robustness
- id: corollary-2.4
  place: Corollary 2, statement 4
  statement: The best depth is the greatest at small gains, and 1 at large gains.
  coq: corollary_2_best_depth
  section: Section IV-B, robustness
- id: corollary-2.equality
  place: Corollary 2
  statement: Equality holds only on a complete graph with equal weights, at β = 1/λ2.
  coq: corollary_2_equality
  section: Section IV-B, robustness
- id: odd-beats-even
  place: After Corollary 2
  statement: At large gains no even depth beats any odd depth.
  coq: odd_beats_even
  section: Section IV-B, robustness
- id: pure-memory
  place: End of Section IV
  statement: At α = 0 and β < 2/λn every depth has the memoryless ρ.
  coq: pure_memory
  section: Section IV-B, robustness
- id: pure-memory.consensus
  place: End of Section IV
  statement: Lemma 5 and Theorem 1 still hold at α = 0.
  coq: pure_memory_consensus
  section: Section IV-B, robustness
