(* The hypotheses can be met, so no theorem is true merely because it applies to nothing. *)

From MemoryConsensus Require Import Examples ExampleNoise SteadyVariance.

(* These come last, so that no file of proofs can change what a word means here. *)
From MemoryConsensus Require Import Notation Model Graph Noise Formulas.
Local Open Scope R_scope.

(* The path of three agents has the eigenvalues 0, 1 and 3, and these exact values of ρ. The numbers
   after G are α, β, θ and ρ. The last line gives the roots that Lemma 5 asks for, at depth 1. *)
Theorem three_agent_example : exists G λ,
  size G = 3%nat /\ weight G 1 2 = 1 /\ weight G 2 3 = 1 /\ weight G 1 3 = 0 /\
  connected G /\ has_spectrum G λ /\ λ 2%nat = 1 /\ λ 3%nat = 3 /\
  has_rho G (1 / 2) (1 / 2) 1 (104 / 45) /\
  has_rho G (1 / 2) (1 / 2) 2 (7 / 3) /\
  has_rho G (1 / 2) (1 / 2) 3 (1448 / 627) /\
  has_rho G (3 / 4) (1 / 4) 3 (30850240 / 11056023) /\
  exists γ, forall i, i ∈ [2, 3] -> has_roots (1 / 2) (1 - 1 / 2 * λ i) 1 (γ i).
Proof.
  exists three_agents, three_eigenvalues.
  destruct three_agents_balanced as [Hdepth_1 [Hdepth_2 Hdepth_3]].
  pose proof three_agents_unbalanced.
  pose proof three_agents_spectrum.
  pose proof three_agents_roots.
  pose proof (path_is_connected 3 _ : connected three_agents).
  now repeat apply conj.
Qed.

(* Corollary 2 calls a gain large if 1/λ₂ ≤ β < 2/λₙ, and on the path of three agents no gain is
   large. A network of two agents shows that this hypothesis can be met. At β = 1/λ₂, the same
   network also meets the corollary's condition for equality. *)
Theorem two_agent_example : exists G λ,
  size G = 2%nat /\ has_spectrum G λ /\ complete_with_equal_weights G /\
  0 < 1 / λ 2%nat < 2 / λ (size G).
Proof.
  exists two_agents, two_eigenvalues.
  split; [reflexivity|].
  split; [exact two_agents_spectrum|].
  split; [exact two_agents_are_complete|].
  unfold two_eigenvalues.
  simpl.
  lra.
Qed.

(* Every network has a white noise. *)
Theorem white_noise_example : forall G, exists Ω ω, white_noise G Ω ω.
Proof.
  intros G.
  exists random_angle, (waves G).
  apply waves_are_white.
Qed.

(* Every noise drives a trajectory from every history. *)
Theorem noisy_trajectory_exists : forall G α β θ Ω ω history,
  exists x, noisy_trajectory G α β θ Ω ω x /\ forall o t, (t <= θ)%nat -> x o t = history t.
Proof.
  exact noisy_trajectory_from.
Qed.
