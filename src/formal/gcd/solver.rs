//! What a gcd needs before and after its images: monomial factors, homogeneity, strides, and gcds in fewer variables.
//! The functions are `async` only so that they can recurse on the heap.

use super::bounds::Operands;
use super::recursion::Recursion;
use crate::error::{Result, try_map};
use crate::formal::poly::{Dehomogenized, MPoly};
use crate::integer::product_cost;
use crate::work::Work;
use num_integer::Integer;
use std::cell::Cell;

/// Ample for a pair of terms in a division, in word operations, and for its set-up, in terms.
const DIVISION_COST: usize = 100;

/// A primitive gcd with a positive leading term, and its cofactors if finding it gave them too.
pub struct Common {
    pub gcd: MPoly,
    pub cofactors: Option<[MPoly; 2]>,
}

impl From<MPoly> for Common {
    fn from(gcd: MPoly) -> Common {
        Common { gcd, cofactors: None }
    }
}

pub struct Solver<'a> {
    pub work: &'a Work<'a>,
    recursion: Recursion<[MPoly; 2], MPoly>,
    /// Of the operands of all calls that are waiting.
    held_bytes: Cell<f64>,
}

/// For each variable, the gcd of its exponents in both; 1 if it does not occur.
fn strides(operands: &Operands) -> Vec<usize> {
    let Operands { polys, degrees } = operands;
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

impl<'a> Solver<'a> {
    pub fn new(work: &'a Work<'a>) -> Solver<'a> {
        Solver { work, recursion: Recursion::new(), held_bytes: Cell::new(0.0) }
    }

    /// Runs one of the functions below.
    pub fn run<T>(&self, call: impl Future<Output = Result<T>>) -> Result<T> {
        self.recursion.run(call, |pair| self.answer(pair))
    }

    async fn answer(&self, [a, b]: [MPoly; 2]) -> Result<MPoly> {
        let before = self.held_bytes.replace(self.held_bytes.get() + a.bytes() + b.bytes());
        // A waiting call also holds their images and their coefficients.
        self.work.reserve(3.0 * self.held_bytes.get())?;
        let common = self.common(&a, &b, false).await?;
        self.held_bytes.set(before);
        Ok(common.gcd)
    }

    /// Of operands with fewer variables than those of the running call.
    pub async fn gcd(&self, a: &MPoly, b: &MPoly) -> Result<MPoly> {
        if let Some(monomial) = a.common_monomial(b) {
            return Ok(monomial);
        }
        Ok(self.recursion.ask([a.clone(), b.clone()]).await)
    }

    pub async fn gcd_of_all(&self, mut polys: Vec<&MPoly>) -> Result<MPoly> {
        polys.retain(|poly| !poly.is_zero());
        polys.sort_by_key(|poly| poly.len());
        let mut common = polys[0].clone().primitive(self.work)?;
        for (index, poly) in polys.iter().enumerate().skip(1) {
            if common.is_constant() {
                break;
            }
            // After the first few, what is common usually divides the rest.
            let is_likely_divisor = index > 1 || common.len() == 1;
            if !is_likely_divisor || !self.soon_divides(&common, poly)? {
                common = self.gcd(&common, poly).await?;
            }
        }
        Ok(common)
    }

    /// False also if that takes longer than a quotient of the dividend's size would. By a divisor that leaves a
    /// remainder, the quotient may grow at each of very many steps.
    fn soon_divides(&self, divisor: &MPoly, dividend: &MPoly) -> Result<bool> {
        let pair_cost = DIVISION_COST + product_cost(dividend.mean_bits(), divisor.mean_bits());
        let budget = (dividend.len() + DIVISION_COST).saturating_mul(divisor.len()).saturating_mul(pair_cost);
        Ok(self.work.within(budget, |work| dividend.quotient(divisor, work))?.flatten().is_some())
    }

    /// A gcd that is free of these variables divides each coefficient of their monomials.
    pub async fn free_of(&self, vars: &[usize], polys: &[&MPoly]) -> Result<MPoly> {
        let mut coefficients = Vec::new();
        for poly in polys {
            coefficients.append(&mut poly.coefficients_over(vars, self.work)?);
        }
        self.gcd_of_all(coefficients.iter().collect()).await
    }

    pub async fn primitive_part(&self, poly: &MPoly, var: usize) -> Result<MPoly> {
        let content = self.free_of(&[var], &[poly]).await?;
        poly.div_exact(&content, self.work)?.primitive(self.work)
    }

    /// Of operands of several terms. It takes out the monomials that divide each.
    pub async fn common(&self, a: &MPoly, b: &MPoly, wants_cofactors: bool) -> Result<Common> {
        let least = [a.valuations(), b.valuations()];
        let shared: Vec<usize> = least[0].iter().zip(&least[1]).map(|(a, b)| *a.min(b)).collect();
        let mut common = self.without_monomials(&a.lowered(&least[0]), &b.lowered(&least[1])).await?;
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

    pub fn in_one_variable(&self, [a, b]: [&MPoly; 2], var: usize) -> Result<MPoly> {
        let work = self.work;
        let gcd = a.to_integers(var, work)?.primitive_gcd(&b.to_integers(var, work)?, work)?;
        MPoly::from_univariate(&gcd, a.vars(), var, work)
    }

    /// Takes a variable out of a homogeneous pair. It divides neither, so no factor loses degree by that.
    async fn without_monomials(&self, a: &MPoly, b: &MPoly) -> Result<Common> {
        let pair = Dehomogenized::new([a, b], self.work)?;
        let [a, b] = pair.as_ref().map_or([a, b], |pair| pair.polys.each_ref());
        let common = self.without_strides(a, b).await?;
        let Some(pair) = pair else { return Ok(common) };
        let restore = |poly: MPoly| pair.restore(poly, 0, self.work);
        let cofactors = common.cofactors.map(|both| try_map(both, restore)).transpose()?;
        Ok(Common { gcd: restore(common.gcd)?, cofactors })
    }

    /// Takes out the strides.
    async fn without_strides(&self, a: &MPoly, b: &MPoly) -> Result<Common> {
        let operands = Operands::new([a, b]);
        if (0..a.vars()).all(|var| operands.degrees[0][var] == 0 || operands.degrees[1][var] == 0) {
            return Ok(MPoly::one(a.vars()).into());
        }
        let strides = strides(&operands);
        if strides.iter().all(|&stride| stride == 1) {
            return self.of_simplified(&operands).await;
        }
        let [a, b] = [a.deflated(&strides)?, b.deflated(&strides)?];
        let deflated = self.of_simplified(&Operands::new([&a, &b])).await?;
        deflated.gcd.inflated(&strides).map(Common::from)
    }
}
