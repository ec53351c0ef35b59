import Semistrong.Reduction.Core

/-!
# From a coloring of H to one of G

Each copy of the gadget lies in H as the padded gadget, whose leaves belong to the neighboring
copies. So a forcing gadget has one color on both its terminal edges, and G's edge takes that color.
-/

namespace Semistrong

variable {V : Type} {G : Graph V} {D : Orientation G} {g : Gadget} {k : Nat} {a b : V}

/-- The other terminal. -/
def Terminal.other : Terminal → Terminal
  | u => v
  | v => u

theorem Orientation.Edge.adj (e : D.Edge) (s : Terminal) : G.Adj (e.plays s) (e.plays s.other) := by
  cases s <;> simp [D.adj_iff, plays, Terminal.other, e.arrow]

theorem Orientation.Edge.plays_inj {e : D.Edge} {s s'} (h : e.plays s = e.plays s') : s = s' := by
  have : e.tail ≠ e.head := fun eq => D.asymm e.arrow (eq ▸ eq ▸ e.arrow)
  cases s <;> cases s' <;> grind [plays]

/-- An edge is known by its two ends. -/
theorem Orientation.Edge.unique {e e' : D.Edge} {s s'} (h : e.plays s = e'.plays s')
    (h' : e.plays s.other = e'.plays s'.other) : e = e' := by
  have ⟨a, b, arrow⟩ := e
  have ⟨a', b', arrow'⟩ := e'
  have := D.asymm arrow
  cases s <;> cases s' <;> cases h <;> cases h' <;> trivial

theorem Orientation.exists_edge (D : Orientation G) (h : G.Adj a b) :
    ∃ (e : D.Edge) (s : Terminal), a = e.plays s ∧ b = e.plays s.other :=
  (D.adj_iff.1 h).elim (fun h => ⟨⟨a, b, h⟩, .u, rfl, rfl⟩) fun h => ⟨⟨b, a, h⟩, .v, rfl, rfl⟩

/-- Each end of an edge has k − 1 further edges. -/
theorem Graph.IsRegular.further (regular : G.IsRegular k) (e : D.Edge) (s : Terminal) :
    ∃ (edge : Fin (k - 1) → D.Edge) (side : Fin (k - 1) → Terminal),
      (∀ i, (edge i).plays (side i) = e.plays s ∧ edge i ≠ e) ∧ ∀ i j, edge i = edge j → i = j := by
  classical
  have ⟨neighbors, nodup, length, mem⟩ := regular (e.plays s)
  let rest := neighbors.erase (e.plays s.other)
  have size : rest.length = k - 1 := by rw [List.length_erase_of_mem ((mem _).2 (e.adj s)), length]
  have far (i : Fin (k - 1)) := nodup.mem_erase_iff.1 (rest.getElem_mem (n := i) (by omega))
  have ⟨edge, h⟩ := Classical.axiomOfChoice fun i => D.exists_edge ((mem _).1 (far i).2)
  have ⟨side, h⟩ := Classical.axiomOfChoice h
  refine ⟨edge, side, fun i => ⟨(h i).1.symm, fun eq => ?_⟩, fun i j eq => ?_⟩
  · have := e.plays_inj (eq ▸ (h i).1)
    exact (far i).1 (by rw [(h i).2, eq, this])
  · have := (edge j).plays_inj ((eq ▸ (h i).1).symm.trans (h j).1)
    exact Fin.ext <| (List.getElem_inj (nodup.erase _)).1 <|
      (h i).2.trans (by rw [eq, this, ← (h j).2])

/-- A forcing gadget has one color on both terminal edges of each copy. -/
theorem Gadget.Forcing.copy (forcing : g.Forcing k) (regular : G.IsRegular k) {color}
    (h : (G.replace D g).IsColoring .semistrong k color) (e : D.Edge) :
    color (.copy e (g.beside .u)) (.old e.tail) = color (.copy e (g.beside .v)) (.old e.head) := by
  have ⟨edge, further⟩ := Classical.axiomOfChoice (regular.further e)
  have ⟨side, further⟩ := Classical.axiomOfChoice further
  -- G is simple, so no further edge is at both ends of `e`.
  have apart s s' i j (eq : edge s i = edge s' j) : s = s' := by
    have ⟨hi, ne⟩ := (further s).1 i
    have hj := eq ▸ ((further s').1 j).1
    refine Classical.byContradiction fun _ => ne (Orientation.Edge.unique hi ?_)
    cases s <;> cases s' <;> generalize side _ i = p at hi ⊢ <;> generalize side _ j = q at hj <;>
      cases p <;> cases q <;> grind [Terminal.other, e.plays_inj]
  let place : Padded g.Inner k → Replaced D g.Inner
    | .inner x => .copy e x
    | .terminal s => .old (e.plays s)
    | .leaf s i => .copy (edge s i) (g.beside (side s i))
  refine forcing _ (h.restrict (f := place) ⟨?_, ?_⟩)
  · rintro (x | x | x) (y | y | y) <;> simp [padded, Graph.replace, place] <;> grind
  · rintro (x | x | x) (y | y | y) - - <;> simp [place] <;> first | exact e.plays_inj | grind

/-- With a forcing gadget, a semistrong k-coloring of H gives a proper one of G. -/
theorem Gadget.Forcing.project (forcing : g.Forcing k) (regular : G.IsRegular k)
    (h : (G.replace D g).Colorable .semistrong k) : G.Colorable .proper k := by
  classical
  have ⟨color, h⟩ := Graph.colorable_iff.1 h
  let along a b : Nat :=
    if arrow : D.Arrow a b then color (.copy ⟨a, b, arrow⟩ (g.beside .u)) (.old a) else 0
  let f a b := if D.Arrow a b then along a b else along b a
  have adj (e : D.Edge) s : (G.replace D g).Adj (.old (e.plays s)) (.copy e (g.beside s)) :=
    ⟨s, rfl, rfl⟩
  have eq (e : D.Edge) s :
      f (e.plays s) (e.plays s.other) = color (.old (e.plays s)) (.copy e (g.beside s)) := by
    rw [h.symm (adj e s)]
    cases s <;> simp [f, along, Orientation.Edge.plays, Terminal.other, e.arrow, D.asymm e.arrow]
    exact forcing.copy regular h e
  refine Graph.colorable_iff.2 ⟨f, fun {a b} hab => ?_, fun hab => ?_, fun hab hac => ?_,
    fun _ => trivial⟩
  · rcases D.adj_iff.1 hab with arrow | arrow <;> simp [f, arrow, D.asymm arrow]
  · obtain ⟨e, s, rfl, rfl⟩ := D.exists_edge hab
    exact eq e s ▸ h.lt (adj e s)
  · obtain ⟨e, s, rfl, rfl⟩ := D.exists_edge hab
    obtain ⟨e', s', start, rfl⟩ := D.exists_edge hac
    rw [eq, start, eq]
    intro same
    obtain ⟨rfl, -⟩ := Replaced.copy.inj (h.proper (start ▸ adj e s) (adj e' s') same)
    rw [e.plays_inj start]

end Semistrong
