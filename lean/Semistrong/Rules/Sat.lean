import Semistrong.Checker.Check
import Semistrong.Rules.Clique
import Std.Tactic.BVDecide.LRAT.Checker

/-!
# Refutations by SAT

A refutation lists groups of arcs. With k colors, variable g·k + c says that an arc of group g has
the color c. Colors are named so that the i-th edge of a pinned clique has the color i.

The clauses come from *facts*, and each fact is tested against the model. So a coloring would
satisfy all clauses, and the LRAT checker of Lean's standard library confirms that nothing does.
-/

namespace Semistrong

open Std.Sat Std.Tactic.BVDecide

/-- Something that holds of every coloring. Groups and colors are given by their numbers. -/
inductive Fact (Edge : Type) where
  /-- The group has this color, since it has all arcs of the edge that is pinned to it. -/
  | pin (group color : Nat)
  /-- One of the groups has one of the colors, since they hold a clique that is too large for the
  other colors. With one edge and all colors, this says that the edge has a color. -/
  | count (clique : List Edge) (groups colors : List Nat)
  /-- If the group has a color, then a group that is marked `true` has it too, or one that is
  marked `false` lacks it. This gives a clause for each color. -/
  | implies (group : Nat) (others : List (Nat × Bool))

/-- A proof that so many colors are too few. -/
structure Refutation (Edge Arc : Type) where
  colors : Nat
  groups : Array (List Arc)
  pinned : List Edge
  facts : List (Fact Edge)
  steps : Array LRAT.IntAction

namespace Refutation

variable {Edge Arc : Type} [DecidableEq Arc] (model : Model Edge Arc) (r : Refutation Edge Arc)

def group (g : Nat) : List Arc :=
  r.groups.getD g []

/-- The edges that it is about. -/
def edges : List Edge :=
  r.pinned ++ r.facts.flatMap fun | .count clique _ _ => clique | _ => []

def contains (g : Nat) (e : Edge) : Bool :=
  (model.arcs e).all (· ∈ r.group g)

def justifies : Fact Edge → Bool
  | .pin g c => c < r.colors && r.pinned[c]?.any (r.contains model g)
  | .count clique groups colors =>
    model.isClique clique && clique.all (fun e => groups.any (r.contains model · e)) &&
      ((List.range r.colors).filter (· ∉ colors)).length < clique.length
  | .implies g others => (r.group g).all fun a => others.any fun
    | (h, true) => a ∈ r.group h
    | (h, false) => (r.group h).all (model.conflict a)

def literal (g c : Nat) (sign : Bool) : Literal Nat :=
  (g * r.colors + c, sign)

def clauses : Fact Edge → List (CNF.Clause Nat)
  | .pin g c => [[r.literal g c true]]
  | .count _ groups colors => [colors.flatMap fun c => groups.map (r.literal · c true)]
  | .implies g others => (List.range r.colors).map fun c =>
    r.literal g c false :: others.map fun (h, sign) => r.literal h c sign

/-- Each takes about 100 bytes. The solver writes no larger CNF. -/
def maxLiterals : Nat := 30_000_000

/-- The literals in the clauses of a fact, or the colors that its test goes through. -/
def size : Fact Edge → Nat
  | .pin _ _ => 1
  | .count _ groups colors => max r.colors (groups.length * colors.length)
  | .implies _ others => r.colors * (1 + others.length)

/-- The highest group that a fact names. -/
def lastGroup : Fact Edge → Nat
  | .pin g _ => g
  | .count _ groups _ => groups.foldl max 0
  | .implies g others => (others.map (·.1)).foldl max g

/-- Returns the lower bound that it proves. -/
def check : Check Nat := do
  require (r.facts.all (lastGroup · < r.groups.size)) "a clause names a group that is not listed"
  require (r.facts.all fun | .count _ _ colors => colors.all (· < r.colors) | _ => true)
    "a clause names a color that is too high"
  cap (max (r.groups.size * r.colors) (r.facts.map r.size).sum) maxLiterals "literals"
  require (model.isClique r.pinned) "two pinned edges can share a color"
  require (r.facts.all (r.justifies model)) "a clause does not follow from the graph"
  require (LRAT.check r.steps ⟨(r.facts.flatMap r.clauses).toArray⟩)
    "the steps do not refute the clauses"
  return r.colors + 1

variable {model r}

/-- A coloring in which the pinned edges have the first colors. -/
private structure IsPinned (model : Model Edge Arc) (r : Refutation Edge Arc)
    (classOf : Nat → Arc → Prop) : Prop where
  isClass : ∀ c, model.IsClass (classOf c)
  holds : ∀ e ∈ r.edges, ∃ c < r.colors, model.Holds (classOf c) e
  pinned : ∀ c e, r.pinned[c]? = some e → model.Holds (classOf c) e

omit [DecidableEq Arc] in
private theorem exists_pinned {classes} (cover : model.IsCover classes r.edges)
    (few : classes.length ≤ r.colors) (h : r.pinned.Pairwise model.Clash) :
    ∃ classOf, IsPinned model r classOf := by
  have ⟨ordered, perm, pinned⟩ :=
    Model.IsCover.pin ⟨cover.isClass, fun e he => cover.holds e (by simp [edges, he])⟩ h
  refine ⟨fun c => ordered[c]?.getD fun _ => False, fun c => ?_, fun e he => ?_, fun c e he => ?_⟩
  · cases hc : ordered[c]? with
    | none => exact nofun
    | some own => exact cover.isClass own (perm.subset (List.mem_of_getElem? hc))
  · have ⟨own, mem, holds⟩ := cover.holds e he
    have ⟨c, lt, hc⟩ := List.getElem_of_mem (perm.symm.subset mem)
    exact ⟨c, by have := perm.length_eq; omega, by simpa [lt, hc]⟩
  · have ⟨own, hc, holds⟩ := pinned c e he
    simpa [hc]

/-- The clauses of a justified fact are true if each variable means what it should. -/
private theorem justifies_sound {classOf value fact} (coloring : IsPinned model r classOf)
    (means : ∀ g c, c < r.colors → (value (g * r.colors + c) = true ↔ ∃ a ∈ r.group g, classOf c a))
    (mem : fact ∈ r.facts) (h : r.justifies model fact) :
    ∀ clause ∈ r.clauses fact, CNF.Clause.eval value clause := by
  have has {g c e} (hc : c < r.colors) (hg : r.contains model g e)
      (holds : model.Holds (classOf c) e) : value (g * r.colors + c) = true := by
    simp only [contains, List.all_eq_true] at hg
    grind [Model.Holds]
  cases fact with
  | pin g c =>
    simp only [justifies, Bool.and_eq_true, decide_eq_true_eq, Option.any_eq_true] at h
    have ⟨hc, e, he, hg⟩ := h
    simpa [clauses, literal] using has hc hg (coloring.pinned c e he)
  | count clique groups colors =>
    simp only [justifies, Bool.and_eq_true, decide_eq_true_eq, List.all_eq_true,
      List.any_eq_true] at h
    suffices ∃ c ∈ colors, ∃ g ∈ groups, value (g * r.colors + c) by
      simp [clauses, literal, CNF.Clause.eval]
      grind
    false_or_by_contra
    refine Nat.not_le_of_lt h.2 (List.length_map classOf ▸
      Model.needs_clique (Model.isClique_sound h.1.1) _
      ⟨by grind [coloring.isClass], fun e he => ?_⟩)
    have ⟨c, hc, holds⟩ :=
      coloring.holds e (List.mem_append_right _ (List.mem_flatMap.2 ⟨_, mem, he⟩))
    have ⟨g, hg, contains⟩ := h.1.2 e he
    have := has hc contains holds
    exact ⟨classOf c, List.mem_map_of_mem (by grind), holds⟩
  | implies g others =>
    simp only [clauses, List.forall_mem_map, List.mem_range]
    intro c hc
    by_cases own : value (g * r.colors + c)
    case neg => simp [literal, own]
    have ⟨a, ha, colored⟩ := (means g c hc).1 own
    have ⟨(other, sign), mem, answers⟩ := List.any_eq_true.1 (List.all_eq_true.1 h a ha)
    have : value (other * r.colors + c) = sign := by
      have := means other c hc
      have := coloring.isClass c a
      cases sign <;> grind
    simp only [CNF.Clause.eval, literal, List.any_cons, List.any_map, Bool.or_eq_true]
    exact .inr (List.any_eq_true.2 ⟨_, mem, by simpa⟩)

theorem check_sound : Ensures (r.check model) (model.Needs r.edges) := by
  refine .skip fun _ => .skip fun _ => .skip fun _ => .require fun clique =>
    .require fun justified => .require fun refuted => .pure fun classes cover => ?_
  false_or_by_contra
  have ⟨classOf, coloring⟩ := exists_pinned cover (by omega) (Model.isClique_sound clique)
  classical
  let value v := decide (∃ a ∈ r.group (v / r.colors), classOf (v % r.colors) a)
  have means g c (hc : c < r.colors) :
      value (g * r.colors + c) = true ↔ ∃ a ∈ r.group g, classOf c a := by
    have : (g * r.colors + c) / r.colors = g := by
      rw [Nat.mul_comm, Nat.mul_add_div (by omega), Nat.div_eq_of_lt hc]; rfl
    simp [value, this, Nat.mod_eq_of_lt hc]
  have unsatisfied := LRAT.check_sound _ _ refuted value
  have satisfied fact mem :=
    justifies_sound coloring means mem (List.all_eq_true.1 justified fact mem)
  simp only [CNF.eval, List.all_toArray', List.all_eq_false, List.mem_flatMap] at unsatisfied
  grind

end Refutation

end Semistrong
