//! The values of a text's factors, terms and sums. A plain term costs no allocation.

use crate::error::{Result, fail};
use crate::formal::{Factors, Fraction, MPoly, Sum};
use crate::integer::{Int, Ratio};
use crate::work::{Work, limits};

pub enum Value {
    Number(Ratio),
    /// A variable, with a positive exponent.
    Power(usize, usize),
    /// Not a constant.
    Other(Box<Fraction>),
}

impl From<Fraction> for Value {
    #[inline]
    fn from(fraction: Fraction) -> Value {
        match fraction.num.as_constant().filter(|_| fraction.den.is_none()) {
            Some(number) => Value::Number(number),
            None => Value::Other(Box::new(fraction)),
        }
    }
}

impl Value {
    pub fn bytes(&self) -> f64 {
        match self {
            Value::Number(number) => number.bits() as f64 / 8.0,
            Value::Power(..) => 0.0,
            Value::Other(fraction) => fraction.bytes(),
        }
    }

    pub fn into_number(self) -> Option<Ratio> {
        if let Value::Number(number) = self { Some(number) } else { None }
    }

    #[inline]
    pub fn pow(self, exponent: &Int, vars: usize, work: &Work) -> Result<Value> {
        match self {
            Value::Number(number) if number.is_zero() && exponent.is_negative() => {
                fail!(ZeroDenominator, "division by zero: a denominator is zero")
            }
            Value::Number(number) if exponent.is_negative() => {
                number.recip().checked_pow(&-exponent).map(Value::Number)
            }
            Value::Number(number) => number.checked_pow(exponent).map(Value::Number),
            _ if exponent.is_zero() => Ok(Value::Number(Ratio::ONE)),
            Value::Power(var, power) if exponent.is_negative() => {
                Fraction::from(MPoly::power_product(vars, &[(var, power)])?)
                    .pow(exponent, work)
                    .map(Value::from)
            }
            Value::Power(var, power) => {
                let degree = power as f64 * exponent.to_f64();
                limits::check_degree(degree).map(|()| Value::Power(var, degree as usize))
            }
            Value::Other(fraction) => fraction.pow(exponent, work).map(Value::from),
        }
    }
}

/// The factors of one term.
pub struct Term {
    vars: usize,
    pub negative: bool,
    number: Ratio,
    powers: Vec<(usize, usize)>,
    others: Factors,
    bytes: f64,
}

impl Term {
    pub fn new(vars: usize) -> Term {
        Term {
            vars,
            negative: false,
            number: Ratio::ONE,
            powers: Vec::new(),
            others: Factors::default(),
            bytes: 0.0,
        }
    }

    pub fn bytes(&self) -> f64 {
        self.bytes + self.number.bits() as f64 / 8.0
    }

    #[inline(always)]
    pub fn multiply(&mut self, value: Value) -> Result<()> {
        match value {
            Value::Number(number) if self.number.is_one() => self.number = number,
            Value::Number(number) => {
                limits::check_bits((self.number.bits() + number.bits()) as f64)?;
                self.number = &self.number * &number;
            }
            Value::Power(var, power) => self.powers.push((var, power)),
            Value::Other(fraction) => {
                self.bytes += fraction.bytes();
                self.others.push(*fraction, false);
            }
        }
        Ok(())
    }

    /// By a value that is no number.
    pub fn divide(&mut self, value: Value) -> Result<()> {
        let fraction = match value {
            Value::Power(var, power) => MPoly::power_product(self.vars, &[(var, power)])?.into(),
            Value::Other(fraction) => *fraction,
            Value::Number(_) => unreachable!("a number has a reciprocal"),
        };
        self.bytes += fraction.bytes();
        self.others.push(fraction, true);
        Ok(())
    }

    /// The product of its factors with this number, cancelled.
    #[inline]
    fn take_product(&mut self, number: &Ratio, work: &Work) -> Result<Fraction> {
        self.bytes = 0.0;
        if !self.powers.is_empty() {
            self.others.push(MPoly::power_product(self.vars, &self.powers)?.into(), false);
        }
        Ok(self.others.product(work)?.scaled(number))
    }
}

/// A sum of terms.
pub struct Total {
    polynomial: Sum,
    /// Partial sums, each with its number of terms. Those of equal numbers are added, which keeps the operands balanced.
    fractions: Vec<(Fraction, usize)>,
}

impl Total {
    pub fn new(vars: usize) -> Total {
        Total { polynomial: Sum::new(vars), fractions: Vec::new() }
    }

    pub fn bytes(&self) -> f64 {
        self.polynomial.bytes() + self.fractions.iter().map(|(fraction, _)| fraction.bytes()).sum::<f64>()
    }

    /// Adds the term, and leaves it empty.
    pub fn take(&mut self, term: &mut Term, work: &Work) -> Result<()> {
        let number = std::mem::replace(&mut term.number, Ratio::ONE);
        let number = if std::mem::take(&mut term.negative) { -&number } else { number };
        if term.others.is_empty() {
            self.polynomial.add_term(number, &term.powers, work)?;
        } else {
            self.add(term.take_product(&number, work)?, work)?;
        }
        term.powers.clear();
        Ok(())
    }

    #[inline]
    fn add(&mut self, mut fraction: Fraction, work: &Work) -> Result<()> {
        if fraction.den.is_none() {
            return self.polynomial.add(fraction.num, work);
        }
        let mut count = 1;
        while let Some((earlier, _)) = self.fractions.pop_if(|(_, earlier)| *earlier == count) {
            fraction = earlier.add(fraction, work)?;
            count *= 2;
        }
        self.fractions.push((fraction, count));
        Ok(())
    }

    /// The sum. It leaves the total empty.
    pub fn finish(&mut self, work: &Work) -> Result<Fraction> {
        let mut sum = match self.fractions.pop_if(|_| self.polynomial.is_empty()) {
            Some((fraction, _)) => fraction,
            None => self.polynomial.finish(work)?.into(),
        };
        while let Some((fraction, _)) = self.fractions.pop() {
            sum = sum.add(fraction, work)?;
        }
        Ok(sum)
    }
}
