//! The resultant and Bezout's coefficients over Z[i], lifted within Hadamard's bound.

use super::GaussPoly;
use super::images::{Integral, SplitPrimes, doubled};
use crate::error::Result;
use crate::exact::resultant::choice;
use crate::exact::{Task, ZPoly, halves, lift_bounded, subresultant};
use crate::integer::{Gaussian, Int, Ints, Ratio};
use crate::modular::Field;
use crate::step::Gaussians;
use crate::work::Work;

/// For the doubled parts of `count` minors of the Sylvester matrix.
fn sylvester_task([p, q]: [&Integral; 2], count: usize) -> Task {
    let bits = (q.len() - 1) as f64 * p.log2_norm() + (p.len() - 1) as f64 * q.log2_norm() + 1.0;
    let cost_per_prime = p.len().saturating_mul(2 * q.len()) + p.words() + q.words();
    Task { bits, results: 2 * count, len: p.len().max(q.len()), cost_per_prime }
}

/// Twice the minors that `minors` finds in an image.
fn lift_minors(
    [p, q]: [&Integral; 2],
    task: Task,
    minors: impl Fn(&Field, Vec<u64>, Vec<u64>, &Work) -> Result<Option<Vec<u64>>> + Sync,
    work: &Work,
) -> Result<Ints> {
    work.reserve_words(12 * (p.len() + q.len()))?;
    let image = |parts: &[&ZPoly], field: &Field, work: &Work| {
        let split = SplitPrimes::new(field);
        let Some([[a, b], [c, d]]) = split.images_of_pair(parts, work)? else { return Ok(None) };
        let first = work.stage(0.0, 0.5, || minors(field, a, c, work))?;
        let second = work.stage(0.5, 1.0, || minors(field, b, d, work))?;
        Ok(first.zip(second).map(|both| split.doubled_parts(both.into())))
    };
    let parts = Integral::parts_of([p, q]);
    if halves::suits_task(&task, &parts, work)
        && let Some(row) = halves::lift(&parts, task.bits, task.results, image, work)?
    {
        return Ints::from_ints(&row, work);
    }
    let lift = lift_bounded(task, work, |field, work| image(&parts, field, work))?;
    lift.to_ints(0..lift.len(), work)
}

impl choice::Methods for [&Integral; 2] {
    type Number = Gaussian;

    fn zero() -> Gaussian {
        Ratio::ZERO.into()
    }

    fn lens(&self) -> [usize; 2] {
        self.map(Integral::len)
    }

    fn terms(&self) -> usize {
        self.iter().map(|poly| poly.parts[0].terms().max(poly.parts[1].terms())).sum()
    }

    fn task(&self) -> Task {
        sylvester_task(*self, 1)
    }

    fn have_common_factor(&self, work: &Work) -> Result<bool> {
        Ok(self[0].integers().gcd(&self[1].integers(), work)?.len() > 1)
    }

    fn by_remainders(&self, work: &Work) -> Result<Gaussian> {
        subresultant::resultant(&Gaussians, self[0].terms(work)?, self[1].terms(work)?, work)
    }

    fn by_primes(&self, task: Task, work: &Work) -> Result<Gaussian> {
        let resultant =
            |field: &Field, p, q, work: &Work| Ok(Some(field.constant(&field.resultant(p, q, work)?)));
        let twice = doubled(&lift_minors(*self, task, resultant, work)?, 0..1).coefficient(0);
        Ok(&twice * &Ratio::from(2_i64).recip().into())
    }
}

impl GaussPoly {
    /// Of nonzero operands, as a constant.
    pub fn resultant(&self, other: &GaussPoly, work: &Work) -> Result<GaussPoly> {
        let (p, q) = (Integral::new(self, work)?, Integral::new(other, work)?);
        let scale =
            &p.scale.checked_pow(&Int::from(q.len() - 1))? * &q.scale.checked_pow(&Int::from(p.len() - 1))?;
        Ok(GaussPoly::constant(&choice::resultant(&[&p, &q], work)? * &scale.into()))
    }

    /// The least s, t with s·self + t·other = 1, for coprime operands of positive degrees.
    pub fn bezout(&self, other: &GaussPoly, work: &Work) -> Result<[GaussPoly; 2]> {
        let (p_factor, p) = self.with_short_integers(work)?;
        let (q_factor, q) = other.with_short_integers(work)?;
        let (s_len, both) = (q.len() - 1, p.len() + q.len() - 2);
        let cleared =
            |field: &Field, p: Vec<u64>, q: Vec<u64>, work: &Work| field.cleared_bezout(&p, &q, work);
        let minors = lift_minors([&p, &q], sylvester_task([&p, &q], both + 1), cleared, work)?;
        let resultant = doubled(&minors, both..both + 1).coefficient(0);
        let coefficient = |range, factor: &Gaussian| {
            doubled(&minors, range).div_exact(&GaussPoly::constant(&resultant * factor), work)
        };
        Ok([coefficient(0..s_len, &p_factor)?, coefficient(s_len..both, &q_factor)?])
    }

    /// As a number times a polynomial over Z[i], whose scale does not count. A complex content would be raised
    /// to the other operand's degree, and the monic form mostly has none.
    fn with_short_integers(&self, work: &Work) -> Result<(Gaussian, Integral)> {
        let own = Integral::new(self, work)?;
        if own.shares_norms() {
            let monic = Integral::new(&self.monic(work)?.map(|part| part.reduced(work))?, work)?;
            if monic.log2_norm() < own.log2_norm() {
                let leading = self.coefficient(self.len() - 1);
                return Ok((&leading * &monic.scale.clone().into(), monic));
            }
        }
        Ok((own.scale.clone().into(), own))
    }
}
