//! The square-free decomposition, by Yun's algorithm.

use super::body::Body;
use super::options::Options;
use super::poly::Poly;
use crate::error::{Result, fail};
use crate::exact::{Differentiable, QPoly, ZPoly, yun};
use crate::modular::word::is_prime;
use crate::work::Work;
use crate::{approx, formal};

/// Square-free factors with their multiplicities.
pub type Factors = Vec<(Body, usize)>;

fn bodies<P: Into<Body>>(factors: Vec<(P, usize)>) -> Factors {
    factors.into_iter().map(|(factor, multiplicity)| (factor.into(), multiplicity)).collect()
}

impl Differentiable for Body {
    type Variable = ();

    fn is_constant(&self) -> bool {
        self.len() <= 1
    }

    fn minus_derivative(&self, of: &Body, (): (), work: &Work) -> Result<Body> {
        self.sub(&of.derivative(work)?, work)
    }

    fn cancelled(&self, other: &Body, work: &Work) -> Result<(Body, [Body; 2])> {
        Options::new().cancel(self, other, work)
    }
}

/// Of an exact nonzero polynomial. Modulo a prime, Yun's loop sees multiplicities modulo that prime.
fn decompose(poly: &Body, work: &Work) -> Result<Factors> {
    if let Body::Rational(rational) = poly
        && let zeros @ 1.. = rational.parts().1.valuation()
    {
        return with_power_of_x(&rational.over_power(zeros).into(), zeros, work);
    }
    let derivative = poly.derivative(work)?;
    // Most polynomials are square-free, and need no cofactors.
    let common = work.stage(0.0, 0.6, || poly.gcd(&derivative, work))?;
    if common.len() == 1 && poly.len() > 1 {
        // The gcd with zero is the normal form.
        return Ok(vec![(poly.gcd(&poly.zero(), work)?, 1)]);
    }
    let factors = yun(common.cofactors_in([poly, &derivative], work)?, (), work)?;
    let explained: usize =
        factors.iter().map(|(factor, multiplicity)| (factor.len() - 1) * multiplicity).sum();
    if explained + 1 == poly.len() { Ok(factors) } else { with_prime_powers(factors, common, work) }
}

/// The factors of `rest` times x^`zeros`. Yun's loop would take a turn for each of those zeros.
fn with_power_of_x(rest: &Body, zeros: usize, work: &Work) -> Result<Factors> {
    let mut factors = if rest.len() > 1 { decompose(rest, work)? } else { Vec::new() };
    let x = Body::from(QPoly::from_integers(ZPoly::from_words(&[0, 1], work)?));
    match factors.binary_search_by_key(&zeros, |&(_, multiplicity)| multiplicity) {
        Ok(index) => factors[index].0 = factors[index].0.mul(&x, work)?,
        Err(index) => factors.insert(index, (x, zeros)),
    }
    Ok(factors)
}

fn not_a_field<T>() -> Result<T> {
    fail!(Domain, "square-free factors need a field: a prime modulus, and an irreducible minimal polynomial")
}

/// The root of a nonconstant polynomial that is a power to the characteristic, and that prime.
fn prime_root(power: &Body, work: &Work) -> Result<(Body, usize)> {
    match power {
        Body::Modular(poly) => Ok((poly.prime_root().into(), poly.prime() as usize)),
        Body::Finite(poly) => match poly.ring().modulus().to_i64().map(i64::unsigned_abs) {
            Some(prime) if prime < poly.len() as u64 && is_prime(prime) => {
                Ok((poly.prime_root(prime as usize, work)?.into(), prime as usize))
            }
            _ => not_a_field(),
        },
        _ => fail!(Internal, "the square-free factors do not add up"),
    }
}

/// A finite ring is not known to be a field, so its factors are multiplied back.
fn proved_in_ring(poly: &Body, work: &Work) -> Result<Factors> {
    let factors = decompose(&poly.div_exact(&poly.leading(), work)?, work)?;
    let mut product = poly.leading();
    for (factor, multiplicity) in &factors {
        product = product.mul(&factor.pow(*multiplicity, work)?, work)?;
    }
    if product.equals(poly) { Ok(factors) } else { not_a_field() }
}

/// What Yun's factors leave of gcd(p, p′) is a power to the prime. Its root's multiplicities are the higher digits.
fn with_prime_powers(mut factors: Factors, mut common: Body, work: &Work) -> Result<Factors> {
    for (factor, multiplicity) in &factors {
        common = common.div_exact(&factor.pow(multiplicity - 1, work)?, work)?;
    }
    let (root, prime) = prime_root(&common, work)?;
    let mut merged = Vec::new();
    for (mut high, digits) in decompose(&root, work)? {
        let multiple = digits * prime;
        for (low, residue) in &mut factors {
            let both;
            (both, [*low, high]) = low.cancelled(&high, work)?;
            merged.push((both, multiple + *residue));
        }
        merged.push((high, multiple));
    }
    factors.extend(merged);
    factors.retain(|(factor, _)| factor.len() > 1);
    factors.sort_by_key(|&(_, multiplicity)| multiplicity);
    Ok(factors)
}

impl Poly {
    pub(super) fn square_free_bodies(&self, options: &Options, work: &Work) -> Result<Factors> {
        if self.degree().is_none() {
            fail!(Argument, "the zero polynomial has no square-free decomposition");
        }
        match self.body() {
            Body::Double(poly) => approx::square_free(poly, options.tolerance(), work).map(bodies),
            Body::Complex(poly) => approx::square_free(poly, options.tolerance(), work).map(bodies),
            Body::Formal(poly) => {
                let vars = if options.all_variables { poly.vars() } else { 1 };
                formal::square_free(poly, vars, work).map(bodies)
            }
            finite @ Body::Finite(_) => proved_in_ring(finite, work),
            exact => {
                let mut factors = decompose(exact, work)?;
                for (factor, _) in factors.iter_mut().filter(|_| options.all_variables) {
                    // The gcd with zero is the normal form.
                    *factor = factor.primitive_gcd(&factor.zero(), work)?;
                }
                Ok(factors)
            }
        }
    }

    /// Coprime square-free factors with their multiplicities, in ascending order of those. They are
    /// normalised as a gcd is, and multiply back to the polynomial up to a constant.
    ///
    /// ```
    /// # use pgcd::{Options, Poly};
    /// let p: Poly = "x^3 - x^2".parse()?;
    /// let factors = p.square_free(&Options::new())?;
    /// assert_eq!(factors, [("x - 1".parse()?, 1), ("x".parse()?, 2)]);
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn square_free(&self, options: &Options) -> Result<Vec<(Poly, usize)>> {
        let work = options.work();
        let factors = self.square_free_bodies(options, &work)?.into_iter();
        factors
            .map(|(factor, multiplicity)| Ok((Poly::new(factor, &self.0.names, &work)?, multiplicity)))
            .collect()
    }

    /// The product of the square-free factors: each root once.
    pub fn square_free_part(&self, options: &Options) -> Result<Poly> {
        let work = options.work();
        let factors = self.square_free_bodies(options, &work)?;
        let part = factors.iter().try_fold(self.body().one(), |part, (factor, _)| part.mul(factor, &work))?;
        Poly::new(part, &self.0.names, &work)
    }
}
