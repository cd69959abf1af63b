//! Complex doubles.

use crate::models::{Design, filter};
use crate::support::{assert_refused, kernels, parse, run};
use fastrand::Rng;
use pgcd::{Complex64 as Complex, Domain, ErrorKind, Options, Order, Poly, Run, gcd_batch_c64};
use std::sync::Mutex;

fn poly(row: &[Complex]) -> Poly {
    Poly::from_c64(row).unwrap()
}

fn random(rng: &mut Rng, degree: usize) -> Vec<Complex> {
    (0..=degree).map(|_| Complex::new(rng.f64() - 0.5, rng.f64() - 0.5)).collect()
}

fn product(a: &[Complex], b: &[Complex]) -> Vec<Complex> {
    let mut product = vec![Complex::ZERO; a.len() + b.len() - 1];
    for (shift, a) in a.iter().enumerate() {
        product[shift..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
    }
    product
}

fn planted(rng: &mut Rng, degrees: [usize; 3]) -> [Vec<Complex>; 2] {
    let [common, u, v] = degrees.map(|degree| random(rng, degree));
    [product(&common, &u), product(&common, &v)]
}

fn relative_distance(found: &[Complex], expected: &[Complex]) -> f64 {
    assert_eq!(found.len(), expected.len());
    let difference: f64 = found.iter().zip(expected).map(|(a, b)| (a - b).norm_sqr()).sum();
    (difference / expected.iter().map(Complex::norm_sqr).sum::<f64>()).sqrt()
}

#[test]
fn planted_factors_are_found_up_to_degree_200() {
    let mut rng = Rng::with_seed(162);
    let degrees: Vec<usize> = (2..=200).step_by(3).chain((0..533).map(|index| 2 + index % 30)).collect();
    let mut missed = Vec::new();
    for &degree in &degrees {
        let common = rng.usize(..degree);
        let [p, q] = planted(&mut rng, [common, degree - common, degree - common]);
        let mut run = run(&poly(&p), &poly(&q));
        let gcd = run.gcd().unwrap().to_c64().unwrap();
        for (cofactor, given) in run.cofactors().unwrap().iter().zip([&p, &q]) {
            assert!(relative_distance(&product(&gcd, &cofactor.to_c64().unwrap()), given) < 2e-12);
        }
        missed.extend((gcd.len() != common + 1).then_some((degree, common)));
    }
    assert!(missed.len() * 200 <= degrees.len(), "{missed:?}");
}

/// z becomes z·e^(−i·angle), which moves the response along the circle.
fn shifted(row: &[f64], angle: f64) -> Vec<Complex> {
    row.iter().enumerate().map(|(power, value)| value * Complex::cis(-angle * power as f64)).collect()
}

#[test]
fn filters_that_are_shifted_in_frequency_keep_their_response() {
    let at = |row: &[Complex], z: Complex| row.iter().rev().fold(Complex::ZERO, |sum, value| sum * z + value);
    for design in [Design::Butterworth, Design::Chebyshev, Design::InverseChebyshev] {
        for angle in [0.3, -1.1, 2.9] {
            for (order, cutoff, high_pass) in
                [(8, 0.02, false), (4, 0.001, true), (6, 0.004, true), (12, 0.05, false)]
            {
                let model = filter(design, order, cutoff, high_pass);
                let gcd = run(&poly(&shifted(&model.p, angle)), &poly(&shifted(&model.q, angle))).gcd();
                assert_eq!(gcd.unwrap().degree(), Some(0), "{design:?}, {order}, {cutoff}, {angle}");
            }
            let model = filter(design, 4, 0.2, false);
            let given = model.with_common(&filter(Design::Butterworth, 2, 0.4, false).q);
            let mut run = run(&poly(&shifted(&given.p, angle)), &poly(&shifted(&given.q, angle)));
            let [u, v] = run.cofactors().unwrap().map(|poly| poly.to_c64().unwrap());
            assert_eq!(v.len(), model.q.len());
            let [p, q] = [&model.p, &model.q].map(|row| shifted(row, angle));
            let circle = (0..200).map(|step| Complex::cis(0.0314 * f64::from(step)));
            let found: Vec<_> = circle.clone().map(|z| at(&u, z) / at(&v, z)).collect();
            let expected: Vec<_> = circle.map(|z| at(&p, z) / at(&q, z)).collect();
            assert!(relative_distance(&found, &expected) < 1e-9);
        }
    }
}

#[test]
fn a_batch_gives_the_bits_of_single_calls() {
    let mut rng = Rng::with_seed(163);
    let pairs: Vec<_> =
        (0..50).map(|index| planted(&mut rng, [index % 4, 6 - index % 4, 6 - index % 4])).collect();
    let [p, q] = [0, 1].map(|side| pairs.iter().flat_map(|pair| pair[side].clone()).collect::<Vec<_>>());
    let single = |[p, q]: &[Vec<Complex>; 2]| run(&poly(p), &poly(q)).gcd().unwrap().to_c64().unwrap();
    let expected: Vec<_> = pairs.iter().map(single).collect();
    for options in kernels() {
        let found = Mutex::new(vec![Vec::new(); pairs.len()]);
        let keep = |index: usize, gcd: &[Complex]| found.lock().unwrap()[index] = gcd.to_vec();
        gcd_batch_c64([&p, &q], [7; 2], Order::LowestFirst, &options, |index, answer| {
            keep(index, answer.unwrap().gcd)
        })
        .unwrap();
        assert_eq!(found.into_inner().unwrap(), expected);
    }
}

#[test]
fn the_other_operations() {
    let options = Options::new();
    let [p, q] = ["(z - I)*(z - 1)^2", "(z - I)*(z + 2I)"].map(|text| parse(text).as_c64().unwrap());
    let assert_near = |found: &Poly, text: &str| {
        assert_eq!(found.domain(), Domain::Complex);
        assert!(
            relative_distance(&found.to_c64().unwrap(), &parse(text).to_c64().unwrap()) < 1e-12,
            "{found}"
        );
    };
    let factors = p.square_free(&options).unwrap();
    assert_eq!(factors.iter().map(|factor| factor.1).collect::<Vec<_>>(), [1, 2]);
    assert_near(&factors[0].0, "z - I");
    assert_near(&factors[1].0, "z - 1");
    assert_near(&p.lcm(&q, &options).unwrap(), "(z - I)*(z - 1)^2*(z + 2I)");
    assert_near(&q.discriminant(&options).unwrap(), "-9");
    assert_near(&run(&p, &parse("z^2 + 1").as_f64().unwrap()).gcd().unwrap(), "z - I");

    let mut run = run(&p, &q);
    let [s, t] = run.bezout().unwrap();
    let residual = &s * &p + &(&t * &q).unwrap() - &run.gcd().unwrap();
    assert!(residual.unwrap().to_c64().unwrap().iter().all(|value| value.norm() < 1e-14));
    assert_eq!(run.gcd().unwrap().to_string(), "z - I");
    assert_near(&run.factor_of_degree(1).unwrap().0[0], "z - I");
    assert!(run.step().unwrap().is_some() && run.state().unwrap()[0].degree() == Some(2));

    assert_refused(p.to_f64(), ErrorKind::Domain, "not real");
    assert_refused(Run::new(&p, &parse("z + I"), &options), ErrorKind::Domain, "pgcd_poly_as_c64");
    assert_refused(Poly::from_c64(&[Complex::new(1.0, f64::NAN)]), ErrorKind::NotFinite, "");
}
