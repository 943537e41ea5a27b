//! What a station shows its operator and asks of them. `operator/` implements it.

use std::time::{Duration, Instant};

use crate::base::{Error, Result};
use crate::provision::Record;
use crate::provision::plan::bay::BayNumber;

/// What is going on in a bay, short of a verdict.
#[derive(Clone, Copy, Debug)]
pub enum BayStatus<'a> {
    /// The bay waits for a unit. Holds the error message if its port cannot be opened.
    AwaitingUnit(Option<&'a str>),
    /// The bay waits for a scan. `is_loaded` is true if a unit is answering.
    AwaitingScan { is_loaded: bool },
    /// A unit is in, and gets this serial in a moment unless another is scanned.
    Holding(&'a str),
    /// An attempt is running. Holds the name of its stage, and its record so far.
    Working(&'a str, &'a Record),
    /// The unit that had a verdict has been taken out.
    Gone,
}

/// Who can switch a unit off and on, where no command does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PowerCycleBy {
    Nobody,
    /// An operator who is asked on the terminal, and confirms with Enter.
    OperatorAtKeyboard,
    /// An operator who sees the request on the bay's tile.
    OperatorAtBay,
}

/// The operator's side of a station.
pub trait OperatorView: Sync {
    fn show(&self, bay: BayNumber, status: BayStatus<'_>);

    /// Shows a verdict. A record that belongs in the ledger has been saved before this call.
    fn finished(&self, bay: BayNumber, record: &Record, error: Option<&Error>) -> Result<()>;

    /// Has `--after` take the pending records, after this verdict.
    fn deliver(&self, bay: BayNumber, record: &Record);

    /// Whether the operator wants the units in work finished, and no more begun.
    fn wants_to_finish(&self) -> bool;

    fn power_cycle_by(&self) -> PowerCycleBy;

    /// Asks the operator for a power cycle, and waits for the confirmation.
    fn ask_for_power_cycle(&self, bay: BayNumber) -> Result<()>;

    /// The clock that scans are timed by.
    fn now(&self) -> Instant;

    /// Lets time pass between two looks at a bay.
    fn pause(&self, time: Duration) -> Result<()>;
}
