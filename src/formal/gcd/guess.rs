//! Guesses at the target over Z: its terms from one prime, and more primes until their integers settle.
//!
//! A failed proof keeps the lift. If the first prime has killed a term, the integers never settle. That shows
//! when two sets of points disagree at the first far prime, and at the latest when the lift passes its bound.

use super::bounds::{Images, Operands};
use super::plan::Plan;
use super::probe::{Probe, Terms};
use super::{dense, known, sparse};
use crate::crossovers::{DENSE_FROM_ONE_IN, REMAINDERS_FROM_PRIMES};
use crate::error::Result;
use crate::exact::{Lift, PrimeSource, subresultant};
use crate::formal::poly::{Image, Layout, MPoly};
use crate::formal::ring::Polynomials;
use crate::integer::{Ints, Ratio};
use crate::modular::Field;
use crate::work::{Work, trace};

/// The share of the lift's cost that a remainder sequence gets.
const REMAINDERS_ONE_IN: usize = 4;

/// Dense operands have a dense target, as a rule, and a small box is not worth a search.
fn suits_dense(probe: &Probe, operands: &Operands) -> bool {
    let is_dense = |side: usize| {
        let size: f64 = operands.degrees[side].iter().map(|&degree| (degree + 1) as f64).product();
        size <= (DENSE_FROM_ONE_IN * operands.polys[side].len()) as f64
    };
    let size = probe.plan.radices.size();
    let is_affordable = size <= DENSE_FROM_ONE_IN * probe.terms();
    (is_dense(0) && is_dense(1) && is_affordable)
        || sparse::suits_dense(&probe.plan.radices, probe.least_len())
}

/// The monomials in order, each with the coefficient 1, and their residues. `None` if one came twice.
fn sorted(terms: Terms, layout: Layout) -> Option<(MPoly, Vec<u64>)> {
    let order = layout.descending(&terms.monomials);
    let monomial = |index: u32| &terms.monomials[index as usize * layout.words()..][..layout.words()];
    if order.windows(2).any(|pair| monomial(pair[0]).iter().eq(monomial(pair[1]))) {
        return None;
    }
    let monomials = order.iter().flat_map(|&index| monomial(index)).copied().collect();
    let residues = order.iter().map(|&index| terms.residues[index as usize]).collect();
    Some((MPoly { layout, monomials, scale: Ratio::ONE, ints: Ints::ones(order.len()) }, residues))
}

/// The residues without the scaling of the variables.
fn unscaled(shape: &MPoly, residues: Vec<u64>, probe: &Probe) -> Result<Vec<u64>> {
    let (field, work) = (probe.field, probe.work);
    let plain: Vec<u64> = probe.factors.iter().map(|&factor| field.mul(1, factor)).collect();
    let inverses = field.inverses(&plain).expect("no factor is zero");
    let mut image = Image::new(shape, &probe.plan.degrees, field, work)?;
    image.residues = residues;
    Ok(image.scaled(inverses.into_iter().enumerate(), work)?.residues)
}

pub enum Guess {
    Target(MPoly),
    /// A multiple of the gcd by a factor that is free of the main variable.
    LastRemainder(MPoly),
}

pub struct Guesses<'a> {
    plan: &'a Plan,
    operands: &'a Operands<'a>,
    /// The target's monomials, each with the coefficient 1.
    shape: MPoly,
    lift: Lift,
    /// The integers of the last guess, which has failed if another is asked for.
    last: Option<Ints>,
    /// The reading of [`Work::spent`] after the first prime.
    lift_start: usize,
    work: &'a Work<'a>,
}

impl<'a> Guesses<'a> {
    /// `None` if something was unlucky.
    pub fn new(
        plan: &'a Plan,
        operands: &'a Operands<'a>,
        first: Images,
        work: &'a Work<'a>,
    ) -> Result<Option<Guesses<'a>>> {
        let layout = Layout::for_degrees(&plan.degrees)?.join(operands.polys[0].layout);
        let mut probe = Probe::new(plan, first, work)?;
        let terms = if suits_dense(&probe, operands) {
            dense::terms(&mut probe, layout)?
        } else {
            sparse::terms(&mut probe, layout)?
        };
        let found = terms.and_then(|terms| sorted(terms, layout)).filter(|(shape, _)| !shape.is_zero());
        let Some((shape, residues)) = found else { return Ok(None) };
        let residues = unscaled(&shape, residues, &probe)?;
        let mut guesses = Guesses {
            plan,
            operands,
            shape,
            lift: Lift::default(),
            last: None,
            lift_start: work.spent(),
            work,
        };
        guesses.extend(probe.field.prime(), residues)?;
        Ok(Some(guesses))
    }

    fn extend(&mut self, prime: u64, mut residues: Vec<u64>) -> Result<()> {
        let field = Field::new(self.work.platform(), prime);
        field.encode(&mut residues);
        self.lift.extend(&field, residues, self.work)
    }

    /// At one of the prime's sets of points.
    fn residues(&self, prime: u64, points: u64) -> Result<Option<Vec<u64>>> {
        let mut probe = Probe::new(self.plan, self.operands.images(prime, points, self.work)?, self.work)?;
        let residues = known::residues(&mut probe, &self.shape)?;
        residues.map(|residues| unscaled(&self.shape, residues, &probe)).transpose()
    }

    /// Gelfond's bound on the size of the target: it divides the product of the scale and an operand.
    fn most_bits(&self) -> f64 {
        let log2_norm = |poly: &MPoly| (poly.bits() + poly.len().ilog2() as usize + 1) as f64;
        let degrees: usize = self.plan.degrees.iter().sum();
        let [a, b] = self.operands.polys.map(log2_norm);
        degrees as f64 + log2_norm(&self.plan.scale) + a.max(b)
    }

    /// The lift is quadratic in the length of the coefficients, and a remainder sequence is not. So that gets a
    /// share of the lift's cost whenever the primes have doubled.
    fn turn_of_remainders(&self) -> Result<Option<MPoly>> {
        let primes = self.lift.primes();
        if primes < REMAINDERS_FROM_PRIMES || !primes.is_power_of_two() {
            return Ok(None);
        }
        let (main, vars) = (self.plan.main, self.shape.vars());
        let last_remainder = |work: &Work| {
            let [a, b] = self
                .operands
                .polys
                .map(|poly| MPoly { scale: Ratio::ONE, ..poly.clone() }.sparse_row(main, work));
            let last = subresultant::last_remainder(&Polynomials::new(vars), a?, b?, work)?;
            MPoly::from_sparse_row(last, vars, main, work)
        };
        self.work.within((self.work.spent() - self.lift_start) / REMAINDERS_ONE_IN, last_remainder)
    }

    /// `None` if no further guess can be right: then the plan or the shape is wrong, or a prime was unlucky.
    pub fn next(&mut self, primes: &mut PrimeSource) -> Result<Option<Guess>> {
        if self.last.is_some() {
            self.lift.reject();
        }
        let most_bits = self.most_bits();
        let is_complete = |lift: &Lift| lift.primes_missing(most_bits) == 0;
        if self.last.is_some() && is_complete(&self.lift) {
            return Ok(None);
        }
        while !self.lift.is_settled() && !is_complete(&self.lift) {
            let is_check = self.lift.primes() == Lift::FEW_PRIMES;
            if is_check {
                primes.leap(&self.operands.polys);
            }
            let prime = primes.take()?;
            let Some(residues) = self.residues(prime, 0)? else { return Ok(None) };
            if is_check && self.residues(prime, 1)?.as_ref() != Some(&residues) {
                trace::method("missing terms");
                return Ok(None);
            }
            self.extend(prime, residues)?;
            if let Some(remainder) = self.turn_of_remainders()? {
                return Ok(Some(Guess::LastRemainder(remainder)));
            }
        }
        let ints = self.lift.to_ints(0..self.shape.len(), self.work)?;
        if self.last.as_ref() == Some(&ints) {
            return Ok(None);
        }
        self.last = Some(ints.clone());
        Ok(Some(Guess::Target(MPoly { ints, ..self.shape.clone() })))
    }
}
