(* The formulas that the statements mention: the paper's as printed, then the book's closed form.

   In Coq x / 0 is 0. So the case φ = 0 is set apart here, and the statements show that the
   denominators whose signs are not plain are never 0. *)

From MemoryConsensus Require Export Model ComplexNumbers.
From Coquelicot Require Import Complex.
Open Scope R_scope.

(** * Continued fractions: Section II *)

(* Definition 1: s(i) + r(i+1) / (s(i+1) + r(i+2) / ...), with this many fraction bars. *)
Fixpoint approximant (r s : nat -> R) (i bars : nat) : R :=
  match bars with
  | O => s i
  | S fewer => s i + r (S i) / approximant r s (S i) fewer
  end.

(* ℱₙ(τ) of Lemma 2. At n = 0 this gives 1, which is the paper's convention. *)
Definition fraction_F (n : nat) (τ : R) : R :=
  approximant (fun _ => -1) (fun i => if i =? n then 1 else 2 / τ) 0 n.

(* 𝒢ₙ(τ) of Lemma 2, with the paper's convention at n = 0. *)
Definition fraction_G (n : nat) (τ : R) : R :=
  if n =? 0 then 1 / τ
  else approximant (fun i => if i =? n then - τ else -1) (fun i => if i =? n then 1 else 2 / τ) 0 n.

(** * The characteristic roots: Section IV-A *)

(* 𝒫(θ, γ, λ), with φ for 1 − βλ. RtoC reads a real number as a complex one. *)
Definition trinomial (α φ : R) (θ : nat) (γ : C) : C :=
  (complex_power γ (θ + 1) - complex_power γ θ * RtoC (α * φ) - RtoC ((1 - α) * φ))%C.

(* root 1, ..., root (θ + 1) are the trinomial's roots, with their multiplicities. *)
Definition has_roots (α φ : R) (θ : nat) (root : nat -> C) : Prop :=
  forall γ, trinomial α φ θ γ = product_of_factors root (θ + 1) γ.

(** * Theorem 2 and Table I *)

(* The size of Γ. Division of whole numbers rounds down. *)
Definition ι (θ : nat) : nat := (θ + 1) / 2.

(* ζᵢ, below (15). *)
Definition ζ (α φ : R) : R := 2 * α * (1 - α) * φ ^ 2.

(* ηᵢ, below (15). *)
Definition η (α φ : R) : R := ((1 - α) ^ 2 + α ^ 2) * φ ^ 2 - 1.

(* ψᵢ, in the note to Table I. *)
Definition ψ (α φ : R) : R := α * ζ α φ * φ / η α φ - (1 - α) * φ.

(* The first χ in the note to Table I. *)
Definition χ1 (α φ : R) (θ : nat) : R :=
  if Nat.odd θ then (1 - 2 * α) / (1 - α) * φ - 1 else (1 - 2 * α) / (1 - α) * φ ^ 2 - 1.

(* The second χ in the note to Table I. *)
Definition χ2 (α φ : R) (θ : nat) : R :=
  if Nat.odd θ then α / (1 - α) else α * φ / (1 - α).

(* An entry of Γᵢ in Table I. Rows and columns count from 1. *)
Definition Γ (α φ : R) (θ row column : nat) : R :=
  if θ =? 1 then - ψ α φ - 1
  else if θ =? 2 then - ψ α φ * φ - 1
  else if row =? 1 then
    if column =? ι θ - 1 then α * φ
    else if column =? ι θ then - (1 - α) * ψ α φ * φ - 1
    else 0
  else if row =? ι θ then
    if column =? 1 then χ1 α φ θ
    else if column =? 2 then χ2 α φ θ
    else 0
  else
    if row + column =? ι θ then α * φ
    else if row + column =? ι θ + 1 then (1 - 2 * α) * φ ^ 2 - 1
    else if row + column =? ι θ + 2 then α * φ
    else 0.

(* An entry of ξᵢ in Table I. *)
Definition ξ (α φ : R) (θ row : nat) : R :=
  if θ =? 1 then α * φ / η α φ
  else if θ =? 2 then α * φ ^ 2 / η α φ
  else if row =? 1 then α * (1 - α) * φ ^ 2 / η α φ
  else 0.

(* (16): Γw = ξ. *)
Definition solves_table (α φ : R) (θ : nat) (w : nat -> R) : Prop :=
  forall row, row ∈ [1, ι θ] ->
    ∑ column from 1 to ι θ, Γ α φ θ row column * w column = ξ α φ θ row.

(* (24), one mode's share of (15), where w is the last component of the solution of (16).
   Req_EM_T asks whether two real numbers are equal. *)
Definition table_variance (α φ w : R) : R :=
  if Req_EM_T φ 0 then 1 else (-1 - ζ α φ * w) / η α φ.

(** * The explicit forms after Theorem 2 *)

(* μᵢ, in the proof of Theorem 2. *)
Definition μ (α φ : R) : R := (1 - α) * φ.

(* ρ is the sum over the modes of these fractions, none of whose denominators is 0. *)
Definition has_rho_as_fractions (G : network) (λ : nat -> R) (α β : R) (θ : nat)
    (numerator denominator : R -> R) : Prop :=
  let φ i := 1 - β * λ i in
  has_rho G α β θ (∑ i from 2 to size G, numerator (φ i) / denominator (φ i)) /\
  forall i, i ∈ [2, size G] -> denominator (φ i) <> 0.

(** * Corollary 1 *)

(* ℋ, below (26). *)
Definition fraction_H (θ : nat) (φ : R) : R :=
  if Nat.odd θ then fraction_F (ι θ - 1) φ else fraction_G (ι θ - 1) φ.

(* ϖ, below (26). The fractions are undefined at φ = 0, where the paper's proof takes ϖ = 1. *)
Definition ϖ (θ : nat) (φ : R) : R :=
  if Req_EM_T φ 0 then 1
  else (φ - 2 * fraction_H θ φ) / ((φ ^ 2 - 2) * fraction_H θ φ + φ).

(** * The closed form, which is not in the paper *)

(* The book's D. *)
Definition radical (α φ : R) : R := sqrt ((1 - φ ^ 2) * (1 - (2 * α - 1) ^ 2 * φ ^ 2)).

(* The book's p = q z^(θ+1), the only place where the depth appears. *)
Definition echo (α φ : R) (θ : nat) : R :=
  let a := α * φ in
  let b := (1 - α) * φ in
  let z := 2 * a / (1 + a ^ 2 - b ^ 2 + radical α φ) in
  let q := 2 * b / (1 + b ^ 2 - a ^ 2 + radical α φ) in
  q * z ^ (θ + 1).

(* The book's h. *)
Definition closed_variance (α φ : R) (θ : nat) : R :=
  1 / radical α φ * ((1 + echo α φ θ) / (1 - echo α φ θ)).
