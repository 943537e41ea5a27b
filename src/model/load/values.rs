//! Checks a model file's unit tables, ranges, fonts and zoom tables.

use indexmap::IndexMap;

use super::schema::{LensSpec, Many, ValuesSpec};
use crate::base::number::{decimal, wire_value};
use crate::model::lens::field_of_view::FieldOfView;
use crate::model::lens::scale::{Curve, ZoomPoint};
use crate::model::values::domain::{Choice, Shape};
use crate::model::values::font::Font;
use crate::model::values::range::{OwnScale, Range};
use crate::model::{Codes, Distance, Distances, Domain, Lens, Raw, Unit};

/// The most characters that one field can hold.
const LONGEST_TEXT: usize = 15;

pub fn domain(spec: &ValuesSpec) -> Result<Domain, String> {
    let row = |text: &String, raw: Raw| Choice {
        text: text.clone(),
        raw,
        number: spec.unit.parse(&text.to_lowercase()),
    };
    let mut choices: Vec<Choice> = (spec.choices.iter().flatten())
        .flat_map(|(text, raws)| raws.0.iter().map(|raw| row(text, Raw::from(*raw))))
        .collect();
    let shape = match (spec.range, &spec.flags, &spec.font) {
        (Some(bounds), None, None) if spec.unnamed.is_none() => Shape::Range(range(spec, bounds)?),
        (None, ..)
            if spec.step.is_some()
                || spec.scale.or(spec.offset).is_some()
                || spec.signed_bits.is_some() =>
        {
            return Err("`step`, `scale`, `offset` and `signed_bits` go with `range`".into());
        }
        (None, None, None) if !choices.is_empty() => Shape::Table {
            unnamed: spec.unnamed.map(|(low, high)| (low.into(), high.into())),
            crops: spec.crops,
        },
        (None, Some(flags), None) if choices.is_empty() && flags.values().all(|bit| *bit < 32) => {
            choices = flags
                .iter()
                .map(|(name, bit)| row(name, 1 << bit))
                .collect();
            Shape::Flags
        }
        (None, None, Some(runs)) if choices.is_empty() => Shape::Text(font(runs, spec.length)?),
        _ => return Err("give one of `choices`, `range`, `flags` (bits 0 to 31) or `font`".into()),
    };
    let mut raws: Vec<Raw> = choices.iter().map(|choice| choice.raw).collect();
    raws.sort_unstable();
    if let Some(pair) = raws.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(format!("two choices have the value 0x{:02X}", pair[0]));
    }
    if let Some(choice) = choices
        .iter()
        .find(|choice| choice.text.is_empty() || choice.text.contains([' ', '=', ',', '_']))
    {
        return Err(format!(
            "the choice `{}` must be one word, with hyphens",
            choice.text
        ));
    }
    if let Some(name) = spec
        .other_names
        .keys()
        .find(|name| choices.iter().all(|choice| choice.text != **name))
    {
        return Err(format!("`other_names` names `{name}`, which is no choice"));
    }
    if spec.crops && (spec.unit != Unit::Ratio || spec.unnamed.is_none()) {
        return Err("`crops` goes with `unnamed` and the unit `ratio`".into());
    }
    Ok(Domain {
        shape,
        unit: spec.unit,
        distances: Distances::default(),
        vague: vague_pairs(spec, &choices)?,
        other_names: spec
            .other_names
            .iter()
            .map(|(name, other)| (other.clone(), name.clone()))
            .collect(),
        choices,
    })
}

fn vague_pairs(spec: &ValuesSpec, choices: &[Choice]) -> Result<Vec<(Raw, Raw)>, String> {
    let raw_of = |name: &str| match choices.iter().find(|choice| choice.text == name) {
        Some(choice) => Ok(choice.raw),
        None => Err(format!("`stands_for` names `{name}`, which is no choice")),
    };
    let mut pairs = Vec::new();
    for (read, all_sent) in &spec.stands_for {
        for sent in all_sent {
            pairs.push((raw_of(sent)?, raw_of(read)?));
        }
    }
    Ok(pairs)
}

/// The rows of a table that are named by a distance.
pub fn distances(table: &Domain) -> Distances {
    let row = |choice: &Choice| Some((Distance::in_text(&choice.text)?, choice.raw));
    Distances::new(table.choices.iter().filter_map(row).collect())
}

fn range(spec: &ValuesSpec, (first, last): (i64, i64)) -> Result<Range, String> {
    let scale = spec.scale.unwrap_or(1.0);
    let range = Range {
        first: first.into(),
        last: last.into(),
        step: spec.step.unwrap_or(1).into(),
        scale,
        scale_above_zero: spec.scale_above_zero.unwrap_or(scale),
        offset: spec.offset.unwrap_or(0.0),
        signed_bits: spec.signed_bits,
        turn: spec.turn.map(Raw::from),
        own_scale: spec.own_scale,
        rounds: spec.rounds,
        hex: spec.hex,
        decimal_digits: spec.decimal_digits,
    };
    let room = match spec.signed_bits {
        Some(bits @ 2..=32) => -(1 << (bits - 1))..=(1 << (bits - 1)) - 1,
        Some(_) => return Err("`signed_bits` is 2 to 32".into()),
        None => match spec.turn.map(i64::from) {
            Some(turn) if last.saturating_sub(first) < turn => 1 - turn..=turn - 1,
            Some(_) => return Err("the range must be less than one `turn`".into()),
            None => 0..=i64::from(u32::MAX),
        },
    };
    if let Some(OwnScale {
        ends: (low, high),
        unit,
    }) = spec.own_scale
        && (!(high - low).is_normal() || high < low || unit == Unit::None)
    {
        return Err("`own_scale` needs a unit, and a first value below its last".into());
    }
    if first > last || !room.contains(&first) || !room.contains(&last) {
        return Err(format!(
            "the range must rise, within {} to {}; below 0 it needs `signed_bits`",
            room.start(),
            room.end()
        ));
    }
    if range.step == 0 || !(scale * range.scale_above_zero).is_normal() || !range.offset.is_finite()
    {
        return Err("`step` and `scale` must not be 0".into());
    }
    Ok(range)
}

fn font(runs: &IndexMap<String, String>, length: Option<usize>) -> Result<Font, String> {
    let mut glyphs = Vec::new();
    for (start, run) in runs {
        for (at, glyph) in run.chars().enumerate() {
            let code = wire_value(start)
                .and_then(|start| u8::try_from(start.checked_add(at as Raw)?).ok());
            glyphs.push((
                glyph,
                code.ok_or_else(|| {
                    format!("`{start}` does not start a run of one-byte codes, as 0x1B does")
                })?,
            ));
        }
    }
    let has_space = glyphs.iter().any(|(glyph, _)| *glyph == ' ');
    match length {
        Some(length @ 1..=LONGEST_TEXT) if has_space => Ok(Font { glyphs, length }),
        _ => Err(format!(
            "a font needs a space, and a `length` of 1 to {LONGEST_TEXT}"
        )),
    }
}

pub fn zoom_domain() -> Domain {
    Domain {
        shape: Shape::Zoom,
        unit: Unit::Ratio,
        choices: Vec::new(),
        distances: Distances::default(),
        vague: Vec::new(),
        other_names: Vec::new(),
    }
}

/// A reply's codes, from choices' names to the numbers that stand for them there.
pub fn codes(
    spec: Option<&IndexMap<String, Many<u32>>>,
    domain: &Domain,
    lens: &Lens,
) -> Result<Codes, String> {
    let mut pairs = Vec::new();
    for (name, codes) in spec.into_iter().flatten() {
        let value = domain
            .parse(name, lens)
            .map_err(|error| error.to_string())?;
        pairs.extend(codes.0.iter().map(|code| (Raw::from(*code), value)));
    }
    Ok(Codes(pairs))
}

/// Lays one file's `[lens]` over what it inherits. An empty table takes the inherited one away.
pub fn extend_lens(lens: &mut Lens, spec: &LensSpec) -> Result<(), String> {
    if let Some(end) = spec.optical_end {
        // An inherited digital range begins at another lens's end.
        if lens.optical_end != Raw::from(end) {
            (lens.digital, lens.digital_step, lens.digital_end) = (None, None, None);
        }
        lens.optical_end = end.into();
        lens.end_known = true;
    }
    lens.wide_end = spec.wide_end.map_or(lens.wide_end, Raw::from);
    if spec.wide_end.is_some() && lens.wide_end >= lens.optical_end {
        return Err("`wide_end` must be before `optical_end`".into());
    }
    match spec.digital_step {
        Some(0) => lens.digital_step = None,
        Some(step) => lens.digital_step = Some(step.into()),
        None => {}
    }
    if let Some(ratios) = &spec.ratios {
        // What was said of the inherited table does not hold for this one.
        lens.optical = curve(ratios)?;
        lens.caveat = None;
        lens.wide_end_mm = None;
        lens.view = None;
        lens.tele_ratio = None;
        lens.end_known |= lens.optical.is_some();
    }
    lens.end_known = spec.end_known.unwrap_or(lens.end_known);
    lens.tele_ratio = spec.tele_ratio.or(lens.tele_ratio);
    if lens
        .tele_ratio
        .is_some_and(|ratio| !(1.0..1000.0).contains(&ratio))
    {
        return Err("`tele_ratio` is from 1 to 1000".into());
    }
    if let Some(digital) = &spec.digital {
        lens.digital = curve(digital)?;
    }
    if let Some(end) = spec.digital_end.map(Raw::from) {
        if end < lens.optical_end {
            return Err("`digital_end` must not be before `optical_end`".into());
        }
        lens.digital_end = Some(end);
    }
    if let Some((wide, tele)) = spec.fov {
        let view = lens
            .nominal_ratio()
            .and_then(|ratio| FieldOfView::new(wide, tele, ratio));
        let rule = "`fov` is the wide and the narrower tele view, in degrees, and needs `ratios` or `tele_ratio`";
        lens.view = Some(view.ok_or(rule)?);
    }
    lens.focus_kind = spec.focus_positions.or(lens.focus_kind);
    lens.refocuses = spec.refocuses.unwrap_or(lens.refocuses);
    lens.wide_end_mm = spec.wide_end_mm.or(lens.wide_end_mm);
    lens.caveat = spec.caveat.clone().or(lens.caveat.take());
    let optical_end = lens.optical.as_ref().map(|curve| curve.last().position);
    let digital_start = lens.digital.as_ref().map(|curve| curve.first().position);
    if [optical_end, digital_start]
        .into_iter()
        .flatten()
        .any(|position| position != lens.optical_end)
    {
        return Err(format!(
            "`ratios` must end, and `digital` begin, at `optical_end`, 0x{:04X}",
            lens.optical_end
        ));
    }
    match lens.wide_end_mm {
        Some(length) if !(length.is_normal() && length > 0.0) => {
            Err("`wide_end_mm` must be above 0".into())
        }
        _ => Ok(()),
    }
}

fn curve(rows: &IndexMap<String, u16>) -> Result<Option<Curve>, String> {
    let point = |(ratio, position): (&String, &u16)| match decimal(ratio) {
        Some(ratio) => Ok(ZoomPoint {
            ratio,
            position: Raw::from(*position),
        }),
        None => Err(format!("`{ratio}` is not a ratio")),
    };
    match rows.iter().map(point).collect::<Result<Vec<_>, _>>()? {
        points if points.is_empty() => Ok(None),
        points => Curve::new(points)
            .map(Some)
            .ok_or_else(|| "a zoom table needs two rows or more, and must rise".into()),
    }
}
