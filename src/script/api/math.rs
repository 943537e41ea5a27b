//! Statistics, integer overloads of Rhai's float functions, and memory limits on the functions that can allocate any amount.

use rhai::{Array, Blob, Dynamic, ImmutableString};

use super::registry::{Api, define};
use crate::base::number::{mean, round};
use crate::base::{Error, Result};
use crate::script::convert::number;
use crate::script::engine::memory;
use crate::script::engine::thrown::Thrown;

pub fn register(api: &mut Api<'_>) {
    api.section("Numbers");
    define! { api, "mean(values: Array) -> float",
        "The mean.",
        |_, values: Array| Ok(mean(&numbers(&values)?))
    }
    define! { api, "median(values: Array) -> float",
        "The median.",
        |_, values: Array| Ok(median(numbers(&values)?))
    }
    define! { api, "stddev(values: Array) -> float",
        "The sample standard deviation; 0 for one value.",
        |_, values: Array| Ok(deviation(&numbers(&values)?))
    }
    define! { api, "min(values: Array) -> float",
        "The smallest value.",
        |_, values: Array| Ok(ends(&values)?.0)
    }
    define! { api, "max(values: Array) -> float",
        "The largest value.",
        |_, values: Array| Ok(ends(&values)?.1)
    }
    define! { api, "spread(values: Array) -> float",
        "The largest value minus the smallest.",
        |_, values: Array| Ok(ends(&values).map(|(least, greatest)| greatest - least)?)
    }
    define! { api, "round(value: ?, decimals: int) -> float",
        "Rounds to the given number of decimals.",
        |_, value: Dynamic, decimals: i64| Ok(round(number(&value)?, decimals.clamp(-15, 15) as i32))
    }
    define! { api, "whole(value: ?) -> int",
    "The nearest whole number.",
    |_, value: Dynamic| Ok(nearest_whole(number(&value)?)?) }
    define! { api, "wire(count: int) -> String",
        "Formats a count as a wire value such as `\"0x14\"`, which is never read as a ratio or as a value in a unit.",
        |_, count: i64| Ok(format!("0x{count:X}"))
    }

    type Function = fn(f64) -> f64;
    let functions: [(&str, Function); 11] = [
        ("sqrt", f64::sqrt),
        ("exp", f64::exp),
        ("ln", f64::ln),
        ("log", f64::log10),
        ("sin", f64::sin),
        ("cos", f64::cos),
        ("tan", f64::tan),
        ("atan", f64::atan),
        ("round", f64::round),
        ("floor", f64::floor),
        ("ceiling", f64::ceil),
    ];
    for (name, function) in functions {
        api.engine
            .register_fn(name, move |whole: i64| function(whole as f64));
    }
    bounded_growth(api);
}

fn nearest_whole(value: f64) -> Result<i64> {
    match value.abs() < i64::MAX as f64 {
        true => Ok(value.round() as i64),
        false => Err(Error::script(format!(
            "{value} is too large for a whole number"
        ))),
    }
}

fn numbers(values: &Array) -> Result<Vec<f64>> {
    if values.is_empty() {
        Err(Error::script("there are no values to take statistics of"))
    } else {
        values.iter().map(number).collect()
    }
}

/// The least and the greatest.
fn ends(values: &Array) -> Result<(f64, f64)> {
    let mut values = numbers(values)?;
    values.sort_by(f64::total_cmp);
    Ok((values[0], values[values.len() - 1]))
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    let below = values[(values.len() - 1) / 2];
    let above = values[values.len() / 2];
    (below + above) / 2.0
}

fn deviation(values: &[f64]) -> f64 {
    let centre = mean(values);
    let squares: f64 = values.iter().map(|value| (value - centre).powi(2)).sum();
    let freedom = values.len().max(2) - 1;
    (squares / freedom as f64).sqrt()
}

/// Refuses `count` things of `size` bytes if they would not fit.
fn room(count: i64, size: usize) -> Thrown<usize> {
    let count = usize::try_from(count).unwrap_or(0);
    let needed = count.saturating_mul(size).saturating_add(memory::held());
    if needed > memory::LIMIT {
        let limit = memory::LIMIT_IN_MIB;
        return Err(
            Error::script(format!("that would pass the script's limit of {limit} MiB")).into(),
        );
    }
    Ok(count)
}

/// Memory is checked between steps, which is too late for a call that can ask for any amount.
fn bounded_growth(api: &mut Api<'_>) {
    api.engine
        .register_fn("pad", pad_text)
        .register_fn(
            "pad",
            |text: &mut ImmutableString, length: i64, filler: char| {
                pad_text(text, length, &filler.to_string())
            },
        )
        .register_fn("pad", pad_array)
        .register_fn("pad", pad_blob)
        .register_fn("blob", |length: i64| blob(length, 0))
        .register_fn("blob", blob)
        .register_fn("replace", replace)
        .register_fn(
            "replace",
            |text: &mut ImmutableString, from: char, to: &str| replace(text, &from.to_string(), to),
        );
}

fn pad_text(text: &mut ImmutableString, length: i64, filler: &str) -> Thrown<()> {
    let missing = room(length, size_of::<char>())?.saturating_sub(text.chars().count());
    text.make_mut().extend(filler.chars().cycle().take(missing));
    Ok(())
}

fn pad_array(items: &mut Array, length: i64, item: Dynamic) -> Thrown<()> {
    for _ in items.len()..room(length, size_of::<Dynamic>())? {
        // The item may be large itself, so each copy is checked.
        room(0, 0)?;
        items.push(item.clone());
    }
    Ok(())
}

fn pad_blob(bytes: &mut Blob, length: i64, byte: i64) -> Thrown<()> {
    let length = room(length, 1)?.max(bytes.len());
    bytes.resize(length, byte as u8);
    Ok(())
}

fn blob(length: i64, byte: i64) -> Thrown<Blob> {
    Ok(vec![byte as u8; room(length, 1)?])
}

fn replace(text: &mut ImmutableString, from: &str, to: &str) -> Thrown<()> {
    room(text.matches(from).count() as i64, to.len())?;
    *text = text.replace(from, to).into();
    Ok(())
}
