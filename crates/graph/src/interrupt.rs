//! A flag by which one thread asks others to stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A flag that ends a search from another thread or a signal handler. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct Interrupt {
    flag: Arc<AtomicBool>,
    /// Children look upward, since a signal handler sets the bare flag and can tell no one.
    parent: Option<Arc<Self>>,
}

impl Interrupt {
    /// A flag that counts as raised whenever this one is, and whose own raising leaves this one
    /// alone.
    pub fn child(&self) -> Self {
        Self { flag: Arc::default(), parent: Some(Arc::new(self.clone())) }
    }

    /// Asks every search that holds this flag to return what it has.
    pub fn raise(&self) {
        self.flag.store(true, Ordering::Relaxed);
    }

    /// Whether the flag was raised.
    pub fn is_raised(&self) -> bool {
        self.flag.load(Ordering::Relaxed) || self.parent.as_deref().is_some_and(Self::is_raised)
    }
}

impl From<Arc<AtomicBool>> for Interrupt {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self { flag, parent: None }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn raising_reaches_clones_and_descendants_only() {
        let parent = Interrupt::default();
        let (child, sibling) = (parent.child(), parent.child());
        let grandchild = child.child();
        assert!(!grandchild.is_raised());
        child.clone().raise();
        assert!(child.is_raised() && grandchild.is_raised() && child.child().is_raised());
        assert!(!parent.is_raised() && !sibling.is_raised());
    }

    #[test]
    fn a_bare_flag_reaches_a_grandchild_that_outlives_its_ancestors() {
        let flag = Arc::new(AtomicBool::new(false));
        let grandchild = Interrupt::from(flag.clone()).child().child();
        assert!(!grandchild.is_raised());
        flag.store(true, Ordering::Relaxed);
        assert!(grandchild.is_raised());
    }
}
