//! Independent tasks on the threads that the caller allows.

use super::team::Team;
use super::{Resources, Work};
use crate::error::{Error, ErrorKind, Result};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

/// Word operations that repay starting and joining one thread, which takes about 50 µs.
const COST_PER_NEW_THREAD: usize = 1 << 19;
/// The same for handing work to a thread that is there, with the data that must change cores.
const COST_PER_WAITING_THREAD: usize = 1 << 13;
/// A guard against a count that is a mistake.
const MAX_THREADS: usize = 256;

impl Work<'_> {
    pub(super) fn team(&self) -> &Team {
        self.supervisor.map_or(&self.team, |supervisor| supervisor.team)
    }

    /// How many threads are worth using on work of this total cost.
    #[inline]
    pub fn threads_for(&self, cost: usize) -> usize {
        if self.resources.threads == 1 || self.team().is_busy() {
            return 1;
        }
        // A call that has run for long is likely to go on, and has room for the start of its threads.
        let is_long = self.team().has_started() || self.spent() >= 2 * COST_PER_NEW_THREAD;
        let useful = cost / if is_long { COST_PER_WAITING_THREAD } else { COST_PER_NEW_THREAD };
        match self.resources.threads {
            _ if useful <= 1 => 1,
            0 => useful.min(self.team().cores()).min(MAX_THREADS),
            allowed => useful.min(allowed).min(MAX_THREADS),
        }
    }

    /// Maps the items on any thread, and gives the results to `take` in their order. A thread does
    /// that whenever no other is at it, so that it overlaps the mapping.
    pub fn map_in_order<T: Send, U: Send>(
        &self,
        items: Vec<T>,
        cost: usize,
        map: impl Fn(T, &Work) -> Result<U> + Sync,
        take: impl FnMut(U, &Work) -> Result<()> + Send,
    ) -> Result<()> {
        let results: Vec<Mutex<Option<U>>> = items.iter().map(|_| Mutex::new(None)).collect();
        let taker = Mutex::new((0, take));
        let take_ready = |work: &Work| {
            let Ok(mut taker) = taker.try_lock() else { return Ok(()) };
            while let Some(result) = results.get(taker.0).and_then(|result| result.lock().ok()?.take()) {
                taker.0 += 1;
                taker.1(result, work)?;
            }
            Ok(())
        };
        self.for_each(items.into_iter().zip(&results), cost, |(item, result), work| {
            let mapped = map(item, work)?;
            *result.lock().expect("nothing panics under this lock") = Some(mapped);
            take_ready(work)
        })?;
        take_ready(self)
    }

    /// Maps a few items, side by side if their total `cost` is worth a thread. They report no progress.
    #[inline]
    pub fn map_each<T: Send, U: Send, const N: usize>(
        &self,
        items: [T; N],
        cost: usize,
        map: impl Fn(T, &Work) -> Result<U> + Sync,
    ) -> Result<[U; N]> {
        let mut results = [const { None }; N];
        let task = |(item, result): (T, &mut Option<U>), work: &Work| {
            *result = Some(map(item, work)?);
            Ok(())
        };
        self.stage(0.0, 0.0, || self.for_each(items.into_iter().zip(&mut results), cost, task))?;
        Ok(results.map(|result| result.expect("each item was mapped")))
    }

    /// Runs `task` on every item. `cost` is the estimated total.
    pub fn for_each<T>(
        &self,
        items: impl ExactSizeIterator<Item = T> + Send,
        cost: usize,
        task: impl Fn(T, &Work) -> Result<()> + Sync,
    ) -> Result<()> {
        let count = items.len();
        let run_here = |index: usize, item: T| {
            self.stage(index as f64 / count as f64, (index + 1) as f64 / count as f64, || task(item, self))
        };
        let threads = self.threads_for(cost).min(count);
        if threads <= 1 {
            return items.enumerate().try_for_each(|(index, item)| run_here(index, item));
        }

        let queue = Mutex::new(items.enumerate());
        let (stop, spent, failure) = (AtomicBool::new(false), AtomicUsize::new(0), Mutex::new(None));
        let record = |error: Error| {
            failure.lock().expect("nothing panics under this lock").get_or_insert(error);
            stop.store(true, Ordering::Relaxed);
        };
        let drain = |run: &dyn Fn(usize, T) -> Result<()>| {
            let next = || queue.lock().ok().filter(|_| !stop.load(Ordering::Relaxed))?.next();
            let all = || std::iter::from_fn(next).try_for_each(|(index, item)| run(index, item));
            catching(all).unwrap_or_else(record);
        };
        let resources = Resources { threads: 1, ..self.resources };
        let worker = || {
            let work = Work { stop: Some(&stop), ..Work::new(resources, None) };
            drain(&|_, item| task(item, &work));
            spent.fetch_add(work.spent(), Ordering::Relaxed);
        };
        // Only this thread may call the callback, so it keeps listening until the others end.
        let listen = || {
            if self.progress.is_some() && !stop.load(Ordering::Relaxed) {
                catching(|| self.poll()).unwrap_or_else(record);
            }
        };
        self.team().alongside(threads - 1, &worker, || drain(&run_here), &listen);
        self.spent.set(self.spent().saturating_add(spent.into_inner()));
        failure.into_inner().expect("nothing panics under this lock").map_or(Ok(()), Err)
    }
}

fn catching(task: impl FnOnce() -> Result<()>) -> Result<()> {
    catch_unwind(AssertUnwindSafe(task))
        .unwrap_or_else(|_| Err(Error::new(ErrorKind::Internal, "a worker thread panicked")))
}
