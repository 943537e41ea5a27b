//! The one reader of numbers in cells, whatever the language of the program that saved them.
//!
//! `1,234` is a thousand times larger in one country than in another. What settles that depends on
//! what is known of the cell: see `measurement`, `whole` and `Marks`.

use super::sheet::Sheet;
use crate::base::{Error, Result, number};

/// The most digits in a motor position. So `123.456` is a fraction, not the position 123456.
const MAX_COUNT_DIGITS: usize = 5;

/// Which marks a number is written with.
#[derive(Clone, Copy)]
enum Notation {
    /// As in `1,234.5`.
    DecimalPoint,
    /// As in `1.234,5`.
    DecimalComma,
}

/// The digits of a whole number without the marks between its thousands. `None` if a mark is out of place.
fn ungrouped(whole: &str, is_mark: impl Fn(char) -> bool) -> Option<String> {
    let groups: Vec<&str> = whole.split(is_mark).collect();
    let (first, later) = groups.split_first()?;
    let first = first.trim_start_matches(['+', '-']);
    let starts_well = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let is_grouped = starts_well && later.iter().all(|group| group.len() == 3);
    (later.is_empty() || is_grouped).then(|| groups.concat())
}

/// The number as Rust writes it, if the cell is one in this notation.
fn plain(cell: &str, notation: Notation) -> Option<String> {
    let (thousands, decimal) = match notation {
        Notation::DecimalPoint => (',', '.'),
        Notation::DecimalComma => ('.', ','),
    };
    let cell = cell.replace('−', "-");
    let is_thousands = |mark| mark == thousands;
    let text = match cell.split_once(decimal) {
        Some((_, fraction)) if fraction.contains(thousands) => return None,
        Some((whole, fraction)) => format!("{}.{fraction}", ungrouped(whole, is_thousands)?),
        None => ungrouped(&cell, is_thousands)?,
    };
    let value: f64 = text.parse().ok()?;
    value.is_finite().then_some(text)
}

/// A value that may have a fraction and is seldom in the thousands, such as a ratio. A comma is its decimal mark.
pub fn measurement(cell: &str) -> Option<f64> {
    let notation = if cell.contains(',') {
        Notation::DecimalComma
    } else {
        Notation::DecimalPoint
    };
    plain(cell, notation)?.parse().ok()
}

/// A whole number less what a number format adds: `38,400`, `38 400` or `9600.00`. It has no fraction, so three
/// digits after a mark can only be thousands. Any other text is left as it is.
pub fn whole(cell: &str) -> String {
    let whole = match cell.rsplit_once(['.', ',']) {
        Some((whole, "0" | "00")) => whole,
        _ => cell,
    };
    let is_mark = |mark: char| mark.is_whitespace() || ",.'’".contains(mark);
    let is_decimal = |digits: &String| digits.bytes().all(|byte| byte.is_ascii_digit());
    ungrouped(whole, is_mark)
        .filter(is_decimal)
        .unwrap_or(whole.to_owned())
}

/// A motor's position, in decimal or hex.
pub fn count(cell: &str) -> Result<i128> {
    let digits = whole(cell);
    let is_too_long = digits.len() > MAX_COUNT_DIGITS && !cell.starts_with(&digits);
    number::whole(if is_too_long { cell } else { &digits })
}

/// Which decimal separator a file uses. It decides how an ambiguous cell such as `1,234` is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marks {
    DecimalPoint,
    /// At least one cell is a number only with a decimal comma.
    DecimalComma,
    /// No cell decides it, but the semicolons between the cells suggest a decimal comma.
    LikelyDecimalComma,
    Unknown,
}

/// A cell as a number with a decimal point, and as one with a decimal comma.
fn readings(cell: &str) -> (Option<String>, Option<String>) {
    let is_an_address_or_a_version = cell.matches('.').count() > 1 && !cell.contains(',');
    let with_comma = plain(cell, Notation::DecimalComma).filter(|_| !is_an_address_or_a_version);
    (plain(cell, Notation::DecimalPoint), with_comma)
}

impl Marks {
    /// Infers the decimal separator from the file's cells, or else from its column separator.
    pub fn of(sheet: &Sheet) -> Self {
        let mut has_points = false;
        let mut has_commas = false;
        for row in &sheet.rows {
            for cell in row.cells.iter().filter(|cell| cell.contains([',', '.'])) {
                match readings(cell) {
                    (Some(_), None) => has_points = true,
                    (None, Some(_)) => has_commas = true,
                    _ => {}
                }
            }
        }
        match (has_points, has_commas, sheet.separator) {
            (false, true, Some(_)) => Self::DecimalComma,
            (true, false, _) | (false, false, Some(b',')) => Self::DecimalPoint,
            (false, false, Some(b';')) => Self::LikelyDecimalComma,
            _ => Self::Unknown,
        }
    }

    /// The cell as Rust writes numbers, or `None` if it is no number. Fails if it could be either of two.
    pub fn plain(self, cell: &str) -> Result<Option<String>> {
        let (point, comma) = match readings(cell) {
            (Some(point), Some(comma)) if point != comma => (point, comma),
            (point, comma) => return Ok(point.or(comma)),
        };
        match (self, cell.contains(',')) {
            (Self::DecimalPoint, _) => Ok(Some(point)),
            (Self::LikelyDecimalComma | Self::Unknown, false) => Ok(Some(point)),
            (Self::DecimalComma | Self::LikelyDecimalComma, true) => Ok(Some(comma)),
            (Self::DecimalComma, false) | (Self::Unknown, true) => Err(Error::input(format!(
                "`{cell}` could be {point} or {comma}"
            ))
            .hint("Save the file without thousands separators, or as xlsx")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_measurement_takes_either_decimal_mark() {
        for (cell, value) in [
            ("1.25", 1.25),
            ("1,25", 1.25),
            ("1,234", 1.234),
            ("−0,5", -0.5),
            ("1.5E+01", 15.0),
            ("1.234,5", 1234.5),
        ] {
            assert_eq!(measurement(cell), Some(value), "{cell}");
        }
        for cell in ["", "1,2,3", "1.2.3", "1,234.5", "inf", "NaN", "x"] {
            assert_eq!(measurement(cell), None, "{cell}");
        }
    }

    #[test]
    fn a_count_takes_any_mark_between_thousands_and_no_fraction() {
        for cell in [
            "16384",
            "16,384",
            "16.384",
            "16 384",
            "16\u{A0}384",
            "16'384",
            "16384.0",
            "16.384,00",
            "0x4000",
        ] {
            assert_eq!(count(cell).ok(), Some(16384), "{cell}");
        }
        for cell in ["163.84", "0.384", "123.456", "1,6,384", "0100", ""] {
            assert!(count(cell).is_err(), "{cell}");
        }
    }

    #[test]
    fn a_cell_that_reads_two_ways_follows_its_file_or_is_refused() {
        let read = |marks: Marks, cell| marks.plain(cell).map(Option::unwrap).ok();
        assert_eq!(read(Marks::DecimalPoint, "1,234").as_deref(), Some("1234"));
        assert_eq!(read(Marks::DecimalComma, "1,234").as_deref(), Some("1.234"));
        assert_eq!(read(Marks::DecimalComma, "1.234"), None);
        assert_eq!(read(Marks::Unknown, "1,234"), None);
        assert_eq!(read(Marks::Unknown, "1,5").as_deref(), Some("1.5"));
        assert_eq!(Marks::Unknown.plain("192.168.100.200").unwrap(), None);
    }
}
