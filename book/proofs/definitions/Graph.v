(* Connected graphs, and the matrices of Lemma 1: Section II. *)

From MemoryConsensus Require Export Model Matrices.

(* A path from agent i to agent j: v(0), ..., v(last) are agents, and an edge of positive weight
   joins each to the next. The paper's paths repeat no edge; ours may, so they include the paper's.
   That makes no difference to which graphs are connected. *)
Definition has_path (G : network) (i j : nat) : Prop :=
  exists last v, v O = i /\ v last = j /\
    forall s, (s < last)%nat ->
      v (S s) ∈ [1, size G] /\ 0 < weight G (v s) (v (S s)).

(* There is a path between any two distinct agents. *)
Definition connected (G : network) : Prop :=
  forall i j, i ∈ [1, size G] -> j ∈ [1, size G] -> i <> j -> has_path G i j.

(* Ψ = I − 11ᵀ/n, which subtracts the mean from each agent's value. *)
Definition Ψ (G : network) : matrix := fun i j => identity i j - 1 / INR (size G).

(* The right side of (1): the identity, with 0 as its first entry. *)
Definition Ψ_bar : matrix := diagonal (fun k => if k =? 1 then 0 else 1).
