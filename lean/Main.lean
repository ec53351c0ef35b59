import Semistrong.Read.Graph
import Semistrong.Read.Proof

/-!
# The program `semistrong-verified`

This file is trusted. It reads two files, calls `check`, and prints the bounds that it returns.
-/

open Semistrong

/-- This is some minutes of work. -/
def defaultSteps : Nat := 10 ^ 11

def usage : String := s!"Usage: semistrong-verified [--steps N] GRAPH PROOF

Checks bounds on a chromatic index, by a method that is proved right in Lean.

  GRAPH      One graph, in graph6 or with the names of two vertices on each line
  PROOF      What `semistrong export CERTIFICATE --verified PROOF` wrote
  --steps N  Give up after so many steps (default: {defaultSteps})

The exit status is 0 if the printed statement is proved, 1 if the proof is rejected,
2 for bad usage or input, and 3 if a limit came first."

/-- It fails with an exit status and a message. -/
abbrev Command := EIO (UInt32 × String)

def readFile {α : Type} (path : String) (read : ByteArray → Except (Nat × String) α) :
    Command α := do
  let bytes ← (IO.FS.readBinFile path).toEIO fun error =>
    (2, s!"error: {path}: {(toString error).takeWhile (· ≠ '\n')}")
  .ofExcept <| (read bytes).mapError fun (line, cause) =>
    (2, s!"error: {path}: line {line}: {cause}")

def statement (edges : List (String × String)) : Bounds → String
  | { kind, lower, upper } =>
    let kind := match kind with
      | .proper => "proper"
      | .semistrong => "semistrong"
      | .strong => "strong"
    let coloring := (upper.map (s!"a {kind} edge coloring with {·} colors, and none")).getD
      s!"no {kind} edge coloring"
    let distinct := Std.HashSet.ofList (edges.map fun (u, v) => if u < v then (u, v) else (v, u))
    s!"the graph with {distinct.size} edges has {coloring} with fewer than {lower}"

def verify (graph proof : String) (steps : Nat) : Command String := do
  let edges ← readFile graph fun bytes =>
    (String.fromUTF8? bytes).elim (throw (1, "the text is not UTF-8")) readGraph
  match check edges (← readFile proof Reader.proof.all) steps with
  | .ok bounds => return s!"proved: {statement edges bounds}"
  | .error (.rejected cause) => throw (1, s!"rejected: {cause}")
  | .error (.unfinished cause) => throw (3, s!"unfinished: {cause}")

def run : List String → Command String
  | ["--help"] | ["-h"] => pure usage
  | ["--steps", steps, graph, proof] | [graph, proof, "--steps", steps] => do
    verify graph proof (← steps.toNat?.getDM (throw (2, "error: --steps needs a whole number")))
  | [graph, proof] => verify graph proof defaultSteps
  | _ => throw (2, usage)

def main (arguments : List String) : IO UInt32 := do
  match ← (run arguments).toBaseIO with
  | .ok text =>
    IO.println text
    (← IO.getStdout).flush
    return 0
  | .error (status, message) =>
    -- A name must not be able to send commands to the terminal.
    let isControl (c : Char) := c ≠ '\n' && c.toNat < 32 || 127 ≤ c.toNat && c.toNat < 160
    IO.eprintln (message.map fun c => if isControl c then '?' else c)
    return status
