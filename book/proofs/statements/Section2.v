(* Section II of arXiv:2605.29527: the preliminaries.

   Read "A -> B -> C" as "if A and B, then C", "/\" as "and", "\/" as "or", "<>" as "≠" and "~" as
   "not". "%nat" marks whole numbers, and "size G" is the number of agents n. Each other word is
   defined in the folder of definitions. The proofs here only gather what the other files prove. *)

From MemoryConsensus Require Import Spectrum Fractions.

(* These come last, so that no file of proofs can change what a word means here. *)
From MemoryConsensus Require Import Notation Matrices Model Graph Formulas.
Local Open Scope R_scope.

(* Above Lemma 1: a graph is connected exactly when its Laplacian has an eigenbasis with the
   eigenvalues 0 = λ 1 < λ 2 ≤ ... ≤ λ n. The graph determines those eigenvalues. *)
Theorem connected_spectrum : forall G,
  (connected G <-> exists λ, has_spectrum G λ) /\
  forall λ other, has_spectrum G λ -> has_spectrum G other ->
    forall k, k ∈ [1, size G] -> λ k = other k.
Proof.
  intros G.
  split; [split|].
  - apply connected_has_spectrum.
  - intros [λ [v basis]].
    exact (eigenbasis_gives_connected G λ v basis).
  - intros λ other Hλ Hother k Hk.
    apply Rle_antisym.
    all: now apply (spectrum_is_no_lower G).
Qed.

(* Lemma 1, (1) and (2): for a connected graph, one orthogonal matrix U gives both Ψ and L a first
   row and column of zeros. The rest of UᵀΨU is the identity, and that of UᵀLU is positive
   definite. *)
Theorem lemma_1 : forall G,
  connected G ->
  let n := size G in
  exists U, orthogonal_matrix n U /\
    let L_bar := rotate n U (laplacian G) in
    (forall k l, k ∈ [1, n] -> l ∈ [1, n] -> rotate n U (Ψ G) k l = Ψ_bar k l) /\
    (forall k, k ∈ [1, n] -> L_bar 1%nat k = 0 /\ L_bar k 1%nat = 0) /\
    positive_definite 2 n L_bar.
Proof.
  intros G [λ [v basis]]%connected_has_spectrum n.
  exists (unit_eigenvectors G v).
  pose proof (unit_eigenvectors_are_orthogonal G λ v basis) as HU.
  pose proof (fun k l => rotation_is_diagonal n _ HU _ _ k l (laplacian_scales_columns G λ v basis))
    as Hdiagonal.
  split; [exact HU|split; [|split]].
  - intros k l.
    now apply rotation_is_diagonal, (Ψ_scales_columns G λ).
  - intros k Hk.
    rewrite !Hdiagonal by lia.
    destruct (spectral_gap _ _ _ basis) as [Hzero _].
    unfold diagonal.
    split_on_tests.
    all: now subst.
  - now apply (modes_are_positive_definite G λ v).
Qed.

(* Lemma 2, (4) and (5): the order of the continued fractions. *)
Theorem lemma_2 : forall n τ, (1 <= n)%nat ->
  let F m := fraction_F m τ in
  let G m := fraction_G m τ in
  (0 < τ < 1 ->
     1 < G n < G (n + 1)%nat /\
     1 < F n /\ F n < G n < F (n + 1)%nat) /\
  (-1 < τ < 0 ->
     G (n + 1)%nat < G n < -1 /\
     F n < F (n + 1)%nat < G n).
Proof.
  intros n τ Hn.
  cbv beta zeta.
  rewrite Nat.add_1_r.
  split.
  all: intros Hτ.
  - pose proof (positive_fractions_interlace τ n Hτ Hn).
    pose proof (positive_fractions_interlace τ (S n) Hτ ltac:(lia)).
    lra.
  - pose proof (negative_fractions_interlace τ n Hτ Hn).
    lra.
Qed.
