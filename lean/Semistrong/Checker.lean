import Semistrong.Checker.Reason
import Semistrong.Checker.Upper

/-!
# The checker and its theorem

`check` is the function that the program calls, and `check_sound` says what it means if it accepts.
The theorem holds for every `Proof`, so it does not matter how one was made or read.
-/

namespace Semistrong

structure Proof where
  bounds : Bounds
  /-- The rest of the proof knows each vertex by its place here. -/
  names : Array String
  /-- All edges of the graph. Their colors matter only if there is an upper bound. -/
  edges : Painted
  reason : Reason

/-- Confirms that `rows`, which lists the darts of `proof`, is the graph with the given edges. -/
def sameGraph (given : List (String × String)) (proof : Proof) (rows : Rows) : Check Unit := do
  let numbers := Std.HashMap.ofList proof.names.toList.zipIdx
  let number v := numbers.getD v 0
  let name v := proof.names.getD v ""
  let stray := given.find? fun (u, v) =>
    !(name (number u) = u && name (number v) = v && rows.has (number u) (number v))
  require stray.isNone s!"the proof is for another graph, without the edge {repr stray.get!}"
  let pairs := Std.HashSet.ofList given
  let stray := proof.edges.find? fun (u, v, _) =>
    !(u != v && number (name u) = u && number (name v) = v &&
      ((name u, name v) ∈ pairs || (name v, name u) ∈ pairs))
  let named := stray.map fun (u, v, _) => (name u, name v)
  require stray.isNone s!"the proof is for another graph, with the edge {repr named.get!}"

/-- Checks both bounds of `proof` for the graph with the `given` edges. -/
def checkBounds (given : List (String × String)) (proof : Proof) : Check Unit := do
  let { kind, lower, upper } := proof.bounds
  let rows ← Rows.build proof.names.size proof.edges.darts
    "the proof has an edge with two colors, or an end without a name"
  sameGraph given proof rows
  upper.forM (checkColoring kind · proof.edges rows)
  require (upper.all (lower ≤ ·)) "the lower bound is above the upper bound"
  let proved ← proof.reason.check kind rows
  require (proof.reason.edges.all fun (u, v) => u < v && rows.has u v)
    "the reason names an edge that the graph does not have"
  require (lower ≤ proved) s!"the reason proves only the lower bound {proved}"

/-- Runs `checkBounds` with a limit on its steps. -/
def check (edges : List (String × String)) (proof : Proof) (steps : Nat) : Except Failure Bounds :=
  match checkBounds edges proof steps with
  | .ok _ _ => .ok proof.bounds
  | .error failure _ => .error failure

/-- The proof's own graph, on the numbers of the vertices. -/
private def Proof.graph (proof : Proof) : Graph Nat :=
  .ofEdges (proof.edges.map fun (u, v, _) => (u, v))

/-- Each of the two graphs is a subgraph of the other, so they have the same colorings. -/
private theorem sameGraph_sound {given proof rows}
    (lists : Rows.Lists rows (Proof.edges proof).darts) :
    Ensures (sameGraph given proof rows) fun _ => (∀ u v, proof.graph.Adj u v ↔ rows.has u v) ∧
      ∀ kind k, (Graph.ofEdges given).Colorable kind k ↔ proof.graph.Colorable kind k := by
  unfold sameGraph
  extract_lets numbers number name
  refine .require fun forth => .of_require fun back => ?_
  have forth u v (h : (u, v) ∈ given) :
      name (number u) = u ∧ name (number v) = v ∧ rows.has (number u) (number v) := by
    simpa [and_assoc] using List.find?_eq_none.1 (Option.isNone_iff_eq_none.1 forth) _ h
  have back u v c (h : (u, v, c) ∈ proof.edges) :
      u ≠ v ∧ number (name u) = u ∧ number (name v) = v ∧
      ((name u, name v) ∈ given ∨ (name v, name u) ∈ given) := by
    have := List.find?_eq_none.1 (Option.isNone_iff_eq_none.1 back) _ h
    grind
  clear_value number name
  have adj u v : proof.graph.Adj u v ↔ rows.has u v := by
    simp [lists.has, Proof.graph, Graph.ofEdges, Painted.mem_darts]
    grind
  have named {u v} (h : proof.graph.Adj u v) :
      number (name u) = u ∧ (Graph.ofEdges given).Adj (name u) (name v) := by
    simp [Proof.graph, Graph.ofEdges] at h ⊢
    grind
  have numbered {u v} (h : (Graph.ofEdges given).Adj u v) :
      name (number u) = u ∧ proof.graph.Adj (number u) (number v) := by
    have := @proof.graph.symm (number v) (number u)
    have := h.2
    grind
  exact ⟨adj, fun _ _ => ⟨
    (·.restrict ⟨(named · |>.2), fun ⟨_, hu⟩ ⟨_, hv⟩ => by grind [named hu, named hv]⟩),
    (·.restrict ⟨(numbered · |>.2), fun ⟨_, hu⟩ ⟨_, hv⟩ => by grind [numbered hu, numbered hv]⟩)⟩⟩

private theorem checkBounds_sound {given proof} :
    Ensures (checkBounds given proof) fun _ => (Graph.ofEdges given).Satisfies proof.bounds := by
  unfold checkBounds Graph.Satisfies
  obtain ⟨kind, lower, upper⟩ := proof.bounds
  refine .bind Rows.build_sound fun rows lists => .bind (sameGraph_sound lists) fun _ ⟨adj, same⟩ =>
    .bind (P := fun _ => ∀ k, upper = some k → proof.graph.Colorable kind k) ?_ fun _ colored =>
    .skip fun _ => .bind Reason.check_sound fun proved needs => .require fun inside =>
    .of_require fun enough => ⟨fun k hk => (same ..).2 (colored k hk), fun k hk colorable => ?_⟩
  · cases upper with
    | none => exact .pure nofun
    | some k => exact (checkColoring_sound lists adj).imp (by simp)
  · have := needs.le adj (by simpa using inside) ((same ..).1 colorable)
    grind

/-- **If the checker accepts, then the graph has a coloring with `bounds.upper` colors, and none
with fewer than `bounds.lower`.** -/
theorem check_sound {edges : List (String × String)} {proof : Proof} {steps : Nat} {bounds : Bounds}
    (accepted : check edges proof steps = .ok bounds) : (Graph.ofEdges edges).Satisfies bounds := by
  unfold check at accepted
  split at accepted <;> cases accepted
  next ran => exact checkBounds_sound _ _ _ ran

end Semistrong
