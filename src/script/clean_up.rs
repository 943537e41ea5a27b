//! The end of every run: lenses are stopped, modes are restored, and the results are written.

use super::engine::limits;
use super::engine::memory::OverrunSignal;
use super::report_facts::{self, Reach};
use super::run::{Run, SharedRun};
use crate::base::{Check, Error, Kind, Result, Row};
use crate::camera::Camera;
use crate::commands::FrontEnd;
use crate::results::RunOutcome;

/// The state that the clean-up needs. It holds nothing of the engine, so another thread can use it.
pub struct CleanUp {
    pub run: SharedRun,
    pub overrun: OverrunSignal,
}

impl CleanUp {
    /// If the script's thread has been stopped at a limit, stops the lenses and ends the run in its place.
    pub fn after_overrun(&self, name: &str) -> Option<Finished> {
        let error = limits::passed(self.overrun.raised()?).within(name);
        Some(self.hand_over(self.finish(name, Err(error))))
    }

    /// `ending` is the error that stopped the script, if one did.
    pub fn finish(&self, name: &str, ending: Result<()>) -> RunOutcome {
        let Run {
            cameras,
            recorder,
            setup,
            ..
        } = &mut *self.run.lock();
        cameras.stop_everything();
        let stopped = cameras
            .stop_the_lost()
            .map_err(|failure| failure.worded(FrontEnd::Script));
        // A signal during the script's last call has not stopped it yet.
        let mut ending = ending
            .and_then(|()| setup.host.interrupt.check())
            .and(stopped);
        let failure = ending.as_ref().err().map(|error| error.kind);
        let reach = match failure {
            Some(Kind::Port | Kind::Timeout) => Reach::Lost,
            _ => Reach::Answering,
        };
        if reach == Reach::Lost {
            cameras.give_up_the_silent();
        }
        // Modes go back however the script ended; motors only if nobody has asked for a stop.
        let with_motors = !failure.is_some_and(Kind::ends_the_run);
        if let Err(failure) = cameras.restore(with_motors) {
            let error = failure
                .worded(FrontEnd::Script)
                .within("restoring what the script found");
            // A signal's exit code stands, but must not hide what was left undone.
            if !with_motors && !error.kind.ends_the_run() {
                setup.console.error(&error);
            }
            ending = ending.and(Err(error));
        }
        recorder.conclude(name, ending, || report_facts::gather(cameras, setup, reach))
    }

    /// Lets go of every port but that of `cam`, which goes with the results.
    pub fn hand_over(&self, outcome: RunOutcome) -> Finished {
        let run = &mut *self.run.lock();
        let camera = run.cameras.lend(None);
        run.cameras.all_open().for_each(Camera::close);
        Finished {
            outcome,
            camera,
            rows: run.recorder.stored_rows(),
            checks: std::mem::take(&mut run.recorder.checks),
            limit_in_the_way: run.limit_in_the_way.take(),
        }
    }
}

/// How a script ended, after the clean-up.
pub struct Finished {
    pub outcome: RunOutcome,
    /// The script's `cam`, if that is open.
    pub camera: Option<Camera>,
    /// The recorded rows, to store in a ledger.
    pub rows: Vec<Row>,
    pub checks: Vec<Check>,
    /// A zoom limit that kept a move from its target, as `tele-limit=10x`.
    pub limit_in_the_way: Option<String>,
}

impl Finished {
    pub(super) fn unstarted(error: Error, camera: Option<Camera>) -> Self {
        Self {
            outcome: RunOutcome::Broken(error),
            camera,
            rows: Vec::new(),
            checks: Vec::new(),
            limit_in_the_way: None,
        }
    }
}
