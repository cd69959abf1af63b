//! The loop of Yun's square-free decomposition, for any kind of polynomial.
//!
//! D. Y. Y. Yun, "On square-free decomposition algorithms", 1976, doi:10.1145/800205.806320.

use crate::error::Result;
use crate::work::Work;

/// A polynomial with the variable in which its factors are wanted.
pub trait Differentiable: Sized {
    type Variable: Copy;

    fn is_constant(&self) -> bool;
    fn minus_derivative(&self, of: &Self, variable: Self::Variable, work: &Work) -> Result<Self>;
    /// The normalised gcd and both cofactors. `other` may be zero.
    fn cancelled(&self, other: &Self, work: &Work) -> Result<(Self, [Self; 2])>;
}

/// The factors of p by rising multiplicity, from p and p′ without their gcd.
pub fn yun<P: Differentiable>(
    cofactors: [P; 2],
    variable: P::Variable,
    work: &Work,
) -> Result<Vec<(P, usize)>> {
    let [mut rest, mut slope] = cofactors;
    let mut factors = Vec::new();
    let mut multiplicity = 1;
    while !rest.is_constant() {
        let difference = slope.minus_derivative(&rest, variable, work)?;
        let factor;
        (factor, [rest, slope]) = rest.cancelled(&difference, work)?;
        if !factor.is_constant() {
            factors.push((factor, multiplicity));
        }
        multiplicity += 1;
        work.tick(2000)?;
    }
    Ok(factors)
}
