//! How the resultant changes along a run.

use crate::modular::field::Field;
use crate::modular::lanes::{Lanes, PerLane, StepLanes};

/// The first pair's resultant over the current pair's, as a fraction.
///
/// A reduce at degree m divides by (−1)^(m+1)·(−Δ)^(m−2), and a shift by p₀^(m+1)/pₘ. Each base joins
/// a running product, which every reduce down to degree 3 multiplies in: m − 2 times in all.
///
/// Lowering Q multiplies by pₘ^m. A three-term step is a reduce with −Δ = q₀qₘ₋₁, but for a factor
/// qₘ₋₁/pₘ; over a streak of them these factors telescope.
pub struct Scale {
    numerator: PerLane,
    denominator: PerLane,
    running: PerLane,
    negative: bool,
    /// The true formal degree, which a window on the pair does not know.
    degree: usize,
}

impl Scale {
    /// Starts from a tight fraction.
    pub fn new(
        field: &Field,
        numerator: PerLane,
        denominator: PerLane,
        negative: bool,
        degree: usize,
    ) -> Scale {
        Scale { numerator, denominator, running: field.element(1), negative, degree }
    }

    pub fn fraction(&self, field: &Field) -> [PerLane; 2] {
        [if self.negative { field.negative(&self.numerator) } else { self.numerator }, self.denominator]
    }

    /// The value and 1/other, for one inversion.
    pub fn value_and_inverse(&self, field: &Field, other: &PerLane) -> (PerLane, PerLane) {
        let inverse = field.inverse(&field.times(&self.denominator, other));
        let value = field.times(&field.times(&inverse, other), &self.numerator);
        (if self.negative { field.negative(&value) } else { value }, field.times(&inverse, &self.denominator))
    }
}

/// What a run tells of each change of the pair. All values are loose.
pub trait Ledger<L: StepLanes> {
    #[inline(always)]
    fn reduce(&mut self, _: L, _minus_delta: L::V) {}
    #[inline(always)]
    fn shift(&mut self, _: L, _p_low: L::V, _p_high: L::V) {}
    /// Q was multiplied by `p_high`, and three-term steps follow.
    #[inline(always)]
    fn begin_three_terms(&mut self, _: L, _p_high: L::V) {}
    /// They ended on a P with this top coefficient.
    #[inline(always)]
    fn end_three_terms(&mut self, _: L, _p_high: L::V) {}
}

impl<L: StepLanes> Ledger<L> for () {}

impl<L: Lanes> Ledger<L> for Option<&mut Scale> {
    #[inline(always)]
    fn reduce(&mut self, lanes: L, minus_delta: L::V) {
        let Some(scale) = self else { return };
        match scale.degree {
            1 => _ = multiply(lanes, &mut scale.numerator, lanes.tighten(minus_delta)),
            2 => {}
            _ => {
                let running = multiply(lanes, &mut scale.running, lanes.tighten(minus_delta));
                multiply(lanes, &mut scale.denominator, running);
            }
        }
        scale.negative ^= scale.degree.is_multiple_of(2);
        scale.degree -= 1;
    }

    #[inline(always)]
    fn shift(&mut self, lanes: L, p_low: L::V, p_high: L::V) {
        let Some(scale) = self else { return };
        let p_low = lanes.tighten(p_low);
        multiply(lanes, &mut scale.running, p_low);
        multiply(lanes, &mut scale.denominator, lanes.product(lanes.product(p_low, p_low), p_low));
        multiply(lanes, &mut scale.numerator, lanes.tighten(p_high));
    }

    #[inline(always)]
    fn begin_three_terms(&mut self, lanes: L, p_high: L::V) {
        let Some(scale) = self else { return };
        multiply(lanes, &mut scale.running, lanes.tighten(p_high));
        multiply(lanes, &mut scale.denominator, lanes.tighten(p_high));
    }

    #[inline(always)]
    fn end_three_terms(&mut self, lanes: L, p_high: L::V) {
        let Some(scale) = self else { return };
        multiply(lanes, &mut scale.denominator, lanes.tighten(p_high));
    }
}

/// Tight to tight.
#[inline(always)]
fn multiply<L: Lanes>(lanes: L, scalar: &mut PerLane, factor: L::V) -> L::V {
    let product = lanes.product(lanes.load(scalar), factor);
    lanes.store(scalar, product);
    product
}
