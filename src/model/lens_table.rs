//! A measured zoom table, as a calibration writes it or a spreadsheet saves it again.

use std::path::Path;

use super::lens::{Curve, Measurement, Point, printed};
use super::{Lens, Raw, Unit, motor};
use crate::base::files::{self, FileRole};
use crate::base::sheet::{self, Sheet, SheetRow};
use crate::base::{Error, Result, number};

const POSITION: &str = "position";
/// What `focus-tracking` calls the position. Its `ratio` only repeats the table that was in force.
const ZOOM: &str = "zoom";
const MEASURED_RATIO: &str = "measured_ratio";
const RATIO: &str = "ratio";
const FOCUS: &str = "focus";
/// A table that was measured on a camera of unknown model may be any model's.
const ANY_MODEL: &str = "visca";
/// A table whose last ratio is further than this share from the manual's may be another lens's.
const LIKELY_RATIO_ERROR: f64 = 0.15;

/// A lens table's sheet, and where its columns are.
struct Table {
    sheet: Sheet,
    positions: usize,
    ratios: Option<usize>,
    focus: Option<usize>,
}

impl Table {
    fn read(path: &Path) -> Result<Self> {
        if matches!(
            files::read(path, FileRole::LensTable)?.trim_ascii_start(),
            [b'[' | b'{', ..]
        ) {
            return Err(Error::input(format!(
                "{} is JSON, and a lens table is CSV",
                path.display()
            ))
            .hint("Calibrate with --output FILE.csv"));
        }
        let mut sheet = Sheet::read(
            path,
            FileRole::LensTable,
            &[POSITION, ZOOM, MEASURED_RATIO, RATIO, FOCUS],
        )?;
        // `zoom table` lists the digital range too, which no lens table changes.
        if let Some(kind) = sheet.column("kind") {
            sheet
                .rows
                .retain(|row| !row.cell(kind).eq_ignore_ascii_case("digital"));
        }
        let focus = sheet.filled_column(FOCUS);
        let mut ratios = sheet.filled_column(MEASURED_RATIO);
        let positions = match (sheet.column(POSITION), sheet.column(ZOOM)) {
            (Some(positions), _) => {
                ratios = ratios.or(sheet.filled_column(RATIO));
                positions
            }
            (None, Some(positions)) if focus.is_some() => positions,
            _ => return Err(lacks(&sheet, POSITION)),
        };
        if ratios.is_none() && focus.is_none() {
            return Err(lacks(&sheet, MEASURED_RATIO));
        }
        Ok(Self {
            sheet,
            positions,
            ratios,
            focus,
        })
    }

    /// What a column says of the whole table, which must be one thing.
    fn label(&self, name: &str) -> Result<Option<&str>> {
        let Some(column) = self.sheet.column(name) else {
            return Ok(None);
        };
        let mut filled = self
            .sheet
            .rows
            .iter()
            .filter(|row| !row.cell(column).is_empty());
        let Some(first) = filled.next().map(|row| row.cell(column)) else {
            return Ok(None);
        };
        match filled.find(|row| !row.cell(column).eq_ignore_ascii_case(first)) {
            Some(row) => Err(Error::input(format!(
                "its {name} is `{}`, and the rows above say `{first}`",
                row.cell(column)
            ))
            .hint("A lens table holds one calibration of one unit")
            .within(self.sheet.place(row))),
            None => Ok(Some(first)),
        }
    }

    fn says_it_is_incomplete(&self) -> bool {
        let Some(column) = self.sheet.column("complete") else {
            return false;
        };
        self.sheet
            .rows
            .iter()
            .any(|row| row.cell(column).eq_ignore_ascii_case("false"))
    }

    fn position(&self, row: &SheetRow, lens: &Lens) -> Result<Raw> {
        let position = count(row.cell(self.positions)).map_err(|error| error.within(POSITION))?;
        if !(0..=lens.optical_end + motor::WIDEST_TOLERANCE).contains(&position) {
            return Err(Error::input(format!(
                "position {position} is outside this lens's 0 to {}",
                lens.optical_end
            ))
            .hint("Check that the table was measured on this model"));
        }
        Ok(position.min(lens.optical_end))
    }

    /// Reads every row, given those before it, and names the one that fails.
    fn each_row<T>(&self, read: impl Fn(&SheetRow, Option<&T>) -> Result<T>) -> Result<Vec<T>> {
        let mut all = Vec::with_capacity(self.sheet.rows.len());
        for row in &self.sheet.rows {
            all.push(read(row, all.last()).map_err(|error| error.within(self.sheet.place(row)))?);
        }
        if all.len() < 2 {
            return Err(too_short(&self.sheet));
        }
        Ok(all)
    }

    fn curve(&self, column: usize, lens: &Lens) -> Result<Curve> {
        let points = self.each_row(|row, before: Option<&Point>| {
            let position = self.position(row, lens)?;
            let ratio = ratio(row.cell(column))?;
            match before {
                Some(before) if position <= before.position || ratio <= before.ratio => {
                    let message = format!(
                        "{ratio}x at {position} follows {}x at {}",
                        before.ratio, before.position
                    );
                    Err(does_not_rise(&message))
                }
                _ => Ok(Point { ratio, position }),
            }
        })?;
        Curve::new(points).ok_or_else(|| too_short(&self.sheet))
    }

    fn focus_track(&self, column: usize, lens: &Lens) -> Result<Vec<(Raw, Raw)>> {
        self.each_row(|row, before: Option<&(Raw, Raw)>| {
            let position = self.position(row, lens)?;
            if let Some((before, _)) = before
                && position <= *before
            {
                return Err(does_not_rise(&format!(
                    "position {position} follows {before}"
                )));
            }
            Ok((
                position,
                count(row.cell(column)).map_err(|error| error.within(FOCUS))?,
            ))
        })
    }
}

impl Lens {
    /// This lens, which is `model`'s, with what the table at `path` has in place of its manual's.
    pub fn measured(&self, path: &Path, model: &str) -> Result<Self> {
        let table = Table::read(path)?;
        let name = &table.sheet.name;
        let measured_on = table
            .label("model")?
            .filter(|named| !named.eq_ignore_ascii_case(ANY_MODEL));
        if let Some(other) = measured_on.filter(|named| !named.eq_ignore_ascii_case(model)) {
            return Err(Error::input(format!(
                "{name} was measured on a {other}, and this camera is a {model}"
            ))
            .hint("Calibrate this camera for a table of its own"));
        }
        let mut lens = self.clone();
        let mut doubts = Vec::new();
        if let Some(column) = table.ratios {
            let curve = table.curve(column, self)?;
            let last = curve.last();
            if table.says_it_is_incomplete() {
                doubts.push(format!(
                    "{name} is from a calibration that did not finish; it ends at {}x",
                    printed(last.ratio)
                ));
            } else {
                doubts.extend(
                    self.doubt_about_end(last, measured_on.is_some())
                        .map(|doubt| format!("{name} {doubt}")),
                );
            }
            if self.optical.is_none() && !table.says_it_is_incomplete() {
                lens.measured_end = Some(last.position);
            }
            lens.optical = Some(curve);
            lens.caveat = None;
        }
        if let Some(column) = table.focus {
            lens.focus_track = table.focus_track(column, self)?;
        }
        let unit = table
            .label("unit")?
            .and_then(|unit| number::whole(unit).ok());
        lens.measurement = Some(Measurement {
            file: name.clone(),
            has_ratios: table.ratios.is_some(),
            unit,
            doubts,
        });
        Ok(lens)
    }

    /// What is odd about a table that ends at `last`.
    fn doubt_about_end(&self, last: Point, names_its_model: bool) -> Option<String> {
        if last.position + motor::WIDEST_TOLERANCE < self.least_tele_end() {
            return Some(format!(
                "ends at position {}, far from this lens's optical end at {}; it may be unfinished, or another model's",
                last.position, self.optical_end
            ));
        }
        let nominal = self.nominal_ratio().filter(|_| !names_its_model)?;
        let is_far = (last.ratio / nominal - 1.0).abs() > LIKELY_RATIO_ERROR;
        is_far.then(|| format!("ends at {}x, far from this lens's optical end at {nominal}x; it may be another model's", printed(last.ratio)))
    }
}

fn lacks(sheet: &Sheet, column: &str) -> Error {
    Error::input(format!(
        "{} has no column `{column}` with values in its header row",
        sheet.name
    ))
    .hint(
        "A lens table needs `position`, and `measured_ratio` or `ratio`; \
         `lensctl --video SOURCE run zoom-calibration --output FILE.csv` writes one",
    )
}

fn too_short(sheet: &Sheet) -> Error {
    Error::input(format!("{} needs two rows or more", sheet.name))
        .hint("Run the calibration to its end")
}

fn does_not_rise(how: &str) -> Error {
    Error::input(format!("the table does not rise: {how}"))
        .hint("Sort it from wide to tele, and measure that row again or delete it")
}

fn ratio(cell: &str) -> Result<f64> {
    let with_unit = || Unit::Ratio.parse(&cell.to_lowercase().replace(',', "."));
    match sheet::number(cell).or_else(with_unit) {
        Some(ratio) if ratio > 0.0 => Ok(ratio),
        _ => Err(Error::input(format!("`{cell}` is not a ratio"))
            .hint("Give a number above 0, or delete the row")),
    }
}

/// Counts are whole, so three digits after a separator can only be thousands.
fn count(cell: &str) -> Result<Raw> {
    let separates = |c: char| c.is_whitespace() || ",.'’".contains(c);
    let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let whole = match cell.rsplit_once(['.', ',']) {
        Some((whole, "0" | "00")) => whole,
        _ => cell,
    };
    match whole.split_once(separates) {
        Some((high, low))
            if digits(high) && high.len() <= 2 && digits(low) && low.len() == 3 && high != "0" =>
        {
            number::whole(&format!("{high}{low}"))
        }
        _ => number::whole(whole),
    }
}
