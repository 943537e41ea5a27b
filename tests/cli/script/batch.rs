//! `run` on several cameras.

use serde_json::json;

use crate::support::{Bench, FAST};

#[test]
fn each_camera_has_its_own_files_and_the_worst_gives_the_exit_code() {
    let bench = Bench::new();
    let ports = format!("-p {FAST} -p '{FAST}&jam=40%' -p absent -p sim:evi-d70?speed=max");
    let ran = bench
        .run(&format!(
            "{ports} --json run zoom-calibration --output {{camera}}.csv --report {{camera}}.html"
        ))
        .exits(3)
        .saying("absent-3: error:");
    assert_eq!(
        ran.column("camera"),
        json!(["mlc220-1", "mlc220-2", "absent-3", "evi-d70-4"])
    );
    assert_eq!(
        ran.column("result"),
        json!(["pass", "fail", "error", "pass"])
    );
    assert!(bench.read("mlc220-1.csv").contains("\n20,16384,"));
    assert!(!bench.read("evi-d70-4.csv").contains("\n20,"));
    assert!(bench.read("mlc220-2.html").contains("FAIL"));
}

#[test]
fn profiles_and_units_name_the_files() {
    let bench = Bench::new();
    std::fs::create_dir_all(bench.path(".config/lensctl")).unwrap();
    let profile = |name: &str, id: u32| {
        format!("[camera.{name}]\nport = \"{FAST}&factory-id={id}\"\nvideo = \"sim\"\n")
    };
    bench.write(
        ".config/lensctl/config.toml",
        [
            profile("left", 256),
            profile("right", 257),
            profile("twin", 256),
        ]
        .concat(),
    );
    let script = "run -e 'record(#{ seen: cam.unit }); save_picture(cam.picture(), \"wide\")' --output {unit}.csv --pictures {camera}";
    bench.ok(&format!("-c left -c right {script}"));
    assert_eq!(bench.read("0x0101.csv"), "seen\n0x0101\n");
    assert!(bench.path("left/wide.png").exists() && bench.path("right/wide.png").exists());
    bench
        .run(&format!("-c left -c twin {script}"))
        .exits(2)
        .saying("has the ID 0x0100, and so does");
    bench
        .run("-c left -c right zoom")
        .exits(2)
        .saying("one profile");
}

#[test]
fn a_batch_that_would_share_a_file_a_port_or_a_video_sends_nothing() {
    let two = format!("-p {FAST} -p {FAST}");
    for (line, cause) in [
        (
            format!("{two} run end-of-line --output all.csv"),
            "{camera}",
        ),
        (
            format!("{two} --video /dev/video0 run end-of-line"),
            "one video",
        ),
        (format!("{two} run end-of-line tolerence=3"), "tolerance"),
        ("-p cam -p cam run end-of-line".to_owned(), "one port"),
    ] {
        assert!(
            !Bench::new()
                .run(&format!("--trace {line}"))
                .exits(2)
                .saying(cause)
                .err
                .contains("81 09")
        );
    }
}

#[test]
fn a_units_id_may_be_a_number_or_a_folder() {
    let bench = Bench::new();
    bench
        .write("0x0007/note", "")
        .write("0x0008/note", "")
        .write("s.rhai", "//! @arg id=0\nrecord(#{ id: args.id });");
    bench.ok(&format!("-p '{FAST}&factory-id=7' -p '{FAST}&factory-id=8' run s.rhai id={{unit}} --output {{unit}}/r.csv"));
    assert_eq!(
        [bench.read("0x0007/r.csv"), bench.read("0x0008/r.csv")],
        ["id\n7\n", "id\n8\n"]
    );
}
