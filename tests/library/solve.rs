//! The equation s·p + t·q = c.

use crate::reference::{Field, Gf, Q, Qi, Row};
use crate::support::*;
use fastrand::Rng;
use pgcd::{ErrorKind, Options, Poly};

fn check_field<F: Field>(field: F, mut row: impl FnMut(usize) -> Row<F>) {
    for case in 0..36 {
        let [p, q, _] = planted(field, [case % 3, case % 4, case / 9], &mut row);
        let gcd = field.euclid(&p, &q);
        let c = field.product(&gcd, &row(case % 7));
        let solve =
            |c: &Row<F>| Poly::solve(&field.poly(&p), &field.poly(&q), &field.poly(c), &Options::new());
        let [s, t] = solve(&c).unwrap().map(|poly| field.row(&poly));
        assert_eq!(field.sum(&field.product(&s, &p), &field.product(&t, &q)), c);
        assert!(s.len() + gcd.len() <= q.len(), "{field:?}: {p:?}, {q:?}");
        if gcd.len() > 1 {
            assert_refused(
                solve(&field.sum(&c, &field.ints(&[1]))),
                ErrorKind::NoSolution,
                "does not divide c",
            );
        }
    }
}

#[test]
fn exact_solutions_are_the_least() {
    let mut rng = Rng::with_seed(154);
    check_field(Q, |degree| integers(&mut rng, degree, 9));
    check_field(Qi, |degree| gaussians(&mut rng, degree, 3));
    for field in PRIMES.map(Gf) {
        check_field(field, |degree| residues(&mut rng, field, degree));
    }
}

fn solved(texts: [&str; 3]) -> pgcd::Result<[String; 2]> {
    let [p, q, c] = texts.map(in_x);
    Ok(Poly::solve(&p, &q, &c, &Options::new())?.map(|poly| poly.to_string()))
}

#[test]
fn zeros_and_parameters() {
    assert_eq!(solved(["2x", "0", "x^2"]).unwrap(), ["1/2*x", "0"]);
    assert_eq!(solved(["0", "2x", "x^2"]).unwrap(), ["0", "1/2*x"]);
    assert_eq!(solved(["0", "0", "0"]).unwrap(), ["0", "0"]);
    assert_refused(solved(["0", "0", "1"]), ErrorKind::NoSolution, "p and q are 0");
    assert_eq!(solved(["x + a", "x + b", "(a - b)*x"]).unwrap(), ["-b", "a"]);
    assert_eq!(solved(["(x - a)*x", "(x - a)*(x + 1)", "b*(x - a)"]).unwrap(), ["-b", "b"]);
    assert_refused(solved(["x + a", "x + b", "1"]), ErrorKind::Domain, "denominators");
}

#[test]
fn every_inverse_in_the_field_of_aes() {
    let field = Gf(2);
    let bits = |byte: u64| field.trimmed((0..9).map(|bit| byte >> bit & 1).collect());
    let modulus = bits(0x11b);
    for byte in 1..256 {
        let [p, q, one] = [bits(byte), modulus.clone(), bits(1)].map(|row| field.poly(&row));
        let inverse = field.row(&Poly::solve(&p, &q, &one, &Options::new()).unwrap()[0]);
        assert_eq!(field.remainder(field.product(&inverse, &bits(byte)), &modulus), [1]);
        assert!(byte != 0x53 || inverse == bits(0xca));
    }
}

#[test]
fn poles_are_placed_in_doubles_though_the_plant_has_a_common_factor() {
    let plants = [("s + 2.1", "s*(s + 0.3)*(s - 1.7)"), ("s + 2.1*I", "s*(s + 0.3)*(s - 1.7*I)")];
    for ((zeros, poles), common) in plants.into_iter().flat_map(|plant| [(plant, "1"), (plant, "s + 0.7")]) {
        let times_common = |text: &str| parse(&format!("({text})*({common})"));
        let exact = [zeros, poles, "(s + 1.1)^3*(s + 4)^2"].map(times_common);
        let [p, q, c] = exact.clone().map(|poly| poly.as_f64().or_else(|_| poly.as_c64()).unwrap());
        let found = Poly::solve(&p, &q, &c, &Options::new()).unwrap();
        let expected = Poly::solve(&exact[0], &exact[1], &exact[2], &Options::new()).unwrap();
        for (found, expected) in found.iter().zip(expected) {
            let (found, expected) = (found.to_c64().unwrap(), expected.to_c64().unwrap());
            assert_eq!(found.len(), expected.len());
            assert!(found.iter().zip(expected).all(|(a, b)| (a - b).norm() < 1e-11 * b.norm()), "{found:?}");
        }
        if common != "1" {
            let other_poles = parse("(s + 1)^6").as_f64().unwrap();
            assert_refused(
                Poly::solve(&p, &q, &other_poles, &Options::new()),
                ErrorKind::NoSolution,
                "degree 1",
            );
        }
    }
}
