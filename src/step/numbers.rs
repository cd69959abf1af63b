//! The step's coefficients when they are numbers: fractions, doubles and residues.

use super::ring::{Law, Normalization, Ring};
use crate::approx::Scalar;
use crate::error::{Result, fail};
use crate::integer::{Ratio, exponent, product_cost};
use crate::modular::word::{inverse_mod, mul_mod};
use crate::work::{Work, limits};
use std::marker::PhantomData;

/// The divisor of the paper's normalisations, for ordered numbers.
fn measure<E: Clone + PartialOrd>(
    row: &[E],
    how: Normalization,
    zero: E,
    abs: impl Fn(&E) -> E,
    add: impl Fn(E, E) -> E,
) -> Option<E> {
    let larger = |a: E, b: E| if b > a { b } else { a };
    let largest_magnitude = || row.iter().map(&abs).reduce(larger);
    match how {
        Normalization::Auto | Normalization::None => None,
        Normalization::Sum => row.iter().map(&abs).reduce(add),
        Normalization::Max => {
            row.iter().cloned().reduce(larger).filter(|max| *max != zero).or_else(largest_magnitude)
        }
        Normalization::MaxAbs => largest_magnitude(),
    }
}

#[derive(Clone)]
pub struct Rationals;

impl Ring for Rationals {
    type Element = Ratio;

    fn zero(&self) -> Ratio {
        Ratio::ZERO
    }

    fn one(&self) -> Ratio {
        Ratio::ONE
    }

    fn is_zero(&self, a: &Ratio) -> bool {
        a.is_zero()
    }

    fn cross(&self, a: &Ratio, b: &Ratio, c: &Ratio, d: &Ratio, work: &Work) -> Result<Ratio> {
        limits::check_bits((a.bits() + b.bits()).max(c.bits() + d.bits()) as f64)?;
        work.tick(a.product_cost(b) + c.product_cost(d))?;
        Ok(&(a * b) - &(c * d))
    }

    fn divide(&self, a: &Ratio, divisor: &Ratio, work: &Work) -> Result<Ratio> {
        work.tick(2 * product_cost(a.bits(), divisor.bits()))?;
        // A division is far cheaper than the gcd that would find the same.
        if a.is_integer() && divisor.is_integer() {
            let (quotient, remainder) = a.num().div_rem(divisor.num());
            if remainder.is_zero() {
                return Ok(Ratio::from(quotient));
            }
        }
        let reciprocal = divisor.recip();
        work.tick(a.product_cost(&reciprocal))?;
        Ok(a * &reciprocal)
    }

    fn bytes(&self, a: &Ratio) -> f64 {
        (size_of::<Ratio>() + a.bits() / 8) as f64
    }

    fn divisor(
        &self,
        row: &[Ratio],
        how: Normalization,
        law: Law<Ratio>,
        work: &Work,
    ) -> Result<Option<Ratio>> {
        match (how, law) {
            (Normalization::Auto, Law::Divisor(known)) => Ok(known.cloned()),
            (Normalization::Auto, Law::Content) => row
                .iter()
                .try_fold(Ratio::ZERO, |content, value| {
                    work.tick(8 * product_cost(content.bits(), value.bits())).map(|()| content.gcd(value))
                })
                .map(Some),
            _ => Ok(measure(row, how, Ratio::ZERO, Ratio::abs, |a, b| &a + &b)),
        }
    }
}

/// Doubles, where a difference counts as zero if its terms cancel within the tolerance.
#[derive(Clone)]
pub struct Doubles<S> {
    tolerance: f64,
    kind: PhantomData<S>,
}

impl<S> Doubles<S> {
    pub fn new(tolerance: f64) -> Doubles<S> {
        Doubles { tolerance, kind: PhantomData }
    }
}

fn in_range<S: Scalar>(value: S) -> Result<S> {
    if !value.is_finite() {
        fail!(
            Overflow,
            "the step overflows a double; choose another normalisation, or convert to exact values"
        );
    }
    Ok(value)
}

impl<S: Scalar> Ring for Doubles<S> {
    type Element = S;

    fn zero(&self) -> S {
        S::ZERO
    }

    fn one(&self) -> S {
        S::ONE
    }

    fn is_zero(&self, a: &S) -> bool {
        *a == S::ZERO
    }

    fn cross(&self, a: &S, b: &S, c: &S, d: &S, _: &Work) -> Result<S> {
        let (left, right) = (*a * *b, *c * *d);
        let difference = in_range(left - right)?;
        let cancels = difference.magnitude() <= self.tolerance * left.magnitude().min(right.magnitude());
        Ok(if cancels { S::ZERO } else { difference })
    }

    fn divide(&self, a: &S, divisor: &S, _: &Work) -> Result<S> {
        in_range(a.over(*divisor))
    }

    fn divisor(&self, row: &[S], how: Normalization, _: Law<S>, _: &Work) -> Result<Option<S>> {
        if how == Normalization::Auto {
            return Ok(self.headroom(row));
        }
        let ordered: Vec<f64> =
            row.iter().map(|value| if S::IS_REAL { value.re() } else { value.magnitude() }).collect();
        Ok(measure(&ordered, how, 0.0, |a| a.abs(), |a, b| a + b).map(S::real))
    }

    /// A power of two, so that dividing by it rounds nothing.
    fn headroom(&self, row: &[S]) -> Option<S> {
        let largest = row.iter().fold(0.0, |largest: f64, value| largest.max(value.largest_part()));
        (largest > 0.0).then(|| S::ONE.times_power_of_two(exponent(largest)))
    }
}

#[derive(Clone)]
pub struct Residues {
    pub prime: u64,
}

impl Ring for Residues {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn cross(&self, a: &u64, b: &u64, c: &u64, d: &u64, work: &Work) -> Result<u64> {
        work.tick(16)?;
        let (left, right) = (mul_mod(*a, *b, self.prime), mul_mod(*c, *d, self.prime));
        Ok(if left >= right { left - right } else { self.prime - (right - left) })
    }

    fn divide(&self, a: &u64, divisor: &u64, _: &Work) -> Result<u64> {
        Ok(mul_mod(*a, inverse_mod(*divisor, self.prime), self.prime))
    }

    /// Residues do not grow, and have no order to normalise by.
    fn divisor(&self, _: &[u64], _: Normalization, _: Law<u64>, _: &Work) -> Result<Option<u64>> {
        Ok(None)
    }
}
