import Semistrong.Coloring

/-!
# Examples of the definitions

A definition that is empty, or always true, would make the checker's theorem worthless. These known
values rule that out, and tell the three kinds apart. They are proved without the checker.
-/

namespace Semistrong.Examples

def cycle4 : Graph (Fin 4) := .ofEdges [(0, 1), (1, 2), (2, 3), (3, 0)]

def path5 : Graph (Fin 5) := .ofEdges [(0, 1), (1, 2), (2, 3), (3, 4)]

/-- The index of this kind is `k`. -/
def HasIndex {V : Type} (G : Graph V) (kind : Kind) (k : Nat) : Prop :=
  G.Satisfies { kind, lower := k, upper := some k }

/-- It takes a coloring with k + 1 colors, and a proof that there is none with k. -/
private theorem hasIndex {V : Type} {G : Graph V} {kind : Kind} {k : Nat} (color : V → V → Nat)
    (coloring : G.IsColoring kind (k + 1) color) (tooFew : ∀ color, ¬ G.IsColoring kind k color) :
    HasIndex G kind (k + 1) :=
  ⟨fun _ same => Option.some.inj same ▸ Graph.colorable_iff.2 ⟨color, coloring⟩,
    fun _ fewer colorable =>
      (Graph.colorable_iff.1 (colorable.mono (Nat.le_of_lt_succ fewer))).elim tooFew⟩

/-- Tries all cases of the four conditions on a coloring. -/
local macro "by_cases_on_vertices" : tactic =>
  `(tactic| constructor <;> simp only [Graph.Quiet, cycle4, path5] <;> decide +kernel)

/-- Opposite edges of C₄ induce all of it, so each edge needs a semistrong color of its own. -/
theorem cycle4_semistrong : HasIndex cycle4 .semistrong 4 :=
  hasIndex (fun u v => if u + 1 = v then u else v) (by by_cases_on_vertices) fun color h => by
    have next : ∀ v, cycle4.Adj v (v + 1) ∧ cycle4.Adj (v + 1) v := by unfold cycle4; decide
    have lt v := h.lt (next v).1
    have touch v : color v (v + 1) ≠ color (v + 1) (v + 1 + 1) := fun same =>
      absurd (h.proper (next v).2 (next _).1 (h.symm (next v).1 ▸ same)) (by omega)
    have opposite v : color (v + 1 + 1) (v + 1 + 1 + 1) ≠ color v (v + 1) := fun same => by
      have closes : cycle4.Adj v (v + 1 + 1 + 1) := by clear same; revert v; unfold cycle4; decide
      rcases h.quiet (next v).1 with quiet | quiet
      · exact absurd (quiet _ _ closes (next _).2 (h.symm (next _).1 ▸ same)) (by omega)
      · exact absurd (quiet _ _ (next _).1 (next _).1 (h.symm (next v).1 ▸ same)) (by omega)
    grind [lt 0, lt 1, lt 2, lt 3, touch 0, touch 1, touch 2, touch 3, opposite 0, opposite 1]

/-- One color fails wherever two edges meet. -/
private theorem not_one {V : Type} {G : Graph V} {kind : Kind} (v a b : V)
    (meet : G.Adj v a ∧ G.Adj v b ∧ a ≠ b) (color) : ¬ G.IsColoring kind 1 color := fun h =>
  meet.2.2 (h.proper meet.1 meet.2.1 (by grind [h.lt meet.1, h.lt meet.2.1]))

theorem cycle4_proper : HasIndex cycle4 .proper 2 :=
  hasIndex (fun u v => if u + 1 = v then u % 2 else v % 2) (by by_cases_on_vertices)
    (not_one 1 0 2 (by unfold cycle4; decide))

/-- Two colors alternate along the path on 5 vertices. -/
theorem path5_semistrong : HasIndex path5 .semistrong 2 :=
  hasIndex (fun u v => min u.val v.val % 2) (by by_cases_on_vertices)
    (not_one 1 0 2 (by unfold path5; decide))

/-- In a strong coloring any three consecutive edges differ. -/
theorem path5_strong : HasIndex path5 .strong 3 :=
  hasIndex (fun u v => min u.val v.val % 3) (by by_cases_on_vertices) fun color h => by
    have ⟨h10, h12, h21, h23⟩ : path5.Adj 1 0 ∧ path5.Adj 1 2 ∧ path5.Adj 2 1 ∧ path5.Adj 2 3 := by
      unfold path5; decide
    grind [(h.quiet h10).1 2 3 h12 h23, h.proper h10 h12, h.proper h21 h23, h.symm h12,
      h.lt h10, h.lt h12, h.lt h23]

end Semistrong.Examples
