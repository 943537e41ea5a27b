//! `--pictures`: the one folder in which a script may save pictures.

use std::path::{Path, PathBuf};

use crate::base::{Error, Result, Row, files};
use crate::calibration::capture;
use crate::output::RecordFile;
use crate::script::run::Setup;
use crate::video::{self, PictureFormat};
use crate::vision::Picture;

/// Fails unless the folder can be written, or can be made. It is made only for the first picture.
pub fn check(folder: &Path) -> Result<()> {
    if folder.is_dir() {
        return files::beside(&folder.join("picture.png")).map(drop);
    }
    if folder.exists() {
        return Err(Error::input(format!(
            "--pictures needs a folder, and {} is a file",
            folder.display()
        ))
        .hint("Choose another name"));
    }
    files::beside(&folder.components().collect::<PathBuf>()).map(drop)
}

pub fn save(setup: &Setup, picture: &Picture, name: &str) -> Result<()> {
    let Some(folder) = &setup.pictures else {
        return Err(
            Error::input("there is no folder to save a picture in").hint("Add --pictures FOLDER")
        );
    };
    if name.is_empty()
        || name.starts_with('.')
        || name.contains(|c: char| c.is_control() || "/\\:".contains(c))
    {
        return Err(Error::input(format!("`{name}` is not a picture's name"))
            .hint("Give a plain name with no folder, such as \"wide.png\""));
    }
    let (name, format) = match video::format_of(Path::new(name)) {
        Ok(format) => (name.to_owned(), format),
        Err(_) => (format!("{name}.png"), PictureFormat::Png),
    };
    let path = folder.join(name);
    let is_named =
        |value: &str| Path::new(value).exists() && files::is_same(Path::new(value), &path);
    if setup.argument_values().any(is_named) {
        return Err(Error::input(format!(
            "save_picture would write over {}, which the script was given",
            path.display()
        ))
        .hint("Choose another name"));
    }
    std::fs::create_dir_all(folder).map_err(|error| files::cannot_write(folder, &error))?;
    files::replace(&path, &video::encode(picture, format)?, &*setup.console)
}

/// A capture that is being written. Its list of pictures is a valid file after every picture.
#[derive(Default)]
pub struct CaptureWriter {
    /// The capture's list of pictures. `None` until the first picture.
    list: Option<RecordFile>,
    /// The number of pictures saved so far.
    pub count: usize,
}

impl CaptureWriter {
    /// Fails if the folder holds a capture already, or if another output would be its list.
    pub fn new(setup: &Setup) -> Result<Self> {
        let Some(folder) = &setup.pictures else {
            return Ok(Self::default());
        };
        let list = folder.join(capture::LIST);
        if list.exists() {
            return Err(
                Error::input(format!("{} holds a capture already", folder.display()))
                    .hint("Choose another folder for --pictures, or delete that one"),
            );
        }
        setup.destinations().protect_list(&list)?;
        Ok(Self::default())
    }

    /// Does nothing without `--pictures`.
    pub fn add(&mut self, setup: &Setup, picture: &Picture, name: &str, row: &Row) -> Result<()> {
        let Some(folder) = &setup.pictures else {
            return Ok(());
        };
        save(setup, &picture.grey(), name)?;
        self.count += 1;
        match &mut self.list {
            Some(list) => list.append(row),
            None => self
                .list
                .insert(RecordFile::new(&folder.join(capture::LIST))?)
                .append(row),
        }
    }
}
