//! Each engine prime is 1 modulo 4, so −1 has two square roots there. A polynomial over Z[i] has an image
//! for each, and the two together give both of its parts.

use super::GaussPoly;
use crate::error::Result;
use crate::exact::{QPoly, ZPoly};
use crate::integer::{Gaussian, Int, Ints, Ratio, signed};
use crate::modular::{Field, PerLane};
use crate::work::Work;
use std::ops::Range;

/// A nonzero polynomial as a fraction times one over Z[i].
pub struct Integral {
    pub scale: Ratio,
    pub parts: [ZPoly; 2],
}

impl Integral {
    pub fn new(poly: &GaussPoly, work: &Work) -> Result<Integral> {
        let scale = poly.fraction();
        let integers = |part: &QPoly| {
            let (own, ints) = part.parts();
            let factor = own / &scale;
            ZPoly::combination([ints, &ZPoly::default()], [factor.num(), &Int::ZERO], work)
        };
        Ok(Integral { parts: [integers(&poly.re)?, integers(&poly.im)?], scale })
    }

    /// Without the scale.
    pub fn integers(&self) -> GaussPoly {
        let [re, im] = self.parts.clone().map(QPoly::from_integers);
        GaussPoly { re, im }
    }

    /// The nonzero coefficients of those, with their powers.
    pub fn terms(&self, work: &Work) -> Result<Vec<(usize, Gaussian)>> {
        self.integers().sparse(|number| number, work)
    }

    pub fn len(&self) -> usize {
        self.parts[0].len().max(self.parts[1].len())
    }

    /// Of the longer part of the leading coefficient.
    pub fn leading_bits(&self) -> usize {
        self.parts
            .iter()
            .filter(|part| part.len() == self.len())
            .map(|part| part.leading().bits())
            .max()
            .unwrap_or(0)
    }

    /// Whether the norms of the outer coefficients have a long common factor, as those of a content would.
    pub fn shares_norms(&self) -> bool {
        const LONG_BITS: usize = 16;
        let norm = |power: usize| {
            let [re, im] = self.parts.each_ref().map(|part| signed::to_int(part.ints().at_or_zero(power)));
            &(&re * &re) + &(&im * &im)
        };
        let lowest = self.parts.iter().filter(|part| part.len() > 0).map(ZPoly::valuation).min().unwrap_or(0);
        norm(lowest).gcd(&norm(self.len() - 1)).bits() > LONG_BITS
    }

    pub fn words(&self) -> usize {
        self.parts[0].words() + self.parts[1].words()
    }

    /// The parts of both, one after the other.
    pub fn parts_of([p, q]: [&Integral; 2]) -> [&ZPoly; 4] {
        [&p.parts[0], &p.parts[1], &q.parts[0], &q.parts[1]]
    }

    /// An upper bound on log2 of the Euclidean norm.
    pub fn log2_norm(&self) -> f64 {
        let nonzero = self.parts.iter().filter(|part| part.len() > 0);
        nonzero.map(ZPoly::log2_norm).fold(0.0, f64::max) + 0.5
    }
}

/// A field with a square root of −1.
pub struct SplitPrimes<'a> {
    field: &'a Field,
    unit: PerLane,
}

impl<'a> SplitPrimes<'a> {
    pub fn new(field: &'a Field) -> SplitPrimes<'a> {
        SplitPrimes { field, unit: field.root_of_minus_one() }
    }

    /// a + b and a − b.
    fn butterfly(&self, a: Vec<u64>, mut b: Vec<u64>) -> [Vec<u64>; 2] {
        let (mut sum, mut difference) = (a.clone(), a);
        self.field.subtract(&mut difference, &b);
        self.field.scale(&mut b, &self.field.negative(&self.field.element(1)));
        self.field.subtract(&mut sum, &b);
        [sum, difference]
    }

    /// Both images of each polynomial that [`Integral::parts_of`] gives, if all keep their degrees.
    pub fn images_of_pair(&self, parts: &[&ZPoly], work: &Work) -> Result<Option<[[Vec<u64>; 2]; 2]>> {
        work.tick(parts.iter().map(|part| 4 * part.words()).sum())?;
        let both = self.images([parts[0], parts[1]]).zip(self.images([parts[2], parts[3]]));
        Ok(both.map(Into::into))
    }

    fn images(&self, parts: [&ZPoly; 2]) -> Option<[Vec<u64>; 2]> {
        let field = self.field;
        let len = parts[0].len().max(parts[1].len());
        let [re, mut im] = parts.map(|part| {
            let mut image = if part.len() == 0 { Vec::new() } else { part.untrimmed_image(field) };
            image.resize(len * field.width(), 0);
            image
        });
        field.scale(&mut im, &self.unit);
        Some(self.butterfly(re, im))
            .filter(|both| both.iter().all(|image| !field.is_zero(&field.leading(image))))
    }

    /// Twice the real parts and then twice the imaginary ones, from two images of one length.
    pub fn doubled_parts(&self, [first, second]: [Vec<u64>; 2]) -> Vec<u64> {
        let [mut re, mut im] = self.butterfly(first, second);
        self.field.scale(&mut im, &self.field.negative(&self.unit));
        re.extend(im);
        re
    }
}

/// Twice the polynomial whose coefficients stand in `range` among the doubled parts.
pub fn doubled(parts: &Ints, range: Range<usize>) -> GaussPoly {
    let part =
        |start: usize| QPoly::from_integers(parts.slice(start + range.start..start + range.end).into());
    GaussPoly { re: part(0), im: part(parts.len() / 2) }
}
