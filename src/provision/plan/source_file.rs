//! A file that a plan was read from, so that a running loop can say when it has been edited.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// A file, as it was when the run began.
#[derive(Clone, Debug)]
pub struct SourceFile {
    pub path: PathBuf,
    /// The file's modification time and size in bytes. `None` if the path is not a readable regular file.
    stamp: Option<(SystemTime, u64)>,
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = path.metadata().ok().filter(std::fs::Metadata::is_file)?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl SourceFile {
    pub fn new(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            stamp: stamp(path),
        }
    }

    pub fn has_changed(&self) -> bool {
        stamp(&self.path) != self.stamp
    }
}
