(* Section III: the steady mean-square disagreement (12), and the H2 norm. *)

From MemoryConsensus Require Import SteadyVariance Frequency.

(* These come last, so that no file of proofs can change what a word means here. *)
From MemoryConsensus Require Import Notation Model Graph Noise Transfer.
Local Open Scope R_scope.

(* (12), and the remark below it: take a connected network that reaches consensus without noise, at
   any gain. Then one number ρ is the energy of the impulse responses, the squared H2 norm of
   Definition 2, and the steady mean-square disagreement under every white noise and from every
   history. *)
Theorem mean_square : forall G α β θ,
  connected G -> (1 <= θ)%nat -> reaches_consensus G α β θ ->
  exists ρ,
    has_rho G α β θ ρ /\
    (0 < α -> has_squared_norm (full_system G β) α θ ρ) /\
    forall Ω ω x, white_noise G Ω ω -> noisy_trajectory G α β θ Ω ω x ->
      has_steady_disagreement G Ω x ρ.
Proof.
  intros G α β θ [λ [v basis]]%connected_has_spectrum Hθ Hconsensus.
  exists (∑ k from 2 to size G, variance α (1 - β * λ k) θ).
  split; [|split].
  - now apply (rho_is_sum_of_variances G λ v).
  - intros Hα%Rgt_not_eq.
    now apply (full_norm G λ v α β θ basis Hconsensus).
  - intros Ω ω x Hwhite.
    now apply (steady_disagreement_is_sum_of_variances G λ v).
Qed.

(* The limit (12) has only one value. *)
Theorem steady_disagreement_is_unique : forall G Ω x ρ ρ',
  has_steady_disagreement G Ω x ρ -> has_steady_disagreement G Ω x ρ' -> ρ = ρ'.
Proof.
  exact steady_disagreement_unique.
Qed.

(* The update of the full system is the block I − βL of (11). *)
Theorem full_system_update : forall G β i j,
  i ∈ [1, size G] -> j ∈ [1, size G] ->
  update (full_system G β) i j = identity i j - β * laplacian G i j.
Proof.
  exact update_is_I_less_βL.
Qed.
