//! Sums and differences, by merging the terms.

use super::monomial::append;
use super::mpoly::MPoly;
use super::rows::{self, Row, Terms};
use crate::error::Result;
use crate::integer::{Int, Ints, Ratio, words};
use crate::work::{Work, limits};
use std::cmp::Ordering;

impl MPoly {
    pub fn add(&self, other: &MPoly, work: &Work) -> Result<MPoly> {
        self.plus_multiple(other, &other.scale, work)
    }

    pub fn sub(&self, other: &MPoly, work: &Work) -> Result<MPoly> {
        self.plus_multiple(other, &-&other.scale, work)
    }

    /// Adds the integers of `other` times `other_scale`.
    #[inline(always)]
    fn plus_multiple(&self, other: &MPoly, other_scale: &Ratio, work: &Work) -> Result<MPoly> {
        // The commonest sums need no common scale and no common layout.
        if let (true, Some(sign @ (1 | -1))) = (self.scale.is_one(), other_scale.to_i64())
            && self.layout == other.layout
            && self.layout.words() <= rows::WIDEST
            && self.ints.bits().max(other.ints.bits()) < 63
        {
            count_sum([self, other], work)?;
            let Terms { monomials, ints } =
                rows::sum(self.layout.words(), [Row::of(self, 1), Row::of(other, sign)], work);
            limits::check_terms(ints.len() as f64)?;
            return Ok(MPoly { layout: self.layout, monomials, scale: Ratio::ONE, ints });
        }
        self.plus_any_multiple(other, other_scale, work)
    }

    fn plus_any_multiple(&self, other: &MPoly, other_scale: &Ratio, work: &Work) -> Result<MPoly> {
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
        count_sum([&a, &b], work)?;
        let sum = match factors.each_ref().map(Int::to_i64) {
            [Some(s), Some(t)] if bits < 64 && layout.words() <= rows::WIDEST => {
                let Terms { monomials, ints } =
                    rows::sum(layout.words(), [Row::of(&a, s), Row::of(&b, t)], work);
                MPoly { layout, monomials, scale, ints }
            }
            _ => MPoly { scale, ..long_sum([&a, &b], &factors, work)? },
        };
        limits::check_terms(sum.len() as f64)?;
        Ok(sum)
    }

    /// Drops the terms that have cancelled.
    pub(super) fn without_zeros(self) -> MPoly {
        if !(0..self.len()).any(|index| self.ints.is_zero_at(index)) {
            return self;
        }
        let mut kept = MPoly {
            ints: Ints::with_room(self.len(), self.ints.word_count()),
            ..self.blank_like(self.len())
        };
        self.terms().filter(|(_, int)| *int != [0]).for_each(|(monomial, int)| kept.push(monomial, int));
        kept
    }
}

/// Its memory and its work.
#[inline(always)]
fn count_sum([a, b]: [&MPoly; 2], work: &Work) -> Result<()> {
    let monomial_words = a.monomials.len() + b.monomials.len();
    let number_words = a.ints.word_count() + b.ints.word_count();
    work.reserve_words(2 * (monomial_words + 2 * (a.len() + b.len()) + number_words))?;
    work.tick(3 * monomial_words + number_words)
}

/// Of the integers, for any sizes.
#[inline(never)]
fn long_sum([a, b]: [&MPoly; 2], factors: &[Int; 2], work: &Work) -> Result<MPoly> {
    const ABSENT: u32 = u32::MAX;
    let mut monomials = words::with_capacity(a.monomials.len() + b.monomials.len());
    let width = a.layout.words();
    let mut places: Vec<[u32; 2]> = Vec::with_capacity(a.len() + b.len());
    let (mut i, mut j) = (0, 0);
    while let (Some(left), Some(right)) =
        (a.monomials.get(i * width..(i + 1) * width), b.monomials.get(j * width..(j + 1) * width))
    {
        let order = left.cmp(right);
        let (monomial, place) = match order {
            Ordering::Greater => (left, [i as u32, ABSENT]),
            Ordering::Equal => (left, [i as u32, j as u32]),
            Ordering::Less => (right, [ABSENT, j as u32]),
        };
        append(&mut monomials, monomial);
        places.push(place);
        i += usize::from(order.is_ge());
        j += usize::from(order.is_le());
    }
    monomials.extend_from_slice(&a.monomials[i * width..]);
    places.extend((i..a.len()).map(|i| [i as u32, ABSENT]));
    monomials.extend_from_slice(&b.monomials[j * width..]);
    places.extend((j..b.len()).map(|j| [ABSENT, j as u32]));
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
    Ok(MPoly { layout: a.layout, monomials, scale: Ratio::ONE, ints: sums }.without_zeros())
}
