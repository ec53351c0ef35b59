import Semistrong.Checker.Conflicts
import Semistrong.Checker.Lists

/-!
# Priced cliques

The *fan* of two adjacent vertices v and u has all arcs at u, and all arcs with the callee v. They
conflict pairwise, unless the kind is proper. The fan of u and u has only the arcs at u, and is a
clique in every kind.

Give each fan a price, and let an arc cost the prices of the fans that have it. A class has at most
one arc of each fan, so it costs at most the sum of all prices. Dividing by a whole number and
rounding down can sharpen this. For example, with the price 1 at each of 5 vertices and the divisor
2, each edge among them weighs 1 and a class weighs at most 2.
-/

namespace Semistrong

/-- A proof by priced cliques. -/
structure Prices where
  /-- They must ascend, so that none counts twice. -/
  edges : List Pair
  fans : List (Pair × Nat)
  divisor : Nat

namespace Prices

/-- For each key, the prices of the fans that have it. -/
@[specialize] def tally {K : Type} [BEq K] [Hashable K] (key : Pair → K)
    (fans : List (Pair × Nat)) : Std.HashMap K Nat :=
  fans.foldr (init := ∅) fun (fan, price) sums =>
    sums.insert (key fan) (price + sums.getD (key fan) 0)

/-- Three tallies, from which the cost of an arc follows at once. -/
structure Costs where
  byCenter : Std.HashMap Nat Nat
  byCallee : Std.HashMap (Option Nat) Nat
  byFan : Std.HashMap Pair Nat

def Costs.of (fans : List (Pair × Nat)) : Costs :=
  ⟨tally (·.2) fans, tally (fun (v, u) => if v = u then none else some v) fans, tally id fans⟩

/-- The arc's own fan has it on two counts, and is paid for once. -/
def Costs.ofArc (costs : Costs) : Pair → Nat
  | (x, y) => costs.byCenter.getD x 0 + costs.byCenter.getD y 0 + costs.byCallee.getD x 0 -
    costs.byFan.getD (x, y) 0

/-- The cost of the cheaper arc. -/
def Costs.ofEdge (costs : Costs) (kind : Kind) (e : Pair) : Nat :=
  if kind = .semistrong then min (costs.ofArc e) (costs.ofArc e.swap) else costs.ofArc e

def precedes (a b : Pair) : Bool :=
  a.1 < b.1 || a.1 = b.1 && a.2 < b.2

/-- Returns the lower bound that it proves. -/
def check (kind : Kind) (rows : Rows) (p : Prices) : Check Nat := do
  require (ascends precedes p.edges && p.edges.all fun (u, v) => u < v)
    "the priced edges do not ascend"
  require (p.fans.all fun ((v, u), _) => v = u || kind != .proper && rows.has v u)
    "a priced set of arcs is no clique"
  let costs := Costs.of p.fans
  let total := weigh (fun e => costs.ofEdge kind e / p.divisor) p.edges
  let heaviest := weigh (·.2) p.fans / p.divisor
  return (total + heaviest - 1) / heaviest

private theorem getD_tally {K : Type} [BEq K] [Hashable K] [LawfulBEq K] {key : Pair → K} {fans k} :
    (tally key fans).getD k 0 = weigh (fun f => if key f.1 == k then f.2 else 0) fans := by
  induction fans <;> grind [tally, weigh_cons, weigh_nil]

private abbrev InFan (fan arc : Pair) : Prop :=
  arc.1 = fan.2 ∨ arc.2 = fan.2 ∨ arc.1 = fan.1

private theorem ofArc_eq {fans} {arc : Pair} (h : arc.1 ≠ arc.2) :
    (Costs.of fans).ofArc arc = weigh (fun f => if InFan f.1 arc then f.2 else 0) fans := by
  simp only [Costs.ofArc, Costs.of, getD_tally]
  refine Nat.sub_eq_of_eq_add ?_
  simp only [← weigh_add]
  congr 1
  grind

/-- Arcs of which no fan has two cost at most all prices. -/
private theorem cost_le {fans : List (Pair × Nat)} {arcs : List Pair}
    (apart : ∀ f ∈ fans, arcs.Pairwise fun a b => ¬ (InFan f.1 a ∧ InFan f.1 b)) :
    weigh (fun a => weigh (fun f => if InFan f.1 a then f.2 else 0) fans) arcs ≤
      weigh (·.2) fans := by
  induction fans with
  | nil => simpa using weigh_le_mul (s := arcs) (w := fun _ => 0) (most := 0) (by simp)
  | cons f fans ih =>
    simp only [weigh_cons, weigh_add]
    refine Nat.add_le_add ?_ (ih fun g hg => apart g (by simp [hg]))
    have once := apart f (by simp)
    clear apart ih
    induction once with
    | nil => simp
    | @cons a arcs first _ ih =>
      have := @weigh_pos _ (fun a => if InFan f.1 a then f.2 else 0) arcs
      grind [weigh_cons]

open Classical in
/-- The edges of a class cost at most all prices. -/
private theorem class_le {kind : Kind} {rows : Rows} {p : Prices} {c : Pair → Prop}
    (isClass : (kind.model rows).IsClass c) (distinct : p.edges.Nodup)
    (ordered : ∀ e ∈ p.edges, e.1 < e.2)
    (cliques : ∀ f ∈ p.fans, f.1.1 = f.1.2 ∨ kind ≠ .proper ∧ rows.has f.1.1 f.1.2) :
    weigh ((Costs.of p.fans).ofEdge kind) (p.edges.filter ((kind.model rows).Holds c ·)) ≤
      weigh (·.2) p.fans := by
  let held := p.edges.filter ((kind.model rows).Holds c ·)
  let arcOf e := if c e then e else e.swap
  have chosen e (he : e ∈ held) : e.1 < e.2 ∧ c (arcOf e) ∧
      (arcOf e = e ∨ kind = .semistrong ∧ arcOf e = e.swap) := by
    have ⟨a, (mem : a ∈ kind.arcs e), _⟩ := of_decide_eq_true (List.mem_filter.1 he).2
    grind [Kind.arcs]
  refine Nat.le_trans ?_ (cost_le (arcs := held.map arcOf) fun f hf => ?_)
  · rw [weigh_map]
    refine weigh_mono fun e he => ?_
    have := chosen e he
    rw [← ofArc_eq (by grind)]
    grind [Costs.ofEdge]
  · refine List.pairwise_map.2 ((distinct.filter _).imp_of_mem fun {e e'} he he' _ => ?_)
    have ⟨_, hc, _⟩ := chosen e he
    have ⟨_, hc', _⟩ := chosen e' he'
    have different : arcOf e ≠ arcOf e' := by grind [Prod.ext_iff]
    have := isClass _ _ hc hc'
    have := isClass _ _ hc' hc
    have := cliques f hf
    generalize arcOf e = a, arcOf e' = b at *
    simp only [Kind.model, Kind.conflict] at *
    grind [Prod.ext_iff]

theorem check_sound {kind : Kind} {rows : Rows} {p : Prices} :
    Ensures (p.check kind rows) ((kind.model rows).Needs p.edges) := by
  refine .require fun ordered => .require fun cliques => .pure fun classes cover => ?_
  simp only [Bool.and_eq_true, List.all_eq_true] at ordered cliques
  have distinct : p.edges.Nodup :=
    nodup_of_ascends ordered.1 (by grind [precedes]) (by grind [precedes])
  classical
  let weight e := (Costs.of p.fans).ofEdge kind e / p.divisor
  let held c := p.edges.filter ((kind.model rows).Holds c ·)
  generalize hW : weigh (·.2) p.fans / p.divisor = heaviest
  have each c (hc : c ∈ classes) : weigh weight (held c) ≤ heaviest :=
    hW ▸ Nat.le_trans weigh_div_le (Nat.div_le_div_right
      (class_le (cover.isClass c hc) distinct (by grind) (by grind)))
  have total : weigh weight p.edges ≤ classes.length * heaviest := by
    refine Nat.le_trans
      (Within.weigh_le (t := (classes.map held).flatten) (fun e he _ => ?_) distinct) ?_
    · have ⟨c, hc, holds⟩ := cover.holds e he
      exact List.mem_flatten.2 ⟨held c, List.mem_map_of_mem hc, by grind⟩
    · rw [weigh_flatten, weigh_map]
      exact weigh_le_mul each
  show (weigh weight p.edges + heaviest - 1) / heaviest ≤ _
  cases heaviest with
  | zero => simp
  | succ => exact (Nat.div_le_iff_le_mul (by omega)).2 (by omega)

end Prices

end Semistrong
