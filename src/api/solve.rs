//! The equation s·p + t·q = c.

use super::body::Body;
use super::names::Names;
use super::options::Options;
use super::poly::Poly;
use crate::error::{ErrorKind, Result, fail};
use crate::work::Work;

fn no_solution<T>(gcd: &Body) -> Result<T> {
    match gcd.len() {
        0 => fail!(NoSolution, "there is no solution: p and q are 0, and c is not"),
        len => fail!(
            NoSolution,
            "there is no solution: the gcd of p and q, of degree {}, does not divide c",
            len - 1
        ),
    }
}

fn over(dividend: &Body, divisor: &Body, work: &Work) -> Result<Body> {
    let Some(quotient) = dividend.quotient(divisor, work)? else {
        fail!(
            Domain,
            "this solution has parameters in its denominators; multiply c by the r of pgcd_bezout_cleared, and by a power of the leading coefficient of q if that is not enough"
        );
    };
    Ok(quotient)
}

/// For coprime u and v.
fn solve_coprime([u, v, c]: [&Body; 3], work: &Work) -> Result<[Body; 2]> {
    if v.len() == 0 {
        u.check_leading_is_regular(work)?;
        return Ok([over(c, u, work)?, v.clone()]);
    }
    v.check_leading_is_regular(work)?;
    let [inverse, _, r] = work.stage(0.0, 0.6, || u.bezout(v, work))?;
    let product = inverse.mul(c, work)?;
    if !matches!(v, Body::Formal(_)) {
        // Among numbers r is 1, and every remainder exists.
        let [_, s] = product.div_rem(v, work)?;
        return completed(s, [u, v, c], work);
    }
    let factor = product.clearing_factor(v, work)?;
    let [_, remainder] = product.mul(&factor, work)?.div_rem(v, work)?;
    completed(over(&remainder, &r.mul(&factor, work)?, work)?, [u, v, c], work)
}

/// s with its t.
fn completed(s: Body, [u, v, c]: [&Body; 3], work: &Work) -> Result<[Body; 2]> {
    let t = over(&c.sub(&s.mul(u, work)?, work)?, v, work)?;
    Ok([s, t])
}

fn solve_exact([p, q, c]: [&Body; 3], work: &Work) -> Result<[Body; 2]> {
    let (gcd, [u, v]) = work.stage(0.0, 0.2, || Options::new().cancel(p, q, work))?;
    if gcd.len() == 0 {
        return if c.len() == 0 { Ok([c.clone(), c.clone()]) } else { no_solution(&gcd) };
    }
    let Some(c) = c.quotient(&gcd, work)? else { return no_solution(&gcd) };
    work.stage(0.2, 1.0, || solve_coprime([&u, &v, &c], work))
}

/// The exact c/gcd, if c is within the tolerance of a multiple of the gcd.
fn approximate_quotient(c: &Body, gcd: &Body, options: &Options, work: &Work) -> Result<Body> {
    if gcd.len() <= 1 || c.len() == 0 {
        return c.to_exact(work);
    }
    let fit = match c.approximate_gcd(gcd, Some(gcd.len() - 1), options, work) {
        // Then c has too low a degree, or lacks a root at 0.
        Err(error) if error.kind() == ErrorKind::Argument => None,
        found => Some(found?),
    };
    let Some(fit) = fit.filter(|fit| fit.backward_error() <= options.tolerance().limit()) else {
        return no_solution(gcd);
    };
    let [quotient, constant] = fit.cofactors();
    quotient.to_exact(work)?.div_exact(&constant.to_exact(work)?, work)
}

impl Poly {
    /// s and t with s·p + t·q = c and deg s < deg q − deg gcd; if q is 0, t is. It is an error of its own
    /// if the gcd does not divide c. For doubles, the approximate gcd is cancelled, and the exact solution
    /// of what is left is rounded.
    ///
    /// ```
    /// # use pgcd::{Options, Poly};
    /// let (p, q): (Poly, Poly) = ("x + 1".parse()?, "x - 1".parse()?);
    /// let [s, t] = Poly::solve(&p, &q, &"2x".parse()?, &Options::new())?;
    /// assert_eq!(format!("{s}, {t}"), "1, 1");
    /// # Ok::<(), pgcd::Error>(())
    /// ```
    pub fn solve(p: &Poly, q: &Poly, c: &Poly, options: &Options) -> Result<[Poly; 2]> {
        let work = options.work();
        let names = Names::join(&[p, q, c], options)?;
        let [p, q, c] = names.adopt_all([p, q, c], &work)?;
        let [p, q, c] = [p.body(), q.body(), c.body()];
        if !p.is_rounded() {
            return Poly::all(solve_exact([p, q, c], &work)?, &names, &work);
        }
        let common = work.stage(0.0, 0.0, || p.approximate_gcd(q, None, options, &work))?;
        let [u, v] = common.cofactors();
        let reduced = work.stage(0.0, 0.0, || approximate_quotient(c, &common.factor(), options, &work))?;
        let [s, t] = solve_exact([&u.to_exact(&work)?, &v.to_exact(&work)?, &reduced], &work)?;
        Poly::all([s.rounded_like(p, &work)?, t.rounded_like(p, &work)?], &names, &work)
    }
}
