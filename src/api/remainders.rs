//! Euclid's algorithm on m and p, stopped half-way, in any exact domain.

use super::body::Body;
use crate::error::Result;
use crate::finite::{FinitePoly, FiniteRing};
use crate::modular::ModPoly;
use crate::work::Work;

/// Two neighbours in the remainder sequence, the later one second. Each is its factor times p, modulo m.
pub struct Remainders {
    pub remainders: [Body; 2],
    pub factors: [Body; 2],
}

/// The constant that a row is divided by, so that its coefficients stay as short as they can.
fn common_constant(remainder: &Body, factor: &Body, work: &Work) -> Result<Body> {
    let Body::Formal(_) = factor else { return Ok(factor.leading()) };
    let (common, zero) = (factor.primitive_gcd(remainder, work)?, factor.zero());
    let in_parameters = common.div_exact(&common.gcd(&zero, work)?, work)?;
    let primitive = factor.div_exact(&in_parameters, work)?.primitive_gcd(&zero, work)?;
    factor.leading().div_exact(&primitive.leading(), work)
}

impl Remainders {
    /// Up to the first remainder of at most `len` coefficients, where `len` is no more than the degree of m.
    pub fn until(m: &Body, p: &Body, len: usize, work: &Work) -> Result<Remainders> {
        // With parameters, the remainder of p would need a factor of its own.
        if p.len() >= m.len() && !matches!(p, Body::Formal(_)) {
            let [_, rest] = work.stage(0.0, 0.0, || p.div_rem(m, work))?;
            return Remainders::until(m, &rest, len, work);
        }
        let [remainders, factors] = match (m, p) {
            (Body::Finite(m), Body::Finite(p)) => {
                m.remainders_until(p, len, work)?.map(|both| both.map(Body::from))
            }
            (Body::Modular(m), Body::Modular(p)) => {
                let ring = FiniteRing::new(&m.prime().into(), None, work)?;
                let [finite_m, finite_p] =
                    [m, p].map(|poly| FinitePoly::new(&ring, poly.residues().to_vec()));
                let back = |poly: FinitePoly| ModPoly::new(m.prime(), poly.into_words()).into();
                finite_m.remainders_until(&finite_p, len, work)?.map(|both| both.map(back))
            }
            _ => return Remainders::by_single_steps(m, p, len, work),
        };
        Ok(Remainders { remainders, factors })
    }

    fn by_single_steps(m: &Body, p: &Body, len: usize, work: &Work) -> Result<Remainders> {
        let mut rows = Remainders { remainders: [m.clone(), p.clone()], factors: [p.zero(), p.one()] };
        if p.len() >= m.len() {
            rows.swap();
            work.stage(0.0, 0.0, || rows.step(work))?;
        }
        while rows.remainders[1].len() > len {
            let done = (m.len() - rows.remainders[1].len()) as f64 / (m.len() - len) as f64;
            work.stage(done, done, || rows.step(work))?;
        }
        Ok(rows)
    }

    fn swap(&mut self) {
        self.remainders.swap(0, 1);
        self.factors.swap(0, 1);
    }

    /// The later remainder is not zero.
    pub fn step(&mut self, work: &Work) -> Result<()> {
        let ([a, b], [for_a, for_b]) = (&mut self.remainders, &mut self.factors);
        let scale = a.clearing_factor(b, work)?;
        let [quotient, remainder] = a.mul(&scale, work)?.div_rem(b, work)?;
        let factor = for_a.mul(&scale, work)?.sub(&quotient.mul(for_b, work)?, work)?;
        let common = common_constant(&remainder, &factor, work)?;
        *a = remainder.div_exact(&common, work)?.with_primitive_integers(work)?;
        *for_a = factor.div_exact(&common, work)?.with_primitive_integers(work)?;
        self.swap();
        work.tick(1000)
    }
}
