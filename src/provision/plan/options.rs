//! The options that a flag and a recipe can both give, and the plan that they amount to.

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use super::bay::{Instruments, TESTS};
use super::ledger_option::LedgerOption;
use super::source_file::SourceFile;
use crate::base::number::positive_duration;
use crate::base::{Baud, Error, Observer, Result};
use crate::provision::{
    Fingerprint, IdRange, IdSource, Manifest, Mode, Plan, Record, SerialPattern, ShellCommand,
    UnitId,
};
use crate::settings::SettingsFile;

// The headings in `provision --help`.
pub const LINE: &str = "A production line";
const UNITS: &str = "What units get";
const REPAIR: &str = "Returns and repair";
const RECORDS: &str = "Records";

// The options of `provision`. A doc comment here would replace its help.
#[derive(Clone, Default, clap::Args)]
#[command(group = clap::ArgGroup::new("source").args(["id", "ids", "manifest"]))]
pub struct ProvisionOptions {
    /// Give this ID to a single unit
    #[arg(long, value_parser = givable_id)]
    pub id: Option<UnitId>,
    /// Give each unit the lowest free ID in this range, both ends included
    #[arg(long, value_name = "FIRST..LAST")]
    pub ids: Option<IdRange>,
    /// Change each unit's baud rate to this value
    #[arg(long, value_name = "BAUD")]
    pub new_baud: Option<Baud>,
    /// A script that each unit must pass, such as end-of-line
    #[arg(long, value_name = "SCRIPT", value_hint = clap::ValueHint::FilePath)]
    pub test: Option<String>,
    #[command(flatten)]
    pub ledger: LedgerOption,

    /// Keep running, and work on each unit that is put into a bay
    #[arg(long = "loop", help_heading = LINE)]
    pub repeat: bool,
    /// With --loop, scan each label after its unit is put in; any other scan is rejected
    #[arg(long, help_heading = LINE)]
    pub load_first: bool,
    /// Read each unit's serial number from standard input; with several bays, scan the bay's name first
    #[arg(long, help_heading = LINE)]
    pub scan: bool,
    /// A regular expression that the whole scan must match; a group (?<serial>…) extracts the serial
    #[arg(long, value_name = "REGEX", help_heading = LINE)]
    pub serial_pattern: Option<SerialPattern>,
    /// End the loop after this many units
    #[arg(long, help_heading = LINE)]
    pub count: Option<usize>,

    /// Write these settings to each unit; `settings dump` makes the file
    #[arg(long, value_name = "FILE", help_heading = UNITS)]
    pub settings: Option<PathBuf>,
    /// A CSV or xlsx file with a row for each unit; its columns can be port, id, baud, serial and any setting
    #[arg(long, value_name = "FILE", help_heading = UNITS)]
    pub manifest: Option<PathBuf>,
    /// Treat a unit with this factory ID as new, like a unit with ID 0; may be repeated
    #[arg(long, value_name = "ID", value_delimiter = ',', help_heading = UNITS)]
    pub blank_id: Vec<UnitId>,
    /// A shell command that switches a unit off and on; the port is in LENSCTL_PORT
    #[arg(long, value_name = "COMMAND", help_heading = UNITS)]
    pub power_cycle: Option<ShellCommand>,
    /// How long a unit may take to start [default: 15s]
    #[arg(long, value_name = "TIME", value_parser = positive_duration, help_heading = UNITS)]
    pub boot_timeout: Option<Duration>,

    /// An argument for the test; may be repeated
    #[arg(long, value_name = "KEY=VALUE", help_heading = TESTS)]
    pub test_arg: Vec<String>,
    #[command(flatten)]
    pub instruments: Instruments,
    /// Refuse a unit that has failed its test this many times; --force overrides the limit
    #[arg(long, value_name = "N", help_heading = TESTS)]
    pub max_attempts: Option<NonZero<usize>>,
    /// Only run the test, for a golden unit or a gauge study; recorded, but not counted in the yield
    #[arg(long, conflicts_with_all = ["audit", "force", "new_board"], help_heading = TESTS)]
    pub trial: bool,

    /// Test a unit that has already passed, such as a customer return; the unit keeps its ID
    #[arg(long, help_heading = REPAIR)]
    pub retest: bool,
    /// Write a unit's old ID to its new, blank main board; needs --serial and --reason
    #[arg(long, conflicts_with_all = ["audit", "force"], help_heading = REPAIR)]
    pub new_board: bool,
    /// Work on a unit that was refused; with --ids, a known unit can get a new ID unless you add --retest
    #[arg(long, help_heading = REPAIR)]
    pub force: bool,
    /// The reason for this run, to record in the ledger
    #[arg(long, value_name = "TEXT", help_heading = REPAIR)]
    pub reason: Option<String>,
    /// Check that a finished unit still matches the ledger and the options; runs no test, and writes nothing
    #[arg(long, conflicts_with_all = ["retest", "force"], help_heading = REPAIR)]
    pub audit: bool,

    /// A shell command that gets each record as JSON on standard input, such as a label printer
    #[arg(long, value_name = "COMMAND", help_heading = RECORDS)]
    pub after: Option<ShellCommand>,
    /// The lot or work order, to record in the ledger
    #[arg(long, value_name = "NAME", help_heading = RECORDS)]
    pub lot: Option<String>,
    /// The operator's name, to record in the ledger
    #[arg(long, value_name = "NAME", help_heading = RECORDS)]
    pub operator: Option<String>,
    /// This station's name in the ledger [default: the computer's name]
    #[arg(long, value_name = "NAME", help_heading = RECORDS)]
    pub station: Option<String>,
    /// The folder that a relative path in `test` starts from.
    #[arg(skip)]
    pub test_folder: PathBuf,
}

pub fn givable_id(text: &str) -> Result<UnitId> {
    text.parse().and_then(UnitId::givable)
}

/// The name in `KEY=VALUE`, as a script reads it.
fn key_of(argument: &str) -> String {
    argument
        .split('=')
        .next()
        .unwrap_or_default()
        .replace('-', "_")
}

impl ProvisionOptions {
    fn sources(&self) -> usize {
        usize::from(self.id.is_some())
            + usize::from(self.ids.is_some())
            + usize::from(self.manifest.is_some())
    }

    /// Fills each option that no flag gave from the recipe. Instruments are merged later, since each bay may have its own.
    pub fn or(mut self, recipe: Self) -> Self {
        if self.sources() == 0 {
            self.id = recipe.id;
            self.ids = recipe.ids;
            self.manifest = recipe.manifest;
        }
        // The recipe's arguments are for its own test.
        if self.test.is_none() {
            self.test = recipe.test;
            self.test_folder = recipe.test_folder;
            let given: Vec<String> = self
                .test_arg
                .iter()
                .map(|argument| key_of(argument))
                .collect();
            let others = recipe
                .test_arg
                .into_iter()
                .filter(|argument| !given.contains(&key_of(argument)));
            self.test_arg.extend(others);
        }
        self.blank_id.extend(recipe.blank_id);
        Self {
            new_baud: self.new_baud.or(recipe.new_baud),
            settings: self.settings.or(recipe.settings),
            power_cycle: self.power_cycle.or(recipe.power_cycle),
            boot_timeout: self.boot_timeout.or(recipe.boot_timeout),
            scan: self.scan || recipe.scan,
            load_first: self.load_first || recipe.load_first,
            trial: self.trial || recipe.trial,
            serial_pattern: self.serial_pattern.or(recipe.serial_pattern),
            after: self.after.or(recipe.after),
            repeat: self.repeat || recipe.repeat,
            count: self.count.or(recipe.count),
            max_attempts: self.max_attempts.or(recipe.max_attempts),
            retest: self.retest || recipe.retest,
            force: self.force || recipe.force,
            audit: self.audit || recipe.audit,
            station: self.station.or(recipe.station),
            operator: self.operator.or(recipe.operator),
            lot: self.lot.or(recipe.lot),
            ledger: self.ledger.or(recipe.ledger),
            ..self
        }
    }

    /// Fails if the options do not fit together, whether they come from flags or from a recipe.
    pub fn check(&self, serial: Option<&str>) -> Result<()> {
        let has_work = self.sources() > 0
            || self.new_baud.is_some()
            || self.settings.is_some()
            || self.test.is_some()
            || self.new_board;
        let has_instruments =
            self.instruments.measure.is_some() || self.instruments.pictures.is_some();
        let has_reason = self
            .reason
            .as_ref()
            .is_some_and(|reason| !reason.trim().is_empty());
        let (words, hint) = if !has_work && !self.audit {
            (
                "there is nothing to do",
                "Give --id, --ids, --manifest, --new-baud, --settings, --test or --audit",
            )
        } else if self.sources() > 1 {
            (
                "only one of id, ids and manifest can be given",
                "Keep only one of them in the recipe",
            )
        } else if self.repeat && self.id.is_some() {
            (
                "--id is for a single unit, so it cannot be used with --loop",
                "Use --ids FIRST..LAST with --loop",
            )
        } else if self.repeat && serial.is_some() {
            (
                "--serial is for a single unit, so it cannot be used with --loop",
                "Use --scan with --loop",
            )
        } else if self.new_board && (serial.is_none() || !has_reason) {
            (
                "--new-board needs --serial and --reason",
                "Give the serial on the unit's housing, and say why its board was replaced",
            )
        } else if self.trial && (self.new_board || self.audit) {
            (
                "a trial cannot be combined with --new-board or --audit",
                "Take `trial` out of the recipe, or leave out the flag",
            )
        } else if self.test.is_none() && (self.trial || has_instruments) {
            (
                "--trial, --measure and --pictures need a test",
                "Add --test SCRIPT",
            )
        } else if self.load_first && self.scan && !self.repeat {
            (
                "--load-first works only with --loop",
                "Add --loop; for one unit, give --serial",
            )
        } else if self.count.is_some() && !self.repeat {
            ("--count works only with --loop", "Add --loop")
        } else if self.test.is_none() && (self.retest || !self.test_arg.is_empty()) {
            ("--retest and --test-arg need a test", "Add --test SCRIPT")
        } else if self.test.is_none() && self.max_attempts.is_some() {
            (
                "--max-attempts needs a test, because it counts test failures",
                "Add --test SCRIPT",
            )
        } else if self.serial_pattern.is_some()
            && !self.scan
            && serial.is_none()
            && self.manifest.is_none()
        {
            (
                "--serial-pattern has no serial numbers to check",
                "Add --scan, or --serial TEXT",
            )
        } else {
            return Ok(());
        };
        Err(Error::input(words).hint(hint))
    }

    /// Reads the manifest and the settings file. `recipe` and `test` go into every record.
    pub fn plan(
        &self,
        recipe: Option<&Fingerprint>,
        test: Option<&Fingerprint>,
        is_dry_run: bool,
        observer: &dyn Observer,
    ) -> Result<Plan> {
        let settings = self
            .settings
            .as_deref()
            .map(SettingsFile::read)
            .transpose()?;
        let mut heading = Record {
            station: self
                .station
                .clone()
                .unwrap_or_else(crate::provision::ledger::record::computer_name),
            operator: self.operator.clone(),
            lot: self.lot.clone(),
            test_args: self.test_arg.clone(),
            forced: self.force && !self.audit && !self.trial || self.new_board,
            reason: self.reason.clone(),
            trial: self.trial,
            ..Record::default()
        };
        heading.test_args.sort_by_key(|argument| key_of(argument));
        (heading.recipe, heading.recipe_hash) = recipe.map(Fingerprint::parts).unzip();
        (heading.test, heading.test_hash) = test.map(Fingerprint::parts).unzip();
        if self.trial {
            return Ok(Plan {
                mode: if is_dry_run {
                    Mode::DryRun
                } else {
                    Mode::Trial
                },
                blank_ids: self.blank_id.clone(),
                retest: true,
                record_template: heading,
                ..Plan::default()
            });
        }
        (heading.settings, heading.settings_hash) = settings
            .as_ref()
            .map(|file| Fingerprint::of(&file.name, &file.text).parts())
            .unzip();
        let mode = match (self.audit, is_dry_run) {
            (true, _) => Mode::Audit,
            (false, true) => Mode::DryRun,
            (false, false) => Mode::Provision,
        };
        Ok(Plan {
            mode,
            ids: self.id_source(observer)?,
            blank_ids: self.blank_id.clone(),
            baud: self.new_baud,
            settings,
            power_cycle: self.power_cycle.clone(),
            force: self.force && !self.audit,
            retest: self.retest,
            new_board: self.new_board,
            max_attempts: self.max_attempts,
            has_after_hook: self.after.is_some() && mode == Mode::Provision,
            files: [&self.manifest, &self.settings]
                .into_iter()
                .flatten()
                .map(|path| SourceFile::new(path))
                .collect(),
            record_template: heading,
        })
    }

    fn id_source(&self, observer: &dyn Observer) -> Result<IdSource> {
        let Some(path) = &self.manifest else {
            let from_flags = self.id.map(IdSource::One).or(self.ids.map(IdSource::Range));
            return Ok(from_flags.unwrap_or_default());
        };
        let manifest = Manifest::read(path, self.new_baud)?;
        for doubt in &manifest.doubts {
            observer.note(doubt);
        }
        for row in &manifest.rows {
            if let (Some(pattern), Some(serial)) = (&self.serial_pattern, &row.serial)
                && !pattern.picks_a_part()
            {
                pattern
                    .serial_in(serial)
                    .map_err(|error| error.hint("Fix the serial").within(&row.place))?;
            }
        }
        Ok(IdSource::Manifest(manifest))
    }
}
