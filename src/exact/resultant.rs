//! The resultant and Bezout's coefficients over Z, lifted within Hadamard's bound.

use super::images::{Task, lift_bounded};
use super::zpoly::ZPoly;
use super::{gcd::gcd, subresultant};
use crate::crossovers::{ACROSS_REMAINDER_UP_TO, GCD_FIRST_FROM};
use crate::error::Result;
use crate::integer::Int;
use crate::modular::primes;
use crate::step::Rationals;
use crate::work::{Work, limits};

/// The work for the Sylvester determinant, whose bound covers its minors too.
fn sylvester_task(p: &ZPoly, q: &ZPoly, results: usize) -> Task {
    let bits = (q.len() - 1) as f64 * p.log2_norm() + (p.len() - 1) as f64 * q.log2_norm();
    let cost_per_prime = p.len().saturating_mul(q.len()) + p.words() + q.words();
    // After one remainder both are short, and that remainder too is faster with a prime in each lane.
    let (short, long) = (p.len().min(q.len()), p.len().max(q.len()));
    Task { bits, results, len: if long <= ACROSS_REMAINDER_UP_TO { short } else { long }, cost_per_prime }
}

/// Of nonzero polynomials.
pub fn resultant(p: &ZPoly, q: &ZPoly, work: &Work) -> Result<Int> {
    let task = sylvester_task(p, q, 1);
    let (primes, degree) = (primes::count_for(task.bits), p.len().max(q.len()) - 1);
    limits::check_bits(task.bits)?;
    if primes >= GCD_FIRST_FROM && work.stage(0.0, 0.0, || gcd(p, q, work))?.len() > 1 {
        return Ok(Int::ZERO);
    }
    if subresultant::suits(primes, degree) || p.len().min(q.len()) == 1 {
        return Ok(subresultant::resultant(&Rationals, p.ratios(), q.ratios(), work)?.num().clone());
    }
    let lift = lift_bounded(task, work, |field, work| {
        work.tick(p.words() + q.words())?;
        let Some((p, q)) = p.image(field).zip(q.image(field)) else { return Ok(None) };
        Ok(Some(field.constant(&field.resultant(p, q, work)?)))
    })?;
    lift.to_int(0, work)
}

/// s, t and r with s·p + t·q = r, the resultant, for coprime polynomials of positive degrees.
pub fn bezout(p: &ZPoly, q: &ZPoly, work: &Work) -> Result<([ZPoly; 2], Int)> {
    let (s_len, both) = (q.len() - 1, p.len() + q.len() - 2);
    let lift = lift_bounded(sylvester_task(p, q, both + 1), work, |field, work| {
        work.tick(p.words() + q.words())?;
        let Some((p, q)) = p.image(field).zip(q.image(field)) else { return Ok(None) };
        field.cleared_bezout(&p, &q, work)
    })?;
    Ok(([lift.to_poly(0..s_len, work)?, lift.to_poly(s_len..both, work)?], lift.to_int(both, work)?))
}
