//! A product as the sum of a row for each term of the shorter factor. The rows are merged by halves.

use super::mpoly::MPoly;
use super::rows::{self, Row, Terms};
use crate::error::Result;
use crate::integer::Int;
use crate::work::{Work, limits, trace};
use std::ops::Range;

/// Of a term in one merge, in word operations.
const MERGE_COST: usize = 5;
/// Partial sums may be far longer than the product. With at most so many pairs of terms, they take a few megabytes.
const MOST_PAIRS: usize = 1 << 17;

/// The most that it takes, which is when no two products have one monomial. It is infinite for too many.
pub fn cost([short, long]: [&MPoly; 2]) -> f64 {
    let pairs = short.len().saturating_mul(long.len());
    let merges = short.len().next_power_of_two().ilog2() as usize;
    if pairs > MOST_PAIRS { f64::INFINITY } else { (pairs * merges * MERGE_COST) as f64 }
}

/// start + short·long, for at least two rows in all. `None` unless all numbers fit words.
pub fn product(start: Option<&MPoly>, [short, long]: [&MPoly; 2], work: &Work) -> Result<Option<MPoly>> {
    let sum_bits = short.len().next_power_of_two().ilog2() as usize;
    let product_bits = short.ints.bits() + long.ints.bits() + sum_bits;
    if product_bits >= 62 {
        return Ok(None);
    }
    let product_scale = &short.scale * &long.scale;
    let (scale, factors) = match start {
        Some(start) => start.scale.common_scale(&product_scale),
        None => (product_scale, [Int::ZERO, Int::ONE]),
    };
    let start_bits = start.map_or(0, |start| start.ints.bits()) + factors[0].bits();
    let mut layout = long.layout_of_product(short)?;
    layout = start.map_or(layout, |start| layout.join(start.layout));
    if start_bits.max(product_bits + factors[1].bits()) >= 63 || layout.words() > rows::WIDEST {
        return Ok(None);
    }
    limits::check_bits(scale.bits() as f64)?;
    let most_terms = start.map_or(0, MPoly::len) + short.len() * long.len();
    let most_bytes = 3.0 * most_terms as f64 * (8 * (layout.words() + 1)) as f64;
    if !work.fits(most_bytes) {
        return Ok(None);
    }
    work.reserve(most_bytes)?;
    trace::method("product by rows");
    let [start_factor, factor] = factors.map(|factor| factor.to_i64().expect("it fits a sum"));
    let (short, long) = (short.in_layout(layout), long.in_layout(layout));
    let start = start.map(|start| start.in_layout(layout));
    let row = |index: usize| match &start {
        Some(start) if index == short.len() => Row::of(start, start_factor),
        _ => Row::of(&long, factor).times_term(&short, index),
    };
    let count = short.len() + usize::from(start.is_some());
    let Terms { monomials, ints } = sum_of(0..count, &row, layout.words(), work)?;
    limits::check_terms(ints.len() as f64)?;
    Ok(Some(MPoly { layout, monomials, scale, ints }))
}

/// Of two or more rows.
fn sum_of<'a>(
    indices: Range<usize>,
    row: &impl Fn(usize) -> Row<'a>,
    width: usize,
    work: &Work,
) -> Result<Terms> {
    let middle = indices.start + indices.len() / 2;
    let half = |part: Range<usize>| (part.len() > 1).then(|| sum_of(part, row, width, work)).transpose();
    let (higher, lower) = (half(indices.start..middle)?, half(middle..indices.end)?);
    let higher = higher.as_ref().map_or_else(|| row(indices.start), Terms::row);
    let lower = lower.as_ref().map_or_else(|| row(middle), Terms::row);
    work.tick(MERGE_COST * (higher.len() + lower.len()))?;
    Ok(rows::sum(width, [higher, lower], work))
}
