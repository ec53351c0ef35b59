import Lean
import Main
import Semistrong.Examples
import Semistrong.Reduction.Theorems

/-!
# What the proofs rest on

`lake env lean tests/Audit.lean` prints the main theorems with their axioms. It fails if any
declaration of this package uses an axiom beyond Lean's standard three, as `sorry` and
`native_decide` do. It also fails if the compiled code of one could differ from its definition.
-/

open Lean Semistrong

#check check_sound
#print axioms check_sound
#check paper_reduction
#print axioms paper_reduction

def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

def faults (name : Name) (info : ConstantInfo) : CoreM (List String) := do
  let env ← getEnv
  let axioms := (← collectAxioms name).toList.filter (· ∉ standardAxioms)
  let escapes := [
    ((Compiler.getImplementedBy? env name).isSome, "has implemented_by"),
    (isExtern env name, "is extern"),
    (hasInitAttr env name, "has an initializer"),
    (info.isUnsafe, "is unsafe"),
    (info matches .opaqueInfo _, "is partial or opaque")]
  let faults := axioms.map (s!"uses the axiom {·}") ++ (escapes.filter (·.1)).map (·.2)
  return faults.map (s!"{name} {·}")

def audit : CoreM Unit := do
  let env ← getEnv
  let isOurs name := (env.getModuleIdxFor? name).all fun i =>
    env.header.moduleNames[i.toNat]!.getRoot ∈ [`Semistrong, `Main]
  let ours := env.constants.toList.filter (isOurs ·.1)
  let found ← ours.flatMapM fun (name, info) => faults name info
  unless found.isEmpty do throwError (String.intercalate "\n" found)
  logInfo m!"{ours.length} declarations use no other axioms, and are compiled as they are defined"

run_meta audit
