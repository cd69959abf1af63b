//! Division over Q(i). The divisor's conjugate makes it one over Q, but of twice the degree and the size. So that
//! races long division, whose cost follows the terms of the quotient.

use super::GaussPoly;
use super::images::Integral;
use crate::error::{Result, known_quotient};
use crate::exact::QPoly;
use crate::integer::{Gaussian, Ratio};
use crate::step::{Gaussians, Ring};
use crate::work::{Work, trace};
use std::collections::BTreeMap;

impl GaussPoly {
    /// The same fraction with a real denominator.
    fn over_real(&self, divisor: &GaussPoly, work: &Work) -> Result<(GaussPoly, QPoly)> {
        let GaussPoly { re, im } = divisor;
        if im.len() == 0 {
            return Ok((self.clone(), re.clone()));
        }
        let conjugate = GaussPoly { re: re.clone(), im: im.scaled(&Ratio::from(-1_i64)) };
        Ok((self.mul(&conjugate, work)?, re.mul(re, work)?.add(&im.mul(im, work)?, work)?))
    }

    fn long_division(&self, divisor: &GaussPoly, work: &Work) -> Result<[GaussPoly; 2]> {
        trace::method("long division over Q(i)");
        if self.len() < divisor.len() {
            return Ok([GaussPoly::constant(Gaussians.zero()), self.clone()]);
        }
        let (dividend, divisor) = (Integral::new(self, work)?, Integral::new(divisor, work)?);
        let mut lower = divisor.terms(work)?;
        let (degree, leading) = lower.pop().expect("the divisor is not zero");
        let mut rest: BTreeMap<usize, Gaussian> = dividend.terms(work)?.into_iter().collect();
        let mut quotient = BTreeMap::new();
        let mut quotient_bytes = 0.0;
        while let Some(top) = rest.last_entry().filter(|top| *top.key() >= degree) {
            let (power, value) = top.remove_entry();
            if value.is_zero() {
                continue;
            }
            let head = Gaussians.divide(&value, &leading, work)?;
            quotient_bytes += Gaussians.bytes(&head);
            work.reserve(3.0 * quotient_bytes + lower.len() as f64 * Gaussians.bytes(&value))?;
            for (below, part) in &lower {
                let entry = rest.entry(power - degree + below).or_insert_with(|| Gaussians.zero());
                Gaussians.eliminate(entry, [&Gaussians.one(), &head], part, work)?;
            }
            quotient.insert(power - degree, head);
        }
        let poly = |terms: &BTreeMap<usize, Gaussian>, scale: &Ratio| {
            let unscaled = GaussPoly::from_terms(terms.iter().map(|(&power, value)| (power, value)), work)?;
            unscaled.map(|part| Ok(part.scaled(scale)))
        };
        Ok([poly(&quotient, &(&dividend.scale / &divisor.scale))?, poly(&rest, &dividend.scale)?])
    }

    /// The quotient by a nonzero divisor, if it leaves no remainder.
    pub fn quotient(&self, divisor: &GaussPoly, work: &Work) -> Result<Option<GaussPoly>> {
        let by_conjugate = |work: &Work| {
            let (dividend, divisor) = self.over_real(divisor, work)?;
            let Some(re) = dividend.re.quotient(&divisor, work)? else { return Ok(None) };
            Ok(dividend.im.quotient(&divisor, work)?.map(|im| GaussPoly { re, im }))
        };
        let by_terms = |work: &Work| {
            let [quotient, remainder] = self.long_division(divisor, work)?;
            Ok((remainder.len() == 0).then_some(quotient))
        };
        work.race(by_conjugate, by_terms)
    }

    /// The quotient by a known nonzero divisor.
    pub fn div_exact(&self, divisor: &GaussPoly, work: &Work) -> Result<GaussPoly> {
        known_quotient(self.quotient(divisor, work)?)
    }

    /// The quotient and the remainder by a nonzero divisor.
    pub fn div_rem(&self, divisor: &GaussPoly, work: &Work) -> Result<[GaussPoly; 2]> {
        let by_conjugate = |work: &Work| {
            // The quotient depends on only as many of the divisor's highest terms as it has itself.
            let unused = (2 * divisor.len()).saturating_sub(self.len() + 1).min(divisor.len() - 1);
            let top = |poly: &GaussPoly| poly.map(|part| Ok(part.over_power(unused)));
            let (dividend, real) = top(self)?.over_real(&top(divisor)?, work)?;
            let quotient = dividend.map(|part| part.div_rem(&real, work).map(|[quotient, _]| quotient))?;
            let remainder = self.sub(&quotient.mul(divisor, work)?, work)?;
            Ok([quotient, remainder])
        };
        work.race(by_conjugate, |work| self.long_division(divisor, work))
    }

    /// Of a nonzero polynomial.
    pub fn monic(&self, work: &Work) -> Result<GaussPoly> {
        self.div_exact(&GaussPoly::constant(self.coefficient(self.len() - 1)), work)
    }
}
