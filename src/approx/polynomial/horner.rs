//! Horner's rule: the value of a polynomial at a point, and its composite deflation by a linear factor.

use crate::approx::arithmetic::complex::{Complex, modulus, reciprocal};
use crate::approx::arithmetic::lanes::{InLanes, Pack, Packed};
use crate::approx::arithmetic::number::{Number, Scalar};

/// Outside the unit circle all three are divided by z^degree, so that they stay in range.
pub struct Value {
    pub value: Complex,
    pub slope: Complex,
    /// The sum of the terms' sizes.
    pub size: f64,
}

impl Value {
    /// The relative change of the coefficients that makes the point a root.
    pub fn backward_error(&self) -> f64 {
        modulus(self.value) / self.size
    }
}

/// There the reversed polynomial is evaluated at the reciprocal.
pub fn is_outside(z: Complex) -> bool {
    z.norm_sqr() > 1.0
}

/// `sizes` has the size that each coefficient counts as having, or is empty if the size is not wanted.
pub fn evaluate<S: Scalar>(poly: &[S], sizes: &[f64], z: Complex) -> Value {
    Sums::<1>::new(poly, sizes, [z]).value(0)
}

/// The same at a point in each lane. One point alone has to wait for the result of each step.
pub struct Sums<const N: usize> {
    points: [Complex; N],
    /// The degree, if the polynomial was reversed.
    reversed_degree: Option<usize>,
    value: Packed<Complex, N>,
    slope: Packed<Complex, N>,
    size: Pack<N>,
}

impl<const N: usize> Sums<N> {
    /// All places are on one side of the unit circle.
    #[inline(always)]
    pub fn new<S: Scalar>(poly: &[S], sizes: &[f64], places: [Complex; N]) -> Sums<N> {
        let is_reversed = is_outside(places[0]);
        debug_assert!(places.iter().all(|&z| is_outside(z) == is_reversed));
        let points = if is_reversed { places.map(reciprocal) } else { places };
        let point = Packed::<Complex, N>::gather(|lane| points[lane]);
        let radius = Pack(points.map(modulus));
        let [mut value, mut slope] = [Packed::<Complex, N>::default(); 2];
        let mut size = Pack::ZERO;
        for step in 0..poly.len() {
            let power = if is_reversed { step } else { poly.len() - 1 - step };
            slope = slope * point + value;
            value = value * point + poly[power].complex().map(Pack::splat);
            size = size * radius + Pack::splat(sizes.get(power).copied().unwrap_or(0.0));
        }
        Sums { points, reversed_degree: is_reversed.then(|| poly.len() - 1), value, slope, size }
    }

    #[inline]
    pub fn value(&self, lane: usize) -> Value {
        let (point, value): (Complex, Complex) = (self.points[lane], self.value.lane(lane));
        let mut slope: Complex = self.slope.lane(lane);
        if let Some(degree) = self.reversed_degree {
            slope = (value * degree as f64 - slope * point) * point;
        }
        Value { value, slope, size: self.size.0[lane] }
    }
}

/// The quotient by x − root. It is found from both ends, so that the remainder falls on the largest term.
pub fn deflate(poly: &[Complex], root: Complex) -> Vec<Complex> {
    let slope = libm::log2(modulus(root).max(f64::MIN_POSITIVE));
    let height = |power: usize| libm::log2(modulus(poly[power])) + slope * power as f64;
    let largest = (0..poly.len()).max_by(|&a, &b| height(a).total_cmp(&height(b))).unwrap_or(0);
    let mut quotient = vec![Complex::ZERO; poly.len() - 1];
    let mut higher = Complex::ZERO;
    for power in (largest..quotient.len()).rev() {
        higher = poly[power + 1] + higher * root;
        quotient[power] = higher;
    }
    let mut lower = Complex::ZERO;
    for power in 0..largest {
        lower = (lower - poly[power]) * reciprocal(root);
        quotient[power] = lower;
    }
    quotient
}
