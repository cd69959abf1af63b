//! The route to a gcd, from the degrees of one image, and the proof of what that route guesses.

use super::bounds::Operands;
use super::guess::{Guess, Guesses};
use super::plan::{Plan, Target};
use super::solver::{Common, Solver};
use crate::error::{Result, fail};
use crate::exact::PrimeSource;
use crate::formal::poly::MPoly;
use crate::work::trace;

/// Each attempt after the first has primes that depend on a hash of the input, and so fails only by chance: with
/// a probability of about the degree times the number of points, over 2^48.
const MOST_ATTEMPTS: usize = 64;
/// For each term of a dividend, in word operations.
const LEAST_DIVISION_COST: usize = 200;

impl Solver<'_> {
    /// For operands without a monomial factor or a stride.
    pub async fn of_simplified(&self, operands: &Operands<'_>) -> Result<Common> {
        if let Some(var) = operands.sole_variable() {
            return self.in_one_variable(operands.polys, var).map(Common::from);
        }
        let mut primes = PrimeSource::default();
        for attempt in 0..MOST_ATTEMPTS {
            if let Some(common) = self.attempt(operands, &mut primes, attempt == 0).await? {
                return Ok(common);
            }
            trace::method("failed attempt");
            primes.leap(&operands.polys);
        }
        fail!(Internal, "the primes or points of a gcd were unlucky {MOST_ATTEMPTS} times in a row")
    }

    /// `None` if a prime or a point is unlucky, or the guess that scales a cofactor is wrong.
    async fn attempt(
        &self,
        operands: &Operands<'_>,
        primes: &mut PrimeSource,
        may_take_cofactor: bool,
    ) -> Result<Option<Common>> {
        let work = self.work;
        let images = operands.images(primes.take()?, 0, work)?;
        if let Some(var) = operands.cheapest_of_high_degrees()
            && images.degree_bound(var, work)? == 0
        {
            return Ok(Some(self.free_of(&[var], &operands.polys).await?.into()));
        }
        let bounds = images.degree_bounds(work)?;
        let absent: Vec<usize> = operands.variables().filter(|&var| bounds[var] == 0).collect();
        if bounds.iter().all(|&bound| bound == 0) {
            return Ok(Some(MPoly::one(bounds.len()).into()));
        } else if let Some(side) = (0..2).find(|&side| operands.degrees[side] == bounds) {
            return self.proved(operands, operands.polys[side].clone().primitive(work)?);
        } else if !absent.is_empty() {
            return Ok(Some(self.free_of(&absent, &operands.polys).await?.into()));
        }
        let main = Plan::main_variable(operands, &bounds);
        let leading = operands.leading_coefficients(main);
        let shared = self.gcd(&leading[0], &leading[1]).await?;
        let plan = Plan::new(operands, &bounds, main, &leading, shared, may_take_cofactor, work)?;
        let Some(mut guesses) = Guesses::new(&plan, operands, images, work)? else { return Ok(None) };
        while let Some(guess) = guesses.next(primes)? {
            let normalized = |guess: MPoly| guess.lowered(&guess.valuations()).into_owned().primitive(work);
            let found = match (guess, plan.target) {
                // That is no guess, so only the bounds can be wrong.
                (Guess::LastRemainder(multiple), _) => {
                    return self.by_multiple(normalized(multiple)?, main, operands, &bounds).await;
                }
                (Guess::Target(multiple), Target::Gcd) => {
                    self.by_multiple(normalized(multiple)?, main, operands, &bounds).await?
                }
                (Guess::Target(cofactor), Target::Cofactor(side)) => {
                    self.by_cofactor(normalized(cofactor)?, side, operands, &bounds)?
                }
            };
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// The candidate with its cofactors, if it divides both.
    fn proved(&self, operands: &Operands, gcd: MPoly) -> Result<Option<Common>> {
        let cost = operands.polys.iter().map(|poly| poly.len() * LEAST_DIVISION_COST).sum();
        if self.work.threads_for(cost) > 1 {
            let [u, v] = self.work.map_each(operands.polys, cost, |poly, work| poly.quotient(&gcd, work))?;
            return Ok(u.zip(v).map(|cofactors| Common { gcd, cofactors: Some(cofactors.into()) }));
        }
        let Some(u) = operands.polys[0].quotient(&gcd, self.work)? else { return Ok(None) };
        let Some(v) = operands.polys[1].quotient(&gcd, self.work)? else { return Ok(None) };
        Ok(Some(Common { gcd, cofactors: Some([u, v]) }))
    }

    /// The gcd, if a guess at one side's cofactor leads to it.
    fn by_cofactor(
        &self,
        guess: MPoly,
        side: usize,
        operands: &Operands,
        bounds: &[usize],
    ) -> Result<Option<Common>> {
        let Some(gcd) = operands.polys[side].quotient(&guess, self.work)? else { return Ok(None) };
        if gcd.degrees() != bounds {
            return Ok(None);
        }
        let (content, gcd) = gcd.split_content(self.work)?;
        let Some(other) = operands.polys[1 - side].quotient(&gcd, self.work)? else { return Ok(None) };
        let own = guess.scaled(&content);
        let cofactors = if side == 0 { [own, other] } else { [other, own] };
        Ok(Some(Common { gcd, cofactors: Some(cofactors) }))
    }

    /// The gcd, if a guess at its scaled form leads to it.
    async fn by_multiple(
        &self,
        guess: MPoly,
        main: usize,
        operands: &Operands<'_>,
        bounds: &[usize],
    ) -> Result<Option<Common>> {
        // Scaling may have brought in a factor that is free of the main variable.
        let candidate =
            if guess.degrees() == bounds { guess } else { self.primitive_part(&guess, main).await? };
        let degrees = candidate.degrees();
        if degrees[main] != bounds[main] {
            return Ok(None);
        }
        let Some(common) = self.proved(operands, candidate)? else { return Ok(None) };
        match &common.cofactors {
            Some([u, v]) if degrees != bounds => {
                let content = self.free_of(&[main], &[u, v]).await?;
                Ok(Some(common.gcd.mul(&content, self.work)?.into()))
            }
            _ => Ok(Some(common)),
        }
    }
}
