import Semistrong.Checker.Model
import Semistrong.Checker.Rows
import Semistrong.Coloring

/-!
# The conflict model of a graph

This file connects the specification to the rules for lower bounds. An edge is a pair of vertex
numbers with the lower one first. An arc is a callee and then its caller. Only the semistrong kind
has two arcs for an edge, since the other kinds treat both ends alike.
-/

namespace Semistrong

abbrev Pair := Nat × Nat

def Kind.arcs (kind : Kind) (e : Pair) : List Pair :=
  if kind = semistrong then [e, e.swap] else [e]

theorem Kind.mem_arcs {kind : Kind} {a e : Pair} (h : a ∈ kind.arcs e) : a = e ∨ a = e.swap := by
  grind [arcs]

/-- Two different arcs conflict if they touch, or if an edge spoils a degree that must be 1. -/
def Kind.conflict (kind : Kind) (rows : @& Rows) : @& Pair → @& Pair → Bool
  | (u, v), (x, y) =>
    if u = x then v != y else
    u = y || v = x || v = y || kind != proper &&
      (rows.has u x || rows.has u y || rows.has x v || kind = strong && rows.has v y)

def Kind.model (kind : Kind) (rows : Rows) : Model Pair Pair :=
  { arcs := kind.arcs, conflict := kind.conflict rows }

/-- A coloring gives a class of the model for each color. Where both ends of an edge could be its
callee, the lower one is. -/
theorem Model.Needs.le {G : Graph Nat} {kind : Kind} {rows : Rows} {edges : List Pair}
    {lower k : Nat} (needs : (kind.model rows).Needs edges lower)
    (adj : ∀ u v, G.Adj u v ↔ rows.has u v) (inside : ∀ e ∈ edges, e.1 < e.2 ∧ rows.has e.1 e.2)
    (colorable : G.Colorable kind k) : lower ≤ k := by
  have ⟨color, coloring⟩ := Graph.colorable_iff.1 colorable
  let classOf c : Pair → Prop := fun (u, v) => G.Adj u v ∧ color u v = c ∧
    if kind = .semistrong then G.Quiet color u v ∧ (G.Quiet color v u → u < v) else u < v
  refine Nat.le_trans (needs ((List.range k).map classOf) ⟨?_, fun (u, v) he => ?_⟩) (by simp)
  · refine List.forall_mem_map.2 fun c _ (u, v) (x, y) ⟨huv, hc, first⟩ ⟨hxy, hd, second⟩ => ?_
    have hvu := G.symm huv
    have hyx := G.symm hxy
    have := coloring.symm huv
    have := coloring.symm hxy
    have := coloring.quiet huv
    have := coloring.quiet hxy
    have := @coloring.proper
    have (a b) (h : G.Quiet color u v) := h a b
    have (a b) (h : G.Quiet color v u) := h a b
    have (a b) (h : G.Quiet color x y) := h a b
    cases kind <;> simp [Kind.model, Kind.conflict, Kind.Asks] at * <;> grind
  · have ⟨lt, huv⟩ := inside _ he
    have huv := (adj u v).2 huv
    refine ⟨classOf (color u v), List.mem_map_of_mem (List.mem_range.2 (coloring.lt huv)), ?_⟩
    have := G.symm huv
    have := coloring.symm huv
    have := coloring.quiet huv
    cases kind <;> simp [Model.Holds, Kind.model, Kind.arcs, classOf] <;> grind [Kind.Asks]

end Semistrong
