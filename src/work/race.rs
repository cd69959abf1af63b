//! Budgets for methods whose cost is not known in advance, so that a wrong choice costs a constant factor.

use super::{POLL_COST, Supervisor, Work, trace};
use crate::error::{Error, ErrorKind, Result, fail};
use std::cell::{Cell, RefCell};

/// The favourite of a race gets this many times the budget of its rival's turn.
const FAVOURITE_SHARE: usize = 16;
/// What the favourite spends before the rival gets a turn, in word operations.
const HEAD_START: usize = 1 << 19;
/// What a method may spend on an input that only an upper bound puts over a limit: about a second.
pub const LAST_TRY: usize = 1 << 30;

fn is_refusal(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Limit | ErrorKind::Memory)
}

impl Work<'_> {
    /// Runs `task`, and asks `goes_on` about every `interval` with its cost so far. `None` if that said no.
    fn supervised<T>(
        &self,
        interval: usize,
        goes_on: impl Fn(usize) -> Result<bool>,
        task: impl FnOnce(&Work) -> Result<T>,
    ) -> Result<Option<T>> {
        let charged = Cell::new(0);
        let charge = |inner: &Work| {
            let cost = inner.spent() - charged.replace(inner.spent());
            self.spent.set(self.spent().saturating_add(cost));
            self.done.set(self.done.get().max(inner.done.get()));
        };
        let is_stopped = Cell::new(false);
        let check = |inner: &Work| {
            charge(inner);
            self.poll()?;
            if !goes_on(inner.spent())? {
                is_stopped.set(true);
                fail!(Cancelled, "another method takes over");
            }
            Ok(())
        };
        // An enclosing budget must be checked as often as it asks.
        let interval = interval.clamp(1, self.supervisor.map_or(POLL_COST, |outer| outer.interval));
        let inner = Work {
            supervisor: Some(Supervisor { interval, check: &check, team: self.team() }),
            next_poll: Cell::new(interval),
            stage: self.stage.clone(),
            done: self.done.clone(),
            granted: self.granted.clone(),
            ..Work::new(self.resources, self.progress)
        };
        let result = task(&inner);
        charge(&inner);
        if is_stopped.get() { Ok(None) } else { result.map(Some) }
    }

    /// The result of `task`, if it ends within the limits and at a cost of about `budget`.
    pub fn within<T>(&self, budget: usize, task: impl FnOnce(&Work) -> Result<T>) -> Result<Option<T>> {
        let attempt = || self.supervised(budget / 4, |spent| Ok(spent <= budget), task);
        match self.stage(0.0, 0.0, attempt) {
            Err(error) if is_refusal(&error) => Ok(None),
            found => found,
        }
    }

    /// The result of the method that ends first, by dovetailing. The favourite is never interrupted for good:
    /// after [`HEAD_START`], and whenever its cost has doubled, the rival starts afresh on a share of that cost.
    /// So a right guess loses an eighth, and a wrong one costs under 40 times what the rival needs.
    pub fn race<T>(
        &self,
        favourite: impl FnOnce(&Work) -> Result<T>,
        rival: impl Fn(&Work) -> Result<T>,
    ) -> Result<T> {
        trace::method("race");
        let next_turn = Cell::new(HEAD_START);
        let rivals_result = RefCell::new(None);
        let goes_on = |spent: usize| {
            if spent >= next_turn.get() {
                next_turn.set(spent.saturating_mul(2));
                rivals_result.replace(self.within(spent / FAVOURITE_SHARE, &rival)?);
            }
            Ok(rivals_result.borrow().is_none())
        };
        match self.supervised(HEAD_START, goes_on, favourite) {
            Ok(Some(found)) => Ok(found),
            Ok(None) => Ok(rivals_result.take().expect("only a result stops the favourite")),
            Err(error) if is_refusal(&error) => self.within(LAST_TRY, rival)?.ok_or(error),
            Err(error) => Err(error),
        }
    }
}
