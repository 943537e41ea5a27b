//! The `[lens]` of a draft: the ends of travel, as they were measured.

use std::fmt::Write;
use std::ops::RangeInclusive;

use super::Base;
use super::text::{suggested, table_lines};
use crate::base::number::round;
use crate::model::{Feature, Lens, Model, Raw};
use crate::probe::Probe;

/// Where nearly every VISCA camera's optical zoom ends.
const USUAL_OPTICAL_END: Raw = 0x4000;

pub fn sections(probe: &Probe, base: &Base, nearest: Option<&Model>) -> String {
    [
        zoom_section(probe, base, nearest),
        focus_section(probe, &base.model),
    ]
    .concat()
}

fn zoom_section(probe: &Probe, base: &Base, nearest: Option<&Model>) -> String {
    let Some(zoom) = base.model.feature(Feature::Zoom) else {
        return String::new();
    };
    let lens = &base.model.lens;
    let measured = probe
        .travel
        .zoom
        .as_ref()
        .filter(|ends| ends.end() > ends.start());
    let is_near = |position: &Raw, end: Raw| (position - end).abs() <= zoom.tolerance();
    let is_as_the_table = |ends: &RangeInclusive<Raw>| {
        lens.end_known
            && is_near(ends.end(), lens.optical_end)
            && is_near(ends.start(), lens.wide_end)
    };
    if base.is_own && measured.is_none_or(is_as_the_table) {
        return String::new();
    }
    let mut text = "\n[lens]\n".to_owned();
    let digital_zoom = probe.model.feature(Feature::DigitalZoom);
    let tells_digital_zoom =
        digital_zoom.is_some_and(|switch| probe.survey.values(switch).is_some());
    match measured {
        Some(ends) => {
            let _ = writeln!(text, "wide_end = 0x{:04X} # measured", ends.start());
            let _ = writeln!(text, "optical_end = 0x{:04X} # measured", ends.end());
            if !tells_digital_zoom && *ends.end() > USUAL_OPTICAL_END {
                text += "end_known = false # the camera does not say whether digital zoom is on, so that end may include it\n";
            }
            if *ends.end() < USUAL_OPTICAL_END - zoom.tolerance() {
                text += "# Most cameras end at 0x4000. If this one has a zoom limit set, clear the limit and make the draft again.\n";
            }
        }
        None => text += "# The zoom could not be driven to its ends, so they are not known.\n",
    }
    if base.is_own {
        text += "ratios = {}\ndigital = {}\n";
    } else {
        text += "digital_end = 0xFFFF # not measured, so any position may be sent\n";
    }
    text += "# The ratios are not known. `lensctl run zoom-calibration` measures them, and `lens export --as model` adds them.\n";
    let end = measured.map_or(lens.optical_end, |ends| *ends.end());
    if let Some(nearest) = nearest.filter(|nearest| nearest.lens.optical_end == end) {
        text += &suggested(&ratio_lines(&nearest.lens));
    }
    text
}

fn ratio_lines(lens: &Lens) -> Vec<String> {
    let points = lens.optical.iter().flat_map(|curve| curve.points());
    let rows: Vec<String> = points
        .map(|point| format!("\"{}\" = 0x{:04X}", point.ratio, point.position))
        .collect();
    let mut lines = table_lines("ratios", &rows);
    if lines.is_empty() {
        return lines;
    }
    lines.extend(
        lens.wide_end_mm
            .map(|length| format!("wide_end_mm = {length:?}")),
    );
    let view = |ratio| Some(round(lens.field_of_view(ratio)?, 2));
    if let (Some(wide), Some(tele)) = (view(1.0), lens.nominal_ratio().and_then(view)) {
        lines.push(format!(
            "fov = [{wide:?}, {tele:?}] # horizontal, in degrees"
        ));
    }
    lines
}

/// The focus may reach further at another zoom, so the table's range is only ever widened.
fn focus_section(probe: &Probe, base: &Model) -> String {
    let (Some(ends), Some(focus)) = (&probe.travel.focus, base.feature(Feature::Focus)) else {
        return String::new();
    };
    let (first, last) = focus.fields[0].domain.bounds(&base.lens);
    let mut text = format!(
        "\n# At the wide end, the focus travels from 0x{:04X} to 0x{:04X}.\n",
        ends.start(),
        ends.end()
    );
    if *ends.start() < first || *ends.end() > last {
        let _ = writeln!(
            text,
            "[values.focus]\nrange = [0x{:04X}, 0x{:04X}]\nhex = true",
            first.min(*ends.start()),
            last.max(*ends.end())
        );
    }
    text
}
