//! The gcd in several variables.
//!
//! An image in one variable bounds the gcd's degree in it. So a common divisor that reaches the bound in
//! every variable is the gcd, however it was guessed. One that reaches it in one variable lacks at most
//! a factor that is free of that variable.

mod bounds;
mod dense;
mod guess;
mod known;
mod plan;
mod probe;
mod sparse;
mod square_free;

pub use bounds::may_share_main_variable;
pub use square_free::square_free;

use super::poly::MPoly;
use crate::error::{Result, fail};
use crate::integer::Ratio;
use crate::modular::primes::Primes;
use crate::work::Work;
use bounds::Operands;
use num_integer::Integer;
use plan::{Plan, Target};
use std::borrow::Cow;

/// Each level takes out a variable. This many fit a 256 KiB stack with room to spare.
const MAX_DEPTH: usize = 64;

/// A primitive gcd with a positive leading term, and its cofactors if finding it gave them too.
struct Common {
    gcd: MPoly,
    cofactors: Option<[MPoly; 2]>,
}

impl From<MPoly> for Common {
    fn from(gcd: MPoly) -> Common {
        Common { gcd, cofactors: None }
    }
}

/// The primitive gcd of nonzero polynomials, with a positive leading term.
pub fn gcd(a: &MPoly, b: &MPoly, work: &Work) -> Result<MPoly> {
    Search { work, depth: 0 }.gcd(a, b)
}

/// That gcd, and a and b divided by it.
pub fn cancel<'a>(a: &'a MPoly, b: &'a MPoly, work: &Work) -> Result<(MPoly, [Cow<'a, MPoly>; 2])> {
    let Common { gcd, cofactors } = Search { work, depth: 0 }.common(a, b, true)?;
    let cofactors = match cofactors {
        Some(known) => known.map(Cow::Owned),
        None if gcd.is_constant() => [a, b].map(Cow::Borrowed),
        None => [a.div_exact(&gcd, work)?, b.div_exact(&gcd, work)?].map(Cow::Owned),
    };
    Ok((gcd, cofactors))
}

/// The gcd of polynomials that are not all zero, times the gcd of their contents.
pub fn common_divisor(polys: &[MPoly], work: &Work) -> Result<MPoly> {
    let mut content = Ratio::ZERO;
    for poly in polys.iter().filter(|poly| !poly.is_zero()) {
        content = content.gcd(&poly.content(work)?);
    }
    Ok(Search { work, depth: 0 }.gcd_of_all(polys.iter().collect())?.scaled(&content))
}

/// A nonzero polynomial without the factors that are free of `var`, primitive and positive.
pub fn primitive_part(poly: &MPoly, var: usize, work: &Work) -> Result<MPoly> {
    Search { work, depth: 0 }.primitive_part(poly, var)
}

#[derive(Clone, Copy)]
struct Search<'a> {
    work: &'a Work<'a>,
    depth: usize,
}

/// For each variable, the gcd of its exponents in both; 1 if it does not occur.
fn strides(polys: [&MPoly; 2], degrees: [&[usize]; 2]) -> Vec<usize> {
    let stride = |var: usize| {
        let mut stride = degrees[0][var].gcd(&degrees[1][var]) as u32;
        let mut exponents = polys[0].exponents(var).chain(polys[1].exponents(var));
        while let Some(exponent) = exponents.next().filter(|_| stride > 1) {
            if !(exponent as u32).is_multiple_of(stride) {
                stride = stride.gcd(&(exponent as u32));
            }
        }
        stride.max(1) as usize
    };
    (0..polys[0].vars()).map(stride).collect()
}

impl Search<'_> {
    fn gcd(self, a: &MPoly, b: &MPoly) -> Result<MPoly> {
        Ok(self.common(a, b, false)?.gcd)
    }

    fn gcd_of_all(self, mut polys: Vec<&MPoly>) -> Result<MPoly> {
        polys.retain(|poly| !poly.is_zero());
        polys.sort_by_key(|poly| poly.len());
        let mut common = polys[0].clone().primitive(self.work)?;
        for (index, poly) in polys.iter().enumerate().skip(1) {
            if common.is_constant() {
                break;
            }
            // After the first few, what is common usually divides the rest.
            if (index == 1 && common.len() > 1) || poly.quotient(&common, self.work)?.is_none() {
                common = self.gcd(&common, poly)?;
            }
        }
        Ok(common)
    }

    fn primitive_part(self, poly: &MPoly, var: usize) -> Result<MPoly> {
        let content = self.gcd_of_all(poly.coefficients_over(&[var], self.work)?.iter().collect())?;
        poly.div_exact(&content, self.work)?.primitive(self.work)
    }

    /// Takes out the monomials that divide each operand.
    fn common(self, a: &MPoly, b: &MPoly, wants_cofactors: bool) -> Result<Common> {
        if self.depth == MAX_DEPTH {
            fail!(Limit, "the nesting of parameters in this gcd is over the limit of {MAX_DEPTH}");
        }
        let least = [a.valuations(), b.valuations()];
        let shared: Vec<usize> = least[0].iter().zip(&least[1]).map(|(a, b)| *a.min(b)).collect();
        if a.len() == 1 || b.len() == 1 {
            return MPoly::monomial(&shared).map(Common::from);
        }
        let deeper = Search { depth: self.depth + 1, ..self };
        let mut common = deeper.without_monomials(&a.lowered(&least[0]), &b.lowered(&least[1]))?;
        let raise = |poly: &mut MPoly, exponent: &dyn Fn(usize) -> usize| -> Result<()> {
            let powers: Vec<_> =
                (0..a.vars()).map(|var| (var, exponent(var))).filter(|&(_, power)| power > 0).collect();
            if !powers.is_empty() {
                *poly = poly.times_powers(&powers, self.work)?;
            }
            Ok(())
        };
        raise(&mut common.gcd, &|var| shared[var])?;
        common.cofactors.take_if(|_| !wants_cofactors);
        for (cofactor, least) in common.cofactors.iter_mut().flatten().zip(&least) {
            raise(cofactor, &|var| least[var] - shared[var])?;
        }
        Ok(common)
    }

    /// Takes out the strides.
    fn without_monomials(self, a: &MPoly, b: &MPoly) -> Result<Common> {
        let degrees = [a.degrees(), b.degrees()];
        if (0..a.vars()).all(|var| degrees[0][var] == 0 || degrees[1][var] == 0) {
            return Ok(MPoly::one(a.vars()).into());
        }
        let strides = strides([a, b], [&degrees[0], &degrees[1]]);
        if strides.iter().all(|&stride| stride == 1) {
            return self.choose(&Operands { polys: [a, b], degrees });
        }
        let deflated = self.without_monomials(&a.deflated(&strides)?, &b.deflated(&strides)?)?;
        deflated.gcd.inflated(&strides).map(Common::from)
    }

    /// Picks the method. Whatever is unlucky about a prime or its points, the next prime starts afresh.
    fn choose(self, operands: &Operands) -> Result<Common> {
        let [a, b] = operands.polys;
        if let Some(var) = operands.sole_variable() {
            let gcd = a.to_univariate(var, self.work)?.gcd(&b.to_univariate(var, self.work)?, self.work)?;
            return MPoly::from_univariate(&gcd, a.vars(), var, self.work)?
                .primitive(self.work)
                .map(Common::from);
        }
        let mut primes = Primes::default();
        let mut trusts_cofactors = true;
        loop {
            let images = operands.images(primes.take()?, self.work)?;
            let bounds = images.degree_bounds(self.work)?;
            if bounds.iter().all(|&bound| bound == 0) {
                return Ok(MPoly::one(a.vars()).into());
            }
            let absent: Vec<usize> = operands.variables().filter(|&var| bounds[var] == 0).collect();
            let found = if let Some(side) = (0..2).find(|&side| operands.degrees[side] == bounds) {
                self.proved(operands, operands.polys[side].clone().primitive(self.work)?)?
            } else if !absent.is_empty() {
                Some(self.free_of(&absent, [a, b])?.into())
            } else {
                let plan = Plan::new(operands, &bounds, trusts_cofactors, |a, b| self.gcd(a, b), self.work)?;
                trusts_cofactors = false;
                let guess = guess::interpolate(&plan, operands, images, &mut primes, self.work)?;
                guess.map_or(Ok(None), |guess| self.checked(guess, &plan, operands, &bounds))?
            };
            if let Some(common) = found {
                return Ok(common);
            }
        }
    }

    /// A gcd that is free of these variables divides each coefficient of their monomials.
    fn free_of(self, vars: &[usize], polys: [&MPoly; 2]) -> Result<MPoly> {
        let parts =
            [polys[0].coefficients_over(vars, self.work)?, polys[1].coefficients_over(vars, self.work)?];
        self.gcd_of_all(parts.iter().flatten().collect())
    }

    /// The candidate with its cofactors, if it divides both.
    fn proved(self, operands: &Operands, gcd: MPoly) -> Result<Option<Common>> {
        let Some(u) = operands.polys[0].quotient(&gcd, self.work)? else { return Ok(None) };
        let Some(v) = operands.polys[1].quotient(&gcd, self.work)? else { return Ok(None) };
        Ok(Some(Common { gcd, cofactors: Some([u, v]) }))
    }

    /// The gcd, if a guess at the plan's target leads to it.
    fn checked(
        self,
        guess: MPoly,
        plan: &Plan,
        operands: &Operands,
        bounds: &[usize],
    ) -> Result<Option<Common>> {
        let work = self.work;
        let guess = guess.lowered(&guess.valuations()).into_owned().primitive(work)?;
        if let Target::Cofactor(side) = plan.target {
            let Some(gcd) = operands.polys[side].quotient(&guess, work)? else { return Ok(None) };
            let (content, gcd) = gcd.split_content(work)?;
            let other =
                if gcd.degrees() == bounds { operands.polys[1 - side].quotient(&gcd, work)? } else { None };
            let own = guess.scaled(&content);
            let cofactors = other.map(|other| if side == 0 { [own, other] } else { [other, own] });
            return Ok(cofactors.map(|both| Common { gcd, cofactors: Some(both) }));
        }
        // Scaling may have brought in a factor that is free of the main variable.
        let candidate =
            if guess.degrees() == bounds { guess } else { self.primitive_part(&guess, plan.main)? };
        let degrees = candidate.degrees();
        let Some(common) = self.proved(operands, candidate)? else { return Ok(None) };
        match &common.cofactors {
            Some([u, v]) if degrees != bounds && degrees[plan.main] == bounds[plan.main] => {
                Ok(Some(common.gcd.mul(&self.free_of(&[plan.main], [u, v])?, work)?.into()))
            }
            _ => Ok((degrees == bounds).then_some(common)),
        }
    }
}
