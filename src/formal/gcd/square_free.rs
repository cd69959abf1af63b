//! Square-free factors in several variables: Yun's algorithm in each variable, on what the earlier ones left.

use super::{cancel, primitive_part};
use crate::error::Result;
use crate::formal::poly::MPoly;
use crate::work::Work;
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
        for (factor, multiplicity) in yun(&part, var, work)? {
            let earlier = factors.remove(&multiplicity).unwrap_or_else(|| MPoly::one(poly.vars()));
            factors.insert(multiplicity, earlier.mul(&factor, work)?);
        }
    }
    Ok(factors.into_iter().map(|(multiplicity, factor)| (factor, multiplicity)).collect())
}

/// Of a polynomial whose factors all have `var`.
fn yun(poly: &MPoly, var: usize, work: &Work) -> Result<Vec<(MPoly, usize)>> {
    let derivative = poly.derivative(var);
    let [mut rest, mut slope] = cancel(poly, &derivative, work)?.1.map(|cofactor| cofactor.into_owned());
    let mut factors = Vec::new();
    for multiplicity in 1.. {
        let difference = slope.sub(&rest.derivative(var), work)?;
        if difference.is_zero() {
            factors.push((rest.primitive(work)?, multiplicity));
            break;
        }
        let (factor, cofactors) = cancel(&rest, &difference, work)?;
        [rest, slope] = cofactors.map(|cofactor| cofactor.into_owned());
        factors.extend((!factor.is_constant()).then_some((factor, multiplicity)));
        work.tick(2000)?;
    }
    Ok(factors)
}
