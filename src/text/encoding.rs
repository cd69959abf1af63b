//! The bytes of a file as text.

use crate::error::{Result, fail};

/// The text of UTF-8, UTF-16 or UTF-32. Of a legacy code page, the signs that Western ones share.
pub fn decode(bytes: &[u8]) -> Result<String> {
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
