//! The gcd over Q(i). As over Z, an image that keeps both degrees bounds the gcd's, and a common divisor
//! that reaches the bound is the gcd.

use super::GaussPoly;
use super::images::{Integral, Split, doubled};
use crate::error::Result;
use crate::exact::images::Fields;
use crate::exact::{Lift, QPoly};
use crate::integer::Ratio;
use crate::modular::{Field, primes};
use crate::work::Work;

/// Both images of the gcd, with the leading coefficient of `short`. That of the gcd divides it, so they belong
/// to one polynomial over Z[i].
fn images(
    [long, short]: [&Integral; 2],
    split: &Split,
    field: &Field,
    work: &Work,
) -> Result<Option<[Vec<u64>; 2]>> {
    work.tick(4 * (long.words() + short.words()))?;
    let Some(([a, b], [c, d])) = split.images(long).zip(split.images(short)) else { return Ok(None) };
    let gcd = |long: Vec<u64>, short: Vec<u64>| {
        let leading = field.leading(&short);
        let mut gcd = field.gcd(long, short, work)?;
        if field.len(&gcd) > 1 {
            field.set_leading(&mut gcd, &leading);
        }
        Ok(gcd)
    };
    let first = gcd(a, c)?;
    let second = if field.len(&first) == 1 { first.clone() } else { gcd(b, d)? };
    Ok(Some([first, second]))
}

impl GaussPoly {
    /// The monic gcd of nonzero operands.
    pub fn gcd(&self, other: &GaussPoly, work: &Work) -> Result<GaussPoly> {
        let (long, short) = if self.len() >= other.len() { (self, other) } else { (other, self) };
        work.reserve_words(12 * (long.len() + short.len()))?;
        let operands = [&Integral::new(long, work)?, &Integral::new(short, work)?];
        let expected = primes::count_for(operands[1].log2_norm());
        let (mut fields, mut lift) = (Fields::default(), Lift::default());
        let (mut least_len, mut wanted) = (short.len(), 1);
        while least_len > 1 {
            let field = fields.next(long.len(), wanted, work)?;
            let split = Split::new(&field);
            let done = |primes: usize| {
                0.75 * primes as f64 / (expected + 1).max(lift.primes() + field.width()) as f64
            };
            let (from, to) = (done(lift.primes()), done(lift.primes() + field.width()));
            let Some(found) = work.stage(from, to, || images(operands, &split, &field, work))? else {
                continue;
            };
            let lens = found.each_ref().map(|image| field.len(image));
            if lens[0].min(lens[1]) < least_len {
                // All earlier primes were unlucky.
                least_len = lens[0].min(lens[1]);
                lift = Lift::default();
            }
            if least_len == 1 || lens != [least_len; 2] {
                continue;
            }
            lift.extend(&field, split.doubled_parts(found), work)?;
            wanted = expected.saturating_sub(lift.primes()).max(lift.primes() / 2);
            if !lift.is_settled() {
                continue;
            }
            let candidate = doubled(&lift, 0..least_len, work)?;
            let divides =
                |poly: &GaussPoly| Ok(work.stage(0.75, 1.0, || poly.quotient(&candidate, work))?.is_some());
            if candidate.len() == least_len && divides(short)? && divides(long)? {
                return candidate.monic(work);
            }
        }
        Ok(QPoly::constant(Ratio::ONE).into())
    }
}
