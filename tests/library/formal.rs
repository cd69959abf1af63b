//! Coefficients with parameters.

use crate::sizes::{COMMON_FACTOR_FROM, KRONECKER_FROM, MINORS_FROM_PARAMETERS, MINORS_UP_TO};
use crate::support::{assert_equals, assert_refused, general, in_x, kernels, on_both_sides, parse, run};
use fastrand::Rng;
use pgcd::{Domain, ErrorKind, Normalization, Options, Poly, Run};

/// The text of a polynomial of this degree in x, with this many terms in each coefficient.
pub fn random_text(
    rng: &mut Rng,
    degree: usize,
    parameters: &[&str],
    terms: usize,
    exponents: usize,
) -> String {
    let mut text = format!("x^{degree}*{}^{}", parameters[0], exponents + 1);
    for power in (0..=degree).flat_map(|power| std::iter::repeat_n(power, terms)) {
        text += &format!(" + ({}/{})*x^{power}", rng.i32(-9..10), rng.i32(1..3));
        parameters.iter().for_each(|name| text += &format!("*{name}^{}", rng.usize(..=exponents)));
    }
    text
}

#[track_caller]
fn assert_commutes(p: &Poly, q: &Poly, rng: &mut Rng, options: &Options) {
    let formal = p.resultant(q, options).unwrap();
    let values: Vec<_> = p
        .parameters()
        .iter()
        .chain(q.parameters())
        .map(|name| (name, format!("{}/7", rng.i32(1000..1_000_000))))
        .collect();
    let at_values = |poly: &Poly| {
        values.iter().fold(poly.clone(), |poly, (name, value)| poly.substitute(name, value, options).unwrap())
    };
    let numeric = at_values(p).resultant(&at_values(q), options).unwrap();
    assert_eq!(at_values(&formal).to_string(), numeric.to_string(), "{p}; {q}");
    assert_equals(&formal, &formal.to_string());
}

#[test]
fn substituting_numbers_commutes_with_the_resultant() {
    let (mut rng, kernels) = (Rng::with_seed(20), kernels());
    let shapes: [(&[&str], usize, usize, usize); 5] = [
        (&["a"], 9, 5, 6),
        (&["a", "b"], 5, 6, 2),
        (&["a", "b", "c"], 4, 2, 1),
        (&["a", "b", "c", "y", "z"], 4, 1, 1),
        (&["t"], 16, 1, 2),
    ];
    for (parameters, most, terms, exponents) in shapes {
        for options in kernels.iter().cycle().take(12) {
            let [p, q] = [(); 2].map(|()| {
                let degree = rng.usize(..=most);
                in_x(&random_text(&mut rng, degree, parameters, terms, exponents))
            });
            assert_commutes(&p, &q, &mut rng, options);
        }
    }
}

#[test]
fn both_sides_of_the_range_of_minors() {
    let mut rng = Rng::with_seed(23);
    let minors = |size: usize| (0..size / 2).fold(1, |count, k| count * (size - k) / (k + 1));
    let too_large = (1..).find(|&size| minors(size) > MINORS_UP_TO).unwrap();
    on_both_sides("minors", [MINORS_FROM_PARAMETERS - 1, MINORS_FROM_PARAMETERS], |parameters| {
        for degree in [too_large - 1, too_large, 2 * too_large] {
            let terms: String = (0..parameters).map(|power| format!(" + a{power}*x^{power}")).collect();
            let (p, q) =
                (in_x(&format!("x^{degree}{terms}")), in_x(&format!("x^{} + a1*x^2 - 3", degree - 3)));
            assert_commutes(&p, &q, &mut rng, &Options::new());
        }
    });
}

#[test]
fn resultants_where_delta_vanishes_identically() {
    let pairs = [
        ("a*x^4 + b*x^2 + c", "f*x^4 + g*x^2 + h"),
        ("a*x^4 + b*x^3 + c*x^2 + b*x + a", "f*x^4 + g*x^3 + h*x^2 + g*x + f"),
        ("x^15 + a", "x^15 + b*x^7 + a"),
        ("x^3*(x + a)", "x^2 + b"),
        ("(x + a)*(x^2 + b)", "(x + a)*(x - c)"),
        ("(x^6 + a*x^3 + 1)^2*(a + 1)^9", "(x^4 + (a - 3)^8*x^2 + 1)^3"),
    ];
    for (p, q) in pairs {
        assert_commutes(&in_x(p), &in_x(q), &mut Rng::with_seed(21), &Options::new());
        assert_commutes(&in_x(q), &in_x(p), &mut Rng::with_seed(21), &Options::new());
    }
}

#[test]
fn the_general_discriminants() {
    for (degree, terms) in [(4, 16), (5, 59), (6, 246), (7, 1103), (8, 5247), (9, 26059)] {
        assert_eq!(general(degree).discriminant(&Options::new()).unwrap().term_count(), terms);
    }
    assert_commutes(&general(7), &general(7).derivative().unwrap(), &mut Rng::with_seed(22), &Options::new());
}

#[test]
fn gcds_cofactors_and_cleared_bezout_identities() {
    let mut rng = Rng::with_seed(23);
    for case in 0..45 {
        let parameters = &["a", "b", "c"][..1 + case % 3];
        let [common, u, v] =
            [case % 4, 1 + case % 2, 2].map(|degree| random_text(&mut rng, degree, parameters, 2, 1));
        let (p, q) = (format!("({common})*({u})"), format!("({common})*({v})*(a + 2)"));
        let mut run = run(&in_x(&p), &in_x(&q));
        let (gcd, [u, v], [s, t, r]) =
            (run.gcd().unwrap(), run.cofactors().unwrap(), run.bezout_cleared().unwrap());
        assert!(gcd.degree() >= Some(case % 4) && !gcd.to_string().starts_with('-') && r.degree() == Some(0));
        assert_equals(&in_x(&format!("({gcd})*({u})")), &p);
        assert_equals(&in_x(&format!("({gcd})*({v})")), &q);
        assert_equals(&in_x(&format!("({s})*({p}) + ({t})*({q})")), &format!("({r})*({gcd})"));
        assert!(s.degree() < v.degree() && t.degree() < u.degree());
    }
}

#[test]
fn bezout_s_identity_with_dense_coefficients() {
    let mut rng = Rng::with_seed(25);
    let [p, q] =
        [5, 6].map(|degree| random_text(&mut rng, degree, &["a"], KRONECKER_FROM, KRONECKER_FROM / 2));
    let [s, t, r] = run(&in_x(&p), &in_x(&q)).bezout_cleared().unwrap();
    assert!(r.term_count() > 2 * KRONECKER_FROM);
    assert_equals(&in_x(&format!("({s})*({p}) + ({t})*({q})")), &r.to_string());
}

#[test]
fn resultants_with_strides_homogeneity_and_shared_factors() {
    let mut rng = Rng::with_seed(26);
    let pairs = [
        ("x^6 + a^4*x^3 + b^2", "x^9 - 2*a^2*x^3 + 5*b^6"),
        ("x^5 + a*x^4 - 3*a^2*b*x^2 + b^5", "x^3 + 2*a*b*x - b^3 + a^3"),
        ("x^5 + a*x^3 + b*x^2 + a*b", "x^4 + a*x^2 + 7*b*x + a^2"),
        ("x^2*(x^4 + a*x^2 + b)", "3*x^5 - a*x^3 + 6*x^2 + b"),
        ("(a + 1)*(x^3 + b)", "(b^2 - a)*(x^4 + a*x + 1)"),
        ("(a - 1)*(a - 2)*x^4 + b*x + 1", "(a - 1)*b*x^3 + x + a"),
    ];
    for (p, q) in pairs {
        assert_commutes(&in_x(p), &in_x(q), &mut rng, &Options::new());
        assert_commutes(&in_x(q), &in_x(p), &mut rng, &Options::new());
    }
    on_both_sides("gcd first", [1, COMMON_FACTOR_FROM.isqrt() / 20], |exponents| {
        let names = &["a", "b"][..exponents.min(2)];
        let [common, u, v] =
            [1, 3, 2].map(|degree| in_x(&random_text(&mut rng, degree, names, 4, exponents)));
        let [p, q] = [&u, &v].map(|own| (&common * own).unwrap());
        assert_eq!(p.resultant(&q, &Options::new()).unwrap().degree(), None);
        assert_commutes(&p, &v, &mut rng, &Options::new());
    });
}

#[test]
fn the_gcd_is_primitive_with_a_positive_leading_term() {
    for (p, q, gcd) in [
        ("a*(x^2 - b^2)", "-3a*(x + b)^2", "x + b"),
        ("(b - 2a*x)/3", "0", "2a*x - b"),
        ("a", "a*x", "1"),
        ("x^2 - 1", "a*x - a", "x - 1"),
    ] {
        assert_equals(&run(&in_x(p), &in_x(q)).gcd().unwrap(), gcd);
    }
    let factors = in_x("a*(x - a)^2*(b*x + 1)^3*(x + 1)").square_free(&Options::new()).unwrap();
    let printed: Vec<_> =
        factors.iter().map(|(factor, multiplicity)| format!("({factor})^{multiplicity}")).collect();
    assert_eq!(printed, ["(x + 1)^1", "(x - a)^2", "(b*x + 1)^3"]);
    assert_refused(run(&in_x("x + a"), &in_x("x + b")).bezout(), ErrorKind::Domain, "pgcd_bezout_cleared");
}

#[test]
fn exact_division_keeps_the_steps_small() {
    let last_terms = |normalization| {
        let mut run = Run::new(
            &general(4),
            &general(4).derivative().unwrap(),
            Options::new().set_normalization(normalization),
        )
        .unwrap();
        while run.step().unwrap().is_some() {}
        run.state().unwrap()[1].term_count()
    };
    assert_eq!(last_terms(Normalization::Auto), 16);
    assert!(last_terms(Normalization::None) > 16);
    let sum = Options::new().set_normalization(Normalization::Sum).clone();
    assert_refused(Run::new(&general(2), &general(1), &sum), ErrorKind::Domain, "no meaning");
}

#[test]
fn terms_and_substitution() {
    let (poly, options) = (parse("x^2 - 3/4*b*a^200*x + b"), Options::new());
    assert_eq!((poly.parameters(), poly.term_count()), (&["a".to_string(), "b".into()][..], 3));
    assert_eq!(poly.term(1).unwrap(), ("-3/4".into(), vec![1, 200, 1]));
    assert_refused(poly.term(3), ErrorKind::Argument, "no term");
    assert_equals(&poly.substitute("a", "-1", &options).unwrap(), "x^2 - 3/4*b*x + b");
    assert_equals(&poly.substitute("x", "c + 1", &options).unwrap(), "(c + 1)^2 - 3/4*b*a^200*(c + 1) + b");
    assert_eq!(poly.substitute("b", "0", &options).unwrap().domain(), Domain::Rational);
    let many = (0..300).map(|index| format!("p{index}")).collect::<Vec<_>>().join(" + ");
    assert_equals(
        &in_x(&format!("x - ({many})")).resultant(&in_x("x^2"), &options).unwrap(),
        &format!("({many})^2"),
    );
}
