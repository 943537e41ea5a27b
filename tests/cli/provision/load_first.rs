//! `--load-first`, wrong bays, and what scanners send.

use std::time::Duration;

use serde_json::json;

use super::*;
use crate::support::{read_up_to, until};

/// Scans until the bay has found its unit and has given a verdict.
fn scan_until_recorded(bench: &Bench, station: &mut Running, lines: &str, records: usize) {
    until("a verdict", || {
        station.scan(lines);
        std::thread::sleep(Duration::from_millis(300));
        (listed(bench, "--result pass").rows().len() == records).then_some(())
    });
}

#[test]
fn load_first_rejects_a_scan_for_an_empty_or_finished_bay() {
    let bench = Bench::new();
    bench.ledger("init").exits(0);
    let (_a1, a2) = (
        bench.unit("mlc220", "A1"),
        bench.unit("mlc220?bay=empty&swap=manual", "A2"),
    );
    let mut station = bench.station("-p A1 -p A2 --ids 1..9 --load-first");
    station.scan("A2\nEARLY");
    assert!(station.says("EARLY is not taken for A2: no unit answers"));
    scan_until_recorded(&bench, &mut station, "A1\nSN-1", 1);
    a2.swap();
    station.scan("A1\nSN-2");
    assert!(station.says("SN-2 is not taken for A1: it still holds SN-1"));
    scan_until_recorded(&bench, &mut station, "A2\nSN-2", 2);
    assert_eq!(
        (
            bench.attempts().column("serial"),
            bench.attempts().column("port")
        ),
        (json!(["SN-1", "SN-2"]), json!(["A1", "A2"]))
    );
    bench
        .provision_new("", "--ids 1..9 --load-first")
        .exits(2)
        .saying("--loop");
}

#[test]
fn a_second_run_on_a_loops_bay_is_refused() {
    let bench = Bench::new();
    let unit = bench.unit("mlc220", "cam");
    let mut station = bench.station("-p cam --ids 1..9");
    assert!(station.says("PASS"));
    for line in [
        "-p cam --loop".to_owned(),
        format!("-p {} --loop", unit.port),
        "-p ./cam".to_owned(),
    ] {
        bench
            .provision(&format!("{line} --ids 1..9"))
            .exits(3)
            .saying("another `provision --loop`");
    }
    drop(station);
    bench
        .provision("-p cam --ids 1..9 --loop --count 1")
        .exits(0);
}

#[test]
fn a_scanner_on_a_pipe_may_end_codes_with_cr_or_frame_them() {
    for (input, ending) in [
        ("SN-1\r", "--loop"),
        ("\u{2}SN-1\u{3}", "--loop"),
        ("\u{2}SN-1\u{3}\r\n", ""),
        ("SN-1\rSN-2\r", ""),
    ] {
        let line = format!("--json -p {FAST} provision --ids 1..9 --scan {ending}");
        assert_eq!(
            Bench::new()
                .run_with_input(&line, input)
                .exits(0)
                .column("serial"),
            json!(["SN-1"]),
            "{input:?}"
        );
    }
}

#[test]
fn the_line_feed_of_a_scan_answers_no_question() {
    for mode in ["--loop --count 1", "--loop --count 1 --json", ""] {
        let bench = Bench::new();
        bench.write("t.rhai", r#"check("seen", ask("Clean?") == "ok");"#);
        let command = bench.command(&format!(
            "-p {FAST} provision --ledger ledger --ids 1..9 --scan --test t.rhai {mode}"
        ));
        let (station, mut terminal, _) = bench.start_on_terminal(command, "next ID");
        std::thread::sleep(Duration::from_millis(300));
        terminal.write_all(b"SN-1\r\n").unwrap();
        read_up_to(&mut terminal, "lean?");
        terminal.write_all(b"SN-1\r\n").unwrap();
        std::thread::sleep(Duration::from_millis(400));
        terminal.write_all(b"ok\r").unwrap();
        std::thread::spawn(move || std::io::copy(&mut terminal, &mut std::io::sink()));
        station.finish().exits(0);
    }
}
