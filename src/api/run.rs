//! One run on one pair: its visible steps, and its results by the fastest route.

use super::approximate::Approximation;
use super::body::Body;
use super::convert::cleared;
use super::domain::Domain;
use super::names::Names;
use super::options::Options;
use super::poly::Poly;
use super::steps::{self, Combination, Steps};
use crate::error::{Result, fail};
use crate::step::{Normalization, StepKind};
use crate::work::Work;
use std::fmt;

/// A pair p, q. Its steps and its results do not affect each other. After an error it is as before.
pub struct Run {
    names: Names,
    pair: [Poly; 2],
    options: Options,
    exact_gcd: Option<Poly>,
    float_gcd: Option<Box<dyn Approximation>>,
    steps: Option<Box<dyn Steps>>,
    /// The same steps with their combination, taken only as far as it was asked for.
    tracked_steps: Option<Box<dyn Steps>>,
}

/// Bezout's coefficients, for the pairs where one run finds them without the gcd first.
fn bezout_without_gcd([p, q]: [&Body; 2], work: &Work) -> Result<Option<[Body; 2]>> {
    Ok(match (p, q) {
        (Body::Finite(p), Body::Finite(q)) => Some(p.bezout(q, work)?.map(Body::from)),
        _ if p.len().min(q.len()) < 2 => None,
        (Body::Rational(p), Body::Rational(q)) => p.tiny_bezout(q).map(|both| both.map(Body::from)),
        (Body::Modular(p), Body::Modular(q)) => p.bezout(q, work)?.map(|both| both.map(Body::from)),
        _ => None,
    })
}

impl Run {
    /// A run on two polynomials of one domain. Rational and formal ones mix.
    #[inline(always)]
    pub fn new(p: &Poly, q: &Poly, options: &Options) -> Result<Run> {
        let (names, [p, q]) = Names::pair(p, q, options, &options.work())?;
        let needs_order = !matches!(options.normalization, Normalization::Auto | Normalization::None);
        if needs_order && matches!(p.domain(), Domain::Modular(_) | Domain::Formal | Domain::Finite) {
            fail!(
                Domain,
                "the normalisation {:?} has no meaning for formal or modular coefficients, which have no size; use Auto or None",
                options.normalization
            );
        }
        Ok(Run {
            names: names.into_owned(),
            pair: [p.into_owned(), q.into_owned()],
            options: options.clone(),
            exact_gcd: None,
            float_gcd: None,
            steps: None,
            tracked_steps: None,
        })
    }

    fn polys<const N: usize>(&self, bodies: [Body; N]) -> Result<[Poly; N]> {
        Poly::all(bodies, &self.names, &self.options.work())
    }

    /// Takes one step of the paper; `None` if none was left.
    ///
    /// ```
    /// # use pgcd::{Options, Poly, Run};
    /// let (p, q): (Poly, Poly) = ("x^2 - 1".parse()?, "x^2 - 2x + 1".parse()?);
    /// let mut run = Run::new(&p, &q, &Options::new())?;
    /// while run.step()?.is_some() {}
    /// assert_eq!(run.state()?[0].degree(), Some(1));
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn step(&mut self) -> Result<Option<StepKind>> {
        let work = self.options.work();
        match &mut self.steps {
            Some(steps) => steps.step(&work),
            unstarted => unstarted.insert(steps::start(&self.pair, &self.options, false, &work)?).step(&work),
        }
    }

    /// The number of steps taken.
    pub fn step_count(&self) -> usize {
        self.steps.as_ref().map_or(0, |steps| steps.history().0)
    }

    /// The kind of the last step taken.
    pub fn last_step(&self) -> Option<StepKind> {
        self.steps.as_ref().and_then(|steps| steps.history().1)
    }

    fn read_steps<const N: usize>(
        &self,
        read: impl FnOnce(&dyn Steps, &Work) -> Result<[Body; N]>,
    ) -> Result<[Poly; N]> {
        let work = self.options.work();
        self.polys(match &self.steps {
            Some(steps) => read(&**steps, &work)?,
            None => read(&*steps::start(&self.pair, &self.options, false, &work)?, &work)?,
        })
    }

    /// The current pair P, Q. Unless p is of at least q's degree and p(0) ≠ 0, the run starts from
    /// the inputs without their powers of x, the higher degree first.
    pub fn state(&self) -> Result<[Poly; 2]> {
        self.read_steps(|steps, work| Ok([steps.row(0, work)?, steps.row(1, work)?]))
    }

    /// Δ of the current pair, which decides the next step.
    pub fn delta(&self) -> Result<Poly> {
        self.read_steps(|steps, work| Ok([steps.delta(work)?])).map(|[delta]| delta)
    }

    /// The combinations of the inputs that give the current P and Q.
    pub fn combinations(&mut self) -> Result<[Combination; 2]> {
        let (count, work) = (self.step_count(), self.options.work());
        let tracked = match &mut self.tracked_steps {
            Some(steps) => steps,
            unstarted => unstarted.insert(steps::start(&self.pair, &self.options, true, &work)?),
        };
        for _ in tracked.history().0..count {
            tracked.step(&work)?;
        }
        let weights = [tracked.weights(0, &work)?, tracked.weights(1, &work)?];
        let [for_p, for_q] =
            weights.map(|(weights, power)| self.polys(weights).map(|[s, t]| Combination { s, t, power }));
        Ok([for_p?, for_q?])
    }

    fn bodies(&self) -> [&Body; 2] {
        [self.pair[0].body(), self.pair[1].body()]
    }

    /// The approximate gcd, if the pair is of doubles.
    #[inline]
    fn float_gcd(&mut self) -> Result<Option<&dyn Approximation>> {
        if self.float_gcd.is_none() && self.pair[0].body().is_rounded() && !self.options.integer_gcd {
            let [p, q] = self.bodies();
            self.float_gcd = Some(p.approximate_gcd(q, None, &self.options, &self.options.work())?);
        }
        Ok(self.float_gcd.as_deref())
    }

    /// The gcd: monic, or for formal coefficients primitive with a positive leading term. For doubles,
    /// the factor of the highest degree that is found within the tolerances.
    #[inline]
    pub fn gcd(&mut self) -> Result<Poly> {
        if let Some(factor) = self.float_gcd()? {
            return Ok(Poly::bare(factor.factor(), self.names.clone()));
        }
        let work = self.options.work();
        if let Some(known) = &self.exact_gcd {
            return known.clone().into_result(&work);
        }
        let [p, q] = self.bodies();
        let gcd = Poly::made(&self.names, || self.options.gcd(p, q, &work), &work)?;
        Ok(self.exact_gcd.insert(gcd).clone())
    }

    /// `share` is its part of the running call, for progress reports.
    fn cofactor_bodies(&mut self, share: f64) -> Result<[Body; 2]> {
        if let Some(factor) = self.float_gcd()? {
            return Ok(factor.cofactors());
        }
        let work = self.options.work();
        let [p, q] = self.bodies();
        if let Some(known) = &self.exact_gcd {
            let gcd = self.names.adopt(known, p.domain(), &work)?;
            return work.stage(0.0, share, || gcd.body().cofactors_in([p, q], &work));
        }
        let (gcd, cofactors) = work.stage(0.0, share, || self.options.cancel(p, q, &work))?;
        self.exact_gcd = Some(Poly::bare(gcd, self.names.clone()));
        Ok(cofactors)
    }

    /// u and v with p = gcd·u and q = gcd·v: the fraction p/q, cancelled.
    ///
    /// ```
    /// # use pgcd::{Options, Poly, Run};
    /// let (p, q): (Poly, Poly) = ("x^2 - 1".parse()?, "x^2 - 2x + 1".parse()?);
    /// let [u, v] = Run::new(&p, &q, &Options::new())?.cofactors()?;
    /// assert_eq!(format!("{u}, {v}"), "x + 1, x - 1");
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    #[doc(alias = "cancel")]
    pub fn cofactors(&mut self) -> Result<[Poly; 2]> {
        let cofactors = self.cofactor_bodies(1.0)?;
        self.polys(cofactors)
    }

    fn bezout_bodies(&mut self) -> Result<[Body; 3]> {
        const COFACTORS_SHARE: f64 = 0.1;
        if self.exact_gcd.is_none()
            && !self.options.integer_gcd
            && let Some([s, t]) = bezout_without_gcd(self.bodies(), &self.options.work())?
        {
            let one = s.one();
            return Ok([s, t, one]);
        }
        let ([u, v], work) = (self.cofactor_bodies(COFACTORS_SHARE)?, self.options.work());
        work.stage(COFACTORS_SHARE, 1.0, || u.bezout(&v, &work))
    }

    /// s and t with s·p + t·q = gcd, deg s < deg v and deg t < deg u. If v is a nonzero constant
    /// they are 0 and 1/v; else if u is, 1/u and 0; for two zeros, 0 and 0.
    ///
    /// ```
    /// # use pgcd::{Options, Poly, Run};
    /// let (p, q): (Poly, Poly) = ("x^2 - 1".parse()?, "x^2 - 2x + 1".parse()?);
    /// let [s, t] = Run::new(&p, &q, &Options::new())?.bezout()?;
    /// assert_eq!(format!("{s}, {t}"), "1/2, -1/2");
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn bezout(&mut self) -> Result<[Poly; 2]> {
        let [s, t, r] = self.bezout_bodies()?;
        let Body::Formal(denominator) = &r else { return self.polys([s, t]) };
        if denominator.as_constant().is_none() {
            fail!(
                Domain,
                "these Bezout coefficients have parameters in their denominators; call pgcd_bezout_cleared"
            );
        }
        let work = self.options.work();
        self.polys([s.div_exact(&r, &work)?, t.div_exact(&r, &work)?])
    }

    /// s, t and a constant r with s·p + t·q = r·gcd. For rational and formal coefficients the three have
    /// integer coefficients and no common factor, and r has a positive leading term. Otherwise r is 1.
    pub fn bezout_cleared(&mut self) -> Result<[Poly; 3]> {
        let bodies = self.bezout_bodies()?;
        self.polys(cleared(bodies, &self.options.work())?)
    }

    /// The backward error of the gcd and its cofactors; 0 in exact domains.
    pub fn backward_error(&mut self) -> Result<f64> {
        Ok(self.float_gcd()?.map_or(0.0, Approximation::backward_error))
    }

    /// How far u/v is from p/q in the options' plane; 0 in exact domains. It is at least the largest
    /// difference over the peak gain of p/q, and the largest relative one that the data determine.
    pub fn response_change(&mut self) -> Result<f64> {
        self.float_gcd()?;
        self.float_gcd.as_ref().map_or(Ok(0.0), |factor| factor.response_change(self.bodies(), &self.options))
    }

    /// An estimate of how many times a small relative change of p and q grows in the gcd, while its
    /// degree stays. It is 0 in exact domains and for a power of x.
    pub fn condition(&mut self) -> Result<f64> {
        self.float_gcd()?;
        self.float_gcd.as_ref().map_or(Ok(0.0), |factor| factor.condition(self.bodies(), &self.options))
    }

    /// For doubles, the best monic factor found with this degree, its two cofactors, and its backward
    /// error, which may exceed the tolerance.
    pub fn factor_of_degree(&self, degree: usize) -> Result<([Poly; 3], f64)> {
        let [p, q] = self.bodies();
        let found = p.approximate_gcd(q, Some(degree), &self.options, &self.options.work())?;
        let [u, v] = found.cofactors();
        Ok((self.polys([found.factor(), u, v])?, found.backward_error()))
    }
}

impl fmt::Debug for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run")
            .field("pair", &self.pair)
            .field("steps", &self.step_count())
            .finish_non_exhaustive()
    }
}
