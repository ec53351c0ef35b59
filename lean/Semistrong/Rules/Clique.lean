import Semistrong.Checker.Model

/-!
# Cliques and joins

Two edges *clash* if no class can hold both. Edges that clash pairwise need a color each. More
generally, if each edge of one list clashes with each edge of another, then the bounds of the two
lists add up. That is the case for the parts of a join and the edges between them.
-/

namespace Semistrong.Model

variable {Edge Arc : Type} (model : Model Edge Arc)

/-- Each arc of `e` conflicts with each arc of an edge in `others`. -/
def clashesWith (e : Edge) (others : List Edge) : Bool :=
  (model.arcs e).all fun a => others.all fun f => (model.arcs f).all (model.conflict a)

/-- These edges clash pairwise. -/
def isClique : List Edge → Bool
  | [] => true
  | e :: others => model.clashesWith e others && isClique others

variable {model} {e f : Edge} {edges others clique : List Edge} {c : Arc → Prop}
  {classes : List (Arc → Prop)}

theorem clashesWith_sound (h : model.clashesWith e others) (hf : f ∈ others)
    (isClass : model.IsClass c) (he : model.Holds c e) : ¬ model.Holds c f := by
  simp only [clashesWith, List.all_eq_true] at h
  grind [IsClass, Holds]

/-- The classes can be put in such an order that the i-th holds the i-th edge of a clique. -/
theorem IsCover.pin (cover : model.IsCover classes clique) (h : model.isClique clique) :
    ∃ ordered : List (Arc → Prop), ordered.Perm classes ∧
      ∀ (i : Nat) e, clique[i]? = some e → ∃ c, ordered[i]? = some c ∧ model.Holds c e := by
  induction clique generalizing classes with
  | nil => exact ⟨classes, .refl _, by simp⟩
  | cons e others ih =>
    rw [isClique, Bool.and_eq_true] at h
    have ⟨c, hc, holds⟩ := cover.holds e (by simp)
    obtain ⟨before, after, rfl⟩ := List.append_of_mem hc
    have rest : model.IsCover (before ++ after) others := by
      refine ⟨fun d _ => cover.isClass d (by grind), fun f hf => ?_⟩
      have := clashesWith_sound h.1 hf (cover.isClass c hc) holds
      have := cover.holds f (by simp [hf])
      grind
    have ⟨ordered, perm, pinned⟩ := ih rest h.2
    refine ⟨c :: ordered, (perm.cons c).trans List.perm_middle.symm, fun i => ?_⟩
    cases i with
    | zero => grind
    | succ i => exact pinned i

theorem isClique_sound (h : model.isClique clique) : model.Needs clique clique.length := by
  intro classes cover
  have ⟨ordered, perm, pinned⟩ := cover.pin h
  refine perm.length_eq ▸ Nat.le_of_not_lt fun short => ?_
  simpa using pinned _ _ (List.getElem?_eq_getElem short)

/-- The classes that hold some of `edges` hold none of `others`. -/
theorem Needs.join {a b : Nat} (first : model.Needs edges a) (second : model.Needs others b)
    (h : edges.all (model.clashesWith · others)) : model.Needs (edges ++ others) (a + b) := by
  intro classes cover
  classical
  let meets c := decide (∃ e ∈ edges, model.Holds c e)
  have inside := first (classes.filter meets) ⟨by grind [IsCover], fun e he => by
    have := cover.holds e (by simp [he])
    grind⟩
  have outside := second (classes.filter (¬ meets ·)) ⟨by grind [IsCover], fun f hf => by
    have ⟨c, hc, holds⟩ := cover.holds f (by simp [hf])
    have apart e he := clashesWith_sound (List.all_eq_true.1 h e he) hf (cover.isClass c hc)
    grind⟩
  have := classes.length_eq_countP_add_countP meets
  simp only [List.countP_eq_length_filter] at this
  omega

end Semistrong.Model
