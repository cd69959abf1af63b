//! Text to tokens, in the spellings of the systems that people paste from.

use super::complex::Pair;
use super::imaginary::IMAGINARY_UNITS;
use super::number::{Decimal, Numeral, Spelling};
use crate::error::{Error, ErrorKind, Result};

#[derive(Clone, Copy, Debug)]
pub enum Symbol<'a> {
    Number(Numeral<'a>),
    Name(&'a str),
    /// Raised digits, perhaps after a raised sign.
    Superscript(&'a str),
    Plus,
    Minus,
    Times,
    Over,
    Power,
    /// LaTeX's `\frac`.
    Fraction,
    /// With the bracket that must close it.
    Open(char),
    Close(char),
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub symbol: Symbol<'a>,
    /// Byte offsets of the white space before the token, and of the token.
    pub gap: usize,
    pub start: usize,
}

#[derive(Clone)]
pub struct Lexer<'a> {
    pub text: &'a str,
    at: usize,
    /// Inside Fortran's `(1.0, 2.0)`, which is read as `(1.0 + 2.0 im)`.
    is_in_pair: bool,
}

pub const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const MINUS_SIGNS: [char; 7] = ['-', '\u{2212}', '\u{2010}', '\u{2011}', '\u{2012}', '\u{2013}', '\u{ff0d}'];
const EXPONENT_MARKS: [&str; 5] = ["e", "E", "d", "D", "*^"];
/// Longer spellings stand before their prefixes.
const OPERATORS: [(&str, Symbol); 13] = [
    ("**", Symbol::Power),
    ("//", Symbol::Over),
    (".^", Symbol::Power),
    (".*", Symbol::Times),
    ("./", Symbol::Over),
    // Polynomials.jl prints this around its terms.
    ("Polynomial(", Symbol::Open(')')),
    ("\\cdot", Symbol::Times),
    ("\\times", Symbol::Times),
    ("\\frac", Symbol::Fraction),
    ("\\dfrac", Symbol::Fraction),
    ("\\tfrac", Symbol::Fraction),
    ("\\left(", Symbol::Open(')')),
    ("\\right)", Symbol::Close(')')),
];

/// White space, and the invisible marks that editors leave.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}')
}

fn continues_name(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || matches!(c, '_' | '₀'..='₉')
}

/// Raised letters count as letters in Unicode, but in a formula they are exponents.
fn is_raised_letter(c: char) -> bool {
    matches!(c, 'ⁿ' | 'ⁱ' | 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1d61}' | '\u{1d9b}'..='\u{1dbf}')
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| continues_name(c) && !is_raised_letter(c))
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Lexer<'a> {
        Lexer { text, at: 0, is_in_pair: false }
    }

    /// "column 7", or "line 2, column 7", counted in characters from 1.
    pub fn place(&self, offset: usize) -> String {
        let before = self.text[..offset].trim_start_matches('\u{feff}');
        let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
        match before.matches('\n').count() {
            0 => format!("column {column}"),
            breaks => format!("line {}, column {column}", breaks + 1),
        }
    }

    pub fn refusal(&self, offset: usize, cause: impl Into<String>) -> Error {
        Error::new(ErrorKind::Parse, cause).at(self.place(offset))
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !keep(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn skip_to(&mut self, rest: &str) {
        self.at = self.text.len() - rest.len();
    }

    /// Also skips the marks that continue a line in Mathematica, MATLAB and Fortran.
    fn skip_blanks(&mut self) {
        loop {
            let after_break = self.take_while(is_blank).contains('\n');
            let Some(rest) = ["\\", "...", "&"].iter().find_map(|mark| self.rest().strip_prefix(mark)) else {
                return;
            };
            let ends_line = rest.trim_start_matches([' ', '\t']).starts_with(['\r', '\n']);
            if !(ends_line || after_break && self.rest().starts_with('&')) {
                return;
            }
            self.skip_to(rest);
        }
    }

    /// The length of the run of such bytes from `start` on.
    #[inline(always)]
    fn count(&self, start: usize, belongs: impl Fn(u8) -> bool) -> usize {
        self.text.as_bytes()[start..].iter().take_while(|&&byte| belongs(byte)).count()
    }

    /// An operator, a name or an integer in plain ASCII, where what follows cannot change its meaning.
    /// Large texts have little else.
    #[inline(always)]
    fn plain_token(&mut self) -> Option<Token<'a>> {
        let (bytes, gap) = (self.text.as_bytes(), self.at);
        let Some(&first) = bytes.get(gap) else {
            return Some(Token { symbol: Symbol::End, gap, start: gap });
        };
        let start = gap + usize::from(first == b' ');
        let is_plain_end = |end: usize| {
            matches!(bytes.get(end), None | Some(b' ' | b'*' | b'/' | b'^' | b'+' | b'-' | b')'))
        };
        let (symbol, len) = match *bytes.get(start)? {
            b'+' => (Symbol::Plus, 1),
            b'-' => (Symbol::Minus, 1),
            b'^' => (Symbol::Power, 1),
            b'*' if *bytes.get(start + 1)? != b'*' => (Symbol::Times, 1),
            b'/' if *bytes.get(start + 1)? != b'/' => (Symbol::Over, 1),
            b'(' if !self.is_in_pair && Pair::at_start_of(&self.text[start..]).is_none() => {
                (Symbol::Open(')'), 1)
            }
            b')' if !self.is_in_pair => (Symbol::Close(')'), 1),
            b'0'..=b'9' => {
                let len = self.count(start, |byte| byte.is_ascii_digit());
                let end = start + len;
                let is_whole = is_plain_end(end) && !matches!(bytes.get(end + 1), Some(b'^' | b'\\'));
                (
                    Symbol::Number(Numeral {
                        text: is_whole.then(|| &self.text[start..end])?,
                        spelling: Spelling::Plain,
                    }),
                    len,
                )
            }
            b'a'..=b'z' | b'A'..=b'Z' => {
                let len = self.count(start, |byte| byte.is_ascii_alphanumeric());
                let end = start + len;
                (Symbol::Name(is_plain_end(end).then(|| &self.text[start..end])?), len)
            }
            _ => return None,
        };
        self.at = start + len;
        Some(Token { symbol, gap, start })
    }

    #[inline(always)]
    pub fn next_token(&mut self) -> Result<Token<'a>> {
        if let Some(token) = self.plain_token() {
            return Ok(token);
        }
        // If the call wrote the result itself, plain tokens too would go through memory.
        let Token { symbol, gap, start } = self.any_token()?;
        Ok(Token { symbol, gap, start })
    }

    #[inline(never)]
    fn any_token(&mut self) -> Result<Token<'a>> {
        let gap = self.at;
        self.skip_blanks();
        let start = self.at;
        Ok(Token { symbol: self.symbol()?, gap, start })
    }

    fn symbol(&mut self) -> Result<Symbol<'a>> {
        let (start, rest) = (self.at, self.rest());
        let Some(first) = rest.chars().next() else { return Ok(Symbol::End) };
        if rest.strip_prefix('.').map_or(rest, past_break).starts_with(|c: char| c.is_ascii_digit()) {
            self.decimal();
            let text = &self.text[start..self.at];
            let is_plain = text.bytes().all(|byte| byte.is_ascii_digit());
            let spelling = if is_plain { Spelling::Plain } else { Spelling::Other };
            return Ok(Symbol::Number(Numeral { text, spelling }));
        }
        if let Some((spelling, symbol)) = OPERATORS.iter().find(|(spelling, _)| rest.starts_with(spelling)) {
            self.at += spelling.len();
            return Ok(*symbol);
        }
        if first.is_alphabetic() && !is_raised_letter(first) {
            return Ok(Symbol::Name(self.take_while(|c| continues_name(c) && !is_raised_letter(c))));
        }
        if first == ')' && std::mem::take(&mut self.is_in_pair) {
            return Ok(Symbol::Name(IMAGINARY_UNITS[1]));
        }
        self.at += first.len_utf8();
        Ok(match first {
            '+' | '\u{ff0b}' => Symbol::Plus,
            _ if MINUS_SIGNS.contains(&first) => Symbol::Minus,
            '*' | '·' | '×' | '⋅' | '∗' | '∙' | '\u{2062}' => Symbol::Times,
            '/' | '÷' | '\u{2044}' | '\u{2215}' => Symbol::Over,
            '^' => Symbol::Power,
            '(' => {
                self.is_in_pair = self.is_complex_constant(start);
                Symbol::Open(')')
            }
            ',' if self.is_in_pair => Symbol::Plus,
            '{' => Symbol::Open('}'),
            ')' | '}' => Symbol::Close(first),
            ';' if self.rest().chars().all(is_blank) => Symbol::End,
            _ if SUPERSCRIPTS.contains(first) || matches!(first, '⁻' | '⁺') => {
                self.take_while(|c| SUPERSCRIPTS.contains(c));
                Symbol::Superscript(&self.text[start..self.at])
            }
            ',' => {
                return Err(self
                    .refusal(start, "a comma is ambiguous; write decimals with a point, and no separators"));
            }
            '=' => {
                return Err(
                    self.refusal(start, "'=' makes an equation or an assignment; give the polynomial alone")
                );
            }
            '[' | ']' => {
                return Err(self.refusal(
                    start,
                    "square brackets mark a list, an index or a function, not a polynomial",
                ));
            }
            _ => {
                return Err(self
                    .refusal(start, format!("unexpected character {first:?} (U+{:04X})", u32::from(first))));
            }
        })
    }

    /// Without points its comma could be a decimal one, and alone it could be a tuple of coefficients.
    fn is_complex_constant(&self, start: usize) -> bool {
        let (before, from) = self.text.split_at(start);
        let is_alone = |pair: &Pair| pair.rest.chars().all(is_blank) && before.chars().all(is_blank);
        Pair::at_start_of(from).is_some_and(|pair| pair.has_points() && !is_alone(&pair))
    }

    /// Digits, which may go on over several lines.
    fn digits(&mut self) -> &'a str {
        let start = self.at;
        loop {
            self.take_while(|c| c.is_ascii_digit());
            match past_break(self.rest()) {
                more if more.starts_with(|c: char| c.is_ascii_digit()) => self.skip_to(more),
                _ => return &self.text[start..self.at],
            }
        }
    }

    pub(super) fn decimal(&mut self) -> Decimal<'a> {
        let start = self.at;
        let mut number = Decimal::whole(self.digits());
        let after_point = after(self.rest(), ".").filter(|rest| !rest.starts_with('.'));
        if let Some(rest) = after_point {
            self.skip_to(rest);
            number.fraction = self.digits();
        }
        // Mathematica's mark of precision.
        while let Some(rest) = after(self.rest(), "`") {
            self.skip_to(rest);
            self.digits();
            if let Some(rest) = after(self.rest(), ".") {
                self.skip_to(rest);
                self.digits();
            }
        }
        // PARI prints a space before its E.
        let spaced_mark = after(self.rest(), " E").filter(|_| after_point.is_some());
        let after_mark = EXPONENT_MARKS.iter().find_map(|mark| after(self.rest(), mark)).or(spaced_mark);
        if let Some(signed) = after_mark.map(past_break) {
            let unsigned =
                signed.strip_prefix(MINUS_SIGNS).or(signed.strip_prefix('+')).map_or(signed, past_break);
            if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
                self.skip_to(unsigned);
                number.negative_exponent = signed.starts_with(MINUS_SIGNS);
                number.exponent = self.digits();
            }
        }
        number.is_split = self.text[start..self.at].contains('\\');
        number
    }

    /// The letter of a number's signed exponent, which could also be read as a name: the d of `2d-3`.
    #[inline]
    pub fn exponent_letter(&self, token: &Token<'a>) -> Option<&'a str> {
        let Symbol::Number(numeral @ Numeral { spelling: Spelling::Other, .. }) = token.symbol else {
            return None;
        };
        let after_whole = past_break(&numeral.text[numeral.parts().whole.len()..]);
        let after_letter = past_break(after_whole.strip_prefix(['e', 'E', 'd', 'D'])?);
        (!after_letter.starts_with(|c: char| c.is_ascii_digit())).then(|| &after_whole[..1])
    }
}

/// Mathematica, Maple and bc break a long number anywhere, with a `\` at the end of the line.
pub fn past_break(text: &str) -> &str {
    text.strip_prefix('\\').filter(|rest| rest.starts_with(['\r', '\n'])).map_or(text, str::trim_start)
}

/// What follows a part of a number, which such breaks may precede or divide.
fn after<'a>(text: &'a str, part: &str) -> Option<&'a str> {
    part.chars().try_fold(text, |rest, c| past_break(rest).strip_prefix(c))
}
