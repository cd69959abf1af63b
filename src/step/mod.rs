//! Nardone and Sonnino's step, written once over any ring of coefficients.
//!
//! P. Nardone and G. Sonnino, "Simple algorithm for GCD of polynomials".
//!
//! With P and Q of formal degree m, and Δ = qₘp₀ − pₘq₀:
//!
//! | case  | kind   | new pair                                            |
//! |-------|--------|-----------------------------------------------------|
//! | Δ ≠ 0 | reduce | (q₀P − p₀Q)/x and qₘP − pₘQ, of formal degree m − 1 |
//! | Δ = 0 | shift  | P and x·(p₀Q − q₀P), of formal degree m             |

mod gaussian;
mod integers;
mod numbers;
mod ring;

pub use gaussian::Gaussians;
pub use integers::IntegerPair;
pub use numbers::{Doubles, Rationals, Residues};
pub use ring::{Law, Normalization, Ring, lazard_power};

use crate::error::{Result, fail};
use crate::work::Work;

/// A step may double the pair. Its products before division, the old pair, the copies that callers
/// read and their text must all fit beside it.
const MEMORY_PER_PAIR: f64 = 32.0;

/// What a step did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepKind {
    /// Δ was not zero: both degrees fell by one.
    Reduce,
    /// Δ was zero: Q was replaced, at the same degree.
    Shift,
}

/// One polynomial of the pair. If tracked, `weights[0]·p + weights[1]·q = x^power·row`.
#[derive(Clone)]
pub struct Line<E> {
    pub row: Vec<E>,
    pub weights: [Vec<E>; 2],
}

#[derive(Clone)]
pub struct Stepper<R: Ring> {
    pub ring: R,
    pub pair: [Line<R::Element>; 2],
    pub power: usize,
    pub steps: usize,
    pub last: Option<StepKind>,
    normalization: Normalization,
    /// Q(0) after the last two steps, until there is a shift.
    pivots: Option<[Option<R::Element>; 2]>,
}

impl<R: Ring> Stepper<R> {
    /// Brings trimmed p and q to an admissible pair: P of the higher degree, with P(0) ≠ 0.
    pub fn new(
        ring: R,
        inputs: [Vec<R::Element>; 2],
        normalization: Normalization,
        tracked: bool,
    ) -> Stepper<R> {
        let mut zeros = inputs.each_ref().map(|row| row.iter().take_while(|c| ring.is_zero(c)).count());
        if (zeros[0] == 0 && inputs[0].len() >= inputs[1].len()) || inputs.iter().any(Vec::is_empty) {
            zeros = [0, 0];
        }
        let (power, [p, q]) = (zeros[0].max(zeros[1]), inputs);
        let mut pair = [(0, p), (1, q)].map(|(input, mut row)| {
            let mut weights = [Vec::new(), Vec::new()];
            if tracked {
                weights[input] = vec![ring.zero(); power - zeros[input]];
                weights[input].push(ring.one());
            }
            row.drain(..zeros[input]);
            Line { row, weights }
        });
        if pair[0].row.len() < pair[1].row.len() {
            pair.swap(0, 1);
        }
        pair[1].row.resize(pair[0].row.len(), ring.zero());
        Stepper { ring, pair, power, steps: 0, last: None, normalization, pivots: Some([None, None]) }
    }

    /// At degree 0 the inputs are coprime; at Q = 0, P is their gcd. Both up to a power of x.
    pub fn is_done(&self) -> bool {
        self.pair[0].row.len() <= 1 || self.is_null(&self.pair[1].row)
    }

    pub fn delta(&self, work: &Work) -> Result<R::Element> {
        self.delta_of(&self.pair, work)
    }

    pub fn delta_of(&self, [p, q]: &[Line<R::Element>; 2], work: &Work) -> Result<R::Element> {
        let Some(m) = p.row.len().checked_sub(1) else { return Ok(self.ring.zero()) };
        self.ring.cross(&q.row[m], &p.row[0], &p.row[m], &q.row[0], work)
    }

    /// Takes one step, unless the run is done. After an error nothing has changed.
    pub fn step(&mut self, work: &Work) -> Result<Option<StepKind>> {
        if self.is_done() {
            return Ok(None);
        }
        let entries = self.pair.iter().flat_map(|line| line.weights.iter().chain([&line.row]).flatten());
        work.reserve(MEMORY_PER_PAIR * entries.map(|c| self.ring.bytes(c)).sum::<f64>())?;
        let scaled = self.with_headroom(work)?;
        let pair @ [p, q] = scaled.as_ref().unwrap_or(&self.pair);
        let m = p.row.len() - 1;
        let (p_low, p_high, q_low, q_high) = (&p.row[0], &p.row[m], &q.row[0], &q.row[m]);

        // A step keeps the gcd only if it can be undone, which takes a division by Δ or by the ends of P.
        let delta = self.delta_of(pair, work)?;
        self.ring.check_not_zero_divisor(&delta, work)?;
        let kind = if self.ring.is_zero(&delta) {
            self.ring.check_not_zero_divisor(p_low, work)?;
            self.ring.check_not_zero_divisor(p_high, work)?;
            self.check_no_underflow([p_low, p_high, q_low, q_high], work)?;
            let mut new_q = self.combine(p_low, q, q_low, p, work)?;
            // Its top coefficient is Δ.
            new_q.row.pop();
            new_q.row.insert(0, self.ring.zero());
            self.pair[1] = self.normalized(self.weights_times_x(new_q), Law::Content, work)?;
            self.pivots = None;
            StepKind::Shift
        } else {
            self.pair = self.reduced(pair, work)?;
            self.pivots = self.pivots.take().map(|[_, newer]| [newer, Some(self.pair[1].row[0].clone())]);
            self.power += 1;
            StepKind::Reduce
        };
        (self.steps, self.last) = (self.steps + 1, Some(kind));
        Ok(self.last)
    }

    fn reduced(&self, [p, q]: &[Line<R::Element>; 2], work: &Work) -> Result<[Line<R::Element>; 2]> {
        let m = p.row.len() - 1;
        let mut new_p = self.combine(&q.row[0], p, &p.row[0], q, work)?;
        let mut new_q = self.combine(&q.row[m], p, &p.row[m], q, work)?;
        new_p.row.remove(0);
        new_q.row.pop();
        let law = || self.pivots.as_ref().map_or(Law::Content, |[older, _]| Law::Divisor(older.as_ref()));
        Ok([self.normalized(new_p, law(), work)?, self.normalized(self.weights_times_x(new_q), law(), work)?])
    }

    fn is_null(&self, row: &[R::Element]) -> bool {
        row.iter().all(|c| self.ring.is_zero(c))
    }

    /// Δ = 0 must be true cancellation. In doubles its products may instead have underflowed.
    fn check_no_underflow(
        &self,
        [p_low, p_high, q_low, q_high]: [&R::Element; 4],
        work: &Work,
    ) -> Result<()> {
        let is_zero = |c: &R::Element| self.ring.is_zero(c);
        let lost = |a, b| Ok(!is_zero(a) && !is_zero(b) && is_zero(&self.ring.mul(a, b, work)?));
        if is_zero(p_low)
            || is_zero(p_high)
            || lost(q_high, p_low)?
            || lost(p_high, q_low)?
            || lost(p_low, p_low)?
        {
            fail!(
                Overflow,
                "the step underflows a double; choose another normalisation, or convert to exact values"
            );
        }
        Ok(())
    }

    /// a·first − b·second.
    fn combine(
        &self,
        a: &R::Element,
        first: &Line<R::Element>,
        b: &R::Element,
        second: &Line<R::Element>,
        work: &Work,
    ) -> Result<Line<R::Element>> {
        let zero = self.ring.zero();
        let rows = |first: &[R::Element], second: &[R::Element]| -> Result<Vec<R::Element>> {
            let mut bytes = 0.0;
            let entry = |k| {
                let entry = self.ring.cross(
                    a,
                    first.get(k).unwrap_or(&zero),
                    b,
                    second.get(k).unwrap_or(&zero),
                    work,
                )?;
                // One huge multiplier can swell a row of small numbers far beyond twice its size.
                bytes += self.ring.bytes(&entry);
                work.reserve(MEMORY_PER_PAIR / 4.0 * bytes).map(|()| entry)
            };
            (0..first.len().max(second.len())).map(entry).collect()
        };
        let weights =
            [rows(&first.weights[0], &second.weights[0])?, rows(&first.weights[1], &second.weights[1])?];
        Ok(Line { row: rows(&first.row, &second.row)?, weights })
    }

    fn weights_times_x(&self, mut line: Line<R::Element>) -> Line<R::Element> {
        line.weights
            .iter_mut()
            .filter(|weight| !weight.is_empty())
            .for_each(|weight| weight.insert(0, self.ring.zero()));
        line
    }

    fn normalized(
        &self,
        line: Line<R::Element>,
        law: Law<R::Element>,
        work: &Work,
    ) -> Result<Line<R::Element>> {
        if self.normalization == Normalization::None || self.is_null(&line.row) {
            return Ok(line);
        }
        let divisor = self.ring.divisor(&line.row, self.normalization, law, work)?;
        self.divided(line, divisor, work)
    }

    /// The pair scaled so that its products stay in range, where the ring and the normalisation ask for it.
    fn with_headroom(&self, work: &Work) -> Result<Option<[Line<R::Element>; 2]>> {
        let [p, q] = self.pair.each_ref().map(|line| self.ring.headroom(&line.row));
        if self.normalization == Normalization::None || p.is_none() {
            return Ok(None);
        }
        Ok(Some([self.divided(self.pair[0].clone(), p, work)?, self.divided(self.pair[1].clone(), q, work)?]))
    }

    fn divided(
        &self,
        mut line: Line<R::Element>,
        divisor: Option<R::Element>,
        work: &Work,
    ) -> Result<Line<R::Element>> {
        if let Some(divisor) = divisor {
            for c in line.weights.iter_mut().chain([&mut line.row]).flatten() {
                *c = self.ring.divide(c, &divisor, work)?;
            }
        }
        Ok(line)
    }
}
