(* Section V: the claims of the discussion that hold on every connected network. *)

From MemoryConsensus Require Import Depth CompleteGraph Section4BDepth.

(* These come last, so that no file of proofs can change what a word means here. *)
From MemoryConsensus Require Import Notation Model Formulas.
Local Open Scope R_scope.

(** * Section V-A: graph families *)

(* Section V-A at small gains, corrected, for every α: the deepest memory is best. No other depth
   ties with it, outside Corollary 2's case of equality. *)
Theorem families_small_gain : forall G λ α β ρ deepest,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β <= 1 / λ (size G) ->
  has_rho_by_depth G α β ρ -> (1 <= deepest)%nat ->
  best_depth ρ deepest deepest /\
  (~ (complete_with_equal_weights G /\ β = 1 / λ 2%nat) ->
   forall θ, best_depth ρ deepest θ -> θ = deepest).
Proof.
  intros G λ α β ρ deepest Hspectrum Hα Hsmall Hρ Hdeepest.
  rewrite <- (modes_vanish_iff_complete G λ β Hspectrum).
  apply best_depth_up_to_tie; [lia|].
  intros θ Hθ Hother.
  apply (small_gain_favours_depth G λ α β Hspectrum Hα); [lra|exact Hρ|apply Hsmall|lia].
Qed.

(* Section V-A at large gains, corrected, for every α: depth 1 is best. No other depth ties with it,
   outside Corollary 2's case of equality. *)
Theorem families_large_gain : forall G λ α β ρ deepest,
  has_spectrum G λ -> 0 < α < 1 -> 1 / λ 2%nat <= β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> (1 <= deepest)%nat ->
  best_depth ρ deepest 1 /\
  (~ (complete_with_equal_weights G /\ β = 1 / λ 2%nat) ->
   forall θ, best_depth ρ deepest θ -> θ = 1%nat).
Proof.
  intros G λ α β ρ deepest Hspectrum Hα Hlarge Hρ Hdeepest.
  pose proof (large_gain_is_admissible G λ β Hspectrum Hlarge) as Hβ.
  rewrite <- (modes_vanish_iff_complete G λ β Hspectrum).
  apply best_depth_up_to_tie; [lia|].
  intros θ Hθ Hother.
  apply (large_gain_favours_odd_and_shallow G λ α β Hspectrum Hα Hβ ρ Hρ); [apply Hlarge| |lia].
  now exists O.
Qed.

(** * Section V-B: unbalanced memory *)

(* Section V-B: at a small gain and any α, each step of depth lowers ρ, unless every φ is 0. *)
Theorem unbalanced_small_gain : forall G λ α β ρ θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β <= 1 / λ (size G) ->
  has_rho_by_depth G α β ρ -> (1 <= θ)%nat ->
  ~ (forall i, i ∈ [2, size G] -> 1 - β * λ i = 0) ->
  ρ (θ + 1)%nat < ρ θ.
Proof.
  intros G λ α β ρ θ Hspectrum Hα Hsmall Hρ Hθ.
  apply less_without_tie.
  apply (small_gain_favours_depth G λ α β Hspectrum Hα); [lra|exact Hρ|apply Hsmall|lia].
Qed.

(* Section V-B: at every depth, a mixture beats both pure memory and no memory, unless every φ is
   0. *)
Theorem unbalanced_hybrid : forall G λ α β ρ θ pure memoryless,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> has_rho G 0 β θ pure -> has_rho G 1 β θ memoryless -> (1 <= θ)%nat ->
  ~ (forall i, i ∈ [2, size G] -> 1 - β * λ i = 0) ->
  ρ θ < pure /\ ρ θ < memoryless.
Proof.
  intros G λ α β ρ θ pure memoryless Hspectrum Hα Hβ Hρ Hpure Hmemoryless Hθ Hno_tie.
  destruct (pure_memory G λ β θ Hspectrum Hβ) as [Hat_0 Hat_1].
  rewrite (rho_unique _ _ _ _ _ _ Hpure Hat_0), (rho_unique _ _ _ _ _ _ Hmemoryless Hat_1).
  split.
  all: apply (less_without_tie _ _ _ (memory_helps G λ α β Hspectrum Hα Hβ ρ Hρ θ θ _ Hθ Hat_1)).
  all: exact Hno_tie.
Qed.

(** * Section V-C: marginal utility *)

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

(* Section V-C: at α = ¾ and both gains of Figure 3, ρ converges as the depth grows. *)
Theorem depth_marginal : forall G λ β ρ,
  has_spectrum G λ -> β = 0.2 / λ (size G) \/ β = 1.9 / λ (size G) ->
  has_rho_by_depth G (3 / 4) β ρ ->
  exists limit, tends_to ρ limit.
Proof.
  intros G λ β ρ Hspectrum Hβ Hρ.
  pose proof (Rinv_0_lt_compat _ (last_eigenvalue_positive G λ Hspectrum)).
  eexists.
  apply (rho_limit G λ (3 / 4) β Hspectrum); [lra|lra|exact Hρ].
Qed.

(* Section V-C: at α = ¾ and the small gain of Figure 3, each step of depth lowers ρ, on every
   connected network. *)
Theorem depth_small_gain : forall G λ ρ θ,
  has_spectrum G λ -> has_rho_by_depth G (3 / 4) (0.2 / λ (size G)) ρ -> (1 <= θ)%nat ->
  ρ (θ + 1)%nat < ρ θ.
Proof.
  intros G λ ρ θ Hspectrum Hρ Hθ.
  pose proof (last_eigenvalue_positive G λ Hspectrum) as Hpositive.
  pose proof (Rinv_0_lt_compat _ Hpositive).
  apply (unbalanced_small_gain G λ (3 / 4) (0.2 / λ (size G))); [easy|lra|lra|easy|easy|].
  intros Hvanish.
  specialize (Hvanish (size G) (conj (at_least_two_agents G) (le_n _))).
  pose proof (Rinv_l _ (Rgt_not_eq _ _ Hpositive)).
  lra.
Qed.
