//! The gcds of many pairs of doubles in one call.

use super::options::Options;
use super::poly::Order;
use crate::approx::{Complex, Factor, Scalar, Search};
use crate::crossovers::IN_LANES_UP_TO;
use crate::error::{Result, fail};
use crate::work::{Work, limits};
use std::ops::Range;

/// Two of the widest vectors, so that one's square roots and divisions overlap the other's.
const LANES: usize = 16;
/// Pairs that are sorted by shape together: enough to fill the lanes, few enough for the cache.
const GROUP: usize = 256;
/// Tasks for each further thread, to even out their loads. Each task allocates its work space once.
const TASKS_PER_THREAD: usize = 16;

/// The answer for one pair of a batch. Its polynomials are trimmed, and lowest power first.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FloatGcd<'a, S = f64> {
    /// Monic, or empty for two zeros.
    pub gcd: &'a [S],
    /// u and v with p ≈ gcd·u and q ≈ gcd·v.
    pub cofactors: [&'a [S]; 2],
    /// At most the tolerance.
    pub backward_error: f64,
}

pub fn check_batch_lengths(lens: [usize; 2]) -> Result<()> {
    if lens.contains(&0) {
        fail!(Argument, "the polynomials of a batch need at least one coefficient each");
    }
    limits::check_length(lens[0].max(lens[1]))
}

/// Finds the approximate gcd of each pair: `lens[0]` coefficients from `rows[0]` with `lens[1]` from
/// `rows[1]`. `report` gets each index once, on any of the threads, with the same bits that a
/// [`Run`](crate::Run) would give or with that pair's own error.
///
/// ```
/// # use pgcd::{Options, Order, gcd_batch};
/// // x² − 1 with x − 1, and x² + 1 with x − 1.
/// let rows: [&[f64]; 2] = [&[-1.0, 0.0, 1.0, 1.0, 0.0, 1.0], &[-1.0, 1.0, -1.0, 1.0]];
/// gcd_batch(rows, [3, 2], Order::LowestFirst, &Options::new(), |index, found| {
///     assert_eq!(found.unwrap().gcd.len(), [2, 1][index]);
/// })?;
/// # Ok::<(), pgcd::Error>(())
/// ```
pub fn gcd_batch(
    rows: [&[f64]; 2],
    lens: [usize; 2],
    order: Order,
    options: &Options,
    report: impl Fn(usize, Result<FloatGcd>) + Sync,
) -> Result<()> {
    gcds_of(rows, lens, order, options, report)
}

/// [`gcd_batch`] for complex doubles.
pub fn gcd_batch_c64(
    rows: [&[Complex]; 2],
    lens: [usize; 2],
    order: Order,
    options: &Options,
    report: impl Fn(usize, Result<FloatGcd<Complex>>) + Sync,
) -> Result<()> {
    gcds_of(rows, lens, order, options, report)
}

pub fn gcds_of<S: Scalar>(
    rows: [&[S]; 2],
    lens: [usize; 2],
    order: Order,
    options: &Options,
    report: impl Fn(usize, Result<FloatGcd<S>>) + Sync,
) -> Result<()> {
    check_batch_lengths(lens)?;
    let count = rows[0].len() / lens[0];
    if (0..2).any(|side| count.checked_mul(lens[side]) != Some(rows[side].len())) {
        fail!(Argument, "a batch needs the same number of whole polynomials in both arrays");
    }
    let (work, size, batch) =
        (options.work(), lens[0] + lens[1], Batch { rows, lens, order, options, report: &report });
    let cost = count.saturating_mul(size).saturating_mul(8 * size);
    let tasks = 1 + (work.threads_for(cost) - 1) * TASKS_PER_THREAD;
    let share = count.div_ceil(tasks).next_multiple_of(if size <= IN_LANES_UP_TO { GROUP } else { 1 }).max(1);
    work.for_each((0..count).step_by(share), cost, |start, work| {
        let pairs = start..count.min(start + share);
        if size > IN_LANES_UP_TO {
            batch.solve::<1>(pairs, 1, work)
        } else if S::IS_REAL {
            batch.solve::<LANES>(pairs, GROUP, work)
        } else {
            batch.solve::<{ LANES / 2 }>(pairs, GROUP, work)
        }
    })
}

struct Batch<'a, S> {
    rows: [&'a [S]; 2],
    lens: [usize; 2],
    order: Order,
    options: &'a Options,
    report: &'a (dyn Fn(usize, Result<FloatGcd<S>>) + Sync),
}

impl<S: Scalar> Batch<'_, S> {
    fn solve<const N: usize>(&self, pairs: Range<usize>, group: usize, work: &Work) -> Result<()> {
        let (mut search, mut arranged) = (Search::<S, N>::default(), [Vec::new(), Vec::new()]);
        for start in pairs.clone().step_by(group) {
            let count = group.min(pairs.end - start);
            for ((copy, rows), len) in arranged.iter_mut().zip(self.rows).zip(self.lens) {
                rows[start * len..][..count * len].clone_into(copy);
                copy.chunks_exact_mut(len).for_each(|poly| self.order.arrange(poly));
            }
            let pair = |index: usize| {
                [0, 1].map(|side| &arranged[side][index * self.lens[side]..][..self.lens[side]])
            };
            let report = |index: usize, answer: Result<&mut Factor<S>>| {
                let answer = answer.map(|found| FloatGcd {
                    gcd: &found.g,
                    cofactors: [&found.cofactors[0], &found.cofactors[1]],
                    backward_error: found.error,
                });
                (self.report)(start + index, answer);
            };
            let [from, to] =
                [start, start + count].map(|done| (done - pairs.start) as f64 / pairs.len() as f64);
            work.stage(from, to, || search.run(count, pair, report, self.options.tolerance(), work))?;
            work.tick(100 * count)?;
        }
        Ok(())
    }
}
