(* The paper's main result, from a connected graph to the paper's own measure of robustness. *)

From MemoryConsensus Require Import Gain Spectrum SteadyVariance Section4BDepth.

(* These come last, so that no file of proofs can change what a word means here. *)
From MemoryConsensus Require Import Notation Model Graph Noise.
Local Open Scope R_scope.

(* Take any connected network under any white noise, and let x θ be a run of the protocol at depth
   θ. Each run has a steady mean-square disagreement ρ θ. That is least at the greatest depth if the
   gain is small, and at depth 1 if the gain is large. *)
Theorem main_result : forall G, connected G ->
  exists λ, has_spectrum G λ /\
  forall α β deepest Ω ω x,
    0 < α < 1 -> 0 < β < 2 / λ (size G) -> (1 <= deepest)%nat ->
    white_noise G Ω ω ->
    (forall θ, θ ∈ [1, deepest] -> noisy_trajectory G α β θ Ω ω (x θ)) ->
    exists ρ,
      (forall θ, θ ∈ [1, deepest] -> has_steady_disagreement G Ω (x θ) (ρ θ)) /\
      (β <= 1 / λ (size G) -> best_depth ρ deepest deepest) /\
      (1 / λ 2%nat <= β -> best_depth ρ deepest 1).
Proof.
  intros G [λ Hspectrum]%connected_has_spectrum.
  exists λ.
  split; [exact Hspectrum|].
  intros α β deepest Ω ω x Hα Hβ Hdeepest Hwhite Hx.
  set (ρ θ := ∑ k from 2 to size G, variance α (1 - β * λ k) θ).
  assert (Hρ : has_rho_by_depth G α β ρ).
  { intros θ _.
    now apply (rho_from_modes G λ β Hspectrum); [lra|..]. }
  pose proof (fun θ => corollary_2_best_depth G λ α β ρ deepest θ Hspectrum Hα Hβ Hρ) as Hbest.
  exists ρ.
  split; [|split].
  - intros θ Hθ.
    pose proof (admissible_gain_gives_consensus G λ β Hspectrum α ltac:(lra) Hβ θ) as Hconsensus.
    destruct Hspectrum as [v basis].
    now apply (steady_disagreement_is_sum_of_variances G λ v basis α β θ Ω ω), Hx.
  - split; [lia|].
    intros θ Hθ.
    now apply Hbest.
  - split; [lia|].
    intros θ Hθ.
    now apply Hbest.
Qed.
