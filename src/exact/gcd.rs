//! The gcd in Z[x], from its images modulo primes.
//!
//! An image that keeps both degrees has at least the degree of the gcd. So an image of degree 0
//! proves the pair coprime, and a common divisor with the degree of an image is the gcd.

use super::divide::divides;
use super::images::Fields;
use super::lift::Lift;
use super::subresultant;
use super::zpoly::{ZPoly, scalar_digits};
use crate::error::Result;
use crate::integer::Int;
use crate::modular::{Field, primes};
use crate::step::Rationals;
use crate::work::Work;

/// The share of the time that the images usually take. The proof takes the rest.
const IMAGES_SHARE: f64 = 0.75;

/// The primitive gcd of nonzero polynomials, with a positive leading coefficient.
pub fn gcd(p: &ZPoly, q: &ZPoly, work: &Work) -> Result<ZPoly> {
    let (p_zeros, q_zeros) = (p.valuation(), q.valuation());
    let stride = q.stride(q_zeros, p.stride(p_zeros, 0)).max(1);
    if p_zeros + q_zeros == 0 && stride == 1 {
        return gcd_of_reduced(p, q, work);
    }
    let reduced =
        |poly: &ZPoly, zeros: usize| poly.gather(zeros, stride, (poly.len() - 1 - zeros) / stride + 1);
    gcd_of_reduced(&reduced(p, p_zeros), &reduced(q, q_zeros), work)?.scatter(
        p_zeros.min(q_zeros),
        stride,
        work,
    )
}

/// The same without roots at 0.
fn gcd_of_reduced(p: &ZPoly, q: &ZPoly, work: &Work) -> Result<ZPoly> {
    let (long, short) = if p.len() >= q.len() { (p, q) } else { (q, p) };
    work.reserve_words(4 * (p.len() + q.len()))?;
    let (mut fields, mut lift, mut leading) = (Fields::default(), Lift::default(), None);
    let (mut least_len, mut expected) = (short.len(), 1_usize);
    while least_len > 1 {
        // Past the estimate, the lift grows by a fraction of itself.
        let wanted = expected.saturating_sub(lift.primes()).max(lift.primes() / 2);
        let field = fields.next(long.len(), wanted, work)?;
        let done =
            |primes: usize| IMAGES_SHARE * primes as f64 / (lift.primes() + wanted.max(field.width())) as f64;
        let found = work
            .stage(done(lift.primes()), done(lift.primes() + field.width()), || image(p, q, &field, work))?;
        let Some(mut found) = found.filter(|found| field.len(found) <= least_len) else { continue };
        if field.len(&found) < least_len {
            // All earlier primes were unlucky.
            (least_len, lift) = (field.len(&found), Lift::default());
        }

        let candidate = if least_len == 1 {
            break;
        } else if least_len == short.len() {
            short.clone()
        } else if subresultant::suits(primes::count_for(short.bits() as f64), long.len() - 1) {
            let last = subresultant::last_remainder(&Rationals, p.ratios(), q.ratios(), work)?;
            let ints: Vec<Int> = last.iter().map(|value| value.num().clone()).collect();
            return Ok(ZPoly::from_ints(&ints, work)?.split_content(work)?.1);
        } else {
            // The gcd's leading coefficient divides this, so the scaled images belong to one integer polynomial.
            let (digits, bits) = leading.get_or_insert_with(|| {
                let multiple = p.leading().gcd(&q.leading());
                (scalar_digits(&multiple), multiple.bits())
            });
            expected = primes::count_for((*bits).max(short.bits() * (least_len - 1) / short.len()) as f64);
            field.set_leading(&mut found, &field.reduce_scalar(digits));
            lift.extend(&field, found, work)?;
            if lift.primes_missing(*bits as f64) > 0 || !lift.is_settled() {
                continue;
            }
            lift.to_poly(0..least_len, work)?
        };
        let (_, candidate) = candidate.split_content(work)?;
        let dividends = if least_len == short.len() { &[long][..] } else { &[short, long] };
        if !candidate.is_zero_at(0)
            && work.stage(IMAGES_SHARE, 1.0, || divides(&candidate, dividends, work))?
        {
            return Ok(candidate);
        }
        least_len = least_len.min(short.len() - 1);
    }
    Ok(ZPoly::one())
}

fn image(p: &ZPoly, q: &ZPoly, field: &Field, work: &Work) -> Result<Option<Vec<u64>>> {
    work.tick(p.words() + q.words())?;
    p.image(field).zip(q.image(field)).map(|(p, q)| field.gcd(p, q, work)).transpose()
}
