//! Tells what kind of file is at a path, so that no command replaces one of another kind.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::base::{Error, Result};

/// How many bytes at the start of a file are read to detect its kind.
const HEAD_BYTES: u64 = 64 << 10;
/// The magic bytes of PNG, JPEG, PGM and PPM files.
const PICTURE_STARTS: [&[u8]; 4] = [b"\x89PNG", b"\xFF\xD8\xFF", b"P5\n", b"P6\n"];

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Database,
    Workbook,
    /// An HTML report.
    Page,
    Picture,
    Settings,
    Model,
    /// Any other TOML file: a recipe, a config file, or another program's file.
    OtherToml,
    /// A JSON dump of a camera.
    Dump,
    /// A CSV list of units with an `id` or `serial` column, such as a manifest.
    UnitList,
    LedgerExport,
    LensTable,
    /// Any other CSV or JSON.
    Rows,
    /// A C header or a camera matrix from `lens export`.
    Export,
    Chart,
}

impl FileKind {
    fn name(self) -> &'static str {
        match self {
            Self::Database => "a ledger or another database",
            Self::Workbook => "a workbook",
            Self::Page => "a report",
            Self::Picture => "a picture",
            Self::Settings => "a settings file",
            Self::Model => "a model file",
            Self::OtherToml => "a recipe or other configuration",
            Self::Dump => "a dump of a camera",
            Self::UnitList => "a manifest or another list of units",
            Self::LedgerExport => "an export of a ledger",
            Self::LensTable => "a lens table",
            Self::Rows => "a table of rows",
            Self::Export => "an export of a lens table",
            Self::Chart => "a chart",
        }
    }

    /// The usual file extensions of this kind. They decide when the content shows no kind.
    fn endings(self) -> &'static [&'static str] {
        match self {
            Self::Page => &["html", "htm"],
            Self::Picture => &["png", "jpg", "jpeg", "pgm", "ppm"],
            Self::Settings | Self::Model => &["toml"],
            Self::UnitList | Self::LedgerExport | Self::LensTable | Self::Rows => {
                &["csv", "json", "jsonl", "ndjson"]
            }
            Self::Chart => &["svg"],
            Self::Export => &["h", "hpp", "yaml", "yml"],
            Self::Database | Self::Workbook | Self::OtherToml | Self::Dump => &[],
        }
    }

    fn is_rows(self) -> bool {
        matches!(
            self,
            Self::UnitList | Self::LedgerExport | Self::LensTable | Self::Rows
        )
    }

    /// Detects a file's kind from its content. `None` if the content is not recognised.
    pub(super) fn of(content: &[u8]) -> Option<Self> {
        let head = &content[..content.len().min(HEAD_BYTES as usize)];
        if head.starts_with(b"SQLite format 3") {
            return Some(Self::Database);
        }
        if head.starts_with(b"PK\x03\x04") {
            return Some(Self::Workbook);
        }
        if PICTURE_STARTS.iter().any(|start| head.starts_with(start)) {
            return Some(Self::Picture);
        }
        let text = super::decode(head).to_lowercase();
        let text = text.trim_start();
        if text.starts_with("<!doctype html") || text.starts_with("<html") {
            return Some(Self::Page);
        }
        if text.starts_with(['{', '['])
            && text.contains("\"lensctl\":")
            && text.contains("\"origin\":")
        {
            return Some(Self::Dump);
        }
        Self::of_toml(text).or_else(|| Self::of_csv(text))
    }

    fn of_toml(text: &str) -> Option<Self> {
        let file: toml::Table = text.parse().ok()?;
        let has = |key: &str| file.contains_key(key);
        if file.get("settings").is_some_and(toml::Value::is_table) {
            Some(Self::Settings)
        } else if has("extends") || has("protocol") {
            Some(Self::Model)
        } else {
            (!file.is_empty()).then_some(Self::OtherToml)
        }
    }

    fn of_csv(text: &str) -> Option<Self> {
        fn cells(line: &str) -> impl Iterator<Item = &str> {
            line.split([',', ';', '\t'])
                .map(|cell| cell.trim_matches([' ', '"']))
        }
        let mut lines = text.lines();
        let header = lines.next()?;
        let column = |name: &str| cells(header).position(|cell| cell == name);
        let has = |name: &str| column(name).is_some();
        if has("id") || has("serial") {
            return Some(if has("result") {
                Self::LedgerExport
            } else {
                Self::UnitList
            });
        }
        let ratios = column("measured_ratio")?;
        let is_measured =
            lines.any(|line| cells(line).nth(ratios).is_some_and(|cell| !cell.is_empty()));
        (is_measured && (has("position") || has("zoom"))).then_some(Self::LensTable)
    }
}

/// Whether `path` is a regular file that is not empty.
pub fn holds_data(path: &Path) -> bool {
    path.metadata()
        .is_ok_and(|file| file.is_file() && file.len() > 0)
}

/// The first bytes of the file at `path`. `None` if it is missing, empty or not a regular file.
pub(super) fn head_of(path: &Path) -> Option<Vec<u8>> {
    if !holds_data(path) {
        return None;
    }
    let mut head = Vec::new();
    // A file that cannot be read counts as a file of unknown kind.
    let _ = File::open(path).and_then(|file| file.take(HEAD_BYTES).read_to_end(&mut head));
    Some(head)
}

/// Fails unless a file of this kind may go to `path`. Commands call it before they touch a camera.
pub fn check_target(path: &Path, kind: FileKind) -> Result<()> {
    super::beside(path)?;
    let Some(head) = head_of(path) else {
        return Ok(());
    };
    let has_its_ending = path.extension().is_some_and(|ending| {
        kind.endings()
            .iter()
            .any(|usual| ending.eq_ignore_ascii_case(usual))
    });
    match FileKind::of(&head) {
        // The columns of rows are known only when they are written.
        Some(old) if old == kind || old.is_rows() && kind == FileKind::Rows => Ok(()),
        None if has_its_ending || kind == FileKind::Export && text_format(&head).is_some() => {
            Ok(())
        }
        None => Err(would_be_lost(path, &format!("not {}", kind.name()))),
        Some(old) => Err(would_be_lost(path, old.name())),
    }
}

/// Fails if `new` would replace a file of another kind. Unlike `check_target`, this can compare the columns of rows.
pub(super) fn check_replacement(path: &Path, old: &[u8], new: &[u8]) -> Result<()> {
    match (FileKind::of(old), FileKind::of(new)) {
        // An export of no records has no columns.
        (None, _) | (Some(FileKind::LedgerExport), None) => Ok(()),
        (old, new) if old == new => Ok(()),
        (Some(old), _) => Err(would_be_lost(path, old.name())),
    }
}

fn would_be_lost(path: &Path, what: &str) -> Error {
    Error::input(format!(
        "that would write over {}, which is {what}",
        path.display()
    ))
    .hint("Choose another name, or delete it first")
}

/// For each text format that lensctl writes: the file's first characters, and a phrase in its first 4096 bytes.
const TEXT_FORMATS: [(&str, &str); 7] = [
    ("<svg ", "<title>lensctl chart</title>"),
    ("# Written by `lensctl settings dump`", ""),
    ("# Written by lensctl from a lens table", ""),
    ("/* The zoom lens of ", "written by lensctl"),
    ("%YAML 1.1\n---\n# Zoom position ", "Written by lensctl"),
    ("<!DOCTYPE html>\n<html lang=\"en\">", ".verdict{"),
    (".ie \\n(.g .ds Aq", ".TH lensctl"),
];

/// The beginning that shows which of our text formats this is.
pub(super) fn text_format(content: &[u8]) -> Option<&'static str> {
    let head = String::from_utf8_lossy(&content[..content.len().min(4096)]);
    let format = TEXT_FORMATS
        .into_iter()
        .find(|(start, phrase)| head.starts_with(start) && head.contains(phrase));
    format.map(|(start, _)| start)
}
