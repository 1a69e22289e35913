(* Integrals round the unit circle, and Parseval's identity: the mean squared modulus of a
   polynomial there is the sum of its squared coefficients. *)

From Coquelicot Require Import Hierarchy Rcomplements Continuity Derive RInt RInt_analysis Lim_seq.
From MemoryConsensus Require Export Powers Limits.
From Coquelicot Require Import Complex.
Local Open Scope R_scope.

(* Loading Coquelicot stops Coq from checking the layout of proofs; this starts it again. *)
Global Set Bullet Behavior "Strict Subproofs".

(** * The average over a full turn *)

Definition has_average (f : R -> R) (average : R) : Prop := is_RInt f 0 (2 * PI) (2 * PI * average).

Lemma full_turn_positive : 0 < 2 * PI.
Proof.
  exact Rgt_2PI_0.
Qed.

(* The values at the two ends do not matter. *)
Lemma average_ext f g a b :
  has_average f a -> (forall υ, 0 < υ < 2 * PI -> f υ = g υ) -> a = b -> has_average g b.
Proof.
  intros Hf Heq <-.
  apply (is_RInt_ext f); [|exact Hf].
  now rewrite Rmin_left, Rmax_right by apply Rlt_le, full_turn_positive.
Qed.

Lemma average_unique f a b : has_average f a -> has_average f b -> a = b.
Proof.
  intros Ha Hb.
  apply Rmult_eq_reg_l with (2 * PI); [|apply Rgt_not_eq, full_turn_positive].
  rewrite <- (is_RInt_unique _ _ _ _ Ha).
  now apply is_RInt_unique.
Qed.

Lemma average_constant c : has_average (fun _ => c) c.
Proof.
  unfold has_average.
  rewrite <- (Rminus_0_r (2 * PI)) at 2.
  exact (is_RInt_const 0 (2 * PI) c).
Qed.

Lemma average_linear c f g a b :
  has_average f a -> has_average g b -> has_average (fun υ => c * f υ + g υ) (c * a + b).
Proof.
  intros Hf Hg.
  unfold has_average.
  replace (2 * PI * (c * a + b)) with (c * (2 * PI * a) + 2 * PI * b) by ring.
  exact (is_RInt_plus _ _ _ _ _ _ (is_RInt_scal _ _ _ c _ Hf) Hg).
Qed.

Lemma average_scale c f a : has_average f a -> has_average (fun υ => c * f υ) (c * a).
Proof.
  intros Hf.
  apply (average_ext _ _ _ _ (average_linear c _ _ _ _ Hf (average_constant 0))).
  all: intros.
  all: ring.
Qed.

Lemma average_sum first last f average :
  (forall k, k ∈ [first, last] -> has_average (f k) (average k)) ->
  has_average (fun υ => ∑ k from first to last, f k υ) (∑ k from first to last, average k).
Proof.
  apply (sum_induction has_average); [apply average_constant|].
  intros g h a b Hg Hh.
  apply (average_ext _ _ _ _ (average_linear 1 _ _ _ _ Hg Hh)).
  all: intros.
  all: ring.
Qed.

(* Its integral is a sine, which is 0 at both ends. *)
Lemma average_of_wave k : (1 <= k)%nat -> has_average (fun υ => cos (INR k * υ)) 0.
Proof.
  intros Hk.
  assert (Hnonzero : INR k <> 0) by (apply not_0_INR; lia).
  enough (Hscaled : has_average (fun υ => INR k * cos (INR k * υ)) 0).
  { apply (average_ext _ _ _ _ (average_scale (/ INR k) _ _ Hscaled)); [intros|].
    all: now field. }
  unfold has_average.
  replace (2 * PI * 0) with (sin (INR k * (2 * PI)) - sin (INR k * 0)).
  - apply (is_RInt_derive (fun υ => sin (INR k * υ))); intros υ _.
    + apply is_derive_Reals.
      replace (INR k * cos _) with (cos (INR k * υ) * (INR k * 1)) by ring.
      apply (derivable_pt_lim_comp (fun υ => INR k * υ) sin); [|apply derivable_pt_lim_sin].
      apply (derivable_pt_lim_scal id), derivable_pt_lim_id.
    + apply continuity_pt_filterlim.
      reg.
  - replace (INR k * (2 * PI)) with (INR k * 0 + 2 * INR k * PI) by ring.
    rewrite sin_period.
    ring.
Qed.

(* Twice the product is the sum of the waves whose frequencies are k + l and k − l. *)
Lemma average_of_two_waves k l :
  (1 <= k)%nat -> (1 <= l)%nat ->
  has_average (fun υ => 2 * (cos (INR k * υ) * cos (INR l * υ))) (identity k l).
Proof.
  intros Hk Hl.
  assert (Hdifference : has_average (fun υ => cos (INR k * υ - INR l * υ)) (identity k l)).
  { unfold identity.
    destruct (lt_eq_lt_dec k l) as [[Hless| ->]|Hmore].
    1: apply (average_ext _ _ _ _ (average_of_wave (l - k) ltac:(lia))); [intros υ _|].
    1: rewrite <- cos_neg.
    3: apply (average_ext _ _ _ _ (average_constant (cos 0))); [intros υ _|rewrite cos_0].
    5: apply (average_ext _ _ _ _ (average_of_wave (k - l) ltac:(lia))); [intros υ _|].
    all: split_on_tests.
    all: rewrite ?minus_INR by lia.
    all: f_equal.
    all: ring. }
  pose proof (average_of_wave (k + l) ltac:(lia)) as Hsum.
  apply (average_ext _ _ _ _ (average_linear 1 _ _ _ _ Hsum Hdifference)); [|ring].
  intros υ _.
  rewrite plus_INR, Rmult_plus_distr_r, cos_plus, cos_minus.
  ring.
Qed.

(* Averages pass to a uniform limit. *)
Lemma average_of_limit (f : nat -> R -> R) g average limit :
  (forall T, has_average (f T) (average T)) -> tends_to average limit ->
  (forall ε, 0 < ε -> exists start, forall T υ, (start <= T)%nat -> Rabs (f T υ - g υ) < ε) ->
  has_average g limit.
Proof.
  intros Hf Hlimit Huniform.
  destruct (filterlim_RInt (V := R_CompleteNormedModule) f 0 (2 * PI) Hierarchy.eventually _ g _ Hf)
    as [integral [Hconverges Hintegral]].
  - apply filterlim_locally.
    intros [ε Hε].
    destruct (Huniform ε Hε) as [start Hstart].
    exists start.
    intros T HT υ.
    exact (Hstart T υ HT).
  - unfold has_average.
    replace (2 * PI * limit) with integral; [exact Hintegral|].
    apply (tends_to_unique (fun T => 2 * PI * average T)); [|now apply tends_to_scale].
    now apply is_lim_seq_Reals.
Qed.

(** * Polynomials on the circle *)

Section Coefficients.
Variable y : nat -> R.

(* y(0) z^(T−1) + y(1) z^(T−2) + ... + y(T − 1), by Horner's rule. *)
Fixpoint horner (T : nat) (z : C) : C :=
  match T with
  | O => RtoC 0
  | S t => (z * horner t z + RtoC (y t))%C
  end.

(* Each term is a wave. *)
Lemma average_without_constant_term T :
  forall k, has_average (fun υ => fst (complex_power (circle υ) (S k) * horner T (circle υ))%C) 0.
Proof.
  induction T as [|T IH]; intros k.
  - apply (average_ext _ _ _ _ (average_constant 0)); [|reflexivity].
    intros υ _.
    simpl.
    ring.
  - pose proof (average_of_wave (S k) ltac:(lia)) as Hwave.
    apply (average_ext _ _ _ _ (average_linear (y T) _ _ _ _ Hwave (IH (S k)))); [|ring].
    intros υ _.
    change (cos (INR (S k) * υ)) with (fst (circle (INR (S k) * υ))).
    rewrite <- de_moivre.
    simpl.
    ring.
Qed.

(* A new coefficient adds its square, and a cross term whose average is 0. *)
Theorem parseval T :
  has_average (fun υ => Cmod (horner T (circle υ)) ^ 2) (add_up (fun t => y t ^ 2) 0 T).
Proof.
  induction T as [|T IH].
  - apply (average_ext _ _ _ _ (average_constant 0)); [|reflexivity].
    intros υ _.
    rewrite squared_modulus.
    simpl.
    ring.
  - pose proof (average_linear (2 * y T) _ _ _ _
      (average_without_constant_term T 0) (average_constant (y T ^ 2))) as Hadded.
    apply (average_ext _ _ _ _ (average_linear 1 _ _ _ _ IH Hadded)); [|simpl; ring].
    intros υ _.
    replace (Cmod (horner T (circle υ))) with (Cmod (circle υ * horner T (circle υ))%C)
      by (rewrite Cmod_mult, circle_modulus; ring).
    rewrite !squared_modulus.
    simpl.
    ring.
Qed.

Lemma horner_bounded z T : Cmod z = 1 -> Cmod (horner T z) <= add_up (fun t => Rabs (y t)) 0 T.
Proof.
  intros Hz.
  induction T as [|T IH]; simpl; [rewrite Cmod_0; lra|].
  apply (Rle_trans _ _ _ (Cmod_triangle _ _)).
  rewrite Cmod_mult, Hz, Cmod_R.
  lra.
Qed.

(* If the next k coefficients are small, adding them does little more than multiply by zᵏ. *)
Lemma horner_tail z T ε k :
  Cmod z = 1 -> (forall t, (T <= t)%nat -> Rabs (y t) <= ε) ->
  Cmod (complex_power z k * horner T z - horner (k + T) z)%C <= INR k * ε.
Proof.
  intros Hz Hsmall.
  induction k as [|k IH].
  - replace (_ - _)%C with (RtoC 0) by (simpl; ring).
    rewrite Cmod_0.
    simpl.
    lra.
  - replace (_ - _)%C
      with (z * (complex_power z k * horner T z - horner (k + T) z) + - RtoC (y (k + T)%nat))%C
      by (simpl; ring).
    apply (Rle_trans _ _ _ (Cmod_triangle _ _)).
    rewrite Cmod_mult, Hz, Cmod_opp, Cmod_R, S_INR.
    specialize (Hsmall (k + T)%nat ltac:(lia)).
    lra.
Qed.

(** * A function whose reciprocal the polynomials approach *)

Variable p : R -> R.
Hypothesis reciprocal : forall δ, 0 < δ ->
  exists start, forall T υ, (start <= T)%nat -> Rabs (p υ * Cmod (horner T (circle υ)) - 1) <= δ.

(* Its product with one bounded polynomial is at least ½. *)
Lemma reciprocal_is_bounded : exists bound, forall υ, 0 < p υ /\ / p υ <= bound.
Proof.
  destruct (reciprocal (1 / 2)) as [T HT]; [lra|].
  exists (2 * add_up (fun t => Rabs (y t)) 0 T).
  intros υ.
  pose proof (proj1 (Rabs_le_between _ _) (HT T υ (le_n T))) as [Hproduct _].
  pose proof (horner_bounded _ T (circle_modulus υ)) as Hbounded.
  pose proof (Cmod_ge_0 (horner T (circle υ))) as Hmodulus.
  assert (Hpositive : 0 < p υ) by (clear Hbounded; nra).
  split; [exact Hpositive|].
  apply Rmult_le_reg_l with (p υ); [exact Hpositive|].
  rewrite Rinv_r by lra.
  pose proof (Rmult_le_compat_l _ _ _ (Rlt_le _ _ Hpositive) Hbounded).
  lra.
Qed.

(* So the squared moduli tend uniformly to 1/p², and Parseval's identity passes to the limit. *)
Theorem parseval_in_the_limit total :
  sums_to (fun t => y t ^ 2) total -> has_average (fun υ => (/ p υ) ^ 2) total.
Proof.
  intros Htotal.
  apply (average_of_limit _ _ _ _ (fun T => parseval (T + 1 - 0)) Htotal).
  intros ε Hε.
  destruct reciprocal_is_bounded as [bound Hbound].
  assert (Hscale : 0 < bound ^ 2).
  { destruct (Hbound 0) as [Hp%Rinv_0_lt_compat Hle].
    apply pow_lt.
    lra. }
  set (δ := Rmin 1 (ε / 4 / bound ^ 2)).
  assert (Hδ : 0 < δ) by (apply Rmin_pos; [|apply Rdiv_lt_0_compat]; lra).
  assert (Hδ_small : δ <= 1 /\ δ * bound ^ 2 <= ε / 4).
  { split; [apply Rmin_l|].
    now apply Rle_div_r, Rmin_r. }
  destruct (reciprocal δ Hδ) as [start Hstart].
  exists start.
  intros T υ HT.
  specialize (Hstart (T + 1 - 0)%nat υ ltac:(lia)).
  destruct (Hbound υ) as [Hp Hle].
  set (modulus := Cmod _) in *.
  replace (modulus ^ 2 - _) with ((p υ * modulus - 1) * (p υ * modulus + 1) * (/ p υ) ^ 2)
    by (field; lra).
  apply Rle_lt_trans with (δ * 3 * bound ^ 2); [|lra].
  rewrite !Rabs_mult.
  apply Rmult_le_compat; [auto using Rmult_le_pos, Rabs_pos|apply Rabs_pos| |].
  - apply Rmult_le_compat; [apply Rabs_pos|apply Rabs_pos|exact Hstart|].
    apply Rabs_le_between in Hstart.
    apply Rabs_le.
    lra.
  - rewrite Rabs_pos_eq by apply pow2_ge_0.
    apply pow_incr.
    auto using Rlt_le, Rinv_0_lt_compat.
Qed.

End Coefficients.
