//! The quantities of a serial line: its speed, an address on it, and time.

use std::fmt;
use std::ops::{Add, Sub};
use std::str::FromStr;
use std::time::Duration;

use super::{Error, Result};

/// A serial line's speed, in bits a second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize, serde::Serialize)]
pub struct Baud(pub u32);

impl Baud {
    pub const DEFAULT: Self = Self(9600);
    /// Every speed that a camera's manual names, likeliest first.
    pub const KNOWN: [Self; 7] = [
        Self(9600),
        Self(38400),
        Self(19200),
        Self(115_200),
        Self(57600),
        Self(4800),
        Self(2400),
    ];

    /// How long `bytes` take on the line, at ten bits each.
    pub fn time_for(self, bytes: usize) -> Duration {
        Duration::from_nanos(bytes as u64 * 10_000_000_000 / u64::from(self.0.max(1)))
    }
}

impl fmt::Display for Baud {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for Baud {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim().parse() {
            Ok(rate @ 300..=4_000_000) => Ok(Self(rate)),
            _ => Err(Error::input(format!("`{text}` is not a baud rate"))
                .hint("Give one such as 9600, 38400 or 115200")),
        }
    }
}

/// A camera's address on its serial line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Deserialize, serde::Serialize)]
pub struct Address(pub u8);

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for Address {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = super::number::whole(text)?;
        u8::try_from(number)
            .map(Self)
            .map_err(|_| Error::input(format!("an address is 0 to 255, not {text}")))
    }
}

/// A time on a link's own clock, which a simulator may run faster than the real one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment(pub Duration);

impl Add<Duration> for Moment {
    type Output = Self;

    fn add(self, time: Duration) -> Self {
        Self(self.0.saturating_add(time))
    }
}

impl Sub for Moment {
    type Output = Duration;

    /// Zero if `earlier` is in fact later.
    fn sub(self, earlier: Self) -> Duration {
        self.0.saturating_sub(earlier.0)
    }
}
