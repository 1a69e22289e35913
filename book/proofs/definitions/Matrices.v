(* The words on matrices that Lemmas 1 and 6 use. *)

From MemoryConsensus Require Export ComplexNumbers.
From Coquelicot Require Import Complex.
Open Scope R_scope.

(* A matrix gives a number for each row and column. Both count from 1. *)
Definition matrix : Type := nat -> nat -> R.

(* The matrix with d 1, d 2, ... on its diagonal. *)
Definition diagonal (d : nat -> R) : matrix := fun i j => if i =? j then d i else 0.

(* UᵀU = UUᵀ = I, for a matrix of n rows and columns. *)
Definition orthogonal_matrix (n : nat) (U : matrix) : Prop :=
  forall k l, k ∈ [1, n] -> l ∈ [1, n] ->
    ∑ i from 1 to n, U i k * U i l = identity k l /\ ∑ i from 1 to n, U k i * U l i = identity k l.

(* UᵀMU, which is M in the coordinates that U's columns give. *)
Definition rotate (n : nat) (U M : matrix) : matrix :=
  fun k l => ∑ i from 1 to n, U i k * (∑ j from 1 to n, M i j * U j l).

(* The block of M from row and column first to last is positive definite: xᵀMx > 0 unless x = 0. *)
Definition positive_definite (first last : nat) (M : matrix) : Prop :=
  forall x, (exists k, k ∈ [first, last] /\ x k <> 0) ->
    0 < ∑ k from first to last, ∑ l from first to last, x k * M k l * x l.

(* Entry i of Mx, for a real matrix M and a complex vector x of n entries. *)
Definition times (n : nat) (M : matrix) (x : nat -> C) (i : nat) : C :=
  (∑ j from 1 to n, M i j * fst (x j), ∑ j from 1 to n, M i j * snd (x j)).
