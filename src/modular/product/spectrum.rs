//! The words that transforms work on: on their way in, multiplied, and on their way out.

use crate::modular::field::Field;
use crate::modular::field::linear::zip;
use crate::modular::lanes::{Lanes, MAX_LANES, PADDING, with_lanes};
use std::ops::Range;

/// The transforms of one polynomial, one after another, starting on a cache line.
pub struct Spectrum {
    words: Vec<u64>,
    start: usize,
    length: usize,
}

impl Spectrum {
    pub fn zeroed(count: usize, length: usize) -> Spectrum {
        let words = vec![0; count * length + MAX_LANES];
        Spectrum { start: words.as_ptr().align_offset(8 * MAX_LANES) % MAX_LANES, words, length }
    }

    pub fn length(&self) -> usize {
        self.length
    }

    /// Copies the first `len` words of the first image to all others.
    pub fn repeat_first(&mut self, len: usize, images: usize) {
        for index in 1..images {
            self.words.copy_within(self.start..self.start + len, self.start + index * self.length);
        }
    }

    pub fn image(&self, index: usize) -> &[u64] {
        &self.words[self.start + index * self.length..][..self.length]
    }

    pub fn image_mut(&mut self, index: usize) -> &mut [u64] {
        &mut self.words[self.start + index * self.length..][..self.length]
    }
}

/// The powers in `range` from a transform's way back, which leaves power i at −i. Zeros fill the last vector.
pub fn in_order(words: &[u64], range: Range<usize>) -> Vec<u64> {
    let mut coefficients = Vec::with_capacity(range.len() + PADDING);
    let last = range.start.wrapping_neg() & (words.len() - 1);
    let direct = range.len().min(last + 1);
    coefficients.extend(words[last + 1 - direct..=last].iter().rev());
    coefficients.extend(words[words.len() - (range.len() - direct)..].iter().rev());
    coefficients.resize(range.len().next_multiple_of(MAX_LANES), 0);
    coefficients
}

/// Writes `poly` to zeroed words, modulo x^length − 1 for their length.
pub fn wrap(field: &Field, poly: &[u64], words: &mut [u64]) {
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
pub fn multiply<L: Lanes>(lanes: L, sum: &mut [u64], products: &[[&Spectrum; 2]], index: usize) {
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
