//! Square-free factors in several variables: Yun's algorithm in each variable, on what the earlier ones left.

use super::{cancel, primitive_part};
use crate::crossovers::CONTENTS_FIRST_FROM_BITS;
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
        for piece in pieces(part, var, work)? {
            let (_, cofactors) = piece.cancelled(&piece.derivative(var, work), work)?;
            for (factor, multiplicity) in yun(cofactors, var, work)? {
                let earlier = factors.remove(&multiplicity).unwrap_or_else(|| MPoly::one(poly.vars()));
                factors.insert(multiplicity, earlier.mul(&factor, work)?);
            }
        }
    }
    Ok(factors.into_iter().map(|(multiplicity, factor)| (factor, multiplicity)).collect())
}

/// Coprime factors of a primitive polynomial, one for each content in a variable after `var`. With long
/// coefficients a gcd costs far more than those contents, and a piece may need none.
fn pieces(poly: MPoly, var: usize, work: &Work) -> Result<Vec<MPoly>> {
    let later_vars = if poly.bits() >= CONTENTS_FIRST_FROM_BITS { var + 1..poly.vars() } else { 0..0 };
    let mut pieces = Vec::new();
    let mut content = poly;
    for later in later_vars {
        if content.has_variable()(later) {
            let piece = primitive_part(&content, later, work)?;
            content = content.div_exact(&piece, work)?;
            pieces.push(piece);
        }
    }
    pieces.extend(Some(content).filter(|content| !content.is_constant()));
    Ok(pieces)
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
