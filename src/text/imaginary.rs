//! The imaginary unit in a text. It is read as variable 1, and each value is reduced by I² = −1 as it arises.

use super::value::Value;
use crate::error::Result;
use crate::exact::GaussPoly;
use crate::formal::{Fraction, MPoly, Sum};
use crate::integer::{Gaussian, Int, power};
use crate::work::{Work, limits};

/// The spelling that is printed, and the other one.
pub const IMAGINARY_UNITS: [&str; 2] = ["I", "im"];
pub const BESIDE_PARAMETERS: &str =
    "the imaginary unit I cannot stand beside parameters: complex coefficients are numbers, in one variable";

const UNIT: usize = 1;

/// Of degree below 2 in the unit, and conjugated if asked.
fn reduced_poly(poly: &MPoly, conjugate: bool, work: &Work) -> Result<MPoly> {
    let mut sum = Sum::new(2);
    for index in 0..poly.len() {
        let turns = poly.factors(index).find(|&(var, _)| var == UNIT).map_or(0, |(_, exponent)| exponent);
        let turns = if conjugate { 3 * turns } else { turns } % 4;
        let value = if turns < 2 { poly.coefficient(index) } else { -&poly.coefficient(index) };
        work.tick(64 + value.bits() / 16)?;
        sum.add_term(value, &[(0, poly.main_power(index)), (UNIT, turns % 2)], work)?;
    }
    sum.finish(work)
}

fn product(a: &MPoly, b: &MPoly, work: &Work) -> Result<MPoly> {
    reduced_poly(&a.mul(b, work)?, false, work)
}

/// A polynomial in the main variable and the unit, by its parts.
pub fn to_gaussian(poly: &MPoly, work: &Work) -> Result<GaussPoly> {
    let reduced = reduced_poly(poly, false, work)?;
    let part = |exponent: usize| reduced.coefficient_of(UNIT, exponent).to_univariate(0, work);
    Ok(GaussPoly { re: part(0)?, im: part(1)? })
}

/// The value of a reduced polynomial that has no name but the unit.
pub fn to_number(poly: &MPoly) -> Gaussian {
    let part =
        |exponent: usize| poly.coefficient_of(UNIT, exponent).as_constant().expect("there is no other name");
    Gaussian { re: part(0), im: part(1) }
}

/// Both parts reduced, without a denominator that is a number.
pub fn reduced(fraction: Fraction, work: &Work) -> Result<Fraction> {
    let num = reduced_poly(&fraction.num, false, work)?;
    let Some(den) = fraction.den else { return Ok(num.into()) };
    let den = reduced_poly(&den, false, work)?;
    if den.main_power(0) > 0 {
        return Ok(Fraction::new(num, den));
    }
    let conjugate = reduced_poly(&den, true, work)?;
    Ok(Fraction::new(product(&num, &conjugate, work)?, product(&den, &conjugate, work)?))
}

/// Of a reduced base, to a positive exponent.
fn raised(base: &MPoly, exponent: &Int, work: &Work) -> Result<MPoly> {
    let size = exponent.to_f64();
    limits::check_degree(size * base.main_power(0) as f64)?;
    if base.len() == 1 {
        let (periods, turns) = exponent.div_rem(&Int::from(4_i64));
        let fourth_power = reduced_poly(&base.pow(&Int::from(4_i64), work)?, false, work)?;
        return product(&fourth_power.pow(&periods, work)?, &base.pow(&turns, work)?, work);
    }
    // No number but a unit grows more slowly than 1 + I.
    limits::check_bits(size / 2.0)?;
    if base.sparse_row(0, work)?.len() == 2 {
        limits::check_binomials(size, work)?;
    }
    power(base, size as usize, |a, b| product(a, b, work))
}

/// [`Value::pow`] for a text that has the unit.
pub fn pow(value: Value, exponent: &Int, work: &Work) -> Result<Value> {
    let base = match value {
        _ if exponent.is_zero() => return value.pow(exponent, 2, work),
        Value::Power(UNIT, power) => MPoly::power_product(2, &[(UNIT, power)])?.into(),
        Value::Other(fraction) => *fraction,
        _ => return value.pow(exponent, 2, work),
    };
    let num = raised(&base.num, &exponent.abs(), work)?;
    let den = base.den.map_or(Ok(MPoly::one(2)), |den| raised(&den, &exponent.abs(), work))?;
    let fraction = if exponent.is_negative() { Fraction::new(den, num) } else { Fraction::new(num, den) };
    reduced(fraction, work).map(Value::from)
}

/// Whether a value has no name but the unit.
pub fn is_number(value: &Value) -> bool {
    match value {
        Value::Number(_) => true,
        Value::Power(var, _) => *var == UNIT,
        Value::Other(fraction) => fraction.den.is_none() && fraction.num.main_power(0) == 0,
    }
}
