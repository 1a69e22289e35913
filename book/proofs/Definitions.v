(* The model of arXiv:2605.29527. Numbers in round brackets are the paper's equations.

   Coq checks the proofs, but only a reader can check that these definitions say what the paper
   says. R is the real numbers, nat is 0, 1, 2, ..., and "f x" is f(x). *)

Require Export Reals Arith.
Open Scope R_scope.

(** * Notation *)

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
  nonzero : forall k, k ∈ [1, size G] -> 0 < dot G (v k) (v k);
  spanning : forall x, exists c, forall i, i ∈ [1, size G] ->
    x i = ∑ k from 1 to size G, c k * v k i;
  first_is_constant : forall i, i ∈ [1, size G] -> v 1%nat i = 1;
  spectral_gap : λ 1%nat = 0 /\ 0 < λ 2%nat;
  ascending : forall k l, k ∈ [2, size G] -> l ∈ [k, size G] -> λ k <= λ l
}.

(* Every connected graph has such a basis, by the paper's Lemma 1, (1) and (2), and the spectral
   theorem. That fact is not proved here: the theorems take the basis as a hypothesis. *)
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
   That it equals the steady variance (12) and the frequency integral is not proved here. *)
Definition has_rho (G : network) (α β : R) (θ : nat) (ρ : R) : Prop :=
  exists energy : nat -> R,
    ρ = ∑ j from 1 to size G, energy j /\
    forall j, j ∈ [1, size G] ->
      exists x, impulse_response G α β θ j x /\ sums_to (fun t => squared_error G (x t)) (energy j).

(* ρ θ is the metric at depth θ, for every depth from 1. *)
Definition has_rho_by_depth (G : network) (α β : R) (ρ : nat -> R) : Prop :=
  forall θ, (1 <= θ)%nat -> has_rho G α β θ (ρ θ).

(** * One mode: Section IV-B *)

(* One coordinate of (14) without noise, where φ = 1 − βλ. *)
Definition mode_trajectory (α φ : R) (θ : nat) (y : nat -> R) : Prop :=
  forall t, (θ <= t)%nat -> y (t + 1)%nat = α * φ * y t + (1 - α) * φ * y (t - θ)%nat.

(* The squares of the mode's response to a unit impulse sum to h. *)
Definition mode_has_variance (α φ : R) (θ : nat) (h : R) : Prop :=
  exists y, mode_trajectory α φ θ y /\ (forall t, (t < θ)%nat -> y t = 0) /\ y θ = 1 /\
    sums_to (fun t => y t ^ 2) h.
