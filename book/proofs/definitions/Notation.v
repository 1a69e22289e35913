(* Sums, limits and matrices. R is the real numbers, nat is 0, 1, 2, ..., and "f x" is f(x). *)

Require Export Reals Arith.
Open Scope R_scope.

(* i is one of the whole numbers from a to b. *)
Notation "i ∈ [ a , b ]" := (a <= i <= b)%nat (at level 70, a at level 60, b at level 60).

(* f(first) + f(first + 1) + ..., with count terms. *)
Fixpoint add_up (f : nat -> R) (first count : nat) : R :=
  match count with
  | O => 0
  | S fewer => add_up f first fewer + f (first + fewer)%nat
  end.

(* f(first) + ... + f(last). *)
Definition sum_range (first last : nat) (f : nat -> R) : R := add_up f first (last + 1 - first).

(* The usual way to write that sum. *)
Notation "∑ i 'from' first 'to' last , term" := (sum_range first last (fun i => term))
  (at level 45, i name, first at level 60, last at level 60, term at level 45).

(* The sequence u converges to this limit. Rabs is the absolute value. *)
Definition tends_to (u : nat -> R) (limit : R) : Prop :=
  forall ε, 0 < ε -> exists T, forall t, (T <= t)%nat -> Rabs (u t - limit) < ε.

(* The series u(0) + u(1) + ... converges to this total. *)
Definition sums_to (u : nat -> R) (total : R) : Prop :=
  tends_to (fun T => ∑ t from 0 to T, u t) total.

(* A matrix gives a number for each row and column. Both count from 1. *)
Definition matrix : Type := nat -> nat -> R.

(* The identity matrix I. *)
Definition identity (i j : nat) : R := if i =? j then 1 else 0.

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
