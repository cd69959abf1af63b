//! What to interpolate, and in which variable the images are taken.
//!
//! A gcd at a point is known only up to a number. Scaled to the value of a known multiple of the leading
//! coefficient, the images belong to one polynomial.

use super::bounds::Operands;
use crate::crossovers::COFACTOR_GAIN;
use crate::error::Result;
use crate::formal::poly::{MPoly, Radices};
use crate::work::{Work, trace};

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

// The costs at one point, in word operations.
/// A step takes this many coefficients for each operation, in vectors, and has a fixed cost.
const COEFFICIENTS_PER_OPERATION: usize = 6;
const STEP_COST: usize = 4;
/// Longer rows go to the half-gcd, and so count as this long.
const LONGEST_ROW: usize = 2000;
const TRANSFORM_COST: usize = 3;
const FIXED_COST: usize = 40;
/// Coefficients that differ by less than this take about as many primes.
const BITS_PER_LIFT: usize = 200;
/// With more than a term in both leading coefficients, scaling takes another gcd and swells the target.
const SWELL: f64 = 3.0;

/// The rows are transformed, and then stepped from the higher degree down to the gcd's.
fn point_cost(operands: &Operands, var: usize, gcd_degree: usize) -> usize {
    let [m, n] = [operands.degrees[0][var], operands.degrees[1][var]];
    let steps = m.max(n) - gcd_degree + 1;
    let row = (m.max(n) + gcd_degree).min(LONGEST_ROW);
    steps * (row / COEFFICIENTS_PER_OPERATION + STEP_COST) + TRANSFORM_COST * (m + n) + FIXED_COST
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
    /// The variable with the least cost for each coefficient that a point gives.
    pub fn main_variable(operands: &Operands, bounds: &[usize]) -> usize {
        let most_per_point = operands.polys[0].len().min(operands.polys[1].len()).isqrt();
        let cost = |var: usize| {
            let leads_with_one_term = |side: usize| {
                let degree = operands.degrees[side][var];
                operands.polys[side].exponents(var).filter(|&exponent| exponent == degree).nth(1).is_none()
            };
            let swell = if leads_with_one_term(0) || leads_with_one_term(1) { 1.0 } else { SWELL };
            let per_point = (bounds[var] + 1).min(most_per_point);
            swell * point_cost(operands, var, bounds[var]) as f64 / per_point as f64
        };
        let costs = operands.variables().map(|var| (var, cost(var)));
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).expect("there are variables").0
    }

    /// For positive `bounds` in every variable that occurs. `shared` is the gcd of the `leading` coefficients.
    pub fn new(
        operands: &Operands,
        bounds: &[usize],
        main: usize,
        leading: &[MPoly; 2],
        shared: MPoly,
        may_take_cofactor: bool,
        work: &Work,
    ) -> Result<Plan> {
        let (shared_degrees, shared_least) = (shared.degrees(), shared.valuations());
        let lower = |var: usize| operands.degrees[0][var].min(operands.degrees[1][var]);
        let of_gcd: Vec<usize> =
            (0..bounds.len()).map(|var| lower(var).min(bounds[var] + shared_degrees[var])).collect();
        // A gcd's coefficients are seldom longer than those of either operand, or a cofactor's than those of its own.
        let lifts = operands.polys.map(|poly| poly.ints.bits() / BITS_PER_LIFT + 1);
        let side = usize::from(operands.polys[1].len() * lifts[1] < operands.polys[0].len() * lifts[0]);
        let of_cofactor: Vec<usize> = (0..bounds.len())
            .map(|var| operands.degrees[side][var] - bounds[var] + shared_least[var])
            .collect();

        let cofactor_size = volume(&of_cofactor, main) * lifts[side] as f64;
        let gcd_size = volume(&of_gcd, main) * lifts[0].min(lifts[1]) as f64;
        let is_cofactor_smaller = COFACTOR_GAIN * cofactor_size <= gcd_size;
        let (target, scale, degrees) = if may_take_cofactor && is_cofactor_smaller {
            trace::method("interpolated cofactor");
            let scale = leading[side].div_exact(&shared.lowered(&shared_least), work)?;
            (Target::Cofactor(side), scale, of_cofactor)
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
