(* Weierstrass's theorem: a continuous function of n real numbers attains its minimum on a closed,
   bounded set. We find a cluster point one coordinate at a time, with no axiom of choice. *)

Require Import Classical.
From MemoryConsensus Require Export Sums.

Definition vector : Type := nat -> R.

(* Each of the first n entries of y is within δ of that of x. *)
Definition near (n : nat) (x : vector) (δ : R) (y : vector) : Prop :=
  forall i, i ∈ [1, n] -> Rabs (y i - x i) < δ.

Lemma near_both n x a b y : near n x (Rmin a b) y -> near n x a y /\ near n x b y.
Proof.
  intros Hnear.
  split.
  all: intros i Hi.
  all: apply (Rlt_le_trans _ _ _ (Hnear i Hi)).
  - apply Rmin_l.
  - apply Rmin_r.
Qed.

(** * Cluster points *)

(* F ε is a set of vectors that shrinks with ε, and is never empty while ε > 0. *)
Definition nested (F : R -> vector -> Prop) : Prop :=
  (forall ε, 0 < ε -> exists y, F ε y) /\ forall δ ε y, δ <= ε -> F δ y -> F ε y.

(* Let c be the least upper bound of the values that f reaches or exceeds in every set. Then some
   set stays below c + ε, and every set has a vector above c − ε. *)
Lemma cluster_value F (f : vector -> R) bound :
  nested F -> (forall ε y, F ε y -> - bound <= f y <= bound) ->
  exists c, forall ε, 0 < ε -> exists y, F ε y /\ Rabs (f y - c) < ε.
Proof.
  intros [Hsome Hshrinks] Hbound.
  set (reached t := forall ε, 0 < ε -> exists y, F ε y /\ t <= f y).
  destruct (completeness reached) as [c [Hupper Hleast]].
  - exists bound.
    intros t Ht.
    destruct (Ht 1 Rlt_0_1) as [y [Hy Hty]].
    apply Hbound in Hy.
    lra.
  - exists (- bound).
    intros ε Hε.
    destruct (Hsome ε Hε) as [y Hy].
    exists y.
    split; [exact Hy|now apply (Hbound ε)].
  - exists c.
    intros ε Hε.
    apply NNPP.
    intros Hnone.
    enough (c + ε <= c) by lra.
    apply Hupper.
    intros δ Hδ.
    apply NNPP.
    intros Hlow.
    enough (c <= c - ε) by lra.
    apply Hleast.
    intros t Ht.
    destruct (Ht (Rmin δ ε)) as [y [Hy Hty]]; [now apply Rmin_pos|].
    apply Rnot_lt_le.
    intros Habove.
    destruct (Rlt_le_dec (f y) (c + ε)); [apply Hnone|apply Hlow].
    all: exists y.
    all: split.
    + exact (Hshrinks _ _ _ (Rmin_r δ ε) Hy).
    + apply Rabs_def1.
      all: lra.
    + exact (Hshrinks _ _ _ (Rmin_l δ ε) Hy).
    + assumption.
Qed.

Lemma nested_near n F x :
  nested F -> (forall ε, 0 < ε -> exists y, F ε y /\ near n x ε y) ->
  nested (fun ε y => F ε y /\ near n x ε y).
Proof.
  intros [_ Hshrinks] Hsome.
  split; [exact Hsome|].
  intros δ ε y Hle [Hy Hnear].
  split; [now apply (Hshrinks δ)|].
  intros i Hi.
  exact (Rlt_le_trans _ _ _ (Hnear i Hi) Hle).
Qed.

(* Keep the vectors that are near in the first n entries, and find a cluster value of the next. *)
Lemma cluster_point n F bound :
  nested F -> (forall ε y i, F ε y -> i ∈ [1, n] -> - bound <= y i <= bound) ->
  exists x, forall ε, 0 < ε -> exists y, F ε y /\ near n x ε y.
Proof.
  intros HF.
  induction n as [|n IH]; intros Hbound.
  - exists (fun _ => 0).
    intros ε Hε.
    destruct (proj1 HF ε Hε) as [y Hy].
    exists y.
    split; [exact Hy|].
    intros i Hi.
    lia.
  - destruct IH as [x Hx]; [intros ε y i Hy Hi; apply (Hbound ε); [exact Hy|lia]|].
    destruct (cluster_value _ (fun y => y (S n)) bound (nested_near n F x HF Hx)) as [c Hc].
    { intros ε y [Hy _].
      apply (Hbound ε); [exact Hy|lia]. }
    exists (fun i => if i =? S n then c else x i).
    intros ε Hε.
    destruct (Hc ε Hε) as [y [[Hy Hnear] Hlast]].
    exists y.
    split; [exact Hy|].
    intros i Hi.
    split_on_tests; [now subst i|].
    apply Hnear.
    lia.
Qed.

(** * Continuous functions of n numbers *)

Definition continuous_in (n : nat) (f : vector -> R) : Prop :=
  forall x ε, 0 < ε -> exists δ, 0 < δ /\ forall y, near n x δ y -> Rabs (f y - f x) < ε.

Section Continuity.
Variable n : nat.

Lemma continuous_in_ext f g : (forall y, f y = g y) -> continuous_in n f -> continuous_in n g.
Proof.
  intros Heq Hf x ε Hε.
  destruct (Hf x ε Hε) as [δ [Hδ Hnear]].
  exists δ.
  split; [exact Hδ|].
  intros y.
  rewrite <- !Heq.
  apply Hnear.
Qed.

Lemma continuous_constant c : continuous_in n (fun _ => c).
Proof.
  intros x ε Hε.
  exists 1.
  split; [lra|].
  intros y _.
  apply Rabs_def1.
  all: lra.
Qed.

Lemma continuous_entry i : i ∈ [1, n] -> continuous_in n (fun y => y i).
Proof.
  intros Hi x ε Hε.
  exists ε.
  auto.
Qed.

Lemma continuous_addition f g :
  continuous_in n f -> continuous_in n g -> continuous_in n (fun y => f y + g y).
Proof.
  intros Hf Hg x ε Hε.
  destruct (Hf x (ε / 2)) as [a [Ha Hf_near]]; [lra|].
  destruct (Hg x (ε / 2)) as [b [Hb Hg_near]]; [lra|].
  exists (Rmin a b).
  split; [now apply Rmin_pos|].
  intros y Hy.
  destruct (near_both _ _ _ _ _ Hy) as [Hy_a Hy_b].
  apply Hf_near, Rabs_def2 in Hy_a.
  apply Hg_near, Rabs_def2 in Hy_b.
  apply Rabs_def1.
  all: lra.
Qed.

Lemma continuous_composition h f :
  continuity h -> continuous_in n f -> continuous_in n (fun y => h (f y)).
Proof.
  intros Hh Hf x ε Hε.
  destruct (Hh (f x) ε Hε) as [a [Ha Hh_near]].
  destruct (Hf x a Ha) as [δ [Hδ Hf_near]].
  exists δ.
  split; [exact Hδ|].
  intros y Hy.
  apply Hf_near in Hy.
  destruct (Req_dec (f x) (f y)) as [->|Hdiffer]; [|now apply Hh_near].
  apply Rabs_def1.
  all: lra.
Qed.

(* A product is a combination of three squares. *)
Lemma continuous_product f g :
  continuous_in n f -> continuous_in n g -> continuous_in n (fun y => f y * g y).
Proof.
  intros Hf Hg.
  assert (Hsquare : forall c h, continuous_in n h -> continuous_in n (fun y => c * h y ^ 2)).
  { intros c h.
    apply (continuous_composition (fun s => c * s ^ 2)).
    reg. }
  apply continuous_in_ext with (fun y => / 2 * (f y + g y) ^ 2 + (-/ 2 * f y ^ 2 + -/ 2 * g y ^ 2)).
  - intros y.
    field.
  - apply continuous_addition; [|apply continuous_addition].
    all: apply Hsquare.
    all: auto using continuous_addition.
Qed.

Lemma continuous_sum a b (f : nat -> vector -> R) :
  (forall k, k ∈ [a, b] -> continuous_in n (f k)) ->
  continuous_in n (fun y => ∑ k from a to b, f k y).
Proof.
  apply (sum_induction (fun g _ => continuous_in n g) a b f (fun _ => 0)).
  - apply continuous_constant.
  - intros g h _ _.
    apply continuous_addition.
Qed.

End Continuity.

(* Shows that a polynomial in the entries is continuous, by taking it apart. *)
Ltac polynomial_is_continuous :=
  repeat lazymatch goal with
  | |- continuous_in _ (fun _ => _ + _) => apply continuous_addition
  | |- continuous_in _ (fun _ => _ * _) => apply continuous_product
  | |- continuous_in _ (fun _ => sum_range _ _ _) => apply continuous_sum; intros
  | |- _ => first [assumption | apply continuous_constant | apply continuous_entry; lia]
  end.

(** * The minimum *)

(* A bound that holds in the limit on the nested sets holds at their cluster point. *)
Lemma bound_at_cluster_point n (F : R -> vector -> Prop) x h c :
  (forall ε, 0 < ε -> exists y, F ε y /\ near n x ε y) -> continuous_in n h ->
  (forall ε y, 0 < ε -> F ε y -> h y < c + ε) -> h x <= c.
Proof.
  intros Hx Hh Hbound.
  apply Rnot_lt_le.
  intros Habove.
  set (margin := (h x - c) / 2).
  assert (Hmargin : 0 < margin) by (unfold margin; lra).
  destruct (Hh x margin Hmargin) as [δ [Hδ Hh_near]].
  pose proof (Rmin_pos _ _ Hδ Hmargin) as Hsmall.
  destruct (Hx _ Hsmall) as [y [Hy Hnear]].
  apply (Hbound _ _ Hsmall) in Hy.
  apply near_both, proj1, Hh_near, Rabs_def2 in Hnear.
  pose proof (Rmin_r δ margin).
  unfold margin in *.
  lra.
Qed.

(* The set is where g ≤ 0. The minimum is at a cluster point of the vectors in that set at which f
   is within ε of its greatest lower bound. *)
Theorem minimum_exists n f g bound :
  continuous_in n f -> continuous_in n g -> (exists y, g y <= 0) -> (forall y, 0 <= f y) ->
  (forall y i, g y <= 0 -> i ∈ [1, n] -> - bound <= y i <= bound) ->
  exists x, g x <= 0 /\ forall y, g y <= 0 -> f x <= f y.
Proof.
  intros Hf Hg [member Hmember] Hpositive Hbound.
  destruct (completeness (fun m => forall y, g y <= 0 -> m <= f y)) as [least [Hupper Hleast]].
  { exists (f member).
    intros m Hm.
    auto. }
  { exists 0.
    auto. }
  set (F ε y := g y <= 0 /\ f y < least + ε).
  destruct (cluster_point n F bound) as [x Hx].
  - split; [|unfold F; intros; lra].
    intros ε Hε.
    apply NNPP.
    intros Hnone.
    enough (least + ε <= least) by lra.
    apply Hupper.
    intros y Hy.
    apply Rnot_lt_le.
    intros Hbelow.
    apply Hnone.
    now exists y.
  - intros ε y i [Hy _].
    now apply Hbound.
  - exists x.
    split; [apply (bound_at_cluster_point n F x g 0 Hx Hg); unfold F; intros; lra|].
    intros y Hy.
    apply Rle_trans with least.
    + apply (bound_at_cluster_point n F x f least Hx Hf).
      now intros ε z _ [_ Hz].
    + apply Hleast.
      intros m Hm.
      auto.
Qed.
