//! Runs the examples in the docs and in `--help`.
//!
//! In a `console` block, each `$` line must print the lines below it, where `…` stands for any
//! lines. A block whose first line is a comment naming a file is written to that file, and any
//! other `rhai` block is run. Each page has a fresh MLC220 on `cam`, which is the default port.

use crate::support::{Bench, ROOT, Ran, Running};

fn shell(bench: &Bench, line: &str) -> Ran {
    // The examples are as a user would type them; only the simulator's clock is faster.
    let line = with_fast_clock(line);
    Running(
        bench
            .program("sh")
            .env("LENSCTL_PORT", "cam")
            .args(["-c", &format!("exec 2>&1; {line}")])
            .spawn()
            .unwrap(),
    )
    .finish()
}

fn with_fast_clock(line: &str) -> String {
    let faster = |word: &str| match (word.contains("sim:"), word.contains('?')) {
        (true, true) => word.replacen('?', "?speed=max&", 1),
        (true, false) => format!("'{word}?speed=max'"),
        (false, _) => word.to_owned(),
    };
    line.split(' ').map(faster).collect::<Vec<_>>().join(" ")
}

/// Spacing is free, and `…` is any run of lines, or within a line any one word.
fn fits(expected: &[&str], actual: &[&str]) -> bool {
    let same = |expected: &str, actual: &str| {
        let (expected, actual): (Vec<_>, Vec<_>) = (
            expected.split_whitespace().collect(),
            actual.split_whitespace().collect(),
        );
        expected.len() == actual.len()
            && expected
                .iter()
                .zip(actual)
                .all(|(expected, actual)| *expected == "…" || *expected == actual)
    };
    match expected {
        [] => actual.is_empty(),
        ["…", rest @ ..] => (0..=actual.len()).any(|skipped| fits(rest, &actual[skipped..])),
        [first, rest @ ..] => {
            actual.first().is_some_and(|line| same(first, line)) && fits(rest, &actual[1..])
        }
    }
}

fn run_page(path: &std::path::Path) -> usize {
    let (bench, page) = (Bench::new(), std::fs::read_to_string(path).unwrap());
    let (_sim, mut examples) = (bench.sim("mlc220?speed=20 --link cam"), 0);
    for (language, body) in page
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.split_once('\n'))
    {
        let named = body
            .lines()
            .next()
            .and_then(|line| line.strip_prefix("# ").or(line.strip_prefix("// ")))
            .filter(|name| !name.contains(' '));
        match (language, named) {
            ("console", _) => {
                for example in format!("\n{body}").split("\n$ ").skip(1) {
                    let (lines, ran): (Vec<&str>, _) = (
                        example.lines().skip(1).collect(),
                        shell(&bench, example.lines().next().unwrap()),
                    );
                    assert!(
                        fits(&lines, &ran.out.lines().collect::<Vec<_>>()),
                        "{}: {example}\nprinted:\n{}",
                        path.display(),
                        ran.out
                    );
                    examples += 1;
                }
            }
            (_, Some(name)) => drop(bench.write(name.trim_start_matches("~/"), body)),
            ("rhai", None) => drop(
                bench
                    .write("example.rhai", body)
                    .ok("-p sim:mlc220?speed=max run example.rhai"),
            ),
            _ => {}
        }
    }
    for link in page
        .split("](")
        .skip(1)
        .filter_map(|rest| rest.split([')', '#']).next())
        .filter(|link| !link.contains("://"))
    {
        assert!(
            path.parent().unwrap().join(link).exists(),
            "{}: no {link}",
            path.display()
        );
    }
    examples
}

#[test]
fn the_examples_in_the_docs_print_what_they_show() {
    let pages = std::fs::read_dir(format!("{ROOT}/docs"))
        .unwrap()
        .map(|file| file.unwrap().path())
        .filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    let runs: Vec<_> = pages
        .chain([format!("{ROOT}/README.md").into()])
        .map(|path| std::thread::spawn(move || run_page(&path)))
        .collect();
    let results: Vec<_> = runs.into_iter().map(|run| run.join()).collect();
    let examples: usize = results.into_iter().map(Result::unwrap).sum();
    assert!(examples > 30, "only {examples} examples were found");
}

#[test]
fn the_examples_in_the_help_work() {
    // These need a person, a real adapter, or a file of the user's own.
    let elsewhere = [
        "/dev/tty",
        "/dev/video",
        "lensctl sim ",
        "capture.log",
        "line.sqlite",
        " jog",
        "lensctl lens ",
    ];
    let top = Bench::new().ok("--help");
    let (listing, _) = top.split_once("Common options").unwrap();
    let commands: Vec<&str> = listing
        .lines()
        .filter(|line| line.starts_with("  "))
        .collect();
    assert!(commands.len() > 25);
    for command in commands {
        let bench = Bench::new();
        let (_sim, help) = (
            bench.sim("mlc220?speed=20 --link cam"),
            bench.ok(&format!(
                "{} --help",
                command.split_whitespace().next().unwrap()
            )),
        );
        for example in help
            .split("Examples:\n")
            .nth(1)
            .unwrap()
            .lines()
            .filter(|example| !elsewhere.iter().any(|word| example.contains(word)))
        {
            let ran = shell(&bench, example);
            assert_eq!(ran.code, Some(0), "{example}: {}", ran.out);
        }
    }
}
