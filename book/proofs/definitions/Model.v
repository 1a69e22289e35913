(* The model of arXiv:2605.29527. Numbers in round brackets are the paper's equations.

   Coq checks the proofs, but only a reader can check that these definitions say what the paper
   says. *)

From MemoryConsensus Require Export Notation.

(** * The network: Section II *)

(* A weighted undirected graph on the agents 1, ..., n. Its size is n, and its weights are aᵢⱼ. *)
Record network := {
  size : nat;
  weight : nat -> nat -> R;
  at_least_two_agents : (2 <= size)%nat;
  weight_symmetric : forall i j, weight i j = weight j i;
  weight_nonnegative : forall i j, 0 <= weight i j;
  no_self_loop : forall i, weight i i = 0
}.

(* Row i and column j of the Laplacian L. *)
Definition laplacian (G : network) (i j : nat) : R :=
  if i =? j then ∑ k from 1 to size G, weight G i k else - weight G i j.

(* The inner product of two vectors that have one entry for each agent. *)
Definition dot (G : network) (x y : nat -> R) : R := ∑ i from 1 to size G, x i * y i.

(* v 1, ..., v n is an orthogonal basis of eigenvectors of L. The first is constant, and the
   eigenvalues are 0 = λ 1 < λ 2 ≤ ... ≤ λ n. The vectors need not have length 1. *)
Record eigenbasis (G : network) (λ : nat -> R) (v : nat -> nat -> R) : Prop := {
  eigenvector : forall k i, k ∈ [1, size G] -> i ∈ [1, size G] ->
    dot G (laplacian G i) (v k) = λ k * v k i;
  orthogonal : forall k l, k ∈ [1, size G] -> l ∈ [1, size G] -> k <> l -> dot G (v k) (v l) = 0;
  positive_length : forall k, k ∈ [1, size G] -> 0 < dot G (v k) (v k);
  spanning : forall x, exists c, forall i, i ∈ [1, size G] ->
    x i = ∑ k from 1 to size G, c k * v k i;
  first_is_constant : forall i, i ∈ [1, size G] -> v 1%nat i = 1;
  spectral_gap : λ 1%nat = 0 /\ 0 < λ 2%nat;
  ascending : forall k l, k ∈ [2, size G] -> l ∈ [k, size G] -> λ k <= λ l
}.

(* λ 1, ..., λ n are the eigenvalues of a connected graph, in order. The theorem connected_spectrum
   shows that exactly the connected graphs have such a list, and that each has only one. *)
Definition has_spectrum (G : network) (λ : nat -> R) : Prop := exists v, eigenbasis G λ v.

(* Every pair of agents is joined, and all the weights are the same. *)
Definition complete_with_equal_weights (G : network) : Prop :=
  exists w, 0 < w /\
    forall i j, i ∈ [1, size G] -> j ∈ [1, size G] -> i <> j -> weight G i j = w.

(** * The protocol: Section III *)

(* The paper's φᵢ, below (9), when the agents' values are x. *)
Definition local_update (G : network) (β : R) (x : nat -> R) (i : nat) : R :=
  x i + β * (∑ j from 1 to size G, weight G i j * (x j - x i)).

(* Equations (8) and (9) without noise. Our times start at 0, so we add θ to the paper's times. The
   history is then the states at the times 0 to θ, where the paper has −θ to 0. *)
Definition trajectory (G : network) (α β : R) (θ : nat) (x : nat -> nat -> R) : Prop :=
  forall t i, (θ <= t)%nat -> i ∈ [1, size G] ->
    x (t + 1)%nat i = α * local_update G β (x t) i + (1 - α) * local_update G β (x (t - θ)%nat) i.

(* From every history, the difference between any two agents tends to 0. *)
Definition reaches_consensus (G : network) (α β : R) (θ : nat) : Prop :=
  forall x, trajectory G α β θ x ->
    forall i j, i ∈ [1, size G] -> j ∈ [1, size G] -> tends_to (fun t => x t i - x t j) 0.

(** * The H2 metric ρ *)

(* εᵀε, where the consensus error εᵢ of (10) is xᵢ less the mean. INR n is n as a real number. *)
Definition squared_error (G : network) (x : nat -> R) : R :=
  let mean := (∑ j from 1 to size G, x j) / INR (size G) in
  ∑ i from 1 to size G, (x i - mean) ^ 2.

(* The network is at rest until one unit of noise reaches agent j, and has no noise afterwards. *)
Definition impulse_response (G : network) (α β : R) (θ j : nat) (x : nat -> nat -> R) : Prop :=
  trajectory G α β θ x /\
  (forall t i, (t < θ)%nat -> i ∈ [1, size G] -> x t i = 0) /\
  (forall i, i ∈ [1, size G] -> x θ i = if i =? j then 1 else 0).

(* The squared H2 norm in the time domain, as in (18) and (19), but of the whole system (10). The
   squared error after an impulse at agent j has a finite sum over all time, and ρ adds those sums.
   The theorem mean_square shows that it is the steady variance (12), and Definition 2's ‖T‖². *)
Definition has_rho (G : network) (α β : R) (θ : nat) (ρ : R) : Prop :=
  exists energy : nat -> R,
    ρ = ∑ j from 1 to size G, energy j /\
    forall j, j ∈ [1, size G] ->
      exists x, impulse_response G α β θ j x /\ sums_to (fun t => squared_error G (x t)) (energy j).

(* ρ θ is the metric at depth θ, for every depth from 1. *)
Definition has_rho_by_depth (G : network) (α β : R) (ρ : nat -> R) : Prop :=
  forall θ, (1 <= θ)%nat -> has_rho G α β θ (ρ θ).

(* Of the depths from 1 to the deepest allowed, none has a smaller ρ than θ. Depths may tie. *)
Definition best_depth (ρ : nat -> R) (deepest θ : nat) : Prop :=
  θ ∈ [1, deepest] /\ forall other, other ∈ [1, deepest] -> ρ θ <= ρ other.

(** * One mode: Section IV-B *)

(* One coordinate of (14) without noise, where φ = 1 − βλ. *)
Definition mode_trajectory (α φ : R) (θ : nat) (y : nat -> R) : Prop :=
  forall t, (θ <= t)%nat -> y (t + 1)%nat = α * φ * y t + (1 - α) * φ * y (t - θ)%nat.

(* The squares of the mode's response to a unit impulse sum to h. *)
Definition mode_has_variance (α φ : R) (θ : nat) (h : R) : Prop :=
  exists y, mode_trajectory α φ θ y /\ (forall t, (t < θ)%nat -> y t = 0) /\ y θ = 1 /\
    sums_to (fun t => y t ^ 2) h.
