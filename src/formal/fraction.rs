//! A quotient of polynomials, kept in lowest terms.

use super::gcd::cancel;
use super::poly::{MPoly, product_of};
use crate::error::Result;
use crate::integer::{Int, Ratio};
use crate::work::Work;
use std::borrow::Cow;

/// Up to this many pairs of factors are cancelled one by one. More are multiplied out first.
const FEW_PAIRS: usize = 16;

#[derive(Clone)]
pub struct Fraction {
    pub num: MPoly,
    /// Not a constant, and without a factor in common with `num`. `None` stands for 1.
    pub den: Option<MPoly>,
}

impl From<MPoly> for Fraction {
    fn from(num: MPoly) -> Fraction {
        Fraction { num, den: None }
    }
}

/// The factors of a product, none of them zero. A numerator can cancel only against the others' denominators.
#[derive(Default)]
pub struct Factors {
    /// The numerators and the denominators.
    sides: [Vec<MPoly>; 2],
    /// The place of the numerator and of the denominator of each factor that has both.
    coprime: Vec<[usize; 2]>,
}

impl Factors {
    pub fn is_empty(&self) -> bool {
        self.sides.iter().all(Vec::is_empty)
    }

    /// Multiplies by the fraction, or if it `divides` by its reciprocal.
    #[inline]
    pub fn push(&mut self, fraction: Fraction, divides: bool) {
        if let Some(den) = fraction.den {
            self.coprime.push(self.sides.each_ref().map(Vec::len));
            self.sides[usize::from(!divides)].push(den);
        }
        self.sides[usize::from(divides)].push(fraction.num);
    }

    /// Of one or more, which it takes.
    pub fn product(&mut self, work: &Work) -> Result<Fraction> {
        let [nums, dens] = &mut self.sides;
        if nums.len() * dens.len() > FEW_PAIRS {
            for side in [&mut *nums, &mut *dens] {
                let product = product_of(side, work)?;
                side.extend(product);
            }
            self.coprime.clear();
        }
        for (index, num) in nums.iter_mut().enumerate() {
            for (place, den) in dens.iter_mut().enumerate() {
                if !self.coprime.contains(&[index, place])
                    && let (_, [Cow::Owned(u), Cow::Owned(v)]) = cancel(num, den, work)?
                {
                    *num = u;
                    *den = v;
                }
            }
        }
        self.coprime.clear();
        Ok(match (product_of(nums, work)?, product_of(dens, work)?) {
            (Some(num), Some(den)) => Fraction::new(num, den),
            (None, Some(den)) => Fraction::new(MPoly::one(den.vars()), den),
            (num, None) => Fraction::from(num.expect("there is a factor")),
        })
    }
}

impl Fraction {
    /// From coprime parts.
    #[inline(always)]
    pub fn new(num: MPoly, den: MPoly) -> Fraction {
        match den.as_constant() {
            Some(number) => Fraction::from(num.scaled(&number.recip())),
            None if num.is_zero() => Fraction::from(num),
            None => Fraction { num, den: Some(den) },
        }
    }

    #[inline]
    pub fn bytes(&self) -> f64 {
        self.num.bytes() + self.den.as_ref().map_or(0.0, MPoly::bytes)
    }

    #[inline(always)]
    pub fn scale(&mut self, factor: &Ratio) {
        if factor.is_zero() {
            *self = MPoly::zero(self.num.vars()).into();
        } else if !factor.is_one() {
            self.num.scale = &self.num.scale * factor;
        }
    }

    /// Turns a fraction that is no number upside down.
    #[inline]
    pub fn invert(&mut self) {
        let den = self.den.get_or_insert_with(|| MPoly::one(self.num.vars()));
        std::mem::swap(&mut self.num, den);
        if let Some(number) = den.as_constant() {
            self.den = None;
            self.scale(&number.recip());
        }
    }

    /// Of a fraction that is not zero.
    pub fn pow(self, exponent: &Int, work: &Work) -> Result<Fraction> {
        let size = exponent.abs();
        let raised = |poly: MPoly| if size.is_one() { Ok(poly) } else { poly.pow(&size, work) };
        let den = self.den.unwrap_or_else(|| MPoly::one(self.num.vars()));
        let (num, den) = (raised(self.num)?, raised(den)?);
        Ok(if exponent.is_negative() { Fraction::new(den, num) } else { Fraction::new(num, den) })
    }

    pub fn add_polynomial(&mut self, poly: &MPoly, work: &Work) -> Result<()> {
        self.num = match &self.den {
            Some(den) => self.num.add_product(poly, den, work)?,
            None => self.num.add(poly, work)?,
        };
        Ok(())
    }

    /// By Henrici's rule: only a factor of both denominators can cancel.
    pub fn add(&mut self, other: &mut Fraction, work: &Work) -> Result<()> {
        if self.den.is_none() {
            std::mem::swap(self, other);
        }
        let (Some(b), Some(d)) = (&self.den, &other.den) else {
            return self.add_polynomial(&other.num, work);
        };
        let (shared, [b_own, d_own]) = cancel(b, d, work)?;
        let num = self.num.mul(&d_own, work)?.add_product(&other.num, &b_own, work)?;
        *self = if num.is_zero() {
            Fraction::from(num)
        } else if !shared.is_constant()
            && let (_, [Cow::Owned(num), left]) = cancel(&num, &shared, work)?
        {
            Fraction::new(num, b_own.mul(&left, work)?.mul(&d_own, work)?)
        } else {
            Fraction::new(num, b.mul(&d_own, work)?)
        };
        Ok(())
    }

    /// With integer coefficients that have no common factor, and a positive leading term in the second.
    pub fn into_integer_parts(self, work: &Work) -> Result<[MPoly; 2]> {
        let vars = self.num.vars();
        if self.num.is_zero() {
            return Ok([self.num, MPoly::one(vars)]);
        }
        let (num_content, num) = self.num.split_content(work)?;
        let (den_content, den) = self.den.unwrap_or_else(|| MPoly::one(vars)).split_content(work)?;
        let number = &num_content / &den_content;
        Ok([num.scaled(&number.num().clone().into()), den.scaled(&number.den().clone().into())])
    }
}
