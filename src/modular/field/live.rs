//! The lanes that a computation still follows.

use std::cell::Cell;

/// One bit for each. So are the arguments.
pub struct Live(Cell<u8>);

impl Live {
    #[inline]
    pub fn first(lanes: usize) -> Live {
        Live(Cell::new(u8::MAX >> (8 - lanes)))
    }

    /// Drops all lanes from this one on.
    pub fn truncate(&self, lanes: usize) {
        self.0.set(self.0.get() & Live::first(lanes).0.get());
    }

    /// Whether a value with these zero lanes counts as zero. If not, those lanes are dropped.
    #[inline(always)]
    pub fn vanishes(&self, zeros: u8) -> bool {
        let all = self.is_all(zeros);
        if !all {
            self.0.set(self.0.get() & !zeros);
        }
        all
    }

    #[inline(always)]
    pub fn is_all(&self, lanes: u8) -> bool {
        self.0.get() & !lanes == 0
    }

    #[inline(always)]
    pub fn is_any(&self, lanes: u8) -> bool {
        self.0.get() & lanes != 0
    }
}
