//! Results modulo a prime on both sides of each crossover.

use crate::reference::{Field, Gf, Row};
use crate::sizes::*;
use crate::support::*;
use fastrand::Rng;
use pgcd::Options;

/// With transforms of their own, with two images, with three in slower lanes, and in the slowest.
const FIELDS: [Gf; 4] = [Gf(998_244_353), Gf((1 << 31) - 1), Gf((1 << 61) - 1), Gf(u64::MAX - 58)];

fn rows<const N: usize>(field: Gf, degrees: [usize; N]) -> [Row<Gf>; N] {
    let mut rng = Rng::with_seed(degrees.iter().sum::<usize>() as u64);
    degrees.map(|degree| residues(&mut rng, field, degree))
}

fn sharing(field: Gf, degrees: [usize; 3]) -> [Row<Gf>; 3] {
    let mut rng = Rng::with_seed(degrees.iter().sum::<usize>() as u64);
    planted(field, degrees, |degree| residues(&mut rng, field, degree))
}

fn check_gcd(field: Gf, degrees: [usize; 3], options: &Options) {
    let [p, q, common] = sharing(field, degrees);
    let gcd = field.poly(&p).gcd(&field.poly(&q), options).unwrap();
    assert!(field.row(&gcd) == field.monic(&common), "{field:?}, {degrees:?}");
}

fn check_division(field: Gf, [quotient_degree, divisor_degree]: [usize; 2], options: &Options) {
    let [quotient, divisor, rest] = rows(field, [quotient_degree, divisor_degree, divisor_degree - 1]);
    let dividend = field.poly(&field.sum(&field.product(&quotient, &divisor), &rest));
    let found = dividend.divide(&field.poly(&divisor), options).unwrap();
    assert!(found.map(|poly| field.row(&poly)) == [quotient, rest], "{field:?}, {quotient_degree}");
}

/// Each field with each kernel.
fn settings() -> impl Iterator<Item = (Gf, Options)> {
    FIELDS.into_iter().flat_map(|field| kernels().into_iter().map(move |options| (field, options)))
}

/// Each field with one kernel, for long runs. Together they have all kernels.
fn some_settings(first_kernel: usize) -> impl Iterator<Item = (Gf, Options)> {
    FIELDS.into_iter().zip(kernels().into_iter().cycle().skip(first_kernel))
}

/// The two sizes between which `task` starts to take the method. The field and the kernel scale the `nominal` one.
#[cfg(debug_assertions)]
fn scaled(method: &str, nominal: usize, task: impl Fn(usize)) -> [usize; 2] {
    let is_taken = |size: usize| pgcd::traced(|| task(size)).1.times(method) > 0;
    let [mut below, mut above] = [nominal / 8, nominal];
    while !is_taken(above) {
        assert!(above < 64 * nominal, "{method:?} is never taken");
        [below, above] = [above, 2 * above];
    }
    while above - below > 1 {
        let middle = below.midpoint(above);
        if is_taken(middle) { above = middle } else { below = middle }
    }
    [below, above]
}

/// Optimised builds record no methods.
#[cfg(not(debug_assertions))]
fn scaled(_method: &str, nominal: usize, _task: impl Fn(usize)) -> [usize; 2] {
    [nominal / 2, 3 * nominal]
}

#[test]
fn a_remainder_first() {
    let field = FIELDS[1];
    on_both_sides("remainder first", around(20 + 20 / 4 + REMAINDER_GAP), |degree| {
        let [p, q] = rows(field, [degree, 19]);
        check_pair(field, &p, &q, &kernels());
    });
}

#[test]
fn a_short_gcd_without_a_field() {
    on_both_sides("gcd without a field", around(SPARSE_FROM), |degree| {
        kernels().iter().for_each(|options| check_gcd(Gf(3329), [3, degree - 3, degree - 4], options));
    });
}

#[test]
fn products_by_transforms() {
    for (field, options) in settings() {
        let multiply = |degree: usize| {
            let [a, b] = rows(field, [degree; 2]);
            let product = field.poly(&a).times(&field.poly(&b), &options).unwrap();
            ([a, b], field.row(&product))
        };
        let degrees = scaled("product by transforms", TRANSFORM_FROM, |degree| drop(multiply(degree)));
        on_both_sides("product by transforms", degrees, |degree| {
            let ([a, b], product) = multiply(degree);
            assert!(product == field.product(&a, &b), "{field:?}, {degree}");
        });
    }
}

#[test]
fn products_and_quotients_without_a_field() {
    for (field, options) in settings() {
        on_both_sides("product without a field", around(PLAIN_PRODUCTS_UP_TO / 10), |degree| {
            let [a, b] = rows(field, [9, degree]);
            assert!(
                field.row(&field.poly(&a).times(&field.poly(&b), &options).unwrap()) == field.product(&a, &b)
            );
        });
        let degrees = around(PLAIN_DIVISOR_UP_TO).chain(around(ONE_LANE_DIVISOR_UP_TO));
        on_both_sides("quotient without a field", degrees, |degree| {
            check_division(field, [40, degree], &options)
        });
    }
}

#[test]
fn quotients_by_an_inverse_series() {
    for (field, options) in settings() {
        // A resultant's first remainder is taken in a field, however short the divisor.
        let check = |[quotient_degree, divisor_degree]: [usize; 2]| {
            let [quotient, q, rest] = rows(field, [quotient_degree, divisor_degree, divisor_degree - 1]);
            let q = field.monic(&q);
            let p = field.sum(&field.product(&quotient, &q), &rest);
            assert_eq!(resultant(field, &q, &p, &options), resultant(field, &q, &rest, &options));
        };
        on_both_sides("inverse series", around(2 * BLOCK), |degree| check([degree, 9]));
        on_both_sides("inverse series", around(BUSY_ROWS.start), |degree| check([3 * BLOCK, degree]));
        on_both_sides("inverse series", around(BUSY_ROWS.end), |degree| {
            check_division(field, [3 * BLOCK, degree], &options);
        });
    }
}

#[test]
fn remainders_by_powers() {
    for (field, short) in FIELDS.into_iter().zip([1, 9, 2 * TRANSFORM_FROM]) {
        on_both_sides("remainder by powers", around(POWERS_FROM * (short + 1 + POWERS_FROM)), |degree| {
            let [p, q] = rows(field, [degree, short]);
            let (q, rest) = (field.monic(&q), field.remainder(p.clone(), &field.monic(&q)));
            for options in kernels() {
                assert_eq!(resultant(field, &q, &p, &options), resultant(field, &q, &rest, &options));
            }
        });
    }
}

#[test]
fn sparse_remainders() {
    let (mut rng, field) = (Rng::with_seed(76), FIELDS[1]);
    let mut check = |(degree, terms): (usize, usize)| {
        let [p, q] = [degree + 9, degree].map(|degree| {
            let mut row = vec![0; degree + 1];
            (0..terms).for_each(|_| row[rng.usize(..degree)] = rng.u64(..field.0));
            (row[0], row[degree]) = (1, 1);
            field.product(&row, &[3, 1])
        });
        assert_gcd(field, &p, &q, &field.euclid(&p, &q));
    };
    on_both_sides("sparse remainder", around(SPARSE_FROM - 1).map(|degree| (degree, 0)), &mut check);
    on_both_sides("sparse remainder", [(1500, 20), (1500, 60)], &mut check);
}

#[test]
fn half_gcds_and_their_leaves() {
    const { assert!(4 * LEAF_STEPS <= HALF_GCD_FROM, "or these half-gcds would not be split") };
    for (field, options) in some_settings(0) {
        // A gcd of nearly full degree shows the first method, and ends at once.
        let first_method = |degree: usize| check_gcd(field, [degree - 2, 2, 2], &options);
        let degrees = scaled("half-gcd", HALF_GCD_FROM, first_method);
        on_both_sides("half-gcd", degrees, |degree| check_gcd(field, [3, degree - 3, degree - 3], &options));
        check_gcd(field, [3, 2 * degrees[1], 2 * degrees[1]], &options);
    }
}

#[test]
fn half_gcds_for_resultants() {
    for (field, options) in some_settings(1) {
        let first_method = |degree: usize| {
            let [p, q, _] = sharing(field, [degree - 2, 2, 2]);
            resultant(field, &p, &q, &options);
        };
        let [below, above] = scaled("half-gcd", HALF_GCD_FROM, first_method);
        on_both_sides("half-gcd", [below, above + 17], |degree| {
            // A remainder takes the factors below the crossover.
            let [a, b, q] = rows(field, [degree / 2, degree - degree / 2, degree]);
            let with_q = |p: &[u64]| resultant(field, p, &q, &options);
            assert_eq!(with_q(&field.product(&a, &b)), field.mul(&with_q(&a), &with_q(&b)));
        });
    }
}

#[test]
fn half_gcds_for_bezout_coefficients_with_and_without_a_common_factor() {
    for (field, options) in some_settings(2) {
        let bezout = |degree: usize| {
            let [p, q] = rows(field, [degree; 2]).map(|row| field.poly(&row));
            pgcd::Run::new(&p, &q, &options).unwrap().bezout().unwrap();
        };
        let [below, above] = scaled("half-gcd", TRACKED_HALF_GCD_FROM, bezout);
        for common in [0, 1, below / 2] {
            on_both_sides("half-gcd", [below, above + 17], |degree| {
                let [p, q, common] = sharing(field, [common, degree - common, degree - common]);
                assert!(proved_gcd(field, &p, &q, &options) == field.monic(&common), "{field:?}, {degree}");
            });
        }
    }
    // The slowest steps beside the fastest transforms give the shortest half-gcds.
    for degree in (TRACKED_HALF_GCD_FROM / 4..TRACKED_HALF_GCD_FROM).step_by(13) {
        let [p, q, common] = sharing(FIELDS[3], [degree % 2, degree, degree]);
        for options in kernels() {
            assert!(proved_gcd(FIELDS[3], &p, &q, &options) == FIELDS[3].monic(&common), "{degree}");
        }
    }
}

#[test]
fn frugal_half_gcds() {
    on_both_sides("frugal half-gcd", [FRUGAL_FROM - 9, 3 * FRUGAL_FROM / 2], |degree| {
        check_gcd(FIELDS[1], [5, degree, degree], &Options::new());
    });
}

#[test]
fn products_and_quotients_of_packed_bits() {
    let (field, options) = (Gf(2), Options::new());
    let words = 64 * KARATSUBA_WORDS_FROM;
    for degrees in [1, 63, 64, 65, 128, 700].map(|first| [1, 2, 63, 64, 191].map(|second| [first, second])) {
        degrees.into_iter().for_each(|degrees| check_division(field, degrees, &options));
    }
    for degrees in [[2 * words + 70, 3 * words], [5 * words, 2 * words], [2 * words - 70, 2 * words - 70]] {
        check_division(field, degrees, &options);
    }
    let check_product = |degrees: [usize; 2]| {
        let [a, b] = rows(field, degrees);
        assert!(field.row(&(&field.poly(&a) * &field.poly(&b)).unwrap()) == field.product(&a, &b));
    };
    check_product([4 * words + 9, words + 99]);
    let degrees = [[words - 65; 2], [words - 64; 2], [2 * words + 64, 2 * words]];
    if kernels().iter().any(|options| matches!(options.kernel(), pgcd::Kernel::Avx2)) {
        on_both_sides("Karatsuba on bits", degrees, check_product);
    } else {
        degrees.into_iter().for_each(check_product);
    }
}
