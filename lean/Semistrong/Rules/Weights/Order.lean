import Semistrong.Rules.Weights.Branches

/-!
# The order of the candidates

The bound forms its cliques in the order of the candidates, and the search branches on the last ones
first. Any order is sound, but at the top of a large subtree a good one repays its cost many times.
-/

namespace Semistrong.Table

/-- For each candidate, its turn. The one in conflict with the most weight comes first, and then
likewise among the rest. -/
def turns (t : @& Table) (weights : @& Weights) (candidates : Array Nat) : Array Nat := Id.run do
  let mut loads : Weights := .replicate weights.size 0
  for a in candidates do
    let load := candidates.foldl (fun sum b => if t.conflict a b then sum + weights.of b else sum) 0
    loads := loads.setIfInBounds a load
  let mut (left, turns) := (candidates, Array.replicate weights.size 0)
  for turn in [:candidates.size] do
    let a := left.foldl (fun best b => if loads.of best ≤ loads.of b then b else best) left[0]!
    (left, turns) := (left.erase a, turns.setIfInBounds a turn)
    loads := left.foldl (init := loads) fun loads b =>
      if t.conflict a b then loads.setIfInBounds b (loads.of b - weights.of a) else loads
  return turns

/-- With so many branches, a subtree is large enough to order its candidates anew. -/
def manyBranches : Nat := 8

/-- The same candidates, perhaps in a better order, and the branches among them. -/
def plan (t : @& Table) (weights : @& Weights) (candidates : Array Nat) (budget : Nat) :
    Array Nat × List Nat :=
  let branches := t.branches weights candidates budget
  if branches.length < manyBranches then (candidates, branches) else
  let turns := t.turns weights candidates
  let ordered := (candidates.toList.mergeSort (turns.getD · 0 ≥ turns.getD · 0)).toArray
  (ordered, t.branches weights ordered budget)

theorem plan_eq (t : Table) (weights : Weights) (candidates : Array Nat) (budget : Nat) :
    ∃ ordered, t.plan weights candidates budget = (ordered, t.branches weights ordered budget) ∧
      ∀ a, a ∈ ordered ↔ a ∈ candidates := by
  simp only [plan]
  split <;> exact ⟨_, rfl, by simp⟩

end Semistrong.Table
