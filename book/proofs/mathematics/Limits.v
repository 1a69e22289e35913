(* Limits and series. The facts come from Coq's standard library and from Coquelicot, and are
   restated for tends_to and sums_to. *)

From Coquelicot Require Import Hierarchy Series.
From MemoryConsensus Require Export Sums.

(* Loading Coquelicot stops Coq from checking the layout of proofs; this starts it again. *)
Global Set Bullet Behavior "Strict Subproofs".

(** * Limits *)

(* The standard library's Un_cv is the same definition, word for word. *)
Lemma tends_to_is_standard u limit : tends_to u limit <-> Un_cv u limit.
Proof.
  reflexivity.
Qed.

Lemma tends_to_unique u a b : tends_to u a -> tends_to u b -> a = b.
Proof.
  apply UL_sequence.
Qed.

Lemma tends_to_eventually_equal start u v limit :
  (forall t, (start <= t)%nat -> v t = u t) -> tends_to u limit -> tends_to v limit.
Proof.
  intros Heq Hu ε Hε.
  destruct (Hu ε Hε) as [T HT].
  exists (start + T)%nat.
  intros t Ht.
  rewrite Heq by lia.
  apply HT.
  lia.
Qed.

Lemma tends_to_ext u v limit : (forall t, v t = u t) -> tends_to u limit -> tends_to v limit.
Proof.
  intros Heq.
  now apply (tends_to_eventually_equal 0).
Qed.

Lemma tends_to_constant c : tends_to (fun _ => c) c.
Proof.
  intros ε Hε.
  exists O.
  intros t _.
  apply Rabs_def1.
  all: lra.
Qed.

Lemma tends_to_plus u v a b : tends_to u a -> tends_to v b -> tends_to (fun t => u t + v t) (a + b).
Proof.
  apply CV_plus.
Qed.

Lemma tends_to_scale c u a : tends_to u a -> tends_to (fun t => c * u t) (c * a).
Proof.
  apply (CV_mult (fun _ => c)), tends_to_constant.
Qed.

Lemma tends_to_zero_scale c u : tends_to u 0 -> tends_to (fun t => c * u t) 0.
Proof.
  intros Hu.
  rewrite <- (Rmult_0_r c).
  now apply tends_to_scale.
Qed.

Lemma tends_to_sum a b (u : nat -> nat -> R) limit :
  (forall k, k ∈ [a, b] -> tends_to (u k) (limit k)) ->
  tends_to (fun t => ∑ k from a to b, u k t) (∑ k from a to b, limit k).
Proof.
  apply (sum_induction tends_to); [apply tends_to_constant|apply tends_to_plus].
Qed.

Lemma tends_to_zero_sum a b (u : nat -> nat -> R) :
  (forall k, k ∈ [a, b] -> tends_to (u k) 0) -> tends_to (fun t => ∑ k from a to b, u k t) 0.
Proof.
  intros Hu.
  rewrite <- (sum_zero a b (fun _ => 0)) by reflexivity.
  now apply tends_to_sum.
Qed.

Lemma powers_tend_to_zero z : -1 < z < 1 -> tends_to (fun t => z ^ t) 0.
Proof.
  intros Hz ε Hε.
  destruct (pow_lt_1_zero z) with (y := ε) as [T HT]; [apply Rabs_def1; lra|exact Hε|].
  exists T.
  intros t Ht.
  rewrite Rminus_0_r.
  now apply HT.
Qed.

(** * Series *)

Lemma sums_to_unique u a b : sums_to u a -> sums_to u b -> a = b.
Proof.
  apply tends_to_unique.
Qed.

Lemma sums_to_ext u v total : (forall t, v t = u t) -> sums_to u total -> sums_to v total.
Proof.
  intros Heq.
  apply tends_to_ext.
  intros T.
  now apply sum_ext.
Qed.

Lemma sums_to_plus u v a b : sums_to u a -> sums_to v b -> sums_to (fun t => u t + v t) (a + b).
Proof.
  intros Hu Hv.
  eapply tends_to_ext; [intros T; apply sum_plus|].
  now apply tends_to_plus.
Qed.

Lemma sums_to_scale c u a : sums_to u a -> sums_to (fun t => c * u t) (c * a).
Proof.
  intros Hu.
  eapply tends_to_ext; [intros T; apply sum_scale|].
  now apply tends_to_scale.
Qed.

Lemma sums_to_sum a b (u : nat -> nat -> R) total :
  (forall k, k ∈ [a, b] -> sums_to (u k) (total k)) ->
  sums_to (fun t => ∑ k from a to b, u k t) (∑ k from a to b, total k).
Proof.
  intros Hu.
  eapply tends_to_ext; [intros T; apply sum_swap|].
  now apply (tends_to_sum a b (fun k T => ∑ t from 0 to T, u k t)).
Qed.

(* A series that starts later loses its first terms. *)
Lemma sums_to_tail start u total :
  sums_to u total -> sums_to (fun t => u (start + t)%nat) (total - add_up u 0 start).
Proof.
  intros Hu ε Hε.
  destruct (Hu ε Hε) as [T HT].
  exists T.
  intros t Ht.
  specialize (HT (start + t)%nat ltac:(lia)).
  rewrite sum_after_start in HT.
  apply Rabs_def2 in HT.
  apply Rabs_def1.
  all: lra.
Qed.

(* The partial sums rise to the total, and one of them includes the term. *)
Lemma term_le_total u total t : (forall s, 0 <= u s) -> sums_to u total -> u t <= total.
Proof.
  intros Hpositive Hu.
  apply Rle_trans with (∑ s from 0 to t, u s).
  - apply term_le_sum; [lia|auto].
  - apply (growing_ineq (fun T => ∑ s from 0 to T, u s)); [|exact Hu].
    intros T.
    apply partial_sums_grow.
    all: auto.
Qed.

(* Coquelicot's series have the same partial sums. *)
Lemma sums_to_is_standard u total : sums_to u total <-> is_series u total.
Proof.
  assert (Hpartial : forall T, ∑ t from 0 to T, u t = sum_f_R0 u T).
  { intros T.
    unfold sum_range.
    rewrite Nat.sub_0_r, Nat.add_1_r.
    induction T as [|T IH].
    all: simpl in *.
    all: lra. }
  rewrite is_series_Reals.
  split.
  all: apply tends_to_ext.
  all: auto.
Qed.

(* The value of a series. It means something only where the series is shown to converge. *)
Definition series_value (u : nat -> R) : R := Series u.

(* Rising, bounded partial sums converge, and absolute convergence implies convergence. *)
Lemma bounded_series_converges u bound :
  (forall T, ∑ t from 0 to T, Rabs (u t) <= bound) -> sums_to u (series_value u).
Proof.
  intros Hbound.
  apply sums_to_is_standard, Series_correct, ex_series_Rabs.
  destruct (growing_cv (fun T => ∑ t from 0 to T, Rabs (u t))) as [total Htotal].
  - intros T.
    apply partial_sums_grow.
    all: auto using Rabs_pos.
  - exists bound.
    intros value [T ->].
    apply Hbound.
  - exists total.
    now apply sums_to_is_standard.
Qed.
