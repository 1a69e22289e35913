(* Linear recurrences with constant coefficients. A polynomial acts on sequences, with γ as the
   shift from y(t) to y(t + 1), and each factor γ − root is a rule of first order. *)

From MemoryConsensus Require Export Powers Limits.
Require Import List.
From Coquelicot Require Import Complex.
Import ListNotations.
Local Open Scope C_scope.

(** * Polynomials, as lists of coefficients from the constant term up *)

Fixpoint act (p : list C) (y : nat -> C) (t : nat) : C :=
  match p with
  | [] => 0
  | c :: higher => c * y t + act higher y (S t)
  end.

Fixpoint evaluate (p : list C) (γ : C) : C :=
  match p with
  | [] => 0
  | c :: higher => c + γ * evaluate higher γ
  end.

(* The action of γ − root. *)
Definition act_factor (root : C) (y : nat -> C) (t : nat) : C := y (S t) - root * y t.

(* p + c q. *)
Fixpoint add_multiple (p : list C) (c : C) (q : list C) : list C :=
  match p, q with
  | _, [] => p
  | [], _ => map (Cmult c) q
  | a :: p', b :: q' => a + c * b :: add_multiple p' c q'
  end.

Fixpoint monomial (degree : nat) : list C :=
  match degree with
  | O => [RtoC 1]
  | S lower => RtoC 0 :: monomial lower
  end.

(* (γ − root 1) ⋯ (γ − root count), multiplied out. *)
Fixpoint expand (root : nat -> C) (count : nat) : list C :=
  match count with
  | O => [RtoC 1]
  | S fewer => add_multiple (RtoC 0 :: expand root fewer) (- root count) (expand root fewer)
  end.

Lemma act_multiple c y q : forall t, act (map (Cmult c) q) y t = c * act q y t.
Proof.
  induction q as [|b q IH].
  all: intros t.
  all: simpl.
  all: rewrite ?IH.
  all: ring.
Qed.

Lemma act_add_multiple c y p : forall q t, act (add_multiple p c q) y t = act p y t + c * act q y t.
Proof.
  induction p as [|a p IH].
  all: intros [|b q] t.
  all: simpl.
  all: rewrite ?act_multiple, ?IH.
  all: ring.
Qed.

Lemma act_monomial y degree : forall t, act (monomial degree) y t = y (t + degree)%nat.
Proof.
  induction degree as [|degree IH].
  all: intros t.
  all: simpl.
  - rewrite Nat.add_0_r.
    ring.
  - rewrite IH, Nat.add_succ_comm.
    ring.
Qed.

Lemma act_after_factor root y p :
  forall t, act p (act_factor root y) t = act p y (S t) - root * act p y t.
Proof.
  induction p as [|c p IH].
  all: intros t.
  all: simpl.
  all: rewrite ?IH.
  all: unfold act_factor.
  all: ring.
Qed.

Lemma act_expand root count y t :
  act (expand root (S count)) y t = act (expand root count) (act_factor (root (S count)) y) t.
Proof.
  cbn [expand].
  rewrite act_add_multiple, act_after_factor.
  simpl.
  ring.
Qed.

(* On the powers of γ, a polynomial acts as its value at γ. *)
Lemma act_on_powers γ p : forall t, act p (complex_power γ) t = evaluate p γ * complex_power γ t.
Proof.
  induction p as [|c p IH].
  all: intros t.
  all: simpl.
  all: rewrite ?IH.
  all: simpl.
  all: ring.
Qed.

Lemma evaluate_by_acting p γ : evaluate p γ = act p (complex_power γ) 0.
Proof.
  rewrite act_on_powers.
  simpl.
  ring.
Qed.

Lemma evaluate_expand root γ count :
  evaluate (expand root count) γ = product_of_factors root count γ.
Proof.
  induction count as [|count IH]; [simpl; ring|].
  rewrite evaluate_by_acting, act_expand, act_after_factor, !act_on_powers, IH.
  simpl.
  ring.
Qed.

(** * Polynomials with the same values act alike *)

(* Synthetic division: p = p(γ₀) + (γ − γ₀) · quotient. *)
Fixpoint quotient (p : list C) (γ0 : C) : list C :=
  match p with
  | [] | [_] => []
  | _ :: higher => evaluate higher γ0 :: quotient higher γ0
  end.

Lemma quotient_length γ0 p : length (quotient p γ0) = pred (length p).
Proof.
  induction p as [|c [|d p] IH].
  all: simpl in *.
  all: congruence.
Qed.

Lemma act_by_division γ0 y p :
  forall t, act p y t = evaluate p γ0 * y t + act (quotient p γ0) (act_factor γ0 y) t.
Proof.
  induction p as [|c [|d p] IH]; intros t; [simpl; ring..|].
  change (act (c :: d :: p) y t) with (c * y t + act (d :: p) y (S t)).
  rewrite IH.
  unfold act_factor.
  simpl.
  ring.
Qed.

(* Divide by γ − start. The remainder is 0, and the quotient is shorter and vanishes further on. *)
Lemma vanishing_polynomial_acts_as_zero size :
  forall p start, length p = size -> (forall x : R, start <= x -> evaluate p x = 0) ->
  forall y t, act p y t = 0.
Proof.
  induction size as [|size IH].
  all: intros p start Hlength Hvanish y t.
  - now destruct p.
  - rewrite (act_by_division start), Hvanish by lra.
    rewrite (IH _ (start + 1)%R); [ring|now rewrite quotient_length, Hlength|].
    intros x Hx.
    assert (Hproduct : (x - start) * evaluate (quotient p start) x = 0).
    { rewrite <- (Hvanish x), (evaluate_by_acting p), (act_by_division start _ p) by lra.
      rewrite act_after_factor, !act_on_powers, Hvanish by lra.
      simpl.
      ring. }
    assert (Hdistinct : x - start <> 0).
    { intros Hzero.
      apply (f_equal fst) in Hzero.
      simpl in Hzero.
      lra. }
    replace (evaluate _ x) with ((x - start) * evaluate (quotient p start) x / (x - start))
      by now field.
    rewrite Hproduct.
    now field.
Qed.

(* Their difference vanishes everywhere. *)
Lemma equal_values_act_alike p q y t :
  (forall γ, evaluate p γ = evaluate q γ) -> act p y t = act q y t.
Proof.
  intros Hvalues.
  assert (Hdifference : act (add_multiple p (- (1)) q) y t = 0).
  { apply (vanishing_polynomial_acts_as_zero _ _ 0 eq_refl).
    intros x _.
    rewrite evaluate_by_acting, act_add_multiple, <- !evaluate_by_acting, Hvalues.
    ring. }
  rewrite act_add_multiple in Hdifference.
  rewrite <- (Cplus_0_l (act q y t)), <- Hdifference.
  ring.
Qed.

(** * Roots inside the unit circle make every solution die out *)

Definition dies (y : nat -> C) : Prop :=
  forall ε, 0 < ε -> exists T, forall t, (T <= t)%nat -> Cmod (y t) < ε.

(* Once the input is below (1 − |root|) ε/2, y is below ε/2 plus a geometric sequence. *)
Lemma first_order_rule_dies root y : Cmod root < 1 -> dies (act_factor root y) -> dies y.
Proof.
  intros Hroot Hinput ε Hε.
  pose proof (Cmod_ge_0 root) as Hpositive.
  destruct (Hinput ((1 - Cmod root) * ε / 2)%R) as [start Hstart]; [nra|].
  assert (Hbound : forall k, Cmod (y (k + start)%nat) <= Cmod (y start) * Cmod root ^ k + ε / 2).
  { induction k as [|k IH]; simpl; [lra|].
    specialize (Hstart (k + start)%nat ltac:(lia)).
    replace (y (S (k + start))) with (act_factor root y (k + start) + root * y (k + start)%nat)
      by (unfold act_factor; ring).
    eapply Rle_trans; [apply Cmod_triangle|].
    rewrite Cmod_mult.
    nra. }
  pose proof (powers_tend_to_zero (Cmod root) ltac:(lra)) as Hgeometric.
  destruct (tends_to_zero_scale (Cmod (y start)) _ Hgeometric (ε / 2)%R) as [wait Hwait]; [lra|].
  exists (wait + start)%nat.
  intros t Ht.
  specialize (Hwait (t - start)%nat ltac:(lia)).
  apply Rabs_def2 in Hwait.
  specialize (Hbound (t - start)%nat).
  rewrite Nat.sub_add in Hbound by lia.
  lra.
Qed.

(* Peel off one factor at a time. *)
Lemma factored_rule_dies root count :
  (forall k, k ∈ [1, count] -> Cmod (root k) < 1) ->
  forall y, (forall t, act (expand root count) y t = 0) -> dies y.
Proof.
  induction count as [|count IH].
  all: intros Hroots y Hrule.
  - intros ε Hε.
    exists O.
    intros t _.
    replace (y t) with (act (expand root 0) y t) by (simpl; ring).
    now rewrite Hrule, Cmod_0.
  - apply (first_order_rule_dies (root (S count))); [apply Hroots; lia|].
    apply IH.
    + intros k Hk.
      apply Hroots.
      lia.
    + intros t.
      now rewrite <- act_expand.
Qed.

Lemma product_vanishes_at_root root k count :
  k ∈ [1, count] -> product_of_factors root count (root k) = 0.
Proof.
  induction count as [|count IH]; intros Hk; [lia|].
  simpl.
  destruct (Nat.eq_dec k (S count)) as [->|Hearlier]; [ring|].
  rewrite IH by lia.
  ring.
Qed.
