//! Where files go, and how one is replaced so that nothing is lost.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;

use super::earlier_output::is_same_sort;
use super::kind::{self, holds_data};
use crate::base::{Error, Observer, Result};

pub fn cannot_write(path: &Path, error: &io::Error) -> Error {
    Error::input(format!("cannot write {}: {error}", path.display()))
        .hint("Check that its folder exists, is writable and has room")
}

/// A temporary file beside `path`, which also proves that `path` can be written.
pub fn beside(path: &Path) -> Result<tempfile::NamedTempFile> {
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    let builder = &mut tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    if path.is_dir() {
        return Err(cannot_write(path, &io::ErrorKind::IsADirectory.into()));
    }
    // A rename needs write permission only on the folder, so it would replace a read-only file.
    if is_protected(path) {
        return Err(Error::input(format!("{} is read-only", path.display()))
            .hint("Choose another name, or make it writable"));
    }
    if is_held_open(path) {
        return Err(
            Error::input(format!("{} is open in another program", path.display()))
                .hint("Close it there, or choose another name"),
        );
    }
    if let Some(missing) = folder.filter(|folder| !folder.exists()) {
        let error = Error::input(format!(
            "cannot write {}: there is no such folder as {}",
            path.display(),
            missing.display()
        ));
        return Err(error.hint("Make the folder first, or choose another"));
    }
    (builder.tempfile_in(folder.unwrap_or(Path::new("."))))
        .map_err(|error| cannot_write(path, &error.kind().into()))
}

/// On Windows, a program such as Excel keeps others from replacing a file that it shows.
fn is_held_open(path: &Path) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    let is_refused = |error: io::Error| error.raw_os_error() == Some(SHARING_VIOLATION);
    cfg!(windows)
        && File::options()
            .write(true)
            .open(path)
            .is_err_and(is_refused)
}

fn is_protected(path: &Path) -> bool {
    let Some(file) = path.metadata().ok().filter(|file| file.is_file()) else {
        return false;
    };
    #[cfg(unix)]
    if rustix::fs::access(path, rustix::fs::Access::WRITE_OK).is_err() {
        return true;
    }
    file.permissions().readonly()
}

/// Renames `new` to `target`. An existing target keeps its permissions and, where the system allows, its owner.
pub fn put_in_place(new: tempfile::NamedTempFile, target: &Path) -> io::Result<()> {
    if let Ok(old) = target.metadata() {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            let _ = fchown(new.as_file(), Some(old.uid()), Some(old.gid()))
                .or_else(|_| fchown(new.as_file(), None, Some(old.gid())));
        }
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_all()?;
    new.persist(target)?;
    // The rename survives a power cut only after the folder is synced. Not every system can sync a folder.
    if let Some(folder) = std::path::absolute(target)?.parent() {
        let _ = File::open(folder).and_then(|folder| folder.sync_all());
    }
    Ok(())
}

/// `lens.csv` with the word `partial` becomes `lens.partial.csv`.
fn name_with(path: &Path, word: &str) -> PathBuf {
    let mut ending = std::ffi::OsString::from(word);
    if let Some(own) = path.extension() {
        ending.push(".");
        ending.push(own);
    }
    path.with_extension(ending)
}

/// Where an unfinished result goes, so that it does not replace a finished one.
pub fn partial_name(path: &Path) -> PathBuf {
    name_with(path, "partial")
}

/// `partial_name`, or a numbered one after it: the first that `is_taken` does not reject.
pub fn free_partial_name(path: &Path, is_taken: impl Fn(&Path) -> bool) -> PathBuf {
    free_name_with(path, "partial", is_taken)
}

/// Tries `NAME.WORD.EXT`, `NAME.WORD2.EXT` and so on, and returns the first that is not taken.
fn free_name_with(path: &Path, word: &str, is_taken: impl Fn(&Path) -> bool) -> PathBuf {
    let numbered = |number: u32| name_with(path, &format!("{word}{number}"));
    let mut names = std::iter::once(name_with(path, word)).chain((2..).map(numbered));
    names.find(|name| !is_taken(name)).unwrap_or_default()
}

/// Decides what happens to an existing file at `path`. An earlier output of the same sort may be replaced.
/// A file of another known kind is an error. Any other file is first copied to `NAME.old.EXT`.
fn make_way(path: &Path, new: &[u8], observer: &dyn Observer) -> Result<()> {
    let Some(old) = kind::head_of(path).filter(|old| !is_same_sort(old, new)) else {
        return Ok(());
    };
    kind::check_replacement(path, &old, new)?;
    let kept = free_name_with(path, "old", |name| name.symlink_metadata().is_ok());
    std::fs::copy(path, &kept).map_err(|error| cannot_write(&kept, &error))?;
    observer.note(&format!(
        "{} held something other than this output, which is now in {}",
        path.display(),
        kept.display()
    ));
    Ok(())
}

/// Writes a file that the user has named. `make_way` protects any file that is already there.
pub fn replace(path: &Path, content: &[u8], observer: &dyn Observer) -> Result<()> {
    if holds_data(path) {
        beside(&path.canonicalize().unwrap_or_else(|_| path.to_owned()))?;
        make_way(path, content, observer)?;
    }
    overwrite(path, content)
}

/// Replaces a file of our own. A crash leaves either the old file or the new one.
pub fn overwrite(path: &Path, content: &[u8]) -> Result<()> {
    let old = path.metadata().ok();
    if old
        .as_ref()
        .is_some_and(|old| !old.is_file() && !old.is_dir())
    {
        // A device or a pipe is written to, never renamed over.
        return std::fs::write(path, content).map_err(|error| cannot_write(path, &error));
    }
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let mut file = beside(&target)?;
    (file.write_all(content))
        .and_then(|()| put_in_place(file, &target))
        .map_err(|error| cannot_write(path, &error))
}

/// Puts a finished file in place of `target`, which keeps its permissions and any links to it.
pub fn move_over(finished: &Path, target: &Path, observer: &dyn Observer) -> Result<()> {
    let move_it = || {
        let real = target.canonicalize().unwrap_or_else(|_| target.to_owned());
        let mut new = beside(&real).map_err(io::Error::other)?;
        io::copy(&mut File::open(finished)?, &mut new)?;
        put_in_place(new, &real)?;
        std::fs::remove_file(finished)
    };
    make_way(
        target,
        &kind::head_of(finished).unwrap_or_default(),
        observer,
    )
    .and_then(|()| move_it().map_err(|error| cannot_write(target, &error)))
    .map_err(|error| error.hint(format!("The new one is {}", finished.display())))
}

/// Whether two names lead to one file, which need not exist yet.
pub fn is_same(a: &Path, b: &Path) -> bool {
    let real = |path: &Path| {
        path.canonicalize()
            .or_else(|_| std::path::absolute(path))
            .ok()
    };
    real(a).is_some_and(|a| Some(a) == real(b))
}

pub fn config_folder() -> Option<PathBuf> {
    Some(
        etcetera::choose_base_strategy()
            .ok()?
            .config_dir()
            .join("lensctl"),
    )
}

pub fn data_folder() -> Option<PathBuf> {
    Some(
        etcetera::choose_base_strategy()
            .ok()?
            .data_dir()
            .join("lensctl"),
    )
}
