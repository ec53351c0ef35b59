import Semistrong.Reduction.Gadgets

/-!
Prints the paper's gadget and then the tree gadget for each k that is given, each on one line.
`scripts/test-verified.py` compares them with those that the solver builds.
-/

open Semistrong Gadget

def main (degrees : List String) : IO Unit := do
  for k in degrees.map String.toNat! do
    for gadget in [paper k, T k] do
      IO.println (" ".intercalate (gadget.namedEdges.flatMap fun (a, b) => [a, b]))
