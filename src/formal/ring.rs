//! Polynomials in the parameters, as coefficients for the step and for remainder sequences.

use crate::error::Result;
use crate::formal::gcd::common_divisor;
use crate::formal::poly::MPoly;
use crate::step::{Law, Normalization, Ring, lazard_power};
use crate::work::Work;

/// What a product or a quotient costs before its first term, in word operations.
pub const FIXED_COST: usize = 600;

#[derive(Clone)]
pub struct Polynomials {
    pub vars: usize,
}

impl Polynomials {
    pub fn new(vars: usize) -> Polynomials {
        Polynomials { vars }
    }
}

impl Ring for Polynomials {
    type Element = MPoly;

    fn zero(&self) -> MPoly {
        MPoly::zero(self.vars)
    }

    fn one(&self) -> MPoly {
        MPoly::one(self.vars)
    }

    fn is_zero(&self, a: &MPoly) -> bool {
        a.is_zero()
    }

    fn mul(&self, a: &MPoly, b: &MPoly, work: &Work) -> Result<MPoly> {
        if a.is_zero() || b.is_zero() {
            return Ok(self.zero());
        }
        work.tick(FIXED_COST)?;
        a.mul(b, work)
    }

    fn pow(&self, base: &MPoly, exponent: usize, work: &Work) -> Result<MPoly> {
        work.tick(FIXED_COST)?;
        base.pow(&exponent.into(), work)
    }

    /// A divisor of one term mostly divides the base itself, which leaves a plain power.
    fn scaled_power(&self, base: &MPoly, divisor: &MPoly, exponent: usize, work: &Work) -> Result<MPoly> {
        if exponent > 2
            && divisor.len() == 1
            && let Some(ratio) = base.quotient(divisor, work)?
        {
            return self.mul(&self.pow(&ratio, exponent, work)?, divisor, work);
        }
        lazard_power(self, base, divisor, exponent, work)
    }

    fn cross(&self, a: &MPoly, b: &MPoly, c: &MPoly, d: &MPoly, work: &Work) -> Result<MPoly> {
        let (left, right) = (self.mul(a, b, work)?, self.mul(c, d, work)?);
        if right.is_zero() { Ok(left) } else { left.sub(&right, work) }
    }

    fn divide(&self, a: &MPoly, divisor: &MPoly, work: &Work) -> Result<MPoly> {
        work.tick(if a.is_zero() { 0 } else { FIXED_COST })?;
        a.div_exact(divisor, work)
    }

    fn bytes(&self, a: &MPoly) -> f64 {
        a.bytes()
    }

    /// Only `Auto` comes here: the others need an order.
    fn divisor(
        &self,
        row: &[MPoly],
        _: Normalization,
        law: Law<MPoly>,
        work: &Work,
    ) -> Result<Option<MPoly>> {
        match law {
            Law::Divisor(known) => Ok(known.cloned()),
            Law::Content => common_divisor(row, work).map(Some),
        }
    }
}
