//! Numbers from arguments and files, which remember how they were written where that matters.
//!
//! `0x1000` is a number that means a wire value, and `1.10` may be a version as well as a
//! measurement. Both compute as numbers, and keep their spelling in the value's tag.

use std::any::TypeId;

use rhai::{Dynamic, Engine, FLOAT, INT, ImmutableString};

use super::thrown::Thrown;
use crate::base::{Row, number};

/// The tag of an integer that was computed from a wire value. A typed wire value's tag is its number of hex digits.
const COMPUTED_TAG: i16 = -1;
/// The number of decimal digits that a float holds exactly.
const EXACT_DIGITS: usize = 15;

/// An operator on whole numbers.
type Operator = fn(INT, INT) -> Option<INT>;
const OPERATORS: [(&str, Operator); 4] = [
    ("+", INT::checked_add),
    ("-", INT::checked_sub),
    ("*", INT::checked_mul),
    ("/", INT::checked_div),
];

fn tagged(value: impl Into<Dynamic>, tag: i16) -> Dynamic {
    let mut value = value.into();
    value.set_tag(tag.into());
    value
}

/// Parses a wire value such as `0x1000`, and tags it with its number of digits.
pub fn wire_value(text: &str) -> Option<Dynamic> {
    let digits = text.strip_prefix("0x").or(text.strip_prefix("0X"))?;
    let value = INT::try_from(number::wire_value(text)?).ok()?;
    Some(tagged(value, i16::try_from(digits.len()).ok()?))
}

/// A decimal number, unless it is more likely a name: `007`, `12E34`, or a serial of twenty digits.
pub fn number(text: &str) -> Option<Dynamic> {
    number::refuse_leading_zero(text).ok()?;
    if let Ok(whole) = text.parse::<INT>() {
        return Some(whole.into());
    }
    if let Some((mantissa, exponent)) = text.split_once(['e', 'E']) {
        let is_scientific = number::decimal(mantissa).is_some()
            && (mantissa.contains('.') || exponent.starts_with(['+', '-']));
        let value: FLOAT = text.parse().ok().filter(|_| is_scientific)?;
        return value.is_finite().then(|| value.into());
    }
    let value = number::decimal(text)?;
    let (whole, fraction) = text.split_once('.')?;
    if whole.len() > EXACT_DIGITS {
        return None;
    }
    let loses_a_zero = fraction.len() > 1 && fraction.ends_with('0');
    Some(tagged(
        value,
        if loses_a_zero {
            i16::try_from(fraction.len()).ok()?
        } else {
            0
        },
    ))
}

/// A number in a control's unit. It keeps its point, since a bare `4` may be step 4 rather than F4.
pub fn measured(value: FLOAT) -> Dynamic {
    tagged(value, i16::from(value.fract() == 0.0))
}

pub fn is_wire_value(value: &Dynamic) -> bool {
    value.is_int() && value.tag() != 0
}

/// How a number was written, if it would otherwise be written differently.
pub fn of(value: &Dynamic) -> Option<String> {
    let digits = usize::try_from(value.tag())
        .ok()
        .filter(|digits| (1..100).contains(digits))?;
    if let Ok(whole @ 0..) = value.as_int() {
        return Some(format!("0x{whole:0digits$X}"));
    }
    let fraction = value.as_float().ok()?;
    Some(format!("{fraction:.digits$}")).filter(|text| text.parse() == Ok(fraction))
}

/// Those of a map's values that have a spelling, as text.
pub fn in_map(map: &super::key_order::Entries) -> Row {
    map.iter()
        .filter_map(|(key, value)| Some((key.clone(), of(value)?.into())))
        .collect()
}

/// A wire value is also its text to a function that takes no number, such as `len` or `sub_string`.
#[expect(deprecated, reason = "Rhai marks its volatile calls so")]
fn fall_back_on_text(engine: &mut Engine) {
    engine.on_missing_function(|name, arguments, _, mut context| {
        let as_text = |value: &Dynamic| of(value).filter(|_| value.is_int());
        if !arguments.iter().any(|value| as_text(value).is_some()) {
            return Ok(None);
        }
        let mut retried: Vec<Dynamic> = (arguments.iter())
            .map(|value| as_text(value).map_or_else(|| (**value).clone(), Dynamic::from))
            .collect();
        context
            .call_native_fn_raw(name, false, &mut Vec::from_iter(&mut retried))
            .map(Some)
    });
}

pub fn register(engine: &mut Engine) {
    fall_back_on_text(engine);
    let [whole, fraction, text] = [
        TypeId::of::<INT>(),
        TypeId::of::<FLOAT>(),
        TypeId::of::<ImmutableString>(),
    ];
    for (name, operator) in OPERATORS {
        engine.register_raw_fn(name, [whole, whole], move |_, operands| {
            compute(name, operator, operands)
        });
    }
    for kinds in [[whole, whole], [fraction, fraction], [fraction, whole]] {
        assign_through_operators(engine, kinds);
    }
    for name in ["to_string", "print"] {
        for kind in [whole, fraction] {
            engine.register_raw_fn(name, [kind], |_, values| {
                Ok(of(values[0]).unwrap_or_else(|| values[0].to_string()))
            });
        }
    }
    for (name, if_same) in [("==", true), ("!=", false)] {
        for kinds in [[whole, text], [text, whole]] {
            engine.register_raw_fn(name, kinds, move |_, operands| {
                Ok(is_spelled_so(operands) == if_same)
            });
        }
    }
}

/// Makes `a += b` the same as `a = a + b`. Rhai's own would keep the tag of `a`, and drop that of `b`.
fn assign_through_operators(engine: &mut Engine, kinds: [TypeId; 2]) {
    const ARITHMETIC: [&str; 6] = ["+", "-", "*", "/", "%", "**"];
    const BITWISE: [&str; 5] = ["&", "|", "^", "<<", ">>"];
    let bitwise = BITWISE
        .into_iter()
        .filter(|_| kinds[0] == TypeId::of::<INT>());
    for name in ARITHMETIC.into_iter().chain(bitwise) {
        engine.register_raw_fn(format!("{name}="), kinds, move |context, operands| {
            let [mut one, mut other] = [0, 1].map(|at| operands[at].clone());
            *operands[0] = context.call_native_fn_raw(name, false, &mut [&mut one, &mut other])?;
            Ok(())
        });
    }
}

/// Applies an integer operator. The result is a wire value if an operand is one, except when dividing by a wire value.
fn compute(name: &str, operator: Operator, operands: &[&mut Dynamic]) -> Thrown<Dynamic> {
    let [one, other] = [0, 1].map(|at| operands[at].as_int().unwrap_or_default());
    let Some(result) = operator(one, other) else {
        let words = match other {
            0 => format!("Division by zero: {one} {name} {other}"),
            _ => format!("Overflow: {one} {name} {other}"),
        };
        return Err(rhai::EvalAltResult::ErrorArithmetic(words, rhai::Position::NONE).into());
    };
    let is_a_ratio = name == "/" && is_wire_value(operands[1]);
    let is_on_the_wire = !is_a_ratio && operands.iter().any(|operand| is_wire_value(operand));
    Ok(tagged(
        result,
        if is_on_the_wire { COMPUTED_TAG } else { 0 },
    ))
}

/// A wire value still equals the text that it was typed as.
fn is_spelled_so(operands: &[&mut Dynamic]) -> bool {
    let [one, other] =
        [0, 1].map(|at| of(operands[at]).or_else(|| operands[at].clone().into_string().ok()));
    one.zip(other)
        .is_some_and(|(one, other)| one.eq_ignore_ascii_case(&other))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_that_is_more_likely_a_name_is_no_number() {
        for text in ["007", "12E34", "12345678901234567890", "inf", "1.2.3"] {
            assert!(number(text).is_none(), "{text}");
        }
        assert_eq!(number("1.5e3").unwrap().as_float(), Ok(1500.0));
        assert_eq!(number("-7").unwrap().as_int(), Ok(-7));
    }

    #[test]
    fn a_number_keeps_a_spelling_that_would_be_lost() {
        assert_eq!(of(&wire_value("0x00ff").unwrap()).unwrap(), "0x00FF");
        assert_eq!(of(&number("1.10").unwrap()).unwrap(), "1.10");
        assert_eq!(of(&number("1.1").unwrap()), None);
    }
}
