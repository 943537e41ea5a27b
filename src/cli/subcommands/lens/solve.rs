use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::base::{Error, Interrupt, Result, suggest};
use crate::calibration::SweepOptions;
use crate::cli::{Context, examples};
use crate::results::{Destinations, Recorder, capture, publish};

const TITLE: &str = "lens solve";

/// Compute a zoom calibration from saved pictures
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl lens solve unit7/ ratio_tolerance=3 --output lens.csv --report lens.html"))]
pub struct Args {
    /// A folder of pictures with a pictures.csv, as `run zoom-calibration --pictures` writes it
    #[arg(value_hint = clap::ValueHint::DirPath)]
    folder: PathBuf,
    /// Arguments as for zoom-calibration: a limit such as ratio_tolerance, or distance, correction or pixels
    #[arg(value_name = "KEY=VALUE")]
    arguments: Vec<String>,
    /// Write the lens table to this .csv, .json or .jsonl file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write a self-contained HTML report with the verdict, checks, rows and plots
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        context.console.wrap_words();
        let given = self.given()?;
        let destinations = Destinations {
            output: self.output.clone(),
            report: self.report.clone(),
            lens_table: context.settings().lens_table.clone(),
        };
        let inputs = [
            (given.get("correction"), "the correction"),
            (context.settings().model.as_ref(), "the model file"),
        ];
        for (path, what) in inputs {
            path.map_or(Ok(()), |path| destinations.protect(Path::new(path), what))?;
        }
        let options = SweepOptions::parse(|name| given.get(name).cloned())?;
        let interrupt = context.host()?.interrupt;
        let mut recorder =
            Recorder::new(context.console.clone(), Some(context.format), destinations)?;
        let solved = self.solve(&mut recorder, options, context, &interrupt);
        // The solver does not check for signals. Check here, so that Ctrl-C keeps the old table.
        let ending = interrupt
            .check()
            .and(solved.map_err(|error| error.within(TITLE)));
        let facts = || vec![("arguments".to_owned(), self.arguments.join(" "))];
        recorder.conclude(TITLE, ending, facts).exit()
    }

    fn solve(
        &self,
        recorder: &mut Recorder,
        options: SweepOptions,
        context: &Context,
        interrupt: &Interrupt,
    ) -> Result<()> {
        let mut sweep = capture::load(
            recorder,
            &self.folder,
            options,
            context.settings(),
            interrupt,
        )?;
        publish::finish(recorder, &mut sweep, &capture::measurement(&self.folder))
    }

    /// The `KEY=VALUE` arguments.
    fn given(&self) -> Result<HashMap<String, String>> {
        let parse = |word: &String| {
            let (name, text) = (word.split_once('=')).ok_or_else(|| {
                Error::input(format!("`{word}` is not an argument")).hint("Write KEY=VALUE")
            })?;
            let name = name.replace('-', "_");
            if SweepOptions::names().all(|known| known != name) {
                let error = Error::input(format!("{TITLE} has no argument `{name}`"));
                return Err(suggest::with_names(error, &name, SweepOptions::names()));
            }
            Ok((name, text.to_owned()))
        };
        self.arguments.iter().map(parse).collect()
    }
}
