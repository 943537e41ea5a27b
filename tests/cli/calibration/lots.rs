//! Inspecting many units: in a batch, at a station, and with `lens summary`.

use serde_json::json;

use crate::support::Bench;

const HEADER: &str = "position,ratio,corner_light,corner_spread,blemishes,worst_blemish,result\n";

fn write_lot(bench: &Bench, lights: &[f64]) -> String {
    let write = |(unit, light): (usize, &f64)| {
        let name = format!("unit{unit}.csv");
        bench.write(
            &name,
            format!("{HEADER}0,1,{light},3,0,0,pass\n16384,20,80,2,0,0,pass\n"),
        );
        name
    };
    lights
        .iter()
        .enumerate()
        .map(write)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn a_summary_names_the_units_that_stand_out() {
    let bench = Bench::new();
    let files = write_lot(&bench, &[70.0, 71.5, 45.0, 69.0, 70.4, 44.0, 72.0]);
    let ran = bench
        .run(&format!("--json lens summary {files} --report lot.html"))
        .exits(0);
    assert_eq!(
        ran.column("outlier"),
        json!(["", "", "corner_light", "", "", "corner_light", ""])
    );
    assert_eq!(ran.rows()[1]["corner_light"], 71.5);
    assert!(bench.read("lot.html").contains("<svg"));
}

#[test]
fn units_that_are_nearly_the_same_have_no_outlier() {
    let bench = Bench::new();
    let files = write_lot(&bench, &[70.0, 70.0, 70.0, 70.0, 69.5]);
    assert_eq!(
        bench
            .run(&format!("--json lens summary {files}"))
            .exits(0)
            .column("outlier"),
        json!(["", "", "", "", ""])
    );
}

#[test]
fn a_summary_refuses_files_that_it_cannot_compare() {
    let bench = Bench::new();
    let files = write_lot(&bench, &[70.0, 71.0]);
    bench
        .write("lens.csv", "position,measured_ratio,ratio_error\n0,1,0\n")
        .write("bad.csv", format!("{HEADER}0,1,dark,3,0,0,pass\n"));
    bench
        .run(&format!("lens summary {files} lens.csv"))
        .exits(2)
        .saying("one script at a time");
    bench
        .run(&format!("lens summary {files} bad.csv"))
        .exits(2)
        .saying("not a number");
    bench
        .run(&format!("lens summary {files} --output unit0.csv"))
        .exits(2);
    bench
        .run(&format!("lens summary {files}"))
        .exits(0)
        .saying("4 files or more");
}

#[test]
fn a_batch_is_inspected_and_summarised() {
    let bench = Bench::new();
    let ports = ["id=1", "id=2&soft-corner=3", "id=3", "id=4"]
        .map(|options| format!("-p 'sim:mlc220?speed=max&scene=chart&distance=3m&{options}'"));
    bench
        .run(&format!(
            "{} --video sim run inspection zoom=10x --output 'unit{{unit}}.csv'",
            ports.join(" ")
        ))
        .exits(1);
    let ran = bench
        .run("--json lens summary unit0x0001.csv unit0x0002.csv unit0x0003.csv unit0x0004.csv")
        .exits(0);
    assert_eq!(
        ran.column("result"),
        json!(["pass", "FAIL", "pass", "pass"])
    );
    assert_eq!(
        ran.column("outlier"),
        json!(["", "mtf50 relative_mtf50", "", ""])
    );
}

#[test]
fn a_station_records_the_values_of_an_inspection() {
    let bench = Bench::new();
    bench.ok("ledger init --ledger line.sqlite");
    let provision = |options: &str, test: &str| {
        bench.run(&format!("-p 'sim:mlc220?speed=max&{options}' --video sim --json provision --ids 0x0100..0x01FF --ledger line.sqlite --test {test}"))
    };
    provision("scene=chart&distance=3m", "inspection --test-arg zoom=10x").exits(0);
    provision(
        "scene=chart&distance=3m&noise=2",
        "inspection --test-arg zoom=10x",
    )
    .exits(0);
    assert_eq!(
        provision("scene=diffuser&dust=10%", "flat-field")
            .exits(1)
            .json()["result"],
        "fail"
    );
    bench
        .run("ledger report --ledger line.sqlite --report line.html")
        .exits(0);
    let page = bench.read("line.html");
    assert!(page.contains("mtf50, centre at 10x") && page.contains("Cpk"));
}
