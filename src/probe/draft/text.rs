//! Parts of a model as the text of a model file.

use std::fmt::Write;

use indexmap::IndexMap;
use toml::{Table, Value};

use crate::model::{Domain, Entry, Raw, Unit};

pub fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}

/// A `[control]` section, with the keys in the order of the bundled files.
pub fn control(name: &str, comment: &str, spec: &Table) -> String {
    const FIRST: [&str; 6] = ["about", "set", "get", "reply", "values", "fields"];
    let mut keys: Vec<(&String, &Value)> = spec.iter().collect();
    keys.sort_by_key(|(key, _)| {
        FIRST
            .iter()
            .position(|first| first == key)
            .unwrap_or(FIRST.len())
    });
    let mut text = format!("\n# {comment}\n[control.{name}]\n");
    for (key, value) in keys {
        let _ = writeln!(text, "{key} = {value}");
    }
    text
}

/// The greatest value that a field's packets have room for.
pub fn greatest_value(entry: &Entry, field: usize) -> i64 {
    let replies = entry.inquiry.iter().flat_map(|inquiry| &inquiry.replies);
    let packets = entry
        .forms
        .iter()
        .flat_map(|form| &form.packets)
        .chain(replies);
    let places = packets
        .flat_map(|packet| &packet.slots)
        .filter(|(at, _)| *at == field);
    let bits = places.map(|(_, place)| place.bits()).min().unwrap_or(0);
    (1 << bits.min(32)) - 1
}

/// The `values` of a field that takes any wire value up to `greatest`, with names for some.
pub fn any_value(greatest: i64, names: &[(&str, Raw)]) -> Value {
    let mut values = Table::new();
    if names.is_empty() {
        values.insert("range".into(), vec![0, greatest].into());
    } else {
        let choices: Table = names
            .iter()
            .map(|(name, raw)| ((*name).to_owned(), Value::from(*raw as i64)))
            .collect();
        values.insert("choices".into(), choices.into());
        values.insert("unnamed".into(), vec![0, greatest].into());
    }
    values.into()
}

/// The lines of a `[values]` section that give this table.
pub fn values_lines(domain: &Domain) -> Vec<String> {
    let mut lines = Vec::new();
    if domain.unit != Unit::None
        && let Ok(unit) = Value::try_from(domain.unit)
    {
        lines.push(format!("unit = {unit}"));
    }
    if let Some(range) = domain.range() {
        lines.push(if range.hex {
            format!("range = [0x{:04X}, 0x{:04X}]", range.first, range.last)
        } else {
            format!("range = [{}, {}]", range.first, range.last)
        });
        lines.extend(
            range
                .signed_bits
                .map(|bits| format!("signed_bits = {bits}")),
        );
        lines.extend((range.step != 1).then(|| format!("step = {}", range.step)));
        lines.extend(
            (range.scale != 1.0).then(|| format!("scale = {:?} # for one count", range.scale)),
        );
        lines.extend(
            range
                .is_uneven()
                .then(|| format!("scale_above_zero = {:?}", range.scale_above_zero)),
        );
        lines.extend((range.offset != 0.0).then(|| format!("offset = {:?}", range.offset)));
        lines.extend(range.rounds.then(|| "rounds = true".to_owned()));
        lines.extend(range.hex.then(|| "hex = true".to_owned()));
    }
    let mut named: IndexMap<&str, Vec<String>> = IndexMap::new();
    for choice in &domain.choices {
        named
            .entry(&choice.text)
            .or_default()
            .push(format!("0x{:02X}", choice.raw));
    }
    let row = |(name, raws): (&&str, &Vec<String>)| match raws.as_slice() {
        [raw] => format!("{} = {raw}", quoted(name)),
        _ => format!("{} = [{}]", quoted(name), raws.join(", ")),
    };
    lines.extend(table_lines(
        "choices",
        &Vec::from_iter(named.iter().map(row)),
    ));
    lines
}

/// An inline table over several lines. There is none if it has no rows.
pub fn table_lines(key: &str, rows: &[String]) -> Vec<String> {
    const ROWS_IN_A_LINE: usize = 6;
    if rows.is_empty() {
        return Vec::new();
    }
    let body = rows
        .chunks(ROWS_IN_A_LINE)
        .map(|rows| format!("  {},", rows.join(", ")));
    [format!("{key} = {{")]
        .into_iter()
        .chain(body)
        .chain(["}".to_owned()])
        .collect()
}

/// Lines that the owner may take over by deleting their mark.
pub fn suggested(lines: &[String]) -> String {
    lines.iter().map(|line| format!("#> {line}\n")).collect()
}
