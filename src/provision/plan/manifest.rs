//! A spreadsheet with a row for each unit, checked whole before anything is written.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;
use std::sync::LazyLock;

use crate::base::files::FileRole;
use crate::base::{Baud, Error, Result, Row, suggest};
use crate::camera::Camera;
use crate::commands::Assignment;
use crate::model::{Role, catalog};
use crate::provision::{UnitId, serial_number};
use crate::settings::WantedSetting;
use crate::spreadsheet::numbers;
use crate::spreadsheet::row::{CellFormat, SheetRow};
use crate::spreadsheet::sheet::Sheet;
use crate::transport::Port;

const PORT: &str = "port";
pub(super) const ID: &str = "id";
pub(super) const HEX_ID: &str = "id_hex";
const BAUD: &str = "baud";
pub(super) const SERIAL: &str = "serial";
/// The columns that lensctl reads itself. Any other column is a setting, or is only stored with the record.
const OWN_COLUMNS: [&str; 5] = [PORT, ID, HEX_ID, BAUD, SERIAL];

/// Other accepted column names, each with the name in `OWN_COLUMNS` that it stands for.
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

/// A column name with at least this similarity (0 to 1) to a known name is treated as a typo.
const MIN_TYPO_SIMILARITY: f64 = 0.7;

/// The writable controls of all bundled models. A column with such a name is a setting, even if this camera lacks it.
static ALL_CONTROLS: LazyLock<BTreeSet<String>> = LazyLock::new(|| {
    let mut names = BTreeSet::new();
    for model in catalog::names().filter_map(|name| catalog::load(name).ok()) {
        let settable = model
            .with_role(Role::Control)
            .filter(|control| control.writable());
        names.extend(settable.map(|control| control.name.clone()));
    }
    names
});

/// A non-empty cell outside `OWN_COLUMNS`: a setting, or the user's own data.
#[derive(Clone, Debug)]
struct OtherCell {
    column: String,
    text: String,
    /// The cell's text as its number format displays it.
    shown: String,
    /// What the cell holds if it cannot be used, such as "a formula's error".
    unusable: Option<&'static str>,
}

/// What one unit is to get.
#[derive(Clone, Debug)]
pub struct ManifestRow {
    /// The file and row number, for messages.
    pub place: String,
    pub port: Option<Port>,
    pub id: Option<UnitId>,
    pub baud: Option<Baud>,
    pub serial: Option<String>,
    /// Whether the workbook hides the row, for example with a filter.
    pub is_hidden: bool,
    others: Vec<OtherCell>,
}

impl ManifestRow {
    pub fn is_for(&self, port: &Port) -> bool {
        let is_it = |named: &Port| named.to_string() == port.to_string() || named.is_same_as(port);
        self.port.as_ref().is_some_and(is_it)
    }

    /// Splits the row's other cells into settings, and columns that are only stored with the record.
    pub fn sort_columns(&self, camera: &Camera) -> Result<(Vec<WantedSetting>, Row)> {
        let mut wanted_settings = Vec::new();
        let mut extra = Row::new();
        for cell in &self.others {
            let name = cell.column.replace('_', "-");
            if !may_be_a_setting(&name, camera) {
                camera.note(&format!(
                    "the manifest's column `{}` is not a setting, so it is only stored with each record",
                    cell.column
                ));
                extra.insert(cell.column.clone(), cell.shown.as_str().into());
                continue;
            }
            if let Some(what) = cell.unusable {
                return Err(unusable(&cell.column, what).within(&self.place));
            }
            wanted_settings.push(WantedSetting {
                assignment: Assignment::new(&name, with_decimal_point(&cell.text)),
                place: self.place.clone(),
            });
        }
        Ok((wanted_settings, extra))
    }
}

fn is_near_miss(typed: &str, name: &str) -> bool {
    let [shorter, longer] = [typed.len().min(name.len()), typed.len().max(name.len())];
    // This is asked for every row, and the lengths alone rule most names out.
    let could_be = !typed.is_ascii() || shorter as f64 >= longer as f64 * MIN_TYPO_SIMILARITY;
    could_be && strsim::normalized_damerau_levenshtein(typed, name) >= MIN_TYPO_SIMILARITY
}

/// Whether a column name looks like a setting. A misspelled or shortened name counts too, so that it causes an error later.
fn may_be_a_setting(typed: &str, camera: &Camera) -> bool {
    if camera
        .model()
        .find(typed)
        .is_some_and(|entry| entry.role == Role::Control && entry.writable())
    {
        return true;
    }
    let resembles = |name: &str| {
        let is_cut_short = |long: &str, short: &str| {
            long.strip_prefix(short)
                .is_some_and(|rest| rest.starts_with('-'))
        };
        is_near_miss(typed, name) || is_cut_short(name, typed) || is_cut_short(typed, name)
    };
    let mut own = camera
        .model()
        .with_role(Role::Control)
        .filter(|control| control.writable());
    own.any(|control| resembles(&control.name))
        || ALL_CONTROLS.iter().any(|name| is_near_miss(typed, name))
}

/// The rows of a batch, in the order in which they are given out.
#[derive(Clone, Debug)]
pub struct Manifest {
    pub rows: Vec<ManifestRow>,
    /// Warnings about how the file was read, for the operator to check.
    pub doubts: Vec<String>,
    /// The index in `rows` for each `serial_number::key`.
    by_serial: HashMap<String, usize>,
}

/// The table, with lensctl's own names for its columns.
pub(super) fn read_sheet(path: &Path) -> Result<Sheet> {
    let known: Vec<&str> = OWN_COLUMNS
        .into_iter()
        .chain(ALIASES.map(|(alias, _)| alias))
        .collect();
    let mut sheet = Sheet::read(path, FileRole::Manifest, &known)?;
    sheet.rename(&ALIASES)?;
    Ok(sheet)
}

pub(super) fn identifies_units(sheet: &Sheet) -> bool {
    [ID, HEX_ID, SERIAL]
        .iter()
        .any(|name| sheet.column(name).is_some())
}

/// Fails if a `wanted` column is missing, and another column's name looks like a typo of it.
pub(super) fn check_near_misses(sheet: &Sheet, wanted: &[&'static str]) -> Result<()> {
    for own in wanted
        .iter()
        .copied()
        .filter(|own| sheet.column(own).is_none())
    {
        let is_like_it = |column: &&String| {
            let aliases = ALIASES
                .iter()
                .filter(|(_, name)| *name == own)
                .map(|(alias, _)| *alias);
            aliases.chain([own]).any(|name| is_near_miss(column, name))
                || own != PORT && column.contains(own)
        };
        if let Some(column) = sheet.columns.iter().find(is_like_it) {
            let error = Error::input(format!(
                "{} has a column `{column}`, and none named `{own}`",
                sheet.name
            ));
            return Err(suggest::with_names(error, own, [own]));
        }
    }
    Ok(())
}

impl Manifest {
    /// `usual_baud` is for the rows that name no speed.
    pub fn read(path: &Path, usual_baud: Option<Baud>) -> Result<Self> {
        let sheet = read_sheet(path)?;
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
        check_near_misses(&sheet, &[PORT, BAUD, SERIAL])?;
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
                (SERIAL, row.serial.as_deref().map(serial_number::key)),
            ] {
                if let Some((value, first)) = value.and_then(|value| {
                    Some((value.clone(), seen.insert((column, value), line.number)?))
                }) {
                    return Err(Error::input(format!(
                        "{}: {column} {value} is a duplicate of row {first}",
                        row.place
                    ))
                    .hint("Give each unit its own value"));
                }
            }
            rows.push(row);
        }
        let doubts = [
            sheet
                .has_other_sheets
                .then(|| format!("the manifest is {}", sheet.name)),
            doubt_about_letters(rows.iter().map(|row| (&row.place, &row.serial)))
                .filter(|_| sheet.is_encoding_guessed),
            doubt_about_speed(&rows).filter(|_| usual_baud.is_none()),
        ];
        let hidden = sheet
            .hidden_parts()
            .into_iter()
            .map(|part| part + "; hidden cells are used too");
        let doubts = doubts.into_iter().flatten().chain(hidden).collect();
        let keyed =
            |(at, row): (usize, &ManifestRow)| Some((serial_number::key(row.serial.as_ref()?), at));
        let by_serial = rows.iter().enumerate().filter_map(keyed).collect();
        Ok(Self {
            rows,
            doubts,
            by_serial,
        })
    }

    /// Fails if a unit could get a hidden row by the order in which it comes. A scan picks its own row.
    pub fn check_hidden_rows(&self, is_scanned: bool) -> Result<()> {
        if is_scanned && !self.by_serial.is_empty() {
            return Ok(());
        }
        match self.rows.iter().find(|row| row.is_hidden && row.port.is_none()) {
            Some(row) => Err(Error::input(format!("{} is hidden, and rows go to units in their order", row.place))
                .hint("Copy the visible rows to a sheet of their own, show all rows, or scan the units' serials")),
            None => Ok(()),
        }
    }

    pub fn row_with_serial(&self, text: &str) -> Option<usize> {
        self.by_serial.get(&serial_number::key(text)).copied()
    }
}

/// A warning about the first non-ASCII serial, for a file whose encoding was guessed. Each item is a place and a serial.
pub(super) fn doubt_about_letters<'a>(
    mut serials: impl Iterator<Item = (&'a String, &'a Option<String>)>,
) -> Option<String> {
    serials.find_map(|(place, serial)| {
        let serial = serial.as_ref().filter(|serial| !serial.is_ascii())?;
        Some(format!(
            "{place}: read `{serial}` as Windows-1252; if that looks wrong, save the file as UTF-8 or xlsx"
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

fn unusable(column: &str, what: &str) -> Error {
    Error::input(format!("`{column}` is {what}"))
        .hint("Format the column as text, enter the values themselves, and save it again")
}

/// The cell in one of lensctl's own columns, as it is shown. Fails if it is not what was typed, or
/// if it is unclear what it shows.
fn own_cell<'a>(sheet: &Sheet, line: &'a SheetRow, name: &str) -> Result<Option<&'a str>> {
    let Some(at) = sheet.column(name) else {
        return Ok(None);
    };
    match line.format(at) {
        Some(CellFormat::Unusable(what)) => Err(unusable(name, what)),
        Some(CellFormat::Unknown) if [ID, HEX_ID, SERIAL].contains(&name) => Err(unusable(
            name,
            "in a number format that lensctl cannot interpret",
        )),
        // The baud rate is read from the stored number, whatever its format.
        Some(CellFormat::Shown(text)) if name != BAUD => Ok(Some(text)),
        _ => Ok(Some(line.cell(at)).filter(|cell| !cell.is_empty())),
    }
}

pub(super) fn id_and_serial(
    sheet: &Sheet,
    line: &SheetRow,
) -> Result<(Option<UnitId>, Option<String>)> {
    let serial = own_cell(sheet, line, SERIAL)?;
    serial.map_or(Ok(()), serial_number::check)?;
    let id = match (own_cell(sheet, line, ID)?, own_cell(sheet, line, HEX_ID)?) {
        (_, Some(text)) => {
            let digits = text.trim_start_matches("0x").trim_start_matches("0X");
            Some(format!("0x{}", digits.trim_end_matches(['h', 'H'])).parse()?)
        }
        (Some(text), None) => Some(numbers::whole(text).parse().map_err(|error: Error| {
            Error::input(format!("id: {}", error.message))
                .hint("Write hex as 0x0100 and decimal without a leading zero, or name the column `id (hex)`")
        })?),
        (None, None) => None,
    };
    Ok((id, serial.map(str::to_owned)))
}

fn other_cells(sheet: &Sheet, line: &SheetRow) -> Result<Vec<OtherCell>> {
    let mut cells = Vec::new();
    for (at, column) in sheet.columns.iter().enumerate() {
        let text = line.cell(at).to_owned();
        let (shown, unusable) = match line.format(at) {
            Some(CellFormat::Shown(shown)) => (shown.clone(), None),
            Some(CellFormat::Unusable(what)) => (text.clone(), Some(*what)),
            _ => (text.clone(), None),
        };
        if OWN_COLUMNS.contains(&column.as_str()) || text.is_empty() && unusable.is_none() {
            continue;
        }
        if column.is_empty() {
            return Err(
                Error::input(format!("`{text}` is in a column with no name"))
                    .hint("Name the column, or clear the cell"),
            );
        }
        cells.push(OtherCell {
            column: column.clone(),
            text,
            shown,
            unusable,
        });
    }
    Ok(cells)
}

fn read_row(sheet: &Sheet, line: &SheetRow) -> Result<ManifestRow> {
    let (id, serial) = id_and_serial(sheet, line)?;
    let port = own_cell(sheet, line, PORT)?;
    let baud = own_cell(sheet, line, BAUD)?;
    Ok(ManifestRow {
        place: sheet.place(line),
        port: port.map(str::parse).transpose()?,
        id: id.map(UnitId::givable).transpose()?,
        baud: baud.map(|text| numbers::whole(text).parse()).transpose()?,
        serial,
        is_hidden: sheet.hidden_rows.binary_search(&line.number).is_ok(),
        others: other_cells(sheet, line)?,
    })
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
