//! Drafts for cameras that no bundled model describes, and lens tables as people publish them.

use crate::support::{Bench, Ran};

const UNKNOWN: &str = "identities = [{ vendor = 0x0ACE, model = 7 }]";
/// A block whose digital zoom has a third mode, with a five-nibble head.
const BLOCK_WITH_A_HEAD: &str = "extends = \"fcb-er8530\"\nhead = \"5+4\"";

fn drafted(camera: &str, options: &str) -> Bench {
    let bench = Bench::new();
    bench.write("camera.toml", format!("{UNKNOWN}\n{camera}\n"));
    let line =
        format!("-p 'sim:camera.toml?speed=max&{options}' -m visca probe --draft draft.toml");
    let ran = bench.run(&line).exits(0);
    assert!(
        ran.err
            .lines()
            .last()
            .unwrap()
            .starts_with("Wrote draft.toml"),
        "{ran:?}"
    );
    bench
}

fn with_draft(bench: &Bench, options: &str, line: &str) -> Ran {
    bench.run(&format!(
        "-p 'sim:camera.toml?speed=max&{options}' -m draft.toml {line}"
    ))
}

#[test]
fn the_nearest_models_tables_are_comments_until_the_owner_takes_them() {
    let bench = drafted("extends = \"evi-d70\"", "");
    assert_eq!(with_draft(&bench, "iris=0x11", "inquire iris").out, "17\n");
    with_draft(&bench, "", "pan-tilt 90deg 0deg").exits(2);
    assert_eq!(
        bench.ok("-n -m draft.toml preset recall 15"),
        "81 01 04 3F 02 0F FF"
    );
    assert_eq!(
        bench.ok("-n -m draft.toml zoom 0x7AC0"),
        "81 01 04 47 07 0A 0C 00 FF"
    );
    bench.write(
        "draft.toml",
        bench.read("draft.toml").replace("\n#> ", "\n"),
    );
    assert_eq!(
        with_draft(&bench, "iris=0x11", "inquire iris").out,
        "F1.4\n"
    );
    assert!(
        with_draft(&bench, "", "pan-tilt 90deg 0deg")
            .exits(0)
            .out
            .contains("90deg")
    );
}

#[test]
fn inquiries_that_bundled_models_know_get_their_names_and_plain_values() {
    let bench = drafted("extends = \"fcb-ev9500l\"", "");
    assert_eq!(
        with_draft(&bench, "", "set noise-reduction=2 gamma=1")
            .exits(0)
            .out,
        "noise-reduction\t2\ngamma\t1\n"
    );
}

#[test]
fn a_draft_has_the_head_in_the_layout_that_was_answered() {
    let bench = drafted(BLOCK_WITH_A_HEAD, "");
    assert_eq!(
        bench.ok("-n -m draft.toml pan-tilt 35416 -1"),
        "81 01 06 02 18 00 00 08 0A 05 08 0F 0F 0F 0F FF"
    );
    assert_eq!(
        with_draft(&bench, "pan=-70000", "inquire pan").out,
        "-70000\n"
    );
    let bench = drafted(BLOCK_WITH_A_HEAD, "ignores=pan-tilt-block");
    with_draft(
        &bench,
        "ignores=pan-tilt-block",
        "pan-tilt left --for 200ms",
    )
    .exits(0);
}

#[test]
fn stop_stops_a_head_that_the_model_does_not_list() {
    let bench = Bench::new();
    let _camera = bench.sim("evi-d70 --link cam");
    bench.ok("-p cam pan-tilt left --speed 1");
    let ran = bench.run("-p cam -m fcb-ex20d stop").exits(0);
    assert!(ran.out.contains("pan-tilt\tstop"), "{ran:?}");
    let before = bench.ok("-p cam pan-tilt");
    std::thread::sleep(std::time::Duration::from_millis(300));
    assert_eq!(bench.ok("-p cam pan-tilt"), before);
}

#[test]
fn stop_stops_a_separate_digital_zoom_that_the_model_does_not_list() {
    let stop = |mode: &str| {
        Bench::new()
            .run(&format!(
                "-p 'sim:fcb-ex20d?speed=max&digital-zoom-mode={mode}' -m visca --trace stop"
            ))
            .exits(0)
    };
    assert!(stop("separate").sent().contains(&"81 01 04 06 00 FF"));
    assert!(!stop("combined").sent().contains(&"81 01 04 06 00 FF"));
}

#[test]
fn both_ends_of_the_zoom_are_measured_without_digital_zoom() {
    let bench = drafted(BLOCK_WITH_A_HEAD, "digital-zoom=super-resolution");
    assert!(bench.read("draft.toml").contains("optical_end = 0x4000"));
    assert_eq!(
        with_draft(
            &bench,
            "digital-zoom=super-resolution",
            "inquire digital-zoom"
        )
        .out,
        "0x04\n"
    );
    let ends = "zoom-ends=280..16358";
    let bench = drafted("extends = \"fcb-ev7520\"", ends);
    assert_eq!(with_draft(&bench, ends, "zoom 0%").exits(0).out, "0x0118\n");
    with_draft(&bench, ends, "run zoom-calibration").exits(0);
}

#[cfg(unix)]
#[test]
fn a_models_name_stays_text_in_a_draft() {
    let bench = Bench::new();
    bench.write("2\" lens.toml", "extends = \"mlc220\"\n");
    bench.ok("-p sim:mlc220?speed=max -m '2\" lens.toml' probe --draft d.toml");
    bench.ok("models d.toml");
}

#[test]
fn a_probe_says_what_it_cannot_check() {
    Bench::new()
        .run("-p sim:mlc220?speed=max probe")
        .exits(0)
        .saying("cannot check what a value means");
}

#[test]
fn published_headings_are_read_or_refused_by_name() {
    let bench = Bench::new();
    let zoom = |table: &str, target: &str| {
        bench.write("lens.csv", table);
        bench.run(&format!("-n -m visca --lens-table lens.csv zoom {target}"))
    };
    for (table, target) in [
        ("zoom,position,hfov\n1,0,60\n5,8192,14\n10,16384,7\n", "5x"),
        ("position,H FOV\n0,60\n8192,14\n16384,7\n", "14deg"),
        ("position,focal_mm\n0,5\n8192,25\n16384,50\n", "5x"),
        (
            "position,Focal length (mm)\n0,5mm\n8192,25mm\n16384,50mm\n",
            "25mm",
        ),
    ] {
        assert_eq!(
            zoom(table, target).exits(0).out,
            "81 01 04 47 02 00 00 00 FF\n",
            "{table}"
        );
    }
    zoom("zoom,hfov\n1,60\n3,22\n6,11\n", "5x")
        .exits(2)
        .saying("column `zoom`");
    zoom(
        "zoom,position,hfov\n0,0,60\n50,8192,14\n100,16384,7\n",
        "2x",
    )
    .saying("column `zoom`");
    bench.write(
        "lens.csv",
        "position,ratio,model\n0,1,mlc220\n16384,19,mlc220\n",
    );
    assert!(
        bench
            .ok("--lens-table lens.csv zoom table")
            .contains("19\t16384")
    );
}
