//! Texts that parse, but that their writer probably meant in another way. None is a text that this library prints.

use super::joined::Style;
use super::lexer::{Lexer, Symbol, Token, past_break};
use super::names::Found;
use crate::error::Result;
use crate::work::Work;
use std::collections::BTreeMap;

/// What a pass over the tokens has seen.
#[derive(Default)]
pub struct Doubts<'a> {
    previous: Option<Token<'a>>,
    style: Style,
    /// Each `i` or `j` that touches a number, with the first such number's place.
    imaginary: BTreeMap<&'a str, usize>,
    /// The same for the letter of a signed exponent: the d of `2d-3`.
    exponent_letters: BTreeMap<&'a str, usize>,
    /// The same for each name that could be a part of the number, and for each strength of that doubt.
    literals: BTreeMap<(&'a str, Literal), usize>,
}

/// How much a number and the name that touches it look like one literal of another language.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Literal {
    /// `1.0b-3`, `1f-3` or `1.0f`.
    Likely,
    /// `2q-3`.
    Possible,
}

/// Maxima has the exponent mark b, Julia f and Fortran q. C and Java have the suffixes d, f and l.
fn literal(number: &str, name: &str, rest: &str) -> Option<Literal> {
    let is_digit = |c: char| c.is_ascii_digit();
    let letter = name.chars().next()?.to_ascii_lowercase();
    let digits = name.get(1..).filter(|digits| digits.chars().all(is_digit))?;
    let is_signed = digits.is_empty()
        && past_break(rest)
            .strip_prefix(['+', '-'])
            .is_some_and(|rest| past_break(rest).starts_with(is_digit));
    let has_exponent = is_signed || !digits.is_empty();
    let is_decimal = !number.chars().all(is_digit);
    match letter {
        'f' if has_exponent => Some(Literal::Likely),
        'b' | 'q' if has_exponent && is_decimal => Some(Literal::Likely),
        'b' | 'q' if is_signed => Some(Literal::Possible),
        'd' | 'f' | 'l' if is_decimal && digits.is_empty() => Some(Literal::Likely),
        _ => None,
    }
}

/// The kind of literal that `0` and this name make in other languages.
fn other_base(name: &str) -> Option<&'static str> {
    let (base, kind) = match name.as_bytes()[0].to_ascii_lowercase() {
        b'x' => (16, "a hexadecimal"),
        b'o' => (8, "an octal"),
        b'b' => (2, "a binary"),
        _ => return None,
    };
    let digits =
        name[1..].trim_end_matches(['u', 'U', 'l', 'L']).split(['p', 'P']).next().unwrap_or_default();
    (!digits.is_empty() && digits.chars().all(|c| c.is_digit(base) || c == '_')).then_some(kind)
}

/// Whether the `\frac` that was just read has two plain numbers.
fn is_simple_fraction(lexer: &Lexer) -> bool {
    use Symbol::{Close, Number, Open};
    let mut ahead = lexer.clone();
    let symbols = [(); 6].map(|()| ahead.next_token().map_or(Symbol::End, |token| token.symbol));
    matches!(symbols, [Open(_), Number(_), Close(_), Open(_), Number(_), Close(_)])
}

impl<'a> Doubts<'a> {
    #[inline(always)]
    pub fn note(&mut self, token: Token<'a>, lexer: &Lexer<'a>) -> Result<()> {
        if let Some(letter) = lexer.exponent_letter(&token) {
            self.exponent_letters.entry(letter).or_insert(token.start);
        }
        let Some(previous) = self.previous.replace(token) else { return Ok(()) };
        self.style.note(previous.symbol, token);
        match (previous.symbol, token.symbol) {
            (Symbol::Number(_), Symbol::Name(name)) if token.gap == token.start => {
                self.note_suffix(previous.start, &lexer.text[previous.start..token.start], name, lexer)
            }
            (Symbol::Number(_), Symbol::Fraction) if is_simple_fraction(lexer) => Err(lexer.refusal(
                previous.start,
                "a number before this fraction is ambiguous: a sum or a product; put the operator between them",
            )),
            _ => Ok(()),
        }
    }

    /// For a name that touches the number at `at`.
    fn note_suffix(&mut self, at: usize, number: &str, name: &'a str, lexer: &Lexer<'a>) -> Result<()> {
        if matches!(name, "i" | "j" | "J") {
            self.imaginary.entry(name).or_insert(at);
        }
        if let Some(kind) = other_base(name).filter(|_| number == "0") {
            let cause = format!("0{name} is ambiguous: {kind} number, or 0*{name}; write numbers in decimal");
            return Err(lexer.refusal(at, cause));
        }
        if let Some(literal) = literal(number, name, lexer.rest()) {
            self.literals.entry((name, literal)).or_insert(at);
        }
        Ok(())
    }

    pub fn check(&self, found: &Found, lexer: &Lexer, work: &Work) -> Result<()> {
        let is_name = |name: &str| found.places.contains_key(name) || found.main == Some(name);
        let number_before = |name: &str, at: usize| lexer.text[at..].split(name).next().unwrap_or_default();
        if let Some((letter, &at)) = self.exponent_letters.iter().find(|(letter, _)| is_name(letter)) {
            let cause = format!(
                "this {letter} is ambiguous: an exponent, or the name {letter}; put '*' before the name, or a point in the number"
            );
            return Err(lexer.refusal(at, cause));
        }
        if let Some((name, &at)) = self.imaginary.iter().find(|(name, _)| found.main != Some(name)) {
            let number = number_before(name, at);
            let cause = format!(
                "{number}{name} is ambiguous; write {number}*{name} for a name, or {number}*I for the imaginary unit"
            );
            return Err(lexer.refusal(at, cause));
        }
        for (&(name, literal), &at) in &self.literals {
            let (is_main, stands_earlier) = (found.main == Some(name), found.places[name] < at);
            let is_meant_as_name = match literal {
                Literal::Likely => found.named == Some(name) || (is_main && stands_earlier),
                Literal::Possible => is_main || stands_earlier,
            };
            if !is_meant_as_name {
                let number = number_before(name, at);
                let cause = format!(
                    "{number}{name} is ambiguous: a literal of another language, or {number}*{name}; write an exponent with 'e' and no suffix, or put '*' before the name"
                );
                return Err(lexer.refusal(at, cause));
            }
        }
        self.style.check(found, lexer, work)
    }
}
