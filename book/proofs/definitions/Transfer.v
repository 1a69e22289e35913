(* The transfer matrix and its H2 norm: Definition 2, and the three systems of Lemma 6. *)

From Coquelicot Require Import Hierarchy RInt.
From MemoryConsensus Require Export Graph.
From Coquelicot Require Import Complex.
Open Scope R_scope.

(* Loading Coquelicot stops Coq from checking the layout of proofs; this starts it again. *)
Global Set Bullet Behavior "Strict Subproofs".

(* The systems (10), (13) and (14) have one form, with a vector of "width" entries for each time:
   x(t + 1) = α·update·x(t) + (1 − α)·update·x(t − θ) + ω(t), and ε(t) = output·x(t). *)
Record system := { width : nat; update : matrix; output : matrix }.

(* (10). Column j of the update is the protocol's local update of column j of I, so it is I − βL. *)
Definition full_system (G : network) (β : R) : system :=
  {| width := size G; update := fun i j => local_update G β (identity j) i; output := Ψ G |}.

(* (13), with the mean as its first coordinate and the modes as the others. *)
Definition rotated_system (G : network) (λ : nat -> R) (β : R) : system :=
  {| width := size G; update := diagonal (fun k => 1 - β * λ k); output := Ψ_bar |}.

(* (14), with the modes 2 to n alone. *)
Definition reduced_system (G : network) (λ : nat -> R) (β : R) : system :=
  {| width := size G - 1;
     update := diagonal (fun k => 1 - β * λ (k + 1)%nat);
     output := identity |}.

(* P 0, ..., P θ are the blocks of column j of (zI − Θ)⁻¹B, where Θ is (11) and B feeds the noise to
   the newest block. The two equations are the block rows of (zI − Θ)P = B, as in (32) and (33). *)
Definition resolvent_column (Σ : system) (α : R) (θ : nat) (z : C) (j : nat)
    (P : nat -> nat -> C) : Prop :=
  let updated s := times (width Σ) (update Σ) (P s) in
  forall i, i ∈ [1, width Σ] ->
    (forall s, (s < θ)%nat -> (z * P s i)%C = P (S s) i) /\
    (z * P θ i = RtoC α * updated θ i + RtoC (1 - α) * updated O i + RtoC (identity j i))%C.

(* T is the transfer matrix [0 output](zI − Θ)⁻¹B, from the noise to the errors. *)
Definition transfer_matrix (Σ : system) (α : R) (θ : nat) (z : C) (T : nat -> nat -> C) : Prop :=
  forall j, j ∈ [1, width Σ] ->
    exists P, resolvent_column Σ α θ z j P /\
      forall i, i ∈ [1, width Σ] -> T i j = times (width Σ) (output Σ) (P θ) i.

(* Definition 2: ‖T‖² is the mean over the frequencies υ of the trace of T*T, which is the sum of
   the squared moduli of T's entries. "is_RInt f a b A" says that A is the integral of f from a to
   b. At both ends z is 1, where the full system's zI − Θ has no inverse; they do not affect A. *)
Definition has_squared_norm (Σ : system) (α : R) (θ : nat) (ρ : R) : Prop :=
  exists T, (forall υ, 0 < υ < 2 * PI -> transfer_matrix Σ α θ (circle υ) (T υ)) /\
    is_RInt (fun υ => ∑ j from 1 to width Σ, ∑ i from 1 to width Σ, Cmod (T υ i j) ^ 2)
      0 (2 * PI) (2 * PI * ρ).
