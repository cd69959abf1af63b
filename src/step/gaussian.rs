//! The step's coefficients when they are Gaussian rationals.

use super::numbers::Rationals;
use super::ring::{Law, Normalization, Ring};
use crate::error::Result;
use crate::integer::{Gaussian, Int, Ratio};
use crate::work::{Work, limits};

pub struct Gaussians;

impl Gaussians {
    /// A gcd in Z[i] of two Gaussian integers, by Euclid's algorithm.
    fn gcd(&self, mut a: Gaussian, mut b: Gaussian, work: &Work) -> Result<Gaussian> {
        let nearest = |part: &Ratio| {
            let half = Ratio::new(Int::from(if part.is_negative() { -1_i64 } else { 1 }), Int::from(2_i64));
            let shifted = part + &half;
            Ratio::from(shifted.num().div_rem(shifted.den()).0)
        };
        while !b.is_zero() {
            let exact = self.divide(&a, &b, work)?;
            let quotient = Gaussian { re: nearest(&exact.re), im: nearest(&exact.im) };
            let remainder = &a - &(&quotient * &b);
            a = std::mem::replace(&mut b, remainder);
        }
        Ok(a)
    }

    /// What leaves coprime Gaussian integers. A rational content alone would let the rows double in length.
    fn content(&self, row: &[Gaussian], work: &Work) -> Result<Option<Gaussian>> {
        let parts: Vec<Ratio> = row.iter().flat_map(|value| [value.re.clone(), value.im.clone()]).collect();
        let Some(rational) = Rationals.divisor(&parts, Normalization::Auto, Law::Content, work)? else {
            return Ok(None);
        };
        let rational = Gaussian::from(rational);
        let mut common = self.zero();
        for value in row {
            common = self.gcd(self.divide(value, &rational, work)?, common, work)?;
        }
        // Of the four associates, the one in the first quadrant.
        let unit = Gaussian { re: Ratio::ZERO, im: Ratio::ONE };
        while !common.is_zero() && (common.re <= Ratio::ZERO || common.im.is_negative()) {
            common = &common * &unit;
        }
        Ok(Some(&common * &rational))
    }
}

impl Ring for Gaussians {
    type Element = Gaussian;

    fn zero(&self) -> Gaussian {
        Ratio::ZERO.into()
    }

    fn one(&self) -> Gaussian {
        Ratio::ONE.into()
    }

    fn is_zero(&self, a: &Gaussian) -> bool {
        a.is_zero()
    }

    fn cross(&self, a: &Gaussian, b: &Gaussian, c: &Gaussian, d: &Gaussian, work: &Work) -> Result<Gaussian> {
        limits::check_bits((a.bits() + b.bits()).max(c.bits() + d.bits()) as f64)?;
        work.tick(a.product_cost(b) + c.product_cost(d))?;
        Ok(&(a * b) - &(c * d))
    }

    fn divide(&self, a: &Gaussian, divisor: &Gaussian, work: &Work) -> Result<Gaussian> {
        let conjugate = divisor.conj();
        let (product, norm) = (self.mul(a, &conjugate, work)?, self.mul(divisor, &conjugate, work)?.re);
        Ok(Gaussian {
            re: Rationals.divide(&product.re, &norm, work)?,
            im: Rationals.divide(&product.im, &norm, work)?,
        })
    }

    fn bytes(&self, a: &Gaussian) -> f64 {
        Rationals.bytes(&a.re) + Rationals.bytes(&a.im)
    }

    fn divisor(
        &self,
        row: &[Gaussian],
        how: Normalization,
        law: Law<Gaussian>,
        work: &Work,
    ) -> Result<Option<Gaussian>> {
        match (how, law) {
            (Normalization::Auto, Law::Divisor(known)) => Ok(known.cloned()),
            (Normalization::Auto, Law::Content) => self.content(row, work),
            _ => {
                // The modulus is seldom rational, so |re| + |im| stands for it.
                let sizes: Vec<Ratio> = row.iter().map(|value| &value.re.abs() + &value.im.abs()).collect();
                Ok(Rationals.divisor(&sizes, how, Law::Content, work)?.map(Gaussian::from))
            }
        }
    }
}
