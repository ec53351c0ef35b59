//! LRAT as text.

use crate::dimacs::push_numbers;

/// Proof steps that wait to be written. Steps after the empty clause are left out.
#[derive(Default)]
pub struct Lrat {
    pub text: Vec<u8>,
    deleted: Vec<i64>,
    last_id: i64,
    finished: bool,
}

impl Lrat {
    pub fn new(clause_count: usize) -> Self {
        Self { last_id: clause_count as i64, ..Self::default() }
    }

    pub fn add(
        &mut self,
        id: i64,
        clause: impl ExactSizeIterator<Item = i64>,
        hints: impl Iterator<Item = i64>,
    ) {
        if self.finished {
            return;
        }
        if !self.deleted.is_empty() {
            self.text.extend(format!("{} d ", self.last_id).as_bytes());
            push_numbers(&mut self.text, self.deleted.drain(..));
            self.text.push(b'\n');
        }
        (self.last_id, self.finished) = (id, clause.len() == 0);
        push_numbers(&mut self.text, std::iter::once(id).chain(clause));
        self.text.push(b' ');
        push_numbers(&mut self.text, hints);
        self.text.push(b'\n');
    }

    pub fn delete(&mut self, id: i64) {
        self.deleted.push(id);
    }

    /// Ends the proof of a CNF that holds the empty clause, for which solvers derive nothing.
    pub fn restate_empty(&mut self, id: usize) {
        self.add(self.last_id + 1, std::iter::empty(), std::iter::once(id as i64));
    }
}
