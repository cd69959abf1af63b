//! Long products in any ring, by three products of halves in place of four.
//!
//! A. Karatsuba and Yu. Ofman, "Multiplication of multidigit numbers on automata", 1962.

use crate::error::Result;
use crate::finite::arithmetic::{RowArithmetic, Vector, longest};
use crate::work::Work;
use std::ops::Range;

fn halves<'a>(vector: Vector<'a>, words: usize) -> [Vector<'a>; 2] {
    let [(a_low, a_high), (b_low, b_high)] = vector.map(|row| row.split_at(words.min(row.len())));
    [[a_low, b_low], [a_high, b_high]]
}

fn inner_product(ring: &dyn RowArithmetic, left: Vector, right: Vector, work: &Work) -> Result<Vec<u64>> {
    let (width, left_words, right_words) = (ring.width(), longest(&[left]), longest(&[right]));
    if left_words < right_words {
        return inner_product(ring, right, left, work);
    }
    let mut product = vec![0; (left_words + right_words).saturating_sub(width)];
    if right_words < ring.crossovers().fast_product_from * width {
        ring.schoolbook([left, right], 0, &mut product, work)?;
        return Ok(product);
    }
    let half = (left_words / width).div_ceil(2) * width;
    let ([left_low, left_high], [right_low, right_high]) = (halves(left, half), halves(right, half));
    let low = inner_product(ring, left_low, right_low, work)?;
    ring.add(&mut product, &low);
    if right_words <= half {
        ring.add(&mut product[half..], &inner_product(ring, left_high, right, work)?);
        return Ok(product);
    }
    let high = inner_product(ring, left_high, right_high, work)?;
    let sums = |low: Vector, high: Vector| [0, 1].map(|term| ring.sum(low[term].to_vec(), high[term]));
    let ([a, b], [c, d]) = (sums(left_low, left_high), sums(right_low, right_high));
    ring.add(&mut product[half..], &inner_product(ring, [&a, &b], [&c, &d], work)?);
    ring.subtract(&mut product[half..], &low);
    ring.subtract(&mut product[half..], &high);
    ring.add(&mut product[2 * half..], &high);
    Ok(product)
}

pub fn inner_products(
    ring: &dyn RowArithmetic,
    [lefts, rights]: [&[Vector]; 2],
    powers: Range<usize>,
    work: &Work,
) -> Result<Vec<Vec<u64>>> {
    work.reserve_words(8 * (longest(lefts) + longest(rights)))?;
    let mut products = Vec::new();
    for &left in lefts {
        for &right in rights {
            let mut product = inner_product(ring, left, right, work)?;
            product.resize(powers.end * ring.width(), 0);
            product.drain(..powers.start * ring.width());
            products.push(product);
        }
    }
    Ok(products)
}
