import Semistrong.Rules.Cover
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
  | join (first second : Reason)

namespace Reason

/-- The edges that it is about. -/
def edges : Reason → List Pair
  | clique edges => edges
  | prices p => p.edges
  | weights w => w.edges
  | sat r => r.edges
  | join first second => first.edges ++ second.edges

/-- Returns the lower bound that it proves. -/
def check (kind : Kind) (rows : Rows) : Reason → Check Nat
  | clique edges => do
    spend (4 * edges.length * edges.length)
    require ((kind.model rows).isClique edges) "two edges of a clique can share a color"
    return edges.length
  | prices p => p.check kind rows
  | weights w => w.check (kind.model rows)
  | sat r => r.check (kind.model rows)
  | join first second => do
    let (edges, others) := (first.edges, second.edges)
    spend (8 * edges.length * others.length)
    require (edges.all ((kind.model rows).clashesWith · others))
      "the parts of a join can share a color"
    return (← first.check kind rows) + (← second.check kind rows)

theorem check_sound {kind : Kind} {rows : Rows} : ∀ {reason : Reason},
    Ensures (reason.check kind rows) ((kind.model rows).Needs reason.edges)
  | clique _ => .skip fun _ => .require fun clash => .pure (Model.isClique_sound clash)
  | prices _ => Prices.check_sound
  | weights _ => Weighting.check_sound
  | sat _ => Refutation.check_sound
  | join _ _ => .skip fun _ => .require fun clash =>
    .bind check_sound fun _ first => .bind check_sound fun _ second => .pure (first.join second clash)

end Reason

end Semistrong
