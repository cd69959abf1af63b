//! What is linear in Z[x]: sums of multiples, and the derivative.

use super::zpoly::ZPoly;
use crate::error::Result;
use crate::integer::{Int, Ints, signed, words};
use crate::work::{Work, vectorized, vectorized_from};

impl ZPoly {
    #[inline(always)]
    pub fn derivative(&self, work: &Work) -> Result<ZPoly> {
        work.reserve_words(3 * (self.words() + self.len()))?;
        work.tick(2 * self.words())?;
        let power_bits = self.len().max(1).ilog2() as usize + 1;
        let ints = match self.ints().as_words().filter(|_| self.bits() + power_bits < 64) {
            Some([_, higher @ ..]) => {
                let products =
                    higher.iter().enumerate().map(|(index, word)| word.wrapping_mul(index as u64 + 1));
                vectorized_from!(work, higher.len(), Ints::collect(higher.len(), products))
            }
            _ => long_derivative(self.ints(), work),
        };
        Ok(ints.into())
    }

    /// The sum of two polynomials, each times its factor.
    #[inline(always)]
    pub fn combination([p, q]: [&ZPoly; 2], [s, t]: [&Int; 2], work: &Work) -> Result<ZPoly> {
        let (a, b, s, t) = if p.len() >= q.len() { (p, q, s, t) } else { (q, p, t, s) };
        work.reserve_words(3 * (a.ints().bytes() + b.ints().bytes()) / 8)?;
        work.tick(2 * (a.words() + b.words()))?;
        if let (Some(long), Some(short)) = (a.ints().as_words(), b.ints().as_words())
            && let (Some(s), Some(t)) = (s.to_i64(), t.to_i64())
            && a.bits().max(b.bits()) + 1 < (s.unsigned_abs() | t.unsigned_abs()).leading_zeros() as usize
        {
            let sums = vectorized_from!(work, long.len(), word_sums(long, short, [s as u64, t as u64]));
            return Ok(sums.into());
        }
        long_combination([a, b], [s, t], work).map(ZPoly::from)
    }
}

#[inline(always)]
fn word_sums(long: &[u64], short: &[u64], [s, t]: [u64; 2]) -> Ints {
    let shared = long.iter().zip(short).map(move |(a, b)| a.wrapping_mul(s).wrapping_add(b.wrapping_mul(t)));
    if long.len() == short.len() {
        return Ints::collect(long.len(), shared);
    }
    let mut sums = words::collect(long.len(), shared);
    sums.extend(long[short.len()..].iter().map(move |a| a.wrapping_mul(s)));
    Ints::from_words(sums)
}

#[inline(never)]
fn long_derivative(ints: &Ints, work: &Work) -> Ints {
    let (len, room) = (ints.len().saturating_sub(1), ints.word_count() + ints.len());
    vectorized!(work, {
        Ints::from_fn(
            len,
            room,
            #[inline(always)]
            |index, product| signed::multiple(product, ints.at(index + 1), index as i64 + 1),
        )
    })
}

/// For the longer polynomial first.
#[inline(never)]
fn long_combination(polys: [&ZPoly; 2], factors: [&Int; 2], work: &Work) -> Result<Ints> {
    let [long, short] = polys.map(ZPoly::ints);
    Ints::weighted_sums(
        [long, short],
        long.len(),
        #[inline(always)]
        |power| [long.at(power), short.at_or_zero(power)],
        factors,
        work,
    )
}
