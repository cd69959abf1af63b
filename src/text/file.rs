//! The contents of a file as editors and spreadsheets save it: an expression, or a list of coefficients.

use super::lexer::is_blank;
use super::names::NOT_FINITE;
use super::parse::parse_number;
use crate::error::{ErrorKind, Result, fail};
use crate::integer::Ratio;
use crate::work::{Work, limits};

pub enum Contents {
    Expression(String),
    /// In the order written.
    Coefficients(Vec<Ratio>),
}

/// The text of UTF-8, UTF-16 or UTF-32. Of a legacy code page, the signs that Western ones share.
fn decode(bytes: &[u8]) -> Result<String> {
    let (unit, big_endian) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => (4, false),
        [0, 0, ..] => (4, true),
        [0xff, 0xfe, ..] | [_, 0, ..] | [0x12, 0x22, ..] => (2, false),
        [0xfe, 0xff, ..] | [0, ..] => (2, true),
        _ => return std::str::from_utf8(bytes).map(String::from).or_else(|_| decode_legacy(bytes)),
    };
    let shift_in = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
    let units = bytes.chunks(unit).map(|unit| {
        if big_endian { unit.iter().fold(0, shift_in) } else { unit.iter().rev().fold(0, shift_in) }
    });
    let text: Option<String> = match unit {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(|c| c.ok()).collect(),
        _ => units.map(char::from_u32).collect(),
    };
    let Some(text) = text.filter(|_| bytes.len().is_multiple_of(unit)) else {
        fail!(Parse, "the file starts like UTF-{} but is not valid; save it as UTF-8 text", 8 * unit);
    };
    Ok(text)
}

fn decode_legacy(bytes: &[u8]) -> Result<String> {
    let character = |(index, &byte): (usize, &u8)| match byte {
        0x96 => Ok('-'),
        0..0x80 | 0xa0 | 0xb2 | 0xb3 | 0xb7 | 0xb9 | 0xd7 | 0xf7 => Ok(char::from(byte)),
        _ => fail!(
            Parse,
            "byte {} is 0x{byte:02X}, from an unknown code page; save the file as UTF-8",
            index + 1
        ),
    };
    bytes.iter().enumerate().map(character).collect()
}

fn unquoted(text: &str) -> &str {
    let text = text.trim_matches(is_blank);
    ['"', '\'']
        .iter()
        .find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote))
        .unwrap_or(text)
        .trim_matches(is_blank)
}

fn is_separator(c: char) -> bool {
    matches!(c, ',' | ';') || is_blank(c)
}

/// Whether a line that starts a list is its heading: words that are no formula and hold no number.
fn is_heading(line: &str) -> bool {
    let mut words = line.split(|c| is_separator(c) || c == '"').filter(|word| !word.is_empty());
    let is_label =
        |word: &str| !word.starts_with(|c: char| c.is_numeric() || c == '.') && !NOT_FINITE.contains(&word);
    line.contains(char::is_alphabetic)
        && !line.contains(['+', '-', '−', '*', '/', '^'])
        && words.all(is_label)
}

/// Spreadsheets write errors such as `#N/A` and `#DIV/0!`, which must not pass for comments.
fn is_comment(line: &str) -> bool {
    let Some(text) = line.strip_prefix('#') else { return false };
    let first_cell = text.split([',', ';', '\t']).next().unwrap_or_default();
    !first_cell.starts_with(char::is_uppercase) || first_cell.contains(|c: char| c == ' ' || c.is_lowercase())
}

/// The cells of one line. Commas separate only where nothing else does.
fn cells(line: &str, separator: Option<char>) -> Vec<&str> {
    let Some(separator) = separator else {
        return line.split([' ', '\t']).map(unquoted).filter(|cell| !cell.is_empty()).collect();
    };
    let mut quoted = false;
    let ends_cell = |c: char| {
        quoted ^= c == '"';
        c == separator && !quoted
    };
    let mut cells: Vec<&str> = line.split(ends_cell).map(unquoted).collect();
    // Spreadsheets pad short rows with empty cells.
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    cells
}

/// A cell's number. A lone comma in it is a decimal one, unless it could group thousands.
fn cell_value(cell: &str, work: &Work) -> Result<Ratio> {
    let Some((whole, fraction)) = cell.split_once(',').filter(|_| !cell.contains('.')) else {
        return parse_number(cell, work);
    };
    let digits = whole.trim_start_matches(|c: char| !c.is_ascii_digit());
    if fraction.len() == 3
        && fraction.bytes().all(|byte| byte.is_ascii_digit())
        && (1..=3).contains(&digits.len())
        && digits != "0"
    {
        fail!(Parse, "the comma is ambiguous: decimals or thousands; write a decimal point, and no grouping");
    }
    parse_number(&format!("{whole}.{fraction}"), work)
}

pub fn read(bytes: &[u8], work: &Work) -> Result<Contents> {
    work.reserve(8.0 * bytes.len() as f64)?;
    let text = decode(bytes)?.replace("\r\n", "\n").replace('\r', "\n");
    // Ctrl-Z ends a DOS file.
    let mut lines: Vec<&str> =
        text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']).split('\n').collect();
    let (mut declared, mut empty_rows) = (None, Vec::new());
    for (number, line) in (1..).zip(&mut lines) {
        let content = line.trim_matches(is_blank);
        declared = declared.or(content.strip_prefix("sep=").and_then(|separator| separator.chars().next()));
        if is_comment(content) || content.starts_with("sep=") {
            *line = "";
        } else if content.chars().all(|c| is_separator(c) || c == '"') {
            empty_rows.push((number, content == "\"\""));
            *line = "";
        }
    }
    let mut rows: Vec<(usize, &str)> =
        (1..).zip(lines.iter().copied()).filter(|(_, line)| !line.is_empty()).collect();
    let headings = rows.iter().take_while(|(_, line)| is_heading(line)).count();
    let is_numeric = |line: &str| {
        let mut words =
            line.split(|c| is_separator(c) || "\"'[]{}".contains(c)).filter(|word| !word.is_empty());
        words.all(|word| {
            word.contains(|c: char| c.is_ascii_digit())
                && !word.contains(|c: char| c.is_alphabetic() && !"eEdD".contains(c) || "^*()".contains(c))
        })
    };
    let numeric = rows[headings..].iter().filter(|(_, line)| is_numeric(line)).count();
    // A lone name above one number is more likely a formula that lacks an operator than a list.
    let is_formula = 2 * numeric <= rows.len() - headings
        || (headings > 0 && rows.len() == 2 && !rows[1].1.trim().contains(is_separator));
    let has_columns = (1..rows.len()).contains(&headings)
        && rows[headings - 1].1.trim_matches(is_separator).contains([',', ';']);
    if is_formula && !has_columns {
        return Ok(Contents::Expression(match rows[..] {
            [(_, line)] => unquoted(line.trim_end_matches(is_separator)).into(),
            _ => lines.join("\n"),
        }));
    }
    rows.drain(..headings);
    let numbers: Vec<usize> = rows.iter().map(|&(number, _)| number).collect();
    let values = coefficients(rows, declared, work)?;
    if values.len() == numbers.len() {
        check_no_gap(&numbers, &empty_rows)?;
    }
    Ok(Contents::Coefficients(values))
}

/// An empty cell within a column may mean 0 or nothing. Even spacing between all lines is only layout.
/// `empty_rows` has the number of each empty line, and whether it is a quoted empty cell.
fn check_no_gap(numbers: &[usize], empty_rows: &[(usize, bool)]) -> Result<()> {
    let is_even = numbers.windows(2).all(|pair| pair[1] - pair[0] == numbers[1] - numbers[0]);
    let is_gap = |&&(number, quoted): &&(usize, bool)| {
        number < numbers[numbers.len() - 1] && (quoted || (!is_even && number > numbers[0]))
    };
    if let Some((number, _)) = empty_rows.iter().find(is_gap) {
        fail!(
            Parse,
            "line {number}: an empty cell within the column is ambiguous; write 0, or remove the line"
        );
    }
    Ok(())
}

fn coefficients(mut rows: Vec<(usize, &str)>, declared: Option<char>, work: &Work) -> Result<Vec<Ratio>> {
    let last = rows.len() - 1;
    let bracketed = rows[0].1.trim_start().starts_with(['[', '{']);
    if bracketed {
        rows[0].1 = &rows[0].1.trim_start()[1..];
        let Some(inner) = rows[last].1.trim_end_matches(is_separator).strip_suffix([']', '}']) else {
            fail!(Parse, "line {}: the list's bracket is never closed", rows[last].0);
        };
        rows[last].1 = inner;
    }
    let occurs = |separator: &char| rows.iter().any(|(_, line)| line.trim().contains(*separator));
    let separator = declared.or_else(|| [';', '\t', ','].into_iter().find(occurs));
    let narrow_table = (2..=3).any(|columns| rows.iter().all(|(_, line)| cells(line, None).len() == columns));
    let mut values = Vec::new();
    for &(number, line) in &rows {
        let cells = cells(line, separator);
        if separator == Some(',')
            && declared.is_none()
            && !bracketed
            && cells.len() == 2
            && !line.contains(['"', '.', '/'])
            && cells[1].starts_with(|c: char| c.is_ascii_digit())
            && !line.contains(", ")
        {
            fail!(
                Parse,
                "line {number}: the comma in {line:?} is ambiguous; write a decimal point, or put a space after a separating comma"
            );
        }
        // Legacy programs wrap a long row at spaces. Otherwise several rows are a table.
        if cells.len() > 1 && rows.len() > 1 && (separator.is_some() || narrow_table) && !bracketed {
            fail!(Parse, "line {number}: this is a table; give the coefficients in one row or in one column");
        }
        for (index, cell) in cells.into_iter().enumerate() {
            let shown: String = cell.chars().take(40).collect();
            values.push(cell_value(cell, work).map_err(|error| match error.kind() {
                ErrorKind::Cancelled => error,
                _ => error.at(format_args!("line {number}, cell {} ({shown:?})", index + 1)),
            })?);
            limits::check_length(values.len())?;
        }
    }
    Ok(values)
}
