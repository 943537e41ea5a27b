//! Tells whether an old file is plainly an earlier output of the same sort as a new one.
//!
//! Only such a file is replaced without a backup and a note. A wrong "no" costs one extra file, so every test here is strict.

use serde_json::Value;

use super::kind::{FileKind, text_format};

/// How many bytes at the start of our PNG and JPEG files hold the picture's format and size.
const PICTURE_HEADER_BYTES: usize = 29;

/// What two outputs of the same sort have in common.
#[derive(PartialEq)]
enum Signature<'a> {
    /// One of `TEXT_FORMATS`, identified by its first characters.
    Text(&'static str),
    /// A dump of a camera.
    Dump,
    /// A picture, identified by the header bytes that give its format and size.
    Picture(&'a [u8]),
    /// A JSON file, identified by the keys of its first row.
    Json(Vec<String>),
    /// A CSV file, identified by its header line.
    Csv(&'a [u8]),
}

impl<'a> Signature<'a> {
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
            (Some(FileKind::Picture), _) => content.get(..PICTURE_HEADER_BYTES).map(Self::Picture),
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

pub(super) fn is_same_sort(old: &[u8], new: &[u8]) -> bool {
    old == new || Signature::of(old).is_some_and(|old| Some(old) == Signature::of(new))
}
