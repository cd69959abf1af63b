//! The gcd in several variables.

use crate::formal::random_text;
use crate::reference::Fraction;
use crate::sizes::{COFACTOR_GAIN, DENSE_FROM_ONE_IN, POINTS_IN_LANES_UP_TO};
use crate::support::{
    assert_equals, engine_primes, in_all_variables, in_x, kernels, on_both_sides, parse, run,
};
use fastrand::Rng;
use pgcd::{Poly, Run};

#[track_caller]
fn assert_common_factor(common: &str, u: &str, v: &str) {
    let [p, q] = [u, v].map(|own| in_x(&format!("({common})*({own})")));
    let expected = run(&in_x(common), &in_x("0")).gcd().unwrap();
    for options in kernels() {
        assert_eq!(Run::new(&p, &q, &options).unwrap().gcd().unwrap(), expected, "{p}; {q}");
    }
}

#[test]
fn sparse_gcds_in_many_parameters() {
    let (mut rng, names) = (Rng::with_seed(24), ["a", "b", "c", "f", "g", "h", "k", "m", "n", "p", "q", "r"]);
    for (count, exponents) in [(1, 30), (2, 9), (3, 40), (5, 4), (8, 3), (12, 2)] {
        let [common, u, v] =
            [4, 3, 5].map(|degree| random_text(&mut rng, degree, &names[..count], 3, exponents));
        assert_common_factor(&common, &u, &v);
        // Several primes, a content, and a factor that only the leading coefficients share.
        let [u, v] = [u, v].map(|own| format!("(a + 2)*({own} + 5^60*(a^2 + 1)*x^7)"));
        assert_common_factor(&format!("{common} + 3^200*a*x"), &u, &v);
    }
}

#[test]
fn formal_gcds_where_the_first_primes_are_unlucky() {
    let bad: Fraction = engine_primes(3).into_iter().product();
    assert_common_factor(&format!("x^2 + {bad}*a*x + a + b"), "x + a", "x + b");
    assert_common_factor(&format!("x^2 + ({bad} + 1)*a*x + b"), "x + a", "x + b");
    assert_common_factor(&format!("{bad}*a*x + b"), "x + a", "x + b");
    assert_common_factor("x + a*b + 1", "x + a + b", &format!("x + a + b + {bad}"));
}

#[test]
fn dense_and_sparse_interpolation_of_the_gcd_or_a_cofactor() {
    let mut rng = Rng::with_seed(27);
    on_both_sides("sparse interpolation", [0, 2, DENSE_FROM_ONE_IN], |exponents| {
        let small = (1, 2, 1);
        let large = (6, 12, exponents + 3);
        for sizes in [[large, small, small], [small, large, large], [large, large, small], [large; 3]] {
            let [common, u, v] = sizes.map(|(degree, terms, exponents)| {
                random_text(&mut rng, degree, &["a", "b"], terms, exponents)
            });
            assert_common_factor(&common, &format!("{u} + 101"), &format!("{v} + 103"));
            // The leading coefficients of the cofactors share more than a term, in every variable.
            let top = format!("(x + a)*(a + b)*(b + x)*(a*b*x)^{}", exponents + 7);
            assert_common_factor(&common, &format!("{top} + {u} + 101"), &format!("{top} + {v} + 103"));
        }
    });
}

#[test]
fn a_cofactor_is_interpolated_if_it_is_far_smaller() {
    on_both_sides("interpolated cofactor", [1, 2 * COFACTOR_GAIN as usize], |degree| {
        assert_common_factor(&format!("(x + a + b + 1)^{degree} + 2"), "x + a - b", "x - a + 2*b");
    });
}

#[test]
fn long_rows_and_high_degrees() {
    on_both_sides("points in lanes", [POINTS_IN_LANES_UP_TO - 4, POINTS_IN_LANES_UP_TO], |degree| {
        assert_common_factor(&format!("x^{degree} + a^{degree} + a*x + 1"), "x + a", "x^2 + a^2 + 3");
    });
    assert_common_factor("x + a^100000*b + 1", "x + a", "x^2 + b");
    let mut rng = Rng::with_seed(28);
    let mut term = || ["x", "a", "b", "c"].map(|name| format!("{name}^{}", rng.usize(..5000))).join("*");
    let [common, u, v] = [(); 3].map(|()| in_x(&format!("1 + {}", [(); 5].map(|()| term()).join(" + "))));
    let [p, q] = [u, v].map(|own| (&common * &own).unwrap());
    assert_eq!(run(&p, &q).gcd().unwrap(), common);
}

#[test]
fn strides_monomials_and_absent_variables() {
    assert_common_factor("x^11*a^3 + b^22 + 1", "x^22 + a^6", "x^11 - b^11*a^3");
    assert_common_factor("x^2*(x + a)", "x*a^3*(x + b)", "a*(x - b)");
    assert_common_factor("x^2 + a", "x + b + c", "x*c + b^2 + 1");
    assert_common_factor("(x + a + b)^3", "1", "x + a + b");
}

#[test]
fn the_only_name_may_be_the_main_variable_of_one_operand_and_a_parameter_of_the_other() {
    let options = in_all_variables();
    let (in_y, free_of_x) = (parse("y^2 - 1"), in_x("y + 1"));
    for [p, q] in [[&in_y, &free_of_x], [&free_of_x, &in_y]] {
        let mut run = Run::new(p, q, &options).unwrap();
        assert_eq!(run.gcd().unwrap(), parse("y + 1"));
        assert!(run.cofactors().unwrap().contains(&parse("y - 1")));
        assert_eq!(Poly::gcd_of(&[p, q, p], &options).unwrap(), parse("y + 1"));
        assert_eq!(p.lcm(q, &options).unwrap(), in_y);
        assert_eq!(p.plus(q, &options).unwrap(), parse("y^2 + y"));
        assert_eq!(p.times(q, &options).unwrap(), parse("(y^2 - 1)*(y + 1)"));
        assert_equals(&p.resultant(q, &options).unwrap(), "0");
    }
    assert_eq!(in_y.divide(&free_of_x, &options).unwrap()[0], parse("y - 1"));
    let [s, t] = Poly::solve(&in_y, &free_of_x, &in_y, &options).unwrap();
    assert_eq!([s, t].map(|factor| factor.to_string()), ["0", "y - 1"]);
}

#[test]
fn all_variables_keep_the_factors_that_are_free_of_the_main_one() {
    let mut options = in_all_variables();
    let [p, q] = ["6*x*y - 6*x", "4 - 4*y^2"].map(parse);
    let mut run = Run::new(&p, &q, &options).unwrap();
    assert_equals(&run.gcd().unwrap(), "y - 1");
    assert_eq!(run.cofactors().unwrap().map(|poly| poly.to_string()), ["6*x", "-4*y - 4"]);
    assert_equals(&p.lcm(&q, &options).unwrap(), "x*(y^2 - 1)");
    assert_equals(&Poly::gcd_of(&[&p, &q, &parse("y^3 - 1")], &options).unwrap(), "y - 1");
    assert_equals(&Run::new(&parse("2x + 1"), &parse("x + 1/2"), &options).unwrap().gcd().unwrap(), "2x + 1");
    assert_eq!(Poly::parse("b*a + c", None, &options).unwrap().variable(), "a");
    assert_equals(&Run::new(&p, &q, options.set_integer_gcd(true)).unwrap().gcd().unwrap(), "2y - 2");
}
