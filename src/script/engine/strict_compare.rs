//! Overrides the Rhai behaviours that would let a test script pass without having tested anything.

use std::any::TypeId;

use rhai::{
    Array, Blob, Dynamic, Engine, EvalAltResult, FLOAT, INT, ImmutableString, Map, Position,
};

use super::thrown::Thrown;
use crate::base::Error;
use crate::script::convert::{kind_of, number};

pub fn register(engine: &mut Engine) {
    // Otherwise a comparison of unlike types is simply false, and never reaches the functions below.
    engine.set_fast_operators(false);
    for operator in ["==", "!=", "<", "<=", ">", ">="] {
        refuse_comparison::<INT>(engine, operator);
        refuse_comparison::<FLOAT>(engine, operator);
        refuse_comparison::<bool>(engine, operator);
        refuse_comparison::<ImmutableString>(engine, operator);
    }
    refuse_order_of_unlike_things(engine);
    refuse_nan(engine);
    engine.register_fn("exit", exit);
}

/// `"10" > 3` and `() > 3` are otherwise false, and so is each of their opposites.
fn refuse_order_of_unlike_things(engine: &mut Engine) {
    let numbers = [TypeId::of::<INT>(), TypeId::of::<FLOAT>()];
    let texts = [TypeId::of::<ImmutableString>(), TypeId::of::<char>()];
    let unordered = [
        TypeId::of::<()>(),
        TypeId::of::<Array>(),
        TypeId::of::<Blob>(),
    ];
    let families = [&numbers[..], &texts, &[TypeId::of::<bool>()], &unordered];
    let mut pairs = vec![
        [TypeId::of::<Map>(), TypeId::of::<()>()],
        [TypeId::of::<()>(), TypeId::of::<Map>()],
    ];
    for left in families {
        for right in families
            .into_iter()
            .filter(|right| *right != left || *right == unordered)
        {
            pairs.extend(
                left.iter()
                    .flat_map(|one| right.iter().map(|other| [*one, *other])),
            );
        }
    }
    for operator in ["<", "<=", ">", ">="] {
        for pair in &pairs {
            engine.register_raw_fn(operator, pair, move |_, operands| -> Thrown<bool> {
                let words = format!(
                    "{} {operator} {} is neither true nor false",
                    kind_of(operands[0]),
                    kind_of(operands[1])
                );
                let hint = "Use parse_float() on text, and `== ()` to look for a missing value";
                Err(
                    EvalAltResult::ErrorArithmetic(format!("{words}. {hint}"), Position::NONE)
                        .into(),
                )
            });
        }
    }
}

/// Rhai's own `min` and `max` drop a NaN, and `if error > limit` is false for one.
fn refuse_nan(engine: &mut Engine) {
    let [whole, fraction] = [TypeId::of::<INT>(), TypeId::of::<FLOAT>()];
    for kinds in [[fraction, fraction], [fraction, whole], [whole, fraction]] {
        for name in ["<", "<=", ">", ">=", "min", "max"] {
            engine.register_raw_fn(name, kinds, move |_, operands| -> Thrown<Dynamic> {
                let [one, other] = [number(operands[0])?, number(operands[1])?];
                // As in Rhai, floats that differ only by rounding are equal.
                let scale = if one * other == 0.0 {
                    1.0
                } else {
                    one.abs().max(other.abs())
                };
                let is_equal = one == other || (one - other).abs() / scale <= FLOAT::EPSILON;
                Ok(match name {
                    "<" => (one < other && !is_equal).into(),
                    "<=" => (one < other || is_equal).into(),
                    ">" => (one > other && !is_equal).into(),
                    ">=" => (one > other || is_equal).into(),
                    "min" => one.min(other).into(),
                    _ => one.max(other).into(),
                })
            });
        }
    }
}

fn refuse_comparison<T: rhai::Variant + Clone>(engine: &mut Engine, operator: &str) {
    let refusal = || -> Thrown<bool> {
        let error =
            Error::script("a reading, or any other map, cannot be compared with a single value");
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
