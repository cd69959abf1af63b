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
        let layout = self.layout.join(other.layout);
        let (a, b) = (self.in_layout(layout), other.in_layout(layout));
        let bits = (a.ints.bits() + factors[0].bits()).max(b.ints.bits() + factors[1].bits()) + 1;
        limits::check_bits((bits + scale.bits()) as f64)?;
        let (monomials, ints) = if bits < 64 && layout.words() == 1 {
            let len = a.len() + b.len();
            work.reserve_words(4 * len)?;
            work.tick(4 * len)?;
            vectorized_from!(work, len / 2, merge_words([&a, &b], &factors))
        } else {
            merge([&a, &b], &factors, work)?
        };
        let sum = MPoly { layout, monomials, scale, ints };
        limits::check_terms(sum.len() as f64)?;
        Ok(sum)
    }
}

/// [`merge`] where every monomial and every sum is one word.
#[inline(always)]
fn merge_words([a, b]: [&MPoly; 2], factors: &[Int; 2]) -> (Vec<u64>, Ints) {
    let [s, t] = factors.each_ref().map(|factor| factor.to_i64().expect("it fits a sum") as u64);
    let [a_values, b_values] = [a, b].map(|poly| poly.ints.as_words().expect("they fit a sum"));
    let (a_monomials, b_monomials) = (&a.monomials[..a_values.len()], &b.monomials[..b_values.len()]);
    let room = a_values.len() + b_values.len();
    // A common start needs no merging, and often is nearly all.
    let shared = a_monomials.iter().zip(b_monomials).take_while(|(left, right)| left == right).count();
    let sums = a_values[..shared]
        .iter()
        .zip(b_values)
        .map(move |(x, y)| x.wrapping_mul(s).wrapping_add(y.wrapping_mul(t)));
    let mut values = words::collect(room, sums);
    let has_zero = values.iter().fold(false, |has_zero, &sum| has_zero | (sum == 0));
    let (mut i, mut j) = if has_zero { (0, 0) } else { (shared, shared) };
    values.truncate(i);
    let mut monomials = words::collect(room, a_monomials[..i].iter().copied());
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
            monomials.push(left.max(right));
            values.push(sum);
        }
    }
    for (own, rest, factor) in
        [(&a_monomials[i..], &a_values[i..], s), (&b_monomials[j..], &b_values[j..], t)]
    {
        monomials.extend(own.iter().copied());
        values.extend(rest.iter().map(|value| value.wrapping_mul(factor)));
    }
    (monomials, Ints::from_words(values))
}

/// The monomials and the integers of the sum.
fn merge([a, b]: [&MPoly; 2], factors: &[Int; 2], work: &Work) -> Result<(Vec<u64>, Ints)> {
    let mut words = 0;
    for (poly, factor) in [a, b].into_iter().zip(factors) {
        words += poly.monomials.len() + poly.ints.word_count() + poly.len() * (factor.bits() / 64 + 1);
        work.tick(poly.len() * (8 + product_cost(poly.ints.mean_bits(poly.len()), factor.bits())))?;
    }
    work.reserve_words(2 * words)?;
    let mut weighted = WeightedSum::new(factors.each_ref(), [a.ints.bits(), b.ints.bits()]);
    let mut monomials = Vec::with_capacity(a.monomials.len() + b.monomials.len());
    let mut ints = Ints::with_room(a.len() + b.len(), a.ints.word_count() + b.ints.word_count());
    let (a_len, b_len) = (a.len(), b.len());
    let (mut i, mut j) = (0, 0);
    while i < a_len || j < b_len {
        let order = match (i < a_len, j < b_len) {
            (true, true) => a.monomial_at(i).iter().cmp(b.monomial_at(j)),
            (true, false) => Ordering::Greater,
            (false, _) => Ordering::Less,
        };
        let monomial = if order.is_ge() { a.monomial_at(i) } else { b.monomial_at(j) };
        let from_a = if order.is_ge() { a.ints.at(i) } else { &[0] };
        let from_b = if order.is_le() { b.ints.at(j) } else { &[0] };
        let sum = signed::trimmed(weighted.of([from_a, from_b]));
        if !matches!(sum, [0]) {
            append(&mut monomials, monomial);
            ints.push(sum);
        }
        i += usize::from(order.is_ge());
        j += usize::from(order.is_le());
    }
    Ok((monomials, ints))
}
