import Semistrong.Checker.Conflicts
import Semistrong.Checker.Lists
import Semistrong.Rules.Clique

/-!
# Joins

Let each vertex of one side be adjacent to each vertex of the other. Take two edges on these
vertices that do not lie within one side. Unless they touch, each end of one is adjacent to an end
of the other, so they clash if the kind is not proper. The number of edges between the sides
therefore adds to the bounds for the two sides.
-/

namespace Semistrong.Join

/-- The edges between the sides. -/
def between (left right : List Nat) : List Pair :=
  left.flatMap fun u => right.map fun v => if u < v then (u, v) else (v, u)

def isJoin (kind : Kind) (rows : Rows) (left right : List Nat) : Bool :=
  kind != .proper && ascends (· < ·) left && ascends (· < ·) right &&
    left.all fun u => right.all fun v => u != v && rows.has u v && rows.has v u

/-- These edges lie within this side. -/
def isWithin (side : List Nat) (edges : List Pair) : Bool :=
  let side := Std.HashSet.ofList side
  edges.all fun (u, v) => u ∈ side && v ∈ side

theorem needs {kind : Kind} {rows : Rows} {left right : List Nat} {first second : List Pair}
    {a b : Nat} (join : isJoin kind rows left right)
    (inLeft : isWithin left first) (inRight : isWithin right second)
    (needsLeft : (kind.model rows).Needs first a) (needsRight : (kind.model rows).Needs second b) :
    (kind.model rows).Needs (first ++ second ++ between left right)
      (a + b + left.length * right.length) := by
  simp only [isJoin, Bool.and_eq_true, List.all_eq_true, bne_iff_ne] at join
  simp only [isWithin, List.all_eq_true, Bool.and_eq_true, decide_eq_true_eq,
    Std.HashSet.mem_ofList, List.contains_iff_mem] at inLeft inRight
  have ⟨⟨⟨notProper, ascendsLeft⟩, ascendsRight⟩, adjacent⟩ := join
  -- Different edges clash if each end of the first is on the other side than an end of the second.
  have clash {e f : Pair} (different : e ≠ f ∧ e ≠ f.swap) (across : ∀ u, u = e.1 ∨ u = e.2 →
      u ∈ left ∧ (f.1 ∈ right ∨ f.2 ∈ right) ∨ u ∈ right ∧ (f.1 ∈ left ∨ f.2 ∈ left)) :
      (kind.model rows).Clash e f := by
    intro (u, v) ha (x, y) hb
    have ha : (u, v) = e ∨ (u, v) = e.swap := Kind.mem_arcs ha
    have hb : (x, y) = f ∨ (x, y) = f.swap := Kind.mem_arcs hb
    have : u = x → v ≠ y := by grind [Prod.ext_iff]
    have : rows.has u x ∨ rows.has u y := by grind [across u]
    simp only [Kind.model, Kind.conflict]
    grind
  have crosses f (hf : f ∈ between left right) :
      f.1 ∈ left ∧ f.2 ∈ right ∨ f.1 ∈ right ∧ f.2 ∈ left := by grind [between]
  have disjoint u (hu : u ∈ left) : u ∉ right := fun hv => (adjacent u hu u hv).1.1 rfl
  have distinct {side : List Nat} (h : ascends (· < ·) side) : side.Nodup :=
    nodup_of_ascends h (by grind) (by grind)
  have clique : (between left right).Pairwise (kind.model rows).Clash := by
    refine List.pairwise_flatMap.2 ⟨fun u _ => List.pairwise_map.2 ?_, ?_⟩
    · exact (distinct ascendsRight).imp_of_mem fun _ _ _ => clash (by grind) (by grind)
    · refine (distinct ascendsLeft).imp_of_mem fun _ _ _ => ?_
      simp only [List.forall_mem_map]
      exact fun _ _ _ _ => clash (by grind) (by grind)
  have count : (between left right).length = left.length * right.length := by
    simp [between, List.map_const']
  rw [← count]
  refine (needsLeft.add needsRight fun e he f hf => ?_).add (Model.needs_clique clique)
    fun e he f hf => ?_
  · exact clash (by grind [inLeft e he, inRight f hf]) (by grind [inLeft e he, inRight f hf])
  · have := crosses f hf
    have := (List.mem_append.1 he).imp (inLeft e) (inRight e)
    exact clash (by grind) (by grind)

end Semistrong.Join
