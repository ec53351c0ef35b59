import Semistrong.Reduction.Spec

/-!
# The two conditions, seen from inside the gadget

A terminal has degree k, so every color covers it. Beyond that the leaves play no part, and both
conditions become statements about the colors of the gadget's own edges.
-/

namespace Semistrong

variable {V : Type} {G : Graph V} {kind : Kind} {g : Gadget} {k c : Nat}

theorem Terminal.forall_iff {p : Terminal → Prop} : (∀ s, p s) ↔ p .u ∧ p .v :=
  ⟨fun h => ⟨h _, h _⟩, fun h s => s.casesOn h.1 h.2⟩

/-- The pigeonhole principle: k different colors out of k leave none over. -/
theorem mem_of_nodup {colors : List Nat} (nodup : colors.Nodup) (lt : ∀ c ∈ colors, c < k)
    (length : k ≤ colors.length) (hc : c < k) : c ∈ colors := by
  false_or_by_contra
  have := (List.nodup_cons.2 ⟨‹_›, nodup⟩).length_le_of_subset (l₂ := .range k) (by grind)
  grind

/-- The edges from one vertex to different neighbors have different colors. -/
theorem Graph.IsColoring.nodup {color} (h : G.IsColoring kind k color) {a : V} {ends : List V}
    (nodup : ends.Nodup) (adj : ∀ b ∈ ends, G.Adj a b) : (ends.map (color a)).Nodup :=
  List.pairwise_map.2 <| nodup.imp_of_mem fun hb hb' => mt (h.proper (adj _ hb) (adj _ hb'))

/-- Every color covers a vertex with k neighbors. -/
theorem Graph.IsColoring.covers {color} (h : G.IsColoring kind k color) {a : V} (ends : List V)
    (nodup : ends.Nodup) (adj : ∀ b ∈ ends, G.Adj a b) (length : k ≤ ends.length) (hc : c < k) :
    ∃ b, G.Adj a b ∧ color a b = c := by
  have := mem_of_nodup (h.nodup nodup adj) (List.forall_mem_map.2 fun b hb => h.lt (adj b hb))
    (by simpa using length) hc
  grind

/-- Different indices give different vertices. -/
theorem nodup_map_finRange {n : Nat} {f : Fin n → V} (inj : ∀ i j, f i = f j → i = j) :
    ((List.finRange n).map f).Nodup :=
  List.pairwise_map.2 <| (List.nodup_finRange n).imp (mt (inj _ _))

/-- The permutation that exchanges the colors `c` and `d`. -/
def exchange (c d x : Nat) : Nat :=
  if x = c then d else if x = d then c else x

theorem exchange_inj {c d x y : Nat} : exchange c d x = exchange c d y ↔ x = y := by
  grind [exchange]

namespace Gadget

variable {f : g.Inner → g.Inner → Nat} {t : Terminal → Nat}

/-- With colors `f` on the core and `t` on the terminal edges, `x` can be the callee of `xy`: it is
quiet in the core, it is not beside a terminal, and no neighbor has a terminal edge of that
color. -/
def Callee (g : Gadget) (f : g.Inner → g.Inner → Nat) (t : Terminal → Nat) (x y : g.Inner) : Prop :=
  g.core.Quiet f x y ∧ ∀ s, x ≠ g.beside s ∧ (g.core.Adj x (g.beside s) → t s ≠ f x y)

/-- What a semistrong k-coloring of the padded gadget must do with the colors `f` on the core and
`t` on the terminal edges. -/
structure Colored (g : Gadget) (k : Nat) (f : g.Inner → g.Inner → Nat) (t : Terminal → Nat) :
    Prop where
  core : g.core.IsColoring .proper k f
  lt : ∀ s, t s < k
  proper : ∀ s x, g.core.Adj (g.beside s) x → f (g.beside s) x ≠ t s
  callee : ∀ x y, g.core.Adj x y → g.Callee f t x y ∨ g.Callee f t y x

/-- The colors `f` go with the color `c` on both terminal edges, whose inner ends are callees. -/
structure Extends (g : Gadget) (k : Nat) (f : g.Inner → g.Inner → Nat) (c : Nat) : Prop
    extends g.Colored k f fun _ => c where
  /-- The terminal edges do not meet. -/
  apart : ∀ s s', g.beside s = g.beside s' → s = s'
  /-- No neighbor of their inner ends has an edge of the color `c`. -/
  inward : ∀ s w, g.core.Adj (g.beside s) w →
    (∀ s', w ≠ g.beside s') ∧ ∀ x, g.core.Adj w x → f w x ≠ c

/-- A coloring of the padded gadget meets `Colored`. A vertex beside a terminal is the callee of no
edge of the core, since that edge's color covers the terminal. -/
theorem colored_of_padded {color} (h : (g.padded k).IsColoring .semistrong k color) :
    g.Colored k (fun x y => color (.inner x) (.inner y)) (g.colorAt color) := by
  have proper s x (adj : g.core.Adj (g.beside s) x) :
      color (.inner (g.beside s)) (.inner x) ≠ g.colorAt color s := fun same =>
    nomatch h.proper (v := .inner _) (a := .inner x) (b := .terminal s) adj rfl same
  have callee {x y} (adj : g.core.Adj x y)
      (quiet : (g.padded k).Quiet color (.inner x) (.inner y)) :
      g.Callee (fun x y => color (.inner x) (.inner y)) (g.colorAt color) x y := by
    refine ⟨fun w z hw hz same => Padded.inner.inj (quiet (.inner w) (.inner z) hw hz same),
      fun s => ⟨fun beside => ?_, fun near same => ?_⟩⟩
    · have ⟨b, hb, same⟩ := h.covers (a := .terminal s)
        (.inner x :: (List.finRange (k - 1)).map (.leaf s))
        (by simp [nodup_map_finRange]) (by simp [padded, beside]) (by grind)
        (h.lt (u := .inner x) (v := .inner y) adj)
      nomatch quiet (.terminal s) b beside hb same
    · cases quiet (.inner _) (.terminal s) near rfl same
      exact proper s x (g.core.symm adj) ((h.symm (by exact g.core.symm adj)).trans same.symm)
  exact {
    core := ⟨fun adj => h.symm adj, fun adj => h.lt adj, fun ha hb same =>
      Padded.inner.inj (h.proper (by exact ha) (by exact hb) same), fun _ => trivial⟩
    lt := fun _ => h.lt rfl
    proper
    callee := fun x y adj =>
      (h.quiet (u := .inner x) (v := .inner y) adj).imp (callee adj) (callee (g.core.symm adj)) }

/-- The forcing condition, without the leaves. -/
theorem forcing_of_colored (h : ∀ f t, g.Colored k f t → t .u = t .v) : g.Forcing k :=
  fun _ coloring => h _ _ (colored_of_padded coloring)

/-- If k − 1 colors are ruled out for both terminal edges, they share the last one. -/
theorem Colored.same_of_avoids (h : g.Colored k f t) (colors : List Nat) (nodup : colors.Nodup)
    (length : k - 1 ≤ colors.length) (avoids : ∀ c ∈ colors, c < k ∧ ∀ s, t s ≠ c) :
    t .u = t .v := by
  have := mem_of_nodup (colors := t .v :: colors) (by grind) (by grind [h.lt]) (by grind) (h.lt .u)
  grind

/-- Two colors can be exchanged throughout. -/
theorem Colored.exchange {d : Nat} (h : g.Colored k f t) (hc : c < k) (hd : d < k) :
    g.Colored k (fun x y => exchange c d (f x y)) fun s => exchange c d (t s) where
  core.symm adj := congrArg _ (h.core.symm adj)
  core.lt adj := by grind [Semistrong.exchange, h.core.lt adj]
  core.proper ha hb same := h.core.proper ha hb (exchange_inj.1 same)
  core.quiet _ := trivial
  lt s := by grind [Semistrong.exchange, h.lt s]
  proper := by simpa only [ne_eq, exchange_inj] using h.proper
  callee := by simpa only [Callee, Graph.Quiet, ne_eq, exchange_inj] using h.callee

/-- The extension condition, without the leaves. -/
theorem Extension.extends (h : g.Extension k) : ∃ f c, g.Extends k f c := by
  have ⟨color, coloring, same, quiet⟩ := h
  have one : ∀ s, g.colorAt color s = g.colorAt color .v := Terminal.forall_iff.2 ⟨same, rfl⟩
  have both s s' := (one s).trans (one s').symm
  refine ⟨_, _, funext one ▸ colored_of_padded coloring, fun s s' eq => ?_, fun s w adj => ⟨?_, ?_⟩⟩
  · exact Padded.terminal.inj (coloring.proper (v := .inner (g.beside s)) (by rfl) (by exact eq)
      (by simpa [colorAt, eq] using both s s'))
  · rintro s' rfl
    nomatch quiet s (.inner _) (.terminal s') adj rfl (both s' s)
  · exact fun x hx same => nomatch quiet s (.inner w) (.inner x) adj hx (same.trans (one s).symm)

/-- The leaves at each terminal take the colors 1 to k − 1, and are the callees of their edges. -/
theorem Extends.extension (h : g.Extends k f 0) : g.Extension k := by
  let color : Padded g.Inner k → Padded g.Inner k → Nat
    | .inner x, .inner y => f x y
    | .leaf _ i, _ | _, .leaf _ i => i + 1
    | _, _ => 0
  have inward s : (g.padded k).Quiet color (.inner (g.beside s)) (.terminal s) := by
    rintro (w | w | w) (x | x | x) <;> simp [padded, color] <;> grind [h.inward s, h.apart]
  have leaf s i : (g.padded k).Quiet color (.leaf s i) (.terminal s) := by
    rintro (w | w | w) x <;> simp +contextual [padded]
  have callee {x y} (hc : g.Callee f (fun _ => 0) x y) :
      (g.padded k).Quiet color (.inner x) (.inner y) := by
    rintro (w | w | w) (z | z | z) <;> simp [padded, color] <;> grind [Callee, Graph.Quiet]
  refine ⟨color, ⟨?_, ?_, ?_, ?_⟩, rfl, inward⟩
  · rintro (x | x | x) (y | y | y) <;> simp [padded, color]
    exact h.core.symm
  · rintro (x | x | x) (y | y | y) <;> simp [padded, color] <;>
      first | exact h.core.lt | grind [h.lt .u]
  · rintro (x | x | x) (y | y | y) (z | z | z) <;> simp [padded, color] <;>
      grind [h.core.proper, h.proper, h.apart]
  · rintro (x | x | x) (y | y | y) adj
    · exact (h.callee x y adj).imp callee callee
    all_goals cases adj <;> simp [Kind.Asks, inward, leaf]

end Gadget

end Semistrong
