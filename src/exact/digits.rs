//! Coefficients in the form that vectors reduce: layers of 48-bit digits, with all the lowest digits first.
//!
//! Within one set of layers every coefficient is as long as the longest. So those that are far longer than
//! the mean get layers of their own, and padding never takes more than a few times the data.

use crate::integer::{Int, Ints, signed};
use crate::modular::DIGIT_BITS;

/// How many times the mean a coefficient may be long. At most one in so many is longer.
const MOST_PADDING: usize = 4;

#[derive(Debug)]
pub struct Digits {
    len: usize,
    layers: Vec<u64>,
    /// The places of the long coefficients, which are zero in `layers`, and their own digits.
    long: Option<Box<(Vec<usize>, Digits)>>,
}

/// A digit is an `i64`. Only the last one of a number has a sign.
#[inline(always)]
fn digit(number: &[u64], layer: usize, layers: usize) -> u64 {
    let bit = layer * DIGIT_BITS;
    let from_here = (signed::double_word_at(number, bit / 64) >> (bit % 64)) as u64;
    if layer + 1 < layers { from_here & ((1 << DIGIT_BITS) - 1) } else { from_here }
}

impl Digits {
    pub fn new(ints: &Ints) -> Digits {
        let len = ints.len();
        let most_words = MOST_PADDING * ints.word_count().div_ceil(len);
        let mut places = Vec::new();
        let mut long = Ints::default();
        let mut bits = ints.bits();
        if bits >= 64 * most_words {
            bits = 1;
            for (place, number) in ints.iter().enumerate() {
                if number.len() > most_words {
                    places.push(place);
                    long.push(number);
                } else {
                    bits = bits.max(signed::bits(number));
                }
            }
        }
        let count = bits.div_ceil(DIGIT_BITS);
        let mut layers = crate::modular::zeroed(count * len);
        for (place, number) in ints.iter().enumerate().filter(|(_, number)| number.len() <= most_words) {
            for layer in 0..count {
                layers[layer * len + place] = digit(number, layer, count);
            }
        }
        let long = (!places.is_empty()).then(|| Box::new((places, Digits::new(&long))));
        Digits { len, layers, long }
    }

    /// The residues, of `width` words each. `reduce` gives them for some layers of so many coefficients.
    pub fn reduced(&self, width: usize, reduce: &impl Fn(&[u64], usize) -> Vec<u64>) -> Vec<u64> {
        let mut residues = reduce(&self.layers, self.len);
        if let Some((places, long)) = self.long.as_deref() {
            for (place, residue) in places.iter().zip(long.reduced(width, reduce).chunks_exact(width)) {
                residues[place * width..][..width].copy_from_slice(residue);
            }
        }
        residues
    }
}

/// The digits of one number, for [`crate::modular::Field::reduce_scalar`].
pub fn scalar_digits(value: &Int) -> Vec<u64> {
    let layers = value.bits().div_ceil(DIGIT_BITS);
    if let Some(word) = value.to_i64() {
        return (0..layers).map(|layer| digit(&[word as u64], layer, layers)).collect();
    }
    let number = signed::from_int(value);
    (0..layers).map(|layer| digit(&number, layer, layers)).collect()
}
