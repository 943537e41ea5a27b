//! What people type without reading the docs.

use serde_json::json;

use crate::support::Bench;

const FAST: &str = "sim:mlc220?speed=max";

#[test]
fn a_sign_is_a_step_on_a_scale_with_no_negative_values() {
    let bench = Bench::new();
    let manual = "exposure-mode=manual&focus-mode=manual&focus=0x2000&iris=f4";
    for (words, reads) in [
        ("zoom +1x", "11x"),
        ("zoom -9x", "1x"),
        ("zoom +4.7mm", "11x"),
        ("set zoom=+2x", "12x"),
        ("focus +200", "0x20C8"),
        ("focus -0x100", "0x1F00"),
        ("set sharpness +1", "10"),
        ("set sharpness=-2", "7"),
        ("set sharpness=3 sharpness=+1", "4"),
        ("set iris=+2", "F2.8"),
        // These scales have negative values.
        ("set exposure-comp=-3dB", "-3dB"),
        ("set gain=+6dB", "6dB"),
    ] {
        assert_eq!(
            bench.ok(&format!(
                "-p '{FAST}&backlash=0&zoom=10x&sharpness=9&{manual}' {words}"
            )),
            reads,
            "{words}"
        );
    }
    let back = bench
        .run(&format!(
            "-p '{FAST}&backlash=0&zoom=0x2000' --json zoom -10%"
        ))
        .exits(0);
    assert_eq!(back.json()["zoom"]["raw"], 0x2000 - 1638);
    for words in [
        "zoom -1x",
        "zoom -10%",
        "set sharpness=-7",
        "set sharpness=+99",
    ] {
        let ran = bench
            .run(&format!("-p '{FAST}' --trace {words}"))
            .exits(2)
            .saying("out of range");
        assert!(ran.commands().is_empty());
    }
    bench
        .run(&format!("-p '{FAST}' zoom +1"))
        .exits(2)
        .saying("Write +1x");
    bench
        .run(&format!("-p '{FAST}&zoom=0x7340' zoom +1x"))
        .exits(2)
        .saying("less than the camera can move");
    bench
        .run(&format!("-p '{FAST}' set af-timing active=+1"))
        .exits(2)
        .saying("has a sign");
    bench
        .run("-m mlc220 -n set gain=+2dB")
        .exits(0)
        .saying("the value itself");
    bench
        .run("-m mlc220 -n zoom +1x")
        .exits(2)
        .saying("cannot be read here");
}

#[test]
fn a_computed_or_stored_number_is_never_a_step() {
    let bench = Bench::new();
    let port = format!("-p '{FAST}&sharpness=9'");
    bench
        .run(&format!("{port} run -e 'cam.set(\"sharpness\", 1 - 3)'"))
        .exits(2)
        .saying("out of range");
    bench.ok(&format!(
        "{port} run -e 'check(\"step\", cam.set(\"sharpness\", \"-2\").raw == 7)'"
    ));
    bench.write(
        "plus.toml",
        "format = 1\nmodel = \"mlc220\"\n[settings]\nsharpness = +1\n",
    );
    assert_eq!(
        bench.ok(&format!("{port} settings apply plus.toml")),
        "sharpness\t9\t1"
    );
}

#[test]
fn the_usual_other_names_are_known() {
    let bench = Bench::new();
    assert_eq!(bench.ok(&format!("-p '{FAST}' get zoom")), "1x");
    assert_eq!(
        bench.ok(&format!("-p '{FAST}' status")),
        bench.ok(&format!("-p '{FAST}' inquire"))
    );
    for (words, packet) in [
        ("set aperture=f2.8", "81 01 04 4B 00 00 00 0E FF"),
        ("set iris = f2.8", "81 01 04 4B 00 00 00 0E FF"),
        ("set iris= f2.8", "81 01 04 4B 00 00 00 0E FF"),
        ("set iris =f2.8", "81 01 04 4B 00 00 00 0E FF"),
        ("get wb", "81 09 04 35 FF"),
        ("do reboot", "81 01 04 19 03 FF"),
        ("focus af", "81 01 04 38 02 FF"),
        ("focus one-push", "81 01 04 18 01 FF"),
        ("zoom max", "81 01 04 47 04 00 00 00 FF"),
        ("zoom min", "81 01 04 47 00 00 00 00 FF"),
        ("set sharpness=max", "81 01 04 42 00 00 01 04 FF"),
        ("set mirror=0", "81 01 04 61 03 FF"),
        ("set mirror=1", "81 01 04 61 02 FF"),
    ] {
        assert_eq!(
            bench.ok(&format!("-m mlc220 -n {words}")),
            packet,
            "{words}"
        );
    }
    bench.write(
        "own.toml",
        "format = 1\nextends = \"visca\"\n[other_names]\ngain = \"boost\"\n",
    );
    assert_eq!(bench.ok("-m own.toml -n get boost"), "81 09 04 4C FF");
}

#[test]
fn an_error_names_what_to_type_instead() {
    let bench = Bench::new();
    for (words, hint) in [
        ("calibrate", "`lensctl run zoom-calibration`"),
        ("iris f2.8", "`lensctl set iris=f2.8`"),
        ("iris", "`lensctl get iris`"),
        ("restart", "`lensctl do restart`"),
        ("zoom 4mm", "from 4.7mm to 94mm"),
        ("set zoom=tele", "`lensctl zoom tele`"),
        ("set focus=auto", "`lensctl focus auto`"),
        ("zoom 6200.4", "not a whole number"),
        ("run -e 'cam.focus(6200.4)'", "not a whole number"),
        ("zoom --lens-table -10C.csv", " -10C.csv"),
        ("run zoom-calibration -o nodir/x.csv", "no such folder"),
    ] {
        bench
            .run(&format!("-p '{FAST}' {words}"))
            .exits(2)
            .saying(hint);
    }
    let ran = bench
        .run(&format!("-p '{FAST}' run -e 'cam.zoom(\"4x\", 3)'"))
        .exits(1);
    assert!(
        !ran.saying("cam.zoom(String, int)")
            .saying("options: Map")
            .err
            .contains("i64")
    );
    bench.write("typo.rhai", "print(args.tolerence);");
    bench
        .run("run typo.rhai tolerance=3")
        .exits(1)
        .saying("no argument `tolerence`")
        .saying("arguments are tolerance");
}

#[test]
fn stop_ends_what_another_process_began() {
    let bench = Bench::new();
    for (model, start) in [
        ("mlc220", "zoom tele --speed 0"),
        ("mlc220", "--no-wait zoom 20x"),
        ("evi-d70", "pan-tilt left --speed 1"),
    ] {
        let _camera = bench.sim(&format!("'{model}?speed=0.2' --link cam"));
        bench.ok(&format!("-p cam {start}"));
        let rest = bench.run("-p cam --json stop").exits(0).json();
        let (motor, end) = if model == "mlc220" {
            ("zoom", 0x4000)
        } else {
            ("pan", -2267)
        };
        assert_ne!(rest[motor]["raw"], end);
        assert_eq!(
            bench.run(&format!("-p cam --json get {motor}")).json()[motor],
            rest[motor]
        );
    }
    assert_eq!(
        bench.ok("-m visca -n stop"),
        "81 01 04 07 00 FF\n81 01 04 08 00 FF\n81 01 06 01 0C 0C 03 03 FF"
    );
    assert_eq!(bench.ok("-m pelco-d -n stop"), "FF 01 00 00 00 00 01");
    // This camera refuses a focus stop in auto focus, and the head's must still follow.
    let one_way = bench
        .run("-p sim:evi-d70 --send-only --trace stop")
        .exits(0);
    assert!(
        one_way
            .sent()
            .iter()
            .any(|packet| packet.ends_with("03 03 FF"))
    );
    // A block with no head, taken for any camera.
    bench.ok(&format!("-p '{FAST}' -m visca stop"));
    bench
        .run(&format!("-p '{FAST}&faults=loss:1' -m mlc220 stop"))
        .exits(4);
}

#[test]
fn one_liners_on_one_port_take_turns() {
    let bench = Bench::new();
    let _camera = bench.sim("mlc220 --link cam");
    let all: Vec<_> = (1..=6)
        .map(|step| bench.start(&format!("-p cam set sharpness={step}")))
        .collect();
    for (step, one) in (1..=6).zip(all) {
        assert_eq!(one.finish().exits(0).out, format!("{step}\n"));
    }
    let mut watcher = bench.start("-p cam --trace get zoom --watch 1s");
    assert!(watcher.says("RX"));
    bench
        .run("-p cam --move-timeout 300ms zoom")
        .exits(3)
        .saying("is busy");
}

#[cfg(target_os = "linux")]
#[test]
fn another_program_that_holds_the_port_is_named() {
    let bench = Bench::new();
    let _camera = bench.sim("mlc220 --link cam");
    let hold = "exec 3<>cam; flock 3; echo held >&2; exec sleep 100";
    let mut holder =
        crate::support::Running(bench.program("sh").args(["-c", hold]).spawn().unwrap());
    assert!(holder.says("held"));
    bench
        .run("-p cam zoom")
        .exits(3)
        .saying(&format!("(process {})", holder.0.id()));
}

#[test]
fn a_watch_in_csv_has_plain_numbers_too() {
    let printed = Bench::new().ok(&format!(
        "-p '{FAST}&zoom=10x' get zoom --watch 1ms --count 1 --format csv"
    ));
    let rows: Vec<&str> = printed
        .lines()
        .map(|line| line.split_once(',').unwrap().1)
        .collect();
    assert_eq!(
        json!(rows),
        json!(["zoom,zoom_value,zoom_raw", "10x,10,14515"])
    );
}

#[test]
fn the_repl_helps_and_measures() {
    let ran = Bench::new()
        .run_with_input(
            &format!("-p '{FAST}' repl --measure 'echo 7.5'"),
            "help\nhelp zoom\nmeasure()\n",
        )
        .exits(0);
    for text in ["zoom_table", "cam.zoom(target: ?, options: Map)", "7.5"] {
        assert!(ran.out.contains(text), "{text} in {}", ran.out);
    }
}

#[test]
fn help_shows_groups_and_only_the_options_that_apply() {
    let bench = Bench::new();
    let top = bench.ok("--help");
    assert!(
        top.contains("Factory:\n  provision")
            && top.contains("--port")
            && !top.contains("--frame-rate"),
        "{top}"
    );
    assert!(bench.ok("zoom --help").contains("--lens-table"));
    assert!(!bench.ok("-p nowhere help ports").contains("--port "));
    bench.ok("models --port nowhere --no-wait");
}
