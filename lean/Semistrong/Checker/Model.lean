/-!
# The conflict model

Each edge has a few *arcs*, which are the ways to put it into a color class. In a semistrong
coloring those are the two choices of its callee, the end that has degree 1. A class is a set of
arcs without conflicts.

Most rules for lower bounds know no more than this. So they would hold as they are for a model
whose edges are the calls of links, with fixed callees or with channels.
-/

namespace Semistrong

/-- When edges can share a color. -/
structure Model (Edge Arc : Type) where
  arcs : Edge → List Arc
  conflict : Arc → Arc → Bool

namespace Model

variable {Edge Arc : Type} (model : Model Edge Arc)

/-- No two arcs of the set `c` conflict. -/
def IsClass (c : Arc → Prop) : Prop :=
  ∀ a b, c a → c b → model.conflict a b = false

/-- The set `c` has an arc of the edge `e`. -/
def Holds (c : Arc → Prop) (e : Edge) : Prop :=
  ∃ a ∈ model.arcs e, c a

/-- These are classes, and together they hold all these edges. -/
structure IsCover (classes : List (Arc → Prop)) (edges : List Edge) : Prop where
  isClass : ∀ c ∈ classes, model.IsClass c
  holds : ∀ e ∈ edges, ∃ c ∈ classes, model.Holds c e

/-- These edges need at least `lower` colors. Every rule proves a statement of this form. -/
def Needs (edges : List Edge) (lower : Nat) : Prop :=
  ∀ classes, model.IsCover classes edges → lower ≤ classes.length

end Model

end Semistrong
