//! What would lose a file, or pass with nothing shown.

use crate::support::{Bench, FAST};

#[test]
fn no_writer_replaces_a_file_of_another_kind() {
    let bench = Bench::new();
    bench.ok("ledger init --ledger line.sqlite");
    bench.ok(&format!(
        "-p {FAST} provision --id 0x0100 --ledger line.sqlite"
    ));
    bench.ok(&format!(
        "-p '{FAST}&picture=320x180' --video sim run zoom-calibration --output lens.csv"
    ));
    let kinds = [
        ("ledger", std::fs::read(bench.path("line.sqlite")).unwrap()),
        (
            "recipe",
            b"format = 1\nids = \"1..9\"\nsettings = \"golden.toml\"\n".to_vec(),
        ),
        ("manifest", b"serial,id\nSN-1,0x0100\n".to_vec()),
    ];
    let writers = [
        ("html", format!("-p {FAST} run end-of-line --report")),
        ("csv", format!("-p {FAST} run end-of-line --output")),
        ("toml", format!("-p {FAST} settings dump")),
        ("png", format!("-p {FAST} --video sim snapshot")),
        ("json", format!("-p {FAST} probe --output")),
        (
            "html",
            "ledger report --ledger line.sqlite --report".to_owned(),
        ),
        (
            "csv",
            "ledger list --ledger line.sqlite --output".to_owned(),
        ),
        ("csv", "lens merge lens.csv lens.csv --output".to_owned()),
        ("h", "lens export lens.csv --as c --output".to_owned()),
        (
            "toml",
            "lens export lens.csv --as model --output".to_owned(),
        ),
    ];
    std::fs::copy(bench.path("lens.csv"), bench.path("twin.csv")).unwrap();
    for (at, (ending, writer)) in writers.into_iter().enumerate() {
        let writer = writer.replace("lens.csv lens.csv", "lens.csv twin.csv");
        // Its own kind gives way.
        for _ in 0..2 {
            bench.ok(&format!("{writer} own-{at}.{ending}"));
        }
        for (kind, content) in &kinds {
            let name = format!("{kind}-{at}.{ending}");
            bench
                .write(&name, content)
                .run(&format!("{writer} {name}"))
                .exits(2)
                .saying("would write over");
            assert_eq!(
                &std::fs::read(bench.path(&name)).unwrap(),
                content,
                "{writer}"
            );
        }
    }
    bench
        .run(&format!("-p {FAST} run end-of-line --report line.sqlite"))
        .exits(2)
        .saying("a ledger");
    bench
        .write("notes.txt", "Dear all")
        .run(&format!("-p {FAST} run end-of-line --report notes.txt"))
        .exits(2);
}

#[test]
fn the_simulator_leaves_a_link_to_a_real_device() {
    let bench = Bench::new();
    std::os::unix::fs::symlink("/dev/null", bench.path("cam")).unwrap();
    bench.run("sim mlc220 --link cam").exits(2);
    assert_eq!(
        bench.path("cam").read_link().unwrap().to_str(),
        Some("/dev/null")
    );
}

#[test]
fn nan_is_an_error_wherever_a_number_is_taken() {
    for code in [
        "check(\"x\", max([0.1, nan]), 0, 1)",
        "check(\"x\", 0.5, nan, 1)",
        "whole(nan)",
        "median([1, 2, nan])",
        "round(nan, 2)",
        "max(0.1, nan)",
        "min(nan, 1)",
        "if nan > 1.0 { throw 1 }",
        "[1.0, nan].sort()",
    ] {
        Bench::new()
            .run(&format!("run -e 'let nan = 0.0 / 0.0; {code}'"))
            .exits(1)
            .saying("NaN");
    }
    Bench::new()
        .run("run -e 'whole(1.0 / 0.0)'")
        .exits(1)
        .saying("too large");
}

#[test]
fn a_run_of_nothing_is_wrong_usage() {
    for line in [
        "burn-in duration=0s",
        "focus-tracking steps=0",
        "preset-repeatability repeats=0",
        "zoom-speed time=0s",
    ] {
        assert!(
            Bench::new()
                .run(&format!("-p {FAST} --trace run {line}"))
                .exits(2)
                .sent()
                .is_empty()
        );
    }
}

#[test]
fn grabbed_pictures_count_against_the_limit() {
    let mut picture = b"P5\n2000 2000\n255\n".to_vec();
    picture.extend((0..4_000_000_u32).map(|at| (at % 251) as u8));
    let code = "let all = []; for i in 0..80 { all.push(cam.picture()) }";
    Bench::new()
        .write("big.pgm", picture)
        .run(&format!("-p {FAST} --grab 'cat big.pgm' run -e '{code}'"))
        .exits(1)
        .saying("256 MiB");
}

#[test]
fn common_guesses_work_or_name_the_right_command() {
    let bench = Bench::new();
    for (line, hint) in [
        ("preset 1", "preset recall 1"),
        ("preset list", "lensctl models"),
        ("get zoom --raw", "--json"),
        ("reset", "do restart"),
        ("get --watch zoom", "--watch 1s zoom"),
    ] {
        bench
            .run(&format!("-p {FAST} {line}"))
            .exits(2)
            .saying(hint);
    }
    for (guess, known) in [
        ("reg read 0x72", "reg get 0x72"),
        ("reg dump", "reg list"),
        ("run burn-in --help", "run burn-in --describe"),
    ] {
        assert_eq!(
            bench.ok(&format!("-p {FAST} {guess}")),
            bench.ok(&format!("-p {FAST} {known}"))
        );
    }
    assert_eq!(
        bench
            .run(&format!("-p {FAST} --json get zoom --watch --count 2"))
            .exits(0)
            .rows()
            .len(),
        2
    );
    let page = bench
        .on_terminal(bench.command("man zoom"), "")
        .exits(0)
        .out;
    assert!(
        page.contains("lensctl zoom") && !page.contains(".SH"),
        "{page}"
    );
}

#[test]
fn a_failed_value_is_short_and_still_outside_its_limits() {
    for (value, shown) in [
        ("0.5509983216917869", "0.550998"),
        ("0.50000001234", "0.50000001"),
        ("123456789", "123456789"),
    ] {
        Bench::new()
            .run(&format!(r#"run -e 'check("x", {value}, 0, 0.5)'"#))
            .exits(1)
            .saying(&format!("x: {shown} is outside 0 to 0.5"));
    }
}

#[test]
fn a_note_that_a_script_repeats_is_shown_each_time() {
    let ran = Bench::new()
        .run(r#"run -e 'for i in 0..3 { note("again"); }'"#)
        .exits(0);
    assert_eq!(ran.err.matches("note: again").count(), 3);
}

#[test]
fn a_report_with_no_checks_shows_no_pass() {
    let bench = Bench::new();
    bench.ok("run -e 'record(#{ a: 1 })' --report r.html");
    let page = bench.read("r.html");
    assert!(page.contains("DONE") && !page.contains("PASS"), "{page}");
}

#[test]
fn a_map_keeps_the_order_of_its_own_literal_wherever_it_goes() {
    let maps = "let one = #{ b: 1, a: 1, \"c d\": 1 }; let other = #{ \"c d\": 1, a: 1, b: 1, }; fn pick(list, at) { list[at] }";
    for (map, columns) in [
        ("pick([one, other], 0)", "b,a,c d"),
        ("pick([one, other], 1)", "c d,a,b"),
        ("(|| other).call()", "c d,a,b"),
        ("#{ inner: one }.inner", "b,a,c d"),
        ("#{ z: 1 } + other", "z,c d,a,b"),
        ("{ one.k = 1; one + #{ j: 1 } }", "b,a,c d,k,j"),
        ("{ one += #{ y: 1, x: 1 }; one }", "b,a,c d,y,x"),
        ("{ one.remove(\"a\"); one.A = 1; one }", "b,c d,A"),
    ] {
        let bench = Bench::new();
        bench.write("order.rhai", format!("{maps} record({map});"));
        assert_eq!(
            bench.ok("--format csv run order.rhai").lines().next(),
            Some(columns),
            "{map}"
        );
    }
    Bench::new()
        .run("run -e '#{ a: 1, a: 2 }'")
        .exits(2)
        .saying("Duplicated property");
}

#[test]
fn a_typo_in_a_sweeps_option_is_refused_and_a_scripts_own_key_is_not() {
    let bench = Bench::new();
    let run = |code: &str, arguments: &str| {
        bench.run(&format!("-p sim:mlc220 run -e '{code}' {arguments}"))
    };
    run("cam.sweep(#{ ratio_tolerence: 1.0 })", "")
        .exits(2)
        .saying("`ratio_tolerance`");
    run("cam.sweep(args)", "ratio_tolerence=1")
        .exits(2)
        .saying("`ratio_tolerance`");
    run("cam.sweep(args)", "lamp=3 focus_tolerance=2").exits(0);
    run("cam.sweep(args); print(args.turns)", "turns=3").exits(0);
}

#[test]
fn a_change_to_args_is_an_error() {
    let bench = Bench::new();
    for code in [
        "args.limit = 100",
        "args[\"limit\"] += 1",
        "fn f() { args.limit = 1; }",
        "args.set(\"limit\", 1)",
        "args.list.push(1)",
    ] {
        bench
            .run(&format!("run -e '{code}' limit=5"))
            .exits(2)
            .saying("`args` cannot be changed");
    }
    assert_eq!(
        bench.ok("run -e 'let args = args; args.limit = 100; print(args.limit)' limit=5"),
        "100"
    );
}

#[test]
fn burn_in_runs_all_its_cycles_and_says_which_limit_ended_it() {
    let run = |arguments: &str| {
        Bench::new()
            .run(&format!(
                "-p 'sim:mlc220?speed=max' --json run burn-in rest=10m {arguments}"
            ))
            .exits(0)
    };
    assert_eq!(run("cycles=9").rows().len(), 9);
    assert_eq!(run("").rows().len(), 6);
    run("cycles=9 duration=25m").saying("duration=25m ended the run, after 3 of 9 cycles");
    run("cycles=2 duration=1h").saying("cycles=2 ended the run");
}
