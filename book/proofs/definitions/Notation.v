(* Sums and limits. R is the real numbers, nat is 0, 1, 2, ..., and "f x" is f(x). *)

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

(* Row i and column j of the identity matrix I. *)
Definition identity (i j : nat) : R := if i =? j then 1 else 0.
