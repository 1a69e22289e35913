(* The case of equality in Corollary 2: every φ is 0 exactly on a complete graph with equal weights,
   at the gain 1/λ₂. *)

From MemoryConsensus Require Export Gain.

Section Eigenbasis.
Variables (G : network) (λ : nat -> R) (v : nat -> nat -> R).
Hypothesis basis : eigenbasis G λ v.

(* Update the vector that is 1 at agent j. The protocol gives agent i the value β aᵢⱼ, while the
   modes give every agent the mean, 1/n. *)
Lemma vanishing_modes_fix_weights β i j :
  all_modes_vanish G λ β -> i ∈ [1, size G] -> j ∈ [1, size G] -> i <> j ->
  β * weight G i j = 1 / dot G (v 1%nat) (v 1%nat).
Proof.
  intros Hvanish Hi Hj Hdistinct.
  transitivity (local_update G β (unit_at j) i).
  - unfold local_update, unit_at.
    rewrite (sum_single j); [|exact Hj|intros l _ Hl].
    all: split_on_tests.
    all: ring.
  - rewrite (local_update_in_coordinates G λ v basis) by exact Hi.
    rewrite (combination_splits G λ v basis) by exact Hi.
    rewrite sum_zero.
    + rewrite coordinate_of_unit, (first_is_constant _ _ _ basis) by exact Hj.
      rewrite (proj1 (spectral_gap _ _ _ basis)).
      ring.
    + intros k Hk.
      rewrite (Hvanish k Hk).
      ring.
Qed.

(* On a vector whose entries sum to 0, L is multiplication by nw. *)
Lemma equal_weights_fix_eigenvalues w k :
  (forall i j, i ∈ [1, size G] -> j ∈ [1, size G] -> i <> j -> weight G i j = w) ->
  k ∈ [2, size G] -> λ k = INR (size G) * w.
Proof.
  intros Hweights Hk.
  apply Rmult_eq_reg_r with (dot G (v k) (v k)); [|apply (length_nonzero G λ v basis); lia].
  unfold dot.
  rewrite <- !sum_scale.
  apply sum_ext.
  intros i Hi.
  rewrite <- Rmult_assoc, <- (eigenvector _ _ _ basis), laplacian_row by lia.
  rewrite (sum_ext _ _ _ (fun j => w * (v k j - v k i))).
  - rewrite sum_scale, sum_minus, sum_constant, (entries_sum_to_zero G λ v basis) by exact Hk.
    ring.
  - intros j Hj.
    destruct (Nat.eq_dec i j) as [->|Hdistinct]; [ring|].
    now rewrite Hweights.
Qed.

End Eigenbasis.

(* Each direction is one of the two lemmas above, with 1 − βλ₂ = 0 to fix the gain. *)
Theorem modes_vanish_iff_complete G λ β :
  has_spectrum G λ ->
  all_modes_vanish G λ β <-> complete_with_equal_weights G /\ β = 1 / λ 2%nat.
Proof.
  intros [v basis].
  pose proof (at_least_two_agents G) as Hsize.
  destruct (spectral_gap _ _ _ basis) as [_ Hgap].
  split.
  - intros Hvanish.
    pose proof (Hvanish 2%nat ltac:(lia)) as Hsecond.
    pose proof (positive_length _ _ _ basis 1 ltac:(lia)) as Hlength.
    assert (Hβ : 0 < β) by nra.
    split; [|field_simplify_eq; lra].
    exists (1 / dot G (v 1%nat) (v 1%nat) / β).
    split; [repeat apply Rdiv_lt_0_compat; lra|].
    intros i j Hi Hj Hdistinct.
    rewrite <- (vanishing_modes_fix_weights G λ v basis β i j) by assumption.
    field.
    lra.
  - intros [[w [_ Hweights]] ->] k Hk.
    rewrite (equal_weights_fix_eigenvalues G λ v basis w k Hweights Hk).
    rewrite <- (equal_weights_fix_eigenvalues G λ v basis w 2 Hweights) by lia.
    field.
    lra.
Qed.
