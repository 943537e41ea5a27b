//! A spreadsheet with a row for each unit, checked whole before anything is written.

use std::collections::HashMap;
use std::path::Path;

use super::settings::Wish;
use super::{UnitId, serial};
use crate::base::files::FileRole;
use crate::base::sheet::{Look, Sheet, SheetRow};
use crate::base::{Baud, Error, Result};
use crate::commands::Assignment;
use crate::transport::Port;

const PORT: &str = "port";
const ID: &str = "id";
const HEX_ID: &str = "id_hex";
const BAUD: &str = "baud";
const SERIAL: &str = "serial";
const OWN_COLUMNS: [&str; 5] = [PORT, ID, HEX_ID, BAUD, SERIAL];

/// Other names that offices give those columns.
const ALIASES: [(&str, &str); 8] = [
    ("serial_number", SERIAL),
    ("serial_no", SERIAL),
    ("s_n", SERIAL),
    ("sn", SERIAL),
    ("unit_id", ID),
    ("camera_id", ID),
    ("baud_rate", BAUD),
    ("baudrate", BAUD),
];

/// What one unit is to get.
#[derive(Clone, Debug)]
pub struct ManifestRow {
    pub place: String,
    pub port: Option<Port>,
    pub id: Option<UnitId>,
    pub baud: Option<Baud>,
    pub serial: Option<String>,
    pub wishes: Vec<Wish>,
}

/// The rows of a batch, in the order in which they are given out.
#[derive(Clone, Debug)]
pub struct Manifest {
    pub rows: Vec<ManifestRow>,
    /// What the operator should check before trusting it.
    pub doubts: Vec<String>,
}

impl Manifest {
    /// `usual_baud` is for the rows that name no speed.
    pub fn read(path: &Path, usual_baud: Option<Baud>) -> Result<Self> {
        let known: Vec<&str> = OWN_COLUMNS
            .into_iter()
            .chain(ALIASES.map(|(alias, _)| alias))
            .collect();
        let mut sheet = Sheet::read(path, FileRole::Manifest, &known)?;
        sheet.rename(&ALIASES)?;
        let has = |name: &str| sheet.column(name).is_some();
        if has(ID) && has(HEX_ID) || !has(ID) && !has(HEX_ID) && !has(PORT) || sheet.rows.is_empty()
        {
            return Err(Error::input(format!(
                "{} needs a header with one `id` column, or a `port` column, and rows below it",
                sheet.name
            ))
            .hint(
                "The columns are port, id or `id (hex)`, baud, serial, and the name of any setting",
            ));
        }
        let gives_ids = sheet
            .column(ID)
            .or(sheet.column(HEX_ID))
            .is_some_and(|at| sheet.rows.iter().any(|line| !line.cell(at).is_empty()));
        let mut seen: HashMap<(&str, String), usize> = HashMap::new();
        let mut rows = Vec::with_capacity(sheet.rows.len());
        for line in &sheet.rows {
            let row = read_row(&sheet, line).map_err(|error| error.within(sheet.place(line)))?;
            if row.id.is_none() && (row.port.is_none() || gives_ids) {
                return Err(Error::input(format!("{}: the id is empty", row.place))
                    .hint("Fill it in, or delete the row"));
            }
            let port = row
                .port
                .as_ref()
                .filter(|port| port.simulator().is_none())
                .map(Port::to_string);
            for (column, value) in [
                (ID, row.id.map(|id| id.to_string())),
                (PORT, port),
                (SERIAL, row.serial.clone()),
            ] {
                if let Some((value, first)) = value.and_then(|value| {
                    Some((value.clone(), seen.insert((column, value), line.number)?))
                }) {
                    return Err(Error::input(format!(
                        "{}: {column} {value} is a duplicate of row {first}",
                        row.place
                    ))
                    .hint("Give each unit its own"));
                }
            }
            rows.push(row);
        }
        let doubts = [
            sheet
                .has_siblings
                .then(|| format!("the manifest is {}", sheet.name)),
            doubt_about_letters(&rows).filter(|_| sheet.guessed),
            doubt_about_speed(&rows).filter(|_| usual_baud.is_none()),
        ];
        let doubts = doubts.into_iter().flatten().collect();
        Ok(Self { rows, doubts })
    }
}

fn doubt_about_letters(rows: &[ManifestRow]) -> Option<String> {
    rows.iter().find_map(|row| {
        let serial = row.serial.as_ref().filter(|serial| !serial.is_ascii())?;
        Some(format!(
            "{}: read `{serial}` as Windows-1252; if that looks wrong, save the file as UTF-8 or xlsx",
            row.place
        ))
    })
}

fn doubt_about_speed(rows: &[ManifestRow]) -> Option<String> {
    let without: Vec<&ManifestRow> = rows.iter().filter(|row| row.baud.is_none()).collect();
    let first = without.first().filter(|_| without.len() < rows.len())?;
    Some(format!(
        "{}: the baud is empty, in {} of {} rows; those units keep their speed, unless you give --new-baud",
        first.place,
        without.len(),
        rows.len()
    ))
}

/// Fails if a workbook's cell is not what was typed, or if it is unclear what it shows.
fn check_looks(sheet: &Sheet, line: &SheetRow) -> Result<()> {
    for (at, column) in sheet.columns.iter().enumerate() {
        let what = match line.look(at) {
            Some(Look::Unusable(what)) => what,
            Some(Look::Unknown) if [ID, HEX_ID, SERIAL].contains(&column.as_str()) => {
                "in a number format that lensctl cannot follow"
            }
            _ => continue,
        };
        return Err(Error::input(format!("`{column}` is {what}"))
            .hint("Format the column as text, enter the values themselves, and save it again"));
    }
    Ok(())
}

fn read_row(sheet: &Sheet, line: &SheetRow) -> Result<ManifestRow> {
    check_looks(sheet, line)?;
    let cell = |name: &str| {
        let at = sheet.column(name)?;
        match line.look(at) {
            // A speed is a quantity, however it is dressed.
            Some(Look::Shown(text)) if name != BAUD => Some(text.as_str()),
            _ => Some(line.cell(at)).filter(|cell| !cell.is_empty()),
        }
    };
    cell(SERIAL).map_or(Ok(()), serial::check)?;
    let id = match (cell(ID), cell(HEX_ID)) {
        (_, Some(digits)) => Some(
            format!("0x{}", digits.trim_start_matches("0x").trim_start_matches("0X").trim_end_matches(['h', 'H']))
                .parse(),
        ),
        (Some(text), _) => Some(whole(text).parse::<UnitId>().map_err(|error| {
            Error::input(format!("id: {}", error.message))
                .hint("Write hex as 0x0100 and decimal without a leading zero, or head the column `id (hex)`")
        })),
        (None, None) => None,
    };
    let mut wishes = Vec::new();
    for (at, column) in sheet.columns.iter().enumerate().filter(|(at, column)| {
        !OWN_COLUMNS.contains(&column.as_str()) && !line.cell(*at).is_empty()
    }) {
        if column.is_empty() {
            return Err(Error::input(format!(
                "`{}` stands in a column with no name",
                line.cell(at)
            ))
            .hint("Name the column, or clear the cell"));
        }
        wishes.push(Wish {
            assignment: Assignment::new(
                &column.replace('_', "-"),
                with_decimal_point(line.cell(at)),
            ),
            place: sheet.place(line),
        });
    }
    Ok(ManifestRow {
        place: sheet.place(line),
        port: cell(PORT).map(str::parse).transpose()?,
        id: id.map(|id| id.and_then(UnitId::givable)).transpose()?,
        baud: cell(BAUD).map(|text| whole(text).parse()).transpose()?,
        serial: cell(SERIAL).map(str::to_owned),
        wishes,
    })
}

/// A whole number less what a spreadsheet's number format adds: `38,400`, `38 400` or `9600.00`.
fn whole(text: &str) -> String {
    let text = [".0", ".00", ",0", ",00"]
        .iter()
        .find_map(|zeros| text.strip_suffix(zeros))
        .unwrap_or(text);
    let groups: Vec<&str> = text
        .split(|c: char| c.is_whitespace() || ",.'’".contains(c))
        .collect();
    let grouped =
        groups[1..].iter().all(|group| group.len() == 3) && (1..=3).contains(&groups[0].len());
    if grouped {
        groups.concat()
    } else {
        text.to_owned()
    }
}

/// `f2,8` and `1,5dB`, as a spreadsheet with decimal commas has them.
fn with_decimal_point(text: &str) -> String {
    match text.split_once(',') {
        Some((whole, fraction))
            if !text.contains('=')
                && whole.ends_with(|c: char| c.is_ascii_digit())
                && fraction.starts_with(|c: char| c.is_ascii_digit()) =>
        {
            format!("{whole}.{fraction}")
        }
        _ => text.to_owned(),
    }
}
