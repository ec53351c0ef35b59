/-!
# Lists and their weights
-/

namespace Semistrong

variable {α : Type} {w w' : α → Nat} {s t : List α}

/-- Each item precedes the next. That shows in linear time that none is repeated. -/
@[specialize] def ascends (precedes : α → α → Bool) : List α → Bool
  | a :: b :: rest => precedes a b && ascends precedes (b :: rest)
  | _ => true

theorem nodup_of_ascends {precedes : α → α → Bool} (h : ascends precedes s)
    (irrefl : ∀ a, ¬ precedes a a) (trans : ∀ a b c, precedes a b → precedes b c → precedes a c) :
    s.Nodup := by
  suffices s.Pairwise (precedes · ·) from this.imp (by grind)
  induction s with
  | nil => simp
  | cons a s ih => cases s <;> simp only [List.pairwise_cons, ascends] at * <;> grind

/-- The total weight of a list. -/
@[inline] def weigh (w : α → Nat) (s : List α) : Nat :=
  s.foldl (fun sum a => sum + w a) 0

theorem weigh_eq_sum : weigh w s = (s.map w).sum := by
  rw [weigh, List.sum_eq_foldl, List.foldl_map]

@[simp] theorem weigh_nil : weigh w [] = 0 := rfl

@[simp] theorem weigh_cons {a : α} : weigh w (a :: s) = w a + weigh w s := by
  simp [weigh_eq_sum]

@[simp] theorem weigh_append : weigh w (s ++ t) = weigh w s + weigh w t := by
  simp [weigh_eq_sum]

theorem weigh_erase [BEq α] [LawfulBEq α] {a : α} (h : a ∈ s) :
    weigh w s = w a + weigh w (s.erase a) := by
  induction s <;> grind [weigh_cons]

theorem weigh_pos : 0 < weigh w s ↔ ∃ a ∈ s, 0 < w a := by
  induction s <;> grind [weigh_cons, weigh_nil]

theorem weigh_add : weigh (fun a => w a + w' a) s = weigh w s + weigh w' s := by
  induction s <;> grind [weigh_cons, weigh_nil]

theorem weigh_map {β : Type} {f : β → α} {s : List β} :
    weigh w (s.map f) = weigh (fun b => w (f b)) s := by
  induction s <;> simp [*]

theorem weigh_div_le {n : Nat} : weigh (fun a => w a / n) s ≤ weigh w s / n := by
  induction s with
  | nil => simp
  | cons a s ih =>
    have := @Nat.div_add_div_le_add_div (w a) (weigh w s) n
    simp only [weigh_cons]
    omega

theorem weigh_mono (h : ∀ a ∈ s, w a ≤ w' a) : weigh w s ≤ weigh w' s := by
  induction s <;> grind [weigh_cons, weigh_nil]

theorem weigh_le_mul {most : Nat} (h : ∀ a ∈ s, w a ≤ most) : weigh w s ≤ s.length * most := by
  induction s <;> grind [weigh_cons, weigh_nil, Nat.succ_mul]

theorem weigh_flatten {sets : List (List α)} : weigh w sets.flatten = weigh (weigh w) sets := by
  induction sets <;> simp [*]

/-- `t` has all members of `s` that weigh anything. -/
def Within (w : α → Nat) (s t : List α) : Prop :=
  ∀ a ∈ s, 0 < w a → a ∈ t

theorem Within.weigh_le [DecidableEq α] (h : Within w s t) (distinct : s.Nodup) :
    weigh w s ≤ weigh w t := by
  induction s generalizing t with
  | nil => simp
  | cons a s ih =>
    have := @ih t
    have := @ih (t.erase a)
    grind [Within, weigh_cons, weigh_erase]

/-- A weight for each numbered edge. An edge of weight 0 needs no color. -/
abbrev Weights := Array Nat

namespace Weights

@[inline] def of (weights : Weights) (e : Nat) : Nat :=
  weights.getD e 0

theorem sum_eq {weights : Weights} : weights.sum = weigh weights.of (List.range weights.size) := by
  rw [weigh_eq_sum, ← Array.sum_toList]
  exact congrArg _ (List.ext_getElem (by simp) (by simp +contextual [of]))

/-- The weights once these edges have a color. -/
def without (weights : Weights) (edges : List Nat) : Weights :=
  edges.foldl (·.setIfInBounds · 0) weights

theorem of_without {weights : Weights} {edges : List Nat} {e : Nat} :
    (weights.without edges).of e = if e ∈ edges then 0 else weights.of e := by
  induction edges generalizing weights with
  | nil => rfl
  | cons first edges ih =>
    refine ih.trans ?_
    simp only [of, Array.getD_eq_getD_getElem?]
    grind

end Weights

end Semistrong
