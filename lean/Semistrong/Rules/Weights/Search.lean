import Semistrong.Rules.Weights.Order
import Semistrong.Rules.Weights.Symmetry

/-!
# The search for heavy classes

This is a branch and bound that lists the maximal classes from some weight on, the *floor*. Of the
classes that are images of each other, it may list only one.
-/

namespace Semistrong

structure Search where
  table : Table
  /-- The weight of each arc. -/
  weights : Weights
  floor : Nat
  /-- A heavier class ends the search, and the proof is rejected. -/
  ceiling : Nat
  /-- The arcs that weigh anything. -/
  arcs : List Nat
  generators : List (Map table.edges.size)

namespace Search

variable (s : Search)

@[inline] def weight (a : Nat) : Nat :=
  s.weights.of a

def isMaximal (chosen : List Nat) : Bool :=
  s.arcs.all fun b => chosen.any (s.table.conflict · b) || b ∈ chosen

/-- Lists the edges of the chosen arcs, if those are heavy and maximal. -/
def record (chosen : List Nat) (weight : Nat) (found : Classes) : Check Classes :=
  if weight < s.floor then pure found else do
  require (weight ≤ s.ceiling) s!"a class weighs {weight}, and not at most {s.ceiling}"
  spend (4 * s.arcs.length)
  cap found.size Classes.limit "heavy classes"
  if !s.isMaximal chosen then pure found else do
  let edges := image s.table.edgeOf chosen
  -- The search keeps this true, but it is shorter to test than to prove.
  require (s.table.Independent chosen ∧ edges.Nodup ∧ ∀ a ∈ chosen, a < s.table.edges.size)
    "the search has gone wrong"
  return found.insert edges

/-- Adds each of the `branches` in turn to the `chosen` arcs, which have this `weight`, and goes on
with the `candidates` that fit it. An arc that has had its turn is no longer a candidate, and
neither are its images under the `group`, which fixes the chosen arcs. -/
def extend (s : @& Search) : (fuel : Nat) → (group : List (Product s.generators)) →
    (chosen : List Nat) → (weight : Nat) → (candidates : Array Nat) → (branches : List Nat) →
    Classes → Check Classes
  | _, _, _, _, _, [], found => pure found
  | 0, _, _, _, _, _, _ => outOfSteps
  | fuel + 1, group, chosen, weight, candidates, a :: branches, found => do
    let candidates := candidates.erase a
    let heavier := weight + s.weight a
    let (fitting, own) := s.table.plan s.weights
      (candidates.filter (!Table.marks (s.table.row a) ·)) (s.floor - 1 - heavier)
    let (images, fixing) := if group.isEmpty then ([], []) else Product.split group chosen a
    spend (64 + fitting.size * fitting.size + (1 + images.length * group.length) * s.weights.size)
    let found ← s.record (a :: chosen) heavier found
    let found ← s.extend fuel fixing (a :: chosen) heavier fitting own found
    s.extend fuel group chosen weight (images.foldl Array.erase candidates)
      (images.foldl List.erase branches) found

/-- A heavy and maximal set of arcs. -/
structure IsWanted (arcs : List Nat) : Prop where
  independent : s.table.Independent arcs
  distinct : arcs.Nodup
  positive : ∀ a ∈ arcs, a ∈ s.arcs ∧ 0 < s.weight a
  heavy : s.floor ≤ weigh s.weight arcs
  maximal : ∀ b ∈ s.arcs, (∃ a ∈ arcs, s.table.conflict a b) ∨ b ∈ arcs

/-- If these arcs are wanted, then one class of `all` has their edges. -/
def Settles (all : Classes) (arcs : List Nat) : Prop :=
  s.IsWanted arcs → ∃ l ∈ all, ∀ a ∈ arcs, s.table.edgeOf a ∈ l

/-- Classes were added to `before`. And `Q` holds of each set that has them all, if it is closed
under the symmetries. -/
structure Adds (before : Classes) (Q : Classes → Prop) (after : Classes) : Prop where
  keeps : ∀ l ∈ before, l ∈ after
  isClass : ∀ l ∈ after, l ∈ before ∨ s.table.IsClass l
  holds : ∀ all, (∀ l ∈ after, l ∈ all) → (∀ g ∈ s.generators, g.Reflects (s.Settles all)) → Q all

variable {s}

private theorem record_sound {chosen found} :
    Ensures (s.record chosen (weigh s.weight chosen) found) <| s.Adds found fun all =>
      ∀ arcs, chosen ⊆ arcs → arcs ⊆ chosen → s.Settles all arcs := by
  unfold record
  split
  · refine .pure ⟨by grind, by grind, fun _ _ _ arcs _ among wanted => ?_⟩
    have := Within.weigh_le (w := s.weight) (fun a ha _ => among ha) wanted.distinct
    have := wanted.heavy
    omega
  refine .skip fun _ => .skip fun _ => .skip fun _ => ?_
  split
  next notMaximal =>
    refine .pure ⟨by grind, by grind, fun _ _ _ arcs _ _ wanted => absurd notMaximal ?_⟩
    have := wanted.maximal
    grind [isMaximal]
  refine .require fun tested => .pure ⟨by grind, fun l hl => ?_, fun _ has _ arcs _ among _ =>
    ⟨_, has _ Std.HashSet.mem_insert_self, fun a ha => mem_image.2 ⟨a, among ha, rfl⟩⟩⟩
  have ⟨independent, distinct, inside⟩ := of_decide_eq_true tested
  obtain rfl | old : _ = l ∨ l ∈ found := by simpa using hl
  · exact .inr ⟨distinct, chosen, independent, by simp; grind⟩
  · exact .inl old

private theorem mem_foldl_erase {a : Nat} {l images : List Nat} (h : a ∈ l) :
    a ∈ images ∨ a ∈ images.foldl List.erase l := by
  induction images generalizing l with
  | nil => simpa
  | cons b images ih => grind [@ih (l.erase b)]

/-- Suppose that a set with the chosen arcs is settled if it has any other arc that is no candidate.
Then so is each that has one of the branches. -/
theorem extend_sound (fuel : Nat) {group chosen candidates branches found} :
    Ensures (s.extend fuel group chosen (weigh s.weight chosen) candidates branches found) <|
      s.Adds found fun all =>
        (∀ b arcs, b ∉ chosen → b ∉ candidates → b :: chosen ⊆ arcs → s.Settles all arcs) →
        ∀ b arcs, b ∈ branches → b :: chosen ⊆ arcs → s.Settles all arcs := by
  induction fuel generalizing group chosen candidates branches found <;> cases branches
  case zero.nil | succ.nil => unfold extend; exact .pure ⟨by grind, by grind, by simp⟩
  case zero.cons => exact .throw
  case succ.cons fuel ih a branches =>
  have heavier : weigh s.weight chosen + s.weight a = weigh s.weight (a :: chosen) := by
    simp [Nat.add_comm]
  have ⟨fitting, planned, fits⟩ := s.table.plan_eq s.weights
    ((candidates.erase a).filter (!Table.marks (s.table.row a) ·))
    (s.floor - 1 - weigh s.weight (a :: chosen))
  simp only [extend, heavier, planned]
  generalize split : (if group.isEmpty then ([], []) else Product.split group chosen a) = parts
  refine .skip fun _ => .bind record_sound fun _ own => .bind ih fun _ deeper =>
    ih.imp fun _ later => ⟨by grind [Adds], by grind [Adds], fun all has closed outside => ?_⟩
  have has' l hl := has l (later.keeps l hl)
  have unfit b arcs (new : b ∉ a :: chosen) (unfit : b ∉ fitting) (sub : b :: a :: chosen ⊆ arcs) :
      s.Settles all arcs := fun wanted =>
    have := wanted.independent a (by grind) b (by grind)
    outside b arcs (by grind) (by grind [Table.conflict]) (by grind) wanted
  -- A set with `a` has no more, or more that does not fit, or one of the next branches.
  have withA arcs (sub : a :: chosen ⊆ arcs) : s.Settles all arcs := fun wanted => by
    let more := arcs.filter (· ∉ a :: chosen)
    by_cases last : arcs ⊆ a :: chosen
    · exact own.holds all (fun l hl => has' l (deeper.keeps l hl)) closed arcs sub last wanted
    by_cases fits : ∃ b ∈ more, b ∉ fitting
    · have ⟨b, _, _⟩ := fits
      exact unfit b arcs (by grind) ‹_› (by grind) wanted
    have ⟨b, hb⟩ : ∃ b, b ∈ more := by simpa [more, List.subset_def] using last
    have positive := weigh_pos.2 ⟨b, hb, (wanted.positive b (by grind)).2⟩
    have sum := Within.weigh_le (w := s.weight) (t := more ++ a :: chosen) (by grind [Within])
      wanted.distinct
    have ⟨b, _, branch⟩ := Table.branches_sound (t := s.table) (s := more) (candidates := fitting)
      (weights := s.weights) (budget := s.floor - 1 - weigh s.weight (a :: chosen))
      (by grind [wanted.independent]) (wanted.distinct.filter _) (by grind)
      (show _ < weigh s.weight more by grind [wanted.heavy, weigh_append])
    exact deeper.holds all has' closed unfit b arcs branch (by grind) wanted
  have withImage b arcs (image : b ∈ parts.1) : b :: chosen ⊆ arcs → s.Settles all arcs :=
    Product.split_sound (group := group) closed withA (by grind)
  have rest := later.holds all has closed fun b arcs new gone => by
    have := @mem_foldl_erase b (candidates.erase a).toList parts.1
    rw [List.foldl_hom Array.toList (g₁ := Array.erase) (by intro ⟨_⟩; simp)] at this
    have := withImage b arcs
    have := outside b arcs
    have := withA arcs
    grind
  intro b arcs branch
  rcases List.mem_cons.1 branch with rfl | branch
  · exact withA arcs
  · exact (mem_foldl_erase branch).elim (withImage b arcs) (rest b arcs)

end Search

end Semistrong
