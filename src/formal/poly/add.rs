//! Sums and differences, by merging the terms.

use super::monomial::append;
use super::mpoly::MPoly;
use crate::error::Result;
use crate::integer::{Int, Ints, Ratio, words};
use crate::work::{Work, limits, vectorized_from};
use std::cmp::Ordering;

impl MPoly {
    pub fn add(&self, other: &MPoly, work: &Work) -> Result<MPoly> {
        self.plus_multiple(other, &other.scale, work)
    }

    pub fn sub(&self, other: &MPoly, work: &Work) -> Result<MPoly> {
        self.plus_multiple(other, &-&other.scale, work)
    }

    /// Adds the integers of `other` times `other_scale`.
    fn plus_multiple(&self, other: &MPoly, other_scale: &Ratio, work: &Work) -> Result<MPoly> {
        if other.is_zero() {
            return Ok(self.clone());
        } else if self.is_zero() {
            return Ok(MPoly { scale: other_scale.clone(), ..other.clone() });
        }
        let (scale, factors) = self.scale.common_scale(other_scale);
        let layout = self.layout.join(other.layout);
        let (a, b) = (self.in_layout(layout), other.in_layout(layout));
        let bits = (a.ints.bits() + factors[0].bits()).max(b.ints.bits() + factors[1].bits()) + 1;
        limits::check_bits((bits + scale.bits()) as f64)?;
        let len = a.len() + b.len();
        work.reserve_words(2 * (len * (layout.words() + 2) + a.ints.word_count() + b.ints.word_count()))?;
        work.tick(3 * len * layout.words() + a.ints.word_count() + b.ints.word_count())?;
        let (monomials, ints) = match layout.words() {
            _ if bits >= 64 => long_sum([&a, &b], &factors, work)?,
            // The compiler gains much from knowing the commonest widths.
            1 => vectorized_from!(work, len / 2, short_sum(1, [&a, &b], &factors)),
            2 => short_sum(2, [&a, &b], &factors),
            width => short_sum(width, [&a, &b], &factors),
        };
        let sum = MPoly { layout, monomials, scale, ints };
        limits::check_terms(sum.len() as f64)?;
        Ok(if bits >= 64 { sum.without_zeros() } else { sum })
    }

    fn without_zeros(self) -> MPoly {
        if !(0..self.len()).any(|index| self.ints.is_zero_at(index)) {
            return self;
        }
        let mut rest = self.blank_like(self.len());
        self.terms().filter(|(_, int)| *int != [0]).for_each(|(monomial, int)| rest.push(monomial, int));
        rest
    }
}

/// Walks down two lists of monomials of this width, from the index `start` on. It shows each monomial to `take`
/// once, with its index in the lists that have it.
#[inline(always)]
fn merge(width: usize, [a, b]: [&MPoly; 2], start: usize, mut take: impl FnMut(&[u64], [Option<usize>; 2])) {
    let (a_len, b_len) = (a.len(), b.len());
    let (a, b) = (&a.monomials[..a_len * width], &b.monomials[..b_len * width]);
    let (mut i, mut j) = (start, start);
    while i < a_len && j < b_len {
        let (left, right) = (&a[i * width..][..width], &b[j * width..][..width]);
        let order = left.cmp(right);
        match order {
            Ordering::Greater => take(left, [Some(i), None]),
            Ordering::Equal => take(left, [Some(i), Some(j)]),
            Ordering::Less => take(right, [None, Some(j)]),
        }
        i += usize::from(order.is_ge());
        j += usize::from(order.is_le());
    }
    (i..a_len).for_each(|i| take(&a[i * width..][..width], [Some(i), None]));
    (j..b_len).for_each(|j| take(&b[j * width..][..width], [None, Some(j)]));
}

/// The monomials and the integers of a sum, each of which fits a word.
#[inline(always)]
fn short_sum(width: usize, [a, b]: [&MPoly; 2], factors: &[Int; 2]) -> (Vec<u64>, Ints) {
    let weight = |factor: &Int| factor.to_i64().expect("it fits a sum") as u64;
    let (s, t) = (weight(&factors[0]), weight(&factors[1]));
    let a_values = a.ints.as_words().expect("they fit a sum");
    let b_values = b.ints.as_words().expect("they fit a sum");
    let room = a_values.len() + b_values.len();
    // A common start needs no merging, and often is nearly all.
    let shared = words::common_start(&a.monomials, &b.monomials) / width;
    let pairs = a_values[..shared].iter().zip(b_values);
    let mut values =
        words::collect(room, pairs.map(move |(x, y)| x.wrapping_mul(s).wrapping_add(y.wrapping_mul(t))));
    if values.contains(&0) {
        values.truncate(values.iter().take_while(|&&sum| sum != 0).count());
    }
    let mut monomials = words::collect(room * width, a.monomials[..values.len() * width].iter().copied());
    merge(
        width,
        [a, b],
        values.len(),
        #[inline(always)]
        |monomial, [i, j]| {
            let from_a = i.map_or(0, |i| a_values[i].wrapping_mul(s));
            let sum = from_a.wrapping_add(j.map_or(0, |j| b_values[j].wrapping_mul(t)));
            if sum != 0 {
                monomials.extend_from_slice(monomial);
                values.push(sum);
            }
        },
    );
    (monomials, Ints::from_words(values))
}

/// The same for any sizes, with the sums that are zero.
fn long_sum([a, b]: [&MPoly; 2], factors: &[Int; 2], work: &Work) -> Result<(Vec<u64>, Ints)> {
    let mut monomials = words::with_capacity(a.monomials.len() + b.monomials.len());
    let mut places: Vec<[u32; 2]> = Vec::with_capacity(a.len() + b.len());
    merge(
        a.layout.words(),
        [a, b],
        0,
        #[inline(always)]
        |monomial, indices| {
            append(&mut monomials, monomial);
            places.push(indices.map(|index| index.map_or(u32::MAX, |index| index as u32)));
        },
    );
    let sums = Ints::weighted_sums(
        [&a.ints, &b.ints],
        places.len(),
        #[inline(always)]
        |index| {
            let [i, j] = places[index];
            [a.ints.at_or_zero(i as usize), b.ints.at_or_zero(j as usize)]
        },
        factors.each_ref(),
        work,
    )?;
    Ok((monomials, sums))
}
