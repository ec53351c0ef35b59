/-!
# Reading the user's graph

This file is trusted: the theorem is about the list of edges that `readGraph` returns. Isolated
vertices have no effect on any coloring, and are left out.
-/

namespace Semistrong

/-- Decodes graph6, and names the vertices 0, 1, 2 and so on. Each character gives six bits. After
the number of vertices comes a bit for each pair: 01, 02, 12, 03, 13, 23 and so on. -/
def readGraph6 (text : String) : Except String (List (String × String)) := do
  unless text.toList.all fun c => 63 ≤ c.toNat && c.toNat ≤ 126 do
    throw "this is neither graph6 nor an edge; `semistrong convert` writes both"
  let bytes := text.toUTF8
  let sixBits (i : Nat) : Nat := (bytes[i]?.getD 63).toNat - 63
  -- A large number of vertices takes three characters after one `~`, or six after two.
  let (skipped, digits) : Nat × Nat :=
    if sixBits 0 < 63 then (0, 1) else if sixBits 1 < 63 then (1, 3) else (2, 6)
  let n := (List.range' skipped digits).foldl (fun n i => 64 * n + sixBits i) 0
  let start := skipped + digits
  let length := start + (n * (n - 1) / 2 + 5) / 6
  unless bytes.size = length do
    throw s!"graph6 for {n} vertices has {length} characters, and this has {bytes.size}"
  let adjacent (u v : Nat) :=
    let i := v * (v - 1) / 2 + u
    (sixBits (start + i / 6)).testBit (5 - i % 6)
  return (List.range n).flatMap fun v =>
    ((List.range v).filter (adjacent · v)).map fun u => (toString u, toString v)

/-- The words of a line, up to one that begins with `#`. -/
def words (line : String) : List String :=
  ((line.split Char.isWhitespace).toStringList.filter (· ≠ "")).takeWhile (!·.startsWith "#")

/-- Reads a graph, or gives the number of a line and what is wrong with it. A file of one word is
graph6. Otherwise each line names the two ends of an edge, or one vertex. -/
def readGraph (text : String) : Except (Nat × String) (List (String × String)) := do
  let lines := ((text.dropPrefix "\uFEFF").split '\n').toStringList
  let lines := ((lines.map words).zipIdx 1).filter (·.1 ≠ [])
  if let [([word], number)] := lines then
    return ← (readGraph6 (word.dropPrefix ">>graph6<<").toString).mapError (number, ·)
  let edges ← lines.filterMapM fun
    | ([_], _) => pure none
    | ([u, v], number) =>
      if u = v then throw (number, "this edge is a loop") else pure (some (u, v))
    | (_, number) => throw (number, "expected the names of two vertices, and no more")
  if edges.isEmpty then throw (1, "expected a list of edges, or just one graph in graph6")
  return edges

end Semistrong
