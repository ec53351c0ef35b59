//! Weights, and the bound that they would prove.

use super::gradient::Column;

/// Differences this small, in a ratio or a ceiling, are taken for rounding errors.
pub const ROUNDING: f64 = 1e-5;

/// With high demands a ratio is large, and a small share of it is many colors. So no more is overlooked.
pub const MAX_ROUNDING: f64 = 1e-2;

/// Integer weights, with the heaviest class known for them. A heavier one may exist.
#[derive(Clone)]
pub struct Conjecture {
    /// By place.
    pub weights: Vec<u32>,
    /// Each weight counts as often as its edge's demand.
    pub total: u32,
    pub heaviest: u32,
    /// Whether a search through all classes has found none heavier.
    pub is_proved: bool,
}

impl Conjecture {
    /// Knows of no class but the single edges.
    pub fn new(weights: Vec<u32>, demands: &[u32]) -> Self {
        Self {
            total: weights.iter().zip(demands).map(|(weight, demand)| weight * demand).sum(),
            heaviest: weights.iter().copied().max().unwrap_or(0).max(1),
            is_proved: false,
            weights,
        }
    }

    /// The bound that follows if no class is heavier.
    pub fn bound(&self) -> u32 {
        self.total.div_ceil(self.heaviest)
    }

    pub fn beats(&self, other: &Self) -> bool {
        self.ratio() > other.ratio() + (other.ratio() * ROUNDING).min(MAX_ROUNDING)
    }

    /// By what share a class must be heavier than the heaviest to spoil the refutation of so many colors.
    /// The more, the shorter the proof. Small weights gain from the rounding.
    pub fn margin(&self, colors: u32) -> f64 {
        f64::from(self.total.div_ceil(colors.max(1))) / f64::from(self.heaviest) - 1.0
    }

    /// That bound before it is rounded up.
    pub fn ratio(&self) -> f64 {
        f64::from(self.total) / f64::from(self.heaviest)
    }
}

/// What one round of pricing came to.
#[derive(Default)]
pub struct Priced {
    /// Classes that are too heavy under the duals.
    pub columns: Vec<Column>,
    /// The weights that it tried, if they can be relied on.
    pub weights: Option<Conjecture>,
    /// Whether further rounds are unlikely to find anything.
    pub is_last: bool,
}
