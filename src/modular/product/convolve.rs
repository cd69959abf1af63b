//! Cyclic products modulo any one prime: by its own transforms, or by those of up to four engine primes.

use super::ntt::{MIN_LENGTH, Roots};
use crate::error::Result;
use crate::modular::field::Field;
use crate::modular::field::linear::zip;
use crate::modular::field::radix::{DIGIT_BITS, MixedRadix, Radix};
use crate::modular::lanes::{Kind, Lanes, MAX_LANES, PADDING, with_lanes};
use crate::modular::word::ENGINE_BITS;
use crate::modular::word::primes::{self, Primes};
use crate::work::Work;
use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

/// The tables of one field, for transforms up to one length.
pub struct Convolver {
    prime: u64,
    length: usize,
    /// The roots in each engine field, or in the field itself.
    images: Vec<(Option<Field>, Roots)>,
}

/// The transforms of one polynomial, one after another, starting on a cache line.
pub struct Spectrum {
    words: Vec<u64>,
    start: usize,
    length: usize,
}

impl Spectrum {
    fn zeroed(count: usize, length: usize) -> Spectrum {
        let words = vec![0; count * length + MAX_LANES];
        Spectrum { start: words.as_ptr().align_offset(8 * MAX_LANES) % MAX_LANES, words, length }
    }

    fn image(&self, index: usize) -> &[u64] {
        &self.words[self.start + index * self.length..][..self.length]
    }

    fn image_mut(&mut self, index: usize) -> &mut [u64] {
        &mut self.words[self.start + index * self.length..][..self.length]
    }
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
            let mut images = Vec::new();
            let mut primes = Primes::default();
            for _ in 0..self.image_count(length) {
                let image =
                    (!self.has_own_transform(length)).then_some(Field::new(self.platform, primes.take()?));
                let roots = Roots::new(image.as_ref().unwrap_or(self), length);
                images.push((image, roots));
                work.tick(length)?;
            }
            Ok(Convolver { prime: self.prime(), length, images })
        })
    }
}

impl Convolver {
    pub fn length(&self) -> usize {
        self.length
    }

    /// The transforms of `poly` modulo x^length − 1.
    pub fn forward(&self, field: &Field, poly: &[u64], length: usize, work: &Work) -> Result<Spectrum> {
        let mut poly = wrapped(field, poly, length);
        let len = poly.len();
        if self.images[0].0.is_some() {
            into_digits(field, poly.to_mut());
        }
        let mut spectrum = Spectrum::zeroed(self.images.len(), length);
        for (index, (image, roots)) in self.images.iter().enumerate() {
            let words = spectrum.image_mut(index);
            match image {
                Some(image) => image.reduce_into(&mut words[..len], &poly, Radix::Binary),
                None => words[..len].copy_from_slice(&poly),
            }
            roots.forward(image.as_ref().unwrap_or(field), words);
            work.tick(4 * length)?;
        }
        Ok(spectrum)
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
        let mut sum = Spectrum::zeroed(1, length);
        let sum = sum.image_mut(0);
        let mut coefficients = Vec::with_capacity(range.len() + PADDING);
        let mut integers = MixedRadix::default();
        for (index, (image, roots)) in self.images.iter().enumerate() {
            let here = image.as_ref().unwrap_or(field);
            with_lanes!(&here.moduli, |lanes| multiply(lanes, sum, products, index));
            roots.backward(here, sum);

            coefficients.clear();
            let last = range.start.wrapping_neg() & (length - 1);
            let direct = range.len().min(last + 1);
            coefficients.extend(sum[last + 1 - direct..=last].iter().rev());
            coefficients.extend(sum[length - (range.len() - direct)..].iter().rev());
            let inverse_length = here.prime() - ((here.prime() - 1) >> length.ilog2());
            here.scale(&mut coefficients, &here.element(inverse_length));
            if image.is_some() {
                integers.extend(here, &mut coefficients, work)?;
            }
            work.tick(4 * length)?;
        }
        if !integers.primes.is_empty() {
            coefficients.fill(0);
            field.reduce_into(&mut coefficients, &integers.digits, Radix::Mixed(&integers.primes));
        }
        Ok(coefficients)
    }
}

/// `poly` modulo x^length − 1.
fn wrapped<'a>(field: &Field, poly: &'a [u64], length: usize) -> Cow<'a, [u64]> {
    let mut sum = Cow::Borrowed(&poly[..poly.len().min(length)]);
    for rest in poly.chunks(length).skip(1) {
        with_lanes!(&field.moduli, |lanes| {
            zip(
                lanes,
                sum.to_mut(),
                rest,
                #[inline(always)]
                |x, y| lanes.accumulate(x, lanes.tighten(y)),
            );
        });
    }
    sum
}

/// Elements to the binary digits of their residues.
fn into_digits(field: &Field, words: &mut Vec<u64>) {
    field.decode(words);
    if field.prime() >> ENGINE_BITS != 0 {
        let len = words.len();
        words.extend_from_within(..);
        let (low, high) = words.split_at_mut(len);
        low.iter_mut().for_each(|word| *word &= (1 << DIGIT_BITS) - 1);
        high.iter_mut().for_each(|word| *word >>= DIGIT_BITS);
    }
}

/// The sum of the pointwise products, tight.
#[inline(always)]
fn multiply<L: Lanes>(lanes: L, sum: &mut [u64], products: &[[&Spectrum; 2]], index: usize) {
    for (term, [a, b]) in products.iter().enumerate() {
        let factors = a.image(index).chunks_exact(L::LANES).zip(b.image(index).chunks_exact(L::LANES));
        for (sum, (a, b)) in sum.chunks_exact_mut(L::LANES).zip(factors) {
            let product = lanes.product(lanes.tighten(lanes.load(a)), lanes.tighten(lanes.load(b)));
            lanes.store(
                sum,
                if term == 0 { product } else { lanes.tighten(lanes.add(lanes.load(sum), product)) },
            );
        }
    }
}
