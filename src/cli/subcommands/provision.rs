//! `provision`: flags and a recipe become a plan and its bays, and a station runs them.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use super::run::{Instrument, plain_setup};
use crate::base::{Error, Result, row};
use crate::cli::{Context, examples};
use crate::output::{Layout, Rows};
use crate::provision::operator::input::OperatorInput;
use crate::provision::operator::scan_prompt::{scan_each_bay, take_serial, units_to_work_on};
use crate::provision::operator::terminal_view::{Terminal, TerminalView};
use crate::provision::plan::bay_list::{CommandLine, bays};
use crate::provision::plan::options::{LINE, ProvisionOptions};
use crate::provision::plan::recipe::Recipe;
use crate::provision::plan::source_file::SourceFile;
use crate::provision::station::bay_lock::lock_bays;
use crate::provision::station::check_bays::BayChecker;
use crate::provision::station::open_ledger::{describe, open_ledger, tell_opening};
use crate::provision::station::test_script::ScriptTester;
use crate::provision::{ScanSource, Scans, Station, Tester};

/// Give units an ID, baud rate and settings, and test them
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl -p sim:mlc220 -p sim:mlc220 provision --ids 0x0100..0x01FF --new-baud 38400",
    "lensctl -p sim:mlc220 provision --id 0x0200 --test end-of-line --dry-run",
    "lensctl -p /dev/ttyUSB0 provision --manifest batch.xlsx --settings golden.toml --loop --load-first",
))]
pub struct Args {
    /// A TOML file with any of these options and the station's bays; flags override the file
    #[arg(long, value_name = "FILE")]
    recipe: Option<PathBuf>,
    /// The unit's serial number, when you run a single unit
    #[arg(long, value_name = "TEXT", conflicts_with_all = ["scan", "repeat", "load_first"])]
    serial: Option<String>,
    #[command(flatten)]
    options: ProvisionOptions,
    /// Find crossed cables: move one unit from bay to bay to check each port, relay and video; stores nothing
    #[arg(long, conflicts_with = "serial", help_heading = LINE)]
    check_bays: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let recipe = self.recipe.as_deref().map(Recipe::read).transpose()?;
        let mut options = self.options;
        options.scan |= options.load_first;
        if let Some(recipe) = &recipe {
            options = options.or(recipe.options.clone());
        }
        let command_line = CommandLine {
            ports: &context.ports,
            flagged: &context.flagged,
            connection: context.settings(),
        };
        if self.check_bays {
            return check_bays(options, recipe.as_ref(), &command_line, context);
        }
        // A recipe's `load-first` is for its loops, and the same recipe also serves for single units.
        options.scan |= options.load_first && options.repeat;
        if self.serial.is_some() {
            options.scan = false;
        }
        options.check(self.serial.as_deref())?;
        let host = context.host()?;
        let usual_setup = plain_setup(context, host.clone(), Instrument::default());
        let tester = ScriptTester::load(&options, usual_setup)?;
        let mut plan = options.plan(
            recipe.as_ref().map(|recipe| &recipe.fingerprint),
            tester.as_ref().map(ScriptTester::fingerprint).as_ref(),
            context.settings().dry_run,
            context.console.as_ref(),
        )?;
        let test_files = tester.iter().flat_map(ScriptTester::files);
        plan.files.extend(
            self.recipe
                .as_deref()
                .into_iter()
                .chain(test_files)
                .map(SourceFile::new),
        );
        let is_scanned = options.scan || self.serial.is_some();
        plan.check(is_scanned)?;
        let bays = bays(&options, recipe.as_ref(), &plan, &command_line)?;
        let source = match std::io::stdin().is_terminal() {
            true => ScanSource::Terminal,
            false => ScanSource::Pipe,
        };
        let mut scans = Scans::new(
            bays.iter().map(|bay| bay.name.clone()),
            options.serial_pattern.clone(),
            source,
        );
        scans.is_load_first = options.load_first && options.repeat;
        let _locks = lock_bays(&bays, options.repeat)?;
        if plan.mode.writes_records() && tester.is_some() {
            for folder in bays
                .iter()
                .filter_map(|bay| bay.instruments.pictures.as_ref())
            {
                std::fs::create_dir_all(folder).map_err(|error| {
                    Error::input(format!(
                        "cannot use {} for --pictures: {error}",
                        folder.display()
                    ))
                    .hint("Choose another folder")
                })?;
            }
        }
        if let Some(serial) = &self.serial {
            take_serial(serial, &bays, &mut scans)?;
        }
        let mut ledger = open_ledger(&options, recipe.is_some(), &plan, &bays, &host)?;
        tell_opening(&ledger, &context.console);
        let standing = describe(&mut ledger, &plan)?;
        context.console.confirm(&standing);
        if options.scan && !options.repeat {
            scan_each_bay(&mut scans, bays.len(), &context.console, &host)?;
        }

        let units = match options.repeat {
            true => Vec::new(),
            false => units_to_work_on(&mut scans, bays.len(), is_scanned),
        };
        let input = Arc::new(OperatorInput::new(
            scans,
            options.scan && options.repeat,
            &bays,
            &context.console,
        ));
        let terminal = Terminal {
            console: &context.console,
            format: context.format,
            ledger_line: &standing,
        };
        let ledger = Arc::new(Mutex::new(ledger));
        let scans = input.is_scanning.then_some(&input.scans);
        let operator =
            TerminalView::start(&options, &plan, &bays, &input, &ledger, terminal, &host);
        let tester = tester.as_ref().map(|tester| tester as &dyn Tester);
        let outcome = Station::new(&plan, &bays, &ledger, &host, &operator, tester, scans)
            .and_then(|station| match options.repeat {
                true => station.run_loop(options.count),
                false => station.run_once(units),
            });
        operator.close(outcome)
    }
}

fn check_bays(
    mut options: ProvisionOptions,
    recipe: Option<&Recipe>,
    command_line: &CommandLine<'_>,
    context: &Context,
) -> Result<()> {
    if context.settings().dry_run {
        return Err(Error::input("--check-bays has no dry run")
            .hint("Leave out --dry-run; --check-bays stores nothing anyway"));
    }
    // Only the bays matter here.
    options.id = None;
    options.test = None;
    options.trial = false;
    let plan = options.plan(None, None, false, context.console.as_ref())?;
    let bays = bays(&options, recipe, &plan, command_line)?;
    let checker = BayChecker {
        bays: &bays,
        power_cycle: options.power_cycle.as_ref(),
        host: &context.host()?,
        prompt: &|text| context.console.say(text),
        has_operator: std::io::stdin().is_terminal(),
    };
    let checks = checker.run()?;
    let mut rows = Rows::new(context.format, Layout::Records);
    for (bay, check) in bays.iter().zip(&checks) {
        let is_good = check.problems.is_empty();
        rows.add(row! {
            "bay" => bay.name,
            "port" => bay.port.to_string(),
            "link" => check.link,
            "relay" => check.relay,
            "video" => check.video,
            "result" => if is_good { "pass" } else { "fail" },
            "detail" => (!is_good).then(|| check.problems.join("; ")),
        })?;
        if !is_good {
            rows.mark_failed();
        }
    }
    rows.finish()?;
    if checks.iter().all(|check| check.problems.is_empty()) {
        return Ok(());
    }
    Err(Error::check("not every bay passed the wiring check")
        .hint("Fix the cables or the recipe, and run --check-bays again"))
}
