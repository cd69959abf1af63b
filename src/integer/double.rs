//! Exact conversions between fractions and doubles.

use super::{Int, Ratio};

/// The exponent of the last bit of the smallest double.
const LEAST_EXPONENT: i64 = -1074;

/// A finite double as an integer times a power of two.
fn decompose(value: f64) -> (i64, i64) {
    let (biased, fraction) =
        ((value.to_bits() >> 52 & 0x7ff) as i64, (value.to_bits() & ((1 << 52) - 1)) as i64);
    let mantissa = if biased == 0 { fraction } else { fraction | 1 << 52 };
    (if value < 0.0 { -mantissa } else { mantissa }, biased.max(1) - 1 + LEAST_EXPONENT)
}

/// floor(log2 |value|) of a finite nonzero double.
#[inline]
pub fn exponent(value: f64) -> i64 {
    let (mantissa, exponent) = decompose(value);
    exponent + 63 - i64::from(mantissa.unsigned_abs().leading_zeros())
}

/// value · 2^exponent, exact unless it overflows or underflows.
#[inline]
pub fn times_power_of_two(mut value: f64, exponent: i64) -> f64 {
    let mut left = exponent.clamp(-3000, 3000);
    loop {
        let step = left.clamp(-1000, 1000);
        value *= f64::from_bits(((1023 + step) as u64) << 52);
        left -= step;
        if left == 0 {
            return value;
        }
    }
}

impl Ratio {
    /// The exact value of a finite double.
    pub fn from_f64(value: f64) -> Ratio {
        let (mantissa, exponent) = decompose(value);
        let (num, shift) = (Int::from(mantissa), exponent.unsigned_abs() as usize);
        if exponent >= 0 { Ratio::from(&num << shift) } else { Ratio::new(num, &Int::ONE << shift) }
    }

    /// The nearest double, ties to even; `None` where that is infinite.
    pub fn to_f64(&self) -> Option<f64> {
        let size = self.num().bits() as i64 - self.den().bits() as i64;
        if self.is_zero() || size < LEAST_EXPONENT - 2 {
            return Some(0.0);
        }
        // Two or three bits more than a double keeps, and whether anything follows them.
        let unit = (size - 55).max(LEAST_EXPONENT - 2);
        let (num, shift) = (self.num().abs(), unit.unsigned_abs() as usize);
        let (quotient, rest) =
            if unit < 0 { (&num << shift).div_rem(self.den()) } else { num.div_rem(&(self.den() << shift)) };
        let extra = quotient.bits().saturating_sub(53).max(2);
        let quotient = quotient.to_i64().expect("at most 56 bits");
        let (kept, dropped, half) = (quotient >> extra, quotient & ((1 << extra) - 1), 1 << (extra - 1));
        let round_up = dropped > half || (dropped == half && (!rest.is_zero() || kept & 1 == 1));
        let value = times_power_of_two((kept + i64::from(round_up)) as f64, unit + extra as i64);
        value.is_finite().then_some(if self.is_negative() { -value } else { value })
    }
}
