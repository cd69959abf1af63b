//! What can go wrong, as a kind to act on and a message to show.

use std::fmt;

/// The cause of an [`Error`]. Each kind has its own status code in C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A pointer that the call needs is NULL.
    Null,
    /// A constant, an index or a setting is out of range.
    Argument,
    /// A double is NaN or infinite.
    NotFinite,
    /// A denominator is zero.
    ZeroDenominator,
    /// The caller's buffer is too short.
    Buffer,
    /// A value does not fit the 64-bit integer or the double that should hold it.
    Overflow,
    /// A text is ambiguous, or is no polynomial.
    Parse,
    /// The operands' domains differ, or the operation has no meaning in theirs.
    Domain,
    /// A modulus is not prime.
    NotPrime,
    /// The main variable is unknown, or differs between operands.
    Variable,
    /// A limit on degree, size, terms, nesting or working memory would be passed.
    Limit,
    /// The system cannot supply the memory that the work needs.
    Memory,
    /// The progress callback asked to stop.
    Cancelled,
    /// A fault in this library.
    Internal,
    /// The gcd of p and q does not divide c, so s·p + t·q = c has no solution; or no fraction of the
    /// wanted degrees is congruent to p.
    NoSolution,
    /// In a finite ring that is no field, the operation met a zero divisor: see [`Error::divisor`].
    ZeroDivisor,
}

/// A failure, with a message that names its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Failure>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Failure {
    kind: ErrorKind,
    message: String,
    divisor: Option<String>,
}

/// A longer divisor would not fit the message that C keeps.
const DIVISOR_IN_MESSAGE: usize = 440;

/// The result of every fallible call.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error(Box::new(Failure { kind, message: message.into(), divisor: None }))
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn formatted(kind: ErrorKind, message: fmt::Arguments) -> Error {
        Error::new(kind, message.to_string())
    }

    /// `whole` names what it divides.
    #[cold]
    pub(crate) fn zero_divisor(whole: &str, divisor: String) -> Error {
        let message = match divisor.len() {
            ..=DIVISOR_IN_MESSAGE => format!("met a zero divisor: the {whole} has the divisor {divisor}"),
            len => format!(
                "met a zero divisor: the {whole} has a divisor of {len} characters; see pgcd_last_divisor"
            ),
        };
        Error(Box::new(Failure { kind: ErrorKind::ZeroDivisor, message, divisor: Some(divisor) }))
    }

    /// The same failure, with the place where it happened in front.
    #[cold]
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Error {
        self.0.message = format!("{place}: {self}");
        self
    }

    /// The cause, for a program to act on.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// For [`ErrorKind::ZeroDivisor`], the proper divisor that was met, as text: an integer that divides
    /// the modulus, or a monic polynomial that divides the minimal polynomial.
    pub fn divisor(&self) -> Option<&str> {
        self.0.divisor.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}

/// Converts each item, or gives the first failure.
#[inline(always)]
pub(crate) fn try_map<T, U, const N: usize>(
    items: [T; N],
    mut convert: impl FnMut(T) -> Result<U>,
) -> Result<[U; N]> {
    let mut results = [const { None }; N];
    for (result, item) in results.iter_mut().zip(items) {
        *result = Some(convert(item)?);
    }
    Ok(results.map(|result| result.expect("each is converted")))
}

/// The quotient by what is known to be a divisor.
#[inline]
pub(crate) fn known_quotient<T>(quotient: Option<T>) -> Result<T> {
    quotient
        .ok_or_else(|| Error::new(ErrorKind::Internal, "a division that should be exact left a remainder"))
}

/// Returns an error of the given kind with a formatted message.
macro_rules! fail {
    ($kind:ident, $($message:tt)*) => {
        return Err($crate::error::Error::formatted($crate::error::ErrorKind::$kind, format_args!($($message)*)))
    };
}
pub(crate) use fail;
