//! Bounds on the exponents of one parameter in a resultant.
//!
//! Every monomial of the resultant takes n coefficients of p and m of q, whose powers of x add up to m·n.
//! So any slope gives a bound, and the best one is found by trisection.

use crate::formal::poly::MPoly;

/// For each power of x that occurs, from the highest down, the extreme exponent of the parameter.
struct Outline(Vec<(f64, f64)>);

impl Outline {
    /// With a negative `sign`, of the negated exponents.
    fn new(poly: &MPoly, var: usize, sign: f64) -> Outline {
        let mut corners: Vec<(f64, f64)> = Vec::new();
        for (power, exponent) in poly.exponents(0).zip(poly.exponents(var)) {
            let (power, exponent) = (power as f64, sign * exponent as f64);
            match corners.last_mut() {
                Some(last) if last.0 == power => last.1 = last.1.max(exponent),
                _ => corners.push((power, exponent)),
            }
        }
        Outline(corners)
    }

    fn height(&self, slope: f64) -> f64 {
        self.0.iter().map(|(power, exponent)| exponent + slope * power).fold(f64::MIN, f64::max)
    }
}

/// The least bound on sign·exponent, among slopes that are not negative if `rising`.
fn bound(operands: [&MPoly; 2], var: usize, sign: f64, rising: bool) -> f64 {
    let [p, q] = operands.map(|poly| Outline::new(poly, var, sign));
    let (m, n) = (p.0[0].0, q.0[0].0);
    let at = |slope: f64| n * p.height(slope) + m * q.height(slope) - slope * m * n;
    let reach = p.0.iter().chain(&q.0).map(|corner| corner.1.abs()).fold(0.0, f64::max);
    let (mut low, mut high) = (if rising { 0.0 } else { -reach }, reach);
    while (high - low) * m * n > 0.25 && high - low > 1e-6 * reach {
        let third = (high - low) / 3.0;
        if at(low + third) < at(high - third) { high -= third } else { low += third }
    }
    // The slack covers the rounding of the terms, which are at most reach·m·n.
    (at(low).min(at(0.0)) + 1e-12 * reach * m * n).floor()
}

/// The lowest and the highest exponent.
pub fn of_resultant(operands: [&MPoly; 2], var: usize) -> (usize, usize) {
    let highest = bound(operands, var, 1.0, false) as usize;
    let lowest = -bound(operands, var, -1.0, false) as usize;
    (lowest.min(highest), highest)
}

/// The same for Bezout's coefficients too. A term of s times p weighs no more than the resultant, and with
/// a rising slope neither p nor a power of x weighs less than nothing.
pub fn of_bezout(operands: [&MPoly; 2], var: usize) -> (usize, usize) {
    (0, bound(operands, var, 1.0, true) as usize)
}
