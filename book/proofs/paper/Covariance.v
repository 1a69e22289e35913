(* A stable mode has a variance, which is part of a solution of the paper's (21) and (22). If
   |φ| < 1, those equations determine it. *)

From MemoryConsensus Require Export Stability.

(* (21) and (22) for one mode, where r k is the paper's W₁,ₖ₊₁: the covariance at lag k. *)
Definition covariance_equations (α φ : R) (θ : nat) (r : nat -> R) : Prop :=
  let a := α * φ in
  let b := (1 - α) * φ in
  (forall k j, (k + j = θ)%nat -> (1 <= j)%nat -> r (S k) = a * r k + b * r j) /\
  r O = (a ^ 2 + b ^ 2) * r O + 2 * a * b * r θ + 1.

Section Mode.
Variables (α φ : R) (θ : nat).

(* The mode's response to a unit impulse. *)
Definition response : nat -> R := evolve α φ θ (unit_at θ).

Definition covariance (lag : nat) : R :=
  series_value (fun t => response t * response (t + lag)).

Definition variance : R := covariance 0.

Lemma response_is_trajectory : mode_trajectory α φ θ response.
Proof.
  apply evolve_is_trajectory.
Qed.

Lemma response_at_rest t : (t < θ)%nat -> response t = 0.
Proof.
  intros Ht.
  unfold response.
  rewrite evolve_history by lia.
  unfold unit_at.
  now split_on_tests.
Qed.

Lemma response_at_impulse : response θ = 1.
Proof.
  unfold response.
  rewrite evolve_history by lia.
  unfold unit_at.
  now split_on_tests.
Qed.

Lemma response_step t :
  response (θ + t + 1) = α * φ * response (θ + t) + (1 - α) * φ * response t.
Proof.
  rewrite response_is_trajectory by lia.
  now replace (θ + t - θ)%nat with t by lia.
Qed.

Hypothesis stable : mode_is_stable α φ θ.

(* One factor is absolutely summable, and so the other is bounded. *)
Lemma covariance_converges lag :
  sums_to (fun t => response t * response (t + lag)) (covariance lag).
Proof.
  destruct (stable_mode_is_summable α φ θ response stable response_is_trajectory) as [M HM].
  assert (Hbounded : forall t, Rabs (response t) <= M).
  { intros t.
    eapply Rle_trans; [|apply (HM t)].
    apply (term_le_sum t 0 t (fun s => Rabs (response s))); [lia|auto using Rabs_pos]. }
  apply bounded_series_converges with (M * M).
  intros T.
  apply Rle_trans with (∑ t from 0 to T, Rabs (response t) * M).
  - apply sum_le.
    intros t _.
    rewrite Rabs_mult.
    apply Rmult_le_compat_l; [apply Rabs_pos|apply Hbounded].
  - rewrite sum_scale_right.
    apply Rmult_le_compat_r; [|apply HM].
    eapply Rle_trans; [apply Rabs_pos|apply (Hbounded O)].
Qed.

Lemma variance_converges : sums_to (fun t => response t ^ 2) variance.
Proof.
  eapply sums_to_ext; [|apply (covariance_converges 0)].
  intros t.
  cbv beta.
  rewrite Nat.add_0_r.
  ring.
Qed.

Theorem stable_mode_has_variance : mode_has_variance α φ θ variance.
Proof.
  exists response.
  auto using response_is_trajectory, response_at_rest, response_at_impulse, variance_converges.
Qed.

(* The impulse alone contributes 1. *)
Lemma variance_at_least_one : 1 <= variance.
Proof.
  replace 1 with (response θ ^ 2) by (rewrite response_at_impulse; ring).
  apply (term_le_total (fun t => response t ^ 2)); [|exact variance_converges].
  intros t.
  apply pow2_ge_0.
Qed.

(* Nothing is lost by starting at any time up to the impulse. *)
Lemma covariance_from start lag :
  (start <= θ)%nat ->
  sums_to (fun t => response (start + t) * response (start + t + lag)) (covariance lag).
Proof.
  intros Hstart.
  pose proof (sums_to_tail start _ _ (covariance_converges lag)) as Htail.
  rewrite add_up_zero, Rminus_0_r in Htail; [exact Htail|].
  intros t Ht.
  rewrite response_at_rest by lia.
  ring.
Qed.

(* (21): multiply the rule by an earlier value, and sum over time. *)
Lemma lagged_equation k j :
  (k + j = θ)%nat -> covariance (S k) = α * φ * covariance k + (1 - α) * φ * covariance j.
Proof.
  intros Hkj.
  apply (sums_to_unique _ _ _ (covariance_from j (S k) ltac:(lia))).
  eapply sums_to_ext.
  2: apply sums_to_plus; apply sums_to_scale.
  2: apply (covariance_from j k); lia.
  2: apply covariance_converges.
  intros t.
  cbv beta.
  replace (j + t + S k)%nat with (θ + t + 1)%nat by lia.
  replace (j + t + k)%nat with (θ + t)%nat by lia.
  rewrite response_step, (Nat.add_comm t j).
  ring.
Qed.

(* (22): square the rule, and sum over the times after the impulse. *)
Lemma squared_equation :
  covariance 0 - 1
  = (α * φ) ^ 2 * covariance 0 + ((1 - α) * φ) ^ 2 * covariance 0
    + 2 * (α * φ) * ((1 - α) * φ) * covariance θ.
Proof.
  pose proof (sums_to_tail 1 _ _ (covariance_from θ 0 (le_n θ))) as Hafter.
  simpl add_up in Hafter.
  rewrite !Nat.add_0_r, response_at_impulse, Rmult_1_l, Rplus_0_l in Hafter.
  apply (sums_to_unique _ _ _ Hafter).
  eapply sums_to_ext.
  2: apply sums_to_plus; [apply sums_to_plus|]; apply sums_to_scale.
  2: apply (covariance_from θ 0); lia.
  2-3: apply covariance_converges.
  intros t.
  cbv beta.
  rewrite !Nat.add_0_r.
  replace (θ + (1 + t))%nat with (θ + t + 1)%nat by lia.
  rewrite response_step, (Nat.add_comm t θ).
  ring.
Qed.

Theorem covariance_solves_equations : covariance_equations α φ θ covariance.
Proof.
  split.
  - intros k j Hkj _.
    now apply lagged_equation.
  - pose proof squared_equation.
    lra.
Qed.

End Mode.

(** * The equations have only one solution *)

(* By induction: compare each new value with the largest so far. *)
Lemma largest_value (f : nat -> R) n :
  exists best, (best <= n)%nat /\ forall k, (k <= n)%nat -> f k <= f best.
Proof.
  induction n as [|n [best [Hbest Hlargest]]].
  - exists O.
    split; [lia|].
    intros k Hk.
    replace k with O by lia.
    lra.
  - destruct (Rle_dec (f (S n)) (f best)); [exists best|exists (S n)].
    all: split; [lia|].
    all: intros k Hk.
    all: destruct (Nat.eq_dec k (S n)) as [->|Hother]; [lra|].
    all: specialize (Hlargest k ltac:(lia)).
    all: lra.
Qed.

(* Take the lag at which two solutions differ most. Its equation bounds that difference by |φ| or φ²
   times itself, so it is 0. *)
Theorem equations_determine_variance α φ θ r s :
  0 <= α <= 1 -> -1 < φ < 1 ->
  covariance_equations α φ θ r -> covariance_equations α φ θ s -> r O = s O.
Proof.
  intros Hα Hφ [Hr_lagged Hr_squared] [Hs_lagged Hs_squared].
  assert (Hsize : Rabs φ < 1) by (apply Rabs_def1; lra).
  set (gap := fun k => r k - s k).
  destruct (largest_value (fun k => Rabs (gap k)) θ) as [worst [Hworst Hlargest]].
  assert (Hcontracts : exists factor, factor < 1 /\ Rabs (gap worst) <= factor * Rabs (gap worst)).
  { destruct worst as [|k].
    - exists (Rabs (φ ^ 2 * (α ^ 2 + (1 - α) ^ 2)) + Rabs (φ ^ 2 * (2 * α * (1 - α)))).
      split.
      + rewrite !Rabs_pos_eq by (apply Rmult_le_pos; nra).
        nra.
      + replace (gap O) with
          (φ ^ 2 * (α ^ 2 + (1 - α) ^ 2) * gap O + φ ^ 2 * (2 * α * (1 - α)) * gap θ) at 1
          by (unfold gap; lra).
        apply weighted_sum_bound.
        all: apply Hlargest.
        all: lia.
    - exists (Rabs (α * φ) + Rabs ((1 - α) * φ)).
      split; [now rewrite coefficient_sizes|].
      specialize (Hr_lagged k (θ - k)%nat ltac:(lia) ltac:(lia)).
      specialize (Hs_lagged k (θ - k)%nat ltac:(lia) ltac:(lia)).
      replace (gap (S k)) with (α * φ * gap k + (1 - α) * φ * gap (θ - k)%nat) at 1
        by (unfold gap; lra).
      apply weighted_sum_bound.
      all: apply Hlargest.
      all: lia. }
  destruct Hcontracts as [factor [Hfactor Hcontracts]].
  assert (Hzero : Rabs (gap worst) <= 0) by nra.
  specialize (Hlargest O (Nat.le_0_l θ)).
  destruct (Req_dec (gap O) 0) as [Hequal|Hdiffer]; [unfold gap in Hequal; lra|].
  apply Rabs_pos_lt in Hdiffer.
  lra.
Qed.

Corollary small_mode_solves_equations α φ θ :
  0 <= α <= 1 -> -1 < φ < 1 -> covariance_equations α φ θ (covariance α φ θ).
Proof.
  intros Hα Hφ.
  now apply covariance_solves_equations, small_mode_is_stable.
Qed.

(** * Cases that (22) settles alone *)

(* With α = 0 or α = 1 only one value has any weight, and at depth 0 the two are the same. *)
Lemma memoryless_variance α φ θ :
  0 <= α <= 1 -> -1 < φ < 1 -> α = 0 \/ α = 1 \/ θ = O -> variance α φ θ = 1 / (1 - φ ^ 2).
Proof.
  intros Hα Hφ Hmemoryless.
  destruct (small_mode_solves_equations α φ θ Hα Hφ) as [_ Hsquared].
  unfold variance.
  apply Rmult_eq_reg_r with (1 - φ ^ 2); [|nra].
  replace (1 / (1 - φ ^ 2) * (1 - φ ^ 2)) with 1 by (field; nra).
  destruct Hmemoryless as [-> |[-> | ->]].
  all: lra.
Qed.

Lemma variance_at_zero α θ : 0 <= α <= 1 -> variance α 0 θ = 1.
Proof.
  intros Hα.
  destruct (small_mode_solves_equations α 0 θ Hα ltac:(lra)) as [_ Hsquared].
  unfold variance.
  lra.
Qed.
