import Semistrong.Rules.Weights.Invariant

/-!
# The cover search

It gives a color to each class that could be the heaviest, and treats the remaining edges in the
same way. A class that has failed leaves the list. Hints choose the order and new weights, and are
never trusted.
-/

namespace Semistrong

inductive Hints where
  /-- Go on without help. -/
  | done
  /-- Give a color to this class, and refute what is left with the hints `inner`. -/
  | branch (edges : Array Nat) (inner rest : Hints)
  /-- Go on with these weights. -/
  | reweigh (weights : Weights) (rest : Hints)

namespace Node

variable (node : Node)

/-- The edge that the fewest listed classes have. -/
def scarcest : Option Nat :=
  let counts := node.listed.foldl (init := Array.replicate node.weights.size 0) fun counts l =>
    l.array.foldl (·.modify · (· + 1)) counts
  ((List.range node.weights.size).filter (0 < node.weights.of ·)).minOn? (counts.getD · 0)

/-- The classes to try: those that could be the heaviest, or those with `edge` if they are fewer. -/
def branches (edge : Option Nat) : List Listed :=
  let heavy := node.listed.takeWhile (node.total ≤ node.colors * ·.gain)
  match edge with
  | none => heavy
  | some e =>
    let through := node.listed.filter (·.array.any (· = e))
    if through.length ≤ heavy.length then through else heavy

/-- How many listed classes weigh at least `least`. -/
def countFrom (least : Nat) : Nat :=
  node.listed.findIdx (·.gain < least)

/-- The list is complete, and none of its classes has this edge. -/
def lacks (e : Nat) : Bool :=
  node.floor = 0 && 0 < node.weights.of e && node.listed.all (e ∉ ·.array)

/-- Lists classes afresh with a lower floor, once the listed ones have all failed. -/
def relist (t : Table) : Check Node := do
  let floor := max 1 (usefulFloor node.total node.colors node.heaviest)
  require (floor < node.floor) "the weights prove too little"
  let found ← t.heavyClasses [] node.weights floor node.total
  return ofClasses node.weights node.colors floor
    (found.filter (weigh node.weights.of · ≤ node.heaviest))

/-- Takes a class that has failed off the list, and its images too. -/
def retire {t : Table} (symmetries : List (Symmetry t)) (edges : Array Nat) : Check Node :=
  if symmetries.isEmpty then pure (node.erase edges) else do
  require (∀ g ∈ symmetries, g.Keeps (node.weights.of · == 0)) "a symmetry moves an edge away"
  spend (16 * node.listed.length)
  return node.eraseAll (← Classes.close (symmetries.map (·.edges.apply)) (← get) [edges.toList] ∅)

/-- Confirms that the node has no coloring. Only the root has symmetries. -/
def refute (t : @& Table) : (fuel : Nat) → List (Symmetry t) → Node → Hints → Check Unit
  | 0, _, _, _ => outOfSteps
  | fuel + 1, symmetries, node, .reweigh weights rest => do
    spend (64 * node.listed.length)
    refute t fuel symmetries (node.reweigh weights) rest
  | fuel + 1, symmetries, node, .branch edges inner rest =>
    match node.listed.find? (·.array == edges), node.colors with
    | some l, _ + 1 => do
      let floor := node.floorAfter l.gain
      spend (8 * (node.weights.size + node.countFrom floor))
      refute t fuel [] (node.child edges.toList floor) inner
      refute t fuel symmetries (← node.retire symmetries edges) rest
    | _, _ => refute t fuel symmetries node rest
  | fuel + 1, symmetries, node, .done =>
    if node.colors * node.heaviest < node.total then pure () else do
    require (0 < node.total) "the colors that the proof denies do suffice for its edges"
    let node := node.tidy
    spend (node.weights.size + 8 * node.listed.length)
    let edge := if node.floor = 0 then node.scarcest else none
    if edge.any node.lacks then pure () else
    match node.branches edge with
    | [] => do refute t fuel symmetries (← node.relist t) .done
    | first :: others =>
      -- With symmetries, most of the others will leave the list before their turn.
      let branches := first :: if symmetries.isEmpty then others else []
      refute t fuel symmetries node (branches.foldr (.branch ·.array .done) .done)

variable {node} {t : Table}

private theorem IsValid.lacks (valid : node.IsValid t) {e : Nat} (h : node.lacks e) :
    ¬ node.Colorable t := by
  intro ⟨classes, cover⟩
  simp only [Node.lacks, Bool.and_eq_true, decide_eq_true_eq, List.all_eq_true] at h
  have ⟨c, mem, he⟩ := cover.holds e h.1.2
  have ⟨l, hl, within⟩ :=
    valid.listed c ⟨weigh_pos.2 ⟨e, he, h.1.2⟩, classes, cover, mem⟩ (by omega)
  exact h.2 l hl (Array.mem_toList_iff.1 (within e he h.1.2))

private theorem IsValid.relist (simple : t.IsSimple) (valid : node.IsValid t) :
    Ensures (node.relist t) fun next => next.IsValid t ∧ (node.Colorable t → next.Colorable t) := by
  refine .skip fun _ => .bind (t.heavyClasses_sound simple (by simp)) fun found ⟨isClass, listed⟩ =>
    .pure ⟨isValid_ofClasses (by grind) fun c uses heavy => ?_, id⟩
  have ⟨positive, _, cover, mem⟩ := uses
  have ⟨l, hl, within⟩ := listed c (cover.isClass c mem) positive heavy
  exact ⟨l, by simp [hl, valid.grown_le uses (isClass l hl) within], within⟩

private theorem IsValid.retire {symmetries : List (Symmetry t)} {edges : Array Nat}
    (valid : node.IsValid t)
    (symmetric : ∀ g ∈ symmetries, g.IsValid) (excluded : node.Excludes t edges.toList) :
    Ensures (node.retire symmetries edges) fun next =>
      next.IsValid t ∧ (node.Colorable t → next.Colorable t) := by
  unfold Node.retire
  split
  · refine .pure ⟨valid.sublist List.eraseP_sublist fun l hl gone => ?_, id⟩
    have := mt (List.mem_eraseP_of_neg (p := (·.array == edges)) · |>.2 hl) gone
    grind [Listed.edges]
  refine .require fun keeps => .skip fun _ => .skip fun _ => .bind
    (Classes.close_sound (P := node.Excludes t) ?_ (by simpa) (by simp)) fun orbit ⟨_, all⟩ =>
    .pure ⟨valid.sublist List.filter_sublist fun l hl gone =>
      (all _ (by simp_all; grind [Listed.edges])).1, id⟩
  exact List.forall_mem_map.2 fun g hg _ => .image (symmetric g hg) (of_decide_eq_true keeps g hg)

theorem refute_sound (simple : t.IsSimple) {fuel symmetries hints}
    (symmetric : ∀ g ∈ symmetries, Symmetry.IsValid g) (valid : node.IsValid t) :
    Ensures (node.refute t fuel symmetries hints) fun _ => ¬ node.Colorable t := by
  induction fuel generalizing symmetries node hints with
  | zero => exact .throw
  | succ fuel ih =>
    cases hints with
    | reweigh weights rest =>
      have ⟨valid, keeps⟩ := valid.reweigh weights
      exact .skip fun _ => (ih symmetric valid).imp fun _ => mt keeps
    | branch edges inner rest =>
      rw [refute]
      split
      next l _ found _ =>
        have isClass := (valid.isClass l (List.mem_of_find?_eq_some found)).1
        have same : l.array = edges := by simpa using List.find?_some found
        exact .skip fun _ =>
          .bind (ih (by simp) (valid.child (same ▸ isClass) (by omega) (Nat.le_max_left ..)))
          fun _ refuted => .bind (valid.retire symmetric refuted) fun _ ⟨valid, keeps⟩ =>
          (ih symmetric valid).imp fun _ => mt keeps
      next => exact ih symmetric valid
    | done =>
      rw [refute]
      split
      next light => exact .pure (mt valid.total_le (Nat.not_le_of_lt light))
      refine .skip fun _ => .skip fun _ => ?_
      extract_lets edge
      split
      next lacks =>
        have ⟨_, _, lacks⟩ := (Option.any_eq_true _ _).1 lacks
        exact .pure (valid.tidy.lacks lacks)
      split
      · exact .bind (valid.tidy.relist simple) fun _ ⟨valid, keeps⟩ =>
        (ih symmetric valid).imp fun _ => mt keeps
      · exact ih symmetric valid.tidy

end Node

end Semistrong
