//! Polynomials as values: their arithmetic, their operators and their equality.

use super::body::Body;
use super::domain::Domain;
use super::names::Names;
use super::options::Options;
use super::poly::Poly;
use crate::error::{Result, fail};
use crate::work::Work;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};

/// For doubles, each coefficient of a result is its exact value, rounded to the nearest.
impl Poly {
    #[inline(always)]
    fn combined(
        &self,
        other: &Poly,
        options: &Options,
        operation: impl FnOnce(&Body, &Body, &Work) -> Result<Body>,
    ) -> Result<Poly> {
        let work = options.work();
        let (names, [p, q]) = Names::pair(self, other, options, &work)?;
        Poly::new(operation(p.body(), q.body(), &work)?, &names, &work)
    }

    /// The sum. `&p + &q` is the same with the default options.
    pub fn plus(&self, other: &Poly, options: &Options) -> Result<Poly> {
        self.combined(other, options, Body::add)
    }

    /// The difference. `&p - &q` is the same with the default options.
    pub fn minus(&self, other: &Poly, options: &Options) -> Result<Poly> {
        self.combined(other, options, Body::sub)
    }

    /// The product. `&p * &q` is the same with the default options.
    pub fn times(&self, other: &Poly, options: &Options) -> Result<Poly> {
        self.combined(other, options, Body::mul)
    }

    /// The quotient, and the remainder of a lower degree in the main variable than the divisor's.
    /// It is an error if they would have parameters in their denominators.
    ///
    /// ```
    /// # use pgcd::{Options, Poly};
    /// let (p, q): (Poly, Poly) = ("x^2 + 1".parse()?, "x - 1".parse()?);
    /// let [quotient, remainder] = p.divide(&q, &Options::new())?;
    /// assert_eq!(format!("{quotient}, {remainder}"), "x + 1, 2");
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn divide(&self, divisor: &Poly, options: &Options) -> Result<[Poly; 2]> {
        let work = options.work();
        let (names, [p, q]) = Names::pair(self, divisor, options, &work)?;
        Poly::all(p.body().div_rem(q.body(), &work)?, &names, &work)
    }

    /// The value with a constant in place of the main variable. A rational constant suits every domain.
    pub fn evaluate(&self, point: &Poly, options: &Options) -> Result<Poly> {
        if point.degree() > Some(0) {
            fail!(Argument, "the point is no constant; put an expression in with pgcd_poly_substitute");
        }
        let point = match (self.body(), point.domain()) {
            (Body::Modular(poly), Domain::Rational) => point.as_mod(poly.prime())?,
            (Body::Finite(poly), Domain::Rational | Domain::Formal) => {
                point.in_ring(poly.ring(), &options.work())?
            }
            (_, Domain::Rational | Domain::Gaussian) if self.body().is_rounded() => {
                let value = self.as_rational()?.evaluate(point, options)?;
                return Ok(self.with_body(value.body().clone().rounded_like(self.body(), &options.work())?));
            }
            _ => point.clone(),
        };
        self.combined(&point, options, Body::value_at)
    }
}

/// An operator gives a `Result`, because domains may differ and a limit may be passed.
macro_rules! operator {
    ($name:ident, $method:ident, $with_options:ident) => {
        impl $name<&Poly> for &Poly {
            type Output = Result<Poly>;

            fn $method(self, other: &Poly) -> Result<Poly> {
                self.$with_options(other, &Options::new())
            }
        }

        impl $name<&Poly> for Result<Poly> {
            type Output = Result<Poly>;

            fn $method(self, other: &Poly) -> Result<Poly> {
                self?.$with_options(other, &Options::new())
            }
        }
    };
}
operator!(Add, add, plus);
operator!(Sub, sub, minus);
operator!(Mul, mul, times);

impl Neg for &Poly {
    type Output = Result<Poly>;

    fn neg(self) -> Result<Poly> {
        Ok(self.with_body(self.body().zero().sub(self.body(), &Work::default())?))
    }
}

/// The same domain, degree and terms. The main variable's name counts unless the degree is below 1.
impl PartialEq for Poly {
    fn eq(&self, other: &Poly) -> bool {
        let same_variable = self.degree() < Some(1) || self.variable() == other.variable();
        same_variable && self.parameters() == other.parameters() && self.body().equals(other.body())
    }
}

impl Eq for Poly {}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (0..self.term_count()).for_each(|index| self.term(index).ok().hash(state));
    }
}
