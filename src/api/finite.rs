//! Finite rings from the texts that name them.

use super::body::Body;
use super::domain::Domain;
use super::names::Names;
use super::options::Options;
use super::poly::Poly;
use crate::error::{Result, fail};
use crate::finite::{FiniteRing, Minimal, check_size};
use crate::integer::Int;
use crate::modular::word::is_prime;
use crate::work::Work;

fn read_modulus(text: &str) -> Result<Int> {
    let poly = Poly::parse(text, Some("x"), &Options::new()).map_err(|error| error.at("the modulus"))?;
    if poly.domain() == Domain::Rational && poly.degree() == Some(0) {
        let value = poly.number(0)?;
        if value.is_integer() && value.num() > &Int::ONE {
            return check_size(value.num(), 1).map(|()| value.num().clone());
        }
    }
    fail!(Argument, "the modulus must be an integer of at least 2")
}

fn read_minimal(text: &str, modulus: &Int, work: &Work) -> Result<Minimal> {
    let poly = Poly::parse(text, None, Options::new().set_all_variables(true))
        .map_err(|error| error.at("the minimal polynomial"))?;
    let (Domain::Rational, Some(degree @ 1..)) = (poly.domain(), poly.degree()) else {
        fail!(
            Argument,
            "the minimal polynomial must be in exactly one name other than the imaginary unit, and of a positive degree"
        );
    };
    check_size(modulus, degree)?;
    work.reserve_words(degree * (modulus.bits() / 64 + 4))?;
    let values = poly.body().ratios(work)?;
    if !values.iter().all(|value| value.is_integer()) || !values[degree].num().modulo(modulus).is_one() {
        fail!(Argument, "the minimal polynomial must be monic, with integer coefficients");
    }
    poly.0.names.check_unit_is_free()?;
    let coefficients = values.iter().map(|value| value.num().modulo(modulus)).collect();
    Ok(Minimal { generator: poly.variable().into(), coefficients })
}

fn word_prime(modulus: &Int) -> Option<u64> {
    modulus.with_limbs(|limbs| match *limbs {
        [word] if is_prime(word) => Some(word),
        _ => None,
    })
}

impl Poly {
    /// Reduced modulo any integer from 2, given as a text such as `2^255 - 19`. With `minimal`, a monic
    /// polynomial in one parameter, that name becomes a root of it: a prime modulus and an irreducible `minimal`
    /// of degree k give GF(p^k). A prime below 2^64 without `minimal` gives [`Domain::Modular`].
    ///
    /// The ring need not be a field. An operation that meets a zero divisor then fails with
    /// [`ErrorKind::ZeroDivisor`](crate::ErrorKind::ZeroDivisor). Nothing runs in constant time.
    ///
    /// ```
    /// # use pgcd::Poly;
    /// let p: Poly = "a^2*x + 3".parse()?;
    /// assert_eq!(p.as_finite("2", Some("a^2 + a + 1"))?.to_string(), "(a + 1)*x + 1");
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn as_finite(&self, modulus: &str, minimal: Option<&str>) -> Result<Poly> {
        let (work, modulus) = (Work::default(), read_modulus(modulus)?);
        if let (None, Some(prime)) = (minimal, word_prime(&modulus)) {
            return self.as_mod(prime);
        }
        let minimal = minimal.map(|text| read_minimal(text, &modulus, &work)).transpose()?;
        self.in_ring(&FiniteRing::new(&modulus, minimal, &work)?, &work)
    }

    /// The name of the root that its ring adjoins.
    pub(super) fn generator(&self) -> Option<&str> {
        let Body::Finite(poly) = self.body() else { return None };
        poly.ring().minimal().map(|minimal| &*minimal.generator)
    }

    pub(super) fn in_ring(&self, ring: &FiniteRing, work: &Work) -> Result<Poly> {
        let has_value = match self.body() {
            Body::Finite(poly) if poly.ring() == ring => return Ok(self.clone()),
            Body::Finite(poly) => poly.ring().modulus() == ring.modulus() && poly.ring().minimal().is_none(),
            Body::Modular(poly) => Int::from(poly.prime()) == *ring.modulus(),
            _ => true,
        };
        let generator = ring.minimal().map(|minimal| &*minimal.generator);
        if !has_value {
            fail!(
                Domain,
                "residues have no value in another ring; lift them first with pgcd_poly_as_rational"
            );
        } else if self.domain() == Domain::Gaussian {
            fail!(
                Domain,
                "the imaginary unit has no value in a finite ring; write it as a root of a minimal polynomial"
            );
        } else if generator == Some(self.variable()) {
            fail!(
                Variable,
                "the minimal polynomial is in {}, which is the main variable; it must be in a parameter, so name another main variable when parsing",
                self.variable()
            );
        } else if let Some(other) = self.parameters().iter().find(|&name| Some(&**name) != generator) {
            fail!(
                Domain,
                "the parameter {other} has no value in this ring; give it one with pgcd_poly_substitute, or a minimal polynomial"
            );
        }
        Ok(Poly::bare(self.body().reduced(ring, work)?, Names::new(self.0.names.variable(), [].into_iter())))
    }
}
