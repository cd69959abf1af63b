//! What to interpolate, and in which variable the images are taken.
//!
//! A gcd at a point is known only up to a number. Scaled to the value of a known multiple of the leading
//! coefficient, the images belong to one polynomial.

use super::bounds::Operands;
use crate::error::Result;
use crate::formal::poly::{MPoly, Radices};
use crate::integer::Ratio;
use crate::work::Work;

/// A cofactor is tried if its box of monomials is this many times smaller than the gcd's. It takes a
/// division more at each point, and may fail.
const COFACTOR_GAIN: f64 = 3.0;

#[derive(Clone, Copy)]
pub enum Target {
    Gcd,
    /// Of this side. It is scaled on the guess that the cofactors' leading coefficients share at most a term.
    Cofactor(usize),
}

pub struct Plan {
    pub main: usize,
    pub target: Target,
    /// The integer polynomial that is the target's leading coefficient, and its degrees.
    pub scale: MPoly,
    pub scale_degrees: Vec<usize>,
    /// Bounds on the target's degrees, exact in the main variable.
    pub degrees: Vec<usize>,
    /// The box that those leave for the other variables.
    pub radices: Radices,
    pub gcd_degree: usize,
    /// The time at one point, in word operations.
    pub point_cost: usize,
}

/// The rows are transformed, and then stepped from the higher degree down to the gcd's.
fn point_cost(operands: &Operands, var: usize, gcd_degree: usize) -> usize {
    let [m, n] = [operands.degrees[0][var], operands.degrees[1][var]];
    let higher = m.max(n);
    (higher - gcd_degree + 1) * ((higher + gcd_degree).min(2000) / 6 + 4) + 3 * (m + n) + 40
}

/// The variable with the least cost for each coefficient that a point gives.
fn main_variable(operands: &Operands, bounds: &[usize]) -> usize {
    let cost = |var: usize| {
        let leading_terms = |side: usize| {
            let degree = operands.degrees[side][var];
            operands.polys[side].exponents(var).filter(|&exponent| exponent == degree).take(2).count()
        };
        // With more than a term in both leading coefficients, scaling takes another gcd and swells the target.
        let scaling = if leading_terms(0) == 1 || leading_terms(1) == 1 { 1 } else { 3 };
        let yield_per_point =
            (bounds[var] + 1).min(operands.polys[0].len().min(operands.polys[1].len()).isqrt());
        16 * scaling * point_cost(operands, var, bounds[var]) / yield_per_point
    };
    operands.variables().min_by_key(|&var| cost(var)).expect("there are variables")
}

fn volume(degrees: &[usize], main: usize) -> f64 {
    degrees
        .iter()
        .enumerate()
        .filter(|&(var, _)| var != main)
        .map(|(_, &degree)| (degree + 1) as f64)
        .product()
}

impl Plan {
    /// For positive `bounds` in every variable that occurs. `gcd` gives that of the leading coefficients.
    pub fn new(
        operands: &Operands,
        bounds: &[usize],
        may_take_cofactor: bool,
        gcd: impl FnOnce(&MPoly, &MPoly) -> Result<MPoly>,
        work: &Work,
    ) -> Result<Plan> {
        let main = main_variable(operands, bounds);
        let leading = [0, 1].map(|side| {
            let coefficient = operands.polys[side].coefficient_of(main, operands.degrees[side][main]);
            MPoly { scale: Ratio::ONE, ..coefficient }
        });
        let shared = gcd(&leading[0], &leading[1])?;
        let (shared_degrees, shared_least) = (shared.degrees(), shared.valuations());
        let lower = |var: usize| operands.degrees[0][var].min(operands.degrees[1][var]);
        let of_gcd: Vec<usize> =
            (0..bounds.len()).map(|var| lower(var).min(bounds[var] + shared_degrees[var])).collect();
        let side = usize::from(operands.polys[1].len() < operands.polys[0].len());
        let of_cofactor: Vec<usize> = (0..bounds.len())
            .map(|var| operands.degrees[side][var] - bounds[var] + shared_least[var])
            .collect();

        let (target, scale, degrees) =
            if may_take_cofactor && COFACTOR_GAIN * volume(&of_cofactor, main) <= volume(&of_gcd, main) {
                (
                    Target::Cofactor(side),
                    leading[side].div_exact(&shared.lowered(&shared_least), work)?,
                    of_cofactor,
                )
            } else {
                let content = leading[0].content(work)?.gcd(&leading[1].content(work)?);
                (Target::Gcd, shared.scaled(&content), of_gcd)
            };
        Ok(Plan {
            main,
            target,
            scale_degrees: scale.degrees(),
            scale,
            radices: Radices::new((0..degrees.len()).filter(|&var| var != main), &degrees),
            degrees,
            gcd_degree: bounds[main],
            point_cost: point_cost(operands, main, bounds[main]),
        })
    }

    /// The target's number of coefficients in the main variable.
    pub fn rows(&self) -> usize {
        self.degrees[self.main] + 1
    }
}
