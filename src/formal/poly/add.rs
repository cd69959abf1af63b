//! Sums and differences, by merging the terms.

use super::monomial::append;
use super::mpoly::MPoly;
use crate::error::Result;
use crate::integer::accumulator::{Accumulator, Number, product_cost, with_accumulator};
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
        let bits = (self.ints.bits() + factors[0].bits()).max(other.ints.bits() + factors[1].bits()) + 1;
        let factor_bits =
            factors.iter().map(Int::bits).fold(self.ints.bits().max(other.ints.bits()), usize::max);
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
            sum.ints = Ints::with_capacity(len, 0);
            with_accumulator!(bits, factor_bits, merge([&operands[0], &operands[1]], &factors, &mut sum));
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

fn merge<S: Accumulator>([a, b]: [&MPoly; 2], factors: &[Int; 2], merged: &mut MPoly) {
    let [a_factor, b_factor] = factors.each_ref().map(S::Factor::from_int);
    let (a_len, b_len) = (a.len(), b.len());
    let (mut i, mut j) = (0, 0);
    while i < a_len || j < b_len {
        let order = match (i < a_len, j < b_len) {
            (true, true) => a.monomial_at(i).iter().cmp(b.monomial_at(j)),
            (true, false) => Ordering::Greater,
            (false, _) => Ordering::Less,
        };
        let monomial = if order.is_ge() { a.monomial_at(i) } else { b.monomial_at(j) };
        let mut sum = S::ZERO;
        if order.is_ge() {
            sum.add_product(&a_factor, &Number::from_words(a.ints.at(i)));
            i += 1;
        }
        if order.is_le() {
            sum.add_product(&b_factor, &Number::from_words(b.ints.at(j)));
            j += 1;
        }
        if !sum.is_zero() {
            append(&mut merged.monomials, monomial);
            sum.push_to(&mut merged.ints);
        }
    }
}
