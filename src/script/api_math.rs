//! Statistics, whole numbers where Rhai wants floats, and limits on its functions that can balloon.

use rhai::{Array, Blob, Dynamic, ImmutableString};

use super::api::{Api, define};
use super::convert::number;
use super::errors::Thrown;
use super::memory;
use crate::base::number::round;
use crate::base::{Error, Result};

pub fn register(api: &mut Api<'_>) {
    api.section("Numbers");
    define!(
        api,
        "mean(values: Array) -> float",
        "The mean.",
        |_, values: Array| numbers(&values).map(|values| mean(&values))
    );
    define!(
        api,
        "median(values: Array) -> float",
        "The median.",
        |_, values: Array| sorted(&values)
            .map(|values| (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0)
    );
    define!(
        api,
        "stddev(values: Array) -> float",
        "The sample standard deviation; 0 for one value.",
        |_, values: Array| numbers(&values).map(|values| deviation(&values))
    );
    define!(
        api,
        "min(values: Array) -> float",
        "The least.",
        |_, values: Array| sorted(&values).map(|values| values[0])
    );
    define!(
        api,
        "max(values: Array) -> float",
        "The greatest.",
        |_, values: Array| sorted(&values).map(|values| values[values.len() - 1])
    );
    define!(
        api,
        "spread(values: Array) -> float",
        "The greatest less the least.",
        |_, values: Array| sorted(&values).map(|values| values[values.len() - 1] - values[0])
    );
    define!(
        api,
        "round(value: ?, decimals: int) -> float",
        "Rounds to so many decimals.",
        |_, value: Dynamic, decimals: i64| Ok(round(
            number(&value)?,
            decimals.clamp(-15, 15) as i32
        ))
    );
    define!(
        api,
        "whole(value: ?) -> int",
        "The nearest whole number.",
        |_, value: Dynamic| Ok(number(&value)?.round() as i64)
    );
    define!(
        api,
        "wire(count: int) -> String",
        "A count as a wire value such as `\"0x14\"`, which is never taken for a ratio or a unit.",
        |_, count: i64| Ok(format!("0x{count:X}"))
    );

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

fn numbers(values: &Array) -> Result<Vec<f64>> {
    if values.is_empty() {
        Err(Error::check("there are no values to take statistics of"))
    } else {
        values.iter().map(number).collect()
    }
}

fn sorted(values: &Array) -> Result<Vec<f64>> {
    let mut values = numbers(values)?;
    values.sort_by(f64::total_cmp);
    Ok(values)
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn deviation(values: &[f64]) -> f64 {
    let centre = mean(values);
    (values
        .iter()
        .map(|value| (value - centre).powi(2))
        .sum::<f64>()
        / (values.len().max(2) - 1) as f64)
        .sqrt()
}

/// Refuses `count` things of `size` bytes if they would not fit.
fn room(count: i64, size: usize) -> Thrown<usize> {
    let count = usize::try_from(count).unwrap_or(0);
    match count.saturating_mul(size).saturating_add(memory::held()) > memory::LIMIT {
        true => Err(Error::check(format!(
            "that would pass the script's limit of {} MiB",
            memory::LIMIT_IN_MIB
        ))
        .into()),
        false => Ok(count),
    }
}

/// Memory is checked between steps, which is too late for a call that can ask for any amount.
fn bounded_growth(api: &mut Api<'_>) {
    let pad_text = |text: &mut ImmutableString, length: i64, filler: &str| -> Thrown<()> {
        let missing = room(length, size_of::<char>())?.saturating_sub(text.chars().count());
        text.make_mut().extend(filler.chars().cycle().take(missing));
        Ok(())
    };
    api.engine
        .register_fn("pad", pad_text)
        .register_fn(
            "pad",
            move |text: &mut ImmutableString, length: i64, filler: char| {
                pad_text(text, length, &filler.to_string())
            },
        )
        .register_fn(
            "pad",
            |items: &mut Array, length: i64, item: Dynamic| -> Thrown<()> {
                for _ in items.len()..room(length, size_of::<Dynamic>())? {
                    items.push(room(0, 0).map(|_| item.clone())?);
                }
                Ok(())
            },
        )
        .register_fn("pad", |bytes: &mut Blob, length: i64, byte: i64| {
            room(length, 1).map(|length| bytes.resize(length.max(bytes.len()), byte as u8))
        })
        .register_fn("blob", |length: i64| {
            room(length, 1).map(|length| vec![0u8; length])
        })
        .register_fn("blob", |length: i64, byte: i64| {
            room(length, 1).map(|length| vec![byte as u8; length])
        })
        .register_fn(
            "replace",
            |text: &mut ImmutableString, from: &str, to: &str| {
                room(text.matches(from).count() as i64, to.len())
                    .map(|_| *text = text.replace(from, to).into())
            },
        )
        .register_fn(
            "replace",
            |text: &mut ImmutableString, from: char, to: &str| {
                room(text.matches(from).count() as i64, to.len())
                    .map(|_| *text = text.replace(from, to).into())
            },
        );
}
