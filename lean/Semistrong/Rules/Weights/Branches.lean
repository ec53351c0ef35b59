import Semistrong.Checker.Lists
import Semistrong.Rules.Weights.Table

/-!
# The bound that prunes the search for heavy classes

At first each arc *owes* its weight. A round picks arcs that conflict pairwise, and pays the same
amount for each. A class has at most one of them, so the round takes at most that amount off what
the class owes. If the rounds together have paid less than some weight, then a class of that weight
must have an arc that still owes something.

Most of the checker's time goes here. It uses arrays, since each cell of a list is an allocation.
-/

namespace Semistrong.Table

/-- Picks candidates greedily that owe something and conflict pairwise. -/
def clique (t : @& Table) (owed : @& Weights) (candidates : @& Array Nat) : Array Nat :=
  candidates.foldl (init := .emptyWithCapacity 32) fun clique a =>
    if 0 < owed.of a && clique.all (marks (t.row a)) then clique.push a else clique

/-- What each arc owes after rounds that have paid at most `budget` in all. -/
def pay (t : @& Table) (candidates : @& Array Nat) : (rounds budget : Nat) → Weights → Weights
  | 0, _, owed => owed
  | rounds + 1, budget, owed =>
    let clique := t.clique owed candidates
    let amount := clique.foldl (fun least a => min least (owed.of a)) budget
    if clique.isEmpty || amount = 0 then owed else
    t.pay candidates rounds (budget - amount) (clique.foldl (·.modify · (· - amount)) owed)

/-- Candidates of which every independent set that weighs more than `budget` has one. The last
comes first. -/
def branches (t : @& Table) (weights : Weights) (candidates : @& Array Nat) (budget : Nat) :
    List Nat :=
  let owed := t.pay candidates candidates.size budget weights
  candidates.foldl (fun branches a => if 0 < owed.of a then a :: branches else branches) []

variable {t : Table} {owed : Weights} {candidates : Array Nat} {s : List Nat}

/-- A clique has at most one arc of an independent set. -/
private theorem clique_sound (independent : t.Independent s) :
    (t.clique owed candidates).countP (· ∈ s) ≤ 1 := by
  refine Array.foldl_induction (fun _ clique => Array.countP (· ∈ s) clique ≤ 1) (by simp)
    fun i clique once => ?_
  split
  next joins =>
    have joins := Array.all_eq_true'.1 (Bool.and_eq_true_iff.1 joins).2
    have : candidates[i] ∈ s → clique.countP (· ∈ s) = 0 := fun mem =>
      Array.countP_eq_zero.2 fun b hb => by grind [conflict, independent _ mem b]
    rw [Array.countP_push]
    grind
  next => exact once

private theorem weigh_modify {a amount : Nat} (distinct : s.Nodup) :
    weigh owed.of s ≤ weigh (Weights.of (owed.modify a (· - amount))) s +
      if a ∈ s then amount else 0 := by
  have (b : Nat) : Weights.of (owed.modify a (· - amount)) b =
      if a = b then owed.of b - amount else owed.of b := by
    simp only [Weights.of, Array.getD_eq_getD_getElem?, Array.getElem?_modify]
    cases owed[b]? <;> grind
  induction s <;> grind [weigh_cons, weigh_nil]

private theorem weigh_paid {clique : List Nat} {amount : Nat} (distinct : s.Nodup) :
    weigh owed.of s ≤ weigh (Weights.of (clique.foldl (·.modify · (· - amount)) owed)) s +
      clique.countP (· ∈ s) * amount := by
  induction clique generalizing owed with
  | nil => simp
  | cons a clique ih =>
    have := @ih (owed.modify a (· - amount))
    have := @weigh_modify owed s a amount distinct
    simp only [List.foldl_cons, List.countP_cons, Nat.add_mul]
    grind

private theorem pay_sound (independent : t.Independent s) (distinct : s.Nodup)
    {rounds budget : Nat} :
    weigh owed.of s ≤ weigh (t.pay candidates rounds budget owed).of s + budget := by
  fun_induction pay
  case case1 | case2 => omega
  case case3 budget owed clique amount _ ih =>
    have : amount ≤ budget :=
      Array.foldl_induction (fun _ least => least ≤ budget) (by simp) (by grind)
    have paid := @weigh_paid owed s clique.toList amount distinct
    have := Nat.mul_le_mul_right amount (@clique_sound t owed candidates s independent)
    rw [Array.foldl_toList, Array.countP_toList] at paid
    grind

theorem branches_sound {weights : Weights} {budget : Nat} (independent : t.Independent s)
    (distinct : s.Nodup) (among : ∀ a ∈ s, a ∈ candidates) (heavy : budget < weigh weights.of s) :
    ∃ a ∈ s, a ∈ t.branches weights candidates budget := by
  have := @pay_sound t weights candidates s independent distinct candidates.size budget
  have ⟨a, ha, owes⟩ :=
    (@weigh_pos _ (t.pay candidates candidates.size budget weights).of s).1 (by omega)
  refine ⟨a, ha, ?_⟩
  rw [branches, ← Array.foldl_toList, List.foldl_ite_left, List.foldl_flip_cons_eq_append']
  simp [among a ha, owes]

end Semistrong.Table
