(* The paths of two and three agents, which show that the theorems' hypotheses can be met. Their
   eigenvectors are not normalised, so the arithmetic stays rational. *)

From MemoryConsensus Require Export Graph Gain Balanced.
From Coquelicot Require Import Complex.
Local Open Scope R_scope.

(* Agents with consecutive numbers are joined, with weight 1. *)
Definition path_weight (i j : nat) : R := if i =? j + 1 then 1 else if j =? i + 1 then 1 else 0.

Definition path (n : nat) (enough : (2 <= n)%nat) : network.
Proof.
  refine {| size := n; weight := path_weight; at_least_two_agents := enough |}.
  all: intros.
  all: unfold path_weight.
  all: split_on_tests.
  all: lra.
Defined.

(* Walk up or down, one agent at a time. *)
Lemma path_is_connected n enough : connected (path n enough).
Proof.
  intros i j Hi Hj _.
  simpl in Hi, Hj.
  destruct (le_lt_dec i j).
  1: exists (j - i)%nat, (fun s => i + s)%nat.
  2: exists (i - j)%nat, (fun s => i - s)%nat.
  all: split; [lia|split; [lia|]].
  all: intros s Hs.
  all: simpl.
  all: split; [lia|].
  all: unfold path_weight.
  all: split_on_tests.
  all: lra.
Qed.

(* Goes through the values of a number that is known to be at most 3. *)
Ltac each_value i := destruct i as [|[|[|[|i]]]]; try lia.

(* Writes out every sum over a small network. *)
Ltac write_out := unfold dot, laplacian, sum_range; simpl; unfold path_weight; simpl.

(** * Two agents *)

Definition two_agents : network := path 2 (le_n 2).

Definition two_eigenvalues (k : nat) : R := if k =? 1 then 0 else 2.

Definition two_eigenvectors (k i : nat) : R := if k =? 1 then 1 else if i =? 1 then 1 else -1.

(* Each condition is checked entry by entry. *)
Lemma two_agents_spectrum : has_spectrum two_agents two_eigenvalues.
Proof.
  exists two_eigenvectors.
  unfold two_eigenvalues, two_eigenvectors.
  split.
  all: simpl size.
  - intros k i Hk Hi.
    each_value k.
    all: each_value i.
    all: write_out.
    all: lra.
  - intros k l Hk Hl Hdistinct.
    each_value k.
    all: each_value l.
    all: write_out.
    all: lra.
  - intros k Hk.
    each_value k.
    all: write_out.
    all: lra.
  - intros x.
    exists (fun k => if k =? 1 then (x 1%nat + x 2%nat) / 2 else (x 1%nat - x 2%nat) / 2).
    intros i Hi.
    each_value i.
    all: write_out.
    all: lra.
  - reflexivity.
  - simpl.
    lra.
  - intros k l Hk Hl.
    each_value k.
    each_value l.
    simpl.
    lra.
Qed.

Lemma two_agents_are_complete : complete_with_equal_weights two_agents.
Proof.
  exists 1.
  split; [lra|].
  simpl.
  intros i j Hi Hj Hdistinct.
  unfold path_weight.
  now split_on_tests.
Qed.

(** * Three agents *)

Definition three_agents : network := path 3 (le_S 2 2 (le_n 2)).

(* A vector of three entries. *)
Definition triple (first second third : R) (i : nat) : R :=
  if i =? 1 then first else if i =? 2 then second else third.

Definition three_eigenvalues : nat -> R := triple 0 1 3.

Definition three_eigenvectors (k : nat) : nat -> R :=
  if k =? 1 then triple 1 1 1 else if k =? 2 then triple 1 0 (-1) else triple 1 (-2) 1.

(* Each condition is checked entry by entry. *)
Lemma three_agents_spectrum : has_spectrum three_agents three_eigenvalues.
Proof.
  exists three_eigenvectors.
  unfold three_eigenvalues, three_eigenvectors, triple.
  split.
  all: simpl size.
  - intros k i Hk Hi.
    each_value k.
    all: each_value i.
    all: write_out.
    all: lra.
  - intros k l Hk Hl Hdistinct.
    each_value k.
    all: each_value l.
    all: write_out.
    all: lra.
  - intros k Hk.
    each_value k.
    all: write_out.
    all: lra.
  - intros x.
    exists (triple ((x 1%nat + x 2%nat + x 3%nat) / 3) ((x 1%nat - x 3%nat) / 2)
                   ((x 1%nat - 2 * x 2%nat + x 3%nat) / 6)).
    intros i Hi.
    unfold triple.
    each_value i.
    all: write_out.
    all: lra.
  - intros i Hi.
    now each_value i.
  - simpl.
    lra.
  - intros k l Hk Hl.
    each_value k.
    all: each_value l.
    all: simpl.
    all: lra.
Qed.

Lemma three_agents_rho α β θ ρ :
  0 <= α <= 1 -> 0 < β < 2 / 3 ->
  variance α (1 - β * 1) θ + variance α (1 - β * 3) θ = ρ -> has_rho three_agents α β θ ρ.
Proof.
  intros Hα Hβ <-.
  replace (_ + _) with (∑ k from 2 to 3, variance α (1 - β * three_eigenvalues k) θ).
  - now apply (rho_from_modes three_agents _ β three_agents_spectrum).
  - now rewrite sum_first, sum_one_term by lia.
Qed.

(* By Corollary 1, with φ = ½ and φ = −½. *)
Theorem three_agents_balanced :
  has_rho three_agents (1 / 2) (1 / 2) 1 (104 / 45) /\
  has_rho three_agents (1 / 2) (1 / 2) 2 (7 / 3) /\
  has_rho three_agents (1 / 2) (1 / 2) 3 (1448 / 627).
Proof.
  split; [|split].
  all: apply three_agents_rho.
  all: try lra.
  all: rewrite !variance_is_ϖ by (lra || lia).
  all: unfold ϖ.
  all: do 2 (destruct Req_EM_T; [lra|]).
  all: unfold fraction_H, fraction_F, fraction_G.
  all: simpl.
  all: field.
Qed.

(* By Theorem 2, with φ = ¾ and φ = ¼. Unlike α = ½, this tells α from 1 − α, and from β. *)
Theorem three_agents_unbalanced : has_rho three_agents (3 / 4) (1 / 4) 3 (30850240 / 11056023).
Proof.
  apply three_agents_rho.
  all: try lra.
  rewrite (variance_from_table _ (1 - 1 / 4 * 1) _ (triple (5184 / 6787) (4320 / 6787) 0)).
  1: rewrite (variance_from_table _ (1 - 1 / 4 * 3) _ (triple (64 / 1629) (32 / 1629) 0)).
  all: try (lra || lia).
  1: { unfold table_variance.
       do 2 (destruct Req_EM_T; [lra|]).
       unfold ζ, η, triple.
       simpl.
       field. }
  all: intros _ row Hrow.
  all: change (ι 3) with 2%nat in Hrow.
  all: each_value row.
  all: unfold sum_range, Γ, ξ, χ1, χ2, ψ, ζ, η, triple.
  all: simpl.
  all: field.
Qed.

(* At depth 1 the trinomial is a quadratic. Its roots are real at φ = ½, and complex at φ = −½. *)
Theorem three_agents_roots :
  exists γ, forall k, k ∈ [2, 3] -> has_roots (1 / 2) (1 - 1 / 2 * three_eigenvalues k) 1 (γ k).
Proof.
  exists (fun k m =>
    let sign := if m =? 1 then 1 else -1 in
    if k =? 2 then ((1 + sign * sqrt 17) / 8, 0) else (-1 / 8, sign * sqrt 15 / 8)).
  pose proof (sqrt_sqrt 17 ltac:(lra)).
  pose proof (sqrt_sqrt 15 ltac:(lra)).
  intros k Hk [real imaginary].
  unfold three_eigenvalues, triple.
  each_value k.
  all: apply injective_projections.
  all: simpl.
  all: lra.
Qed.
