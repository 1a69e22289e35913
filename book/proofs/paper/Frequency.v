(* Definition 2 and Lemma 6. In coordinates that make a system diagonal, its transfer matrix has the
   entries z^θ / 𝒫(z). By Parseval's identity, each entry's mean square is its mode's variance. *)

From MemoryConsensus Require Export Transfer Formulas Spectrum Parseval.
From Coquelicot Require Import Complex.
Local Open Scope R_scope.

(** * One mode *)

Section Mode.
Variables (α φ : R) (θ : nat).
Let partial := horner (response α φ θ).

(* The polynomials of the impulse response obey the mode's rule, with a power of z as the noise. *)
Lemma partial_rule z T :
  partial (S θ + T) z
  = (complex_power z T + RtoC (α * φ) * partial (θ + T) z + RtoC ((1 - α) * φ) * partial T z)%C.
Proof.
  unfold partial.
  induction T as [|T IH].
  - assert (Hrest : forall t, (t <= θ)%nat -> horner (response α φ θ) t z = RtoC 0).
    { induction t as [|t IH]; intros Ht; [reflexivity|].
      simpl.
      rewrite IH, response_at_rest by lia.
      ring. }
    rewrite !Nat.add_0_r.
    simpl.
    rewrite Hrest, response_at_impulse by lia.
    ring.
  - rewrite !Nat.add_succ_r.
    cbn [horner complex_power].
    rewrite IH.
    replace (S θ + T)%nat with (θ + T + 1)%nat by lia.
    rewrite response_step, RtoC_plus, !RtoC_mult.
    ring.
Qed.

(* So their product with the trinomial is that power of z, but for the response's latest values. *)
Lemma partial_nearly_inverts z T ε :
  Cmod z = 1 -> (forall t, (T <= t)%nat -> Rabs (response α φ θ t) <= ε) ->
  Rabs (Cmod (trinomial α φ θ z) * Cmod (partial T z) - 1)
  <= (INR (S θ) + Rabs (α * φ) * INR θ) * ε.
Proof.
  intros Hz Hsmall.
  pose proof (horner_tail _ z T ε (S θ) Hz Hsmall) as Hlong.
  pose proof (horner_tail _ z T ε θ Hz Hsmall) as Hshort.
  fold partial in Hlong, Hshort.
  set (long := (_ - _)%C) in Hlong.
  set (short := (_ - _)%C) in Hshort.
  rewrite <- Cmod_mult.
  replace 1 with (Cmod (complex_power z T)) by now rewrite modulus_of_power, Hz, pow1.
  apply (Rle_trans _ _ _ (moduli_differ_less _ _)).
  replace (_ - _)%C with (long + - RtoC (α * φ) * short)%C.
  - apply (Rle_trans _ _ _ (Cmod_triangle _ _)).
    rewrite Cmod_mult, Cmod_opp, Cmod_R.
    pose proof (Rmult_le_compat_l _ _ _ (Rabs_pos (α * φ)) Hshort).
    lra.
  - unfold long, short, trinomial.
    rewrite partial_rule, Nat.add_1_r.
    ring.
Qed.

Hypothesis stable : mode_is_stable α φ θ.

Lemma partials_approach_reciprocal δ :
  0 < δ -> exists start, forall T υ, (start <= T)%nat ->
    Rabs (Cmod (trinomial α φ θ (circle υ)) * Cmod (partial T (circle υ)) - 1) <= δ.
Proof.
  intros Hδ.
  set (factor := INR (S θ) + Rabs (α * φ) * INR θ).
  assert (Hfactor : 0 < factor).
  { apply Rplus_lt_le_0_compat; [apply lt_0_INR; lia|].
    apply Rmult_le_pos; [apply Rabs_pos|apply pos_INR]. }
  destruct (stable _ (response_is_trajectory α φ θ) (δ / factor)) as [start Hstart].
  { now apply Rdiv_lt_0_compat. }
  exists start.
  intros T υ HT.
  replace δ with (factor * (δ / factor)) by (field; lra).
  apply partial_nearly_inverts; [apply circle_modulus|].
  intros t Ht.
  rewrite <- (Rminus_0_r (response α φ θ t)).
  apply Rlt_le, Hstart.
  lia.
Qed.

Lemma stable_mode_has_no_root_on_circle υ : trinomial α φ θ (circle υ) <> RtoC 0.
Proof.
  destruct (reciprocal_is_bounded _ _ partials_approach_reciprocal) as [bound Hbound].
  apply Cmod_gt_0, Hbound.
Qed.

Theorem variance_by_frequency :
  has_average (fun υ => (/ Cmod (trinomial α φ θ (circle υ))) ^ 2) (variance α φ θ).
Proof.
  now apply (parseval_in_the_limit _ _ partials_approach_reciprocal), variance_converges.
Qed.

End Mode.

(* The agents' mean has φ = 1. A root on the circle has |z − α| = |1 − α|, which only z = 1 has. *)
Lemma mean_has_no_other_root_on_circle α θ υ :
  α <> 0 -> 0 < υ < 2 * PI -> trinomial α 1 θ (circle υ) <> RtoC 0.
Proof.
  intros Hα Hυ Hroot.
  assert (Hfactors : (complex_power (circle υ) θ * (circle υ - RtoC α))%C = RtoC (1 - α)).
  { rewrite <- (Cplus_0_l (RtoC (1 - α))), <- Hroot.
    unfold trinomial.
    rewrite !Rmult_1_r, Nat.add_1_r.
    cbn [complex_power].
    ring. }
  apply (f_equal (fun z => Cmod z ^ 2)) in Hfactors.
  rewrite Cmod_mult, modulus_of_power, circle_modulus, pow1, Rmult_1_l in Hfactors.
  rewrite !squared_modulus in Hfactors.
  simpl in Hfactors.
  assert (Hcosine : cos υ = 1).
  { pose proof (sin2_cos2 υ) as Hpythagoras.
    unfold Rsqr in Hpythagoras.
    apply Rmult_eq_reg_l with α; [lra|exact Hα]. }
  replace υ with (2 * (υ / 2)) in Hcosine by field.
  rewrite cos_2a_sin in Hcosine.
  pose proof (sin_gt_0 (υ / 2) ltac:(lra) ltac:(lra)) as Hsine.
  clear - Hcosine Hsine.
  nra.
Qed.

(** * The resolvent of one mode *)

(* (32) and (33) for a single coordinate, whose blocks are the numbers p 0, ..., p θ. *)
Definition mode_resolvent (α φ : R) (θ : nat) (z input : C) (p : nat -> C) : Prop :=
  (forall s, (s < θ)%nat -> (z * p s)%C = p (S s)) /\
  (z * p θ = RtoC α * (RtoC φ * p θ) + RtoC (1 - α) * (RtoC φ * p O) + input)%C.

Lemma mode_resolvent_solved α φ θ z input p :
  trinomial α φ θ z <> RtoC 0 ->
  mode_resolvent α φ θ z input p <->
  forall s, (s <= θ)%nat -> p s = (complex_power z s * (input / trinomial α φ θ z))%C.
Proof.
  intros Hnonzero.
  assert (Htrinomial : trinomial α φ θ z
    = (z * complex_power z θ - RtoC α * RtoC φ * complex_power z θ - RtoC (1 - α) * RtoC φ)%C).
  { unfold trinomial.
    rewrite Nat.add_1_r, !RtoC_mult.
    cbn [complex_power].
    ring. }
  split.
  - intros [Hshift Hlast].
    assert (Hpowers : forall s, (s <= θ)%nat -> p s = (complex_power z s * p O)%C).
    { induction s as [|s IH]; intros Hs; simpl; [ring|].
      rewrite <- Hshift, IH by lia.
      ring. }
    replace input with (trinomial α φ θ z * p O)%C.
    + intros s Hs.
      rewrite (Hpowers s Hs).
      now field.
    + transitivity (z * p θ - RtoC α * (RtoC φ * p θ) - RtoC (1 - α) * (RtoC φ * p O))%C.
      * rewrite Htrinomial, (Hpowers θ (le_n θ)).
        ring.
      * rewrite Hlast.
        ring.
  - intros Hp.
    split; [intros s Hs|].
    all: rewrite !Hp by lia.
    all: cbn [complex_power].
    + ring.
    + rewrite Htrinomial in *.
      now field.
Qed.

(** * A system that an orthogonal matrix makes diagonal *)

Section System.
Variables (Σ : system) (α : R) (θ : nat) (Q : matrix) (φ seen : nat -> R).
Local Notation n := (width Σ).
Hypothesis rotation : orthogonal_matrix n Q.
Hypothesis update_is_diagonal : scales_columns n (update Σ) Q φ.
Hypothesis output_is_diagonal : scales_columns n (output Σ) Q seen.

(* Take the coordinates of both sides of each equation. *)
Lemma resolvent_in_coordinates z j P :
  j ∈ [1, n] ->
  resolvent_column Σ α θ z j P <->
  forall k, k ∈ [1, n] ->
    mode_resolvent α (φ k) θ z (RtoC (Q j k)) (fun s => coordinates n Q (P s) k).
Proof.
  intros Hj.
  set (updated s := times n (update Σ) (P s)).
  set (fed i := (RtoC α * updated θ i + RtoC (1 - α) * updated O i + RtoC (identity j i))%C).
  assert (Hfed : forall k, k ∈ [1, n] -> coordinates n Q fed k
    = (RtoC α * (RtoC (φ k) * coordinates n Q (P θ) k)
       + RtoC (1 - α) * (RtoC (φ k) * coordinates n Q (P O) k) + RtoC (Q j k))%C).
  { intros k Hk.
    rewrite <- !(coordinates_of_image n Q rotation _ _ _ k update_is_diagonal Hk).
    unfold coordinates, fed.
    now rewrite !times_plus, !times_scale, times_identity_column. }
  assert (Hscaled : forall x k,
    (z * coordinates n Q x k)%C = coordinates n Q (fun i => z * x i)%C k).
  { intros x k.
    symmetry.
    apply times_scale. }
  split.
  - intros HP k Hk.
    split; [intros s Hs|rewrite <- Hfed by exact Hk].
    all: rewrite Hscaled.
    all: apply times_ext.
    all: intros i Hi.
    all: now apply (HP i Hi).
  - intros Hmodes i Hi.
    split; [intros s Hs|change ((z * P θ i)%C = fed i)].
    all: revert i Hi.
    all: apply (same_coordinates n Q rotation).
    all: intros k Hk.
    all: rewrite <- Hscaled, ?Hfed by exact Hk.
    all: now apply (Hmodes k Hk).
Qed.

Section Frequency.
Variable υ : R.
Hypothesis no_root : forall k, k ∈ [1, n] -> trinomial α (φ k) θ (circle υ) <> RtoC 0.

(* Block s of column j of the resolvent, put together from the modes. *)
Definition modal_resolvent (j s : nat) : nat -> C :=
  times n Q
    (fun k => complex_power (circle υ) s * (RtoC (Q j k) / trinomial α (φ k) θ (circle υ)))%C.

Definition modal_transfer (i j : nat) : C := times n (output Σ) (modal_resolvent j θ) i.

Lemma modal_transfer_is_transfer_matrix : transfer_matrix Σ α θ (circle υ) modal_transfer.
Proof.
  intros j Hj.
  exists (modal_resolvent j).
  split; [|reflexivity].
  apply resolvent_in_coordinates; [exact Hj|].
  intros k Hk.
  apply mode_resolvent_solved; [now apply no_root|].
  intros s _.
  unfold modal_resolvent.
  now rewrite coordinates_of_product.
Qed.

(* Column j has the share Q j k² of mode k, and over all the columns those shares add up to 1. *)
Lemma trace_by_modes T :
  transfer_matrix Σ α θ (circle υ) T ->
  ∑ j from 1 to n, ∑ i from 1 to n, Cmod (T i j) ^ 2
  = ∑ k from 1 to n, seen k ^ 2 * (/ Cmod (trinomial α (φ k) θ (circle υ))) ^ 2.
Proof.
  intros HT.
  set (power k := seen k ^ 2 * (/ Cmod (trinomial α (φ k) θ (circle υ))) ^ 2).
  transitivity (∑ j from 1 to n, ∑ k from 1 to n, power k * (Q j k * Q j k)).
  - apply sum_ext.
    intros j Hj.
    destruct (HT j Hj) as [P [HP Hcolumn]].
    rewrite (coordinates_keep_length n Q rotation).
    apply sum_ext.
    intros k Hk.
    rewrite (proj1 (same_coordinates n Q rotation _ _) Hcolumn k Hk).
    rewrite (coordinates_of_image n Q rotation _ _ _ k output_is_diagonal Hk).
    pose proof (proj1 (resolvent_in_coordinates _ j P Hj) HP k Hk) as Hmode.
    rewrite (proj1 (mode_resolvent_solved _ _ _ _ _ _ (no_root k Hk)) Hmode θ (le_n θ)).
    rewrite !Cmod_mult, Cmod_div, modulus_of_power, circle_modulus, pow1, !Cmod_R by auto.
    unfold Rdiv, power.
    rewrite !Rpow_mult_distr, !pow2_abs.
    ring.
  - rewrite sum_swap.
    apply sum_ext.
    intros k Hk.
    rewrite sum_scale, (proj1 (rotation k k Hk Hk)).
    unfold identity.
    rewrite Nat.eqb_refl.
    apply Rmult_1_r.
Qed.

End Frequency.

(* Each coordinate is a stable mode, or else it is the mean and the output does not see it. *)
Theorem norm_by_modes ρ :
  (forall k, k ∈ [1, n] -> mode_is_stable α (φ k) θ \/ α <> 0 /\ φ k = 1 /\ seen k = 0) ->
  has_squared_norm Σ α θ ρ <-> ρ = ∑ k from 1 to n, seen k ^ 2 * variance α (φ k) θ.
Proof.
  intros Hmodes.
  assert (Hno_root : forall υ, 0 < υ < 2 * PI ->
    forall k, k ∈ [1, n] -> trinomial α (φ k) θ (circle υ) <> RtoC 0).
  { intros υ Hυ k Hk.
    destruct (Hmodes k Hk) as [Hstable|[Hα [-> _]]].
    - now apply stable_mode_has_no_root_on_circle.
    - now apply mean_has_no_other_root_on_circle. }
  assert (Haverage : has_average
    (fun υ => ∑ k from 1 to n, seen k ^ 2 * (/ Cmod (trinomial α (φ k) θ (circle υ))) ^ 2)
    (∑ k from 1 to n, seen k ^ 2 * variance α (φ k) θ)).
  { apply average_sum.
    intros k Hk.
    destruct (Hmodes k Hk) as [Hstable|[_ [_ ->]]].
    - now apply average_scale, variance_by_frequency.
    - apply (average_ext _ _ _ _ (average_constant 0)).
      all: intros.
      all: ring. }
  split.
  - intros [T [HT Hintegral]].
    apply (average_unique _ _ _) with (2 := Haverage).
    apply (average_ext _ _ _ _ Hintegral); [|reflexivity].
    auto using trace_by_modes.
  - intros ->.
    exists modal_transfer.
    split; [auto using modal_transfer_is_transfer_matrix|].
    apply (average_ext _ _ _ _ Haverage); [|reflexivity].
    intros υ Hυ.
    symmetry.
    apply trace_by_modes.
    all: auto using modal_transfer_is_transfer_matrix.
Qed.

End System.

(** * The three systems *)

Section Network.
Variables (G : network) (λ : nat -> R) (v : nat -> nat -> R) (α β : R) (θ : nat).
Hypotheses (basis : eigenbasis G λ v) (consensus : reaches_consensus G α β θ).
Let total := ∑ k from 2 to size G, variance α (1 - β * λ k) θ.

Lemma update_is_I_less_βL i j :
  i ∈ [1, size G] -> j ∈ [1, size G] ->
  update (full_system G β) i j = identity i j - β * laplacian G i j.
Proof.
  intros Hi Hj.
  cbn [update full_system].
  rewrite local_update_by_laplacian, identity_symmetric by exact Hi.
  unfold dot.
  now rewrite (sum_ext _ _ _ _ (fun l _ => Rmult_comm _ _)), sum_identity.
Qed.

(* The full and the rotated system both have the mean, which their outputs do not see. *)
Lemma norm_with_mean update output Q ρ :
  α <> 0 -> orthogonal_matrix (size G) Q ->
  scales_columns (size G) update Q (fun k => 1 - β * λ k) ->
  scales_columns (size G) output Q (fun k => if k =? 1 then 0 else 1) ->
  has_squared_norm (Build_system (size G) update output) α θ ρ <-> ρ = total.
Proof.
  intros Hα HQ Hupdate Houtput.
  pose proof (at_least_two_agents G) as Hsize.
  rewrite (norm_by_modes (Build_system (size G) update output) α θ Q _ _ HQ Hupdate Houtput).
  all: cbn [width].
  - rewrite sum_first, (sum_ext _ _ _ (fun k => variance α (1 - β * λ k) θ)); [| |lia].
    + cbn [Nat.eqb].
      fold total.
      lra.
    + intros k Hk.
      split_on_tests.
      ring.
  - intros k Hk.
    split_on_tests; [right|left; apply (consensus_gives_stable_modes G λ v); auto; lia].
    subst k.
    rewrite (proj1 (spectral_gap _ _ _ basis)).
    lra.
Qed.

Theorem full_norm ρ : α <> 0 -> has_squared_norm (full_system G β) α θ ρ <-> ρ = total.
Proof.
  intros Hα.
  apply (norm_with_mean _ _ (unit_eigenvectors G v) ρ Hα).
  - now apply (unit_eigenvectors_are_orthogonal G λ).
  - intros i k Hi Hk.
    set (Q := unit_eigenvectors G v).
    rewrite (sum_ext _ _ _ (fun j => identity i j * Q j k - β * (laplacian G i j * Q j k))).
    + rewrite sum_minus, sum_identity, sum_scale by exact Hi.
      rewrite (laplacian_scales_columns G λ v basis) by assumption.
      fold Q.
      ring.
    + intros j Hj.
      pose proof (update_is_I_less_βL i j Hi Hj) as Hupdate.
      cbn [update full_system] in Hupdate.
      rewrite Hupdate.
      ring.
  - now apply (Ψ_scales_columns G λ).
Qed.

Theorem rotated_norm ρ : α <> 0 -> has_squared_norm (rotated_system G λ β) α θ ρ <-> ρ = total.
Proof.
  intros Hα.
  apply (norm_with_mean _ _ identity ρ Hα (identity_is_orthogonal _)).
  all: apply diagonal_scales_identity.
Qed.

Theorem reduced_norm ρ : has_squared_norm (reduced_system G λ β) α θ ρ <-> ρ = total.
Proof.
  pose proof (at_least_two_agents G) as Hsize.
  rewrite (norm_by_modes (reduced_system G λ β) α θ identity _ (fun _ => 1)
    (identity_is_orthogonal _) (diagonal_scales_identity _ _) (diagonal_scales_identity _ _)).
  all: cbn [width reduced_system].
  - replace (∑ k from 1 to _, _) with total; [reflexivity|].
    unfold total.
    replace (size G) with (S (size G - 1)) at 1 by lia.
    rewrite sum_shift.
    apply sum_ext.
    intros k _.
    rewrite Nat.add_1_r.
    ring.
  - intros k Hk.
    left.
    apply (consensus_gives_stable_modes G λ v); [exact basis|exact consensus|lia].
Qed.

End Network.
