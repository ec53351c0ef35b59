import Semistrong.Checker.Check
import Semistrong.Rules.Branches
import Std.Data.HashSet

/-!
# The search for heavy classes

This is a branch and bound that lists the maximal classes from some weight on, the *floor*. If it
lists none, then every class is lighter than that.
-/

namespace Semistrong

/-- A weight for each numbered edge. An edge of weight 0 needs no color. -/
abbrev Weights := Array Nat

@[inline] def Weights.of (weights : Weights) (e : Nat) : Nat :=
  weights.getD e 0

structure Search where
  table : Table
  weights : Weights
  floor : Nat
  /-- A heavier class ends the search, and the proof is rejected. -/
  ceiling : Nat
  /-- The arcs that weigh anything. -/
  arcs : List Nat

namespace Search

abbrev Found := Std.HashSet (List Nat)

/-- Each takes a few hundred bytes. The solver lists no more. -/
def maxClasses : Nat := 2_000_000

variable (s : Search)

@[inline] def weight (a : Nat) : Nat :=
  s.weights.of (s.table.edgeOf a)

def isMaximal (chosen : List Nat) : Bool :=
  s.arcs.all fun b => chosen.any (s.table.conflict · b) || b ∈ chosen

/-- Lists the edges of the chosen arcs, if those are heavy and maximal. -/
def record (chosen : List Nat) (weight : Nat) (found : Found) : Check Found :=
  if weight < s.floor then pure found else do
  require (weight ≤ s.ceiling) s!"a class weighs {weight}, and not at most {s.ceiling}"
  spend (4 * s.arcs.length)
  cap found.size maxClasses "heavy classes"
  if !s.isMaximal chosen then pure found else do
  let edges := (chosen.map s.table.edgeOf).mergeSort
  -- The search keeps this true, but it is shorter to test than to prove.
  require (s.table.Independent chosen ∧ edges.Nodup ∧ ∀ a ∈ chosen, a < s.table.edges.size)
    "the search has gone wrong"
  return found.insert edges

/-- Adds each arc of the last list in turn to the `chosen` ones, which have this `weight`, and goes
on with the `candidates` that fit it. An arc that has had its turn is no longer a candidate. -/
def extend (s : @& Search) : (fuel : Nat) → (chosen : List Nat) → (weight : Nat) →
    (candidates branches : List Nat) → Found → Check Found
  | _, _, _, _, [], found => pure found
  | 0, _, _, _, _, _ => outOfSteps
  | fuel + 1, chosen, weight, candidates, a :: branches, found => do
    let candidates := candidates.erase a
    let fitting := candidates.filter (!s.table.conflict a ·)
    let heavier := weight + s.weight a
    spend (64 + fitting.length * fitting.length)
    let found ← s.record (a :: chosen) heavier found
    let found ← s.extend fuel (a :: chosen) heavier fitting
      (s.table.branches s.weight fitting (s.floor - 1 - heavier)) found
    s.extend fuel chosen weight candidates branches found

variable {s}

/-- The search only adds classes, and it has the edges of each list of arcs in `wanted`. -/
private structure Adds (s : Search) (before : Found) (wanted : List Nat → Prop) (after : Found) :
    Prop where
  keeps : ∀ l ∈ before, l ∈ after
  isClass : ∀ l ∈ after, l ∈ before ∨ s.table.IsClass l
  has : ∀ arcs, wanted arcs → ∃ l ∈ after, ∀ a ∈ arcs, s.table.edgeOf a ∈ l

/-- A heavy and maximal set of arcs. -/
private structure IsWanted (s : Search) (arcs : List Nat) : Prop where
  independent : s.table.Independent arcs
  distinct : arcs.Nodup
  positive : ∀ a ∈ arcs, 0 < s.weight a
  heavy : s.floor ≤ weigh s.weight arcs
  maximal : ∀ b ∈ s.arcs, (∃ a ∈ arcs, s.table.conflict a b) ∨ b ∈ arcs

private theorem record_sound {chosen found} :
    Ensures (s.record chosen (weigh s.weight chosen) found)
      (Adds s found fun arcs => IsWanted s arcs ∧ arcs.Perm chosen) := by
  unfold record
  split
  · refine .pure ⟨by grind, by grind, fun arcs ⟨wanted, perm⟩ => ?_⟩
    have := wanted.heavy
    have := (perm.map s.weight).sum_nat
    grind [weigh_eq_sum]
  refine .skip fun _ => .skip fun _ => .skip fun _ => ?_
  split
  next notMaximal =>
    refine .pure ⟨by grind, by grind, fun arcs ⟨wanted, perm⟩ => absurd notMaximal ?_⟩
    have := wanted.maximal
    simp only [perm.mem_iff] at this
    grind [isMaximal]
  refine .require fun tested => .pure ⟨by grind, fun l hl => ?_, fun arcs ⟨_, perm⟩ =>
    ⟨_, Std.HashSet.mem_insert_self, fun a ha => by
      simpa using List.mem_map_of_mem (f := s.table.edgeOf) (perm.subset ha)⟩⟩
  have ⟨independent, distinct, inside⟩ := of_decide_eq_true tested
  obtain rfl | old : _ = l ∨ l ∈ found := by simpa using hl
  · exact .inr ⟨distinct, chosen, independent, by simp; grind⟩
  · exact .inl old

/-- It finds each wanted set that adds only candidates to the chosen arcs, and one of the branches
among them. Either that set has the first branch, or the loop comes to it later. -/
private theorem extend_sound (fuel : Nat) {chosen candidates branches found} :
    Ensures (s.extend fuel chosen (weigh s.weight chosen) candidates branches found)
      (Adds s found fun arcs => IsWanted s arcs ∧ ∃ more, arcs.Perm (more ++ chosen) ∧
        more ⊆ candidates ∧ ∃ a ∈ more, a ∈ branches) := by
  induction fuel generalizing chosen candidates branches found <;> cases branches
  case zero.nil | succ.nil => unfold extend; exact .pure ⟨by grind, by grind, by simp⟩
  case zero.cons => exact .throw
  case succ.cons fuel ih a branches =>
  have heavier : weigh s.weight chosen + s.weight a = weigh s.weight (a :: chosen) := by
    simp [Nat.add_comm]
  simp only [extend, heavier]
  refine .skip fun _ => .bind record_sound fun _ own => .bind ih fun _ deeper =>
    ih.imp fun _ later => ⟨by grind [Adds], by grind [Adds], ?_⟩
  intro arcs ⟨wanted, more, perm, among, branch⟩
  by_cases ha : a ∈ more
  case neg => exact later.has arcs ⟨wanted, more, perm, by grind, by grind⟩
  have perm' : arcs.Perm (more.erase a ++ a :: chosen) :=
    perm.trans (((List.perm_cons_erase ha).append_right _).trans List.perm_middle.symm)
  by_cases last : more.erase a = []
  · have ⟨l, hl, has⟩ := own.has arcs ⟨wanted, by simpa [last] using perm'⟩
    exact ⟨l, later.keeps l (deeper.keeps l hl), has⟩
  have distinct : more.Nodup := (List.nodup_append.1 (perm.nodup wanted.distinct)).1
  have inside b (hb : b ∈ more) : b ∈ arcs := perm.symm.subset (by simp [hb])
  have independent := wanted.independent
  have fits : more.erase a ⊆ (candidates.erase a).filter (!s.table.conflict a ·) := fun b hb => by
    have := distinct.mem_erase_iff.1 hb
    grind
  have ⟨l, hl, has⟩ := deeper.has arcs ⟨wanted, _, perm', fits,
    Table.branches_sound (by grind) (distinct.erase a) fits <| by
      have ⟨b, hb⟩ := List.exists_mem_of_ne_nil _ last
      have := weigh_pos.2 ⟨b, hb, wanted.positive b (by grind)⟩
      have := wanted.heavy
      have := (perm'.map s.weight).sum_nat
      simp only [← weigh_eq_sum, weigh_append] at this
      omega⟩
  exact ⟨l, later.keeps l hl, has⟩

/-- An independent set grows into one that no arc of `all` fits. -/
private theorem exists_maximal {t : Table} (simple : t.IsSimple) (all : List Nat) {arcs : List Nat}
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

end Search

/-- Lists classes. Each class that weighs at least `floor`, and more than 0, lies within one. -/
def Table.heavyClasses (t : Table) (weights : Weights) (floor ceiling : Nat) :
    Check (List (List Nat)) := do
  let arcs := (List.range t.edges.size).filter fun a => 0 < weights.of (t.edgeOf a)
  let s : Search := { table := t, weights, floor, ceiling, arcs }
  let found ← s.extend (← get) [] 0 arcs (t.branches s.weight arcs (floor - 1)) ∅
  return found.toList

theorem Table.heavyClasses_sound {t : Table} (simple : t.IsSimple) {weights : Weights}
    {floor ceiling : Nat} : Ensures (t.heavyClasses weights floor ceiling) fun found =>
      (∀ l ∈ found, t.IsClass l) ∧ ∀ c, t.IsClass c → 0 < weigh weights.of c →
        floor ≤ weigh weights.of c → ∃ l ∈ found, Within weights.of c l := by
  unfold heavyClasses
  extract_lets all s
  refine .skip fun fuel => .bind (Search.extend_sound (s := s) (chosen := []) fuel)
    fun found adds => .pure ⟨by simpa using adds.isClass, ?_⟩
  intro c ⟨distinct, own, independent, arcOf⟩ positive heavy
  have ⟨grown, independent, _, maximal⟩ := Search.exists_maximal simple all
    (arcs := own.filter (· ∈ all)) (by grind)
  let arcs := all.filter (· ∈ grown ++ own.filter (· ∈ all))
  have within : Within weights.of c (arcs.map t.edgeOf) := fun e he _ => by
    have ⟨a, _⟩ := arcOf e he
    exact List.mem_map.2 ⟨a, by grind⟩
  have heavier : weigh weights.of c ≤ weigh s.weight arcs :=
    Nat.le_trans (within.weigh_le distinct) (Nat.le_of_eq weigh_map)
  have wanted : Search.IsWanted s arcs :=
    ⟨by grind, (List.nodup_range.filter _).filter _, by grind [Search.weight], by grind, by grind⟩
  have among : arcs ⊆ all := List.filter_sublist.subset
  have ⟨l, hl, has⟩ := adds.has arcs ⟨wanted, arcs, by simp, among,
    branches_sound wanted.independent wanted.distinct among (by omega)⟩
  exact ⟨l, by simpa, by grind [Within]⟩

end Semistrong
