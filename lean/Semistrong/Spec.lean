/-!
# What the theorems mean

These are the definitions of Lin and Lin (arXiv:2509.17069, section 1). The statement of the
checker's theorem uses no others.

To read them, take `V → Prop` as a set of vertices, and `V → V → Prop` as a relation. A `structure`
lists some data, and then the conditions that the data must meet. `Nat` is 0, 1, 2, and so on.
-/

namespace Semistrong

variable {V : Type}

/-- A simple graph on the vertices `V`. -/
structure Graph (V : Type) where
  Adj : V → V → Prop
  symm : ∀ {u v}, Adj u v → Adj v u
  loopless : ∀ {v}, ¬ Adj v v

/-- The graph with these edges. Their order, their directions and any repeats play no part. -/
def Graph.ofEdges (edges : List (V × V)) : Graph V where
  Adj u v := u ≠ v ∧ ((u, v) ∈ edges ∨ (v, u) ∈ edges)
  symm := by grind
  loopless := by grind

/-- The subgraph that the vertices `S` induce. All other vertices are left isolated. -/
def Graph.induced (G : Graph V) (S : V → Prop) : Graph V where
  Adj u v := S u ∧ S v ∧ G.Adj u v
  symm := fun ⟨hu, hv, h⟩ => ⟨hv, hu, G.symm h⟩
  loopless := fun ⟨_, _, h⟩ => G.loopless h

/-- The vertex `v` has exactly one neighbor. -/
def Graph.HasDegreeOne (G : Graph V) (v : V) : Prop :=
  ∃ w, G.Adj v w ∧ ∀ x, G.Adj v x → x = w

/-- The vertex `v` is an end of some edge of `M`. -/
def Graph.Covers (M : Graph V) (v : V) : Prop :=
  ∃ w, M.Adj v w

/-- No two edges of `M` share a vertex. -/
def Graph.IsMatching (M : Graph V) : Prop :=
  ∀ v a b, M.Adj v a → M.Adj v b → a = b

/-- The kinds of edge coloring. -/
inductive Kind where
  | proper
  | semistrong
  | strong
  deriving DecidableEq

/-- The edges `M` of `G` may form one color class. The paper writes G_M for `GM`. -/
def Kind.Allows (kind : Kind) (G M : Graph V) : Prop :=
  let GM := G.induced M.Covers
  M.IsMatching ∧ ∀ u v, M.Adj u v →
    match kind with
    | proper => True
    | semistrong => GM.HasDegreeOne u ∨ GM.HasDegreeOne v
    | strong => GM.HasDegreeOne u ∧ GM.HasDegreeOne v

/-- One of the colors 0 to k − 1 for each edge of `G`. -/
structure EdgeColoring (G : Graph V) (k : Nat) where
  color : V → V → Nat
  symm : ∀ {u v}, G.Adj u v → color u v = color v u
  lt : ∀ {u v}, G.Adj u v → color u v < k

/-- The edges that have the color `c`. -/
def EdgeColoring.colorClass {G : Graph V} {k : Nat} (f : EdgeColoring G k) (c : Nat) : Graph V where
  Adj u v := G.Adj u v ∧ f.color u v = c
  symm := fun ⟨h, hc⟩ => ⟨G.symm h, f.symm h ▸ hc⟩
  loopless := fun ⟨h, _⟩ => G.loopless h

/-- `G` has an edge coloring of this kind with at most `k` colors. -/
def Graph.Colorable (G : Graph V) (kind : Kind) (k : Nat) : Prop :=
  ∃ f : EdgeColoring G k, ∀ c, kind.Allows G (f.colorClass c)

/-- Bounds on the index of one kind. The upper bound may be absent. -/
structure Bounds where
  kind : Kind
  lower : Nat
  upper : Option Nat

/-- `G` has a coloring with `upper` colors, and none with fewer than `lower`. -/
def Graph.Satisfies (G : Graph V) (bounds : Bounds) : Prop :=
  (∀ k, bounds.upper = some k → G.Colorable bounds.kind k) ∧
  (∀ k, k < bounds.lower → ¬ G.Colorable bounds.kind k)

end Semistrong
