//! The weights of a sum of geometric sequences with known ratios.

use super::word::{inverse_mod, mul_add_mod, mul_mod};
use crate::error::Result;
use crate::work::Work;

/// The wᵢ with Σ wᵢ·ratios[i]^(j+1) = sums[j], if there are any. One sum more than ratios is read, as the check.
pub fn weights(ratios: &[u64], sums: &[u64], prime: u64, work: &Work) -> Result<Option<Vec<u64>>> {
    // The monic polynomial with the ratios as roots, highest power first.
    let mut master = vec![1];
    for &ratio in ratios {
        master.push(0);
        for index in (1..master.len()).rev() {
            master[index] = mul_add_mod(master[index - 1], prime - ratio, master[index], prime);
        }
        work.tick(8 * master.len())?;
    }
    let terms = master.iter().rev().zip(sums);
    if terms.fold(0, |total, (&factor, &sum)| mul_add_mod(factor, sum, total, prime)) != 0 {
        return Ok(None);
    }
    // Without one root it annihilates all other sequences.
    let weight = |&ratio: &u64| {
        let (mut factor, mut total, mut at_ratio) = (0, 0, 0);
        for (&coefficient, &sum) in master.iter().zip(sums[..ratios.len()].iter().rev()) {
            factor = mul_add_mod(factor, ratio, coefficient, prime);
            total = mul_add_mod(factor, sum, total, prime);
            at_ratio = mul_add_mod(at_ratio, ratio, factor, prime);
        }
        work.tick(24 * master.len())?;
        let divisor = mul_mod(at_ratio, ratio, prime);
        Ok((divisor != 0).then(|| mul_mod(total, inverse_mod(divisor, prime), prime)))
    };
    ratios.iter().map(weight).collect()
}
