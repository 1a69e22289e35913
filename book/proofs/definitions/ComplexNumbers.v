(* The few words for complex numbers that Coquelicot does not supply. *)

From MemoryConsensus Require Export Notation.
From Coquelicot Require Import Complex.
Open Scope R_scope.

(* Loading Coquelicot stops Coq from checking the layout of proofs; this starts it again. *)
Global Set Bullet Behavior "Strict Subproofs".

(* γ to the power n. C is the complex numbers. *)
Fixpoint complex_power (γ : C) (n : nat) : C :=
  match n with
  | O => RtoC 1
  | S m => (γ * complex_power γ m)%C
  end.

(* (γ − root 1) ⋯ (γ − root count). *)
Fixpoint product_of_factors (root : nat -> C) (count : nat) (γ : C) : C :=
  match count with
  | O => RtoC 1
  | S fewer => ((γ - root count) * product_of_factors root fewer γ)%C
  end.

(* The point exp(jυ) of the unit circle. A complex number is a pair: its real and imaginary part. *)
Definition circle (υ : R) : C := (cos υ, sin υ).
