//! The arithmetic on flat words, with numbers at the edges of their words, against the reference's fractions.

use crate::reference::{Field, Fraction, Gf, Q};
use crate::sizes::{LINE_COMPOSITION_UP_TO, ONE_LANE_DIVISOR_UP_TO, PLAIN_GCD_UP_TO, PLAIN_NARROW_GCD_UP_TO};
use crate::support::{around, assert_equals, in_x, integer, kernels, on_both_sides, random_row, residues};
use fastrand::Rng;
use pgcd::{Options, Poly};

const SIZES: [usize; 12] = [1, 16, 31, 32, 60, 61, 62, 63, 64, 127, 128, 300];

/// Half of them are a power of two of about this size, or next to one.
fn edgy(rng: &mut Rng, bits: usize) -> Fraction {
    if rng.bool() {
        return integer(rng, bits);
    }
    let power = Q.pow(&Q.int(2), bits.saturating_sub(rng.usize(..2)));
    (power + Q.int(rng.i64(-1..=1))) * Q.int(rng.i64(-1..=1))
}

fn edgy_row(rng: &mut Rng, degree: usize, bits: usize) -> Vec<Fraction> {
    random_row(Q, degree, || edgy(rng, bits))
}

fn pairs_of_sizes() -> impl Iterator<Item = (usize, usize)> {
    SIZES.into_iter().flat_map(|a| SIZES.map(|b| (a, b)))
}

#[test]
fn sums_with_any_factors_and_derivatives() {
    let mut rng = Rng::with_seed(110);
    for (bits, factor_bits) in pairs_of_sizes() {
        let [a, b] = [rng.usize(1..20), rng.usize(1..20)].map(|degree| {
            let denominator = Q.int(1) + Q.pow(&edgy(&mut rng, factor_bits / 2 + 1), 2);
            Q.scaled(&edgy_row(&mut rng, degree, bits), &Q.inverse(&denominator))
        });
        let [p, q] = [&a, &b].map(|row| Q.poly(row));
        for options in kernels() {
            assert_eq!(Q.row(&p.plus(&q, &options).unwrap()), Q.sum(&a, &b));
            assert_eq!(Q.row(&p.minus(&q, &options).unwrap()), Q.sum(&a, &Q.scaled(&b, &Q.int(-1))));
        }
        assert_eq!(Q.row(&p.derivative().unwrap()), Q.derivative(&a));
    }
}

#[test]
fn divisions_in_flat_words_or_in_big_integers() {
    let mut rng = Rng::with_seed(111);
    on_both_sides("flat division", pairs_of_sizes(), |(bits, divisor_bits)| {
        let [degree, more] = [rng.usize(1..6), rng.usize(..9)];
        let mut b = edgy_row(&mut rng, degree, divisor_bits);
        // A smooth leading coefficient often shares a factor with what it divides.
        if rng.bool() {
            b[degree] = Q.int([1, 2, -12, 360][rng.usize(..4)]);
        }
        let a = edgy_row(&mut rng, degree + more, bits);
        let [quotient, remainder] =
            Q.poly(&a).divide(&Q.poly(&b), &Options::new()).unwrap().map(|poly| Q.row(&poly));
        assert!(remainder.len() < b.len());
        assert_eq!(Q.sum(&Q.product(&quotient, &b), &remainder), a);
    });
}

fn value(row: &[Fraction], point: &Fraction) -> Fraction {
    row.iter().rev().fold(Q.int(0), |value, next| value * point + next)
}

#[test]
fn values_by_blocks() {
    let mut rng = Rng::with_seed(112);
    for (bits, point_bits) in
        SIZES.into_iter().flat_map(|bits| [1, 2, 5, 27, 28, 56, 57].map(|own| (bits, own)))
    {
        let degree = rng.usize(1..70);
        let row = edgy_row(&mut rng, degree, bits);
        let numerator = edgy(&mut rng, point_bits);
        for denominator in [Q.int(1), Q.pow(&Q.int(2), point_bits) - Q.int(1)] {
            let point = &numerator / denominator;
            let found = Q.poly(&row).evaluate(&Q.poly(std::slice::from_ref(&point)), &Options::new());
            assert_eq!(Q.constant(&found.unwrap()), value(&row, &point));
        }
    }
}

#[test]
fn compositions_with_a_line() {
    let mut rng = Rng::with_seed(113);
    let longest = (1 << 29) - 1;
    let lines = [[1, 1], [-1, 1], [3, 2], [-1000, 7], [longest, longest - 1], [2 * longest, 1]];
    let shapes = lines.into_iter().flat_map(|line| SIZES.map(|bits| (line, bits, 1 + bits % 23)));
    let in_blocks = around(LINE_COMPOSITION_UP_TO / 10).map(|degree| ([1000, 1], 40, degree));
    on_both_sides("composition with a line", shapes.chain(in_blocks), |([a, b], bits, degree)| {
        let row = edgy_row(&mut rng, degree, bits);
        for options in kernels() {
            let found = Q.row(&Q.poly(&row).substitute("x", &format!("{b}*x + ({a})"), &options).unwrap());
            // No error in a few coefficients vanishes at so long a point.
            let point = Q.pow(&Q.int(3), 50);
            assert_eq!(value(&found, &point), value(&row, &(Q.int(a) + Q.int(b) * &point)));
        }
    });
}

#[test]
fn a_number_for_one_of_several_variables() {
    let numbers = ["0", "1", "-1", "7", "-2/3", "2147483647", "-3037000499", "3037000500", "2^70"];
    let texts = [
        "(x - 2*y + z + 1)^2*(y - z)",
        "(x + y)*(y - 7)*z + 9223372036854775807*(y^2 + y + 1)",
        "x*y^63 + z",
    ];
    let cases = texts.into_iter().flat_map(|text| numbers.map(|number| (text, number)));
    on_both_sides("merged runs", cases, |(text, number)| {
        let (poly, options) = (in_x(text), Options::new());
        let expected = |name: &str| text.replace(name, &format!("({number})"));
        assert_equals(&poly.evaluate(&in_x(number), &options).unwrap(), &expected("x"));
        for name in ["y", "z"].into_iter().filter(|_| !text.contains("^63") && number != "2^70") {
            assert_equals(&poly.substitute(name, number, &options).unwrap(), &expected(name));
        }
    });
}

#[test]
fn derivatives_modulo_primes_of_every_size() {
    let mut rng = Rng::with_seed(114);
    for prime in [3, 3329, (1 << 31) - 1, (1 << 32) - 5, (1 << 61) - 1, (1 << 63) - 25, u64::MAX - 58] {
        let field = Gf(prime);
        for row in [residues(&mut rng, field, 7), residues(&mut rng, field, 9000), vec![prime - 1; 9000]] {
            assert_eq!(field.row(&field.poly(&row).derivative().unwrap()), field.derivative(&row));
        }
    }
}

/// The largest residues give the largest sums, on both sides of the primes whose sums fit one word.
#[test]
fn sums_of_products_of_the_largest_residues() {
    for field in [3, (1 << 27) - 39, (1 << 27) + 29, (1 << 32) - 5, u64::MAX - 58].map(Gf) {
        let largest = |len: usize| vec![field.0 - 1; len];
        for (len, divisor_len) in [(3, 2), (17, 12), (100, 3), (900, ONE_LANE_DIVISOR_UP_TO)] {
            let (a, b) = (largest(len), largest(divisor_len));
            let product = field.product(&a, &b);
            for options in kernels() {
                let [p, q] = [&a, &b].map(|row| field.poly(row));
                assert_eq!(field.row(&p.times(&q, &options).unwrap()), product);
                let both = field.poly(&product).divide(&q, &options).unwrap();
                assert_eq!(both.map(|poly| field.row(&poly)), [a.clone(), vec![]]);
                // At −1 the terms cancel in pairs.
                let value = p.evaluate(&field.poly(&largest(1)), &options).unwrap();
                assert_eq!(field.row(&value), largest(len % 2));
            }
        }
    }
}

#[test]
fn tiny_gcds_on_plain_residues_or_in_lanes() {
    let mut rng = Rng::with_seed(116);
    let lens = (1..=PLAIN_NARROW_GCD_UP_TO + 1).chain(around(PLAIN_GCD_UP_TO));
    let lens = lens.flat_map(|len| (0..len).map(move |shared| (len, shared)));
    let cases = lens.flat_map(|lens| {
        [3, 3329, (1 << 27) - 39, (1 << 61) - 1, u64::MAX - 58].map(|prime| (lens, Gf(prime)))
    });
    on_both_sides("gcd on plain residues", cases, |((len, shared), field)| {
        for _ in 0..20 {
            let degrees = [shared, len - 1 - shared, rng.usize(..len - shared)];
            let [common, u, v] = degrees.map(|degree| residues(&mut rng, field, degree));
            let [p, q] = [u, v].map(|own| field.product(&common, &own));
            for [a, b] in [[&p, &q], [&q, &p]] {
                assert_eq!(
                    field.row(&field.poly(a).gcd(&field.poly(b), &Options::new()).unwrap()),
                    field.euclid(a, b)
                );
            }
        }
    });
}

#[test]
fn a_plain_text_reads_as_it_does_in_brackets() {
    let mut rng = Rng::with_seed(115);
    let pieces =
        ["x", "x", "s", "e*", "I", "2", "0", "999999999999999999", "+", "+", "-", " ", "*", "^", "."];
    let mut read = 0;
    for _ in 0..40_000 {
        let text: String = (0..rng.usize(1..8)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let variable = [None, Some("x"), Some("I")][rng.usize(..3)];
        let outcome = |text: &str| {
            let poly = Poly::parse(text, variable, &Options::new()).ok()?;
            Some((poly.to_string(), poly.variable().to_owned(), poly.domain()))
        };
        let plain = outcome(&text);
        read += usize::from(plain.is_some());
        assert_eq!(plain, outcome(&format!("({text})")), "{text:?} in {variable:?}");
    }
    assert!(read > 4000, "{read}");
}
