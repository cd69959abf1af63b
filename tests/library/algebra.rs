//! Resultants, Bezout's coefficients, square-free parts and conversions.

use crate::reference::{Field, Fraction, Gf, Q};
use crate::support::*;
use fastrand::Rng;
use pgcd::{Domain, ErrorKind, Options, Poly, Run};

#[test]
fn the_resultant_is_the_sylvester_determinant_in_both_orders() {
    let (mut rng, kernels) = (Rng::with_seed(11), kernels());
    for (m, n, bits) in
        [(1, 1, 3), (3, 5, 70), (7, 7, 16), (9, 1, 200), (25, 3, 8), (21, 0, 30), (2, 1, 20_000), (12, 11, 2)]
    {
        let (p, q) = (integers(&mut rng, m, bits), integers(&mut rng, n, bits));
        for (p, q) in [(&p, &q), (&q, &p)] {
            let expected = Q.resultant(p, q);
            kernels.iter().for_each(|options| assert_eq!(resultant(Q, p, q, options), expected, "{m}, {n}"));
        }
        assert_eq!(Q.constant(&Q.poly(&p).discriminant(&Options::new()).unwrap()), Q.discriminant(&p));
    }
}

#[test]
fn the_resultant_is_multiplicative() {
    fn check<F: Field>(field: F, [a, b, q]: [Vec<F::Element>; 3]) {
        let expected =
            field.mul(&resultant(field, &a, &q, &Options::new()), &resultant(field, &b, &q, &Options::new()));
        for options in kernels() {
            assert!(
                resultant(field, &field.product(&a, &b), &q, &options) == expected,
                "{field:?}, {}",
                q.len()
            );
        }
    }
    let mut rng = Rng::with_seed(12);
    for (degrees, bits) in
        [([10, 23, 31], 64), ([3, 4, 9], 1500), ([90, 85, 170], 5), ([100, 120, 7], 20), ([240, 250, 480], 1)]
    {
        check(Q, degrees.map(|degree| integers(&mut rng, degree, bits)));
    }
    for field in PRIMES.map(Gf) {
        check(field, [900, 801, 1699].map(|degree| residues(&mut rng, field, degree)));
    }
}

#[test]
fn bezout_coefficients_of_large_pairs_agree_with_those_modulo_a_prime() {
    let (mut rng, field) = (Rng::with_seed(13), Gf((1 << 61) - 1));
    for (common, u, v, bits) in [(0, 40, 40, 64), (6, 30, 3, 16), (0, 170, 165, 3), (2, 4, 5, 3000)] {
        let [p, q, _] = planted(Q, [common, u, v], |degree| integers(&mut rng, degree, bits));
        let [p, q] = [p, q].map(|row| Q.poly(&row));
        let reduced = |poly: &Poly| poly.as_mod(field.0).unwrap();
        let expected = run(&reduced(&p), &reduced(&q)).bezout().unwrap().map(|poly| field.row(&poly));
        for options in kernels() {
            let found = Run::new(&p, &q, &options).unwrap().bezout().unwrap();
            assert_eq!(found.map(|poly| field.row(&reduced(&poly))), expected);
        }
    }
}

#[test]
fn bezout_coefficients_where_no_least_pair_exists() {
    for (p, q, s, t) in [
        ("0", "0", "0", "0"),
        ("3", "5", "0", "1/5"),
        ("2x + 2", "0", "1/2", "0"),
        ("0", "4x", "0", "1/4"),
        ("2x + 2", "6x + 6", "0", "1/6"),
        ("7", "x^2", "1/7", "0"),
    ] {
        let found = run(&parse(p), &parse(q)).bezout().unwrap();
        assert_eq!(found.map(|poly| poly.to_string()), [s, t]);
    }
    let cleared = run(&parse("2x^2 + 1"), &parse("3x + 1")).bezout_cleared().unwrap();
    assert_eq!(cleared.map(|poly| poly.to_string()), ["9", "-6*x + 2", "11"]);
}

#[test]
fn threads_find_the_same_gcd() {
    let mut rng = Rng::with_seed(15);
    let [common, u, v] = [(); 3].map(|()| Q.poly(&integers(&mut rng, 300, 2000)));
    let [p, q] = [u, v].map(|own| (&common * &own).unwrap());
    let expected = Q.monic(&Q.row(&common));
    for threads in [2, 5] {
        assert!(Q.row(&p.gcd(&q, Options::new().set_threads(threads)).unwrap()) == expected);
    }
}

#[test]
fn threads_share_the_half_gcds_of_one_prime() {
    let mut rng = Rng::with_seed(16);
    for field in [Gf(998_244_353), Gf((1 << 61) - 1)] {
        let [common, u, v] = [9000, 5000, 5000].map(|degree| field.poly(&residues(&mut rng, field, degree)));
        let [p, q] = [u, v].map(|own| (&common * &own).unwrap());
        let expected = field.poly(&field.monic(&field.row(&common)));
        for threads in [0, 2, 5] {
            let options = Options::new().set_threads(threads).clone();
            assert!(p.gcd(&q, &options).unwrap() == expected);
            let [s, t] = Run::new(&p, &q, &options).unwrap().bezout().unwrap();
            assert!((&s * &p + &(&t * &q).unwrap()).unwrap() == expected);
        }
    }
}

#[test]
fn threads_find_the_same_gcd_in_several_variables() {
    let common = parse("(1 + x + 2*y + z)^14 + 3");
    let [p, q] =
        ["(2 - x + y + 3*z)^14 + 1", "(1 + 3*x - y + z)^14 - 2"].map(|own| (&common * &parse(own)).unwrap());
    assert_eq!(p.gcd(&q, Options::new().set_threads(3)).unwrap(), common);
}

#[test]
fn threads_change_no_result() {
    let mut rng = Rng::with_seed(14);
    let [p, q] = [120, 117].map(|degree| Q.poly(&integers(&mut rng, degree, 100)));
    let results = |threads| {
        let options = Options::new().set_threads(threads).clone();
        let [s, _] = Run::new(&p, &q, &options).unwrap().bezout().unwrap();
        (p.resultant(&q, &options).unwrap().to_string(), s.coefficient_text(7).unwrap())
    };
    assert!([0, 2, 5].into_iter().all(|threads| results(threads) == results(1)));
}

#[test]
fn a_power_of_x_joins_the_factor_of_its_multiplicity() {
    let factors = |text: &str| parse(text).square_free(&Options::new()).unwrap();
    assert_eq!(factors("-7*x^5"), [(parse("x"), 5)]);
    assert_eq!(factors("x^2*(2x + 1)^2*(x - 1)"), [(parse("x - 1"), 1), (parse("x^2 + x/2"), 2)]);
    assert_eq!(factors("x^2*(x + 1)^3*(x - 1)"), [(parse("x - 1"), 1), (parse("x"), 2), (parse("x + 1"), 3)]);
    assert_eq!(factors("x^900000*(x + 1)"), [(parse("x + 1"), 1), (parse("x"), 900_000)]);
}

#[test]
fn square_free_factors_multiply_back() {
    fn check<F: Field>(field: F, rng: &mut Rng, multiplicities: &[usize]) {
        let mut p = field.ints(&[-3 - 2 * rng.i64(0..2) * 3]);
        p.resize(1, field.int(1));
        for &multiplicity in multiplicities {
            let factor = random_row(field, rng.usize(1..3), || field.int(rng.i64(-9..10)));
            p = field.product(&p, &field.power(&factor, multiplicity));
        }
        check_square_free(field, &p, &Options::new());
    }
    let mut rng = Rng::with_seed(15);
    for _ in 0..40 {
        let multiplicities: Vec<_> = (0..rng.usize(..5)).map(|_| rng.usize(1..5)).collect();
        check(Q, &mut rng, &multiplicities);
        for field in [2, 3, 5, 7, u64::MAX - 58].map(Gf) {
            let multiplicities: Vec<_> = (0..4).map(|_| rng.usize(1..30)).collect();
            check(field, &mut rng, &multiplicities);
        }
    }
    assert_refused(parse("0").square_free(&Options::new()), ErrorKind::Argument, "zero polynomial");
}

#[test]
fn the_lcm_the_derivative_and_the_gcd_of_many() {
    let options = Options::new();
    assert_equals(&parse("2x^2 - 2").lcm(&parse("3(x + 1)^2"), &options).unwrap(), "(x - 1)(x + 1)^2");
    assert_equals(
        &parse("4x + 4").lcm(&parse("-6"), Options::new().set_integer_gcd(true)).unwrap(),
        "12x + 12",
    );
    assert_equals(&parse("x").lcm(&parse("0"), &options).unwrap(), "0");
    assert_equals(&parse("a*x^3/2 - x + b").derivative().unwrap(), "3/2*a*x^2 - 1");
    assert_equals(&parse("x^5 + x^2").as_mod(5).unwrap().derivative().unwrap(), "2x");
    let polys = ["(x - 1)(x - 2)(x - 3)", "0", "5(x - 2)(x - 3)(x^9 + a)", "(x - 2)^2(x - 1)"].map(parse);
    assert_equals(&Poly::gcd_of(&polys.each_ref(), &options).unwrap(), "x - 2");
    assert_equals(&Poly::gcd_of(&[], &options).unwrap(), "0");
}

#[test]
fn conversions_between_the_domains() {
    assert_eq!(parse("x/3 - 1").as_mod(7).unwrap().residues().unwrap(), [6, 5]);
    assert_eq!(
        parse("x/3 - 1").as_mod(7).unwrap().as_rational().unwrap().to_fractions().unwrap(),
        [(6, 1), (5, 1)]
    );
    assert_eq!(
        Poly::from_f64(&[0.1]).unwrap().as_rational().unwrap().to_string(),
        "3602879701896397/36028797018963968"
    );
    assert_eq!(Poly::from_mod(&[9, 7], 7).unwrap().domain(), Domain::Modular(7));
    assert_refused(parse("x/14").as_mod(7), ErrorKind::ZeroDenominator, "modulo 7");
    assert_refused(parse("1e309").as_f64(), ErrorKind::Overflow, "index 0");
    assert_refused(parse("a*x").as_f64(), ErrorKind::Domain, "pgcd_poly_substitute");
    let (x, options) = (parse("x"), Options::new());
    assert_refused(x.resultant(&x.as_f64().unwrap(), &options), ErrorKind::Domain, "pgcd_poly_as_f64");
    assert_refused(
        x.as_mod(3).unwrap().lcm(&x.as_mod(5).unwrap(), &options),
        ErrorKind::Domain,
        "pgcd_poly_as_mod",
    );
    assert_refused(Run::new(&x, &parse("t"), &options), ErrorKind::Variable, "x and t");
}

#[test]
fn fractions_round_to_the_nearest_double() {
    let mut rng = Rng::with_seed(16);
    let random = (0..2000).map(|_| format!("{}.{}e{}", rng.u64(..), rng.u64(..), rng.i32(-350..285)));
    let edges = [
        "9007199254740993",
        "9007199254740995",
        "2.4703282292062327e-324",
        "2.4703282292062328e-324",
        "1.7976931348623158e308",
    ];
    for text in random.chain(edges.map(String::from)) {
        let found = Poly::from_strings(&[&text]).unwrap().to_f64().unwrap();
        assert_eq!(found, [text.parse::<f64>().unwrap()], "{text}");
    }
    let exact: Fraction = Q.constant(&Poly::from_f64(&[5e-324]).unwrap().as_rational().unwrap());
    assert_eq!(exact.denom().bits(), 1075);
}

#[test]
fn a_modulus_that_is_not_prime_is_refused() {
    // The last three fool Miller–Rabin on many bases.
    for modulus in
        [0, 1, 4, 561, 1 << 32, u64::MAX, 3_215_031_751, 341_550_071_728_321, 3_825_123_056_546_413_051]
    {
        assert_refused(Poly::from_mod(&[1], modulus), ErrorKind::NotPrime, "not prime");
    }
}
