//! Prony's method: the terms of a sum from its values along a geometric progression. It parts terms that no
//! fold can, because their exponents differ by multiples of its length.
//!
//! Value i is Σ cⱼ·λⱼ^i, where the *node* λⱼ is a term's monomial at the progression's ratio. All numbers are residues.
//!
//! In several variables that is M. Ben-Or and P. Tiwari, "A deterministic algorithm for sparse multivariate
//! polynomial interpolation", 1988, doi:10.1145/62212.62241.

use crate::error::Result;
use crate::formal::poly::Random;
use crate::integer::power;
use crate::modular::ModPoly;
use crate::modular::word::{ENGINE_TWO_ADICITY, inverse_mod, mul_add_mod, mul_mod};
use crate::work::Work;

/// A random try splits a polynomial's roots at least every other time.
const TRIES_PER_ROOT: usize = 12;

pub fn dot(a: &[u64], b: impl IntoIterator<Item = u64>, prime: u64) -> u64 {
    a.iter().zip(b).fold(0, |sum, (&a, b)| mul_add_mod(a, b, sum, prime))
}

/// For each node, the weights of the first values that give its coefficient. `None` if two nodes are equal.
pub fn weights(nodes: &[u64], prime: u64, work: &Work) -> Result<Option<Vec<Vec<u64>>>> {
    work.reserve_words(nodes.len() * nodes.len())?;
    let mut vanishing = ModPoly::new(prime, vec![1]);
    let factor_for = |node: u64| ModPoly::new(prime, vec![(prime - node) % prime, 1]);
    for &node in nodes {
        vanishing = vanishing.mul(&factor_for(node), work)?;
    }
    let mut all = Vec::new();
    for &node in nodes {
        // Lagrange's polynomial, which is 1 at this node and 0 at the others.
        let others = vanishing.div_exact(&factor_for(node), work)?;
        let at_node = others.value_at(node, work);
        if at_node == 0 {
            return Ok(None);
        }
        let inverse = inverse_mod(at_node, prime);
        all.push(others.residues().iter().map(|&weight| mul_mod(weight, inverse, prime)).collect());
    }
    Ok(Some(all))
}

/// `None` unless there are fewer nodes than half the values.
pub fn nodes(values: &[u64], prime: u64, random: &mut Random, work: &Work) -> Result<Option<Vec<u64>>> {
    let recurrence = recurrence(values, prime, work)?;
    if 2 * (recurrence.len() - 1) >= values.len() {
        return Ok(None);
    }
    roots(recurrence, random, work)
}

/// The polynomial of the shortest linear recurrence, by Euclid's algorithm stopped half-way.
fn recurrence(values: &[u64], prime: u64, work: &Work) -> Result<ModPoly> {
    let mut top = vec![0; values.len()];
    top.push(1);
    let mut remainders = [top, values.iter().rev().copied().collect()].map(|row| ModPoly::new(prime, row));
    let mut cofactors = [vec![], vec![1]].map(|row| ModPoly::new(prime, row));
    while remainders[1].len() >= cofactors[1].len() {
        let [quotient, rest] = remainders[0].div_rem(&remainders[1], work)?;
        remainders[0] = rest;
        cofactors[0] = cofactors[0].sub(&quotient.mul(&cofactors[1], work)?, work)?;
        remainders.swap(0, 1);
        cofactors.swap(0, 1);
    }
    let [_, recurrence] = cofactors;
    Ok(recurrence)
}

/// By Cantor and Zassenhaus: about half of the roots are squares once they are shifted. `None` if it does not split.
fn roots(poly: ModPoly, random: &mut Random, work: &Work) -> Result<Option<Vec<u64>>> {
    let prime = poly.prime();
    let tries = TRIES_PER_ROOT * poly.len();
    let mut roots = Vec::new();
    let mut unsplit = vec![poly];
    for _ in 0..tries {
        let Some(factor) = unsplit.pop() else { return Ok(Some(roots)) };
        match *factor.residues() {
            [_] => {}
            [constant, leading] => roots.push(mul_mod(prime - constant, inverse_mod(leading, prime), prime)),
            _ => {
                let shifted = ModPoly::new(prime, vec![random.residue() % prime, 1]);
                let reduced =
                    |a: &ModPoly, b: &ModPoly| a.mul(b, work)?.div_rem(&factor, work).map(|[_, rest]| rest);
                let symbol = half_power(&shifted, reduced)?.sub(&factor.constant(1), work)?;
                let squares =
                    if symbol.len() == 0 { factor.constant(1) } else { factor.gcd(&symbol, work)? };
                unsplit.push(factor.div_exact(&squares, work)?);
                unsplit.extend((squares.len() > 1).then_some(squares));
            }
        }
    }
    Ok(None)
}

/// To the exponent (prime − 1)/2, which passes a `usize` on narrow machines.
fn half_power(base: &ModPoly, mul: impl Fn(&ModPoly, &ModPoly) -> Result<ModPoly> + Copy) -> Result<ModPoly> {
    let exponent = base.prime() / 2;
    let twos = ENGINE_TWO_ADICITY - 1;
    power(&power(base, (exponent >> twos) as usize, mul)?, 1 << twos, mul)
}
