//! Results over Z on both sides of each crossover. Those of doubles and parameters are beside their checks.

use crate::reference::{Field, Fraction, Gf, Q};
use crate::sizes::*;
use crate::support::*;
use fastrand::Rng;
use pgcd::{Options, Poly};

fn check_integral(degrees: [usize; 3], bits: usize) {
    let mut rng = Rng::with_seed(bits as u64);
    let [p, q, common] = planted(Q, degrees, |degree| integers(&mut rng, degree, bits));
    assert_gcd(Q, &p, &q, &common);
    let [u, _] = run(&Q.poly(&p), &Q.poly(&q)).cofactors().unwrap();
    assert!(Q.product(&Q.row(&u), &Q.monic(&common)) == p, "{degrees:?}, {bits} bits");
}

#[test]
fn lanes_across_primes_or_along_coefficients() {
    let (mut rng, field) = (Rng::with_seed(73), Gf((1 << 61) - 1));
    on_both_sides("one prime at a time", [10, 9], |short| check_integral([ACROSS_UP_TO - short, 9, 8], 700));
    let mut check_resultant = |degrees: [usize; 2]| {
        let [p, q] = degrees.map(|degree| Q.poly(&integers(&mut rng, degree, 2)));
        let [a, b] = [&p, &q].map(|poly| poly.as_mod(field.0).unwrap());
        for options in kernels() {
            let lifted = p.resultant(&q, &options).unwrap().as_mod(field.0).unwrap();
            assert_eq!(field.row(&lifted), field.row(&a.resultant(&b, &options).unwrap()));
        }
    };
    on_both_sides("one prime at a time", [0, 1], |short| check_resultant([ACROSS_UP_TO - short; 2]));
    on_both_sides("one prime at a time", [0, 1], |short| {
        check_resultant([ACROSS_REMAINDER_UP_TO - short, 9])
    });
}

#[test]
fn lifting_by_horner_s_rule_or_by_halves() {
    let primes = around(HORNER_DIGITS).chain(around(2 * HORNER_DIGITS)).chain([HORNER_DIGITS / 4]);
    on_both_sides("lift by halves", primes, |primes| check_integral([13, 12, 12], 50 * primes));
}

#[test]
fn division_in_words_or_by_primes() {
    let root = NARROW_PRODUCTS.isqrt();
    on_both_sides("division in words", around(root).chain([8 * root]), |degree| {
        check_integral([degree; 3], 16)
    });
    let cases = around(NARROW_LEN).flat_map(|degree| [(degree, 16), (degree, 61), (degree, 63)]);
    on_both_sides("division in words", cases, |(degree, bits)| check_integral([degree, 200, 7], bits));
}

#[test]
fn a_quotient_may_be_far_larger_than_its_dividend() {
    let big = "(1180591620717411303424*x + 1)";
    let [p, q] = ["(x^5 - 1)^9", "(x - 1)^9"].map(|factor| parse(&format!("{big}*{factor}")));
    let [u, _] = run(&p, &q).cofactors().unwrap();
    assert_equals(&u, "1180591620717411303424*(x^4 + x^3 + x^2 + x + 1)^9");
}

#[test]
fn products_by_terms_by_packing_or_by_primes() {
    let mut rng = Rng::with_seed(74);
    for method in ["schoolbook product", "packed product", "product by primes"] {
        let shapes = [(1, 70), (11, 70), (20, 700), (40, 300), (400, 20)];
        on_both_sides(method, shapes, |(degree, bits)| {
            let [a, b] = [degree, degree + 20].map(|degree| integers(&mut rng, degree, bits));
            assert_eq!(Q.row(&(&Q.poly(&a) * &Q.poly(&b)).unwrap()), Q.product(&a, &b));
        });
    }
}

#[test]
fn a_fraction_in_one_variable_dense_or_sparse() {
    on_both_sides("cancelled in one variable", [1, 3 * UNIVARIATE_FROM_ONE_IN], |gap| {
        let text = format!("(x^{gap} + 2)*(x^{gap} + 3)/(x^{} - 4)", 2 * gap);
        let [num, den] = Poly::parse_fraction(&text, None, &Options::new()).unwrap();
        assert_equals(&num, &format!("x^{gap} + 3"));
        assert_equals(&den, &format!("x^{gap} - 2"));
    });
}

#[test]
fn a_product_in_a_text_by_terms_or_in_one_variable() {
    let mut rng = Rng::with_seed(74);
    on_both_sides("product in one variable", (1..12).chain(around(KRONECKER_FROM)).chain([300]), |degree| {
        let [a, mut b] = [degree, degree + 20].map(|degree| integers(&mut rng, degree, 70));
        // Without a gap, its monomials would fall in equal steps.
        b[9] = Q.int(0);
        let (product, [a, b]) = (Q.product(&a, &b), [a, b].map(|row| Q.poly(&row)));
        assert_eq!(Q.row(&a.lcm(&b, &Options::new()).unwrap()), Q.monic(&product));
        assert_eq!(Q.row(&parse(&format!("({a})*({b}) + y - y"))), product);
    });
}

#[test]
fn long_division_alone_or_in_a_race() {
    let mut rng = Rng::with_seed(78);
    on_both_sides("race", around(SCHOOLBOOK_DIVISION_UP_TO), |degree| {
        let [quotient, divisor, rest] =
            [degree, degree, degree - 1].map(|degree| integers(&mut rng, degree, 9));
        let divisor = [&divisor[..degree], &[Q.int(1)]].concat();
        let dividend = Q.poly(&Q.sum(&Q.product(&quotient, &divisor), &rest));
        let found = dividend.divide(&Q.poly(&divisor), &Options::new()).unwrap();
        assert_eq!(found.map(|poly| Q.row(&poly)), [quotient, rest]);
    });
}

#[test]
fn a_small_prime_first() {
    on_both_sides("small prime", around(SMALL_PRIME_FROM - 1), |degree| {
        check_integral([0, degree, degree], 70)
    });
}

#[test]
fn primes_or_remainders() {
    let bits = [6, 24, 26, 100].map(|bits_each| bits_each * 27 * PRIMES_PER_CUBED_DEGREE);
    on_both_sides("subresultants", bits, |bits| check_integral([1, 2, 2], bits));
    on_both_sides("subresultants", [30, 45, 55, 2000], |bits| check_integral([1, 1, 1], bits));
    let mut rng = Rng::with_seed(75);
    for (method, degree, primes) in
        [("resultant by primes", 2, 8 * PRIMES_PER_CUBED_DEGREE), ("gcd first", 3, GCD_FIRST_FROM)]
    {
        on_both_sides(method, [10, 49, 51].map(|bits_each| bits_each * primes / (2 * degree)), |bits| {
            let [p, q] = [(); 2].map(|()| integers(&mut rng, degree, bits));
            assert_eq!(resultant(Q, &p, &q, &Options::new()), Q.resultant(&p, &q));
            let [p, q, _] =
                planted(Q, [1, degree - 1, degree - 1], |degree| integers(&mut rng, degree, bits / 2));
            assert_eq!(Q.poly(&p).resultant(&Q.poly(&q), &Options::new()).unwrap().degree(), None);
        });
    }
}

#[test]
fn powers_by_steps_or_by_the_recurrence() {
    let long_base = "x + y + z + x*y + 2*y*z - x*z + x*y*z + 3";
    for (base, exponent) in [("x^2*y - 3*y + 2", STEPS_PER_TERM), (long_base, POWER_BY_STEPS_UP_TO)] {
        on_both_sides("power by recurrence", [exponent, exponent + 1], |exponent| {
            let power = in_x(&format!("({base})^{exponent}"));
            let lower = in_x(&format!("({base})^{}", exponent - 1));
            assert_eq!(power, (&lower * &in_x(base)).unwrap());
        });
    }
}

/// By Horner's rule in the reference's arithmetic.
fn composed(outer: &[Fraction], inner: &[Fraction]) -> Vec<Fraction> {
    outer
        .iter()
        .rev()
        .fold(Vec::new(), |value, next| Q.sum(&Q.product(&value, inner), std::slice::from_ref(next)))
}

#[test]
fn values_by_horner_s_rule_or_by_halves() {
    let mut rng = Rng::with_seed(79);
    on_both_sides("value by halves", around(HORNER_VALUE_UP_TO).chain([5 * HORNER_VALUE_UP_TO]), |degree| {
        let row = integers(&mut rng, degree, 70);
        for point in [Q.int(-3), Q.int(5) / Q.int(6), Q.int(1 << 40), integer(&mut rng, 100) / Q.int(7)]
            .map(|point| [point])
        {
            let value = Q.poly(&row).evaluate(&Q.poly(&point), &Options::new()).unwrap();
            assert_eq!(Q.row(&value), composed(&row, &point));
        }
    });
}

#[test]
fn compositions_in_one_block_or_in_several() {
    let mut rng = Rng::with_seed(80);
    let inner = Q.ints(&[3, -1, 0, 0, 2]);
    on_both_sides("composition by blocks", around(HORNER_COMPOSITION_UP_TO / 4), |degree| {
        let outer = integers(&mut rng, degree, 70);
        let found = Q.poly(&outer).substitute("x", &Q.poly(&inner).to_string(), &Options::new()).unwrap();
        assert_eq!(Q.row(&found), composed(&outer, &inner));
    });
}

#[test]
fn compositions_of_a_dense_or_a_sparse_polynomial() {
    on_both_sides("race", [SPARSE_ONE_IN, 2 * SPARSE_ONE_IN], |degree| {
        let inner = "(x^2 + x/3 + 2^128)";
        let found = in_x(&format!("x^{degree} - 5")).substitute("x", inner, &Options::new()).unwrap();
        assert_equals(&found, &format!("{inner}^{degree} - 5"));
    });
}

#[test]
fn compositions_with_short_or_long_binomials() {
    let mut rng = Rng::with_seed(85);
    on_both_sides("composition with a binomial", [20, LONG_BINOMIAL_FROM_BITS + 6, 200], |bits| {
        let outer = integers(&mut rng, 9, 30);
        let inner = [integer(&mut rng, bits), Q.int(0), Q.int(0), Q.int(-3) / Q.int(7)];
        let found = Q.poly(&outer).substitute("x", &Q.poly(&inner).to_string(), &Options::new()).unwrap();
        assert_eq!(Q.row(&found), composed(&outer, &inner));
    });
}

#[test]
fn compositions_with_short_or_long_gaussian_binomials() {
    let powers = |base: &str| format!("(2 + I)/5*({base})^7 - 3*({base})^4 + I*({base}) + 1/3");
    on_both_sides("composition with a binomial", [3, 90], |exponent| {
        for inner in [format!("1 + (3^{exponent}*I + 1)*x"), format!("(I - 3^{exponent})/7 + 2/3*I*x^3")] {
            let found = in_x(&powers("x")).substitute("x", &inner, &Options::new()).unwrap();
            assert_eq!(found, in_x(&powers(&inner)));
        }
    });
}

#[test]
fn products_of_half_words_or_of_more() {
    let mut rng = Rng::with_seed(81);
    let lengths = around(HALF_WORD_PRODUCT_UP_TO).map(|degree| (degree, 9));
    let sizes = [(1, 30), (1, 31), (1, 32), (15, 29), (16, 29), (17, 30), (33, 28)];
    on_both_sides("product of half words", lengths.chain(sizes), |(degree, bits)| {
        let mut near_extreme = vec![Q.int(1 - (1 << bits)); degree + 1];
        near_extreme[0] = Q.int(1);
        for [a, b] in [
            [degree, degree + 7].map(|degree| integers(&mut rng, degree, bits)),
            [near_extreme.clone(), near_extreme],
        ] {
            assert_eq!(Q.row(&(&Q.poly(&a) * &Q.poly(&b)).unwrap()), Q.product(&a, &b));
        }
    });
}

#[test]
fn products_of_a_few_half_words_take_no_vectors() {
    let mut rng = Rng::with_seed(83);
    on_both_sides("half words in vectors", around(UNPADDED_PRODUCT_UP_TO), |len| {
        for (degree, bits) in (1..len).flat_map(|degree| [(degree, 3), (degree, 29)]) {
            let [a, b] = [degree, len - 1].map(|degree| integers(&mut rng, degree, bits));
            assert_eq!(Q.row(&(&Q.poly(&a) * &Q.poly(&b)).unwrap()), Q.product(&a, &b));
        }
    });
}

#[test]
fn values_at_words_of_every_size() {
    let mut rng = Rng::with_seed(82);
    let words = [1, -1, 3, -(1 << 31), i64::MAX, i64::MIN];
    for (degree, bits) in [(1, 63), (2, 64), (9, 62), (11, 5), (12, 130), (31, 63)] {
        let row = integers(&mut rng, degree, bits);
        for point in words.iter().flat_map(|&num| [1, 2, i64::MAX].map(|den| [Q.int(num) / Q.int(den)])) {
            let value = Q.poly(&row).evaluate(&Q.poly(&point), &Options::new()).unwrap();
            assert_eq!(Q.row(&value), composed(&row, &point));
        }
    }
}

#[test]
fn a_monic_division_until_its_words_overflow() {
    let mut rng = Rng::with_seed(84);
    let divisor = Q.ints(&[-1, 3, 1]);
    on_both_sides("flat division", 20..40, |degree| {
        let dividend = integers(&mut rng, degree, 16);
        let [quotient, rest] =
            Q.poly(&dividend).divide(&Q.poly(&divisor), &Options::new()).unwrap().map(|poly| Q.row(&poly));
        assert!(rest.len() < 3 && Q.sum(&Q.product(&quotient, &divisor), &rest) == dividend);
    });
}

#[test]
fn decimals_of_every_length() {
    for (len, digit) in (1..460).flat_map(|len| [(len, "9"), (len, "1")]) {
        let text = digit.repeat(len);
        assert_eq!(pgcd::Poly::from_strings(&[&text]).unwrap().to_string(), text);
    }
}

#[test]
fn a_division_that_only_seems_exact_has_its_remainder() {
    let mut rng = Rng::with_seed(83);
    for degree in [3, 40, 200] {
        let [quotient, divisor] = [(); 2].map(|()| integers(&mut rng, degree, 20));
        let rest = Q.ints(&[0, 1]);
        let dividend = Q.poly(&Q.sum(&Q.product(&quotient, &divisor), &rest));
        let found = dividend.divide(&Q.poly(&divisor), &Options::new()).unwrap();
        assert_eq!(found.map(|poly| Q.row(&poly)), [quotient, rest]);
    }
}
