(* A graph is connected exactly when its Laplacian has the eigenbasis that the theorems use. The
   eigenvalues are unique, and the eigenvectors, scaled to length 1, give Lemma 1. *)

Require Import Classical.
From MemoryConsensus Require Export Graph Modes Rotations.
From MemoryConsensus Require Import SpectralTheorem.

Section Graph.
Variable G : network.
Local Notation n := (size G).

(** * The Laplacian's quadratic form *)

Lemma laplacian_symmetric i j : laplacian G i j = laplacian G j i.
Proof.
  unfold laplacian.
  split_on_tests; [now subst j|].
  now rewrite weight_symmetric.
Qed.

Let edge_term (x : vector) (i j : nat) : R := weight G i j * (x i - x j) ^ 2.

Lemma edge_term_nonnegative x i j : 0 <= edge_term x i j.
Proof.
  apply Rmult_le_pos; [apply weight_nonnegative|apply pow2_ge_0].
Qed.

(* Add the double sum for xᵀLx to the same sum with i and j exchanged. *)
Lemma form_by_edges x :
  2 * form n (laplacian G) x = ∑ i from 1 to n, ∑ j from 1 to n, edge_term x i j.
Proof.
  assert (Hrows : form n (laplacian G) x
                  = ∑ i from 1 to n, ∑ j from 1 to n, - x i * (weight G i j * (x j - x i))).
  { apply sum_ext.
    intros i Hi.
    change (image n (laplacian G) x i) with (dot G (laplacian G i) x).
    rewrite laplacian_row, sum_scale by exact Hi.
    ring. }
  replace (2 * _) with (form n (laplacian G) x + form n (laplacian G) x) by ring.
  rewrite Hrows at 1.
  rewrite sum_swap, Hrows, <- sum_plus.
  apply sum_ext.
  intros i _.
  rewrite <- sum_plus.
  apply sum_ext.
  intros j _.
  unfold edge_term.
  rewrite (weight_symmetric G j i).
  ring.
Qed.

Lemma laplacian_semidefinite x : 0 <= form n (laplacian G) x.
Proof.
  enough (0 <= 2 * form n (laplacian G) x) by lra.
  rewrite form_by_edges.
  auto using sum_nonnegative, edge_term_nonnegative.
Qed.

(* If xᵀLx is 0, so is each edge's term. *)
Lemma level_along_edge x i j :
  form n (laplacian G) x <= 0 -> i ∈ [1, n] -> j ∈ [1, n] -> 0 < weight G i j -> x j = x i.
Proof.
  intros Hnull Hi Hj Hedge.
  assert (Hterm : edge_term x i j <= 2 * form n (laplacian G) x).
  { rewrite form_by_edges.
    apply Rle_trans with (∑ k from 1 to n, edge_term x i k).
    1: apply (term_le_sum j _ _ _ Hj).
    2: apply (term_le_sum i _ _ (fun l => ∑ k from 1 to n, edge_term x l k) Hi).
    all: auto using sum_nonnegative, edge_term_nonnegative. }
  unfold edge_term in Hterm.
  assert (Hsquare : (x i - x j) ^ 2 <= 0) by nra.
  clear - Hsquare.
  nra.
Qed.

Lemma level_along_path x i j :
  form n (laplacian G) x <= 0 -> i ∈ [1, n] -> has_path G i j -> x j = x i.
Proof.
  intros Hnull Hi [edges [stop [<- [<- Hedges]]]].
  enough (stop edges ∈ [1, n] /\ x (stop edges) = x (stop O)) by tauto.
  induction edges as [|edges IH]; [easy|].
  destruct IH as [Hlast <-]; [auto|].
  destruct (Hedges edges (le_n _)) as [Hnext Hedge].
  auto using level_along_edge.
Qed.

(** * A connected graph has an eigenbasis *)

(* If xᵀLx were 0, then x would be constant, and so 0, since its entries sum to 0. *)
Lemma connected_form_is_positive x :
  connected G -> inner n (fun _ => 1) x = 0 -> 0 < inner n x x -> 0 < form n (laplacian G) x.
Proof.
  intros Hconnected Hsum Hlength.
  apply Rnot_le_lt.
  intros Hnull.
  enough (Hlevel : forall i, i ∈ [1, n] -> x i = x 1%nat * 1).
  { rewrite (inner_with_multiple n x _ _ _ Hlevel), inner_symmetric, Hsum in Hlength.
    lra. }
  intros i Hi.
  rewrite Rmult_1_r.
  destruct (Nat.eq_dec 1 i) as [<-|Hdistinct]; [reflexivity|].
  apply (level_along_path x 1 i Hnull); [|apply Hconnected].
  all: lia.
Qed.

(* Start the spectral theorem from the constant vector. *)
Theorem connected_has_spectrum : connected G -> exists λ, has_spectrum G λ.
Proof.
  intros Hconnected.
  pose proof (at_least_two_agents G) as Hsize.
  destruct (spectral_theorem n _ laplacian_symmetric laplacian_semidefinite (fun _ => 1) n)
    as [λ [v [[Heigen Hfamily Horder _] [Hzero Hconstant]]]].
  - pose proof (entry_le_inner n (fun _ => 1) 1 ltac:(lia)).
    lra.
  - intros i Hi.
    change (dot G (laplacian G i) (fun _ => 1) = 0).
    rewrite laplacian_row, sum_zero; [ring|intros; ring|exact Hi].
  - lia.
  - exists λ, v.
    split; [exact Heigen|apply Hfamily|apply Hfamily| |now rewrite Hconstant| |].
    + intros x.
      exists (fun l => inner n x (v l) / inner n (v l) (v l)).
      intros i.
      now apply full_family_spans.
    + split; [exact Hzero|].
      pose proof (proj1 Hfamily 2%nat ltac:(lia)) as Hlength.
      assert (Hform : 0 < form n (laplacian G) (v 2%nat)).
      { apply connected_form_is_positive; [exact Hconnected| |exact Hlength].
        rewrite <- Hconstant.
        apply Hfamily.
        all: lia. }
      unfold form in Hform.
      rewrite (inner_with_multiple n _ (λ 2%nat) (v 2%nat)) in Hform by (intros; apply Heigen; lia).
      nra.
    + intros k l Hk Hl.
      apply Horder.
      all: lia.
Qed.

Section Eigenbasis.
Variables (λ : nat -> R) (v : nat -> vector).
Hypothesis basis : eigenbasis G λ v.

Lemma eigenvalue_positive k : k ∈ [2, n] -> 0 < λ k.
Proof.
  intros Hk.
  apply Rlt_le_trans with (λ 2%nat); [apply basis|].
  apply (ascending _ _ _ basis).
  all: lia.
Qed.

Lemma eigenvalues_in_order k l : k ∈ [1, l] -> (l <= n)%nat -> λ k <= λ l.
Proof.
  intros Hk Hl.
  destruct (Nat.eq_dec k 1) as [->|Hlater]; [|apply (ascending _ _ _ basis); lia].
  destruct (Nat.eq_dec l 1) as [->|Hlater]; [lra|].
  rewrite (proj1 (spectral_gap _ _ _ basis)).
  apply Rlt_le, eigenvalue_positive.
  lia.
Qed.

(* Move L from x to the eigenvector. So x has no part along an eigenvector of another eigenvalue. *)
Lemma eigenvectors_overlap x value k :
  (forall i, i ∈ [1, n] -> dot G (laplacian G i) x = value * x i) -> k ∈ [1, n] ->
  λ k = value \/ dot G (v k) x = 0.
Proof.
  intros Hx Hk.
  pose proof (image_symmetric n _ laplacian_symmetric (v k) x) as Hmoved.
  rewrite (inner_with_multiple n (v k) value x) in Hmoved by exact Hx.
  rewrite (inner_with_multiple n x (λ k) (v k)) in Hmoved by (intros; now apply basis).
  rewrite (inner_symmetric n x) in Hmoved.
  destruct (Req_dec (dot G (v k) x) 0) as [Hzero|Hnonzero]; [now right|left].
  now apply Rmult_eq_reg_r with (dot G (v k) x).
Qed.

(** * Only a connected graph has an eigenbasis *)

Lemma path_extends i j k : has_path G i j -> k ∈ [1, n] -> 0 < weight G j k -> has_path G i k.
Proof.
  intros [edges [stop [<- [<- Hedges]]]] Hk Hedge.
  exists (S edges), (fun s => if s =? S edges then k else stop s).
  split; [reflexivity|split; [now rewrite Nat.eqb_refl|]].
  intros s Hs.
  split_on_tests; [now replace s with edges by lia|].
  apply Hedges.
  lia.
Qed.

(* Only the first eigenvalue is 0. *)
Lemma null_vector_is_constant x i :
  (forall j, j ∈ [1, n] -> dot G (laplacian G j) x = 0 * x j) -> i ∈ [1, n] ->
  x i = coordinate G v 1 x.
Proof.
  intros Hnull Hi.
  rewrite (expansion G λ v basis x i Hi), (combination_splits G λ v basis), sum_zero; [ring| |easy].
  intros k Hk.
  unfold coordinate.
  pose proof (eigenvalue_positive k Hk).
  destruct (eigenvectors_overlap x 0 k Hnull) as [Hzero| ->]; [lia|lra|lra].
Qed.

(* L sends to 0 the vector that is 1 at the agents that i reaches, and 0 at the others. *)
Theorem eigenbasis_gives_connected : connected G.
Proof.
  intros i j Hi Hj _.
  destruct (finite_choice 0 n (fun k value => value = 1 /\ has_path G i k \/
                                              value = 0 /\ ~ has_path G i k)) as [x Hx].
  { intros k _.
    destruct (classic (has_path G i k)); [exists 1|exists 0].
    all: tauto. }
  assert (Hnull : forall k, k ∈ [1, n] -> dot G (laplacian G k) x = 0 * x k).
  { intros k Hk.
    rewrite laplacian_row, sum_zero; [ring| |exact Hk].
    intros l Hl.
    destruct (weight_nonnegative G k l) as [Hedge|<-]; [|ring].
    pose proof (path_extends i k l) as Hforward.
    pose proof (path_extends i l k) as Hback.
    rewrite weight_symmetric in Hback.
    destruct (Hx k Hk) as [[-> Hto_k]|[-> Hto_k]], (Hx l Hl) as [[-> Hto_l]|[-> Hto_l]].
    all: tauto || ring. }
  pose proof (null_vector_is_constant x i Hnull Hi) as Hat_i.
  pose proof (null_vector_is_constant x j Hnull Hj) as Hat_j.
  destruct (Hx j Hj) as [[_ Hpath]|[Hzero _]]; [exact Hpath|].
  destruct (Hx i Hi) as [[Hone _]|[_ Hno_path]]; [lra|].
  destruct Hno_path.
  now exists O, (fun _ => i).
Qed.

(** * Lemma 1 *)

(* The paper's Q: its column k is eigenvector k, scaled to length 1. *)
Definition unit_eigenvectors : matrix := fun i k => / sqrt (dot G (v k) (v k)) * v k i.
Local Notation Q := unit_eigenvectors.

Lemma scaled_product k a b :
  k ∈ [1, n] ->
  / sqrt (dot G (v k) (v k)) * a * (/ sqrt (dot G (v k) (v k)) * b) = a / dot G (v k) (v k) * b.
Proof.
  intros Hk%(positive_length _ _ _ basis).
  rewrite <- (sqrt_sqrt (dot G (v k) (v k))) at 3 by lra.
  field.
  now apply Rgt_not_eq, sqrt_lt_R0.
Qed.

(* The columns are orthogonal by definition, and the rows because the columns span. *)
Lemma unit_eigenvectors_are_orthogonal : orthogonal_matrix n Q.
Proof.
  intros k l Hk Hl.
  unfold Q.
  split.
  - set (scale m := / sqrt (dot G (v m) (v m))).
    rewrite (sum_ext _ _ _ (fun i => scale k * scale l * (v k i * v l i)))
      by (intros; unfold scale; ring).
    rewrite sum_scale.
    fold (dot G (v k) (v l)).
    unfold identity.
    split_on_tests; [subst l|rewrite (orthogonal _ _ _ basis) by assumption; ring].
    transitivity (scale k * 1 * (scale k * dot G (v k) (v k))); [ring|].
    unfold scale.
    rewrite scaled_product by exact Hk.
    field.
    now apply (length_nonzero G λ v).
  - rewrite identity_symmetric.
    change (identity l k) with (unit_at k l).
    rewrite (expansion G λ v basis (unit_at k) l Hl).
    apply sum_ext.
    intros m Hm.
    now rewrite scaled_product, coordinate_of_unit.
Qed.

Lemma laplacian_scales_columns : scales_columns n (laplacian G) Q λ.
Proof.
  intros i k Hi Hk.
  change (inner n (laplacian G i) (fun j => Q j k) = λ k * Q i k).
  rewrite (inner_with_multiple n _ (/ sqrt (dot G (v k) (v k))) (v k)) by reflexivity.
  change (inner n) with (dot G).
  rewrite (eigenvector _ _ _ basis) by assumption.
  unfold Q.
  ring.
Qed.

(* Subtracting the mean removes the first eigenvector, and leaves the others as they are. *)
Lemma Ψ_scales_columns : scales_columns n (Ψ G) Q (fun k => if k =? 1 then 0 else 1).
Proof.
  intros i k Hi Hk.
  unfold Ψ.
  rewrite (sum_ext _ _ _ _ (fun j _ => Rmult_minus_distr_r _ _ _)).
  rewrite sum_minus, sum_identity, sum_scale by exact Hi.
  unfold Q.
  rewrite sum_scale.
  split_on_tests.
  - subst k.
    rewrite (sum_ext _ _ _ _ (first_is_constant _ _ _ basis)), sum_constant.
    rewrite (first_is_constant _ _ _ basis) by exact Hi.
    generalize (/ sqrt (dot G (v 1%nat) (v 1%nat))).
    intros scale.
    field.
    apply not_0_INR.
    lia.
  - rewrite (entries_sum_to_zero G λ v basis) by lia.
    ring.
Qed.

(* The form is the sum of λ k times the square of entry k. *)
Lemma modes_are_positive_definite M :
  (forall k l, k ∈ [1, n] -> l ∈ [1, n] -> M k l = diagonal λ k l) -> positive_definite 2 n M.
Proof.
  intros HM x [k [Hk Hnonzero]].
  rewrite (sum_ext _ _ _ (fun l => λ l * (x l)²)).
  - rewrite <- (sum_zero 2 n (fun _ => 0)) at 1 by reflexivity.
    apply (sum_lt k); [exact Hk| |intros l Hl].
    + auto using Rmult_lt_0_compat, eigenvalue_positive, Rsqr_pos_lt.
    + auto using Rmult_le_pos, Rlt_le, eigenvalue_positive, Rle_0_sqr.
  - intros l Hl.
    rewrite (sum_ext _ _ _ (fun m => identity l m * (λ l * (x l * x m)))).
    + now rewrite sum_identity.
    + intros m Hm.
      rewrite HM, diagonal_as_identity by lia.
      ring.
Qed.

End Eigenbasis.

(** * The eigenvalues are unique *)

(* Parseval's identity: the squared cosines between x and the eigenvectors add up to 1. *)
Definition squared_cosine (x y : vector) : R := dot G x y ^ 2 / (dot G x x * dot G y y).

Lemma squared_cosines_add_up λ v x :
  eigenbasis G λ v -> 0 < dot G x x -> ∑ k from 1 to n, squared_cosine (v k) x = 1.
Proof.
  intros basis Hx.
  apply Rmult_eq_reg_r with (dot G x x); [|lra].
  rewrite Rmult_1_l, <- sum_scale_right.
  symmetry.
  rewrite (dot_ext G x x _ (expansion G λ v basis x)) at 1.
  unfold combination.
  rewrite dot_with_sum.
  apply sum_ext.
  intros k Hk.
  unfold squared_cosine, coordinate.
  replace (dot G x (v k)) with (dot G (v k) x) by apply inner_symmetric.
  field.
  split; [lra|now apply (length_nonzero G λ v)].
Qed.

(* Weight each pair of eigenvectors, one from each basis, by its squared cosine. Only pairs with the
   same eigenvalue have any weight. *)
Lemma spectra_have_equal_sums λ μ (f : R -> R) :
  has_spectrum G λ -> has_spectrum G μ -> ∑ k from 1 to n, f (λ k) = ∑ l from 1 to n, f (μ l).
Proof.
  intros [v Hv] [w Hw].
  transitivity (∑ k from 1 to n, ∑ l from 1 to n, f (λ k) * squared_cosine (w l) (v k)).
  - apply sum_ext.
    intros k Hk.
    rewrite sum_scale, (squared_cosines_add_up μ); [ring|exact Hw|now apply Hv].
  - rewrite sum_swap.
    apply sum_ext.
    intros l Hl.
    rewrite <- Rmult_1_r, <- (squared_cosines_add_up λ v (w l) Hv), <- sum_scale by now apply Hw.
    apply sum_ext.
    intros k Hk.
    unfold squared_cosine.
    replace (dot G (w l) (v k)) with (dot G (v k) (w l)) by apply inner_symmetric.
    rewrite (Rmult_comm (dot G (w l) (w l))).
    destruct (eigenvectors_overlap λ v Hv (w l) (μ l) k) as [-> | ->]; [|exact Hk|lra|lra].
    intros i.
    now apply Hw.
Qed.

(* Otherwise, more of the λ than of the μ would be at most λ k. *)
Lemma spectrum_is_no_lower λ μ k :
  has_spectrum G λ -> has_spectrum G μ -> k ∈ [1, n] -> μ k <= λ k.
Proof.
  intros Hλ Hμ Hk.
  apply Rnot_lt_le.
  intros Hlower.
  set (counts value := if Rle_dec value (λ k) then 1 else 0).
  apply (Rlt_not_eq _ _) with (2 := spectra_have_equal_sums μ λ counts Hμ Hλ).
  destruct Hλ as [v Hv], Hμ as [w Hw].
  unfold counts.
  apply (sum_lt k); [exact Hk|do 2 destruct Rle_dec; lra|].
  intros l Hl.
  destruct (le_lt_dec l k).
  1: pose proof (eigenvalues_in_order λ v Hv l k ltac:(lia) ltac:(lia)).
  2: pose proof (eigenvalues_in_order μ w Hw k l ltac:(lia) ltac:(lia)).
  all: do 2 destruct Rle_dec.
  all: lra.
Qed.

End Graph.
