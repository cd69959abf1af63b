//! Tokens to a fraction of polynomials. Brackets go on a stack in the heap, so no text can overflow the host's.

use super::imaginary;
use super::lexer::{Lexer, SUPERSCRIPTS, Symbol, Token};
use super::names::{Names, Recent};
use super::value::{Term, Total, Value};
use crate::error::{Error, Result};
use crate::formal::Fraction;
use crate::integer::{Int, Ratio};
use crate::work::{Work, limits};

/// Refused before a bracket even with a space between, where any other name would be a factor.
const FUNCTIONS: [&str; 15] = [
    "sin", "cos", "tan", "exp", "log", "ln", "sqrt", "abs", "sinh", "cosh", "tanh", "asin", "acos", "atan",
    "O",
];

/// Up to this length an integer is within every limit, and the parser would cost more than its digits.
const PLAIN_DIGITS: usize = 10_000;

/// Up to this size an exponent is within every limit.
const PLAIN_EXPONENT: i64 = 999_999;

/// What a text may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grammar {
    /// Only numbers may divide.
    Polynomial,
    Fraction,
}

/// The expanded value of a text, with variables numbered as in its names.
pub fn parse(text: &str, names: &Names, grammar: Grammar, work: &Work) -> Result<Box<Fraction>> {
    let mut lexer = Lexer::new(text);
    let token = lexer.next_token()?;
    Parser { lexer, token, names, recent: Recent::new(), vars: names.parameters.len() + 1, grammar, work }
        .expression()
}

/// The value of a text without names.
#[inline]
pub fn parse_number(text: &str, work: &Work) -> Result<Ratio> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    if (1..=PLAIN_DIGITS).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        let magnitude = Int::from_decimal(digits.as_bytes());
        work.tick(digits.len())?;
        return Ok(Ratio::from(if digits.len() < text.len() { -&magnitude } else { magnitude }));
    }
    parse_fraction(text, work)
}

fn parse_fraction(text: &str, work: &Work) -> Result<Ratio> {
    let mut lexer = Lexer::new(text);
    let (mut token, mut signs_allowed) = (lexer.next_token()?, true);
    // Only a fraction of signed decimals: "1-2" and Fortran's "0.5-100" are not one number.
    loop {
        match token.symbol {
            Symbol::End => break,
            Symbol::Plus | Symbol::Minus if signs_allowed => signs_allowed = false,
            Symbol::Number(_) => signs_allowed = false,
            Symbol::Over => signs_allowed = true,
            _ => {
                Names::scan(text, None, work)?;
                return Err(lexer.refusal(token.start, "expected one number, such as -12, 3/4 or 1.5e-3"));
            }
        }
        token = lexer.next_token()?;
    }
    let value = parse(text, &Names::default(), Grammar::Polynomial, work)?;
    Ok(value.num.as_constant().expect("the text has no names"))
}

/// What opened a level, and so what closes it.
#[derive(Clone, Copy)]
enum Opener {
    Text,
    /// With the bracket that must close it, and the place of the opening one.
    Bracket(char, usize),
    /// A `\frac` at this place, until its first argument is read.
    Numerator(usize),
    /// The same, until the second is.
    Denominator,
}

/// The part of an expression inside one bracket, so far.
struct Level {
    total: Total,
    term: Term,
    /// Where the `/` before the next factor stands.
    dividing: Option<usize>,
    /// Whether the last factor was a divisor with a name in it.
    divided_by_name: bool,
    /// A base whose exponent is being read: with the place of its `^`, and the exponent's sign.
    raising: Option<(Value, usize, bool)>,
    opener: Opener,
    /// The memory that the enclosing levels hold.
    outer_bytes: f64,
}

impl Level {
    fn new(vars: usize) -> Level {
        let (total, term) = (Total::new(vars), Term::new(vars));
        Level {
            total,
            term,
            dividing: None,
            divided_by_name: false,
            raising: None,
            opener: Opener::Text,
            outer_bytes: 0.0,
        }
    }

    fn bytes(&self) -> f64 {
        let base = self.raising.as_ref().map_or(0.0, |(base, ..)| base.bytes());
        self.outer_bytes + self.total.bytes() + self.term.bytes() + base
    }
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token<'a>,
    names: &'a Names<'a>,
    recent: Recent<'a>,
    vars: usize,
    grammar: Grammar,
    work: &'a Work<'a>,
}

impl<'a> Parser<'a> {
    /// Returns where the token that was current starts.
    #[inline(always)]
    fn advance(&mut self) -> Result<usize> {
        let start = self.token.start;
        self.work.tick(32)?;
        self.token = self.lexer.next_token()?;
        Ok(start)
    }

    fn refusal(&self, cause: impl Into<String>) -> Error {
        self.lexer.refusal(self.token.start, cause)
    }

    #[inline]
    fn located<T>(&self, offset: usize, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.at(self.lexer.place(offset)))
    }

    #[inline(always)]
    fn finish(&self, level: &mut Level) -> Result<Box<Fraction>> {
        let mut total = level.total.finish(&mut level.term, self.work)?;
        if self.names.has_imaginary_unit {
            *total = imaginary::reduced(*total, self.work)?;
        }
        Ok(total)
    }

    fn is_number(&self, value: &Value) -> bool {
        matches!(value, Value::Number(_)) || (self.names.has_imaginary_unit && imaginary::is_number(value))
    }

    fn raised(&self, base: Value, exponent: &Int) -> Result<Value> {
        match self.names.has_imaginary_unit {
            true => imaginary::pow(base, exponent, self.work),
            false => base.pow(exponent, self.vars, self.work),
        }
    }

    fn expression(&mut self) -> Result<Box<Fraction>> {
        // A closed level is left empty, and serves the next bracket of its depth.
        let mut levels = vec![Level::new(self.vars)];
        let mut depth = 0;
        loop {
            let level = &mut levels[depth];
            self.signs(level)?;
            if !self.plain_factor(level)? {
                let Some(value) = self.operand()? else {
                    depth += 1;
                    self.enter(&mut levels, depth)?;
                    continue;
                };
                if !self.factor(level, value)? {
                    continue;
                }
            }
            while !self.operator(&mut levels[depth])? {
                let level = &mut levels[depth];
                let closed = match (self.token.symbol, level.opener) {
                    (_, Opener::Denominator) => self.token.gap,
                    (Symbol::End, Opener::Text) => return self.located(self.token.gap, self.finish(level)),
                    (Symbol::Close(found), Opener::Bracket(close, _)) if found == close => self.advance()?,
                    (Symbol::End, Opener::Bracket(_, at)) => {
                        return Err(self.lexer.refusal(at, "this bracket is never closed"));
                    }
                    _ => return Err(self.refusal("this bracket closes nothing that is open")),
                };
                let value = Value::from(self.located(closed, self.finish(level))?);
                depth -= 1;
                if !self.factor(&mut levels[depth], value)? {
                    break;
                }
            }
        }
    }

    /// Opens the level at this depth.
    #[inline]
    fn enter(&mut self, levels: &mut Vec<Level>, depth: usize) -> Result<()> {
        let start = self.token.start;
        let opener = self.open()?;
        let bytes = levels[depth - 1].bytes();
        self.located(start, limits::check_nesting(depth))?;
        self.located(start, self.work.reserve(4.0 * bytes))?;
        if depth == levels.len() {
            levels.push(Level::new(self.vars));
        }
        levels[depth].opener = opener;
        levels[depth].outer_bytes = bytes;
        Ok(())
    }

    /// Reads the opening bracket or the `\frac` at which `operand` stopped.
    fn open(&mut self) -> Result<Opener> {
        let symbol = self.token.symbol;
        let start = self.advance()?;
        if let Symbol::Open(close) = symbol {
            return Ok(Opener::Bracket(close, start));
        }
        self.expect_argument()?;
        Ok(Opener::Numerator(start))
    }

    fn expect_argument(&self) -> Result<()> {
        match self.token.symbol {
            Symbol::Open('}') => Ok(()),
            _ => Err(self.refusal("\\frac needs two arguments, each in braces")),
        }
    }

    #[inline(always)]
    fn index(&mut self, name: &'a str) -> Result<usize> {
        self.recent.get(name, || Ok(self.names.index(name)))
    }

    #[inline(always)]
    fn signs(&mut self, level: &mut Level) -> Result<()> {
        while let sign @ (Symbol::Plus | Symbol::Minus) = self.token.symbol {
            let negative =
                level.raising.as_mut().map_or(&mut level.term.negative, |(_, _, negative)| negative);
            *negative ^= matches!(sign, Symbol::Minus);
            self.advance()?;
        }
        Ok(())
    }

    /// Takes a factor such as `3`, `a` or `x^2` straight into the term, if an operator or an end follows. Texts are
    /// mostly these. Returns false, with nothing read, for any other.
    #[inline(always)]
    fn plain_factor(&mut self, level: &mut Level) -> Result<bool> {
        use Symbol::{Close, End, Minus, Name, Number, Over, Plus, Power, Times};
        let symbol = self.token.symbol;
        if level.raising.is_some() || level.dividing.is_some() || !matches!(symbol, Name(_) | Number(_)) {
            return Ok(false);
        }
        let mut lexer = self.lexer.clone();
        let mut next = lexer.next_token()?;
        let mut exponent = 1;
        if let (Name(_), Power) = (symbol, next.symbol) {
            let Number(number) = lexer.next_token()?.symbol else { return Ok(false) };
            let Some(short @ 1..=PLAIN_EXPONENT) = number.to_word() else { return Ok(false) };
            exponent = short as usize;
            next = lexer.next_token()?;
        }
        if !matches!(next.symbol, Times | Over | Plus | Minus | Close(_) | End) {
            return Ok(false);
        }
        if let Name(name) = symbol {
            level.term.multiply(Value::Power(self.index(name)?, exponent))?;
        } else if let Number(number) = symbol
            && let Some(word) = number.to_word()
        {
            self.located(next.gap, level.term.multiply(Value::Number(word.into())))?;
        } else {
            return Ok(false);
        }
        level.divided_by_name = false;
        self.lexer = lexer;
        self.token = next;
        self.work.tick(128)?;
        Ok(true)
    }

    /// Reads a number or a name. Stops before an opening bracket.
    fn operand(&mut self) -> Result<Option<Value>> {
        match self.token.symbol {
            Symbol::Open(_) | Symbol::Fraction => Ok(None),
            Symbol::Number(number) => {
                let start = self.advance()?;
                Ok(Some(Value::Number(self.located(start, number.parts().value())?)))
            }
            Symbol::Name(name) => {
                let start = self.advance()?;
                self.check_not_a_call(name, start)?;
                Ok(Some(Value::Power(self.index(name)?, 1)))
            }
            Symbol::End if self.token.gap == 0 => Err(self.refusal("the text is empty")),
            Symbol::End => {
                Err(self.refusal("the text ends where a number, a name or a bracket should follow"))
            }
            _ => Err(self.refusal("expected a number, a name or an opening bracket")),
        }
    }

    /// `x(x+1)` and `a (x+1)` are products. `sin(x)`, `f(x)` and `x(2)` are calls or indices.
    fn check_not_a_call(&self, name: &str, start: usize) -> Result<()> {
        if !matches!(self.token.symbol, Symbol::Open(_)) {
            return Ok(());
        }
        let mut ahead = self.lexer.clone();
        let inside = [ahead.next_token()?.symbol, ahead.next_token()?.symbol];
        let adjacent = self.token.gap == self.token.start;
        let is_index = matches!(inside, [Symbol::Number(_), Symbol::Close(_)]);
        if FUNCTIONS.contains(&name) {
            let cause = format!(
                "{name}(…) is a function, which is no polynomial; put a number or a name in its place"
            );
            return Err(self.lexer.refusal(start, cause));
        }
        if adjacent && (is_index || self.names.main != Some(name)) {
            let cause = format!(
                "{name}(…) reads as a function, which is no polynomial; for a product write {name}*(…)"
            );
            return Err(self.lexer.refusal(start, cause));
        }
        Ok(())
    }

    /// Refuses what only a fraction may have.
    fn check_fraction(&self, at: usize, what: &str) -> Result<()> {
        match self.grammar {
            Grammar::Fraction => Ok(()),
            Grammar::Polynomial => Err(self
                .lexer
                .refusal(at, format!("{what} is no polynomial; read a fraction with pgcd_fraction_parse"))),
        }
    }

    fn power(&self, base: Value, exponent: Option<Ratio>, at: usize) -> Result<Value> {
        let Some(exponent) = exponent.filter(Ratio::is_integer) else {
            return Err(self.lexer.refusal(at, "an exponent must be a whole number"));
        };
        if exponent.is_negative() && !self.is_number(&base) {
            self.check_fraction(at, "a negative exponent on a name")?;
        }
        self.located(at, self.raised(base, exponent.num()))
    }

    /// Takes a value into the current term. Returns false if an exponent must be read first.
    fn factor(&mut self, level: &mut Level, mut value: Value) -> Result<bool> {
        // An exponent after the arguments of `\frac` is that of the whole fraction.
        if let Opener::Numerator(_) | Opener::Denominator = level.opener {
            return self.multiply(level, value).map(|()| true);
        }
        let mut is_raised = true;
        if let Some((base, at, negative)) = level.raising.take() {
            let exponent = value.into_number().map(|exponent| if negative { -&exponent } else { exponent });
            value = self.power(base, exponent, at)?;
        } else if let Symbol::Superscript(text) = self.token.symbol {
            let at = self.advance()?;
            value = self.power(value, superscript(text), at)?;
        } else {
            is_raised = false;
        }
        if let Symbol::Power | Symbol::Superscript(_) = self.token.symbol {
            if is_raised {
                return Err(self.refusal("a power of a power is ambiguous; add brackets"));
            }
            level.raising = Some((value, self.advance()?, false));
            return Ok(false);
        }
        self.multiply(level, value).map(|()| true)
    }

    /// Multiplies the current term by a factor, or divides it.
    #[inline(always)]
    fn multiply(&self, level: &mut Level, mut value: Value) -> Result<()> {
        level.divided_by_name = false;
        if let Some(at) = level.dividing.take() {
            if !self.is_number(&value) {
                self.check_fraction(at, "division by a name")?;
                level.divided_by_name = true;
                if !self.names.has_imaginary_unit {
                    return self.located(at, level.term.divide(value));
                }
            }
            value = self.located(at, self.raised(value, &Int::from(-1_i64)))?;
        }
        self.located(self.token.gap, level.term.multiply(value))
    }

    /// Reads what follows a factor. Returns false at a closing bracket or at the end.
    #[inline(always)]
    fn operator(&mut self, level: &mut Level) -> Result<bool> {
        if let Opener::Numerator(at) = level.opener {
            self.expect_argument()?;
            level.opener = Opener::Denominator;
            level.dividing = Some(at);
            return Ok(true);
        }
        match self.token.symbol {
            _ if matches!(level.opener, Opener::Denominator) => return Ok(false),
            Symbol::Close(_) | Symbol::End => return Ok(false),
            Symbol::Plus | Symbol::Minus => {
                self.located(self.token.start, level.total.take(&mut level.term, self.work))?;
                self.work.reached(self.token.start as f64 / self.lexer.text.len() as f64);
            }
            Symbol::Times => _ = self.advance()?,
            Symbol::Over => level.dividing = Some(self.advance()?),
            Symbol::Number(_) => {
                return Err(
                    self.refusal("a number right after a factor is ambiguous; put an operator between them")
                );
            }
            // Exponents printed on a line of their own would otherwise pass for factors.
            _ if self.lexer.text[self.token.gap..self.token.start].contains(['\n', '\r']) => {
                return Err(
                    self.refusal("a new line that starts without an operator is ambiguous; put one there")
                );
            }
            _ if level.divided_by_name => {
                return Err(self.refusal(
                    "it is ambiguous whether this factor belongs to the denominator; add brackets, or put '*' before it",
                ));
            }
            _ => {}
        }
        Ok(true)
    }
}

fn superscript(text: &str) -> Option<Ratio> {
    let digit = |c: char| SUPERSCRIPTS.chars().position(|raised| raised == c).map(|digit| b'0' + digit as u8);
    let digits: Vec<u8> = text.chars().filter_map(digit).collect();
    let magnitude = (!digits.is_empty()).then(|| Int::from_decimal(&digits))?;
    Some(Ratio::from(if text.starts_with('⁻') { -&magnitude } else { magnitude }))
}
