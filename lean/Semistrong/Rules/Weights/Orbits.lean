import Semistrong.Checker.Check
import Std.Data.HashSet

/-!
# Orbits and stabilizers

The searches skip branches that are images of earlier ones. This file finds such images, and knows
nothing of graphs.
-/

namespace Semistrong

/-- A map on numbers that moves only those below `n`. -/
structure Map (n : Nat) where
  images : Vector Nat n

@[inline] def Map.apply {n : Nat} (f : Map n) (a : Nat) : Nat :=
  if h : a < n then f.images[a] else a

/-- If the image of a list has the property `P`, then so has the list. -/
def Map.Reflects {n : Nat} (f : Map n) (P : List Nat → Prop) : Prop :=
  ∀ s, P (s.map f.apply) → P s

/-- A product of some generators. All that matters is that it reflects whatever they all do. -/
structure Product {n : Nat} (generators : List (Map n)) extends Map n where
  reflects : ∀ P, (∀ g ∈ generators, g.Reflects P) → toMap.Reflects P

namespace Product

variable {n : Nat} {generators : List (Map n)}

def all (generators : List (Map n)) : List (Product generators) :=
  generators.attach.map fun ⟨g, mem⟩ => ⟨g, fun _ h => h g mem⟩

def identity : Product generators where
  images := .range n
  reflects P _ s := by
    have : Map.apply ⟨.range n⟩ = id := by funext a; simp [Map.apply]
    simp [this]

def andThen (f g : Product generators) : Product generators where
  images := f.images.map g.apply
  reflects P h s := by
    have : Map.apply ⟨f.images.map g.apply⟩ = g.apply ∘ f.apply := by
      funext a
      by_cases h : a < n <;> simp [Map.apply, h]
    rw [this, ← List.map_map]
    exact fun image => f.reflects P h s (g.reflects P h _ image)

/-- Each member of the orbit of `a`, with a product that carries it to `a`. -/
def carriers (group : List (Product generators)) (a : Nat) : Array (Nat × Product generators) :=
  Id.run do
    let mut found := #[(a, identity)]
    for i in [:n] do
      let some (b, carrier) := found[i]? | break
      for g in group do
        let before := g.images.toArray.idxOf b
        unless found.any (·.1 = before) do found := found.push (before, g.andThen carrier)
    return found

/-- So many random elements nearly always generate a group. Too few only prune less. -/
def samples : Nat := 12

/-- Products that fix `a`. Each takes a random walk, and then carries the image of `a` back. -/
def stabilizer (group : List (Product generators)) (a : Nat)
    (carriers : Array (Nat × Product generators)) : List (Product generators) := Id.run do
  let still : Product generators := identity
  let stages := [group.toArray, carriers.map (·.2), group.toArray]
  let mut (walk, random, fixing) := (still, mkStdGen a, [])
  for _ in [:samples] do
    for choices in stages do
      let (i, next) := randNat random 0 choices.size
      (walk, random) := (walk.andThen (choices.getD i still), next)
    let some (_, back) := carriers.find? (·.1 = walk.apply a) | continue
    let product := walk.andThen back
    unless (still :: fixing).any (·.images == product.images) do fixing := product :: fixing
  return fixing

/-- Some numbers that the group carries to `a` while it fixes all of `fixed`, and some products
that fix `a` too. -/
def split (group : List (Product generators)) (fixed : List Nat) (a : Nat) :
    List Nat × List (Product generators) :=
  let carriers := carriers group a
  let tested := carriers.toList.filter fun (b, g) =>
    g.apply b = a && fixed.all fun c => g.apply c = c
  (tested.map (·.1), stabilizer group a carriers)

/-- What holds of all lists with `a` and `fixed` then holds of those with an image of `a` too. -/
theorem split_sound {group : List (Product generators)} {fixed s : List Nat} {a b : Nat}
    {P : List Nat → Prop} (reflected : ∀ g ∈ generators, g.Reflects P)
    (known : ∀ s, a :: fixed ⊆ s → P s) (image : b ∈ (split group fixed a).1)
    (has : b :: fixed ⊆ s) : P s := by
  have ⟨(_, g), mem, same⟩ := List.mem_map.1 image
  have tested := (List.mem_filter.1 mem).2
  simp only [Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq] at tested
  refine g.reflects P reflected s (known _ fun c hc => List.mem_map.2 ?_)
  rcases List.mem_cons.1 hc with rfl | hc
  · exact ⟨b, by grind⟩
  · exact ⟨c, by grind⟩

end Product

/-- The FNV hash. The standard hash of a list allocates for each of its items. -/
def hashEdges (edges : Array Nat) : UInt64 :=
  edges.foldl (fun hash e => (hash ^^^ e.toUInt64) * 0x100000001b3) 1

scoped instance : Hashable (Array Nat) := ⟨hashEdges⟩

scoped instance : Hashable (List Nat) := ⟨(hashEdges ·.toArray)⟩

/-- Sets of edges, each as an ascending list. -/
abbrev Classes := Std.HashSet (List Nat)

/-- Each takes a few hundred bytes. The solver lists no more. -/
def Classes.limit : Nat := 2_000_000

def image (f : Nat → Nat) (edges : List Nat) : List Nat :=
  (edges.map f).mergeSort

@[simp] theorem mem_image {f edges e} : e ∈ image f edges ↔ ∃ d ∈ edges, f d = e := by
  simp [image]

/-- Adds the sets of `todo` to `seen`, with all their images under products of the `maps`. -/
def Classes.close (maps : List (Nat → Nat)) : (fuel : Nat) → (todo : List (List Nat)) →
    (seen : Classes) → Check Classes
  | _, [], seen => pure seen
  | 0, _, _ => outOfSteps
  | fuel + 1, l :: todo, seen =>
    if l ∈ seen then close maps fuel todo seen else do
    spend (256 * maps.length)
    cap seen.size limit "heavy classes"
    close maps fuel (maps.map (image · l) ++ todo) (seen.insert l)

/-- The result has all those sets and their images, and `P` holds of them if images keep it. -/
theorem Classes.close_sound {maps fuel todo} {seen : Classes} {P : List Nat → Prop}
    (keeps : ∀ f ∈ maps, ∀ l, P l → P (image f l)) (known : ∀ l, l ∈ seen ∨ l ∈ todo → P l)
    (closed : ∀ l ∈ seen, ∀ f ∈ maps, image f l ∈ seen ∨ image f l ∈ todo) :
    Ensures (close maps fuel todo seen) fun all => (∀ l, l ∈ seen ∨ l ∈ todo → l ∈ all) ∧
      ∀ l ∈ all, P l ∧ ∀ f ∈ maps, image f l ∈ all := by
  fun_induction close
  case case1 => exact .pure (by grind)
  case case2 => exact .throw
  case case3 ih => exact (ih (by grind) (by grind)).imp (by grind)
  case case4 ih => exact .skip fun _ => .skip fun _ => (ih (by grind) (by grind)).imp (by grind)

end Semistrong
