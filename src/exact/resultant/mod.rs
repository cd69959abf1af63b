//! The resultant and Bezout's coefficients over Z, lifted within Hadamard's bound.

pub mod choice;
mod remainders;
pub mod tiny;

use super::gcd::gcd;
use super::halves;
use super::images::{self, Task, lift_bounded, lift_until};
use super::lift::Lift;
use super::zpoly::ZPoly;
use crate::crossovers::ACROSS_REMAINDER_UP_TO;
use crate::error::Result;
use crate::integer::Int;
use crate::modular::Field;
use crate::work::{LAST_TRY, Work, trace};

/// s, t and a nonzero r with s·p + t·q = r.
pub type Bezout = ([ZPoly; 2], Int);

/// The work for the Sylvester determinant, whose bound covers its minors too.
fn sylvester_task(p: &ZPoly, q: &ZPoly, results: usize) -> Task {
    let bits = (q.len() - 1) as f64 * p.log2_norm() + (p.len() - 1) as f64 * q.log2_norm();
    let cost_per_prime = p.len().saturating_mul(q.len()) + p.words() + q.words();
    // After one remainder both are short, and that remainder too is faster with a prime in each lane.
    let (short, long) = (p.len().min(q.len()), p.len().max(q.len()));
    Task { bits, results, len: if long <= ACROSS_REMAINDER_UP_TO { short } else { long }, cost_per_prime }
}

fn resultant_image(pair: &[&ZPoly], field: &Field, work: &Work) -> Result<Option<Vec<u64>>> {
    let Some((p, q)) = images::of_pair(pair, field, work)? else { return Ok(None) };
    Ok(Some(field.constant(&field.resultant(p, q, work)?)))
}

fn bezout_image(pair: &[&ZPoly], field: &Field, work: &Work) -> Result<Option<Vec<u64>>> {
    let Some((p, q)) = images::of_pair(pair, field, work)? else { return Ok(None) };
    field.cleared_bezout(&p, &q, work)
}

/// Of nonzero polynomials.
pub fn resultant(p: &ZPoly, q: &ZPoly, work: &Work) -> Result<Int> {
    if let Some(resultant) = tiny::resultant(p, q) {
        trace::method("tiny resultant");
        return Ok(resultant);
    }
    choice::resultant(&[p, q], work)
}

impl choice::Methods for [&ZPoly; 2] {
    type Number = Int;

    fn zero() -> Int {
        Int::ZERO
    }

    fn lens(&self) -> [usize; 2] {
        self.map(ZPoly::len)
    }

    fn terms(&self) -> usize {
        self[0].terms() + self[1].terms()
    }

    fn task(&self) -> Task {
        sylvester_task(self[0], self[1], 1)
    }

    fn have_common_factor(&self, work: &Work) -> Result<bool> {
        Ok(gcd(self[0], self[1], work)?.len() > 1)
    }

    fn by_remainders(&self, work: &Work) -> Result<Int> {
        remainders::resultant(self[0], self[1], work)
    }

    /// By G. E. Collins, "The calculation of multivariate polynomial resultants", 1971.
    fn by_primes(&self, task: Task, work: &Work) -> Result<Int> {
        if halves::suits_task(&task, self, work)
            && let Some(mut values) = halves::lift(self, task.bits, 1, resultant_image, work)?
        {
            return Ok(values.swap_remove(0));
        }
        trace::method("resultant by primes");
        lift_bounded(task, work, |field, work| resultant_image(self, field, work))?.to_int(0, work)
    }
}

/// The least, for coprime polynomials of positive degrees.
pub fn bezout(p: &ZPoly, q: &ZPoly, work: &Work) -> Result<Bezout> {
    let (s_len, both) = (q.len() - 1, p.len() + q.len() - 2);
    let task = sylvester_task(p, q, both + 1);
    let operand_bits = p.bits().max(q.bits());
    let fits = task.check(work);
    if fits.is_ok()
        && halves::suits_task(&task, &[p, q], work)
        && let Some(mut row) = halves::lift(&[p, q], task.bits, both + 1, bezout_image, work)?
    {
        let r = row.swap_remove(both);
        return Ok(([ZPoly::from_ints(&row[..s_len], work)?, ZPoly::from_ints(&row[s_len..], work)?], r));
    }
    // The identity holds modulo the primes. Once their product exceeds both sides, it holds outright.
    let margin = operand_bits + both.ilog2() as usize + 2;
    let is_proved = |lift: &Lift| lift.primes_missing((lift.bits(0..both + 1) + margin) as f64) == 0;
    let by_primes =
        |work: &Work| lift_until(task, is_proved, work, |field, work| bezout_image(&[p, q], field, work));
    let lift = match fits {
        Ok(()) => by_primes(work)?,
        Err(refusal) => work.within(LAST_TRY, by_primes)?.ok_or(refusal)?,
    };
    Ok(([lift.to_poly(0..s_len, work)?, lift.to_poly(s_len..both, work)?], lift.to_int(both, work)?))
}
