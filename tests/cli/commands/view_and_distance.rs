//! Zoom by field of view, and focus by distance.

use crate::support::Bench;

#[test]
fn the_view_meets_the_manuals_angles_at_both_ends_and_narrows_between() {
    let bench = Bench::new();
    for (model, wide, tele) in [
        ("mlc220", 57.4, 3.2),
        ("fcb-ex20d", 52.0, 5.4),
        ("fcb-ev7520a", 63.7, 2.3),
        ("fcb-ev9500l", 58.1, 2.3),
        ("evi-d70", 48.0, 2.7),
    ] {
        let rows = bench
            .run(&format!("-m {model} --json zoom table"))
            .exits(0)
            .saying("estimate")
            .rows();
        let views: Vec<f64> = rows
            .iter()
            .map(|row| row["fov"].as_f64().unwrap())
            .collect();
        let end = rows
            .iter()
            .position(|row| row["position"] == 0x4000)
            .unwrap();
        assert_eq!((views[0], views[end]), (wide, tele), "{model}");
        assert!(views.is_sorted_by(|a, b| a > b));
        // 2x of digital zoom halves a narrow view.
        assert!((views[end + 1] - tele / 2.0).abs() < 0.011, "{model}");
        assert_eq!(
            bench.ok(&format!("-m {model} -n zoom {wide}deg")),
            "81 01 04 47 00 00 00 00 FF"
        );
        assert_eq!(
            bench.ok(&format!("-m {model} -n zoom {tele}°")),
            "81 01 04 47 04 00 00 00 FF"
        );
    }
}

#[test]
fn a_view_is_an_estimate_and_follows_a_measured_table() {
    let bench = Bench::new();
    // A perfect lens would be at tan 28.7° / tan 6°, which is 5.21x.
    let ran = bench
        .run("-p 'sim:mlc220?speed=max' --json zoom 12deg")
        .exits(0)
        .saying("estimate");
    assert!((ran.json()["zoom"]["value"].as_f64().unwrap() - 5.21).abs() < 0.1);
    bench.write("lens.csv", "position,ratio\n0,1\n8192,4\n16384,18\n");
    let views = bench
        .run("-m mlc220 --lens-table lens.csv --json zoom table")
        .exits(0)
        .column("fov");
    assert!(
        (views[1].as_f64().unwrap() - 15.7).abs() < 0.2
            && (views[2].as_f64().unwrap() - 3.55).abs() < 0.05,
        "{views}"
    );
    for typed in ["60deg", "0.1deg", "0deg", "372deg"] {
        bench
            .run(&format!("-m mlc220 -n zoom {typed}"))
            .exits(2)
            .saying("from 57.4deg to 3.2deg");
    }
    bench
        .run("-m eh4300 -n zoom 12deg")
        .exits(2)
        .saying("no field of view");
}

#[test]
fn a_distance_is_an_estimate_between_the_manuals_rows() {
    let bench = Bench::new();
    for (line, position) in [
        ("fcb-ex20d focus 2m", "03 00 00 00"),
        ("fcb-ev7520a focus 2m", "08 00 00 00"),
        ("fcb-ev9500l focus 200cm", "07 00 00 00"),
        ("evi-d70 set focus=2m", "04 00 00 00"),
        // Halfway from 2 m to 1.2 m in dioptres.
        ("fcb-ex20d focus 1.5m", "03 08 00 00"),
    ] {
        let ran = bench
            .run(&format!("-n -m {line}"))
            .exits(0)
            .saying("estimate");
        assert_eq!(ran.out, format!("81 01 04 48 {position} FF\n"), "{line}");
    }
    bench
        .run("-n -m fcb-ex20d focus 5mm")
        .exits(2)
        .saying("0.01m to");
    bench
        .run("-n -m mlc220 focus 2m")
        .exits(2)
        .saying("table has none");
}
