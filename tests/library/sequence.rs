//! The remainder sequence itself: subresultants, rational reconstruction and recurrences.

use crate::reference::{Field, Gf, Q, Qi, Row};
use crate::reference_rings::*;
use crate::sizes::{DUCOS_FROM_BITS, DUCOS_UP_TO, SPLIT_LOW_PRODUCT_FROM, SUMS_IN_LANES, WORD_MODULUS};
use crate::support::*;
use fastrand::Rng;
use pgcd::{ErrorKind, Options, Poly};

fn check_chain<F: Field>(field: F, p: &Row<F>, q: &Row<F>) {
    let chain = field.poly(p).subresultants(&field.poly(q), &Options::new()).unwrap();
    assert_eq!(
        Vec::from_iter(chain.iter().map(|member| field.row(member))),
        field.subresultants(p, q),
        "{p:?}, {q:?}"
    );
}

/// Two of three coefficients are zero in some rounds, so that the degrees have gaps.
fn check_chains<F: Field>(field: F, rounds: usize, value: impl Fn(&mut Rng) -> F::Element) {
    let mut rng = Rng::with_seed(280);
    for round in 0..rounds {
        let degrees = [round % 3, rng.usize(..7), rng.usize(..7)];
        let mut entry = || if round % 2 == 0 || rng.u8(..3) == 0 { value(&mut rng) } else { field.int(0) };
        let [p, q, _] = planted(field, degrees, |degree| random_row(field, degree, &mut entry));
        check_chain(field, &p, &q);
    }
}

#[test]
fn subresultants_are_their_determinants() {
    check_chains(Q, 150, |rng| integer(rng, 2));
    check_chains(Q, 30, |rng| integer(rng, 70) * Q.int(1 << 40));
    check_chains(Q, 30, |rng| Q.pow(&Q.int(-2), rng.usize(..3) * 63 + rng.usize(..3)));
    check_chains(Q, 30, |rng| integer(rng, 5) / Q.int(rng.i64(1..9)));
    check_chains(Qi, 12, |rng| [integer(rng, 3), integer(rng, 3)]);
    check_chains(Gf(3), 200, |rng| Gf(3).random(rng));
    check_chains(GF_256, 30, |rng| GF_256.random(rng));
    let big = Quotient::residues(two_to(127, -1));
    check_chains(big, 20, |rng| big.random(rng));
}

/// The reference's determinants are too slow here, but a prime field takes another route.
fn check_long_chain(rng: &mut Rng, degrees: [usize; 2], bits: usize, options: &Options) {
    let [p, q] = degrees.map(|degree| Q.poly(&integers(rng, degree, bits)));
    let reduced = |poly: &Poly| poly.as_mod((1 << 61) - 1).unwrap();
    let chain = p.subresultants(&q, options).unwrap();
    assert_eq!(chain[0], p.resultant(&q, options).unwrap());
    assert!(chain.iter().map(reduced).eq(reduced(&p).subresultants(&reduced(&q), options).unwrap()));
}

#[test]
fn long_chains_over_z_reduce_to_those_modulo_a_prime() {
    let mut rng = Rng::with_seed(281);
    let long = [(DUCOS_UP_TO, DUCOS_FROM_BITS), (DUCOS_UP_TO + 2, 64 * SPLIT_LOW_PRODUCT_FROM)];
    let cases = [(40, 1), (30, 64), (8, 3000)].into_iter().chain(long);
    on_both_sides("pseudo-remainder by big integers", cases, |(degree, bits)| {
        for lower in [degree - 1, degree] {
            check_long_chain(&mut rng, [degree, lower], bits, &Options::new());
        }
    });
}

#[test]
fn every_kernel_gives_the_chain() {
    let mut rng = Rng::with_seed(282);
    for options in kernels() {
        check_long_chain(&mut rng, [19, 19], 4 * SUMS_IN_LANES.start, &options);
        check_long_chain(&mut rng, [7, 6], 11 * SUMS_IN_LANES.end, &options);
    }
}

#[test]
fn subresultants_with_parameters_specialise() {
    let options = Options::new();
    let (p, q) = (in_x("x^6 + a*x^3 + (a - 2)*x^2 + 1"), in_x("3x^4 + a^2*x - a"));
    let chain = p.subresultants(&q, &options).unwrap();
    for value in ["0", "2", "-1/3"] {
        let at = |poly: &Poly| Q.row(&poly.substitute("a", value, &options).unwrap());
        assert_eq!(Vec::from_iter(chain.iter().map(at)), Q.subresultants(&at(&p), &at(&q)));
    }
    let [p, q] = ["x^3 + 0.5x + 3", "x^2 - 0.25"].map(|text| parse(text).as_f64().unwrap());
    assert_eq!(p.subresultants(&q, &options).unwrap()[1].to_f64().unwrap(), [3.0, 0.75]);
}

/// The length of the shortest recurrence, as Massey finds it.
fn massey<F: Field>(field: F, terms: &[F::Element]) -> usize {
    let (mut current, mut previous, mut order) = (field.ints(&[1]), field.ints(&[1]), 0);
    for index in 0..terms.len() {
        previous.insert(0, field.int(0));
        let products = current.iter().zip(terms[..=index].iter().rev()).map(|(a, b)| field.mul(a, b));
        let discrepancy = products.fold(field.int(0), |sum, product| field.add(&sum, &product));
        if discrepancy == field.int(0) {
            continue;
        }
        let next = field.sum(&current, &field.scaled(&previous, &field.neg(&discrepancy)));
        if 2 * order <= index {
            (previous, order) = (field.scaled(&current, &field.inverse(&discrepancy)), index + 1 - order);
        }
        current = next;
    }
    order
}

fn check_recurrence<F: Field>(field: F, terms: &[F::Element], options: &Options) {
    let found = field.row(&field.poly(terms).recurrence(terms.len(), options).unwrap());
    assert!(found.len() == massey(field, terms) + 1 && found.last() == Some(&field.int(1)), "{terms:?}");
    for window in terms.windows(found.len()) {
        let products = window.iter().zip(&found).map(|(term, factor)| field.mul(term, factor));
        assert_eq!(products.fold(field.int(0), |sum, product| field.add(&sum, &product)), field.int(0));
    }
}

fn padded<F: Field>(field: F, row: &[F::Element], count: usize) -> Row<F> {
    (0..count).map(|index| field.at(row, index)).collect()
}

#[test]
fn the_shortest_recurrence_of_every_short_sequence() {
    for (prime, longest) in [(2, 10), (3, 6)] {
        for count in 0..=longest {
            for row in all_rows(Gf(prime), &[0, 1, 2][..prime as usize], count) {
                check_recurrence(Gf(prime), &padded(Gf(prime), &row, count as usize), &Options::new());
            }
        }
    }
    for row in all_rows(Q, &[0, 1, -2], 5) {
        check_recurrence(Q, &padded(Q, &row, 5), &Options::new());
    }
}

#[test]
fn recurrences_in_every_exact_field() {
    let mut rng = Rng::with_seed(282);
    for (prime, options) in PRIMES.into_iter().zip(kernels().iter().cycle()) {
        for count in [33, 130, 2 * WORD_MODULUS.half_gcd_from + 1] {
            check_recurrence(Gf(prime), &random_poly(Gf(prime), &mut rng, count - 1), options);
            let period = random_poly(Gf(prime), &mut rng, count / 5);
            check_recurrence(Gf(prime), &period.repeat(5), options);
        }
    }
    let options = Options::new();
    check_recurrence(GF_2_128, &random_poly(GF_2_128, &mut rng, 30), &options);
    check_recurrence(Q, &integers(&mut rng, 21, 9), &options);
    check_recurrence(Qi, &gaussians(&mut rng, 8, 4), &options);
    let big = Quotient::residues(two_to(255, -19));
    check_recurrence(big, &random_poly(big, &mut rng, 120), &options);
    assert_equals(
        &in_x("2 + (a + b)*x + (a^2 + b^2)*x^2 + (a^3 + b^3)*x^3").recurrence(4, &options).unwrap(),
        "(x - a)*(x - b)",
    );
    assert_refused(parse("x^3").recurrence(3, &options), ErrorKind::Argument, "4 terms");
}

#[test]
fn every_small_reconstruction_is_the_least_one() {
    let field = Gf(3);
    let rows = all_rows(field, &[0, 1, 2], 4);
    for m in [[0, 0, 0, 0, 1], [2, 0, 0, 0, 1], [0, 1, 2, 0, 2]].map(|m| field.ints(&m)) {
        for (p, num_degree) in rows.iter().flat_map(|p| (0..4).map(move |degree| (p, degree))) {
            let num_of = |den: &Row<Gf>| field.remainder(field.product(den, p), &field.monic(&m));
            let suits = |den: &&Row<Gf>| {
                den.len() < m.len() - num_degree
                    && num_of(den).len() <= num_degree + 1
                    && field.euclid(den, &m).len() == 1
            };
            let beyond_m = field.poly(&field.sum(p, &field.product(&m, p)));
            let found = beyond_m.reconstruct(&field.poly(&m), num_degree, &Options::new());
            let Some(least) = rows.iter().find(suits) else {
                assert_refused(found, ErrorKind::NoSolution, "common with m");
                continue;
            };
            let [num, den] = found.unwrap().map(|poly| field.row(&poly));
            assert!(
                field.monic(&den) == field.monic(least) && num == num_of(&den),
                "{p:?}, {m:?}, {num_degree}"
            );
        }
    }
}

fn check_planted_fraction<F: Field>(field: F, [num, den, m]: [Row<F>; 3]) {
    let ([num, den, m], options) = ([num, den, m].map(|row| field.poly(&row)), Options::new());
    let [p, _] = Poly::solve(&den, &m, &num, &options).unwrap();
    let found = p.reconstruct(&m, num.degree().unwrap() + 1, &options).unwrap();
    assert!(found[1].degree() <= den.degree() && (&found[0] * &den) == (&found[1] * &num), "{field:?}");
}

#[test]
fn planted_fractions_come_back() {
    let (mut rng, big) = (Rng::with_seed(283), Quotient::residues(two_to(255, -19)));
    for degrees in [[0, 5, 8], [150, 20, 175], [90, 400, 500]] {
        check_planted_fraction(big, degrees.map(|degree| random_poly(big, &mut rng, degree)));
        let field = Gf((1 << 61) - 1);
        check_planted_fraction(field, degrees.map(|degree| random_poly(field, &mut rng, degree)));
    }
    check_planted_fraction(Q, [4, 6, 14].map(|degree| integers(&mut rng, degree, 8)));
    check_planted_fraction(GF_2_128, [9, 9, 22].map(|degree| random_poly(GF_2_128, &mut rng, degree)));
    let options = Options::new();
    let [num, den] = in_x("1 + a*x + a^2*x^2 + a^3*x^3").reconstruct(&parse("x^3"), 1, &options).unwrap();
    assert_eq!([num, den], [in_x("1"), in_x("1 - a*x")]);
    assert_refused(
        parse("x").reconstruct(&parse("x^2"), 2, &options),
        ErrorKind::Argument,
        "below the degree",
    );
}

#[test]
fn rounding_leaves_no_spurious_poles() {
    let terms = Vec::from_iter((0..12).map(|power| 0.3_f64.powi(power) + 2.0 * (-0.7_f64).powi(power)));
    let (series, options) = (Poly::from_f64(&terms).unwrap(), Options::new());
    let assert_near = |found: &Poly, expected: &[f64]| {
        let found = found.to_f64().unwrap();
        assert!(
            found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9),
            "{found:?}"
        );
    };
    let [num, den] = series.reconstruct(&parse("x^12").as_f64().unwrap(), 5, &options).unwrap();
    assert_near(&num, &[3.0, 0.1]);
    assert_near(&den, &[1.0, 0.4, -0.21]);
    assert_near(&series.recurrence(12, &options).unwrap(), &[-0.21, 0.4, 1.0]);
}
