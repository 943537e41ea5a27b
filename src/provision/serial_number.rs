//! Tells a serial number from what a spreadsheet or a scanner has made of one.

use crate::base::{Error, Result};

const MONTHS: [&str; 12] = [
    "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
];
/// `#N/A` in English, German, Dutch, and Spanish or Italian. Other errors end in `!` or `?`.
const NOT_AVAILABLE: [&str; 4] = ["N/A", "NV", "N/B", "N/D"];

/// The most characters in a scanned serial: more than on any label, and fewer than in a 2D code with a data sheet.
const MAX_SERIAL_LENGTH: usize = 200;

/// A number with fewer characters than this is more likely a measurement than a serial.
const SHORTEST_NUMBER: usize = 5;

/// The form in which serials are compared: no barcode prefix, and upper case, since Caps Lock changes what a scanner types.
pub fn key(text: &str) -> String {
    without_symbology_prefix(text).to_uppercase()
}

/// Some scanners put `]`, a letter and one more character before what they read, to name the kind of barcode.
pub fn without_symbology_prefix(text: &str) -> &str {
    match text.as_bytes() {
        [b']', kind, option, _, ..]
            if kind.is_ascii_alphabetic() && option.is_ascii_alphanumeric() =>
        {
            &text[3..]
        }
        _ => text,
    }
}

/// Whether a text differs from a serial in nothing but its digits.
pub fn is_shaped_like(text: &str, serial: &str) -> bool {
    let shape = |text: &str| key(text).replace(|letter: char| letter.is_ascii_digit(), "0");
    let is_a_short_number = text.len() < SHORTEST_NUMBER && text.parse::<f64>().is_ok();
    key(text) == key(serial) || shape(text) == shape(serial) && !is_a_short_number
}

pub fn check_scanned(text: &str) -> Result<()> {
    let what = if text.contains(char::is_control) || text.contains(char::REPLACEMENT_CHARACTER) {
        "has a control character in it, or is not UTF-8".to_owned()
    } else if text.chars().count() > MAX_SERIAL_LENGTH {
        format!("is longer than {MAX_SERIAL_LENGTH} characters")
    } else {
        return Ok(());
    };
    let start: String = text.chars().take(40).collect();
    Err(
        Error::input(format!("the serial `{}` {what}", start.escape_debug())).hint(
            "Scan the serial number's own barcode; for a code with several fields, give --serial-pattern a group (?<serial>…)",
        ),
    )
}

/// Fails if a spreadsheet has turned the serial into something else, such as a date or a rounded number.
pub fn check(text: &str) -> Result<()> {
    let what = if text.contains(char::is_control) {
        "has a line break or another control character in it"
    } else if is_error(text) {
        "is a formula's error"
    } else if text.starts_with('=') {
        "is a formula"
    } else if is_rounded(text) {
        "is a number that has lost its last digits"
    } else if is_date(text) {
        "is a date"
    } else {
        return Ok(());
    };
    Err(
        Error::input(format!("the serial `{}` {what}", text.escape_debug()))
            .hint("Format the column as text, and enter the serial numbers again"),
    )
}

fn is_error(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|rest| {
        NOT_AVAILABLE.contains(&rest)
            || rest.ends_with(['!', '?'])
            || rest.chars().all(|c| c == '#')
    })
}

/// As in `1.23457E+11`. Without the sign, `12E34` may well be a serial number.
fn is_rounded(text: &str) -> bool {
    text.to_uppercase().contains("E+") && text.replace(',', ".").parse::<f64>().is_ok()
}

/// As in `2026-03-01`, `1/3/26`, `01.03.2026 00:00` or `1-Mar`.
fn is_date(text: &str) -> bool {
    let day = text.split(' ').next().unwrap_or_default();
    let parts: Vec<&str> = day.split(['-', '/', '.']).collect();
    let is_within = |part: &str, digits: usize, low: u32, high: u32| {
        part.len() <= digits
            && part
                .parse()
                .is_ok_and(|number: u32| (low..=high).contains(&number))
    };
    let is_month =
        |part: &str| is_within(part, 2, 1, 12) || MONTHS.contains(&part.to_lowercase().as_str());
    let is_day = |part: &str| is_within(part, 2, 1, 31);
    let is_year = |part: &str| is_within(part, 4, 1900, 2099);
    let is_short_year = |part: &str| is_within(part, 2, 0, 99);
    let is_name = |part: &str| MONTHS.contains(&part.to_lowercase().as_str());
    match parts[..] {
        [year, month, day] if is_year(year) => is_month(month) && is_day(day),
        [first, second, year] => {
            let has_year =
                is_year(year) || is_short_year(year) && (day.contains('/') || is_name(second));
            has_year && (is_day(first) && is_month(second) || is_month(first) && is_day(second))
        }
        [first, second] => {
            is_day(first) && is_name(second) || is_name(first) && is_short_year(second)
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_spreadsheet_spoils_is_refused() {
        let spoilt = "#N/A|#REF!|#NAME?|#DIV/0!|#WERT!|#####|=A1&B1|1.23457E+11|1,2e+15|2026-03-01|1/3/26|12/31/2026|\
                      01.03.2026 00:00|1-Mar|Mar-26|1-Mar-26|A\u{1D}7|A\nB";
        for text in spoilt.split('|') {
            assert!(check(text).is_err(), "{text}");
        }
    }

    #[test]
    fn serial_numbers_that_only_look_odd_are_taken() {
        for text in
            "#1042|12E34|000123|2026-03-0001|2026-51-07|10-11-12|1.2.3|MAR-0001|SN 7|Sé1".split('|')
        {
            assert!(check(text).is_ok(), "{text}");
        }
    }
}
