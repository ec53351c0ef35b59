import Semistrong.Checker.Model

/-!
# Cliques

Two edges *clash* if no class can hold both. Edges that clash pairwise need a color each. More
generally, if each edge of one list clashes with each edge of another, then the bounds of the two
lists add up.
-/

namespace Semistrong.Model

variable {Edge Arc : Type} (model : Model Edge Arc)

/-- Each arc of `e` conflicts with each arc of `f`. -/
def Clash (e f : Edge) : Prop :=
  ∀ a ∈ model.arcs e, ∀ b ∈ model.arcs f, model.conflict a b

/-- Tests that these edges clash pairwise. -/
def isClique (edges : List Edge) : Bool :=
  (edges.map model.arcs).Pairwise fun own other => own.all fun a => other.all (model.conflict a)

variable {model} {e f : Edge} {edges others clique : List Edge} {c : Arc → Prop}
  {classes : List (Arc → Prop)}

theorem isClique_sound (h : model.isClique clique) : clique.Pairwise model.Clash :=
  (List.pairwise_map.1 (of_decide_eq_true h)).imp (by simp [Clash])

theorem Clash.apart (h : model.Clash e f) (isClass : model.IsClass c) (he : model.Holds c e) :
    ¬ model.Holds c f := by
  grind [Clash, IsClass, Holds]

/-- The classes can be put in such an order that the i-th holds the i-th edge of a clique. -/
theorem IsCover.pin (cover : model.IsCover classes clique) (h : clique.Pairwise model.Clash) :
    ∃ ordered : List (Arc → Prop), ordered.Perm classes ∧
      ∀ (i : Nat) e, clique[i]? = some e → ∃ c, ordered[i]? = some c ∧ model.Holds c e := by
  induction clique generalizing classes with
  | nil => exact ⟨classes, .refl _, by simp⟩
  | cons e others ih =>
    rw [List.pairwise_cons] at h
    have ⟨c, hc, holds⟩ := cover.holds e (by simp)
    obtain ⟨before, after, rfl⟩ := List.append_of_mem hc
    have rest : model.IsCover (before ++ after) others := by
      refine ⟨fun d _ => cover.isClass d (by grind), fun f hf => ?_⟩
      have := (h.1 f hf).apart (cover.isClass c hc) holds
      have := cover.holds f (by simp [hf])
      grind
    have ⟨ordered, perm, pinned⟩ := ih rest h.2
    refine ⟨c :: ordered, (perm.cons c).trans List.perm_middle.symm, fun i => ?_⟩
    cases i with
    | zero => grind
    | succ i => exact pinned i

theorem needs_clique (h : clique.Pairwise model.Clash) : model.Needs clique clique.length := by
  intro classes cover
  have ⟨ordered, perm, pinned⟩ := cover.pin h
  refine perm.length_eq ▸ Nat.le_of_not_lt fun short => ?_
  simpa using pinned _ _ (List.getElem?_eq_getElem short)

/-- The classes that hold some of `edges` hold none of `others`. -/
theorem Needs.add {a b : Nat} (first : model.Needs edges a) (second : model.Needs others b)
    (h : ∀ e ∈ edges, ∀ f ∈ others, model.Clash e f) : model.Needs (edges ++ others) (a + b) := by
  intro classes cover
  classical
  let meets c := decide (∃ e ∈ edges, model.Holds c e)
  have inside := first (classes.filter meets) ⟨by grind [IsCover], fun e he => by
    have := cover.holds e (by simp [he])
    grind⟩
  have outside := second (classes.filter (¬ meets ·)) ⟨by grind [IsCover], fun f hf => by
    have ⟨c, hc, holds⟩ := cover.holds f (by simp [hf])
    have apart e he := (h e he f hf).apart (cover.isClass c hc)
    grind⟩
  have := classes.length_eq_countP_add_countP meets
  simp only [List.countP_eq_length_filter] at this
  omega

end Semistrong.Model
