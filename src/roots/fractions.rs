//! Partial fractions: the Laurent series at each pole, and a check of their sum.
//!
//! The numerator's Taylor coefficients are found to the last bit, and the denominator is taken as the
//! product of its linear factors, so nothing is lost to an ill-conditioned form.

use super::dyadic::{Dyadic, Point};
use super::factored::{Factored, ascending};
use super::polynomial::Polynomial;
use super::wide::{Wide, WideComplex, WideReal};
use crate::approx::{Complex, Plane, from_polar};
use crate::error::{Result, fail};
use crate::integer::Ratio;
use crate::work::Work;

/// The gain is read this far beside the axis or the circle, which may have poles on them.
const BESIDE: f64 = 1.0 / 1024.0;
/// On the axis, it is also read at these multiples of each pole's modulus.
const AROUND: [f64; 2] = [0.4, -2.5];
/// On the circle, it is also read at these angles.
const ANGLES: [f64; 6] = [-2.6, -1.2, 0.3, 0.9, 1.9, 2.9];
/// Word operations for a coefficient of a series.
const TERM_COST: usize = 20;

/// residue/(x − pole)^power, or in the form for 1/z, residue/(1 − pole·w)^power.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PartialFraction {
    /// A root of the denominator; in the form for 1/z, its reciprocal.
    pub pole: Complex,
    /// From 1 to the pole's multiplicity.
    pub power: usize,
    /// The term's numerator.
    pub residue: Complex,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// Terms in x − pole.
    S,
    /// Terms in 1 − pole·w. The poles are the roots of the reversed denominator, in x = 1/w.
    Z,
}

/// A polynomial times a constant.
pub struct Scaled {
    pub poly: Polynomial,
    pub scale: Ratio,
}

impl Scaled {
    fn scale(&self) -> WideComplex {
        let [num, den] =
            [self.scale.num(), self.scale.den()].map(|part| Dyadic::from(part.clone()).rounded());
        (num / den).complex()
    }
}

/// A fraction in lowest terms, in the caller's variable.
pub struct Fraction {
    pub form: Form,
    pub numerator: Scaled,
    pub denominator: Scaled,
    /// The quotient of the two.
    pub direct: Scaled,
    /// In x.
    pub poles: Factored,
    /// Where the terms in x − pole must give back the fraction.
    pub plane: Plane,
    /// The share of its peak gain by which they may miss it.
    pub tolerance: f64,
}

impl Fraction {
    /// The constant that the product of the linear factors lacks.
    fn gain(&self) -> WideComplex {
        let Scaled { poly, .. } = &self.denominator;
        self.denominator.scale()
            * if self.form == Form::S { poly.leading() } else { poly.reversed().leading() }
    }

    fn is_real(&self) -> bool {
        self.numerator.poly.is_real() && self.denominator.poly.is_real()
    }

    /// The coefficient of t^order in the numerator, with t = x − pole or 1 − pole·w. The latter is times pole^degree.
    fn numerator_coefficient(&self, pole: &Point, order: usize, work: &Work) -> Result<WideComplex> {
        let derivative = self.numerator.poly.taylor_coefficient(order, work)?;
        match self.form {
            Form::S => derivative.value(pole, work),
            Form::Z if order.is_multiple_of(2) => derivative.reversed().value(pole, work),
            Form::Z => Ok(-derivative.reversed().value(pole, work)?),
        }
    }

    /// The residues of one pole, from its highest power down, times the gain.
    fn series(&self, points: &[Point], index: usize, work: &Work) -> Result<Vec<WideComplex>> {
        let (pole, multiplicity) = (&points[index], self.poles.roots[index].multiplicity);
        let coefficient = |order| self.numerator_coefficient(pole, order, work);
        let mut series = (0..multiplicity).map(coefficient).collect::<Result<Vec<_>>>()?;
        let mut divisor = Wide::ONE;
        for (_, (other, root)) in
            points.iter().zip(&self.poles.roots).enumerate().filter(|(j, _)| *j != index)
        {
            // Its factor is distance·(1 + ratio·t), and in the form for 1/z that over the pole.
            let distance = pole.exactly_minus(other);
            let ratio = if self.form == Form::S { Wide::ONE } else { other.near } / distance;
            for _ in 0..root.multiplicity {
                divisor = divisor * distance;
                for order in 1..multiplicity {
                    series[order] = series[order] - ratio * series[order - 1];
                }
                work.tick(TERM_COST * (multiplicity + TERM_COST))?;
            }
        }
        if self.form == Form::Z {
            let [above, below] =
                [self.denominator.poly.degree() - multiplicity, self.numerator.poly.degree()];
            let shared = above.min(below);
            divisor = divisor * pole.near.pow(below - shared) / pole.near.pow(above - shared);
        }
        Ok(series.into_iter().map(|coefficient| coefficient / divisor).collect())
    }

    fn terms(&self, work: &Work) -> Result<Vec<PartialFraction>> {
        let points: Vec<Point> = self.poles.roots.iter().map(|root| root.point()).collect();
        let (is_real, scale, gain) = (self.is_real(), self.numerator.scale(), self.gain());
        let mut terms = Vec::new();
        for (index, root) in self.poles.roots.iter().enumerate() {
            let pole = root.value;
            if is_real && pole.im < 0.0 {
                continue;
            }
            for (coefficient, power) in self.series(&points, index, work)?.into_iter().rev().zip(1..) {
                let mut residue = (coefficient * scale / gain).narrow() + Complex::ZERO;
                if !residue.is_finite() {
                    fail!(Overflow, "a residue at the pole {:e}{:+e}i overflows a double", pole.re, pole.im);
                } else if is_real && pole.im == 0.0 {
                    residue.im = 0.0;
                } else if is_real {
                    terms.push(PartialFraction {
                        pole: pole.conj(),
                        power,
                        residue: residue.conj() + Complex::ZERO,
                    });
                }
                terms.push(PartialFraction { pole, power, residue });
            }
            work.reached(index as f64 / points.len() as f64);
        }
        terms.sort_by(|a, b| ascending(a.pole, b.pole));
        Ok(terms)
    }

    /// Points along the axis, near each pole's resonance.
    fn along_the_axis(&self) -> Vec<WideComplex> {
        let near = |pole: Complex| {
            let modulus = Wide::from(pole).abs();
            [pole.im.into(), modulus.scaled(AROUND[0]), modulus.scaled(AROUND[1])]
        };
        let mut heights: Vec<WideReal> = self.sampled_poles().flat_map(near).collect();
        heights.retain(|height| !height.is_zero());
        if heights.is_empty() {
            heights.push(Wide::ONE);
        }
        heights.into_iter().map(|height| Wide::from_parts([height.abs().scaled(BESIDE), height])).collect()
    }

    fn along_the_circle(&self) -> Vec<WideComplex> {
        let angles = self.sampled_poles().map(|pole| libm::atan2(pole.im, pole.re)).chain(ANGLES);
        angles.map(|angle| from_polar(1.0 + BESIDE, angle).into()).collect()
    }

    /// The gain of a real fraction is symmetric.
    fn sampled_poles(&self) -> impl Iterator<Item = Complex> {
        let is_real = self.is_real();
        self.poles.roots.iter().map(|root| root.value).filter(move |pole| !is_real || pole.im >= 0.0)
    }

    /// The largest distance between the expansion and the fraction at these values of x, over the largest gain.
    /// It includes the rounding of each term, which a caller's own sum cannot avoid.
    fn miss(&self, terms: &[PartialFraction], points: Vec<WideComplex>, work: &Work) -> Result<f64> {
        let reversed = [&self.numerator, &self.direct].map(|part| part.poly.reversed());
        let value = |part: &Scaled, reversed: &Polynomial, x: &Point| -> Result<WideComplex> {
            let value = match self.form {
                Form::S => part.poly.value(x, work)?,
                Form::Z => reversed.value(x, work)? / x.near.pow(reversed.degree()),
            };
            Ok(value * part.scale())
        };
        let (gain, mut peak, mut worst) = (self.gain(), WideReal::ZERO, WideReal::ZERO);
        for x in points.into_iter().map(Point::short) {
            let unit = if self.form == Form::S { Wide::ONE } else { x.near };
            let mut denominator = gain / unit.pow(self.denominator.poly.degree());
            for (factor, multiplicity) in &self.poles.factors {
                denominator = denominator * (factor.value(&x, work)? / factor.leading()).pow(*multiplicity);
            }
            let fraction = value(&self.numerator, &reversed[0], &x)? / denominator;
            let mut sum = value(&self.direct, &reversed[1], &x)?;
            let mut magnitudes = sum.abs();
            for term in terms {
                let value = Wide::from(term.residue) * (unit / (x.near - term.pole.into())).pow(term.power);
                sum = sum + value;
                magnitudes = magnitudes + value.abs();
            }
            work.tick(TERM_COST * terms.len())?;
            if fraction.is_finite() && sum.is_finite() {
                peak = peak.max(fraction.abs());
                worst = worst.max((sum - fraction).abs()).max(magnitudes.scaled(f64::EPSILON));
            }
        }
        Ok((worst / peak).narrow())
    }

    /// The terms in ascending order of pole and power, if they give back the fraction.
    pub fn expand(&self, work: &Work) -> Result<Vec<PartialFraction>> {
        let terms = work.stage(0.0, 0.5, || self.terms(work))?;
        if terms.is_empty() {
            return Ok(terms);
        }
        let mut miss = f64::INFINITY;
        if self.form == Form::S && self.plane != Plane::Z {
            miss = self.miss(&terms, self.along_the_axis(), work)?;
        }
        if miss > self.tolerance && (self.form == Form::Z || self.plane != Plane::S) {
            miss = miss.min(self.miss(&terms, self.along_the_circle(), work)?);
        }
        if miss <= self.tolerance {
            return Ok(terms);
        }
        fail!(
            Overflow,
            "these partial fractions do not fit doubles: their terms cancel or underflow, and their sum misses p/q by {miss:.1e} times its peak gain; a larger response tolerance gives them all the same"
        )
    }
}
