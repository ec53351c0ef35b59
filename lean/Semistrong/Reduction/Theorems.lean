import Semistrong.Reduction.BQ
import Semistrong.Reduction.Lift
import Semistrong.Reduction.R
import Semistrong.Reduction.T

/-!
# The reduction is correct

`Spec.lean` and `Gadgets.lean` in this folder define the terms. Nothing here speaks of running time:
H has one copy of a fixed gadget for each edge of G.
-/

namespace Semistrong

open Gadget

variable {V : Type} {k : Nat}

/-- A gadget that meets both conditions gives a correct reduction. -/
theorem Gadget.reduces {g : Gadget} (forcing : g.Forcing k) (extension : g.Extension k) :
    g.Reduces k :=
  fun _ _ regular => ⟨forcing.project regular, extension.lift⟩

/-- The paper's gadget meets both conditions, for every k ≥ 3. -/
theorem paper_conditions (three : 3 ≤ k) : (paper k).Forcing k ∧ (paper k).Extension k := by
  unfold paper
  split
  next four => exact four ▸ ⟨R.forcing, R.extension⟩
  next other => exact ⟨BQ.forcing other three, BQ.extension three⟩

/-- The reduction of Lin and Lin is correct for every k ≥ 3 and every k-regular graph. -/
theorem paper_reduction (three : 3 ≤ k) (G : Graph V) (D : Orientation G)
    (regular : G.IsRegular k) :
    (G.replace D (paper k)).Colorable .semistrong k ↔ G.Colorable .proper k :=
  reduces (paper_conditions three).1 (paper_conditions three).2 G D regular

/-- So is the reduction with the tree T_k. -/
theorem tree_reduction (three : 3 ≤ k) (G : Graph V) (D : Orientation G) (regular : G.IsRegular k) :
    (G.replace D (T k)).Colorable .semistrong k ↔ G.Colorable .proper k :=
  reduces T.forcing (T.extension three) G D regular

/-! The four smallest cases. -/

theorem B3_reduces : (BQ 3).Reduces 3 := paper_reduction (k := 3) (by decide)
theorem R_reduces : R.Reduces 4 := paper_reduction (k := 4) (by decide)
theorem B5_reduces : (BQ 5).Reduces 5 := paper_reduction (k := 5) (by decide)
theorem Q6_reduces : (BQ 6).Reduces 6 := paper_reduction (k := 6) (by decide)

/-! The hypotheses can be met. -/

/-- Every graph has an orientation: choose one of each two vertices. -/
theorem Graph.orientable (G : Graph V) : Nonempty (Orientation G) := by
  let pick (a b : V) := @Classical.epsilon V ⟨a⟩ fun x => x = a ∨ x = b
  have symm a b : pick a b = pick b a := by simp only [pick, or_comm]
  have mem a b : pick a b = a ∨ pick a b = b :=
    Classical.epsilon_spec (p := fun x => x = a ∨ x = b) ⟨a, .inl rfl⟩
  exact ⟨fun a b => G.Adj a b ∧ pick a b = a,
    @fun a b => by grind [symm a b, mem a b, @G.symm a b, @G.symm b a],
    @fun a b => by grind [symm a b, @G.loopless a]⟩

/-- K₄ is 3-regular, and the exclusive or of each edge's ends gives it a proper 3-coloring. So its H
has a semistrong one. -/
example :
    let edges : List (Fin 4 × Fin 4) := [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]
    (Graph.replace _ (.ofEdges edges (by decide)) (BQ 3)).Colorable .semistrong 3 := by
  refine (B3_reduces _ _ fun v => ⟨(List.finRange 4).erase v, ?_⟩).2 <|
    Graph.colorable_iff.2 ⟨fun a b => (a.val ^^^ b.val) - 1, ?_, ?_, ?_, fun _ => trivial⟩
  all_goals decide +revert

end Semistrong
