//! The gcd in several variables: Brown's modular method where it is dense, and sparse interpolation elsewhere.
//!
//! An image in one variable bounds the gcd's degree in it. So a common divisor that reaches the bound in
//! every variable is the gcd, however it was guessed. One that reaches it in one variable lacks at most
//! a factor that is free of that variable.
//!
//! `solver` simplifies a pair, `attempt` chooses its route and proves a guess, and `guess` interpolates one.

mod attempt;
mod bounds;
mod dense;
mod guess;
mod known;
mod plan;
mod probe;
mod prony;
mod recursion;
mod solver;
mod sparse;
mod square_free;

pub use bounds::may_share_main_variable;
pub use square_free::square_free;

use super::poly::MPoly;
use crate::error::Result;
use crate::exact::QPoly;
use crate::integer::Ratio;
use crate::work::{Work, trace};
use solver::{Common, Solver};
use std::borrow::Cow;

/// The primitive gcd of nonzero polynomials, with a positive leading term.
pub fn gcd(a: &MPoly, b: &MPoly, work: &Work) -> Result<MPoly> {
    a.common_monomial(b).map_or_else(|| Ok(solved(a, b, false, work)?.gcd), Ok)
}

/// Apart, so that a monomial does not pay for its large frame.
#[inline(never)]
fn solved(a: &MPoly, b: &MPoly, wants_cofactors: bool, work: &Work) -> Result<Common> {
    let solver = Solver::new(work);
    solver.run(solver.common(a, b, wants_cofactors))
}

/// That gcd, and a and b divided by it.
pub fn cancel<'a>(a: &'a MPoly, b: &'a MPoly, work: &Work) -> Result<(MPoly, [Cow<'a, MPoly>; 2])> {
    if a.is_constant() || b.is_constant() {
        return Ok((MPoly::one(a.vars()), [a, b].map(Cow::Borrowed)));
    }
    if a.is_dense_in_one_variable() && b.is_dense_in_one_variable() {
        return cancel_in_one_variable([a, b], work);
    }
    let Common { gcd, cofactors } = match a.common_monomial(b) {
        Some(monomial) => monomial.into(),
        None => solved(a, b, true, work)?,
    };
    let cofactors = match cofactors {
        Some(known) => known.map(Cow::Owned),
        None if gcd.is_constant() => [a, b].map(Cow::Borrowed),
        None => [a.div_exact(&gcd, work)?, b.div_exact(&gcd, work)?].map(Cow::Owned),
    };
    Ok((gcd, cofactors))
}

/// The same with one change of form for each polynomial.
fn cancel_in_one_variable<'a>(pair: [&'a MPoly; 2], work: &Work) -> Result<(MPoly, [Cow<'a, MPoly>; 2])> {
    trace::method("cancelled in one variable");
    let dense = [pair[0].to_integers(0, work)?, pair[1].to_integers(0, work)?];
    let Some((gcd, [u, v])) = dense[0].cancel(&dense[1], work)? else {
        return Ok((MPoly::one(1), pair.map(Cow::Borrowed)));
    };
    let sparse = |poly: &QPoly| MPoly::from_univariate(poly, 1, 0, work);
    let cofactors = [sparse(&u)?.scaled(&pair[0].scale), sparse(&v)?.scaled(&pair[1].scale)];
    Ok((sparse(&gcd)?, cofactors.map(Cow::Owned)))
}

/// The gcd of polynomials that are not all zero, times the gcd of their contents.
pub fn common_divisor(polys: &[MPoly], work: &Work) -> Result<MPoly> {
    let mut content = Ratio::ZERO;
    for poly in polys.iter().filter(|poly| !poly.is_zero()) {
        content = content.gcd(&poly.content(work)?);
    }
    let solver = Solver::new(work);
    Ok(solver.run(solver.gcd_of_all(polys.iter().collect()))?.scaled(&content))
}

/// A nonzero polynomial without the factors that are free of `var`, primitive and positive.
pub fn primitive_part(poly: &MPoly, var: usize, work: &Work) -> Result<MPoly> {
    let solver = Solver::new(work);
    solver.run(solver.primitive_part(poly, var))
}
