import Semistrong.Checker.Check
import Std.Data.HashMap

/-!
# Sparse matrices

One matrix gives each two adjacent vertices the color of their edge. Another gives each color and
vertex the other end of the edge that has this color there.
-/

namespace Semistrong

abbrev Rows := Array (Std.HashMap Nat Nat)

namespace Rows

@[inline] def row (rows : Rows) (i : Nat) : Std.HashMap Nat Nat :=
  if h : i < rows.size then rows[i] else ∅

@[inline] def has (rows : Rows) (i j : Nat) : Bool :=
  (rows.row i).contains j

/-- The matrix with these entries, each a row, a column and a value. It fails with `cause` if two
entries disagree, or if one is past the last row. -/
def build (size : Nat) (entries : List (Nat × Nat × Nat)) (cause : String) : Check Rows := do
  let rows : Rows := entries.foldl (init := .replicate size ∅) fun rows (i, j, x) =>
    rows.modify i (·.insert j x)
  require (entries.all fun (i, j, x) => (rows.row i)[j]? == some x) cause
  return rows

/-- It has these entries and no others. -/
def Lists (rows : Rows) (entries : List (Nat × Nat × Nat)) : Prop :=
  ∀ i j x, (rows.row i)[j]? = some x ↔ (i, j, x) ∈ entries

theorem build_sound {size entries cause} :
    Ensures (build size entries cause) (·.Lists entries) := by
  refine .require fun all => .pure fun i j x =>
    ⟨?_, fun mem => by simpa using List.all_eq_true.1 all _ mem⟩
  refine List.foldlRecOn entries _ (by grind [row]) (by grind [row])
    (motive := fun rows : Rows => (rows.row i)[j]? = some x → (i, j, x) ∈ entries)

theorem Lists.has {rows : Rows} {entries} (h : rows.Lists entries) {i j : Nat} :
    rows.has i j ↔ ∃ x, (i, j, x) ∈ entries := by
  simp only [← h i j, Rows.has, Std.HashMap.contains_eq_isSome_getElem?, Option.isSome_iff_exists]

end Rows

end Semistrong
