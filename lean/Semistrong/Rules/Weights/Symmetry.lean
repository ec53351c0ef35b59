import Semistrong.Rules.Weights.Orbits
import Semistrong.Rules.Weights.Table

/-!
# Symmetries of a table

A symmetry permutes the arcs and their edges, and keeps the conflicts. So it maps classes to
classes.
-/

namespace Semistrong

structure Symmetry (t : Table) where
  arcs : Map t.edges.size
  count : Nat
  edges : Map count
  /-- The inverse of `edges`. -/
  sources : Map count

namespace Symmetry

/-- Completes the images of the arcs, which belong to `count` edges. -/
def ofImages (t : Table) (count : Nat) (images : Array Nat) : Symmetry t :=
  let edges : Vector Nat count := .ofFn fun e => t.edgeOf (images.getD (t.edges.idxOf e.val) 0)
  { arcs := ⟨.ofFn (images.getD · 0)⟩, count, edges := ⟨edges⟩
    sources := ⟨.ofFn (edges.toArray.idxOf ·.val)⟩ }

variable {t : Table} (g : Symmetry t)

abbrev IsValid : Prop :=
  let all := List.range t.edges.size
  (all.map g.arcs.apply).Perm all ∧
  (∀ a ∈ all, t.edgeOf (g.arcs.apply a) = g.edges.apply (t.edgeOf a)) ∧
  (∀ a ∈ all, ∀ b ∈ all, t.conflict (g.arcs.apply a) (g.arcs.apply b) = t.conflict a b) ∧
  ∀ e ∈ List.range g.count,
    g.sources.apply (g.edges.apply e) = e ∧ g.edges.apply (g.sources.apply e) = e

/-- Each edge has the same value of `f` as its image. -/
abbrev Keeps {α : Type} (f : Nat → α) : Prop :=
  ∀ e ∈ List.range g.count, f (g.edges.apply e) = f e

variable {g}

theorem Keeps.eq {α : Type} {f : Nat → α} (h : g.Keeps f) (e : Nat) :
    f (g.edges.apply e) = f e := by
  have := h e
  grind [Map.apply]

theorem IsValid.inverse (valid : g.IsValid) (e : Nat) :
    g.sources.apply (g.edges.apply e) = e ∧ g.edges.apply (g.sources.apply e) = e := by
  by_cases h : e < g.count
  · exact valid.2.2.2 e (List.mem_range.2 h)
  · simp [Map.apply, h]

theorem IsValid.onto (valid : g.IsValid) {b : Nat} :
    b < t.edges.size ↔ ∃ a, a < t.edges.size ∧ g.arcs.apply a = b := by
  simpa using valid.1.mem_iff.symm

theorem IsValid.injective (valid : g.IsValid) {a b : Nat} (ha : a < t.edges.size)
    (hb : b < t.edges.size) (different : a ≠ b) : g.arcs.apply a ≠ g.arcs.apply b := by
  have := List.pairwise_iff_getElem.1 (valid.1.symm.nodup List.nodup_range)
  grind [this a b, this b a]

theorem IsValid.isClass (valid : g.IsValid) {c : List Nat} (h : t.IsClass c) :
    t.IsClass (image g.sources.apply c) := by
  have ⟨distinct, arcs, independent, arcOf⟩ := h
  refine ⟨(List.mergeSort_perm ..).symm.nodup (List.pairwise_map.2 (distinct.imp ?_)),
    (List.range t.edges.size).filter (g.arcs.apply · ∈ arcs), fun a ha b hb => ?_, ?_⟩
  · exact fun {d e} _ => by grind [valid.inverse d, valid.inverse e]
  · simp only [List.mem_filter, decide_eq_true_eq] at ha hb
    exact valid.2.2.1 a ha.1 b hb.1 ▸ independent _ ha.2 _ hb.2
  · intro _ mem
    obtain ⟨e, he, rfl⟩ := mem_image.1 mem
    obtain ⟨b, hb, inside, rfl⟩ := arcOf e he
    obtain ⟨a, lt, rfl⟩ := valid.onto.1 inside
    exact ⟨a, by grind, lt, by rw [valid.2.1 a (List.mem_range.2 lt), (valid.inverse _).1]⟩

end Symmetry

end Semistrong
