//! A unit's ID, and a range of them.

use std::fmt;
use std::str::FromStr;

use crate::base::{Error, Result, Row, number};
use crate::output::Format;

/// The number that a unit stores, and is known by.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Deserialize, serde::Serialize,
)]
pub struct UnitId(pub u32);

impl UnitId {
    /// The ID of every new unit. It is never assigned.
    pub const BLANK: Self = Self(0);

    pub fn givable(self) -> Result<Self> {
        if self == Self::BLANK {
            Err(
                Error::input("ID 0 is what every new unit has, and is never given out")
                    .hint("Start from 1"),
            )
        } else {
            Ok(self)
        }
    }
}

impl fmt::Display for UnitId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "0x{:04X}", self.0)
    }
}

impl FromStr for UnitId {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        u32::try_from(number::whole(text)?)
            .map(Self)
            .map_err(|_| Error::input(format!("`{text}` is out of range for an ID")))
    }
}

/// A range of IDs that includes both ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IdRange {
    pub first: UnitId,
    pub last: UnitId,
}

impl IdRange {
    pub fn contains(self, id: UnitId) -> bool {
        (self.first..=self.last).contains(&id)
    }
}

impl fmt::Display for IdRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.first, self.last)
    }
}

impl FromStr for IdRange {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let wrong = || {
            Error::input(format!("`{text}` is not a range of IDs")).hint(
                "Write FIRST..LAST, with two dots and the lower one first, as in 0x0100..0x01FF",
            )
        };
        let (first, last) = text.split_once("..").ok_or_else(wrong)?;
        let range = Self {
            first: first.parse::<UnitId>()?.max(UnitId(1)),
            last: last.trim_start_matches('=').parse::<UnitId>()?.givable()?,
        };
        if range.first <= range.last {
            Ok(range)
        } else {
            Err(wrong())
        }
    }
}

/// People read IDs in hex, as they typed them; programs get numbers.
pub fn with_hex_ids(mut row: Row, format: Format) -> Row {
    if let Some(cell) = row.get_mut("id").filter(|_| format == Format::Table)
        && let Some(id) = cell.as_u64()
    {
        *cell = UnitId(id as u32).to_string().into();
    }
    row
}
