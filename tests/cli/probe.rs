//! `probe`, its dumps and its drafts.

use std::path::Path;

use serde_json::{Value, json};

use crate::support::{Bench, FAST, ROOT, Ran};

/// Each row's name and result.
fn results(rows: &[Value]) -> Vec<(Value, Value)> {
    rows.iter()
        .map(|row| (row["name"].clone(), row["result"].clone()))
        .collect()
}

fn result_of(ran: &Ran, name: &str) -> Value {
    ran.rows()
        .into_iter()
        .find(|row| row["name"] == name)
        .unwrap()["result"]
        .clone()
}

#[test]
fn a_plain_probe_only_asks_and_exits_1_on_a_difference() {
    let bench = Bench::new();
    let ran = bench
        .run(&format!("-p {FAST} --json --trace probe --scan"))
        .exits(0);
    assert!(ran.commands().is_empty() && ran.rows().len() > 60);
    let ran = bench
        .run("-p sim:fcb-ex20d?speed=max -m mlc220 --json probe")
        .exits(1)
        .saying("says that it is a fcb-ex20d");
    assert_eq!(
        [result_of(&ran, "zoom"), result_of(&ran, "video-mode")],
        ["ok", "unexpected"]
    );
    ran.saying("the nearest bundled model is fcb-ex20d");
    assert!(
        bench
            .run(&format!("-p '{FAST}&power=off' --trace probe --exercise"))
            .exits(5)
            .saying("standby")
            .commands()
            .is_empty()
    );
    bench
        .run(&format!("-p '{FAST}&faults=no-inquiries' -m mlc220 probe"))
        .exits(4)
        .saying("answered none");
}

#[test]
fn a_camera_that_stops_answering_leaves_the_rows_and_the_dump_so_far() {
    let bench = Bench::new();
    let ran = bench
        .run(&format!(
            "-p '{FAST}&faults=restart:0.03&boot=60s' -m mlc220 --json probe --output d.json"
        ))
        .exits(4);
    assert!(ran.rows().iter().all(|row| row["result"] == "ok") && !ran.rows().is_empty());
    ran.saying("stopped answering");
    assert!(bench.read("d.json").contains("\"complete\": false"));
}

#[test]
fn a_dump_of_each_simulator_gives_the_same_readings_when_it_is_played() {
    let bench = Bench::new();
    for model in bench
        .ok("models")
        .lines()
        .filter_map(|line| line.split('\t').next())
        .filter(|model| *model != "pelco-p")
    {
        let sim = format!("sim:{model}?speed=max");
        bench.ok(&format!("-p {sim} probe --output d.json"));
        let [real, played] = [sim.as_str(), "sim:d.json?speed=max"]
            .map(|port| bench.ok(&format!("-p {port} inquire --all --json")));
        assert_eq!(real, played, "{model}");
    }
}

#[test]
fn a_played_dump_has_the_recorded_refusals_silences_delays_and_moves() {
    let bench = Bench::new();
    bench.write(
        "secret-name.toml",
        "extends = \"fcb-ex20d\"\nremove = [\"mirror\"]\n",
    );
    let port =
        "sim:secret-name.toml?speed=max&ignores=iris&latency=90ms&address=3&baud=38400&zoom=2x";
    let real = bench
        .run(&format!(
            "-p {port} -a 3 -b 38400 -m fcb-ex20d --json probe --exercise --output d.json"
        ))
        .exits(1);
    let played = bench
        .run("-p sim:d.json?speed=max --json probe --exercise")
        .exits(1);
    assert_eq!(results(&real.rows()), results(&played.rows()));
    bench.run("-p sim:d.json?speed=max inquire mirror").exits(5);
    bench.run("-p sim:d.json?speed=max inquire iris").exits(4);
    let trace = bench
        .run("-p sim:d.json?speed=max -m fcb-ex20d --trace zoom")
        .exits(0)
        .err;
    let answered_at: f64 = trace
        .lines()
        .nth(1)
        .unwrap()
        .split_whitespace()
        .next()
        .unwrap()
        .parse()
        .unwrap();
    // Five bytes there and seven back take 12.5 ms at 9600 baud.
    assert!((answered_at - 0.1025).abs() < 0.002, "{trace}");

    bench.ok("-p sim:secret-name.toml?speed=max probe --output d.json");
    assert!(
        !bench.read("d.json").contains("secret")
            && bench.read("d.json").contains("\"model\": \"fcb-ex20d\"")
    );
}

#[test]
fn a_served_simulator_is_never_taken_for_hardware() {
    let bench = Bench::new();
    for place in ["--link cam", "--listen tcp://:0", "--listen udp-raw://:0"] {
        let sim = bench.sim(&format!("fcb-ev7500?speed=20 {place}"));
        bench.ok(&format!(
            "-p {} -m fcb-ev7500 probe --output d.json",
            sim.port
        ));
        let dump = bench.read("d.json");
        assert!(
            dump.contains("\"origin\": \"simulator\"") && !dump.contains(&sim.port),
            "{place}"
        );
    }
}

#[test]
fn a_damaged_or_oversized_dump_is_refused_and_no_other_file_is_replaced() {
    let bench = Bench::new();
    bench.ok(&format!("-p {FAST} probe --output d.json"));
    let sound = bench.read("d.json");
    for (text, words) in [
        (sound[..sound.len() / 2].to_owned(), "not a whole dump"),
        (sound.replace("81 09", "81 0Z"), "not a frame in hex"),
        (sound.replace("\"ms\":", "\"ms\":-"), "below 0"),
        (
            sound.replace("\"mlc220\"", "\"../own.toml\""),
            "not a bundled one",
        ),
        (sound.replace("\"format\": 1", "\"format\": 2"), "Upgrade"),
        (
            sound.clone() + " ".repeat(4 << 20).as_str(),
            "larger than the limit",
        ),
    ] {
        bench
            .write("bad.json", text)
            .run("-p sim:bad.json zoom")
            .exits(2)
            .saying(words);
    }
    bench.write("own.toml", "format = 1");
    for (target, words) in [
        ("--output own.toml", "would write over"),
        ("--draft own.toml", "would be lost"),
        ("--draft d.json", "would be lost"),
    ] {
        assert!(
            bench
                .run(&format!("-p {FAST} --trace probe {target}"))
                .exits(2)
                .saying(words)
                .sent()
                .is_empty()
        );
    }
}

#[test]
fn a_draft_for_a_small_unknown_camera_works_at_once() {
    let bench = Bench::new();
    let lacks = "remove = [\"backlight\", \"exposure-mode\"]";
    bench.write(
        "acme.toml",
        format!("extends = \"visca\"\nidentities = [{{ vendor = 0x0ACE, model = 3 }}]\n{lacks}\n"),
    );
    let camera = bench.sim("acme.toml?speed=20&zoom-ends=9216 --link cam");
    bench
        .run("-p cam probe --draft new.toml")
        .exits(0)
        .saying("Wrote new.toml; use it with --model new.toml. It has plain steps");
    bench.ok("-p cam -m new.toml probe");
    bench.ok("-p cam -m new.toml zoom 100%");
    assert_eq!(
        bench.run("-p cam -m new.toml zoom --json").json()["zoom"]["raw"],
        0x2400
    );
    bench.run("-p cam -m new.toml inquire backlight").exits(2);
    drop(camera);
}

#[test]
fn the_source_of_a_bundled_model_is_a_model_file() {
    let bench = Bench::new();
    bench.write("copy.toml", bench.ok("models fcb-ex20d --source"));
    assert_eq!(bench.ok("models copy.toml"), bench.ok("models fcb-ex20d"));
    assert!(
        bench
            .ok("models block-family --source")
            .contains("[control.spot-ae]")
    );
}

/// To make a regression test of a camera, put its dump into `tests/dumps/`.
#[test]
fn each_dump_among_the_tests_fits_its_model_at_least_as_well_as_it_did() {
    let bench = Bench::new();
    let files = std::fs::read_dir(Path::new(ROOT).join("tests/dumps"))
        .unwrap()
        .map(|file| file.unwrap().path());
    let dumps: Vec<_> = files
        .filter(|path| path.extension().is_some_and(|ending| ending == "json"))
        .collect();
    assert!(!dumps.is_empty());
    for path in dumps {
        let dump: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
        let model = dump["model"].as_str().unwrap();
        let played = bench
            .run(&format!(
                "-p 'sim:{}?speed=max' -m {model} --json probe",
                path.display()
            ))
            .rows();
        for row in dump["results"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|row| row["result"] == "ok")
        {
            let now = played.iter().find(|now| now["name"] == row["name"]);
            assert_eq!(
                now.map(|now| [&now["result"], &now["value"]]),
                Some([&row["result"], &row["value"]]),
                "{}",
                path.display()
            );
        }
        // A simulator that is served from another computer looks like hardware, but has the simulator's very values.
        let simulated = bench
            .run(&format!("-p sim:{model}?speed=max -m {model} --json probe"))
            .column("value");
        let values: Value = played.iter().map(|row| row["value"].clone()).collect();
        assert!(
            dump["origin"] != json!("hardware") || values != simulated,
            "{} is of the simulator",
            path.display()
        );
    }
}
