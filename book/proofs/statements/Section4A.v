(* Section IV-A: consensus. *)

From MemoryConsensus Require Import Gain Roots.

(* These come last, so that no file of proofs can change what a word means here. *)
From MemoryConsensus Require Import Notation Model Formulas.
From Coquelicot Require Import Complex.
Local Open Scope R_scope.

(* Lemma 5: at any α and β, the network reaches consensus exactly when every root γ i k of the modes
   2 to n has a modulus below 1. The paper writes Ω_θ for the set of pairs (α, β) that reach
   consensus at depth θ. *)
Theorem lemma_5 : forall G λ α β θ γ,
  has_spectrum G λ ->
  (forall i, i ∈ [2, size G] -> has_roots α (1 - β * λ i) θ (γ i)) ->
  (reaches_consensus G α β θ <->
   forall i k, i ∈ [2, size G] -> k ∈ [1, θ + 1] -> Cmod (γ i k) < 1).
Proof.
  intros G λ α β θ γ [v basis] Hroots.
  split.
  - intros Hconsensus i k Hi Hk.
    apply (stability_gives_small_roots _ _ _ _ _ (Hroots i Hi)); [|exact Hk].
    now apply (consensus_gives_stable_modes G λ v).
  - intros Hsmall.
    apply (stable_modes_give_consensus G λ v basis).
    intros i Hi.
    apply (small_roots_give_stability _ _ _ _ (Hroots i Hi)).
    auto.
Qed.

(* The roots that Lemma 5 speaks of exist: each mode's trinomial has a full list of them. *)
Theorem trinomials_have_roots : forall G λ α β θ,
  exists γ, forall i, i ∈ [2, size G] -> has_roots α (1 - β * λ i) θ (γ i).
Proof.
  intros G λ α β θ.
  destruct (finite_choice (fun _ => RtoC 0) (size G) (fun i => has_roots α (1 - β * λ i) θ))
    as [γ Hγ]; [auto using roots_exist|].
  exists γ.
  intros i Hi.
  apply Hγ.
  lia.
Qed.

(* Stronger than Theorem 1: below the gain 2/λₙ, the network reaches consensus at every depth. *)
Theorem consensus_at_every_depth : forall G λ α β θ,
  has_spectrum G λ -> 0 <= α <= 1 -> 0 < β < 2 / λ (size G) ->
  reaches_consensus G α β θ.
Proof.
  intros G λ α β θ Hspectrum Hα Hβ.
  now apply (admissible_gain_gives_consensus G λ).
Qed.

(* Theorem 1: below the gain 2/λₙ, consensus at depth θ + 1 implies consensus at depth θ. *)
Theorem theorem_1 : forall G λ α β θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  reaches_consensus G α β (θ + 1) -> reaches_consensus G α β θ.
Proof.
  intros G λ α β θ Hspectrum Hα Hβ _.
  apply (consensus_at_every_depth G λ).
  all: auto.
  lra.
Qed.
