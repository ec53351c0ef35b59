import Semistrong.Reduction.Core
import Semistrong.Reduction.Gadgets

/-!
# B_k and Q_k meet the two conditions

Neither u1 nor v1 is the callee of an edge of the core, so each of those k − 1 edges has a w_i as
its callee. That vertex is adjacent to both u1 and v1, and this keeps the edge's color off every
other edge of the gadget. One color is left for the two terminal edges.
-/

namespace Semistrong.Gadget.BQ

variable {k : Nat}

/-- The edges of the core, by the kinds of their ends. -/
theorem adj_iff {x y : Vertex k} : (BQ k).core.Adj x y ↔
    match x, y with
    | .w i, .w j => k % 2 = 0 ∧ i.val + j.val = 1
    | .w _, _ | _, .w _ => True
    | _, _ => False := by
  cases x <;> cases y <;> simp [Graph.ofEdges] <;> grind

/-- The core has k − 1 edges, whose colors differ from one another and from the terminal edges'. -/
theorem forcing (hk : k ≠ 4) (three : 3 ≤ k) : (BQ k).Forcing k := by
  refine forcing_of_colored fun f t h => ?_
  have spoke i s : (BQ k).core.Adj ((BQ k).beside s) (.w i) := by cases s <;> simp [adj_iff]
  -- Of the gadget's edges at u1 and v1, only `xy` itself can have the color of `xy`.
  have alone {x y} (adj : (BQ k).core.Adj x y) s : t s ≠ f x y ∧ ∀ i,
      f ((BQ k).beside s) (.w i) = f x y → (BQ k).beside s = x ∨ (BQ k).beside s = y := by
    have callee {x y} (hc : (BQ k).Callee f t x y) : t s ≠ f x y ∧ ∀ i,
        f ((BQ k).beside s) (.w i) = f x y → (BQ k).beside s = y := by
      match x with
      | .u1 => exact absurd rfl (hc.2 .u).1
      | .v1 => exact absurd rfl (hc.2 .v).1
      | .w j =>
        have near := Graph.symm _ (spoke j s)
        exact ⟨(hc.2 s).2 near, fun i => hc.1 _ _ near (spoke i s)⟩
    rcases h.callee x y adj with hc | hc <;> grind [callee hc, h.core.symm adj]
  have differ i j s s' (same : f ((BQ k).beside s) (.w i) = f ((BQ k).beside s') (.w j)) :
      s = s' ∧ i = j := by
    obtain rfl : s = s' := by
      have := (alone (spoke j s') s).2 i same
      cases s <;> cases s' <;> simp at this ⊢
    exact ⟨rfl, Vertex.w.inj (h.core.proper (spoke i s) (spoke j s) same)⟩
  have rung i j s l (adj : (BQ k).core.Adj (.w i) (.w j)) :
      f ((BQ k).beside s) (.w l) ≠ f (.w i) (.w j) := fun same => by
    cases s <;> simpa using (alone adj _).2 l same
  refine h.same_of_avoids ((BQ k).edges.map fun e => f e.1 e.2) ?_ ?_ (List.forall_mem_map.2 ?_)
  · simp only [Terminal.forall_iff] at differ rung
    rw [List.Nodup, List.pairwise_map, List.pairwise_append, List.pairwise_flatMap]
    refine ⟨⟨by simp; grind, (List.nodup_finRange _).imp (by simp; grind)⟩, by split <;> simp, ?_⟩
    simp [adj_iff] at rung ⊢
    grind
  · simp [List.map_const', List.sum_replicate_nat]
    split <;> simp <;> omega
  · intro (x, y) mem
    have adj : (BQ k).core.Adj x y := ⟨by simp at mem; grind, .inl mem⟩
    exact ⟨h.core.lt adj, fun s => (alone adj s).1⟩

/-- The colors of `built_in.rs`. No two edges of the core share one. -/
def color : Vertex k → Vertex k → Nat
  | .u1, .w i | .w i, .u1 => 2 * i + 1
  | .v1, .w i | .w i, .v1 => 2 * i + 2
  | _, _ => k - 1

/-- The color 0 is on no edge of the core, and each edge has a w_i as its callee. -/
theorem extension (three : 3 ≤ k) : (BQ k).Extension k := by
  have unique {x y x' y' : Vertex k} : (BQ k).core.Adj x y → (BQ k).core.Adj x' y' →
      color x y = color x' y' → x = x' ∧ y = y' ∨ x = y' ∧ y = x' := by
    cases x <;> cases y <;> cases x' <;> cases y' <;> simp [adj_iff, color] <;> omega
  have pos (x y : Vertex k) : color x y ≠ 0 := by cases x <;> cases y <;> simp [color] <;> omega
  have callee i y (adj : (BQ k).core.Adj (.w i) y) : (BQ k).Callee color (fun _ => 0) (.w i) y :=
    ⟨fun w x hw hx same => by grind [unique hx adj same, Graph.loopless],
      fun s => ⟨by cases s <;> simp, fun _ => (pos _ _).symm⟩⟩
  exact Extends.extension (f := color) {
    core.symm {x y} _ := by cases x <;> cases y <;> rfl
    core.lt {x y} := by cases x <;> cases y <;> simp [adj_iff, color] <;> omega
    core.proper ha hb same := by grind [unique ha hb same]
    core.quiet _ := trivial
    lt _ := by omega
    proper _ _ _ := pos _ _
    callee
      | .w i, y, adj => .inl (callee i y adj)
      | x, .w i, adj => .inr (callee i x (Graph.symm _ adj))
      | .u1, .u1, adj | .u1, .v1, adj | .v1, .u1, adj | .v1, .v1, adj => (adj_iff.1 adj).elim
    apart := by simp [Terminal.forall_iff]
    inward s w := by cases s <;> cases w <;> simp [adj_iff, Terminal.forall_iff, pos] }

end Semistrong.Gadget.BQ
