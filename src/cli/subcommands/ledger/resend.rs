//! `ledger resend`: a unit's last record goes to `--after` again, as for a label that has torn.

use super::{WhichLedger, refuse_dry_run};
use crate::base::{Error, Result};
use crate::cli::{Context, examples};
use crate::provision::ledger::record::AttemptNumber;
use crate::provision::ledger::{Access, Ledger};
use crate::provision::plan::recipe::Recipe;
use crate::provision::station::after_hook;
use crate::provision::{ShellCommand, Verdict};

/// Send a unit's last record again, for example to reprint a label
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl ledger resend SN-0001 --recipe line.toml", "lensctl ledger resend 0x0100 --after ./label.sh"))]
pub struct Args {
    /// The unit's ID or serial number; if that is ambiguous, write id:7 or serial:7
    unit: String,
    /// The command that gets the record [default: the recipe's `after`; with neither, the unit's station sends the record]
    #[arg(long, value_name = "COMMAND")]
    after: Option<ShellCommand>,
    #[command(flatten)]
    which: WhichLedger,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        refuse_dry_run("resend", context)?;
        let command = after_command(self.after, &self.which)?;
        let mut ledger = self.which.open(Access::Write, context)?;
        let unit = ledger.find(&self.unit)?;
        let name = unit.name();
        // An attempt that was killed has no result to send.
        let last = unit
            .attempts
            .last()
            .filter(|last| last.duration_ms.is_some() || last.verdict != Verdict::Unfinished);
        let Some((record, attempt)) = last.and_then(|last| Some((last, last.attempt?))) else {
            return Err(
                Error::input(format!("the last attempt on {name} never ended"))
                    .hint("Put the unit through the station again"),
            );
        };
        let queued_at = ledger.read(|transaction| transaction.last_queued(unit.number))?;
        let station = queued_at.map_or(record.station.clone(), |(station, _)| station);
        let Some(command) = command else {
            ledger.write(|transaction| transaction.queue(attempt, &station))?;
            context.console.confirm(&format!(
                "The station {station} will send the record of {name} in a moment, or at its next start; to send it now, add --after or --recipe"
            ));
            return Ok(());
        };
        send_now(ledger, attempt, &station, &command, context)?;
        context.console.confirm(&format!(
            "Sent the record of {name}, whose result is {}",
            record.verdict.name()
        ));
        Ok(())
    }
}

/// The flag's command, or else the recipe's.
pub(super) fn after_command(
    flag: Option<ShellCommand>,
    which: &WhichLedger,
) -> Result<Option<ShellCommand>> {
    match (flag, &which.recipe) {
        (None, Some(recipe)) => Ok(Recipe::read(recipe)?.options.after),
        (flag, _) => Ok(flag),
    }
}

/// Queues a record at a station, and sends it from here, after any earlier pending records of its unit.
pub(super) fn send_now(
    mut ledger: Ledger,
    attempt: AttemptNumber,
    station: &str,
    command: &ShellCommand,
    context: &Context,
) -> Result<()> {
    let interrupt = context.host()?.interrupt;
    let records = ledger.write(|transaction| {
        transaction.queue_and_claim(attempt, station)?;
        transaction.with_earlier_pending(attempt)
    })?;
    for record in records {
        let said = match after_hook::run(command, &record, &interrupt) {
            Ok(said) => said,
            Err(signal) if signal.kind.ends_the_run() => return Err(signal),
            Err(error) => {
                let hint = format!(
                    "The record stays pending, and the station {station} sends it when the command works again"
                );
                return Err(Error::port(error.message).within("--after").hint(hint));
            }
        };
        if let Some(sent) = record.attempt {
            ledger.write(|transaction| transaction.note_delivered(sent))?;
        }
        if !said.trim().is_empty() {
            context.console.confirm(said.trim_end());
        }
    }
    Ok(())
}
