//! Every small pair over GF(2), GF(3) and GF(5).

use crate::reference::{Field, Gf};
use crate::support::{all_rows, check_pair, check_square_free, kernels};

fn check_all(prime: u64, pair_len: u32, single_len: u32) {
    let (field, kernels, values) = (Gf(prime), kernels(), (0..prime as i64).collect::<Vec<_>>());
    let rows = all_rows(field, &values, pair_len);
    rows.iter().for_each(|p| rows.iter().for_each(|q| check_pair(field, p, q, &kernels)));
    for (p, options) in all_rows(field, &values, single_len).iter().skip(1).zip(kernels.iter().cycle()) {
        check_square_free(field, p, options);
        let found = field.constant(&field.poly(p).discriminant(options).unwrap());
        assert_eq!(found, field.discriminant(p), "{p:?}");
    }
}

#[test]
fn gf2() {
    check_all(2, 8, 13);
}

#[test]
fn gf3() {
    check_all(3, 5, 8);
}

#[test]
fn gf5() {
    check_all(5, 4, 6);
}
