(* The spectral theorem, for a symmetric matrix M with xᵀMx ≥ 0. Each eigenvector minimises xᵀMx
   among the unit vectors that are orthogonal to the earlier ones. A trace counts the dimensions. *)

Require Import Classical.
From MemoryConsensus Require Export Minimum.

Definition inner (n : nat) (x y : vector) : R := ∑ i from 1 to n, x i * y i.

(* The product Mx, where M i is row i of the matrix. *)
Definition image (n : nat) (M : nat -> vector) (x : vector) : vector := fun i => inner n (M i) x.

(* ax + by. *)
Definition mix (a : R) (x : vector) (b : R) (y : vector) : vector := fun i => a * x i + b * y i.

Section Space.
Variable n : nat.
Local Notation "x · y" := (inner n x y) (at level 35).

(** * The inner product *)

Lemma inner_symmetric x y : x · y = y · x.
Proof.
  apply sum_ext.
  intros.
  ring.
Qed.

Lemma inner_with_mix u a x b y : u · mix a x b y = a * (u · x) + b * (u · y).
Proof.
  unfold inner, mix.
  rewrite <- !sum_scale, <- sum_plus.
  apply sum_ext.
  intros.
  ring.
Qed.

Lemma inner_of_mix u a x b y : mix a x b y · u = a * (x · u) + b * (y · u).
Proof.
  now rewrite !(inner_symmetric _ u), inner_with_mix.
Qed.

Lemma inner_with_multiple u c x y : (forall i, i ∈ [1, n] -> y i = c * x i) -> u · y = c * (u · x).
Proof.
  intros Hy.
  unfold inner.
  rewrite <- sum_scale.
  apply sum_ext.
  intros i Hi.
  rewrite Hy by exact Hi.
  ring.
Qed.

(* Exchange the two sums. *)
Lemma inner_with_sum u a b c (v : nat -> vector) :
  u · (fun i => ∑ k from a to b, c k * v k i) = ∑ k from a to b, c k * (u · v k).
Proof.
  apply sum_against_combination.
Qed.

Lemma inner_nonnegative x : 0 <= x · x.
Proof.
  apply sum_nonnegative.
  intros i.
  apply Rle_0_sqr.
Qed.

Lemma entry_le_inner x i : i ∈ [1, n] -> x i * x i <= x · x.
Proof.
  intros Hi.
  apply (term_le_sum i 1 n (fun j => x j * x j) Hi).
  intros j _.
  apply Rle_0_sqr.
Qed.

Lemma no_length_no_entries x i : x · x <= 0 -> i ∈ [1, n] -> x i = 0.
Proof.
  intros Hlength Hi.
  pose proof (entry_le_inner x i Hi).
  nra.
Qed.

(** * Orthogonal vectors v 1, ..., v k *)

Definition perpendicular (v : nat -> vector) (k : nat) (x : vector) : Prop :=
  forall l, l ∈ [1, k] -> v l · x = 0.

Lemma mix_is_perpendicular v k a x b y :
  perpendicular v k x -> perpendicular v k y -> perpendicular v k (mix a x b y).
Proof.
  intros Hx Hy l Hl.
  rewrite inner_with_mix, Hx, Hy by exact Hl.
  ring.
Qed.

Definition orthogonal_family (v : nat -> vector) (k : nat) : Prop :=
  (forall l, l ∈ [1, k] -> 0 < v l · v l) /\
  forall l m, l ∈ [1, k] -> m ∈ [1, k] -> l <> m -> v l · v m = 0.

Section Family.
Variables (v : nat -> vector) (k : nat).
Hypothesis family : orthogonal_family v k.

(* Column j of the identity, less its projection on the family. *)
Definition residual (j : nat) : vector :=
  mix 1 (identity j) (-1) (fun i => ∑ l from 1 to k, v l j / (v l · v l) * v l i).

Lemma inner_with_residual u j :
  j ∈ [1, n] -> u · residual j = u j - (∑ l from 1 to k, v l j / (v l · v l) * (u · v l)).
Proof.
  intros Hj.
  unfold residual.
  rewrite inner_with_mix, inner_with_sum, (inner_symmetric u (identity j)).
  unfold inner at 1.
  rewrite sum_identity by exact Hj.
  ring.
Qed.

Lemma residual_is_perpendicular j : j ∈ [1, n] -> perpendicular v k (residual j).
Proof.
  intros Hj l Hl.
  rewrite inner_with_residual, (sum_single l); [|exact Hl| |exact Hj].
  - field.
    now apply Rgt_not_eq, family.
  - intros m Hm Hother.
    rewrite (proj2 family l m) by auto.
    ring.
Qed.

(* The trace of the projection is k. *)
Lemma residuals_count_dimensions : ∑ j from 1 to n, residual j · residual j = INR n - INR k.
Proof.
  rewrite (sum_ext _ _ _ (fun j => 1 - (∑ l from 1 to k, v l j * v l j * / (v l · v l)))).
  - rewrite sum_minus, sum_swap, sum_constant, (sum_ext _ _ _ (fun _ => 1)), sum_constant; [ring|].
    intros l Hl.
    rewrite sum_scale_right.
    now apply Rinv_r, Rgt_not_eq, family.
  - intros j Hj.
    rewrite inner_with_residual, sum_zero; [| |exact Hj].
    + unfold residual, mix, identity.
      rewrite Nat.eqb_refl, (sum_ext _ _ _ (fun l => v l j * v l j * / (v l · v l))); [ring|].
      intros l _.
      lra.
    + intros l Hl.
      rewrite (inner_symmetric (residual j)), residual_is_perpendicular by assumption.
      ring.
Qed.

Lemma room_for_another : (k < n)%nat -> exists x, perpendicular v k x /\ 0 < x · x.
Proof.
  intros Hk%lt_INR.
  apply NNPP.
  intros Hnone.
  pose proof residuals_count_dimensions as Htrace.
  rewrite sum_zero in Htrace; [lra|].
  intros j Hj.
  destruct (inner_nonnegative (residual j)) as [Hpositive|Hzero]; [|now symmetry].
  destruct Hnone.
  exists (residual j).
  auto using residual_is_perpendicular.
Qed.

(* With n vectors, every residual is 0. *)
Lemma full_family_spans x i :
  k = n -> i ∈ [1, n] -> x i = ∑ l from 1 to k, x · v l / (v l · v l) * v l i.
Proof.
  intros Hfull Hi.
  assert (Hlength : residual i · residual i <= 0).
  { replace 0 with (INR n - INR k) by (rewrite Hfull; ring).
    rewrite <- residuals_count_dimensions.
    apply (term_le_sum i _ _ (fun j => residual j · residual j) Hi).
    auto using inner_nonnegative. }
  assert (Hzero : x · residual i = 0).
  { apply sum_zero.
    intros j Hj.
    rewrite (no_length_no_entries _ j Hlength Hj).
    ring. }
  rewrite inner_with_residual in Hzero by exact Hi.
  rewrite (Rminus_diag_uniq _ _ Hzero).
  apply sum_ext.
  intros l _.
  lra.
Qed.

(* This is 0 on the unit vectors that are perpendicular to the family, and positive elsewhere. *)
Definition constraint (x : vector) : R :=
  (x · x + -1) * (x · x + -1) + (∑ l from 1 to k, (v l · x) * (v l · x)).

Lemma constraint_is_met x : constraint x <= 0 <-> perpendicular v k x /\ x · x = 1.
Proof.
  change (constraint x) with ((x · x + -1)² + inner k (fun l => v l · x) (fun l => v l · x)).
  set (products := fun l => v l · x).
  split.
  - intros Hmet.
    pose proof (Rle_0_sqr (x · x + -1)) as Hsquare.
    pose proof (sum_nonnegative 1 k _ (fun l => Rle_0_sqr (products l))) as Hsum.
    change (0 <= inner k products products) in Hsum.
    split; [|enough (x · x + -1 = 0) by lra; apply Rsqr_0_uniq; lra].
    intros l Hl.
    apply Rsqr_0_uniq, Rle_antisym; [|apply Rle_0_sqr].
    apply Rle_trans with (inner k products products); [|lra].
    apply (term_le_sum l 1 k (fun m => (products m)²) Hl).
    auto using Rle_0_sqr.
  - intros [Hperpendicular ->].
    unfold inner, Rsqr.
    rewrite sum_zero; [lra|].
    intros l Hl.
    unfold products.
    rewrite Hperpendicular by exact Hl.
    ring.
Qed.

End Family.

(** * One more eigenvector *)

Variable M : nat -> vector.
Hypothesis symmetric : forall i j, M i j = M j i.
Hypothesis semidefinite : forall x, 0 <= x · image n M x.

Lemma image_symmetric x y : x · image n M y = y · image n M x.
Proof.
  transitivity (x · (fun i => ∑ j from 1 to n, y j * M j i)).
  - apply sum_ext.
    intros i _.
    f_equal.
    apply sum_ext.
    intros j _.
    rewrite (symmetric i j).
    ring.
  - rewrite inner_with_sum.
    apply sum_ext.
    intros j _.
    now rewrite inner_symmetric.
Qed.

(* xᵀMx. *)
Definition form (x : vector) : R := x · image n M x.

Lemma form_of_mix a x b y :
  form (mix a x b y) = a * a * form x + 2 * a * b * (y · image n M x) + b * b * form y.
Proof.
  unfold form.
  rewrite inner_of_mix, !(image_symmetric _ (mix _ _ _ _)), !inner_of_mix, (image_symmetric x y).
  ring.
Qed.

Lemma scale_to_unit v k x :
  perpendicular v k x -> 0 < x · x -> exists y, constraint v k y <= 0 /\ form x = form y * (x · x).
Proof.
  intros Hx Hpositive.
  pose proof (sqrt_lt_R0 _ Hpositive) as Hroot.
  pose proof (sqrt_sqrt _ (inner_nonnegative x)) as Hsquare.
  set (length := sqrt (x · x)) in *.
  exists (mix (/ length) x 0 x).
  rewrite constraint_is_met, form_of_mix, inner_of_mix, !inner_with_mix, <- Hsquare.
  split; [split; [now apply mix_is_perpendicular|]|].
  all: field.
  all: lra.
Qed.

(* Weierstrass's theorem gives the least form on the unit vectors, and the others are multiples. *)
Lemma least_form_exists v k :
  orthogonal_family v k -> (k < n)%nat ->
  exists x, perpendicular v k x /\ x · x = 1 /\
    forall y, perpendicular v k y -> form x * (y · y) <= form y.
Proof.
  intros Hfamily Hk.
  destruct (minimum_exists n form (constraint v k) 1) as [x [Hx Hleast]].
  - unfold form, image, inner.
    polynomial_is_continuous.
  - unfold constraint, inner.
    polynomial_is_continuous.
  - destruct (room_for_another v k Hfamily Hk) as [x [Hx Hpositive]].
    destruct (scale_to_unit v k x Hx Hpositive) as [y [Hy _]].
    now exists y.
  - exact semidefinite.
  - intros y i [_ Hunit]%constraint_is_met Hi%(entry_le_inner y).
    nra.
  - exists x.
    apply constraint_is_met in Hx.
    split; [apply Hx|split; [apply Hx|]].
    intros y Hy.
    destruct (inner_nonnegative y) as [Hpositive|<-].
    + destruct (scale_to_unit v k y Hy Hpositive) as [unit [Hunit ->]].
      apply Rmult_le_compat_r; [lra|now apply Hleast].
    + rewrite Rmult_0_r.
      apply semidefinite.
Qed.

(* The first k eigenvalues, in order, with their eigenvectors. No later one can be smaller. *)
Record first_eigenvectors (k : nat) (λ : nat -> R) (v : nat -> vector) : Prop := {
  are_eigenvectors : forall l i, l ∈ [1, k] -> i ∈ [1, n] -> image n M (v l) i = λ l * v l i;
  are_orthogonal : orthogonal_family v k;
  are_in_order : forall l m, l ∈ [1, m] -> (m <= k)%nat -> λ l <= λ m;
  bound_the_rest : forall x, perpendicular v k x -> λ k * (x · x) <= form x
}.

(* The error r = Mx − (xᵀMx)x is perpendicular too. Unless it is 0, a step from x against r lowers
   the form. *)
Lemma least_form_is_eigenvector k λ v x :
  first_eigenvectors k λ v -> perpendicular v k x -> x · x = 1 ->
  (forall y, perpendicular v k y -> form x * (y · y) <= form y) ->
  forall i, i ∈ [1, n] -> image n M x i = form x * x i.
Proof.
  intros Hfirst Hx Hunit Hleast i Hi.
  set (r := mix 1 (image n M x) (- form x) x).
  enough (Hzero : r i = 0) by (unfold r, mix in Hzero; lra).
  apply no_length_no_entries; [|exact Hi].
  assert (Hr : perpendicular v k r).
  { apply mix_is_perpendicular; [|exact Hx].
    intros l Hl.
    rewrite image_symmetric, (inner_with_multiple x (λ l) (v l)) by (intros; now apply Hfirst).
    rewrite inner_symmetric, Hx by exact Hl.
    ring. }
  assert (Hcross : r · image n M x = r · r + form x * (r · x)).
  { unfold r at 3.
    rewrite inner_with_mix.
    ring. }
  pose proof (Hleast r Hr) as Hexcess.
  set (excess := form r - form x * (r · r)).
  pose proof (Hleast _ (mix_is_perpendicular v k (excess + 1) x (- (r · r)) r Hx Hr)) as Hstep.
  rewrite form_of_mix, inner_of_mix, !inner_with_mix, (inner_symmetric x r), Hunit, Hcross in Hstep.
  assert (Hproduct : (r · r) * (r · r) * (excess + 2) <= 0) by (unfold excess in *; lra).
  assert (Hpositive : 0 <= excess) by (unfold excess; lra).
  clear - Hproduct Hpositive.
  assert (Hsquare : (r · r) * (r · r) <= 0) by nra.
  nra.
Qed.

Lemma one_more_eigenvector k λ v :
  first_eigenvectors k λ v -> k ∈ [1, n - 1] ->
  exists μ w, first_eigenvectors (S k) μ w /\ μ 1%nat = λ 1%nat /\ w 1%nat = v 1%nat.
Proof.
  intros Hfirst Hk.
  pose proof Hfirst as [Heigen Hfamily Horder Hrest].
  destruct (least_form_exists v k Hfamily) as [x [Hx [Hunit Hleast]]]; [lia|].
  exists (fun l => if l =? S k then form x else λ l), (fun l => if l =? S k then x else v l).
  split; [split; [|split| |]|now split_on_tests].
  - intros l i Hl Hi.
    split_on_tests; [now apply (least_form_is_eigenvector k λ v)|].
    apply Heigen.
    all: lia.
  - intros l Hl.
    split_on_tests; [lra|].
    apply Hfamily.
    lia.
  - intros l m Hl Hm Hdistinct.
    split_on_tests; [rewrite inner_symmetric; apply Hx|apply Hx|apply Hfamily].
    all: lia.
  - intros l m Hl Hm.
    split_on_tests; [lra| |apply Horder; lia].
    apply Rle_trans with (λ k); [apply Horder; lia|].
    specialize (Hrest x Hx).
    now rewrite Hunit, Rmult_1_r in Hrest.
  - intros y Hy.
    rewrite Nat.eqb_refl.
    apply Hleast.
    intros l Hl.
    generalize (Hy l ltac:(lia)).
    now split_on_tests.
Qed.

(** * The theorem *)

(* A vector that M sends to 0 starts an orthogonal family of k eigenvectors, for each k up to n. *)
Theorem spectral_theorem u k :
  0 < u · u -> (forall i, i ∈ [1, n] -> image n M u i = 0) -> k ∈ [1, n] ->
  exists λ v, first_eigenvectors k λ v /\ λ 1%nat = 0 /\ v 1%nat = u.
Proof.
  intros Hlength Hnull.
  induction k as [|[|k] IH]; intros Hk; [lia| |].
  - exists (fun _ => 0), (fun _ => u).
    split; [split|easy].
    + intros l i _ Hi.
      rewrite Rmult_0_l.
      now apply Hnull.
    + split; [easy|lia].
    + intros.
      lra.
    + intros x _.
      rewrite Rmult_0_l.
      apply semidefinite.
  - destruct IH as [λ [v [Hfirst [<- <-]]]]; [lia|].
    apply (one_more_eigenvector _ λ v Hfirst).
    lia.
Qed.

End Space.
