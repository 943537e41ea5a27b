//! Users have copied the bundled scripts, so each must keep running as it was released.

use crate::support::{Bench, ROOT};

#[test]
fn released_copies_of_the_bundled_scripts_still_run() {
    let scripts = [
        (
            "zoom-calibration",
            "--measure 'cat width'",
            "measured_ratio",
            10,
        ),
        ("zoom-speed", "", "counts_per_s", 8),
        ("focus-tracking", "", "focus", 11),
        ("preset-repeatability", "", "error", 10),
        ("exposure-sweep", "control=shutter", "setting", 21),
        ("burn-in", "cycles=3", "tele_error", 3),
        ("end-of-line", "", "found", 3),
    ];
    let folder = format!("{ROOT}/tests/released/scripts");
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), scripts.len());
    for model in ["mlc220", "fcb-ex20d", "cr-n300", "ssd-af203"] {
        for (script, arguments, column, least) in scripts {
            let port = format!("sim:{model}?speed=max&target=width");
            let line = format!("-p '{port}' --json run '{folder}/{script}.rhai' {arguments}");
            let rows = Bench::new().run(&line).exits(0).rows();
            assert!(rows.len() >= least, "{model} {script}: {rows:?}");
            assert!(
                rows.iter().all(|row| !row[column].is_null()),
                "{model} {script}: {rows:?}"
            );
        }
    }
}
