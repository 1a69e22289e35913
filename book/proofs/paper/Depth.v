(* Corollary 2, for every memory factor. A mode's variance rises with its echo, and the echo shrinks
   with depth. So a deeper memory helps a mode whose echo is positive, and otherwise harms it. *)

From MemoryConsensus Require Export Gain ClosedForm.

(** * One mode *)

Section Mode.
Variables α φ : R.
Hypotheses (memory_factor : 0 < α < 1) (small : -1 < φ < 1).

(* (1 + p) / (1 − p) rises with p between −1 and 1. *)
Lemma variance_rises_with_echo θ θ' :
  echo α φ θ < echo α φ θ' -> variance α φ θ < variance α φ θ'.
Proof.
  intros Hecho.
  rewrite !variance_closed_form by lra.
  pose proof (echo_is_small α φ ltac:(lra) small θ).
  pose proof (echo_is_small α φ ltac:(lra) small θ').
  apply Rmult_lt_compat_l.
  - apply Rdiv_lt_0_compat; [|apply radical_positive].
    all: lra.
  - set (p := echo α φ θ) in *.
    set (p' := echo α φ θ') in *.
    apply Rminus_gt.
    replace (_ - _) with (2 * (p' - p) / ((1 - p) * (1 - p'))) by (field; lra).
    apply Rdiv_lt_0_compat.
    all: nra.
Qed.

(* The factor is a power of z. *)
Lemma echo_shrinks θ θ' :
  (θ < θ')%nat -> exists factor, factor < 1 /\ echo α φ θ' = echo α φ θ * factor.
Proof.
  intros Hdeeper.
  destruct (rates_exist α φ ltac:(lra) small) as [Hz _ _ _ _ _ _ Hecho].
  set (z := decay_rate (α * φ) _ _) in *.
  exists (z * z ^ (θ' - θ - 1)).
  split; [now apply times_power_is_small|].
  rewrite !Hecho.
  replace (θ' + 1)%nat with (θ + 1 + S (θ' - θ - 1))%nat by lia.
  rewrite (pow_add z (θ + 1)).
  simpl.
  ring.
Qed.

(* Both z and q are positive multiples of φ. *)
Lemma echo_has_sign_of_power θ : exists factor, 0 < factor /\ echo α φ θ = factor * φ ^ (θ + 2).
Proof.
  destruct (rates_exist α φ ltac:(lra) small) as [_ _ _ _ _ [c [Hc Hz]] [d [Hd Hq]] Hecho].
  exists (d * (1 - α) * (c * α) ^ (θ + 1)).
  split.
  - apply Rmult_lt_0_compat; [|apply pow_lt].
    all: nra.
  - rewrite Hecho, Hz, Hq, !Rpow_mult_distr, !pow_add.
    ring.
Qed.

Lemma even_power_positive n : φ <> 0 -> 0 < φ ^ (2 * n).
Proof.
  intros Hnonzero.
  rewrite pow_mult.
  apply pow_lt.
  nra.
Qed.

(* The echo is positive, so shrinking it lowers the variance. *)
Theorem deeper_is_better θ θ' :
  φ <> 0 -> 0 <= φ \/ Nat.Even θ -> (θ < θ')%nat -> variance α φ θ' < variance α φ θ.
Proof.
  intros Hnonzero Hcase Hdeeper.
  assert (Hpower : 0 < φ ^ (θ + 2)).
  { destruct Hcase as [Hsluggish|[half ->]].
    - apply pow_lt.
      lra.
    - replace (2 * half + 2)%nat with (2 * (half + 1))%nat by lia.
      now apply even_power_positive. }
  assert (Hecho : 0 < echo α φ θ).
  { destruct (echo_has_sign_of_power θ) as [factor [Hfactor ->]].
    now apply Rmult_lt_0_compat. }
  apply variance_rises_with_echo.
  destruct (echo_shrinks θ θ' Hdeeper) as [factor [Hfactor ->]].
  nra.
Qed.

(* The echo is negative, so shrinking it raises the variance. *)
Theorem deeper_is_worse θ θ' :
  φ < 0 -> Nat.Odd θ -> (θ < θ')%nat -> variance α φ θ < variance α φ θ'.
Proof.
  intros Hovershooting [half Hodd] Hdeeper.
  assert (Hpower : φ ^ (θ + 2) < 0).
  { replace (θ + 2)%nat with (S (2 * (half + 1))) by lia.
    pose proof (even_power_positive (half + 1) ltac:(lra)).
    rewrite <- tech_pow_Rmult.
    nra. }
  assert (Hecho : echo α φ θ < 0).
  { destruct (echo_has_sign_of_power θ) as [factor [Hfactor ->]].
    nra. }
  apply variance_rises_with_echo.
  destruct (echo_shrinks θ θ' Hdeeper) as [factor [Hfactor ->]].
  nra.
Qed.

End Mode.

(** * The network *)

(* x ≤ y, with equality exactly when the condition holds. *)
Definition at_most_with_tie (tie : Prop) (x y : R) : Prop := x <= y /\ (x = y <-> tie).

Lemma less_without_tie tie x y : at_most_with_tie tie x y -> ~ tie -> x < y.
Proof.
  intros [[Hless|Hequal] Htie] Hno_tie.
  all: tauto.
Qed.

(* A depth that is at least as good as each other one is best, and without a tie it alone is. *)
Lemma best_depth_up_to_tie tie ρ deepest best :
  best ∈ [1, deepest] ->
  (forall θ, θ ∈ [1, deepest] -> θ <> best -> at_most_with_tie tie (ρ best) (ρ θ)) ->
  best_depth ρ deepest best /\ (~ tie -> forall θ, best_depth ρ deepest θ -> θ = best).
Proof.
  intros Hbest Hothers.
  split; [split; [exact Hbest|intros θ Hθ]|intros Hno_tie θ [Hθ Hleast]].
  all: destruct (Nat.eq_dec θ best) as [->|Hother]; [auto using Rle_refl|].
  - now apply Hothers.
  - pose proof (less_without_tie _ _ _ (Hothers θ Hθ Hother) Hno_tie).
    specialize (Hleast best Hbest).
    lra.
Qed.

Section Network.
Variables (G : network) (λ : nat -> R) (α β : R).
Hypotheses (spectrum : has_spectrum G λ) (memory_factor : 0 < α < 1).
Hypothesis gain : 0 < β < 2 / λ (size G).

Let total (θ : nat) : R := ∑ k from 2 to size G, variance α (1 - β * λ k) θ.
Let at_most := at_most_with_tie (all_modes_vanish G λ β).

(* A mode with φ = 0 has variance 1 at every depth, and the others make the inequality strict. *)
Lemma compare_mode_by_mode better worse :
  (forall k, k ∈ [2, size G] -> -1 < 1 - β * λ k < 1 -> 1 - β * λ k <> 0 ->
     variance α (1 - β * λ k) better < variance α (1 - β * λ k) worse) ->
  at_most (total better) (total worse).
Proof.
  intros Hstrict.
  pose proof (fun k => gain_makes_modes_small G λ β spectrum k gain) as Hsmall.
  assert (Hle : forall k, k ∈ [2, size G] ->
    variance α (1 - β * λ k) better <= variance α (1 - β * λ k) worse).
  { intros k Hk.
    destruct (Req_dec (1 - β * λ k) 0) as [->|Hnonzero].
    - rewrite !variance_at_zero.
      all: lra.
    - apply Rlt_le.
      auto. }
  split; [now apply sum_le|split].
  - intros Hequal k Hk.
    destruct (Req_dec (1 - β * λ k) 0) as [Hzero|Hnonzero]; [exact Hzero|].
    pose proof (equal_sums_have_equal_terms _ _ _ _ Hle Hequal k Hk) as Hsame.
    specialize (Hstrict k Hk (Hsmall k Hk) Hnonzero).
    cbv beta in Hsame.
    lra.
  - intros Hvanish.
    apply sum_ext.
    intros k Hk.
    rewrite (Hvanish k Hk), !variance_at_zero.
    all: lra.
Qed.

Variable ρ : nat -> R.
Hypothesis metric : has_rho_by_depth G α β ρ.

Lemma rho_is_total θ : (1 <= θ)%nat -> ρ θ = total θ.
Proof.
  intros Hθ.
  apply (rho_value G λ β spectrum α); [lra|exact gain|now apply metric].
Qed.

(* The memoryless variance is that of depth 0, which is even. *)
Theorem memory_helps θ any_depth memoryless :
  (1 <= θ)%nat -> has_rho G 1 β any_depth memoryless -> at_most (ρ θ) memoryless.
Proof.
  intros Hθ Hmemoryless.
  replace memoryless with (total 0).
  - rewrite rho_is_total by exact Hθ.
    apply compare_mode_by_mode.
    intros k _ Hsmall Hnonzero.
    apply deeper_is_better.
    all: auto.
    right.
    now exists O.
  - apply (rho_unique G 1 β any_depth); [|exact Hmemoryless].
    apply (rho_from_modes G λ β spectrum); [lra|exact gain|].
    intros k _ Hsmall.
    rewrite !memoryless_variance.
    all: auto.
    all: lra.
Qed.

(* At an even depth, no mode has a negative echo. *)
Theorem deeper_beats_even θ θ' : Nat.Even θ -> (1 <= θ < θ')%nat -> at_most (ρ θ') (ρ θ).
Proof.
  intros Heven Hθ.
  rewrite !rho_is_total by lia.
  apply compare_mode_by_mode.
  intros k _ Hsmall Hnonzero.
  apply deeper_is_better.
  all: tauto.
Qed.

(* No φ is negative, and so no echo is. *)
Theorem small_gain_favours_depth θ θ' :
  β <= 1 / λ (size G) -> (1 <= θ < θ')%nat -> at_most (ρ θ') (ρ θ).
Proof.
  intros Hβ Hθ.
  rewrite !rho_is_total by lia.
  apply compare_mode_by_mode.
  intros k Hk Hsmall Hnonzero.
  pose proof (small_gain_makes_modes_nonnegative G λ β spectrum k Hβ Hk).
  apply deeper_is_better.
  all: tauto.
Qed.

(* No φ is positive, and so at an odd depth no echo is. *)
Theorem large_gain_favours_odd_and_shallow θ θ' :
  1 / λ 2%nat <= β -> Nat.Odd θ -> (θ < θ')%nat -> at_most (ρ θ) (ρ θ').
Proof.
  intros Hβ Hodd Hθ.
  rewrite !rho_is_total by (destruct Hodd; lia).
  apply compare_mode_by_mode.
  intros k Hk Hsmall Hnonzero.
  pose proof (large_gain_makes_modes_nonpositive G λ β spectrum k Hβ Hk).
  apply deeper_is_worse.
  all: auto.
  lra.
Qed.

(* The three depths of statement 3, in their order at each kind of gain. *)
Corollary order_at_small_gain θ :
  β <= 1 / λ (size G) -> Nat.Odd θ ->
  at_most (ρ (θ + 1)%nat) (ρ θ) /\ at_most (ρ (θ + 2)%nat) (ρ (θ + 1)%nat) /\
  at_most (ρ (θ + 2)%nat) (ρ θ).
Proof.
  intros Hβ [half Hodd].
  split; [|split].
  all: apply small_gain_favours_depth.
  all: auto.
  all: lia.
Qed.

Corollary order_at_large_gain θ :
  1 / λ 2%nat <= β -> Nat.Odd θ ->
  at_most (ρ θ) (ρ (θ + 2)%nat) /\ at_most (ρ (θ + 2)%nat) (ρ (θ + 1)%nat) /\
  at_most (ρ θ) (ρ (θ + 1)%nat).
Proof.
  intros Hβ Hodd.
  split; [|split].
  - apply large_gain_favours_odd_and_shallow.
    all: auto.
    lia.
  - destruct Hodd as [half Hodd].
    apply deeper_beats_even; [exists (half + 1)%nat|].
    all: lia.
  - apply large_gain_favours_odd_and_shallow.
    all: auto.
    lia.
Qed.

(** * Infinite depth *)

(* The limit of a finite sum is the sum of the limits. *)
Theorem rho_limit : tends_to ρ (∑ k from 2 to size G, 1 / radical α (1 - β * λ k)).
Proof.
  apply (tends_to_eventually_equal 1 total _ _ rho_is_total).
  apply (tends_to_sum _ _ (fun k => variance α (1 - β * λ k))).
  intros k Hk.
  apply variance_limit; [lra|].
  now apply (gain_makes_modes_small G).
Qed.

End Network.

(* The printed term is below the true one for each mode, unless φ = 0, where both are 1. *)
Theorem printed_limit_needs_vanishing_modes G λ β :
  has_spectrum G λ -> 0 < β < 2 / λ (size G) ->
  ∑ k from 2 to size G, 2 / (2 - (1 - β * λ k) ^ 2)
    = ∑ k from 2 to size G, 1 / sqrt (1 - (1 - β * λ k) ^ 2) ->
  all_modes_vanish G λ β.
Proof.
  intros Hspectrum Hgain Hequal k Hk.
  pose proof (fun l => gain_makes_modes_small G λ β Hspectrum l Hgain) as Hsmall.
  destruct (Req_dec (1 - β * λ k) 0) as [Hzero|Hnonzero]; [exact Hzero|].
  exfalso.
  apply (Rlt_not_eq _ _ (printed_limit_is_below _ (Hsmall k Hk) Hnonzero)).
  refine (equal_sums_have_equal_terms _ _ _ _ _ Hequal k Hk).
  intros l Hl.
  destruct (Req_dec (1 - β * λ l) 0) as [->|Hother].
  - replace (0 ^ 2) with 0 by ring.
    rewrite !Rminus_0_r, sqrt_1.
    lra.
  - apply Rlt_le, printed_limit_is_below.
    all: auto.
Qed.
