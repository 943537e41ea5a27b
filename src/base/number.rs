//! Numbers and durations as people type and read them.

use std::time::Duration;

use super::{Error, Result, number};

/// The longest duration accepted. It is longer than any run, and short enough that sums and multiples cannot overflow.
const MAX_DURATION: Duration = Duration::from_secs(365 * 24 * 3600);

/// A value as it was typed, in lower case and with a hyphen for a minus sign.
pub fn plain(typed: &str) -> String {
    typed.trim().to_lowercase().replace('−', "-")
}

/// The value of `0x1A` or `1Ah`, the two spellings of a wire value.
pub fn wire_value(text: &str) -> Option<i128> {
    let digits = (text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")))
        .or_else(|| text.strip_suffix(['h', 'H']))?;
    let is_hex = digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    i128::from_str_radix(digits, 16).ok().filter(|_| is_hex)
}

/// A plain decimal number: no exponent, no `inf`.
pub fn decimal(text: &str) -> Option<f64> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let plain = digits
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'.');
    text.parse()
        .ok()
        .filter(|number: &f64| plain && number.is_finite())
}

/// Refuses `0100`, which a manual would mean as hex and a spreadsheet as decimal.
pub fn refuse_leading_zero(text: &str) -> Result<()> {
    if text.len() > 1 && text.starts_with('0') && text.bytes().all(|byte| byte.is_ascii_digit()) {
        let plain = text.parse::<u128>().unwrap_or_default();
        return Err(Error::input(format!("`{text}` is ambiguous"))
            .hint(format!("Write 0x{text} for hex, or {plain} for decimal")));
    }
    Ok(())
}

/// A whole number, decimal or marked as hex.
pub fn whole(text: &str) -> Result<i128> {
    let text = text.trim();
    refuse_leading_zero(text)?;
    wire_value(text)
        .or_else(|| text.parse().ok())
        .ok_or_else(|| {
            let error = Error::input(format!("`{text}` is not a whole number"));
            match i128::from_str_radix(text, 16) {
                Ok(_) => error.hint(format!("If it is hex, write 0x{text}")),
                Err(_) => error,
            }
        })
}

/// `1 unit`, or `2 units`.
pub fn counted(count: impl ToString, noun: &str) -> String {
    match count.to_string().as_str() {
        "1" => format!("1 {noun}"),
        count => format!("{count} {noun}s"),
    }
}

pub fn round(number: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    // Adding zero turns -0 into 0.
    (number * scale).round() / scale + 0.0
}

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

pub fn duration(text: &str) -> Result<Duration> {
    match humantime::parse_duration(text.trim()) {
        Ok(time) if time <= MAX_DURATION => Ok(time),
        Ok(_) => Err(Error::input(format!("`{text}` is longer than a year"))),
        Err(_) => Err(Error::input(format!("`{text}` is not a duration"))
            .hint("Give a number and a unit, such as 500ms, 2s or 1h")),
    }
}

/// A duration to the millisecond, as `duration` reads it.
pub fn show_duration(time: Duration) -> String {
    humantime::format_duration(Duration::from_millis(time.as_millis() as u64)).to_string()
}

/// The present time in UTC, to the millisecond.
pub fn timestamp() -> String {
    humantime::format_rfc3339_millis(std::time::SystemTime::now()).to_string()
}

pub fn positive_duration(text: &str) -> Result<Duration> {
    number::duration(text).and_then(|time| {
        if time.is_zero() {
            Err(Error::input("the time must be above 0"))
        } else {
            Ok(time)
        }
    })
}

/// Converts an uncertainty from a fraction to per cent. It rounds up to two decimals, so that it never understates.
pub fn uncertainty_in_per_cent(share: f64) -> f64 {
    (1e4 * share - 1e-6).ceil().max(0.0) / 100.0 + 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hex_must_be_marked() {
        assert_eq!(whole("0x0100"), Ok(256));
        assert_eq!(whole("1A2Bh"), Ok(0x1A2B));
        assert_eq!(whole("100"), Ok(100));
        assert!(
            whole("0100")
                .unwrap_err()
                .to_string()
                .contains("0x0100 for hex, or 100")
        );
        assert!(whole("1A2B").unwrap_err().to_string().contains("0x1A2B"));
        assert!(whole("0x-1").is_err());
    }

    #[test]
    fn only_plain_decimals_are_numbers() {
        assert_eq!(decimal("-1.5"), Some(-1.5));
        for text in ["inf", "NaN", "1e3", "", ".", "--1"] {
            assert_eq!(decimal(text), None, "{text}");
        }
    }
}
