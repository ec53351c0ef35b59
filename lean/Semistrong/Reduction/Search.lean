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

/-- The edges `M` break no rule of `Colored` by all having the color `c`. -/
def possible (g : Gadget) [DecidableEq g.Inner] (t : Terminal → Nat) (c : Nat)
    (M : List (g.Inner × g.Inner)) : Bool :=
  let free x := decide (∀ s, x = g.beside s → t s ≠ c)
  let inside x := decide (∀ s, x ≠ g.beside s ∧ (t s = c → ¬ g.core.Adj x (g.beside s)))
  let callee x y := inside x &&
    M.all fun (a, b) => (a = y || !g.core.Adj x a) && (b = y || !g.core.Adj x b)
  let alone x y := free x && M.all fun (a, b) => (a != x || b = y) && (b != x || a = y)
  M.all fun (x, y) => alone x y && alone y x && (callee x y || callee y x)

/-- No way of adding these edges to the color `classes` is possible. -/
def refutes (g : Gadget) [DecidableEq g.Inner] (t : Terminal → Nat)
    (classes : List (List (g.Inner × g.Inner))) : List (g.Inner × g.Inner) → Bool
  | [] => false
  | e :: rest => classes.zipIdx.all fun (M, c) =>
    !g.possible t c (e :: M) || g.refutes t (classes.set c (e :: M)) rest

variable [DecidableEq g.Inner]

/-- Any part of a real color class is possible. -/
theorem Colored.possible (h : g.Colored k f t) {c : Nat} {M : List (g.Inner × g.Inner)}
    (known : ∀ e ∈ M, g.core.Adj e.1 e.2 ∧ f e.1 e.2 = c) : g.possible t c M := by
  have back e (mem : e ∈ M) : g.core.Adj e.2 e.1 ∧ f e.2 e.1 = c :=
    have ⟨adj, color⟩ := known e mem
    ⟨g.core.symm adj, h.core.symm adj ▸ color⟩
  simp only [Gadget.possible, List.all_eq_true, Bool.and_eq_true, Bool.or_eq_true]
  intro e mem
  refine ⟨?_, (h.callee _ _ (known e mem).1).imp ?_ ?_⟩
  · grind [h.proper, h.core.proper]
  all_goals grind [Callee, Graph.Quiet]

/-- The search cannot drop the branch that follows a real coloring. -/
theorem Colored.not_refutes (h : g.Colored k f t) {classes : List _} {order}
    (edges : ∀ e ∈ order, g.core.Adj e.1 e.2) (length : classes.length = k)
    (known : ∀ c M, classes[c]? = some M → ∀ e ∈ M, g.core.Adj e.1 e.2 ∧ f e.1 e.2 = c) :
    ¬ g.refutes t classes order := by
  induction order generalizing classes with
  | nil => simp [refutes]
  | cons e rest ih =>
    have ⟨adj, edges⟩ := List.forall_mem_cons.1 edges
    have found := List.getElem?_eq_getElem (length ▸ h.core.lt adj : _ < classes.length)
    have more : ∀ d ∈ e :: _, g.core.Adj d.1 d.2 ∧ f d.1 d.2 = f e.1 e.2 :=
      List.forall_mem_cons.2 ⟨⟨adj, rfl⟩, known _ _ found⟩
    intro all
    have branch := List.all_eq_true.1 all _ (List.mk_mem_zipIdx_iff_getElem?.2 found)
    simp only [h.possible more, Bool.not_true, Bool.false_or] at branch
    exact ih edges (by simpa using length) (by grind) branch

/-- A gadget is forcing if the search, on edges in any order, refutes the colors 0 and 1. -/
theorem forcing_of_refutes (order : List (g.Inner × g.Inner))
    (edges : ∀ e ∈ order, g.core.Adj e.1 e.2)
    (refuted : g.refutes (fun s => if s = .u then 0 else 1) (.replicate k []) order) :
    g.Forcing k := by
  refine forcing_of_colored fun f t h => Decidable.byContradiction fun differ => ?_
  have two : 1 < k := by grind [h.lt .u, h.lt .v]
  have h := h.exchange (d := 0) (h.lt .u) (by omega)
  refine (h.exchange (h.lt .v) two).not_refutes (classes := .replicate k []) edges (by simp)
    (by grind) ?_
  rw [← refuted]
  congr
  funext s
  cases s <;> grind [exchange]

end Semistrong.Gadget
