//! Gaussian rationals.

use crate::reference::{Field, Fraction, Q, Qi};
use crate::support::*;
use fastrand::Rng;
use pgcd::{Domain, ErrorKind, Options, Order, Poly, Run};

#[test]
fn every_result_agrees_with_the_reference() {
    let (mut rng, kernels) = (Rng::with_seed(160), kernels());
    for case in 0..80 {
        let degrees = [case % 3, rng.usize(..4), rng.usize(..4)];
        let bits = [1, 2, 9, 70][case % 4];
        let [p, q, _] = planted(Qi, degrees, |degree| gaussians(&mut rng, degree, bits));
        let p = Qi.scaled(&p, &Qi.inverse(&gaussians(&mut rng, 0, 3)[0]));
        check_pair(Qi, &p, &q, &kernels);
        let options = &kernels[case % kernels.len()];
        assert_eq!(Qi.constant(&Qi.poly(&p).discriminant(options).unwrap()), Qi.discriminant(&p));
        let lcm = Qi.row(&Qi.poly(&p).lcm(&Qi.poly(&q), options).unwrap());
        assert_eq!(Qi.product(&lcm, &Qi.euclid(&p, &q)), Qi.monic(&Qi.product(&p, &q)));
        check_square_free(Qi, &Qi.product(&p, &q), options);
    }
}

#[test]
fn long_polynomials_and_large_coefficients() {
    let mut rng = Rng::with_seed(161);
    for (degrees, bits) in [([60, 70, 50], 8), ([4, 3, 5], 900), ([1, 150, 2], 30)] {
        let [p, q, common] = planted(Qi, degrees, |degree| gaussians(&mut rng, degree, bits));
        assert_gcd(Qi, &p, &q, &common);
    }
    let [a, b, q] = [20, 25, 40].map(|degree| gaussians(&mut rng, degree, 20));
    let with_q = |p: &[[Fraction; 2]]| resultant(Qi, p, &q, &Options::new());
    assert_eq!(with_q(&Qi.product(&a, &b)), Qi.mul(&with_q(&a), &with_q(&b)));
}

/// A Gaussian prime over a prime that is 1 modulo 4, by Cornacchia's algorithm.
fn gaussian_factor(prime: &Fraction) -> [Fraction; 2] {
    let prime = u64::try_from(prime.numer()).unwrap();
    let power = |base: u64| num_bigint::BigInt::from(base).modpow(&(prime / 4).into(), &prime.into());
    let is_root = |root: &u64| u128::from(*root).pow(2) % u128::from(prime) == u128::from(prime - 1);
    let root = (2..).map(|base| u64::try_from(power(base)).unwrap()).find(is_root).unwrap();
    let (mut larger, mut re) = (prime, root);
    while re > prime.isqrt() {
        (larger, re) = (re, larger % re);
    }
    [Q.int(re as i64), Q.int((prime - re * re).isqrt() as i64)]
}

#[test]
fn primes_that_are_unlucky_in_one_image_or_in_both() {
    let primes = engine_primes(3);
    let in_both = [primes.iter().product(), Q.int(0)];
    let in_one = primes.iter().fold(Qi.int(1), |product, prime| Qi.mul(&product, &gaussian_factor(prime)));
    let in_the_other = [in_one[0].clone(), -&in_one[1]];
    let (one, unit) = (Qi.int(1), [Q.int(0), Q.int(1)]);
    for bad in [in_both, in_one, in_the_other] {
        let plain = vec![unit.clone(), one.clone()];
        let near = vec![Qi.add(&unit, &bad), one.clone()];
        let bad_leading = vec![one.clone(), bad.clone()];
        for common in [Qi.ints(&[1]), Qi.ints(&[3, 1]), near.clone(), bad_leading.clone()] {
            for v in [&near, &bad_leading] {
                check_pair(Qi, &Qi.product(&common, &plain), &Qi.product(&common, v), &kernels());
            }
        }
    }
}

#[test]
fn text_and_parts() {
    for (text, printed) in [
        ("x^2 + (1/2 - 3im)*x + I", "x^2 + (1/2 - 3*I)*x + I"),
        ("(x + I)*(x - I)", "x^2 + 1"),
        ("x/(1 + I) + I^7", "(1/2 - 1/2*I)*x - I"),
        ("(1 + I)^-2", "-1/2*I"),
    ] {
        assert_eq!(parse(text).to_string(), printed);
    }
    assert_eq!((parse("x + I").domain(), parse("I*I*x").domain()), (Domain::Gaussian, Domain::Rational));
    assert_eq!(parse("(2 + I)*z - I/3").parts().map(|part| part.to_string()), ["2*z", "z - 1/3"]);
    let [num, den] = Poly::parse_fraction("(x^2 + 1)/(x - I)", None, &Options::new()).unwrap();
    assert_eq!([num.to_string(), den.to_string()], ["x + I", "1"]);
    assert_refused("x + a*I".parse::<Poly>(), ErrorKind::Parse, "beside parameters");
    assert_refused(
        Run::new(&parse("x + I"), &parse("x + a"), &Options::new()),
        ErrorKind::Domain,
        "parameters",
    );
}

#[test]
fn lists_as_matlab_and_numpy_save_them() {
    for contents in ["1+2i,0-0.5i,3+0i\n", " (1.0e+00+2.0e+00j)\n (0.0e+00-5.0e-01j)\n (3.0e+00+0.0e+00j)\n"]
    {
        let poly = Poly::from_file_contents(contents.as_bytes(), None, Order::LowestFirst, &Options::new());
        assert_equals(&poly.unwrap(), "3x^2 - I/2*x + 1 + 2I");
    }
}
