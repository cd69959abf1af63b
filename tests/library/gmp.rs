//! Our builds skip GMP's own tests, so what we use of it is checked against num-bigint here.

use fastrand::Rng;
use num_bigint::{BigInt, Sign};
use num_integer::Integer as _;
use rug::Integer;
use rug::integer::Order;

/// In words. They grow by a third, so that each of GMP's methods is met, from the schoolbook's to the FFT.
fn sizes(largest: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(1), |size| Some(size + size / 3 + 1)).take_while(move |&size| size <= largest)
}

/// With long runs of equal bits, which make carries travel.
fn number(rng: &mut Rng, words: usize) -> Integer {
    let word = |_| [0, u64::MAX, rng.u64(..), rng.u64(..)][rng.usize(..4)];
    let digits: Vec<u64> = (1..words).map(word).chain([u64::MAX / 3]).collect();
    Integer::from_digits(&digits, Order::Lsf)
}

fn reference(value: &Integer) -> BigInt {
    let sign = if value.is_negative() { Sign::Minus } else { Sign::Plus };
    BigInt::new(sign, value.to_digits(Order::Lsf))
}

#[test]
fn products_and_quotients_of_every_size() {
    let mut rng = Rng::with_seed(90);
    for size in sizes(20_000) {
        for shorter in [size, size * 2 / 3 + 1, size / 3 + 1] {
            let [a, b, rest] = [size, shorter, shorter].map(|words| number(&mut rng, words));
            let product = Integer::from(&a * &b);
            assert!(reference(&product) == reference(&a) * reference(&b), "{size} by {shorter}");
            assert!(Integer::from(product.div_exact_ref(&b)) == a, "{size} by {shorter}");
            let rest = rest >> 1_u32;
            let (quotient, remainder) = (product + &rest).div_rem(b);
            assert!(quotient == a && remainder == rest, "{size} by {shorter}");
        }
        let a = number(&mut rng, size);
        assert!(reference(&Integer::from(&a * &a)) == reference(&a).pow(2), "the square of {size}");
    }
}

#[test]
fn gcds_and_decimal_texts_of_every_size() {
    let mut rng = Rng::with_seed(91);
    for size in sizes(4000) {
        let common = number(&mut rng, size / 4 + 1);
        let [a, b] = [(); 2].map(|()| number(&mut rng, size) * &common);
        let gcd = reference(&Integer::from(a.gcd_ref(&b)));
        // A common divisor that is also a combination of both is the gcd.
        let (_, s, t) = a.clone().extended_gcd(b.clone(), Integer::new());
        assert!(reference(&s) * reference(&a) + reference(&t) * reference(&b) == gcd, "{size}");
        assert!([&a, &b].iter().all(|value| reference(value).is_multiple_of(&gcd)), "{size}");
        let text = reference(&a).to_string();
        assert!(a.to_string() == text && text.parse::<Integer>().unwrap() == a, "{size}");
    }
}
