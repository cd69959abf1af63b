//! Polynomials as values: their arithmetic, their operators and their equality.

use super::body::{Body, in_domain};
use super::domain::Arithmetic;
use super::names::Names;
use super::options::Options;
use super::poly::Poly;
use crate::error::{Result, fail};
use crate::work::{Work, limits};
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};

/// An operation of [`Arithmetic`] on two operands. Each domain wraps its own result, because moving that through
/// a body takes as long as a short sum.
macro_rules! combined {
    ($p:expr, $q:expr, $options:expr, $method:ident) => {{
        let work = $options.work();
        let (names, [p, q]) = Names::pair($p, $q, $options, &work)?;
        in_domain!(p.body(), q.body(), |a, b| Poly::made(&names, || Arithmetic::$method(a, b, &work), &work))
    }};
}

/// For doubles, each coefficient of a result is its exact value, rounded to the nearest.
impl Poly {
    /// The sum. `&p + &q` is the same with the default options.
    pub fn plus(&self, other: &Poly, options: &Options) -> Result<Poly> {
        combined!(self, other, options, add)
    }

    /// The difference. `&p - &q` is the same with the default options.
    pub fn minus(&self, other: &Poly, options: &Options) -> Result<Poly> {
        combined!(self, other, options, sub)
    }

    /// The product. `&p * &q` is the same with the default options.
    pub fn times(&self, other: &Poly, options: &Options) -> Result<Poly> {
        limits::check_length((self.body().len() + other.body().len()).saturating_sub(1))?;
        combined!(self, other, options, mul)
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
        if !(1..=p.body().len()).contains(&q.body().len()) {
            return Poly::all(p.body().div_rem(q.body(), &work)?, &names, &work);
        }
        in_domain!(p.body(), q.body(), |a, b| {
            let [quotient, remainder] = Arithmetic::div_rem(a, b, &work)?;
            Ok([Poly::made(&names, || Ok(quotient), &work)?, Poly::made(&names, || Ok(remainder), &work)?])
        })
    }

    /// The value with a constant in place of the main variable. A rational constant suits every domain.
    pub fn evaluate(&self, point: &Poly, options: &Options) -> Result<Poly> {
        if point.degree() > Some(0) {
            fail!(Argument, "the point is no constant; put an expression in with pgcd_poly_substitute");
        }
        if self.body().has_ring_of(point.body()) {
            return self.value_at(point, options);
        }
        let (names, work) = (&self.0.names, options.work());
        match (self.body(), point.body()) {
            (Body::Formal(poly), Body::Rational(number)) => {
                Poly::made(names, || poly.with_number(0, &number.coefficient(0), &work), &work)
            }
            (Body::Modular(poly), Body::Rational(_)) => self.value_at(&point.as_mod(poly.prime())?, options),
            (Body::Finite(poly), Body::Rational(_) | Body::Formal(_)) => {
                self.value_at(&point.in_ring(poly.ring(), &work)?, options)
            }
            (body, Body::Rational(_) | Body::Gaussian(_)) if body.is_rounded() => {
                let value = self.as_rational()?.evaluate(point, options)?;
                Ok(self.with_body(value.body().clone().rounded_like(body, &work)?))
            }
            _ => self.value_at(point, options),
        }
    }

    #[inline]
    fn value_at(&self, point: &Poly, options: &Options) -> Result<Poly> {
        combined!(self, point, options, value_at)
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
