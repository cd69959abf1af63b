//! A polynomial with exact complex coefficients, and its values within a given error.

use super::balanced::Balanced;
use super::dyadic::{Dyadic, Parts, Point, in_common_units, rounded, shifted};
use super::wide::{Wide, WideComplex, WideReal};
use crate::approx::Scalar;
use crate::error::Result;
use crate::integer::{Int, product_cost};
use crate::work::{Work, limits};

/// A step of Horner's rule truncates each of two parts twice, so it is off by less than this many units.
const UNITS_OF_ERROR: f64 = 4.0;
/// Operations on integers in one such step.
const OPERATIONS: usize = 12;
/// The first precision that is tried for a value that must have all the bits of a double.
const FIRST_BITS: i64 = 96;

pub struct Polynomial {
    /// Lowest power first.
    coefficients: Vec<Parts>,
    magnitudes: Vec<WideReal>,
    pub(super) balanced: Option<Balanced>,
}

impl Polynomial {
    fn new(coefficients: Vec<Parts>) -> Polynomial {
        let magnitudes: Vec<_> = coefficients.iter().map(|parts| rounded(parts).abs()).collect();
        let balanced = Balanced::new(&coefficients, &magnitudes);
        Polynomial { coefficients, magnitudes, balanced }
    }

    fn reserve(len: usize, work: &Work) -> Result<()> {
        // The coefficients in three forms, and as much again for each root.
        work.reserve((len * 8 * size_of::<Parts>()) as f64)
    }

    /// From a real and an imaginary row of one length.
    pub fn from_integers([re, im]: [Vec<Int>; 2], work: &Work) -> Result<Polynomial> {
        Polynomial::reserve(re.len(), work)?;
        Ok(Polynomial::new(re.into_iter().zip(im).map(|(re, im)| [re.into(), im.into()]).collect()))
    }

    pub fn from_doubles<S: Scalar>(poly: &[S], work: &Work) -> Result<Polynomial> {
        Polynomial::reserve(poly.len(), work)?;
        let exact = |value: &S| [value.re(), value.im()].map(|part| Dyadic::from(Wide::from(part)));
        Ok(Polynomial::new(poly.iter().map(exact).collect()))
    }

    /// 0 for zero too.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub fn is_real(&self) -> bool {
        self.coefficients.iter().all(|[_, im]| im.is_zero())
    }

    pub fn leading(&self) -> WideComplex {
        self.coefficients.last().map_or(Wide::ZERO, rounded)
    }

    pub fn magnitudes(&self) -> &[WideReal] {
        &self.magnitudes
    }

    /// The length of the longest coefficient, once all are scaled to integers.
    pub fn bits(&self) -> usize {
        let terms = || self.coefficients.iter().zip(&self.magnitudes).filter(|(_, size)| !size.is_zero());
        let top = terms().map(|(_, size)| size.log2() as i64 + 1).max().unwrap_or(0);
        let bottom = terms().map(|(parts, _)| Dyadic::common_unit(parts.each_ref())).min().unwrap_or(0);
        top.abs_diff(bottom) as usize
    }

    /// The multiplicity of the root 0.
    pub fn valuation(&self) -> usize {
        self.magnitudes.iter().take_while(|size| size.is_zero()).count()
    }

    /// The quotient by x^valuation.
    pub fn without_zero_roots(&self) -> Polynomial {
        Polynomial::new(self.coefficients[self.valuation()..].to_vec())
    }

    /// The gcd of the powers that have terms.
    pub fn stride(&self) -> usize {
        let powers = (0..self.magnitudes.len()).filter(|&power| !self.magnitudes[power].is_zero());
        powers.fold(0, num_integer::gcd)
    }

    /// The q with q(x^stride) = p.
    pub fn deflated(&self, stride: usize) -> Polynomial {
        Polynomial::new(self.coefficients.iter().step_by(stride).cloned().collect())
    }

    /// x^degree · p(1/x), with as many coefficients as p.
    pub fn reversed(&self) -> Polynomial {
        Polynomial::new(self.coefficients.iter().rev().cloned().collect())
    }

    /// The derivative of this order, over the order's factorial.
    pub fn taylor_coefficient(&self, order: usize, work: &Work) -> Result<Polynomial> {
        work.reserve(self.degree() as f64 * self.degree().min(order * usize::BITS as usize) as f64)?;
        let (mut binomial, mut coefficients) = (Int::ONE, Vec::new());
        for (power, parts) in self.coefficients.iter().enumerate().skip(order) {
            coefficients.push(parts.each_ref().map(|part| part.times(&binomial)));
            binomial = (&binomial * &Int::from(power + 1)).div_exact(&Int::from(power + 1 - order));
            work.tick(OPERATIONS * product_cost(binomial.bits(), parts[0].bits()))?;
        }
        Ok(Polynomial::new(coefficients))
    }

    /// The sum of the terms' magnitudes on the circle of this radius.
    pub fn size_at(&self, radius: WideReal) -> WideReal {
        self.magnitudes.iter().rev().fold(Wide::ZERO, |sum, &size| sum * radius + size)
    }

    /// The value at a nonzero point, off by at most `error` before it is rounded.
    pub fn value_within(&self, point: &Point, error: WideReal, work: &Work) -> Result<WideComplex> {
        self.long_value_within(point, error, work).map(|parts| rounded(&parts))
    }

    /// The same unrounded. It is Horner's rule in fixed point, with the unit that each power can afford.
    pub fn long_value_within(&self, point: &Point, error: WideReal, work: &Work) -> Result<Parts> {
        let radius = point.near.abs();
        let bits = (self.size_at(radius) / error).log2().max(0.0);
        limits::check_bits(bits)?;
        let last_unit = error.scaled((UNITS_OF_ERROR * (self.degree() + 1) as f64).recip()).log2();
        let growth = radius.log2();
        let ([x, y], point_unit) = in_common_units(&point.parts());
        let (minus_y, cost) = (-&y, OPERATIONS * product_cost(bits as usize, x.bits().max(y.bits())));
        let (mut sum, mut unit) = ([Int::ZERO, Int::ZERO], 0);
        for (power, coefficient) in self.coefficients.iter().enumerate().rev() {
            let [re, im] = &sum;
            let mut product = [re * &x, im * &x];
            if !y.is_zero() {
                product[0].add_product(im, &minus_y);
                product[1].add_product(re, &y);
            }
            let product_unit = unit + point_unit;
            unit = (last_unit - power as f64 * growth).floor() as i64;
            sum = product.map(|part| shifted(&part, product_unit - unit));
            for (part, term) in sum.iter_mut().zip(coefficient).filter(|(_, term)| !term.is_zero()) {
                *part += &term.in_units(unit);
            }
            work.tick(cost)?;
        }
        Ok(sum.map(|part| Dyadic::new(part, unit)))
    }

    /// The value to the last bits of a double, however much its terms cancel.
    pub fn value(&self, point: &Point, work: &Work) -> Result<WideComplex> {
        let size = self.size_at(point.near.abs());
        if size.is_zero() || point.near.is_zero() || self.degree() == 0 {
            return Ok(self.coefficients.first().map_or(Wide::ZERO, rounded));
        }
        let is_accurate =
            |value: WideComplex, error: WideReal| error <= value.abs().scaled(f64::EPSILON / 16.0);
        let parts = point.parts();
        let point_bits =
            point.near.abs().log2().abs() as i64 + Dyadic::common_unit(parts.each_ref()).abs() + 2;
        // A value that is not 0 shows at this precision.
        let all_bits = self.bits() as i64 + self.degree() as i64 * point_bits + FIRST_BITS;
        let mut bits = FIRST_BITS;
        loop {
            let error = size.shifted(-bits);
            let value = self.value_within(point, error, work)?;
            if is_accurate(value, error) {
                return Ok(value);
            } else if bits >= all_bits {
                return Ok(Wide::ZERO);
            }
            bits *= 2;
        }
    }
}
