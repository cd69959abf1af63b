//! The paper's step modulo primes: the kernel that every exact result runs on.
//!
//! It differs from `crate::step` in one sign: a shift gives x·(q₀P − p₀Q), so that it shares its
//! multipliers with the reduce and leaves the resultant's sign alone. A pair is admissible here
//! when P has full degree and P(0), Q(0) are not both zero.

use crate::error::Result;
use crate::modular::field::Field;
use crate::modular::field::linear::is_null;
use crate::modular::lanes::{Lanes, MAX_LANES, Multiplier, Scalar, with_lanes};
use crate::modular::lanes::{PADDING, zeroed};
use crate::work::Work;

/// Two padded polynomials of one formal degree. A reduce divides P by x by moving its start.
pub struct Pair {
    p: Vec<u64>,
    q: Vec<u64>,
    start: usize,
    width: usize,
    pub degree: usize,
}

impl Pair {
    /// `q` is no longer than `p`.
    pub fn new(field: &Field, mut p: Vec<u64>, mut q: Vec<u64>) -> Pair {
        let (degree, padded) = (field.len(&p) - 1, p.len() + PADDING);
        p.resize(padded, 0);
        q.resize(padded, 0);
        Pair { p, q, start: 0, width: field.width(), degree }
    }

    pub fn rows(&self) -> [&[u64]; 2] {
        let words = (self.degree + 1) * self.width;
        [&self.p[self.start..][..words], &self.q[..words]]
    }

    pub fn into_p(mut self) -> Vec<u64> {
        self.p.truncate(self.start + (self.degree + 1) * self.width);
        self.p.drain(..self.start);
        self.p
    }
}

/// What one input contributes to x^k·P and to x^k·Q, after k reduces.
pub struct Column {
    in_p: Vec<u64>,
    /// Every step multiplies this by x, by moving its start down.
    in_q: Vec<u64>,
    start: usize,
    words: usize,
}

impl Column {
    /// For the input P (0) or Q (1), with room for this many steps.
    pub fn new(field: &Field, input: usize, steps: usize) -> Column {
        let (words, start) = (field.width(), steps * field.width());
        let [mut in_p, mut in_q] = [(); 2].map(|()| zeroed(start + PADDING));
        let unit = if input == 0 { &mut in_p[..words] } else { &mut in_q[start..start + words] };
        unit.copy_from_slice(&field.element(1)[..words]);
        Column { in_p, in_q, start, words }
    }

    pub fn into_entries(mut self) -> [Vec<u64>; 2] {
        self.in_p.truncate(self.words);
        self.in_q.truncate(self.start + self.words);
        self.in_q.drain(..self.start);
        [self.in_p, self.in_q]
    }
}

/// The first pair's resultant over the current pair's, as a fraction.
///
/// A reduce at degree m divides by (−1)^(m+1)·(−Δ)^(m−2), and a shift by p₀^(m+1)/pₘ. Each base joins
/// a running product, which every reduce down to degree 3 multiplies in: m − 2 times in all.
pub struct Scale {
    numerator: Scalar,
    denominator: Scalar,
    running: Scalar,
    negative: bool,
    /// The true formal degree, which a window on the pair does not know.
    degree: usize,
}

impl Scale {
    /// Starts from a tight fraction.
    pub fn new(
        field: &Field,
        numerator: Scalar,
        denominator: Scalar,
        negative: bool,
        degree: usize,
    ) -> Scale {
        Scale { numerator, denominator, running: field.element(1), negative, degree }
    }

    pub fn fraction(&self, field: &Field) -> [Scalar; 2] {
        [if self.negative { field.negative(&self.numerator) } else { self.numerator }, self.denominator]
    }

    /// The value and 1/other, for one inversion.
    pub fn value_and_inverse(&self, field: &Field, other: &Scalar) -> (Scalar, Scalar) {
        let inverse = field.inverse(&field.times(&self.denominator, other));
        let value = field.times(&field.times(&inverse, other), &self.numerator);
        (if self.negative { field.negative(&value) } else { value }, field.times(&inverse, &self.denominator))
    }

    #[inline(always)]
    fn reduce<L: Lanes>(&mut self, lanes: L, minus_delta: L::V) {
        match self.degree {
            1 => _ = multiply(lanes, &mut self.numerator, lanes.tighten(minus_delta)),
            2 => {}
            _ => {
                let running = multiply(lanes, &mut self.running, lanes.tighten(minus_delta));
                multiply(lanes, &mut self.denominator, running);
            }
        }
        self.negative ^= self.degree.is_multiple_of(2);
        self.degree -= 1;
    }

    #[inline(always)]
    fn shift<L: Lanes>(&mut self, lanes: L, p_low: L::V, p_high: L::V) {
        let p_low = lanes.tighten(p_low);
        multiply(lanes, &mut self.running, p_low);
        multiply(lanes, &mut self.denominator, lanes.product(lanes.product(p_low, p_low), p_low));
        multiply(lanes, &mut self.numerator, lanes.tighten(p_high));
    }
}

/// Tight to tight.
#[inline(always)]
fn multiply<L: Lanes>(lanes: L, scalar: &mut Scalar, factor: L::V) -> L::V {
    let product = lanes.product(lanes.load(scalar), factor);
    lanes.store(scalar, product);
    product
}

/// What a run records beside the pair.
#[derive(Default)]
pub struct Trace<'a> {
    pub scale: Option<&'a mut Scale>,
    pub columns: &'a mut [Column],
}

/// When a run stops, apart from reaching degree 0.
#[derive(Clone, Copy)]
pub enum Until {
    /// At Q = 0.
    End,
    /// After exactly this many steps: shifts of a zero Q count too.
    Steps(usize),
}

/// The multipliers of P and of Q in one new polynomial.
type Combination<V> = [Multiplier<V>; 2];

/// Replaces (p, q) by the two combinations; or for a shift, q by the first.
#[inline(always)]
fn combine<L: Lanes>(
    lanes: L,
    p: &mut [u64],
    q: &mut [u64],
    words: usize,
    low: Combination<L::V>,
    high: Option<Combination<L::V>>,
) {
    let words = words.next_multiple_of(L::LANES);
    let vectors = p[..words].chunks_exact_mut(L::LANES).zip(q[..words].chunks_exact_mut(L::LANES));
    if let Some(high) = high {
        for (p, q) in vectors {
            let (x, y) = (lanes.load(p), lanes.load(q));
            lanes.store(p, lanes.mul2(x, low[0], y, low[1]));
            lanes.store(q, lanes.mul2(x, high[0], y, high[1]));
        }
    } else {
        for (p, q) in vectors {
            lanes.store(q, lanes.mul2(lanes.load(p), low[0], lanes.load(q), low[1]));
        }
    }
}

#[inline(always)]
fn run<L: Lanes>(
    lanes: L,
    field: &Field,
    pair: &mut Pair,
    until: Until,
    trace: &mut Trace,
    work: &Work,
) -> Result<()> {
    let width = pair.width;
    let steps = if let Until::Steps(steps) = until { steps } else { usize::MAX };
    for _ in 0..steps {
        if pair.degree == 0 {
            break;
        }
        let (p, q, top) = (&mut pair.p[pair.start..], &mut pair.q[..], pair.degree * width);
        let (p_low, p_high) = (lanes.coefficient(p, 0, width), lanes.coefficient(p, top, width));
        let (q_low, q_high) = (lanes.coefficient(q, 0, width), lanes.coefficient(q, top, width));
        let low = [lanes.multiplier(q_low), lanes.multiplier(lanes.neg(p_low))];
        let minus_delta = lanes.mul2(p_high, low[0], q_high, low[1]);
        let high = match field.vanishes(lanes.zeros(minus_delta)) {
            true => None,
            false => Some([lanes.multiplier(q_high), lanes.multiplier(lanes.neg(p_high))]),
        };

        combine(lanes, p, q, top + width, low, high);
        for column in trace.columns.iter_mut() {
            combine(lanes, &mut column.in_p, &mut column.in_q[column.start..], column.words, low, high);
            column.start -= width;
            column.words += width;
        }
        if high.is_some() {
            pair.start += width;
            pair.degree -= 1;
            if let Some(scale) = &mut trace.scale {
                scale.reduce(lanes, minus_delta);
            }
        } else {
            q.copy_within(..top, width);
            q[..width].fill(0);
            if let Some(scale) = &mut trace.scale {
                scale.shift(lanes, p_low, p_high);
            }
            if matches!(until, Until::End) && is_null(lanes, field, &q[..top + width]) {
                break;
            }
        }
        work.tick(top)?;
    }
    Ok(())
}

impl Field {
    /// Steps the pair, one step at a time.
    pub fn step(&self, pair: &mut Pair, until: Until, trace: &mut Trace, work: &Work) -> Result<()> {
        with_lanes!(&self.moduli, |lanes| run(lanes, self, pair, until, trace, work))
    }
}
