//! Users have copied the bundled scripts, so each must keep running as it was released.

use crate::support::{Bench, ROOT, Ran};

#[test]
fn the_scripts_of_the_first_release_still_run() {
    assert_scripts_run("scripts");
}

#[test]
fn the_scripts_of_db780b9_still_run() {
    assert_scripts_run("scripts-db780b9");
}

#[test]
fn the_scripts_of_a9e4c10_still_run() {
    assert_scripts_run("scripts-a9e4c10");
}

#[test]
fn the_released_calibrations_still_measure_from_pictures() {
    for release in ["scripts-db780b9", "scripts-a9e4c10"] {
        let script = format!("{ROOT}/tests/released/{release}/zoom-calibration.rhai");
        let line = format!("-p sim:mlc220?speed=max --video sim --json run '{script}'");
        let rows = Bench::new().run(&line).exits(0).rows();
        assert_eq!(rows.len(), 20);
        for (row, ratio) in rows.iter().zip(1..) {
            let error = row["measured_ratio"].as_f64().unwrap() / f64::from(ratio) - 1.0;
            assert!(error.abs() < 0.002, "{row}");
        }
    }
}

/// A lens as its manual has it, and its camera's fastest shutter.
struct Lens {
    model: &'static str,
    tele_end: f64,
    ratio: f64,
    /// The simulator's focus at the tele end.
    last_shutter: &'static str,
}

const LENSES: [Lens; 4] = [
    Lens {
        model: "mlc220",
        tele_end: 16384.0,
        ratio: 20.0,
        last_shutter: "1/10000",
    },
    Lens {
        model: "fcb-ex20d",
        tele_end: 16384.0,
        ratio: 10.0,
        last_shutter: "1/10000",
    },
    Lens {
        model: "cr-n300",
        tele_end: 16384.0,
        ratio: 20.0,
        last_shutter: "1/2000",
    },
    // No manual gives this lens's figures, so they are the simulator's.
    Lens {
        model: "ssd-af203",
        tele_end: 4095.0,
        ratio: 27.0,
        last_shutter: "1/30000",
    },
];
/// The simulator's, in counts.
const BACKLASH: f64 = 2.0;

fn numbers(ran: &Ran, column: &str) -> Vec<f64> {
    ran.rows()
        .iter()
        .map(|row| row[column].as_f64().unwrap())
        .collect()
}

fn rises(values: &[f64]) -> bool {
    values.is_sorted() && values.first() < values.last()
}

fn assert_scripts_run(release: &str) {
    let folder = format!("{ROOT}/tests/released/{release}");
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 7);
    for Lens {
        model,
        tele_end,
        ratio,
        last_shutter,
    } in LENSES
    {
        let run = |script: &str, arguments: &str| {
            let port = format!("sim:{model}?speed=max&target=width");
            let line = format!("-p '{port}' --json run '{folder}/{script}.rhai' {arguments}");
            Bench::new().run(&line).exits(0)
        };

        let calibration = run("zoom-calibration", "--measure 'cat width'");
        let ratios = numbers(&calibration, "measured_ratio");
        assert!(ratios.len() >= 10 && rises(&ratios), "{model}: {ratios:?}");
        assert_eq!(
            (ratios[0], ratios[ratios.len() - 1]),
            (1.0, ratio),
            "{model}"
        );
        assert_eq!(numbers(&calibration, "position").last(), Some(&tele_end));

        let speeds = numbers(&run("zoom-speed", ""), "counts_per_s");
        assert!(speeds.len() == 8 && rises(&speeds), "{model}: {speeds:?}");

        let tracking = run("focus-tracking", "");
        let focus = numbers(&tracking, "focus");
        assert_eq!(focus.len(), 11);
        let at_tele = Bench::new().run(&format!(
            "-p 'sim:{model}?speed=max&zoom=0x{:X}' --json focus",
            tele_end as u32
        ));
        let tele_focus = at_tele.json()["focus"]["raw"].as_f64().unwrap();
        assert!(
            (focus[10] - tele_focus).abs() <= BACKLASH,
            "{model}: {focus:?}"
        );
        assert_eq!(numbers(&tracking, "zoom").last(), Some(&tele_end));

        let errors = numbers(&run("preset-repeatability", ""), "error");
        assert!(
            errors.len() == 10 && errors.iter().all(|error| error.abs() <= BACKLASH),
            "{model}: {errors:?}"
        );

        let shutters = run("exposure-sweep", "control=shutter").rows();
        assert!(shutters.len() >= 21, "{model}");
        assert_eq!(shutters[shutters.len() - 1]["setting"], last_shutter);

        assert_eq!(numbers(&run("burn-in", "cycles=3"), "tele_error"), [0.0; 3]);

        let tests = run("end-of-line", "").rows();
        for (name, position) in [("middle", (tele_end / 2.0).floor()), ("wide end", 0.0)] {
            let row = tests.iter().find(|row| row["test"] == name).unwrap();
            let error = row["found"].as_f64().unwrap() - position;
            assert!(error.abs() <= BACKLASH, "{model}: {row}");
        }
    }
}

#[test]
fn released_columns_keep_their_names_and_their_order() {
    let bench = Bench::new();
    bench.copy("tests/samples/lens-3.csv");
    let listed = std::fs::read_to_string(format!("{ROOT}/tests/released/columns.txt")).unwrap();
    for (line, columns) in listed.lines().filter_map(|line| line.split_once(" | ")) {
        let port = "sim:mlc220?speed=max&picture=320x180";
        let out = bench.ok(&format!("-p '{port}' --format csv {line}"));
        let header = format!("{},", out.lines().next().unwrap());
        assert!(
            header.starts_with(&format!("{columns},")),
            "{line}: {header}"
        );
    }
}
