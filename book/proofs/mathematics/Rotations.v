(* Coordinates along the columns of an orthogonal matrix Q. They keep lengths, and they turn a
   matrix whose eigenvectors are those columns into a diagonal one. *)

From MemoryConsensus Require Export Matrices Powers.
From Coquelicot Require Import Complex.
Local Open Scope R_scope.

(* M multiplies column k of Q by the number "factor k". *)
Definition scales_columns (n : nat) (M Q : matrix) (factor : nat -> R) : Prop :=
  forall i k, i ∈ [1, n] -> k ∈ [1, n] -> ∑ j from 1 to n, M i j * Q j k = factor k * Q i k.

Lemma diagonal_as_identity d i j : diagonal d i j = identity i j * d i.
Proof.
  unfold diagonal, identity.
  destruct (i =? j).
  all: ring.
Qed.

Lemma identity_is_orthogonal n : orthogonal_matrix n identity.
Proof.
  intros k l Hk Hl.
  split.
  - rewrite (sum_ext _ _ _ (fun i => identity k i * identity i l)); [now rewrite sum_identity|].
    intros i _.
    now rewrite (identity_symmetric i k).
  - rewrite sum_identity by exact Hk.
    apply identity_symmetric.
Qed.

Lemma diagonal_scales_identity n d : scales_columns n (diagonal d) identity d.
Proof.
  intros i k Hi Hk.
  rewrite (sum_single k); [|exact Hk|intros j _ Hj].
  all: unfold diagonal, identity.
  all: split_on_tests.
  all: subst.
  all: ring.
Qed.

(** * A real matrix times a complex vector *)

Section Products.
Variable n : nat.

Lemma times_ext M x y i : (forall j, j ∈ [1, n] -> x j = y j) -> times n M x i = times n M y i.
Proof.
  intros Heq.
  unfold times.
  f_equal.
  all: apply sum_ext.
  all: intros j Hj.
  all: now rewrite Heq.
Qed.

Lemma times_plus M x y i : times n M (fun j => x j + y j)%C i = (times n M x i + times n M y i)%C.
Proof.
  unfold times, Cplus.
  cbn [fst snd].
  rewrite <- !sum_plus.
  f_equal.
  all: apply sum_ext.
  all: intros.
  all: ring.
Qed.

Lemma times_scale M c x i : times n M (fun j => c * x j)%C i = (c * times n M x i)%C.
Proof.
  unfold times, Cmult.
  cbn [fst snd].
  rewrite <- !sum_scale, <- sum_minus, <- sum_plus.
  f_equal.
  all: apply sum_ext.
  all: intros.
  all: ring.
Qed.

Lemma times_identity_column M i j :
  j ∈ [1, n] -> times n M (fun l => RtoC (identity j l)) i = RtoC (M i j).
Proof.
  intros Hj.
  unfold times, RtoC.
  cbn [fst snd].
  f_equal.
  - rewrite (sum_ext _ _ _ _ (fun l _ => Rmult_comm _ _)).
    now apply sum_identity.
  - apply sum_zero.
    intros.
    ring.
Qed.

(* A(Bx) = (AB)x, where row i of AB is c times row i of a third matrix. *)
Lemma times_twice A B product c x i :
  (forall k, k ∈ [1, n] -> ∑ j from 1 to n, A i j * B j k = product i k * c k) ->
  times n A (times n B x) i = times n product (fun k => RtoC (c k) * x k)%C i.
Proof.
  intros Hproduct.
  unfold times.
  cbn [fst snd].
  f_equal.
  all: rewrite (sum_ext _ _ _ _ (fun j _ => eq_sym (sum_scale _ _ _ _))), sum_swap.
  all: apply sum_ext.
  all: intros k Hk.
  all: rewrite (sum_ext _ _ _ _ (fun j _ => eq_sym (Rmult_assoc _ _ _))).
  all: rewrite sum_scale_right, Hproduct by exact Hk.
  all: simpl.
  all: ring.
Qed.

Lemma times_inverse A B x i :
  i ∈ [1, n] -> (forall k, k ∈ [1, n] -> ∑ j from 1 to n, A i j * B j k = identity i k) ->
  times n A (times n B x) i = x i.
Proof.
  intros Hi Hinverse.
  rewrite (times_twice A B identity (fun _ => 1)) by (intros; rewrite Rmult_1_r; auto).
  unfold times.
  rewrite !sum_identity, Cmult_1_l by exact Hi.
  now destruct (x i).
Qed.

End Products.

(** * Coordinates *)

Section Coordinates.
Variables (n : nat) (Q : matrix).
Hypothesis orthogonal : orthogonal_matrix n Q.

Lemma rotation_is_diagonal M factor k l :
  scales_columns n M Q factor -> k ∈ [1, n] -> l ∈ [1, n] -> rotate n Q M k l = diagonal factor k l.
Proof.
  intros Hscales Hk Hl.
  unfold rotate.
  rewrite (sum_ext _ _ _ (fun i => factor l * (Q i k * Q i l))).
  - rewrite sum_scale, (proj1 (orthogonal k l Hk Hl)).
    unfold identity, diagonal.
    split_on_tests.
    all: subst.
    all: ring.
  - intros i Hi.
    rewrite Hscales by assumption.
    ring.
Qed.

(* Qᵀx. *)
Definition coordinates : (nat -> C) -> nat -> C := times n (fun k i => Q i k).

Lemma coordinates_of_product c k : k ∈ [1, n] -> coordinates (times n Q c) k = c k.
Proof.
  intros Hk.
  apply times_inverse; [exact Hk|].
  intros l Hl.
  now apply orthogonal.
Qed.

Lemma product_of_coordinates x i : i ∈ [1, n] -> times n Q (coordinates x) i = x i.
Proof.
  intros Hi.
  apply times_inverse; [exact Hi|].
  intros l Hl.
  now apply orthogonal.
Qed.

Lemma same_coordinates x y :
  (forall i, i ∈ [1, n] -> x i = y i) <-> forall k, k ∈ [1, n] -> coordinates x k = coordinates y k.
Proof.
  split; intros Hsame i Hi; [now apply times_ext|].
  rewrite <- (product_of_coordinates x), <- (product_of_coordinates y) by exact Hi.
  now apply times_ext.
Qed.

(* Write x as Q times its coordinates, and let M scale the columns. *)
Lemma coordinates_of_image M factor x k :
  scales_columns n M Q factor -> k ∈ [1, n] ->
  coordinates (times n M x) k = (RtoC (factor k) * coordinates x k)%C.
Proof.
  intros Hscales Hk.
  rewrite <- (coordinates_of_product (fun l => RtoC (factor l) * coordinates x l)%C k Hk).
  apply times_ext.
  intros i Hi.
  rewrite <- (times_ext n M _ x i (product_of_coordinates x)).
  apply times_twice.
  intros l Hl.
  rewrite Rmult_comm.
  now apply Hscales.
Qed.

(* Both lengths are the real part of x*Qc, where c is the coordinates of x. *)
Lemma coordinates_keep_length x :
  ∑ i from 1 to n, Cmod (x i) ^ 2 = ∑ k from 1 to n, Cmod (coordinates x k) ^ 2.
Proof.
  set (c := coordinates x).
  transitivity (∑ i from 1 to n, ∑ k from 1 to n,
    (fst (x i) * (Q i k * fst (c k)) + snd (x i) * (Q i k * snd (c k)))).
  - apply sum_ext.
    intros i Hi.
    rewrite sum_plus, !sum_scale.
    change (Cmod (x i) ^ 2 = fst (x i) * fst (times n Q c i) + snd (x i) * snd (times n Q c i)).
    unfold c.
    rewrite product_of_coordinates, squared_modulus by exact Hi.
    ring.
  - rewrite sum_swap.
    apply sum_ext.
    intros k _.
    rewrite (sum_ext _ _ _
      (fun i => fst (c k) * (Q i k * fst (x i)) + snd (c k) * (Q i k * snd (x i))))
      by (intros; ring).
    rewrite sum_plus, !sum_scale, squared_modulus.
    change (fst (c k) * fst (c k) + snd (c k) * snd (c k) = fst (c k) ^ 2 + snd (c k) ^ 2).
    ring.
Qed.

End Coordinates.
