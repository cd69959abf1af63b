//! Cyclic products modulo any one prime: by its own transforms, or by those of up to four engine primes.
//!
//! This is the multimodular product of Pollard's paper, which `ntt` cites.

use super::ntt::MIN_LENGTH;
use super::spectrum::{Spectrum, in_order, multiply, wrap};
use super::transform_field::{TransformField, inverse_of_length, join_digits, partial_products};
use crate::error::Result;
use crate::modular::field::Field;
use crate::modular::field::linear::{map, zip};
use crate::modular::field::radix::DIGIT_BITS;
use crate::modular::lanes::{Kind, MAX_LANES, with_lanes};
use crate::modular::word::ENGINE_BITS;
use crate::modular::word::primes::{self, Primes};
use crate::work::Work;
use std::ops::Range;
use std::rc::Rc;

/// Of a transform, in word operations.
const COST_PER_WORD: usize = 4;

/// The tables of one field, for transforms up to one length.
///
/// Words pass between the fields without being decoded or encoded. The factors R that this leaves in a
/// product are taken off by the constants of the way back.
pub struct Convolver {
    prime: u64,
    length: usize,
    images: Vec<TransformField>,
    /// For each image, the product of the earlier primes, as a residue. Empty if the field is its own image.
    weights: Vec<u64>,
}

/// The transform length that holds this many coefficients.
pub fn length_for(coefficients: usize) -> usize {
    coefficients.next_power_of_two().max(MIN_LENGTH)
}

impl Field {
    /// A prime above the engine's size multiplies several times slower than the engine's do.
    fn has_own_transform(&self, length: usize) -> bool {
        (self.prime() - 1) & (length as u64 - 1) == 0 && self.prime() >> ENGINE_BITS == 0
    }

    /// How many transforms stand for one polynomial.
    pub fn image_count(&self, length: usize) -> usize {
        if self.has_own_transform(length) {
            return 1;
        }
        // A sum of two cyclic products is below 2·length·prime².
        primes::count_for(f64::from(2 * (self.prime().ilog2() + 1) + length.ilog2() + 1))
    }

    /// A crossover to transforms of this length from a method of this `cost`. `single` is its value for one
    /// image in lanes of the same cost.
    pub fn crossover(&self, single: usize, length: usize, cost: f64) -> usize {
        let images =
            if self.has_own_transform(length) { self.moduli.kind() } else { Kind::of_engine(self.platform) };
        ((single * self.image_count(length) * images.cost()) as f64 / cost) as usize
    }

    /// The tables for transforms up to `length`, kept for later products.
    pub fn convolver(&self, length: usize, work: &Work) -> Result<Rc<Convolver>> {
        let suits = |known: &Convolver| known.prime == self.prime() && known.length >= length;
        work.kept(suits, || {
            let mut primes = vec![self.prime()];
            let mut weights = Vec::new();
            if !self.has_own_transform(length) {
                let mut source = Primes::default();
                primes = (0..self.image_count(length)).map(|_| source.take()).collect::<Result<_>>()?;
                weights = partial_products(&primes[..primes.len() - 1], self.prime());
            }
            let mut images = Vec::new();
            for (index, &prime) in primes.iter().enumerate() {
                images.push(TransformField::new(Field::new(self.platform, prime), &primes[..index], length));
                work.tick(length)?;
            }
            Ok(Convolver { prime: self.prime(), length, images, weights })
        })
    }
}

impl Convolver {
    pub fn length(&self) -> usize {
        self.length
    }

    /// Of so many transforms, in word operations.
    pub fn cost(&self, transforms: usize, length: usize) -> usize {
        transforms * self.images.len() * COST_PER_WORD * length
    }

    /// The transforms of `poly` modulo x^length − 1.
    pub fn forward(&self, field: &Field, poly: &[u64], length: usize, work: &Work) -> Result<Spectrum> {
        let mut spectrum = Spectrum::zeroed(self.images.len(), length);
        let len = poly.len().min(length).next_multiple_of(MAX_LANES);
        wrap(field, poly, spectrum.image_mut(0));
        if !self.weights.is_empty() {
            self.spread(field, &mut spectrum, len);
        }
        for (index, image) in self.images.iter().enumerate() {
            image.roots.forward(&image.field, spectrum.image_mut(index));
            work.tick(COST_PER_WORD * length)?;
        }
        Ok(spectrum)
    }

    /// The same for several polynomials.
    pub fn forward_each<const N: usize>(
        &self,
        field: &Field,
        polys: [&[u64]; N],
        length: usize,
        work: &Work,
    ) -> Result<[Spectrum; N]> {
        work.map_each(polys, self.cost(N, length), |poly, work| self.forward(field, poly, length, work))
    }

    /// The same for a matrix.
    pub fn forward_matrix<const N: usize>(
        &self,
        field: &Field,
        rows: [[&[u64]; N]; N],
        length: usize,
        work: &Work,
    ) -> Result<[[Spectrum; N]; N]> {
        work.map_each(rows, self.cost(N * N, length), |row, work| self.forward_each(field, row, length, work))
    }

    /// The `kept` powers of a matrix times a vector, cyclic in the length of the spectra.
    pub fn apply<const N: usize>(
        &self,
        field: &Field,
        matrix: &[[Spectrum; N]; N],
        vector: [&[u64]; N],
        kept: Range<usize>,
        work: &Work,
    ) -> Result<[Vec<u64>; N]> {
        let length = matrix[0][0].length();
        let vector = self.forward_each(field, vector, length, work)?;
        work.map_each(matrix.each_ref(), self.cost(N, length), |row, work| {
            let products: [_; N] = std::array::from_fn(|column| [&row[column], &vector[column]]);
            self.backward(field, &products, length, kept.clone(), work)
        })
    }

    /// Takes `len` elements of `field` from the first image's place into every image.
    fn spread(&self, field: &Field, spectrum: &mut Spectrum, len: usize) {
        let words = &mut spectrum.image_mut(0)[..len];
        with_lanes!(&field.moduli, |lanes| map(
            lanes,
            words,
            #[inline(always)]
            |x| lanes.lower(x)
        ));
        // Residues that may pass an engine prime go in two digits.
        let mut high_digits = Vec::new();
        if field.prime() >> (ENGINE_BITS - 1) != 0 {
            high_digits.extend(words.iter().map(|word| word >> DIGIT_BITS));
            words.iter_mut().for_each(|word| *word &= (1 << DIGIT_BITS) - 1);
        }
        spectrum.repeat_first(len, self.images.len());
        for (index, TransformField { field, .. }) in self.images.iter().enumerate() {
            let words = &mut spectrum.image_mut(index)[..len];
            with_lanes!(&field.moduli, Transforms, |lanes| {
                let weight = lanes.multiplier(field.embed(lanes, 1 << DIGIT_BITS));
                zip(
                    lanes,
                    words,
                    &high_digits,
                    #[inline(always)]
                    |low, high| lanes.add(lanes.lift(low), lanes.mul(lanes.lift(high), weight)),
                );
                map(
                    lanes,
                    &mut words[high_digits.len()..],
                    #[inline(always)]
                    |residue| lanes.lift(residue),
                );
            });
        }
    }

    /// The coefficients in `range`, taken cyclically, of a sum of one or two products modulo
    /// x^length − 1. The spectra may be of a greater length.
    pub fn backward(
        &self,
        field: &Field,
        products: &[[&Spectrum; 2]],
        length: usize,
        range: Range<usize>,
        work: &Work,
    ) -> Result<Vec<u64>> {
        debug_assert!(matches!(products.len(), 1 | 2), "the images cover a sum of two products");
        debug_assert!(length <= self.length && range.len() <= length);
        let mut sum = Spectrum::zeroed(1, length);
        let sum = sum.image_mut(0);
        let mut layers = Vec::with_capacity(self.images.len());
        for (index, image) in self.images.iter().enumerate() {
            with_lanes!(&image.field.moduli, Transforms, |lanes| multiply(lanes, sum, products, index));
            image.roots.backward(&image.field, sum);
            layers.push(in_order(sum, range.clone()));
            if self.weights.is_empty() {
                field.scale(&mut layers[0], &field.element(inverse_of_length(field, length)));
            } else {
                image.take_digits(&mut layers, length);
            }
            work.tick(COST_PER_WORD * length)?;
        }
        let mut coefficients = layers.remove(0);
        if !self.weights.is_empty() {
            join_digits(field, &self.weights, &mut coefficients, &layers);
        }
        coefficients.truncate(range.len());
        Ok(coefficients)
    }
}
