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

def Weights.total (weights : Weights) : Nat :=
  weigh weights.of (List.range weights.size)

/-- The weights once these edges have a color. -/
def Weights.without (weights : Weights) (edges : List Nat) : Weights :=
  edges.foldl (·.setIfInBounds · 0) weights

theorem Weights.of_without {weights : Weights} {edges : List Nat} {e : Nat} :
    (weights.without edges).of e = if e ∈ edges then 0 else weights.of e := by
  induction edges generalizing weights with
  | nil => rfl
  | cons first edges ih =>
    refine ih.trans ?_
    simp only [of, Array.getD_eq_getD_getElem?]
    grind

theorem Table.IsCover.total_le {t : Table} {weights colors classes}
    (cover : t.IsCover weights colors classes) :
    weights.total ≤ weigh (weigh weights.of) classes :=
  weigh_flatten ▸ Within.weigh_le (fun e _ h => List.mem_flatten.2 (cover.holds e h))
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

/-- The node that lists those of `classes` which reach the floor. -/
@[inline] def make {α : Type} (weights : Weights) (colors floor : Nat) (classes : List α)
    (edgesOf : α → List Nat) : Node :=
  let listed := classes.filterMap fun c =>
    let gain := weigh weights.of (edgesOf c)
    if floor ≤ gain ∧ 0 < gain then some ⟨edgesOf c, gain⟩ else none
  tidy ⟨weights, weights.total, colors, floor, listed.mergeSort (·.gain ≥ ·.gain)⟩

/-- The floor for what is left once a class of this `gain` has a color. Any that is not lower than
the node's own is sound. -/
def floorAfter (gain : Nat) : Nat :=
  let (total, colors, heaviest) := (node.total - gain, node.colors - 1, node.heaviest)
  let least := lightest total colors heaviest
  let wanted := if node.floor ≤ least then least else usefulFloor total colors heaviest
  max node.floor (min wanted (heaviest + 1))

/-- What is left once these edges have a color. -/
def child (edges : List Nat) (floor : Nat) : Node :=
  make (node.weights.without edges) (node.colors - 1) floor
    (node.listed.takeWhile (floor ≤ ·.gain)) (·.edges)

/-- Takes a class off the list. -/
def erase (edges : List Nat) : Node :=
  { node with listed := node.listed.eraseP (·.edges == edges) }

/-- Gives new weights to the same edges, which needs a complete list. -/
def reweigh (given : Weights) : Node :=
  if node.floor ≠ 0 then node else
  make (node.weights.mapIdx fun e old => if old = 0 then 0 else max 1 (given.of e))
    node.colors 0 node.listed (·.edges)

/-- It has a coloring. -/
def Colorable (t : Table) : Prop :=
  ∃ classes, t.IsCover node.weights node.colors classes

/-- `c` is a class of some coloring, and is not empty. -/
def _root_.Semistrong.Table.Uses (t : Table) (weights : Weights) (colors : Nat) (c : List Nat) :
    Prop :=
  0 < weigh weights.of c ∧ ∃ classes, t.IsCover weights colors classes ∧ c ∈ classes

/-- What is true of every node. -/
structure IsValid (t : Table) : Prop where
  total : node.total = node.weights.total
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

theorem isValid_make {α : Type} {weights colors floor} {classes : List α} {edgesOf}
    (isClass : ∀ l ∈ classes, t.IsClass (edgesOf l))
    (listed : ∀ c, t.Uses weights colors c → floor ≤ weigh weights.of c →
      ∃ l ∈ classes, Within weights.of c (edgesOf l)) :
    (make weights colors floor classes edgesOf).IsValid t := by
  refine IsValid.tidy ⟨rfl, ?_, by simp; grind, fun c uses heavy => ?_⟩
  · exact (List.pairwise_mergeSort (by grind) (by grind) _).imp of_decide_eq_true
  · have ⟨l, hl, within⟩ := listed c uses heavy
    have := uses.le within
    have := uses.1
    exact ⟨⟨edgesOf l, weigh weights.of (edgesOf l)⟩,
      List.mem_mergeSort.2 (List.mem_filterMap.2 ⟨l, hl, by grind⟩), within⟩

/-- A coloring of the child is one of the node, with one more class. -/
theorem IsValid.child (valid : node.IsValid t) {edges floor} (isClass : t.IsClass edges)
    (colors : 0 < node.colors) (higher : node.floor ≤ floor) :
    (node.child edges floor).IsValid t := by
  refine isValid_make (fun l hl => (valid.isClass l (List.takeWhile_subset _ hl)).1) ?_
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
  exact ⟨l, mem_takeWhile valid.sorted hl (by grind [valid.isClass l hl]),
    by grind [Within, Weights.of_without]⟩

/-- If the child has no coloring, then no class of a coloring lies within its edges. -/
theorem IsValid.erase (valid : node.IsValid t) {edges floor}
    (refuted : ¬ (node.child edges floor).Colorable t) : (node.erase edges).IsValid t := by
  refine ⟨valid.total, valid.sorted.sublist List.eraseP_sublist,
    fun l hl => valid.isClass l (List.mem_of_mem_eraseP hl), fun c uses heavy => ?_⟩
  have ⟨l, hl, within⟩ := valid.listed c uses heavy
  refine ⟨l, (List.mem_eraseP_of_neg fun same => refuted ?_).2 hl, within⟩
  have ⟨_, classes, (cover : t.IsCover node.weights node.colors classes), mem⟩ := uses
  refine ⟨classes.erase c, show t.IsCover (node.weights.without edges) (node.colors - 1) _ from
    ⟨by grind [cover.few], fun d hd => cover.isClass d (List.mem_of_mem_erase hd), fun e he => ?_⟩⟩
  rw [Weights.of_without] at he
  have ⟨d, _⟩ := cover.holds e (by grind)
  exact ⟨d, by grind [Within]⟩

theorem IsValid.reweigh (valid : node.IsValid t) (given : Weights) :
    (node.reweigh given).IsValid t ∧ (node.Colorable t → (node.reweigh given).Colorable t) := by
  unfold Node.reweigh
  split
  · exact ⟨valid, id⟩
  generalize hw : node.weights.mapIdx _ = weights
  have same e : 0 < Weights.of weights e  ↔ 0 < node.weights.of e := by
    simp only [← hw, Weights.of, Array.getD_eq_getD_getElem?, Array.getElem?_mapIdx]
    cases node.weights[e]? <;> grind
  refine ⟨isValid_make (fun l hl => (valid.isClass l hl).1) ?_, fun ⟨classes, cover⟩ =>
    ⟨classes, cover.few, cover.isClass, fun e he => cover.holds e ((same e).1 he)⟩⟩
  intro c ⟨positive, classes, cover, mem⟩ _
  simp only [Within, same]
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
