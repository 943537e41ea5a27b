//! Values that a table cannot tell apart, or that lie between its rows.

use serde_json::json;

use super::SSD;
use crate::support::Bench;

#[test]
fn a_value_that_reads_as_a_vaguer_one_is_written_and_not_called_read() {
    let bench = Bench::new();
    let ran = bench
        .run(&format!("-p '{SSD}' --json set day-night=cds"))
        .exits(0);
    assert_eq!(
        ran.saying("reports this value only as auto").json()["day-night"]["status"],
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
