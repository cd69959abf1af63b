//! Texts that parse, but that their writer probably meant in another way. Each has a product without `*`,
//! or a raised digit, so none is a text that this library prints.

use super::lexer::{Lexer, Symbol, Token};
use crate::error::Result;
use crate::work::Work;
use std::collections::{BTreeMap, BTreeSet};

/// What a pass over the tokens has seen.
#[derive(Default)]
pub struct Doubts<'a> {
    previous: Option<Token<'a>>,
    omits_times: bool,
    has_times: bool,
    has_superscript: bool,
    /// Each `i` or `j` that touches a number, with the first such number's place.
    imaginary: BTreeMap<&'a str, usize>,
    /// The same for the letter of a signed exponent: the d of `2d-3`.
    exponent_letters: BTreeMap<&'a str, usize>,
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

/// Two or more of `names` that spell `name`. `lengths` has those of all names, in ascending order.
fn spelling<'a>(
    name: &'a str,
    names: &BTreeSet<&str>,
    lengths: &BTreeSet<usize>,
    work: &Work,
) -> Result<Option<Vec<&'a str>>> {
    // Where the part starts that ends at each byte, if the name can be spelt that far.
    let mut starts = vec![None; name.len() + 1];
    for start in 0..name.len() {
        if start > 0 && starts[start].is_none() {
            continue;
        }
        for &len in lengths.range(..name.len()) {
            if name.get(start..start + len).is_some_and(|part| names.contains(part)) {
                starts[start + len].get_or_insert(start);
            }
            work.tick(32 + len)?;
        }
    }
    let mut parts = Vec::new();
    let mut end = name.len();
    while let Some(start) = starts[end] {
        parts.push(&name[start..end]);
        end = start;
    }
    parts.reverse();
    Ok((!parts.is_empty()).then_some(parts))
}

impl<'a> Doubts<'a> {
    #[inline(always)]
    pub fn note(&mut self, token: Token<'a>, lexer: &Lexer<'a>) -> Result<()> {
        use Symbol::{Close, Name, Number, Open, Superscript, Times};
        self.has_times |= matches!(token.symbol, Times);
        self.has_superscript |= matches!(token.symbol, Superscript(_));
        if let Some(letter) = lexer.exponent_letter(&token) {
            self.exponent_letters.entry(letter).or_insert(token.start);
        }
        let Some(previous) = self.previous.replace(token) else { return Ok(()) };
        let ends_factor = matches!(previous.symbol, Number(_) | Name(_) | Superscript(_) | Close(_));
        self.omits_times |= ends_factor && matches!(token.symbol, Name(_) | Open(_));
        let (Number(_), Name(name), true) = (previous.symbol, token.symbol, token.gap == token.start) else {
            return Ok(());
        };
        if matches!(name, "i" | "j" | "J") {
            self.imaginary.entry(name).or_insert(previous.start);
        }
        match other_base(name).filter(|_| &lexer.text[previous.start..token.start] == "0") {
            Some(kind) => Err(lexer.refusal(
                previous.start,
                format!("0{name} is ambiguous: {kind} number, or 0*{name}; write numbers in decimal"),
            )),
            None => Ok(()),
        }
    }

    /// `places` has the first place of each name in the text.
    pub fn check(
        &self,
        places: &BTreeMap<&str, usize>,
        main: Option<&str>,
        lexer: &Lexer,
        work: &Work,
    ) -> Result<()> {
        let is_name = |name: &str| places.contains_key(name) || main == Some(name);
        if let Some((letter, &at)) = self.exponent_letters.iter().find(|(letter, _)| is_name(letter)) {
            let cause = format!(
                "this {letter} is ambiguous: an exponent, or the name {letter}; put '*' before the name, or a point in the number"
            );
            return Err(lexer.refusal(at, cause));
        }
        if let Some((name, &at)) = self.imaginary.iter().find(|(name, _)| main != Some(name)) {
            let number = lexer.text[at..].split(name).next().unwrap_or_default();
            let cause = format!(
                "{number}{name} is ambiguous; write {number}*{name} for a name, or {number}*I for the imaginary unit"
            );
            return Err(lexer.refusal(at, cause));
        }
        let is_written_by_hand = self.omits_times || (self.has_superscript && !self.has_times);
        if is_written_by_hand { check_no_joined_names(places, main, lexer, work) } else { Ok(()) }
    }
}

fn check_no_joined_names(
    places: &BTreeMap<&str, usize>,
    main: Option<&str>,
    lexer: &Lexer,
    work: &Work,
) -> Result<()> {
    let names: BTreeSet<&str> = places.keys().copied().chain(main).collect();
    let lengths = names.iter().map(|name| name.len()).collect();
    for (name, &at) in places {
        if let Some(parts) = spelling(name, &names, &lengths, work)? {
            let product = parts.join("*");
            let cause = format!("{name} is ambiguous: one name, or {product}; write every product with '*'");
            return Err(lexer.refusal(at, cause));
        }
    }
    Ok(())
}
