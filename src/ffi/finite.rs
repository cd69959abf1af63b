//! Finite rings.

use super::guard::guard;
use super::pgcd_poly;
use super::pointers::{give_poly, operand, optional_text, utf8};
use super::status::pgcd_status;
use std::ffi::c_char;
use std::mem::MaybeUninit;

/// Reduces exact values modulo any integer n with 2 <= n < 2^65536, given as a text such as "2^255 - 19".
/// `minimal` is NULL, or a monic polynomial in a parameter, such as "a^8 + a^4 + a^3 + a + 1": that name
/// becomes a root of it, and elements print as reduced polynomials in the name. A prime below 2^64 without
/// `minimal` gives `PGCD_DOMAIN_MOD`, and anything else `PGCD_DOMAIN_FINITE`.
///
/// The ring need not be a field. Then whatever divides gives a proved result or `PGCD_ERR_ZERO_DIVISOR`.
/// Nothing runs in constant time.
/// Errors: `PGCD_ERR_ARGUMENT` or `PGCD_ERR_PARSE` for a bad text; `PGCD_ERR_VARIABLE` if `minimal` is in the
/// main variable; `PGCD_ERR_DOMAIN` for other parameters, the imaginary unit, or residues of another ring;
/// `PGCD_ERR_ZERO_DENOMINATOR` or `PGCD_ERR_ZERO_DIVISOR` if a denominator has no inverse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pgcd_poly_as_finite(
    poly: Option<&pgcd_poly>,
    modulus: *const c_char,
    minimal: *const c_char,
    out: Option<&mut MaybeUninit<*mut pgcd_poly>>,
) -> pgcd_status {
    guard(|| {
        give_poly(out, "out", || {
            operand(poly, "poly")?.as_finite(utf8(modulus, "modulus")?, optional_text(minimal, "minimal")?)
        })
    })
}
