//! Terms to text that parses back.

use super::imaginary::IMAGINARY_UNITS;
use std::fmt::Write;

/// Appends a term, given its coefficient's text and its names with their positive exponents.
pub fn push_term<'a>(text: &mut String, coefficient: &str, factors: impl Iterator<Item = (&'a str, usize)>) {
    let magnitude = coefficient.trim_start_matches('-');
    text.push_str(match (text.is_empty(), magnitude.len() < coefficient.len()) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    });
    let mut factors = factors.peekable();
    let mut separator = "";
    if magnitude != "1" || factors.peek().is_none() {
        text.push_str(magnitude);
        separator = "*";
    }
    for (name, exponent) in factors {
        text.extend([separator, name]);
        if exponent > 1 {
            write!(text, "^{exponent}").expect("writing to a string");
        }
        separator = "*";
    }
}

/// The shortest decimal that rounds to the value.
pub fn double(value: f64) -> String {
    if value == 0.0 {
        return "0".into();
    } else if (1e-5..1e16).contains(&value.abs()) {
        return value.to_string();
    }
    // With a point in it, the number cannot be taken for a multiple of a variable named e.
    let text = format!("{value:e}");
    if text.contains('.') { text } else { text.replace('e', ".0e") }
}

/// A complex number, from the texts of its parts.
pub fn complex(re: &str, im: &str) -> String {
    let mut text = String::new();
    if re != "0" || im == "0" {
        text.push_str(re);
    }
    if im != "0" {
        push_term(&mut text, im, [(IMAGINARY_UNITS[0], 1)].into_iter());
    }
    text
}
