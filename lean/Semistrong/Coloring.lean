import Semistrong.Spec

/-!
# Colorings, edge by edge

The specification speaks of color classes and the subgraphs that they induce. Proofs are shorter
with conditions on the edges near one vertex, and `colorable_iff` shows that those say the same.
-/

namespace Semistrong

variable {V W : Type} {G : Graph V} {H : Graph W} {kind : Kind} {k : Nat}

/-- No neighbor of `u` but `v` has an edge in the color of `uv`. So `u` can be its callee. -/
def Graph.Quiet (G : Graph V) (color : V → V → Nat) (u v : V) : Prop :=
  ∀ w x, G.Adj u w → G.Adj w x → color w x = color u v → w = v

/-- What each kind asks of an edge, given which of its ends are quiet. -/
def Kind.Asks : Kind → Prop → Prop → Prop
  | proper, _, _ => True
  | semistrong, first, second => first ∨ second
  | strong, first, second => first ∧ second

instance {p q : Prop} [Decidable p] [Decidable q] : Decidable (kind.Asks p q) := by
  cases kind <;> unfold Kind.Asks <;> infer_instance

instance [DecidableEq V] {edges : List (V × V)} : DecidableRel (Graph.ofEdges edges).Adj :=
  fun _ _ => inferInstanceAs (Decidable (_ ∧ _))

theorem Kind.Asks.mono {p q p' q' : Prop} (h : kind.Asks p q) (hp : p → p') (hq : q → q') :
    kind.Asks p' q' := by
  cases kind <;> grind [Asks]

theorem Kind.Asks.symm {p q : Prop} (h : kind.Asks p q) : kind.Asks q p := by
  cases kind <;> grind [Asks]

/-- `color` is a coloring of this kind with at most `k` colors. -/
structure Graph.IsColoring (G : Graph V) (kind : Kind) (k : Nat) (color : V → V → Nat) : Prop where
  symm : ∀ {u v}, G.Adj u v → color u v = color v u
  lt : ∀ {u v}, G.Adj u v → color u v < k
  proper : ∀ {v a b}, G.Adj v a → G.Adj v b → color v a = color v b → a = b
  quiet : ∀ {u v}, G.Adj u v → kind.Asks (G.Quiet color u v) (G.Quiet color v u)

private theorem hasDegreeOne_iff (f : EdgeColoring G k) {c : Nat} {u v : V}
    (h : (f.colorClass c).Adj u v) :
    (G.induced (f.colorClass c).Covers).HasDegreeOne u ↔ G.Quiet f.color u v := by
  have huv : (G.induced (f.colorClass c).Covers).Adj u v :=
    ⟨⟨v, h⟩, ⟨u, (f.colorClass c).symm h⟩, h.1⟩
  constructor
  · intro ⟨_, _, only⟩ w x huw hwx same
    rw [only v huv, only w ⟨huv.1, ⟨x, hwx, same.trans h.2⟩, huw⟩]
  · exact fun quiet =>
      ⟨v, huv, fun w ⟨_, ⟨x, hwx, hc⟩, huw⟩ => quiet w x huw hwx (hc.trans h.2.symm)⟩

private theorem allows_iff (f : EdgeColoring G k) (c : Nat) :
    kind.Allows G (f.colorClass c) ↔ (f.colorClass c).IsMatching ∧
      ∀ u v, (f.colorClass c).Adj u v → kind.Asks (G.Quiet f.color u v) (G.Quiet f.color v u) := by
  refine and_congr_right fun _ => forall_congr' fun u => forall_congr' fun v =>
    forall_congr' fun h => ?_
  rw [hasDegreeOne_iff f h, hasDegreeOne_iff f ((f.colorClass c).symm h)]
  cases kind <;> rfl

theorem Graph.colorable_iff : G.Colorable kind k ↔ ∃ color, G.IsColoring kind k color := by
  simp only [Colorable, allows_iff]
  constructor
  · intro ⟨f, h⟩
    exact ⟨f.color, f.symm, f.lt, fun ha hb same => (h _).1 _ _ _ ⟨ha, same⟩ ⟨hb, rfl⟩,
      fun huv => (h _).2 _ _ ⟨huv, rfl⟩⟩
  · intro ⟨color, h⟩
    exact ⟨⟨color, h.symm, h.lt⟩, fun c =>
      ⟨fun _ _ _ ha hb => h.proper ha.1 hb.1 (ha.2.trans hb.2.symm), fun _ _ huv => h.quiet huv.1⟩⟩

theorem Graph.Colorable.mono {l : Nat} (h : G.Colorable kind k) (hl : k ≤ l) :
    G.Colorable kind l :=
  have ⟨f, allowed⟩ := h
  ⟨⟨f.color, f.symm, fun huv => Nat.lt_of_lt_of_le (f.lt huv) hl⟩, allowed⟩

/-- `f` maps `G` onto a subgraph of `H`. It may merge isolated vertices. -/
structure Graph.Embeds (G : Graph V) (H : Graph W) (f : V → W) : Prop where
  adj : ∀ {u v}, G.Adj u v → H.Adj (f u) (f v)
  inj : ∀ {u v}, G.Covers u → G.Covers v → f u = f v → u = v

/-- A coloring of a graph is also one of each subgraph. -/
theorem Graph.IsColoring.restrict {color : W → W → Nat} {f : V → W} (h : H.IsColoring kind k color)
    (hf : G.Embeds H f) : G.IsColoring kind k fun u v => color (f u) (f v) := by
  have quiet {u v} (huv : G.Adj u v) (hq : H.Quiet color (f u) (f v)) :
      G.Quiet (fun u v => color (f u) (f v)) u v := fun w x huw hwx same =>
    hf.inj ⟨x, hwx⟩ ⟨u, G.symm huv⟩ (hq _ _ (hf.adj huw) (hf.adj hwx) same)
  exact {
    symm := fun huv => h.symm (hf.adj huv)
    lt := fun huv => h.lt (hf.adj huv)
    proper := fun ha hb same =>
      hf.inj ⟨_, G.symm ha⟩ ⟨_, G.symm hb⟩ (h.proper (hf.adj ha) (hf.adj hb) same)
    quiet := fun huv => (h.quiet (hf.adj huv)).mono (quiet huv) (quiet (G.symm huv)) }

theorem Graph.Colorable.restrict {f : V → W} (h : H.Colorable kind k) (hf : G.Embeds H f) :
    G.Colorable kind k :=
  have ⟨_, coloring⟩ := colorable_iff.1 h
  colorable_iff.2 ⟨_, coloring.restrict hf⟩

end Semistrong
