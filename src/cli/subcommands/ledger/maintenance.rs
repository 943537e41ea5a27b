//! `ledger init`, `backup`, `restore`, `check` and `import`.

use std::path::PathBuf;

use super::entries::Author;
use super::{WhichLedger, refuse_dry_run};
use crate::base::number::counted;
use crate::base::{Error, Interrupt, Observer, Result, row};
use crate::cli::{Context, examples};
use crate::output::{Layout, Rows};
use crate::provision::ledger::{Access, Ledger, Location, Opening};
use crate::provision::plan::shipped_units;
use crate::provision::{Record, UnitId, Verdict};

fn contents(ledger: &mut Ledger) -> Result<String> {
    let (units, attempts) =
        ledger.read(|transaction| Ok((transaction.unit_count()?, transaction.attempt_count()?)))?;
    Ok(format!(
        "{} and {}",
        counted(units, "unit"),
        counted(attempts, "attempt")
    ))
}

/// Create a ledger, or upgrade an old one
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl ledger init --ledger line.sqlite"))]
pub struct InitArgs {
    #[command(flatten)]
    which: WhichLedger,
}

impl InitArgs {
    pub fn run(self, context: &Context) -> Result<()> {
        refuse_dry_run("init", context)?;
        let mut ledger = self.which.open(Access::Create, context)?;
        let contents = contents(&mut ledger)?;
        let location = ledger.location();
        context.console.confirm(&match ledger.opening() {
            Opening::Created => format!("Made the ledger {location}"),
            _ => format!("The ledger {location} is there already, with {contents}"),
        });
        Ok(())
    }
}

/// Back up the ledger to an SQLite file
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl ledger backup monday.sqlite --ledger line.sqlite"))]
pub struct BackupArgs {
    /// The backup file to write
    file: PathBuf,
    #[command(flatten)]
    which: WhichLedger,
}

impl BackupArgs {
    pub fn run(self, context: &Context) -> Result<()> {
        refuse_dry_run("backup", context)?;
        let mut ledger = self.which.open(Access::Read, context)?;
        ledger.back_up(&self.file)?;
        let contents = contents(&mut ledger)?;
        context
            .console
            .confirm(&format!("Wrote {}, with {contents}", self.file.display()));
        Ok(())
    }
}

/// Make a working ledger from a backup
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl ledger restore monday.sqlite --skip-to 0x0180 --ledger line.sqlite"))]
pub struct RestoreArgs {
    /// A file from `ledger backup`
    backup: PathBuf,
    /// Continue from this ID, which must be above every ID assigned so far; repeat for each range of IDs
    #[arg(long, value_name = "ID", required = true)]
    skip_to: Vec<UnitId>,
    #[command(flatten)]
    which: WhichLedger,
}

impl RestoreArgs {
    pub fn run(self, context: &Context) -> Result<()> {
        refuse_dry_run("restore", context)?;
        let target = self.which.given()?.map_or_else(Location::usual, Ok)?;
        let source = Location::File(self.backup.clone());
        let mut backup = Ledger::open(&source, Access::Read, &Interrupt::default())?;
        if *backup.opening() == Opening::Absent {
            return Err(Error::input(format!("there is no backup {source}"))
                .hint("Check the name and the folder"));
        }
        let contents = contents(&mut backup)?;
        let skipped = backup.ids_to_skip(&self.skip_to)?;
        let unprotected = backup.unprotected_ids(&skipped)?;
        backup.restore_to(&target, &skipped)?;
        let spans = skipped.iter().map(|ids| match ids.from {
            UnitId::BLANK => format!("below {}", ids.to),
            from => format!("between {from} and {}", ids.to),
        });
        context.console.confirm(&format!(
            "Restored the ledger {target}, with {contents}. It gives no ID {}",
            spans.collect::<Vec<_>>().join(", and none ")
        ));
        for id in unprotected {
            context.console.warn(&format!(
                "the backup has also given ID {id}; if that range has been used since, its IDs are not protected. Give --skip-to for each range"
            ));
        }
        context.console.note("the serials of units made since the backup are unknown; `lensctl ledger import` adds them");
        Ok(())
    }
}

/// Check the ledger for damage, and for duplicate IDs and serials
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl ledger check --ledger line.sqlite"))]
pub struct CheckArgs {
    #[command(flatten)]
    which: WhichLedger,
}

impl CheckArgs {
    pub fn run(self, context: &Context) -> Result<()> {
        let mut ledger = self.which.open(Access::Read, context)?;
        let problems = ledger.check()?;
        let location = ledger.location().clone();
        if problems.is_empty() {
            for (station, count) in ledger.read(|transaction| transaction.pending_counts())? {
                context.console.note(&format!(
                    "--after has not taken {} from the station {station}; `lensctl ledger list --pending` shows the queue",
                    counted(count, "record")
                ));
            }
            let contents = contents(&mut ledger)?;
            context
                .console
                .confirm(&format!("The ledger {location} is sound, with {contents}"));
            return Ok(());
        }
        let rows = problems.iter().map(|problem| row! { "problem" => problem });
        Rows::print(context.format, Layout::List, rows)?;
        Err(Error::check(format!("the ledger {location} has problems"))
            .hint("`lensctl ledger list --id` or `--serial` shows the units; if the file is damaged, go back to a backup"))
    }
}

/// Reserve the IDs and serials of units that have already shipped
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl ledger import shipped.csv --ledger line.sqlite"))]
pub struct ImportArgs {
    /// A CSV or xlsx file with an `id` or a `serial` column, or both
    file: PathBuf,
    /// The lot or work order, to record in the ledger
    #[arg(long, value_name = "NAME")]
    lot: Option<String>,
    #[command(flatten)]
    author: Author,
    #[command(flatten)]
    which: WhichLedger,
}

impl ImportArgs {
    pub fn run(self, context: &Context) -> Result<()> {
        refuse_dry_run("import", context)?;
        let units = shipped_units::read(&self.file, context.console.as_ref())?;
        let mut ledger = self.which.open(Access::Write, context)?;
        let entry = Record {
            lot: self.lot,
            ..self.author.entry(Verdict::Imported)
        };
        let new = ledger.import(&units, &entry)?;
        let ids = new.iter().filter(|unit| unit.id.is_some()).count();
        let serials = new.iter().filter(|unit| unit.serial.is_some()).count();
        let mut words = format!(
            "Imported {}, with {} and {}",
            counted(new.len(), "unit"),
            counted(ids, "ID"),
            counted(serials, "serial")
        );
        if new.len() < units.len() {
            words += &format!("; {} were in the ledger already", units.len() - new.len());
        }
        context.console.confirm(&words);
        if ids < new.len() {
            let without = counted(new.len() - ids, "unit");
            context.console.warn(&format!(
                "no ID was reserved for {without}, so new units may get the same IDs"
            ));
        }
        Ok(())
    }
}
