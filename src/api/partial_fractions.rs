//! Partial fractions.

use super::body::Body;
use super::names::Names;
use super::options::Options;
use super::poly::Poly;
use super::roots::{check_numbers, scaled};
use crate::approx::Plane;
use crate::error::{Result, fail};
use crate::roots::{Form, Fraction, PartialFraction};
use crate::work::Work;

/// The share of its peak gain by which the terms may miss the fraction.
const DEFAULT_TOLERANCE: f64 = 1e-6;

/// A fraction as a polynomial plus a sum of terms.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PartialFractions {
    /// In the order of [`Poly::roots`]. A pole of multiplicity m has m terms in rising powers, zeros too.
    pub terms: Vec<PartialFraction>,
    /// The polynomial part, in the domain of the fraction.
    pub direct: Poly,
}

impl Poly {
    /// self/denominator, once cancelled, as direct + Σ residue/(x − pole)^power. It is an error if the terms, rounded to
    /// doubles, do not give back the fraction.
    ///
    /// ```
    /// # use pgcd::{Options, Poly};
    /// let (p, q): (Poly, Poly) = ("2".parse()?, "x^2 - 1".parse()?);
    /// let first = p.partial_fractions(&q, &Options::new())?.terms[0];
    /// assert_eq!((first.pole.re, first.power, first.residue.re), (-1.0, 1, -1.0));
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn partial_fractions(&self, denominator: &Poly, options: &Options) -> Result<PartialFractions> {
        self.expanded(denominator, Form::S, options)
    }

    /// The same for polynomials in w = 1/z, as direct + Σ residue/(1 − pole·w)^power.
    pub fn partial_fractions_z(&self, denominator: &Poly, options: &Options) -> Result<PartialFractions> {
        self.expanded(denominator, Form::Z, options)
    }

    fn expanded(&self, denominator: &Poly, form: Form, options: &Options) -> Result<PartialFractions> {
        let work = options.work();
        let (names, [p, q]) = Names::pair(self, denominator, options, &work)?;
        check_numbers(p.body())?;
        if q.degree().is_none() {
            fail!(ZeroDenominator, "the denominator is the zero polynomial");
        } else if p.degree().is_none() {
            return Ok(PartialFractions {
                terms: Vec::new(),
                direct: Poly::new(p.body().clone(), &names, &work)?,
            });
        }
        let [u, v] = work.stage(0.0, 0.2, || cancelled([p.body(), q.body()], options, &work))?;
        if form == Form::Z && v.is_zero_at(0) {
            fail!(
                Argument,
                "the denominator is 0 at w = 0, a pole at infinite z; divide it by its power of w first"
            );
        }
        let direct = quotient(&u, &v, &work)?;
        let fraction = Fraction {
            form,
            poles: work.stage(0.2, 0.6, || q.with_body(v.clone()).factored(form, options, &work))?,
            numerator: scaled(&u, &work)?,
            denominator: scaled(&v, &work)?,
            direct: scaled(&direct, &work)?,
            plane: plane_of_check(&v, options),
            tolerance: options.response_tolerance.unwrap_or(DEFAULT_TOLERANCE),
        };
        let terms = work.stage(0.6, 1.0, || fraction.expand(&work))?;
        Ok(PartialFractions { terms, direct: Poly::new(direct, &names, &work)? })
    }
}

/// Where the terms must give back the fraction. Doubles may be those of a filter in z.
fn plane_of_check(denominator: &Body, options: &Options) -> Plane {
    match options.response_limit().plane {
        Plane::Any if !denominator.is_rounded() => Plane::S,
        plane => plane,
    }
}

/// Nonzero p and q without their gcd.
fn cancelled([p, q]: [&Body; 2], options: &Options, work: &Work) -> Result<[Body; 2]> {
    if p.is_rounded() {
        let common = p.approximate_gcd(q, None, options, work)?;
        return Ok(if common.factor().len() > 1 { common.cofactors() } else { [p.clone(), q.clone()] });
    }
    let common = p.gcd(q, work)?;
    Ok([p.div_exact(&common, work)?, q.div_exact(&common, work)?])
}

/// Without the remainder, which need not fit doubles.
fn quotient(u: &Body, v: &Body, work: &Work) -> Result<Body> {
    if u.len() < v.len() {
        return Ok(u.zero());
    }
    let [quotient, _] = u.to_exact(work)?.div_rem(&v.to_exact(work)?, work)?;
    quotient.rounded_like(u, work)
}
