//! Making polynomials: from arrays, from text, and from those of another domain.

use super::body::{Body, InBody};
use super::convert::cleared;
use super::domain::Domain;
use super::given_row::GivenRow;
use super::names::Names;
use super::options::Options;
use super::poly::{Order, Poly};
use crate::approx::check_finite;
use crate::error::{Error, Result, fail, try_map};
use crate::exact::{GaussPoly, QPoly};
use crate::formal::{Fraction, MPoly};
use crate::integer::{Ints, Ratio};
use crate::modular::word::{inverse_mod, mul_mod};
use crate::modular::{ModPoly, check_prime};
use crate::text::{self, Grammar, file::Contents, imaginary};
use crate::work::{Work, limits};
use std::str::FromStr;

/// What a text holds.
enum Value {
    Real(Box<Fraction>),
    /// A numerator and a denominator, which may have a common factor.
    Complex(Box<[GaussPoly; 2]>),
}

/// With `any_main`, a text that does not show its main variable gets one.
fn read(
    text: &str,
    variable: Option<&str>,
    grammar: Grammar,
    any_main: bool,
    work: &Work,
) -> Result<(Value, Names)> {
    let mut names = work.stage(0.0, 0.1, || text::Names::scan(text, variable, work))?;
    if any_main {
        names.settle_main();
    }
    let fraction = work.stage(0.1, 1.0, || text::parse(text, &names, grammar, work))?;
    if names.has_imaginary_unit {
        let parts = [fraction.num, fraction.den.unwrap_or_else(|| MPoly::one(2))];
        let parts = try_map(parts, |part| imaginary::to_gaussian(&part, work))?;
        return Ok((Value::Complex(Box::new(parts)), Names::new(names.main, [].into_iter())));
    }
    names.check_main()?;
    Ok((Value::Real(fraction), Names::new(names.main, names.parameters.into_iter())))
}

/// Coprime, with integer parts and a positive real leading coefficient in the second.
fn in_lowest_terms([num, den]: [Body; 2], work: &Work) -> Result<[Body; 2]> {
    let common = num.gcd(&den, work)?.mul(&den.leading(), work)?;
    cleared([num.div_exact(&common, work)?, den.div_exact(&common, work)?], work)
}

impl Poly {
    /// From `len` exact coefficients, lowest power first. `push` gives each to the row.
    #[inline(always)]
    pub(crate) fn from_row(
        len: usize,
        mut push: impl FnMut(usize, &mut GivenRow) -> Result<()>,
    ) -> Result<Poly> {
        limits::check_length(len)?;
        let work = Work::default();
        work.reserve_words(2 * len)?;
        let mut row = GivenRow::new(len, &work);
        (0..len).try_for_each(|index| push(index, &mut row))?;
        Poly::in_place(&Names::Unnamed, || row.into_poly())
    }

    /// From integers, lowest power first.
    pub fn from_integers(coefficients: &[i64]) -> Result<Poly> {
        limits::check_length(coefficients.len())?;
        Poly::in_place(&Names::Unnamed, || QPoly::from_words(coefficients, &Work::default()))
    }

    /// From numerators and as many denominators, lowest power first.
    pub fn from_fractions(numerators: &[i64], denominators: &[i64]) -> Result<Poly> {
        if numerators.len() != denominators.len() {
            fail!(
                Argument,
                "there are {} numerators but {} denominators",
                numerators.len(),
                denominators.len()
            );
        }
        Poly::from_row(numerators.len(), |index, row| {
            row.push_fraction(numerators[index].into(), denominators[index].into())
        })
    }

    /// From exact numbers of any size, such as `-12`, `3/4` or `1.5e-3`, lowest power first.
    pub fn from_strings(coefficients: &[impl AsRef<str>]) -> Result<Poly> {
        Poly::from_row(coefficients.len(), |index, row| row.push_text(Ok(coefficients[index].as_ref())))
    }

    /// From finite doubles, lowest power first.
    pub fn from_f64(coefficients: &[f64]) -> Result<Poly> {
        Poly::from_rounded(coefficients)
    }

    pub(crate) fn from_rounded<S: InBody>(coefficients: &[S]) -> Result<Poly> {
        limits::check_length(coefficients.len())?;
        check_finite(coefficients)?;
        Work::default().reserve(size_of_val(coefficients) as f64)?;
        Ok(Poly::bare(coefficients.to_vec().into(), Names::default()))
    }

    /// From words, which are reduced modulo a prime, lowest power first.
    pub fn from_mod(coefficients: &[u64], prime: u64) -> Result<Poly> {
        limits::check_length(coefficients.len())?;
        check_prime(prime)?;
        Work::default().reserve_words(coefficients.len())?;
        Poly::in_place(&Names::Unnamed, || Ok(ModPoly::from_words(prime, coefficients)))
    }

    /// From an expression. Without a `variable`, the main one is the only name, or else `x`.
    ///
    /// ```
    /// # use pgcd::{Options, Poly};
    /// let p = Poly::parse("(s + k)^2", Some("s"), &Options::new())?;
    /// assert_eq!(p.to_string(), "s^2 + 2*k*s + k^2");
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn parse(text: &str, variable: Option<&str>, options: &Options) -> Result<Poly> {
        let work = options.work();
        let Some((words, variable)) = text::read_plain(text, variable) else {
            return Poly::parse_any(text, variable, options, &work);
        };
        work.reserve_words(3 * words.len())?;
        let poly = || QPoly::from_parts(&Ratio::ONE, Ints::from_words(words).into(), &work);
        Poly::in_place(&Names::new(variable, [].into_iter()), poly)
    }

    pub(super) fn parse_any(
        text: &str,
        variable: Option<&str>,
        options: &Options,
        work: &Work,
    ) -> Result<Poly> {
        match read(text, variable, Grammar::Polynomial, options.all_variables, work)? {
            (Value::Real(fraction), names) => Poly::new(fraction.num.into(), &names, work),
            (Value::Complex(parts), names) => {
                let [num, _] = *parts;
                Poly::new(num.into(), &names, work)
            }
        }
    }

    /// The numerator and the denominator of any rational expression, in lowest terms in all variables.
    /// They have integer coefficients, and the denominator has a positive leading term. The main variable
    /// is as for [`Poly::parse`] with all variables.
    pub fn parse_fraction(text: &str, variable: Option<&str>, options: &Options) -> Result<[Poly; 2]> {
        let work = options.work();
        let (value, names) = read(text, variable, Grammar::Fraction, true, &work)?;
        let parts = match value {
            Value::Real(fraction) => fraction.into_integer_parts(&work)?.map(Body::from),
            Value::Complex(parts) => in_lowest_terms(parts.map(Body::from), &work)?,
        };
        Poly::all(parts, &names, &work)
    }

    /// From the contents of a file in any Unicode encoding: an expression, coefficients in `order`, or a
    /// table of powers and coefficients.
    pub fn from_file_contents(
        bytes: &[u8],
        variable: Option<&str>,
        order: Order,
        options: &Options,
    ) -> Result<Poly> {
        let work = options.work();
        match text::file::read(bytes, variable, order == Order::HighestFirst, &work)? {
            Contents::Expression(text) => Poly::parse(&text, variable, options),
            Contents::Coefficients(terms) => {
                let poly = GaussPoly::from_terms(terms.iter().map(|(power, value)| (*power, value)), &work)?;
                Poly::new(poly.into(), &Names::default(), &work)
            }
        }
    }

    /// The exact values of doubles, or residues as integers, with a ring's generator as a parameter.
    /// A rational or formal polynomial stays as it is.
    pub fn as_rational(&self) -> Result<Poly> {
        if matches!(self.body(), Body::Rational(_) | Body::Formal(_) | Body::Gaussian(_)) {
            return Ok(self.clone());
        }
        let work = Work::default();
        let names = match self.generator() {
            Some(generator) => Names::new(Some(self.variable()), [generator].into_iter()),
            None => self.0.names.clone(),
        };
        Poly::new(self.body().to_exact(&work)?, &names, &work)
    }

    /// With each coefficient rounded to the nearest double.
    pub fn as_f64(&self) -> Result<Poly> {
        Ok(self.with_body(self.to_f64()?.into()))
    }

    /// Reduced modulo a prime that divides no denominator.
    ///
    /// ```
    /// # use pgcd::Poly;
    /// let p: Poly = "x/2 - 1".parse()?;
    /// assert_eq!(p.as_mod(7)?.residues()?, [6, 4]);
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn as_mod(&self, prime: u64) -> Result<Poly> {
        check_prime(prime)?;
        if matches!(self.domain(), Domain::Modular(_) | Domain::Finite)
            && self.domain() != Domain::Modular(prime)
        {
            fail!(
                Domain,
                "residues have no value modulo another prime; lift them first with pgcd_poly_as_rational"
            );
        }
        let residue = |(index, value): (usize, &Ratio)| match value.den().residue(prime) {
            0 => fail!(ZeroDenominator, "the denominator at index {index} is zero modulo {prime}"),
            den => Ok(mul_mod(value.num().residue(prime), inverse_mod(den, prime), prime)),
        };
        let residues =
            self.body().ratios(&Work::default())?.iter().enumerate().map(residue).collect::<Result<_>>()?;
        Ok(self.with_body(Body::Modular(ModPoly::new(prime, residues))))
    }
}

/// [`Poly::parse`] with the default variable and options.
impl FromStr for Poly {
    type Err = Error;

    fn from_str(text: &str) -> Result<Poly> {
        Poly::parse(text, None, &Options::new())
    }
}
