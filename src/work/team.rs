//! The threads of one call. They start at its first job and end with it, because a new thread may wait milliseconds
//! for a core, and a waiting one takes up a job within a microsecond.
//!
//! Rayon's pools would leave global state behind after `dlclose`.

use super::spawn::Thread;
use std::cell::{Cell, OnceCell, RefCell};
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, RwLock};
use std::time::{Duration, Instant};

/// Looks between two offers of the core to other threads.
const SPINS: usize = 64;
/// After so long a thread sleeps between its looks, each time for a share of what it has waited.
const PATIENCE: Duration = Duration::from_millis(2);
const NAP_ONE_IN: u32 = 32;
const LONGEST_NAP: Duration = Duration::from_millis(1);

/// It must not unwind.
type Job<'a> = &'a (dyn Fn() + Sync);

/// Where the calling thread posts a job.
#[derive(Default)]
struct Board {
    /// The job, and how many workers it takes. Each holds the lock while it works.
    job: RwLock<Option<(Job<'static>, usize)>>,
    /// The number of jobs so far.
    posted: AtomicUsize,
    is_closed: AtomicBool,
}

#[derive(Default)]
struct Workers {
    board: Arc<Board>,
    threads: RefCell<Vec<Thread>>,
    are_busy: Cell<bool>,
    /// Asking the system reads files.
    cores: OnceCell<usize>,
}

#[derive(Default)]
pub struct Team(ManuallyDrop<OnceCell<Box<Workers>>>);

/// Every call has a team, and nearly none has workers. So only that test is inlined.
impl Drop for Team {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        #[expect(clippy::boxed_local, reason = "freeing the box belongs here too")]
        fn dismiss(workers: Box<Workers>) {
            workers.board.is_closed.store(true, Ordering::Relaxed);
            workers.board.posted.fetch_add(1, Ordering::Release);
        }
        if let Some(workers) = self.0.take() {
            dismiss(workers);
        }
    }
}

/// Waits until `look` finds something, and calls `meanwhile` every few microseconds.
fn wait_for<T>(mut look: impl FnMut() -> Option<T>, meanwhile: impl Fn()) -> T {
    let mut since = None;
    loop {
        for _ in 0..SPINS {
            if let Some(found) = look() {
                return found;
            }
            std::hint::spin_loop();
        }
        meanwhile();
        match since.get_or_insert_with(Instant::now).elapsed() {
            waited if waited < PATIENCE => std::thread::yield_now(),
            waited => std::thread::sleep(LONGEST_NAP.min(waited / NAP_ONE_IN)),
        }
    }
}

impl Board {
    /// The life of the worker with this index.
    fn serve(&self, index: usize) {
        let mut seen = 0;
        while !self.is_closed.load(Ordering::Relaxed) {
            seen = wait_for(
                || Some(self.posted.load(Ordering::Acquire)).filter(|&posted| posted != seen),
                || {},
            );
            if let Ok(Some((job, wanted))) = self.job.try_read().as_deref()
                && index < *wanted
            {
                job();
            }
        }
    }

    /// Waits for those who work on the last one.
    fn replace_job(&self, job: Option<(Job<'static>, usize)>, meanwhile: impl Fn()) {
        *wait_for(|| self.job.try_write().ok(), meanwhile) = job;
    }
}

/// A job on the board. Dropping it takes the job back.
struct Posted<'a> {
    workers: &'a Workers,
    meanwhile: &'a dyn Fn(),
}

impl Drop for Posted<'_> {
    fn drop(&mut self) {
        self.workers.board.replace_job(None, self.meanwhile);
        self.workers.are_busy.set(false);
    }
}

impl Team {
    pub fn has_started(&self) -> bool {
        self.0.get().is_some_and(|workers| !workers.threads.borrow().is_empty())
    }

    pub fn cores(&self) -> usize {
        let ask = || std::thread::available_parallelism().map_or(1, usize::from);
        *self.0.get_or_init(Box::default).cores.get_or_init(ask)
    }

    pub fn is_busy(&self) -> bool {
        self.0.get().is_some_and(|workers| workers.are_busy.get())
    }

    /// Runs `own` here, and `job` on those of `count` workers that come before it ends. Then it waits for them,
    /// and calls `meanwhile`, which must not unwind. Threads that the system refuses are done without.
    pub fn alongside(&self, count: usize, job: Job, own: impl FnOnce(), meanwhile: &dyn Fn()) {
        let workers = &**self.0.get_or_init(Box::default);
        assert!(!workers.are_busy.replace(true), "jobs do not nest");
        let _posted = Posted { workers, meanwhile };
        // SAFETY: workers use the job only under the board's lock, and `_posted` takes it back before this returns.
        let job = unsafe { std::mem::transmute::<Job, Job<'static>>(job) };
        workers.board.replace_job(Some((job, count)), || {});
        workers.board.posted.fetch_add(1, Ordering::Release);
        let start = |index: usize| {
            let board = workers.board.clone();
            Thread::start(Box::new(move || board.serve(index)))
        };
        let mut threads = workers.threads.borrow_mut();
        let missing = threads.len()..count;
        threads.extend(missing.map_while(start));
        drop(threads);
        own();
    }
}
