(* From a network to its modes. In an eigenbasis each coordinate follows a rule of its own, so
   consensus is the stability of the modes 2 to n, and ρ is the sum of their variances. *)

From MemoryConsensus Require Export Covariance.

(* Row i of L, applied to x. *)
Lemma laplacian_row G x i :
  i ∈ [1, size G] ->
  dot G (laplacian G i) x = - (∑ j from 1 to size G, weight G i j * (x j - x i)).
Proof.
  intros Hi.
  set (diagonal := fun j => unit_at i j * laplacian G i i * x i).
  transitivity (∑ j from 1 to size G, (diagonal j - weight G i j * x j)).
  - apply sum_ext.
    intros j _.
    unfold diagonal, unit_at, laplacian.
    split_on_tests; [subst j; rewrite no_self_loop|].
    all: ring.
  - rewrite sum_minus, (sum_single i _ _ diagonal Hi).
    + rewrite (sum_ext _ _ _ _ (fun j _ => Rmult_minus_distr_l (weight G i j) (x j) (x i))).
      rewrite sum_minus, sum_scale_right.
      unfold diagonal, unit_at, laplacian.
      rewrite Nat.eqb_refl.
      change (fun k => weight G i k) with (weight G i).
      ring.
    + intros j _ Hj.
      unfold diagonal, unit_at.
      split_on_tests.
      ring.
Qed.

Lemma local_update_by_laplacian G β x i :
  i ∈ [1, size G] -> local_update G β x i = x i - β * dot G (laplacian G i) x.
Proof.
  intros Hi.
  rewrite laplacian_row by exact Hi.
  unfold local_update.
  ring.
Qed.

(** * ρ has only one value *)

(* The update reads no value outside the agents 1 to n. *)
Lemma local_update_ext G β x y i :
  (forall j, j ∈ [1, size G] -> x j = y j) -> i ∈ [1, size G] ->
  local_update G β x i = local_update G β y i.
Proof.
  intros Heq Hi.
  unfold local_update.
  rewrite (Heq i Hi).
  do 2 f_equal.
  apply sum_ext.
  intros j Hj.
  now rewrite Heq.
Qed.

Lemma squared_error_ext G x y :
  (forall i, i ∈ [1, size G] -> x i = y i) -> squared_error G x = squared_error G y.
Proof.
  intros Hsame.
  unfold squared_error.
  rewrite (sum_ext _ _ _ _ Hsame).
  apply sum_ext.
  intros i Hi.
  now rewrite Hsame.
Qed.

(* By induction on time: the history is given, and the protocol fixes each later value. *)
Lemma impulse_response_unique G α β θ j x y :
  impulse_response G α β θ j x -> impulse_response G α β θ j y ->
  forall t i, i ∈ [1, size G] -> x t i = y t i.
Proof.
  intros [Hx [Hx_rest Hx_impulse]] [Hy [Hy_rest Hy_impulse]] t.
  induction t as [t IH] using lt_wf_ind.
  intros i Hi.
  destruct (lt_eq_lt_dec t θ) as [[Hbefore| ->]|Hafter].
  - now rewrite Hx_rest, Hy_rest.
  - now rewrite Hx_impulse, Hy_impulse.
  - replace t with (t - 1 + 1)%nat by lia.
    rewrite Hx, Hy by lia.
    f_equal.
    all: f_equal.
    all: apply local_update_ext.
    all: try exact Hi.
    all: apply IH.
    all: lia.
Qed.

(* The impulse responses agree, and a series has only one sum. *)
Theorem rho_unique G α β θ ρ ρ' : has_rho G α β θ ρ -> has_rho G α β θ ρ' -> ρ = ρ'.
Proof.
  intros [energy [-> Henergy]] [energy' [-> Henergy']].
  apply sum_ext.
  intros j Hj.
  destruct (Henergy j Hj) as [x [Hx Hsum]].
  destruct (Henergy' j Hj) as [y [Hy Hsum']].
  apply (sums_to_unique _ _ _ Hsum).
  eapply sums_to_ext; [|exact Hsum'].
  intros t.
  now apply squared_error_ext, (impulse_response_unique G α β θ j).
Qed.

Section Eigenbasis.
Variables (G : network) (λ : nat -> R) (v : nat -> nat -> R).
Hypothesis basis : eigenbasis G λ v.

(** * Coordinates *)

(* The vector whose coordinates are c. *)
Definition combination (c : nat -> R) (i : nat) : R := ∑ k from 1 to size G, c k * v k i.

Definition coordinate (k : nat) (x : nat -> R) : R := dot G (v k) x / dot G (v k) (v k).

Lemma length_nonzero k : k ∈ [1, size G] -> dot G (v k) (v k) <> 0.
Proof.
  intros Hk.
  now apply Rgt_not_eq, (positive_length _ _ _ basis).
Qed.

Lemma dot_ext u x y : (forall i, i ∈ [1, size G] -> x i = y i) -> dot G u x = dot G u y.
Proof.
  intros Heq.
  apply sum_ext.
  intros i Hi.
  now rewrite Heq.
Qed.

(* Exchange the two sums. *)
Lemma dot_with_sum u first c :
  dot G u (fun i => ∑ k from first to size G, c k * v k i)
  = ∑ k from first to size G, c k * dot G u (v k).
Proof.
  apply sum_against_combination.
Qed.

(* Orthogonality leaves one term. *)
Lemma eigenvector_dot_sum first c k :
  (1 <= first)%nat -> k ∈ [first, size G] ->
  dot G (v k) (fun i => ∑ l from first to size G, c l * v l i) = c k * dot G (v k) (v k).
Proof.
  intros Hfirst Hk.
  rewrite dot_with_sum.
  apply (sum_single k _ _ (fun l => c l * dot G (v k) (v l)) Hk).
  intros l Hl Hother.
  rewrite (orthogonal _ _ _ basis) by lia.
  ring.
Qed.

(* Take the inner product with v k. *)
Lemma coordinate_of_combination x c k :
  (forall i, i ∈ [1, size G] -> x i = combination c i) -> k ∈ [1, size G] -> coordinate k x = c k.
Proof.
  intros Hx Hk.
  unfold coordinate.
  rewrite (dot_ext _ _ _ Hx).
  unfold combination.
  rewrite eigenvector_dot_sum by lia.
  field.
  now apply length_nonzero.
Qed.

(* The vector is some combination, and its coefficients must be the coordinates. *)
Lemma expansion x i : i ∈ [1, size G] -> x i = combination (fun k => coordinate k x) i.
Proof.
  intros Hi.
  destruct (spanning _ _ _ basis x) as [c Hc].
  rewrite Hc by exact Hi.
  apply sum_ext.
  intros k Hk.
  now rewrite (coordinate_of_combination x c).
Qed.

Lemma coordinate_of_unit k j :
  j ∈ [1, size G] -> coordinate k (unit_at j) = v k j / dot G (v k) (v k).
Proof.
  intros Hj.
  unfold coordinate.
  f_equal.
  unfold dot, unit_at.
  rewrite (sum_single j); [|exact Hj|intros i _ Hi].
  all: split_on_tests.
  all: ring.
Qed.

(* The other eigenvectors are orthogonal to the constant one. *)
Lemma entries_sum_to_zero k : k ∈ [2, size G] -> ∑ i from 1 to size G, v k i = 0.
Proof.
  intros Hk.
  rewrite <- (orthogonal _ _ _ basis 1 k) by lia.
  apply sum_ext.
  intros i Hi.
  rewrite (first_is_constant _ _ _ basis) by exact Hi.
  ring.
Qed.

Lemma combination_splits c i :
  i ∈ [1, size G] -> combination c i = c 1%nat + (∑ k from 2 to size G, c k * v k i).
Proof.
  intros Hi.
  unfold combination.
  rewrite sum_first, (first_is_constant _ _ _ basis) by lia.
  ring.
Qed.

(** * The protocol in coordinates *)

(* The local update multiplies coordinate k by 1 − βλ. *)
Lemma local_update_of_combination β c i :
  i ∈ [1, size G] ->
  local_update G β (combination c) i = combination (fun k => (1 - β * λ k) * c k) i.
Proof.
  intros Hi.
  rewrite local_update_by_laplacian by exact Hi.
  unfold combination.
  rewrite dot_with_sum, <- sum_scale, <- sum_minus.
  apply sum_ext.
  intros k Hk.
  rewrite (eigenvector _ _ _ basis) by assumption.
  ring.
Qed.

Lemma local_update_in_coordinates β x i :
  i ∈ [1, size G] ->
  local_update G β x i = combination (fun k => (1 - β * λ k) * coordinate k x) i.
Proof.
  intros Hi.
  rewrite (local_update_ext G β _ _ i (expansion x) Hi).
  now apply local_update_of_combination.
Qed.

(* The protocol is linear, so it holds for a sum if it holds term by term. *)
Lemma modes_make_trajectory α β θ y :
  (forall k, k ∈ [1, size G] -> mode_trajectory α (1 - β * λ k) θ (y k)) ->
  trajectory G α β θ (fun t => combination (fun k => y k t)).
Proof.
  intros Hy t i Ht Hi.
  rewrite !local_update_of_combination by exact Hi.
  unfold combination.
  rewrite <- !sum_scale, <- sum_plus.
  apply sum_ext.
  intros k Hk.
  rewrite (Hy k Hk t Ht).
  ring.
Qed.

(* Write the next state as a combination, and read off its coordinate k. *)
Lemma trajectory_makes_modes α β θ x k :
  trajectory G α β θ x -> k ∈ [1, size G] ->
  mode_trajectory α (1 - β * λ k) θ (fun t => coordinate k (x t)).
Proof.
  intros Hx Hk t Ht.
  apply (coordinate_of_combination _ (fun l =>
    α * (1 - β * λ l) * coordinate l (x t)
    + (1 - α) * (1 - β * λ l) * coordinate l (x (t - θ)%nat))); [|exact Hk].
  intros i Hi.
  rewrite Hx, !local_update_in_coordinates by assumption.
  unfold combination.
  rewrite <- !sum_scale, <- sum_plus.
  apply sum_ext.
  intros.
  ring.
Qed.

(** * Consensus *)

(* The constant mode cancels from a difference between agents, and the others die out. *)
Theorem stable_modes_give_consensus α β θ :
  (forall k, k ∈ [2, size G] -> mode_is_stable α (1 - β * λ k) θ) -> reaches_consensus G α β θ.
Proof.
  intros Hstable x Hx i j Hi Hj.
  apply tends_to_ext with (fun t => ∑ k from 2 to size G, (v k i - v k j) * coordinate k (x t)).
  - intros t.
    rewrite (expansion (x t) i Hi), (expansion (x t) j Hj), !combination_splits by assumption.
    rewrite (sum_ext _ _ (fun k => (v k i - v k j) * _)
      (fun k => coordinate k (x t) * v k i - coordinate k (x t) * v k j)) by (intros; ring).
    rewrite sum_minus.
    ring.
  - apply tends_to_zero_sum.
    intros k Hk.
    apply tends_to_zero_scale, (Hstable k Hk), trajectory_makes_modes; [exact Hx|lia].
Qed.

(* A coordinate other than the first depends only on the differences between agents. *)
Lemma coordinate_from_differences k x :
  k ∈ [2, size G] ->
  coordinate k x = ∑ i from 1 to size G, v k i / dot G (v k) (v k) * (x i - x 1%nat).
Proof.
  intros Hk.
  unfold coordinate.
  set (length := dot G (v k) (v k)).
  rewrite (sum_ext _ _ _ (fun i => v k i * x i * / length - v k i * (x 1%nat / length)))
    by (intros; unfold Rdiv; ring).
  rewrite sum_minus, !sum_scale_right, entries_sum_to_zero by exact Hk.
  unfold dot, Rdiv.
  ring.
Qed.

(* Start the network along eigenvector k alone. *)
Theorem consensus_gives_stable_modes α β θ k :
  reaches_consensus G α β θ -> k ∈ [2, size G] -> mode_is_stable α (1 - β * λ k) θ.
Proof.
  intros Hconsensus Hk y Hy.
  set (x := fun t => combination (fun l => if l =? k then y t else 0)).
  assert (Hx : trajectory G α β θ x).
  { apply (modes_make_trajectory α β θ (fun l t => if l =? k then y t else 0)).
    intros l _.
    split_on_tests; [now subst l|].
    intros t _.
    ring. }
  apply tends_to_ext with
    (fun t => ∑ i from 1 to size G, v k i / dot G (v k) (v k) * (x t i - x t 1%nat)).
  - intros t.
    rewrite <- coordinate_from_differences by exact Hk.
    rewrite (coordinate_of_combination (x t) _ k (fun i _ => eq_refl)) by lia.
    now rewrite Nat.eqb_refl.
  - apply tends_to_zero_sum.
    intros i Hi.
    apply tends_to_zero_scale, (Hconsensus x Hx).
    all: lia.
Qed.

(** * The metric *)

(* The mean is the first coordinate, and Pythagoras applies to the rest. *)
Lemma squared_error_of_combination c :
  squared_error G (combination c) = ∑ k from 2 to size G, c k ^ 2 * dot G (v k) (v k).
Proof.
  pose proof (at_least_two_agents G) as Hsize.
  set (error := fun i => ∑ k from 2 to size G, c k * v k i).
  assert (Hmean : (∑ j from 1 to size G, combination c j) / INR (size G) = c 1%nat).
  { rewrite (sum_ext _ _ _ _ (combination_splits c)), sum_plus, sum_constant, sum_swap, sum_zero.
    - field.
      apply not_0_INR.
      lia.
    - intros k Hk.
      rewrite sum_scale, entries_sum_to_zero by exact Hk.
      ring. }
  unfold squared_error.
  rewrite Hmean.
  transitivity (dot G error error).
  - apply sum_ext.
    intros i Hi.
    rewrite combination_splits by exact Hi.
    unfold error.
    ring.
  - unfold error at 2.
    rewrite dot_with_sum.
    apply sum_ext.
    intros k Hk.
    replace (dot G error (v k)) with (dot G (v k) error) by (apply sum_ext; intros; ring).
    unfold error.
    rewrite eigenvector_dot_sum by lia.
    ring.
Qed.

(* Each mode answers its own share of the impulse at agent j. *)
Definition network_response (α β : R) (θ j t : nat) : nat -> R :=
  combination (fun k => coordinate k (unit_at j) * response α (1 - β * λ k) θ t).

(* Each mode is at rest before the impulse, and then the shares add up to the impulse itself. *)
Lemma network_response_is_impulse_response α β θ j :
  impulse_response G α β θ j (network_response α β θ j).
Proof.
  split; [|split].
  - apply (modes_make_trajectory α β θ
      (fun k t => coordinate k (unit_at j) * response α (1 - β * λ k) θ t)).
    intros k _.
    apply scaled_trajectory, response_is_trajectory.
  - intros t i Ht _.
    apply sum_zero.
    intros k _.
    rewrite response_at_rest by exact Ht.
    ring.
  - intros i Hi.
    fold (unit_at j i).
    rewrite (expansion (unit_at j) i Hi).
    apply sum_ext.
    intros k _.
    rewrite response_at_impulse.
    ring.
Qed.

(* Agent j passes the share v k j² / |v k|² of its impulse's energy to mode k. Over all the agents,
   those shares add up to 1. *)
Theorem rho_is_sum_of_variances α β θ :
  reaches_consensus G α β θ ->
  has_rho G α β θ (∑ k from 2 to size G, variance α (1 - β * λ k) θ).
Proof.
  intros Hconsensus.
  set (share := fun j k => v k j * v k j / dot G (v k) (v k)).
  exists (fun j => ∑ k from 2 to size G, share j k * variance α (1 - β * λ k) θ).
  split.
  - rewrite sum_swap.
    apply sum_ext.
    intros k Hk.
    unfold share, Rdiv.
    rewrite !sum_scale_right.
    fold (dot G (v k) (v k)).
    field.
    apply length_nonzero.
    lia.
  - intros j Hj.
    exists (network_response α β θ j).
    split; [apply network_response_is_impulse_response|].
    apply sums_to_ext with
      (fun t => ∑ k from 2 to size G, share j k * response α (1 - β * λ k) θ t ^ 2).
    + intros t.
      unfold network_response.
      rewrite squared_error_of_combination.
      apply sum_ext.
      intros k Hk.
      rewrite coordinate_of_unit by exact Hj.
      unfold share.
      field.
      apply length_nonzero.
      lia.
    + apply sums_to_sum.
      intros k Hk.
      now apply sums_to_scale, variance_converges, consensus_gives_stable_modes.
Qed.

End Eigenbasis.
