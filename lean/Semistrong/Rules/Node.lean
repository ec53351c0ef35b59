import Semistrong.Rules.HeavyClasses

/-!
# A node of the cover search

A node asks whether some colors suffice for the edges that still have a weight. It has a list of
classes and a floor. In every coloring, each class either lies within a listed one or is lighter
than the floor. This file has the ways to get from one node to another, which all keep that true.
-/

namespace Semistrong

/-- These classes, at most `colors` of them, hold all edges that weigh anything. -/
structure Table.IsCover (t : Table) (weights : Weights) (colors : Nat) (classes : List (List Nat)) :
    Prop where
  few : classes.length ≤ colors
  isClass : ∀ c ∈ classes, t.IsClass c
  holds : ∀ e, 0 < weights.of e → ∃ c ∈ classes, e ∈ c

theorem Table.IsCover.total_le {t : Table} {weights colors classes}
    (cover : t.IsCover weights colors classes) :
    weights.sum ≤ weigh (weigh weights.of) classes :=
  Weights.sum_eq ▸ weigh_flatten ▸ Within.weigh_le (fun e _ h => List.mem_flatten.2 (cover.holds e h))
    List.nodup_range

/-- A class with its weight. -/
structure Listed where
  edges : List Nat
  gain : Nat

structure Node where
  weights : Weights
  total : Nat
  colors : Nat
  floor : Nat
  /-- The heaviest comes first. -/
  listed : List Listed

namespace Node

variable (node : Node)

/-- No class of a coloring weighs more. -/
def heaviest : Nat :=
  max (node.floor - 1) ((node.listed.head?.map (·.gain)).getD 0)

/-- The least that one of so many classes can weigh, if no other weighs more than `heaviest`. -/
def lightest (total colors heaviest : Nat) : Nat :=
  total - (colors - 1) * heaviest

/-- A floor that keeps the classes for all colors but the last. -/
def usefulFloor (total colors heaviest : Nat) : Nat :=
  if colors ≤ 1 then total else (lightest total (colors - 1) heaviest + 1) / 2

/-- Drops the classes that are too light for any coloring. The floor becomes 0 if no class of a
coloring can be below it, and the list is then *complete*. -/
def tidy : Node :=
  let least := lightest node.total node.colors node.heaviest
  let isComplete := node.floor ≤ least || node.weights.all fun w => w = 0 || node.floor ≤ w
  { node with
    floor := if isComplete then 0 else node.floor
    listed := node.listed.takeWhile (least ≤ ·.gain) }

/-- Those classes that reach the floor under new weights. It looks only at the ones that weighed at
least `least` before, which come first. -/
def survivors (weights : @& Weights) (floor least : Nat) : @& List Listed → List Listed → List Listed
  | [], found => found
  | l :: listed, found =>
    if l.gain < least then found else
    let gain := weigh weights.of l.edges
    survivors weights floor least listed
      (if floor ≤ gain ∧ 0 < gain then ⟨l.edges, gain⟩ :: found else found)

def make (weights : Weights) (colors floor least : Nat) (listed : List Listed) : Node :=
  let listed := (survivors weights floor least listed []).reverse.mergeSort (·.gain ≥ ·.gain)
  tidy ⟨weights, weights.sum, colors, floor, listed⟩

/-- The node that lists those of `classes` which reach the floor. -/
def ofClasses (weights : Weights) (colors floor : Nat) (classes : List (List Nat)) : Node :=
  make weights colors floor 0 (classes.map (⟨·, 0⟩))

/-- The floor for what is left once a class of this `gain` has a color. Any that is not lower than
the node's own is sound. -/
def floorAfter (gain : Nat) : Nat :=
  let (total, colors, heaviest) := (node.total - gain, node.colors - 1, node.heaviest)
  let least := lightest total colors heaviest
  let wanted := if node.floor ≤ least then least else usefulFloor total colors heaviest
  max node.floor (min wanted (heaviest + 1))

/-- What is left once these edges have a color. -/
def child (edges : List Nat) (floor : Nat) : Node :=
  make (node.weights.without edges) (node.colors - 1) floor floor node.listed

/-- Takes a class off the list. -/
def erase (edges : List Nat) : Node :=
  { node with listed := node.listed.eraseP (·.edges == edges) }

/-- Takes many classes off the list. -/
def eraseAll (classes : Classes) : Node :=
  { node with listed := node.listed.filter (·.edges ∉ classes) }

/-- Gives new weights to the same edges, which needs a complete list. -/
def reweigh (given : Weights) : Node :=
  if node.floor ≠ 0 then node else
  make (node.weights.mapIdx fun e old => if old = 0 then 0 else max 1 (given.of e))
    node.colors 0 0 node.listed

/-- It has a coloring. -/
def Colorable (t : Table) : Prop :=
  ∃ classes, t.IsCover node.weights node.colors classes

/-- The other colors do not suffice for the edges outside these. -/
def Excludes (t : Table) (edges : List Nat) : Prop :=
  ¬ ∃ classes, t.IsCover (node.weights.without edges) (node.colors - 1) classes

/-- `c` is a class of some coloring, and is not empty. -/
def _root_.Semistrong.Table.Uses (t : Table) (weights : Weights) (colors : Nat) (c : List Nat) :
    Prop :=
  0 < weigh weights.of c ∧ ∃ classes, t.IsCover weights colors classes ∧ c ∈ classes

/-- What is true of every node. -/
structure IsValid (t : Table) : Prop where
  total : node.total = node.weights.sum
  sorted : node.listed.Pairwise (·.gain ≥ ·.gain)
  isClass : ∀ l ∈ node.listed, t.IsClass l.edges ∧ l.gain = weigh node.weights.of l.edges
  listed : ∀ c, t.Uses node.weights node.colors c → node.floor ≤ weigh node.weights.of c →
    ∃ l ∈ node.listed, Within node.weights.of c l.edges

variable {node} {t : Table} {c : List Nat} {classes : List (List Nat)}

theorem _root_.Semistrong.Table.Uses.le {weights colors l} (uses : t.Uses weights colors c)
    (within : Within weights.of c l) : weigh weights.of c ≤ weigh weights.of l :=
  have ⟨_, _, cover, mem⟩ := uses
  within.weigh_le (cover.isClass c mem).1

private theorem mem_takeWhile {listed : List Listed} {l : Listed} {least : Nat}
    (sorted : listed.Pairwise (·.gain ≥ ·.gain)) (mem : l ∈ listed) (heavy : least ≤ l.gain) :
    l ∈ listed.takeWhile (least ≤ ·.gain) := by
  induction sorted <;> grind [List.takeWhile]

theorem IsValid.le_heaviest (valid : node.IsValid t)
    (cover : t.IsCover node.weights node.colors classes) (mem : c ∈ classes) :
    weigh node.weights.of c ≤ node.heaviest := by
  unfold heaviest
  false_or_by_contra
  have uses : t.Uses node.weights node.colors c := ⟨by omega, classes, cover, mem⟩
  have ⟨l, hl, within⟩ := valid.listed c uses (by omega)
  have := uses.le within
  have := (valid.isClass l hl).2
  have := valid.sorted
  cases h : node.listed <;> grind [List.pairwise_cons]

/-- The weight bound. -/
theorem IsValid.total_le (valid : node.IsValid t) (colorable : node.Colorable t) :
    node.total ≤ node.colors * node.heaviest := by
  have ⟨classes, cover⟩ := colorable
  have := weigh_le_mul fun c => valid.le_heaviest (c := c) cover
  have := Nat.mul_le_mul_right node.heaviest cover.few
  have := cover.total_le
  have := valid.total
  omega

private theorem IsValid.lightest_le (valid : node.IsValid t)
    (uses : t.Uses node.weights node.colors c) :
    lightest node.total node.colors node.heaviest ≤ weigh node.weights.of c := by
  have ⟨_, classes, cover, mem⟩ := uses
  have := weigh_le_mul (w := weigh node.weights.of) (s := classes.erase c) fun d hd =>
    valid.le_heaviest cover (List.mem_of_mem_erase hd)
  have : (classes.erase c).length * node.heaviest ≤ (node.colors - 1) * node.heaviest :=
    Nat.mul_le_mul_right _ (by grind [cover.few])
  have := weigh_erase (w := weigh node.weights.of) mem
  have := cover.total_le
  rw [lightest, valid.total]
  omega

theorem IsValid.tidy (valid : node.IsValid t) : node.tidy.IsValid t := by
  refine ⟨valid.total, valid.sorted.sublist (List.takeWhile_sublist _),
    fun l hl => valid.isClass l (List.takeWhile_subset _ hl), fun c uses heavy => ?_⟩
  have uses : t.Uses node.weights node.colors c := uses
  have least := valid.lightest_le uses
  have ⟨e, he, positive⟩ := weigh_pos.1 uses.1
  have := weigh_erase (w := node.weights.of) he
  have ⟨l, hl, within⟩ := valid.listed c uses <| by
    simp only [Node.tidy, Bool.or_eq_true, Array.all_eq_true] at heavy
    have : node.weights.of e = node.weights[e]?.getD 0 := Array.getD_eq_getD_getElem?
    grind
  have := uses.le within
  exact ⟨l, mem_takeWhile valid.sorted hl (by grind [valid.isClass l hl]), within⟩

private theorem mem_survivors {weights floor least listed found} {s : Listed}
    (sorted : listed.Pairwise (·.gain ≥ ·.gain)) :
    s ∈ survivors weights floor least listed found ↔ s ∈ found ∨ ∃ l ∈ listed, least ≤ l.gain ∧
      s = ⟨l.edges, weigh weights.of l.edges⟩ ∧ floor ≤ s.gain ∧ 0 < s.gain := by
  induction sorted generalizing found with
  | nil => simp [survivors]
  | cons lighter _ ih =>
    simp only [survivors, apply_ite (s ∈ ·), ih, List.mem_cons, exists_eq_or_imp]
    grind

private theorem isValid_make {weights colors floor least} {listed : List Listed}
    (sorted : listed.Pairwise (·.gain ≥ ·.gain)) (isClass : ∀ l ∈ listed, t.IsClass l.edges)
    (has : ∀ c, t.Uses weights colors c → floor ≤ weigh weights.of c →
      ∃ l ∈ listed, least ≤ l.gain ∧ Within weights.of c l.edges) :
    (make weights colors floor least listed).IsValid t := by
  refine IsValid.tidy ⟨rfl, ?_, by simp [mem_survivors sorted]; grind, fun c uses heavy => ?_⟩
  · exact (List.pairwise_mergeSort (by grind) (by grind) _).imp of_decide_eq_true
  · have ⟨l, hl, _, within⟩ := has c uses heavy
    have := uses.le within
    have := uses.1
    refine ⟨⟨l.edges, weigh weights.of l.edges⟩, ?_, within⟩
    simp only [List.mem_mergeSort, List.mem_reverse, mem_survivors sorted]
    exact .inr ⟨l, by grind⟩

theorem isValid_ofClasses {weights colors floor} (isClass : ∀ l ∈ classes, t.IsClass l)
    (has : ∀ c, t.Uses weights colors c → floor ≤ weigh weights.of c →
      ∃ l ∈ classes, Within weights.of c l) : (ofClasses weights colors floor classes).IsValid t :=
  isValid_make (by simp [List.pairwise_map, List.pairwise_of_forall]) (by simpa)
    fun c uses heavy =>
      have ⟨_, hl, within⟩ := has c uses heavy
      ⟨_, List.mem_map_of_mem hl, Nat.le_refl 0, within⟩

/-- A coloring of the child is one of the node, with one more class. -/
theorem IsValid.child (valid : node.IsValid t) {edges floor} (isClass : t.IsClass edges)
    (colors : 0 < node.colors) (higher : node.floor ≤ floor) :
    (node.child edges floor).IsValid t := by
  refine isValid_make valid.sorted (fun l hl => (valid.isClass l hl).1) ?_
  intro c ⟨positive, classes, cover, mem⟩ heavy
  have : weigh (node.weights.without edges).of c ≤ weigh node.weights.of c :=
    weigh_mono (by grind [Weights.of_without])
  have uses : t.Uses node.weights node.colors c := by
    refine ⟨by omega, edges :: classes, ⟨by grind [cover.few], by grind [cover.isClass], ?_⟩,
      by grind⟩
    intro e
    have := cover.holds e
    grind [Weights.of_without]
  have ⟨l, hl, within⟩ := valid.listed c uses (by omega)
  have := uses.le within
  exact ⟨l, hl, by grind [valid.isClass l hl], by grind [Within, Weights.of_without]⟩

/-- No class of a coloring lies within edges that are excluded, so those may leave the list. -/
theorem IsValid.sublist (valid : node.IsValid t) {listed : List Listed}
    (sub : listed.Sublist node.listed)
    (excluded : ∀ l ∈ node.listed, l ∉ listed → node.Excludes t l.edges) :
    IsValid { node with listed } t := by
  refine ⟨valid.total, valid.sorted.sublist sub, fun l hl => valid.isClass l (sub.subset hl),
    fun c uses heavy => ?_⟩
  have ⟨l, hl, within⟩ := valid.listed c uses heavy
  refine ⟨l, Classical.byContradiction fun gone => excluded l hl gone ?_, within⟩
  have ⟨_, classes, (cover : t.IsCover node.weights node.colors classes), mem⟩ := uses
  refine ⟨classes.erase c, by grind [cover.few],
    fun d hd => cover.isClass d (List.mem_of_mem_erase hd), fun e he => ?_⟩
  rw [Weights.of_without] at he
  have ⟨d, _⟩ := cover.holds e (by grind)
  exact ⟨d, by grind [Within]⟩

/-- A symmetry that keeps the remaining edges maps excluded ones to excluded ones. -/
theorem Excludes.image {edges} {g : Symmetry t} (valid : g.IsValid)
    (keeps : g.Keeps (node.weights.of · == 0)) (excluded : node.Excludes t edges) :
    node.Excludes t (image g.edges.apply edges) := by
  refine fun ⟨classes, cover⟩ => excluded ⟨classes.map (Semistrong.image g.sources.apply),
    by simpa using cover.few, List.forall_mem_map.2 fun c hc => valid.isClass (cover.isClass c hc),
    fun e he => ?_⟩
  have inverse e := (valid.inverse e).1
  have ⟨c, hc, has⟩ := cover.holds (g.edges.apply e) <| by
    have := keeps.eq e
    simp only [Weights.of_without, mem_image] at he ⊢
    grind
  exact ⟨_, List.mem_map_of_mem hc, mem_image.2 ⟨_, has, inverse e⟩⟩

theorem IsValid.reweigh (valid : node.IsValid t) (given : Weights) :
    (node.reweigh given).IsValid t ∧ (node.Colorable t → (node.reweigh given).Colorable t) := by
  unfold Node.reweigh
  split
  · exact ⟨valid, id⟩
  generalize hw : node.weights.mapIdx _ = weights
  have same e : 0 < Weights.of weights e  ↔ 0 < node.weights.of e := by
    simp only [← hw, Weights.of, Array.getD_eq_getD_getElem?, Array.getElem?_mapIdx]
    cases node.weights[e]? <;> grind
  refine ⟨isValid_make valid.sorted (fun l hl => (valid.isClass l hl).1) ?_, fun ⟨classes, cover⟩ =>
    ⟨classes, cover.few, cover.isClass, fun e he => cover.holds e ((same e).1 he)⟩⟩
  intro c ⟨positive, classes, cover, mem⟩ _
  simp only [Within, same, Nat.zero_le, true_and]
  exact valid.listed c ⟨by simpa only [weigh_pos, same] using positive, classes,
    ⟨cover.few, cover.isClass, fun e he => cover.holds e ((same e).2 he)⟩, mem⟩ (by omega)

/-- A class of a coloring can be grown. So what it grows into is no heavier than `heaviest`. -/
theorem IsValid.grown_le (valid : node.IsValid t) {l} (uses : t.Uses node.weights node.colors c)
    (isClass : t.IsClass l) (within : Within node.weights.of c l) :
    weigh node.weights.of l ≤ node.heaviest := by
  have ⟨_, classes, cover, mem⟩ := uses
  refine valid.le_heaviest (classes := l :: classes.erase c)
    ⟨by grind [cover.few], by grind [cover.isClass], fun e he => ?_⟩ List.mem_cons_self
  have ⟨d, _⟩ := cover.holds e he
  by_cases d = c
  · exact ⟨l, by grind [Within]⟩
  · exact ⟨d, by grind⟩

end Node

end Semistrong
