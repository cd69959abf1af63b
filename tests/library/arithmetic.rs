//! Polynomials as values, in each domain.

use crate::formal::random_text;
use crate::reference::{Field, Gf, Q, Qi, Row};
use crate::sizes::{BLOCK_BYTES, KRONECKER_FROM, PSEUDO_QUOTIENT_UP_TO};
use crate::support::*;
use fastrand::Rng;
use pgcd::{ErrorKind, Options, Poly};
use std::collections::HashSet;

#[track_caller]
fn assert_ring_laws([a, b, c]: &[Poly; 3]) {
    assert_eq!(a + b, b + a);
    assert_eq!(a * b, b * a);
    assert_eq!(a * b * c, &(b * c).unwrap() * a);
    assert_eq!((a + b) * c, a * c + &(b * c).unwrap());
    assert_eq!((a + b - b).as_ref(), Ok(a));
    assert_eq!((-a + a).unwrap().degree(), None);
}

fn check_field<F: Field>(field: F, mut row: impl FnMut(usize) -> Row<F>) {
    let (mut rng, options) = (Rng::with_seed(150), Options::new());
    for longest in [3, 8, 2 * PSEUDO_QUOTIENT_UP_TO].repeat(4) {
        let rows = [(); 3].map(|()| row(rng.usize(..longest)));
        let polys = [0, 1, 2].map(|index| field.poly(&rows[index]));
        assert_ring_laws(&polys);
        let ([a, b, c], [p, q, _]) = (&rows, &polys);
        assert_eq!(field.row(&(p + q).unwrap()), field.sum(a, b));
        assert_eq!(field.row(&(p * q).unwrap()), field.product(a, b));

        let [quotient, remainder] = p.divide(q, &options).unwrap().map(|poly| field.row(&poly));
        assert!(remainder.len() < b.len() && field.sum(&field.product(&quotient, b), &remainder) == *a);

        let value = a.iter().rev().fold(field.int(0), |sum, value| field.add(&field.mul(&sum, &c[0]), value));
        assert_eq!(field.constant(&p.evaluate(&field.poly(&c[..1]), &options).unwrap()), value);
        assert_refused(p.divide(&field.poly(&[]), &options), ErrorKind::ZeroDenominator, "zero polynomial");
    }
}

#[test]
fn exact_numbers_agree_with_the_reference() {
    let mut rng = Rng::with_seed(151);
    check_field(Q, |degree| Q.scaled(&integers(&mut rng, degree, 66), &Q.inverse(&Q.int(6))));
    check_field(Qi, |degree| gaussians(&mut rng, degree, 4));
    for field in PRIMES.map(Gf) {
        check_field(field, |degree| residues(&mut rng, field, degree));
    }
}

#[test]
fn doubles_are_the_exact_results_rounded_once() {
    let (mut rng, options) = (Rng::with_seed(152), Options::new());
    for _ in 0..40 {
        let mut random = |len: usize| {
            let row: Vec<f64> = (0..len).map(|_| (rng.f64() - 0.5) * 10_f64.powi(rng.i32(-9..9))).collect();
            Poly::from_f64(&row).unwrap()
        };
        let [p, q, point] = [7, 4, 1].map(&mut random);
        let [a, b] = [&p, &q].map(|poly| Q.row(&poly.as_rational().unwrap()));
        assert_eq!(&p + &q, Q.poly(&Q.sum(&a, &b)).as_f64());
        assert_eq!(&p * &q, Q.poly(&Q.product(&a, &b)).as_f64());
        let remainder = Q.remainder(a.clone(), &Q.monic(&b));
        assert_eq!(p.divide(&q, &options).unwrap()[1], Q.poly(&remainder).as_f64().unwrap());
        let exact_value = Q.poly(&a).evaluate(&point.as_rational().unwrap(), &options).unwrap();
        assert_eq!(p.evaluate(&point, &options), exact_value.as_f64());

        let complex = Poly::from_parts(&p, &random(7)).unwrap();
        let exact_product = Qi.product(&Qi.row(&complex.as_rational().unwrap()), &Qi.row(&Q.poly(&b)));
        assert_eq!(&complex * &q, Qi.poly(&exact_product).as_c64());
    }
    let huge = Poly::from_f64(&[1e300]).unwrap();
    assert_refused(&huge * &huge, ErrorKind::Overflow, "");
}

/// The value with numbers for the parameters, by the reference's arithmetic.
fn specialised(poly: &Poly) -> Row<Q> {
    let mut row = vec![Q.int(0); poly.degree().map_or(0, |degree| degree + 1)];
    for index in 0..poly.term_count() {
        let (number, exponents) = poly.term(index).unwrap();
        let mut value = number.parse().unwrap();
        for (name, &exponent) in poly.parameters().iter().zip(&exponents[1..]) {
            value = Q.mul(&value, &Q.int(name.as_bytes()[0].into()).pow(exponent as i32));
        }
        row[exponents[0]] = Q.add(&row[exponents[0]], &value);
    }
    Q.trimmed(row)
}

#[test]
fn parameters_in_dense_and_sparse_products_and_quotients() {
    let mut rng = Rng::with_seed(153);
    let past_a_block = (BLOCK_BYTES / 8).isqrt();
    let shapes: [(&[&str], usize, usize, usize); 6] = [
        (&["a"], 2, KRONECKER_FROM / 4, 9),
        (&["a"], 9, 4 * KRONECKER_FROM, KRONECKER_FROM),
        (&["a", "b"], 4, 40, 5),
        (&["a", "b"], 2, 15, past_a_block),
        (&["a", "b", "c", "f", "g"], 3, 8, 3),
        (&["a", "b", "c", "f", "g", "h", "k", "m", "n", "p", "q"], 2, 5, 70),
    ];
    for (names, degree, terms, exponents) in shapes {
        for scale in ["1", "3^30", "3^200"] {
            let mut random =
                |terms| format!("{scale}*x*a + {}", random_text(&mut rng, degree, names, terms, exponents));
            let polys = [terms, terms, 1].map(|terms| in_x(&random(terms)));
            assert_ring_laws(&polys);
            let [p, q, _] = &polys;
            let product = (p * q).unwrap();
            assert_eq!(specialised(&product), Q.product(&specialised(p), &specialised(q)));
            let dividend = (&product + &in_x("a*x - 1")).unwrap();
            assert_eq!(dividend.divide(q, &Options::new()).unwrap(), [p.clone(), in_x("a*x - 1")]);
        }
    }
    let needs_denominators = in_x("x^2 + 1").divide(&in_x("a*x + 1"), &Options::new());
    assert_refused(needs_denominators, ErrorKind::Domain, "denominators");
    assert_equals(&in_x("a*x^2 + b").evaluate(&in_x("a + 1"), &Options::new()).unwrap(), "a*(a + 1)^2 + b");
}

#[test]
fn a_long_product_of_linear_factors() {
    let text: Vec<String> = (1..=700).map(|root| format!("(x - {root})")).collect();
    let factors = (1..=700).map(|root| Q.ints(&[-root, 1]));
    assert_eq!(
        Q.row(&parse(&text.join("*"))),
        factors.fold(Q.ints(&[1]), |all, factor| Q.product(&factor, &all))
    );
}

#[test]
fn equal_polynomials_hash_alike() {
    let x = parse("x");
    let polys = [&x, &Poly::from_integers(&[0, 1]).unwrap(), &parse("x + a - a"), &parse("t")];
    assert_eq!(polys.map(|poly| *poly == x), [true, true, true, false]);
    assert_eq!(HashSet::from(polys).len(), 2);
    assert!(x != x.as_f64().unwrap() && x.as_mod(5) != x.as_mod(7));
}
