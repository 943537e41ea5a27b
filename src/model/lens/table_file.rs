//! A measured zoom table, as a calibration writes it or a spreadsheet saves it again.

use std::path::Path;

use serde_json::Value;

use super::field_of_view::{MeasuredAngle, MeasuredView};
use super::focus::{Distance, FocusColumn, FocusTable};
use super::scale::{Curve, TableOrigin, ZoomPoint, printed};
use crate::base::files::{self, FileRole};
use crate::base::{Error, Result, Row, number};
use crate::model::{Lens, Raw, Unit, motor};
use crate::spreadsheet::numbers;
use crate::spreadsheet::row::SheetRow;
use crate::spreadsheet::sheet::Sheet;

const POSITION: &str = "position";
/// The heading that `focus-tracking` uses for the zoom position column.
const ZOOM: &str = "zoom";
const MEASURED_RATIO: &str = "measured_ratio";
const RATIO: &str = "ratio";
/// A column that only `focus-tracking` writes. In such a file, `ratio` is copied from the table in use, not measured.
const SHARPNESS: &str = "sharpness";
/// Headings for the horizontal field of view in degrees. Ratios are computed from this column if a table has none.
const ANGLES: [&str; 3] = ["hfov", "fov", "angle"];
/// The heading for the focal length in millimetres, from which ratios can also be computed.
const FOCAL_LENGTH: &str = "focal_mm";
/// Headings in published tables, each with our name for that column.
const OTHER_HEADINGS: [(&str, &str); 14] = [
    ("h_fov", "hfov"),
    ("fov_h", "hfov"),
    ("hfov_deg", "hfov"),
    ("h_fov_deg", "hfov"),
    ("horizontal_fov", "hfov"),
    ("v_fov", "vfov"),
    ("fov_v", "vfov"),
    ("vfov_deg", "vfov"),
    ("v_fov_deg", "vfov"),
    ("vertical_fov", "vfov"),
    ("focal_length_mm", FOCAL_LENGTH),
    ("focal_length", FOCAL_LENGTH),
    ("f_mm", FOCAL_LENGTH),
    ("zoom_ratio", RATIO),
];
/// A position column whose values end at or below this holds ratios or per cent. No lens has so few counts.
const LARGEST_RATIO_OR_SHARE: f64 = 100.0;
const FOCUS: &str = "focus";
const FOCUS_INFINITY: &str = "focus_infinity";
/// The model name in a table measured on an unknown camera. Such a table is accepted for any model.
pub const ANY_MODEL: &str = "visca";
/// A table whose last ratio is further than this share from the manual's may be another lens's.
const LIKELY_RATIO_ERROR: f64 = 0.15;

/// No lens has a ratio outside this range.
const POSSIBLE_RATIOS: std::ops::RangeInclusive<f64> = 0.001..=10_000.0;
/// No cell needs a larger number, and sums of such numbers stay finite.
const LARGEST_NUMBER: f64 = 1e15;

/// Backlash of up to this many counts is not worth a longer move.
const MAX_IGNORED_SLACK: Raw = 2;
/// Backlash that changes the zoom ratio by up to this share is not worth a longer move.
const MAX_IGNORED_RATIO_CHANGE: f64 = 0.0015;

/// What the column holds that the ratios come from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum RatioSource {
    Ratios,
    FocalLengths,
    Angles,
}

/// A lens table's sheet, and where its columns are.
pub struct LensTable {
    sheet: Sheet,
    positions: usize,
    ratios: Option<usize>,
    ratio_source: RatioSource,
    focus: Option<usize>,
}

impl LensTable {
    pub fn read(path: &Path) -> Result<Self> {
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
            &[
                POSITION,
                ZOOM,
                MEASURED_RATIO,
                RATIO,
                FOCUS,
                ANGLES[0],
                ANGLES[1],
                ANGLES[2],
                FOCAL_LENGTH,
            ],
        )?;
        for (heading, name) in OTHER_HEADINGS {
            if let (Some(column), None) = (sheet.column(heading), sheet.column(name)) {
                sheet.columns[column] = name.to_owned();
            }
        }
        // `zoom table` lists the digital range too, which no lens table changes.
        if let Some(kind) = sheet.column("kind") {
            sheet
                .rows
                .retain(|row| !row.cell(kind).eq_ignore_ascii_case("digital"));
        }
        let focus = sheet.filled_column(FOCUS);
        let positions = sheet.column(POSITION).or(sheet.column(ZOOM));
        let positions = positions.ok_or_else(|| lacks(&sheet, POSITION))?;
        let is_focus_tracking =
            sheet.column(POSITION).is_none() && sheet.column(SHARPNESS).is_some();
        let named_ratios = sheet.filled_column(RATIO).filter(|_| !is_focus_tracking);
        let zoom_ratios = sheet
            .filled_column(ZOOM)
            .filter(|zoom| *zoom != positions && starts_at_one(&sheet, *zoom));
        let sources = [
            (
                sheet
                    .filled_column(MEASURED_RATIO)
                    .or(named_ratios)
                    .or(zoom_ratios),
                RatioSource::Ratios,
            ),
            (sheet.filled_column(FOCAL_LENGTH), RatioSource::FocalLengths),
            (
                ANGLES.iter().find_map(|name| sheet.filled_column(name)),
                RatioSource::Angles,
            ),
        ];
        let (ratios, ratio_source) = sources
            .into_iter()
            .find(|(column, _)| column.is_some())
            .unwrap_or(sources[0]);
        if sheet.column(POSITION).is_none() && holds_no_positions(&sheet, positions) {
            return Err(Error::input(format!(
                "the column `zoom` of {} holds ratios or per cent, and the table has no zoom positions",
                sheet.name
            ))
            .hint("Add a column `position` with the camera's own count for each row, as `lensctl zoom --json` shows it"));
        }
        if ratios.is_none() && focus.is_none() && sheet.filled_column(FOCUS_INFINITY).is_none() {
            return Err(lacks(&sheet, MEASURED_RATIO));
        }
        Ok(Self {
            sheet,
            positions,
            ratios,
            ratio_source,
            focus,
        })
    }

    /// Rows that go on beyond a row at the optical end are digital zoom. With no row there, the table is some other lens's.
    pub fn drop_digital_rows(&mut self, end: Raw) {
        let past_the_end =
            |row: &SheetRow| Some(numbers::count(row.cell(self.positions)).ok()? - end);
        let is_at_the_end = |row: &SheetRow| {
            past_the_end(row).is_some_and(|past| past.abs() <= motor::WIDEST_TOLERANCE)
        };
        if self.sheet.rows.iter().any(is_at_the_end) {
            self.sheet
                .rows
                .retain(|row| past_the_end(row).is_none_or(|past| past <= motor::WIDEST_TOLERANCE));
        }
    }

    pub fn name(&self) -> &str {
        &self.sheet.name
    }

    /// The model that it was measured on, if that was known.
    pub fn model(&self) -> Result<Option<&str>> {
        let named = self.label("model")?;
        Ok(named.filter(|named| !named.eq_ignore_ascii_case(ANY_MODEL)))
    }

    /// A column's numbers, row by row. Those of a column that is not there are all `None`.
    pub fn numbers(&self, name: &str) -> Result<Vec<Option<f64>>> {
        let column = self.sheet.column(name);
        self.each_row(
            |row, _| match column.map_or("", |column| row.cell(column)) {
                "" => Ok(None),
                cell => match numbers::measurement(cell)
                    .or_else(|| Some(number::wire_value(cell)? as f64))
                {
                    Some(number) if number.abs() <= LARGEST_NUMBER => Ok(Some(number)),
                    Some(_) => Err(Error::input(format!("{name}: `{cell}` is too large"))
                        .hint("Correct it, or leave it empty")),
                    None => Err(Error::input(format!("{name}: `{cell}` is not a number"))
                        .hint("Correct it, or leave it empty")),
                },
            },
        )
    }

    /// Its ratios, for a lens that ends at `end`.
    pub fn curve(&self, end: Raw) -> Result<Curve> {
        let column = (self.ratios).ok_or_else(|| lacks(&self.sheet, MEASURED_RATIO))?;
        self.curve_in(column, end)
    }

    pub fn has_ratios(&self) -> bool {
        self.ratios.is_some() && !self.measured_nothing()
    }

    pub fn has_focus(&self) -> bool {
        self.focus.is_some() || self.sheet.filled_column(FOCUS_INFINITY).is_some()
    }

    /// The position of each row, for a lens that ends at `end`.
    pub fn positions(&self, end: Raw) -> Result<Vec<Raw>> {
        self.each_row(
            |row, before: Option<&Raw>| match (self.position(row, end)?, before) {
                (position, Some(before)) if position <= *before => Err(does_not_rise(&format!(
                    "position {position} follows {before}"
                ))),
                (position, _) => Ok(position),
            },
        )
    }

    /// What its column of positions is called.
    pub fn position_name(&self) -> &str {
        &self.sheet.columns[self.positions]
    }

    /// Whether it is from a calibration that checked only the positions. Its ratios are then the manual's.
    pub fn measured_nothing(&self) -> bool {
        self.sheet.column(MEASURED_RATIO).is_some()
            && self.sheet.filled_column(MEASURED_RATIO).is_none()
    }

    /// What its column of ratios is called.
    pub fn ratio_name(&self) -> &str {
        match self.ratios {
            Some(column)
                if self.ratio_source == RatioSource::Ratios
                    && self.sheet.columns[column] != ZOOM =>
            {
                &self.sheet.columns[column]
            }
            _ => RATIO,
        }
    }

    /// Its rows, with numbers as numbers. The unit is an ID, and stays as it is written.
    pub fn rows(&self) -> Vec<Row> {
        let value = |name: &str, cell: &str| match (name, numbers::measurement(cell)) {
            _ if cell.is_empty() => Value::Null,
            _ if name == self.position_name() => {
                numbers::count(cell).map_or_else(|_| cell.into(), |count| (count as i64).into())
            }
            ("model" | "unit", _) => cell.into(),
            (_, Some(number)) => cell
                .parse::<i64>()
                .map_or_else(|_| number.into(), Value::from),
            (_, None) => cell
                .to_lowercase()
                .parse::<bool>()
                .map_or_else(|_| cell.into(), Value::from),
        };
        let row = |row: &SheetRow| {
            let named = self
                .sheet
                .columns
                .iter()
                .enumerate()
                .filter(|(_, name)| !name.is_empty());
            named
                .map(|(column, name)| (name.clone(), value(name, row.cell(column))))
                .collect()
        };
        self.sheet.rows.iter().map(row).collect()
    }

    /// `None` unless every row has an `hfov`, and those fall.
    pub fn measured_view(&self, curve: &Curve) -> Option<MeasuredView> {
        let angle = |name: &str| {
            let angles: Vec<f64> = self
                .numbers(name)
                .ok()?
                .into_iter()
                .collect::<Option<_>>()?;
            MeasuredAngle::new(curve.points().iter().map(|point| point.ratio).zip(angles))
        };
        Some(MeasuredView {
            horizontal: angle("hfov")?,
            vertical: angle("vfov"),
            ratios: curve.first().ratio..=curve.last().ratio,
        })
    }

    /// How far a move must run towards tele to take up the slack; `None` if there is too little to matter.
    fn run_up(&self, curve: &Curve) -> Result<Option<Raw>> {
        let rows = self
            .numbers("slack")?
            .into_iter()
            .zip(self.numbers("backlash").unwrap_or_default());
        let travel = curve.last().position - curve.first().position;
        let play_at = |((slack, backlash), point): ((Option<f64>, Option<f64>), &ZoomPoint)| {
            let play = ((slack? + backlash.unwrap_or(0.0)).abs() as Raw).min(travel / 8);
            let [below, above] = [-play, play].map(|counts| curve.ratio(point.position + counts));
            let change = (above / point.ratio).max(point.ratio / below) - 1.0;
            (play > MAX_IGNORED_SLACK && change > MAX_IGNORED_RATIO_CHANGE).then_some(play)
        };
        let most = rows.zip(curve.points()).filter_map(play_at).max();
        Ok(most.map(|play| 2 * play + motor::usual_tolerance(travel)))
    }

    pub fn label(&self, name: &str) -> Result<Option<&str>> {
        self.sheet.label(name)
    }

    pub fn says_it_is_incomplete(&self) -> bool {
        let Some(column) = self.sheet.column("complete") else {
            return false;
        };
        self.sheet
            .rows
            .iter()
            .any(|row| row.cell(column).eq_ignore_ascii_case("false"))
    }

    fn position(&self, row: &SheetRow, end: Raw) -> Result<Raw> {
        let position =
            numbers::count(row.cell(self.positions)).map_err(|error| error.within(POSITION))?;
        if !(0..=end + motor::WIDEST_TOLERANCE).contains(&position) {
            return Err(Error::input(format!(
                "position {position} is outside this lens's 0 to {end}"
            ))
            .hint("Check that the table was measured on this model"));
        }
        Ok(position.min(end))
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

    fn curve_in(&self, column: usize, end: Raw) -> Result<Curve> {
        let points = self.each_row(|row, before: Option<&ZoomPoint>| {
            let position = self.position(row, end)?;
            let (first, cell) = (self.sheet.rows[0].cell(column), row.cell(column));
            let ratio = match self.ratio_source {
                RatioSource::Ratios => ratio(cell)?,
                RatioSource::FocalLengths => millimetres(cell)? / millimetres(first)?,
                RatioSource::Angles => half_width(first)? / half_width(cell)?,
            };
            match before {
                Some(before) if position <= before.position || ratio <= before.ratio => {
                    let message = format!(
                        "{ratio}x at {position} follows {}x at {}",
                        before.ratio, before.position
                    );
                    Err(does_not_rise(&message))
                }
                _ => Ok(ZoomPoint { ratio, position }),
            }
        })?;
        Curve::new(points).ok_or_else(|| too_short(&self.sheet))
    }

    /// A label that holds a distance: a number of metres, a length or `far`.
    fn distance(&self, name: &str) -> Result<Option<Distance>> {
        let parse = |cell: &str| match numbers::measurement(cell) {
            Some(metres) if metres > 0.0 => Ok(Distance::from_metres(metres)),
            _ => cell
                .parse()
                .map_err(|error: Error| error.within(format!("{}, {name}", self.name()))),
        };
        self.label(name)?.map(parse).transpose()
    }

    /// Its focus columns, for a lens that ends at `end`. A row with an empty cell is left out of that column.
    pub fn focus_table(&self, end: Raw) -> Result<FocusTable> {
        if !self.has_focus() {
            return Ok(FocusTable::default());
        }
        let positions = self.positions(end)?;
        let column = |cells: Vec<Option<f64>>| {
            FocusColumn(
                positions
                    .iter()
                    .zip(cells)
                    .filter_map(|(position, cell)| Some((*position, cell?)))
                    .collect(),
            )
        };
        let measured =
            self.each_row(
                |row, _| match self.focus.map_or("", |column| row.cell(column)) {
                    "" => Ok(None),
                    cell => Ok(Some(
                        numbers::count(cell).map_err(|error| error.within(FOCUS))? as f64,
                    )),
                },
            )?;
        Ok(FocusTable {
            measured: column(measured),
            distance: self.distance("focus_distance")?,
            infinity: column(self.numbers(FOCUS_INFINITY)?),
            per_dioptre: column(self.numbers("focus_per_dioptre")?),
            nearest: self.distance("focus_nearest")?,
            blur_per_count: column(self.numbers("blur_per_count")?),
            slack: self
                .numbers("focus_slack")?
                .into_iter()
                .flatten()
                .fold(0.0, f64::max) as Raw,
            optical_end: end,
        })
    }
}

impl Lens {
    /// This lens, which is `model`'s, with what the table at `path` has in place of its manual's.
    pub fn measured(&self, path: &Path, model: &str) -> Result<Self> {
        let mut table = LensTable::read(path)?;
        table.drop_digital_rows(self.optical_end);
        let name = &table.sheet.name;
        let measured_on = table.model()?;
        if let Some(other) = measured_on.filter(|named| !named.eq_ignore_ascii_case(model)) {
            return Err(Error::input(format!(
                "{name} was measured on a {other}, and this camera is a {model}"
            ))
            .hint("Calibrate this camera for a table of its own"));
        }
        let mut lens = self.clone();
        let mut doubts = Vec::new();
        if table.ratios.is_some() {
            let curve = table.curve(self.optical_end)?;
            let (first, last) = (curve.first(), curve.last());
            let is_complete = !table.says_it_is_incomplete();
            if self.optical.is_none() && is_complete {
                lens.measured_end = Some(last.position);
            }
            if self.optical.is_none() && first.ratio == 1.0 {
                lens.wide_end = first.position;
            }
            // A user's own column of one of these names must not keep a table from opening.
            lens.run_up = table.run_up(&curve).unwrap_or_else(|error| {
                doubts.push(format!("{}, so the slack is not taken up", error.message));
                None
            });
            if let Some((column, row)) = table
                .sheet
                .filled_column(FOCAL_LENGTH)
                .zip(table.sheet.rows.first())
                && let Ok(length) = millimetres(row.cell(column))
            {
                lens.wide_end_mm = Some(length / first.ratio);
            }
            if table.ratio_source != RatioSource::Ratios
                && table
                    .sheet
                    .filled_column(ZOOM)
                    .is_some_and(|zoom| zoom != table.positions)
            {
                doubts.push(format!(
                    "the column `zoom` of {name} is not used, since it does not start at 1x"
                ));
            }
            lens.measured_view = table.measured_view(&curve);
            if lens.measured_view.is_none() && table.sheet.filled_column("hfov").is_some() {
                doubts.push(format!("the `hfov` of {name} is not used, since it does not fall from each row to the next"));
            }
            lens.optical = Some(curve);
            lens.caveat = None;
            let doubt = if is_complete {
                self.doubt_about_end(last, lens.least_tele_end(), measured_on.is_some())
            } else {
                let ratio = printed(last.ratio);
                Some(format!(
                    "is from a calibration that did not finish; it ends at {ratio}x"
                ))
            };
            doubts.extend(doubt.map(|doubt| format!("{name} {doubt}")));
        }
        lens.focus = table.focus_table(self.optical_end)?;
        let unit = table
            .label("unit")?
            .and_then(|unit| number::whole(unit).ok());
        lens.measurement = Some(TableOrigin {
            file: name.clone(),
            has_ratios: table.ratios.is_some(),
            unit,
            doubts,
        });
        Ok(lens)
    }

    /// What is odd about a table that ends at `last`.
    fn doubt_about_end(
        &self,
        last: ZoomPoint,
        least_end: Raw,
        names_its_model: bool,
    ) -> Option<String> {
        if last.position + motor::WIDEST_TOLERANCE < least_end
            || last.position as f64 <= LARGEST_RATIO_OR_SHARE
        {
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
        "A lens table needs `position`, and `measured_ratio`, `ratio`, `focal_mm` or `hfov`; \
         `lensctl --video SOURCE run zoom-calibration --output FILE.csv` writes one",
    )
}

fn starts_at_one(sheet: &Sheet, column: usize) -> bool {
    let first = sheet.rows.first().map(|row| ratio(row.cell(column)));
    matches!(first, Some(Ok(0.9..=1.1)))
}

fn holds_no_positions(sheet: &Sheet, column: usize) -> bool {
    let is_small = |row: &SheetRow| {
        ratio(row.cell(column)).is_ok_and(|number| number <= LARGEST_RATIO_OR_SHARE)
    };
    sheet.rows.len() > 1 && sheet.rows[1..].iter().all(is_small)
}

fn millimetres(cell: &str) -> Result<f64> {
    match numbers::measurement(cell.to_lowercase().trim_end_matches("mm").trim_end()) {
        Some(length) if POSSIBLE_RATIOS.contains(&length) => Ok(length),
        _ => Err(Error::input(format!("`{cell}` is not a focal length"))
            .hint("Give millimetres, or delete the row")),
    }
}

fn too_short(sheet: &Sheet) -> Error {
    Error::input(format!("{} needs two rows or more", sheet.name))
        .hint("Run the calibration to its end")
}

fn does_not_rise(how: &str) -> Error {
    Error::input(format!("the table does not rise: {how}"))
        .hint("Sort it from wide to tele, and measure that row again or delete it")
}

/// Half of the view's width at unit distance, which the magnification is inversely proportional to.
fn half_width(cell: &str) -> Result<f64> {
    let with_unit = || Unit::Degrees.parse(&cell.to_lowercase().replace(',', "."));
    match numbers::measurement(cell).or_else(with_unit) {
        Some(degrees) if degrees > 0.0 && degrees < 180.0 => Ok((degrees / 2.0).to_radians().tan()),
        _ => Err(Error::input(format!("`{cell}` is not an angle of view"))
            .hint("Give degrees between 0 and 180, or delete the row")),
    }
}

fn ratio(cell: &str) -> Result<f64> {
    let with_unit = || Unit::Ratio.parse(&cell.to_lowercase().replace(',', "."));
    match numbers::measurement(cell).or_else(with_unit) {
        Some(ratio) if POSSIBLE_RATIOS.contains(&ratio) => Ok(ratio),
        _ => Err(Error::input(format!("`{cell}` is not a ratio"))
            .hint("Give a number above 0 and up to 10000, or delete the row")),
    }
}
