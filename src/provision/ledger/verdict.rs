//! How an attempt ended.

use serde::{Deserialize, Serialize};

/// How an attempt ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Pass,
    /// The unit or the operator is at fault.
    Fail,
    /// The station is at fault.
    Error,
    #[default]
    Unfinished,
    /// The ledger shows that the unit has already passed everything in the plan. Never recorded.
    Skipped,
    /// The result of a dry run. Never recorded.
    Planned,
    Scrapped,
    /// The unit shipped before this ledger existed, and `ledger import` added it.
    Imported,
    /// A person's remark, from `ledger note`.
    Note,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Error => "error",
            Self::Unfinished => "unfinished",
            Self::Skipped => "skipped",
            Self::Planned => "planned",
            Self::Scrapped => "scrapped",
            Self::Imported => "imported",
            Self::Note => "note",
        }
    }

    /// Whether somebody has to look at the unit or the station.
    pub fn is_bad(self) -> bool {
        matches!(
            self,
            Self::Fail | Self::Error | Self::Unfinished | Self::Scrapped
        )
    }
}
