//! Complex numbers in the cells of a file, as other systems write them.

use super::cells::is_separator;
use super::imaginary::{IMAGINARY_UNITS, to_number};
use super::lexer::is_blank;
use super::names::Names;
use super::parse::{Grammar, parse};
use crate::error::{Result, fail};
use crate::integer::Gaussian;
use crate::work::Work;

/// What may follow the digits of an imaginary part. Longer spellings stand before their parts.
const UNITS: [&str; 6] = ["*im", "im", "*I", "I", "i", "j"];

/// The number at the start of a text, and the rest.
fn split_number(text: &str) -> (&str, &str) {
    let mut takes_sign = true;
    let ends_number = |c: char| {
        let is_sign = takes_sign && matches!(c, '+' | '-');
        takes_sign = "eEdD".contains(c);
        !(c.is_ascii_digit() || is_sign || takes_sign || matches!(c, '.' | '/'))
    };
    text.split_at(text.find(ends_number).unwrap_or(text.len()))
}

/// A complex number as Fortran and C++ print it: `(1.0,2.0)`.
pub struct Pair<'a> {
    parts: [&'a str; 2],
    /// The text after it.
    pub rest: &'a str,
}

impl<'a> Pair<'a> {
    pub fn at_start_of(text: &'a str) -> Option<Pair<'a>> {
        // Most brackets hold an operator or another bracket before any comma.
        let is_in_number = |byte: &u8| !matches!(byte, b',' | b'(' | b')' | b'*' | b'^');
        text.bytes().skip(1).find(|byte| !is_in_number(byte)).filter(|&byte| byte == b',')?;
        let (re, rest) = split_number(text.strip_prefix('(')?.trim_start());
        let (im, rest) = split_number(rest.trim_start().strip_prefix(',')?.trim_start());
        let rest = rest.trim_start().strip_prefix(')')?;
        let is_number = |part: &str| part.replace(['d', 'D'], "e").parse::<f64>().is_ok();
        (is_number(re) && is_number(im)).then_some(Pair { parts: [re, im], rest })
    }

    pub fn has_points(&self) -> bool {
        self.parts.iter().all(|part| part.contains('.'))
    }
}

fn starts_with_imaginary_part(text: &str) -> bool {
    let (number, rest) = split_number(text);
    let ends_cell =
        |after: &str| after.chars().next().is_none_or(|c| is_separator(c) || ")]}\"'".contains(c));
    number.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && UNITS.iter().any(|unit| rest.strip_prefix(unit).is_some_and(ends_cell))
}

/// The line with each `1 + 2i` and each `(1,2)` as the one word `1+2i`.
pub fn with_joined_parts(line: &str) -> String {
    let mut joined = String::new();
    let mut rest = line;
    while let Some(at) = rest.find(['(', '+', '-']) {
        let (before, from) = rest.split_at(at);
        let (sign, after) = from.split_at(1);
        // Python's `(0, 5)` is more likely a power and its coefficient.
        let is_complex =
            |pair: &Pair| pair.has_points() || !from[..from.len() - pair.rest.len()].contains(' ');
        let ends_real_part = before.trim_end_matches(' ').ends_with(|c: char| c.is_ascii_digit() || c == '.');
        if let Some(pair) = Pair::at_start_of(from).filter(is_complex) {
            joined.extend([before, pair.parts[0], "+", pair.parts[1].trim_start_matches('+'), "i"]);
            rest = pair.rest;
        } else if ends_real_part && after.starts_with(' ') && starts_with_imaginary_part(after.trim_start()) {
            joined.extend([before.trim_end(), sign]);
            rest = after.trim_start();
        } else {
            joined.extend([before, sign]);
            rest = after;
        }
    }
    joined + rest
}

/// The texts of both parts of `1+2i`, `(1+2j)` or `2i`, as MATLAB and NumPy write them. The first may be empty.
pub fn complex_parts(cell: &str) -> Option<(&str, &str)> {
    let bare = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(cell);
    let both = UNITS
        .iter()
        .find_map(|unit| bare.strip_suffix(unit))
        .filter(|both| both.ends_with(|c: char| c.is_ascii_digit() || c == '.'))?;
    let is_between = |&(at, _): &(usize, &str)| !both[..at].ends_with(['e', 'E', 'd', 'D', '+']);
    let (re, im) = both.split_at(both.rmatch_indices(['+', '-']).find(is_between).map_or(0, |(at, _)| at));
    // Older NumPy writes 1+-2j.
    Some((re.trim_matches(is_blank), im.trim_start_matches('+')))
}

/// Whether a text is one number in the manner of `1/2 + (3*I)/4` or `1 - I`, and no part of a longer formula.
pub fn is_complex_formula(text: &str) -> bool {
    let names = || text.split(|c: char| !c.is_alphabetic()).filter(|name| !name.is_empty());
    let is_unit = |name: &str| IMAGINARY_UNITS.contains(&name);
    let text = text.trim_matches(is_blank);
    names().all(|name| is_unit(name) || matches!(name, "e" | "E"))
        && names().any(is_unit)
        && !text.contains([',', ';', '\t', '\\'])
        && !text.starts_with("+ ")
        && !text.ends_with(['+', '-', '*', '/'])
}

/// The value of such a text.
pub fn formula_value(text: &str, work: &Work) -> Result<Gaussian> {
    let names = Names::scan(text, None, work)?;
    if names.main.is_some() || !names.has_imaginary_unit {
        fail!(Parse, "expected one number, such as 1 + 2*I");
    }
    Ok(to_number(&parse(text, &names, Grammar::Polynomial, work)?.num))
}
