(* Section IV-B, from Corollary 2: the best depth. The paper states the corollary for α = ½. *)

From MemoryConsensus Require Import Depth CompleteGraph Section4A.

(* These come last, so that no file of proofs can change what a word means here. *)
From MemoryConsensus Require Import Notation Model Formulas.
From Coquelicot Require Import Complex.
Local Open Scope R_scope.

(* Corollary 2, statement 1, for every α: memory of any depth is at least as good as none. *)
Theorem corollary_2_memory_helps : forall G λ α β ρ memoryless θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> has_rho G 1 β θ memoryless -> (1 <= θ)%nat ->
  ρ θ <= memoryless.
Proof.
  intros G λ α β ρ memoryless θ Hspectrum Hα Hβ Hρ Hmemoryless Hθ.
  exact (proj1 (memory_helps G λ α β Hspectrum Hα Hβ ρ Hρ θ θ memoryless Hθ Hmemoryless)).
Qed.

(* Corollary 2, statement 2, for every α: among even depths, deeper is at least as good. *)
Theorem corollary_2_even_depths : forall G λ α β ρ θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> (1 <= θ)%nat -> Nat.Even θ ->
  ρ (θ + 2)%nat <= ρ θ.
Proof.
  intros G λ α β ρ θ Hspectrum Hα Hβ Hρ Hθ Heven.
  apply (deeper_beats_even G λ α β Hspectrum Hα Hβ ρ Hρ θ); [exact Heven|lia].
Qed.

(* Corollary 2, statement 3, for every α: how an odd depth ranks with the next two, at a small gain
   and at a large one. *)
Theorem corollary_2_odd_depths : forall G λ α β ρ θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> Nat.Odd θ ->
  (β <= 1 / λ (size G) -> ρ (θ + 2)%nat <= ρ (θ + 1)%nat <= ρ θ) /\
  (1 / λ 2%nat <= β -> ρ θ <= ρ (θ + 2)%nat <= ρ (θ + 1)%nat).
Proof.
  intros G λ α β ρ θ Hspectrum Hα Hβ Hρ Hodd.
  pose proof (order_at_small_gain G λ α β Hspectrum Hα Hβ ρ Hρ θ) as Hsmall.
  pose proof (order_at_large_gain G λ α β Hspectrum Hα Hβ ρ Hρ θ) as Hlarge.
  unfold at_most_with_tie in Hsmall, Hlarge.
  split.
  all: intros Hgain.
  - specialize (Hsmall Hgain Hodd).
    tauto.
  - specialize (Hlarge Hgain Hodd).
    tauto.
Qed.

(* Corollary 2, statement 4, for every α: of the depths from 1 to the deepest allowed, the deepest
   is best at a small gain, and depth 1 is best at a large one. *)
Theorem corollary_2_best_depth : forall G λ α β ρ deepest θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> θ ∈ [1, deepest] ->
  (β <= 1 / λ (size G) -> ρ deepest <= ρ θ) /\
  (1 / λ 2%nat <= β -> ρ 1%nat <= ρ θ).
Proof.
  intros G λ α β ρ deepest θ Hspectrum Hα Hβ Hρ Hθ.
  split.
  all: intros Hgain.
  - destruct (Nat.eq_dec θ deepest) as [->|Hshallower]; [lra|].
    apply (small_gain_favours_depth G λ α β Hspectrum Hα Hβ ρ Hρ θ deepest Hgain).
    lia.
  - destruct (Nat.eq_dec θ 1) as [->|Hdeeper]; [lra|].
    apply (large_gain_favours_odd_and_shallow G λ α β Hspectrum Hα Hβ ρ Hρ 1 θ Hgain); [|lia].
    now exists O.
Qed.

(* Corollary 2, the case of equality, for every α: each single inequality of statements 1 to 3 is an
   equality exactly when the graph is complete, with equal weights, and β = 1/λ₂. *)
Theorem corollary_2_equality : forall G λ α β ρ memoryless θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> has_rho G 1 β θ memoryless -> (1 <= θ)%nat ->
  let tie := complete_with_equal_weights G /\ β = 1 / λ 2%nat in
  (ρ θ = memoryless <-> tie) /\
  (Nat.Even θ -> (ρ (θ + 2)%nat = ρ θ <-> tie)) /\
  (Nat.Odd θ -> β <= 1 / λ (size G) ->
     (ρ (θ + 1)%nat = ρ θ <-> tie) /\ (ρ (θ + 2)%nat = ρ (θ + 1)%nat <-> tie)) /\
  (Nat.Odd θ -> 1 / λ 2%nat <= β ->
     (ρ θ = ρ (θ + 2)%nat <-> tie) /\ (ρ (θ + 2)%nat = ρ (θ + 1)%nat <-> tie)).
Proof.
  intros G λ α β ρ memoryless θ Hspectrum Hα Hβ Hρ Hmemoryless Hθ.
  cbv zeta.
  rewrite <- (modes_vanish_iff_complete G λ β Hspectrum).
  split; [|split; [|split]].
  - exact (proj2 (memory_helps G λ α β Hspectrum Hα Hβ ρ Hρ θ θ memoryless Hθ Hmemoryless)).
  - intros Heven.
    apply (deeper_beats_even G λ α β Hspectrum Hα Hβ ρ Hρ θ); [exact Heven|lia].
  - intros Hodd Hgain.
    split.
    all: apply (order_at_small_gain G λ α β Hspectrum Hα Hβ ρ Hρ θ Hgain Hodd).
  - intros Hodd Hgain.
    split.
    all: apply (order_at_large_gain G λ α β Hspectrum Hα Hβ ρ Hρ θ Hgain Hodd).
Qed.

(* The whole of Corollary 2, for every α: statements 1 to 4, and then the case of equality. *)
Theorem corollary_2 : forall G λ α β ρ memoryless θ,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> has_rho G 1 β θ memoryless -> (1 <= θ)%nat ->
  let small_gain := β <= 1 / λ (size G) in
  let large_gain := 1 / λ 2%nat <= β in
  let tie := complete_with_equal_weights G /\ β = 1 / λ 2%nat in
  ρ θ <= memoryless /\
  (Nat.Even θ -> ρ (θ + 2)%nat <= ρ θ) /\
  (Nat.Odd θ ->
     (small_gain -> ρ (θ + 2)%nat <= ρ (θ + 1)%nat <= ρ θ) /\
     (large_gain -> ρ θ <= ρ (θ + 2)%nat <= ρ (θ + 1)%nat)) /\
  (forall deepest, (θ <= deepest)%nat ->
     (small_gain -> ρ deepest <= ρ θ) /\ (large_gain -> ρ 1%nat <= ρ θ)) /\
  (ρ θ = memoryless <-> tie) /\
  (Nat.Even θ -> (ρ (θ + 2)%nat = ρ θ <-> tie)) /\
  (Nat.Odd θ -> small_gain ->
     (ρ (θ + 1)%nat = ρ θ <-> tie) /\ (ρ (θ + 2)%nat = ρ (θ + 1)%nat <-> tie)) /\
  (Nat.Odd θ -> large_gain ->
     (ρ θ = ρ (θ + 2)%nat <-> tie) /\ (ρ (θ + 2)%nat = ρ (θ + 1)%nat <-> tie)).
Proof.
  intros G λ α β ρ memoryless θ Hspectrum Hα Hβ Hρ Hmemoryless Hθ.
  cbv zeta.
  split; [|split; [|split; [|split]]].
  - exact (corollary_2_memory_helps G λ α β ρ memoryless θ Hspectrum Hα Hβ Hρ Hmemoryless Hθ).
  - exact (corollary_2_even_depths G λ α β ρ θ Hspectrum Hα Hβ Hρ Hθ).
  - exact (corollary_2_odd_depths G λ α β ρ θ Hspectrum Hα Hβ Hρ).
  - intros deepest Hdeepest.
    exact (corollary_2_best_depth G λ α β ρ deepest θ Hspectrum Hα Hβ Hρ (conj Hθ Hdeepest)).
  - exact (corollary_2_equality G λ α β ρ memoryless θ Hspectrum Hα Hβ Hρ Hmemoryless Hθ).
Qed.

(* After Corollary 2, for every α: at a large gain, no even depth beats any odd depth. *)
Theorem odd_beats_even : forall G λ α β ρ odd even,
  has_spectrum G λ -> 0 < α < 1 -> 1 / λ 2%nat <= β < 2 / λ (size G) ->
  has_rho_by_depth G α β ρ -> Nat.Odd odd -> Nat.Even even -> (1 <= even)%nat ->
  ρ odd <= ρ even.
Proof.
  intros G λ α β ρ odd even Hspectrum Hα Hlarge Hρ Hodd Heven Hpositive.
  pose proof (large_gain_is_admissible G λ β Hspectrum Hlarge) as Hβ.
  destruct (lt_eq_lt_dec odd even) as [[Hshallower| ->]|Hdeeper].
  - now apply (large_gain_favours_odd_and_shallow G λ α β Hspectrum Hα Hβ ρ Hρ odd even).
  - apply Rle_refl.
  - now apply (deeper_beats_even G λ α β Hspectrum Hα Hβ ρ Hρ even odd).
Qed.

(* The end of Section IV: with pure memory, at α = 0, every depth has the memoryless ρ. *)
Theorem pure_memory : forall G λ β θ,
  has_spectrum G λ -> 0 < β < 2 / λ (size G) ->
  let memoryless := ∑ i from 2 to size G, 1 / (1 - (1 - β * λ i) ^ 2) in
  has_rho G 0 β θ memoryless /\ has_rho G 1 β θ memoryless.
Proof.
  intros G λ β θ Hspectrum Hβ.
  split.
  all: apply (rho_from_modes G λ β Hspectrum); [lra|exact Hβ|].
  all: intros i _ Hφ.
  all: apply memoryless_variance.
  all: auto.
  all: lra.
Qed.

(* The end of Section IV: Lemma 5 still holds at α = 0. So does Theorem 1, because below the gain
   2/λₙ every depth reaches consensus. *)
Theorem pure_memory_consensus : forall G λ β θ,
  has_spectrum G λ ->
  (forall γ, (forall i, i ∈ [2, size G] -> has_roots 0 (1 - β * λ i) θ (γ i)) ->
     (reaches_consensus G 0 β θ <->
      forall i k, i ∈ [2, size G] -> k ∈ [1, θ + 1] -> Cmod (γ i k) < 1)) /\
  (0 < β < 2 / λ (size G) -> reaches_consensus G 0 β θ).
Proof.
  intros G λ β θ Hspectrum.
  split.
  - intros γ.
    now apply lemma_5.
  - apply consensus_at_every_depth; [exact Hspectrum|lra].
Qed.
