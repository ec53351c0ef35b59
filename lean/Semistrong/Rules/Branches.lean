import Semistrong.Checker.Lists
import Semistrong.Rules.Table

/-!
# The bound that prunes the search for heavy classes

At first each arc *owes* its weight. A round picks arcs that conflict pairwise, and pays the same
amount for each. A class has at most one of them, so the round takes at most that amount off what
the class owes. If the rounds together have paid less than some weight, then a class of that weight
must have an arc that still owes something.
-/

namespace Semistrong

/-- Arcs with what they owe. This is a list of pairs that takes half the allocations. -/
inductive Debts where
  | nil
  | cons (arc owed : Nat) (rest : Debts)

namespace Debts

@[specialize] def ofArcs (weight : Nat → Nat) : List Nat → Debts
  | [] => nil
  | a :: arcs => cons a (weight a) (ofArcs weight arcs)

/-- Puts its arcs before `earlier`, in reverse. -/
def arcs (earlier : List Nat) : Debts → List Nat
  | nil => earlier
  | cons a _ rest => rest.arcs (a :: earlier)

/-- Extends `clique` greedily, and pays the least debt in it, or `most` if that is less. -/
def round (t : @& Table) (clique : List Nat) (most : Nat) : Debts → Nat × Debts
  | nil => (most, nil)
  | cons a owed rest =>
    if clique.all (Table.marks (t.row a)) then
      let (paid, rest) := round t (a :: clique) (min most owed) rest
      (paid, if owed ≤ paid then rest else cons a (owed - paid) rest)
    else
      let (paid, rest) := round t clique most rest
      (paid, cons a owed rest)

/-- The arcs that still owe after rounds that have paid `budget` in all. -/
def unpaid (t : @& Table) : (rounds budget : Nat) → Debts → List Nat
  | _, _, nil => []
  | 0, _, debts | _, 0, debts => debts.arcs []
  | rounds + 1, budget, debts =>
    let (paid, debts) := debts.round t [] budget
    unpaid t rounds (budget - paid) debts

/-- What the arcs of `s` owe. -/
private def load (s : List Nat) : Debts → Nat
  | nil => 0
  | cons a owed rest => (if a ∈ s then owed else 0) + load s rest

variable {t : Table} {s : List Nat} {debts : Debts}

private theorem round_sound (h : t.Independent s) (clique : List Nat) (most : Nat) :
    let (paid, after) := debts.round t clique most
    paid ≤ most ∧ load s debts ≤ load s after + paid ∧
      ((∃ a ∈ clique, a ∈ s) → load s debts ≤ load s after) := by
  fun_induction round <;>
    simp only [List.all_eq_true, List.mem_cons, exists_eq_or_imp, *] at * <;>
    grind [load, Table.conflict]

private theorem arcs_sound (earlier : List Nat) (h : 0 < load s debts ∨ ∃ a ∈ s, a ∈ earlier) :
    ∃ a ∈ s, a ∈ debts.arcs earlier := by
  fun_induction arcs <;> grind [load]

private theorem unpaid_sound (h : t.Independent s) {rounds budget : Nat}
    (heavy : budget < load s debts) : ∃ a ∈ s, a ∈ debts.unpaid t rounds budget := by
  fun_induction unpaid
  case case1 => cases heavy
  case case2 | case3 => exact arcs_sound _ (by omega)
  case case4 budget debts _ _ _ _ _ ih =>
    have := round_sound (debts := debts) h [] budget
    grind

private theorem load_ofArcs {weight : Nat → Nat} {arcs : List Nat} :
    load s (ofArcs weight arcs) = weigh weight (arcs.filter (· ∈ s)) := by
  induction arcs <;> grind [ofArcs, load, weigh_cons, weigh_nil]

end Debts

/-- Candidates of which every independent set that weighs more than `budget` has one. -/
@[inline] def Table.branches (t : Table) (weight : Nat → Nat) (candidates : List Nat)
    (budget : Nat) : List Nat :=
  (Debts.ofArcs weight candidates).unpaid t candidates.length budget

theorem Table.branches_sound {t : Table} {weight : Nat → Nat} {s candidates : List Nat}
    {budget : Nat} (independent : t.Independent s) (distinct : s.Nodup) (among : s ⊆ candidates)
    (heavy : budget < weigh weight s) : ∃ a ∈ s, a ∈ t.branches weight candidates budget := by
  refine Debts.unpaid_sound independent (Nat.lt_of_lt_of_le heavy ?_)
  rw [Debts.load_ofArcs]
  exact Within.weigh_le (fun a ha _ => by simp [ha, among ha]) distinct

end Semistrong
