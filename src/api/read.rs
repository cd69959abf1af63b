//! Reading polynomials out: as arrays, as text, and term by term.

use super::body::Body;
use super::poly::Poly;
use crate::error::{Result, fail};
use crate::formal::MPoly;
use crate::integer::Ratio;
use crate::modular::ModPoly;
use crate::text::print;
use crate::work::Work;
use std::fmt;

impl Poly {
    /// The numerators and positive denominators in lowest terms, lowest power first.
    pub fn to_fractions(&self) -> Result<Vec<(i64, i64)>> {
        let narrow = |index: usize| {
            let value = self.number(index)?;
            match value.num().to_i64().zip(value.den().to_i64()) {
                Some(fraction) => Ok(fraction),
                None => fail!(
                    Overflow,
                    "the coefficient at index {index} does not fit int64; read it as a string or as limbs"
                ),
            }
        };
        let len = self.body().len();
        Work::default().reserve_words(2 * len)?;
        let mut fractions = Vec::with_capacity(len);
        for index in 0..len {
            fractions.push(narrow(index)?);
        }
        Ok(fractions)
    }

    /// The nearest doubles, lowest power first.
    pub fn to_f64(&self) -> Result<Vec<f64>> {
        self.body().doubles(&Work::default())
    }

    /// The residues of a modular polynomial, lowest power first.
    pub fn residues(&self) -> Result<&[u64]> {
        self.modular().map(ModPoly::residues)
    }

    #[inline]
    pub(crate) fn modular(&self) -> Result<&ModPoly> {
        let Body::Modular(poly) = self.body() else {
            fail!(Domain, "only a modular polynomial has residues; convert with pgcd_poly_as_mod");
        };
        Ok(poly)
    }

    /// The exact value of a coefficient that is a number.
    #[inline]
    pub(crate) fn number(&self, power: usize) -> Result<Ratio> {
        self.body().number(power)
    }

    /// One coefficient as text: a fraction in lowest terms, a double, a residue or an expression.
    pub fn coefficient_text(&self, power: usize) -> Result<String> {
        match self.body() {
            Body::Formal(poly) => Ok(self.formal_text(&poly.coefficient_of(0, power))),
            body => body.number_text(power),
        }
    }

    /// Shows that text to `read`, which for a short fraction spares the string.
    #[inline]
    pub(crate) fn with_coefficient_text<T>(&self, power: usize, read: impl FnOnce(&str) -> T) -> Result<T> {
        match self.body() {
            Body::Rational(poly) => Ok(poly.coefficient(power).with_text(read)),
            _ => self.coefficient_text(power).map(|text| read(&text)),
        }
    }

    fn formal_text(&self, poly: &MPoly) -> String {
        let mut text = String::new();
        for index in 0..poly.len() {
            let (value, factors) = (poly.coefficient(index), poly.factors(index));
            let parameters = factors
                .filter(|&(var, _)| var > 0)
                .map(|(var, exponent)| (&*self.parameters()[var - 1], exponent));
            print::push_term(
                &mut text,
                &value.to_text(),
                parameters.chain(self.main_factor(poly.main_power(index))),
            );
        }
        if text.is_empty() { "0".into() } else { text }
    }

    fn main_factor(&self, power: usize) -> Option<(&str, usize)> {
        (power > 0).then(|| (self.variable(), power))
    }

    /// The text that parses back, such as `x^2 - 3/4*a*x + 1`; refused if it would pass the memory limit.
    pub fn to_text(&self) -> Result<String> {
        let names = self.variable().len() + self.parameters().iter().map(String::len).max().unwrap_or(0);
        let factors = match self.body() {
            Body::Formal(poly) => (0..poly.len()).map(|index| poly.factors(index).count()).sum(),
            _ => self.term_count(),
        };
        let numbers = self.term_count() as f64 * (self.body().text_len() + 3) as f64;
        Work::default().reserve(numbers + factors as f64 * (names + 10) as f64)?;
        if let Body::Formal(poly) = self.body() {
            return Ok(self.formal_text(poly));
        }
        let mut text = String::new();
        for &power in self.powers() {
            let mut coefficient = self.coefficient_text(power)?;
            if coefficient.contains(' ') && self.degree() > Some(0) {
                coefficient = format!("({coefficient})");
            }
            print::push_term(&mut text, &coefficient, self.main_factor(power).into_iter());
        }
        Ok(if text.is_empty() { "0".into() } else { text })
    }

    /// Of a polynomial without parameters.
    fn powers(&self) -> &[usize] {
        let is_term = |&power: &usize| !self.body().is_zero_at(power);
        self.0.powers.get_or_init(|| Box::new((0..self.body().len()).rev().filter(is_term).collect()))
    }

    /// The number of nonzero terms, with all products multiplied out.
    #[inline]
    pub fn term_count(&self) -> usize {
        if let Body::Formal(poly) = self.body() { poly.len() } else { self.powers().len() }
    }

    /// A term in printing order: its number as text, and the exponents of the main variable and of each parameter.
    pub fn term(&self, index: usize) -> Result<(String, Vec<usize>)> {
        Ok((self.with_term_number(index, str::to_owned)?, self.term_exponents(index)?.collect()))
    }

    #[inline(always)]
    fn check_term(&self, index: usize) -> Result<()> {
        if index >= self.term_count() {
            fail!(Argument, "there is no term at index {index}: the polynomial has {}", self.term_count());
        }
        Ok(())
    }

    /// Shows `read` the text of a term's number.
    #[inline]
    pub(crate) fn with_term_number<T>(&self, index: usize, read: impl FnOnce(&str) -> T) -> Result<T> {
        self.check_term(index)?;
        match self.body() {
            Body::Formal(poly) => Ok(poly.coefficient(index).with_text(read)),
            _ => self.with_coefficient_text(self.powers()[index], read),
        }
    }

    #[inline(always)]
    pub(crate) fn term_exponents(&self, index: usize) -> Result<impl ExactSizeIterator<Item = usize>> {
        self.check_term(index)?;
        let (formal, names, power) = match self.body() {
            Body::Formal(poly) => (Some(poly.exponents_at(index)), poly.vars(), 0),
            _ => (None, 1, self.powers()[index]),
        };
        Ok((0..names).map(move |var| formal.as_ref().map_or(power, |exponent| exponent(var))))
    }
}

/// [`Poly::to_text`], or its error's message in angle brackets.
impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text().unwrap_or_else(|error| format!("<{error}>")))
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({self})", self.domain())
    }
}
