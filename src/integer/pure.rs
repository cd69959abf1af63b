//! Big integers in pure Rust, from num-bigint.

use num_bigint::Sign;
use num_integer::Integer;
use std::borrow::Cow;

pub use num_bigint::BigInt as Big;

pub const NAME: &std::ffi::CStr = c"num-bigint";
/// Its products have no transforms, so their cost for a word keeps growing. No number reaches this.
pub const MOST_COST_PER_WORD: usize = 1 << 24;

/// num-bigint reads digits in quadratic time, so longer texts are halved first.
const DIRECT_DIGITS: usize = 4000;

pub fn from_limbs(negative: bool, limbs: &[u64]) -> Big {
    let halves = limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
    Big::new(if negative { Sign::Minus } else { Sign::Plus }, halves)
}

pub fn with_word<T>(value: i64, read: impl FnOnce(&Big) -> T) -> T {
    read(&Big::from(value))
}

pub fn limbs(a: &Big) -> Cow<'_, [u64]> {
    Cow::Owned(a.iter_u64_digits().collect())
}

pub fn from_decimal(digits: &[u8]) -> Big {
    if digits.len() <= DIRECT_DIGITS {
        return Big::parse_bytes(digits, 10).expect("the caller passes decimal digits");
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    from_decimal(high) * Big::from(10).pow(low.len() as u32) + from_decimal(low)
}

pub fn is_negative(a: &Big) -> bool {
    a.sign() == Sign::Minus
}

pub fn bits(a: &Big) -> usize {
    a.bits() as usize
}

pub fn trailing_zeros(a: &Big) -> usize {
    a.trailing_zeros().unwrap_or(0) as usize
}

pub fn div_rem(a: &Big, b: &Big) -> (Big, Big) {
    a.div_rem(b)
}

pub fn div_exact(a: &Big, b: &Big) -> Big {
    a / b
}

/// Lehmer's algorithm: num-bigint's own gcd takes a pass over the numbers for every bit or two.
pub fn gcd(a: &Big, b: &Big) -> Big {
    let (mut a, mut b) = (Big::from(a.magnitude().clone()), Big::from(b.magnitude().clone()));
    while b.bits() > 0 {
        let shift = a.bits().max(b.bits()).saturating_sub(62);
        let head = |n: &Big| (n >> shift).iter_u64_digits().next().unwrap_or(0) as i64;
        (a, b) = match shared_quotients(head(&a), head(&b)) {
            [_, 0, _, _] => {
                let remainder = &a % &b;
                (b, remainder)
            }
            [s, t, u, v] => (&a * s + &b * t, &a * u + &b * v),
        };
    }
    a
}

pub fn inverse_modulo(a: &Big, modulus: &Big) -> Option<Big> {
    a.modinv(modulus)
}

/// The matrix of the Euclidean steps on which all numbers with these leading bits agree.
fn shared_quotients(mut x: i64, mut y: i64) -> [i64; 4] {
    let [mut s, mut t, mut u, mut v] = [1, 0, 0, 1];
    while y + u != 0 && y + v != 0 {
        let quotient = (x + s) / (y + u);
        if quotient != (x + t) / (y + v) {
            break;
        }
        [s, t, u, v] = [u, v, s - quotient * u, t - quotient * v];
        (x, y) = (y, x - quotient * y);
    }
    [s, t, u, v]
}

/// The value of an expression on references, which num-bigint has evaluated already.
pub fn complete(expression: Big) -> Big {
    expression
}
