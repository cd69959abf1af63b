//! Tiny, sparse and huge integer pairs, and those with a small answer. Each has a method of its own.

use crate::reference::{Field, Fraction, Gf, Q};
use crate::sizes::*;
use crate::support::*;
use fastrand::Rng;
use pgcd::{Options, Run};

#[test]
fn tiny_pairs_up_to_the_size_of_two_words_and_past_it() {
    let mut rng = Rng::with_seed(140);
    on_both_sides("tiny resultant", 1..=TINY_DEGREE + 1, |degree| {
        let fitting = (126 / degree - 3).min(59) / 2;
        for bits in [1, 2, fitting, fitting + 1, 126 / (degree + 1) - 4] {
            for other in 0..=degree {
                let [p, q] = [degree, other].map(|degree| integers(&mut rng, degree, bits));
                check_pair(Q, &p, &q, &[Options::new()]);
                // The largest coefficients of their size.
                let extreme = |row: &[Fraction]| -> Vec<_> {
                    let largest = Q.pow(&Q.int(2), bits) - Q.int(1);
                    row.iter()
                        .map(|value| if *value < Q.int(0) { -&largest } else { largest.clone() })
                        .collect()
                };
                check_pair(Q, &extreme(&q), &extreme(&p), &[Options::new()]);
                let degrees = [other, degree - other, degree - other];
                let [p, q, _] = planted(Q, degrees, |degree| integers(&mut rng, degree, bits.div_ceil(2)));
                check_pair(Q, &p, &q, &[Options::new()]);
            }
        }
    });
}

#[test]
fn the_small_prime_may_be_unlucky() {
    let mut rng = Rng::with_seed(141);
    for common_degree in [0, 1, 9] {
        let [common, u, other] = [common_degree, 30, 30].map(|degree| integers(&mut rng, degree, 3));
        let multiple = Q.scaled(&other, &Q.int(4093));
        let lowered = Q.sum(&multiple, &Q.ints(&[1, 1]));
        let shares_a_root = Q.product(&Q.ints(&[4094, 1]), &other);
        for v in [Q.sum(&u, &multiple), lowered, shares_a_root] {
            let [p, q] = [Q.product(&u, &Q.ints(&[1, 1])), v].map(|own| Q.product(&common, &own));
            assert_gcd(Q, &p, &q, &Q.euclid(&p, &q));
        }
    }
}

#[test]
fn short_pairs_of_words_and_longer_ones() {
    let mut rng = Rng::with_seed(151);
    let lengths = around(PLAIN_GCD_UP_TO).chain([5]).map(|len| (len, [12, 12]));
    let sizes = (55..62).flat_map(|bits| [(6, [bits, 1]), (6, [1, bits])]);
    on_both_sides("word prime", lengths.chain(sizes), |(len, [common_bits, own_bits])| {
        for common_degree in [0, 1, len - 3, len - 2] {
            let common = integers(&mut rng, common_degree, common_bits);
            let own_degrees = [len - 1 - common_degree, len - 2 - common_degree];
            let [p, q] = own_degrees.map(|degree| Q.product(&common, &integers(&mut rng, degree, own_bits)));
            let gcd = Q.euclid(&p, &q);
            assert_gcd(Q, &p, &q, &gcd);
            let [u, v] = run(&Q.poly(&q), &Q.poly(&p)).cofactors().unwrap();
            assert_eq!([u, v].map(|own| Q.product(&Q.row(&own), &Q.monic(&gcd))), [q, p]);
        }
    });
}

#[test]
fn the_word_prime_may_be_unlucky() {
    // Modulo 2^61 − 1 the first two share a root, as 2^31 is the inverse of 2^30.
    let unlucky = [Q.ints(&[-(1 << 31), 1]), Q.ints(&[-1, 1 << 30])];
    let lucky = [Q.ints(&[1 << 31, 1]), unlucky[1].clone()];
    let common = Q.ints(&[7, 1, 5]);
    on_both_sides("lifted gcd", [&unlucky, &lucky], |own| {
        let [p, q] = [Q.product(&own[0], &Q.ints(&[1, 1])), Q.product(&own[1], &Q.ints(&[2, 1]))];
        assert_gcd(Q, &Q.product(&p, &common), &Q.product(&q, &common), &common);
    });
    assert_gcd(Q, &Q.product(&unlucky[0], &Q.ints(&[1, 2, 3])), &unlucky[1], &Q.ints(&[1]));
}

#[test]
fn a_small_gcd_or_small_cofactors_beside_large_ones() {
    let mut rng = Rng::with_seed(142);
    let either_side = [45, 55].map(|bits| 2 * bits * SMALL_ANSWER_FROM);
    let sizes = either_side.into_iter().chain([20 * SMALL_ANSWER_FROM, 64 * BIG_CALL_COST, 4 * PRIME_COST]);
    on_both_sides("small cofactor", sizes, |large| {
        for (common_bits, own_bits) in [(8, large), (large, 8), (large, 21), (large, 30)] {
            let common = integers(&mut rng, 12, common_bits);
            let [p, q] = [9, 11].map(|degree| Q.product(&common, &integers(&mut rng, degree, own_bits)));
            assert_gcd(Q, &p, &q, &common);
            let [u, _] = run(&Q.poly(&p), &Q.poly(&q)).cofactors().unwrap();
            assert_eq!((&u * &Q.poly(&Q.monic(&common))).unwrap(), Q.poly(&p));
        }
    });
}

#[test]
fn a_division_is_not_exact_if_any_one_coefficient_is_off() {
    let mut rng = Rng::with_seed(150);
    // Checked by primes, by coefficients, and at points.
    for bits in [70, 1500, 12_000] {
        let [divisor, quotient] = [5, 6].map(|degree| integers(&mut rng, degree, bits));
        let product = Q.product(&divisor, &quotient);
        let divide =
            |dividend: &[Fraction]| Q.poly(dividend).divide(&Q.poly(&divisor), &Options::new()).unwrap();
        assert!(divide(&product) == [Q.poly(&quotient), Q.poly(&[])]);
        for power in 0..5 {
            // It vanishes at 1 and at −1, the first points.
            let error = [vec![Q.int(0); power], Q.ints(&[-1, 0, 1])].concat();
            let [_, remainder] = divide(&Q.sum(&product, &error));
            assert!(remainder.degree().is_some(), "{bits} bits, power {power}");
        }
    }
}

#[test]
fn bezout_coefficients_far_below_their_bound() {
    let ones = |len: usize| Q.ints(&vec![1; len]);
    let mut rng = Rng::with_seed(143);
    let mut pairs =
        vec![[ones(211), ones(157)], [ones(211), Q.sum(&Q.product(&ones(211), &ones(3)), &Q.ints(&[6]))]];
    for bits in [3, 100] {
        let [a, b] = [40, 30].map(|degree| {
            let mut row = integers(&mut rng, degree, bits);
            row[degree] = Q.int(1);
            row
        });
        pairs.push([Q.sum(&Q.product(&a, &b), &Q.ints(&[1])), b]);
    }
    for [p, q] in pairs {
        kernels().iter().for_each(|options| assert_eq!(proved_gcd(Q, &p, &q, options), Q.ints(&[1])));
    }
}

#[track_caller]
fn assert_resultant_modulo_a_prime(p: &[Fraction], q: &[Fraction], options: &Options) {
    let field = Gf(u64::MAX - 58);
    let [p, q] = [p, q].map(|row| Q.poly(row));
    let [a, b] = [&p, &q].map(|poly| poly.as_mod(field.0).unwrap());
    assert_eq!(p.resultant(&q, options).unwrap().as_mod(field.0), a.resultant(&b, options), "{p}; {q}");
}

#[test]
fn sparse_resultants() {
    let mut rng = Rng::with_seed(144);
    on_both_sides("subresultants", 0..120, |case| {
        let longest = [6 * SPARSE_ONE_IN, 30 * SPARSE_ONE_IN][case % 2];
        let [p, q] = [longest, [6, longest][case / 2 % 2]].map(|most| {
            let degree = rng.usize(most / 3..most);
            let mut row = vec![Q.int(0); degree + 1];
            (0..2).for_each(|_| row[rng.usize(..degree)] = Q.int(rng.i64(-3..4)));
            row[0] = Q.int(rng.i64(-2..3));
            row[degree] = Q.int([1, 1, -1, 3][rng.usize(..4)]);
            row
        });
        assert_resultant_modulo_a_prime(&p, &q, &Options::new());
        assert_resultant_modulo_a_prime(&q, &p, &Options::new());
    });
    assert_eq!(parse("x^600 - 1").resultant(&parse("x^2 + x + 1"), &Options::new()).unwrap().degree(), None);
}

#[test]
fn huge_coefficients_by_halves() {
    // The portable kernel's products cost most, so it goes by halves first.
    let (mut rng, portable) = (Rng::with_seed(145), kernels().swap_remove(0));
    let unlucky = &engine_primes(3)[2];
    on_both_sides("remainder tree", [LEAF_PRIMES / 8, LEAF_PRIMES, HALVES_FROM], |primes| {
        let [mut p, q] = [5, 4].map(|degree| integers(&mut rng, degree, 50 * primes / 6));
        for _ in 0..2 {
            assert_resultant_modulo_a_prime(&p, &q, &portable);
            let [a, b] = [&p, &q].map(|row| Q.poly(row));
            let [s, t, r] = Run::new(&a, &b, &portable).unwrap().bezout_cleared().unwrap();
            assert_eq!(&s * &a + &(&t * &b).unwrap(), Ok(r));
            p[5] = Q.mul(&p[5], unlucky);
        }
        // The leading coefficient tells the size of the others, or it is far smaller.
        for low_bits in [50 * primes, 120 * primes] {
            let common = [integers(&mut rng, 2, low_bits), integers(&mut rng, 0, 50 * primes)].concat();
            let [p, q] = [(); 2].map(|()| Q.poly(&Q.product(&common, &integers(&mut rng, 4, 90))));
            let gcd = Run::new(&p, &q, &portable).unwrap().gcd().unwrap();
            assert_eq!(&gcd * &Q.poly(&common[3..]), Ok(Q.poly(&common)));
        }
    });
}

#[test]
fn halves_that_reduce_with_a_reciprocal() {
    let (mut rng, portable) = (Rng::with_seed(152), kernels().swap_remove(0));
    let sizes = [10, 45, 55, 110].map(|bits_each| bits_each * RECIPROCAL_FROM);
    on_both_sides("reduction by a reciprocal", sizes, |bits| {
        let [common, u, v] = [1, 4, 4].map(|degree| Q.poly(&integers(&mut rng, degree, bits)));
        let [p, q] = [u, v].map(|own| (&common * &own).unwrap());
        let gcd = Run::new(&p, &q, &portable).unwrap().gcd().unwrap();
        assert_eq!(gcd.degree(), Some(1));
        assert_eq!(common.divide(&gcd, &portable).unwrap()[1].degree(), None);
    });
}

#[test]
fn a_long_lift_is_checked_at_a_far_prime() {
    let mut rng = Rng::with_seed(153);
    // Few cheap images, many cheap ones, and costly ones.
    let shapes = [(10, 200), (60, FAR_CHECK_FROM / 100), (FAR_PRIMES_FROM / 100, 300)];
    on_both_sides("image at a far prime", shapes, |(degree, bits)| {
        let [common, u, v] = [(); 3].map(|()| Q.poly(&integers(&mut rng, degree, bits)));
        let gcd = (&common * &u).unwrap().gcd(&(&common * &v).unwrap(), &Options::new()).unwrap();
        assert!(gcd == common.gcd(&Q.poly(&[]), &Options::new()).unwrap());
    });
}

#[test]
fn even_or_uneven_coefficients() {
    on_both_sides("race", [EVEN_PADDING_UP_TO / 2, 8 * EVEN_PADDING_UP_TO], |degree| {
        let common = parse(&format!("x^{degree} + x + 3^900"));
        let [p, q] = ["x + 2", "x + 3"].map(|own| (&common * &parse(own)).unwrap());
        assert_eq!(p.gcd(&q, &Options::new()).unwrap(), common);
    });
}
