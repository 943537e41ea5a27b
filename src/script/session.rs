//! One run of the engine, and the clean-up that always follows.

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use rhai::{AST, Dynamic, Engine, EvalAltResult, Scope};

use super::api::reference;
use super::cameras::Cameras;
use super::clean_up::{CleanUp, Finished};
use super::engine::globals::{self, Globals};
use super::engine::key_order::KeyOrder;
use super::engine::limits;
use super::engine::memory::{self, OverrunSignal};
use super::errors::{self, KnownNames};
use super::modules::Resolver;
use super::picture_folder;
use super::run::{Run, Setup, SharedRun};
use super::source::Script;
use crate::base::Result;
use crate::camera::Camera;
use crate::commands::FrontEnd;
use crate::results::{Recorder, RunOutcome};

/// Shadowed variables are dropped only when there are more than this many, because dropping them copies the whole scope.
const MAX_SHADOWED: usize = 64;

/// How a prompt writes a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// Every value is printed as Rhai prints it.
    Rhai,
    /// Maps and arrays are JSON, and text has no quotes.
    JsonForMaps,
    /// Every value is JSON, for `--rpc`.
    Json,
}

impl Notation {
    fn write(self, value: &Dynamic) -> String {
        let is_compound = value.is_map() || value.is_array();
        match self == Self::Json || self == Self::JsonForMaps && is_compound {
            true => super::convert::to_json(value).to_string(),
            false => super::convert::text_of(value),
        }
    }
}

/// An engine with its variables and cameras. `run` does all for a script; a prompt calls
/// `evaluate` for each line, and then `finish`.
pub struct Session {
    engine: Engine,
    globals: Globals,
    scope: Scope<'static>,
    /// The functions that earlier lines have defined.
    functions: AST,
    known: KnownNames,
    run: SharedRun,
    clean_up: Arc<CleanUp>,
}

impl Session {
    /// Checks the arguments and the files to be written, and touches no camera.
    pub fn new(setup: Setup, script: &Script) -> Result<Self> {
        let args = script.bind(&setup.arguments, &*setup.console)?;
        let arguments: Vec<String> = args.keys().map(ToString::to_string).collect();
        let destinations = setup.destinations();
        for path in script.files() {
            destinations.protect(path, "the script")?;
        }
        if let Some(model) = &setup.connection.model {
            destinations.protect(Path::new(model), "the model file")?;
        }
        if let Some(folder) = &setup.pictures {
            picture_folder::check(folder)?;
        }
        let cameras = Cameras::new(setup.connection.clone(), setup.host.clone());
        let cam = Dynamic::from(cameras.main());
        let run = SharedRun::new(Run {
            recorder: Recorder::new(Arc::clone(&setup.console), setup.format, destinations)?,
            cameras,
            setup,
            key_order: KeyOrder::default(),
            pictures: Vec::new(),
            own_arguments: arguments
                .iter()
                .filter(|name| script.reads_argument(name))
                .cloned()
                .collect(),
            pending: None,
            limit_in_the_way: None,
        });
        let mut engine = limits::engine(&run);
        let functions = reference::register(&mut engine, Some(run.clone()));

        let globals = Globals::register(&mut engine, cam, args.into());
        let resolver = Resolver::new(script, &engine, &globals)?;
        engine.set_module_resolver(resolver);
        Ok(Self {
            engine,
            globals,
            scope: Scope::new(),
            functions: AST::empty(),
            known: KnownNames {
                functions,
                arguments,
            },
            clean_up: Arc::new(CleanUp {
                run: run.clone(),
                overrun: OverrunSignal::default(),
            }),
            run,
        })
    }

    pub fn function_names(&self) -> Vec<&'static str> {
        self.known.names()
    }

    /// A function's forms, and what it does.
    pub fn explain(&self, name: &str) -> Option<String> {
        let mut text = String::new();
        for form in self.known.forms_of(name) {
            text += &format!("{}\n", form.signature);
        }
        let about = self
            .known
            .forms_of(name)
            .map(|form| form.about)
            .find(|about| !about.is_empty());
        (!text.is_empty()).then(|| {
            format!(
                "{text}{}\n",
                about.unwrap_or("`lensctl run --reference` says what it does.")
            )
        })
    }

    /// The names in the table of the script's camera, which is connected for it.
    pub fn control_names(&self) -> Result<Vec<String>> {
        let cameras = &mut self.run.lock().cameras;
        let model = cameras.get(&cameras.main())?.model();
        Ok(model
            .entries
            .iter()
            .map(|entry| entry.name.clone())
            .collect())
    }

    /// What another thread needs in order to clean up, if this one is stopped at a limit.
    pub(super) fn clean_up(&self) -> Arc<CleanUp> {
        Arc::clone(&self.clean_up)
    }

    /// Swaps the script's `cam` for another, or for none.
    pub(super) fn lend(&mut self, camera: Option<Camera>) -> Option<Camera> {
        self.run.lock().cameras.lend(camera)
    }

    pub fn compile(&self, script: &Script) -> Result<AST> {
        globals::compile(&self.engine, &self.scope, script)
    }

    /// Runs some code, and returns its value as text, unless it has none. A failure stops whatever is moving.
    pub fn evaluate(&mut self, script: &Script, notation: Notation) -> Result<Option<String>> {
        let ast = self.compile(script)?;
        self.globals.learn(&ast);
        self.functions += ast;
        let value = memory::watched(&self.clean_up.overrun, || {
            let value = self
                .engine
                .eval_ast_with_scope::<Dynamic>(&mut self.scope, &self.functions);
            match value.map_err(|thrown| *thrown) {
                Ok(value) | Err(EvalAltResult::Exit(value, _)) => {
                    Ok((!value.is_unit()).then(|| notation.write(&value)))
                }
                Err(thrown) => Err(errors::from_run(&thrown, script, &self.known)),
            }
        });
        self.functions.clear_statements();
        self.drop_shadowed_variables();
        let pending = self.run.lock().pending.take();
        let error = match (value, pending) {
            (Ok(text), None) => return Ok(text),
            (Ok(_), Some(error)) | (Err(error), _) => error,
        };
        self.stop_everything();
        Err(error)
    }

    /// Each `let` at a prompt adds a variable, even if one has that name already.
    fn drop_shadowed_variables(&mut self) {
        let mut names = HashSet::new();
        let shadowed = self
            .scope
            .iter_raw()
            .filter(|(name, ..)| !names.insert(*name))
            .count();
        if shadowed > MAX_SHADOWED {
            self.scope = self.scope.clone_visible();
        }
    }

    pub fn stop_everything(&mut self) {
        self.run.lock().cameras.stop_everything();
    }

    /// Runs `wait`, while other processes may send commands to the cameras.
    pub fn idle<T>(&mut self, wait: impl FnOnce() -> T) -> T {
        self.run.lock().cameras.release_ports();
        let result = wait();
        self.run.lock().cameras.forget_outside_stops();
        result
    }

    /// Draws the rows recorded so far.
    pub fn show_rows(&mut self) -> Result<()> {
        self.run.lock().recorder.show_all(false)
    }

    /// Stops the lenses, restores the modes and writes the results. `ending` is the error that stopped the script, if one did.
    pub fn finish(&mut self, script: &Script, ending: Result<()>) -> RunOutcome {
        // Stop the motors first, because freeing many values can take a long time.
        self.stop_everything();
        self.scope.clear();
        self.clean_up.finish(&script.name, ending)
    }

    pub fn run(&mut self, script: &Script) -> RunOutcome {
        if let Err(error) = self.compile(script) {
            return RunOutcome::Broken(error);
        }
        let ending = self.evaluate(script, Notation::Rhai).map(drop);
        self.finish(script, ending)
    }

    /// A batch's row is a verdict on one camera. So that camera must exist, even if the script never uses it.
    pub(super) fn run_in_batch(&mut self, script: &Script) -> RunOutcome {
        let ending = self.evaluate(script, Notation::Rhai).and_then(|_| {
            let cameras = &mut self.run.lock().cameras;
            cameras
                .require_main()
                .map_err(|failure| failure.worded(FrontEnd::Script))
        });
        self.finish(script, ending)
    }

    pub(super) fn hand_over(self, outcome: RunOutcome) -> Finished {
        self.clean_up.hand_over(outcome)
    }
}
