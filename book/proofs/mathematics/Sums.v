(* The algebra of finite sums. *)

Require Export Lra Lia.
From MemoryConsensus Require Export Notation.

(* Splits on each test "a =? b" in the goal, and drops the cases that cannot occur. *)
Ltac split_on_tests :=
  repeat match goal with
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b); try lia
  end.

(** * Sums of a given number of terms: each is an induction on that number *)

Lemma add_up_le f g first count :
  (forall i, (first <= i < first + count)%nat -> f i <= g i) ->
  add_up f first count <= add_up g first count.
Proof.
  induction count as [|count IH].
  all: intros Hle.
  all: simpl.
  - lra.
  - apply Rplus_le_compat.
    + apply IH.
      intros i Hi.
      apply Hle.
      lia.
    + apply Hle.
      lia.
Qed.

Lemma add_up_zero f first count :
  (forall i, (first <= i < first + count)%nat -> f i = 0) -> add_up f first count = 0.
Proof.
  induction count as [|count IH].
  all: intros Hzero.
  all: simpl.
  - reflexivity.
  - rewrite Hzero by lia.
    rewrite IH; [ring|].
    intros i Hi.
    apply Hzero.
    lia.
Qed.

Lemma add_up_split f first m n :
  add_up f first (m + n) = add_up f first m + add_up f (first + m) n.
Proof.
  induction n as [|n IH].
  - rewrite Nat.add_0_r.
    simpl.
    ring.
  - rewrite Nat.add_succ_r.
    simpl.
    rewrite IH, Nat.add_assoc.
    ring.
Qed.

Lemma add_up_shift f first count :
  add_up f first count = add_up (fun i => f (first + i)%nat) 0 count.
Proof.
  induction count as [|count IH].
  all: simpl.
  - reflexivity.
  - now rewrite IH.
Qed.

(** * Linearity *)

Lemma sum_plus a b f g :
  ∑ i from a to b, (f i + g i) = (∑ i from a to b, f i) + (∑ i from a to b, g i).
Proof.
  unfold sum_range.
  induction (b + 1 - a)%nat.
  all: simpl.
  all: lra.
Qed.

Lemma sum_minus a b f g :
  ∑ i from a to b, (f i - g i) = (∑ i from a to b, f i) - (∑ i from a to b, g i).
Proof.
  unfold sum_range.
  induction (b + 1 - a)%nat.
  all: simpl.
  all: lra.
Qed.

Lemma sum_scale a b c f : ∑ i from a to b, c * f i = c * (∑ i from a to b, f i).
Proof.
  unfold sum_range.
  induction (b + 1 - a)%nat.
  all: simpl.
  all: lra.
Qed.

Lemma sum_scale_right a b c f : ∑ i from a to b, f i * c = (∑ i from a to b, f i) * c.
Proof.
  unfold sum_range.
  induction (b + 1 - a)%nat.
  all: simpl.
  all: lra.
Qed.

Lemma sum_constant n c : ∑ i from 1 to n, c = INR n * c.
Proof.
  unfold sum_range.
  rewrite Nat.add_sub.
  induction n as [|n IH].
  - simpl.
    ring.
  - rewrite S_INR.
    simpl.
    lra.
Qed.

Lemma sum_zero a b f : (forall i, i ∈ [a, b] -> f i = 0) -> ∑ i from a to b, f i = 0.
Proof.
  intros Hzero.
  apply add_up_zero.
  intros i Hi.
  apply Hzero.
  lia.
Qed.

Lemma sum_swap a b c d (f : nat -> nat -> R) :
  ∑ i from a to b, ∑ j from c to d, f i j = ∑ j from c to d, ∑ i from a to b, f i j.
Proof.
  unfold sum_range at 1 4.
  induction (b + 1 - a)%nat as [|count IH].
  all: simpl.
  - now rewrite sum_zero.
  - now rewrite sum_plus, IH.
Qed.

(** * Comparing sums term by term *)

Lemma sum_le a b f g :
  (forall i, i ∈ [a, b] -> f i <= g i) -> ∑ i from a to b, f i <= ∑ i from a to b, g i.
Proof.
  intros Hle.
  apply add_up_le.
  intros i Hi.
  apply Hle.
  lia.
Qed.

Lemma sum_ext a b f g :
  (forall i, i ∈ [a, b] -> f i = g i) -> ∑ i from a to b, f i = ∑ i from a to b, g i.
Proof.
  intros Heq.
  apply Rle_antisym.
  all: apply sum_le.
  all: intros i Hi.
  all: rewrite Heq by exact Hi.
  all: lra.
Qed.

Lemma sum_abs_le a b f : Rabs (∑ i from a to b, f i) <= ∑ i from a to b, Rabs (f i).
Proof.
  unfold sum_range.
  induction (b + 1 - a)%nat as [|count IH].
  all: simpl.
  - rewrite Rabs_R0.
    lra.
  - eapply Rle_trans; [apply Rabs_triang|].
    lra.
Qed.

Lemma add_up_nonnegative f first count : (forall i, 0 <= f i) -> 0 <= add_up f first count.
Proof.
  intros Hf.
  induction count as [|count IH].
  all: simpl.
  - lra.
  - now apply Rplus_le_le_0_compat.
Qed.

Lemma sum_nonnegative a b f : (forall i, 0 <= f i) -> 0 <= ∑ i from a to b, f i.
Proof.
  apply add_up_nonnegative.
Qed.

(** * Parts of a sum *)

Lemma sum_one_term a f : ∑ i from a to a, f i = f a.
Proof.
  unfold sum_range.
  replace (a + 1 - a)%nat with 1%nat by lia.
  simpl.
  rewrite Nat.add_0_r.
  ring.
Qed.

Lemma sum_first a b f : (a <= b)%nat -> ∑ i from a to b, f i = f a + (∑ i from S a to b, f i).
Proof.
  intros Hab.
  unfold sum_range.
  replace (b + 1 - a)%nat with (1 + (b + 1 - S a))%nat by lia.
  rewrite add_up_split.
  simpl.
  rewrite Nat.add_0_r, (Nat.add_1_r a).
  ring.
Qed.

Lemma sum_after_start f start T :
  ∑ t from 0 to start + T, f t = add_up f 0 start + (∑ t from 0 to T, f (start + t)%nat).
Proof.
  unfold sum_range.
  replace (start + T + 1 - 0)%nat with (start + (T + 1 - 0))%nat by lia.
  now rewrite add_up_split, (add_up_shift _ (0 + start)).
Qed.

(* Cut the range into the terms before c, from c to d, and after d. *)
Lemma sum_within c d a b f :
  c ∈ [a, d] -> (d <= b)%nat -> (forall i, i ∈ [a, b] -> ~ i ∈ [c, d] -> f i = 0) ->
  ∑ i from a to b, f i = ∑ i from c to d, f i.
Proof.
  intros Hc Hd Hzero.
  unfold sum_range.
  replace (b + 1 - a)%nat with ((c - a) + (d + 1 - c) + (b - d))%nat by lia.
  rewrite !add_up_split.
  rewrite (add_up_zero _ a) by (intros; apply Hzero; lia).
  rewrite (add_up_zero _ _ (b - d)) by (intros; apply Hzero; lia).
  replace (a + (c - a))%nat with c by lia.
  ring.
Qed.

Lemma sum_single k a b f :
  k ∈ [a, b] -> (forall i, i ∈ [a, b] -> i <> k -> f i = 0) -> ∑ i from a to b, f i = f k.
Proof.
  intros Hk Hzero.
  rewrite (sum_within k k).
  all: try lia.
  - apply sum_one_term.
  - intros i Hi Hout.
    apply Hzero.
    all: lia.
Qed.

(* Compare with the sum that keeps term k alone. *)
Lemma term_le_sum k a b f :
  k ∈ [a, b] -> (forall i, i ∈ [a, b] -> 0 <= f i) -> f k <= ∑ i from a to b, f i.
Proof.
  intros Hk Hf.
  apply Rle_trans with (∑ i from a to b, (if i =? k then f i else 0)).
  - rewrite (sum_single k); [|exact Hk|intros; now split_on_tests].
    rewrite Nat.eqb_refl.
    lra.
  - apply sum_le.
    intros i Hi.
    specialize (Hf i Hi).
    split_on_tests.
    all: lra.
Qed.

(* The differences are not negative and add up to 0, so each is 0. *)
Lemma equal_sums_have_equal_terms a b f g :
  (forall i, i ∈ [a, b] -> f i <= g i) -> ∑ i from a to b, f i = ∑ i from a to b, g i ->
  forall k, k ∈ [a, b] -> f k = g k.
Proof.
  intros Hle Heq k Hk.
  assert (Hgap : g k - f k <= ∑ i from a to b, (g i - f i)).
  { apply (term_le_sum k a b (fun i => g i - f i) Hk).
    intros i Hi.
    specialize (Hle i Hi).
    lra. }
  rewrite sum_minus in Hgap.
  specialize (Hle k Hk).
  lra.
Qed.

(* The further terms are not negative. *)
Lemma partial_sums_grow f S T :
  (forall t, 0 <= f t) -> (S <= T)%nat -> ∑ t from 0 to S, f t <= ∑ t from 0 to T, f t.
Proof.
  intros Hf HST.
  unfold sum_range.
  replace (T + 1 - 0)%nat with ((S + 1 - 0) + (T - S))%nat by lia.
  rewrite (add_up_split _ _ (S + 1 - 0)).
  rewrite <- Rplus_0_r at 1.
  now apply Rplus_le_compat_l, add_up_nonnegative.
Qed.

(* If the sums were equal, so would term k be. *)
Lemma sum_lt k a b f g :
  k ∈ [a, b] -> f k < g k -> (forall i, i ∈ [a, b] -> f i <= g i) ->
  ∑ i from a to b, f i < ∑ i from a to b, g i.
Proof.
  intros Hk Hless Hle.
  destruct (sum_le a b f g Hle) as [Hstrict|Hequal]; [exact Hstrict|].
  pose proof (equal_sums_have_equal_terms a b f g Hle Hequal k Hk).
  lra.
Qed.

(** * Renumbering the terms *)

Lemma sum_last a b f : (a <= S b)%nat -> ∑ i from a to S b, f i = (∑ i from a to b, f i) + f (S b).
Proof.
  intros Hab.
  unfold sum_range.
  replace (S b + 1 - a)%nat with (S (b + 1 - a)) by lia.
  cbn [add_up].
  do 2 f_equal.
  lia.
Qed.

Lemma sum_shift a b f : ∑ i from S a to S b, f i = ∑ i from a to b, f (S i).
Proof.
  unfold sum_range.
  now rewrite (add_up_shift _ (S a)), (add_up_shift _ a).
Qed.

Lemma sum_reverse b f : ∑ i from 0 to b, f (b - i)%nat = ∑ i from 0 to b, f i.
Proof.
  induction b as [|b IH]; [now rewrite !sum_one_term|].
  rewrite sum_first, sum_shift, (sum_last 0 b), <- IH by lia.
  apply Rplus_comm.
Qed.

(** * A row of the identity picks one term *)

Lemma identity_symmetric i j : identity i j = identity j i.
Proof.
  unfold identity.
  now rewrite Nat.eqb_sym.
Qed.

Lemma sum_identity k a b f : k ∈ [a, b] -> ∑ i from a to b, identity k i * f i = f k.
Proof.
  intros Hk.
  unfold identity.
  rewrite (sum_single k); [|exact Hk|intros i _ Hi].
  all: split_on_tests.
  all: ring.
Qed.

(** * Induction over a range *)

(* What holds of 0 and of each term, and passes to the sum of two, holds of the whole sum. The terms
   and the sum are functions here, each with a number attached, such as its mean or its integral. *)
Lemma sum_induction {A} (P : (A -> R) -> R -> Prop) a b f value :
  P (fun _ => 0) 0 ->
  (forall g h x y, P g x -> P h y -> P (fun t => g t + h t) (x + y)) ->
  (forall k, k ∈ [a, b] -> P (f k) (value k)) ->
  P (fun t => ∑ k from a to b, f k t) (∑ k from a to b, value k).
Proof.
  intros Hzero Hplus Hterms.
  unfold sum_range.
  generalize (le_n (b + 1 - a)).
  generalize (b + 1 - a)%nat at 1 3 4.
  intros count.
  induction count as [|count IH]; intros Hcount; [exact Hzero|].
  apply Hplus; [apply IH|apply Hterms].
  all: lia.
Qed.

(* Finitely many choices need no axiom of choice. *)
Lemma finite_choice {A} (default : A) n (P : nat -> A -> Prop) :
  (forall j, j ∈ [1, n] -> exists x, P j x) -> exists f, forall j, j ∈ [1, n] -> P j (f j).
Proof.
  induction n as [|n IH]; intros Hexists.
  - exists (fun _ => default).
    lia.
  - destruct IH as [f Hf]; [intros; apply Hexists; lia|].
    destruct (Hexists (S n)) as [x Hx]; [lia|].
    exists (fun j => if j =? S n then x else f j).
    intros j Hj.
    split_on_tests; [now subst j|].
    apply Hf.
    lia.
Qed.

(* The inner product of u with a combination of the vectors v k. *)
Lemma sum_against_combination n a b (u c : nat -> R) (v : nat -> nat -> R) :
  ∑ i from 1 to n, u i * (∑ k from a to b, c k * v k i)
  = ∑ k from a to b, c k * (∑ i from 1 to n, u i * v k i).
Proof.
  transitivity (∑ i from 1 to n, ∑ k from a to b, c k * (u i * v k i)).
  - apply sum_ext.
    intros i _.
    rewrite <- sum_scale.
    apply sum_ext.
    intros.
    ring.
  - rewrite sum_swap.
    apply sum_ext.
    intros k _.
    apply sum_scale.
Qed.
