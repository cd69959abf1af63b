//! A polynomial over Q: one fraction times an integer polynomial.

use super::zpoly::ZPoly;
use super::{divide, gcd, multiply, resultant};
use crate::error::{Result, fail};
use crate::integer::{Int, Ratio, product_cost};
use crate::work::{Work, limits};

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
    pub fn constant(value: Ratio) -> QPoly {
        match value.is_zero() {
            true => QPoly { scale: Ratio::ONE, ints: ZPoly::default() },
            false => QPoly { scale: value, ints: ZPoly::one() },
        }
    }

    pub fn from_words(coefficients: &[i64], work: &Work) -> Result<QPoly> {
        QPoly::from_parts(&Ratio::ONE, ZPoly::from_words(coefficients, work)?, work)
    }

    /// `scale` is not zero.
    pub fn from_parts(scale: &Ratio, ints: ZPoly, work: &Work) -> Result<QPoly> {
        if ints.len() == 0 {
            return Ok(QPoly::constant(Ratio::ZERO));
        }
        let (content, ints) = ints.split_content(work)?;
        Ok(QPoly { scale: scale * &Ratio::from(content), ints })
    }

    /// With the content left in the integers.
    pub fn from_integers(ints: ZPoly) -> QPoly {
        QPoly { scale: Ratio::ONE, ints }
    }

    pub fn parts(&self) -> (&Ratio, &ZPoly) {
        (&self.scale, &self.ints)
    }

    pub fn from_ratios(coefficients: &[Ratio], work: &Work) -> Result<QPoly> {
        QPoly::from_terms(coefficients.iter().enumerate(), work)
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
            work.reserve(len as f64 * scale.den().bits() as f64 / 2.0)?;
            work.tick(product_cost(scale.bits(), value.bits()))?;
        }
        let size = |value: &Ratio| {
            value.num().bits() + scale.den().bits() + 2 - value.den().bits() - scale.num().bits()
        };
        let mut ints =
            ZPoly::blank(len, terms.clone().map(|(_, value)| size(value)).max().unwrap_or(0), work)?;
        for (power, value) in terms {
            ints.set(power, &value.cleared(scale.den()).div_exact(scale.num()));
            work.tick(product_cost(scale.bits(), value.bits()))?;
        }
        Ok(QPoly { scale, ints: ints.finished() })
    }

    pub fn len(&self) -> usize {
        self.ints.len()
    }

    /// A bound on the size of any coefficient.
    pub fn bits(&self) -> usize {
        self.scale.bits() + self.ints.bits()
    }

    pub fn bytes(&self) -> usize {
        self.scale.bits() / 8 + 8 * self.ints.words()
    }

    pub fn is_zero_at(&self, power: usize) -> bool {
        self.ints.is_zero_at(power)
    }

    pub fn coefficient(&self, power: usize) -> Ratio {
        if power >= self.len() {
            return Ratio::ZERO;
        }
        let integer = Ratio::from(self.ints.coefficient(power));
        if self.scale.is_one() { integer } else { &self.scale * &integer }
    }

    pub fn coefficients(&self, work: &Work) -> Result<Vec<Ratio>> {
        let terms = (0..self.len()).filter(|&power| !self.ints.is_zero_at(power)).count();
        work.reserve(
            self.len() as f64 * size_of::<Ratio>() as f64 + terms as f64 * self.bits() as f64 / 8.0,
        )?;
        let cost = product_cost(self.scale.bits(), self.ints.bits());
        let mut row = Vec::with_capacity(self.len());
        for power in 0..self.len() {
            work.tick(cost)?;
            row.push(self.coefficient(power));
        }
        Ok(row)
    }

    /// The positive fraction whose removal leaves coprime integers; 0 for zero.
    pub fn content(&self, work: &Work) -> Result<Ratio> {
        Ok(if self.len() == 0 {
            Ratio::ZERO
        } else {
            &self.scale.abs() * &Ratio::from(self.ints.content(work)?)
        })
    }

    pub fn scaled(&self, factor: &Ratio) -> QPoly {
        if factor.is_zero() {
            QPoly::constant(Ratio::ZERO)
        } else {
            QPoly { scale: &self.scale * factor, ints: self.ints.clone() }
        }
    }

    pub fn derivative(&self, work: &Work) -> Result<QPoly> {
        let terms = self.ints.coefficients().enumerate().skip(1);
        let ints: Vec<Int> = terms.map(|(power, value)| &value * &Int::from(power)).collect();
        Ok(QPoly { scale: self.scale.clone(), ints: ZPoly::from_ints(&ints, work)? })
    }

    pub fn add(&self, other: &QPoly, work: &Work) -> Result<QPoly> {
        self.plus_multiple(other, &other.scale, work)
    }

    pub fn sub(&self, other: &QPoly, work: &Work) -> Result<QPoly> {
        self.plus_multiple(other, &-&other.scale, work)
    }

    /// Adds the integers of `other` times `other_scale`.
    fn plus_multiple(&self, other: &QPoly, other_scale: &Ratio, work: &Work) -> Result<QPoly> {
        let (scale, len) = (self.scale.gcd(&other.scale), self.len().max(other.len()));
        work.reserve((len * size_of::<Int>()) as f64)?;
        let mut ints = vec![Int::ZERO; len];
        for (poly, factor) in [(self, &self.scale / &scale), (other, other_scale / &scale)] {
            work.reserve(len as f64 * (factor.bits() + poly.ints.bits()) as f64 / 2.0)?;
            for (sum, value) in ints.iter_mut().zip(poly.ints.coefficients()) {
                *sum += &(&value * factor.num());
                work.tick(product_cost(value.bits(), factor.bits()))?;
            }
        }
        Ok(QPoly { scale, ints: ZPoly::from_ints(&ints, work)? })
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
        let (content, primitive) = divisor.ints.clone().split_content(work)?;
        let scale = &self.scale / &(&divisor.scale * &Ratio::from(content));
        Ok(divide::quotient(&self.ints, &primitive, work)?.map(|ints| QPoly { scale, ints }))
    }

    /// The quotient by a known nonzero divisor.
    pub fn div_exact(&self, divisor: &QPoly, work: &Work) -> Result<QPoly> {
        let Some(quotient) = self.quotient(divisor, work)? else {
            fail!(Internal, "a division that should be exact left a remainder");
        };
        Ok(quotient)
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
        Ok(self.divided_out(other, resultant::bezout(&self.ints, &other.ints, work)?))
    }

    /// The same without knowing that they are coprime; `None` unless they are, and are tiny.
    pub fn tiny_bezout(&self, other: &QPoly, work: &Work) -> Result<Option<[QPoly; 2]>> {
        Ok(resultant::tiny::bezout(&self.ints, &other.ints, work)?
            .map(|found| self.divided_out(other, found)))
    }

    fn divided_out(&self, other: &QPoly, ([s, t], r): resultant::Bezout) -> [QPoly; 2] {
        let inverse = Ratio::from(r).recip();
        let scale = |operand: &QPoly| {
            if operand.scale.is_one() { inverse.clone() } else { &inverse / &operand.scale }
        };
        [QPoly { scale: scale(self), ints: s }, QPoly { scale: scale(other), ints: t }]
    }
}
