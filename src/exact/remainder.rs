//! Division with a remainder over Q. Long division follows the real sizes, and primes are subquadratic in the
//! degrees. Since the quotient's size is not known in advance, the two race where both are long.

use super::digits::scalar_digits;
use super::divide::{self, Denominator, Division, schoolbook_division};
use super::images::Fields;
use super::lift::Lift;
use super::qpoly::QPoly;
use super::zpoly::ZPoly;
use crate::crossovers::SCHOOLBOOK_DIVISION_UP_TO;
use crate::error::Result;
use crate::integer::{Int, Ratio};
use crate::modular::primes;
use crate::work::{Work, limits, trace};

/// The factor by which a power of the leading coefficient grows, when it has not made the quotient integral.
const EXPONENT_GROWTH: usize = 4;
/// Ends of this many bits together seldom divide by chance.
const TELLING_END_BITS: usize = 6;

impl QPoly {
    /// The quotient and the remainder by a nonzero divisor.
    pub fn div_rem(&self, divisor: &QPoly, work: &Work) -> Result<[QPoly; 2]> {
        let zero = || QPoly::constant(Ratio::ZERO);
        if self.len() < divisor.len() {
            return Ok([zero(), self.clone()]);
        } else if divisor.len() == 1 {
            return Ok([self.div_exact(divisor, work)?, zero()]);
        }
        let (scale, dividend) = self.parts();
        let (divisor_scale, primitive) = divisor.primitive_parts(work)?;
        if seems_exact(dividend, &primitive)
            && let Some(quotient) = divide::quotient(dividend, &primitive, work)?
        {
            return Ok([QPoly::from_integers(quotient).times_number(&(scale / &divisor_scale)), zero()]);
        }
        let Division { quotient, remainder, denominator } = divide(dividend, &primitive, work)?;
        let is_scaled = !denominator.is_one();
        let scale = scale / &Ratio::from(denominator);
        let quotient = QPoly::from_integers(quotient).times_number(&(&scale / &divisor_scale));
        // What the denominator leaves in the remainder's content would pile up in a caller's loop.
        let remainder = match is_scaled {
            true => QPoly::from_parts(&scale, remainder, work)?,
            false => QPoly::from_integers(remainder).times_number(&scale),
        };
        Ok([quotient, remainder])
    }
}

/// Whether both ends of the divisor divide those of the dividend, and hardly by chance. If there is a remainder
/// all the same, the exact division stops at the first prime that shows it.
fn seems_exact(dividend: &ZPoly, divisor: &ZPoly) -> bool {
    let ends = |poly: &ZPoly| [poly.coefficient(poly.valuation()), poly.leading()];
    let [own_low, own_high] = ends(divisor);
    if own_low.bits() + own_high.bits() < TELLING_END_BITS {
        return false;
    }
    let [low, high] = ends(dividend);
    high.div_rem(&own_high).1.is_zero() && low.div_rem(&own_low).1.is_zero()
}

fn divide(dividend: &ZPoly, divisor: &ZPoly, work: &Work) -> Result<Division> {
    let by_terms = |work: &Work| {
        if divide::flat::suits(divisor) {
            return divide::flat::divide(dividend, divisor, work);
        }
        let division = schoolbook_division(dividend, divisor, Denominator::Any, work)?;
        Ok(division.expect("any denominator is allowed"))
    };
    let by_primes = |work: &Work| by_primes(dividend, divisor, work);
    let steps = dividend.len() + 1 - divisor.len();
    if steps.min(divisor.len()) <= SCHOOLBOOK_DIVISION_UP_TO
        && let Some([quotient, remainder]) = divide::div_rem_in_words(dividend, divisor, work)?
    {
        Ok(Division { quotient, remainder, denominator: Int::ONE })
    } else if steps.min(divisor.terms()) <= SCHOOLBOOK_DIVISION_UP_TO {
        by_terms(work)
    } else if dividend.is_uneven() || !divisor.leading().is_one() {
        work.race(by_terms, by_primes)
    } else {
        work.race(by_primes, by_terms)
    }
}

/// The denominator divides lc(divisor)^steps, and often a far lower power. Each power that is tried is several
/// times the last, so all the failed ones cost a constant factor.
fn by_primes(dividend: &ZPoly, divisor: &ZPoly, work: &Work) -> Result<Division> {
    trace::method("remainder by primes");
    let steps = dividend.len() + 1 - divisor.len();
    let leading = divisor.leading();
    let mut exponent = if leading.is_one() { steps } else { 0 };
    loop {
        limits::check_bits(exponent as f64 * leading.log2())?;
        let denominator = leading.pow(exponent);
        let likely_primes = primes::count_for((denominator.bits() + dividend.bits()) as f64);
        let most_primes = if exponent == steps { usize::MAX } else { 2 * likely_primes };
        if let Some(division) = with_denominator([dividend, divisor], denominator, most_primes, work)? {
            return Ok(division);
        }
        exponent = (EXPONENT_GROWTH * exponent).max(1 + dividend.bits() / leading.bits()).min(steps);
    }
}

/// The quotient is lifted until it settles, and the remainder's degree proves it.
fn with_denominator(
    [dividend, divisor]: [&ZPoly; 2],
    denominator: Int,
    most_primes: usize,
    work: &Work,
) -> Result<Option<Division>> {
    work.reserve_words(4 * (dividend.len() + divisor.len()))?;
    let digits = scalar_digits(&denominator);
    let mut fields = Fields::default();
    let mut lift = Lift::default();
    while lift.primes() < most_primes {
        let field = fields.next(dividend.len(), digits.len().max(lift.primes()), work)?;
        work.tick(dividend.words() + divisor.words())?;
        let Some(image) = divisor.image(&field) else { continue };
        let divide = || field.div_rem(dividend.untrimmed_image(&field), &image, work);
        let (mut quotient, _) = work.stage(0.0, 0.0, divide)?;
        field.scale(&mut quotient, &field.reduce_scalar(&digits));
        lift.extend(&field, quotient, work)?;
        if !lift.is_settled() {
            continue;
        }
        let quotient = lift.to_poly(0..lift.len(), work)?;
        if quotient.len() == lift.len() {
            let product = super::mul(&quotient, divisor, work)?;
            let remainder = ZPoly::combination([dividend, &product], [&denominator, &-&Int::ONE], work)?;
            if remainder.len() < divisor.len() {
                return Ok(Some(Division { quotient, remainder, denominator }));
            }
        }
        lift.reject();
    }
    Ok(None)
}
