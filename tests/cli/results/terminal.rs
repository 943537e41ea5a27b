//! What a person sees of the main job on a terminal of 80 columns.

use crate::support::{Bench, FAST};

fn shown(options: &str, arguments: &str) -> String {
    let bench = Bench::new();
    let mut command = bench.program("sh");
    let line = format!(
        "stty cols 80 rows 50; exec \"$0\" -p '{FAST}&{options}' --video sim run zoom-calibration {arguments} 2>/dev/null"
    );
    command
        .args(["-c", &line, env!("CARGO_BIN_EXE_lensctl")])
        .env("NO_COLOR", "1");
    let ran = bench.on_terminal(command, "");
    format!("{}{}", ran.out, ran.err).replace('\r', "")
}

#[test]
fn a_calibration_fits_one_screen_and_ends_in_plain_words() {
    let text = shown("slack=80", "turn=hand");
    assert!(text.lines().count() <= 50, "{text}");
    assert!(
        text.lines().all(|line| line.chars().count() <= 80),
        "{text}"
    );
    assert_eq!(text.matches('└').count(), 1, "{text}");
    for words in [
        "ratio error",
        "% ± ",
        "slack",
        "boresight",
        "° at the wide end",
        "more columns: add --output",
    ] {
        assert!(text.contains(words), "{words}: {text}");
    }
    assert!(
        !text.contains("not tested") && !text.contains("k3"),
        "{text}"
    );
    assert!(shown("", "").contains("field of view, aim shift (needs turn=hand)"));
}

#[test]
fn a_pipe_gets_every_column_and_no_summary() {
    let text = Bench::new().ok(&format!(
        "-p {FAST} --video sim --format table run zoom-calibration"
    ));
    assert!(
        text.contains("boresight") && text.contains("backlash") && !text.contains("not tested"),
        "{text}"
    );
}
