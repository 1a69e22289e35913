(* One mode without noise: it has a trajectory from every history, it dies out if |φ| < 1, and if it
   always dies out then it does so fast enough to be summed. *)

From MemoryConsensus Require Export Model Limits.

(* The mode dies out from every history. *)
Definition mode_is_stable (α φ : R) (θ : nat) : Prop :=
  forall y, mode_trajectory α φ θ y -> tends_to y 0.

(* The history, or vector, that is 1 at s and 0 elsewhere. *)
Definition unit_at (s t : nat) : R := if t =? s then 1 else 0.

(* The triangle inequality. *)
Lemma weighted_sum_bound a b x y bound :
  Rabs x <= bound -> Rabs y <= bound -> Rabs (a * x + b * y) <= (Rabs a + Rabs b) * bound.
Proof.
  intros Hx Hy.
  eapply Rle_trans; [apply Rabs_triang|].
  rewrite !Rabs_mult.
  pose proof (Rabs_pos a).
  pose proof (Rabs_pos b).
  nra.
Qed.

Lemma coefficient_sizes α φ : 0 <= α <= 1 -> Rabs (α * φ) + Rabs ((1 - α) * φ) = Rabs φ.
Proof.
  intros Hα.
  rewrite !Rabs_mult, (Rabs_pos_eq α), (Rabs_pos_eq (1 - α)).
  all: lra.
Qed.

Section Mode.
Variables (α φ : R) (θ : nat).

(** * A trajectory from every history *)

(* The last θ + 1 values after t steps, oldest first. *)
Fixpoint window (history : nat -> R) (t : nat) : nat -> R :=
  match t with
  | O => history
  | S earlier =>
      let old := window history earlier in
      fun s => if s =? θ then α * φ * old θ + (1 - α) * φ * old O else old (S s)
  end.

Definition evolve (history : nat -> R) (t : nat) : R := window history t 0.

(* A value moves one place towards the old end of the window at each step. *)
Lemma window_entry history s :
  forall t, (s <= θ)%nat -> window history t s = evolve history (t + s).
Proof.
  induction s as [|s IH].
  all: intros t Hs.
  - now rewrite Nat.add_0_r.
  - rewrite <- Nat.add_succ_comm, <- IH by lia.
    simpl.
    now split_on_tests.
Qed.

Lemma evolve_history history t : (t <= θ)%nat -> evolve history t = history t.
Proof.
  intros Ht.
  symmetry.
  now apply (window_entry history t 0).
Qed.

(* Each value entered the window as its newest, by the rule. *)
Lemma evolve_is_trajectory history : mode_trajectory α φ θ (evolve history).
Proof.
  intros t Ht.
  replace (t + 1)%nat with (S (t - θ) + θ)%nat by lia.
  rewrite <- window_entry by lia.
  simpl.
  rewrite Nat.eqb_refl, window_entry by lia.
  now rewrite Nat.sub_add.
Qed.

(** * Linearity *)

(* The rule, solved for any time after the history. *)
Lemma value_after_history y t :
  mode_trajectory α φ θ y -> (θ < t)%nat ->
  y t = α * φ * y (t - 1)%nat + (1 - α) * φ * y (t - 1 - θ)%nat.
Proof.
  intros Hy Ht.
  rewrite <- Hy by lia.
  f_equal.
  lia.
Qed.

Lemma scaled_trajectory c y :
  mode_trajectory α φ θ y -> mode_trajectory α φ θ (fun t => c * y t).
Proof.
  intros Hy t Ht.
  rewrite Hy by exact Ht.
  ring.
Qed.

Lemma delayed_trajectory delay y :
  mode_trajectory α φ θ y -> mode_trajectory α φ θ (fun t => y (t + delay)%nat).
Proof.
  intros Hy t Ht.
  replace (t + 1 + delay)%nat with (t + delay + 1)%nat by lia.
  replace (t - θ + delay)%nat with (t + delay - θ)%nat by lia.
  apply Hy.
  lia.
Qed.

(* Both sides have the same history and obey the same rule. *)
Lemma superposition y t :
  mode_trajectory α φ θ y -> y t = ∑ s from 0 to θ, y s * evolve (unit_at s) t.
Proof.
  intros Hy.
  induction t as [t IH] using lt_wf_ind.
  destruct (le_lt_dec t θ) as [Hearly|Hlate].
  - rewrite (sum_single t); [|lia|intros s _ Hs].
    all: rewrite evolve_history by exact Hearly.
    all: unfold unit_at.
    all: split_on_tests.
    all: ring.
  - rewrite (value_after_history y t Hy Hlate).
    rewrite (IH (t - 1)%nat), (IH (t - 1 - θ)%nat) by lia.
    rewrite <- !sum_scale, <- sum_plus.
    apply sum_ext.
    intros s _.
    rewrite (value_after_history _ t (evolve_is_trajectory _) Hlate).
    ring.
Qed.

(** * A mode with |φ| < 1 is stable *)

(* Each value is φ times a weighted mean of two earlier ones. So a bound on the history holds for
   ever, and improves by the factor |φ| every θ + 1 steps. *)
Lemma geometric_bound y bound :
  0 <= α <= 1 -> Rabs φ < 1 -> mode_trajectory α φ θ y ->
  (forall t, (t <= θ)%nat -> Rabs (y t) <= bound) ->
  forall rounds t, (rounds * (θ + 1) <= t)%nat -> Rabs (y t) <= Rabs φ ^ rounds * bound.
Proof.
  intros Hα Hφ Hy Hhistory.
  assert (Hstep : forall t M, (θ < t)%nat ->
    Rabs (y (t - 1)%nat) <= M -> Rabs (y (t - 1 - θ)%nat) <= M -> Rabs (y t) <= Rabs φ * M).
  { intros t M Ht Hrecent Hremote.
    rewrite (value_after_history y t Hy Ht), <- (coefficient_sizes α φ Hα).
    now apply weighted_sum_bound. }
  induction rounds as [|rounds IHrounds].
  all: intros t Ht.
  all: simpl.
  - clear Ht.
    rewrite Rmult_1_l.
    induction t as [t IH] using lt_wf_ind.
    destruct (le_lt_dec t θ) as [Hearly|Hlate]; [now apply Hhistory|].
    apply Rle_trans with (Rabs φ * bound).
    + apply Hstep; [lia|apply IH; lia|apply IH; lia].
    + pose proof (Hhistory O (Nat.le_0_l θ)).
      pose proof (Rabs_pos (y O)).
      nra.
  - rewrite Rmult_assoc.
    apply Hstep; [lia|apply IHrounds; lia|apply IHrounds; lia].
Qed.

(* The geometric bound tends to 0. *)
Theorem small_mode_is_stable : 0 <= α <= 1 -> -1 < φ < 1 -> mode_is_stable α φ θ.
Proof.
  intros Hα Hφ y Hy ε Hε.
  assert (Hsize : Rabs φ < 1) by (apply Rabs_def1; lra).
  pose proof (Rabs_pos φ) as Hpositive.
  set (bound := ∑ s from 0 to θ, Rabs (y s)).
  assert (Hhistory : forall t, (t <= θ)%nat -> Rabs (y t) <= bound).
  { intros t Ht.
    apply (term_le_sum t 0 θ (fun s => Rabs (y s))); [lia|auto using Rabs_pos]. }
  assert (Hshrinks : tends_to (fun rounds => bound * Rabs φ ^ rounds) 0).
  { apply tends_to_zero_scale, powers_tend_to_zero.
    lra. }
  destruct (Hshrinks ε Hε) as [rounds Hrounds].
  specialize (Hrounds rounds (le_n _)).
  apply Rabs_def2 in Hrounds.
  exists (rounds * (θ + 1))%nat.
  intros t Ht.
  pose proof (geometric_bound y bound Hα Hsize Hy Hhistory rounds t Ht).
  rewrite Rminus_0_r.
  lra.
Qed.

(** * A stable mode is absolutely summable, whatever φ is *)

(* The θ + 1 unit histories all die out, so at some time their sizes add up to less than ½. *)
Lemma halving_time :
  mode_is_stable α φ θ ->
  exists wait, (θ <= wait)%nat /\ ∑ s from 0 to θ, Rabs (evolve (unit_at s) wait) < 1 / 2.
Proof.
  intros Hstable.
  assert (Hdies : tends_to (fun t => ∑ s from 0 to θ, Rabs (evolve (unit_at s) t)) 0).
  { apply tends_to_zero_sum.
    intros s _.
    rewrite <- Rabs_R0.
    apply (cv_cvabs (evolve (unit_at s))), Hstable, evolve_is_trajectory. }
  destruct (Hdies (1 / 2)) as [T HT]; [lra|].
  exists (θ + T)%nat.
  specialize (HT (θ + T)%nat ltac:(lia)).
  apply Rabs_def2 in HT.
  split; [lia|lra].
Qed.

(* By superposition, the terms after the halving time are at most half of a partial sum. So no
   partial sum exceeds twice the terms before that time. *)
Theorem stable_mode_is_summable y :
  mode_is_stable α φ θ -> mode_trajectory α φ θ y ->
  exists bound, forall T, ∑ t from 0 to T, Rabs (y t) <= bound.
Proof.
  intros Hstable Hy.
  destruct (halving_time Hstable) as [wait [Hwait Hhalf]].
  set (magnitude := fun t => Rabs (y t)).
  assert (Hpositive : forall t, 0 <= magnitude t) by (intros; apply Rabs_pos).
  exists (2 * add_up magnitude 0 wait).
  intros T.
  set (whole := ∑ t from 0 to wait + T, magnitude t).
  assert (Hpart : forall s, (s <= wait)%nat -> ∑ t from 0 to T, magnitude (s + t)%nat <= whole).
  { intros s Hs.
    pose proof (partial_sums_grow magnitude (s + T) (wait + T) Hpositive ltac:(lia)) as Hgrow.
    rewrite (sum_after_start magnitude s) in Hgrow.
    pose proof (add_up_nonnegative magnitude 0 s Hpositive).
    unfold whole.
    lra. }
  assert (Htail : ∑ t from 0 to T, magnitude (wait + t)%nat
                  <= (∑ s from 0 to θ, Rabs (evolve (unit_at s) wait)) * whole).
  { apply Rle_trans with
      (∑ t from 0 to T, ∑ s from 0 to θ, Rabs (evolve (unit_at s) wait) * magnitude (s + t)%nat).
    - apply sum_le.
      intros t _.
      unfold magnitude.
      rewrite (superposition _ wait (delayed_trajectory t y Hy)).
      eapply Rle_trans; [apply sum_abs_le|].
      apply sum_le.
      intros s _.
      rewrite Rabs_mult.
      lra.
    - rewrite sum_swap, <- sum_scale_right.
      apply sum_le.
      intros s Hs.
      rewrite sum_scale.
      apply Rmult_le_compat_l; [apply Rabs_pos|apply Hpart; lia]. }
  assert (Hwhole : 0 <= whole) by now apply add_up_nonnegative.
  pose proof (sum_after_start magnitude wait T) as Hsplit.
  fold whole in Hsplit.
  apply Rle_trans with whole; [exact (Hpart O (Nat.le_0_l wait))|].
  nra.
Qed.

End Mode.
