//! Polynomials in parameters. They are no field, so a quotient may not exist.

use super::{Arithmetic, Cancelled, Domain, Gcd, OverIntegers, Polynomial, Stepping};
use crate::api::options::Options;
use crate::error::{Result, fail};
use crate::formal::{self, MPoly, Polynomials};
use crate::integer::{Int, Ratio};
use crate::work::Work;
use std::borrow::Cow;

pub fn not_numbers<T>() -> Result<T> {
    fail!(
        Domain,
        "the coefficients are formal, not numbers; give the parameters values with pgcd_poly_substitute"
    )
}

impl Polynomial for MPoly {
    fn domain(&self) -> Domain {
        Domain::Formal
    }

    fn len(&self) -> usize {
        if self.is_zero() { 0 } else { self.main_power(0) + 1 }
    }

    fn bytes(&self) -> usize {
        self.bytes() as usize
    }

    fn equals(&self, other: &MPoly) -> bool {
        let is_alike = |index: usize| {
            self.factors(index).eq(other.factors(index))
                && self.coefficient(index) == other.coefficient(index)
        };
        self.len() == other.len() && (0..self.len()).all(is_alike)
    }

    fn is_zero_at(&self, power: usize) -> bool {
        self.coefficient_of(0, power).is_zero()
    }

    fn number(&self, _: usize) -> Result<Ratio> {
        not_numbers()
    }

    fn text_len(&self) -> usize {
        self.mean_bits() / 3 + 2
    }

    fn zero(&self) -> MPoly {
        MPoly::constant(self.vars(), Ratio::ZERO)
    }

    fn one(&self) -> MPoly {
        MPoly::constant(self.vars(), Ratio::ONE)
    }

    fn leading(&self) -> MPoly {
        self.coefficient_of(0, self.main_power(0))
    }
}

impl Stepping for MPoly {
    type Ring = Polynomials;

    fn ring(&self, _: &Options) -> Polynomials {
        Polynomials::new(self.vars())
    }

    fn row(&self, work: &Work) -> Result<Vec<MPoly>> {
        self.row(0, work)
    }

    fn with_row(&self, row: &[MPoly], work: &Work) -> Result<MPoly> {
        MPoly::from_row(row, self.vars(), 0, work)
    }
}

impl Arithmetic for MPoly {
    fn add(&self, other: &MPoly, work: &Work) -> Result<MPoly> {
        self.add(other, work)
    }

    fn sub(&self, other: &MPoly, work: &Work) -> Result<MPoly> {
        self.sub(other, work)
    }

    fn mul(&self, other: &MPoly, work: &Work) -> Result<MPoly> {
        self.mul(other, work)
    }

    fn div_rem(&self, divisor: &MPoly, work: &Work) -> Result<[MPoly; 2]> {
        let Some(both) = self.div_rem(divisor, work)? else {
            fail!(
                Domain,
                "this quotient has parameters in its denominators; first multiply p by the leading coefficient of q to the power {}, or read p/q with pgcd_fraction_parse",
                self.main_power(0) - divisor.main_power(0) + 1
            );
        };
        Ok(both)
    }

    fn div_exact(&self, divisor: &MPoly, work: &Work) -> Result<MPoly> {
        self.div_exact(divisor, work)
    }

    fn quotient(&self, divisor: &MPoly, work: &Work) -> Result<Option<MPoly>> {
        self.quotient(divisor, work)
    }

    fn clearing_factor(&self, divisor: &MPoly, work: &Work) -> Result<MPoly> {
        let steps = Polynomial::len(self).saturating_sub(divisor.main_power(0));
        divisor.leading().pow(&Int::from(steps), work)
    }

    fn derivative(&self, work: &Work) -> Result<MPoly> {
        Ok(self.derivative(0, work))
    }

    fn value_at(&self, point: &MPoly, work: &Work) -> Result<MPoly> {
        self.substitute(0, point, work)
    }
}

impl Gcd for MPoly {
    fn normalized(&self, work: &Work) -> Result<MPoly> {
        formal::primitive_part(self, 0, work)
    }

    fn gcd_of_nonzero(&self, other: &MPoly, work: &Work) -> Result<MPoly> {
        formal::gcd(self, other, work)?.normalized(work)
    }

    fn resultant_of_nonzero(&self, other: &MPoly, work: &Work) -> Result<MPoly> {
        formal::resultant(self, other, work)
    }

    fn bezout_of_nonconstant(&self, other: &MPoly, work: &Work) -> Result<[MPoly; 3]> {
        formal::bezout(self, other, work)
    }

    fn in_lowest_terms(parts: [MPoly; 3], work: &Work) -> Result<[MPoly; 3]> {
        formal::in_lowest_terms(parts, work)
    }
}

impl OverIntegers for MPoly {
    #[inline(always)]
    fn content(&self, work: &Work) -> Result<Ratio> {
        self.content(work)
    }

    #[inline(always)]
    fn times_number(self, factor: &Ratio) -> MPoly {
        self.scaled(factor)
    }

    fn primitive_gcd(&self, other: &MPoly, work: &Work) -> Result<MPoly> {
        match (self.is_zero(), other.is_zero()) {
            (true, true) => Ok(self.clone()),
            (false, true) => self.clone().primitive(work),
            (true, false) => other.clone().primitive(work),
            (false, false) => formal::gcd(self, other, work),
        }
    }

    fn primitive_cancel(&self, other: &MPoly, work: &Work) -> Result<Cancelled<MPoly>> {
        let (gcd, cofactors) = formal::cancel(self, other, work)?;
        Ok((gcd, cofactors.map(Cow::into_owned)))
    }
}
