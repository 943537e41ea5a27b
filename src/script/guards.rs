//! Two habits of Rhai that would let a test script pass without having tested anything.

use rhai::{Dynamic, Engine, EvalAltResult, FLOAT, INT, ImmutableString, Map, Position};

use super::errors::Thrown;
use crate::base::Error;

pub fn register(engine: &mut Engine) {
    // Otherwise a comparison of unlike types is simply false, and never reaches the functions below.
    engine.set_fast_operators(false);
    for operator in ["==", "!=", "<", "<=", ">", ">="] {
        refuse_comparison::<INT>(engine, operator);
        refuse_comparison::<FLOAT>(engine, operator);
        refuse_comparison::<bool>(engine, operator);
        refuse_comparison::<ImmutableString>(engine, operator);
    }
    engine.register_fn("exit", exit);
}

fn refuse_comparison<T: rhai::Variant + Clone>(engine: &mut Engine, operator: &str) {
    let refusal = || -> Thrown<bool> {
        let error =
            Error::check("a reading, or any other map, cannot be compared with a single value");
        Err(error.hint("Compare its .value, .text or .raw").into())
    };
    engine.register_fn(operator, move |_: Map, _: T| refusal());
    engine.register_fn(operator, move |_: T, _: Map| refusal());
}

/// Rhai's own `exit` is a success whatever it is given.
fn exit(status: Dynamic) -> Thrown<()> {
    Err(if status.is_unit() || status.as_int() == Ok(0) {
        EvalAltResult::Exit(Dynamic::UNIT, Position::NONE).into()
    } else {
        Error::check(format!("the script ended with exit({status})")).into()
    })
}
