//! One polynomial over Q in place of the variable of another: Horner's rule on blocks, then Estrin's scheme.

use super::estrin::estrin;
use super::qpoly::QPoly;
use super::taylor::Line;
use super::zpoly::ZPoly;
use crate::crossovers::{HORNER_COMPOSITION_UP_TO, LINE_COMPOSITION_UP_TO, LONG_BINOMIAL_FROM_BITS};
use crate::error::Result;
use crate::integer::{Int, Ints, Ratio, kronecker, power, product_cost, signed};
use crate::work::{Work, limits, trace};
use std::borrow::Cow;
use std::ops::Range;

impl QPoly {
    /// With `inner` in place of the variable.
    #[inline]
    pub fn compose(&self, inner: &QPoly, work: &Work) -> Result<QPoly> {
        if self.len() <= 1 || inner.len() <= 1 {
            return self.value_at(&inner.coefficient(0), work).map(QPoly::constant);
        }
        let ((scale, ints), (factor, line)) = (self.parts(), inner.parts());
        if let Some(line) =
            Line::of(line).filter(|line| factor.is_one() && line.stays_in_words(ints, ints.len()))
        {
            return Ok(QPoly::from_integers(line.in_words(ints, 0..ints.len())).times_number(scale));
        }
        self.long_composition(inner, work)
    }

    #[inline(never)]
    fn long_composition(&self, inner: &QPoly, work: &Work) -> Result<QPoly> {
        let degree = self.len() - 1;
        limits::check_degree(degree as f64 * (inner.len() - 1) as f64)?;
        let (factor, primitive) = inner.primitive_parts(work)?;
        let is_long = primitive.bits() >= LONG_BINOMIAL_FROM_BITS
            || (primitive.bits() - 1) * degree > LINE_COMPOSITION_UP_TO;
        if is_long && primitive.terms() == 2 && !primitive.is_zero_at(0) {
            return self.compose_with_binomial(inner, work);
        }
        let (scale, ints) = self.parts();
        let outer =
            if factor.is_one() { Cow::Borrowed(ints) } else { Cow::Owned(stretched(ints, &factor, work)?) };
        let composed = match primitive.terms() {
            1 => QPoly::from_integers(outer.scatter(0, primitive.len() - 1, work)?),
            _ => by_blocks(&outer, &primitive, work)?,
        };
        Ok(composed.times_number(&(scale * &Ratio::with_power_below(Int::ONE, factor.den(), degree))))
    }

    /// a + b·x^k is a·(1 + (b/a)·x^k). So the long numbers only scale coefficients, around a Taylor shift by 1.
    fn compose_with_binomial(&self, inner: &QPoly, work: &Work) -> Result<QPoly> {
        trace::method("composition with a binomial");
        let (constant, degree) = (inner.coefficient(0), inner.len() - 1);
        let ratio = &inner.coefficient(degree) / &constant;
        let scaled = self.compose(&QPoly::constant(constant).times_power(1, work)?, work)?;
        let shifted = scaled.compose(&QPoly::from_words(&[1, 1], work)?, work)?;
        shifted.compose(&QPoly::constant(ratio).times_power(degree, work)?, work)
    }
}

/// poly(factor·x), times the factor's denominator to the degree.
fn stretched(poly: &ZPoly, factor: &Ratio, work: &Work) -> Result<ZPoly> {
    let degree = poly.len() - 1;
    limits::check_bits(degree as f64 * factor.log2_height())?;
    let mut weight = factor.den().pow(degree);
    let mut last_power = 0;
    let mut ints = Ints::with_capacity(poly.len(), 0);
    for power in poly.powers() {
        let gap = factor.pow(power - last_power);
        last_power = power;
        weight = &weight.div_exact(gap.den()) * gap.num();
        let coefficient = poly.coefficient(power);
        work.tick(product_cost(weight.bits(), 2 * gap.bits() + coefficient.bits()))?;
        ints.pad_to(power);
        ints.push_int(&(&coefficient * &weight));
        ints.check_size(work)?;
    }
    Ok(ints.into())
}

fn by_blocks(outer: &ZPoly, inner: &ZPoly, work: &Work) -> Result<QPoly> {
    if inner.terms() == 2 {
        // The powers of `inner` reach at least half of the degree.
        limits::check_binomials((outer.len() / 2) as f64, work)?;
    }
    let line = Line::of(inner).filter(|_| !outer.is_uneven());
    let block_len = match line {
        Some(line) => LINE_COMPOSITION_UP_TO / line.growth,
        None if inner.ints().as_words().is_some() => (HORNER_COMPOSITION_UP_TO / (inner.len() - 1)).max(1),
        None => 1,
    };
    let block = |powers: Range<usize>| match line {
        Some(line) => line.put_into(outer, powers, work).map(QPoly::from_integers),
        None => by_horner(outer, powers, inner, work).map(QPoly::from_integers),
    };
    if outer.len() <= block_len {
        return block(0..outer.len());
    }
    let mut blocks = Vec::new();
    let mut bytes = 0;
    for (index, start) in (0..outer.len()).step_by(block_len).enumerate() {
        let powers = start..outer.len().min(start + block_len);
        if let Some(last) = powers.rev().find(|&power| !outer.is_zero_at(power)) {
            let block = block(start..last + 1)?;
            bytes += size_of::<QPoly>() + block.bytes();
            work.reserve(3.0 * bytes as f64)?;
            blocks.push((index, block));
        }
    }
    trace::method("composition by blocks");
    let mul = |a: &QPoly, b: &QPoly| a.mul(b, work);
    let point = power(&QPoly::from_integers(inner.clone()), block_len, mul)?;
    Ok(estrin(blocks, &point, mul, |a, b| a.add(b, work))?.expect("the outer polynomial has a term"))
}

/// For these coefficients of `outer` as a polynomial of their own. Unless there is only one, each coefficient of
/// `inner` is a word. The result so far is one long integer by Kronecker's substitution, with slots of whole words.
fn by_horner(outer: &ZPoly, powers: Range<usize>, inner: &ZPoly, work: &Work) -> Result<ZPoly> {
    if powers.len() == 1 {
        return ZPoly::from_ints(&[outer.coefficient(powers.start)], work);
    }
    let terms: Vec<(usize, i64)> = inner.powers().map(|power| (power, inner.narrow(power) as i64)).collect();
    let norm: f64 = terms.iter().map(|&(_, value)| (value as f64).abs()).sum();
    let growth = ((powers.len() - 1) as f64 * norm.log2()) as usize + 3;
    let outer_bits = powers.clone().map(|power| signed::bits(outer.ints().at(power))).max().unwrap_or(0);
    let slot = (outer_bits + growth) / 64 + 1;
    let step = (inner.len() - 1) * slot;
    work.reserve_words(6 * powers.len() * step)?;

    let mut value: Vec<u64> = Vec::new();
    let mut next = Vec::new();
    for (done, power) in powers.rev().enumerate() {
        let coefficient = outer.ints().at(power);
        next.clear();
        next.extend_from_slice(coefficient);
        next.resize(slot + done * step, signed::sign_word(coefficient));
        for &(shift, factor) in terms.iter().filter(|_| done > 0) {
            signed::add_multiple(&mut next[shift * slot..], &value, factor);
        }
        std::mem::swap(&mut value, &mut next);
        work.tick(terms.len() * value.len())?;
    }
    let packed: Int = signed::to_int(&value);
    Ok(kronecker::unpacked(&packed, 64 * slot).into())
}
