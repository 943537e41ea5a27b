//! `--test`: a script, run on each unit with its results kept for the ledger.

use std::collections::BTreeSet;
use std::path::Path;

use crate::base::files::{self, FileRole};
use crate::base::{Check, Error, Kind, Obstacle, Result};
use crate::camera::Camera;
use crate::provision::ledger::failure_cause::UnitFailure;
use crate::provision::ledger::record::sha256;
use crate::provision::plan::bay::Instruments;
use crate::provision::plan::options::ProvisionOptions;
use crate::provision::{Bay, FailureCause, Fingerprint, Record, TestRun, Tester};
use crate::results::{Reason, RunOutcome};
use crate::script::{self, Script, Session, Setup};

/// A script that compiles, with arguments that it takes.
pub struct ScriptTester {
    script: Script,
    setup: Setup,
}

impl ScriptTester {
    /// `usual` is what any script would get from the command line.
    pub fn load(options: &ProvisionOptions, usual: Setup) -> Result<Option<Self>> {
        let Some(name) = &options.test else {
            return Ok(None);
        };
        let script = Script::find_in(&options.test_folder, name)?;
        script.note_an_unused_copy(&options.test_folder, &*usual.console);
        let setup = Setup {
            format: None,
            arguments: options.test_arg.clone(),
            ..usual
        };
        Session::new(setup.clone(), &script)?.compile(&script)?;
        Ok(Some(Self { script, setup }))
    }

    /// The script's files. A bundled script has none.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.script.files()
    }

    /// Its name has no folder and no ending, so that it is the same test at every station. Its hash covers
    /// the script, its modules, and the files that its arguments let it read.
    pub fn fingerprint(&self) -> Fingerprint {
        let name = Path::new(&self.script.name).file_stem().unwrap_or_default();
        let mut text = self.script.whole_text();
        if text.contains("read_") {
            let files = self
                .setup
                .argument_values()
                .filter(|value| Path::new(value).is_file());
            let hashes = files.map(|path| {
                sha256(files::read(Path::new(path), FileRole::Picture).unwrap_or_default())
            });
            text.extend(
                BTreeSet::from_iter(hashes)
                    .iter()
                    .map(|hash| format!("\0{hash}")),
            );
        }
        Fingerprint::of(&name.to_string_lossy(), &text)
    }
}

/// Each attempt has its own folder of pictures, such as `SN-0001-17` for the ledger's attempt 17.
fn folder_name(record: &Record) -> String {
    let unit = record
        .serial
        .clone()
        .or(record.id.map(|id| id.to_string()))
        .unwrap_or("unit".to_owned());
    let plain = unit.replace(
        |letter: char| !letter.is_alphanumeric() && letter != '-',
        "_",
    );
    format!("{plain}-{}", record.attempt.map_or(0, |attempt| attempt.0))
}

impl Tester for ScriptTester {
    /// A script reads its files each time that it runs, so an edit takes effect at once.
    fn present_hash(&self) -> Option<String> {
        Some(self.fingerprint().hash)
    }

    fn run(&self, camera: Camera, bay: &Bay, record: &Record) -> (Option<Camera>, TestRun) {
        let Instruments { measure, pictures } = &bay.instruments;
        let setup = Setup {
            bay: Some(bay.name.clone()),
            serial: record.serial.clone(),
            connection: camera.connection().clone(),
            measure: measure.clone(),
            pictures: pictures
                .as_ref()
                .map(|folder| folder.join(folder_name(record))),
            ..self.setup.clone()
        };
        let finished =
            script::run_on_own_thread(setup, self.script.clone(), Some(camera), Session::run);
        let run = TestRun {
            rows: finished.rows,
            checks: finished.checks.iter().map(Check::row).collect(),
            has_failed_check: finished.checks.iter().any(Check::has_failed),
            failure: failure_of(&finished.outcome),
            limit_in_the_way: finished.limit_in_the_way,
        };
        (finished.camera, run)
    }
}

/// The ledger's cause for each outcome of a test.
fn failure_of(outcome: &RunOutcome) -> Option<UnitFailure> {
    let (cause, error) = match outcome {
        RunOutcome::Pass(_) | RunOutcome::NoChecks => return None,
        RunOutcome::Fail(_) => (FailureCause::Test, outcome.error()?.clone()),
        RunOutcome::Undecided(Reason::NoResult(obstacle, error)) => match obstacle {
            Obstacle::Video | Obstacle::Instrument => (FailureCause::Equipment, error.clone()),
            Obstacle::Scene => (FailureCause::Script, error.clone()),
        },
        RunOutcome::Undecided(Reason::Partial(gap)) => {
            let error = Error::scene(format!("it gave no verdict: {gap}"));
            (
                FailureCause::Script,
                error.hint("Have the test judge the whole lens"),
            )
        }
        RunOutcome::Broken(error) => match error.kind {
            Kind::Port => (FailureCause::Port, error.clone()),
            Kind::Timeout => (FailureCause::NoReply, error.clone()),
            Kind::Interrupted | Kind::Terminated | Kind::ClosedPipe => {
                (FailureCause::Interrupted, error.clone())
            }
            Kind::Script
            | Kind::Input
            | Kind::Internal
            | Kind::Check
            | Kind::Refused
            | Kind::NoResult(_) => (FailureCause::Script, error.clone()),
        },
    };
    Some(UnitFailure { cause, error })
}
