//! A script's dealings with its user: records, checks, plots, time, progress, prompts and measuring.

use std::path::Path;

use indicatif::ProgressBar;
use rhai::{Array, Dynamic, Map};

use super::api::{Api, define};
use super::convert::{self, Options, number};
use super::engine::{Handle, Run};
use super::source::infer;
use crate::base::files::Role;
use crate::base::sheet::{self, Sheet};
use crate::base::{Error, Result, shell};
use crate::camera::Observer;
use crate::output::Plot;
use crate::output::report::Check;

const MOST_PLOTS: usize = 16;

pub fn register(api: &mut Api<'_>) {
    results(api);
    time(api);
    outside(api);
}

fn results(api: &mut Api<'_>) {
    api.section("Results");
    define!(
        api,
        "record(row: Map)",
        "Emits a row in the chosen format, and to `--output` and the report. Columns keep the order of the map as it is written.",
        |run, row: Map| {
            let row = run.key_order.row(&row);
            run.recorder.record(row)
        }
    );
    define!(
        api,
        "checkpoint(rows: Array)",
        "For a script that can record only at its end: these rows stand in `--output` meanwhile, and become the records if it ends without any. If it is cut short while recording, those that it had not reached follow.",
        |run, rows: Array| {
            let rows = rows.iter().map(|row| {
                row.as_map_ref()
                    .map(|row| run.key_order.row(&row))
                    .map_err(|_| Error::check("each row must be a map"))
            });
            let rows = rows.collect::<Result<_>>()?;
            run.recorder.checkpoint(rows)
        }
    );
    define!(
        api,
        "check(name: String, passed: bool) -> bool",
        "Notes a check and returns whether it passed. A failure marks the row recorded last, lets the script go on, and makes the exit code 1.",
        |run, name: &str, passed: bool| Ok(check(run, name, passed, None))
    );
    define!(
        api,
        "check(name: String, value: ?, min: ?, max: ?) -> bool",
        "",
        |run, name: &str, value: Dynamic, min: Dynamic, max: Dynamic| {
            let (value, min, max) = (number(&value)?, number(&min)?, number(&max)?);
            Ok(check(
                run,
                name,
                (min..=max).contains(&value),
                Some((value, min, max)),
            ))
        }
    );
    define!(
        api,
        "plot(options: Map)",
        "Asks for a plot of the records, in the report and on a terminal. Options: `title`, `x` (a column), `y` (one or a list), `band` (`[min, max]`).",
        |run, options: Map| plot(run, options)
    );
    define!(
        api,
        "note(text: String)",
        "Tells the user something, on standard error.",
        |run, text: &str| {
            run.setup.console.note(text);
            Ok(())
        }
    );
}

fn time(api: &mut Api<'_>) {
    api.section("Time and progress");
    define!(
        api,
        "sleep(duration: String)",
        "Waits for a time such as `\"200ms\"`, still taking in the camera's unasked messages.",
        |run, time: Dynamic| sleep(run, &time)
    );
    // Rhai's own `sleep` takes numbers, and would not notice Ctrl-C.
    let (whole, fraction) = (api.context.clone(), api.context.clone());
    api.engine.register_fn("sleep", move |time: i64| {
        whole.with(|run| sleep(run, &time.into()))
    });
    api.engine.register_fn("sleep", move |time: f64| {
        fraction.with(|run| sleep(run, &time.into()))
    });
    define!(
        api,
        "now_ms() -> float",
        "Milliseconds on the camera's clock, for timing things; a simulator that runs fast speeds it up.",
        |run| {
            let has_camera = run.setup.connection.port.is_some() && !run.setup.connection.dry_run;
            Ok(if has_camera {
                run.camera(Handle(0))?.elapsed()
            } else {
                run.started.elapsed()
            }
            .as_secs_f64()
                * 1000.0)
        }
    );
    define!(
        api,
        "milliseconds(duration: String) -> float",
        "A duration such as `\"2h\"` as a number.",
        |_, time: Dynamic| Ok(convert::duration(&time)?.as_secs_f64() * 1000.0)
    );
    define!(
        api,
        "time() -> String",
        "The date and time in UTC.",
        |_| Ok(crate::base::number::timestamp())
    );
    api.engine
        .register_type_with_name::<ProgressBar>("Progress");
    define!(
        api,
        "progress(total: int) -> Progress",
        "Shows a bar with the time left, on a terminal. A total of 0 shows a count.",
        |run, total: i64| Ok(run.setup.console.bar(total.max(0) as u64, ""))
    );
    define!(
        api,
        "progress(total: int, label: String) -> Progress",
        "",
        |run, total: i64, label: &str| Ok(run.setup.console.bar(total.max(0) as u64, label))
    );
    define!(
        api,
        "bar.step()",
        "Moves a bar on by one, perhaps with a message beside it.",
        |_, bar: ProgressBar| step(&bar, None)
    );
    define!(
        api,
        "bar.step(message: ?)",
        "",
        |_, bar: ProgressBar, message: Dynamic| step(&bar, Some(&message))
    );
    define!(
        api,
        "bar.finish()",
        "Takes a bar off the screen.",
        |_, bar: ProgressBar| {
            bar.finish_and_clear();
            Ok(())
        }
    );
}

fn outside(api: &mut Api<'_>) {
    api.section("The operator, instruments and files");
    define!(
        api,
        "ask(question: String) -> String",
        "Asks the operator, and returns the line typed.",
        |run, question: &str| ask(run, question)
    );
    define!(
        api,
        "ask_number(question: String) -> float",
        "Asks until the operator types a number.",
        |run, question: &str| loop {
            let answer = ask(run, question)?;
            match sheet::number(&answer) {
                Some(number) => break Ok(number),
                None => run
                    .setup
                    .console
                    .say(&format!("`{answer}` is not a number.")),
            }
        }
    );
    define!(
        api,
        "can_measure() -> bool",
        "Whether the command line has `--measure`.",
        |run| Ok(run.setup.measure.is_some())
    );
    define!(
        api,
        "measure() -> float",
        "Runs the `--measure` command and returns the number that it prints. The zoom position, read or given, is in `LENSCTL_ZOOM`.",
        |run| measure(run, None)
    );
    define!(
        api,
        "measure(position: int) -> float",
        "",
        |run, position: i64| measure(run, Some(position))
    );
    define!(
        api,
        "read_csv(path: String) -> Array",
        "The rows of a CSV or xlsx file as maps, with lower-case keys. The path must be the value of one of the script's arguments.",
        |run, path: &str| read_csv(run, path)
    );
}

fn check(run: &mut Run, name: &str, passed: bool, measured: Option<(f64, f64, f64)>) -> bool {
    run.recorder.check(Check {
        name: name.to_owned(),
        passed,
        measured,
    });
    passed
}

fn plot(run: &mut Run, options: Map) -> Result<()> {
    let options = Options::new(options, &["title", "x", "y", "band"])?;
    let (x, y) = options
        .word("x")
        .zip(options.word("y"))
        .ok_or_else(|| Error::check("a plot needs the columns `x` and `y`"))?;
    let band = match options
        .get("band")
        .map(|band| band.as_array_ref().map(|band| band.clone()))
    {
        None => None,
        Some(Ok(band)) if band.len() == 2 => Some((number(&band[0])?, number(&band[1])?)),
        Some(_) => return Err(Error::check("a plot's `band` is [min, max]")),
    };
    if run.recorder.plots.len() == MOST_PLOTS {
        return Err(Error::check(format!(
            "a script may ask for at most {MOST_PLOTS} plots"
        )));
    }
    run.recorder.plots.push(Plot {
        title: options.word("title").unwrap_or_else(|| y.clone()),
        x,
        y: y.split(',').map(str::to_owned).collect(),
        band,
    });
    Ok(())
}

fn sleep(run: &mut Run, time: &Dynamic) -> Result<()> {
    let time = convert::duration(time)?;
    match &mut run.slots[0].camera {
        Some(camera) => camera.pause(time),
        None => run.setup.host.interrupt.sleep(time),
    }
}

fn step(bar: &ProgressBar, message: Option<&Dynamic>) -> Result<()> {
    message
        .into_iter()
        .for_each(|message| bar.set_message(message.to_string()));
    bar.inc(1);
    Ok(())
}

fn ask(run: &Run, question: &str) -> Result<String> {
    let answer = run.setup.console.ask(question, &run.setup.host.interrupt)?;
    answer
        .map(|answer| answer.trim().to_owned())
        .ok_or_else(|| {
            Error::check(format!("the input ended with no answer to \"{question}\""))
                .hint("Run it in a terminal, or pipe the answers in, one a line")
        })
}

fn measure(run: &mut Run, position: Option<i64>) -> Result<f64> {
    let command = run.setup.measure.clone().ok_or_else(|| {
        Error::input("the script measures, but there is no command to do it with")
            .hint("Add --measure COMMAND")
    })?;
    let position = match position {
        Some(position) => position.into(),
        None => {
            let camera = run.camera(Handle(0))?;
            let model = std::sync::Arc::clone(&camera.model);
            camera.fetch_raw(model.needed("zoom")?)?
        }
    };
    let failed = |error: Error| {
        match error.kind.ends_the_run() {
        true => error,
        false => error.within(format!("measuring at zoom {position}")).hint(
            "Try the --measure command by itself: it must print one number and exit with 0, within --measure-timeout",
        ),
    }
    };
    let printed = shell::run(
        &command,
        &[("LENSCTL_ZOOM", position.to_string())],
        run.setup.measure_timeout,
        &run.setup.host.interrupt,
    )
    .map_err(failed)?;
    let last = printed
        .lines()
        .rfind(|line| !line.trim().is_empty())
        .unwrap_or_default();
    let words = last.split(|c: char| c.is_whitespace() || "=:".contains(c));
    match words
        .filter_map(|word| {
            word.trim_end_matches(char::is_alphabetic)
                .parse::<f64>()
                .ok()
        })
        .collect::<Vec<_>>()[..]
    {
        [number] if number.is_finite() => Ok(number),
        [] | [_] => Err(failed(Error::check(format!(
            "`{command}` printed no number, but \"{last:.80}\""
        )))),
        _ => Err(failed(Error::check(format!(
            "`{command}` printed more than one number: \"{last:.80}\""
        )))),
    }
}

fn read_csv(run: &Run, path: &str) -> Result<Array> {
    if !run.setup.arguments.iter().any(|argument| {
        argument
            .split_once('=')
            .is_some_and(|(_, value)| value == path)
    }) {
        return Err(Error::input(format!(
            "a script may read only files that the command line names, and {path} is not one"
        ))
        .hint(format!("Pass it as an argument, such as file={path}")));
    }
    let sheet = Sheet::read(Path::new(path), Role::Data, &[])?;
    let cell = |text: &str| match sheet::number(text) {
        _ if text.is_empty() => Dynamic::UNIT,
        Some(number) if text.contains(',') => number.into(),
        _ => infer(text),
    };
    let columns = || {
        sheet
            .columns
            .iter()
            .enumerate()
            .filter(|(_, name)| !name.is_empty())
    };
    Ok(sheet
        .rows
        .iter()
        .map(|row| {
            columns()
                .map(|(at, name)| (name.into(), cell(row.cell(at))))
                .collect::<Map>()
                .into()
        })
        .collect())
}
