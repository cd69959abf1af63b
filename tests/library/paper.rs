//! The examples that Nardone and Sonnino print.

use crate::reference::{Field, Fraction, Q};
use crate::support::{assert_equals, in_x, parse, run};
use num_traits::Signed;
use pgcd::{Combination, Normalization, Options, Poly, Run, StepKind};

const COPRIME: [&str; 2] = ["x^8 + x^6 - 3x^4 - 3x^3 + 8x^2 + 2x - 5", "3x^6 + 5x^4 - 4x^2 - 9x + 21"];
const WITH_CUBIC: [&str; 2] =
    ["x^8 - 4x^6 + 4x^5 - 29x^4 + 20x^3 + 24x^2 + 16x + 48", "x^8 + 3x^7 - 7x^4 - 21x^3 - 6x^2 - 18x"];

fn after([p, q]: [&str; 2], normalization: Normalization, steps: usize) -> Run {
    let mut run = Run::new(&in_x(p), &in_x(q), Options::new().set_normalization(normalization)).unwrap();
    for _ in 0..steps {
        run.step().unwrap().expect("a step is left");
    }
    run
}

/// s and t are the printed ones, times one common factor that is free of x.
#[track_caller]
fn assert_proportional(found: &Combination, [s, t]: [&str; 2], power: usize) {
    assert_equals(&in_x(&format!("({})*({t}) - ({})*({s})", found.s, found.t)), "0");
    assert_eq!((found.s.degree(), found.power), (in_x(s).degree(), power));
}

#[test]
fn the_tables_under_the_signed_maximum() {
    let tables = [
        (
            1,
            "-x^7/21 - x^6/7 + x^3/3 + x^2 + 2x/7 + 6/7",
            "-x^7/16 - x^6/12 + x^5/12 - 11x^4/24 + 41x^3/48 + 5x^2/8 + 17x/24 + 1",
        ),
        (
            2,
            "x^6/78 - 2x^5/13 - 2x^4/13 + 11x^3/13 - 67x^2/78 + x - 9/13",
            "x^6/4 + x^5/5 - 11x^4/10 + x^3 - 33x^2/20 + 4x/5 - 3/10",
        ),
        (
            3,
            "22x^5/57 + 8x^4/19 - 31x^3/19 + x^2 - 115x/57 + 11/19",
            "-32x^5/187 - 19x^4/187 + 155x^3/187 - 151x^2/187 + x - 12/17",
        ),
        (5, "x^3 + 3x^2 + x + 3", "x^3/3 + x^2 + x/3 + 1"),
        (6, "x^3 + 3x^2 + x + 3", "0"),
    ];
    for (steps, p, q) in tables {
        let state = after(WITH_CUBIC, Normalization::Max, steps).state().unwrap();
        assert_equals(&state[0], p);
        assert_equals(&state[1], q);
    }
    let mut finished = after(WITH_CUBIC, Normalization::Max, 6);
    assert_eq!(
        (finished.step().unwrap(), finished.last_step(), finished.step_count()),
        (None, Some(StepKind::Shift), 6)
    );
}

#[test]
fn the_same_tables_in_doubles() {
    let [p, q] = WITH_CUBIC.map(|text| parse(text).as_f64().unwrap());
    let mut doubles = Run::new(&p, &q, Options::new().set_normalization(Normalization::Max)).unwrap();
    for steps in 1..=6 {
        doubles.step().unwrap().expect("a step is left");
        for (found, exact) in
            doubles.state().unwrap().iter().zip(after(WITH_CUBIC, Normalization::Max, steps).state().unwrap())
        {
            assert_eq!(found.degree(), exact.degree());
            assert!(
                found
                    .to_f64()
                    .unwrap()
                    .iter()
                    .zip(exact.to_f64().unwrap())
                    .all(|(a, b)| (a - b).abs() < 1e-11)
            );
        }
    }
}

#[test]
fn unnormalised_numbers_pass_ten_to_the_fifteenth_in_five_steps() {
    let digits = |normalization, steps| {
        let state = after(COPRIME, normalization, steps).state().unwrap();
        state
            .iter()
            .flat_map(|poly| Q.row(poly))
            .map(|value| value.abs())
            .max()
            .map(|top: Fraction| top.to_string().len())
    };
    assert!(digits(Normalization::None, 4) < Some(15));
    assert!((15..=17).contains(&digits(Normalization::None, 5).unwrap()));
    assert!((111..=114).contains(&digits(Normalization::None, 8).unwrap()));
    assert_equals(&after(COPRIME, Normalization::Auto, 8).state().unwrap()[1], "260708");
}

#[test]
fn the_combinations_of_the_coprime_pair() {
    let [for_p, for_q] = after(COPRIME, Normalization::Max, 8).combinations().unwrap();
    let s = "699x^5 - 236877x^4 + 8107x^3 - 37558x^2 + 11607x + 158088";
    let t = "-(233x^7 - 78959x^6 + 2547x^5 + 40120x^4 + 1938x^3 + 61457x^2 - 3839x - 37640)";
    assert_proportional(&for_p, [s, t], 8);
    let s = "-(22584x^5 - 699x^4 + 274517x^3 - 8107x^2 + 7446x - 79359)";
    let t = "7528x^7 - 233x^6 + 86487x^5 - 2547x^4 - 62704x^3 - 24522x^2 - 1233x + 18895";
    assert_proportional(&for_q, [s, t], 7);
    assert_equals(&for_q.t, &format!("({t})/130354"));
}

#[test]
fn the_combinations_that_give_the_cubic_and_zero() {
    let [for_p, for_q] = after(WITH_CUBIC, Normalization::Max, 6).combinations().unwrap();
    let s = "x*(88/63 + 50x/63 + 229x^2/378 + 143x^3/378)";
    let t = "704/189 + 400x/189 - 164x^2/189 + 100x^3/189 - 143x^4/378";
    assert_equals(&for_p.s, s);
    assert_proportional(&for_p, [s, t], 5);
    let cancelled = run(&for_q.s, &for_q.t).cofactors().unwrap();
    assert_equals(
        &in_x(&format!(
            "({})*(16 - 8x^2 + 4x^3 - 3x^4 + x^5) + ({})*(x^5 - x^3 - 6x)",
            cancelled[0], cancelled[1]
        )),
        "0",
    );
}

fn discriminant(text: &str) -> Poly {
    in_x(text).discriminant(&Options::new()).unwrap()
}

#[test]
fn the_formal_cubic() {
    let pair = ["a*x^3 + b*x + c", "3a*x^2 + b"];
    assert_equals(&discriminant(pair[0]), "-a*(4b^3 + 27a*c^2)");
    let mut raw = after(pair, Normalization::None, 3);
    assert_equals(&raw.state().unwrap()[1], "a^4*b*(4b^3 + 27a*c^2)");
    let [for_p, for_q] = raw.combinations().unwrap();
    assert_proportional(&for_p, ["9a*b*c*x + 2b^3", "-(3a*b*c*x^2 + (2b^3 + 9a*c^2)*x + 2b^2*c)"], 3);
    assert_proportional(&for_q, ["3b*(2b*x - 3c)", "9c^2 + 3b*c*x - 2b^2*x^2"], 2);
}

#[test]
fn the_formal_quartic_needs_no_case_split() {
    let pair = ["a*x^4 + b*x^2 + c*x + d", "4a*x^3 + 2b*x + c"];
    let found = discriminant(pair[0]);
    assert_equals(&found, "a*(256a^2*d^3 - 128a*b^2*d^2 + 144a*b*c^2*d - 27a*c^4 + 16b^4*d - 4b^3*c^2)");
    assert_eq!(after(pair, Normalization::Auto, 4).step().unwrap(), None);
    // The paper's special case 3c² = 8bd, with c = 4bk so that d stays a polynomial.
    let special =
        found.substitute("c", "4b*k", &Options::new()).unwrap().substitute("d", "6b*k^2", &Options::new());
    assert_equals(&special.unwrap(), "8a*k^2*(27a^2*256b^3*k^4 + 18a*16b^4*k^2 + 4b^5)");
}

#[test]
fn the_trinomials() {
    for m in 2..=100_usize {
        let (n, sign) = (m - 1, m * (m - 1) / 2);
        let expected = format!("(-1)^{sign}*({m}^{m}*b^{n} + (-{n})^{n}*a^{m})");
        assert_equals(&discriminant(&format!("x^{m} + a*x + b")), &expected);
    }
}
