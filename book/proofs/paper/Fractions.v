(* Lemma 2. Both continued fractions are iterates of x ↦ 2/τ − 1/x, which keeps the order of numbers
   of one sign. So the inequalities at n = 1 pass to every n. *)

From MemoryConsensus Require Export Formulas Sums.

Definition fraction_step (τ x : R) : R := 2 / τ - 1 / x.

(** * The recursions (27) and (28) *)

Lemma approximant_shift r s r' s' bars :
  (forall i, r' (S i) = r i) -> (forall i, s' (S i) = s i) ->
  forall i, approximant r' s' (S i) bars = approximant r s i bars.
Proof.
  intros Hr Hs.
  induction bars as [|bars IH].
  all: intros i.
  all: simpl.
  - apply Hs.
  - now rewrite Hr, Hs, IH.
Qed.

(* Below the first bar stands the previous approximant. *)
Lemma F_step n τ : fraction_F (S n) τ = fraction_step τ (fraction_F n τ).
Proof.
  unfold fraction_F, fraction_step.
  cbn [approximant].
  rewrite (approximant_shift (fun _ => -1) (fun i => if i =? n then 1 else 2 / τ)) by reflexivity.
  simpl.
  lra.
Qed.

(* Likewise, and the convention at n = 0 fits the recursion. *)
Lemma G_step n τ : τ <> 0 -> fraction_G (S n) τ = fraction_step τ (fraction_G n τ).
Proof.
  intros Hτ.
  unfold fraction_G, fraction_step.
  cbn [approximant].
  rewrite (approximant_shift (fun i => if i =? n then - τ else -1)
                             (fun i => if i =? n then 1 else 2 / τ)) by reflexivity.
  destruct n as [|n].
  all: cbn [Nat.eqb].
  - simpl.
    now field.
  - lra.
Qed.

(** * The step keeps order and size *)

Lemma step_keeps_order τ x y : 0 < x \/ y < 0 -> x < y -> fraction_step τ x < fraction_step τ y.
Proof.
  intros Hsign Hxy.
  assert (/ y < / x) by (apply Rinv_lt_contravar; [destruct Hsign; nra|exact Hxy]).
  unfold fraction_step.
  lra.
Qed.

Lemma reciprocal_above_one τ : 0 < τ < 1 -> 1 < / τ.
Proof.
  intros Hτ.
  rewrite <- Rinv_1.
  apply Rinv_lt_contravar.
  all: lra.
Qed.

Lemma reciprocal_below_minus_one τ : -1 < τ < 0 -> / τ < -1.
Proof.
  intros Hτ.
  pose proof (Rinv_r τ ltac:(lra)).
  nra.
Qed.

Lemma first_fractions τ :
  τ <> 0 -> τ <> 2 ->
  fraction_F 1 τ = 2 / τ - 1 /\ fraction_G 1 τ = 2 / τ - τ /\
  fraction_F 2 τ = 2 / τ - τ / (2 - τ).
Proof.
  intros Hzero Htwo.
  unfold fraction_F, fraction_G.
  simpl.
  repeat split.
  all: field.
  all: lra.
Qed.

(** * Lemma 2 *)

(* Compute the case n = 1, and apply the step to each inequality. *)
Lemma positive_fractions_interlace τ n :
  0 < τ < 1 -> (1 <= n)%nat ->
  1 < fraction_F n τ /\ fraction_F n τ < fraction_G n τ < fraction_F (S n) τ.
Proof.
  intros Hτ Hn.
  induction Hn as [|n Hn IH].
  - destruct (first_fractions τ) as [-> [-> ->]].
    all: try lra.
    pose proof (reciprocal_above_one τ Hτ).
    assert (τ / (2 - τ) * (2 - τ) = τ) by (field; lra).
    repeat split.
    all: nra.
  - split; [lra|].
    rewrite G_step, (F_step (S n)) by lra.
    split; [rewrite F_step|].
    all: apply step_keeps_order.
    all: lra.
Qed.

(* In the same way, with the order that holds below −1. *)
Lemma negative_fractions_interlace τ n :
  -1 < τ < 0 -> (1 <= n)%nat ->
  fraction_F n τ < fraction_F (S n) τ < fraction_G n τ /\
  fraction_G (S n) τ < fraction_G n τ < -1.
Proof.
  intros Hτ Hn.
  induction Hn as [|n Hn IH].
  - pose proof (reciprocal_below_minus_one τ Hτ).
    assert (Hsecond : fraction_G 2 τ < fraction_G 1 τ).
    { rewrite (G_step 1) by lra.
      rewrite (G_step 0) at 2 by lra.
      apply step_keeps_order.
      all: unfold fraction_G.
      all: simpl.
      all: lra. }
    destruct (first_fractions τ) as [-> [HG ->]].
    all: try lra.
    assert (τ / (2 - τ) * (2 - τ) = τ) by (field; lra).
    repeat split.
    all: nra.
  - pose proof (step_keeps_order τ (fraction_F n τ) (fraction_F (S n) τ)) as HFF.
    pose proof (step_keeps_order τ (fraction_F (S n) τ) (fraction_G n τ)) as HFG.
    pose proof (step_keeps_order τ (fraction_G (S n) τ) (fraction_G n τ)) as HGG.
    rewrite <- !F_step in HFF.
    rewrite <- F_step, <- G_step in HFG by lra.
    rewrite <- !G_step in HGG by lra.
    lra.
Qed.
