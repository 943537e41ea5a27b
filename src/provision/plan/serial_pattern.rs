//! `--serial-pattern`: which scans are serial numbers, and where in a longer code the serial is.

use std::str::FromStr;

use regex_lite::Regex;

use crate::base::{Error, Result};

/// The name of the regex capture group that holds the serial.
const GROUP: &str = "serial";

/// What the whole of a scan must match.
#[derive(Clone, Debug)]
pub struct SerialPattern {
    /// The pattern as the user wrote it.
    text: String,
    /// The pattern, anchored so that it must match the whole scan.
    whole: Regex,
}

impl FromStr for SerialPattern {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let whole = Regex::new(text).and_then(|_| Regex::new(&format!("^(?:{text})$")));
        match whole {
            Ok(whole) => Ok(Self {
                text: text.to_owned(),
                whole,
            }),
            Err(error) => Err(Error::input(format!(
                "`{text}` is not a regular expression: {error}"
            ))
            .hint("Write one such as 'SN-[0-9]{6}'")),
        }
    }
}

impl SerialPattern {
    /// Whether the pattern has a `serial` group, which extracts the serial from a longer code.
    pub fn picks_a_part(&self) -> bool {
        self.whole.capture_names().any(|name| name == Some(GROUP))
    }

    /// The serial in a scan: the group named `serial`, or else all of it.
    pub fn serial_in<'a>(&self, scan: &'a str) -> Result<&'a str> {
        let serial = match self.whole.captures(scan) {
            Some(groups) if self.picks_a_part() => {
                groups.name(GROUP).map(|group| group.as_str().trim())
            }
            Some(_) => Some(scan),
            None => None,
        };
        serial.filter(|serial| !serial.is_empty()).ok_or_else(|| {
            let start: String = scan.chars().take(80).collect();
            Error::input(format!(
                "{} does not match the serial pattern {}",
                start.escape_debug(),
                self.text
            ))
            .hint("Scan the serial number's own barcode")
        })
    }
}
