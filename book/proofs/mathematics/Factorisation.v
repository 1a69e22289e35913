(* The fundamental theorem of algebra, by d'Alembert's argument. The modulus of a polynomial attains
   its minimum, and wherever the polynomial is not 0, a small step makes the modulus smaller. *)

Require Import Classical.
From MemoryConsensus Require Export Powers.
From MemoryConsensus Require Import Minimum.
From Coquelicot Require Import Complex.
Local Open Scope R_scope.

(* f is a polynomial of this degree, with leading coefficient 1. *)
Fixpoint monic (degree : nat) (f : C -> C) : Prop :=
  match degree with
  | O => forall z, f z = RtoC 1
  | S lower => exists c g, monic lower g /\ forall z, f z = (c + z * g z)%C
  end.

Lemma power_times_factor_is_monic c k : monic (S k) (fun z => complex_power z k * (z - c))%C.
Proof.
  induction k as [|k IH].
  - exists (- c)%C, (fun _ => RtoC 1).
    split; [easy|].
    intros z.
    simpl.
    ring.
  - eexists (RtoC 0), _.
    split; [exact IH|].
    intros z.
    simpl.
    ring.
Qed.

(** * Division by z − w *)

Lemma divide n w :
  forall f, monic (S n) f -> exists g, monic n g /\ forall z, f z = (f w + (z - w) * g z)%C.
Proof.
  induction n as [|n IH]; intros f [c [g [Hg Hf]]].
  - exists g.
    split; [exact Hg|].
    intros z.
    rewrite !Hf, !Hg.
    ring.
  - destruct (IH g Hg) as [h [Hh Hdivided]].
    exists (fun z => g w + z * h z)%C.
    split; [now exists (g w), h|].
    intros z.
    rewrite !Hf, (Hdivided z).
    ring.
Qed.

(* Divide for as long as the quotient vanishes at w. *)
Lemma divide_fully n w :
  forall g, monic n g ->
  exists k m h, monic m h /\ h w <> RtoC 0 /\ forall z, g z = (complex_power (z - w) k * h z)%C.
Proof.
  induction n as [n IH] using lt_wf_ind.
  intros g Hg.
  destruct (classic (g w = RtoC 0)) as [Hzero|Hnonzero].
  - destruct n as [|n]; [rewrite Hg in Hzero; injection Hzero; lra|].
    destruct (divide n w g Hg) as [quotient [Hquotient Hdivided]].
    destruct (IH n (le_n _) quotient Hquotient) as [k [m [h [Hh [Hw Hfactors]]]]].
    exists (S k), m, h.
    split; [exact Hh|split; [exact Hw|]].
    intros z.
    rewrite Hdivided, Hfactors, Hzero.
    simpl.
    ring.
  - exists O, n, g.
    split; [exact Hg|split; [exact Hnonzero|]].
    intros z.
    simpl.
    ring.
Qed.

(** * A step that lowers the modulus *)

(* Along a line from w, a polynomial changes at a bounded rate. *)
Lemma bounded_change n w u :
  forall h, monic n h ->
  exists rate, 0 <= rate /\ forall t, 0 <= t <= 1 -> Cmod (h (w + RtoC t * u) - h w)%C <= rate * t.
Proof.
  induction n as [|n IH]; intros h Hh.
  - exists 0.
    split; [lra|].
    intros t _.
    replace (h _ - h w)%C with (RtoC 0) by (rewrite !Hh; ring).
    rewrite Cmod_0.
    lra.
  - destruct Hh as [c [g [Hg Hsplit]]].
    destruct (IH g Hg) as [rate [Hrate Hchange]].
    exists ((Cmod w + Cmod u) * rate + Cmod (u * g w)%C).
    split; [auto 6 using Rplus_le_le_0_compat, Rmult_le_pos, Cmod_ge_0|].
    intros t Ht.
    specialize (Hchange t Ht).
    assert (Hsize : Cmod (w + RtoC t * u)%C <= Cmod w + Cmod u).
    { apply (Rle_trans _ _ _ (Cmod_triangle _ _)).
      rewrite Cmod_mult, Cmod_R, Rabs_pos_eq by apply Ht.
      pose proof (Cmod_ge_0 u) as Hu.
      clear - Ht Hu.
      nra. }
    pose proof (Rmult_le_compat _ _ _ _ (Cmod_ge_0 _) (Cmod_ge_0 _) Hsize Hchange) as Hproduct.
    replace (h _ - h w)%C
      with ((w + RtoC t * u) * (g (w + RtoC t * u) - g w) + RtoC t * (u * g w))%C
      by (rewrite !Hsplit; ring).
    apply (Rle_trans _ _ _ (Cmod_triangle _ _)).
    rewrite Cmod_mult, (Cmod_mult (RtoC t)), Cmod_R, Rabs_pos_eq by apply Ht.
    lra.
Qed.

(* A step that is short enough changes h by less than h's own size. *)
Lemma short_step n w u h :
  monic n h -> h w <> RtoC 0 ->
  exists t, 0 < t <= 1 /\ Cmod ((h (w + RtoC t * u) - h w) / h w)%C < 1.
Proof.
  intros Hh Hnonzero.
  destruct (bounded_change n w u h Hh) as [rate [Hrate Hchange]].
  pose proof (proj1 (Cmod_gt_0 _) Hnonzero) as Hsize.
  set (t := Cmod (h w) / (rate + Cmod (h w))).
  assert (Hproduct : t * (rate + Cmod (h w)) = Cmod (h w)) by (unfold t; field; lra).
  assert (Ht : 0 < t <= 1) by (clear Hchange; nra).
  exists t.
  split; [exact Ht|].
  rewrite Cmod_div by exact Hnonzero.
  apply Rcomplements.Rlt_div_l; [exact Hsize|].
  apply (Rle_lt_trans _ _ _ (Hchange t ltac:(lra))).
  nra.
Qed.

(* Write f(z) = f(w) + (z − w)ᵏ⁺¹ h(z), and step in a direction u in which the last term points from
   f(w) towards 0. *)
Lemma descent n f w : monic (S n) f -> f w <> RtoC 0 -> exists z, Cmod (f z) < Cmod (f w).
Proof.
  intros Hf Hnonzero.
  destruct (divide n w f Hf) as [g [Hg Hdivided]].
  destruct (divide_fully n w g Hg) as [k [m [h [Hh [Hw Hfactors]]]]].
  destruct (kth_root_exists (- f w / h w)%C k) as [u Hu].
  { intros Hzero.
    apply Hnonzero.
    replace (f w) with (- (- f w / h w) * h w)%C by now field.
    rewrite Hzero.
    ring. }
  destruct (short_step m w u h Hh Hw) as [t [Ht Hshort]].
  set (z := (w + RtoC t * u)%C) in *.
  exists z.
  assert (Hpower : 0 < t ^ S k <= 1).
  { split; [now apply pow_lt|].
    rewrite <- (pow1 (S k)).
    apply pow_incr.
    lra. }
  replace (f z) with (f w * (RtoC (1 - t ^ S k) + - RtoC (t ^ S k) * ((h z - h w) / h w)))%C.
  - rewrite Cmod_mult, <- Rmult_1_r.
    apply Rmult_lt_compat_l; [now apply Cmod_gt_0|].
    apply (Rle_lt_trans _ _ _ (Cmod_triangle _ _)).
    rewrite Cmod_mult, Cmod_opp, !Cmod_R, !Rabs_pos_eq by lra.
    pose proof (Rmult_lt_compat_l _ _ _ (proj1 Hpower) Hshort).
    lra.
  - rewrite (Hdivided z), Hfactors, Cmult_assoc.
    change ((z - w) * complex_power (z - w) k)%C with (complex_power (z - w)%C (S k)).
    replace (z - w)%C with (RtoC t * u)%C by (unfold z; ring).
    rewrite power_of_multiple, Hu, RtoC_minus.
    now field.
Qed.

(** * The modulus attains its minimum *)

(* By induction, the higher terms are at least |z| in size far from 0. *)
Lemma large_far_away n :
  forall f level, monic (S n) f -> exists radius, forall z, radius <= Cmod z -> level <= Cmod (f z).
Proof.
  induction n as [n IH] using lt_wf_ind.
  intros f level [c [g [Hg Hsplit]]].
  assert (Hhigher : exists radius, forall z, radius <= Cmod z -> 1 <= Cmod (g z)).
  { destruct n as [|n]; [|exact (IH n (le_n _) g 1 Hg)].
    exists 0.
    intros z _.
    rewrite Hg, Cmod_1.
    lra. }
  destruct Hhigher as [radius Hradius].
  exists (Rmax radius (Cmod c + level)).
  intros z Hz.
  specialize (Hradius z (Rle_trans _ _ _ (Rmax_l _ _) Hz)).
  apply (Rle_trans _ _ _ (Rmax_r _ _)) in Hz.
  pose proof (reverse_triangle c (z * g z)%C) as Htriangle.
  rewrite <- Hsplit, Cmod_mult in Htriangle.
  pose proof (Rmult_le_compat_l _ _ _ (Cmod_ge_0 z) Hradius).
  lra.
Qed.

(* The complex number whose parts are a vector's first two entries. *)
Definition point (y : vector) : C := (y 1%nat, y 2%nat).

Lemma parts_are_continuous n :
  forall f, monic n f ->
  continuous_in 2 (fun y => fst (f (point y))) /\ continuous_in 2 (fun y => snd (f (point y))).
Proof.
  induction n as [|n IH]; intros f Hf.
  - split.
    all: eapply continuous_in_ext; [intros y; rewrite Hf; reflexivity|].
    all: apply continuous_constant.
  - destruct Hf as [c [g [Hg Hsplit]]].
    destruct (IH g Hg) as [Hreal Himaginary].
    split.
    + apply continuous_in_ext with
        (fun y => fst c + y 1%nat * fst (g (point y)) + -1 * y 2%nat * snd (g (point y))).
      * intros y.
        rewrite Hsplit.
        simpl.
        ring.
      * polynomial_is_continuous.
    + apply continuous_in_ext with
        (fun y => snd c + y 1%nat * snd (g (point y)) + y 2%nat * fst (g (point y))).
      * intros y.
        rewrite Hsplit.
        simpl.
        ring.
      * polynomial_is_continuous.
Qed.

Lemma modulus_is_continuous n f : monic n f -> continuous_in 2 (fun y => Cmod (f (point y))).
Proof.
  intros Hf.
  destruct (parts_are_continuous n f Hf) as [Hreal Himaginary].
  apply continuous_in_ext with
    (fun y => sqrt (Rabs (fst (f (point y)) ^ 2 + snd (f (point y)) ^ 2))).
  - intros y.
    unfold Cmod.
    now rewrite Rabs_pos_eq by (rewrite <- squared_modulus; apply pow2_ge_0).
  - apply (continuous_composition 2 (fun s => sqrt (Rabs s))).
    + intros s.
      apply (continuity_pt_comp Rabs sqrt); [apply Rcontinuity_abs|].
      apply continuity_pt_sqrt, Rabs_pos.
    + cbn [pow].
      polynomial_is_continuous.
Qed.

(* The points at which the modulus is no more than at 0 form a bounded set. *)
Lemma modulus_has_minimum n f : monic (S n) f -> exists w, forall z, Cmod (f w) <= Cmod (f z).
Proof.
  intros Hf.
  pose proof (modulus_is_continuous _ f Hf) as Hcontinuous.
  set (level := Cmod (f (point (fun _ => 0)))).
  destruct (large_far_away n f (level + 1) Hf) as [radius Hradius].
  destruct (minimum_exists 2 _ (fun y => Cmod (f (point y)) + - level) radius Hcontinuous)
    as [x [Hx Hleast]].
  - polynomial_is_continuous.
  - exists (fun _ => 0).
    unfold level.
    lra.
  - intros y.
    apply Cmod_ge_0.
  - intros y i Hy Hi.
    destruct (Rle_lt_dec radius (Cmod (point y))) as [Hfar|Hnear]; [apply Hradius in Hfar; lra|].
    apply (Rle_lt_trans _ _ _ (Rmax_Cmod _)), Rmax_Rlt in Hnear.
    destruct Hnear as [Hreal%Rabs_def2 Himaginary%Rabs_def2].
    simpl in Hreal, Himaginary.
    assert (i = 1 \/ i = 2)%nat as [-> | ->] by lia.
    all: lra.
  - exists (point x).
    intros [a b].
    specialize (Hleast (fun i => if i =? 1 then a else b)).
    change (point (fun i => if i =? 1 then a else b)) with (a, b) in Hleast.
    lra.
Qed.

(** * Roots and factors *)

Theorem monic_has_root n f : monic (S n) f -> exists w, f w = RtoC 0.
Proof.
  intros Hf.
  destruct (modulus_has_minimum n f Hf) as [w Hleast].
  exists w.
  apply NNPP.
  intros Hnonzero.
  destruct (descent n f w Hf Hnonzero) as [z Hz].
  exact (Rlt_not_le _ _ Hz (Hleast z)).
Qed.

Lemma product_of_factors_ext root root' z count :
  (forall k, (k <= count)%nat -> root k = root' k) ->
  product_of_factors root count z = product_of_factors root' count z.
Proof.
  induction count as [|count IH]; intros Hsame; [reflexivity|].
  simpl.
  rewrite IH, Hsame.
  all: auto.
Qed.

(* Divide out one root at a time. *)
Theorem monic_has_factors n :
  forall f, monic n f -> exists root, forall z, f z = product_of_factors root n z.
Proof.
  induction n as [|n IH]; intros f Hf; [now exists (fun _ => RtoC 0)|].
  destruct (monic_has_root n f Hf) as [w Hw].
  destruct (divide n w f Hf) as [g [Hg Hdivided]].
  destruct (IH g Hg) as [root Hfactors].
  exists (fun k => if k =? S n then w else root k).
  intros z.
  cbn [product_of_factors].
  rewrite Nat.eqb_refl, Hdivided, Hw, Hfactors, Cplus_0_l.
  f_equal.
  apply product_of_factors_ext.
  intros k Hk.
  now split_on_tests.
Qed.
