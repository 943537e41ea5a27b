//! Every cause of an outcome, through every front end.

use serde_json::json;

use crate::support::{Bench, FAST, ROOT};

const PART_OF_A_SWEEP: &str = r#"
    let sweep = cam.sweep(#{});
    for target in sweep.plan(21).extract(0, 3) {
        sweep.arrive(target, cam.zoom(wire(target)).raw, "up", 0);
        sweep.add(cam.picture());
    }
    sweep.finish();"#;
const FIRST_STOPS: &str = r#"
    let sweep = cam.sweep(#{});
    for target in sweep.plan(21) {
        sweep.arrive(target, cam.zoom(wire(target)).raw, "up", 0);
        sweep.add(cam.picture());
        if sweep.is_refused { break; }
    }
    sweep.finish();"#;

/// The row of the table in `docs/scripting.md`, the simulator's options, and the script.
const CASES: [(&str, &str, &str); 21] = [
    ("Every check passed", "", "check(\"a\", true);"),
    (
        "Every check passed",
        "",
        "check(\"a\", 5, 1, ()); check(\"b\", 5, (), 5);",
    ),
    ("The script made no checks", "", "cam.zoom();"),
    ("A check failed", "", "check(\"a\", 7, (), 5);"),
    (
        "A check failed",
        "&scene=blank",
        "check(\"a\", false); compare(cam.picture(), cam.picture());",
    ),
    ("`throw`", "", "throw \"bad lens\";"),
    ("`throw`", "", "exit(1);"),
    ("The camera refused", "", "cam.raw(\"81 01 7E 7E 7E FF\");"),
    ("The video", "&scene=blank", FIRST_STOPS),
    ("The video", "&scene=frozen", FIRST_STOPS),
    (
        "The video",
        "&scene=blank",
        "try { compare(cam.picture(), cam.picture()); } catch (error) { throw error; }",
    ),
    (
        "The video",
        "&scene=blank",
        "try { compare(cam.picture(), cam.picture()); } catch { throw \"no picture\"; }",
    ),
    ("The video", "", "ask(\"Ready?\");"),
    ("The scene", "&scene=star", FIRST_STOPS),
    ("The scene", "", "no_verdict(\"too dark\");"),
    ("Only a part", "", PART_OF_A_SWEEP),
    ("The script has a mistake", "", "check(\"gain\", 5, 10, 0);"),
    ("The script has a mistake", "", "chekc(\"a\", true);"),
    (
        "The script has a mistake",
        "",
        "try { check(\"a\", 5, (), ()); } catch (error) { throw error; }",
    ),
    ("A value or an option is wrong", "", "cam.zoom(\"900x\");"),
    (
        "The camera did not answer",
        "",
        "throw #{ kind: \"timeout\", message: \"no reply\" };",
    ),
];

/// The cells after the first in the documented row that starts with these words.
fn documented(start: &str) -> Vec<String> {
    let page = std::fs::read_to_string(format!("{ROOT}/docs/scripting.md")).unwrap();
    let line = page
        .lines()
        .find(|line| line.starts_with(&format!("| {start}")))
        .unwrap_or_else(|| panic!("no row for {start}"));
    line.split('|')
        .skip(2)
        .map(|cell| cell.trim().replace('`', ""))
        .collect()
}

#[test]
fn every_front_end_gives_the_documented_verdict() {
    for (row, options, script) in CASES {
        let [exit, banner, batch, ledger, ..] = &documented(row)[..] else {
            panic!("{row}")
        };
        let exit: i32 = exit.parse().unwrap();
        let bench = Bench::new();
        bench.write("test.rhai", script);
        let camera = format!("-p '{FAST}{options}'");

        let ran = bench
            .run(&format!(
                "{camera} --video sim run test.rhai --report page.html"
            ))
            .exits(exit);
        assert_eq!(ran.err.contains("PASS:"), banner == "PASS", "{script}");
        assert!(
            bench
                .read("page.html")
                .contains(&format!("<b>{banner}</b>")),
            "{script}"
        );

        let both = bench
            .run(&format!(
                "{camera} {camera} --video sim --json run test.rhai"
            ))
            .exits(exit);
        assert_eq!(both.column("result"), json!([batch, batch]), "{script}");
        assert_eq!(both.column("exit"), json!([exit, exit]), "{script}");

        bench.run(&format!(
            "{camera} --video sim provision --ledger ledger --id 7 --test test.rhai"
        ));
        let record = bench.run("--json ledger --ledger ledger list").json();
        let recorded: Vec<&str> = ["result", "fault", "cause"]
            .iter()
            .filter_map(|key| record[key].as_str())
            .collect();
        assert_eq!(&recorded.join(", "), ledger, "{script}");
    }
}

#[test]
fn a_batch_needs_its_cameras_even_if_the_script_does_not() {
    let ran = Bench::new()
        .run("-p nowhere -p elsewhere --json run -e 'check(\"a\", true)'")
        .exits(3);
    assert_eq!(ran.column("result"), json!(["error", "error"]));
}

#[test]
fn blank_video_is_the_units_fault_only_after_another_unit_passes_in_that_bay() {
    let bench = Bench::new();
    bench.write("test.rhai", "let wide = cam.picture(); cam.zoom(\"2x\"); check(\"grows\", compare(wide, cam.picture()).scale, 1.9, 2.1);");
    let _units =
        [("A", "scene=blank"), ("B", ""), ("C", "scene=blank")].map(|(serial, options)| {
            bench.sim(&format!("'mlc220?speed=10&{options}' --link {serial}"))
        });
    let attempt = |serial: &str| {
        let _ = std::fs::remove_file(bench.path("bay"));
        std::os::unix::fs::symlink(bench.path(serial), bench.path("bay")).unwrap();
        bench.run(&format!("-p bay --video sim provision --ledger ledger --ids 1..9 --serial {serial} --test test.rhai"));
        let record = bench
            .run("--json ledger --ledger ledger list")
            .rows()
            .pop()
            .unwrap();
        format!("{} {}", record["result"], record["fault"]).replace('"', "")
    };
    assert_eq!(attempt("A"), "error station");
    assert_eq!(attempt("A"), "error station");
    assert_eq!(attempt("B"), "pass null");
    assert_eq!(attempt("C"), "error station");
    assert_eq!(attempt("A"), "fail unit");
}

#[test]
fn a_finished_measurement_does_not_stand_in_for_an_unfinished_one() {
    let bench = Bench::new();
    let inspection = r#"let inspection = cam.inspection(#{}); cam.focus("manual"); inspection.step_through_focus("1x"); inspection.finish();"#;
    for (before, verdict) in [
        ("cam.sweep(#{});", "NO VERDICT"),
        ("cam.inspection(#{});", "PASS"),
    ] {
        bench
            .write("s.rhai", format!("{before} {inspection}"))
            .run(&format!("-p '{FAST}&scene=chart' --video sim run s.rhai"))
            .exits(0)
            .saying(verdict);
    }
}
