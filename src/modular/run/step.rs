//! The paper's step modulo primes: the kernel that every exact result runs on, in lanes of any width.
//!
//! It differs from `crate::step` in one sign: a shift gives x·(q₀P − p₀Q), so that it shares its
//! multipliers with the reduce and leaves the resultant's sign alone. A pair is admissible here
//! when P has full degree and P(0), Q(0) are not both zero.
//!
//! Long rows take the step in a *three-term* form. Once Q is lowered to degree m − 1, with q = qₘ₋₁,
//!
//! (P, Q) becomes (Q, (q₀q·P − (p₀q + pₘq₀·x)·Q)/x),
//!
//! which again cancels both ends. That is three products and one reduction instead of four and two.

use super::pair::{Column, Pair, Row};
use super::scale::Ledger;
use crate::error::Result;
use crate::modular::field::Live;
use crate::modular::lanes::{Multiplier, StepLanes};
use crate::work::Work;

/// When a run stops, apart from reaching degree 0.
#[derive(Clone, Copy)]
pub enum Until {
    /// At Q = 0.
    End,
    /// After exactly this many steps: shifts of a zero Q count too.
    Steps(usize),
}

impl Until {
    /// A bound on the number of steps from this degree.
    pub fn most(self, degree: usize) -> usize {
        if let Until::Steps(steps) = self { steps } else { 2 * degree }
    }
}

/// The multipliers of P and of Q in one new polynomial.
type Multipliers<V> = [Multiplier<V>; 2];

/// Replaces (p, q) by the two combinations; or with only one, q by that.
#[inline(always)]
fn combine<L: StepLanes>(
    lanes: L,
    [p, q]: &mut [Row<L::Word>; 2],
    len: usize,
    for_p: Option<Multipliers<L::V>>,
    [a, b]: Multipliers<L::V>,
) {
    let len = len.next_multiple_of(L::LANES);
    let p_vectors = p.as_mut()[..len].chunks_exact_mut(L::LANES);
    let vectors = p_vectors.zip(q.as_mut()[..len].chunks_exact_mut(L::LANES));
    if let Some([c, d]) = for_p {
        for (p, q) in vectors {
            let (x, y) = (lanes.load(p), lanes.load(q));
            lanes.store(p, lanes.mul2(x, c, y, d));
            lanes.store(q, lanes.mul2(x, a, y, b));
        }
    } else {
        for (p, q) in vectors {
            lanes.store(q, lanes.mul2(lanes.load(p), a, lanes.load(q), b));
        }
    }
}

/// Replaces (p, q) by q and a·p + b·q/x + c·q.
#[inline(always)]
fn recur<L: StepLanes>(
    lanes: L,
    rows: &mut [Row<L::Word>; 2],
    len: usize,
    width: usize,
    factors: [Multiplier<L::V>; 3],
) {
    let [p, q] = rows;
    let len = len.next_multiple_of(L::LANES);
    let q = &q.as_mut()[..len + width];
    lanes.mul3_rows(&mut p.as_mut()[..len], [&q[width..], &q[..len]], factors);
    rows.swap(0, 1);
}

/// A run in progress.
pub struct LaneStepper<'a, L: StepLanes, S> {
    pub lanes: L,
    pub live: &'a Live,
    pub pair: &'a mut Pair<L::Word>,
    pub columns: &'a mut [Column<L::Word>],
    pub ledger: S,
}

impl<L: StepLanes, S: Ledger<L>> LaneStepper<'_, L, S> {
    #[inline(always)]
    pub fn run(&mut self, until: Until, work: &Work) -> Result<()> {
        let mut left = if let Until::Steps(steps) = until { steps } else { usize::MAX };
        // In a small field, or for sparse input, Q often has a zero at an end. Streaks are then too short to pay.
        const SHORTEST_STREAK: usize = 4;
        const PAUSE: usize = 16;
        let mut plain_steps_due = 0;
        while left > 0 && self.pair.degree > 0 {
            if plain_steps_due == 0 && left > 2 && self.is_long() {
                // A plain step must come last: it sorts the rows by their powers of x.
                let taken = self.three_term_steps(left - 1, work)?;
                left -= taken;
                plain_steps_due = if taken < SHORTEST_STREAK { PAUSE } else { 1 };
            }
            let has_reduced = self.plain_step();
            left -= 1;
            plain_steps_due -= usize::from(plain_steps_due > 0);
            if !has_reduced && matches!(until, Until::End) && self.is_q_zero() {
                break;
            }
            work.tick(self.pair.degree * self.pair.width)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn is_long(&self) -> bool {
        let tracked = self.columns.first().map_or(0, |column| column.len * self.columns.len());
        self.pair.degree > 2 && self.pair.degree * self.pair.width + tracked >= L::THREE_TERMS_FROM * L::LANES
    }

    /// A coefficient of P (0) or Q (1).
    #[inline(always)]
    fn at(&self, side: usize, power: usize) -> L::V {
        let row = &self.pair.rows[side];
        self.lanes.coefficient(&row.words, row.start + power * self.pair.width, self.pair.width)
    }

    #[inline(always)]
    fn is_q_zero(&mut self) -> bool {
        let len = ((self.pair.degree + 1) * self.pair.width).next_multiple_of(L::LANES);
        for vector in self.pair.rows[1].as_mut()[..len].chunks_exact(L::LANES) {
            if !self.live.is_all(self.lanes.zeros(self.lanes.load(vector))) {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn combine_all(&mut self, for_p: Option<Multipliers<L::V>>, for_q: Multipliers<L::V>) {
        combine(self.lanes, &mut self.pair.rows, (self.pair.degree + 1) * self.pair.width, for_p, for_q);
        for column in self.columns.iter_mut() {
            combine(self.lanes, &mut column.rows, column.len, for_p, for_q);
        }
    }

    /// Whether it was a reduce.
    #[inline(always)]
    fn plain_step(&mut self) -> bool {
        let (lanes, width, degree) = (self.lanes, self.pair.width, self.pair.degree);
        let (p_low, p_high) = (self.at(0, 0), self.at(0, degree));
        let (q_low, q_high) = (self.at(1, 0), self.at(1, degree));
        let low = [lanes.multiplier(q_low), lanes.multiplier(lanes.neg(p_low))];
        let minus_delta = lanes.mul2(p_high, low[0], q_high, low[1]);
        let reduces = !self.live.vanishes(lanes.zeros(minus_delta));
        if reduces {
            self.combine_all(Some(low), [lanes.multiplier(q_high), lanes.multiplier(lanes.neg(p_high))]);
            self.pair.rows[0].start += width;
            self.pair.degree -= 1;
            self.ledger.reduce(lanes, minus_delta);
        } else {
            self.combine_all(None, low);
            let q = self.pair.rows[1].as_mut();
            q.copy_within(..degree * width, width);
            q[..width].fill(L::Word::default());
            self.ledger.shift(lanes, p_low, p_high);
        }
        for column in self.columns.iter_mut() {
            column.rows[1].start -= width;
            column.len += width;
        }
        reduces
    }

    /// Lowers Q, and takes up to `most` steps while its ends are nonzero. Returns their number.
    #[inline(always)]
    fn three_term_steps(&mut self, most: usize, work: &Work) -> Result<usize> {
        let (lanes, width) = (self.lanes, self.pair.width);
        let mut p_low = self.at(0, 0);
        let mut p_high = self.at(0, self.pair.degree);
        let q_high = self.at(1, self.pair.degree);
        self.combine_all(None, [lanes.multiplier(lanes.neg(q_high)), lanes.multiplier(p_high)]);
        self.ledger.begin_three_terms(lanes, p_high);
        let mut taken = 0;
        while taken < most && self.is_long() {
            let (q_low, q_high) = (self.at(1, 0), self.at(1, self.pair.degree - 1));
            let of_p = lanes.factor(q_low, q_high);
            if self.live.is_any(lanes.zeros(of_p.value)) {
                break;
            }
            let factors =
                [of_p, lanes.factor(lanes.neg(p_low), q_high), lanes.factor(lanes.neg(p_high), q_low)];
            self.pair.rows[0].start += width;
            recur(lanes, &mut self.pair.rows, self.pair.degree * width, width, factors);
            for column in self.columns.iter_mut() {
                column.rows[1].start -= width;
                column.len += width;
                recur(lanes, &mut column.rows, column.len, width, factors);
            }
            self.ledger.reduce(lanes, lanes.mul(q_low, lanes.multiplier(q_high)));
            self.pair.degree -= 1;
            (p_low, p_high) = (q_low, q_high);
            taken += 1;
            work.tick(self.pair.degree * width)?;
        }
        self.ledger.end_three_terms(lanes, p_high);
        Ok(taken)
    }
}
