import Semistrong.Checker.Model

/-!
# The conflicts among some edges, as a table

The searches number their edges and arcs from 0, and look conflicts up in a table of bytes.
-/

namespace Semistrong

/-- Numbered arcs of numbered edges. -/
structure Table where
  edges : Array Nat
  rows : Array ByteArray

namespace Table

/-- The edge that an arc belongs to. -/
@[inline] def edgeOf (t : Table) (a : Nat) : Nat :=
  t.edges.getD a 0

@[inline] def row (t : Table) (a : Nat) : ByteArray :=
  t.rows.getD a .empty

/-- Whether the arc of this row conflicts with `b`. -/
@[inline] def marks (row : ByteArray) (b : Nat) : Bool :=
  if h : b < row.size then row[b] != 0 else false

@[inline] def conflict (t : Table) (a b : Nat) : Bool :=
  marks (t.row a) b

/-- The searches rely on no more than this. -/
structure IsSimple (t : Table) : Prop where
  symm : ∀ a b, t.conflict a b = t.conflict b a
  irrefl : ∀ a, t.conflict a a = false

/-- No two of these arcs conflict. -/
abbrev Independent (t : Table) (arcs : List Nat) : Prop :=
  ∀ a ∈ arcs, ∀ b ∈ arcs, t.conflict a b = false

/-- These are different edges, and can share a color. -/
def IsClass (t : Table) (edges : List Nat) : Prop :=
  edges.Nodup ∧ ∃ arcs, t.Independent arcs ∧
    ∀ e ∈ edges, ∃ a ∈ arcs, a < t.edges.size ∧ t.edgeOf a = e

variable {Edge Arc : Type} (model : Model Edge Arc) (edges : List Edge)

/-- All arcs of these edges, each after the number of its edge. -/
def arcsOf : Array (Nat × Arc) :=
  (edges.zipIdx.flatMap fun (e, i) => (model.arcs e).map (i, ·)).toArray

def build : Table :=
  let arcs := (arcsOf model edges).zipIdx
  { edges := arcs.map (·.1.1)
    rows := arcs.map fun ((_, a), i) => .mk <| arcs.map fun ((_, b), j) =>
      if i != j && model.conflict a b && model.conflict b a then 1 else 0 }

variable {model edges}

private theorem conflict_build {i j : Nat} : (build model edges).conflict i j ↔
    i ≠ j ∧ ∃ a b, (arcsOf model edges)[i]? = some a ∧ (arcsOf model edges)[j]? = some b ∧
      model.conflict a.2 b.2 ∧ model.conflict b.2 a.2 := by
  by_cases hi : i < (arcsOf model edges).size <;> by_cases hj : j < (arcsOf model edges).size <;>
    simp [conflict, marks, row, build, hi, hj, ← ByteArray.size_data,
      ByteArray.getElem_eq_getElem_data, -Prod.exists, and_assoc]

theorem isSimple_build : (build model edges).IsSimple where
  symm a b := by rw [Bool.eq_iff_iff, conflict_build, conflict_build]; grind
  irrefl a := by rw [Bool.eq_false_iff, Ne, conflict_build]; simp

/-- Each class of the model is one of the table. -/
theorem exists_class {c : Arc → Prop} (h : model.IsClass c) : ∃ numbers,
    (build model edges).IsClass numbers ∧
      ∀ i e, edges[i]? = some e → model.Holds c e → i ∈ numbers := by
  classical
  let arcs := arcsOf model edges
  refine ⟨(List.range edges.length).filter fun i => ∃ e, edges[i]? = some e ∧ model.Holds c e,
    ⟨List.nodup_range.filter _,
      (List.range arcs.size).filter fun i => ∃ a, arcs[i]? = some a ∧ c a.2,
      fun i hi j hj => ?_, fun i hi => ?_⟩, by grind⟩
  · rw [Bool.eq_false_iff, Ne, conflict_build]
    grind [Model.IsClass]
  · have ⟨e, he, a, ha, hc⟩ := of_decide_eq_true (List.mem_filter.1 hi).2
    have : (i, a) ∈ arcs := List.mem_toArray.2 <| List.mem_flatMap.2
      ⟨(e, i), List.mem_zipIdx_iff_getElem?.2 he, List.mem_map_of_mem ha⟩
    have ⟨j, lt, hj⟩ := Array.getElem_of_mem this
    exact ⟨j, by grind, by simpa [build], by simp_all [build, edgeOf, arcs]⟩

end Table

end Semistrong
