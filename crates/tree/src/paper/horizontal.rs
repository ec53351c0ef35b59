//! Horizontal merging: joins the first i branches at v (left) with branch i+1 (right).

use super::limits::Unfinished;
use super::tuple::{Tuple, restricted};
use semistrong_graph::Stop;
use std::cmp::{max, min};

/// The three situations of the lemma, by the color α of the edge v v_{i+1}.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Case {
    /// (1.1): α has type Q, and type A on the left.
    FreshQ,
    /// (1.2): α has type P, and type A on the left.
    FreshP,
    /// (1.3): α has type P, and type S on the left.
    SharedP,
}

/// One way to get the tuple `whole` from a tuple of each side.
#[derive(Clone, Copy, Debug)]
pub(super) struct Split {
    pub case: Case,
    pub whole: Tuple,
    pub left: Tuple,
    pub right: Tuple,
}

/// A solution of the system (1.1), (1.2) or (1.3): how many of the right side's colors of type S
/// (`x`) and of type T (`y`) have each type on the left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Overlaps {
    pub x_p: i16,
    pub x_s: i16,
    pub x_t: i16,
    pub x_a: i16,
    pub y_s: i16,
    pub y_t: i16,
    pub y_a: i16,
}

/// Algorithm 3: B(T̃_v^{i+1}) from `left` = B(T̃_v^i) and `right` = B(T_v^{i+1}).
pub(super) fn merge(
    left: &[Tuple],
    right: &[Tuple],
    i: i16,
    delta: i16,
    stop: &Stop,
) -> Result<Vec<Tuple>, Unfinished> {
    let mut merged = Vec::new();
    for p in 0..=i + 1 {
        let q = i + 1 - p;
        for s in 0..=delta - p - q {
            if stop.is_due() {
                return Err(Unfinished::Stopped);
            }
            for t in 0..=delta - p - q - s {
                merged.extend(split(left, right, Tuple { p, q, s, t }).map(|found| found.whole));
            }
        }
    }
    Ok(merged)
}

/// The lemma: T̃_v^{i+1} has a `whole`-coloring if and only if this finds a split.
pub(super) fn split(left: &[Tuple], right: &[Tuple], whole: Tuple) -> Option<Split> {
    [Case::FreshQ, Case::FreshP, Case::SharedP].into_iter().find_map(|case| {
        let (p_r, q_r) = if case == Case::FreshQ { (0, 1) } else { (1, 0) };
        let rights = restricted(right, p_r, q_r);
        restricted(left, whole.p - p_r, whole.q - q_r)
            .iter()
            .flat_map(|&left| rights.iter().map(move |&right| Split { case, whole, left, right }))
            .find(Split::holds)
    })
}

impl Split {
    /// The values [p, s, t, s_L, t_L, s_R, t_R] that turn (1.1) into this case's system:
    /// (1.2) has p − 1 for p, and (1.3) also has s_L − 1 for s_L.
    fn values(&self) -> [i16; 7] {
        let Self { case, whole, left, right } = *self;
        let p = whole.p - i16::from(case != Case::FreshQ);
        let s_l = left.s - i16::from(case == Case::SharedP);
        [p, whole.s, whole.t, s_l, left.t, right.s, right.t]
    }

    /// The conditions (1) to (3) of (1.1)*, (1.2)* or (1.3)*.
    fn holds(&self) -> bool {
        let [p, s, t, s_l, t_l, s_r, t_r] = self.values();
        (t_r..=t_l + t_r).contains(&t)
            && max(0, s_l - s) <= min(s_l, t - t_l)
            && (0..=s_l + p + t - t_r).contains(&(s_l + s_r - s))
    }

    /// The definitions ① to ⑦ in the proof of Claim 3.
    pub fn overlaps(&self) -> Overlaps {
        let [p, s, t, s_l, t_l, s_r, t_r] = self.values();
        let y_t = t_l + t_r - t;
        let y_s = min(min(s_l, t - t_l), s_l + s_r - s);
        let x_a = s - s_l + y_s;
        let y_a = t - t_l - y_s;
        let x_t = min(t - t_r, s_l + s_r - s - y_s);
        let x_p = min(p, s_r - x_a - x_t);
        let x_s = s_r - x_a - x_t - x_p;
        Overlaps { x_p, x_s, x_t, x_a, y_s, y_t, y_a }
    }
}
