(* What the paper's bounds on the gain β say about the modes, and so about consensus and ρ. *)

From MemoryConsensus Require Export Modes.

(* Every φ is 0, so one local update brings all the agents to their mean. *)
Definition all_modes_vanish (G : network) (λ : nat -> R) (β : R) : Prop :=
  forall k, k ∈ [2, size G] -> 1 - β * λ k = 0.

Section Spectrum.
Variables (G : network) (λ : nat -> R) (β : R).
Hypothesis spectrum : has_spectrum G λ.

Lemma eigenvalue_bounds k : k ∈ [2, size G] -> 0 < λ 2%nat /\ λ 2%nat <= λ k <= λ (size G).
Proof.
  intros Hk.
  destruct spectrum as [v basis].
  split; [apply (spectral_gap _ _ _ basis)|].
  split.
  all: apply (ascending _ _ _ basis).
  all: lia.
Qed.

(* 0 < βλ ≤ βλₙ < 2. *)
Lemma gain_makes_modes_small k :
  0 < β < 2 / λ (size G) -> k ∈ [2, size G] -> -1 < 1 - β * λ k < 1.
Proof.
  intros Hβ Hk.
  pose proof (eigenvalue_bounds k Hk).
  assert (2 / λ (size G) * λ (size G) = 2) by (field; lra).
  nra.
Qed.

(* βλ ≤ βλₙ ≤ 1. *)
Lemma small_gain_makes_modes_nonnegative k :
  β <= 1 / λ (size G) -> k ∈ [2, size G] -> 0 <= 1 - β * λ k.
Proof.
  intros Hβ Hk.
  pose proof (eigenvalue_bounds k Hk).
  assert (1 / λ (size G) * λ (size G) = 1) by (field; lra).
  assert (0 < 1 / λ (size G)) by (apply Rdiv_lt_0_compat; lra).
  nra.
Qed.

(* βλ ≥ βλ₂ ≥ 1. *)
Lemma large_gain_makes_modes_nonpositive k :
  1 / λ 2%nat <= β -> k ∈ [2, size G] -> 1 - β * λ k <= 0.
Proof.
  intros Hβ Hk.
  pose proof (eigenvalue_bounds k Hk).
  assert (1 / λ 2%nat * λ 2%nat = 1) by (field; lra).
  assert (0 < 1 / λ 2%nat) by (apply Rdiv_lt_0_compat; lra).
  nra.
Qed.

Lemma large_gain_is_admissible : 1 / λ 2%nat <= β < 2 / λ (size G) -> 0 < β < 2 / λ (size G).
Proof.
  intros [Hlarge Hbelow].
  destruct spectrum as [v basis].
  pose proof (Rdiv_lt_0_compat 1 _ Rlt_0_1 (proj2 (spectral_gap _ _ _ basis))).
  lra.
Qed.

Lemma last_eigenvalue_positive : 0 < λ (size G).
Proof.
  pose proof (at_least_two_agents G).
  pose proof (eigenvalue_bounds (size G) ltac:(lia)).
  lra.
Qed.

Variable α : R.
Hypotheses (memory_factor : 0 <= α <= 1) (gain : 0 < β < 2 / λ (size G)).

(* Every mode has |φ| < 1, and so dies out. *)
Theorem admissible_gain_gives_consensus θ : reaches_consensus G α β θ.
Proof.
  destruct spectrum as [v basis].
  apply (stable_modes_give_consensus G λ v basis).
  intros k Hk.
  now apply small_mode_is_stable, gain_makes_modes_small.
Qed.

(* So any formula for a mode's variance gives one for ρ. *)
Theorem rho_from_modes θ h :
  (forall k, k ∈ [2, size G] -> -1 < 1 - β * λ k < 1 -> variance α (1 - β * λ k) θ = h k) ->
  has_rho G α β θ (∑ k from 2 to size G, h k).
Proof.
  intros Hh.
  rewrite (sum_ext _ _ _ (fun k => variance α (1 - β * λ k) θ)).
  - destruct spectrum as [v basis].
    apply (rho_is_sum_of_variances G λ v basis), admissible_gain_gives_consensus.
  - intros k Hk.
    symmetry.
    now apply Hh, gain_makes_modes_small.
Qed.

Corollary rho_value θ ρ :
  has_rho G α β θ ρ -> ρ = ∑ k from 2 to size G, variance α (1 - β * λ k) θ.
Proof.
  intros Hρ.
  apply (rho_unique G α β θ _ _ Hρ).
  now apply rho_from_modes.
Qed.

End Spectrum.
