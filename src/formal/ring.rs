//! Polynomials in the parameters, as coefficients for the step and for remainder sequences.

use super::gcd::common_divisor;
use super::mpoly::MPoly;
use super::sum::{Sum, TERM_COST};
use crate::error::{Result, fail};
use crate::exact::QPoly;
use crate::integer::{Ratio, product_cost};
use crate::step::{Law, Normalization, Ring};
use crate::work::Work;

#[derive(Clone)]
pub struct Polynomials {
    pub vars: usize,
    /// The reading of [`Work::spent`] past which a product is refused, because another method is cheaper.
    pub deadline: usize,
}

impl Polynomials {
    pub fn new(vars: usize) -> Polynomials {
        Polynomials { vars, deadline: usize::MAX }
    }

    /// Adds a·b to `sum`, or subtracts it.
    pub(super) fn add_product(
        &self,
        sum: &mut Sum,
        a: &MPoly,
        b: &MPoly,
        negated: bool,
        work: &Work,
    ) -> Result<()> {
        if self.deadline < usize::MAX {
            let cost = (a.len() * b.len()).saturating_mul(TERM_COST + product_cost(a.bits(), b.bits()));
            if work.spent().saturating_add(cost) > self.deadline {
                fail!(Limit, "the sparse method is over its limit of work");
            }
        }
        if let Some(product) = a.by_exact_engine(b, QPoly::mul, work)? {
            return sum.add(&product, negated, work);
        }
        sum.add_product(a, b, negated, work)
    }
}

impl Ring for Polynomials {
    type Element = MPoly;

    fn zero(&self) -> MPoly {
        MPoly::zero(self.vars)
    }

    fn one(&self) -> MPoly {
        MPoly::constant(self.vars, Ratio::ONE)
    }

    fn is_zero(&self, a: &MPoly) -> bool {
        a.is_zero()
    }

    fn cross(&self, a: &MPoly, b: &MPoly, c: &MPoly, d: &MPoly, work: &Work) -> Result<MPoly> {
        let mut sum = Sum::new(self.vars);
        self.add_product(&mut sum, a, b, false, work)?;
        self.add_product(&mut sum, c, d, true, work)?;
        work.tick(4 * TERM_COST)?;
        sum.finish(work)
    }

    fn divide(&self, a: &MPoly, divisor: &MPoly, work: &Work) -> Result<MPoly> {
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
