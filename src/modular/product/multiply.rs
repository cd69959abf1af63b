//! Products of polynomials, by the schoolbook method or by transforms.

use super::convolve::length_for;
use crate::crossovers::TRANSFORM_FROM;
use crate::error::Result;
use crate::modular::field::Field;
use crate::modular::field::linear::zip;
use crate::modular::lanes::{Lanes, MAX_LANES, Multiplier, PADDING, TERMS, with_lanes, zeroed};
use crate::work::{Work, trace};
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
            trace::method("product by transforms");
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

        let convolver = &*self.convolver(length, work)?;
        let matrix = convolver.forward_matrix(self, matrix, length, work)?;
        let block = |start: usize, work: &Work| {
            let (from, end) = (start.saturating_sub(overlap), range.end.min(start + stride));
            let parts = vector.map(|poly| &poly[from.min(poly.len())..end.min(poly.len())]);
            convolver.apply(self, &matrix, parts, start - from..end - from, work)
        };
        if length == whole {
            return block(range.start, work);
        }
        let mut result = [(); N].map(|()| Vec::with_capacity(range.len() + PADDING));
        let append = |parts: [Vec<u64>; N], _: &Work| {
            result.iter_mut().zip(parts).for_each(|(whole, part)| whole.extend(part));
            Ok(())
        };
        let starts: Vec<usize> = range.clone().step_by(stride).collect();
        let cost = convolver.cost(2 * N * starts.len(), length);
        work.stage(0.0, 0.0, || work.map_in_order(starts, cost, block, append))?;
        Ok(result)
    }
}

/// A polynomial of tight values, between zeros that windows on it may reach into.
pub struct Padded {
    words: Vec<u64>,
    width: usize,
}

impl Padded {
    const MARGIN: usize = (TERMS + 1) * MAX_LANES;

    #[inline(always)]
    pub fn new<L: Lanes>(lanes: L, poly: &[u64], width: usize) -> Padded {
        let mut words = zeroed(poly.len() + 2 * Padded::MARGIN);
        zip(
            lanes,
            &mut words[Padded::MARGIN..],
            poly,
            #[inline(always)]
            |_, x| lanes.tighten(x),
        );
        Padded { words, width }
    }

    /// The vector at the word `at` of the product with a polynomial of these coefficients.
    #[inline(always)]
    pub fn times<L: Lanes>(&self, lanes: L, weights: &[Multiplier<L::V>; TERMS], at: usize) -> L::V {
        let reach = (TERMS - 1) * self.width;
        let window = &self.words[Padded::MARGIN + at - reach..][..reach + L::LANES];
        let mut shifts = [lanes.splat(0); TERMS];
        for (term, shift) in shifts.iter_mut().enumerate() {
            *shift = lanes.load(&window[reach - term * self.width..][..L::LANES]);
        }
        lanes.dot(shifts, weights)
    }
}

/// The short factor is taken a group of coefficients at a time, which share a reduction.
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
    let width = field.width();
    let padded = Padded::new(lanes, long, width);
    for (index, group) in short.chunks(TERMS * width).enumerate() {
        let mut weights = [lanes.weight(lanes.splat(0)); TERMS];
        for (weight, at) in weights.iter_mut().zip((0..group.len()).step_by(width)) {
            *weight = lanes.weight(lanes.coefficient(group, at, width));
        }
        let (shift, skipped) = (index * TERMS * width, first * width);
        let end = (shift + group.len() + long.len()).saturating_sub(skipped + width).min(product.len());
        let start = shift.saturating_sub(skipped).min(end);
        for (vector, target) in product[start..end].chunks_mut(L::LANES).enumerate() {
            let term = padded.times(lanes, &weights, skipped + start + vector * L::LANES - shift);
            lanes.store(target, lanes.accumulate(lanes.load(target), term));
        }
        work.tick(end - start + 64)?;
    }
    Ok(())
}
