//! Operands that are coprime modulo a prime are coprime modulo its powers, whatever Euclid's algorithm meets.
//!
//! If s·p + t·q = 1 − e with a nilpotent e, then s·(1 + e) and t·(1 + e) leave e². This is Hensel's lifting
//! in the quadratic form of H. Zassenhaus, "On Hensel factorization, I", 1969, doi:10.1016/0022-314X(69)90047-X.

use super::arithmetic::{RowArithmetic, as_vector};
use crate::error::{Error, Result};
use crate::integer::{Int, product_cost};
use crate::work::Work;

/// The divisor of the modulus that a failure names, if a power of it is zero.
fn nilpotent_divisor(error: &Error, modulus: &Int, work: &Work) -> Result<Option<Int>> {
    let is_number = |text: &&str| text.bytes().all(|byte| byte.is_ascii_digit());
    let Some(text) = error.divisor().filter(is_number) else { return Ok(None) };
    let divisor = Int::from_decimal(text.as_bytes());
    let mut power = divisor.clone();
    for _ in 0..=modulus.bits().ilog2() {
        power = (&power * &power).modulo(modulus);
        work.tick(3 * product_cost(modulus.bits(), modulus.bits()))?;
    }
    Ok(power.is_zero().then_some(divisor))
}

impl dyn RowArithmetic + '_ {
    /// The same as `gcd`, but also for operands that are coprime only by lifting.
    pub fn lifted_gcd(&self, p: &[u64], q: &[u64], work: &Work) -> Result<Vec<u64>> {
        self.gcd(p, q, work).or_else(|error| self.coprime_below([p, q], error, work).map(|_| self.one()))
    }

    /// The same for `extended_gcd`. The degrees are the least if p or q has a unit for its leading coefficient.
    pub fn lifted_extended_gcd(&self, p: &[u64], q: &[u64], work: &Work) -> Result<[Vec<u64>; 3]> {
        self.extended_gcd(p, q, work).or_else(|error| {
            let [s, t] = self.coprime_below([p, q], error, work)?;
            let [s, t] = if self.can_divide_by(q, work)? {
                self.lift_inverse([p, q], s, work)?
            } else if self.can_divide_by(p, work)? {
                let [t, s] = self.lift_inverse([q, p], t, work)?;
                [s, t]
            } else {
                self.lift_both([p, q], [s, t], work)?
            };
            Ok([self.one(), s, t])
        })
    }

    /// s and t with s·p + t·q = 1 modulo a nilpotent divisor. Without one, the failure that was `met` stands.
    fn coprime_below(&self, [p, q]: [&[u64]; 2], met: Error, work: &Work) -> Result<[Vec<u64>; 2]> {
        let mut latest = met.clone();
        while let Some(divisor) = nilpotent_divisor(&latest, self.modulus(), work)? {
            let smaller = self.modulo(&divisor, work)?;
            let (p, q) = (smaller.converted(self, p, work)?, smaller.converted(self, q, work)?);
            match smaller.extended_gcd(&p, &q, work) {
                Ok([gcd, s, t]) if gcd == smaller.one() => {
                    return Ok([self.converted(&*smaller, &s, work)?, self.converted(&*smaller, &t, work)?]);
                }
                Ok(_) => break,
                Err(error) if error.divisor().is_some() => latest = error,
                Err(error) => return Err(error),
            }
        }
        Err(met)
    }

    fn can_divide_by(&self, row: &[u64], work: &Work) -> Result<bool> {
        if row.is_empty() {
            return Ok(false);
        }
        match self.inverse(self.leading(row), work) {
            Err(error) if error.divisor().is_none() => Err(error),
            outcome => Ok(outcome.is_ok()),
        }
    }

    /// From an s that inverts p modulo q up to nilpotents.
    fn lift_inverse(&self, [p, q]: [&[u64]; 2], mut s: Vec<u64>, work: &Work) -> Result<[Vec<u64>; 2]> {
        loop {
            let [t, error] = self.div_rem(self.difference(self.one(), &self.mul(&s, p, work)?), q, work)?;
            if error.is_empty() {
                return Ok([s, t]);
            }
            [_, s] = self.div_rem(self.sum(self.mul(&s, &error, work)?, &s), q, work)?;
        }
    }

    /// Without a division the degrees grow, as they must: the inverse of 1 − 2x modulo 2^k has k terms.
    fn lift_both(&self, pair: [&[u64]; 2], mut both: [Vec<u64>; 2], work: &Work) -> Result<[Vec<u64>; 2]> {
        loop {
            let mut error = self.one();
            for (factor, operand) in as_vector(&both).into_iter().zip(pair) {
                error = self.difference(error, &self.mul(factor, operand, work)?);
            }
            if error.is_empty() {
                return Ok(both);
            }
            for factor in &mut both {
                *factor = self.sum(self.mul(factor, &error, work)?, factor);
            }
        }
    }
}
