//! Between residues and digits: reduction of big coefficients, and Garner's Chinese remaindering.
//!
//! Digits are stored by layers: all the lowest digits, then all the next ones, and so on.
//!
//! H. L. Garner, "The residue number system", 1959, doi:10.1109/TEC.1959.5219515.

use super::Field;
use super::linear::{map, without_radix, zip};
use crate::error::Result;
use crate::modular::lanes::{Lanes, MAX_LANES, Multiplier, PerLane, TERMS, with_lanes, zeroed};
use crate::modular::word::{ENGINE_BITS, inverse_mod, primes};
use crate::work::Work;

/// The bits of a binary digit: below every engine prime, so that it may carry a sign.
pub const DIGIT_BITS: usize = 48;
const _: () = assert!(DIGIT_BITS < ENGINE_BITS as usize - 1);

/// What a digit's successor weighs, relative to it.
#[derive(Clone, Copy)]
enum Radix<'a> {
    Binary,
    Mixed(&'a [u64]),
}

/// Adds to each coefficient of `sums` the value of its digits times the tight `weight`, which has a
/// second factor R to turn digits into elements. Returns a further layer's weight.
#[inline(always)]
fn add_digits<L: Lanes>(
    lanes: L,
    field: &Field,
    sums: &mut [u64],
    digits: &[u64],
    radix: Radix,
    weight: L::V,
) -> L::V {
    let len = field.len(sums);
    let binary = field.embed(lanes, 1 << DIGIT_BITS);
    let (mut weight, mut layer, mut rest) = (weight, 0, digits);
    let mut group = None;
    while rest.len() >= TERMS * len && len > 0 {
        let (weights, total) = match (radix, group) {
            (Radix::Binary, Some(known)) => known,
            (Radix::Binary, None) => *group.insert(group_weights(lanes, field, [binary; TERMS])),
            (Radix::Mixed(radices), _) => {
                let mut factors = [binary; TERMS];
                for (factor, &radix) in factors.iter_mut().zip(&radices[layer..layer + TERMS]) {
                    *factor = field.embed(lanes, radix);
                }
                group_weights(lanes, field, factors)
            }
        };
        let layers;
        (layers, rest) = rest.split_at(TERMS * len);
        add_group(lanes, field, sums, layers, &weights, lanes.multiplier(weight));
        weight = lanes.product(weight, total);
        layer += TERMS;
    }
    // Of the last few, two layers share a reduction.
    while !rest.is_empty() {
        let mut weights = [Multiplier { value: lanes.splat(0), quotient: lanes.splat(0) }; 2];
        let mut layers = [&rest[..len]; 2];
        let is_alone = rest.len() == len;
        for (slot, layer_slot) in weights.iter_mut().zip(&mut layers) {
            if !rest.is_empty() {
                (*layer_slot, rest) = rest.split_at(len);
                *slot = lanes.multiplier(weight);
                weight = match radix {
                    Radix::Binary => lanes.product(weight, binary),
                    Radix::Mixed(radices) => lanes.product(weight, field.embed(lanes, radices[layer])),
                };
                layer += 1;
            }
        }
        if field.width() == 1 {
            let pairs = layers[0].chunks(L::LANES).zip(layers[1].chunks(L::LANES));
            for (sum, (low, high)) in sums.chunks_mut(L::LANES).zip(pairs) {
                add_two(lanes, sum, [lanes.load(low), lanes.load(high)], weights, is_alone);
            }
        } else {
            for (sum, (&low, &high)) in sums.chunks_exact_mut(L::LANES).zip(layers[0].iter().zip(layers[1])) {
                add_two(lanes, sum, [lanes.splat(low), lanes.splat(high)], weights, is_alone);
            }
        }
    }
    weight
}

/// The weights of a group of layers within it, and its own, from what each layer weighs beside the one before.
/// They do not depend on earlier groups, so their products overlap.
#[inline(always)]
fn group_weights<L: Lanes>(
    lanes: L,
    field: &Field,
    factors: [L::V; TERMS],
) -> ([Multiplier<L::V>; TERMS], L::V) {
    let mut weights = [lanes.weight(field.embed(lanes, 1)); TERMS];
    let mut products = factors;
    const { assert!(TERMS <= 8) };
    for span in [1, 2, 4] {
        for place in 0..TERMS {
            if place & span != 0 {
                products[place] = lanes.product(products[place], products[(place & !(span - 1)) - 1]);
            }
        }
    }
    for place in 1..TERMS {
        weights[place] = lanes.weight(products[place - 1]);
    }
    (weights, products[TERMS - 1])
}

#[inline(always)]
fn add_group<L: Lanes>(
    lanes: L,
    field: &Field,
    sums: &mut [u64],
    layers: &[u64],
    weights: &[Multiplier<L::V>; TERMS],
    own: Multiplier<L::V>,
) {
    let (len, is_across) = (field.len(sums), field.width() > 1);
    let (all, mut layers) = (layers, [&layers[..len]; TERMS]);
    for (index, layer) in layers.iter_mut().enumerate() {
        *layer = &all[index * len..][..len];
    }
    for (index, sum) in sums.chunks_mut(L::LANES).enumerate() {
        let mut digits = [lanes.splat(0); TERMS];
        if is_across {
            for layer in 0..TERMS {
                digits[layer] = lanes.lift(lanes.splat(layers[layer][index]));
            }
        } else {
            for layer in 0..TERMS {
                digits[layer] = lanes.lift(lanes.load(&layers[layer][index * L::LANES..]));
            }
        }
        lanes.store(sum, lanes.accumulate(lanes.load(sum), lanes.mul(lanes.dot(digits, weights), own)));
    }
}

#[inline(always)]
fn add_two<L: Lanes>(
    lanes: L,
    sum: &mut [u64],
    [low, high]: [L::V; 2],
    weights: [Multiplier<L::V>; 2],
    only_low: bool,
) {
    let term = if only_low {
        lanes.mul(lanes.lift(low), weights[0])
    } else {
        lanes.tighten(lanes.mul2(lanes.lift(low), weights[0], lanes.lift(high), weights[1]))
    };
    lanes.store(sum, lanes.accumulate(lanes.load(sum), term));
}

impl Field {
    /// The polynomial whose `len` coefficients have these binary digits, modulo engine primes.
    pub fn reduce(&self, digits: &[u64], len: usize) -> Vec<u64> {
        let mut poly = zeroed(len * self.width());
        self.reduce_into(&mut poly, digits);
        poly
    }

    /// The same into zeroed words.
    fn reduce_into(&self, poly: &mut [u64], digits: &[u64]) {
        let (lowest, higher) = digits.split_at(self.len(poly).min(digits.len()));
        with_lanes!(&self.moduli, Engine, |lanes| {
            if self.width() == 1 {
                zip(
                    lanes,
                    poly,
                    lowest,
                    #[inline(always)]
                    |_, digits| self.encoded(lanes, digits),
                );
            } else {
                for (coefficient, &digit) in poly.chunks_exact_mut(lanes.count()).zip(lowest) {
                    lanes.store(coefficient, self.embed(lanes, digit));
                }
            }
            if !higher.is_empty() {
                let weight = lanes.product(self.radix(lanes), self.embed(lanes, 1 << DIGIT_BITS));
                add_digits(lanes, self, poly, higher, Radix::Binary, weight);
            }
        })
    }

    /// One number, from its binary digits.
    pub fn reduce_scalar(&self, digits: &[u64]) -> PerLane {
        let mut words = PerLane::default();
        self.reduce_into(&mut words[..self.width()], digits);
        self.coefficient(&words, 0)
    }
}

/// Integers known modulo a growing product of engine primes, as digits in `0..prime`.
#[derive(Default)]
pub struct MixedRadix {
    pub primes: Vec<u64>,
    pub digits: Vec<u64>,
}

impl MixedRadix {
    /// For one integer and the first primes, where lanes would wait for each other. Says whether it applied.
    fn extend_from_table(&mut self, field: &Field, images: &[u64]) -> bool {
        let known = self.primes.len();
        let mut residues = field.coefficient(images, 0);
        field.decode(&mut residues[..field.width()]);
        self.digits.reserve(field.width());
        for lane in (0..field.width()).filter(|&lane| field.is_live(lane)) {
            let prime = field.moduli.primes[lane];
            let Some(digit) = primes::tabulated_digit(&self.digits, prime, residues[lane]) else {
                self.primes.truncate(known);
                self.digits.truncate(known);
                return false;
            };
            self.primes.push(prime);
            self.digits.push(digit);
        }
        true
    }

    /// Adds a layer for each live lane of `field`, from the integers' images there, which are used up.
    pub fn extend(&mut self, field: &Field, images: &mut [u64], work: &Work) -> Result<()> {
        let len = field.len(images);
        work.tick(self.digits.len() * field.width() + images.len())?;
        self.primes.reserve(field.width());
        if len == 1 && self.extend_from_table(field, images) {
            return Ok(());
        }
        let live = (0..field.width()).filter(|&lane| field.is_live(lane));
        with_lanes!(&field.moduli, Engine, |lanes| {
            let minus_one = lanes.tighten(lanes.neg(field.radix(lanes)));
            let mut weight =
                add_digits(lanes, field, images, &self.digits, Radix::Mixed(&self.primes), minus_one);
            let first = self.primes.len();
            let mut minus_weights = [weight; MAX_LANES];
            let mut inverses = PerLane::default();
            for lane in live.clone() {
                let prime = field.moduli.primes[lane];
                inverses[lane] = primes::tabulated_inverse(self.primes.len(), prime).unwrap_or_else(
                    #[inline(always)]
                    || {
                        let mut product = lanes.per_lane(without_radix(lanes, lanes.neg(weight)));
                        field.decode(&mut product[..field.width()]);
                        inverse_mod(product[lane], prime)
                    },
                );
                self.primes.push(prime);
                minus_weights[lane] = weight;
                weight = lanes.product(weight, field.embed(lanes, prime));
            }
            // Each lane is divided by its own weight at once, which leaves one product for each digit.
            let inverses = lanes.multiplier(lanes.lift(lanes.coefficient(&inverses, 0, field.width())));
            map(
                lanes,
                images,
                #[inline(always)]
                |x| lanes.mul(x, inverses),
            );
            self.digits.resize(self.primes.len() * len, 0);
            for (layer, lane) in (first..).zip(live) {
                let minus_weight = lanes.multiplier(lanes.mul(minus_weights[lane], inverses));
                take_layer(lanes, field, images, &mut self.digits[layer * len..][..len], lane, minus_weight);
            }
        });
        Ok(())
    }
}

/// What is left of the images in one lane are its digits. They are taken off the other lanes.
#[inline(always)]
fn take_layer<L: Lanes>(
    lanes: L,
    field: &Field,
    images: &mut [u64],
    layer: &mut [u64],
    lane: usize,
    minus_weight: Multiplier<L::V>,
) {
    if field.width() == 1 {
        return zip(
            lanes,
            layer,
            images,
            #[inline(always)]
            |_, x| lanes.lower(x),
        );
    }
    for (image, digit) in images.chunks_exact_mut(L::LANES).zip(layer) {
        let rest = lanes.load(image);
        *digit = lanes.per_lane(lanes.lower(rest))[lane];
        lanes.store(image, lanes.accumulate(rest, lanes.mul(lanes.lift(lanes.splat(*digit)), minus_weight)));
    }
}
