//! s·a + t·b for many a and b in two's complement, without an allocation for each.

use super::{Int, Ints, product_cost, signed, words};
use crate::error::Result;
use crate::work::{Work, vectorized};

impl Ints {
    /// `len` sums. `pair` gives the numbers for an index: each one of the operands' once, and otherwise zero.
    #[inline(always)]
    pub fn weighted_sums<'a>(
        [a, b]: [&Ints; 2],
        len: usize,
        pair: impl Fn(usize) -> [&'a [u64]; 2],
        factors: [&Int; 2],
        work: &Work,
    ) -> Result<Ints> {
        let bits = a.bits().max(b.bits());
        let unpaired = 2 * len - a.len() - b.len();
        let room = (len * (bits / 64 + 2)).min(a.word_count() + b.word_count() + unpaired);
        let sums = match signed::short_factors(factors) {
            Some(units @ [1 | -1, 1 | -1]) => {
                vectorized!(work, with_short_factors::<true>(len, room, pair, units))
            }
            Some(short) => vectorized!(work, with_short_factors::<false>(len, room, pair, short)),
            None => with_long_factors(len, bits, &pair, factors, work)?,
        };
        sums.check_size(work).map(|()| sums)
    }
}

#[inline(always)]
fn with_short_factors<'a, const ARE_UNITS: bool>(
    len: usize,
    room: usize,
    pair: impl Fn(usize) -> [&'a [u64]; 2],
    factors: [i64; 2],
) -> Ints {
    Ints::from_fn(
        len,
        room,
        #[inline(always)]
        |index, sum| signed::combine::<ARE_UNITS>(sum, pair(index), factors),
    )
}

/// For numbers of at most so many bits. A zero costs nothing.
fn with_long_factors<'a>(
    len: usize,
    bits: usize,
    pair: &dyn Fn(usize) -> [&'a [u64]; 2],
    [s, t]: [&Int; 2],
    work: &Work,
) -> Result<Ints> {
    let factors = [s, t].map(signed::from_int);
    let width = (bits + s.bits().max(t.bits())) / 64 + 3;
    let mut room = words::zeros(3 * width);
    let (sum, products) = room.split_at_mut(width);
    let (left, right) = products.split_at_mut(width);
    let cost = |number: &[u64], factor: &Int| match number {
        [0] => 1,
        _ => product_cost(64 * number.len() - 1, factor.bits()),
    };
    let mut sums = Ints::with_room(len, 2 * len);
    for [a, b] in (0..len).map(pair) {
        work.tick(cost(a, s) + cost(b, t))?;
        let terms = [times(left, a, &factors[0]), times(right, b, &factors[1])];
        let used = signed::combine::<true>(sum, terms, [1, 1]);
        sums.push(&sum[..used]);
        sums.check_size(work)?;
    }
    Ok(sums)
}

#[inline]
fn times<'a>(room: &'a mut [u64], number: &[u64], factor: &[u64]) -> &'a [u64] {
    if number == [0] {
        return &[0];
    }
    let len = signed::multiply(room, number, factor);
    &room[..len]
}
