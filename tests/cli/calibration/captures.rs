//! Captures: writing one, and solving it with no camera.

use crate::support::{Bench, utf16};

/// A capture that a user's own tools could have made, with pictures of every format.
fn own_capture(bench: &Bench) {
    std::fs::create_dir(bench.path("own")).unwrap();
    for (file, position) in [
        ("a.png", 0),
        ("b.jpg", 3000),
        ("c.pgm", 6225),
        ("d.png", 8894),
    ] {
        bench.ok(&format!(
            "-p 'sim:mlc220?speed=max&zoom={position:#X}' --video sim snapshot own/{file}"
        ));
    }
    bench.write(
        "own/pictures.csv",
        "file,position,view\nc.pgm,6225,up\na.png,0,up\nd.png,8894,up\nb.jpg,3000,up\n",
    );
}

#[test]
fn a_capture_gives_the_same_table_as_the_live_run() {
    let bench = Bench::new();
    let port = "-p 'sim:fcb-ex20d?speed=max&slack=40&id=0x0107' --video sim";
    let calibrate =
        format!("{port} --trace run zoom-calibration --pictures unit7/ --output live.json");
    bench.ok(&calibrate);
    bench.ok("lens solve unit7/ --output again.json --report again.html");
    let [live, again] = ["live.json", "again.json"]
        .map(|name| serde_json::from_str::<Vec<serde_json::Value>>(&bench.read(name)).unwrap());
    assert!(live.len() == again.len() && live.len() > 12);
    for (live, again) in live.iter().zip(&again) {
        for column in [
            "position",
            "measured_ratio",
            "uncertainty",
            "ratio_down",
            "slack",
            "boresight",
            "model",
            "unit",
            "complete",
        ] {
            assert_eq!(live[column], again[column], "{column}");
        }
    }
    assert!(again[0]["unit"] == "0x0107" && again[0]["complete"] == true);
    assert!(bench.read("again.html").contains("<b>PASS</b>"));

    let list = bench.read("unit7/pictures.csv");
    assert!(
        bench
            .run(&calibrate)
            .exits(2)
            .saying("holds a capture already")
            .commands()
            .is_empty()
    );
    bench
        .run("lens solve unit7 --output unit7/pictures.csv")
        .exits(2);
    bench
        .run("-m mlc220 lens solve unit7")
        .exits(2)
        .saying("the capture is of a fcb-ex20d");
    assert_eq!(bench.read("unit7/pictures.csv"), list);
}

#[test]
fn a_users_own_capture_is_solved_and_judged_only_if_the_model_is_known() {
    let bench = Bench::new();
    own_capture(&bench);
    let ran = bench
        .run("--json lens solve own")
        .exits(0)
        .saying("names no model");
    assert_eq!(
        ran.column("position"),
        serde_json::json!([0, 3000, 6225, 8894])
    );
    assert!((ran.rows()[3]["measured_ratio"].as_f64().unwrap() - 3.0).abs() < 0.003);

    bench.write("own/pictures.csv", utf16("Unit 7;;\nFile;Position;View\na.png;0x0000;UP\nb.jpg;3.000;Up\nc.pgm;6225;up\nd.png;8894;up\n"));
    assert_eq!(bench.run("--json lens solve own").exits(0).out, ran.out);

    let part = bench
        .run("-m mlc220 lens solve own --output part.csv --report part.html")
        .exits(0)
        .saying("do not cover the lens's whole travel");
    assert!(!part.err.contains("PASS") && bench.read("part.html").contains("NO VERDICT"));
    assert!(!bench.read("part.csv").contains("true"));
    let whole = "position,measured_ratio,complete\n0,1,true\n16384,20,true\n";
    bench
        .write("whole.csv", whole)
        .run("-m mlc220 lens solve own --output whole.csv")
        .saying("whole.partial.csv");
    assert_eq!(bench.read("whole.csv"), whole);
    bench
        .run("-m fcb-ex20d lens solve own")
        .exits(1)
        .saying("check failed: ratio_error");
    bench
        .run("-m mlc220 lens solve own distance=1m")
        .exits(1)
        .saying("cannot tell whether the lens is good");

    bench.write(
        "own/pictures.csv",
        "file,position,view\nc.pgm,6225,up\nd.png,8894,up\n",
    );
    bench
        .run("lens solve own")
        .exits(0)
        .saying("the ratios are relative to the first");
}

#[test]
fn a_script_that_leaves_planned_stops_out_passes_no_lens() {
    let bench = Bench::new();
    bench.write(
        "three.rhai",
        "let sweep = cam.sweep(#{});
         for target in sweep.plan(21).extract(0, 3) {
             sweep.arrive(target, cam.zoom(wire(target)).raw, \"up\", 0);
             sweep.add(cam.picture());
         }
         sweep.finish();",
    );
    let ran = bench
        .run("-p sim:mlc220?speed=max --video sim run three.rhai --output part.csv")
        .exits(0)
        .saying("do not cover the lens's whole travel");
    assert!(!ran.err.contains("PASS") && !bench.read("part.csv").contains("true"));
}

#[test]
fn a_capture_that_cannot_be_right_is_refused_with_its_row() {
    let bench = Bench::new();
    own_capture(&bench);
    bench.ok("-p 'sim:mlc220?speed=max&picture=320x180' --video sim snapshot own/small.png");
    bench.write("own/text.png", "no picture");
    for (rows, words) in [
        ("gone.png,3000,up", "row 3: cannot read the picture"),
        ("text.png,3000,up", "not a whole PNG"),
        ("small.png,3000,up", "row 3: this picture is 320x180"),
        ("b.jpg,3000,sideways", "row 3: `sideways` is not a view"),
        ("b.jpg,lots,up", "row 3: position"),
        ("b.jpg,0,up", "two `up` pictures at position 0"),
        ("../own/b.jpg,3000,up", "not a file in the capture's folder"),
        ("b.jpg,3000,down", "two pictures or more"),
    ] {
        bench.write(
            "own/pictures.csv",
            format!("file,position,view\na.png,0,up\n{rows}\n"),
        );
        bench
            .run("lens solve own --output lens.csv")
            .exits(2)
            .saying(words);
    }
    bench
        .run("lens solve .")
        .exits(2)
        .saying("has no pictures.csv");
    assert!(!bench.path("lens.csv").exists());
}

#[test]
fn wrong_arguments_are_refused_before_anything_moves() {
    let bench = Bench::new();
    bench
        .write("short.csv", "position,difference\n0,0\n5000,1\n")
        .write("file", "");
    for (rest, words) in [
        ("distance=5", "not a distance"),
        ("distance=-2m", "not a distance"),
        ("boresight_tolerance=lots", "boresight_tolerance must be"),
        ("ratio_tolerance=0", "ratio_tolerance must be"),
        ("correction=gone.csv", "cannot read the correction"),
        (
            "correction=short.csv --output short.csv",
            "would write over",
        ),
        ("correction=short.csv", "covers positions 0 to 5000"),
        ("--pictures file", "is a file"),
        ("--pictures no/such", "no such folder"),
        (
            "--pictures unit --measure true",
            "needs a calibration from pictures",
        ),
    ] {
        let ran = bench.run(&format!(
            "-p sim:mlc220?speed=max --video sim --trace run zoom-calibration {rest}"
        ));
        let ran = ran.exits(2).saying(words);
        assert!(
            !ran.commands()
                .iter()
                .any(|packet| packet.starts_with("81 01 04 47")),
            "{rest}"
        );
    }
}

#[test]
fn a_script_saves_pictures_only_in_the_folder_that_it_was_given() {
    let bench = Bench::new();
    let save = |name: &str, rest: &str| {
        bench.run(&format!("-p sim:mlc220?speed=max --video sim run -e 'save_picture(cam.picture(), \"{name}\")' {rest}"))
    };
    save("wide.jpg", "--pictures out").exits(0);
    save("1.5x", "--pictures out").exits(0);
    assert!(bench.path("out/wide.jpg").exists() && bench.path("out/1.5x.png").exists());
    save("a.png", "").exits(2).saying("--pictures FOLDER");
    for name in ["../a.png", "/tmp/a.png", "sub/a.png", "..", ""] {
        save(name, "--pictures out")
            .exits(2)
            .saying("not a picture's name");
    }
    save("wide.jpg", "--pictures out given=out/wide.jpg")
        .exits(2)
        .saying("would write over");
}
