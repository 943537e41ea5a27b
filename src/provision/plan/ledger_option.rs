//! `--ledger`, which a flag, a recipe or the environment may give.

use std::path::{Path, PathBuf};

use crate::base::environment;
use crate::provision::ledger::Location;

#[derive(Clone, Default, clap::Args)]
pub struct LedgerOption {
    /// An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]
    #[arg(long, value_name = "FILE|URL", value_hint = clap::ValueHint::FilePath)]
    ledger: Option<String>,
    /// The folder that a relative ledger path starts from.
    #[arg(skip)]
    folder: PathBuf,
}

impl LedgerOption {
    pub fn in_folder(folder: &Path, text: &str) -> Self {
        Self {
            ledger: Some(text.to_owned()),
            folder: folder.to_owned(),
        }
    }

    fn text(&self) -> Option<&str> {
        self.ledger.as_deref().filter(|text| !text.is_empty())
    }

    pub fn or(self, other: Self) -> Self {
        if self.text().is_some() { self } else { other }
    }

    pub fn given(&self) -> Option<Location> {
        match self.text() {
            Some(text) => Some(Location::parse_in(&self.folder, text)),
            None => environment("LENSCTL_LEDGER").map(|text| Location::parse(&text)),
        }
    }
}
