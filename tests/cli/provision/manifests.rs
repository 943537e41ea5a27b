//! Manifests as offices really make them. A unit gets the serial number that the sheet shows, or none.

use std::io::{Cursor, Write};

use serde_json::json;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::{FAST, fast_unit};
use crate::support::{Bench, Ran, utf16};

/// The number formats of cell styles 1 and up.
const FORMATS: [&str; 6] = [
    "000000",
    "&quot;SN-&quot;0000",
    "0000",
    "yyyy-mm-dd",
    "0.00E+00",
    "&quot;SN-&quot;@",
];
const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

fn text(text: &str) -> String {
    format!("<c t=\"inlineStr\"><is><t>{text}</t></is></c>")
}

fn number(number: u64, style: usize) -> String {
    format!("<c s=\"{style}\"><v>{number}</v></c>")
}

/// A sheet with the columns `id` and `serial`, and one row.
fn one_unit(id: &str, serial: &str) -> String {
    format!(
        "<row r=\"1\">{}{}</row><row r=\"2\">{id}{serial}</row>",
        text("id"),
        text("serial")
    )
}

/// An xlsx file of sheets, each with its name, its state and its rows.
fn workbook(active: usize, sheets: &[(&str, &str, String)]) -> Vec<u8> {
    let mut parts = Vec::new();
    let (mut tabs, mut links, mut formats, mut styles) = Default::default();
    let push = |to: &mut String, text: String| to.push_str(&text);
    for (at, (name, state, rows)) in sheets.iter().enumerate() {
        push(
            &mut tabs,
            format!(
                "<sheet name=\"{name}\" sheetId=\"{}\" state=\"{state}\" r:id=\"r{at}\"/>",
                at + 1
            ),
        );
        push(
            &mut links,
            format!(
                "<Relationship Id=\"r{at}\" Type=\"{RELATIONS}/worksheet\" Target=\"worksheets/s{at}.xml\"/>"
            ),
        );
        parts.push((
            format!("xl/worksheets/s{at}.xml"),
            format!("<worksheet xmlns=\"{MAIN}\"><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    for (at, code) in FORMATS.iter().enumerate() {
        push(
            &mut formats,
            format!("<numFmt numFmtId=\"{}\" formatCode=\"{code}\"/>", 164 + at),
        );
        push(
            &mut styles,
            format!("<xf numFmtId=\"{}\" applyNumberFormat=\"1\"/>", 164 + at),
        );
    }
    let view = format!("<bookViews><workbookView activeTab=\"{active}\"/></bookViews>");
    let root = format!(
        "<Relationship Id=\"r\" Type=\"{RELATIONS}/officeDocument\" Target=\"xl/workbook.xml\"/>"
    );
    parts.extend([
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        ("xl/workbook.xml".into(), format!("<workbook xmlns=\"{MAIN}\" xmlns:r=\"{RELATIONS}\">{view}<sheets>{tabs}</sheets></workbook>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        ("xl/styles.xml".into(), format!("<styleSheet><numFmts>{formats}</numFmts><cellXfs><xf numFmtId=\"0\"/>{styles}</cellXfs></styleSheet>")),
    ]);
    let mut file = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        file.start_file(name, SimpleFileOptions::default()).unwrap();
        file.write_all(xml.as_bytes()).unwrap();
    }
    file.finish().unwrap().into_inner()
}

fn provision(manifest: impl AsRef<[u8]>, rest: &str) -> Ran {
    Bench::new().write("units", manifest).run(&format!(
        "-p sim:mlc220?speed=max --json --trace provision --manifest units {rest}"
    ))
}

fn provision_one(id: &str, serial: &str) -> Ran {
    provision(
        workbook(0, &[("Units", "visible", one_unit(id, serial))]),
        "",
    )
}

#[track_caller]
fn assert_refused(ran: Ran, words: &str) {
    assert!(ran.exits(2).saying(words).commands().is_empty());
}

#[test]
fn the_sheet_in_front_is_used_and_named_and_a_hidden_one_never() {
    let sheet = |name: &'static str, state: &'static str| {
        (name, state, one_unit(&number(7, 0), &text(name)))
    };
    let cover = (
        "Cover",
        "visible",
        format!("<row r=\"1\">{}</row>", text("Batch 12")),
    );
    for (active, sheets) in [
        (
            1,
            vec![sheet("Template", "hidden"), sheet("Tuesday", "visible")],
        ),
        (
            0,
            vec![sheet("Template", "veryHidden"), sheet("Tuesday", "visible")],
        ),
        (
            1,
            vec![sheet("Monday", "visible"), sheet("Tuesday", "visible")],
        ),
        (0, vec![cover.clone(), sheet("Tuesday", "visible")]),
    ] {
        let ran = provision(workbook(active, &sheets), "")
            .exits(0)
            .saying("sheet Tuesday");
        assert_eq!(ran.json()["serial"], "Tuesday");
    }
    assert_refused(
        provision(
            workbook(0, &[cover.clone(), sheet("Template", "hidden")]),
            "",
        ),
        "needs a header",
    );
    let two_behind = [
        cover,
        sheet("Monday", "visible"),
        sheet("Tuesday", "visible"),
    ];
    assert_refused(
        provision(workbook(0, &two_behind), ""),
        "Monday and Tuesday",
    );
}

#[test]
fn a_number_counts_as_its_format_shows_it() {
    for (serial, shown) in [
        (number(123, 1), "000123"),
        (number(7, 2), "SN-0007"),
        (text("7A").replace("<c ", "<c s=\"6\" "), "SN-7A"),
        (number(123456789012, 0), "123456789012"),
    ] {
        assert_eq!(
            provision_one(&number(7, 0), &serial).exits(0).json()["serial"],
            shown
        );
    }
    assert_refused(
        provision_one(&number(100, 3), &text("A")),
        "row 2: id: `0100` is ambiguous",
    );
}

#[test]
fn a_cell_that_does_not_hold_what_was_meant_is_refused_with_its_row() {
    for (serial, words) in [
        (
            "<c t=\"e\"><f>VLOOKUP(A2,X:Y,2)</f><v>#N/A</v></c>".to_owned(),
            "a formula's error",
        ),
        (
            "<c><f>A2+1000</f><v/></c>".to_owned(),
            "a formula with no stored value",
        ),
        (
            "<c><f>A2+1000</f></c>".to_owned(),
            "a formula with no stored value",
        ),
        (number(46000, 4), "a date"),
        (number(123456789012, 5), "a number format"),
        (number(1234567890123450000, 0), "lost its last digits"),
    ] {
        assert_refused(
            provision_one(&number(7, 0), &serial).saying("units row 2"),
            words,
        );
    }
    let formula = "<c><f>ROW()</f></c>";
    assert_refused(
        provision_one(formula, formula),
        "row 2: `id` is a formula with no stored value",
    );
    let calculated = "<c t=\"str\"><f>\"SN\"&amp;A2</f><v>SN7</v></c>";
    assert_eq!(
        provision_one(&number(7, 0), calculated).exits(0).json()["serial"],
        "SN7"
    );
}

#[test]
fn a_serial_that_a_spreadsheet_spoilt_on_its_way_to_csv_is_refused() {
    for serial in [
        "#N/A",
        "2026-03-01",
        "1.23457E+11",
        "A\u{1D}7",
        "\"B\n3,C\n4,D\"",
    ] {
        assert_refused(
            provision(format!("id,serial\n1,A\n2,{serial}\n"), ""),
            "row 3: the serial",
        );
    }
    assert_refused(
        provision("id,serial\n1,A\n2,\"B\n3,C\n", ""),
        "row 3 opens a quote",
    );
}

#[test]
fn usual_names_for_the_columns_are_read() {
    for header in [
        "Unit ID,Serial Number,Baud Rate",
        "ID,S/N,Baudrate",
        "id,Serial No.,baud",
    ] {
        let unit = provision(format!("{header}\n7,A,19200\n"), "")
            .exits(0)
            .json();
        assert_eq!(
            json!([unit["id"], unit["serial"], unit["baud"]]),
            json!([7, "A", 19200])
        );
    }
    assert_refused(provision("id,serial,S/N\n7,A,B\n", ""), "two columns");
}

#[test]
fn a_row_that_leaves_out_the_batchs_speed_gets_a_note() {
    let manifest = "id,baud\n1,38400\n2,\n3,38400\n";
    provision(manifest, "")
        .exits(0)
        .saying("note: units row 3: the baud is empty");
    assert!(
        !provision(manifest, "--new-baud 38400")
            .exits(0)
            .err
            .contains("is empty")
    );
}

#[test]
fn manifests_read_as_spreadsheets_save_them() {
    let plain =
        "id,baud,serial,exposure-mode,iris\n0x0100,38400,Sé1,manual,f2.8\n0x1A2B,19200,S2,,\n";
    let european = "Batch 7;;\n\nID (hex);Baud;Serial;Exposure Mode;IRIS\n0100;38.400;Sé1;Manual;2,8\n;;;;\n1A2B;19200;S2;;\n";
    let latin: Vec<u8> = european.chars().map(|c| c as u8).collect();
    let xlsx = std::fs::read(format!(
        "{}/tests/samples/manifest.xlsx",
        crate::support::ROOT
    ))
    .unwrap();
    for manifest in [plain.into(), utf16(&plain.replace(',', "\t")), latin, xlsx] {
        let (bench, is_latin) = (Bench::new(), manifest.starts_with(b"Batch"));
        let ran = bench
            .write("units", manifest)
            .provision(&format!("-p {FAST} -p '{FAST}&seed=2' --manifest units"))
            .exits(0);
        assert_eq!(
            ["id", "baud", "serial"].map(|key| ran.column(key)),
            [
                json!([256, 0x1A2B]),
                json!([38400, 19200]),
                json!(["Sé1", "S2"])
            ]
        );
        assert!(ran.commands().contains(&"81 01 04 4B 00 00 00 0E FF"));
        assert_eq!(ran.err.contains("read `Sé1` as Windows-1252"), is_latin);
    }
}

#[test]
fn manifest_rows_go_to_their_ports_and_else_in_order() {
    let bench = Bench::new();
    let _sims = ["a", "b", "c"].map(|link| fast_unit(&bench, "mlc220?speed=10", link));
    bench.write("units.csv", "port,id\nb,20\n,30\n,40\n");
    assert_eq!(
        bench.provision("--manifest units.csv").exits(0).json()["port"],
        "b"
    );
    assert_eq!(
        bench.provision("--manifest units.csv -p c").exits(0).json()["id"],
        30
    );
    let ran = bench
        .provision("--manifest units.csv -p a -p b -p c")
        .exits(0);
    assert_eq!(
        (ran.column("id"), ran.column("result")),
        (json!([40, 20, 30]), json!(["pass", "skipped", "skipped"]))
    );
}

#[test]
fn a_manifest_is_checked_whole_before_the_first_write() {
    for (manifest, words) in [
        ("id\n1\n0100\n", "row 3: id: `0100` is ambiguous"),
        ("id\n1\n1A2B\n", "row 3: id: `1A2B`"),
        (
            "id\n16\n2\n0x10\n",
            "row 4: id 0x0010 is a duplicate of row 2",
        ),
        ("id,serial\n1,A\n2,A\n", "row 3: serial A"),
        ("id,serial\n1,A\n,B\n", "row 3: the id is empty"),
        ("id,baud\n1,9600\n2,57600\n", "row 3: baud"),
        ("id,gamma\n1,1\n2,9\n", "row 3: gamma"),
        ("id,gama\n1,1\n", "`gamma`"),
        ("serial\nA\n", "needs a header"),
    ] {
        let bench = Bench::new();
        assert!(
            bench
                .write("units.csv", manifest)
                .provision(&format!("-p {FAST} --manifest units.csv"))
                .exits(2)
                .saying(words)
                .commands()
                .is_empty()
        );
    }
}

#[test]
fn a_row_that_a_filter_hides_goes_to_no_unit_by_its_order() {
    let yesterday =
        one_unit(&number(1, 0), &text("OLD")).replace("r=\"2\"", "r=\"2\" hidden=\"1\"");
    let rows = format!(
        "{yesterday}<row r=\"3\">{}{}</row>",
        number(2, 0),
        text("NEW")
    );
    let filtered = workbook(0, &[("Units", "visible", rows)]);
    assert_refused(provision(&filtered, ""), "row 2 is hidden");
    provision(&filtered, "--serial NEW")
        .ends(0, 2, "pass")
        .saying("hidden");
}

#[test]
fn a_scan_takes_the_manifests_spelling_whatever_the_scanner_adds() {
    for scanned in ["]C1SN-0001", "sn-0001", "]d2sn-0001"] {
        let ran = provision("id,serial\n5,SN-0001\n", &format!("--serial {scanned}"));
        assert_eq!(ran.ends(0, 5, "pass").json()["serial"], "SN-0001");
    }
    let bench = Bench::new();
    bench.provision_new("", "--ids 1..9 --serial SN-1").exits(0);
    bench
        .provision_new("", "--ids 1..9 --serial ]C1SN-1")
        .exits(1)
        .saying("Two units may have");
}
