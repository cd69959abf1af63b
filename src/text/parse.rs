//! Tokens to a polynomial. Brackets go on a stack in the heap, so no text can overflow the host's.

use super::lexer::{Lexer, SUPERSCRIPTS, Symbol, Token};
use super::names::Names;
use super::number::reciprocal;
use crate::error::{Error, Result, fail};
use crate::formal::{MPoly, Sum};
use crate::integer::{Int, Ratio};
use crate::work::{Work, limits};

/// Refused before a bracket even with a space between, where any other name would be a factor.
const FUNCTIONS: [&str; 15] = [
    "sin", "cos", "tan", "exp", "log", "ln", "sqrt", "abs", "sinh", "cosh", "tanh", "asin", "acos", "atan",
    "O",
];

/// Up to this length an integer is within every limit, and the parser would cost more than its digits.
const PLAIN_DIGITS: usize = 10_000;

/// The expanded polynomial of a text, with variables numbered as in its names.
pub fn parse<'a>(text: &'a str, main: Option<&'a str>, work: &Work) -> Result<(MPoly, Names<'a>)> {
    let names = work.stage(0.0, 0.1, || Names::scan(text, main, work))?;
    let mut lexer = Lexer::new(text);
    let token = lexer.next_token()?;
    let mut parser = Parser { lexer, token, names: &names, vars: names.parameters.len() + 1, work };
    let poly = work.stage(0.1, 1.0, || parser.expression())?;
    names.check_main()?;
    Ok((poly, names))
}

/// The value of a text without names.
pub fn parse_number(text: &str, work: &Work) -> Result<Ratio> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    if (1..=PLAIN_DIGITS).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        let magnitude = Int::from_decimal(digits.as_bytes());
        work.tick(digits.len())?;
        return Ok(Ratio::from(if digits.len() < text.len() { -&magnitude } else { magnitude }));
    }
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
    Ok(parse(text, None, work)?.0.as_constant().expect("the text has no names"))
}

/// The part of an expression inside one bracket, so far.
struct Level {
    sum: Option<Sum>,
    /// The factors of the current term.
    product: Option<MPoly>,
    negative: bool,
    /// Where the `/` before the next factor stands.
    dividing: Option<usize>,
    /// A base whose exponent is being read: with the place of its `^`, and the exponent's sign.
    raising: Option<(MPoly, usize, bool)>,
    /// The closing bracket that is awaited, and the place of the opening one.
    bracket: Option<(char, usize)>,
    /// The memory that the enclosing levels hold.
    outer_bytes: f64,
}

impl Level {
    fn new(bracket: Option<(char, usize)>, outer_bytes: f64) -> Level {
        Level {
            sum: None,
            product: None,
            negative: false,
            dividing: None,
            raising: None,
            bracket,
            outer_bytes,
        }
    }

    fn bytes(&self) -> f64 {
        let held = self.product.iter().chain(self.raising.iter().map(|(base, ..)| base)).map(MPoly::bytes);
        self.outer_bytes + self.sum.as_ref().map_or(0.0, Sum::bytes) + held.sum::<f64>()
    }

    fn end_term(&mut self, work: &Work) -> Result<()> {
        let term = self.product.take().expect("a term has a factor");
        self.sum.get_or_insert_with(|| Sum::new(term.vars())).add(
            &term,
            std::mem::take(&mut self.negative),
            work,
        )
    }

    fn finish(mut self, work: &Work) -> Result<MPoly> {
        if self.sum.is_none() && !self.negative {
            return Ok(self.product.expect("a term has a factor"));
        }
        self.end_term(work)?;
        self.sum.expect("a term was added").finish(work)
    }
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token<'a>,
    names: &'a Names<'a>,
    vars: usize,
    work: &'a Work<'a>,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Result<Token<'a>> {
        self.work.tick(128)?;
        Ok(std::mem::replace(&mut self.token, self.lexer.next_token()?))
    }

    fn refusal(&self, cause: impl Into<String>) -> Error {
        self.lexer.refusal(self.token.start, cause)
    }

    fn located<T>(&self, offset: usize, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.at(self.lexer.place(offset)))
    }

    fn expression(&mut self) -> Result<MPoly> {
        let (mut level, mut outer) = (Level::new(None, 0.0), Vec::new());
        loop {
            let Some(mut value) = self.operand(&mut level)? else {
                let Token { symbol: Symbol::Open(close), start, .. } = self.advance()? else {
                    unreachable!("`operand` stops at brackets only")
                };
                let bytes = level.bytes();
                outer.push(std::mem::replace(&mut level, Level::new(Some((close, start)), bytes)));
                self.located(
                    start,
                    limits::check_nesting(outer.len()).and_then(|()| self.work.reserve(4.0 * bytes)),
                )?;
                continue;
            };
            while self.factor(&mut level, value)? && !self.operator(&mut level)? {
                let closed = match (self.token.symbol, level.bracket) {
                    (Symbol::End, None) => return level.finish(self.work),
                    (Symbol::Close(found), Some((close, _))) if found == close => self.advance()?.start,
                    (Symbol::End, Some((_, at))) => {
                        return Err(self.lexer.refusal(at, "this bracket is never closed"));
                    }
                    _ => return Err(self.refusal("this bracket closes nothing that is open")),
                };
                let inner =
                    std::mem::replace(&mut level, outer.pop().expect("an open bracket has an outer level"));
                value = self.located(closed, inner.finish(self.work))?;
            }
        }
    }

    /// Reads signs and then a number or a name. Stops before an opening bracket.
    fn operand(&mut self, level: &mut Level) -> Result<Option<MPoly>> {
        while let sign @ (Symbol::Plus | Symbol::Minus) = self.token.symbol {
            let negative = level.raising.as_mut().map_or(&mut level.negative, |(_, _, negative)| negative);
            *negative ^= matches!(sign, Symbol::Minus);
            self.advance()?;
        }
        let start = self.token.start;
        match self.token.symbol {
            Symbol::Open(_) => Ok(None),
            Symbol::Number(number) => {
                self.advance()?;
                Ok(Some(MPoly::constant(self.vars, self.located(start, number.value())?)))
            }
            Symbol::Name(name) => {
                self.advance()?;
                self.check_not_a_call(name, start)?;
                MPoly::monomial(self.vars, [(self.names.index(name), 1)].into_iter()).map(Some)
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
        let (adjacent, is_index) =
            (self.token.gap == self.token.start, matches!(inside, [Symbol::Number(_), Symbol::Close(_)]));
        if FUNCTIONS.contains(&name) || adjacent && (is_index || self.names.main != Some(name)) {
            let cause = format!(
                "{name}(…) reads as a function, which is no polynomial; for a product write {name}*(…)"
            );
            return Err(self.lexer.refusal(start, cause));
        }
        Ok(())
    }

    /// Takes a value into the current term. Returns false if an exponent must be read first.
    fn factor(&mut self, level: &mut Level, mut value: MPoly) -> Result<bool> {
        let mut raised = false;
        if let Some((base, at, negative)) = level.raising.take() {
            let exponent = value.as_constant().map(|exponent| if negative { -&exponent } else { exponent });
            (value, raised) = (self.located(at, self.power(&base, exponent))?, true);
        } else if let Symbol::Superscript(text) = self.token.symbol {
            let at = self.advance()?.start;
            (value, raised) = (self.located(at, self.power(&value, superscript(text)))?, true);
        }
        if let Symbol::Power | Symbol::Superscript(_) = self.token.symbol {
            if raised {
                return Err(self.refusal("a power of a power is ambiguous; add brackets"));
            }
            level.raising = Some((value, self.advance()?.start, false));
            return Ok(false);
        }
        if let Some(at) = level.dividing.take() {
            let Some(divisor) = value.as_constant() else {
                return Err(self
                    .lexer
                    .refusal(at, "division by a name is no polynomial; only numbers may divide"));
            };
            value = MPoly::constant(self.vars, self.located(at, reciprocal(&divisor))?);
        }
        level.product = Some(match level.product.take() {
            None => value,
            Some(product) => self.located(self.token.gap, self.product(&product, &value))?,
        });
        Ok(true)
    }

    fn product(&self, a: &MPoly, b: &MPoly) -> Result<MPoly> {
        if a.len().min(b.len()) > 1 {
            MPoly::check_product(&[(a, 1.0), (b, 1.0)], self.work)?;
        }
        a.mul(b, self.work)
    }

    fn power(&self, base: &MPoly, exponent: Option<Ratio>) -> Result<MPoly> {
        let Some(exponent) = exponent.filter(Ratio::is_integer) else {
            fail!(Parse, "an exponent must be a whole number in a polynomial");
        };
        match base.as_constant() {
            _ if !exponent.is_negative() => base.pow(exponent.num(), self.work),
            Some(value) => {
                MPoly::constant(self.vars, reciprocal(&value)?).pow(&exponent.num().abs(), self.work)
            }
            None => fail!(Parse, "a negative exponent on a name is no polynomial"),
        }
    }

    /// Reads what follows a factor. Returns false at a closing bracket or at the end.
    fn operator(&mut self, level: &mut Level) -> Result<bool> {
        match self.token.symbol {
            Symbol::Close(_) | Symbol::End => return Ok(false),
            Symbol::Plus | Symbol::Minus => {
                self.located(self.token.start, level.end_term(self.work))?;
                self.work.reached(self.token.start as f64 / self.lexer.text.len() as f64);
            }
            Symbol::Times => _ = self.advance()?,
            Symbol::Over => level.dividing = Some(self.advance()?.start),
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
