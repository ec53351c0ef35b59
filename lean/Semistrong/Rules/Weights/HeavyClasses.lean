import Semistrong.Rules.Weights.Search

/-!
# The list of heavy classes

The search finds the heavy classes up to symmetry, and their images complete the list. If it is
empty, then every class is lighter than the floor.
-/

namespace Semistrong

def Search.new (t : Table) (symmetries : List (Symmetry t)) (weights : Weights)
    (floor ceiling : Nat) : Search where
  table := t
  weights := t.edges.map weights.of
  floor
  ceiling
  arcs := (List.range t.edges.size).filter fun a => 0 < weights.of (t.edgeOf a)
  generators := symmetries.map (·.arcs)

/-- Lists classes. Each class that weighs at least `floor`, and more than 0, lies within one. -/
def Table.heavyClasses (t : Table) (symmetries : List (Symmetry t)) (weights : Weights)
    (floor ceiling : Nat) : Check (List (List Nat)) := do
  require (∀ g ∈ symmetries, g.Keeps weights.of) "a symmetry does not keep the weights"
  let s := Search.new t symmetries weights floor ceiling
  let fuel ← get
  let found ← s.extend fuel (Product.all _) [] 0 s.arcs.toArray
    (t.branches s.weights s.arcs.toArray (floor - 1)) ∅
  let all ← Classes.close (symmetries.map (·.sources.apply)) fuel found.toList ∅
  return all.toList

variable {t : Table} {symmetries : List (Symmetry t)} {weights : Weights} {floor ceiling : Nat}

local notation "search" => Search.new t symmetries weights floor ceiling

private theorem mem_arcs {a : Nat} :
    a ∈ (search).arcs ↔ a < t.edges.size ∧ 0 < weights.of (t.edgeOf a) := by
  simp [Search.new]

private theorem weight_eq {a : Nat} (h : a < t.edges.size) :
    (search).weight a = weights.of (t.edgeOf a) := by
  simp [Search.new, Search.weight, Weights.of, Table.edgeOf, h]

/-- An independent set grows into one that no arc of `all` fits. -/
private theorem exists_maximal (simple : t.IsSimple) (all : List Nat) {arcs : List Nat}
    (independent : t.Independent arcs) : ∃ grown : List Nat, t.Independent (grown ++ arcs) ∧
      grown ⊆ all ∧ ∀ b ∈ all, (∃ a ∈ grown ++ arcs, t.conflict a b) ∨ b ∈ grown ++ arcs := by
  induction all with
  | nil => exact ⟨[], independent, by simp⟩
  | cons b all ih =>
    have ⟨grown, independent, among, maximal⟩ := ih
    by_cases blocked : ∃ a ∈ grown ++ arcs, t.conflict a b
    · exact ⟨grown, independent, by grind, by grind⟩
    · have := simple.symm b
      have := simple.irrefl b
      exact ⟨b :: grown, by grind, by grind, by grind⟩

/-- A heavy class lies within the edges of a wanted set of arcs. -/
private theorem exists_wanted (simple : t.IsSimple) {c : List Nat} (isClass : t.IsClass c)
    (heavy : floor ≤ weigh weights.of c) :
    ∃ arcs, (search).IsWanted arcs ∧ Within weights.of c (arcs.map t.edgeOf) ∧
      weigh weights.of c ≤ weigh (search).weight arcs := by
  have ⟨distinct, own, independent, arcOf⟩ := isClass
  let all := (List.range t.edges.size).filter fun a => 0 < weights.of (t.edgeOf a)
  have ⟨grown, independent, _, maximal⟩ := exists_maximal simple all
    (arcs := own.filter (· ∈ all)) (by grind)
  let arcs := all.filter (· ∈ grown ++ own.filter (· ∈ all))
  have within : Within weights.of c (arcs.map t.edgeOf) := fun e he _ => by
    have ⟨a, _⟩ := arcOf e he
    exact List.mem_map.2 ⟨a, by grind⟩
  have weight a (ha : a ∈ arcs) : (search).weight a = _ := weight_eq (by grind)
  have heavier := Nat.le_trans (weigh_map ▸ within.weigh_le distinct)
    (weigh_mono fun a ha => Nat.le_of_eq (weight a ha).symm)
  refine ⟨arcs, ⟨?_, (List.nodup_range.filter _).filter _, by grind [mem_arcs],
    Nat.le_trans heavy heavier, ?_⟩, within, heavier⟩
  all_goals simp only [Search.new]; grind

/-- The image of a wanted set is wanted. -/
private theorem isWanted_map {g : Symmetry t} (valid : g.IsValid) (keeps : g.Keeps weights.of)
    {arcs} (wanted : (search).IsWanted arcs) :
    (search).IsWanted (arcs.map g.arcs.apply) := by
  have inside a (ha : a ∈ arcs) := mem_arcs.1 (wanted.positive a ha).1
  have weight a (ha : a < t.edges.size) :
      weights.of (t.edgeOf (g.arcs.apply a)) = weights.of (t.edgeOf a) := by
    rw [valid.2.1 a (List.mem_range.2 ha), keeps.eq]
  have same a (ha : a ∈ arcs) : (search).weight (g.arcs.apply a) = (search).weight a := by
    have lt := (inside a ha).1
    rw [weight_eq lt, weight_eq (valid.onto.2 ⟨a, lt, rfl⟩), weight a lt]
  have conflict a b ha hb := valid.2.2.1 a (List.mem_range.2 ha) b (List.mem_range.2 hb)
  constructor
  case independent =>
    simp only [Table.Independent, List.forall_mem_map]
    exact fun a ha b hb => (conflict a b (inside a ha).1 (inside b hb).1).trans
      (wanted.independent a ha b hb)
  case distinct =>
    exact List.pairwise_map.2 <| wanted.distinct.imp_of_mem fun ha hb =>
      valid.injective (inside _ ha).1 (inside _ hb).1
  case positive =>
    refine List.forall_mem_map.2 fun a ha => ?_
    have positive := weight a (inside a ha).1 ▸ (inside a ha).2
    exact ⟨mem_arcs.2 ⟨valid.onto.2 ⟨a, (inside a ha).1, rfl⟩, positive⟩,
      same a ha ▸ (wanted.positive a ha).2⟩
  case heavy =>
    rw [weigh_map]
    exact Nat.le_trans wanted.heavy (weigh_mono fun a ha => Nat.le_of_eq (same a ha).symm)
  case maximal =>
    intro image mem
    obtain ⟨b, lt, rfl⟩ := valid.onto.1 (mem_arcs.1 mem).1
    refine (wanted.maximal b (mem_arcs.2 ⟨lt, weight b lt ▸ (mem_arcs.1 mem).2⟩)).imp
      (fun ⟨a, ha, h⟩ => ⟨_, List.mem_map_of_mem ha, ?_⟩) List.mem_map_of_mem
    exact (conflict a b (inside a ha).1 lt).trans h

theorem Table.heavyClasses_sound (simple : t.IsSimple) (valid : ∀ g ∈ symmetries, g.IsValid) :
    Ensures (t.heavyClasses symmetries weights floor ceiling) fun found =>
      (∀ l ∈ found, t.IsClass l) ∧ ∀ c, t.IsClass c → 0 < weigh weights.of c →
        floor ≤ weigh weights.of c → ∃ l ∈ found, Within weights.of c l := by
  let s := search
  refine .require fun keeps => .skip fun fuel =>
    .bind (Search.extend_sound (s := s) (chosen := []) fuel) fun found adds =>
    .bind (Classes.close_sound (P := t.IsClass)
      (List.forall_mem_map.2 fun g hg _ => (valid g hg).isClass)
      (by simpa [s, Search.new] using adds.isClass) (by simp))
    fun all ⟨has, closed⟩ => .pure ⟨fun l hl => (closed l (by simpa using hl)).1, ?_⟩
  have reflected : ∀ g ∈ s.generators, g.Reflects (s.Settles all) := by
    refine List.forall_mem_map.2 fun g hg arcs settled wanted => ?_
    have ⟨l, hl, edges⟩ := settled (isWanted_map (valid g hg) (of_decide_eq_true keeps g hg) wanted)
    refine ⟨_, (closed l hl).2 _ (List.mem_map_of_mem hg), fun a ha =>
      mem_image.2 ⟨_, edges _ (List.mem_map_of_mem ha), ?_⟩⟩
    have moves := (valid g hg).2.1 a (List.mem_range.2 (mem_arcs.1 (wanted.positive a ha).1).1)
    exact (congrArg _ moves).trans ((valid g hg).inverse _).1
  intro c isClass positive heavy
  have ⟨arcs, (wanted : s.IsWanted arcs), within, (heavier : _ ≤ weigh s.weights.of arcs)⟩ :=
    exists_wanted simple isClass heavy
  have ⟨a, ha, branch⟩ := branches_sound (weights := s.weights) (budget := floor - 1)
    wanted.independent
    wanted.distinct (fun a ha => List.mem_toArray.2 (wanted.positive a ha).1) (by omega)
  have ⟨l, hl, edges⟩ := adds.holds all (by grind) reflected
    (fun b _ _ outside has wanted =>
      outside (List.mem_toArray.2 (wanted.positive b (by grind)).1) |>.elim)
    a arcs branch (by simpa) wanted
  refine ⟨l, by simpa, fun e he h => ?_⟩
  obtain ⟨a, ha, rfl⟩ := List.mem_map.1 (within e he h)
  exact edges a ha

end Semistrong
