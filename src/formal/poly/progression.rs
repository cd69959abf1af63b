//! Factors whose monomials fall in equal steps, as in a dense polynomial in one variable or a binary form. Their
//! product has such monomials too, and its numbers are those of a product in one variable.

use super::mpoly::MPoly;
use crate::error::Result;
use crate::exact::{self, ZPoly};
use crate::integer::words;
use crate::work::{Work, limits, trace};

/// Of two or more monomials of one word.
fn step(poly: &MPoly) -> Option<u64> {
    let step = poly.monomials[0] - poly.monomials[1];
    poly.monomials.windows(2).all(|pair| pair[0] - pair[1] == step).then_some(step)
}

/// `None` unless both have the same step. Each has several terms.
pub(super) fn product(a: &MPoly, b: &MPoly, work: &Work) -> Result<Option<MPoly>> {
    let shared_step = (a.layout.words() == 1 && a.layout == b.layout).then(|| step(a)).flatten();
    let Some(step) = shared_step.filter(|&own| step(b) == Some(own) && a.fits_beside(b)) else {
        return Ok(None);
    };
    trace::method("product in equal steps");
    limits::check_terms((a.len() + b.len() - 1) as f64)?;
    work.reserve(2.0 * (a.bytes() + b.bytes()))?;
    // The highest term comes first, so these are the reversed polynomials, and so is their product.
    let [left, right] = [a, b].map(|poly| ZPoly::from(poly.ints.clone()));
    let ints = exact::mul(&left, &right, work)?.into_ints();
    let highest = a.monomials[0] + b.monomials[0];
    let monomials = words::collect(ints.len(), (0..ints.len() as u64).map(|index| highest - index * step));
    let product = MPoly { layout: a.layout, monomials, scale: &a.scale * &b.scale, ints };
    Ok(Some(product.without_zeros()))
}
