//! Products in Z[x]: short ones of small numbers in vectors, and others by the method with the least estimated cost.

use super::half_words;
use super::images::{Task, lift_bounded};
use super::zpoly::ZPoly;
use crate::error::Result;
use crate::integer::accumulator::{self, Accumulator, Number, with_accumulator};
use crate::integer::{Ints, kronecker, product_cost};
use crate::modular::primes;
use crate::work::{Work, limits, trace};

/// For each prime, in word operations: transforms and lifting for a coefficient, and the set-up.
const TRANSFORM_COST: f64 = 40.0;
const PRIME_SET_UP_COST: f64 = 4000.0;
/// Packing and unpacking, for each word of a slot and for each slot.
const PACKING_COST: usize = 10;
const SLOT_COST: usize = 40;

/// The room that the padded methods take, in times the padded product.
const PADDED_COPIES: f64 = 4.0;

fn padded_bytes(len: usize, bits: usize) -> f64 {
    len as f64 * (PADDED_COPIES * bits as f64 / 8.0 + 48.0)
}

fn cost_by_primes(len: usize, bits: usize) -> f64 {
    let primes = primes::count_for(bits as f64) as f64;
    primes * (len as f64 * (TRANSFORM_COST + primes) + PRIME_SET_UP_COST)
}

fn cost_by_packing([a, b]: [usize; 2], bits: usize) -> f64 {
    let packing = (a + b) as f64 * (SLOT_COST + PACKING_COST * (bits / 64)) as f64;
    packing + product_cost(a * bits, b * bits) as f64
}

/// About the time of a product of `len` coefficients of this size, in word operations; infinite if it would not fit.
pub fn dense_product_cost(len: usize, bits: usize, work: &Work) -> f64 {
    if len > limits::MAX_DEGREE || !work.fits(padded_bytes(len, bits)) {
        return f64::INFINITY;
    }
    cost_by_primes(len, bits).min(cost_by_packing([len / 2 + 1; 2], bits))
}

/// Of nonzero polynomials.
#[inline]
pub fn mul(a: &ZPoly, b: &ZPoly, work: &Work) -> Result<ZPoly> {
    limits::check_length(a.len() + b.len() - 1)?;
    if half_words::suits(a, b) { half_words::mul(a, b, work) } else { by_least_cost(a, b, work) }
}

#[inline(never)]
fn by_least_cost(a: &ZPoly, b: &ZPoly, work: &Work) -> Result<ZPoly> {
    let len = a.len() + b.len() - 1;
    limits::check_bits((a.bits() + b.bits()) as f64)?;
    let terms = [a.terms(), b.terms()];
    let bits = a.bits() + b.bits() + terms[0].min(terms[1]).next_power_of_two().ilog2() as usize;
    let pair_cost = accumulator::pair_cost([a.ints(), b.ints()], terms);
    let terms_cost = terms[0] as f64 * terms[1] as f64 * pair_cost as f64;
    // One product of big integers cannot be cancelled, so it stays within the limit on a number.
    let can_pack = len * bits <= limits::MAX_BITS;
    let packing_cost = if can_pack { cost_by_packing([a.len(), b.len()], bits + 1) } else { f64::INFINITY };
    let primes_cost = cost_by_primes(len, bits);
    let padding_fits = work.fits(padded_bytes(len, bits)) || !(a.is_uneven() || b.is_uneven());

    if terms_cost <= packing_cost.min(primes_cost) || !padding_fits {
        let (sparse, other) = if terms[0] <= terms[1] { (a, b) } else { (b, a) };
        with_accumulator!(bits, a.bits().max(b.bits()), schoolbook(sparse, other, pair_cost, work))
    } else if packing_cost <= primes_cost {
        by_packing(a, b, bits, work)
    } else {
        by_primes(a, b, bits, work)
    }
}

/// Kronecker's substitution, for a product of at most so many bits.
fn by_packing(a: &ZPoly, b: &ZPoly, bits: usize, work: &Work) -> Result<ZPoly> {
    trace::method("packed product");
    work.reserve(padded_bytes(a.len() + b.len() - 1, bits))?;
    let slot = bits + 1;
    work.tick(cost_by_packing([a.len(), b.len()], slot) as usize)?;
    let product = &kronecker::packed(a.ints(), slot) * &kronecker::packed(b.ints(), slot);
    Ok(kronecker::unpacked(&product, slot).into())
}

fn by_primes(a: &ZPoly, b: &ZPoly, bits: usize, work: &Work) -> Result<ZPoly> {
    trace::method("product by primes");
    let len = a.len() + b.len() - 1;
    work.reserve(padded_bytes(len, bits))?;
    let bits = a.log2_norm() + b.log2_norm();
    let task = Task { bits, results: len, len: a.len().max(b.len()), cost_per_prime: 32 * len };
    let lift = lift_bounded(task, work, |field, work| {
        work.tick(a.words() + b.words())?;
        field.mul(&a.untrimmed_image(field), &b.untrimmed_image(field), work).map(Some)
    })?;
    lift.to_poly(0..len, work)
}

/// On the nonzero terms alone.
fn schoolbook<S: Accumulator>(sparse: &ZPoly, other: &ZPoly, pair_cost: usize, work: &Work) -> Result<ZPoly> {
    trace::method("schoolbook product");
    let len = sparse.len() + other.len() - 1;
    let row_bytes = (len * size_of::<S>() + other.ints().bytes()) as f64;
    work.reserve(2.0 * row_bytes)?;
    let factor_at = |poly: &ZPoly, power: usize| S::Factor::from_words(poly.ints().at(power));
    let mut terms = Vec::with_capacity(other.terms());
    terms.extend(other.powers().map(|power| (power, factor_at(other, power))));
    let mut sums = vec![S::ZERO; len];
    let mut heap_bytes = 0.0;
    for shift in sparse.powers() {
        let factor = factor_at(sparse, shift);
        for (power, value) in &terms {
            let sum = &mut sums[shift + power];
            let before = sum.heap_bytes();
            sum.add_product(&factor, value);
            if sum.heap_bytes() > before {
                heap_bytes += (sum.heap_bytes() - before) as f64;
                work.reserve(row_bytes + 3.0 * heap_bytes)?;
            }
        }
        work.tick(pair_cost * terms.len())?;
    }
    // Where the numbers are of one size, this is about the room that they take.
    let room =
        (len + 2 * (sparse.words() + other.words())).min(len * (2 + (sparse.bits() + other.bits()) / 64));
    let mut product = Ints::with_room(len, room);
    sums.into_iter().for_each(|sum| sum.push_to(&mut product));
    Ok(product.into())
}
