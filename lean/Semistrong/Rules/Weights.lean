import Semistrong.Rules.Weights.Cover

/-!
# Weights

If k classes hold the total weight w, then one of them weighs at least w/k. The checker lists the
classes from that weight on, or from a lower floor. If there are none, k colors are too few.
Otherwise the cover search must show that none of them leads to a coloring.

The folder `Weights` has the parts: `HeavyClasses` makes the list, and `Cover` searches it.
-/

namespace Semistrong

/-- A proof that so many colors are too few for some weighted edges. -/
structure Weighting (Edge : Type) where
  colors : Nat
  edges : List Edge
  weights : Weights
  /-- The search begins with the classes that weigh at least this much. -/
  floor : Nat
  /-- No class weighs more. It only serves to reject a wrong proof early. -/
  heaviest : Nat
  /-- Each gives the images of the arcs of these edges, numbered in their order. -/
  symmetries : List (Array Nat)
  hints : Hints

namespace Weighting

variable {Edge Arc : Type} (model : Model Edge Arc) (w : Weighting Edge)

/-- The table has a byte for each two arcs, and so takes up to a gigabyte. -/
def maxEdges : Nat := 16384

/-- Returns the lower bound that it proves. -/
def check : Check Nat := do
  require (w.weights.size = w.edges.length) "there is not one weight for each edge"
  require (w.colors * (w.floor - 1) < w.weights.sum)
    s!"the weights prove too little: {w.colors} classes below the floor could hold them"
  cap w.edges.length maxEdges "weighted edges"
  let t := Table.build model w.edges
  spend ((16 + 2 * w.symmetries.length) * t.edges.size ^ 2)
  let symmetries := w.symmetries.map (Symmetry.ofImages t w.edges.length)
  require (∀ g ∈ symmetries, g.IsValid) "a symmetry does not keep the conflicts"
  let found ← t.heavyClasses symmetries w.weights w.floor w.heaviest
  (Node.ofClasses w.weights w.colors w.floor found).refute t (← get) symmetries w.hints
  return w.colors + 1

variable {model w}

theorem check_sound : Ensures (w.check model) (model.Needs w.edges) := by
  have simple := Table.isSimple_build (model := model) (edges := w.edges)
  refine .require fun sizes => .skip fun _ => .skip fun _ => .skip fun _ =>
    .require fun tested => ?_
  have symmetric := of_decide_eq_true tested
  refine .bind (Table.heavyClasses_sound simple symmetric) fun found ⟨isClass, listed⟩ =>
    .skip fun _ =>
    .bind (Node.refute_sound simple symmetric (Node.isValid_ofClasses isClass ?_)) fun _ refuted =>
    .pure fun classes cover => Nat.lt_of_not_le fun few => refuted ?_
  · exact fun c ⟨positive, _, cover, mem⟩ => listed c (cover.isClass c mem) positive
  have numbered (c : {c // c ∈ classes}) :=
    Table.exists_class (edges := w.edges) (cover.isClass c.1 c.2)
  refine ⟨classes.attach.map fun c => (numbered c).choose, by simpa, ?_, fun i positive => ?_⟩
  · exact List.forall_mem_map.2 fun c _ => (numbered c).choose_spec.1
  have positive : 0 < w.weights.of i := positive
  have lt : i < w.edges.length := by grind [Weights.of]
  have ⟨c, mem, holds⟩ := cover.holds w.edges[i] (List.getElem_mem lt)
  exact ⟨_, List.mem_map_of_mem (List.mem_attach _ ⟨c, mem⟩),
    (numbered ⟨c, mem⟩).choose_spec.2 i _ (List.getElem?_eq_getElem lt) holds⟩

end Weighting

end Semistrong
