//! Homogeneous polynomials, which lose a variable on the way, against their values at a point.

use crate::reference::{Field, Fraction, Q};
use crate::sizes::{DEHOMOGENIZED_FROM, DEHOMOGENIZED_VARS_UP_TO};
use crate::support::{around, assert_refused, in_all_variables, in_x, integer, on_both_sides};
use fastrand::Rng;
use pgcd::{ErrorKind, Options, Poly, Run};

/// With this many terms, each of which has its own power of x, among so many parameters.
fn form(rng: &mut Rng, terms: usize, parameters: usize, bits: usize) -> Poly {
    let term = |power: usize| {
        let others: String =
            (power..terms - 1).map(|place| format!("*a{}", (place + power) % parameters)).collect();
        format!("({}*2 + 1)*x^{power}{others}", integer(rng, bits))
    };
    in_x(&Vec::from_iter((0..terms).map(term)).join(" + "))
}

fn at_point(poly: &Poly) -> Vec<Fraction> {
    let put = |poly: Poly, name: &String| {
        poly.substitute(name, &format!("{} - 11", &name[1..]), &Options::new()).unwrap()
    };
    Q.row(&poly.parameters().iter().fold(poly.clone(), put))
}

#[test]
fn products_and_quotients() {
    let mut rng = Rng::with_seed(240);
    let lengths = around(DEHOMOGENIZED_FROM).chain([3, 40]).map(|terms| (terms, 1));
    let names = around(DEHOMOGENIZED_VARS_UP_TO - 1).chain([2]).map(|parameters| (20, parameters));
    on_both_sides("dehomogenized", lengths.chain(names), |(terms, parameters)| {
        for bits in [5, 200] {
            let [p, q] = [terms, 40].map(|terms| form(&mut rng, terms, parameters, bits));
            let product = (&p * &q).unwrap();
            assert_eq!(at_point(&product), Q.product(&at_point(&p), &at_point(&q)));
            assert_eq!(product.divide(&p, &Options::new()).unwrap(), [q, in_x("0")]);
        }
    });
}

#[test]
fn a_term_in_the_middle_spoils_it() {
    let mut rng = Rng::with_seed(241);
    let [p, q] = [20, 30].map(|terms| form(&mut rng, terms, 2, 9));
    let p = (&p + &in_x("x^5*a0")).unwrap();
    let product = (&p * &q).unwrap();
    assert_eq!(at_point(&product), Q.product(&at_point(&p), &at_point(&q)));
    assert_eq!(p.gcd(&product, &in_all_variables()).unwrap(), p.gcd(&p, &in_all_variables()).unwrap());
}

#[test]
fn the_lost_variable_is_no_divisor() {
    for dividend in ["(x + a)^12", "(x + a)^12*(x - a)^3", "a*(x + a)^12"] {
        let quotient = in_x(dividend).divide(&in_x("a^2*(x + a)^12"), &Options::new());
        assert_refused(quotient, ErrorKind::Domain, "denominators");
    }
}

#[test]
fn gcds_with_their_cofactors() {
    let cases = [
        ("(x + a)^3", "x - 2*a", "a*x^2 + 7*a^3"),
        ("a*(x^2 + a*b + b^2)", "b^3*(x + b)", "a*x - b^2"),
        ("x^4 + a^2*b^2", "x^2 - a^2", "x^6 + 3*b^6"),
        ("a + b", "x^2 + a*c", "x + a"),
        ("x^70000 + a^69999*b", "x + b", "x - a"),
        ("1", "x^2 + a*b", "x^2 - a*b"),
    ];
    for (common, u, v) in cases {
        let [p, q] = [u, v].map(|own| in_x(&format!("({common})*({own})")));
        let mut run = Run::new(&p, &q, &in_all_variables()).unwrap();
        assert_eq!(run.cofactors().unwrap(), [u, v].map(in_x));
        assert_eq!(run.gcd().unwrap(), in_x(common));
    }
}
