//! One run of the engine: its limits, its cameras, and the clean-up that always follows.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rhai::{AST, Dynamic, Engine, EvalAltResult, Module, OptimizationLevel, Scope};

use super::api::Api;
use super::convert::KeyOrder;
use super::recorder::{self, Recorder};
use super::{Script, errors, memory};
use crate::base::{Error, Kind, Result, Row, files, hex, number};
use crate::camera::{Assignment, Camera, Connection, Host};
use crate::output::report::Page;
use crate::output::{Console, Format, RecordFile, Tone};

pub const CALL_DEPTH: usize = 64;
const EXPRESSION_DEPTH: usize = 128;
const MOST_CAMERAS: usize = 256;

/// What the command line gives a script.
#[derive(Clone)]
pub struct Setup {
    pub connection: Connection,
    pub host: Host,
    pub console: Arc<Console>,
    /// `None` keeps the results off the screen, for a ledger.
    pub format: Option<Format>,
    pub arguments: Vec<String>,
    pub output: Option<PathBuf>,
    pub report: Option<PathBuf>,
    pub measure: Option<String>,
    pub measure_timeout: Duration,
}

/// A camera as a script holds it: its number in the run.
#[derive(Clone, Copy, Debug)]
pub struct Handle(pub(super) usize);

pub(super) struct Slot {
    pub connection: Connection,
    /// Connected at its first use, so that a script without a camera needs no port.
    pub camera: Option<Camera>,
    /// What to set again when the script ends.
    pub kept: Vec<Assignment>,
}

pub(super) struct Run {
    pub setup: Setup,
    pub slots: Vec<Slot>,
    pub recorder: Recorder,
    pub key_order: KeyOrder,
    pub started: Instant,
    /// A failure in a call that cannot throw; the next step of the script does.
    pub pending: Option<Error>,
}

pub(super) type Shared = Rc<RefCell<Run>>;

impl Run {
    pub fn camera(&mut self, handle: Handle) -> Result<&mut Camera> {
        let slot = &mut self.slots[handle.0];
        let camera = slot
            .camera
            .take()
            .map_or_else(|| Camera::connect(&slot.connection, &self.setup.host), Ok)?;
        Ok(slot.camera.insert(camera))
    }

    pub fn open(&mut self, connection: Connection) -> Result<Handle> {
        if self.slots.len() > MOST_CAMERAS {
            return Err(Error::check(format!(
                "a script may open at most {MOST_CAMERAS} cameras"
            )));
        }
        let camera = Some(Camera::connect(&connection, &self.setup.host)?);
        self.slots.push(Slot {
            connection,
            camera,
            kept: Vec::new(),
        });
        Ok(Handle(self.slots.len() - 1))
    }

    /// In a dry run, prints what the last call would have sent.
    pub fn show_planned(&mut self, handle: Handle) -> Result<()> {
        let planned = self.slots[handle.0]
            .camera
            .as_mut()
            .map(Camera::take_planned)
            .unwrap_or_default();
        planned
            .iter()
            .try_for_each(|packet| crate::output::emit(hex::show(packet) + "\n"))
    }

    fn stop_everything(&mut self) {
        self.slots
            .iter_mut()
            .filter_map(|slot| slot.camera.as_mut())
            .for_each(Camera::stop_everything);
    }

    /// Modes go back however the script ended; motors only if nobody has asked for a stop.
    fn restore(&mut self, interrupted: bool) -> Result<()> {
        let mut outcome = Ok(());
        for Slot { camera, kept, .. } in &mut self.slots {
            let Some(camera) = camera.as_mut().filter(|_| !kept.is_empty()) else {
                continue;
            };
            outcome = outcome.and(camera.restore(std::mem::take(kept), !interrupted));
        }
        outcome.map_err(|error| error.within("restoring what the script found"))
    }
}

pub struct Session {
    engine: Engine,
    scope: Scope<'static>,
    /// The functions that earlier lines of a session have defined.
    functions: AST,
    names: Vec<&'static str>,
    run: Shared,
}

impl Session {
    /// Checks the arguments and the files to be written, and touches no camera.
    pub fn new(setup: Setup, script: &Script) -> Result<Self> {
        let args = script.bind(&setup.arguments)?;
        let file = setup.output.as_deref().map(RecordFile::new).transpose()?;
        setup.report.as_deref().map(files::beside).transpose()?;
        let keeps = setup.report.is_some() || matches!(setup.format, None | Some(Format::Table));
        let run = Rc::new(RefCell::new(Run {
            recorder: Recorder::new(Arc::clone(&setup.console), setup.format, file, keeps),
            slots: vec![Slot {
                connection: setup.connection.clone(),
                camera: None,
                kept: Vec::new(),
            }],
            setup,
            key_order: KeyOrder::default(),
            started: Instant::now(),
            pending: None,
        }));
        let mut engine = limited_engine(&run);
        let names = Api::register(&mut engine, Some(Rc::clone(&run))).names();
        // A global module's variables are visible inside functions too.
        let mut globals = Module::new();
        globals.set_var("cam", Handle(0)).set_var("args", args);
        engine.register_global_module(globals.into());
        Ok(Self {
            engine,
            scope: Scope::new(),
            functions: AST::empty(),
            names,
            run,
        })
    }

    pub fn function_names(&self) -> &[&'static str] {
        &self.names
    }

    /// The names in the table of the script's camera, which is connected for it.
    pub fn control_names(&self) -> Result<Vec<String>> {
        Ok(self
            .run
            .borrow_mut()
            .camera(Handle(0))?
            .model
            .entries
            .iter()
            .map(|entry| entry.name.clone())
            .collect())
    }

    /// Swaps the script's `cam` for another, or for none.
    pub fn lend(&mut self, camera: Option<Camera>) -> Option<Camera> {
        std::mem::replace(&mut self.run.borrow_mut().slots[0].camera, camera)
    }

    pub fn compile(&self, script: &Script) -> Result<AST> {
        let mut known = self.scope.clone_visible();
        known.push("cam", ()).push("args", ());
        self.engine
            .compile_with_scope(&known, &script.text)
            .map_err(|error| errors::from_syntax(&error, script))
    }

    /// Runs some code, and returns its value as text. A failure stops whatever is moving.
    pub fn evaluate(&mut self, script: &Script) -> Result<Option<String>> {
        let ast = self.compile(script)?;
        self.run.borrow_mut().key_order.learn(&ast);
        self.functions += ast;
        let value = self
            .engine
            .eval_ast_with_scope::<Dynamic>(&mut self.scope, &self.functions);
        self.functions.clear_statements();
        let pending = self.run.borrow_mut().pending.take();
        let value = match value.map_err(|thrown| *thrown) {
            Ok(value) | Err(EvalAltResult::Exit(value, _)) => pending.map_or(Ok(value), Err),
            Err(thrown) => Err(errors::from_run(&thrown, script, &self.names)),
        };
        value
            .map(|value| (!value.is_unit()).then(|| value.to_string()))
            .inspect_err(|_| self.run.borrow_mut().stop_everything())
    }

    pub fn stop_everything(&mut self) {
        self.run.borrow_mut().stop_everything();
    }

    /// Draws the rows recorded so far.
    pub fn show_rows(&mut self) -> Result<()> {
        self.run.borrow_mut().recorder.finish(false)
    }

    /// Stops, restores, shows and reports, whatever `outcome` is. A failed check is then an error.
    pub fn finish(&mut self, script: &Script, outcome: Result<()>) -> Result<()> {
        self.scope.clear();
        let run = &mut *self.run.borrow_mut();
        run.stop_everything();
        let kind = outcome.as_ref().err().map(|error| error.kind);
        let reachable = !matches!(kind, Some(Kind::Port | Kind::Timeout));
        let restored = if reachable {
            run.restore(kind.is_some_and(Kind::ends_the_run))
        } else {
            Ok(())
        };
        let outcome = outcome
            .and(restored)
            .and(run.recorder.finish(kind.is_some()));
        let reported = write_report(run, script, &outcome, reachable);
        outcome.and(reported)?;
        let (recorder, shown) = (&run.recorder, run.setup.format.is_some());
        match recorder
            .checks
            .iter()
            .find(|check| !check.passed)
            .filter(|_| !shown)
        {
            Some(first) => Err(Error::check(format!(
                "{}, first {}",
                recorder.verdict(),
                recorder::describe(first)
            ))),
            None if recorder.failures > 0 => {
                Err(Error::check(format!("FAIL: {}", recorder.verdict())))
            }
            None => {
                if shown && recorder.check_count > 0 {
                    run.setup.console.confirm(&format!(
                        "{} {}",
                        Tone::Good.paint("PASS:"),
                        recorder.verdict()
                    ));
                }
                Ok(())
            }
        }
    }

    pub fn run(&mut self, script: &Script) -> Result<()> {
        self.compile(script)?;
        let outcome = self.evaluate(script).map(drop);
        self.finish(script, outcome)
    }

    /// The rows and then the checks.
    pub fn results(&self) -> Vec<Row> {
        let recorder = &self.run.borrow().recorder;
        recorder
            .rows
            .iter()
            .map(|(row, _)| row.clone())
            .chain(recorder.checks.iter().map(|check| check.row()))
            .collect()
    }
}

fn limited_engine(run: &Shared) -> Engine {
    let mut engine = Engine::new();
    engine
        .set_module_resolver(rhai::module_resolvers::DummyModuleResolver)
        .set_strict_variables(true)
        .set_fail_on_invalid_map_property(true)
        // The optimiser would fold map literals, and with them the order of their keys.
        .set_optimization_level(OptimizationLevel::None)
        .set_max_call_levels(CALL_DEPTH)
        .set_max_expr_depths(EXPRESSION_DEPTH, EXPRESSION_DEPTH)
        .disable_symbol("eval");
    super::guards::register(&mut engine);
    let (interrupt, watched) = (run.borrow().setup.host.interrupt.clone(), Rc::clone(run));
    engine.on_progress(move |_| {
        let full = || {
            (memory::held() > memory::LIMIT).then(|| {
                Error::check(format!(
                    "the script holds more than its limit of {} MiB",
                    memory::LIMIT_IN_MIB
                ))
            })
        };
        interrupt
            .check()
            .err()
            .or_else(full)
            .or_else(|| watched.try_borrow_mut().ok()?.pending.take())
            .map(Dynamic::from)
    });
    let printer = Rc::clone(run);
    engine.on_print(move |text| {
        let run = &mut *printer.borrow_mut();
        run.pending = run.recorder.print(text).err();
    });
    let console = Arc::clone(&run.borrow().setup.console);
    engine.on_debug(move |text, _, _| console.say(text));
    engine
}

fn write_report(
    run: &mut Run,
    script: &Script,
    outcome: &Result<()>,
    reachable: bool,
) -> Result<()> {
    let Some(path) = run.setup.report.clone() else {
        return Ok(());
    };
    let mut facts = vec![("time".to_owned(), number::timestamp())];
    let mut add = |name: &str, fact: String| {
        facts.extend((!fact.is_empty()).then(|| (name.to_owned(), fact)))
    };
    for (at, slot) in run.slots.iter_mut().enumerate() {
        // A script that never used its camera still reports on it, if there is one.
        if at == 0 && slot.camera.is_none() && reachable && slot.connection.port.is_some() {
            slot.camera = Camera::connect(&slot.connection, &run.setup.host).ok();
        }
        let Some(camera) = &mut slot.camera else {
            continue;
        };
        add(
            "camera",
            format!("{} ({})", camera.model.name, camera.model.about),
        );
        let speed = camera
            .baud()
            .map(|baud| format!(", {baud} baud"))
            .unwrap_or_default();
        add(
            "port",
            slot.connection
                .port
                .as_ref()
                .map(|port| format!("{port}{speed}, address {}", camera.address()))
                .unwrap_or_default(),
        );
        let identity = reachable.then(|| {
            camera.unstoppably(|camera| {
                camera.survey(|entry| matches!(entry.name.as_str(), "version" | "id"))
            })
        });
        identity
            .and_then(Result::ok)
            .into_iter()
            .flatten()
            .for_each(|reading| add(&reading.name, reading.text));
        add(
            "lens table",
            slot.connection
                .lens_table
                .as_ref()
                .map(|path| path.display().to_string())
                .unwrap_or_default(),
        );
    }
    let recorder = &run.recorder;
    add("arguments", run.setup.arguments.join(" "));
    add("measured by", run.setup.measure.clone().unwrap_or_default());
    if recorder.row_count > recorder.rows.len() {
        add(
            "rows",
            format!(
                "the first {} of {}; --output keeps them all",
                recorder.rows.len(),
                recorder.row_count
            ),
        );
    }
    add("program", format!("lensctl {}", env!("CARGO_PKG_VERSION")));
    let verdict = outcome.as_ref().map_or_else(
        |error| format!("the run ended early: {error}"),
        |()| recorder.verdict(),
    );
    let passed = outcome.is_ok() && recorder.failures == 0;
    let page = Page {
        title: &script.name,
        passed,
        verdict: &verdict,
        facts,
        checks: &recorder.checks,
        rows: &recorder.rows,
        plots: &recorder.plots,
    };
    files::replace(&path, page.html().as_bytes())
}
