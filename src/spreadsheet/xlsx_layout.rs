//! What calamine does not tell of a workbook: which sheet was in front, and which rows and columns are hidden.

use std::collections::HashSet;
use std::io::{BufReader, Cursor, Read};
use std::ops::RangeInclusive;

use quick_xml::events::{BytesStart, Event};

/// The most bytes to read from one file in the xlsx archive. That is enough for any workbook within the cell limit.
const MAX_PART_BYTES: u64 = 1 << 28;
/// The file in the xlsx archive that lists the sheets.
const INDEX: &str = "xl/workbook.xml";

/// The rows and columns of one sheet that a person does not see, counted from 1.
#[derive(Debug, Default)]
pub struct Hidden {
    pub rows: HashSet<usize>,
    pub columns: Vec<RangeInclusive<usize>>,
}

/// Calls `take` for each opening XML tag of one file in the archive. `None` if that file is missing or damaged.
fn each_tag(bytes: &[u8], part: &str, mut take: impl FnMut(&str, &BytesStart<'_>)) -> Option<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).ok()?;
    let name = archive
        .file_names()
        .flatten()
        .find(|name| name.eq_ignore_ascii_case(part))?
        .into_owned();
    let part = archive.by_name(&name).ok()?.take(MAX_PART_BYTES);
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(part));
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).ok()? {
            Event::Start(tag) | Event::Empty(tag) => take(tag.local_name().as_ref(), &tag),
            Event::Eof => return Some(()),
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let mut attributes = tag.attributes().flatten();
    let found = attributes.find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.value.into_owned())
}

fn number(tag: &BytesStart<'_>, name: &str) -> Option<usize> {
    attribute(tag, name)?.parse().ok()
}

/// A row or a column is hidden by a filter, by hand, or by being dragged shut.
fn is_hidden(tag: &BytesStart<'_>, size: &str) -> bool {
    let is_shut = attribute(tag, size).is_some_and(|size| size.parse() == Ok(0.0));
    is_shut || matches!(attribute(tag, "hidden").as_deref(), Some("1" | "true"))
}

pub fn active_tab(bytes: &[u8]) -> Option<usize> {
    let mut active = None;
    each_tag(bytes, INDEX, |name, tag| {
        if name == "workbookView" {
            active = active.or(number(tag, "activeTab"));
        }
    })?;
    active
}

/// The name of the part that holds a sheet.
fn part_of(bytes: &[u8], tab: usize) -> Option<String> {
    let mut links = Vec::new();
    each_tag(bytes, INDEX, |name, tag| {
        if name == "sheet" {
            links.push(attribute(tag, "id"));
        }
    })?;
    let link = links.get(tab)?;
    let mut target = None;
    each_tag(bytes, "xl/_rels/workbook.xml.rels", |name, tag| {
        if name == "Relationship" && attribute(tag, "Id") == *link {
            target = attribute(tag, "Target");
        }
    })?;
    let target = target?;
    Some(match target.strip_prefix('/') {
        Some(from_the_root) => from_the_root.to_owned(),
        None if target.starts_with("xl/") => target,
        None => format!("xl/{target}"),
    })
}

/// The hidden rows and columns of a sheet. `None` if the sheet's XML is missing or damaged.
pub fn hidden(bytes: &[u8], tab: usize) -> Option<Hidden> {
    let mut hidden = Hidden::default();
    let mut row: usize = 0;
    each_tag(bytes, &part_of(bytes, tab)?, |name, tag| match name {
        "row" => {
            row = number(tag, "r").unwrap_or(row.saturating_add(1));
            if is_hidden(tag, "ht") {
                hidden.rows.insert(row);
            }
        }
        "col" if is_hidden(tag, "width") => {
            if let (Some(first), Some(last)) = (number(tag, "min"), number(tag, "max")) {
                hidden.columns.push(first..=last);
            }
        }
        _ => {}
    })?;
    Some(hidden)
}
