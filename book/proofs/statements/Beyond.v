(* Results that are not in the paper. *)

From MemoryConsensus Require Import Gaps.

(* These come last, so that no file of proofs can change what a word means here. *)
From MemoryConsensus Require Import Notation Model Formulas.
Local Open Scope R_scope.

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

(* Below the gain 2/λₙ, the best depth never rises with the gain. If several depths tie, none that
   is best at the higher gain is deeper than any that is best at the lower one. *)
Theorem never_rises : forall G λ α β β' ρ ρ' deepest θ θ',
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < β' -> β' < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> has_rho_by_depth G α β' ρ' ->
  best_depth ρ deepest θ -> best_depth ρ' deepest θ' ->
  (θ' <= θ)%nat.
Proof.
  intros G λ α β β' ρ ρ' deepest θ θ' Hspectrum Hα Hβ Hβ' Hρ Hρ'.
  now apply (best_depth_never_rises G λ α β β').
Qed.
