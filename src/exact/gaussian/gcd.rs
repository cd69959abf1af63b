//! The gcd over Q(i). As over Z, an image that keeps both degrees bounds the gcd's, and a common divisor
//! that reaches the bound is the gcd.

use super::GaussPoly;
use super::images::{Integral, SplitPrimes, doubled};
use crate::error::Result;
use crate::exact::gcd::{GcdImage, IMAGES_SHARE, LuckyImages};
use crate::exact::{QPoly, ZPoly, subresultant};
use crate::integer::Ratio;
use crate::modular::{Field, primes};
use crate::step::Gaussians;
use crate::work::Work;
use std::cmp::Reverse;

/// The doubled parts of the gcd, with the leading coefficient of the second operand. That of the gcd divides it,
/// so they belong to one polynomial over Z[i].
fn image(parts: &[&ZPoly], field: &Field, work: &Work) -> Result<Option<GcdImage>> {
    let split = SplitPrimes::new(field);
    let Some([[a, b], [c, d]]) = split.images_of_pair(parts, work)? else { return Ok(None) };
    let leading = [&c, &d].map(|second| field.leading(second));
    let first = field.gcd(a, c, work)?;
    let len = field.len(&first);
    if len == 1 {
        return Ok(Some(GcdImage { len, residues: first }));
    }
    let mut both = [first, field.gcd(b, d, work)?];
    if field.len(&both[1]) != len {
        return Ok(None);
    }
    both.iter_mut().zip(&leading).for_each(|(gcd, leading)| field.set_leading(gcd, leading));
    Ok(Some(GcdImage { len, residues: split.doubled_parts(both) }))
}

impl GaussPoly {
    /// The monic gcd of nonzero operands.
    pub fn gcd(&self, other: &GaussPoly, work: &Work) -> Result<GaussPoly> {
        let zeros = [self, other].map(GaussPoly::valuation);
        if zeros != [0, 0] {
            let lowered = |poly: &GaussPoly, zeros: usize| poly.map(|part| Ok(part.over_power(zeros)));
            let gcd = lowered(self, zeros[0])?.gcd(&lowered(other, zeros[1])?, work)?;
            return gcd.map(|part| part.times_power(zeros[0].min(zeros[1]), work));
        }
        let (long, short) = if self.len() >= other.len() { (self, other) } else { (other, self) };
        work.reserve_words(12 * (long.len() + short.len()))?;
        let operands = [&Integral::new(long, work)?, &Integral::new(short, work)?];
        let by_primes = |work: &Work| GaussPoly::gcd_by_primes([long, short], operands, work);
        if !operands.iter().flat_map(|operand| &operand.parts).any(ZPoly::is_uneven) {
            return by_primes(work);
        }
        let by_remainders = |work: &Work| {
            let [p, q] = operands.map(|operand| operand.terms(work));
            let last = subresultant::last_remainder(&Gaussians, p?, q?, work)?;
            GaussPoly::from_terms(last.iter().map(|(power, value)| (*power, value)), work)?.monic(work)
        };
        work.race(by_primes, by_remainders)
    }

    /// The power of x that divides a nonzero polynomial.
    fn valuation(&self) -> usize {
        let parts = [&self.re, &self.im].into_iter().filter(|part| part.len() > 0);
        parts.map(|part| part.parts().1.valuation()).min().unwrap_or(0)
    }

    /// For the longer one first, and the same over Z[i].
    fn gcd_by_primes(
        [long, short]: [&GaussPoly; 2],
        operands: [&Integral; 2],
        work: &Work,
    ) -> Result<GaussPoly> {
        // The images are scaled to the second's leading coefficient, so that should be the shorter one.
        let mut operands = operands;
        operands.sort_by_key(|operand| Reverse(operand.leading_bits()));
        let parts = Integral::parts_of(operands);
        let mut images = LuckyImages::new(&parts, short.len(), work);
        let mut expected = 1;
        while images.len > 1 {
            let next = || images.next(expected, |field, work| image(&parts, field, work), work);
            let (field, found) = work.stage(0.0, IMAGES_SHARE, next)?;
            if images.len == 1 {
                break;
            } else if images.len == short.len() {
                if long.quotient(short, work)?.is_some() {
                    return short.monic(work);
                }
                images.len -= 1;
                images.reject();
                continue;
            }
            expected = primes::count_for(operands[1].log2_norm());
            images.lift.extend(&field, found, work)?;
            if !images.lift.is_settled() {
                continue;
            }
            let lifted = images.lift.to_ints(0..images.lift.len(), work)?;
            let candidate = doubled(&lifted, 0..images.len);
            let divides = |poly: &GaussPoly| {
                Ok(work.stage(IMAGES_SHARE, 1.0, || poly.quotient(&candidate, work))?.is_some())
            };
            if candidate.len() == images.len && divides(short)? && divides(long)? {
                return candidate.monic(work);
            }
            images.reject();
        }
        Ok(QPoly::constant(Ratio::ONE).into())
    }
}
