//! Exact counts of roots, and the conditions for stability.

use super::body::Body;
use super::domain::Domain;
use super::options::Options;
use super::poly::Poly;
use super::roots::{check_nonzero, check_numbers, integers};
use crate::approx::Plane;
use crate::error::{Result, fail};
use crate::integer::Ratio;
use crate::roots::conditions;
use crate::roots::count::{self, Boundary, Interval, RootCounts};

fn boundary_of(plane: Plane) -> Result<Boundary> {
    match plane {
        Plane::S => Ok(Boundary::Axis),
        Plane::Z => Ok(Boundary::Circle),
        Plane::Any => fail!(Argument, "stability needs one plane: PGCD_PLANE_S or PGCD_PLANE_Z"),
    }
}

fn bound(text: Option<&str>, name: &str, options: &Options) -> Result<Option<Ratio>> {
    let Some(text) = text else { return Ok(None) };
    let value = Poly::parse(text, None, options).map_err(|error| error.at(format_args!("`{name}`")))?;
    if value.domain() != Domain::Rational || value.degree() > Some(0) {
        fail!(Argument, "`{name}` is no real number; for an infinite bound, give none");
    }
    value.number(0).map(Some)
}

impl Poly {
    /// The roots on each side of the imaginary axis for [`Plane::S`], or of the unit circle for [`Plane::Z`], and on it.
    /// The counts are exact, and doubles count at their exact values.
    ///
    /// ```
    /// # use pgcd::{Options, Plane, Poly};
    /// let p: Poly = "(s + 1)^2 (s^2 + 4)".parse()?;
    /// let counts = p.count_roots(Plane::S, &Options::new())?;
    /// assert_eq!([counts.stable, counts.boundary, counts.unstable], [2, 2, 0]);
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn count_roots(&self, plane: Plane, options: &Options) -> Result<RootCounts> {
        let (boundary, work) = (boundary_of(plane)?, options.work());
        check_numbers(self.body())?;
        check_nonzero(self.body())?;
        // A multiple root would defeat the discs, and lengthen the exact recursions.
        let factors = work.stage(0.0, 0.1, || self.exact_factors(self.body(), options, &work))?;
        let mut counts = RootCounts::default();
        for (index, (factor, multiplicity)) in factors.iter().enumerate() {
            let [from, to] = [index, index + 1].map(|done| 0.1 + 0.9 * done as f64 / factors.len() as f64);
            let (_, rows) = integers(factor, &work)?;
            let own = work.stage(from, to, || count::around(rows, boundary, &work))?;
            counts.add(*multiplicity, own);
        }
        Ok(counts)
    }

    /// The distinct real roots from `low` to `high`, both included. A bound is an exact number such as `-1/3` or
    /// `0.1`, or `None` for an infinite one.
    ///
    /// ```
    /// let p: pgcd::Poly = "x^3 - 2x".parse()?;
    /// assert_eq!(p.count_real_roots(Some("0"), None, &pgcd::Options::new())?, 2);
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn count_real_roots(
        &self,
        low: Option<&str>,
        high: Option<&str>,
        options: &Options,
    ) -> Result<usize> {
        let interval = Interval { low: bound(low, "low", options)?, high: bound(high, "high", options)? };
        if interval.high.is_some() && interval.low > interval.high {
            fail!(Argument, "`low` is above `high`");
        }
        let work = options.work();
        let (_, rows) = integers(self.body(), &work)?;
        check_nonzero(self.body())?;
        let real = work.stage(0.0, 0.1, || count::common_factor(rows, &work))?;
        count::real_roots(&real, &interval, &work)
    }

    /// Polynomials in the parameters that are all positive exactly when this one keeps its degree and is stable.
    /// Those that always hold are left out, so without parameters there are none if it is stable, and else just 0.
    ///
    /// ```
    /// use pgcd::{Options, Plane, Poly};
    ///
    /// let p = Poly::parse("s^3 + 3s^2 + 2s + k", Some("s"), &Options::new())?;
    /// let conditions = p.stability_conditions(Plane::S, &Options::new())?;
    /// assert_eq!(conditions.iter().map(Poly::to_string).collect::<Vec<_>>(), ["k", "-k + 6"]);
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn stability_conditions(&self, plane: Plane, options: &Options) -> Result<Vec<Poly>> {
        let Body::Formal(poly) = self.body() else {
            let is_stable = Some(self.count_roots(plane, options)?.stable) == self.degree();
            return Ok(if is_stable { Vec::new() } else { vec![Poly::from_integers(&[])?] });
        };
        let work = options.work();
        let row = match boundary_of(plane)? {
            Boundary::Axis => poly.row(0, &work)?,
            Boundary::Circle => conditions::cayley(&poly.row(0, &work)?, &work)?,
        };
        let mut distinct = Vec::new();
        for condition in conditions::left_of_axis(&row, &work)? {
            let condition = Poly::new(condition.into(), &self.0.names, &work)?;
            if !distinct.contains(&condition) {
                distinct.push(condition);
            }
        }
        Ok(distinct)
    }
}
