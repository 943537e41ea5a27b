//! What is done with the tables: locks that no camera reports, limits, lengths and scales.

use serde_json::json;

use crate::support::Bench;

const SSD: &str = "sim:ssd-af203?speed=max";

#[test]
fn a_camera_that_never_refuses_has_its_locks_named() {
    let bench = Bench::new();
    for (state, command, lock) in [
        ("focus-mode=auto", "focus near", "focus-mode is auto"),
        (
            "focus-mode=auto",
            "focus far --for 100ms",
            "focus-mode is auto",
        ),
        (
            "focus-mode=auto",
            "do focus-step-near",
            "focus-mode is auto",
        ),
        ("focus-mode=manual", "focus once", "it needs push-auto"),
        (
            "exposure-mode=manual",
            "set day-night=ae",
            "exposure-mode is manual",
        ),
    ] {
        let ran = bench
            .run(&format!("-p '{SSD}&{state}' --trace {command}"))
            .exits(5)
            .saying(lock);
        let is_a_command = |packet: &&str| {
            ["C5 5F", "C5 77", "C5 AA 5E"]
                .iter()
                .any(|start| packet.starts_with(start))
        };
        assert_eq!(ran.sent().into_iter().find(is_a_command), None);
    }
    bench
        .run("-p 'sim:fcb-ex20d?freeze=on' zoom tele")
        .exits(5)
        .saying("freeze is on");
}

#[test]
fn the_ssd_does_what_its_manual_allows() {
    let bench = Bench::new();
    let run = |state: &str, command: &str| {
        bench
            .run(&format!("-p '{SSD}&{state}' --trace --json {command}"))
            .exits(0)
    };
    let set =
        run("digital-zoom=off", "set digital-zoom-max=4x").saying("only while digital-zoom is on");
    assert!(set.sent().contains(&"C5 52 02 00 00 19"));
    assert_eq!(set.json()["digital-zoom-max"]["status"], "accepted");
    run("digital-zoom=off", "inquire digital-zoom-max").saying("only while digital-zoom is on");

    let toggle = "C5 5F 21 00 00 45";
    for (state, toggles) in [("monochrome=off", 1), ("monochrome=on", 0)] {
        let ran = run(state, "set monochrome=on");
        assert_eq!(
            ran.json(),
            json!({"monochrome": {"raw": 1, "value": "on", "text": "on"}})
        );
        assert_eq!(
            ran.sent()
                .iter()
                .filter(|packet| **packet == toggle)
                .count(),
            toggles
        );
    }
    assert_eq!(
        bench.ok("-m ssd-af203 -n focus once"),
        "C5 5F 3F 00 00 63\nC5 5F 0C 00 00 30"
    );
    for (state, text) in [("night", "night"), ("day", "day"), ("cds", "auto")] {
        assert_eq!(
            run(&format!("day-night={state}"), "inquire day-night").json()["day-night"]["text"],
            text
        );
    }
}

#[test]
fn a_value_that_reads_as_a_vaguer_one_is_written_and_not_called_read() {
    let bench = Bench::new();
    let ran = bench
        .run(&format!("-p '{SSD}' --json set day-night=cds"))
        .exits(0);
    assert_eq!(
        ran.saying("no more than that it is auto").json()["day-night"]["status"],
        "accepted"
    );
    bench
        .run("-m ssd-af203 -n set day-night=auto")
        .exits(2)
        .saying("ae, cds or external");
    assert!(
        bench
            .ok(&format!("-p '{SSD}' settings dump"))
            .contains("# day-night = \"auto\"")
    );

    bench.write(
        "cds.toml",
        "format = 1\nmodel = \"ssd-af203\"\n[settings]\nday-night = \"cds\"\n",
    );
    let _unit = bench.sim("'ssd-af203?boot=30ms' --link unit");
    let provision = "-p unit -m ssd-af203 --trace --json provision --ids 1..9 --settings cds.toml --ledger ledger";
    let writes = |ran: &crate::support::Ran| {
        ran.sent()
            .iter()
            .filter(|packet| packet.starts_with("C5 77 03"))
            .count()
    };
    let first = bench.run(provision).exits(0);
    assert_eq!(
        (writes(&first), first.column("result")),
        (1, json!(["pass"]))
    );
    let again = bench.run(&format!("{provision} --address 1")).exits(0);
    assert_eq!(
        (writes(&again), again.column("result")),
        (0, json!(["skipped"]))
    );
}

#[test]
fn id_mode_off_carries_the_present_id() {
    let bench = Bench::new();
    let ran = bench
        .run(&format!(
            "-p '{SSD}&address=5' --address 5 --trace do id-mode-off"
        ))
        .exits(0);
    assert_eq!(ran.sent().last(), Some(&"C5 78 05 00 05 47"));
    assert_eq!(
        bench.ok("-m ssd-af203 --address 5 -n do id-mode-off"),
        "C5 78 05 00 05 47"
    );
}

#[test]
fn a_settings_file_says_what_it_cannot_hold() {
    let bench = Bench::new();
    let night = "sim:fcb-ex20d?speed=max&masks=A&auto-icr=on&icr=on";
    bench
        .run(&format!("-p '{night}' settings dump night.toml"))
        .exits(0)
        .saying("size and colour cannot be read");
    assert!(!bench.read("night.toml").contains("\nicr ="));
    bench.write("old.toml", bench.read("night.toml") + "icr = \"on\"\n");
    let ran = bench
        .run("-p 'sim:fcb-ex20d?speed=max' --trace settings apply old.toml")
        .exits(0);
    let ran = ran
        .saying("size and colour cannot be read")
        .saying("icr is left alone");
    assert!(!ran.commands().contains(&"81 01 04 01 02 FF"));
    assert!(
        bench
            .ok("-p 'sim:fcb-ex20d?speed=max&icr=on' settings dump")
            .contains("\nicr = \"on\"")
    );
}

#[test]
fn settings_that_lock_each_other_are_written_in_an_order_that_works() {
    let bench = Bench::new();
    bench.write("manual.toml", "format = 1\nmodel = \"fcb-ev9500l\"\n[settings]\nexposure-mode = \"manual\"\nwide-dynamic = \"off\"\n");
    bench.write("wide.toml", "format = 1\nmodel = \"fcb-ev9500l\"\n[settings]\nwide-dynamic = \"on\"\nexposure-mode = \"auto\"\n");
    let ran = bench
        .run("-p 'sim:fcb-ev9500l?speed=max&wide-dynamic=on' --trace settings apply manual.toml")
        .exits(0);
    assert_eq!(ran.commands(), ["81 01 04 3D 03 FF", "81 01 04 39 03 FF"]);
    // The camera may refuse any command for 2 s after the first.
    let sent_at = |packet: &str| {
        let line = ran.err.lines().find(|line| line.contains(packet)).unwrap();
        line.split_whitespace()
            .find_map(|word| word.parse::<f64>().ok())
            .unwrap()
    };
    assert!(sent_at("04 39 03 FF") - sent_at("04 3D 03 FF") >= 2.0);
    bench.ok("-p 'sim:fcb-ev9500l?speed=max&exposure-mode=manual' settings apply wide.toml");
}

#[test]
fn numbers_between_and_beside_a_tables_rows() {
    let bench = Bench::new();
    for (line, packet) in [
        (
            "fcb-ex20d set digital-zoom-position=2.5x",
            "81 01 04 46 00 00 09 0A FF",
        ),
        (
            "mlc220 set digital-zoom-max=2.5x",
            "81 01 04 24 52 09 0A FF",
        ),
        (
            "fcb-ex20d set focus-near-position=0.8m",
            "81 01 04 28 05 00 00 00 FF",
        ),
        (
            "fcb-ex20d set focus-near-position=1200mm",
            "81 01 04 28 04 00 00 00 FF",
        ),
        ("cr-n300 set color-hue=0", "81 01 04 4F 00 00 00 00 FF"),
        ("cr-n300 set color-hue=0deg", "81 01 04 4F 00 00 00 07 FF"),
        ("cr-n300 set color-hue=-18deg", "81 01 04 4F 00 00 00 00 FF"),
        ("cr-n300 set black-level=0%", "81 01 7E 04 45 03 00 FF"),
        ("cr-n300 set black-level=+50%", "81 01 7E 04 45 06 00 FF"),
    ] {
        assert_eq!(bench.ok(&format!("-n -m {line}")), packet, "{line}");
    }
    let reply = bench.ok("-m fcb-ex20d decode 81 09 04 46 FF 90 50 00 00 09 0A FF");
    assert!(reply.ends_with("digital-zoom-position 2.51x"), "{reply}");
    bench
        .run("-n -m cr-n300 set black-level=0")
        .exits(0)
        .saying("wire value")
        .saying("-50% to 50%");
    for (line, words) in [
        ("cr-n300 set exposure-comp=1EV", "unpublished"),
        ("cr-n300 set exposure-comp=1EV", "0x08 to 0x0D"),
        ("cr-n300 set color-hue=19deg", "out of range"),
        ("fcb-ex20d set focus-near-position=1m", "80cm and 1.2m"),
        ("fcb-ex20d set digital-zoom-position=13x", "out of range"),
        ("fcb-ex20d set digital-zoom-position=0.5x", "out of range"),
    ] {
        bench.run(&format!("-n -m {line}")).exits(2).saying(words);
    }
}

#[test]
fn decode_and_dry_runs_have_the_caveats_of_live_commands() {
    let bench = Bench::new();
    for (line, words) in [
        ("-m cr-n300 -n zoom 5x", "is an estimate"),
        (
            "-m cr-n300 decode 81 01 04 47 02 00 00 00 FF",
            "is an estimate",
        ),
        (
            "-m cr-n300 decode 81 09 04 47 FF 90 50 02 00 00 00 FF",
            "is an estimate",
        ),
        ("-m mlc220 -n set shutter=1/60", "assumes 30 or 60 frames"),
        (
            "-m mlc220 decode 81 01 04 4A 00 00 00 06 FF",
            "assumes 30 or 60 frames",
        ),
        ("-p sim:eh4300 -n zoom 5x", "assumes the 20x one"),
    ] {
        bench.run(line).exits(0).saying(words);
    }
}

#[test]
fn a_stored_video_mode_is_not_taken_for_the_one_in_force() {
    let bench = Bench::new();
    let _camera = bench.sim("mlc220 --link cam");
    bench.ok("-p cam reg set video-mode 1080p60");
    bench
        .run("-p cam inquire shutter")
        .exits(0)
        .saying("stored video mode");
    let stated = bench.run("-p cam --frame-rate 30 inquire shutter").exits(0);
    assert_eq!((stated.out.as_str(), stated.err.as_str()), ("1/60\n", ""));
}

#[test]
fn an_mlc_focuses_once_in_any_mode() {
    let bench = Bench::new();
    bench.ok("-p 'sim:mlc220?speed=max&focus-mode=auto' focus once");
    bench
        .run("-p 'sim:fcb-ex20d?speed=max&focus-mode=auto' focus once")
        .exits(5);
}

#[test]
fn the_simulator_keeps_to_limits_and_stands_still_while_frozen() {
    let bench = Bench::new();
    for (state, target, reached) in [
        ("mlc220?tele-limit=10x", "20x", "10x"),
        ("mlc220?tele-limit=10x", "40x", "10x"),
        ("mlc220?wide-limit=1.2x&zoom=5x", "1x", "1.2x"),
        ("mlc220?digital-zoom-max=2x", "100x", "40x"),
    ] {
        let ran = bench
            .run(&format!("-p 'sim:{state}&speed=max' zoom {target}"))
            .exits(1);
        assert_eq!(ran.out.trim(), reached, "{state}");
    }
    let script = "cam.raw(\"81 01 04 07 02 FF\"); sleep(\"1s\"); print(cam.zoom().text);";
    bench.write("drive.rhai", script);
    let shown = |state: &str| {
        let ran = bench
            .run(&format!(
                "-p 'sim:fcb-ex20d?speed=max&freeze={state}' run drive.rhai"
            ))
            .exits(0);
        (ran.out + &ran.err).lines().any(|line| line == "1x")
    };
    assert_eq!((shown("on"), shown("off")), (true, false));
}
