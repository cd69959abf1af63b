//! Cyclic products modulo any one prime: by its own transforms, or by those of up to four engine primes.

use super::ntt::{MIN_LENGTH, Roots};
use crate::error::Result;
use crate::modular::field::Field;
use crate::modular::field::linear::{map, zip};
use crate::modular::field::radix::DIGIT_BITS;
use crate::modular::lanes::{Kind, Lanes, MAX_LANES, Multiplier, PADDING, with_lanes};
use crate::modular::word::primes::{self, Primes};
use crate::modular::word::{ENGINE_BITS, inverse_mod, mul_mod};
use crate::work::Work;
use std::ops::Range;
use std::rc::Rc;

/// Enough for any prime and any length.
const MOST_IMAGES: usize = 4;

/// The tables of one field, for transforms up to one length.
///
/// Words pass between the fields without being decoded or encoded. The factors R that this leaves in a
/// product are taken off by the constants of the way back.
pub struct Convolver {
    prime: u64,
    length: usize,
    images: Vec<Image>,
    /// For each image, the product of the earlier primes, as a residue. Empty if the field is its own image.
    weights: Vec<u64>,
}

/// A field that has transforms.
struct Image {
    field: Field,
    roots: Roots,
    /// The residues that give its digit in Garner's method: one for each earlier digit, and one for its own value.
    factors: Vec<u64>,
}

/// 1, and the products of the first one, two and more of the primes.
fn partial_products(primes: &[u64], modulus: u64) -> Vec<u64> {
    let mut products = vec![1];
    for &prime in primes {
        products.push(mul_mod(products[products.len() - 1], prime, modulus));
    }
    products
}

impl Image {
    fn new(field: Field, earlier: &[u64], length: usize) -> Image {
        let prime = field.prime();
        let mut factors = partial_products(earlier, prime);
        let inverse = inverse_mod(factors[earlier.len()], prime);
        factors.iter_mut().for_each(|weight| *weight = mul_mod(prime - *weight, inverse, prime));
        factors[earlier.len()] = inverse;
        Image { roots: Roots::new(&field, length), field, factors }
    }

    /// Turns the last plane, which holds `length` times the products, into digits like those before it.
    fn take_digits(&self, planes: &mut [Vec<u64>], length: usize) {
        let Some((own, earlier)) = planes.split_last_mut() else { return };
        let field = &self.field;
        with_lanes!(&field.moduli, Transforms, |lanes| {
            let scale = lanes.product(field.embed(lanes, self.factors[earlier.len()]), field.radix(lanes));
            let scale = lanes.product(scale, field.embed(lanes, inverse_of_length(field, length)));
            let mut factors = [lanes.multiplier(scale); MOST_IMAGES];
            for (factor, &residue) in factors[1..].iter_mut().zip(&self.factors[..earlier.len()]) {
                *factor = lanes.multiplier(field.embed(lanes, residue));
            }
            for (index, words) in own.chunks_exact_mut(lanes.count()).enumerate() {
                let sum = weighted_sum(lanes, lanes.load(words), earlier, index, &factors);
                lanes.store(words, lanes.lower(sum));
            }
        });
    }
}

fn inverse_of_length(field: &Field, length: usize) -> u64 {
    field.prime() - ((field.prime() - 1) >> length.ilog2())
}

/// `first`, and the vector with this index in each plane of digits, times the factors. Loose.
#[inline(always)]
fn weighted_sum<L: Lanes>(
    lanes: L,
    first: L::V,
    planes: &[Vec<u64>],
    index: usize,
    factors: &[Multiplier<L::V>; MOST_IMAGES],
) -> L::V {
    let Some((second, rest)) = planes.split_first() else { return lanes.mul(first, factors[0]) };
    let words = index * L::LANES..(index + 1) * L::LANES;
    let mut sum = lanes.mul2(first, factors[0], lanes.lift(lanes.load(&second[words.clone()])), factors[1]);
    for (plane, &factor) in rest.iter().zip(&factors[2..]) {
        sum = lanes.accumulate(sum, lanes.mul(lanes.lift(lanes.load(&plane[words.clone()])), factor));
    }
    sum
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

    pub fn length(&self) -> usize {
        self.length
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
            let mut primes = vec![self.prime()];
            let mut weights = Vec::new();
            if !self.has_own_transform(length) {
                let mut source = Primes::default();
                primes = (0..self.image_count(length)).map(|_| source.take()).collect::<Result<_>>()?;
                weights = partial_products(&primes[..primes.len() - 1], self.prime());
            }
            let mut images = Vec::new();
            for (index, &prime) in primes.iter().enumerate() {
                images.push(Image::new(Field::new(self.platform, prime), &primes[..index], length));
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
            work.tick(4 * length)?;
        }
        Ok(spectrum)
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
        let first = spectrum.start..spectrum.start + len;
        for index in 1..self.images.len() {
            spectrum.words.copy_within(first.clone(), first.start + index * spectrum.length);
        }
        for (index, Image { field, .. }) in self.images.iter().enumerate() {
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
        let mut sum = Spectrum::zeroed(1, length);
        let sum = sum.image_mut(0);
        let mut planes = Vec::with_capacity(self.images.len());
        for (index, image) in self.images.iter().enumerate() {
            with_lanes!(&image.field.moduli, Transforms, |lanes| multiply(lanes, sum, products, index));
            image.roots.backward(&image.field, sum);
            planes.push(in_order(sum, range.clone()));
            if self.weights.is_empty() {
                field.scale(&mut planes[0], &field.element(inverse_of_length(field, length)));
            } else {
                image.take_digits(&mut planes, length);
            }
            work.tick(4 * length)?;
        }
        let mut coefficients = planes.remove(0);
        if !self.weights.is_empty() {
            self.join_digits(field, &mut coefficients, &planes);
        }
        coefficients.truncate(range.len());
        Ok(coefficients)
    }

    /// Replaces the lowest digits by the elements of `field` that all digits stand for.
    fn join_digits(&self, field: &Field, lowest: &mut [u64], others: &[Vec<u64>]) {
        with_lanes!(&field.moduli, |lanes| {
            let mut factors = [lanes.multiplier(lanes.splat(0)); MOST_IMAGES];
            for (factor, &weight) in factors.iter_mut().zip(&self.weights) {
                *factor = lanes.multiplier(lanes.lift(lanes.splat(weight)));
            }
            for (index, words) in lowest.chunks_exact_mut(lanes.count()).enumerate() {
                let digits = lanes.lift(lanes.load(words));
                lanes.store(words, weighted_sum(lanes, digits, others, index, &factors));
            }
        });
    }
}

/// The powers in `range` from a transform's way back, which leaves power i at −i. Zeros fill the last vector.
fn in_order(words: &[u64], range: Range<usize>) -> Vec<u64> {
    let mut coefficients = Vec::with_capacity(range.len() + PADDING);
    let last = range.start.wrapping_neg() & (words.len() - 1);
    let direct = range.len().min(last + 1);
    coefficients.extend(words[last + 1 - direct..=last].iter().rev());
    coefficients.extend(words[words.len() - (range.len() - direct)..].iter().rev());
    coefficients.resize(range.len().next_multiple_of(MAX_LANES), 0);
    coefficients
}

/// Writes `poly` to zeroed words, modulo x^length − 1 for their length.
fn wrap(field: &Field, poly: &[u64], words: &mut [u64]) {
    let (first, rest) = poly.split_at(poly.len().min(words.len()));
    words[..first.len()].copy_from_slice(first);
    for chunk in rest.chunks(words.len()) {
        with_lanes!(&field.moduli, |lanes| {
            zip(
                lanes,
                words,
                chunk,
                #[inline(always)]
                |x, y| lanes.accumulate(x, lanes.tighten(y)),
            );
        });
    }
}

/// The sum of the pointwise products, tight.
#[inline(always)]
fn multiply<L: Lanes>(lanes: L, sum: &mut [u64], products: &[[&Spectrum; 2]], index: usize) {
    for (term, [a, b]) in products.iter().enumerate() {
        let factors = a.image(index).chunks_exact(L::LANES).zip(b.image(index).chunks_exact(L::LANES));
        for (sum, (a, b)) in sum.chunks_exact_mut(L::LANES).zip(factors) {
            let a = if L::HAS_HEADROOM { lanes.load(a) } else { lanes.tighten(lanes.load(a)) };
            let product = lanes.product(a, lanes.tighten(lanes.load(b)));
            lanes.store(
                sum,
                if term == 0 { product } else { lanes.tighten(lanes.add(lanes.load(sum), product)) },
            );
        }
    }
}
