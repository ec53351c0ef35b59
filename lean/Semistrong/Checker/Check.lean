/-!
# Computations that may fail

Each part of the checker is a `Check`: it returns a value, or stops with a `Failure`. Its theorem
has the form `Ensures check P`, which says that `P` holds of whatever it returns. Nothing is
claimed of a failure, so a heuristic or a limit needs no proof.
-/

namespace Semistrong

/-- Why the checker did not accept. -/
inductive Failure where
  /-- The proof is wrong, or is for another graph. -/
  | rejected (cause : String)
  /-- The proof may be right, but is past a limit. -/
  | unfinished (cause : String)

/-- A computation whose state is the number of steps that it may still take. -/
abbrev Check := EStateM Failure Nat

variable {α β : Type}

/-- Rejects the proof unless `condition` holds. -/
@[macro_inline] def require (condition : Bool) (cause : String) : Check Unit :=
  if condition then pure () else throw (.rejected cause)

/-- Gives up if `size` is past a limit that protects the memory. -/
def cap (size limit : Nat) (what : String) : Check Unit :=
  if size ≤ limit then pure () else throw (.unfinished s!"there are more than {limit} {what}")

def outOfSteps : Check α :=
  throw (.unfinished "the limit on steps was reached")

/-- Counts steps, each of which stands for a few nanoseconds of work. -/
@[inline] def spend (steps : Nat) : Check Unit := fun left =>
  if steps ≤ left then .ok () (left - steps) else outOfSteps left

/-- If `check` returns at all, its value has the property `P`. -/
def Ensures (check : Check α) (P : α → Prop) : Prop :=
  ∀ before value after, check before = .ok value after → P value

namespace Ensures

variable {check : Check α} {next : α → Check β} {P : α → Prop} {Q : β → Prop}

protected theorem pure {value : α} (h : P value) : Ensures (pure value) P :=
  fun _ _ _ run => by cases run; exact h

protected theorem throw {failure : Failure} : Ensures (throw failure : Check α) P :=
  fun _ _ _ run => by cases run

protected theorem bind (first : Ensures check P) (rest : ∀ a, P a → Ensures (next a) Q) :
    Ensures (check >>= next) Q := by
  intro before value after run
  simp only [bind, EStateM.bind] at run
  split at run
  next a _ ran => exact rest a (first _ _ _ ran) _ _ _ run
  next => cases run

/-- Passes over a step that the proof does not rely on. -/
theorem skip (rest : ∀ a, Ensures (next a) Q) : Ensures (check >>= next) Q :=
  .bind (P := fun _ => True) (fun _ _ _ _ => trivial) fun a _ => rest a

theorem of_require {condition : Bool} {cause : String} {P : Unit → Prop}
    (h : condition = true → P ()) : Ensures (require condition cause) P := by
  cases condition
  · exact .throw
  · exact .pure (h rfl)

protected theorem require {condition : Bool} {cause : String} {next : Unit → Check β}
    (rest : condition = true → Ensures (next ()) Q) :
    Ensures (require condition cause >>= next) Q :=
  .bind (of_require (P := fun _ => condition = true) id) fun _ => rest

theorem imp {P' : α → Prop} (h : Ensures check P) (weaker : ∀ a, P a → P' a) : Ensures check P' :=
  fun _ _ _ run => weaker _ (h _ _ _ run)

end Ensures

end Semistrong
