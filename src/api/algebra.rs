//! The operations in one call: gcd, resultant, discriminant, lcm, and their like.

use super::body::{Body, in_domain};
use super::convert::determinants;
use super::domain::{Arithmetic, Cancelled, Domain};
use super::names::Names;
use super::operands::joint_domain;
use super::options::Options;
use super::poly::Poly;
use super::run::Run;
use crate::error::{Result, fail};
use crate::formal;
use crate::work::Work;

impl Options {
    /// The exact gcd that these options ask for.
    #[inline]
    pub(super) fn gcd(&self, p: &Body, q: &Body, work: &Work) -> Result<Body> {
        match (self.integer_gcd, self.all_variables) {
            (true, _) => p.integer_gcd(q, work),
            (false, true) => p.primitive_gcd(q, work),
            (false, false) => p.gcd(q, work),
        }
    }

    /// That gcd, and p and q divided by it.
    #[inline]
    pub(super) fn cancel(&self, p: &Body, q: &Body, work: &Work) -> Result<Cancelled<Body>> {
        if p.len() == 0 || q.len() == 0 {
            let gcd = self.gcd(p, q, work)?;
            let cofactors = gcd.cofactors_in([p, q], work)?;
            return Ok((gcd, cofactors));
        }
        match (self.integer_gcd, self.all_variables) {
            (true, _) => p.integer_cancel(q, work),
            (false, true) => p.primitive_cancel(q, work),
            (false, false) => p.cancel(q, work),
        }
    }
}

fn discriminant(p: &Body, work: &Work) -> Result<Body> {
    if p.is_rounded() {
        return discriminant(&p.to_exact(work)?, work)?.rounded_like(p, work);
    } else if let Body::Formal(poly) = p
        && let Some(found) = formal::short_discriminant(poly, work)?
    {
        return Ok(found.into());
    }
    let derivative = p.derivative(work)?;
    if derivative.len() == 0 {
        return Ok(derivative);
    }
    // Each degree that the derivative lacks, modulo a prime, costs a factor of lc.
    let (degree, leading, resultant) = (p.len() - 1, p.leading(), p.resultant(&derivative, work)?);
    let value = match degree - derivative.len() {
        0 => resultant.div_exact(&leading, work)?,
        lost => {
            // This cancels one factor of lc.
            p.check_leading_is_regular(work)?;
            resultant.mul(&leading.pow(lost - 1, work)?, work)?
        }
    };
    if degree % 4 >= 2 { p.zero().sub(&value, work) } else { Ok(value) }
}

impl Poly {
    /// The greatest common divisor: monic, or for formal coefficients primitive with a positive leading term.
    /// For doubles it is the factor of the highest degree that is found within the tolerances. A [`Run`]
    /// gives the cofactors and Bezout's coefficients too.
    ///
    /// ```
    /// # use pgcd::{Options, Poly};
    /// let (p, q): (Poly, Poly) = ("x^2 - 1".parse()?, "x^2 - 2x + 1".parse()?);
    /// assert_eq!(p.gcd(&q, &Options::new())?.to_string(), "x - 1");
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn gcd(&self, other: &Poly, options: &Options) -> Result<Poly> {
        Run::new(self, other, options)?.gcd()
    }

    /// The Sylvester determinant of the two, in this order. For doubles it is exact, then rounded.
    ///
    /// ```
    /// # use pgcd::{Options, Poly};
    /// let (p, q): (Poly, Poly) = ("x^2 - a".parse()?, "x - 3".parse()?);
    /// assert_eq!(p.resultant(&q, &Options::new())?.to_string(), "-a + 9");
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn resultant(&self, other: &Poly, options: &Options) -> Result<Poly> {
        let work = options.work();
        let (names, [p, q]) = Names::pair(self, other, options, &work)?;
        let [resultant] = determinants([p.body(), q.body()], |[p, q]| Ok([p.resultant(q, &work)?]), &work)?;
        Poly::new(resultant, &names, &work)
    }

    /// (−1)^(n(n−1)/2)·Res(p, p′)/lc(p). For doubles it is exact, then rounded.
    ///
    /// ```
    /// # use pgcd::{Options, Poly};
    /// let p: Poly = "x^2 + b*x + c".parse()?;
    /// assert_eq!(p.discriminant(&Options::new())?.to_string(), "b^2 - 4*c");
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn discriminant(&self, options: &Options) -> Result<Poly> {
        let work = options.work();
        let [value] = determinants([self.body()], |[p]| Ok([discriminant(p, &work)?]), &work)?;
        Poly::new(value, &self.0.names, &work)
    }

    /// The derivative by the main variable.
    pub fn derivative(&self) -> Result<Poly> {
        let work = Work::default();
        in_domain!(self.body(), |poly| Poly::made(
            &self.0.names,
            || Arithmetic::derivative(poly, &work),
            &work
        ))
    }

    /// The least common multiple, normalised as a gcd is; 0 if an operand is.
    ///
    /// ```
    /// # use pgcd::{Options, Poly};
    /// let (p, q): (Poly, Poly) = ("x^2 - x".parse()?, "2x - 2".parse()?);
    /// assert_eq!(p.lcm(&q, &Options::new())?.to_string(), "x^2 - x");
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn lcm(&self, other: &Poly, options: &Options) -> Result<Poly> {
        let work = options.work();
        let (names, [p, q]) = Names::pair(self, other, options, &work)?;
        let (p, q, zero) = (p.body(), q.body(), p.body().zero());
        if p.len() == 0 || q.len() == 0 {
            return Poly::new(zero, &names, &work);
        }
        if p.is_rounded() && !options.integer_gcd {
            let [_, v] = p.approximate_gcd(q, None, options, &work)?.cofactors();
            let product = p.to_exact(&work)?.mul(&v.to_exact(&work)?, &work)?;
            let monic = product.div_exact(&product.leading(), &work)?;
            return Poly::new(monic.rounded_like(p, &work)?, &names, &work);
        }
        let cofactor = match p {
            // Here the proof of the gcd leaves it.
            Body::Rational(_) | Body::Formal(_) => {
                let (_, [_, cofactor]) = options.cancel(p, q, &work)?;
                cofactor
            }
            _ => q.div_exact(&options.gcd(p, q, &work)?, &work)?,
        };
        let product = p.mul(&cofactor, &work)?;
        // The gcd with zero is the normal form.
        Poly::new(options.gcd(&product, &zero, &work)?, &names, &work)
    }

    /// The gcd of any number of exact polynomials; 0 for none.
    pub fn gcd_of(polys: &[&Poly], options: &Options) -> Result<Poly> {
        let (work, names) = (options.work(), Names::join(polys, options)?);
        let mut by_degree = polys.to_vec();
        by_degree.sort_by_key(|poly| poly.degree());
        let Some(first) = by_degree.first() else { return Poly::from_integers(&[]) };
        if first.body().is_rounded() {
            fail!(
                Domain,
                "the gcd of many needs exact coefficients; convert with pgcd_poly_as_rational, or take pairs"
            );
        }
        let domain = joint_domain(polys)?;
        let mut gcd = names.adopt(first, domain, &work)?.body().zero();
        for (index, poly) in by_degree.iter().enumerate() {
            let [from, to] = [index, index + 1].map(|done| done as f64 / polys.len() as f64);
            let poly = names.adopt(poly, domain, &work)?;
            // After the first few, what is common usually divides the rest. Seeing that spares an inversion.
            let is_likely_divisor = index > 1 && gcd.len() > 0 && matches!(domain, Domain::Modular(3..));
            if !is_likely_divisor || poly.body().quotient(&gcd, &work)?.is_none() {
                gcd = work.stage(from, to, || options.gcd(&gcd, poly.body(), &work))?;
            }
            work.tick(1000)?;
        }
        Poly::new(gcd, &names, &work)
    }
}
