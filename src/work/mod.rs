//! What one call may spend, and how it reports progress and learns of a cancellation.

mod effort;
pub mod limits;
mod parallel;
pub mod platform;
mod race;
mod spawn;
mod team;
pub mod trace;

pub use effort::Attempt;
pub(crate) use platform::{vectorized, vectorized_from};
pub use race::LAST_TRY;
pub use spawn::is_worker;

use crate::error::{Result, fail};
use effort::Effort;
use platform::Platform;
use std::any::Any;
use std::cell::Cell;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use team::Team;

/// Takes the fraction done, and says whether to go on.
pub type Progress = dyn Fn(f64) -> ControlFlow<()> + Send + Sync;

/// Word operations between two looks at the clock: well under a millisecond.
const POLL_COST: usize = 1 << 18;
/// Ten times finer than the promised reaction to a cancellation.
const REPORT_INTERVAL: Duration = Duration::from_millis(10);
/// Below this, asking the allocator in advance costs more than it protects.
const PROBE_BYTES: usize = 16 << 20;
/// So that an estimate that creeps up does not ask again at every term.
const PROBE_HEADROOM: f64 = 1.125;

/// The resources that the caller grants.
#[derive(Clone, Copy, Debug)]
pub struct Resources {
    pub memory: usize,
    /// 0 means all cores.
    pub threads: usize,
    pub platform: Platform,
}

impl Default for Resources {
    fn default() -> Resources {
        Resources { memory: limits::DEFAULT_MEMORY, threads: 1, platform: Platform::best() }
    }
}

/// What watches a method that runs on a budget.
#[derive(Clone, Copy)]
struct Supervisor<'a> {
    /// Word operations between two checks.
    interval: usize,
    check: &'a dyn Fn(&Work) -> Result<()>,
    /// That of the whole call.
    team: &'a Team,
}

/// The context of one call on one thread.
pub struct Work<'a> {
    resources: Resources,
    progress: Option<&'a Progress>,
    /// Set in worker threads, which must not call the host's callback.
    stop: Option<&'a AtomicBool>,
    supervisor: Option<Supervisor<'a>>,
    spent: Cell<usize>,
    effort: Effort,
    next_poll: Cell<usize>,
    reported_at: Cell<Option<Instant>>,
    /// The start and the length of the share of the whole call that the running stage has.
    stage: Cell<(f64, f64)>,
    done: Cell<f64>,
    /// The bytes that both the limit and the system are known to allow.
    granted: Cell<usize>,
    kept: Cell<Option<Rc<dyn Any>>>,
    team: Team,
}

impl Default for Work<'_> {
    fn default() -> Self {
        Work::new(Resources::default(), None)
    }
}

impl<'a> Work<'a> {
    #[inline]
    pub fn new(resources: Resources, progress: Option<&'a Progress>) -> Work<'a> {
        Work {
            resources,
            progress,
            stop: None,
            supervisor: None,
            spent: Cell::new(0),
            effort: Effort::unlimited(),
            next_poll: Cell::new(POLL_COST),
            reported_at: Cell::new(None),
            stage: Cell::new((0.0, 1.0)),
            done: Cell::new(0.0),
            granted: Cell::new(PROBE_BYTES.min(resources.memory)),
            kept: Cell::new(None),
            team: Team::default(),
        }
    }

    pub fn platform(&self) -> Platform {
        self.resources.platform
    }

    /// The table that was last asked for if it `suits`, or else a new one, which is kept in its place.
    pub fn kept<T: Any>(
        &self,
        suits: impl Fn(&T) -> bool,
        make: impl FnOnce() -> Result<T>,
    ) -> Result<Rc<T>> {
        let known = self.kept.take().and_then(|table| table.downcast().ok()).filter(|table| suits(table));
        let table = known.map_or_else(|| make().map(Rc::new), Ok)?;
        self.kept.set(Some(table.clone()));
        Ok(table)
    }

    /// Counts about `cost` word operations, and fails once the call is cancelled. No result depends on a cost.
    #[inline(always)]
    pub fn tick(&self, cost: usize) -> Result<()> {
        trace::count(cost);
        self.spent.set(self.spent.get().saturating_add(cost));
        if self.spent.get() < self.next_poll.get() { Ok(()) } else { self.poll() }
    }

    /// The cost counted so far: a clock that reads the same on every machine.
    pub fn spent(&self) -> usize {
        self.spent.get()
    }

    #[cold]
    fn poll(&self) -> Result<()> {
        if let Some(Supervisor { interval, check, .. }) = self.supervisor {
            self.next_poll.set(self.spent.get().saturating_add(interval));
            return check(self);
        }
        self.next_poll.set(self.spent.get().saturating_add(POLL_COST));
        let mut cancelled = self.stop.is_some_and(|stop| stop.load(Ordering::Relaxed));
        if let Some(progress) = self.progress
            && self.reported_at.get().is_none_or(|at| at.elapsed() >= REPORT_INTERVAL)
        {
            cancelled |= progress(self.done.get()).is_break();
            self.reported_at.set(Some(Instant::now()));
        }
        if cancelled {
            fail!(Cancelled, "cancelled by the progress callback");
        }
        Ok(())
    }

    /// Notes the fraction of the running stage that is done. Reports never go back.
    pub fn reached(&self, fraction: f64) {
        let (start, length) = self.stage.get();
        self.done.set(self.done.get().max(start + length * fraction.clamp(0.0, 1.0)).min(1.0));
    }

    /// Runs `task` as the part `from..to` of the running stage.
    #[inline]
    pub fn stage<T>(&self, from: f64, to: f64, task: impl FnOnce() -> T) -> T {
        if self.progress.is_none() {
            return task();
        }
        let (start, length) = self.stage.get();
        self.stage.set((start + length * from, length * (to - from)));
        self.reached(0.0);
        let result = task();
        self.stage.set((start, length));
        result
    }

    /// Refuses work that is estimated to need `bytes`, if the limit or the system will not allow it.
    #[inline]
    pub fn reserve(&self, bytes: f64) -> Result<()> {
        // A signed word converts in one instruction.
        if bytes <= self.granted.get() as isize as f64 { Ok(()) } else { self.reserve_large(bytes) }
    }

    /// The same for a number of 64-bit words.
    #[inline]
    pub fn reserve_words(&self, words: usize) -> Result<()> {
        if words <= self.granted.get() / 8 { Ok(()) } else { self.reserve_large(8.0 * words as f64) }
    }

    #[cold]
    fn reserve_large(&self, bytes: f64) -> Result<()> {
        let limit = self.resources.memory;
        if bytes.is_nan() || bytes > limit as f64 {
            fail!(Limit, "this needs about {bytes:.3e} bytes, over the memory limit of {limit} bytes");
        }
        // A failed allocation would abort the host, so ask first. The pages are never touched.
        let (mut probe, asked) = (Vec::<u8>::new(), PROBE_HEADROOM * bytes);
        if probe.try_reserve_exact(asked as usize).is_err() {
            fail!(Memory, "the system has no {bytes:.3e} bytes of memory left to give");
        }
        std::hint::black_box(&probe);
        self.granted.set(limit.min(asked as usize));
        Ok(())
    }

    pub fn fits(&self, bytes: f64) -> bool {
        bytes <= self.resources.memory as f64
    }
}
