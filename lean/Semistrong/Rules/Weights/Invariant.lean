import Semistrong.Rules.Weights.Node

/-!
# What is true of every node

Each class of a coloring that reaches the floor lies within a listed class. This file shows that
each way to a new node keeps that true, and draws the weight bound from it.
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
  Weights.sum_eq ▸ weigh_flatten ▸
    Within.weigh_le (fun e _ h => List.mem_flatten.2 (cover.holds e h)) List.nodup_range

/-- `c` is a class of some coloring, and is not empty. -/
def Table.Uses (t : Table) (weights : Weights) (colors : Nat) (c : List Nat) : Prop :=
  0 < weigh weights.of c ∧ ∃ classes, t.IsCover weights colors classes ∧ c ∈ classes

theorem Table.Uses.le {t : Table} {weights colors c l} (uses : t.Uses weights colors c)
    (within : Within weights.of c l) : weigh weights.of c ≤ weigh weights.of l :=
  have ⟨_, _, cover, mem⟩ := uses
  within.weigh_le (cover.isClass c mem).1

namespace Node

variable (node : Node)

/-- It has a coloring. -/
def Colorable (t : Table) : Prop :=
  ∃ classes, t.IsCover node.weights node.colors classes

/-- The other colors do not suffice for the edges outside these. -/
def Excludes (t : Table) (edges : List Nat) : Prop :=
  ¬ ∃ classes, t.IsCover (node.weights.without edges) (node.colors - 1) classes

/-- What is true of every node. -/
structure IsValid (t : Table) : Prop where
  total : node.total = node.weights.sum
  sorted : node.listed.Pairwise (·.gain ≥ ·.gain)
  isClass : ∀ l ∈ node.listed, t.IsClass l.edges ∧ l.gain = weigh node.weights.of l.edges
  listed : ∀ c, t.Uses node.weights node.colors c → node.floor ≤ weigh node.weights.of c →
    ∃ l ∈ node.listed, Within node.weights.of c l.edges

variable {node} {t : Table} {c : List Nat} {classes : List (List Nat)}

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
      s = ⟨l.array, weigh weights.of l.edges⟩ ∧ floor ≤ s.gain ∧ 0 < s.gain := by
  induction sorted generalizing found with
  | nil => simp [survivors]
  | @cons l _ lighter _ ih =>
    have gain : l.array.foldl (· + weights.of ·) 0 = weigh weights.of l.edges :=
      (Array.foldl_toList ..).symm
    simp only [survivors, gain, List.mem_cons, exists_eq_or_imp]
    clear gain
    generalize weigh weights.of l.edges = gain
    split
    · refine ⟨.inl, (·.resolve_right ?_)⟩
      rintro (⟨_, _⟩ | ⟨m, mem, _, _⟩)
      · omega
      · exact absurd (lighter m mem) (by omega)
    · rw [ih, ← or_assoc]
      exact or_congr_left (by clear ih lighter; grind)

private theorem isValid_make {weights colors floor least} {listed : List Listed}
    (sorted : listed.Pairwise (·.gain ≥ ·.gain)) (isClass : ∀ l ∈ listed, t.IsClass l.edges)
    (has : ∀ c, t.Uses weights colors c → floor ≤ weigh weights.of c →
      ∃ l ∈ listed, least ≤ l.gain ∧ Within weights.of c l.edges) :
    (make weights colors floor least listed).IsValid t := by
  refine IsValid.tidy ⟨rfl, ?_, by simp [mem_survivors sorted]; grind [Listed.edges],
    fun c uses heavy => ?_⟩
  · exact (List.pairwise_mergeSort (by grind) (by grind) _).imp of_decide_eq_true
  · have ⟨l, hl, _, within⟩ := has c uses heavy
    have := uses.le within
    have := uses.1
    refine ⟨⟨l.array, weigh weights.of l.edges⟩, ?_, within⟩
    simp only [List.mem_mergeSort, List.mem_reverse, mem_survivors sorted]
    exact .inr ⟨l, by grind⟩

theorem isValid_ofClasses {weights colors floor} (isClass : ∀ l ∈ classes, t.IsClass l)
    (has : ∀ c, t.Uses weights colors c → floor ≤ weigh weights.of c →
      ∃ l ∈ classes, Within weights.of c l) : (ofClasses weights colors floor classes).IsValid t :=
  isValid_make (by simp [List.pairwise_map, List.pairwise_of_forall])
    (List.forall_mem_map.2 isClass)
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
  have same e : 0 < Weights.of weights e ↔ 0 < node.weights.of e := by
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
