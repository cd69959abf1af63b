//! Square-free factors in several variables: Yun's algorithm in each variable, on what the earlier ones left.

use super::{cancel, primitive_part};
use crate::error::Result;
use crate::exact::{Differentiable, yun};
use crate::formal::poly::MPoly;
use crate::work::Work;
use std::borrow::Cow;
use std::collections::BTreeMap;

/// The primitive factors of a nonzero polynomial that have one of its first `vars` variables, by rising
/// multiplicity.
pub fn square_free(poly: &MPoly, vars: usize, work: &Work) -> Result<Vec<(MPoly, usize)>> {
    let mut factors: BTreeMap<usize, MPoly> = BTreeMap::new();
    let mut left = poly.clone();
    for var in 0..vars {
        if left.degrees()[var] == 0 {
            continue;
        }
        let part = primitive_part(&left, var, work)?;
        left = left.div_exact(&part, work)?;
        let (_, cofactors) = part.cancelled(&part.derivative(var, work), work)?;
        for (factor, multiplicity) in yun(cofactors, var, work)? {
            let earlier = factors.remove(&multiplicity).unwrap_or_else(|| MPoly::one(poly.vars()));
            factors.insert(multiplicity, earlier.mul(&factor, work)?);
        }
    }
    Ok(factors.into_iter().map(|(multiplicity, factor)| (factor, multiplicity)).collect())
}

/// For polynomials whose factors all have the variable.
impl Differentiable for MPoly {
    type Variable = usize;

    fn is_constant(&self) -> bool {
        self.is_constant()
    }

    fn minus_derivative(&self, of: &MPoly, var: usize, work: &Work) -> Result<MPoly> {
        self.sub(&of.derivative(var, work), work)
    }

    fn cancelled(&self, other: &MPoly, work: &Work) -> Result<(MPoly, [MPoly; 2])> {
        if other.is_zero() {
            let (content, primitive) = self.clone().split_content(work)?;
            return Ok((primitive, [MPoly::constant(self.vars(), content), other.clone()]));
        }
        let (gcd, cofactors) = cancel(self, other, work)?;
        Ok((gcd, cofactors.map(Cow::into_owned)))
    }
}
