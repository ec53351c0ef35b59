import Semistrong.Reduction.Core
import Semistrong.Reduction.Gadgets

/-!
# T_k meets the two conditions

Every color covers the terminals and each t_i, so c is the callee of all its k − 1 edges. Their
colors then cannot appear on the terminal edges, which share the one color that is left.
-/

namespace Semistrong.Gadget.T

variable {k : Nat}

/-- The edges of the core, by the kinds of their ends. -/
theorem adj_iff {x y : Vertex k} : (T k).core.Adj x y ↔
    match x, y with
    | .c, .a | .a, .c | .c, .b | .b, .c | .c, .s _ | .s _, .c => True
    | .s i, .t j | .t i, .s j | .t i, .leaf j _ | .leaf i _, .t j => i = j
    | _, _ => False := by
  cases x <;> cases y <;> simp [Graph.ofEdges] <;> grind

theorem forcing : (T k).Forcing k := by
  refine forcing_of_colored fun f t h => ?_
  let ends : List (Vertex k) := .a :: .b :: (List.finRange _).map .s
  have adj : ∀ y ∈ ends, (T k).core.Adj .c y := by simp [ends, adj_iff]
  have caller : ∀ y ∈ ends, ¬ (T k).Callee f t y .c := by
    simp only [ends, List.forall_mem_cons, List.forall_mem_map]
    refine ⟨fun hc => (hc.2 .u).1 rfl, fun hc => (hc.2 .v).1 rfl, fun i _ hc => ?_⟩
    have ⟨x, hx, same⟩ := h.core.covers (a := .t i) (.s i :: (List.finRange _).map (.leaf i))
      (by simp [nodup_map_finRange]) (by simp [adj_iff]) (by grind)
      (h.core.lt (u := .s i) (v := .c) (adj_iff.2 trivial))
    nomatch hc.1 (.t i) x (adj_iff.2 rfl) hx same
  refine h.same_of_avoids _ (h.core.nodup (by simp [ends, nodup_map_finRange]) adj)
    (by simp [ends]; omega)
    (List.forall_mem_map.2 fun y mem => ⟨h.core.lt (adj y mem), fun s => ?_⟩)
  exact (((h.callee _ _ (adj y mem)).resolve_right (caller y mem)).2 s).2
    (by cases s <;> simp [adj_iff])

/-- The colors of `built_in.rs`. The edges s_i–t_i have the color of the terminal edges. -/
def color : Vertex k → Vertex k → Nat
  | .c, .a | .a, .c => k - 2
  | .c, .b | .b, .c => k - 1
  | .c, .s i | .s i, .c => i + 1
  | .t _, .leaf _ j | .leaf _ j, .t _ => j + 1
  | _, _ => 0

/-- The callee of each edge is c, a leaf, or the t_i of s_i–t_i. -/
theorem extension (three : 3 ≤ k) : (T k).Extension k := by
  have center y (adj : (T k).core.Adj .c y) : (T k).Callee color (fun _ => 0) .c y := by
    refine ⟨fun w x hw => ?_, ?_⟩
    · cases y <;> simp [adj_iff] at adj <;> cases w <;> simp [adj_iff] at hw <;>
        cases x <;> simp [adj_iff, color] <;> omega
    · cases y <;> simp [adj_iff, color, Terminal.forall_iff] at adj ⊢ <;> omega
  have arm i : (T k).Callee color (fun _ => 0) (.t i) (.s i) := by
    refine ⟨fun w x hw => ?_, by simp [adj_iff, Terminal.forall_iff]⟩
    cases w <;> simp [adj_iff] at hw <;> cases x <;> simp [adj_iff, color, hw]
  have leaf i j : (T k).Callee color (fun _ => 0) (.leaf i j) (.t i) :=
    ⟨fun w x => by cases w <;> simp +contextual [adj_iff], by simp [adj_iff, Terminal.forall_iff]⟩
  exact Extends.extension (f := color) {
    core.symm {x y} _ := by cases x <;> cases y <;> rfl
    core.lt {x y} _ := by cases x <;> cases y <;> simp only [color] <;> omega
    core.proper {x y z} adj := by
      cases x <;> cases y <;> simp [adj_iff] at adj <;> cases z <;> simp [adj_iff, color] <;> omega
    core.quiet _ := trivial
    lt _ := by omega
    proper s x := by cases s <;> cases x <;> simp [adj_iff, color] <;> omega
    callee x y := by cases x <;> cases y <;> simp +contextual [adj_iff, center, arm, leaf]
    apart := by simp [Terminal.forall_iff]
    inward s w adj := by
      obtain rfl : w = .c := by cases s <;> cases w <;> simp [adj_iff] at adj ⊢
      exact ⟨by simp [Terminal.forall_iff], fun x adj =>
        (((center x adj).2 .u).2 (adj_iff.2 trivial)).symm⟩ }

end Semistrong.Gadget.T
