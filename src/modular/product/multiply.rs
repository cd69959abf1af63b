//! Products of polynomials, by the schoolbook method or by transforms.

use super::convolve::length_for;
use crate::crossovers::TRANSFORM_FROM;
use crate::error::Result;
use crate::modular::field::Field;
use crate::modular::lanes::{Lanes, MAX_LANES, with_lanes};
use crate::modular::lanes::{PADDING, zeroed};
use crate::work::Work;
use std::ops::Range;

impl Field {
    /// The first bound spares short factors the cost of working out the second.
    pub fn prefers_transform(&self, short: usize, long: usize) -> bool {
        self.width() == 1
            && short >= TRANSFORM_FROM / 4
            && short
                >= self.crossover(TRANSFORM_FROM, length_for(short + long), self.moduli.kind().cost() as f64)
    }

    pub fn mul(&self, a: &[u64], b: &[u64], work: &Work) -> Result<Vec<u64>> {
        let len = if a.is_empty() || b.is_empty() { 0 } else { self.len(a) + self.len(b) - 1 };
        self.mul_range(a, b, 0..len, work)
    }

    /// The coefficients of a·b with powers in `range`.
    pub fn mul_range(&self, a: &[u64], b: &[u64], range: Range<usize>, work: &Work) -> Result<Vec<u64>> {
        let [a, b] = [a, b].map(|poly| &poly[..poly.len().min(range.end * self.width())]);
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if self.prefers_transform(short.len().min(range.len()), long.len()) {
            let [product] = self.mul_matrix([[short]], [long], range, work)?;
            return Ok(product);
        }
        let mut product = zeroed(range.len() * self.width());
        with_lanes!(&self.moduli, |lanes| schoolbook(
            lanes,
            self,
            long,
            short,
            range.start,
            &mut product,
            work
        ))?;
        Ok(product)
    }

    /// The coefficients in `range` of a matrix of short polynomials times a vector of long ones.
    /// The long ones are cut into overlapping blocks, so that the transforms stay short.
    pub fn mul_matrix<const N: usize>(
        &self,
        matrix: [[&[u64]; N]; N],
        vector: [&[u64]; N],
        range: Range<usize>,
        work: &Work,
    ) -> Result<[Vec<u64>; N]> {
        let overlap = matrix.as_flattened().iter().map(|entry| entry.len()).max().unwrap_or(0).max(1) - 1;
        let longest = vector.iter().map(|poly| poly.len()).max().unwrap_or(0);
        // One transform does if what wraps around misses the range.
        let whole = length_for(
            (longest + overlap).saturating_sub(range.start).max(range.len() + range.start.min(overlap)),
        );
        let length = whole.min(length_for(4 * overlap));
        let stride = if length == whole { range.len().max(1) } else { length - overlap };
        work.reserve_words(N * (range.len() + (N + 3) * length * self.image_count(length)))?;

        let convolver = self.convolver(length, work)?;
        let forward = |poly: &[u64]| convolver.forward(self, poly, length, work);
        let entries: Vec<_> =
            matrix.as_flattened().iter().map(|entry| forward(entry)).collect::<Result<_>>()?;
        let mut result = [(); N].map(|()| Vec::with_capacity(range.len() + PADDING));
        for start in range.clone().step_by(stride) {
            let (from, end) = (start.saturating_sub(overlap), range.end.min(start + stride));
            let blocks = vector.iter().map(|poly| forward(&poly[from.min(poly.len())..end.min(poly.len())]));
            let blocks: Vec<_> = blocks.collect::<Result<_>>()?;
            for (row, result) in entries.chunks(N).zip(&mut result) {
                let products: [_; N] = std::array::from_fn(|column| [&row[column], &blocks[column]]);
                result.extend(convolver.backward(self, &products, length, start - from..end - from, work)?);
            }
        }
        Ok(result)
    }
}

/// Each vector of the product is summed in a register, two terms to a reduction.
#[inline(always)]
fn schoolbook<L: Lanes>(
    lanes: L,
    field: &Field,
    long: &[u64],
    short: &[u64],
    first: usize,
    product: &mut [u64],
    work: &Work,
) -> Result<()> {
    /// Zero words around the long factor: a vector and a coefficient.
    const MARGIN: usize = 2 * MAX_LANES;
    let (width, shift) = (field.width(), field.width().trailing_zeros());
    let mut multipliers = Vec::with_capacity(field.len(short) + 1);
    for at in (0..short.len()).step_by(width) {
        multipliers.push(lanes.multiplier(lanes.coefficient(short, at, width)));
    }
    multipliers.push(lanes.multiplier(lanes.splat(0)));
    let mut padded = zeroed(long.len() + 2 * MARGIN);
    padded[MARGIN..][..long.len()].copy_from_slice(long);

    for (index, target) in product.chunks_mut(L::LANES).enumerate() {
        let at = first * width + index * L::LANES;
        let lowest = (at + width).saturating_sub(long.len()) >> shift;
        let end = field.len(short).min((at + L::LANES) >> shift);
        let (mut sum, mut power) = (lanes.splat(0), lowest);
        while power < end {
            let window = &padded[MARGIN + at - (power + 1) * width..][..width + L::LANES];
            let pair = &multipliers[power..power + 2];
            let term = lanes.mul2(
                lanes.load(&window[width..][..L::LANES]),
                pair[0],
                lanes.load(&window[..L::LANES]),
                pair[1],
            );
            sum = lanes.accumulate(sum, lanes.tighten(term));
            power += 2;
        }
        lanes.store(target, sum);
        work.tick(2 * end.saturating_sub(lowest))?;
    }
    Ok(())
}
