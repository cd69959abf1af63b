//! Big primes and extension fields. `zero_divisors` has the other finite rings.

use crate::reference::{Field, Gf};
use crate::reference_rings::*;
use crate::sizes::*;
use crate::support::*;
use fastrand::Rng;
use pgcd::{Domain, ErrorKind, Options, Poly, Run};

/// Around each change of width, and with a top word that is full or nearly empty.
fn prime_fields() -> Vec<Quotient> {
    let primes =
        [(64, 13), (127, -1), (128, -159), (192, -237), (255, -19), (256, -189), (256, 297), (521, -1)];
    primes.map(|(exponent, offset)| Quotient::residues(two_to(exponent, offset))).into()
}

fn extension_fields() -> Vec<Quotient> {
    let mut sparse = [0; 131];
    [0, 2, 3, 8].into_iter().for_each(|power| sparse[power] = 1);
    vec![
        Quotient::new(7, &[3]),
        Quotient::new(3, &[1, 2, 0, 0, 0]),
        Quotient::new(two_to(31, -1), &[1, 0]),
        Quotient::new(two_to(64, -59), &[-2, 0]),
        Quotient::new(two_to(127, -1), &[1, 0]),
        Quotient::new(2, &sparse),
    ]
}

fn binary_fields() -> [BinaryField; 6] {
    let field = |degree, tail| BinaryField { degree, tail };
    [field(3, 3), GF_256, field(16, 0x100b), field(64, 0x1b), field(65, 1 << 18 | 1), GF_2_128]
}

fn check_operations<F: FiniteRing>(field: F, shapes: &[[usize; 3]]) {
    let (mut rng, options) = (Rng::with_seed(270), Options::new());
    for &degrees in shapes {
        let [p, q, common] = planted(field, degrees, |degree| random_poly(field, &mut rng, degree));
        check_pair(field, &p, &q, &kernels());
        let [a, b] = [&p, &q].map(|row| field.poly(row));
        let product = field.product(&p, &q);
        assert_eq!(field.row(&(&a * &b).unwrap()), product, "{field:?}");
        assert_eq!(field.row(&(&a + &b).unwrap()), field.sum(&p, &q));
        assert_eq!((&a - &b).unwrap().plus(&b, &options).unwrap(), a);
        assert_eq!(field.row(&a.derivative().unwrap()), field.derivative(&p));
        assert_eq!(field.constant(&a.discriminant(&options).unwrap()), field.discriminant(&p));

        let [quotient, remainder] = a.divide(&b, &options).unwrap().map(|poly| field.row(&poly));
        assert!(remainder.len() < q.len() && field.sum(&field.product(&quotient, &q), &remainder) == p);
        let lcm = field.row(&a.lcm(&b, &options).unwrap());
        assert_eq!(field.product(&lcm, &field.euclid(&p, &q)), field.monic(&product));

        let point = field.random(&mut rng);
        let value = a.evaluate(&field.poly(std::slice::from_ref(&point)), &options).unwrap();
        assert_eq!(field.row(&value), field.remainder(p.clone(), &[field.neg(&point), field.int(1)]));

        let c = field.product(&field.euclid(&p, &q), &random_poly(field, &mut rng, 4));
        let [s, t] = Poly::solve(&a, &b, &field.poly(&c), &options).unwrap().map(|poly| field.row(&poly));
        assert!(s.len() < q.len() && field.sum(&field.product(&s, &p), &field.product(&t, &q)) == c);
        check_square_free(field, &field.product(&p, &field.power(&common, 3)), &options);
    }
}

const SHAPES: [[usize; 3]; 6] = [[0, 1, 0], [1, 2, 2], [0, 7, 6], [3, 2, 9], [2, 0, 3], [0, 12, 2]];

#[test]
fn every_operation_modulo_big_primes() {
    prime_fields().into_iter().for_each(|field| check_operations(field, &SHAPES));
}

#[test]
fn every_operation_in_extension_fields() {
    binary_fields().into_iter().for_each(|field| check_operations(field, &SHAPES));
    let mut fields = extension_fields();
    // The reference is slow in the last one.
    let (wide, mut rng) = (fields.pop().unwrap(), Rng::with_seed(271));
    let [p, q, _] = planted(wide, [1, 3, 2], |degree| random_poly(wide, &mut rng, degree));
    assert_eq!(proved_gcd(wide, &p, &q, &Options::new()).len(), 2);
    fields.into_iter().for_each(|field| check_operations(field, &SHAPES));
}

#[test]
fn products_in_short_extensions_and_just_past_them() {
    let mut rng = Rng::with_seed(277);
    for degree in [SHORT_EXTENSION_DEGREE, SHORT_EXTENSION_DEGREE + 1] {
        let ring = Quotient::new(two_to(64, -1), &Vec::from_iter((0..degree).map(|_| rng.i64(-9..9))));
        let [a, b] = [3, 4].map(|degree| random_poly(ring, &mut rng, degree));
        assert!(ring.row(&(&ring.poly(&a) * &ring.poly(&b)).unwrap()) == ring.product(&a, &b));
    }
}

#[test]
fn products_with_few_terms_or_with_more() {
    let (mut rng, field) = (Rng::with_seed(278), Quotient::residues(two_to(127, -1)));
    on_both_sides("sparse product in a ring", [1, SPARSE_TERMS_UP_TO, SPARSE_TERMS_UP_TO + 1], |terms| {
        let mut sparse = vec![field.int(0); SPARSE_TERMS_UP_TO * SPARSE_TERM_SPACING];
        sparse.iter_mut().rev().step_by(7).take(terms).for_each(|element| *element = field.random(&mut rng));
        let dense = random_poly(field, &mut rng, 40);
        assert!(
            field.row(&(&field.poly(&sparse) * &field.poly(&dense)).unwrap())
                == field.product(&sparse, &dense)
        );
    });
}

#[test]
fn every_small_pair_over_gf4() {
    let (field, kernels) = (BinaryField { degree: 2, tail: 3 }, kernels());
    let rows = rows_of(field, &[0, 1, 2, 3], 3);
    rows.iter().for_each(|p| rows.iter().for_each(|q| check_pair(field, p, q, &kernels)));
    rows_of(field, &[0, 1, 2, 3], 5)[1..].iter().for_each(|p| check_square_free(field, p, &kernels[0]));
}

/// Products, gcds and resultants on both sides of each crossover.
fn check_crossovers<F: FiniteRing>(field: F, sizes: RingCrossovers) {
    assert!(2 * sizes.leaf_steps < sizes.half_gcd_from, "or these half-gcds would not be split");
    let (mut rng, kernels) = (Rng::with_seed(272), kernels());
    let check_product = |degree: usize| {
        let [a, b] = [degree, 3 * degree].map(|degree| random_poly(field, &mut rng, degree));
        for options in &kernels {
            let product = field.poly(&a).times(&field.poly(&b), options).unwrap();
            assert!(field.row(&product) == field.product(&a, &b));
        }
    };
    match sizes.fast_product_from {
        1 => (0..2).for_each(check_product),
        from => on_both_sides("fast product in a ring", from - 2..=from, check_product),
    }
    let degrees = [sizes.half_gcd_from - 4, sizes.half_gcd_from + 17];
    let cases = degrees.into_iter().zip(kernels.iter().cycle());
    // The reference's products are too slow here, and the library's were checked above.
    on_both_sides("half-gcd in a ring", cases, |(degree, options)| {
        let random = |degree: usize| field.poly(&random_poly(field, &mut rng, degree));
        let [common, u, v, a, b] = [3, degree, degree - 1, degree / 2, degree / 2 + 1].map(random);
        let [p, q] = [&u, &v].map(|cofactor| (&common * cofactor).unwrap());
        let mut run = Run::new(&p, &q, options).unwrap();
        let ([s, t], gcd) = (run.bezout().unwrap(), run.gcd().unwrap());
        assert!(field.row(&gcd) == field.monic(&field.row(&common)), "{field:?}");
        assert!((&s * &p) + &(&t * &q).unwrap() == Ok(gcd), "{field:?}");
        // The factors are below the crossover.
        let with_u = |p: &Poly| field.constant(&p.resultant(&u, options).unwrap());
        assert_eq!(with_u(&(&a * &b).unwrap()), field.mul(&with_u(&a), &with_u(&b)), "{field:?}");
    });
}

#[test]
fn both_sides_of_each_crossover() {
    const { assert!(SHORT_MODULUS_WORDS == 4) };
    check_crossovers(Quotient::residues(1_000_003_u64 * 1_000_000_000_039), WORD_MODULUS);
    check_crossovers(Quotient::residues(two_to(256, -189)), SHORT_MODULUS);
    check_crossovers(Quotient::residues(two_to(256, 297)), LONG_MODULUS);
    check_crossovers(BinaryField { degree: 17, tail: 9 }, BINARY_FIELD);
    check_crossovers(Quotient::new(two_to(31, -1), &[1, 0]), SHORT_EXTENSION);
    check_crossovers(Quotient::new(two_to(127, -1), &[1, 0]), EXTENSION);
}

/// The reference is too slow for Bezout's identity here.
#[test]
fn half_gcds_on_bytes() {
    let mut rng = Rng::with_seed(278);
    on_both_sides("half-gcd in a ring", [BYTE_FIELD.half_gcd_from - 4, BYTE_FIELD.half_gcd_from], |degree| {
        let [p, q, common] =
            planted(GF_256, [3, degree, degree], |degree| random_poly(GF_256, &mut rng, degree));
        let gcd = GF_256.poly(&p).gcd(&GF_256.poly(&q), &Options::new()).unwrap();
        assert_eq!(GF_256.row(&gcd), GF_256.monic(&common));
    });
}

/// In a tiny field, and with sparse rows, the degrees of remainders often fall by more than one.
#[test]
fn half_gcds_across_gaps() {
    let (mut rng, options) = (Rng::with_seed(273), Options::new());
    let (prime_field, ring) = (Gf(3), Quotient::new(3, &[1]));
    for round in 0..40 {
        let [p, q] = [(); 2].map(|()| {
            let degree = rng.usize(60..200);
            random_row(prime_field, degree, || if rng.usize(..=round) == 0 { rng.u64(..3) } else { 0 })
        });
        let [a, b] = [&p, &q].map(|row| ring.ints(&Vec::from_iter(row.iter().map(|&value| value as i64))));
        assert_eq!(proved_gcd(ring, &a, &b, &options).len(), prime_field.euclid(&p, &q).len());
        assert_eq!(resultant(ring, &a, &b, &options), [resultant(prime_field, &p, &q, &options).into()]);
    }
}

#[test]
fn a_modulus_of_thousands_of_bits() {
    let (field, mut rng) = (Quotient::residues(two_to(2203, -1)), Rng::with_seed(274));
    let degree = LONG_MODULUS.half_gcd_from + 5;
    let [p, q, common] = planted(field, [4, degree, degree], |degree| random_poly(field, &mut rng, degree));
    assert_eq!(proved_gcd(field, &p, &q, &Options::new()), field.monic(&common));
}

#[test]
fn conversions() {
    assert_eq!(in_x("x/2 - 1").as_finite("2^61 - 1", None).unwrap().domain(), Domain::Modular((1 << 61) - 1));
    let in_z15 = in_x("x/2 - 1").as_finite("15", None).unwrap();
    assert_eq!((in_z15.domain(), in_z15.to_string()), (Domain::Finite, "8*x + 14".into()));
    assert_equals(&in_z15.evaluate(&parse("1/4"), &Options::new()).unwrap(), "1");
    let in_gf9 = in_x("a^5*x - a^2").as_finite("3", Some("a^2 + 1")).unwrap();
    assert_equals(&in_gf9.evaluate(&in_x("a + 1"), &Options::new()).unwrap(), "a");
    assert_eq!(in_gf9.as_rational().unwrap(), in_x("a*x + 1"));
}

#[test]
fn bad_rings_and_mixed_ones_are_refused() {
    use ErrorKind::*;
    let p = in_x("a*x + 1/3");
    let cases = [
        ("1", None, Argument, "at least 2"),
        ("-7", None, Argument, "at least 2"),
        ("7/2", None, Argument, "integer"),
        ("n", None, Argument, "integer"),
        ("2^", None, Parse, "the modulus"),
        ("2^70000", None, Limit, "bits"),
        ("10", None, Domain, "parameter a"),
        ("5", Some("b^2 + 2"), Domain, "parameter a"),
        ("5", Some("x^2 + 2"), Variable, "main variable"),
        ("5", Some("2a^2 + 1"), Argument, "monic"),
        ("5", Some("a^2 + 1/2"), Argument, "integer"),
        ("5", Some("a^2 + b"), Argument, "one name"),
        ("5", Some("1"), Argument, "positive degree"),
        ("5", Some("a^70000 + 1"), Limit, "degree"),
        ("3", Some("a^2 + 1"), ZeroDenominator, "index 0"),
        ("6", Some("a^2 + 1"), ZeroDivisor, "divisor 3"),
    ];
    for (modulus, minimal, kind, words) in cases {
        assert_refused(p.as_finite(modulus, minimal), kind, words);
    }
    let x = parse("x");
    let [z4, z6, gf4] = [("4", None), ("6", None), ("2", Some("a^2 + a + 1"))]
        .map(|(n, minimal)| x.as_finite(n, minimal).unwrap());
    for (other, words) in [(&z6, "rings differ"), (&gf4, "rings differ"), (&x, "pgcd_poly_as_finite")] {
        assert_refused(Run::new(&z4, other, &Options::new()), Domain, words);
        assert_ne!(&z4, other);
    }
    assert_refused(z4.as_finite("6", None), Domain, "lift them first");
    assert_refused(z4.as_mod(2), Domain, "lift them first");
    assert_refused(x.as_mod(4), NotPrime, "not prime");
}

/// These lines must open, unchanged, in every later release.
#[test]
fn stored_texts_open_whole() {
    for line in include_str!("../data/stored-3.txt").lines() {
        let (head, text) = line.split_once(": ").unwrap();
        let head = Vec::from_iter(head.split("; "));
        let poly = Poly::parse(text, Some(head[0]), &Options::new()).unwrap();
        assert_eq!(poly.as_finite(head[1], head.get(2).copied()).unwrap().to_string(), text);
    }
}
