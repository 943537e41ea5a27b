//! `lens show`, `merge` and `export`, and a table's angles in the other commands.

use serde_json::{Value, json};

use crate::support::Bench;

/// A perfect lens whose ratio doubles every 4096 counts, with a focal length of 640 pixels at the wide end.
fn table(model: &str, unit: &str, gain: f64) -> String {
    let mut text = "position,measured_ratio,uncertainty,model,unit,complete,width,height,fx,fy,cx,cy,k1,k2,k3,hfov,vfov\n".to_owned();
    for position in (0..=16384).step_by(2048) {
        let ratio = (f64::from(position) / 4096.0).exp2() * if position > 0 { gain } else { 1.0 };
        let focal = 640.0 * ratio;
        let [hfov, vfov] = [320.0, 180.0].map(|half: f64| 2.0 * (half / focal).atan().to_degrees());
        text += &format!(
            "{position},{ratio},0.1,{model},{unit},true,640,360,{focal},{focal},319.5,179.5,{},0.00001,0,{hfov},{vfov}\n",
            -0.01 * ratio * ratio
        );
    }
    text
}

fn bench() -> Bench {
    let bench = Bench::new();
    bench.write("lens.csv", table("mlc220", "", 1.0));
    bench.write("plain.csv", "position,ratio\n0,1\n8192,4\n16384,16\n");
    bench
}

#[track_caller]
fn assert_near(value: &Value, wanted: f64, within: f64) {
    assert!(
        (value.as_f64().unwrap() - wanted).abs() <= within,
        "{value} for {wanted}"
    );
}

#[test]
fn a_table_is_shown_at_its_rows_and_between_them() {
    let bench = bench();
    assert_eq!(
        bench.ok("lens show plain.csv --format csv"),
        "position,ratio\n0,1\n8192,4\n16384,16"
    );
    // 5x is at 4096 log2(5) = 9511, where the view is 2 atan(0.1) = 11.421 degrees wide.
    for zoom in ["5x", "9511", "0x2527", "11.42deg"] {
        let row = bench
            .run(&format!("--json lens show lens.csv --at {zoom}"))
            .exits(0)
            .json();
        assert_eq!(row["position"], 9511, "{zoom}");
        assert_near(&row["fx"], 3200.0, 0.3);
        assert_near(&row["k1"], -0.25, 1e-4);
        assert_near(&row["hfov"], 11.421, 1e-3);
    }
    let stepped = bench.run("--json lens show lens.csv --step 6000").exits(0);
    assert_eq!(stepped.column("position"), json!([0, 6000, 12000, 16384]));
    for (rest, words) in [
        ("--at 17x", "out of range"),
        ("--at 20000", "has no position"),
        ("--at 5", "ambiguous"),
        ("--step 0", "above 0"),
    ] {
        bench
            .run(&format!("lens show lens.csv {rest}"))
            .exits(2)
            .saying(words);
    }
    bench
        .run("lens show plain.csv --at 12deg")
        .exits(2)
        .saying("turn=hand");
}

#[test]
fn measured_angles_take_the_place_of_estimates() {
    let bench = bench();
    let run = |line: &str| {
        bench
            .run(&format!(
                "-p 'sim:mlc220?speed=max&zoom=0x2000' --json {line}"
            ))
            .exits(0)
    };
    // 12 degrees are 0.5 / tan(6) = 4.757x, which is at 9216.
    let moved = run("--lens-table lens.csv zoom 12deg");
    assert_eq!(
        (&moved.json()["zoom"]["raw"], moved.err.as_str()),
        (&json!(9216), "")
    );
    let view = run("--lens-table lens.csv get fov zoom");
    assert_eq!(
        (&view.json()["fov"]["value"], view.err.as_str()),
        (&json!({"hfov": 14.25, "vfov": 8.044}), "")
    );
    let rows = run("--lens-table lens.csv zoom table");
    assert_eq!(
        (&rows.rows()[0]["fov"], rows.err.as_str()),
        (&json!(53.13), "")
    );
    assert_eq!(
        run("--lens-table lens.csv zoom 53.13deg").json()["zoom"]["raw"],
        0
    );

    let estimated = run("get fov").saying("is an estimate").json();
    assert!(
        estimated["fov"]["value"]["hfov"].is_number()
            && estimated["fov"]["value"]["vfov"].is_null()
    );
    run("--lens-table plain.csv zoom 12deg").saying("is an estimate");
    bench
        .run("-p sim:visca get fov")
        .exits(2)
        .saying("turn=hand");

    bench.write(
        "own.csv",
        "position,ratio,hfov,slack\n0,1,wide,some\n16384,20,narrow,\n",
    );
    run("--lens-table own.csv zoom 12deg")
        .saying("`hfov` of own.csv is not used")
        .saying("is an estimate");
}

#[test]
fn merged_tables_give_their_mean_and_spread() {
    let bench = bench();
    bench
        .write("long.csv", table("mlc220", "0x0102", 1.02))
        .write("other.csv", table("mlc210", "", 1.0));
    let row = &bench
        .run("--json lens merge lens.csv long.csv --output golden.csv")
        .exits(0)
        .rows()[4];
    assert_eq!(
        (&row["measured_ratio"], &row["spread"], &row["fx"]),
        (&json!(4.04), &json!(1.98), &json!(2585.6))
    );
    assert_eq!(
        bench.ok("-m mlc220 -n --lens-table golden.csv zoom 4.04x"),
        "81 01 04 47 02 00 00 00 FF"
    );

    let ran = bench
        .run("--json lens merge lens.csv plain.csv")
        .exits(0)
        .saying("plain.csv has no focal lengths");
    assert!(ran.rows()[3]["spread"] == 0.0 && ran.rows()[3]["fx"].is_null());
    bench.write("short.csv", "position,ratio\n0,1\n8192,4\n");
    let ran = bench
        .run("--json lens merge lens.csv short.csv")
        .exits(0)
        .saying("short.csv does not cover");
    assert!(ran.rows().len() == 5 && ran.rows()[0]["complete"] == false);
    bench
        .run("lens compare lens.csv short.csv --tolerance 1")
        .exits(1)
        .saying("does not reach 4");

    bench.write(
        "large.csv",
        table("mlc220", "", 1.0).replace("640,360", "1280,720"),
    );
    for (rest, words) in [
        ("other.csv", "of a mlc210"),
        ("large.csv", "different sizes"),
        ("long.csv --output long.csv", "would write over"),
        ("", "two tables"),
    ] {
        bench
            .run(&format!("lens merge lens.csv {rest}"))
            .exits(2)
            .saying(words);
    }
}

#[test]
fn a_camera_matrix_is_exported_for_one_zoom_or_for_each_step() {
    let bench = bench();
    let yaml = bench.ok("lens export lens.csv --as opencv --at 2x");
    assert!(
        yaml.starts_with("%YAML 1.1\n---\n") && yaml.contains("image_width: 640\n"),
        "{yaml}"
    );
    assert!(
        yaml.contains("dt: d\n  data: [1280.0, 0.0, 319.5, 0.0, 1280.0, 179.5, 0.0, 0.0, 1.0]"),
        "{yaml}"
    );
    assert!(
        yaml.contains("data: [-0.04, 0.00001, 0.0, 0.0, 0.0]"),
        "{yaml}"
    );
    bench.ok("lens export lens.csv --as opencv --step 4096 --output zoom_%d.yaml");
    assert!(bench.read("zoom_4096.yaml") == yaml + "\n" && bench.path("zoom_16384.yaml").exists());
}

#[test]
fn an_exported_model_has_the_tables_ratios_and_angles() {
    let bench = bench();
    bench.ok("lens export lens.csv --as model --output unit7.toml");
    assert_eq!(
        bench.ok("-m unit7.toml -n zoom 4x"),
        "81 01 04 47 02 00 00 00 FF"
    );
    assert_eq!(
        bench.ok("-m unit7.toml -p sim:mlc220?speed=max zoom max"),
        "16x"
    );
    assert_eq!(
        bench.run("-m unit7.toml --json zoom table").exits(0).rows()[0]["fov"],
        53.13
    );

    bench.write("small.csv", "position,ratio\n200,1\n700,2\n1500,5\n");
    bench.ok("-m visca lens export small.csv --as model --output small.toml");
    assert_eq!(
        bench.ok("-m small.toml -n zoom 5x"),
        "81 01 04 47 00 05 0D 0C FF"
    );
    bench
        .run("-m mlc220 lens export small.csv --as model")
        .exits(2)
        .saying("needs the whole lens");
}

#[test]
fn text_from_a_table_stays_text() {
    let bench = bench();
    bench.write("odd.csv", table("\"a*/\n#error x: \"\"y\"", "\\", 1.0));
    let header = bench.ok("lens export odd.csv --as c --name cam");
    assert!(
        header.starts_with("/* The zoom lens of a____error_x___y__,") && !header.contains("#error"),
        "{header}"
    );
    assert!(header.contains("static const float cam_hfov[CAM_ROWS]") && !header.contains("lens_"));
    assert!(
        bench
            .ok("lens export odd.csv --as opencv --at 1x")
            .contains("camera_name: \"a____error_x___y__\"\n")
    );
}

#[test]
fn an_export_that_cannot_be_made_says_what_it_lacks() {
    let bench = bench();
    for (rest, words) in [
        (
            "plain.csv --as opencv --at 2x --output out",
            "zoom-calibration turn=hand",
        ),
        ("plain.csv --as model --output out", "Add --model"),
        (
            "lens.csv --as model -m mlc210 --output out",
            "measured on a mlc220",
        ),
        ("lens.csv --as opencv --output out", "Add --at"),
        ("lens.csv --as opencv --step 64 --output out", "needs %d"),
        ("lens.csv --as c --name 'a b' --output out", "a name in C"),
        ("lens.csv --as c --at 2x --output out", "has no meaning"),
        ("lens.csv --as c --output lens.csv", "would write over"),
    ] {
        bench
            .run(&format!("lens export {rest}"))
            .exits(2)
            .saying(words);
    }
    assert!(!bench.path("out").exists());
}

#[test]
fn a_unit_that_was_not_measured_to_its_end_is_not_within_a_tolerance() {
    let bench = bench();
    bench.ok("-p sim:mlc220?speed=max run zoom-calibration --output positions.csv");
    for line in [
        "compare positions.csv lens.csv --tolerance 99",
        "merge lens.csv positions.csv",
    ] {
        bench
            .run(&format!("lens {line}"))
            .exits(2)
            .saying("has no measured ratios");
    }
    bench
        .write(
            "cut.csv",
            "position,measured_ratio,complete\n0,1,false\n4096,2,false\n",
        )
        .run("lens compare cut.csv lens.csv --tolerance 1")
        .exits(1)
        .saying("cut.csv is unfinished");
}

#[test]
fn no_camera_matrix_is_made_up_beyond_the_rows_that_have_one() {
    let bench = bench();
    bench.write(
        "part.csv",
        "position,measured_ratio,fx\n0,1,640\n4096,2,1280\n8192,4,\n16384,16,\n",
    );
    let focal_at = |zoom: &str| {
        bench
            .run(&format!("--json lens show part.csv --at {zoom}"))
            .exits(0)
            .json()["fx"]
            .clone()
    };
    assert_eq!(
        [focal_at("2x"), focal_at("3x")],
        [json!(1280.0), Value::Null]
    );
    let merged = bench
        .run("--json lens merge part.csv lens.csv")
        .exits(0)
        .saying("in some rows");
    assert_eq!(merged.column("fx"), json!([640.0, 1280.0, null, null]));
}

#[test]
fn the_table_in_force_is_not_used_as_the_outputs_spare_name() {
    let bench = bench();
    bench
        .write("lens.partial.csv", table("mlc220", "", 1.0))
        .run("-p sim:mlc220?speed=max --lens-table lens.partial.csv run zoom-calibration --output lens.csv")
        .exits(2)
        .saying("would write over lens.partial.csv");
}
