import Semistrong.Rules.Weights
import Semistrong.Rules.Join
import Semistrong.Rules.Prices
import Semistrong.Rules.Sat

/-!
# The lower bound: checking a reason
-/

namespace Semistrong

/-- Why some edges need many colors. There is one case for each rule. -/
inductive Reason where
  | clique (edges : List Pair)
  | prices (prices : Prices)
  | weights (weighting : Weighting Pair)
  | sat (refutation : Refutation Pair Pair)
  | join (left right : List Nat) (first second : Reason)

namespace Reason

/-- The edges that it is about. -/
def edges : Reason → List Pair
  | clique edges => edges
  | prices p => p.edges
  | weights w => w.edges
  | sat r => r.edges
  | join left right first second => first.edges ++ second.edges ++ Join.between left right

/-- Returns the lower bound that it proves. -/
def check (kind : Kind) (rows : Rows) : Reason → Check Nat
  | clique edges => do
    spend (4 * edges.length * edges.length)
    require ((kind.model rows).isClique edges) "two edges of a clique can share a color"
    return edges.length
  | prices p => p.check kind rows
  | weights w => w.check (kind.model rows)
  | sat r => r.check (kind.model rows)
  | join left right first second => do
    require (Join.isJoin kind rows left right) "the sides of a join are not all adjacent"
    let (a, b) := (← first.check kind rows, ← second.check kind rows)
    require (Join.isWithin left first.edges && Join.isWithin right second.edges)
      "the reason for a side of a join has an edge outside it"
    return a + b + left.length * right.length

theorem check_sound {kind : Kind} {rows : Rows} : ∀ {reason : Reason},
    Ensures (reason.check kind rows) ((kind.model rows).Needs reason.edges)
  | clique _ => .skip fun _ => .require fun clash =>
    .pure (Model.needs_clique (Model.isClique_sound clash))
  | prices _ => Prices.check_sound
  | weights _ => Weighting.check_sound
  | sat _ => Refutation.check_sound
  | join .. => .require fun isJoin =>
    .bind check_sound fun _ first => .bind check_sound fun _ second => .require fun within =>
    have ⟨inLeft, inRight⟩ := Bool.and_eq_true_iff.1 within
    .pure (Join.needs isJoin inLeft inRight first second)

end Reason

end Semistrong
