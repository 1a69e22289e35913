(* The results, in the order of arXiv:2605.29527, and then those that go beyond it.

   Read "A -> B -> C" as "if A and B, then C", "/\" as "and", "\/" as "or", "<>" as "≠" and "~" as
   "not". "%nat" marks whole numbers, and "size G" is the number of agents n. Each other word is
   defined in Definitions.v or Formulas.v. The proofs only gather what the other files prove. *)

From MemoryConsensus Require Import Depth CompleteGraph Balanced Roots Examples.

(* These come last, so that no file of proofs can change what a word means here. *)
From MemoryConsensus Require Import Definitions Formulas.
From Coquelicot Require Import Complex.
Local Open Scope R_scope.

(** * Section II *)

(* Lemma 2, (4) and (5): the order of the continued fractions. *)
Theorem lemma_2 : forall n τ, (1 <= n)%nat ->
  let F m := fraction_F m τ in
  let G m := fraction_G m τ in
  (0 < τ < 1 ->
     1 < G n < G (n + 1)%nat /\
     1 < F n /\ F n < G n < F (n + 1)%nat) /\
  (-1 < τ < 0 ->
     G (n + 1)%nat < G n < -1 /\
     F n < F (n + 1)%nat < G n).
Proof.
  intros n τ Hn.
  cbv beta zeta.
  rewrite Nat.add_1_r.
  split.
  all: intros Hτ.
  - pose proof (positive_fractions_interlace τ n Hτ Hn).
    pose proof (positive_fractions_interlace τ (S n) Hτ ltac:(lia)).
    lra.
  - pose proof (negative_fractions_interlace τ n Hτ Hn).
    lra.
Qed.

(** * Section IV-A: consensus *)

(* Lemma 5: at any α and β, the network reaches consensus exactly when every root γ i k of the modes
   2 to n has a modulus below 1. The paper writes Ω_θ for the set of pairs (α, β) that reach
   consensus at depth θ. *)
Theorem lemma_5 : forall G λ α β θ γ,
  has_spectrum G λ ->
  (forall i, i ∈ [2, size G] -> has_roots α (1 - β * λ i) θ (γ i)) ->
  (reaches_consensus G α β θ <->
   forall i k, i ∈ [2, size G] -> k ∈ [1, θ + 1] -> Cmod (γ i k) < 1).
Proof.
  intros G λ α β θ γ [v basis] Hroots.
  split.
  - intros Hconsensus i k Hi Hk.
    apply (stability_gives_small_roots _ _ _ _ _ (Hroots i Hi)); [|exact Hk].
    now apply (consensus_gives_stable_modes G λ v).
  - intros Hsmall.
    apply (stable_modes_give_consensus G λ v basis).
    intros i Hi.
    apply (small_roots_give_stability _ _ _ _ (Hroots i Hi)).
    auto.
Qed.

(* Stronger than Theorem 1: below the gain 2/λₙ, the network reaches consensus at every depth. *)
Theorem consensus_at_every_depth : forall G λ α β θ,
  has_spectrum G λ -> 0 <= α <= 1 -> 0 < β < 2 / λ (size G) ->
  reaches_consensus G α β θ.
Proof.
  intros G λ α β θ Hspectrum Hα Hβ.
  now apply (admissible_gain_gives_consensus G λ).
Qed.

(* Theorem 1: below the gain 2/λₙ, consensus at depth θ + 1 implies consensus at depth θ. *)
Theorem theorem_1 : forall G λ α β θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  reaches_consensus G α β (θ + 1) -> reaches_consensus G α β θ.
Proof.
  intros G λ α β θ Hspectrum Hα Hβ _.
  apply (consensus_at_every_depth G λ).
  all: auto.
  lra.
Qed.

(** * Section IV-B: the metric *)

(* Lemma 6: wherever the network reaches consensus, even beyond the gain 2/λₙ, all the series
   converge, and ρ is the sum of the variances h i of the modes 2 to n. *)
Theorem lemma_6 : forall G λ α β θ,
  has_spectrum G λ -> reaches_consensus G α β θ ->
  exists h,
    (forall i, i ∈ [2, size G] -> mode_has_variance α (1 - β * λ i) θ (h i)) /\
    has_rho G α β θ (∑ i from 2 to size G, h i).
Proof.
  intros G λ α β θ [v basis] Hconsensus.
  exists (fun i => variance α (1 - β * λ i) θ).
  split.
  - intros i Hi.
    now apply stable_mode_has_variance, (consensus_gives_stable_modes G λ v).
  - now apply (rho_is_sum_of_variances G λ v).
Qed.

(* The definition of ρ allows only one value. *)
Theorem rho_is_unique : forall G α β θ ρ ρ',
  has_rho G α β θ ρ -> has_rho G α β θ ρ' -> ρ = ρ'.
Proof.
  exact rho_unique.
Qed.

(* Below the gain 2/λₙ, ρ exists at every depth. The statements of Corollary 2 and of the depth
   limit assume that ρ exists, and this shows that it does. *)
Theorem rho_exists_at_every_depth : forall G λ α β,
  has_spectrum G λ -> 0 <= α <= 1 -> 0 < β < 2 / λ (size G) ->
  exists ρ, has_rho_by_depth G α β ρ.
Proof.
  intros G λ α β Hspectrum Hα Hβ.
  exists (fun θ => ∑ i from 2 to size G, variance α (1 - β * λ i) θ).
  intros θ _.
  now apply (rho_from_modes G λ).
Qed.

(* Theorem 2, first part: for a mode with φ ≠ 0, the denominator η is not 0, and the system (16) of
   Table I has exactly one solution. *)
Theorem theorem_2_system : forall G λ α β θ i,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) -> (1 <= θ)%nat -> i ∈ [2, size G] ->
  let φ := 1 - β * λ i in
  φ <> 0 ->
  η α φ <> 0 /\
  exists w, solves_table α φ θ w /\
    forall other, solves_table α φ θ other -> forall m, m ∈ [1, ι θ] -> other m = w m.
Proof.
  intros G λ α β θ i Hspectrum Hα Hβ Hθ Hi φ Hnonzero.
  assert (Hφ : -1 < φ < 1) by now apply (gain_makes_modes_small G).
  split; [now apply Rlt_not_eq, η_negative|].
  assert (Hsolves : solves_table α φ θ (last_lags θ (covariance α φ θ))).
  { apply covariances_solve_table, small_mode_solves_equations.
    all: auto.
    lra. }
  eexists.
  split; [exact Hsolves|].
  intros other Hother.
  now apply (table_solution_unique α φ).
Qed.

(* Theorem 2, (15): if w i solves the system of each mode i with φ ≠ 0, then the last components of
   those solutions give ρ. A mode with φ = 0 adds 1. *)
Theorem theorem_2 : forall G λ α β θ w,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) -> (1 <= θ)%nat ->
  let φ i := 1 - β * λ i in
  (forall i, i ∈ [2, size G] -> φ i <> 0 -> solves_table α (φ i) θ (w i)) ->
  has_rho G α β θ (∑ i from 2 to size G, table_variance α (φ i) (w i (ι θ))).
Proof.
  intros G λ α β θ w Hspectrum Hα Hβ Hθ φ Hw.
  apply (rho_from_modes G λ β Hspectrum); [lra|exact Hβ|].
  intros i Hi Hφ.
  apply variance_from_table.
  all: auto.
Qed.

(* Corollary 1, (26): at α = ½, ρ is the sum of the terms ϖ. Each is at least 1, and has a
   denominator that is not 0. *)
Theorem corollary_1 : forall G λ β θ,
  has_spectrum G λ -> 0 < β < 2 / λ (size G) -> (1 <= θ)%nat ->
  let φ i := 1 - β * λ i in
  has_rho G (1 / 2) β θ (∑ i from 2 to size G, ϖ θ (φ i)) /\
  forall i, i ∈ [2, size G] ->
    1 <= ϖ θ (φ i) /\ (φ i <> 0 -> (φ i ^ 2 - 2) * fraction_H θ (φ i) + φ i <> 0).
Proof.
  intros G λ β θ Hspectrum Hβ Hθ φ.
  split.
  - apply (rho_from_modes G λ β Hspectrum); [lra|exact Hβ|].
    intros i _ Hφ.
    now apply variance_is_ϖ.
  - intros i Hi.
    assert (Hφ : -1 < φ i < 1) by now apply (gain_makes_modes_small G).
    split; [|intros; now apply denominator_nonzero].
    rewrite <- variance_is_ϖ by assumption.
    apply variance_at_least_one, small_mode_is_stable.
    all: lra.
Qed.

(* The formula above Corollary 2: without memory, at α = 1, the depth makes no difference. *)
Theorem memoryless_metric : forall G λ β θ,
  has_spectrum G λ -> 0 < β < 2 / λ (size G) ->
  has_rho G 1 β θ (∑ i from 2 to size G, 1 / (1 - (1 - β * λ i) ^ 2)).
Proof.
  intros G λ β θ Hspectrum Hβ.
  apply (rho_from_modes G λ β Hspectrum); [lra|exact Hβ|].
  intros i _ Hφ.
  apply memoryless_variance.
  all: auto.
  lra.
Qed.

(** * Corollary 2, which the paper states for α = ½ *)

(* Corollary 2, statement 1, for every α: memory of any depth is at least as good as none. *)
Theorem corollary_2_memory_helps : forall G λ α β ρ memoryless θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> has_rho G 1 β θ memoryless -> (1 <= θ)%nat ->
  ρ θ <= memoryless.
Proof.
  intros G λ α β ρ memoryless θ Hspectrum Hα Hβ Hρ Hmemoryless Hθ.
  exact (proj1 (memory_helps G λ α β Hspectrum Hα Hβ ρ Hρ θ θ memoryless Hθ Hmemoryless)).
Qed.

(* Corollary 2, statement 2, for every α: among even depths, deeper is at least as good. *)
Theorem corollary_2_even_depths : forall G λ α β ρ θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> (1 <= θ)%nat -> Nat.Even θ ->
  ρ (θ + 2)%nat <= ρ θ.
Proof.
  intros G λ α β ρ θ Hspectrum Hα Hβ Hρ Hθ Heven.
  apply (deeper_beats_even G λ α β Hspectrum Hα Hβ ρ Hρ θ); [exact Heven|lia].
Qed.

(* Corollary 2, statement 3, for every α: how an odd depth ranks with the next two, at a small gain
   and at a large one. *)
Theorem corollary_2_odd_depths : forall G λ α β ρ θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> Nat.Odd θ ->
  (β <= 1 / λ (size G) -> ρ (θ + 2)%nat <= ρ (θ + 1)%nat <= ρ θ) /\
  (1 / λ 2%nat <= β -> ρ θ <= ρ (θ + 2)%nat <= ρ (θ + 1)%nat).
Proof.
  intros G λ α β ρ θ Hspectrum Hα Hβ Hρ Hodd.
  pose proof (order_at_small_gain G λ α β Hspectrum Hα Hβ ρ Hρ θ) as Hsmall.
  pose proof (order_at_large_gain G λ α β Hspectrum Hα Hβ ρ Hρ θ) as Hlarge.
  unfold at_most_with_tie in Hsmall, Hlarge.
  split.
  all: intros Hgain.
  - specialize (Hsmall Hgain Hodd).
    tauto.
  - specialize (Hlarge Hgain Hodd).
    tauto.
Qed.

(* Corollary 2, statement 4, for every α: of the depths from 1 to the deepest allowed, the deepest
   is best at a small gain, and depth 1 is best at a large one. *)
Theorem corollary_2_best_depth : forall G λ α β ρ deepest θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> θ ∈ [1, deepest] ->
  (β <= 1 / λ (size G) -> ρ deepest <= ρ θ) /\
  (1 / λ 2%nat <= β -> ρ 1%nat <= ρ θ).
Proof.
  intros G λ α β ρ deepest θ Hspectrum Hα Hβ Hρ Hθ.
  split.
  all: intros Hgain.
  - destruct (Nat.eq_dec θ deepest) as [->|Hshallower]; [lra|].
    apply (small_gain_favours_depth G λ α β Hspectrum Hα Hβ ρ Hρ θ deepest Hgain).
    lia.
  - destruct (Nat.eq_dec θ 1) as [->|Hdeeper]; [lra|].
    apply (large_gain_favours_odd_and_shallow G λ α β Hspectrum Hα Hβ ρ Hρ 1 θ Hgain); [|lia].
    now exists O.
Qed.

(* Corollary 2, the case of equality, for every α: each single inequality of statements 1 to 3 is an
   equality exactly when the graph is complete, with equal weights, and β = 1/λ₂. *)
Theorem corollary_2_equality : forall G λ α β ρ memoryless θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> has_rho G 1 β θ memoryless -> (1 <= θ)%nat ->
  let tie := complete_with_equal_weights G /\ β = 1 / λ 2%nat in
  (ρ θ = memoryless <-> tie) /\
  (Nat.Even θ -> (ρ (θ + 2)%nat = ρ θ <-> tie)) /\
  (Nat.Odd θ -> β <= 1 / λ (size G) ->
     (ρ (θ + 1)%nat = ρ θ <-> tie) /\ (ρ (θ + 2)%nat = ρ (θ + 1)%nat <-> tie)) /\
  (Nat.Odd θ -> 1 / λ 2%nat <= β ->
     (ρ θ = ρ (θ + 2)%nat <-> tie) /\ (ρ (θ + 2)%nat = ρ (θ + 1)%nat <-> tie)).
Proof.
  intros G λ α β ρ memoryless θ Hspectrum Hα Hβ Hρ Hmemoryless Hθ.
  cbv zeta.
  rewrite <- (modes_vanish_iff_complete G λ β Hspectrum).
  split; [|split; [|split]].
  - exact (proj2 (memory_helps G λ α β Hspectrum Hα Hβ ρ Hρ θ θ memoryless Hθ Hmemoryless)).
  - intros Heven.
    apply (deeper_beats_even G λ α β Hspectrum Hα Hβ ρ Hρ θ); [exact Heven|lia].
  - intros Hodd Hgain.
    split.
    all: apply (order_at_small_gain G λ α β Hspectrum Hα Hβ ρ Hρ θ Hgain Hodd).
  - intros Hodd Hgain.
    split.
    all: apply (order_at_large_gain G λ α β Hspectrum Hα Hβ ρ Hρ θ Hgain Hodd).
Qed.

(* The whole of Corollary 2, for every α: statements 1 to 4, and then the case of equality. *)
Theorem corollary_2 : forall G λ α β ρ memoryless θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> has_rho G 1 β θ memoryless -> (1 <= θ)%nat ->
  let small_gain := β <= 1 / λ (size G) in
  let large_gain := 1 / λ 2%nat <= β in
  let tie := complete_with_equal_weights G /\ β = 1 / λ 2%nat in
  ρ θ <= memoryless /\
  (Nat.Even θ -> ρ (θ + 2)%nat <= ρ θ) /\
  (Nat.Odd θ ->
     (small_gain -> ρ (θ + 2)%nat <= ρ (θ + 1)%nat <= ρ θ) /\
     (large_gain -> ρ θ <= ρ (θ + 2)%nat <= ρ (θ + 1)%nat)) /\
  (forall deepest, (θ <= deepest)%nat ->
     (small_gain -> ρ deepest <= ρ θ) /\ (large_gain -> ρ 1%nat <= ρ θ)) /\
  (ρ θ = memoryless <-> tie) /\
  (Nat.Even θ -> (ρ (θ + 2)%nat = ρ θ <-> tie)) /\
  (Nat.Odd θ -> small_gain ->
     (ρ (θ + 1)%nat = ρ θ <-> tie) /\ (ρ (θ + 2)%nat = ρ (θ + 1)%nat <-> tie)) /\
  (Nat.Odd θ -> large_gain ->
     (ρ θ = ρ (θ + 2)%nat <-> tie) /\ (ρ (θ + 2)%nat = ρ (θ + 1)%nat <-> tie)).
Proof.
  intros G λ α β ρ memoryless θ Hspectrum Hα Hβ Hρ Hmemoryless Hθ.
  cbv zeta.
  split; [|split; [|split; [|split]]].
  - exact (corollary_2_memory_helps G λ α β ρ memoryless θ Hspectrum Hα Hβ Hρ Hmemoryless Hθ).
  - exact (corollary_2_even_depths G λ α β ρ θ Hspectrum Hα Hβ Hρ Hθ).
  - exact (corollary_2_odd_depths G λ α β ρ θ Hspectrum Hα Hβ Hρ).
  - intros deepest Hdeepest.
    exact (corollary_2_best_depth G λ α β ρ deepest θ Hspectrum Hα Hβ Hρ (conj Hθ Hdeepest)).
  - exact (corollary_2_equality G λ α β ρ memoryless θ Hspectrum Hα Hβ Hρ Hmemoryless Hθ).
Qed.

(** * Section V-C: infinite depth *)

(* The limit of Section V-C, corrected: at α = ½, ρ tends to the sum of 1/√(1 − φ²). *)
Theorem depth_limit : forall G λ β ρ,
  has_spectrum G λ -> 0 < β < 2 / λ (size G) -> has_rho_by_depth G (1 / 2) β ρ ->
  let φ i := 1 - β * λ i in
  tends_to ρ (∑ i from 2 to size G, 1 / sqrt (1 - φ i ^ 2)).
Proof.
  intros G λ β ρ Hspectrum Hβ Hρ φ.
  rewrite (sum_ext _ _ _ (fun i => 1 / radical (1 / 2) (φ i))).
  - apply (rho_limit G λ).
    all: auto.
    lra.
  - intros i _.
    now rewrite radical_at_half.
Qed.

(* The limit that the paper prints is wrong, except perhaps in Corollary 2's case of equality. *)
Theorem printed_depth_limit_is_wrong : forall G λ β ρ,
  has_spectrum G λ -> 0 < β < 2 / λ (size G) -> has_rho_by_depth G (1 / 2) β ρ ->
  ~ (complete_with_equal_weights G /\ β = 1 / λ 2%nat) ->
  let φ i := 1 - β * λ i in
  ~ tends_to ρ (∑ i from 2 to size G, 2 / (2 - φ i ^ 2)).
Proof.
  intros G λ β ρ Hspectrum Hβ Hρ Hno_tie φ Hprinted.
  apply Hno_tie, (modes_vanish_iff_complete G λ β Hspectrum).
  apply (printed_limit_needs_vanishing_modes G λ β Hspectrum Hβ).
  exact (tends_to_unique ρ _ _ Hprinted (depth_limit G λ β ρ Hspectrum Hβ Hρ)).
Qed.

(** * Beyond the paper *)

(* The closed form: one formula gives ρ at every α and depth. Its D is positive, and its echo has a
   size below 1. *)
Theorem closed_form : forall G λ α β θ,
  has_spectrum G λ -> 0 <= α <= 1 -> 0 < β < 2 / λ (size G) ->
  let φ i := 1 - β * λ i in
  has_rho G α β θ (∑ i from 2 to size G, closed_variance α (φ i) θ) /\
  forall i, i ∈ [2, size G] -> 0 < radical α (φ i) /\ -1 < echo α (φ i) θ < 1.
Proof.
  intros G λ α β θ Hspectrum Hα Hβ φ.
  split.
  - apply (rho_from_modes G λ β Hspectrum α Hα Hβ).
    intros i _ Hφ.
    now apply variance_closed_form.
  - intros i Hi.
    assert (Hφ : -1 < φ i < 1) by now apply (gain_makes_modes_small G).
    split; [now apply radical_positive|now apply echo_is_small].
Qed.

(* The limit at infinite depth for every α: ρ tends to the sum of 1/D. *)
Theorem depth_limit_for_any_alpha : forall G λ α β ρ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) -> has_rho_by_depth G α β ρ ->
  tends_to ρ (∑ i from 2 to size G, 1 / radical α (1 - β * λ i)).
Proof.
  intros G λ α β ρ Hspectrum Hα Hβ Hρ.
  now apply rho_limit.
Qed.

(** * The hypotheses can be met *)

(* The path of three agents has the eigenvalues 0, 1 and 3, and these exact values of ρ. The numbers
   after G are α, β, θ and ρ. The last line gives the roots that Lemma 5 asks for, at depth 1. *)
Theorem three_agent_example : exists G λ,
  size G = 3%nat /\ weight G 1 2 = 1 /\ weight G 2 3 = 1 /\ weight G 1 3 = 0 /\
  has_spectrum G λ /\ λ 2%nat = 1 /\ λ 3%nat = 3 /\
  has_rho G (1 / 2) (1 / 2) 1 (104 / 45) /\
  has_rho G (1 / 2) (1 / 2) 2 (7 / 3) /\
  has_rho G (1 / 2) (1 / 2) 3 (1448 / 627) /\
  has_rho G (3 / 4) (1 / 4) 3 (30850240 / 11056023) /\
  exists γ, forall i, i ∈ [2, 3] -> has_roots (1 / 2) (1 - 1 / 2 * λ i) 1 (γ i).
Proof.
  exists three_agents, three_eigenvalues.
  destruct three_agents_balanced as [Hdepth_1 [Hdepth_2 Hdepth_3]].
  pose proof three_agents_unbalanced.
  pose proof three_agents_spectrum.
  pose proof three_agents_roots.
  now repeat apply conj.
Qed.

(* Corollary 2 calls a gain large if 1/λ₂ ≤ β < 2/λₙ, and on the path of three agents no gain is
   large. A network of two agents shows that this hypothesis can be met. At β = 1/λ₂, the same
   network also meets the corollary's condition for equality. *)
Theorem two_agent_example : exists G λ,
  size G = 2%nat /\ has_spectrum G λ /\ complete_with_equal_weights G /\
  0 < 1 / λ 2%nat < 2 / λ (size G).
Proof.
  exists two_agents, two_eigenvalues.
  split; [reflexivity|].
  split; [exact two_agents_spectrum|].
  split; [exact two_agents_are_complete|].
  unfold two_eigenvalues.
  simpl.
  lra.
Qed.
