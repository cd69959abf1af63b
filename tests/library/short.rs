//! Short polynomials in several variables, whose arithmetic is in machine words, against their values at a point.

use crate::reference::{Field, Fraction, Q};
use crate::sizes::{
    EQUAL_STEPS_FROM, MERGED_PRODUCT_UP_TO, ROWS_UP_TO, SHORT_DIVISOR_UP_TO, SHORT_MATRIX_TERMS_UP_TO,
    SHORT_MATRIX_UP_TO, SHORT_SEQUENCE_TERMS_UP_TO,
};
use crate::support::{around, in_x, integer, on_both_sides};
use fastrand::Rng;
use pgcd::{Options, Poly};

/// Of this degree in x, with a leading coefficient that is not zero at the point.
fn random(rng: &mut Rng, degree: usize, terms: usize, [bits, highest]: [usize; 2]) -> Poly {
    let mut term = |power: usize| {
        let (a, b) = (rng.usize(..=highest), rng.usize(..=highest));
        format!("({}*2 + 1)*a^{a}*b^{b}*x^{power}", integer(rng, bits))
    };
    let lower: Vec<String> = (0..terms - 1).map(|index| term(index * index % degree)).collect();
    in_x(&format!("{}*b + {}", term(degree), lower.join(" + ")))
}

fn at_point(poly: &Poly) -> Vec<Fraction> {
    let options = Options::new();
    Q.row(&poly.substitute("a", "-3", &options).unwrap().substitute("b", "2", &options).unwrap())
}

#[test]
fn products_merged_or_by_blocks() {
    let mut rng = Rng::with_seed(90);
    let lengths = around(MERGED_PRODUCT_UP_TO / 4).chain([2, 40]).map(|terms| (terms, 5));
    on_both_sides("merged product", lengths.chain([(3, 59), (3, 61), (3, 62), (3, 63)]), |(terms, bits)| {
        let [p, q] = [4, terms].map(|terms| random(&mut rng, 7, terms, [bits, 9]));
        let values = [&p, &q].map(at_point);
        assert_eq!(at_point(&(&p * &q).unwrap()), Q.product(&values[0], &values[1]));
        assert_eq!(at_point(&(&p + &q).unwrap()), Q.sum(&values[0], &values[1]));
    });
}

/// With 1 for each name that only widens the monomials.
fn without_c(poly: &Poly) -> Poly {
    let names = poly.parameters().iter().filter(|name| name.starts_with('c'));
    names.fold(poly.clone(), |rest, name| rest.substitute(name, "1", &Options::new()).unwrap())
}

#[test]
fn products_by_rows_or_by_blocks() {
    let mut rng = Rng::with_seed(95);
    let lengths = around(ROWS_UP_TO).map(|terms| (terms, 3, 5));
    let widths = [20, 40, 60, 80].map(|names| (3, names, 5));
    let sizes = (26..33).map(|bits| (3, 3, bits));
    on_both_sides("product by rows", lengths.chain(widths).chain(sizes), |(terms, names, bits)| {
        let wide: String = (2..names).map(|index| format!("*c{index}")).collect();
        let [p, q] =
            [terms, 70].map(|terms| in_x(&format!("({}){wide}/3", random(&mut rng, 7, terms, [bits, 6]))));
        let product = (&p * &q).unwrap();
        let values = [&p, &q, &product].map(|poly| at_point(&without_c(poly)));
        assert_eq!(Q.product(&values[0], &values[1]), values[2]);
        assert_eq!(product, in_x(&product.to_string()), "no term is zero, and all are in order");
    });
    let powers: String = (1..90).map(|power| format!(" + x^{power}*a")).collect();
    assert_eq!((&in_x("x - 1") * &in_x(&format!("a{powers}"))).unwrap(), in_x("a*x^90 - a"));
}

#[test]
fn products_of_factors_in_equal_steps() {
    let mut rng = Rng::with_seed(98);
    let cases = around(EQUAL_STEPS_FROM / 2).chain([40]).flat_map(|terms| [(terms, 5), (terms, 90)]);
    on_both_sides("product in equal steps", cases, |(terms, bits)| {
        for [x_step, a_step] in [[1, 0], [3, 2], [1, -1], [0, 1]] {
            let mut term = |index: i32| {
                format!(
                    "({}*2 + 1)*x^{}*a^{}/3",
                    integer(&mut rng, bits),
                    x_step * index,
                    50 + a_step * index
                )
            };
            let [p, q] =
                [2, terms as i32].map(|len| in_x(&(0..len).map(&mut term).collect::<Vec<_>>().join(" + ")));
            assert_eq!(at_point(&(&p * &q).unwrap()), Q.product(&at_point(&p), &at_point(&q)));
        }
    });
    assert_eq!(in_x("(x + a)^9*(x - a)^9"), in_x("(x^2 - a^2)^9"));
}

#[test]
fn a_fraction_plus_a_polynomial_in_words_or_past_them() {
    let mut rng = Rng::with_seed(96);
    let cases = [(2, 5), (ROWS_UP_TO, 5), (ROWS_UP_TO + 3, 5), (2, 27), (2, 29), (2, 31), (2, 62)];
    on_both_sides("product by rows", cases, |(terms, bits)| {
        let [part, den] = [terms, 9].map(|terms| random(&mut rng, 4, terms, [bits, 3]));
        let text = format!("({part})/7 + 5/({den})");
        let [top, bottom] = Poly::parse_fraction(&text, Some("x"), &Options::new()).unwrap();
        let [part, den, top, bottom] = [&part, &den, &top, &bottom].map(at_point);
        let expected = Q.sum(&Q.product(&part, &den), &Q.ints(&[35]));
        assert_eq!(Q.product(&expected, &bottom), Q.scaled(&Q.product(&top, &den), &Q.int(7)));
    });
}

#[test]
fn terms_in_any_order_give_one_sum() {
    let mut rng = Rng::with_seed(97);
    let numbers = ["1", "(-1)", "2", "0", "(1/2)", "(2^63 - 1)", "(-2^63)", "2^64"];
    for (count, kinds, highest) in [(3, 2, 2), (12, 3, 4), (30, 3, 30), (6, 8, 2), (30, 8, 3_000_000)] {
        for _ in 0..40 {
            let mut term = |_| {
                format!("{}*x^{}*a^{}*b", numbers[rng.usize(..kinds)], rng.usize(..4), rng.usize(..highest))
            };
            let terms: Vec<String> = (0..count).map(&mut term).collect();
            let one_by_one = terms.iter().fold(in_x("0"), |sum, term| (&sum + &in_x(term)).unwrap());
            assert_eq!(in_x(&terms.join(" + ")), one_by_one, "{terms:?}");
        }
    }
}

#[test]
fn sums_that_cancel_in_monomials_of_any_width() {
    let mut rng = Rng::with_seed(94);
    for (names, bits) in
        [3, 20, 40, 60, 80].into_iter().flat_map(|names| [5, 61, 200].map(|bits| (names, bits)))
    {
        let wide: String = (2..names).map(|index| format!("*c{index}")).collect();
        let mut random = |terms| in_x(&format!("({}){wide}", random(&mut rng, 9, terms, [bits, 6])));
        let [p, q, part] = [60, 45, 5].map(&mut random);
        for other in [q, (&p + &part).unwrap(), p.clone()] {
            let difference = (&p - &other).unwrap();
            let values = [&p, &other, &difference].map(|poly| at_point(&without_c(poly)));
            assert_eq!(Q.sum(&values[2], &values[1]), values[0]);
            assert_eq!(difference, in_x(&difference.to_string()), "no term is zero, and all are in order");
        }
    }
}

#[test]
fn quotients_by_a_short_divisor_or_by_blocks() {
    let mut rng = Rng::with_seed(92);
    let lengths = around(SHORT_DIVISOR_UP_TO).chain([2, 20]).map(|terms| (terms, [5, 5]));
    let sizes = (55..64).flat_map(|bits| [(3, [bits, 1]), (3, [1, bits])]);
    on_both_sides("short divisor", lengths.chain(sizes), |(terms, bits)| {
        let divisor = (&random(&mut rng, 3, terms, [bits[0], 2]) + &in_x("x^4")).unwrap();
        let quotient = random(&mut rng, 5, 12, [bits[1], 3]);
        for remainder in ["0", "a", "x^3*b^9"].map(in_x) {
            let dividend = ((&divisor * &quotient) + &remainder).unwrap();
            assert_eq!(dividend.divide(&divisor, &Options::new()).unwrap(), [quotient.clone(), remainder]);
        }
    });
    // The quotient outgrows the words of its dividend.
    let [quotient, _] =
        in_x("2^61*(x^9 - a^9)^2 + (x - a)^2").divide(&in_x("(x - a)^2"), &Options::new()).unwrap();
    assert_eq!(quotient.evaluate(&in_x("a"), &Options::new()).unwrap(), in_x("81*2^61*a^16 + 1"));
}

#[test]
fn a_product_widens_exponents_that_would_not_fit() {
    let names = "a*b*c*d*f*g*h*k*m*n*p*r*s*t*u";
    for power in 2..9 {
        let p = in_x(&format!("({names})^{power} + x"));
        assert_eq!(
            (&p * &p).unwrap(),
            in_x(&format!("({names})^{} + 2*x*({names})^{power} + x^2", 2 * power))
        );
    }
}

#[test]
fn sparse_eliminations_with_or_without_set_up() {
    let mut rng = Rng::with_seed(93);
    let shapes = (2..SHORT_SEQUENCE_TERMS_UP_TO).flat_map(|terms| [(terms, 2), (terms, 9), (terms, 17)]);
    on_both_sides("short sequence", shapes, |(terms, lower)| {
        let [p, q] = [(19, terms), (lower, 3)].map(|(degree, terms)| random(&mut rng, degree, terms, [4, 2]));
        let found = at_point(&p.resultant(&q, &Options::new()).unwrap());
        assert_eq!(Q.at(&found, 0), Q.resultant(&at_point(&p), &at_point(&q)));
    });
}

#[test]
fn eliminations_in_words_or_in_general() {
    let mut rng = Rng::with_seed(91);
    let options = Options::new();
    let degrees = (1..=SHORT_MATRIX_UP_TO + 2).flat_map(|m| (1..=m.min(4)).map(move |n| (m, n, 3, 2)));
    let sizes = (24..34).map(|bits| (2, 2, 4, bits));
    // Too many terms for the budget, so the matrix gives up half-way.
    let crowded = [(5, 5, 30, 2), (2, 2, 3 * SHORT_MATRIX_TERMS_UP_TO, 2)];
    on_both_sides("short matrix", degrees.chain(sizes).chain(crowded), |(m, n, terms, bits)| {
        let [p, q] = [m, n].map(|degree| random(&mut rng, degree, terms, [bits, 2]));
        let values = [&p, &q].map(at_point);
        let number = |poly: pgcd::Result<Poly>| Q.at(&at_point(&poly.unwrap()), 0);
        assert_eq!(number(p.resultant(&q, &options)), Q.resultant(&values[0], &values[1]));
        assert_eq!(number(q.resultant(&p, &options)), Q.resultant(&values[1], &values[0]));
        assert_eq!(number(p.discriminant(&options)), Q.discriminant(&values[0]));
    });
}
