//! Single residues modulo an odd prime below 2^63, without a division.
//!
//! A *factor* is a residue times 2^64. A residue times a factor is a residue, and two factors give a factor.
//!
//! P. L. Montgomery, "Modular multiplication without trial division", 1985,
//! doi:10.1090/S0025-5718-1985-0777282-X.

use super::{inverse_mod, inverse_of_odd, mul_mod};

#[derive(Clone, Copy)]
pub struct Montgomery {
    prime: u64,
    inverse: u64,
    one: u64,
    /// The factor of 2^64.
    radix: u64,
}

/// value/2^64 as a residue, for a value below 2^64·prime. `inverse` is 1/prime modulo 2^64.
#[inline(always)]
pub fn reduce(value: u128, prime: u64, inverse: u64) -> u64 {
    debug_assert!(value >> 64 < u128::from(prime));
    let multiple = u128::from((value as u64).wrapping_mul(inverse)) * u128::from(prime);
    let difference = ((value >> 64) as u64).wrapping_sub((multiple >> 64) as u64);
    difference.min(difference.wrapping_add(prime))
}

impl Montgomery {
    pub fn new(prime: u64) -> Montgomery {
        debug_assert!(prime % 2 == 1 && prime >> 63 == 0);
        let one = prime.wrapping_neg() % prime;
        Montgomery { prime, inverse: inverse_of_odd(prime), one, radix: mul_mod(one, one, prime) }
    }

    #[inline(always)]
    pub fn prime(self) -> u64 {
        self.prime
    }

    /// As a factor.
    pub fn one(self) -> u64 {
        self.one
    }

    #[inline(always)]
    pub fn factor(self, residue: u64) -> u64 {
        self.mul(residue, self.radix)
    }

    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline(always)]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    /// `word` need not be reduced.
    #[inline(always)]
    pub fn mul(self, word: u64, factor: u64) -> u64 {
        reduce(u128::from(word) * u128::from(factor), self.prime, self.inverse)
    }

    pub fn pow(self, factor: u64, exponent: u64) -> u64 {
        let (mut power, mut square) = (self.one, factor);
        for bit in 0..64 - exponent.leading_zeros() {
            if exponent >> bit & 1 == 1 {
                power = self.mul(power, square);
            }
            square = self.mul(square, square);
        }
        power
    }

    /// From the 0th on.
    pub fn powers(self, factor: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(self.one), move |&power| Some(self.mul(power, factor)))
    }

    /// The inverse of each residue as a factor, for one inversion; `None` if one of them is zero.
    pub fn inverses(self, residues: &[u64]) -> Option<Vec<u64>> {
        let mut product = self.one;
        let mut inverses = Vec::with_capacity(residues.len());
        for &residue in residues {
            inverses.push(product);
            product = self.mul(product, residue);
        }
        let mut rest = self.factor(inverse_mod(product, self.prime));
        for (inverse, &residue) in inverses.iter_mut().zip(residues).rev() {
            *inverse = self.mul(rest, *inverse);
            rest = self.mul(rest, residue);
        }
        (product != 0).then_some(inverses)
    }

    /// A factor of order 2^twos, which divides prime − 1. `twos` is positive.
    pub fn root_of_unity(self, twos: u32) -> u64 {
        let mut roots = (2..).map(|base| self.pow(self.factor(base), (self.prime - 1) >> twos));
        roots.find(|&root| self.pow(root, 1 << (twos - 1)) != self.one).expect("half of all bases give one")
    }
}
