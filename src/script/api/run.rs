//! A script's dealings with its user: records, checks, plots, time, progress, prompts and measuring.

use std::path::Path;

use indicatif::ProgressBar;
use rhai::{Array, Dynamic, Map};

use super::instrument;
use super::registry::{Api, define};
use crate::base::{Check, Error, Limits, Observer, Row, row};
use crate::commands::Result;
use crate::output::{Plot, Tone, visible};
use crate::script::cameras::Handle;
use crate::script::convert::{self, OptionMap, number};
use crate::script::engine::number_tags;
use crate::script::run::Run;
use crate::spreadsheet::numbers;

const MAX_PLOTS: usize = 16;

pub fn register(api: &mut Api<'_>) {
    results(api);
    time(api);
    outside(api);
}

fn results(api: &mut Api<'_>) {
    api.section("Results");
    define! { api, "record(row: Map)",
        "Emits a row in the chosen format, and to `--output` and the report. Columns keep the order of the map as it is written.",
        |run, row: Dynamic| record(run, row)
    }
    define! { api, "checkpoint(rows: Array)",
        "Saves provisional rows in `--output`, for a script that can record only at its end. If the script ends without recording, these rows become the records. If it is interrupted while recording, the provisional rows that it had not reached are appended.",
        |run, rows: Array| checkpoint(run, rows)
    }
    define! { api, "label(columns: Map)",
        "Adds these columns to every later row in `--output`. They are not shown on the screen.",
        |run, columns: Dynamic| label(run, columns)
    }
    define! { api, "check(name: String, passed: bool) -> bool",
        "Records a check and returns whether it passed. After a failed check the script continues, but the exit code is 1. On a terminal, the last recorded row is marked as failed.",
        |run, name: &str, passed: bool| Ok(check(run, Check::that(name, passed)))
    }
    define! { api, "check(name: String, value: ?, min: ?, max: ?) -> bool",
        "Checks that a number is from `min` to `max`. Give `()` in place of one of them for a check with one limit.",
        |run, name: &str, value: Dynamic, min: Dynamic, max: Dynamic| check_within(run, name, &value, &min, &max)
    }
    define! { api, "no_verdict(reason: String)",
        "Ends the run with NO VERDICT and exit code 1. Use it where `throw` would blame the unit for a fault of the bench.",
        |_, reason: &str| Err::<(), _>(Error::scene(reason).into())
    }
    define! { api, "summary(name: String, text: ?)",
        "Adds a line to the summary, which comes last on a terminal and first in the report. Pipes and `--output` do not get the summary.",
        |run, name: &str, text: Dynamic| summarise(run, name, &text)
    }
    define! { api, "require(condition: bool, message: String)", "If the condition is false, ends the run with a usage error and exit code 2. Use it to validate a script's arguments.",
    |_, condition: bool, message: &str| require(condition, message) }
    define! { api, "plot(options: Map)",
        "Asks for a plot of the records, in the report and on a terminal. Options: `title`, `x` (a column of numbers or times), `y` (one or a list), `band` (`[min, max]`), `uncertainty` (a column, drawn as a band around the first `y`), `by` (a column, with a series for each of its values).",
        |run, options: Map| plot(run, options)
    }
    define! { api, "note(text: String)",
        "Prints a note on standard error.",
        |run, text: &str| note(run, text)
    }
}

fn time(api: &mut Api<'_>) {
    api.section("Time and progress");
    define! { api, "sleep(duration: String)",
        "Waits for a time such as `\"200ms\"`. The camera's events are still received meanwhile.",
        |run, time: Dynamic| sleep(run, &time)
    }
    take_over_sleep::<i64>(api);
    take_over_sleep::<f64>(api);
    define! { api, "now_ms() -> float",
        "The time on the camera's clock in milliseconds, for timing things. On a simulator that runs fast, this clock runs fast too.",
        |run| Ok(run.cameras.clock()?.as_secs_f64() * 1000.0)
    }
    define! { api, "milliseconds(duration: String) -> float",
        "Converts a duration such as `\"2h\"` to milliseconds.",
        |_, time: Dynamic| Ok(convert::duration(&time)?.as_secs_f64() * 1000.0)
    }
    define! { api, "time() -> String",
        "The date and time in UTC.",
        |_| Ok(crate::base::number::timestamp())
    }
    api.engine
        .register_type_with_name::<ProgressBar>("Progress");
    define! { api, "progress(total: int) -> Progress",
        "Shows a bar with the time left, on a terminal. A total of 0 shows a count.",
        |run, total: i64| Ok(run.setup.console.bar(total.max(0) as u64, ""))
    }
    define! { api, "progress(total: int, label: String) -> Progress",
        |run, total: i64, label: &str| Ok(run.setup.console.bar(total.max(0) as u64, label))
    }
    define! { api, "bar.step()",
        "Advances a progress bar by one step, with an optional message beside it.",
        |_, bar: ProgressBar| step(&bar, None)
    }
    define! { api, "bar.step(message: ?)",
        |_, bar: ProgressBar, message: Dynamic| step(&bar, Some(&message))
    }
    define! { api, "bar.finish()",
        "Removes a progress bar from the screen.",
        |_, bar: ProgressBar| finish(&bar)
    }
}

fn outside(api: &mut Api<'_>) {
    api.section("The operator, instruments and files");
    define! { api, "ask(question: String) -> String",
        "Asks the operator, and returns the line typed.",
        |run, question: &str| ask(run, question)
    }
    define! { api, "ask_number(question: String) -> float",
        "Asks until the operator types a number.",
        |run, question: &str| ask_number(run, question)
    }
    define! { api, "confirm(question: String) -> bool",
        "Asks until the operator types y or n, and records a row with `question` and `answer`. To judge the answer, write `check(name, confirm(question))`.",
        |run, question: &str| confirm(run, question)
    }
    define! { api, "cam.serial -> ?",
        "In a station's test, the unit's serial number. Otherwise `()`.",
        |run, _cam: &mut Handle| Ok(run.setup.serial.clone().map_or(Dynamic::UNIT, Dynamic::from))
    }
    define! { api, "can_measure() -> bool",
        "Whether the command line has `--measure`.",
        |run| Ok(run.setup.measure.is_some())
    }
    define! { api, "measure() -> float",
        "Runs the `--measure` command and returns the number that it prints. The command gets the environment variables `LENSCTL_ZOOM` (`position`, or else read from the camera), `LENSCTL_FOCUS`, `LENSCTL_PORT` and `LENSCTL_ADDRESS`. At a station it also gets `LENSCTL_SERIAL`.",
        |run| instrument::measure(run, &run.cameras.main(), None)
    }
    define! { api, "measure(position: int) -> float",
        |run, position: i64| instrument::measure(run, &run.cameras.main(), Some(position.into()))
    }
    define! { api, "cam.measure() -> float",
        |run, cam: Handle| instrument::measure(run, &cam, None)
    }
    define! { api, "read_csv(path: String) -> Array",
        "The rows of a CSV or xlsx file as maps, with lower-case keys. The path must be the value of one of the script's arguments.",
        |run, path: &str| read_csv(run, path)
    }
}

/// Rhai's own `sleep` takes numbers, and would not notice Ctrl-C.
fn take_over_sleep<T: rhai::Variant + Clone>(api: &mut Api<'_>) {
    let caller = api.caller.clone();
    api.engine.register_fn("sleep", move |time: T| {
        caller.call(|run| sleep(run, &Dynamic::from(time)))
    });
}

fn require(condition: bool, message: &str) -> Result<()> {
    match condition {
        true => Ok(()),
        false => Err(Error::input(message).into()),
    }
}

fn record(run: &mut Run, row: Dynamic) -> Result<()> {
    let entries = run.key_order.entries(row)?;
    let row = entries.row();
    if row.contains_key("measured_ratio") {
        run.recorder.be_brief();
    }
    Ok(run.recorder.record(row, &number_tags::in_map(&entries))?)
}

fn label(run: &mut Run, columns: Dynamic) -> Result<()> {
    run.recorder.labels = run.key_order.entries(columns)?.row();
    Ok(())
}

fn checkpoint(run: &mut Run, maps: Array) -> Result<()> {
    let rows = maps
        .into_iter()
        .map(|map| Ok(run.key_order.entries(map)?.row()));
    Ok(run.recorder.checkpoint(rows.collect::<Result<_>>()?)?)
}

fn check(run: &mut Run, check: Check) -> bool {
    let has_passed = check.has_passed();
    run.recorder.check(check);
    has_passed
}

fn check_within(
    run: &mut Run,
    name: &str,
    value: &Dynamic,
    min: &Dynamic,
    max: &Dynamic,
) -> Result<bool> {
    let limit = |limit: &Dynamic| (!limit.is_unit()).then(|| number(limit)).transpose();
    let limits = Limits {
        min: limit(min)?,
        max: limit(max)?,
    };
    match (limits.min, limits.max) {
        (None, None) => Err(Error::script(format!("the check \"{name}\" has no limit"))
            .hint("Give a minimum, a maximum or both")
            .into()),
        (Some(min), Some(max)) if min > max => {
            let error = Error::script(format!(
                "no value can pass the check \"{name}\": its minimum {min} is above its maximum {max}"
            ));
            Err(error.hint("Write check(name, value, min, max)").into())
        }
        _ => Ok(check(run, Check::within(name, number(value)?, limits))),
    }
}

fn summarise(run: &mut Run, name: &str, text: &Dynamic) -> Result<()> {
    run.recorder.summarise(name, text.to_string());
    Ok(())
}

fn plot(run: &mut Run, options: Map) -> Result<()> {
    let options = OptionMap::new(options, &["title", "x", "y", "band", "uncertainty", "by"])?;
    let (Some(x), Some(y)) = (options.word("x"), options.word("y")) else {
        return Err(Error::script("a plot needs the columns `x` and `y`").into());
    };
    let band = options.get("band").map(band).transpose()?;
    if run.recorder.plots.len() == MAX_PLOTS {
        return Err(
            Error::script(format!("a script may ask for at most {MAX_PLOTS} plots")).into(),
        );
    }
    run.recorder.plots.push(Plot {
        title: options.word("title").unwrap_or_else(|| y.clone()),
        x,
        y: y.split(',').map(str::to_owned).collect(),
        band,
        uncertainty: options.word("uncertainty"),
        by: options.word("by"),
    });
    Ok(())
}

fn band(limits: &Dynamic) -> Result<(f64, f64)> {
    match limits.as_array_ref().as_deref().map(Vec::as_slice) {
        Ok([min, max]) => Ok((number(min)?, number(max)?)),
        _ => Err(Error::script("a plot's `band` is [min, max]").into()),
    }
}

fn note(run: &Run, text: &str) -> Result<()> {
    // Bypass `note`, which drops repeats: a script may repeat a note on purpose.
    run.setup.console.announce(Tone::Warning, "note:", text);
    Ok(())
}

fn sleep(run: &mut Run, time: &Dynamic) -> Result<()> {
    run.cameras
        .sleep(convert::duration(time)?, run.setup.may_reconnect())
}

fn step(bar: &ProgressBar, message: Option<&Dynamic>) -> Result<()> {
    if let Some(message) = message {
        bar.set_message(visible(&message.to_string()).into_owned());
    }
    bar.inc(1);
    Ok(())
}

fn finish(bar: &ProgressBar) -> Result<()> {
    bar.finish_and_clear();
    Ok(())
}

fn ask(run: &mut Run, question: &str) -> Result<String> {
    let prompt = match &run.setup.bay {
        Some(bay) => format!("{bay}: {question}"),
        None => question.to_owned(),
    };
    let Some(answer) = run.setup.console.ask(&prompt, &run.setup.host.interrupt)? else {
        let error = Error::instrument(format!("the input ended with no answer to \"{question}\""));
        return Err(error
            .hint("Run it in a terminal, or pipe the answers in, one a line")
            .into());
    };
    Ok(answer.trim().to_owned())
}

fn confirm(run: &mut Run, question: &str) -> Result<bool> {
    let is_yes = loop {
        match ask(run, &format!("{question} [y/n]"))?
            .to_lowercase()
            .as_str()
        {
            "y" | "yes" => break true,
            "n" | "no" => break false,
            _ => run.setup.console.say("Type y or n."),
        }
    };
    let answer = if is_yes { "yes" } else { "no" };
    run.recorder.record(
        row! { "question" => question, "answer" => answer },
        &Row::new(),
    )?;
    Ok(is_yes)
}

fn ask_number(run: &mut Run, question: &str) -> Result<f64> {
    loop {
        let answer = ask(run, question)?;
        if let Some(number) = numbers::measurement(&answer) {
            if answer
                .rsplit_once(',')
                .is_some_and(|(_, after)| after.len() == 3)
            {
                run.setup.console.note(&format!(
                    "`{answer}` was read as {number}, with a decimal comma"
                ));
            }
            return Ok(number);
        }
        run.setup
            .console
            .say(&format!("`{answer}` is not a number."));
    }
}

fn read_csv(run: &mut Run, path: &str) -> Result<Array> {
    run.check_input(path)?;
    Ok(super::data_file::read(Path::new(path), &run.key_order)?)
}
