//! A capture: a folder of pictures, and the list that says where the zoom was for each.

use std::path::{Path, PathBuf};

use super::solver::View;
use super::sweep::{MoveEnd, Sweep};
use super::tables::LAST_POSITION;
use crate::base::files::{self, FileRole};
use crate::base::parallel::in_parallel;
use crate::base::{Error, Result, Row, row};
use crate::model::Raw;
use crate::spreadsheet::numbers;
use crate::spreadsheet::row::SheetRow;
use crate::spreadsheet::sheet::Sheet;
use crate::video;
use crate::vision::{Picture, StoredPicture};

/// The name of the file that lists a capture's pictures.
pub const LIST: &str = "pictures.csv";
const COLUMNS: [&str; 3] = ["file", "position", "view"];
/// How many pictures are decoded at a time. Batches let an overlong list fail before it fills the memory.
const BATCH: usize = 32;

/// One row of the list.
pub struct ListedPicture {
    pub path: PathBuf,
    /// The zoom position of the picture, in counts.
    pub position: Raw,
    pub view: View,
    /// The list's file name and the row number, for error messages.
    place: String,
}

impl ListedPicture {
    pub fn picture(&self) -> Result<Picture> {
        let bytes = files::read(&self.path, FileRole::Picture);
        let decoded = bytes.and_then(|bytes| {
            video::decode(&bytes).map_err(|error| error.within(self.path.display()))
        });
        decoded.map_err(|error| error.within(&self.place))
    }
}

/// A capture whose list has been read.
pub struct PictureCapture {
    /// All the pictures. Those taken going up come first, from wide to tele.
    entries: Vec<ListedPicture>,
    pub model: Option<String>,
    pub unit: String,
}

impl PictureCapture {
    pub fn read(folder: &Path) -> Result<Self> {
        let list = folder.join(LIST);
        if !list.is_file() {
            return Err(Error::input(format!(
                "{} is not a capture, since it has no {LIST}",
                folder.display()
            ))
            .hint("`lensctl run zoom-calibration --pictures FOLDER` makes one"));
        }
        let sheet = Sheet::read(&list, FileRole::Capture, &COLUMNS)?;
        let [file, position, view] = COLUMNS.map(|name| {
            sheet.column(name).ok_or_else(|| {
                Error::input(format!("{} has no column `{name}`", sheet.name))
                    .hint("It needs file, position and view")
            })
        });
        let columns = [file?, position?, view?];
        let mut entries = Vec::new();
        for row in &sheet.rows {
            let place = sheet.place(row);
            entries
                .push(entry(folder, row, columns, &place).map_err(|error| error.within(&place))?);
        }
        entries.sort_by_key(|entry| (entry.view != View::Up, entry.position));
        check_stops(stops_among(&entries), &sheet.name)?;
        Ok(Self {
            entries,
            model: sheet.label("model")?.map(str::to_owned),
            unit: sheet.label("unit")?.unwrap_or_default().to_owned(),
        })
    }

    /// The pictures that were taken going up: two or more, from wide to tele.
    pub fn stops(&self) -> &[ListedPicture] {
        stops_among(&self.entries)
    }

    /// Gives a sweep every picture.
    pub fn play(&self, sweep: &mut Sweep, mut carry_on: impl FnMut() -> Result<()>) -> Result<()> {
        for batch in self.entries.chunks(BATCH) {
            carry_on()?;
            let pictures = in_parallel(batch, |entry| {
                entry.picture().map(|picture| StoredPicture::new(&picture))
            });
            for (entry, picture) in batch.iter().zip(pictures) {
                sweep.arrive(MoveEnd {
                    target: None,
                    position: entry.position,
                    view: entry.view,
                    travel_ms: None,
                })?;
                let added = sweep.add_picture(picture?);
                added.map_err(|error| {
                    Error {
                        kind: crate::base::Kind::Input,
                        ..error
                    }
                    .within(&entry.place)
                })?;
            }
        }
        Ok(())
    }
}

fn entry(
    folder: &Path,
    row: &SheetRow,
    [file, position, view]: [usize; 3],
    place: &str,
) -> Result<ListedPicture> {
    let name = row.cell(file).replace('\\', "/");
    let is_inside = Path::new(&name).components().all(|part| {
        matches!(
            part,
            std::path::Component::Normal(_) | std::path::Component::CurDir
        )
    });
    if name.is_empty() || !is_inside {
        return Err(
            Error::input(format!("`{name}` is not a file in the capture's folder"))
                .hint("Give each picture's path relative to that folder"),
        );
    }
    let position = numbers::count(row.cell(position)).map_err(|error| error.within("position"))?;
    if !(0..=LAST_POSITION).contains(&position) {
        return Err(Error::input(format!("{position} is not a zoom position")));
    }
    Ok(ListedPicture {
        path: folder.join(name),
        position,
        view: row.cell(view).parse()?,
        place: place.to_owned(),
    })
}

fn stops_among(entries: &[ListedPicture]) -> &[ListedPicture] {
    &entries[..entries.partition_point(|entry| entry.view == View::Up)]
}

/// A table needs two stops, and has one row for each position.
fn check_stops(stops: &[ListedPicture], list: &str) -> Result<()> {
    if stops.len() < 2 {
        return Err(Error::input(format!(
            "{list} needs two pictures or more whose view is `up`"
        )));
    }
    match stops
        .array_windows()
        .find(|[first, second]| first.position == second.position)
    {
        Some([_, second]) => Err(Error::input(format!(
            "there are two `up` pictures at position {}",
            second.position
        ))
        .hint("Keep one of them; if the zoom was sent elsewhere, it is jammed")
        .within(&second.place)),
        None => Ok(()),
    }
}

/// The list's row for the picture of this number, which has just been added to a sweep.
pub fn list_row(
    sweep: &Sweep,
    number: usize,
    arrival: MoveEnd,
    focus: Option<Raw>,
) -> (String, Row) {
    let MoveEnd { position, view, .. } = arrival;
    let file = format!("{number:03}-{}-{position}.png", view.name());
    let row = row! {
        "file" => file, "position" => position as i64, "view" => view.name(),
        "model" => sweep.subject.model, "unit" => sweep.subject.unit, "focus" => focus.map(|focus| focus as i64),
    };
    (file, row)
}
