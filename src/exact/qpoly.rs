//! A polynomial over Q: one fraction times an integer polynomial.

use super::zpoly::ZPoly;
use super::{divide, gcd, multiply, resultant};
use crate::error::{Result, known_quotient};
use crate::integer::{Int, Ints, Ratio, product_cost};
use crate::work::{Work, limits};
use std::borrow::Cow;

/// Input has its content in `scale`. A result need not: no algorithm relies on it, and finding the
/// content of Bezout's coefficients would cost as much as finding them.
#[derive(Clone, Debug)]
pub struct QPoly {
    /// Never zero.
    scale: Ratio,
    ints: ZPoly,
}

impl PartialEq for QPoly {
    fn eq(&self, other: &QPoly) -> bool {
        self.len() == other.len()
            && (0..self.len()).all(|power| self.coefficient(power) == other.coefficient(power))
    }
}

impl QPoly {
    #[inline(always)]
    pub fn constant(value: Ratio) -> QPoly {
        match value.is_zero() {
            true => QPoly { scale: Ratio::ONE, ints: ZPoly::default() },
            false => QPoly { scale: value, ints: ZPoly::one() },
        }
    }

    #[inline]
    pub fn from_words(coefficients: &[i64], work: &Work) -> Result<QPoly> {
        QPoly::from_parts(&Ratio::ONE, ZPoly::from_words(coefficients, work)?, work)
    }

    /// `scale` is not zero.
    #[inline(always)]
    pub fn from_parts(scale: &Ratio, mut ints: ZPoly, work: &Work) -> Result<QPoly> {
        if ints.len() == 0 {
            return Ok(QPoly::constant(Ratio::ZERO));
        }
        let content = ints.remove_content(work)?;
        Ok(QPoly { scale: scale * &Ratio::from(content), ints })
    }

    /// With the content left in the integers.
    pub fn from_integers(ints: ZPoly) -> QPoly {
        QPoly { scale: Ratio::ONE, ints }
    }

    /// With the content moved into the scale.
    pub fn reduced(&self, work: &Work) -> Result<QPoly> {
        QPoly::from_parts(&self.scale, self.ints.clone(), work)
    }

    pub fn parts(&self) -> (&Ratio, &ZPoly) {
        (&self.scale, &self.ints)
    }

    /// Those of a nonzero polynomial with primitive integers and a positive leading one.
    #[inline]
    pub(super) fn primitive_parts(&self, work: &Work) -> Result<(Ratio, Cow<'_, ZPoly>)> {
        if !self.ints.ints().is_negative(self.len() - 1) && self.ints.content(work)?.is_one() {
            return Ok((self.scale.clone(), Cow::Borrowed(&self.ints)));
        }
        let (content, primitive) = self.ints.clone().split_content(work)?;
        Ok((&self.scale * &Ratio::from(content), Cow::Owned(primitive)))
    }

    /// Of a nonzero polynomial: those integers alone.
    pub fn primitive(&self, work: &Work) -> Result<QPoly> {
        Ok(QPoly::from_integers(self.ints.clone().split_content(work)?.1))
    }

    pub fn from_ratios(coefficients: &[Ratio], work: &Work) -> Result<QPoly> {
        if !coefficients.iter().all(Ratio::is_integer) {
            return QPoly::from_terms(coefficients.iter().enumerate(), work);
        }
        limits::check_length(coefficients.len())?;
        let ints = Ints::from_ints(coefficients.iter().map(Ratio::num), work)?;
        QPoly::from_parts(&Ratio::ONE, ints.into(), work)
    }

    /// From powers and their coefficients, each power at most once.
    pub fn from_terms<'a>(
        terms: impl Iterator<Item = (usize, &'a Ratio)> + Clone,
        work: &Work,
    ) -> Result<QPoly> {
        let terms = terms.filter(|(_, value)| !value.is_zero());
        let Some(len) = terms.clone().map(|(power, _)| power + 1).max() else {
            return Ok(QPoly::constant(Ratio::ZERO));
        };
        limits::check_length(len)?;
        let mut scale = Ratio::ZERO;
        for (_, value) in terms.clone() {
            scale = scale.gcd(value);
            limits::check_bits(scale.bits() as f64)?;
            work.tick(scale.product_cost(value))?;
        }
        let mut ints = Vec::new();
        let mut bytes = 0;
        for (power, value) in terms {
            let int = value.cleared(scale.den()).div_exact(scale.num());
            bytes += size_of::<(usize, Int)>() + int.bits() / 8;
            work.reserve(3.0 * bytes as f64)?;
            work.tick(product_cost(scale.bits(), value.bits()))?;
            ints.push((power, int));
        }
        ints.sort_unstable_by_key(|&(power, _)| power);
        Ok(QPoly { scale, ints: ZPoly::from_sparse(&ints, work)? })
    }

    pub fn len(&self) -> usize {
        self.ints.len()
    }

    /// A bound on the mean size of the nonzero coefficients.
    pub fn mean_bits(&self) -> usize {
        self.scale.bits() + self.ints.mean_bits()
    }

    pub fn bytes(&self) -> usize {
        self.scale.bits() / 8 + self.ints.ints().bytes()
    }

    pub fn is_zero_at(&self, power: usize) -> bool {
        self.ints.is_zero_at(power)
    }

    #[inline(always)]
    pub fn coefficient(&self, power: usize) -> Ratio {
        if power >= self.len() {
            return Ratio::ZERO;
        }
        let integer = self.ints.coefficient(power);
        if integer.is_one() {
            return self.scale.clone();
        }
        let integer = Ratio::from(integer);
        if self.scale.is_one() || integer.is_zero() { integer } else { &self.scale * &integer }
    }

    pub fn coefficients(&self, work: &Work) -> Result<Vec<Ratio>> {
        let number_bytes = self.ints.terms() as f64 * self.mean_bits() as f64 / 8.0;
        work.reserve((self.len() * size_of::<Ratio>()) as f64 + number_bytes)?;
        let cost = product_cost(self.scale.bits(), self.ints.mean_bits());
        let mut row = Vec::with_capacity(self.len());
        for power in 0..self.len() {
            work.tick(cost)?;
            row.push(self.coefficient(power));
        }
        Ok(row)
    }

    /// The positive fraction whose removal leaves coprime integers; 0 for zero.
    #[inline(always)]
    pub fn content(&self, work: &Work) -> Result<Ratio> {
        Ok(self.scale.size_times(self.ints.content(work)?))
    }

    pub fn scaled(&self, factor: &Ratio) -> QPoly {
        if factor.is_zero() {
            QPoly::constant(Ratio::ZERO)
        } else {
            QPoly { scale: &self.scale * factor, ints: self.ints.clone() }
        }
    }

    /// The same without a copy, for a factor that is not zero.
    #[inline(always)]
    pub fn times_number(mut self, factor: &Ratio) -> QPoly {
        if !factor.is_one() {
            self.scale = &self.scale * factor;
        }
        self
    }

    /// The quotient by a power of x.
    pub fn over_power(&self, exponent: usize) -> QPoly {
        QPoly { scale: self.scale.clone(), ints: self.ints.gather(exponent, 1) }
    }

    pub fn times_power(&self, exponent: usize, work: &Work) -> Result<QPoly> {
        if self.len() == 0 {
            return Ok(self.clone());
        }
        Ok(QPoly { scale: self.scale.clone(), ints: self.ints.scatter(exponent, 1, work)? })
    }

    #[inline]
    pub fn derivative(&self, work: &Work) -> Result<QPoly> {
        Ok(QPoly { scale: self.scale.clone(), ints: self.ints.derivative(work)? })
    }

    #[inline(always)]
    pub fn add(&self, other: &QPoly, work: &Work) -> Result<QPoly> {
        self.sum(other, false, work)
    }

    #[inline(always)]
    pub fn sub(&self, other: &QPoly, work: &Work) -> Result<QPoly> {
        self.sum(other, true, work)
    }

    #[inline(always)]
    fn sum(&self, other: &QPoly, is_difference: bool, work: &Work) -> Result<QPoly> {
        if self.len().min(other.len()) == 0 || self.len().max(other.len()) == 1 {
            return Ok(self.trivial_sum(other, is_difference));
        }
        let (scale, [s, t]) = self.scale.common_scale(&other.scale);
        let t = if is_difference { -&t } else { t };
        Ok(QPoly { scale, ints: ZPoly::combination([&self.ints, &other.ints], [&s, &t], work)? })
    }

    /// With a zero, or of two constants. The gcd of two long scales would cost more than the sum.
    #[inline(never)]
    fn trivial_sum(&self, other: &QPoly, is_difference: bool) -> QPoly {
        let sign = Ratio::from(if is_difference { -1_i64 } else { 1 });
        match (self.len(), other.len()) {
            (_, 0) => self.clone(),
            (0, _) => other.scaled(&sign),
            _ => QPoly::constant(&self.coefficient(0) + &(&sign * &other.coefficient(0))),
        }
    }

    pub fn mul(&self, other: &QPoly, work: &Work) -> Result<QPoly> {
        limits::check_bits((self.scale.bits() + other.scale.bits()) as f64)?;
        match (self.len(), other.len()) {
            (_, 0 | 1) => Ok(self.scaled(&other.coefficient(0))),
            (0 | 1, _) => other.mul(self, work),
            _ => Ok(QPoly {
                scale: &self.scale * &other.scale,
                ints: multiply::mul(&self.ints, &other.ints, work)?,
            }),
        }
    }

    /// The quotient by a nonzero divisor, if it leaves no remainder.
    pub fn quotient(&self, divisor: &QPoly, work: &Work) -> Result<Option<QPoly>> {
        if divisor.len() == 1 || self.len() == 0 {
            return Ok(Some(self.scaled(&divisor.coefficient(divisor.len() - 1).recip())));
        } else if self.len() < divisor.len() {
            return Ok(None);
        }
        // By Gauss's lemma, the quotient by a primitive polynomial is integral.
        let (divisor_scale, primitive) = divisor.primitive_parts(work)?;
        let scale = &self.scale / &divisor_scale;
        Ok(divide::quotient(&self.ints, &primitive, work)?.map(|ints| QPoly { scale, ints }))
    }

    /// The quotient by a known nonzero divisor.
    pub fn div_exact(&self, divisor: &QPoly, work: &Work) -> Result<QPoly> {
        known_quotient(self.quotient(divisor, work)?)
    }

    /// The gcd of nonzero operands, primitive with a positive leading coefficient.
    pub fn primitive_gcd(&self, other: &QPoly, work: &Work) -> Result<QPoly> {
        gcd::gcd(&self.ints, &other.ints, work).map(QPoly::from_integers)
    }

    /// That gcd, and both operands divided by it. `None` if it is 1.
    #[inline]
    pub fn cancel(&self, other: &QPoly, work: &Work) -> Result<Option<(QPoly, [QPoly; 2])>> {
        let Some((gcd, [u, v])) = gcd::cancel(&self.ints, &other.ints, work)? else { return Ok(None) };
        let u = QPoly { scale: self.scale.clone(), ints: u };
        let v = QPoly { scale: other.scale.clone(), ints: v };
        Ok(Some((QPoly::from_integers(gcd), [u, v])))
    }

    /// The monic gcd of nonzero operands.
    pub fn gcd(&self, other: &QPoly, work: &Work) -> Result<QPoly> {
        let ints = gcd::gcd(&self.ints, &other.ints, work)?;
        let scale = if ints.len() == 1 { Ratio::ONE } else { Ratio::from(ints.leading()).recip() };
        Ok(QPoly { scale, ints })
    }

    /// Of nonzero operands.
    pub fn resultant(&self, other: &QPoly, work: &Work) -> Result<Ratio> {
        let powers = [(&self.scale, other.len() - 1), (&other.scale, self.len() - 1)];
        let powers = powers.into_iter().filter(|(scale, _)| !scale.is_one());
        limits::check_bits(
            powers.clone().map(|(scale, exponent)| scale.log2_height() * exponent as f64).sum(),
        )?;
        let resultant = Ratio::from(resultant::resultant(&self.ints, &other.ints, work)?);
        Ok(powers.fold(resultant, |product, (scale, exponent)| &product * &scale.pow(exponent)))
    }

    /// The least s, t with s·self + t·other = 1, for coprime operands of positive degrees.
    pub fn bezout(&self, other: &QPoly, work: &Work) -> Result<[QPoly; 2]> {
        if let Some(found) = self.tiny_bezout(other) {
            return Ok(found);
        }
        Ok(self.divided_out(other, resultant::bezout(&self.ints, &other.ints, work)?))
    }

    /// The same without knowing that they are coprime; `None` unless they are, and are tiny.
    pub fn tiny_bezout(&self, other: &QPoly) -> Option<[QPoly; 2]> {
        resultant::tiny::bezout(&self.ints, &other.ints).map(|found| self.divided_out(other, found))
    }

    fn divided_out(&self, other: &QPoly, ([s, t], r): resultant::Bezout) -> [QPoly; 2] {
        let inverse = Ratio::from(r).recip();
        let scale = |operand: &QPoly| {
            if operand.scale.is_one() { inverse.clone() } else { &inverse / &operand.scale }
        };
        [QPoly { scale: scale(self), ints: s }, QPoly { scale: scale(other), ints: t }]
    }
}
