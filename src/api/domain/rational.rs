//! Fractions of any size.

use super::{Arithmetic, Cancelled, Domain, Gcd, OverIntegers, Polynomial, Stepping, with_gcd_times};
use crate::api::options::Options;
use crate::error::Result;
use crate::exact::QPoly;
use crate::integer::Ratio;
use crate::step::Rationals;
use crate::work::Work;

impl Polynomial for QPoly {
    fn domain(&self) -> Domain {
        Domain::Rational
    }

    fn len(&self) -> usize {
        self.len()
    }

    fn bytes(&self) -> usize {
        self.bytes()
    }

    fn equals(&self, other: &QPoly) -> bool {
        self == other
    }

    fn is_zero_at(&self, power: usize) -> bool {
        self.is_zero_at(power)
    }

    fn number(&self, power: usize) -> Result<Ratio> {
        Ok(self.coefficient(power))
    }

    fn text_len(&self) -> usize {
        self.mean_bits() / 3 + 2
    }

    fn zero(&self) -> QPoly {
        QPoly::constant(Ratio::ZERO)
    }

    fn one(&self) -> QPoly {
        QPoly::constant(Ratio::ONE)
    }

    fn leading(&self) -> QPoly {
        QPoly::constant(self.coefficient(self.len() - 1))
    }
}

impl Stepping for QPoly {
    type Ring = Rationals;

    fn ring(&self, _: &Options) -> Rationals {
        Rationals
    }

    fn row(&self, work: &Work) -> Result<Vec<Ratio>> {
        self.coefficients(work)
    }

    fn with_row(&self, row: &[Ratio], work: &Work) -> Result<QPoly> {
        QPoly::from_ratios(row, work)
    }
}

impl Arithmetic for QPoly {
    #[inline(always)]
    fn add(&self, other: &QPoly, work: &Work) -> Result<QPoly> {
        self.add(other, work)
    }

    #[inline(always)]
    fn sub(&self, other: &QPoly, work: &Work) -> Result<QPoly> {
        self.sub(other, work)
    }

    #[inline(always)]
    fn mul(&self, other: &QPoly, work: &Work) -> Result<QPoly> {
        self.mul(other, work)
    }

    #[inline(always)]
    fn div_rem(&self, divisor: &QPoly, work: &Work) -> Result<[QPoly; 2]> {
        self.div_rem(divisor, work)
    }

    fn div_exact(&self, divisor: &QPoly, work: &Work) -> Result<QPoly> {
        self.div_exact(divisor, work)
    }

    fn quotient(&self, divisor: &QPoly, work: &Work) -> Result<Option<QPoly>> {
        self.quotient(divisor, work)
    }

    #[inline(always)]
    fn derivative(&self, work: &Work) -> Result<QPoly> {
        self.derivative(work)
    }

    #[inline(always)]
    fn value_at(&self, point: &QPoly, work: &Work) -> Result<QPoly> {
        self.value_at(&point.coefficient(0), work).map(QPoly::constant)
    }
}

impl Gcd for QPoly {
    fn gcd_of_nonzero(&self, other: &QPoly, work: &Work) -> Result<QPoly> {
        self.gcd(other, work)
    }

    fn cancel(&self, other: &QPoly, work: &Work) -> Result<Cancelled<QPoly>> {
        let primitive = self.primitive_cancel(other, work)?;
        let leading = primitive.0.coefficient(primitive.0.len() - 1);
        Ok(with_gcd_times(&leading.recip(), primitive))
    }

    fn resultant_of_nonzero(&self, other: &QPoly, work: &Work) -> Result<QPoly> {
        self.resultant(other, work).map(QPoly::constant)
    }

    fn bezout_of_nonconstant(&self, other: &QPoly, work: &Work) -> Result<[QPoly; 3]> {
        self.bezout(other, work).map(|[s, t]| [s, t, self.one()])
    }
}

impl OverIntegers for QPoly {
    #[inline(always)]
    fn content(&self, work: &Work) -> Result<Ratio> {
        self.content(work)
    }

    #[inline(always)]
    fn times_number(self, factor: &Ratio) -> QPoly {
        self.times_number(factor)
    }

    fn primitive_gcd(&self, other: &QPoly, work: &Work) -> Result<QPoly> {
        match (self.len(), other.len()) {
            (0, 0) => Ok(self.clone()),
            (_, 0) => self.primitive(work),
            (0, _) => other.primitive(work),
            _ => self.primitive_gcd(other, work),
        }
    }

    fn primitive_cancel(&self, other: &QPoly, work: &Work) -> Result<Cancelled<QPoly>> {
        Ok(self.cancel(other, work)?.unwrap_or_else(|| (self.one(), [self.clone(), other.clone()])))
    }
}
