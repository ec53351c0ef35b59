//! Weights whose bound is not proved yet.

/// Integer weights, with the heaviest class known for them. A heavier one may exist.
#[derive(Clone)]
pub struct Conjecture {
    /// By place.
    pub weights: Vec<u32>,
    /// Each weight counts as often as its edge's demand.
    pub total: u32,
    pub heaviest: u32,
}

impl Conjecture {
    /// Knows of no class but the single edges.
    pub fn new(weights: Vec<u32>, demands: &[u32]) -> Self {
        Self {
            total: weights.iter().zip(demands).map(|(weight, demand)| weight * demand).sum(),
            heaviest: weights.iter().copied().max().unwrap_or(0).max(1),
            weights,
        }
    }

    /// The bound that follows if no class is heavier.
    pub fn bound(&self) -> u32 {
        self.total.div_ceil(self.heaviest)
    }

    /// That bound before it is rounded up.
    pub fn ratio(&self) -> f64 {
        f64::from(self.total) / f64::from(self.heaviest)
    }
}
