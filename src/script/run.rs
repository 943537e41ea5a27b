//! All that the functions of one running script share.

use std::ops::{Deref, DerefMut};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, Weak};
use std::time::Duration;

use super::cameras::Cameras;
use super::engine::key_order::KeyOrder;
use super::engine::memory::Unwatched;
use crate::base::shell::ShellCommand;
use crate::base::{Error, Host, suggest};
use crate::camera::Connection;
use crate::output::{Console, Format};
use crate::results::{Destinations, Recorder};
use crate::vision::Picture;

/// What the command line gives a script.
#[derive(Clone)]
pub struct Setup {
    pub connection: Connection,
    pub host: Host,
    pub console: Arc<Console>,
    /// The format of the results on standard output. `None` prints no results, as in a station's test or a batch.
    pub format: Option<Format>,
    pub arguments: Vec<String>,
    pub output: Option<PathBuf>,
    pub report: Option<PathBuf>,
    /// The folder in which a script may save pictures.
    pub pictures: Option<PathBuf>,
    /// The bay whose unit is being tested, which each question then names.
    pub bay: Option<String>,
    /// The serial number of the unit that a station is testing.
    pub serial: Option<String>,
    /// The command of `--measure`.
    pub measure: Option<ShellCommand>,
    pub measure_timeout: Duration,
}

impl Setup {
    pub(super) fn destinations(&self) -> Destinations {
        Destinations {
            output: self.output.clone(),
            report: self.report.clone(),
            lens_table: self.connection.lens_table.clone(),
        }
    }

    /// Whether a lost port may be reopened. Not in a station's bay, where another unit may have been plugged in.
    pub(super) fn may_reconnect(&self) -> bool {
        self.bay.is_none()
    }

    /// The value of each `KEY=VALUE` argument.
    pub fn argument_values(&self) -> impl Iterator<Item = &str> {
        self.arguments
            .iter()
            .filter_map(|argument| argument.split_once('='))
            .map(|(_, value)| value)
    }

    /// A script may read only the files that its user has named.
    pub(super) fn require_named(&self, path: &str) -> Result<(), Error> {
        if self.argument_values().any(|value| value == path) {
            return Ok(());
        }
        let error = Error::input(format!(
            "a script may read only files that the command line names, and {path} is not one"
        ));
        Err(error.hint(format!("Pass it as an argument, such as file={path}")))
    }
}

/// The state of one run.
pub struct Run {
    pub setup: Setup,
    pub cameras: Cameras,
    pub recorder: Recorder,
    pub key_order: KeyOrder,
    /// The pictures that the script has taken and may still hold. They count against its memory limit.
    pub pictures: Vec<Weak<Picture>>,
    /// The arguments that the script reads by name, as in `args.limit`.
    pub own_arguments: Vec<String>,
    /// An error from a callback that cannot throw, such as `print`. The script's next step throws it.
    pub pending: Option<Error>,
    /// The last zoom limit that kept a move from its target, as `tele-limit=10x`.
    pub limit_in_the_way: Option<String>,
}

/// A run as the engine's callbacks hold it, and the thread that cleans up after an overrun.
#[derive(Clone)]
pub struct SharedRun(Arc<Mutex<Run>>);

/// A locked run. The allocator never stops a thread that holds one, so the clean-up can always get it.
pub struct RunGuard<'a> {
    run: MutexGuard<'a, Run>,
    /// Suspends the memory limits. It is declared last, so that the lock is released first.
    _unwatched: Unwatched,
}

impl SharedRun {
    pub fn new(run: Run) -> Self {
        Self(Arc::new(Mutex::new(run)))
    }

    pub fn lock(&self) -> RunGuard<'_> {
        let _unwatched = Unwatched::begin();
        let run = crate::base::lock(&self.0);
        RunGuard { run, _unwatched }
    }

    /// Locks the run. `None` while a script function holds the lock.
    pub fn try_lock(&self) -> Option<RunGuard<'_>> {
        let _unwatched = Unwatched::begin();
        let run = self.0.try_lock().ok()?;
        Some(RunGuard { run, _unwatched })
    }
}

impl Deref for RunGuard<'_> {
    type Target = Run;

    fn deref(&self) -> &Run {
        &self.run
    }
}

impl DerefMut for RunGuard<'_> {
    fn deref_mut(&mut self) -> &mut Run {
        &mut self.run
    }
}

impl Run {
    /// For a map that may hold a script's own keys too. Fails at a key that is probably a typo of an option.
    pub fn refuse_near_misses(
        &self,
        options: &rhai::Map,
        known: impl Iterator<Item = &'static str>,
    ) -> Result<(), Error> {
        let known: Vec<&str> = known.collect();
        for key in options.keys().map(|key| key.as_str()) {
            let is_meant = known.contains(&key) || self.own_arguments.iter().any(|own| own == key);
            if let Some(option) = known
                .iter()
                .find(|option| !is_meant && suggest::is_typo_of(key, option))
            {
                return Err(Error::input(format!("there is no option `{key}`"))
                    .hint(format!("Did you mean `{option}`?")));
            }
        }
        Ok(())
    }

    /// Fails unless the script may read this file.
    pub fn check_input(&self, path: &str) -> Result<(), Error> {
        self.setup.require_named(path)?;
        self.recorder
            .destinations()
            .protect(Path::new(path), "read by the script")
    }
}
