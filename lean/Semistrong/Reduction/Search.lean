import Semistrong.Reduction.Core

/-!
# Forcing, by exhaustive search

If the terminal edges differ in color, they may be given the colors 0 and 1. The search then tries
each color for each edge of the core in turn, and drops a branch once a color class is impossible.
Lean's kernel can run it for a small gadget.
-/

namespace Semistrong.Gadget

variable {g : Gadget} {k : Nat} {f : g.Inner → g.Inner → Nat} {t : Terminal → Nat}

instance {p : Terminal → Prop} [DecidablePred p] : Decidable (∀ s, p s) :=
  decidable_of_iff _ Terminal.forall_iff.symm

scoped instance {V : Type} [DecidableEq V] {edges : List (V × V)} :
    DecidableRel (Graph.ofEdges edges).Adj :=
  fun _ _ => inferInstanceAs (Decidable (_ ∧ _))

/-- The edges `M`, each listed in both directions, break no rule of `Colored` by having the
color `c`. -/
abbrev Possible (g : Gadget) (t : Terminal → Nat) (c : Nat) (M : List (g.Inner × g.Inner)) : Prop :=
  let callee x y := (∀ e ∈ M, g.core.Adj x e.1 → e.1 = y) ∧
    ∀ s, x ≠ g.beside s ∧ (g.core.Adj x (g.beside s) → t s ≠ c)
  ∀ e ∈ M, (∀ e' ∈ M, e.1 = e'.1 → e.2 = e'.2) ∧ (∀ s, e.1 = g.beside s → c ≠ t s) ∧
    (callee e.1 e.2 ∨ callee e.2 e.1)

theorem Colored.possible (h : g.Colored k f t) {c : Nat} {M : List (g.Inner × g.Inner)}
    (known : ∀ e ∈ M, g.core.Adj e.1 e.2 ∧ f e.1 e.2 = c) : g.Possible t c M := by
  intro e mem
  have ⟨adj, color⟩ := known e mem
  refine ⟨fun e' mem' eq => ?_, by grind [h.proper], ?_⟩
  · exact h.core.proper adj (eq ▸ (known e' mem').1) (by rw [color, eq, (known e' mem').2])
  · refine (h.callee _ _ adj).imp ?_ ?_ <;> refine fun hc => ⟨fun e' mem' near => ?_, ?_⟩ <;>
      first
      | exact hc.1 _ _ near (known e' mem').1 (by grind [h.core.symm adj])
      | grind [hc.2, h.core.symm adj]

/-- No way of adding these edges to the k color `classes` is possible. -/
def refutes (g : Gadget) [DecidableEq g.Inner] (k : Nat) (t : Terminal → Nat)
    (classes : Nat → List (g.Inner × g.Inner)) : List (g.Inner × g.Inner) → Bool
  | [] => false
  | (x, y) :: rest => (List.range k).all fun c =>
    let M := (x, y) :: (y, x) :: classes c
    !g.Possible t c M || g.refutes k t (fun d => if d = c then M else classes d) rest

variable [DecidableEq g.Inner]

/-- The search cannot drop the branch that follows a real coloring. -/
theorem Colored.not_refutes (h : g.Colored k f t) {classes order}
    (edges : ∀ e ∈ order, g.core.Adj e.1 e.2)
    (known : ∀ c, ∀ e ∈ classes c, g.core.Adj e.1 e.2 ∧ f e.1 e.2 = c) :
    ¬ g.refutes k t classes order := by
  induction order generalizing classes with
  | nil => simp [refutes]
  | cons e rest ih =>
    have ⟨adj, edges⟩ := List.forall_mem_cons.1 edges
    have more : ∀ d ∈ (e.1, e.2) :: (e.2, e.1) :: classes (f e.1 e.2),
        g.core.Adj d.1 d.2 ∧ f d.1 d.2 = f e.1 e.2 := by
      simpa only [List.forall_mem_cons] using
        ⟨⟨adj, trivial⟩, ⟨g.core.symm adj, (h.core.symm adj).symm⟩, known _⟩
    intro all
    have branch := List.all_eq_true.1 all _ (List.mem_range.2 (h.core.lt adj))
    simp only [decide_eq_true (h.possible more), Bool.not_true, Bool.false_or] at branch
    exact ih edges (fun c => by split <;> first | exact ‹c = _› ▸ more | exact known c) branch

/-- A gadget is forcing if the search, on edges in any order, refutes the colors 0 and 1. -/
theorem forcing_of_refutes (order : List (g.Inner × g.Inner))
    (edges : ∀ e ∈ order, g.core.Adj e.1 e.2)
    (refuted : g.refutes k (fun s => if s = .u then 0 else 1) (fun _ => []) order) :
    g.Forcing k := by
  refine forcing_of_colored fun f t h => Decidable.byContradiction fun differ => ?_
  have two : 1 < k := by grind [h.lt .u, h.lt .v]
  have h := h.exchange (d := 0) (h.lt .u) (by omega)
  refine (h.exchange (h.lt .v) two).not_refutes (classes := fun _ => []) edges (by simp) ?_
  rw [← refuted]
  congr
  funext s
  cases s <;> grind [exchange]

end Semistrong.Gadget
