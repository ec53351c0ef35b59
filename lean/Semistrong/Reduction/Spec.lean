import Semistrong.Coloring

/-!
# What the reduction's theorem means

Lin and Lin (arXiv:2509.17069, section 3) turn a k-regular graph G into a graph H by putting a copy
of a gadget in the place of each edge. This file defines H, and the two conditions on a gadget under
which H has a semistrong k-coloring exactly when G has a proper one.

From `Coloring.lean` it uses `IsColoring`, which `colorable_iff` ties to the paper's definitions,
and `Quiet`.
-/

namespace Semistrong

variable {V : Type} {G : Graph V}

/-- Every vertex has exactly `k` neighbors. -/
def Graph.IsRegular (G : Graph V) (k : Nat) : Prop :=
  ∀ v, ∃ neighbors : List V,
    neighbors.Nodup ∧ neighbors.length = k ∧ ∀ w, w ∈ neighbors ↔ G.Adj v w

/-- The two terminals of a gadget. -/
inductive Terminal where
  | u
  | v
  deriving DecidableEq

/-- A graph with two pendant vertices, the terminals, that lie on different edges. It is given by
the rest of the graph, and the one neighbor of each terminal. -/
structure Gadget where
  /-- The vertices other than the terminals. -/
  Inner : Type
  /-- The edges other than the two terminal edges. -/
  edges : List (Inner × Inner)
  /-- The neighbor of each terminal. -/
  beside : Terminal → Inner
  /-- Names for printing. No theorem depends on them. -/
  name : Inner → String

/-- The gadget without its terminals. -/
abbrev Gadget.core (g : Gadget) : Graph g.Inner :=
  .ofEdges g.edges

/-- All edges of the gadget, in the names of their ends. -/
def Gadget.namedEdges (g : Gadget) : List (String × String) :=
  ("u", g.name (g.beside .u)) :: ("v", g.name (g.beside .v)) ::
    g.edges.map fun (x, y) => (g.name x, g.name y)

/-! ## The two conditions -/

/-- The vertices of the padded gadget. -/
inductive Padded (Inner : Type) (k : Nat) where
  | inner (x : Inner)
  | terminal (s : Terminal)
  | leaf (s : Terminal) (i : Fin (k - 1))

/-- The gadget with k − 1 new leaves at each terminal. -/
def Gadget.padded (g : Gadget) (k : Nat) : Graph (Padded g.Inner k) where
  Adj
    | .inner x, .inner y => g.core.Adj x y
    | .terminal s, .inner x | .inner x, .terminal s => x = g.beside s
    | .terminal s, .leaf t _ | .leaf t _, .terminal s => t = s
    | _, _ => False
  symm {a b} := by cases a <;> cases b <;> first | exact id | exact g.core.symm
  loopless {a} := by cases a <;> first | exact id | exact g.core.loopless

/-- The color of the edge at the terminal `s`. -/
def Gadget.colorAt (g : Gadget) {k : Nat} (color : Padded g.Inner k → Padded g.Inner k → Nat)
    (s : Terminal) : Nat :=
  color (.inner (g.beside s)) (.terminal s)

/-- Each semistrong k-coloring of the padded gadget gives the terminal edges one color. -/
def Gadget.Forcing (g : Gadget) (k : Nat) : Prop :=
  ∀ color, (g.padded k).IsColoring .semistrong k color → g.colorAt color .u = g.colorAt color .v

/-- Some semistrong k-coloring of the padded gadget gives the terminal edges one color, and has
their inner ends as their callees. -/
def Gadget.Extension (g : Gadget) (k : Nat) : Prop :=
  ∃ color, (g.padded k).IsColoring .semistrong k color ∧ g.colorAt color .u = g.colorAt color .v ∧
    ∀ s, (g.padded k).Quiet color (.inner (g.beside s)) (.terminal s)

/-! ## The graph H -/

/-- One direction for each edge of `G`. -/
structure Orientation (G : Graph V) where
  Arrow : V → V → Prop
  adj_iff : ∀ {a b}, G.Adj a b ↔ Arrow a b ∨ Arrow b a
  asymm : ∀ {a b}, Arrow a b → ¬ Arrow b a

/-- The directions in which the edges are listed, if none is listed both ways. -/
def Orientation.ofEdges (edges : List (V × V)) (oneWay : ∀ e ∈ edges, e.swap ∉ edges) :
    Orientation (.ofEdges edges) where
  Arrow a b := (a, b) ∈ edges
  adj_iff := by grind [Graph.ofEdges]
  asymm := oneWay _

/-- An edge of `G`, with its direction. -/
structure Orientation.Edge (D : Orientation G) where
  tail : V
  head : V
  arrow : D.Arrow tail head

/-- The tail of an edge plays the terminal u, and its head plays v. -/
def Orientation.Edge.plays {D : Orientation G} (e : D.Edge) : Terminal → V
  | .u => e.tail
  | .v => e.head

/-- The vertices of H: those of `G`, and a copy of each inner vertex for each edge. -/
inductive Replaced (D : Orientation G) (Inner : Type) where
  | old (a : V)
  | copy (e : D.Edge) (x : Inner)

/-- H: the graph `G` with each edge replaced by a copy of the gadget. -/
def Graph.replace (G : Graph V) (D : Orientation G) (g : Gadget) : Graph (Replaced D g.Inner) where
  Adj
    | .copy e x, .copy e' y => e' = e ∧ g.core.Adj x y
    | .old a, .copy e x | .copy e x, .old a => ∃ s, a = e.plays s ∧ x = g.beside s
    | .old _, .old _ => False
  symm {a b} := by
    cases a <;> cases b <;> first | exact id | exact fun h => ⟨h.1.symm, g.core.symm h.2⟩
  loopless {a} := by cases a <;> first | exact id | exact fun h => g.core.loopless h.2

/-- For every k-regular graph G, and all directions of its edges, H has a semistrong k-coloring
exactly when G has a proper one. -/
def Gadget.Reduces (g : Gadget) (k : Nat) : Prop :=
  ∀ {V : Type} (G : Graph V) (D : Orientation G), G.IsRegular k →
    ((G.replace D g).Colorable .semistrong k ↔ G.Colorable .proper k)

end Semistrong
