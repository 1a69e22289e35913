(* For one mode, the gap between an odd depth and any deeper one grows as φ falls. Write t for |φ|.
   The rates z and q rise with t, and each gap is built from them by steps that keep it rising. *)

From MemoryConsensus Require Export Depth.

(** * Functions of t that are positive and rise, for 0 < t < 1 *)

Definition rising (f : R -> R) : Prop := forall s t, 0 < s -> s < t -> t < 1 -> 0 < f s < f t.

Lemma rising_positive f t : rising f -> 0 < t < 1 -> 0 < f t.
Proof.
  intros Hf Ht.
  apply (Hf t ((t + 1) / 2)).
  all: lra.
Qed.

Lemma rising_ext f g : rising f -> (forall t, 0 < t < 1 -> g t = f t) -> rising g.
Proof.
  intros Hf Heq s t Hs Hst Ht.
  rewrite !Heq by lra.
  now apply Hf.
Qed.

Lemma rising_scale c f : 0 < c -> rising f -> rising (fun t => c * f t).
Proof.
  intros Hc Hf s t Hs Hst Ht.
  specialize (Hf s t Hs Hst Ht).
  clear - Hc Hf.
  nra.
Qed.

Lemma rising_product f g : rising f -> rising g -> rising (fun t => f t * g t).
Proof.
  intros Hf Hg s t Hs Hst Ht.
  specialize (Hf s t Hs Hst Ht).
  specialize (Hg s t Hs Hst Ht).
  clear - Hf Hg.
  nra.
Qed.

Lemma reciprocal_falls x y : 0 < x < y -> 0 < / y < / x.
Proof.
  intros Hxy.
  split; [apply Rinv_0_lt_compat|apply Rinv_lt_contravar; [apply Rmult_lt_0_compat|]].
  all: lra.
Qed.

Lemma rising_reciprocal f :
  (forall s t, 0 < s -> s < t -> t < 1 -> 0 < f t < f s) -> rising (fun t => / f t).
Proof.
  intros Hfalls s t Hs Hst Ht.
  exact (reciprocal_falls _ _ (Hfalls s t Hs Hst Ht)).
Qed.

(* 1/(1 − f) is the sum of the powers of f. *)
Lemma rising_geometric f :
  rising f -> (forall t, 0 < t < 1 -> f t < 1) -> rising (fun t => / (1 - f t)).
Proof.
  intros Hf Hbelow.
  apply rising_reciprocal.
  intros s t Hs Hst Ht.
  specialize (Hf s t Hs Hst Ht).
  specialize (Hbelow t ltac:(lra)).
  lra.
Qed.

(* f / (1 + f) is the reciprocal of 1/f + 1. *)
Lemma rising_share f : rising f -> rising (fun t => f t / (1 + f t)).
Proof.
  intros Hf.
  apply (rising_ext (fun t => / (/ f t + 1))).
  - apply rising_reciprocal.
    intros s t Hs Hst Ht.
    pose proof (reciprocal_falls _ _ (Hf s t Hs Hst Ht)).
    lra.
  - intros t Ht%(rising_positive f t Hf).
    field.
    lra.
Qed.

Lemma rising_harmonic_sum f g : rising f -> rising g -> rising (fun t => / (/ f t + / g t)).
Proof.
  intros Hf Hg.
  apply rising_reciprocal.
  intros s t Hs Hst Ht.
  pose proof (reciprocal_falls _ _ (Hf s t Hs Hst Ht)).
  pose proof (reciprocal_falls _ _ (Hg s t Hs Hst Ht)).
  lra.
Qed.

(** * The rates rise *)

(* The rate z of the mode with φ = t. With 1 − α in place of α, it is q. *)
Definition rate (α t : R) : R := decay_rate (α * t) ((1 - α) * t) (radical α t).

Lemma rates_at α t : 0 < α < 1 -> 0 < t < 1 -> rates α t (rate α t) (rate (1 - α) t).
Proof.
  intros Hα Ht.
  unfold rate.
  replace (1 - (1 - α)) with α by ring.
  replace (radical (1 - α) t) with (radical α t) by (unfold radical; f_equal; ring).
  apply rates_exist.
  all: lra.
Qed.

Lemma rate_range α t : 0 < α < 1 -> 0 < t < 1 -> 0 < rate α t < 1.
Proof.
  intros Hα Ht.
  destruct (rates_at α t Hα Ht) as [Hsmall _ _ _ _ [factor [Hfactor Hsign]] _ _].
  split; [rewrite Hsign|apply Hsmall].
  now repeat apply Rmult_lt_0_compat.
Qed.

(* The rate is a root of a z² − (1 + a² − b²) z + a. *)
Lemma rate_equation α t :
  0 < α < 1 -> 0 < t < 1 -> α * (rate α t + / rate α t) = / t + (2 * α - 1) * t.
Proof.
  intros Hα Ht.
  pose proof (rate_range α t Hα Ht) as Hrange.
  destruct (rates_at α t Hα Ht) as [Hz Hq Ha Hb _ _ _ _].
  pose proof (rates_denominator_positive _ _ Hz Hq) as Hdenominator.
  apply Rmult_eq_reg_r with t; [|lra].
  transitivity (α * t * (rate α t + / rate α t)); [ring|].
  transitivity (1 + (α * t) ^ 2 - ((1 - α) * t) ^ 2); [|field; lra].
  rewrite Ha, Hb.
  field.
  lra.
Qed.

(* 1/t + ct falls as t rises to 1, for every c up to 1. *)
Lemma reciprocal_outweighs c s t :
  c <= 1 -> 0 < s -> s < t -> t < 1 -> / t + c * t < / s + c * s.
Proof.
  intros Hc Hs Hst Ht.
  assert (Hlarge : / 1 < / (s * t)) by (apply reciprocal_falls; nra).
  apply Rminus_gt.
  replace (_ - _) with ((t - s) * (/ (s * t) - c)) by (field; lra).
  apply Rmult_lt_0_compat.
  all: lra.
Qed.

(* The right side of the rate's equation falls with t, and its left side falls with the rate. *)
Lemma rate_rises α : 0 < α < 1 -> rising (rate α).
Proof.
  intros Hα s t Hs Hst Ht.
  pose proof (rate_range α s Hα ltac:(lra)) as Hat_s.
  pose proof (rate_range α t Hα ltac:(lra)) as Hat_t.
  pose proof (reciprocal_outweighs (2 * α - 1) s t ltac:(lra) Hs Hst Ht) as Hfalls.
  rewrite <- !rate_equation in Hfalls by lra.
  apply Rmult_lt_reg_l in Hfalls; [|lra].
  destruct (Rtotal_order (rate α s) (rate α t)) as [Hless|[Hequal|Hmore]].
  - lra.
  - rewrite Hequal in Hfalls.
    lra.
  - pose proof (reciprocal_outweighs 1 (rate α t) (rate α s)).
    lra.
Qed.

Section MemoryFactor.
Variable α : R.
Hypothesis memory_factor : 0 < α < 1.

Let z : R -> R := rate α.
Let q : R -> R := rate (1 - α).

(* The size of the echo at depth n − 1. *)
Let p (n : nat) (t : R) : R := q t * z t ^ n.

(* (1 − z²)/D, where b is (1 − α)t. *)
Let scale (t : R) : R := / (1 - (1 - α) * t * q t).

Lemma z_range t : 0 < t < 1 -> 0 < z t < 1.
Proof.
  now apply rate_range.
Qed.

Lemma p_range n t : 0 < t < 1 -> 0 < p n t < 1.
Proof.
  intros Ht.
  pose proof (z_range t Ht) as Hz.
  pose proof (rate_range (1 - α) t ltac:(lra) Ht) as Hq.
  fold q in Hq.
  split; [apply Rmult_lt_0_compat; [|apply pow_lt]|apply times_power_is_small].
  all: lra.
Qed.

Lemma p_step n t : p (S n) t = p n t * z t.
Proof.
  unfold p.
  simpl.
  ring.
Qed.

Lemma z_rises : rising z.
Proof.
  now apply rate_rises.
Qed.

Lemma p_rises n : rising (p n).
Proof.
  induction n as [|n IH].
  - apply (rising_ext q); [apply rate_rises; lra|].
    intros t _.
    apply Rmult_1_r.
  - apply (rising_ext _ _ (rising_product _ _ IH z_rises)).
    intros t _.
    apply p_step.
Qed.

Lemma p_sum_rises n : rising (fun t => / (1 - p n t)).
Proof.
  apply rising_geometric; [apply p_rises|].
  intros t Ht.
  now apply p_range.
Qed.

Lemma z_sum_rises : rising (fun t => / (1 - z t)).
Proof.
  apply rising_geometric; [apply z_rises|].
  intros t Ht.
  now apply z_range.
Qed.

Lemma scale_rises : rising scale.
Proof.
  apply rising_geometric.
  - apply rising_product; [apply rising_scale|apply rate_rises]; [lra| |lra].
    now intros s t.
  - intros t Ht.
    pose proof (rate_range (1 - α) t ltac:(lra) Ht) as Hq.
    fold q in Hq.
    apply product_is_small; [apply product_is_small|].
    all: lra.
Qed.

Lemma scale_from_rates t : 0 < t < 1 -> scale t = (1 - (q t * z t) ^ 2) / (1 - q t ^ 2).
Proof.
  intros Ht.
  destruct (rates_at α t memory_factor Ht) as [Hz Hq _ Hb _ _ _ _].
  pose proof (rates_denominator_positive _ _ Hz Hq) as Hdenominator.
  assert (0 < 1 - rate (1 - α) t ^ 2) by (clear - Hq; nra).
  unfold scale, z, q.
  rewrite Hb.
  field.
  lra.
Qed.

(** * The closed form at φ = t and at φ = −t *)

Let of_echo (t echo : R) : R := scale t / ((1 - z t) * (1 + z t)) * ((1 + echo) / (1 - echo)).

Lemma variance_of_echo φ t θ :
  0 < t < 1 -> φ = t \/ φ = - t -> variance α φ θ = of_echo t (echo α φ θ).
Proof.
  intros Ht Hφ.
  rewrite variance_closed_form by lra.
  unfold closed_variance, of_echo.
  f_equal.
  replace (radical α φ) with (radical α t) by (unfold radical; destruct Hφ; subst; f_equal; ring).
  destruct (rates_at α t memory_factor Ht) as [Hz Hq _ _ -> _ _ _].
  pose proof (rates_denominator_positive _ _ Hz Hq) as Hdenominator.
  assert (0 < 1 - rate (1 - α) t ^ 2) by (clear - Hq; nra).
  assert (0 < 1 - rate α t ^ 2) by (clear - Hz; nra).
  rewrite scale_from_rates by exact Ht.
  unfold z, q.
  field.
  lra.
Qed.

Lemma sluggish_variance t θ : 0 < t < 1 -> variance α t θ = of_echo t (p (S θ) t).
Proof.
  intros Ht.
  rewrite (variance_of_echo t t), (echo_from_rates _ _ _ _ (rates_at α t memory_factor Ht)) by auto.
  now rewrite Nat.add_1_r.
Qed.

(* Both rates change their sign with φ. *)
Lemma overshooting_variance t θ :
  0 < t < 1 -> variance α (- t) θ = of_echo t ((-1) ^ θ * p (S θ) t).
Proof.
  intros Ht.
  rewrite (variance_of_echo (- t) t) by auto.
  f_equal.
  transitivity ((-1) ^ θ * echo α t θ).
  - unfold echo.
    replace (radical α (- t)) with (radical α t) by (unfold radical; f_equal; ring).
    replace ((α * - t) ^ 2) with ((α * t) ^ 2) by ring.
    replace (((1 - α) * - t) ^ 2) with (((1 - α) * t) ^ 2) by ring.
    replace (α * - t) with (-1 * (α * t)) by ring.
    unfold Rdiv.
    rewrite !(Rpow_mult_distr _ _ (θ + 1)), (pow_add (-1)).
    ring.
  - now rewrite (echo_from_rates _ _ _ _ (rates_at α t memory_factor Ht)), Nat.add_1_r.
Qed.

(** * The three gaps *)

Theorem sluggish_gap_rises θ : rising (fun t => variance α t θ - variance α t (S θ)).
Proof.
  apply (rising_ext (fun t =>
    2 * scale t * p θ t * (z t / (1 + z t)) * / (1 - p (S θ) t) * / (1 - p (S (S θ)) t))).
  - do 2 (apply rising_product; [|apply p_sum_rises]).
    apply rising_product; [|apply rising_share, z_rises].
    apply rising_product; [apply rising_scale, scale_rises; lra|apply p_rises].
  - intros t Ht.
    rewrite !sluggish_variance by exact Ht.
    generalize (z_range t Ht), (p_range (S θ) t Ht), (p_range (S (S θ)) t Ht).
    unfold of_echo.
    rewrite !p_step.
    intros.
    field.
    lra.
Qed.

Theorem odd_to_even_gap_rises half :
  rising (fun t => variance α (- t) (S (S (2 * half))) - variance α (- t) (S (2 * half))).
Proof.
  set (n := S (S (2 * half))).
  apply (rising_ext (fun t =>
    2 * scale t * (p n t / (1 + p n t)) * / (1 - z t) * / (1 - p (S n) t))).
  - apply rising_product; [|apply p_sum_rises].
    apply rising_product; [|apply z_sum_rises].
    apply rising_product; [apply rising_scale, scale_rises; lra|apply rising_share, p_rises].
  - intros t Ht.
    rewrite !overshooting_variance by exact Ht.
    unfold n at 1.
    rewrite <- (tech_pow_Rmult (-1) (S _)), pow_1_odd.
    fold n.
    generalize (z_range t Ht), (p_range n t Ht), (p_range (S n) t Ht).
    unfold of_echo.
    rewrite (p_step n).
    intros.
    field.
    lra.
Qed.

(* The gap from the odd depth n − 1 to the next, n + 1. *)
Let odd_gap (n : nat) (t : R) : R := 2 * scale t * p n t / ((1 + p n t) * (1 + p (S (S n)) t)).

(* At n = 0 the gap is a rational function of t. *)
Lemma first_odd_gap t :
  0 < t < 1 ->
  odd_gap 0 t = 2 * (1 - α) *
    / (/ t + (1 - α) - (α ^ 2 + (1 - α) ^ 2) * t + (1 - α) * (2 * α - 1) * t ^ 2).
Proof.
  intros Ht.
  destruct (rates_at α t memory_factor Ht) as [Hz Hq Ha Hb _ _ _ _].
  pose proof (rates_denominator_positive _ _ Hz Hq) as Hdenominator.
  generalize (p_range 0 t Ht), (p_range 2 t Ht), (z_range t Ht).
  unfold odd_gap.
  rewrite scale_from_rates by exact Ht.
  unfold p.
  fold z q in Ha, Hb, Hdenominator |- *.
  intros Hfirst Hthird Hrange.
  assert (0 < 1 - q t ^ 2) by (clear - Hfirst; nra).
  assert (0 < 1 - z t ^ 2) by (clear - Hrange; nra).
  set (cubic := / t + _ - _ + _).
  replace cubic with
    ((1 - α) * ((1 - q t ^ 2) * (1 + q t) * (1 + q t * z t ^ 2) / (q t * (1 - (q t * z t) ^ 2)))).
  - field.
    lra.
  - transitivity ((1 - α) * ((1 - (1 - α) * t) * ((1 + (1 - α) * t) ^ 2 - (α * t) ^ 2)
                             / ((1 - α) * t))).
    + f_equal.
      rewrite Ha, Hb.
      field.
      lra.
    + unfold cubic.
      field.
      lra.
Qed.

(* Its reciprocal is positive, and the term 1/t falls faster than the others can rise. *)
Lemma first_odd_gap_rises : rising (odd_gap 0).
Proof.
  apply (rising_ext _ _) with (2 := first_odd_gap).
  apply rising_scale, rising_reciprocal; [lra|].
  intros s t Hs Hst Ht.
  split.
  - replace (_ + _) with ((1 - (1 - α) * t) * (1 + (1 - 2 * α) * t) * (1 + t) * / t)
      by (field; lra).
    pose proof (product_is_small (1 - α) t ltac:(lra) ltac:(lra)).
    pose proof (product_is_small (1 - 2 * α) t ltac:(lra) ltac:(lra)).
    repeat apply Rmult_lt_0_compat.
    4: apply Rinv_0_lt_compat.
    all: lra.
  - assert (Hsmall : (1 - α) * (2 * α - 1) <= 1 / 2) by (clear - memory_factor; nra).
    assert (Hslope : (1 - α) * (2 * α - 1) * (s + t) - (α ^ 2 + (1 - α) ^ 2) <= 1).
    { pose proof (Rmult_le_compat_r (s + t) _ _ ltac:(lra) Hsmall).
      pose proof (pow2_ge_0 α).
      pose proof (pow2_ge_0 (1 - α)).
      lra. }
    pose proof (reciprocal_outweighs _ s t Hslope Hs Hst Ht).
    lra.
Qed.

(* Two more steps of depth add D(1/p − p)/2 to the gap's reciprocal, and that falls with t too. *)
Lemma odd_gap_rises half : rising (odd_gap (2 * half)).
Proof.
  induction half as [|half IH]; [exact first_odd_gap_rises|].
  replace (2 * S half)%nat with (S (S (2 * half))) by lia.
  generalize dependent (2 * half)%nat.
  intros n IH.
  set (m := S (S n)).
  assert (Hadded : rising (fun t =>
    2 * scale t * / (1 - z t * z t) * (p m t / (1 + p m t)) * / (1 - p m t))).
  { apply rising_product; [|apply p_sum_rises].
    apply rising_product; [|apply rising_share, p_rises].
    apply rising_product; [apply rising_scale, scale_rises; lra|].
    apply rising_geometric; [exact (rising_product z z z_rises z_rises)|].
    intros t Ht%z_range.
    apply product_is_small.
    all: lra. }
  apply (rising_ext _ _ (rising_harmonic_sum _ _ IH Hadded)).
  intros t Ht.
  rewrite <- (Rinv_inv (odd_gap m t)).
  f_equal.
  generalize (rising_positive _ t scale_rises Ht), (z_range t Ht).
  generalize (p_range n t Ht), (p_range m t Ht), (p_range (S (S m)) t Ht).
  unfold odd_gap, m.
  rewrite !p_step.
  intros Hfirst Hsecond Hthird Hscale Hz.
  assert (0 < 1 - z t * z t) by (clear - Hz; nra).
  field.
  lra.
Qed.

Theorem odd_to_odd_gap_rises half :
  rising (fun t => variance α (- t) (S (2 * S half)) - variance α (- t) (S (2 * half))).
Proof.
  apply (rising_ext _ _ (odd_gap_rises (S half))).
  intros t Ht.
  rewrite !overshooting_variance, !pow_1_odd by exact Ht.
  replace (2 * S half)%nat with (S (S (2 * half))) by lia.
  set (n := S (S (2 * half))).
  generalize (z_range t Ht), (p_range n t Ht), (p_range (S (S n)) t Ht).
  unfold odd_gap, of_echo.
  rewrite (p_step (S n)), (p_step n).
  intros.
  field.
  lra.
Qed.

(** * All the gaps, over the whole range of φ *)

Definition gap_grows (θ θ' : nat) : Prop :=
  forall φ φ', -1 < φ' -> φ' < φ -> φ < 1 ->
    variance α φ θ' - variance α φ θ < variance α φ' θ' - variance α φ' θ.

(* The gap is 0 at φ = 0, and its size rises on both sides. *)
Lemma gap_grows_by_sides θ θ' :
  rising (fun t => variance α t θ - variance α t θ') ->
  rising (fun t => variance α (- t) θ' - variance α (- t) θ) -> gap_grows θ θ'.
Proof.
  intros Hsluggish Hovershooting φ φ' Hlow Hless Hhigh.
  set (gap x := variance α x θ' - variance α x θ).
  assert (Hzero : gap 0 = 0) by (unfold gap; rewrite !variance_at_zero; lra).
  assert (Hright : forall s t, 0 <= s -> s < t -> t < 1 -> gap t < gap s).
  { intros s t [Hs| <-] Hst Ht.
    1: pose proof (Hsluggish s t Hs Hst Ht).
    2: pose proof (rising_positive _ t Hsluggish (conj Hst Ht)).
    all: unfold gap in *.
    all: lra. }
  assert (Hleft : forall s t, 0 <= s -> s < t -> t < 1 -> gap (- s) < gap (- t)).
  { intros s t [Hs| <-] Hst Ht; [exact (proj2 (Hovershooting s t Hs Hst Ht))|].
    rewrite Ropp_0, Hzero.
    exact (rising_positive _ t Hovershooting (conj Hst Ht)). }
  change (gap φ < gap φ').
  destruct (Rle_lt_dec 0 φ') as [Hpositive|Hnegative]; [now apply Hright|].
  rewrite <- (Ropp_involutive φ').
  destruct (Rle_lt_dec φ 0).
  - rewrite <- (Ropp_involutive φ).
    apply Hleft.
    all: lra.
  - apply Rlt_trans with (gap (Ropp 0)); [apply Hright|apply Hleft].
    all: lra.
Qed.

Lemma gaps_add θ θ' θ'' : gap_grows θ θ' -> gap_grows θ' θ'' -> gap_grows θ θ''.
Proof.
  intros Hfirst Hsecond φ φ' Hlow Hless Hhigh.
  specialize (Hfirst φ φ' Hlow Hless Hhigh).
  specialize (Hsecond φ φ' Hlow Hless Hhigh).
  lra.
Qed.

Lemma next_odd_gap_grows half : gap_grows (S (2 * half)) (S (2 * S half)).
Proof.
  apply gap_grows_by_sides; [|apply odd_to_odd_gap_rises].
  replace (2 * S half)%nat with (S (S (2 * half))) by lia.
  intros s t Hs Hst Ht.
  pose proof (sluggish_gap_rises (S (2 * half)) s t Hs Hst Ht) as Hfirst.
  pose proof (sluggish_gap_rises (S (S (2 * half))) s t Hs Hst Ht) as Hsecond.
  cbv beta in Hfirst, Hsecond.
  lra.
Qed.

(* Go from odd depth to odd depth, and perhaps end with one step to an even depth. *)
Theorem gap_from_odd_depth_grows θ θ' : Nat.Odd θ -> (θ < θ')%nat -> gap_grows θ θ'.
Proof.
  intros [first ->].
  rewrite Nat.add_1_r.
  induction θ' as [θ' IH] using lt_wf_ind.
  intros Hdeeper.
  assert (exists last, (first <= last /\ S (2 * last) < θ')%nat /\ gap_grows (S (2 * last)) θ')
    as [last [Hlast Hstep]].
  { destruct (Nat.Even_or_Odd θ') as [[[|last] Hθ']|[[|last] Hθ']]; try lia.
    all: exists last.
    all: split; [lia|].
    - replace θ' with (S (S (2 * last))) by lia.
      apply gap_grows_by_sides; [apply sluggish_gap_rises|apply odd_to_even_gap_rises].
    - rewrite Hθ', Nat.add_1_r.
      apply next_odd_gap_grows. }
  destruct (Nat.eq_dec first last) as [->|Hlater]; [exact Hstep|].
  apply (gaps_add _ _ _) with (2 := Hstep), IH.
  all: lia.
Qed.

End MemoryFactor.

(** * The network *)

Section Network.
Variables (G : network) (λ : nat -> R) (α β β' : R) (ρ ρ' : nat -> R).
Hypotheses (spectrum : has_spectrum G λ) (memory_factor : 0 < α < 1).
Hypotheses (gains : 0 < β < β') (higher_gain : β' < 2 / λ (size G)).
Hypotheses (metric : has_rho_by_depth G α β ρ) (metric' : has_rho_by_depth G α β' ρ').

(* A higher gain lowers every mode's φ. *)
Theorem network_gap_grows θ θ' : Nat.Odd θ -> (θ < θ')%nat -> ρ θ' - ρ θ < ρ' θ' - ρ' θ.
Proof.
  intros Hodd Hdeeper.
  assert (Hθ : (1 <= θ)%nat) by (destruct Hodd; lia).
  assert (Hβ : 0 < β < 2 / λ (size G)) by lra.
  assert (Hβ' : 0 < β' < 2 / λ (size G)) by lra.
  rewrite !(rho_is_total G λ α β spectrum memory_factor Hβ ρ metric) by lia.
  rewrite !(rho_is_total G λ α β' spectrum memory_factor Hβ' ρ' metric'), <- !sum_minus by lia.
  assert (Hmodes : forall k, k ∈ [2, size G] ->
    variance α (1 - β * λ k) θ' - variance α (1 - β * λ k) θ
    < variance α (1 - β' * λ k) θ' - variance α (1 - β' * λ k) θ).
  { intros k Hk.
    apply (gap_from_odd_depth_grows α memory_factor θ θ' Hodd Hdeeper).
    1, 3: now apply (gain_makes_modes_small G).
    pose proof (eigenvalue_bounds G λ spectrum k Hk) as Hpositive.
    clear - Hpositive gains.
    nra. }
  pose proof (at_least_two_agents G) as Hsize.
  apply (sum_lt 2); [lia|apply Hmodes; lia|auto using Rlt_le].
Qed.

(* An even depth loses to the next, unless all depths tie, and then depth 1 is best too. *)
Lemma best_depth_can_be_odd deepest θ :
  best_depth ρ deepest θ -> (θ < deepest)%nat ->
  exists odd, Nat.Odd odd /\ (odd <= θ)%nat /\ ρ odd = ρ θ.
Proof.
  intros [Hθ Hbest] Hroom.
  destruct (Nat.Even_or_Odd θ) as [Heven|Hodd]; [|now exists θ].
  assert (Hβ : 0 < β < 2 / λ (size G)) by lra.
  destruct (deeper_beats_even G λ α β spectrum memory_factor Hβ ρ metric θ (S θ) Heven ltac:(lia))
    as [Hle [Htie _]].
  specialize (Htie (Rle_antisym _ _ Hle (Hbest (S θ) ltac:(lia)))).
  exists 1%nat.
  split; [now exists O|split; [lia|]].
  rewrite !(rho_is_total G λ α β spectrum memory_factor Hβ ρ metric) by lia.
  apply sum_ext.
  intros k Hk.
  rewrite (Htie k Hk), !variance_at_zero.
  all: lra.
Qed.

(* A deeper memory that did not beat that odd depth at the lower gain loses to it at the higher. *)
Theorem best_depth_never_rises deepest θ θ' :
  best_depth ρ deepest θ -> best_depth ρ' deepest θ' -> (θ' <= θ)%nat.
Proof.
  intros Hbest [Hθ' Hbest'].
  apply Nat.nlt_ge.
  intros Hrises.
  destruct (best_depth_can_be_odd deepest θ Hbest ltac:(lia)) as [odd [Hodd [Hshallow Htie]]].
  pose proof (network_gap_grows odd θ' Hodd ltac:(lia)) as Hgap.
  pose proof (proj2 Hbest θ' Hθ') as Hlower.
  specialize (Hbest' odd ltac:(destruct Hodd; lia)).
  lra.
Qed.

End Network.
