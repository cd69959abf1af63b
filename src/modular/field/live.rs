//! The lanes that a computation still follows.

use std::sync::atomic::{AtomicU8, Ordering};

/// One bit for each. So are the arguments. It is atomic only so that threads can share a field of one prime,
/// whose lanes always agree.
pub struct Live(AtomicU8);

impl Live {
    #[inline]
    pub fn first(lanes: usize) -> Live {
        Live(AtomicU8::new(u8::MAX >> (8 - lanes)))
    }

    #[inline(always)]
    fn get(&self) -> u8 {
        self.0.load(Ordering::Relaxed)
    }

    #[inline(always)]
    fn keep(&self, lanes: u8) {
        self.0.store(self.get() & lanes, Ordering::Relaxed);
    }

    /// Drops all lanes from this one on.
    pub fn truncate(&self, lanes: usize) {
        self.keep(Live::first(lanes).get());
    }

    /// Whether a value with these zero lanes counts as zero. If not, those lanes are dropped.
    #[inline(always)]
    pub fn vanishes(&self, zeros: u8) -> bool {
        let all = self.is_all(zeros);
        if !all {
            self.keep(!zeros);
        }
        all
    }

    #[inline(always)]
    pub fn is_all(&self, lanes: u8) -> bool {
        self.get() & !lanes == 0
    }

    #[inline(always)]
    pub fn is_any(&self, lanes: u8) -> bool {
        self.get() & lanes != 0
    }
}
