//! Integers from their images modulo many primes, in the mixed radix of H. L. Garner, "The residue number
//! system", 1959, doi:10.1109/TEC.1959.5219515.

use super::zpoly::ZPoly;
use crate::crossovers::HORNER_DIGITS;
use crate::error::Result;
use crate::integer::{Int, Ints, product_cost};
use crate::modular::word::{ENGINE_BITS, mul_mod};
use crate::modular::{Field, MixedRadix, primes};
use crate::work::{Work, trace};
use std::ops::Range;

/// A value this far below the modulus is rarely an accident, and a wrong guess only costs a failed proof.
const SETTLED_MARGIN: usize = 6;

/// A row of integers, each taken as its representative nearest to zero.
#[derive(Default)]
pub struct Lift {
    known: MixedRadix,
    len: usize,
    /// A lower bound on log2 of the modulus.
    modulus_bits: f64,
    /// With fewer primes than this it does not count as settled.
    least_primes: usize,
}

/// The product of the lower half of some primes, and the same for both halves in turn.
struct Halving(Option<Box<(Int, Halving, Halving)>>);

impl Lift {
    /// Up to about this many primes, starting again loses little.
    pub const FEW_PRIMES: usize = 4;

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn primes(&self) -> usize {
        self.known.primes.len()
    }

    /// Adds the live lanes of one field.
    pub fn extend(&mut self, field: &Field, mut images: Vec<u64>, work: &Work) -> Result<()> {
        let before = self.primes();
        debug_assert!(before == 0 || self.len == field.len(&images));
        self.len = field.len(&images);
        work.reserve_words(3 * (self.known.digits.len() + images.len()))?;
        self.known.extend(field, &mut images, work)?;
        self.modulus_bits +=
            self.known.primes[before..].iter().map(|&prime| primes::log2(prime)).sum::<f64>();
        Ok(())
    }

    /// How many more primes it takes until every value of at most `bits` bits is its own representative.
    pub fn primes_missing(&self, bits: f64) -> usize {
        let missing = bits + 1.01 - self.modulus_bits;
        if missing > 0.0 { primes::count_for(missing) } else { 0 }
    }

    #[inline]
    fn is_negative(&self, index: usize) -> bool {
        let top = self.primes() - 1;
        self.known.digits[top * self.len + index] > self.known.primes[top] / 2
    }

    /// A digit of the value, or of −value − 1 if it is negative.
    #[inline]
    fn digit(&self, layer: usize, index: usize, negative: bool) -> u64 {
        let digit = self.known.digits[layer * self.len + index];
        debug_assert!(digit < self.known.primes[layer]);
        std::hint::select_unpredictable(negative, self.known.primes[layer] - 1 - digit, digit)
    }

    /// An upper bound on log2 of the magnitudes in `range`.
    pub fn bits(&self, range: Range<usize>) -> usize {
        let union = |layer| {
            range.clone().fold(0, |union, index| union | self.digit(layer, index, self.is_negative(index)))
        };
        let top = (0..self.primes()).rev().map(|layer| (layer, union(layer))).find(|&(_, union)| union != 0);
        top.map_or(0, |(layer, union)| layer * ENGINE_BITS as usize + union.ilog2() as usize + 1)
    }

    /// Whether more primes are unlikely to change the values.
    pub fn is_settled(&self) -> bool {
        self.primes() >= self.least_primes
            && self.bits(0..self.len) + SETTLED_MARGIN <= self.primes() * ENGINE_BITS as usize
    }

    /// After the settled values have failed their proof. Numbers near a power of two look settled for many
    /// primes in a row, so the next guess waits for half as many primes again.
    pub fn reject(&mut self) {
        trace::method("failed proof");
        self.least_primes = self.primes() + self.primes() / 2 + 1;
    }

    pub fn was_rejected(&self) -> bool {
        self.least_primes > 0
    }

    /// Writes the limbs of the magnitude's part in these layers, and returns how many there are.
    #[inline]
    fn horner(
        &self,
        layers: Range<usize>,
        index: usize,
        negative: bool,
        limbs: &mut [u64; HORNER_DIGITS],
    ) -> usize {
        let mut used = 0;
        for layer in layers.rev() {
            let mut carry = self.digit(layer, index, negative) + u64::from(negative && layer == 0);
            for limb in &mut limbs[..used] {
                let value = u128::from(*limb) * u128::from(self.known.primes[layer]) + u128::from(carry);
                (*limb, carry) = (value as u64, (value >> 64) as u64);
            }
            limbs[used] = carry;
            used += usize::from(carry != 0);
        }
        used
    }

    /// The split of these layers, and their product if it is `wanted`.
    fn split(&self, layers: Range<usize>, wanted: bool, work: &Work) -> Result<(Halving, Int)> {
        if layers.len() <= HORNER_DIGITS {
            let primes = self.known.primes[layers].chunks(2).filter(|_| wanted);
            let pairs =
                primes.map(|pair| Int::from(pair.iter().map(|&prime| i128::from(prime)).product::<i128>()));
            return Ok((Halving(None), pairs.fold(Int::ONE, |product, pair| &product * &pair)));
        }
        trace::method("lift by halves");
        let middle = layers.start + layers.len() / 2;
        let (low, weight) = self.split(layers.start..middle, true, work)?;
        let (high, rest) = self.split(middle..layers.end, wanted, work)?;
        work.tick(product_cost(weight.bits(), rest.bits()))?;
        let product = if wanted { &weight * &rest } else { Int::ONE };
        Ok((Halving(Some(Box::new((weight, low, high)))), product))
    }

    /// The magnitude's part in these layers.
    fn magnitude(&self, layers: Range<usize>, index: usize, split: &Halving, work: &Work) -> Result<Int> {
        let Some((weight, low, high)) = split.0.as_deref() else {
            let mut limbs = [0; HORNER_DIGITS];
            let used = self.horner(layers, index, self.is_negative(index), &mut limbs);
            return Ok(Int::from_limbs(false, &limbs[..used]));
        };
        let middle = layers.start + layers.len() / 2;
        let mut value = weight * &self.magnitude(middle..layers.end, index, high, work)?;
        value += &self.magnitude(layers.start..middle, index, low, work)?;
        work.tick(HORNER_DIGITS + product_cost(value.bits() / 2, value.bits() / 2))?;
        Ok(value)
    }

    /// The layers that values of this size need.
    fn layers_for(bits: usize) -> Range<usize> {
        0..bits.div_ceil(ENGINE_BITS as usize).max(1)
    }

    pub fn to_int(&self, index: usize, work: &Work) -> Result<Int> {
        if self.primes() <= HORNER_DIGITS {
            let mut limbs = [0; HORNER_DIGITS];
            let used = self.horner(0..self.primes(), index, self.is_negative(index), &mut limbs);
            return Ok(Int::from_limbs(self.is_negative(index), &limbs[..used]));
        }
        let layers = Lift::layers_for(self.bits(index..index + 1));
        let magnitude = self.magnitude(layers.clone(), index, &self.split(layers, false, work)?.0, work)?;
        Ok(if self.is_negative(index) { -&magnitude } else { magnitude })
    }

    /// The values in `range`, as coefficients.
    pub fn to_poly(&self, range: Range<usize>, work: &Work) -> Result<ZPoly> {
        self.to_ints(range, work).map(ZPoly::from)
    }

    pub fn to_ints(&self, range: Range<usize>, work: &Work) -> Result<Ints> {
        let bits = self.bits(range.clone());
        let layers = Lift::layers_for(bits);
        if layers.len() == 1 {
            let value = |index: usize| {
                let negative = self.is_negative(index);
                self.digit(0, index, negative) ^ u64::from(negative).wrapping_neg()
            };
            work.tick(4 * range.len())?;
            return Ok(Ints::collect(range.len(), range.map(value)));
        }
        let split = self.split(layers.clone(), false, work)?.0;
        let mut ints = Ints::with_capacity(range.len(), bits.min(64 * HORNER_DIGITS));
        let mut limbs = [0; HORNER_DIGITS];
        for index in range {
            let negative = self.is_negative(index);
            if split.0.is_none() {
                let used = self.horner(layers.clone(), index, negative, &mut limbs);
                ints.push_limbs(negative, &limbs[..used]);
                work.tick(used * used + layers.len() + 4)?;
            } else {
                let magnitude = self.magnitude(layers.clone(), index, &split, work)?;
                magnitude.with_limbs(|limbs| ints.push_limbs(negative, limbs));
            }
        }
        ints.check_size(work)?;
        Ok(ints)
    }
}

/// The parts of a small fraction are below this, so that few residues of an engine prime stand for one.
const SMALL: i64 = 1 << 21;

/// The denominator of the small fraction with this residue, if there is one.
fn small_denominator(residue: u64, prime: u64) -> Option<i64> {
    let (mut a, mut b) = (prime as i64, residue as i64);
    let (mut for_a, mut for_b) = (0, 1);
    while b >= SMALL {
        (for_a, for_b) = (for_b, for_a - a / b * for_b);
        (a, b) = (b, a % b);
    }
    Some(for_b.abs()).filter(|&denominator| denominator < SMALL)
}

/// A guess from one prime: the integers in these ratios, if the elements stand for small fractions.
pub fn small_multiple(field: &Field, mut elements: Vec<u64>) -> Option<Vec<i64>> {
    let prime = field.prime();
    field.decode(&mut elements);
    let mut denominator = 1;
    for &residue in &elements {
        denominator *= small_denominator(mul_mod(residue, denominator as u64, prime), prime)?;
        if denominator >= SMALL {
            return None;
        }
    }
    Some(
        elements.iter().map(|&residue| centred(mul_mod(residue, denominator as u64, prime), prime)).collect(),
    )
}

/// The representative nearest to zero.
pub fn centred(residue: u64, prime: u64) -> i64 {
    if residue > prime / 2 { residue as i64 - prime as i64 } else { residue as i64 }
}
