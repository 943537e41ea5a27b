//! The script engine, and the bundled scripts other than the calibration.

use serde_json::json;

use crate::support::{Bench, Ran, utf16};

const SIM: &str = "-p sim:mlc220?speed=max";

pub fn eval(options: &str, code: &str) -> Ran {
    Bench::new().run(&format!("{options} run -e {}", shell_words::quote(code)))
}

#[test]
fn records_keep_their_order_and_print_gives_way_to_json() {
    let code = "print(\"hello\"); let row = #{ zebra: 1, apple: 2.5 }; row.mango = \"=1+1\"; record(row); record(#{ zebra: 2 })";
    assert_eq!(
        eval("", code).out,
        "hello\nzebra\tapple\tmango\n1\t2.5\t=1+1\n2\t\t\n"
    );
    assert_eq!(
        eval("--json", code).saying("hello").out,
        "{\"zebra\":1,\"apple\":2.5,\"mango\":\"=1+1\"}\n{\"zebra\":2}\n"
    );
    assert_eq!(
        eval("--format csv", code).out,
        "zebra,apple,mango\n1,2.5,'=1+1\n2,,\n"
    );
}

#[test]
fn the_output_file_takes_new_columns_and_stays_whole() {
    let bench = Bench::new();
    for file in ["rows.csv", "rows.json"] {
        bench
            .run(&format!("run --output {file} -e 'record(#{{ a: 1 }}); record(#{{ a: 2, b: \"x,y\" }}); throw 1'"))
            .exits(1);
    }
    assert_eq!(bench.read("rows.csv"), "a,b\n1,\n2,\"x,y\"\n");
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&bench.read("rows.json")).unwrap(),
        json!([{"a": 1}, {"a": 2, "b": "x,y"}])
    );
    bench
        .run("-p nothing run --output rows.csv zoom-calibration")
        .exits(3);
    assert!(bench.read("rows.csv").starts_with("a,b"));
}

#[test]
fn the_camera_api_does_what_the_subcommands_do() {
    let code = r#"
        fn inside() { cam.zoom(args.to).text }
        print(inside());
        print(cam.zoom(cam.zoom_table()[9].position).value);
        print(cam.set(#{ "exposure-mode": "manual", iris: 2.8, gain: 12 }).iris.text);
        print(cam.set("motion-window", #{ window: 2, left: 5 }).raw.left + cam.get("motion-window", #{ window: 2 }).value.left);
        print(cam.set_reg(0x72, "720p50").raw + cam.reg("contrast").value);
        print(cam.action("lens-init").status + cam.title("A", #{ line: 1 }).text + cam.mask("on B").text + cam.menu("open").text);
        print(cam.raw([0x81, 0x09, 0x04, 0x00, 0xFF])[0].readings.power.text);
        cam.set("motion-detection", true);
        print(cam.wait_event("motion", "5s").readings.motion.text);
        print(cam.wait_event("day-night", "1s") == ());
        let head = open("sim:cr-n500?speed=max");
        print(`${head.model} ${head.pan_tilt(30, -10.5).tilt.text} ${cam.baud}`);
        print(`${sqrt(16)} ${mean([1, 2.5, 4])} ${median([5, 1, 2, 9])} ${stddev([2, 4, 6])} ${spread([3, -1])}`);
    "#;
    let out = Bench::new()
        .write("api.rhai", utf16(code))
        .ok(&format!("{SIM} run api.rhai to=4x"));
    assert_eq!(
        out,
        "4x\n10.0\nF2.8\n10\n44\ncompletedABon\non\nwindows=0\ntrue\ncr-n500 -10.5deg 9600\n4.0 2.5 3.5 2.0 4.0"
    );
}

#[test]
fn errors_show_their_place_and_exit_with_their_kind() {
    let bench = Bench::new();
    bench.write(
        "s.rhai",
        "let a = 1;\nfn f() {\n    cam.focus(0x2000)\n}\nf();\n",
    );
    bench
        .run(&format!("{SIM} run s.rhai"))
        .exits(5)
        .saying("s.rhai:3:9: the camera refused")
        .saying("3 |     cam.focus(0x2000)\n    |         ^");
    assert_eq!(
        eval(SIM, "try { cam.focus(0x2000) } catch (e) { print(e.kind) }")
            .exits(0)
            .out,
        "refused\n"
    );
    assert!(
        eval(&format!("{SIM} --trace"), "cam.zoom(\"2x\"); let x = ;")
            .exits(2)
            .saying("-e:1:25")
            .sent()
            .is_empty()
    );
    eval(SIM, "print(nothing)").exits(2).saying("nothing");
    eval(SIM, "cam.zom()")
        .exits(1)
        .saying("Did you mean `zoom`");
    eval(SIM, "cam.zoom().rwa").exits(1).saying("rwa");
    eval(SIM, "cam.zoom(\"2x\", #{ sped: 1 })")
        .exits(2)
        .saying("`speed`");
    eval(SIM, "sleep(200)").exits(2).saying("500ms");
    assert_eq!(
        eval("", "check(\"gap\", 17, -16, 16); print(\"on\")")
            .exits(1)
            .saying("17 is outside -16 to 16")
            .out,
        "on\n"
    );
}

#[test]
fn scripts_are_held_to_their_limits() {
    eval("", "fn f(n) { f(n + 1) } f(0)")
        .exits(1)
        .saying("limit of 64");
    for code in [
        "let s = \"x\"; loop { s += s }",
        "let a = []; a.pad(1 << 40, 0)",
        "let s = \"\"; s.pad(1 << 40, 'x')",
        "blob(1 << 40)",
    ] {
        eval("", code).exits(1).saying("256 MiB");
    }
    let bench = Bench::new();
    bench
        .write("lib.rhai", "fn f() {}")
        .write("data.csv", "Name;Size\nA;1,5\n");
    bench
        .run("run -e 'import \"lib\" as lib;'")
        .exits(1)
        .saying("lib");
    bench
        .run("run -e 'read_csv(\"data.csv\")'")
        .exits(2)
        .saying("command line names");
    bench
        .run("run -e 'open(\"sim:mlc220?target=out\")'")
        .exits(2);
    assert_eq!(
        bench.ok("run -e 'print(read_csv(args.file)[0].size * 2)' file=data.csv"),
        "3.0"
    );
}

#[test]
fn arguments_have_defaults_help_and_types() {
    let bench = Bench::new();
    assert!(
        bench
            .ok("run zoom-calibration --describe")
            .contains("tolerance=16")
    );
    for (argument, words) in [
        ("tolerence=4", "`tolerance`"),
        ("repeats=many", "whole number"),
        ("settle=5", "duration"),
        ("repeats=0", "at least 1"),
    ] {
        assert!(
            bench
                .run(&format!("{SIM} --trace run zoom-calibration {argument}"))
                .exits(2)
                .saying(words)
                .sent()
                .is_empty()
        );
    }
}

#[test]
fn a_script_cannot_pass_without_having_tested() {
    assert_eq!(eval(SIM, "print(1); exit(0); print(2)").exits(0).out, "1\n");
    eval(SIM, "exit(3)").exits(1).saying("exit(3)");
    eval(
        SIM,
        "check(\"manual\", cam.get(\"focus-mode\") != \"auto\")",
    )
    .exits(1)
    .saying(".value");
    eval(SIM, "1 < cam.zoom()").exits(1).saying(".value");
    assert_eq!(
        eval(
            SIM,
            "print(cam.zoom() != () && cam.zoom() == cam.zoom() && 1 == 1.0)"
        )
        .exits(0)
        .out,
        "true\n"
    );
    for (options, cause) in [
        ("-p sim:pelco-d".to_owned(), "Pelco"),
        (format!("{SIM} --no-wait"), "--no-wait"),
    ] {
        assert!(
            Bench::new()
                .run(&format!("{options} --trace run burn-in cycles=1"))
                .exits(2)
                .saying(cause)
                .commands()
                .is_empty()
        );
    }
    Bench::new()
        .run(&format!("{SIM} run zoom-speed time=10s"))
        .exits(1)
        .saying("reached its end");
}

#[test]
fn the_repl_keeps_variables_and_functions_and_survives_errors() {
    let lines = "let n = 4;\nfn visit(n) {\n cam.zoom(`${n}x`)\n}\ncam.zom()\nvisit(n).text\n";
    assert_eq!(
        Bench::new()
            .run_with_input(&format!("{SIM} repl"), lines)
            .exits(1)
            .saying("`zoom`")
            .out,
        "4x\n"
    );
}

#[test]
fn every_bundled_script_runs_on_every_kind_of_camera() {
    let bench = Bench::new();
    let scripts = [
        ("zoom-calibration", "", 10),
        ("zoom-speed", "", 8),
        ("focus-tracking", "", 11),
        ("preset-repeatability", "", 10),
        ("exposure-sweep", "control=shutter", 21),
        ("burn-in", "duration=1m", 3),
        ("end-of-line", "", 3),
    ];
    // These need video, and have tests of their own.
    let filmed = ["inspection", "flat-field"];
    assert_eq!(
        bench.run("run --list --json").column("name"),
        json!([&scripts.map(|script| script.0)[..], &filmed].concat())
    );
    for model in ["mlc220", "fcb-ex20d", "cr-n300", "ssd-af203"] {
        for (script, arguments, least) in scripts {
            let rows = bench
                .run(&format!(
                    "-p sim:{model}?speed=max --json run {script} {arguments}"
                ))
                .exits(0)
                .rows();
            assert!(rows.len() >= least, "{model} {script}: {rows:?}");
        }
    }
    bench
        .run("-p 'sim:mlc220?speed=max&temperature=71' run burn-in cycles=1")
        .exits(1)
        .saying("temperature in cycle 1");
    bench
        .run("-p 'sim:mlc220?speed=max&backlash=20' run preset-repeatability")
        .exits(1)
        .saying("recall 1");
}

#[test]
fn each_map_is_sent_in_its_own_order() {
    let [manual, f4, f8, auto] = ["39 03", "4B 00 00 00 0C", "4B 00 00 00 08", "39 00"]
        .map(|rest| format!("81 01 04 {rest} FF"));
    for code in [
        r#"cam.set(#{"exposure-mode": "manual", iris: "f4"}); cam.set(#{iris: "f8", "exposure-mode": "auto"});"#,
        r#"let m = ["manual", "f4", "f8", "auto"]; cam.set(#{"exposure-mode": m[0], iris: m[1]}); set(cam, #{iris: m[2], "exposure-mode": m[3]});"#,
        r#"let m = ["manual", "f4", "f8", "auto"]; let a = #{"exposure-mode": m[0], iris: m[1]}; let b = #{iris: m[2], "exposure-mode": m[3]}; cam.set(a); let r = cam.set(b).iris;"#,
        r#"fn apply(s) { cam.set(s) } for s in [#{"exposure-mode": "manual", iris: "f4"}, #{iris: "f8", "exposure-mode": "auto"}] { apply(s) }"#,
    ] {
        assert_eq!(
            eval(&format!("{SIM} --trace"), code).exits(0).commands(),
            [&manual, &f4, &f8, &auto],
            "{code}"
        );
    }
}

#[test]
fn a_script_is_told_of_its_options_and_never_of_flags() {
    for (code, words) in [
        ("cam.zoom(\"2x\", #{ duration: \"1s\" })", "`duration`"),
        ("cam.zoom(\"stop\", #{ speed: 1 })", "`speed`"),
        ("cam.zoom(\"tele\", #{ focus: 1 })", "`focus`"),
        (
            "open(\"sim:cr-n500?speed=max\").pan_tilt(\"home\", #{ duration: \"1s\" })",
            "`duration`",
        ),
        (
            "open(\"sim:cr-n500?speed=max\").pan_tilt(\"up\", #{ relative: true })",
            "`relative`",
        ),
        (
            "open(\"sim:visca?speed=max\").zoom(\"50%\", #{ speed: 1 })",
            "`speed`",
        ),
        ("cam.mask(\"set A\")", "size"),
        ("cam.mask(\"on A\", #{ at: \"1,1\" })", "`at`"),
        (
            "open(\"sim:ssd-af203\", #{ baud: 38400 })",
            "9600 baud only",
        ),
    ] {
        let ran = eval(SIM, code).exits(2).saying(words);
        assert!(!ran.err.contains("--"), "{}", ran.err);
    }
}
