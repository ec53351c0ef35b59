/-!
# Reading words and numbers

A proof file is a sequence of words. White space separates them, and has no other meaning.
-/

namespace Semistrong

/-- It reads from these bytes, and its state is the place where it has got to. -/
abbrev Reader := ReaderT ByteArray (EStateM String Nat)

namespace Reader

variable {α : Type}

/-- The first place from `i` on whose byte fails the test, or the end. -/
@[specialize] def skip (test : UInt8 → Bool) (bytes : ByteArray) (i : Nat) : Nat :=
  if h : i < bytes.size then if test bytes[i] then skip test bytes (i + 1) else i else i

/-- Where the next word begins and ends. -/
@[inline] def span : Reader (Nat × Nat) := fun bytes place =>
  let start := skip (· ≤ 32) bytes place
  let stop := skip (32 < ·) bytes start
  if start = stop then .error "the file is truncated" place else .ok (start, stop) stop

def word : Reader String := do
  let (start, stop) ← span
  (String.fromUTF8? ((← read).extract start stop)).getDM (throw "the text is not UTF-8")

def expect (keyword : String) : Reader Unit := do
  unless (← word) = keyword do throw s!"expected the word {keyword}"

/-- Takes the next word if it is this one. -/
def accept (keyword : String) : Reader Bool := do
  let place ← get
  if (← word) = keyword then return true
  set place
  return false

/-- No proof needs more, and arithmetic on such numbers is fast. -/
def maxDigits : Nat := 18

@[inline] private def digits (start stop : Nat) : Reader Nat := do
  let bytes ← read
  let isDigit (byte : UInt8) := 48 ≤ byte && byte ≤ 57
  unless start < stop && stop ≤ start + maxDigits && skip isDigit bytes start = stop do
    throw s!"expected a number of at most {maxDigits} digits"
  return bytes.foldl (fun n byte => 10 * n + (byte.toNat - 48)) 0 start stop

def nat : Reader Nat := do
  let (start, stop) ← span
  digits start stop

def int : Reader Int := do
  let (start, stop) ← span
  if (← read)[start]! = '-'.toUInt8 then return -(← digits (start + 1) stop)
  return ← digits start stop

/-- A count, and then so many items. -/
@[specialize] def array (item : Reader α) : Reader (Array α) := do
  let count ← nat
  let mut items := .emptyWithCapacity (min count ((← read).size - (← get)))
  for _ in [:count] do
    items := items.push (← item)
  return items

@[inline] def list (item : Reader α) : Reader (List α) :=
  Array.toList <$> array item

/-- Items up to the word `last`. -/
@[specialize] def upTo (last : String) (item : Reader α) : Reader (Array α) := do
  let mut items := #[]
  for _ in [:(← read).size] do
    if ← accept last then break
    items := items.push (← item)
  return items

/-- Reads all of `bytes`, or gives the number of a line and what is wrong with it. -/
def all (reader : Reader α) (bytes : ByteArray) : Except (Nat × String) α :=
  let line place := bytes.foldl (fun n byte => if byte = '\n'.toUInt8 then n + 1 else n) 1 0 place
  match reader bytes 0 with
  | .error cause place => throw (line place, cause)
  | .ok value place =>
    let place := skip (· ≤ 32) bytes place
    if place = bytes.size then pure value else throw (line place, "there is more after the end")

end Reader

end Semistrong
