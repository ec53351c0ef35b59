import Semistrong.Reduction.Project

/-!
# From a coloring of G to one of H

Each copy of the gadget takes the extension's coloring, with two colors exchanged so that its
terminal edges get the color of its edge of G. No callee is an old vertex, and the only callees
beside one are those of the terminal edges, so no copy relies on another.
-/

namespace Semistrong

variable {V : Type} {G : Graph V} {D : Orientation G} {g : Gadget} {k c : Nat}

/-- With the extension condition, a proper k-coloring of G gives a semistrong one of H. -/
theorem Gadget.Extension.lift (extension : g.Extension k) (h : G.Colorable .proper k) :
    (G.replace D g).Colorable .semistrong k := by
  have ⟨f, c, ext⟩ := extension.extends
  have ⟨old, h⟩ := Graph.colorable_iff.1 h
  have plays (e : D.Edge) s : old (e.plays s) (e.plays s.other) = old e.tail e.head := by
    cases s
    · rfl
    · exact h.symm (e.adj .v)
  have meet {e e' : D.Edge} {s s'} (eq : e.plays s = e'.plays s')
      (same : old e.tail e.head = old e'.tail e'.head) : e = e' :=
    Orientation.Edge.unique eq <| h.proper (e.adj s) (eq ▸ e'.adj s') <| by
      rw [plays, eq, plays, same]
  let color : Replaced D g.Inner → Replaced D g.Inner → Nat
    | .copy e x, .copy _ y => exchange c (old e.tail e.head) (f x y)
    | .copy e _, .old _ | .old _, .copy e _ => old e.tail e.head
    | .old _, .old _ => 0
  have inward e s : (G.replace D g).Quiet color (.copy e (g.beside s)) (.old (e.plays s)) := by
    rintro (w | ⟨_, w⟩) (x | ⟨_, x⟩) <;> simp [Graph.replace, color] <;>
      grind [ext.inward s, ext.apart, exchange]
  have callee {e x y} (hc : g.Callee f (fun _ => c) x y) :
      (G.replace D g).Quiet color (.copy e x) (.copy e y) := by
    rintro (w | ⟨_, w⟩) (z | ⟨_, z⟩) <;> simp [Graph.replace, color] <;>
      grind [Callee, Graph.Quiet, exchange]
  refine Graph.colorable_iff.2 ⟨color, ?_, ?_, ?_, ?_⟩
  · rintro (x | ⟨e, x⟩) (y | ⟨_, y⟩) <;> simp [Graph.replace, color]
    rintro rfl adj
    rw [ext.core.symm adj]
  · have lt (e : D.Edge) : old e.tail e.head < k := h.lt (e.adj .u)
    rintro (x | ⟨e, x⟩) (y | ⟨_, y⟩) <;> simp +contextual [Graph.replace, color, lt]
    exact fun _ adj => by grind [exchange, ext.core.lt adj, ext.lt .u, lt e]
  · rintro (x | ⟨e, x⟩) (y | ⟨_, y⟩) (z | ⟨_, z⟩) <;> simp [Graph.replace, color]
    · rintro s rfl rfl s' eq rfl same
      cases meet eq same
      simp [Orientation.Edge.plays_inj eq]
    all_goals grind [ext.core.proper, ext.proper, ext.apart, exchange]
  · rintro (x | ⟨e, x⟩) (y | ⟨_, y⟩) adj
    · cases adj
    · obtain ⟨s, rfl, rfl⟩ := adj
      exact .inr (inward _ s)
    · obtain ⟨s, rfl, rfl⟩ := adj
      exact .inl (inward _ s)
    · obtain ⟨rfl, adj⟩ := adj
      exact (ext.callee x y adj).imp callee callee

end Semistrong
