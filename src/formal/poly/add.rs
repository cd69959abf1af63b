//! Sums and differences, by merging the terms.

use super::monomial::append;
use super::mpoly::MPoly;
use crate::error::Result;
use crate::integer::accumulator::product_cost;
use crate::integer::{Int, Ints, Ratio, WeightedSum, signed, words};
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
        let bits = (self.ints.bits() + factors[0].bits()).max(other.ints.bits() + factors[1].bits()) + 1;
        let layout = self.layout.join(other.layout);
        let len = self.len() + other.len();
        limits::check_bits((bits + scale.bits()) as f64)?;
        let mut words = len * layout.words();
        for (poly, factor) in [self, other].into_iter().zip(&factors) {
            words += poly.ints.word_count() + poly.len() * (factor.bits() / 64 + 1);
            work.tick(poly.len() * (8 + product_cost(poly.ints.mean_bits(poly.len()), factor.bits())))?;
        }
        work.reserve_words(2 * words)?;

        let monomials = Vec::with_capacity(len * layout.words());
        let mut sum = MPoly { layout, monomials, scale, ints: Ints::default() };
        let operands = [self.in_layout(layout), other.in_layout(layout)];
        if bits < 64 && layout.words() == 1 {
            vectorized_from!(work, len / 2, merge_words([&operands[0], &operands[1]], &factors, &mut sum));
        } else {
            merge([&operands[0], &operands[1]], &factors, &mut sum);
        }
        limits::check_terms(sum.len() as f64)?;
        Ok(sum)
    }
}

/// [`merge`] where every monomial and every sum is one word.
#[inline(always)]
fn merge_words([a, b]: [&MPoly; 2], factors: &[Int; 2], merged: &mut MPoly) {
    let [s, t] = factors.each_ref().map(|factor| factor.to_i64().expect("it fits a sum") as u64);
    let [a_values, b_values] = [a, b].map(|poly| poly.ints.as_words().expect("they fit a sum"));
    let (a_monomials, b_monomials) = (&a.monomials[..a_values.len()], &b.monomials[..b_values.len()]);
    let room = a_values.len() + b_values.len();
    // A common start needs no merging, and often is nearly all.
    let shared = a_monomials.iter().zip(b_monomials).take_while(|(left, right)| left == right).count();
    let sums = a_values[..shared]
        .iter()
        .zip(b_values)
        .map(|(x, y)| x.wrapping_mul(s).wrapping_add(y.wrapping_mul(t)));
    let mut values = words::collect(room, sums);
    let has_zero = values.iter().fold(false, |has_zero, &sum| has_zero | (sum == 0));
    let (mut i, mut j) = if has_zero { (0, 0) } else { (shared, shared) };
    values.truncate(i);
    merged.monomials.extend_from_slice(&a_monomials[..i]);
    while i < a_values.len() && j < b_values.len() {
        let (left, right) = (a_monomials[i], b_monomials[j]);
        let mut sum = 0_u64;
        if left >= right {
            sum = a_values[i].wrapping_mul(s);
            i += 1;
        }
        if left <= right {
            sum = sum.wrapping_add(b_values[j].wrapping_mul(t));
            j += 1;
        }
        if sum != 0 {
            merged.monomials.push(left.max(right));
            values.push(sum);
        }
    }
    for (monomials, rest, factor) in
        [(&a_monomials[i..], &a_values[i..], s), (&b_monomials[j..], &b_values[j..], t)]
    {
        merged.monomials.extend_from_slice(monomials);
        values.extend(rest.iter().map(|value| value.wrapping_mul(factor)));
    }
    merged.ints = Ints::from_words(values);
}

fn merge([a, b]: [&MPoly; 2], factors: &[Int; 2], merged: &mut MPoly) {
    let mut weighted = WeightedSum::new(factors.each_ref(), [a.ints.bits(), b.ints.bits()]);
    merged.ints = Ints::with_room(a.len() + b.len(), a.ints.word_count() + b.ints.word_count());
    let (mut left, mut right) = (a.terms().peekable(), b.terms().peekable());
    loop {
        let (order, monomial) = match (left.peek(), right.peek()) {
            (Some(&(x, _)), Some(&(y, _))) => match x.iter().cmp(y) {
                Ordering::Less => (Ordering::Less, y),
                order => (order, x),
            },
            (Some(&(x, _)), None) => (Ordering::Greater, x),
            (None, Some(&(y, _))) => (Ordering::Less, y),
            (None, None) => return,
        };
        let from_a = left.next_if(|_| order.is_ge()).map_or(&[0][..], |(_, int)| int);
        let from_b = right.next_if(|_| order.is_le()).map_or(&[0][..], |(_, int)| int);
        let sum = signed::trimmed(weighted.of([from_a, from_b]));
        if !matches!(sum, [0]) {
            append(&mut merged.monomials, monomial);
            merged.ints.push(sum);
        }
    }
}
