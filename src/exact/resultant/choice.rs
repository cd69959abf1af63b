//! The choice of a method for a resultant, over Z and over Z[i] alike.

use crate::crossovers::{GCD_FIRST_FROM, SPARSE_ONE_IN};
use crate::error::Result;
use crate::exact::{Task, subresultant};
use crate::modular::{Field, primes};
use crate::work::{LAST_TRY, Work, trace};

/// The shares of the primes' cost that a remainder sequence gets on sparse operands, and on others.
const LIKELY_SHARE: f64 = 0.5;
const UNLIKELY_SHARE: f64 = 1.0 / 32.0;
/// With less than this, in word operations, a sequence would not get past its first remainder.
const LEAST_BUDGET_PER_TERM: usize = 400;

/// From this cost of a prime, in word operations, the fixed costs of a gcd do not count.
const COSTLY_PRIME: usize = 50_000;

/// Two nonzero polynomials, and the ways to their resultant.
pub trait Methods {
    type Number;

    fn zero() -> Self::Number;
    fn lens(&self) -> [usize; 2];
    /// The nonzero coefficients of both.
    fn terms(&self) -> usize;
    /// What Hadamard's bound asks of the primes.
    fn task(&self) -> Task;
    fn have_common_factor(&self, work: &Work) -> Result<bool>;
    fn by_remainders(&self, work: &Work) -> Result<Self::Number>;
    fn by_primes(&self, task: Task, work: &Work) -> Result<Self::Number>;
}

pub fn resultant<P: Methods>(pair: &P, work: &Work) -> Result<P::Number> {
    let [m, n] = pair.lens().map(|len| len - 1);
    let task = pair.task();
    let primes = primes::count_for(task.bits);
    let by_remainders = |work: &Work| pair.by_remainders(work);
    let vanishes = |work: &Work| {
        trace::method("gcd first");
        work.stage(0.0, 0.0, || pair.have_common_factor(work))
    };
    if m.min(n) == 0 {
        by_remainders(work)
    } else if let Err(refusal) = task.check(work) {
        // Only the bound is too large, and neither a gcd nor a remainder sequence needs one.
        let without_bound = |work: &Work| if vanishes(work)? { Ok(P::zero()) } else { by_remainders(work) };
        work.within(LAST_TRY, without_bound)?.ok_or(refusal)
    } else if suits_gcd_first(primes, &task) && vanishes(work)? {
        Ok(P::zero())
    } else if subresultant::suits(primes, m.max(n)) {
        by_remainders(work)
    } else if let Some(budget) = remainders_budget(pair, &task, work)
        && let Some(resultant) = work.within(budget, by_remainders)?
    {
        Ok(resultant)
    } else {
        pair.by_primes(task, work)
    }
}

/// A gcd takes about one of the primes. For short operands it counts as many, because of its fixed costs.
fn suits_gcd_first(primes: usize, task: &Task) -> bool {
    primes >= if task.cost_per_prime >= COSTLY_PRIME { GCD_FIRST_FROM / 16 } else { GCD_FIRST_FROM }
}

/// The share of the primes' cost that a remainder sequence may try for, if that is worth a start.
fn remainders_budget(pair: &impl Methods, task: &Task, work: &Work) -> Option<usize> {
    let cost = primes::count_for(task.bits).saturating_mul(task.cost_per_prime);
    let len: usize = pair.lens().iter().sum();
    let is_sparse = len >= 4 * SPARSE_ONE_IN && pair.terms() * SPARSE_ONE_IN <= len;
    let share = if is_sparse { LIKELY_SHARE } else { UNLIKELY_SHARE };
    let budget = (share * cost as f64 * Field::product_cost(work.platform())) as usize;
    (is_sparse || budget >= len * LEAST_BUDGET_PER_TERM).then_some(budget)
}
