//! Registers each script function together with its description.

use rhai::Engine;

use crate::base::{Error, Kind};
use crate::commands::{FrontEnd, Result};
use crate::script::engine::thrown::Thrown;
use crate::script::function::Function;
use crate::script::run::{Run, SharedRun};

/// An engine that is being given its functions.
pub struct Api<'a> {
    pub engine: &'a mut Engine,
    pub caller: Caller,
    /// The descriptions of the functions registered so far.
    pub functions: Vec<Function>,
    /// The reference heading for the functions that are registered next.
    section: &'static str,
}

/// A script function's access to the run. It holds `None` when only the documentation is generated.
#[derive(Clone)]
pub struct Caller(Option<SharedRun>);

impl Caller {
    /// Runs the body of a script function.
    pub fn call<T>(&self, body: impl FnOnce(&mut Run) -> Result<T>) -> Thrown<T> {
        let Some(mut run) = self.0.as_ref().and_then(SharedRun::try_lock) else {
            return Err(Error::internal("no script is running").into());
        };
        body(&mut run).map_err(|failure| {
            let error = failure.worded(FrontEnd::Script);
            if let Kind::NoResult(obstacle) = error.kind {
                run.recorder.evidence.obstacle = Some(obstacle);
            }
            if error.kind == Kind::Port && run.setup.may_reconnect() {
                run.cameras.drop_lost_ports();
            }
            error.into()
        })
    }
}

/// `define!(api, "signature", "description", |run, parameters…| body)`. Without a description, it
/// is another form of the function before it.
macro_rules! define {
    ($api:ident, $signature:literal, $($about:literal,)? |$run:pat_param $(, $name:ident: $type:ty)*| $body:expr) => {{
        let name = $api.describe($signature, concat!($($about)?));
        let caller = $api.caller.clone();
        $api.engine.register_fn(name, move |$($name: $type),*| {
            caller.call(|$run| $body)
        });
    }};
}
pub(super) use define;

impl<'a> Api<'a> {
    pub fn new(engine: &'a mut Engine, run: Option<SharedRun>) -> Self {
        Self {
            engine,
            caller: Caller(run),
            functions: Vec::new(),
            section: "",
        }
    }

    /// The heading for the functions that follow.
    pub fn section(&mut self, title: &'static str) {
        self.section = title;
    }

    /// Returns the name to register the function under.
    pub fn describe(&mut self, signature: &'static str, about: &'static str) -> String {
        let function = self.functions.push_mut(Function {
            section: self.section,
            signature,
            about,
        });
        // A signature with no brackets is a property.
        if signature.contains('(') {
            function.name().to_owned()
        } else {
            format!("get${}", function.name())
        }
    }
}
