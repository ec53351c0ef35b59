/-!
# Sums of weights
-/

namespace Semistrong

variable {α : Type} {w w' : α → Nat} {s t : List α}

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

end Semistrong
