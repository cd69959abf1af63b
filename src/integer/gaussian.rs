//! A complex number whose parts are fractions.

use super::Ratio;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gaussian {
    pub re: Ratio,
    pub im: Ratio,
}

impl From<Ratio> for Gaussian {
    fn from(re: Ratio) -> Gaussian {
        Gaussian { re, im: Ratio::ZERO }
    }
}

impl Gaussian {
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// The size of the larger part.
    pub fn bits(&self) -> usize {
        self.re.bits().max(self.im.bits())
    }

    pub fn product_cost(&self, other: &Gaussian) -> usize {
        let with_both = |part: &Ratio| part.product_cost(&other.re) + part.product_cost(&other.im);
        with_both(&self.re) + with_both(&self.im)
    }

    pub fn conj(&self) -> Gaussian {
        Gaussian { re: self.re.clone(), im: -&self.im }
    }
}

impl Add for &Gaussian {
    type Output = Gaussian;

    fn add(self, other: &Gaussian) -> Gaussian {
        Gaussian { re: &self.re + &other.re, im: &self.im + &other.im }
    }
}

impl Sub for &Gaussian {
    type Output = Gaussian;

    fn sub(self, other: &Gaussian) -> Gaussian {
        Gaussian { re: &self.re - &other.re, im: &self.im - &other.im }
    }
}

impl Mul for &Gaussian {
    type Output = Gaussian;

    fn mul(self, other: &Gaussian) -> Gaussian {
        Gaussian {
            re: &(&self.re * &other.re) - &(&self.im * &other.im),
            im: &(&self.re * &other.im) + &(&self.im * &other.re),
        }
    }
}
