//! All that is kept of one attempt on one unit.

use std::time::SystemTime;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};

use super::failure_cause::{FailureCause, Fault, UnitFailure};
use super::verdict::Verdict;
use crate::base::{Address, Baud, Row, number, row};
use crate::provision::UnitId;
use crate::settings::Difference;

/// The evidence that a unit has stored its ID, speed and settings, from weakest to strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Storage {
    /// The values were read back, but no restart or power cycle was seen.
    Unproved,
    /// The values survived a restart.
    Restart,
    /// The values survived a power cycle.
    PowerCycle,
}

/// What a test said of the unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum TestResult {
    Pass,
    Fail,
}

/// An attempt's place in its ledger, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, Serialize)]
pub struct AttemptNumber(pub i64);

/// A unit's place in its ledger, counted from 1. It stays when the unit's ID changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub struct UnitNumber(pub i64);

/// The name of the change that records a new main board.
pub const NEW_BOARD: &str = "main-board";

/// One value that was written.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct WrittenValue {
    pub name: String,
    pub old: Option<String>,
    pub new: String,
}

impl WrittenValue {
    pub fn new(name: &str, old: Option<impl ToString>, new: impl ToString) -> Self {
        Self {
            name: name.to_owned(),
            old: old.map(|old| old.to_string()),
            new: new.to_string(),
        }
    }
}

impl From<&Difference> for WrittenValue {
    fn from(difference: &Difference) -> Self {
        Self::new(&difference.name, difference.old.as_ref(), &difference.new)
    }
}

/// A file or a bundled script, by its name and the SHA-256 of its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fingerprint {
    pub name: String,
    pub hash: String,
}

impl Fingerprint {
    pub fn of(name: &str, text: &str) -> Self {
        Self {
            name: name.to_owned(),
            hash: sha256(text),
        }
    }

    pub fn parts(&self) -> (String, String) {
        (self.name.clone(), self.hash.clone())
    }
}

/// A record's key: 32 hex digits of a hash.
pub(super) fn key_from(text: &str) -> String {
    sha256(text).chars().take(32).collect()
}

pub fn sha256(text: impl AsRef<[u8]>) -> String {
    let digest = Sha256::digest(text);
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// One attempt. Its fields are the columns of `ledger list`, in their order.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Record {
    /// When the attempt ended, or when it began if it never ended.
    pub time: String,
    pub station: String,
    pub port: String,
    pub model: Option<String>,
    /// The ROM version that the unit reports, in hex.
    pub rom: Option<String>,
    pub serial: Option<String>,
    pub id: Option<UnitId>,
    pub baud: Option<Baud>,
    /// The ID that the unit arrived with.
    pub old_id: Option<UnitId>,
    /// The baud rate that the unit arrived with.
    pub old_baud: Option<Baud>,
    #[serde(rename = "result")]
    pub verdict: Verdict,
    pub detail: Option<String>,
    pub changes: Vec<WrittenValue>,
    /// The rows that the test recorded. Users see `test_rows` and `checks` as one column, `tests`.
    pub test_rows: Vec<Row>,
    pub checks: Vec<Row>,

    /// The attempt's number. `None` until the attempt is in the ledger.
    pub attempt: Option<AttemptNumber>,
    /// The unit's number. `None` if the station does not know which unit it was.
    pub unit: Option<UnitNumber>,
    pub fault: Option<Fault>,
    pub cause: Option<FailureCause>,
    /// The evidence that the unit stored its values. `None` unless the unit was read back as planned.
    pub storage: Option<Storage>,
    pub test_result: Option<TestResult>,
    pub started: String,
    pub duration_ms: Option<u32>,
    pub bay: Option<String>,
    pub address: Option<Address>,
    pub operator: Option<String>,
    pub lot: Option<String>,
    /// The version of lensctl that made the record. `None` in a record from schema 1.
    pub version: Option<String>,
    pub recipe: Option<String>,
    pub recipe_hash: Option<String>,
    /// The name of the settings file.
    pub settings: Option<String>,
    pub settings_hash: Option<String>,
    pub test: Option<String>,
    pub test_hash: Option<String>,
    pub test_args: Vec<String>,
    /// The baud rate that the plan wanted for the unit.
    pub new_baud: Option<Baud>,
    /// The hash of the unit's planned settings, from the settings file and the manifest together.
    pub values_hash: Option<String>,
    /// The settings in the unit's manifest row.
    pub row_settings: Row,
    /// The other columns of the unit's manifest row, which lensctl only stores.
    pub extra: Row,
    /// Identifies this record among those of every station and ledger.
    pub key: Option<String>,
    /// Whether `--force` or `--new-board` was given.
    pub forced: bool,
    /// The text of `--reason`.
    pub reason: Option<String>,
    /// Whether `--trial` was given. A trial has no `unit`, so it changes no unit's state.
    pub trial: bool,
}

impl Record {
    /// Fills in a new key, the current time and lensctl's version.
    pub fn begun_now(self) -> Self {
        let now = number::timestamp();
        let unique = (
            computer_name(),
            std::process::id(),
            SystemTime::now(),
            fastrand::u128(..),
        );
        Self {
            key: Some(key_from(&format!("{unique:?}"))),
            time: now.clone(),
            started: now,
            version: Some(env!("CARGO_PKG_VERSION").to_owned()),
            ..self
        }
    }

    pub fn blame(&mut self, failure: &UnitFailure) {
        self.verdict = failure.cause.verdict();
        self.fault = failure.cause.fault();
        self.cause = Some(failure.cause);
        self.detail = failure.error.message.lines().next().map(str::to_owned);
    }

    /// Whether this attempt gave its unit's ID to a new main board.
    pub fn is_for_a_new_board(&self) -> bool {
        self.changes.iter().any(|change| change.name == NEW_BOARD)
    }

    /// What `provision` prints for a unit.
    pub fn summary(&self) -> Row {
        row! {
            "port" => self.port, "model" => self.model, "id" => self.id, "baud" => self.baud,
            "result" => self.verdict, "serial" => self.serial, "detail" => self.detail,
        }
    }

    /// Every field under its own name.
    pub(in crate::provision) fn fields(&self) -> Row {
        match serde_json::to_value(self) {
            Ok(Value::Object(fields)) => fields,
            _ => Row::new(),
        }
    }

    /// The whole record, as `ledger list` and `--after` give it.
    pub fn row(&self) -> Row {
        let mut row = Row::new();
        for (name, value) in self.fields() {
            match name.as_str() {
                "test_rows" => {
                    let tests = self.test_rows.iter().chain(&self.checks).cloned();
                    row.insert("tests".to_owned(), tests.map(Value::Object).collect())
                }
                "checks" => None,
                _ => row.insert(name, value),
            };
        }
        row
    }
}

pub fn computer_name() -> String {
    gethostname::gethostname().to_string_lossy().into_owned()
}
