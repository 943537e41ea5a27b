//! Tells whether an old file is plainly an earlier output of the same sort as a new one.
//!
//! Only such a file is replaced without a word. A wrong "no" costs one extra file, so every test here is strict.

use serde_json::Value;

use super::kind::FileKind;

/// How each of our text formats begins, and a phrase that follows soon after.
const TEXT_FORMATS: [(&str, &str); 7] = [
    ("<svg ", "<title>lensctl chart</title>"),
    ("# Written by `lensctl settings dump`", ""),
    ("# Written by lensctl from a lens table", ""),
    ("/* The zoom lens of ", "written by lensctl"),
    ("%YAML 1.1\n---\n# Zoom position ", "Written by lensctl"),
    ("<!DOCTYPE html>\n<html lang=\"en\">", ".verdict{"),
    (".ie \\n(.g .ds Aq", ".TH lensctl"),
];
/// These first bytes of our PNG and JPEG files hold the picture's format and size.
const PICTURE_HEADER: usize = 29;

/// What two outputs of the same sort have in common.
#[derive(PartialEq)]
enum Sort<'a> {
    Text(&'static str),
    Dump,
    Picture(&'a [u8]),
    /// The keys of the first row.
    Json(Vec<String>),
    /// The header line.
    Csv(&'a [u8]),
}

impl<'a> Sort<'a> {
    fn of(content: &'a [u8]) -> Option<Self> {
        if let Some(start) = text_format(content) {
            return Some(Self::Text(start));
        }
        let lines = |count: usize| {
            let length = content
                .split_inclusive(|byte| *byte == b'\n')
                .take(count)
                .map(<[u8]>::len)
                .sum();
            &content[..length]
        };
        match (FileKind::of(content), content) {
            (Some(FileKind::Dump), _) => Some(Self::Dump),
            (Some(FileKind::Picture), [b'P', ..]) => Some(Self::Picture(lines(2))),
            (Some(FileKind::Picture), _) => content.get(..PICTURE_HEADER).map(Self::Picture),
            (_, [b'[', rows @ ..]) | (_, rows @ [b'{', ..]) => {
                let first: Value = serde_json::Deserializer::from_slice(rows)
                    .into_iter()
                    .next()?
                    .ok()?;
                Some(Self::Json(first.as_object()?.keys().cloned().collect()))
            }
            (None | Some(FileKind::UnitList | FileKind::LedgerExport | FileKind::LensTable), _) => {
                Some(Self::Csv(lines(1)))
            }
            _ => None,
        }
    }
}

/// The beginning that shows which of our text formats this is.
pub(super) fn text_format(content: &[u8]) -> Option<&'static str> {
    let head = String::from_utf8_lossy(&content[..content.len().min(4096)]);
    let format = TEXT_FORMATS
        .into_iter()
        .find(|(start, phrase)| head.starts_with(start) && head.contains(phrase));
    format.map(|(start, _)| start)
}

pub(super) fn is_same_sort(old: &[u8], new: &[u8]) -> bool {
    old == new || Sort::of(old).is_some_and(|old| Some(old) == Sort::of(new))
}
