//! One lane in Montgomery's form, for any prime below 2^64 on any processor. Values are fully reduced.

#[cfg(target_arch = "x86_64")]
use super::limbs::Limbs;
use super::{Lanes, Moduli, Multiplier, Register, Shuffle, StepLanes, TERMS};

/// With `SPARE_BITS`, the prime is below 2^61, and eight products add up without a reduction.
#[derive(Clone, Copy)]
pub struct Portable<const SPARE_BITS: bool> {
    prime: u64,
    inverse: u64,
    #[cfg(target_arch = "x86_64")]
    limbs: Option<Limbs>,
}

#[inline(never)]
pub fn enter<const SPARE_BITS: bool, T>(moduli: &Moduli, task: impl FnOnce(Portable<SPARE_BITS>) -> T) -> T {
    task(Portable {
        prime: moduli.primes[0],
        inverse: moduli.inverses[0],
        #[cfg(target_arch = "x86_64")]
        limbs: Limbs::new(moduli),
    })
}

#[inline(always)]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

impl<const SPARE_BITS: bool> Portable<SPARE_BITS> {
    /// value / R, where `quotient` is the low word of value / prime.
    #[inline(always)]
    fn reduce(self, value: u128, quotient: u64) -> u64 {
        self.sub((value >> 64) as u64, (wide(quotient, self.prime) >> 64) as u64)
    }

    #[inline(always)]
    fn reduce_sum(self, sum: u128) -> u64 {
        self.reduce(sum, (sum as u64).wrapping_mul(self.inverse))
    }

    #[inline(always)]
    fn sum_of_three(self, [x, y, z]: [u64; 3], [a, b, c]: [Multiplier<u64>; 3]) -> u128 {
        self.plus_product(self.plus_product(wide(x, a.value), y, b.value), z, c.value)
    }

    /// Each reduction is finished beside the next sum, so that less work waits in the processor.
    #[inline(always)]
    fn mul3_words(self, row: &mut [u64], [y, z]: [&[u64]; 2], by: [Multiplier<u64>; 3]) {
        let (y, z) = (&y[..row.len()], &z[..row.len()]);
        let Some(last) = row.len().checked_sub(1) else { return };
        let mut sum = self.sum_of_three([row[0], y[0], z[0]], by);
        let mut quotient = (sum as u64).wrapping_mul(self.inverse);
        for index in 1..row.len() {
            row[index - 1] = self.reduce(sum, quotient);
            sum = self.sum_of_three([row[index], y[index], z[index]], by);
            quotient = (sum as u64).wrapping_mul(self.inverse);
        }
        row[last] = self.reduce(sum, quotient);
    }

    /// The high word stays below the prime.
    #[inline(always)]
    fn plus_product(self, sum: u128, x: u64, y: u64) -> u128 {
        if SPARE_BITS {
            return sum + wide(x, y);
        }
        let product = wide(x, y);
        let (low, carry) = (sum as u64).overflowing_add(product as u64);
        let high = self.add((sum >> 64) as u64, (product >> 64) as u64 + u64::from(carry));
        u128::from(high) << 64 | u128::from(low)
    }
}

impl Register<u64> for u64 {
    const LANES: usize = 1;

    #[inline(always)]
    fn load(words: &[u64]) -> u64 {
        words.first().copied().unwrap_or(0)
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        if let Some(word) = words.first_mut() {
            *word = self;
        }
    }

    #[inline(always)]
    fn splat(word: u64) -> u64 {
        word
    }
}

impl Shuffle for u64 {
    #[inline(always)]
    fn spread(_: usize, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn exchange(_: usize, a: u64, b: u64) -> (u64, u64) {
        (a, b)
    }
}

impl<const SPARE_BITS: bool> StepLanes for Portable<SPARE_BITS> {
    type Word = u64;
    type V = u64;
    const THREE_TERMS_FROM: usize = 4;

    #[inline(always)]
    fn neg(self, x: u64) -> u64 {
        self.sub(0, x)
    }

    #[inline(always)]
    fn mul3(self, x: [u64; 3], by: [Multiplier<u64>; 3]) -> u64 {
        self.reduce_sum(self.sum_of_three(x, by))
    }

    #[inline(always)]
    fn mul3_rows(self, row: &mut [u64], others: [&[u64]; 2], by: [Multiplier<u64>; 3]) {
        #[cfg(target_arch = "x86_64")]
        if let Some(limbs) = self.limbs.filter(|_| row.len() >= Limbs::shortest_row(SPARE_BITS)) {
            let done = limbs.mul3_rows(self, row, others, by);
            return self.mul3_words(&mut row[done..], others.map(|other| &other[done..]), by);
        }
        self.mul3_words(row, others, by);
    }

    #[inline(always)]
    fn multiplier(self, x: u64) -> Multiplier<u64> {
        Multiplier { value: x, quotient: x.wrapping_mul(self.inverse) }
    }

    #[inline(always)]
    fn mul(self, x: u64, by: Multiplier<u64>) -> u64 {
        self.reduce(wide(x, by.value), x.wrapping_mul(by.quotient))
    }

    #[inline(always)]
    fn mul2(self, x: u64, a: Multiplier<u64>, y: u64, b: Multiplier<u64>) -> u64 {
        self.reduce_sum(self.plus_product(wide(x, a.value), y, b.value))
    }

    #[inline(always)]
    fn zeros(self, x: u64) -> u8 {
        u8::from(x == 0)
    }
}

impl<const SPARE_BITS: bool> Lanes for Portable<SPARE_BITS> {
    #[inline(always)]
    fn lift(self, integer: u64) -> u64 {
        let negative = SPARE_BITS && (integer as i64) < 0;
        integer.wrapping_add(std::hint::select_unpredictable(negative, self.prime, 0))
    }

    #[inline(always)]
    fn dot(self, x: [u64; TERMS], by: &[Multiplier<u64>; TERMS]) -> u64 {
        let mut sum = 0;
        for term in 0..TERMS {
            sum = self.plus_product(sum, x[term], by[term].value);
        }
        self.reduce_sum(sum)
    }

    #[inline(always)]
    fn lower(self, x: u64) -> u64 {
        x
    }

    #[inline(always)]
    fn tighten(self, x: u64) -> u64 {
        x
    }

    #[inline(always)]
    fn add(self, x: u64, y: u64) -> u64 {
        self.sub(x, self.prime - y)
    }

    #[inline(always)]
    fn sub(self, x: u64, y: u64) -> u64 {
        let (difference, borrow) = x.overflowing_sub(y);
        std::hint::select_unpredictable(borrow, difference.wrapping_add(self.prime), difference)
    }
}
