//! Cross-validation, gadget proofs and censuses for the semistrong solver.
