//! `ledger scrap` and `ledger note`: records that a person adds to a unit's history.

use super::resend::{after_command, send_now};
use super::{WhichLedger, refuse_dry_run};
use crate::base::{Error, Result};
use crate::cli::{Context, examples};
use crate::provision::ledger::Access;
use crate::provision::ledger::record::computer_name;
use crate::provision::{Record, Verdict};

// Who makes an entry by hand. A doc comment here would replace the verb's help.
#[derive(clap::Args)]
pub(super) struct Author {
    /// The station's name, to record in the ledger [default: the computer's name]
    #[arg(long, value_name = "NAME")]
    station: Option<String>,
    /// Your name, to record in the ledger
    #[arg(long, value_name = "NAME")]
    operator: Option<String>,
}

impl Author {
    pub(super) fn entry(&self, verdict: Verdict) -> Record {
        let record = Record {
            station: self.station.clone().unwrap_or_else(computer_name),
            operator: self.operator.clone(),
            verdict,
            ..Record::default()
        };
        record.begun_now()
    }
}

/// Mark a unit as scrapped, so that every station refuses it
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl ledger scrap SN-0001 --reason 'cracked lens'"))]
pub struct ScrapArgs {
    /// The unit's ID or serial number; if that is ambiguous, write id:7 or serial:7
    unit: String,
    /// The reason, to record in the ledger
    #[arg(long, value_name = "TEXT")]
    reason: Option<String>,
    /// Reverse a scrap; the unit must then pass again
    #[arg(long)]
    undo: bool,
    #[command(flatten)]
    author: Author,
    #[command(flatten)]
    which: WhichLedger,
}

impl ScrapArgs {
    pub fn run(self, context: &Context) -> Result<()> {
        refuse_dry_run("scrap", context)?;
        let command = after_command(None, &self.which)?;
        let mut ledger = self.which.open(Access::Write, context)?;
        let unit = ledger.find(&self.unit)?;
        let name = unit.name();
        let (verdict, usual_detail, outcome) = match (self.undo, unit.state() == Verdict::Scrapped)
        {
            (true, false) => return Err(Error::input(format!("{name} is not scrapped"))),
            (true, true) => (
                Verdict::Unfinished,
                Some("no longer scrapped".to_owned()),
                "is no longer scrapped, and must pass again",
            ),
            (false, _) => (
                Verdict::Scrapped,
                None,
                "is scrapped; its ID and its serial stay reserved",
            ),
        };
        let entry = Record {
            detail: self.reason.clone().or(usual_detail),
            reason: self.reason,
            ..self.author.entry(verdict)
        };
        let is_a_change = unit.state() != verdict;
        let attempt = is_a_change
            .then(|| ledger.annotate(&unit, &entry))
            .transpose()?;
        context.console.confirm(&format!("{name} {outcome}"));
        let Some(attempt) = attempt else {
            return Ok(());
        };
        let station = ledger
            .read(|transaction| transaction.last_queued(unit.number))?
            .map(|(station, _)| station);
        match (command, station) {
            (Some(command), station) => send_now(
                ledger,
                attempt,
                &station.unwrap_or(entry.station),
                &command,
                context,
            )?,
            (None, Some(station)) => context.console.confirm(&format!(
                "The station {station} sends this record to --after"
            )),
            (None, None) => {}
        }
        Ok(())
    }
}

/// Add a note to a unit's history
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl ledger note SN-0001 'returned under RMA 17: no picture'"))]
pub struct NoteArgs {
    /// The unit's ID or serial number; if that is ambiguous, write id:7 or serial:7
    unit: String,
    /// The text of the note
    text: String,
    #[command(flatten)]
    author: Author,
    #[command(flatten)]
    which: WhichLedger,
}

impl NoteArgs {
    pub fn run(self, context: &Context) -> Result<()> {
        refuse_dry_run("note", context)?;
        if self.text.trim().is_empty() {
            return Err(
                Error::input("the note is empty").hint("Put its text in quotes after the unit")
            );
        }
        let mut ledger = self.which.open(Access::Write, context)?;
        let unit = ledger.find(&self.unit)?;
        ledger.annotate(
            &unit,
            &Record {
                detail: Some(self.text),
                ..self.author.entry(Verdict::Note)
            },
        )?;
        context
            .console
            .confirm(&format!("Added the note to {}", unit.name()));
        Ok(())
    }
}
