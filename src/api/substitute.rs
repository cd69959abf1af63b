//! Putting an expression in place of a name.

use super::body::Body;
use super::names::Names;
use super::options::Options;
use super::poly::Poly;
use crate::crossovers::{SPARSE_FOR_BINOMIAL_ONE_IN, SPARSE_ONE_IN};
use crate::error::Result;
use crate::exact::{GaussPoly, QPoly};
use crate::formal::MPoly;
use crate::integer::Ints;
use crate::text::read_plain;
use crate::work::Work;

impl Poly {
    /// With the expression `value` in place of `name`, a parameter or the main variable.
    /// A name that does not occur changes nothing.
    pub fn substitute(&self, name: &str, value: &str, options: &Options) -> Result<Poly> {
        let work = options.work();
        let is_main = name == self.variable() && self.degree() > Some(0);
        let occurs = is_main || self.parameters().iter().any(|own| own == name);
        let Some((words, variable)) = read_plain(value, Some(self.variable())) else {
            let value = Poly::parse_any(value, Some(self.variable()), options, &work)?;
            return self.substitute_poly(name, occurs, &value, &work);
        };
        let value = QPoly::from_integers(Ints::from_words(words).into());
        let names = &self.0.names;
        match self.body() {
            Body::Rational(outer) if occurs && !suits_powers(outer, &value) => {
                Poly::in_place(names.or_x(), || outer.compose(&value, &work))
            }
            Body::Formal(poly) if occurs && value.len() <= 1 => {
                Poly::made(names, || poly.with_number(names.index(name), &value.coefficient(0), &work), &work)
            }
            _ => {
                let value = Poly::bare(value.into(), Names::new(variable, [].into_iter()));
                self.substitute_poly(name, occurs, &value, &work)
            }
        }
    }

    #[inline(never)]
    fn substitute_poly(&self, name: &str, occurs: bool, value: &Poly, work: &Work) -> Result<Poly> {
        match (self.body(), value.body()) {
            (Body::Rational(_) | Body::Gaussian(_) | Body::Formal(_), _) if !occurs => Ok(self.clone()),
            (Body::Rational(outer), Body::Rational(inner)) if suits_powers(outer, inner) => {
                self.substitute_formally(name, value, work)
            }
            (Body::Rational(_) | Body::Gaussian(_), Body::Rational(_) | Body::Gaussian(_)) => {
                self.composed(value, work)
            }
            (Body::Formal(poly), Body::Gaussian(complex)) if self.parameters() == [name] => {
                let result = with_complex_parameter(poly, complex, work)?;
                Poly::new(result.into(), &value.0.names, work)
            }
            _ => self.substitute_formally(name, value, work),
        }
    }

    /// Of two polynomials whose coefficients are exact numbers.
    fn composed(&self, inner: &Poly, work: &Work) -> Result<Poly> {
        let (names, [outer, inner]) = Names::pair(self, inner, &Options::new(), work)?;
        let body = match (outer.body(), inner.body()) {
            (Body::Rational(outer), Body::Rational(inner)) => outer.compose(inner, work)?.into(),
            (Body::Gaussian(outer), Body::Gaussian(inner)) => outer.compose(inner, work)?.into(),
            _ => unreachable!("the operands have one domain"),
        };
        Poly::new(body, &names, work)
    }

    fn substitute_formally(&self, name: &str, value: &Poly, work: &Work) -> Result<Poly> {
        let names = Names::join(&[self, value], &Options::new())?;
        let poly = names.formal(self, work)?;
        let result = poly.substitute(names.index(name), &names.formal(value, work)?, work)?;
        Poly::new(result.into(), &names, work)
    }
}

/// Whether each power of the value may be cheapest by its own recurrence, which needs sparse polynomials.
#[inline]
fn suits_powers(outer: &QPoly, value: &QPoly) -> bool {
    if outer.len() < SPARSE_ONE_IN {
        return false;
    }
    let one_in = match value.parts().1.terms() {
        0 | 1 => return false,
        2 => SPARSE_FOR_BINOMIAL_ONE_IN,
        _ => SPARSE_ONE_IN,
    };
    one_in * outer.parts().1.terms() <= outer.len()
}

/// With a complex value for the only parameter.
fn with_complex_parameter(poly: &MPoly, value: &GaussPoly, work: &Work) -> Result<GaussPoly> {
    let mut terms = Vec::new();
    for (power, coefficient) in poly.sparse_row(1, work)? {
        terms.push((power, coefficient.to_univariate(0, work)?.into()));
    }
    GaussPoly::sum_of_powers(terms, value, work)
}
