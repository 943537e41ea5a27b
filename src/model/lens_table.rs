//! A measured zoom table, as a calibration writes it or a spreadsheet saves it again.

use std::path::Path;

use super::lens::{Curve, Point};
use super::{Lens, Raw, Unit};
use crate::base::files::{self, FileRole};
use crate::base::sheet::{self, Sheet, SheetRow};
use crate::base::{Error, Result, number};

const POSITION: &str = "position";
/// The first of these that has a value is the one read.
const RATIOS: [&str; 2] = ["measured_ratio", "ratio"];

impl Lens {
    /// This lens with the table at `path` in place of its manual's.
    pub fn measured(&self, path: &Path) -> Result<Self> {
        if files::read(path, FileRole::LensTable)?
            .trim_ascii_start()
            .first()
            .is_some_and(|byte| b"[{".contains(byte))
        {
            return Err(Error::input(format!(
                "{} is JSON, and a lens table is CSV",
                path.display()
            ))
            .hint("Calibrate with --output FILE.csv"));
        }
        let sheet = Sheet::read(path, FileRole::LensTable, &[POSITION, RATIOS[0], RATIOS[1]])?;
        let lacks = |column: &str| {
            Error::input(format!(
                "{} has no column `{column}` with values in its header row",
                sheet.name
            ))
            .hint(
                "A lens table needs `position`, and `measured_ratio` or `ratio`; \
                 `lensctl run zoom-calibration --measure COMMAND --output FILE.csv` writes one",
            )
        };
        let positions = sheet.column(POSITION).ok_or_else(|| lacks(POSITION))?;
        let ratios = (RATIOS.iter().filter_map(|name| sheet.column(name)))
            .find(|column| sheet.rows.iter().any(|row| !row.cell(*column).is_empty()))
            .ok_or_else(|| lacks(RATIOS[0]))?;
        let mut points: Vec<Point> = Vec::with_capacity(sheet.rows.len());
        for row in &sheet.rows {
            let point = self.point(row, positions, ratios, points.last());
            points.push(point.map_err(|error| error.within(sheet.place(row)))?);
        }
        let curve = Curve::new(points).ok_or_else(|| {
            Error::input(format!("{} needs two rows or more", sheet.name))
                .hint("Run the calibration to its end")
        })?;
        let measured_end = curve
            .points()
            .last()
            .map(|last| last.position)
            .filter(|_| self.optical.is_none());
        Ok(Self {
            measured_end,
            optical: Some(curve),
            caveat: None,
            ..self.clone()
        })
    }

    fn point(
        &self,
        row: &SheetRow,
        positions: usize,
        ratios: usize,
        before: Option<&Point>,
    ) -> Result<Point> {
        let position = position(row.cell(positions))?;
        if !(0..=self.optical_end + super::motor::WIDEST_TOLERANCE).contains(&position) {
            return Err(Error::input(format!(
                "position {position} is outside this lens's 0 to {}",
                self.optical_end
            ))
            .hint("Check that the table was measured on this model"));
        }
        let cell = row.cell(ratios);
        let ratio = (sheet::number(cell)
            .or_else(|| Unit::Ratio.parse(&cell.to_lowercase().replace(',', "."))))
        .filter(|ratio| *ratio > 0.0)
        .ok_or_else(|| {
            Error::input(format!("`{cell}` is not a ratio"))
                .hint("Give a number above 0, or delete the row")
        })?;
        match before {
            Some(before) if position <= before.position || ratio <= before.ratio => {
                Err(Error::input(format!(
                    "the table does not rise: {ratio}x at {position} follows {}x at {}",
                    before.ratio, before.position
                ))
                .hint("Sort it from wide to tele, and measure that row again or delete it"))
            }
            _ => Ok(Point {
                ratio,
                position: position.min(self.optical_end),
            }),
        }
    }
}

/// Positions are whole counts, so three digits after a separator can only be thousands.
fn position(cell: &str) -> Result<Raw> {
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
    .map_err(|error| error.within(POSITION))
}
