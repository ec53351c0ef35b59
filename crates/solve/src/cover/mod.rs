//! The cover search: an exact method for when the weight bound falls just short.
//!
//! If k classes carry a total weight w, the heaviest weighs at least w/k, and may be taken maximal. With
//! good weights few classes are so heavy. The search branches on them, and treats what each leaves
//! likewise. A class that has failed is out of all later branches, so the heaviest weight W falls, and
//! with it rises the least that any class can weigh, w − (k − 1)W.
//!
//! [`planner`] lists the heavy [`classes`] once. Each [`node`] keeps those that are still heavy enough.
//! The branches of the root are the [pieces](crate::pieces) of a [`tree`], and a [`hand`] searches one.

mod classes;
mod hand;
mod node;
pub mod planner;
pub mod tree;
