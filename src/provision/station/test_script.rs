//! `--test`: a script, run on each unit with its results kept for the ledger.

use std::path::Path;

use crate::base::{Check, Error, Kind, Obstacle, Result};
use crate::camera::Camera;
use crate::provision::ledger::failure_cause::UnitFailure;
use crate::provision::plan::options::ProvisionOptions;
use crate::provision::{FailureCause, Fingerprint, TestRun, Tester};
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
        let setup = Setup {
            format: None,
            arguments: options.test_arg.clone(),
            ..usual
        };
        Session::new(setup.clone(), &script)?.compile(&script)?;
        Ok(Some(Self { script, setup }))
    }

    /// A bundled script has none.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.script.files()
    }

    /// Its name has no folder and no ending, so that it is the same test at every station.
    pub fn fingerprint(&self) -> Fingerprint {
        let name = Path::new(&self.script.name).file_stem().unwrap_or_default();
        Fingerprint::of(&name.to_string_lossy(), &self.script.whole_text())
    }
}

impl Tester for ScriptTester {
    fn run(&self, camera: Camera, bay: &str) -> (Option<Camera>, TestRun) {
        let setup = Setup {
            bay: Some(bay.to_owned()),
            connection: camera.connection().clone(),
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
