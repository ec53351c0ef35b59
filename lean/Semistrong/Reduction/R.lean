import Semistrong.Reduction.Gadgets
import Semistrong.Reduction.Search

/-!
# R meets the two conditions

R is one finite graph, so Lean's kernel checks both conditions by computing. The search for forcing
is small because the triangle takes three colors and the spokes share the fourth, which leaves only
the triangle's colors for the 12-cycle. It uses no symmetry of R.
-/

namespace Semistrong.Gadget.R

open Vertex

instance {p : Vertex → Prop} [DecidablePred p] : Decidable (∀ x, p x) :=
  decidable_of_iff (∀ x ∈ [w1, w2, w3, x1, x2, x3, y1, y2, y3, y4, y5, y6, z1, z2, z3], p x)
    ⟨fun h x => h x (by cases x <;> decide), fun h x _ => h x⟩

/-- The paper's coloring, with 0 for its color 4, in the order of `R.edges`. -/
def color (x y : Vertex) : Nat :=
  [1, 2, 3, 0, 0, 0, 1, 2, 2, 3, 3, 1, 3, 3, 1, 1, 2, 2].getD
    (R.edges.findIdx fun e => e = (x, y) ∨ e = (y, x)) 0

theorem extension : R.Extension 4 := by
  -- Testing each hypothesis as early as possible saves most of the cases.
  have early {p : Prop} {q : Vertex → Prop} : (∀ x, p → q x) ↔ (p → ∀ x, q x) := forall_comm
  refine Extends.extension (f := color) ⟨⟨⟨?_, ?_, ?_, fun _ => trivial⟩, ?_, ?_, ?_⟩, ?_, ?_⟩ <;>
    (try simp only [Callee, Graph.Quiet, early]) <;> decide +kernel

/-- The search takes the triangle and the spokes first, and then goes around the cycle. -/
theorem forcing : R.Forcing 4 :=
  forcing_of_refutes [(w1, w2), (w2, w3), (w3, w1), (w1, x1), (w2, x2), (w3, x3),
    (x1, y2), (y2, z1), (z1, y3), (y3, x2), (x2, y4), (y4, z2), (z2, y5), (y5, x3),
    (x3, y6), (y6, z3), (z3, y1), (y1, x1)] (by decide +kernel) (by decide +kernel)

end Semistrong.Gadget.R
