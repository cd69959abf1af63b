//! The fields in which a product is transformed, and the way from its images back to one field.

use super::ntt::Roots;
use crate::modular::field::Field;
use crate::modular::lanes::{Lanes, Multiplier, with_lanes};
use crate::modular::word::{inverse_mod, mul_mod};

/// Enough for any prime and any length.
const MOST_IMAGES: usize = 4;

/// A field that has transforms.
pub struct TransformField {
    pub field: Field,
    pub roots: Roots,
    /// The residues that give its digit in Garner's method: one for each earlier digit, and one for its own value.
    factors: Vec<u64>,
}

/// 1, and the products of the first one, two and more of the primes.
pub fn partial_products(primes: &[u64], modulus: u64) -> Vec<u64> {
    let mut products = vec![1];
    for &prime in primes {
        products.push(mul_mod(products[products.len() - 1], prime, modulus));
    }
    products
}

impl TransformField {
    pub fn new(field: Field, earlier: &[u64], length: usize) -> TransformField {
        debug_assert!(earlier.len() < MOST_IMAGES);
        let prime = field.prime();
        let mut factors = partial_products(earlier, prime);
        let inverse = inverse_mod(factors[earlier.len()], prime);
        factors.iter_mut().for_each(|weight| *weight = mul_mod(prime - *weight, inverse, prime));
        factors[earlier.len()] = inverse;
        TransformField { roots: Roots::new(&field, length), field, factors }
    }

    /// Turns the last layer, which holds `length` times the products, into digits like those before it.
    pub fn take_digits(&self, layers: &mut [Vec<u64>], length: usize) {
        let Some((own, earlier)) = layers.split_last_mut() else { return };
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

pub fn inverse_of_length(field: &Field, length: usize) -> u64 {
    field.prime() - ((field.prime() - 1) >> length.ilog2())
}

/// `first`, and the vector with this index in each layer of digits, times the factors. Loose.
#[inline(always)]
fn weighted_sum<L: Lanes>(
    lanes: L,
    first: L::V,
    layers: &[Vec<u64>],
    index: usize,
    factors: &[Multiplier<L::V>; MOST_IMAGES],
) -> L::V {
    let Some((second, rest)) = layers.split_first() else { return lanes.mul(first, factors[0]) };
    let words = index * L::LANES..(index + 1) * L::LANES;
    let mut sum = lanes.mul2(first, factors[0], lanes.lift(lanes.load(&second[words.clone()])), factors[1]);
    for (layer, &factor) in rest.iter().zip(&factors[2..]) {
        sum = lanes.accumulate(sum, lanes.mul(lanes.lift(lanes.load(&layer[words.clone()])), factor));
    }
    sum
}

/// Replaces the lowest digits by the elements of `field` that all digits stand for, with these weights.
pub fn join_digits(field: &Field, weights: &[u64], lowest: &mut [u64], others: &[Vec<u64>]) {
    with_lanes!(&field.moduli, |lanes| {
        let mut factors = [lanes.multiplier(lanes.splat(0)); MOST_IMAGES];
        for (factor, &weight) in factors.iter_mut().zip(weights) {
            *factor = lanes.multiplier(lanes.lift(lanes.splat(weight)));
        }
        for (index, words) in lowest.chunks_exact_mut(lanes.count()).enumerate() {
            let digits = lanes.lift(lanes.load(words));
            lanes.store(words, weighted_sum(lanes, digits, others, index, &factors));
        }
    });
}
