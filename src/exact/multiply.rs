//! Products in Z[x].

use super::images::{Task, lift_bounded};
use super::zpoly::ZPoly;
use crate::crossovers::SCHOOLBOOK_TERMS;
use crate::error::Result;
use crate::integer::{Int, product_cost};
use crate::work::{Work, limits};

/// Of nonzero polynomials.
pub fn mul(a: &ZPoly, b: &ZPoly, work: &Work) -> Result<ZPoly> {
    let (len, bits) = (a.len() + b.len() - 1, a.log2_norm() + b.log2_norm());
    limits::check_length(len)?;
    limits::check_bits(bits)?;
    work.reserve(len as f64 * (bits / 2.0 + 48.0))?;
    let (sparse, other) = if a.terms() <= b.terms() { (a, b) } else { (b, a) };
    // Lifting is quadratic in the size of a coefficient, so huge ones also go the plain way.
    if sparse.terms() <= SCHOOLBOOK_TERMS.max(bits as usize / 4096) {
        return schoolbook(sparse, other, work);
    }
    let task = Task { bits, results: len, len: a.len().max(b.len()), cost_per_prime: 32 * len };
    let lift = lift_bounded(task, work, |field, work| {
        work.tick(a.words() + b.words())?;
        field.mul(&a.untrimmed_image(field), &b.untrimmed_image(field), work).map(Some)
    })?;
    lift.to_poly(0..len, work)
}

fn schoolbook(sparse: &ZPoly, other: &ZPoly, work: &Work) -> Result<ZPoly> {
    let mut product = vec![Int::ZERO; sparse.len() + other.len() - 1];
    let row: Vec<Int> = other.coefficients().collect();
    for (power, factor) in sparse.coefficients().enumerate().filter(|(_, factor)| !factor.is_zero()) {
        for (sum, value) in product[power..].iter_mut().zip(&row) {
            *sum += &(&factor * value);
            work.tick(product_cost(factor.bits(), value.bits()))?;
        }
    }
    ZPoly::from_ints(&product, work)
}
