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

impl From<Box<Fraction>> for Value {
    #[inline(always)]
    fn from(fraction: Box<Fraction>) -> Value {
        match fraction.num.as_constant().filter(|_| fraction.den.is_none()) {
            Some(number) => Value::Number(number),
            None => Value::Other(fraction),
        }
    }
}

impl From<Fraction> for Value {
    #[inline]
    fn from(fraction: Fraction) -> Value {
        Box::new(fraction).into()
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
    /// The only factor that is no number and no power, and whether it divides. It need not leave its box.
    sole: Option<(Box<Fraction>, bool)>,
    /// Those factors, if there are several.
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
            sole: None,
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
            Value::Other(fraction) => self.push_factor(fraction, false),
        }
        Ok(())
    }

    /// By a value that is no number.
    pub fn divide(&mut self, value: Value) -> Result<()> {
        let fraction = match value {
            Value::Power(var, power) => Box::new(MPoly::power_product(self.vars, &[(var, power)])?.into()),
            Value::Other(fraction) => fraction,
            Value::Number(_) => unreachable!("a number has a reciprocal"),
        };
        self.push_factor(fraction, true);
        Ok(())
    }

    #[inline]
    fn push_factor(&mut self, fraction: Box<Fraction>, divides: bool) {
        self.bytes += fraction.bytes();
        if !self.has_factors() {
            self.sole = Some((fraction, divides));
            return;
        }
        if let Some((first, first_divides)) = self.sole.take() {
            self.others.push(*first, first_divides);
        }
        self.others.push(*fraction, divides);
    }

    /// Whether it has any but numbers and powers.
    #[inline(always)]
    fn has_factors(&self) -> bool {
        self.sole.is_some() || !self.others.is_empty()
    }

    /// The product of its factors with this number, cancelled.
    #[inline]
    fn take_product(&mut self, number: &Ratio, work: &Work) -> Result<Box<Fraction>> {
        if !self.powers.is_empty() {
            self.push_factor(Box::new(MPoly::power_product(self.vars, &self.powers)?.into()), false);
        }
        self.bytes = 0.0;
        let (mut product, divides) = match self.sole.take() {
            Some(sole) => sole,
            None => (Box::new(self.others.product(work)?), false),
        };
        if divides {
            product.invert();
        }
        product.scale(number);
        Ok(product)
    }
}

/// A sum of terms.
pub struct Total {
    polynomial: Sum,
    /// Partial sums, each with its number of terms. Those of equal numbers are added, which keeps the operands balanced.
    fractions: Vec<(Box<Fraction>, usize)>,
}

impl Total {
    pub fn new(vars: usize) -> Total {
        Total { polynomial: Sum::new(vars), fractions: Vec::new() }
    }

    pub fn bytes(&self) -> f64 {
        self.polynomial.bytes() + self.fractions.iter().map(|(fraction, _)| fraction.bytes()).sum::<f64>()
    }

    /// Adds the term, and leaves it empty.
    #[inline]
    pub fn take(&mut self, term: &mut Term, work: &Work) -> Result<()> {
        let Some(mut fraction) = self.take_unless_fraction(term, work)? else { return Ok(()) };
        let mut count = 1;
        while let Some((mut earlier, _)) = self.fractions.pop_if(|(_, earlier)| *earlier == count) {
            fraction.add(&mut earlier, work)?;
            count *= 2;
        }
        self.fractions.push((fraction, count));
        Ok(())
    }

    /// Leaves the term empty. It is added if it is a polynomial, and returned otherwise.
    fn take_unless_fraction(&mut self, term: &mut Term, work: &Work) -> Result<Option<Box<Fraction>>> {
        let number = std::mem::replace(&mut term.number, Ratio::ONE);
        let number = if std::mem::take(&mut term.negative) { -&number } else { number };
        let mut fraction = None;
        if term.has_factors() {
            match term.take_product(&number, work)? {
                product if product.den.is_some() => fraction = Some(product),
                product => self.polynomial.add(product.num, work)?,
            }
        } else {
            self.polynomial.add_term(number, &term.powers, work)?;
        }
        term.powers.clear();
        Ok(fraction)
    }

    /// The sum with a last term. It leaves both empty.
    pub fn finish(&mut self, last: &mut Term, work: &Work) -> Result<Box<Fraction>> {
        let last = self.take_unless_fraction(last, work)?;
        let Some(mut sum) = last.or_else(|| self.fractions.pop().map(|(fraction, _)| fraction)) else {
            return Ok(Box::new(self.polynomial.finish(work)?.into()));
        };
        if !self.polynomial.is_empty() {
            sum.add_polynomial(&self.polynomial.finish(work)?, work)?;
        }
        while let Some((mut earlier, _)) = self.fractions.pop() {
            sum.add(&mut earlier, work)?;
        }
        Ok(sum)
    }
}
