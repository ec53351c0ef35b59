import Semistrong.Reduction.Spec

/-!
# The built-in gadgets

These are the graphs of `crates/reduce/src/built_in.rs`, with the same names for their vertices.
An index `i : Fin n` runs from 0 to n − 1, and is printed as i + 1.
-/

namespace Semistrong.Gadget

/-- The inner vertices of B_k and Q_k. -/
inductive BQ.Vertex (k : Nat) where
  | u1
  | v1
  | w (i : Fin ((k - 1) / 2))

/-- B_k if k is odd, and Q_k if k is even and at least 6. Each w_i is adjacent to u1 and v1, and
Q_k also has the edge w1–w2. -/
abbrev BQ (k : Nat) : Gadget where
  Inner := BQ.Vertex k
  edges := (List.finRange _).flatMap (fun i => [(.u1, .w i), (.v1, .w i)]) ++
    if h : k % 2 = 0 ∧ 6 ≤ k then [(.w ⟨0, by omega⟩, .w ⟨1, by omega⟩)] else []
  beside | .u => .u1 | .v => .v1
  name | .u1 => "u1" | .v1 => "v1" | .w i => s!"w{i.val + 1}"

/-- The inner vertices of R. -/
inductive R.Vertex where
  | w1 | w2 | w3 | x1 | x2 | x3 | y1 | y2 | y3 | y4 | y5 | y6 | z1 | z2 | z3
  deriving DecidableEq, Repr

/-- R, for k = 4: a triangle of the w_i, joined by three spokes to the x_i on a 12-cycle. -/
abbrev R : Gadget where
  Inner := R.Vertex
  edges := [(.w1, .w2), (.w2, .w3), (.w3, .w1), (.w1, .x1), (.w2, .x2), (.w3, .x3),
    (.x1, .y1), (.x1, .y2), (.x2, .y3), (.x2, .y4), (.x3, .y5), (.x3, .y6),
    (.y1, .z3), (.y2, .z1), (.y3, .z1), (.y4, .z2), (.y5, .z2), (.y6, .z3)]
  beside | .u => .z1 | .v => .z2
  name x := ((reprStr x).splitOn ".").getLastD ""

/-- The gadget that Lin and Lin use for k. -/
def paper (k : Nat) : Gadget :=
  if k = 4 then R else BQ k

/-- The inner vertices of T_k. -/
inductive T.Vertex (k : Nat) where
  | a
  | b
  | c
  | s (i : Fin (k - 3))
  | t (i : Fin (k - 3))
  | leaf (i : Fin (k - 3)) (j : Fin (k - 1))

/-- T_k: the path a–c–b, and k − 3 arms c–s_i–t_i, where each t_i has k − 1 leaves. -/
abbrev T (k : Nat) : Gadget where
  Inner := T.Vertex k
  edges := (.a, .c) :: (.c, .b) :: (List.finRange _).flatMap fun i =>
    (.c, .s i) :: (.s i, .t i) :: (List.finRange _).map fun j => (.t i, .leaf i j)
  beside | .u => .a | .v => .b
  name
    | .a => "a" | .b => "b" | .c => "c"
    | .s i => s!"s{i.val + 1}"
    | .t i => s!"t{i.val + 1}"
    | .leaf i j => s!"t{i.val + 1}.{j.val + 1}"

end Semistrong.Gadget
