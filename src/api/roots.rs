//! Roots with their multiplicities.

use super::body::Body;
use super::domain::not_numbers;
use super::options::Options;
use super::poly::Poly;
use super::square_free::Factors;
use crate::approx::Complex;
use crate::error::{ErrorKind, Result, fail};
use crate::exact::GaussPoly;
use crate::integer::{Int, Ratio};
use crate::roots::{Factored, Form, Polynomial, Scaled};
use crate::work::Work;

/// A distinct root.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Root {
    /// For real coefficients it is exactly real, or has its exact conjugate among the others.
    pub value: Complex,
    /// How often it occurs.
    pub multiplicity: usize,
    /// For exact coefficients the root is proved to be this near. For doubles it is how far their rounding may
    /// move a root of this multiplicity, to first order.
    pub radius: f64,
}

/// Refuses the domains that are no part of the complex plane.
pub(super) fn check_numbers(body: &Body) -> Result<()> {
    match body {
        Body::Rational(_) | Body::Gaussian(_) | Body::Double(_) | Body::Complex(_) => Ok(()),
        Body::Formal(_) => not_numbers(),
        _ => fail!(Domain, "residues have no roots in the complex plane; convert with pgcd_poly_as_rational"),
    }
}

pub(super) fn check_nonzero(body: &Body) -> Result<()> {
    if body.len() == 0 {
        fail!(Argument, "every number is a root of the zero polynomial");
    }
    Ok(())
}

/// The exact values as a scale times a real and an imaginary row of one length.
pub(super) fn integers(body: &Body, work: &Work) -> Result<(Ratio, [Vec<Int>; 2])> {
    check_numbers(body)?;
    let exact = match body.to_exact(work)? {
        Body::Rational(real) => GaussPoly::from(real),
        Body::Gaussian(poly) => *poly,
        _ => unreachable!("numbers are rational or Gaussian"),
    };
    work.reserve((4 * body.len() * size_of::<Int>() + 2 * body.bytes()) as f64)?;
    Ok(exact.integer_rows())
}

pub(super) fn scaled(body: &Body, work: &Work) -> Result<Scaled> {
    let (scale, poly) = match body {
        Body::Double(poly) => (Ratio::ONE, Polynomial::from_doubles(poly, work)?),
        Body::Complex(poly) => (Ratio::ONE, Polynomial::from_doubles(poly, work)?),
        _ => {
            let (scale, rows) = integers(body, work)?;
            (scale, Polynomial::from_integers(rows, work)?)
        }
    };
    Ok(Scaled { poly, scale })
}

/// The polynomial whose roots are the poles of this form.
fn in_form(body: &Body, form: Form, work: &Work) -> Result<Polynomial> {
    let Scaled { poly, .. } = scaled(body, work)?;
    Ok(if form == Form::S { poly } else { poly.reversed() })
}

fn distinct_roots(factors: &Factors) -> usize {
    factors.iter().map(|(factor, _)| factor.len() - 1).sum()
}

impl Poly {
    pub(super) fn exact_factors(&self, body: &Body, options: &Options, work: &Work) -> Result<Factors> {
        self.with_body(body.to_exact(work)?).square_free_bodies(options, work)
    }

    /// Factors that are exactly square-free. For doubles they are those that were fitted within the tolerance,
    /// if that merges more roots than coincide exactly.
    fn factors_for_roots(&self, options: &Options, work: &Work) -> Result<Factors> {
        let exact = self.exact_factors(self.body(), options, work)?;
        if !self.body().is_rounded() {
            return Ok(exact);
        }
        let fitted = match self.square_free_bodies(options, work) {
            Ok(fitted) if distinct_roots(&fitted) < distinct_roots(&exact) => fitted,
            Err(error) if error.kind() != ErrorKind::Overflow => return Err(error),
            _ => return Ok(exact),
        };
        let mut factors = Vec::new();
        for (factor, outer) in fitted {
            let parts = self.exact_factors(&factor, options, work)?;
            factors.extend(parts.into_iter().map(|(part, inner)| (part, inner * outer)));
        }
        Ok(factors)
    }

    pub(super) fn factored(&self, form: Form, options: &Options, work: &Work) -> Result<Factored> {
        let tolerance = options.tolerance();
        if self.body().is_rounded() && tolerance.absolute == 0.0 {
            let poly = in_form(self.body(), form, work)?;
            if let Some(factored) =
                work.stage(0.0, 0.2, || Factored::if_apart(poly, tolerance.relative, work))?
            {
                return Ok(factored);
            }
        }
        let factors = work.stage(0.2, 0.4, || self.factors_for_roots(options, work))?;
        let convert =
            |(factor, multiplicity): &(Body, usize)| Ok((in_form(factor, form, work)?, *multiplicity));
        let factors = factors.iter().map(convert).collect::<Result<_>>()?;
        work.stage(0.4, 1.0, || Factored::new(factors, work))
    }

    /// Each distinct root once, in ascending order of the real and then the imaginary part. For exact coefficients
    /// each is right to its last bit. For doubles the multiplicities are those of [`Poly::square_free`].
    ///
    /// ```
    /// let p: pgcd::Poly = "(x - 1)^3 (x^2 + 4)".parse()?;
    /// let roots = p.roots(&pgcd::Options::new())?;
    /// assert_eq!((roots[2].value, roots[2].multiplicity), (1.0.into(), 3));
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn roots(&self, options: &Options) -> Result<Vec<Root>> {
        check_numbers(self.body())?;
        check_nonzero(self.body())?;
        let work = options.work();
        let factored = self.factored(Form::S, options, &work)?;
        let radii = if self.body().is_rounded() {
            factored.rounding_radii(|| in_form(self.body(), Form::S, &work), &work)?
        } else {
            factored.roots.iter().map(|root| root.radius()).collect()
        };
        let found = factored.roots.iter().zip(radii);
        Ok(found
            .map(|(root, radius)| Root { value: root.value, multiplicity: root.multiplicity, radius })
            .collect())
    }
}
