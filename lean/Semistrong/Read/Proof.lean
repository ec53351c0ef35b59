import Semistrong.Checker
import Semistrong.Read.Words

/-!
# Reading a proof

Nothing here is trusted, since the theorem holds for every `Proof`. The manual describes the format.
-/

namespace Semistrong.Reader

/-- The newest version of the format. -/
def version : Nat := 1

/-- Joins and hints may nest this deep, which the stack has room for. -/
def maxDepth : Nat := 10_000

def tooDeep {α : Type} : Reader α :=
  throw s!"the proof is nested more than {maxDepth} deep"

def pair : Reader Pair :=
  return (← nat, ← nat)

def hints : (depth : Nat) → Reader Hints
  | 0 => tooDeep
  | depth + 1 => do
    let steps ← upTo "done" do
      match ← word with
      | "try" => return Hints.branch (← array nat) (← hints depth)
      | "reweigh" => return Hints.reweigh (← array nat)
      | _ => throw "expected try, reweigh or done"
    return steps.foldr (· ·) .done

def weighting : Reader (Weighting Pair) := do
  let (colors, floor, heaviest) := (← nat, ← nat, ← nat)
  let edges ← array do return (← pair, ← nat)
  return { colors, floor, heaviest, symmetries := ← list (array nat), hints := ← hints maxDepth
           edges := edges.toList.map (·.1), weights := edges.map (·.2) }

def fact : Reader (Fact Pair) := do
  match ← word with
  | "pin" => return .pin (← nat) (← nat)
  | "count" => return .count (← list pair) (← list nat) (← list nat)
  | "implies" => return .implies (← nat) (← list do return (← nat, (← nat) != 0))
  | _ => throw "expected pin, count, implies or proof"

/-- The LRAT checker numbers the clauses itself. -/
def step : Reader Std.Tactic.BVDecide.LRAT.IntAction := do
  match ← word with
  | "add" =>
    let (clause, hints) := (← array int, ← array nat)
    return if clause.isEmpty then .addEmpty 0 hints else .addRup 0 clause hints
  | "delete" => return .del (← array nat)
  | _ => throw "expected add, delete or qed"

def reason : (depth : Nat) → Reader Reason
  | 0 => tooDeep
  | depth + 1 => do
    match ← word with
    | "clique" => return .clique (← list pair)
    | "prices" => return .prices ⟨← list pair, ← list (do return (← pair, ← nat)), ← nat⟩
    | "weights" => return .weights (← weighting)
    | "sat" =>
      return .sat ⟨← nat, ← array (list pair), ← list pair, (← upTo "proof" fact).toList,
        ← upTo "qed" step⟩
    | "join" => return .join (← list nat) (← list nat) (← reason depth) (← reason depth)
    | _ => throw "expected clique, prices, weights, sat or join"

def kind : Reader Kind := do
  match ← word with
  | "proper" => return .proper
  | "semistrong" => return .semistrong
  | "strong" => return .strong
  | _ => throw "expected proper, semistrong or strong"

def proof : Reader Proof := do
  unless ← accept "semistrong-proof" <|> pure false do
    throw "this is not a proof: make one with `semistrong export CERTIFICATE --verified PROOF`"
  unless (← nat) = version do throw s!"this program reads only version {version} of the format"
  let kind ← expect "kind" *> kind
  let lower ← expect "lower" *> nat
  let upper ← if ← accept "upper" then some <$> nat else pure none
  let names ← expect "names" *> array word
  let edges ← expect "edges" *> list do return (← nat, ← nat, ← nat)
  let reason ← reason maxDepth <* expect "end"
  return { bounds := { kind, lower, upper }, names, edges, reason }

end Semistrong.Reader
