//! Polynomials over Q(i): a real and an imaginary polynomial.

mod compose;
mod divide;
mod gcd;
mod images;
mod resultant;

use super::qpoly::QPoly;
use crate::error::Result;
use crate::integer::{Gaussian, Int, Ratio};
use crate::work::Work;

#[derive(Clone, Debug, PartialEq)]
pub struct GaussPoly {
    pub re: QPoly,
    pub im: QPoly,
}

impl From<QPoly> for GaussPoly {
    fn from(re: QPoly) -> GaussPoly {
        GaussPoly { re, im: QPoly::constant(Ratio::ZERO) }
    }
}

impl GaussPoly {
    pub fn constant(value: Gaussian) -> GaussPoly {
        GaussPoly { re: QPoly::constant(value.re), im: QPoly::constant(value.im) }
    }

    /// From powers and their coefficients, each power at most once.
    pub fn from_terms<'a>(
        terms: impl Iterator<Item = (usize, &'a Gaussian)> + Clone,
        work: &Work,
    ) -> Result<GaussPoly> {
        Ok(GaussPoly {
            re: QPoly::from_terms(terms.clone().map(|(power, value)| (power, &value.re)), work)?,
            im: QPoly::from_terms(terms.map(|(power, value)| (power, &value.im)), work)?,
        })
    }

    pub fn len(&self) -> usize {
        self.re.len().max(self.im.len())
    }

    pub fn coefficient(&self, power: usize) -> Gaussian {
        Gaussian { re: self.re.coefficient(power), im: self.im.coefficient(power) }
    }

    /// The largest fraction that the scales of both parts are multiples of; 0 for zero.
    pub fn fraction(&self) -> Ratio {
        let nonzero = [&self.re, &self.im].into_iter().filter(|part| part.len() > 0);
        nonzero.fold(Ratio::ZERO, |fraction, part| fraction.gcd(part.parts().0))
    }

    /// That fraction, and the real and the imaginary integers over it as rows of one length.
    pub fn integer_rows(&self) -> (Ratio, [Vec<Int>; 2]) {
        let scale = self.fraction();
        let row = |part: &QPoly| {
            let (own_scale, ints) = part.parts();
            let mut row = ints.row();
            if !row.is_empty() && *own_scale != scale {
                let factor = own_scale / &scale;
                row.iter_mut().for_each(|value| *value *= factor.num());
            }
            row.resize(self.len(), Int::ZERO);
            row
        };
        let rows = [&self.re, &self.im].map(row);
        (scale, rows)
    }

    /// With an operation that is linear over Q done on both parts.
    pub fn map(&self, operation: impl Fn(&QPoly) -> Result<QPoly>) -> Result<GaussPoly> {
        Ok(GaussPoly { re: operation(&self.re)?, im: operation(&self.im)? })
    }

    pub fn add(&self, other: &GaussPoly, work: &Work) -> Result<GaussPoly> {
        Ok(GaussPoly { re: self.re.add(&other.re, work)?, im: self.im.add(&other.im, work)? })
    }

    pub fn sub(&self, other: &GaussPoly, work: &Work) -> Result<GaussPoly> {
        Ok(GaussPoly { re: self.re.sub(&other.re, work)?, im: self.im.sub(&other.im, work)? })
    }

    pub fn mul(&self, other: &GaussPoly, work: &Work) -> Result<GaussPoly> {
        Ok(GaussPoly {
            re: self.re.mul(&other.re, work)?.sub(&self.im.mul(&other.im, work)?, work)?,
            im: self.re.mul(&other.im, work)?.add(&self.im.mul(&other.re, work)?, work)?,
        })
    }
}
