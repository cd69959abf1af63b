//! s·a + t·b for many a and b in two's complement, without an allocation for each.

use super::{Int, signed};

pub struct WeightedSum {
    /// The factors, if both have at most [`signed::FACTOR_BITS`].
    short: Option<[i64; 2]>,
    long: [Vec<u64>; 2],
    /// For both products and their sum, in equal parts.
    room: Vec<u64>,
}

impl WeightedSum {
    /// For these factors, of numbers of at most these sizes.
    #[inline]
    pub fn new(factors: [&Int; 2], bits: [usize; 2]) -> WeightedSum {
        let short = signed::short_factors(factors);
        let long = if short.is_some() { Default::default() } else { factors.map(signed::from_int) };
        let most_bits = bits[0].max(bits[1]) + factors[0].bits().max(factors[1].bits());
        WeightedSum { short, long, room: super::words::zeros(3 * (most_bits / 64 + 3)) }
    }

    /// It may have words that only repeat its sign. A zero costs nothing.
    #[inline(always)]
    pub fn of(&mut self, numbers: [&[u64]; 2]) -> &[u64] {
        if let Some(factors) = self.short {
            let len = signed::combine::<false>(&mut self.room, numbers, factors);
            return &self.room[..len];
        }
        let part = self.room.len() / 3;
        let (sum, products) = self.room.split_at_mut(part);
        let (left, right) = products.split_at_mut(part);
        let terms = [times(left, numbers[0], &self.long[0]), times(right, numbers[1], &self.long[1])];
        let len = signed::combine::<true>(sum, terms, [1, 1]);
        &sum[..len]
    }
}

#[inline]
fn times<'a>(room: &'a mut [u64], number: &[u64], factor: &[u64]) -> &'a [u64] {
    if number == [0] {
        return &[0];
    }
    let len = signed::multiply(room, number, factor);
    &room[..len]
}
