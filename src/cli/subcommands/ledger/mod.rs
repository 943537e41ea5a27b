//! `ledger`: reading the factory's records, and taking care of them.

mod certificate;
mod entries;
mod filter;
mod list;
mod maintenance;
mod report;
mod resend;
mod show;

use std::path::{Path, PathBuf};

use crate::base::{Error, Interrupt, Result, files};
use crate::cli::{Context, examples};
use crate::provision::ledger::{Access, Ledger, Location, Opening};
use crate::provision::plan::ledger_option::LedgerOption;
use crate::provision::plan::recipe::Recipe;
use crate::provision::station::open_ledger::tell_opening;

/// List production records, report the yield, make backups
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl ledger init --ledger line.sqlite",
    "lensctl ledger list --result fail --since 8h",
    "lensctl ledger list --id 0x0100..0x01FF --output batch.csv",
    "lensctl ledger report --since 8h --report shift.html",
))]
pub struct Args {
    #[command(subcommand)]
    verb: Verb,
}

/// What to do with a ledger.
#[derive(clap::Subcommand)]
enum Verb {
    List(list::Args),
    Show(show::Args),
    Report(report::Args),
    Init(maintenance::InitArgs),
    Backup(maintenance::BackupArgs),
    Restore(maintenance::RestoreArgs),
    Check(maintenance::CheckArgs),
    Import(maintenance::ImportArgs),
    Scrap(entries::ScrapArgs),
    Note(entries::NoteArgs),
    Resend(resend::Args),
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        match self.verb {
            Verb::List(arguments) => arguments.run(context),
            Verb::Show(arguments) => arguments.run(context),
            Verb::Report(arguments) => arguments.run(context),
            Verb::Init(arguments) => arguments.run(context),
            Verb::Backup(arguments) => arguments.run(context),
            Verb::Restore(arguments) => arguments.run(context),
            Verb::Check(arguments) => arguments.run(context),
            Verb::Import(arguments) => arguments.run(context),
            Verb::Resend(arguments) => arguments.run(context),
            Verb::Scrap(arguments) => arguments.run(context),
            Verb::Note(arguments) => arguments.run(context),
        }
    }
}

// Which ledger a verb works on. A doc comment here would replace the verb's help.
#[derive(clap::Args)]
struct WhichLedger {
    /// Use the ledger that this recipe names
    #[arg(long, value_name = "FILE")]
    recipe: Option<PathBuf>,
    #[command(flatten)]
    ledger: LedgerOption,
}

impl WhichLedger {
    /// The ledger that the flag or the recipe names; `None` means the default ledger.
    fn given(&self) -> Result<Option<Location>> {
        let mut option = self.ledger.clone();
        if let Some(path) = &self.recipe {
            option = option.or(Recipe::read(path)?.options.ledger);
        }
        Ok(option.given())
    }

    /// Opens the ledger. A missing ledger is an error, unless `access` creates it.
    fn open(&self, access: Access, context: &Context) -> Result<Ledger> {
        let location = self.given()?.map_or_else(Location::usual, Ok)?;
        let ledger = Ledger::open(&location, access, &Interrupt::default())?;
        if *ledger.opening() == Opening::Absent {
            return Err(location.missing());
        }
        tell_opening(&ledger, &context.console);
        Ok(ledger)
    }

    /// Opens for reading. A missing ledger counts as empty, unless the user named a file: that name may be a typo.
    fn open_or_empty(&self, context: &Context) -> Result<Ledger> {
        let location = match self.given()? {
            Some(Location::File(_)) => return self.open(Access::Read, context),
            Some(server) => server,
            None => Location::usual()?,
        };
        let ledger = Ledger::open(&location, Access::Read, &Interrupt::default())?;
        tell_opening(&ledger, &context.console);
        Ok(ledger)
    }
}

/// Fails unless `--report` may write a page there. A mistyped name must not overwrite the ledger or a backup.
fn check_page_target(path: &Path, ledger: &Location) -> Result<()> {
    if matches!(ledger, Location::File(own) if files::is_same(own, path)) {
        return Err(
            Error::input(format!("--report would write over {}", path.display()))
                .hint("Choose a name that ends in .html"),
        );
    }
    files::check_target(path, files::FileKind::Page)
}

/// A ledger's time without its seconds, as `2026-12-24 08:15`.
fn minute(time: &str) -> String {
    time.chars().take(16).collect::<String>().replace('T', " ")
}

/// Refuses `--dry-run` for a verb that writes and has no preview.
fn refuse_dry_run(verb: &str, context: &Context) -> Result<()> {
    if context.settings().dry_run {
        return Err(
            Error::input(format!("`ledger {verb}` has no use for --dry-run")).hint("Leave it out"),
        );
    }
    Ok(())
}
