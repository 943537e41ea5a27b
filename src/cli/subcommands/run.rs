use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::base::files::{self, FileRole};
use crate::base::number::positive_duration;
use crate::base::shell::ShellCommand;
use crate::base::{Error, Host, Kind, Result, row};
use crate::cli::{Context, examples};
use crate::output::{Layout, Rows, emit};
use crate::script::batch::{self, NamedCamera};
use crate::script::{self, Finished, Script, Setup};

/// Run a Rhai script, such as the zoom calibration
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl run --list",
    "lensctl run zoom-calibration --describe",
    "lensctl run zoom-calibration tolerance=8 --output lens.csv --report lens.html",
    "lensctl -p sim:mlc220 -p sim:eh4300 run zoom-calibration --output lens-{camera}.csv",
    "lensctl run -e 'print(cam.zoom(\"4x\").raw)'",
))]
pub struct Args {
    /// A file, a bundled script's name, or - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    script: Option<String>,
    /// The script's arguments, which it reads from `args`
    #[arg(value_name = "KEY=VALUE")]
    arguments: Vec<String>,
    /// Run this code instead of a file
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true)]
    eval: Option<String>,
    /// Write the records to this .csv, .json or .jsonl file as they come
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write a self-contained HTML report with the verdict, checks, rows and plots
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// A folder in which the script may save pictures; zoom-calibration writes a capture there
    #[arg(long, value_name = "FOLDER", value_hint = clap::ValueHint::DirPath)]
    pictures: Option<PathBuf>,
    #[command(flatten)]
    instrument: Instrument,
    /// List the bundled scripts
    #[arg(long)]
    list: bool,
    /// Say what the script does and which arguments it takes
    #[arg(long)]
    describe: bool,
    /// Print the script, to start your own from it
    #[arg(long)]
    source: bool,
    /// Print the reference of script functions
    #[arg(long)]
    reference: bool,
    /// Print a .d.rhai file for editors
    #[arg(long)]
    definitions: bool,
}

// The user's own program for `measure()`. A doc comment would replace the subcommand's.
#[derive(clap::Args, Default)]
pub struct Instrument {
    /// A shell command that prints one number, for measure(); the zoom position is in LENSCTL_ZOOM
    #[arg(long, value_name = "COMMAND")]
    measure: Option<ShellCommand>,
    /// How long the --measure command may take [default: the same as --move-timeout]
    #[arg(long, value_name = "TIME", value_parser = positive_duration)]
    measure_timeout: Option<Duration>,
}

/// The setup for a script that has no arguments and no output files.
pub fn plain_setup(context: &Context, host: Host, instrument: Instrument) -> Setup {
    Setup {
        connection: context.settings().clone(),
        host,
        console: context.console.clone(),
        format: Some(context.format),
        arguments: Vec::new(),
        output: None,
        report: None,
        pictures: None,
        bay: None,
        serial: None,
        measure: instrument.measure,
        measure_timeout: instrument
            .measure_timeout
            .unwrap_or(context.settings().move_timeout),
    }
}

impl Args {
    pub fn run(mut self, context: &Context) -> Result<()> {
        if self.list {
            let describe =
                |script: Script| row! { "name" => script.name, "about" => script.about().first() };
            return Rows::print(
                context.format,
                Layout::List,
                script::bundled().map(describe),
            );
        }
        if self.reference {
            return emit(script::reference());
        }
        if self.definitions {
            return emit(script::definitions());
        }
        let script = self.script()?;
        if self.describe || self.source {
            return emit(if self.source {
                script.text
            } else {
                description(&script)
            });
        }
        context.console.wrap_words();
        script.note_an_unused_copy(Path::new(""), &*context.console);
        let usual = plain_setup(context, context.host()?, self.instrument);
        let setup = Setup {
            arguments: self.arguments,
            output: self.output,
            report: self.report,
            pictures: self.pictures,
            ..usual
        };
        match NamedCamera::all(&context.cameras).as_slice() {
            [camera] => batch::run_one(&setup, &script, camera).outcome.exit(),
            cameras => summarise(cameras, &batch::run_all(&setup, &script, cameras)?, context),
        }
    }

    fn script(&mut self) -> Result<Script> {
        match (&self.eval, self.script.take()) {
            (Some(code), first_argument) => {
                self.arguments.splice(0..0, first_argument);
                Ok(Script::new("-e", code))
            }
            (None, Some(name)) if name == "-" => Ok(Script::new(
                "stdin",
                &files::decode(&files::read_from(
                    Ok(std::io::stdin()),
                    "on standard input",
                    FileRole::Script,
                )?),
            )),
            (None, Some(name)) => Script::find(&name),
            (None, None) => Err(Error::input("no script was given")
                .hint("Name a file, use -e CODE, or see `lensctl run --list`")),
        }
    }
}

/// Prints a row for each camera. If any failed, returns an error with the highest exit code.
fn summarise(cameras: &[NamedCamera], runs: &[Finished], context: &Context) -> Result<()> {
    let mut rows = Rows::new(context.format, Layout::Records);
    let mut shown = Ok(());
    for (camera, run) in cameras.iter().zip(runs) {
        let outcome = &run.outcome;
        let exit = outcome.error().map_or(0, |error| error.kind.exit_code());
        let detail = outcome.detail().lines().next();
        shown = shown.and(rows.add(row! { "camera" => camera.name, "result" => outcome.name(), "exit" => exit, "detail" => detail }));
        if exit > 0 {
            rows.mark_failed();
        }
    }
    shown = shown.and(rows.finish());
    let failures: Vec<Kind> = runs
        .iter()
        .filter_map(|run| Some(run.outcome.error()?.kind))
        .collect();
    match failures.iter().max_by_key(|kind| kind.exit_code()) {
        Some(worst) => Err(Error::new(
            *worst,
            format!("{} of {} cameras did not pass", failures.len(), runs.len()),
        )),
        None => shown,
    }
}

fn description(script: &Script) -> String {
    let arguments = script.arguments().into_iter().map(|argument| {
        format!(
            "  {:<22} {}\n",
            format!(
                "{}={}",
                argument.name,
                argument.default.as_deref().unwrap_or("(required)")
            ),
            argument.help
        )
    });
    format!(
        "{}\n\nArguments, with their defaults:\n{}",
        script.about().join("\n"),
        arguments.collect::<String>()
    )
}
