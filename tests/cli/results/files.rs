//! No command loses a file that is in its way.

use std::fs::File;
use std::os::unix::fs::OpenOptionsExt;

use rustix::process::Signal;

use crate::support::{Bench, FAST, until};

const TABLE: &str = "position,measured_ratio,width,height,fx,fy,cx,cy,k1,k2,k3\n0,1,640,360,500,500,320,180,0,0,0\n16384,20,640,360,10000,10000,320,180,0,0,0\n";
const ROWS: &str = "run -e 'record(#{a: 1})' --output";

#[test]
fn a_file_that_is_no_earlier_output_is_refused_or_kept() {
    let big_model = format!(
        "extends = \"mlc220\"\nabout = \"{}\"\n",
        "x".repeat(100_000)
    );
    for (name, content, line, code) in [
        (
            "main.c",
            "#include <stdio.h>\n",
            "lens export a.csv --as c --output",
            2,
        ),
        (
            "own.h",
            "#include <stdio.h>\n",
            "lens export a.csv --as c --output",
            0,
        ),
        (
            "undistort.py",
            "camera_matrix = 1\n",
            "lens export a.csv --as opencv --at 2x --output",
            2,
        ),
        ("golden.csv", TABLE, "lens compare a.csv b.csv --output", 2),
        (
            "golden.csv",
            TABLE,
            "ledger --ledger ledger list --since 2999-01-01 --output",
            2,
        ),
        (
            "hand.csv",
            "position,ratio\n0,1\n16384,20\n",
            "--lens-table hand.csv run end-of-line --output",
            0,
        ),
        ("m.csv", "Unit ID,Serial Number\n1,A\n", ROWS, 0),
        ("m.csv", "id (hex),baud\n1,9600\n", ROWS, 0),
        ("notes.json", "{\"mine\": 1}", ROWS, 0),
        ("index.html", "<html>mine</html>", "run -e 1 --report", 0),
        ("x.toml", &big_model, "settings dump", 0),
        ("x.toml", "format = 1\nids = 1..9\n", "settings dump", 0),
    ] {
        let bench = Bench::new();
        bench
            .write("a.csv", TABLE)
            .write("b.csv", TABLE)
            .write(name, content);
        bench
            .run(&format!("-p {FAST} provision --ledger ledger --id 1"))
            .exits(0);
        let ran = bench
            .run(&format!("-p {FAST} {line} {name}"))
            .exits(code)
            .saying(name);
        if bench.read(name) != content {
            let kept = name.replace('.', ".old.");
            assert_eq!(bench.read(&kept), content, "{line}");
            ran.saying(&kept);
        }
    }
}

#[test]
fn an_earlier_output_is_replaced_without_a_word() {
    for (line, name) in [
        ("lens export a.csv --as c --output", "lens.h"),
        (
            "lens export a.csv --as opencv --at {}x --output",
            "camera.yaml",
        ),
        (
            "run -e 'record(#{id: {}}); record(#{id: 2, result: \"ok\"})' --output",
            "rows.csv",
        ),
        ("run -e 'record(#{a: {}})' --output", "rows.json"),
        ("run -e 'record(#{a: {}})' --output", "rows.jsonl"),
        ("run -e 'record(#{a: {}})' --report", "page.html"),
        ("settings dump", "unit.toml"),
        ("probe --output", "dump.json"),
        ("--video sim snapshot", "picture.png"),
        ("--video sim snapshot", "picture.jpg"),
        ("--video sim snapshot", "picture.pgm"),
    ] {
        let bench = Bench::new();
        for round in ["2", "3"] {
            bench.write("a.csv", TABLE.replace(",20,", &format!(",2{round},")));
            let ran = bench
                .run(&format!(
                    "-p '{FAST}&seed={round}' {} {name}",
                    line.replace("{}", round)
                ))
                .exits(0);
            assert!(!ran.err.contains(".old."), "{line}: {}", ran.err);
        }
        assert!(!bench.path(&name.replace('.', ".old.")).exists(), "{line}");
    }
}

#[test]
fn a_kept_file_is_not_written_over_by_the_next() {
    let bench = Bench::new();
    for column in ["a", "b", "c"] {
        bench
            .run(&format!(
                "run -e 'record(#{{{column}: 1}})' --output rows.csv"
            ))
            .exits(0);
    }
    assert_eq!(
        ["rows.old.csv", "rows.old2.csv", "rows.csv"].map(|name| bench.read(name)),
        ["a\n1\n", "b\n1\n", "c\n1\n"]
    );
}

#[test]
fn an_unfinished_probe_keeps_a_complete_dump() {
    let bench = Bench::new();
    bench
        .run(&format!("-p {FAST} probe --output camera.json"))
        .exits(0);
    let complete = bench.read("camera.json");
    bench
        .run(
            "-p 'sim:mlc220?speed=max&baud=38400' -m mlc220 --baud 9600 probe --output camera.json",
        )
        .exits(4);
    assert_eq!(bench.read("camera.json"), complete);
}

#[test]
fn a_full_disk_leaves_only_whole_rows() {
    for name in ["rows.csv", "rows.json", "rows.jsonl"] {
        let bench = Bench::new();
        let line = format!(
            "trap '' XFSZ; ulimit -f 1; exec \"$0\" run -e 'for n in 0..999 {{ record(#{{n: n, end: \"whole row\"}}) }}' --output {name} >/dev/null"
        );
        let mut shell = bench.program("sh");
        let status = shell
            .args(["-c", &line, env!("CARGO_BIN_EXE_lensctl")])
            .output()
            .unwrap()
            .status;
        assert_eq!(status.code(), Some(2));
        let text = bench.read(name);
        assert!(text.lines().count() > 10);
        match name {
            "rows.csv" => assert!(text.ends_with(",whole row\n"), "{text}"),
            "rows.json" => assert!(
                serde_json::from_str::<serde_json::Value>(&text).is_ok(),
                "{text}"
            ),
            _ => assert!(text.ends_with("\"whole row\"}\n"), "{text}"),
        }
    }
}

#[test]
fn ctrl_c_during_lens_solve_keeps_the_old_table() {
    let bench = Bench::new();
    bench
        .run(&format!(
            "-p {FAST} --video sim run zoom-calibration --pictures unit"
        ))
        .exits(0);
    bench.write("lens.csv", TABLE);
    // The last picture comes through a pipe, so the signal arrives after every other look for one.
    let list = bench.read("unit/pictures.csv");
    let path = bench
        .path("unit")
        .join(list.lines().last().unwrap().split(',').next().unwrap());
    let picture = std::fs::read(&path).unwrap();
    std::fs::remove_file(&path).unwrap();
    assert!(
        bench
            .program("mkfifo")
            .arg(&path)
            .status()
            .unwrap()
            .success()
    );
    let solving = bench.start("lens solve unit --output lens.csv");
    let opened = until("a reader", || {
        File::options()
            .write(true)
            .custom_flags(libc::O_NONBLOCK)
            .open(&path)
            .ok()
    });
    solving.signal(Signal::INT);
    std::fs::write(&path, picture).unwrap();
    drop(opened);
    solving.finish().exits(130);
    assert_eq!(bench.read("lens.csv"), TABLE);
}

#[test]
fn a_signal_during_the_last_call_keeps_the_old_file() {
    let bench = Bench::new();
    bench.write("rows.csv", "a\n0\n");
    bench.run(&format!("-p {FAST} run -e 'record(#{{a: 1}}); measure(0)' --measure 'kill -INT $PPID; echo 1' --output rows.csv")).exits(130);
    assert_eq!(bench.read("rows.csv"), "a\n0\n");
}

#[test]
fn a_finished_table_under_a_partial_name_is_kept() {
    let bench = Bench::new();
    bench.write("a.csv", TABLE).write("a.partial.csv", TABLE);
    bench
        .run(&format!("-p {FAST} run zoom-calibration --output a.csv"))
        .exits(0)
        .saying("a.partial2.csv");
    assert_eq!(
        [bench.read("a.csv"), bench.read("a.partial.csv")],
        [TABLE; 2]
    );
}

#[test]
fn an_exported_model_never_replaces_a_file_that_it_extends() {
    let bench = Bench::new();
    let (parent, child) = ("extends = \"mlc220\"\n", "extends = \"parent.toml\"\n");
    bench
        .write("a.csv", TABLE)
        .write("parent.toml", parent)
        .write("child.toml", child);
    for (name, content) in [("parent.toml", parent), ("child.toml", child)] {
        bench
            .run(&format!(
                "-m child.toml lens export a.csv --as model --output {name}"
            ))
            .exits(2)
            .saying("which the new model file extends");
        assert_eq!(bench.read(name), content);
    }
}

#[test]
fn a_calibration_says_that_its_table_will_lack_the_focus() {
    let bench = Bench::new();
    bench.write("a.csv", "zoom,focus\n0,5000\n16384,6000\n");
    bench
        .run(&format!(
            "-p {FAST} --lens-table a.csv run zoom-calibration --output b.csv"
        ))
        .saying("will not have the lens table's focus columns");
}

#[test]
fn a_numbered_partial_name_never_replaces_the_lens_table() {
    let bench = Bench::new();
    let table = "position,ratio\n0,1\n16384,20\n";
    bench
        .write("a.csv", TABLE)
        .write("a.partial.csv", TABLE)
        .write("a.partial2.csv", table);
    bench
        .run(&format!(
            "-p {FAST} --lens-table a.partial2.csv run zoom-calibration --output a.csv"
        ))
        .exits(2)
        .saying("would write over a.partial2.csv");
    assert_eq!(bench.read("a.partial2.csv"), table);
}
