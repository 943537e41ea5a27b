//! The engine, with the limits that keep a script from hanging or exhausting the program.

use rhai::{Dynamic, Engine, OptimizationLevel};

use super::memory::{self, Overrun};
use super::{number_tags, sort, strict_compare};
use crate::base::{Error, Interrupt};
use crate::script::run::SharedRun;

/// How deep a script's expressions may nest.
const EXPRESSION_DEPTH: usize = 128;

/// An engine that parses as ours does, and runs nothing.
pub fn parser() -> Engine {
    let mut engine = Engine::new_raw();
    engine
        .set_optimization_level(OptimizationLevel::None)
        .set_max_expr_depths(EXPRESSION_DEPTH, EXPRESSION_DEPTH);
    engine
}

pub fn engine(run: &SharedRun) -> Engine {
    let mut engine = Engine::new();
    engine
        .set_module_resolver(rhai::module_resolvers::DummyModuleResolver)
        .set_strict_variables(true)
        .set_fail_on_invalid_map_property(true)
        // The optimiser would compute with Rhai's own operators, and drop the tags of numbers.
        .set_optimization_level(OptimizationLevel::None)
        .set_max_call_levels(CALL_DEPTH)
        .set_max_expr_depths(EXPRESSION_DEPTH, EXPRESSION_DEPTH)
        .disable_symbol("eval");
    strict_compare::register(&mut engine);
    sort::register(&mut engine);
    number_tags::register(&mut engine);
    run.lock().key_order.register(&mut engine);

    let interrupt = run.lock().setup.host.interrupt.clone();
    let watched = run.clone();
    engine.on_progress(move |_| reason_to_end(&interrupt, &watched).map(Dynamic::from));

    let printer = run.clone();
    engine.on_print(move |text| {
        let run = &mut *printer.lock();
        run.pending = run.recorder.print(text).err();
    });
    // The run is held meanwhile, so that the allocator cannot stop this thread inside the console.
    let debugged = run.clone();
    engine.on_debug(move |text, _, _| debugged.lock().setup.console.say(text));
    engine
}

pub fn passed(limit: Overrun) -> Error {
    match limit {
        Overrun::Heap => Error::script(format!(
            "the script holds more than its limit of {} MiB",
            memory::LIMIT_IN_MIB
        )),
        Overrun::Stack => {
            Error::script("the script has a value that is nested too deeply to copy or print")
        }
    }
}

/// The error that must end the script, if any. The engine calls this between any two steps.
fn reason_to_end(interrupt: &Interrupt, run: &SharedRun) -> Option<Error> {
    if let Err(signal) = interrupt.check() {
        return Some(signal);
    }
    if memory::held() > memory::LIMIT {
        return Some(passed(Overrun::Heap));
    }
    run.try_lock()?.pending.take()
}

/// How deep a script's calls may nest.
pub const CALL_DEPTH: usize = 64;
