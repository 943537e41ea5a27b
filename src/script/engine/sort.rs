//! Sorting that either sorts or fails. Rhai's own drops a comparator's errors, and its fractions.

use std::cmp::Ordering;

use rhai::{Array, Dynamic, Engine, FnPtr, NativeCallContext};

use super::thrown::Thrown;
use crate::base::Error;
use crate::script::convert;

/// A comparison of two values that can fail.
type Comparison<'a> = &'a dyn Fn(&Dynamic, &Dynamic) -> Thrown<Ordering>;

pub fn register(engine: &mut Engine) {
    let descending: fn(&Dynamic, &Dynamic) -> Thrown<Ordering> = |one, other| natural(other, one);
    for (suffix, compare) in [("", natural as fn(&_, &_) -> _), ("_desc", descending)] {
        engine.register_fn(format!("sort{suffix}"), move |array: &mut Array| {
            sort(array, &compare)
        });
        engine.register_fn(format!("order{suffix}"), move |array: Array| {
            sorted(array, &compare)
        });
    }
    for suffix in ["", "_by"] {
        engine.register_fn(
            format!("sort{suffix}"),
            |context: NativeCallContext<'_>, array: &mut Array, by: FnPtr| {
                sort(array, &|one, other| ask(&context, &by, one, other))
            },
        );
        engine.register_fn(
            format!("order{suffix}"),
            |context: NativeCallContext<'_>, array: Array, by: FnPtr| {
                sorted(array, &|one, other| ask(&context, &by, one, other))
            },
        );
    }
    engine.register_fn("dedup", dedup);
}

fn unlike(one: &Dynamic, other: &Dynamic) -> Error {
    Error::script(format!(
        "{} and {} cannot be put in order",
        convert::kind_of(one),
        convert::kind_of(other)
    ))
    .hint("Give sort a function, as in rows.sort(|a, b| a.error - b.error)")
}

fn natural(one: &Dynamic, other: &Dynamic) -> Thrown<Ordering> {
    let order = if let (Ok(one), Ok(other)) = (one.as_int(), other.as_int()) {
        Some(one.cmp(&other))
    } else if let (Ok(one), Ok(other)) = (convert::number(one), convert::number(other)) {
        one.partial_cmp(&other)
    } else if let (Ok(one), Ok(other)) = (
        one.as_immutable_string_ref(),
        other.as_immutable_string_ref(),
    ) {
        Some(one.as_str().cmp(other.as_str()))
    } else if let (Ok(one), Ok(other)) = (one.as_char(), other.as_char()) {
        Some(one.cmp(&other))
    } else if let (Ok(one), Ok(other)) = (one.as_bool(), other.as_bool()) {
        Some(one.cmp(&other))
    } else {
        (one.is_unit() && other.is_unit()).then_some(Ordering::Equal)
    };
    Ok(order.ok_or_else(|| unlike(one, other))?)
}

/// A comparator gives a number, whose sign counts, or whether the first comes first.
fn ask(
    context: &NativeCallContext<'_>,
    by: &FnPtr,
    one: &Dynamic,
    other: &Dynamic,
) -> Thrown<Ordering> {
    let answer = by.call_raw(context, None, [one.clone(), other.clone()])?;
    if let Ok(is_first) = answer.as_bool() {
        return Ok(if is_first {
            Ordering::Less
        } else {
            Ordering::Greater
        });
    }
    let sign = convert::number(&answer)
        .ok()
        .and_then(|number| number.partial_cmp(&0.0));
    let wrong = || {
        Error::script(format!(
            "a function that sorts must give a number, not {}",
            convert::kind_of(&answer)
        ))
    };
    Ok(sign.ok_or_else(wrong)?)
}

/// After a failure the array is as it was.
fn sort(array: &mut Array, compare: Comparison<'_>) -> Thrown<()> {
    let order = merge_sort(array, (0..array.len()).collect(), compare)?;
    *array = order
        .into_iter()
        .map(|at| std::mem::take(&mut array[at]))
        .collect();
    Ok(())
}

fn sorted(mut array: Array, compare: Comparison<'_>) -> Thrown<Array> {
    sort(&mut array, compare).map(|()| array)
}

/// The standard library's sort cannot fail, and panics at a comparator that contradicts itself.
fn merge_sort(
    values: &Array,
    mut places: Vec<usize>,
    compare: Comparison<'_>,
) -> Thrown<Vec<usize>> {
    if places.len() < 2 {
        return Ok(places);
    }
    let right = merge_sort(values, places.split_off(places.len() / 2), compare)?;
    let left = merge_sort(values, places, compare)?;
    let mut merged = Vec::with_capacity(left.len() + right.len());
    let mut right = right.into_iter().peekable();
    for at in left {
        while let Some(&next) = right.peek()
            && compare(&values[next], &values[at])? == Ordering::Less
        {
            merged.push(next);
            right.next();
        }
        merged.push(at);
    }
    merged.extend(right);
    Ok(merged)
}

fn dedup(context: NativeCallContext<'_>, array: &mut Array, is_same: FnPtr) -> Thrown<()> {
    let mut kept = Array::new();
    for value in array.iter() {
        let is_repeated = match kept.last() {
            Some(last) => {
                is_same.call_within_context::<bool>(&context, (last.clone(), value.clone()))?
            }
            None => false,
        };
        if !is_repeated {
            kept.push(value.clone());
        }
    }
    *array = kept;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn eval(code: &str) -> Option<String> {
        let mut engine = Engine::new();
        register(&mut engine);
        Some(engine.eval::<Dynamic>(code).ok()?.to_string())
    }

    #[test]
    fn whole_numbers_and_fractions_sort_together_and_equals_keep_their_order() {
        assert_eq!(eval("[3, 0.5, 2].order()").unwrap(), "[0.5, 2, 3]");
        assert_eq!(
            eval("[0.3, 0.1, 0.2].order(|a, b| a - b)").unwrap(),
            "[0.1, 0.2, 0.3]"
        );
        assert_eq!(
            eval("[21, 12, 25, 11].order(|a, b| a / 10 - b / 10)").unwrap(),
            "[12, 11, 21, 25]"
        );
    }

    #[test]
    fn what_has_no_order_fails_and_leaves_the_array_alone() {
        for code in [
            "[1, \"a\"].order()",
            "[1.0, 0.0 / 0.0].order()",
            "[1, 2].order(|a, b| \"x\")",
        ] {
            assert_eq!(eval(code), None, "{code}");
        }
        let caught = "let a = [2, 1, ()]; try { a.sort() } catch {} a";
        assert_eq!(eval(caught).unwrap(), "[2, 1, ()]");
    }
}
