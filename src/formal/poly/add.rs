//! Sums and differences, by merging the terms.

use super::monomial::append;
use super::mpoly::MPoly;
use crate::error::Result;
use crate::integer::{Int, Ints, Ratio, words};
use crate::work::{Work, limits, vectorized_from};
use std::cmp::Ordering;

/// Monomials that both lists start with need no merging, and often are nearly all. With fewer terms than this,
/// looking for them takes longer than it saves.
const COMMON_START_FROM: usize = 24;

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
        limits::check_terms(ints.len() as f64)?;
        Ok(MPoly { layout, monomials, scale, ints })
    }
}

/// Walks down two lists of monomials of this width from the index `start` on, until one ends. It shows each monomial
/// to `take` once, with its index in the lists that have it, and returns how far it came in each.
#[inline(always)]
fn merge(
    width: usize,
    [a, b]: [&[u64]; 2],
    start: usize,
    mut take: impl FnMut(&[u64], [Option<usize>; 2]),
) -> [usize; 2] {
    let (mut i, mut j) = (start, start);
    while let (Some(left), Some(right)) =
        (a.get(i * width..(i + 1) * width), b.get(j * width..(j + 1) * width))
    {
        let order = left.cmp(right);
        match order {
            Ordering::Greater => take(left, [Some(i), None]),
            Ordering::Equal => take(left, [Some(i), Some(j)]),
            Ordering::Less => take(right, [None, Some(j)]),
        }
        i += usize::from(order.is_ge());
        j += usize::from(order.is_le());
    }
    [i, j]
}

/// The monomials and the integers of a sum, each of which fits a word.
#[inline(always)]
fn short_sum(width: usize, [a, b]: [&MPoly; 2], factors: &[Int; 2]) -> (Vec<u64>, Ints) {
    let weight = |factor: &Int| factor.to_i64().expect("it fits a sum") as u64;
    let (s, t) = (weight(&factors[0]), weight(&factors[1]));
    let a_values = a.ints.as_words().expect("they fit a sum");
    let b_values = b.ints.as_words().expect("they fit a sum");
    let room = a_values.len() + b_values.len();
    let (mut monomials, mut values) = (words::with_capacity(room * width), words::with_capacity(room));
    if room >= COMMON_START_FROM {
        let shared = words::common_start(&a.monomials, &b.monomials) / width;
        write_leading_sums(&mut values, [&a_values[..shared], b_values], [s, t]);
        monomials.extend_from_slice(&a.monomials[..values.len() * width]);
    }
    let [i, j] = merge(
        width,
        [&a.monomials, &b.monomials],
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
    let (rest, rest_values, factor) = if i < a_values.len() {
        (&a.monomials[i * width..], &a_values[i..], s)
    } else {
        (&b.monomials[j * width..], &b_values[j..], t)
    };
    if !rest.is_empty() {
        monomials.extend_from_slice(rest);
        values.extend(rest_values.iter().map(|value| value.wrapping_mul(factor)));
    }
    (monomials, Ints::from_words(values))
}

/// The sums of numbers at equal places, up to the first that is zero.
#[inline(always)]
fn write_leading_sums(sums: &mut Vec<u64>, [a, b]: [&[u64]; 2], [s, t]: [u64; 2]) {
    let sum = move |(x, y): (&u64, &u64)| x.wrapping_mul(s).wrapping_add(y.wrapping_mul(t));
    words::refill(sums, a.iter().zip(b).map(sum));
    // This test takes vectors, and the search does not.
    if sums.contains(&0) {
        sums.truncate(sums.iter().take_while(|&&sum| sum != 0).count());
    }
}

/// [`short_sum`] for any sizes.
#[inline(never)]
fn long_sum([a, b]: [&MPoly; 2], factors: &[Int; 2], work: &Work) -> Result<(Vec<u64>, Ints)> {
    let mut monomials = words::with_capacity(a.monomials.len() + b.monomials.len());
    let width = a.layout.words();
    let mut places: Vec<[u32; 2]> = Vec::with_capacity(a.len() + b.len());
    let place = |index: Option<usize>| index.map_or(u32::MAX, |index| index as u32);
    let [i, j] = merge(
        width,
        [&a.monomials, &b.monomials],
        0,
        #[inline(always)]
        |monomial, [i, j]| {
            append(&mut monomials, monomial);
            places.push([place(i), place(j)]);
        },
    );
    monomials.extend_from_slice(&a.monomials[i * width..]);
    places.extend((i..a.len()).map(|i| [place(Some(i)), place(None)]));
    monomials.extend_from_slice(&b.monomials[j * width..]);
    places.extend((j..b.len()).map(|j| [place(None), place(Some(j))]));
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
    Ok(without_zeros(monomials, sums, width))
}

fn without_zeros(monomials: Vec<u64>, ints: Ints, width: usize) -> (Vec<u64>, Ints) {
    if !(0..ints.len()).any(|index| ints.is_zero_at(index)) {
        return (monomials, ints);
    }
    let mut kept = (Vec::with_capacity(monomials.len()), Ints::with_room(ints.len(), ints.word_count()));
    for (monomial, int) in monomials.chunks_exact(width).zip(ints.iter()).filter(|(_, int)| *int != [0]) {
        append(&mut kept.0, monomial);
        kept.1.push(int);
    }
    kept
}
