import Semistrong.Checker.Rows
import Semistrong.Coloring

/-!
# The upper bound: checking a coloring
-/

namespace Semistrong

/-- Edges with their colors, each as two ends and a color. -/
abbrev Painted := List (Nat × Nat × Nat)

/-- Each edge in both directions. -/
def Painted.darts (edges : Painted) : Painted :=
  edges.flatMap fun (u, v, c) => [(u, v, c), (v, u, c)]

theorem Painted.mem_darts {edges : Painted} {u v c : Nat} :
    (u, v, c) ∈ edges.darts ↔ (u, v, c) ∈ edges ∨ (v, u, c) ∈ edges := by
  simp [darts]
  grind

/-- The two maps have no key in common but `v`. Going through the smaller keeps hubs cheap. -/
def shareOnly (a b : Std.HashMap Nat Nat) (v : Nat) : Bool :=
  if a.size ≤ b.size then a.all fun w _ => w = v || !b.contains w
  else b.all fun w _ => w = v || !a.contains w

private theorem shareOnly_sound {a b v w} (h : shareOnly a b v) (ha : a.contains w)
    (hb : b.contains w) : w = v := by
  unfold shareOnly at h
  split at h <;> rw [Std.HashMap.all_eq_true_iff_forall_mem_getElem] at h <;> grind

/-- Confirms that `edges` is a coloring. The matrix `rows` must list its darts. -/
def checkColoring (kind : Kind) (colors : Nat) (edges : Painted) (rows : Rows) : Check Unit := do
  require (colors ≤ edges.length) "the upper bound is above the number of edges"
  require (edges.all (·.2.2 < colors)) s!"the coloring has more than {colors} colors"
  let mates ← Rows.build colors (edges.darts.map fun (u, v, c) => (c, u, v))
    "two edges of one color share a vertex"
  let quiet u v c := shareOnly (rows.row u) (mates.row c) v
  require (edges.all fun (u, v, c) => kind.Asks (quiet u v c) (quiet v u c))
    "a color class is not of the stated kind"

theorem checkColoring_sound {kind colors edges rows} {G : Graph Nat}
    (lists : Rows.Lists rows (Painted.darts edges)) (adj : ∀ u v, G.Adj u v ↔ rows.has u v) :
    Ensures (checkColoring kind colors edges rows) fun _ => G.Colorable kind colors := by
  refine .skip fun _ => .require fun lt => .bind Rows.build_sound fun mates matesList =>
    .of_require fun asks => Graph.colorable_iff.2 ?_
  let color (u v : Nat) := (rows.row u)[v]?.getD 0
  have color_eq {u v c} (h : (u, v, c) ∈ edges.darts) : color u v = c := by
    simp [color, (lists ..).2 h]
  have dart {u v} (h : G.Adj u v) : (u, v, color u v) ∈ edges.darts :=
    have ⟨_, mem⟩ := lists.has.1 ((adj ..).1 h)
    color_eq mem ▸ mem
  have symm {u v} (h : G.Adj u v) : color u v = color v u :=
    color_eq (Painted.mem_darts.2 (Painted.mem_darts.1 (dart (G.symm h))).symm)
  have mate {u v} (h : G.Adj u v) : (mates.row (color u v))[u]? = some v :=
    (matesList ..).2 (List.mem_map.2 ⟨_, dart h, rfl⟩)
  have quiet {u v} (h : shareOnly (rows.row u) (mates.row (color u v)) v) : G.Quiet color u v :=
    fun w x huw hwx same => shareOnly_sound h ((adj ..).1 huw) (by grind [mate hwx])
  simp only [List.all_eq_true, Prod.forall, decide_eq_true_eq] at lt asks
  refine ⟨color, symm, fun h => ?_, fun ha hb => by grind [mate ha, mate hb], fun {u v} h => ?_⟩
  · exact (Painted.mem_darts.1 (dart h)).elim (lt _ _ _) (lt _ _ _)
  · refine Kind.Asks.mono ?_ quiet quiet
    rw [← symm h]
    exact (Painted.mem_darts.1 (dart h)).elim (asks _ _ _) fun mem => (asks _ _ _ mem).symm

end Semistrong
