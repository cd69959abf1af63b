//! The gcd over Q and GF(p), on every kernel.

use crate::reference::{Field, Fraction, Gf, Q};
use crate::support::*;
use fastrand::Rng;
use pgcd::{ErrorKind, Options, Poly, Run};

#[test]
fn every_small_integer_pair() {
    let (rows, kernels) = (all_rows(Q, &[0, 1, -1], 4), kernels());
    rows.iter().for_each(|p| rows.iter().for_each(|q| check_pair(Q, p, q, &kernels)));
}

#[test]
fn random_rational_pairs() {
    let (mut rng, kernels) = (Rng::with_seed(5), kernels());
    for case in 0..150 {
        let bits = [2, 9, 31, 47, 49, 63, 65, 130][case % 8];
        let row = |most: usize| {
            let degree = rng.usize(..most);
            let denominator = |rng: &mut Rng| Q.int(if case % 3 == 0 { rng.i64(1..9) } else { 1 });
            random_row(Q, degree, || integer(&mut rng, bits) / denominator(&mut rng))
        };
        let [p, q, _] = planted(Q, [3, 5, 5], row);
        check_pair(Q, &p, &q, &kernels);
    }
}

#[test]
fn primes_that_are_unlucky_or_divide_an_end_coefficient() {
    let (primes, kernels, mut rng) = (engine_primes(10), kernels(), Rng::with_seed(6));
    let subsets: [&[usize]; 7] =
        [&[0], &[1], &[0, 1], &[2, 5], &[0, 1, 2, 3], &[1, 2, 3, 4, 5, 6, 7], &[0, 1, 2, 3, 4, 5, 6, 7, 8]];
    for subset in subsets {
        let bad: Fraction = subset.iter().map(|&index| &primes[index]).product();
        let (one, three) = (Q.int(1), Q.int(3));
        let cofactors = [
            // Equal modulo the primes.
            [vec![one.clone(), one.clone()], vec![&one + &bad, one.clone()]],
            [vec![one.clone(), three.clone(), bad.clone()], vec![three.clone(), one.clone()]],
            [vec![bad.clone(), one.clone()], vec![&bad * &three, three.clone(), one.clone()]],
            // Δ vanishes modulo the primes.
            [Q.ints(&[1, 5, 1]), vec![one.clone(), three.clone(), &one + &bad]],
        ];
        let commons = [
            Q.ints(&[1]),
            integers(&mut rng, 2, 200),
            vec![bad.clone(), three.clone()],
            vec![three.clone(), bad.clone()],
            vec![&bad + &three, one.clone()],
        ];
        for ([u, v], common) in
            cofactors.iter().flat_map(|pair| commons.iter().map(move |common| (pair, common)))
        {
            check_pair(Q, &Q.product(common, u), &Q.product(common, v), &kernels);
        }
    }
}

#[test]
fn planted_factors_from_small_to_large() {
    let mut rng = Rng::with_seed(8);
    let shapes = [
        (7, 8, 9, 16),
        (15, 16, 17, 64),
        (33, 30, 1, 300),
        (1, 90, 70, 1024),
        (70, 80, 95, 100),
        (200, 5, 3, 16),
        (3, 700, 6, 20),
        (330, 300, 310, 40),
        (2, 2, 3, 30_000),
    ];
    for (common, u, v, bits) in shapes {
        let [common, u, v] = [common, u, v].map(|degree| integers(&mut rng, degree, bits));
        assert_gcd(Q, &Q.product(&common, &u), &Q.product(&common, &v), &common);
        assert_gcd(Q, &Q.product(&common, &u), &common, &common);
        assert_gcd(Q, &u, &v, &Q.ints(&[1]));
    }
}

#[test]
fn quotients_at_the_edge_of_a_word() {
    for (common, edge) in ["x + 1", "3x - 2^40", "(2^63 - 1)*(x + 1) - 1", "x - 2^62"]
        .into_iter()
        .flat_map(|common| ["2^62", "2^63 - 1", "2^63", "2^64", "2^64 + 1"].map(|edge| (common, edge)))
    {
        let own = format!("({edge})*(x^2 - x) + 1");
        let mut run = run(&parse(&format!("({common})*({own})")), &parse(&format!("({common})*(x - 5)")));
        let (gcd, [u, _]) = (run.gcd().unwrap(), run.cofactors().unwrap());
        assert_eq!(gcd.degree(), Some(1));
        assert_equals(&parse(&format!("({gcd})*({u})")), &format!("({common})*({own})"));
    }
}

#[test]
fn a_gcd_with_larger_coefficients_than_its_multiples() {
    let (p, q) = (parse("(x^3 - 1)^40*(x + 2)"), parse("(x^2 + x + 1)^40*(x - 1)^25*(x - 2)"));
    assert_equals(&run(&p, &q).gcd().unwrap(), "(x^2 + x + 1)^40*(x - 1)^25");
}

#[test]
fn sparse_even_and_palindromic_pairs() {
    let cases = [
        ("x^30030 - 1", "x^1001 - 1", "x^1001 - 1"),
        ("x^17711 - 1", "x^10946 - 1", "x - 1"),
        ("x^6000 - 1", "x^4200 - 1", "x^600 - 1"),
        ("x^900 + 1", "x^900 + x^450 + 1", "1"),
        ("x^7*(x^40 + 3)", "x^12*(x^40 + 3)*(x + 1)", "x^47 + 3x^7"),
        ("(x^2 + 3x + 1)*(x^200 + 5x^100 + 1)", "(x^2 + 3x + 1)*(x^200 + 7x^199 + 7x + 1)", "x^2 + 3x + 1"),
        ("(x + 1)*(x^500 + 2)", "(x + 1)*(x^500 + x^499 + 2)", "x + 1"),
    ];
    for (p, q, gcd) in cases {
        let [p, q, gcd] = [p, q, gcd].map(|text| Q.row(&parse(text)));
        assert_gcd(Q, &p, &q, &gcd);
        assert_gcd(Q, &q, &p, &gcd);
    }
}

#[test]
fn prime_fields_beside_each_lane_boundary() {
    let (mut rng, kernels) = (Rng::with_seed(9), kernels());
    for field in PRIMES.map(Gf) {
        for degree in (0..=18).chain([31, 32, 33]) {
            let degrees = [degree % 3, degree, rng.usize(..degree + 3)];
            let [p, q, _] = planted(field, degrees, |degree| residues(&mut rng, field, degree));
            check_pair(field, &p, &q, &kernels);
        }
    }
}

#[test]
fn prime_fields_at_high_degrees() {
    let mut rng = Rng::with_seed(10);
    for (index, field) in PRIMES.map(Gf).into_iter().enumerate() {
        for shape in [
            (0, 1300, 1299),
            (700, 450, 450),
            (1100, 4, 5),
            (3, 1500, 40),
            (1, 100 + 130 * index, 90 + 115 * index),
        ] {
            let [p, q, _] = planted(field, shape.into(), |degree| residues(&mut rng, field, degree));
            assert_gcd(field, &p, &q, &proved_gcd(field, &p, &q, &Options::new()));
        }
    }
}

#[test]
fn the_extremes_of_int64() {
    let p = Poly::from_integers(&[i64::MIN, i64::MIN]).unwrap();
    let q = Poly::from_fractions(&[i64::MIN, 0, i64::MIN], &[-1, 1, 1]).unwrap();
    assert_eq!(run(&p, &q).gcd().unwrap().to_fractions().unwrap(), [(1, 1), (1, 1)]);
    assert_eq!(p.to_fractions().unwrap(), [(i64::MIN, 1); 2]);
    assert_refused(q.to_fractions(), ErrorKind::Overflow, "index 0");
    assert_refused(Poly::from_fractions(&[1, 2], &[1, 0]), ErrorKind::ZeroDenominator, "index 1");
    assert_refused(Poly::from_f64(&[1.0, 2.0, f64::NAN]), ErrorKind::NotFinite, "index 2");
}

#[test]
fn the_gcd_in_the_integers_keeps_the_content() {
    let options = Options::new().set_integer_gcd(true).clone();
    let gcd = |p, q| Run::new(&parse(p), &parse(q), &options).unwrap().gcd();
    for (p, q, expected) in [
        ("2x + 2", "4x + 4", "2x + 2"),
        ("-6x", "0", "6x"),
        ("6", "4x - 10", "2"),
        ("0", "0", "0"),
        ("12x^2 - 3", "-18x - 9", "6x + 3"),
        ("4a*x + 4a", "6a^2*(x^2 - 1)", "2a*x + 2a"),
    ] {
        assert_equals(&gcd(p, q).unwrap(), expected);
    }
    assert_refused(gcd("x/2", "x"), ErrorKind::Domain, "integer");
}
