# The paper in its own order, from which the build writes paper-index.md.
# `link` is a page under book/. An equation's page has its anchor and its check, and `code` names
# what implements a definition. Any other item shows the claims whose `place` has its `name`.
equations: 34
parts:
  Section I:
  - {name: Section I, about: the introduction, link: index}
  - {name: Notations, about: the symbols, link: model/notation}
  Section II:
  - {name: Section II, about: preliminaries, link: results/lemmas}
  - {name: Lemma 1, about: coordinates that separate the mean, link: results/lemma-1}
  - {equation: 1, about: $\Psi$ in those coordinates, link: results/lemma-1}
  - {equation: 2, about: the Laplacian in those coordinates, link: results/lemma-1}
  - name: Definition 1
    about: continued fractions and their approximants
    link: results/lemma-2#definition-1-continued-fractions
  - equation: 3
    about: a continued fraction
    link: results/lemma-2
    code: [memory_consensus.paper.approximant]
  - {name: Lemma 2, about: the order of two families of fractions, link: results/lemma-2#the-lemma}
  - {equation: 4, about: 'the order of the $\mathscr G_n$', link: results/lemma-2}
  - {equation: 5, about: 'the $\mathscr F_n$ among the $\mathscr G_n$', link: results/lemma-2}
  - equation: 6
    about: a general linear system
    link: results/lemmas-3-4
    code: [memory_consensus.paper.system.System]
  - {name: Definition 2, about: the H2 norm, link: model/model#the-h2-norm}
  - {name: Lemma 3, about: the controllability Gramian, link: results/lemmas-3-4#the-lemmas}
  - {equation: 7, about: the Lyapunov equation, link: results/lemmas-3-4}
  - {name: Lemma 4, about: the H2 norm from the Gramian, link: results/lemmas-3-4#the-lemmas}
  Section III:
  - {name: Section III, about: the problem statement, link: model/model#the-rule}
  - equation: 8
    about: the dynamics of one agent
    link: model/model
    code: [memory_consensus.simulate, memory_consensus.protocol.agents.run]
  - equation: 9
    about: the protocol with memory
    link: model/model
    code: [memory_consensus.protocol.agents.paper_weights]
  - equation: 10
    about: the augmented closed-loop system
    link: results/lemma-5
    code: [memory_consensus.paper.augmented_system]
  - equation: 11
    about: its matrix $\Theta$
    link: results/lemma-5
    code: [memory_consensus.paper.system._stacked]
  - equation: 12
    about: the H2 metric $\rho$
    link: model/model
    code: [memory_consensus.h2_metric]
  Section IV:
  - {name: Section IV, about: the main results, link: model/map}
  - {name: Section IV-A, about: consensus analysis, link: results/lemma-5}
  - {name: Lemma 5, about: the condition for consensus, link: results/lemma-5#the-lemma}
  - {name: Theorem 1, about: shallower memory inherits consensus, link: results/theorem-1}
  - {name: Section IV-B, about: robustness analysis, link: results/lemma-6}
  - equation: 13
    about: the system in the Laplacian's eigenvectors
    link: results/lemma-6
    code: [memory_consensus.paper.rotated_system]
  - equation: 14
    about: that system without the mean
    link: results/lemma-6
    code: [memory_consensus.paper.reduced_system]
  - {name: Lemma 6, about: the three systems have one norm, link: results/lemma-6#the-lemma}
  - {name: Table I, about: $\Gamma$ and $\xi$ at each depth, link: results/theorem-2#table-i}
  - {name: Theorem 2, about: the metric at any depth, link: results/theorem-2#the-theorem}
  - {equation: 15, about: $\rho$ as a sum over the modes, link: results/theorem-2}
  - equation: 16
    about: the linear system of one mode
    link: results/theorem-2
    code: [memory_consensus.paper.Gamma, memory_consensus.paper.xi]
  - {equation: 17, about: the network's Lyapunov equation, link: results/theorem-2}
  - {equation: 18, about: its Gramian as a series, link: results/theorem-2}
  - {equation: 19, about: the squared norm as a trace, link: results/theorem-2}
  - {equation: 20, about: the Gramian is block Toeplitz, link: results/theorem-2}
  - {equation: 21, about: the covariance at each lag, link: results/theorem-2}
  - {equation: 22, about: the variance, link: results/theorem-2}
  - equation: 23
    about: both as one linear system
    link: results/theorem-2
    code: [memory_consensus.paper.Gamma_bar, memory_consensus.paper.xi_bar]
  - {equation: 24, about: the variance from the longest lag, link: results/theorem-2}
  - {equation: 25, about: the linear system at depth 3, link: results/theorem-2}
  - name: After Theorem 2
    about: explicit forms for depths 1 to 4
    link: results/theorem-2#four-explicit-forms
  - {name: Corollary 1, about: the metric at $\alpha = \frac12$, link: results/corollary-1}
  - {equation: 26, about: $\rho$ from continued fractions, link: results/corollary-1}
  - name: Proof of Corollary 1
    about: the eliminated matrix
    link: results/corollary-1#the-papers-elimination
  - {name: Corollary 2, about: the optimal memory depth, link: results/corollary-2}
  - {name: Proof of Corollary 2, about: ranking the depths, link: results/corollary-2-proof}
  - {name: After Corollary 2, about: odd against even depths, link: results/corollary-2#why-it-is-true}
  - {name: End of Section IV, about: pure memory, link: results/corollary-2#pure-memory}
  Section V:
  - {name: Section V, about: the discussion, link: discussion/families}
  - {name: Section V-A, about: the optimal depth on typical graph families, link: discussion/families}
  - {name: Figure 1, about: the best depth by size and gain, link: discussion/families}
  - {name: Section V-B, about: memory factors other than ½, link: discussion/unbalanced}
  - {name: Figure 2, about: $\rho$ against the memory factor, link: discussion/unbalanced}
  - {name: Section V-C, about: the marginal utility of depth, link: discussion/depth}
  - {name: Figure 3, about: $\rho$ against the depth, link: discussion/depth}
  - {name: Section V-D, about: the optimal parameter pair, link: discussion/pair}
  - {name: Figure 4, about: $\rho$ over the memory factor and the gain, link: discussion/pair}
  - {name: Section V-E, about: scale-free networks, link: discussion/scale-free}
  - {name: Figure 5, about: one such network and its best depths, link: discussion/scale-free}
  Section VI:
  - {name: Section VI, about: the conclusion, link: index#what-the-book-finds}
  - name: Sections I and VI
    about: their summary of Theorem 1
    link: results/theorem-1#where-it-stops
  Appendices:
  - {name: Appendix A, about: the proof of Lemma 2, link: results/lemma-2#why-it-is-true}
  - {equation: 27, about: 'the recursion for $\mathscr G_n$', link: results/lemma-2}
  - {equation: 28, about: 'the recursion for $\mathscr F_n$', link: results/lemma-2}
  - {name: Appendix B, about: the proof of Lemma 5, link: results/lemma-5#why-it-is-true}
  - {name: Appendix C, about: the proof of Theorem 1, link: results/theorem-1#the-jury-test}
  - {name: Table II, about: the Jury tables of two depths, link: results/theorem-1#table-ii}
  - {equation: 29, about: the sign at $-1$ for depth $\theta + 1$, link: results/theorem-1}
  - {equation: 30, about: the conditions on the table's rows, link: results/theorem-1}
  - {equation: 31, about: the sign at $-1$ for depth $\theta$, link: results/theorem-1}
  - {name: Appendix D, about: the proof of Lemma 6, link: results/lemma-6#why-it-is-true}
  - {equation: 32, about: the upper blocks of the resolvent, link: results/lemma-6}
  - {equation: 33, about: its last block, link: results/lemma-6}
  - equation: 34
    about: the three transfer matrices; the paper [misprints a size](errata.md#notation-and-wording)
    link: results/lemma-6
