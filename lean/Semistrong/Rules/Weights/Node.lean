import Semistrong.Rules.Weights.HeavyClasses

/-!
# A node of the cover search

A node asks whether some colors suffice for the edges that still have a weight. It has a list of
classes and a floor. In every coloring, each class either lies within a listed one or is lighter
than the floor. This file has the ways to get from one node to another.
-/

namespace Semistrong

/-- A class with its weight. Each child of a node reads most of them, which is faster in arrays. -/
structure Listed where
  array : Array Nat
  gain : Nat

def Listed.edges (l : Listed) : List Nat :=
  l.array.toList

structure Node where
  weights : Weights
  total : Nat
  colors : Nat
  floor : Nat
  /-- The heaviest comes first. -/
  listed : List Listed

namespace Node

variable (node : Node)

/-- No class of a coloring weighs more. -/
def heaviest : Nat :=
  max (node.floor - 1) ((node.listed.head?.map (·.gain)).getD 0)

/-- The least that one of so many classes can weigh, if no other weighs more than `heaviest`. -/
def lightest (total colors heaviest : Nat) : Nat :=
  total - (colors - 1) * heaviest

/-- A floor that keeps the classes for all colors but the last. -/
def usefulFloor (total colors heaviest : Nat) : Nat :=
  if colors ≤ 1 then total else (lightest total (colors - 1) heaviest + 1) / 2

/-- Drops the classes that are too light for any coloring. The floor becomes 0 if no class of a
coloring can be below it, and the list is then *complete*. -/
def tidy : Node :=
  let least := lightest node.total node.colors node.heaviest
  let isComplete := node.floor ≤ least || node.weights.all fun w => w = 0 || node.floor ≤ w
  { node with
    floor := if isComplete then 0 else node.floor
    listed := node.listed.takeWhile (least ≤ ·.gain) }

/-- Those classes that reach the floor under new weights. It looks only at the ones that weighed at
least `least` before, which come first. -/
def survivors (weights : @& Weights) (floor least : Nat) :
    @& List Listed → List Listed → List Listed
  | [], found => found
  | l :: listed, found =>
    if l.gain < least then found else
    let gain := l.array.foldl (· + weights.of ·) 0
    survivors weights floor least listed
      (if floor ≤ gain ∧ 0 < gain then ⟨l.array, gain⟩ :: found else found)

def make (weights : Weights) (colors floor least : Nat) (listed : List Listed) : Node :=
  let listed := (survivors weights floor least listed []).reverse.mergeSort (·.gain ≥ ·.gain)
  tidy ⟨weights, weights.sum, colors, floor, listed⟩

/-- The node that lists those of `classes` which reach the floor. -/
def ofClasses (weights : Weights) (colors floor : Nat) (classes : List (List Nat)) : Node :=
  make weights colors floor 0 (classes.map (⟨·.toArray, 0⟩))

/-- The floor for what is left once a class of this `gain` has a color. Any that is not lower than
the node's own is sound. -/
def floorAfter (gain : Nat) : Nat :=
  let (total, colors, heaviest) := (node.total - gain, node.colors - 1, node.heaviest)
  let least := lightest total colors heaviest
  let wanted := if node.floor ≤ least then least else usefulFloor total colors heaviest
  max node.floor (min wanted (heaviest + 1))

/-- What is left once these edges have a color. -/
def child (edges : List Nat) (floor : Nat) : Node :=
  make (node.weights.without edges) (node.colors - 1) floor floor node.listed

/-- Takes a class off the list. -/
def erase (edges : Array Nat) : Node :=
  { node with listed := node.listed.eraseP (·.array == edges) }

/-- Takes many classes off the list. -/
def eraseAll (classes : Classes) : Node :=
  let arrays := Std.HashSet.ofList (classes.toList.map (·.toArray))
  { node with listed := node.listed.filter (!arrays.contains ·.array) }

/-- Gives new weights to the same edges, which needs a complete list. -/
def reweigh (given : Weights) : Node :=
  if node.floor ≠ 0 then node else
  make (node.weights.mapIdx fun e old => if old = 0 then 0 else max 1 (given.of e))
    node.colors 0 0 node.listed

end Node

end Semistrong
