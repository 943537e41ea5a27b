//! Where a sweep stops: at the rows of the zoom table, and then wherever those are too far apart.

use std::ops::RangeInclusive;

use crate::model::{Curve, Lens, Raw, ZoomPoint};

/// Two rows within this many counts are the same row, such as one of the lens table and one of the manual.
const SAME_ROW: Raw = 32;
/// No gap between stops may be longer than the travel divided by this.
const MIN_GAPS: Raw = 12;
/// A gap is not split if it is shorter than the travel divided by this.
const MAX_GAPS: Raw = 512;
/// A step that magnifies by more than this factor is split.
const LONGEST_STEP: f64 = 1.3;
/// The curve through the other stops may miss a stop's ratio by this share. With the stop included, the error in
/// the gaps beside it is then at most a third of that.
const MAX_LEFT_OUT_ERROR: f64 = 0.003;

/// A position to visit, and the ratio that a table gives it.
#[derive(Clone, Copy, Debug)]
pub struct Planned {
    pub position: Raw,
    pub ratio: Option<f64>,
}

/// The rows of the table in force, filled up from the manual's or, without that, by `steps` even steps.
pub fn plan(
    manual: &Lens,
    in_force: &Lens,
    travel: &RangeInclusive<Raw>,
    steps: usize,
) -> Vec<Planned> {
    let (wide, tele) = (*travel.start(), *travel.end());
    let mut stops = rows_of(manual);
    if stops.is_empty() {
        let even = |step: usize| Planned {
            position: wide + (tele - wide) * step as Raw / (steps - 1) as Raw,
            ratio: None,
        };
        stops.extend((0..steps).map(even));
    }
    let measured = rows_of(in_force);
    if let [first, .., last] = measured[..] {
        stops.retain(|stop| {
            !(first.position - SAME_ROW..=last.position + SAME_ROW).contains(&stop.position)
        });
        stops.extend(measured);
    }
    // Where a zoom limit cuts the table short, the limit is the last stop.
    for (end, is_beyond) in [(wide, Raw::lt as fn(&Raw, &Raw) -> bool), (tele, Raw::gt)] {
        let is_cut = |stop: &Planned| {
            is_beyond(&stop.position, &end) && (stop.position - end).abs() > SAME_ROW
        };
        if stops.iter().any(is_cut) {
            stops.retain(|stop| !is_cut(stop) && (stop.position - end).abs() > SAME_ROW);
            let ratio = in_force.ratio(end).map(crate::model::printed);
            stops.push(Planned {
                position: end,
                ratio,
            });
        }
    }
    stops.sort_by_key(|stop| stop.position);
    stops.dedup_by_key(|stop| stop.position);
    stops
}

/// Picks `count` evenly spaced stops, including both ends. `count` must be less than the number of stops.
pub fn thinned(stops: &[Planned], count: usize) -> Vec<Planned> {
    let chosen = |place: usize| stops[place * (stops.len() - 1) / (count - 1)];
    (0..count).map(chosen).collect()
}

/// The rows of the lens's ratio table. Empty if the table has only its two ends.
fn rows_of(lens: &Lens) -> Vec<Planned> {
    let points = lens.optical.iter().flat_map(Curve::points);
    let planned = |point: &ZoomPoint| Planned {
        position: point.position,
        ratio: Some(point.ratio),
    };
    points.filter(|_| lens.has_table()).map(planned).collect()
}

/// A measured stop, and the share by which its ratio may be off against its neighbours'.
#[derive(Clone, Copy)]
pub struct MeasuredStop {
    pub point: ZoomPoint,
    pub noise: f64,
}

/// The positions that must be measured too, before interpolation between these stops can be trusted.
pub fn missing(stops: &[MeasuredStop], travel: Raw) -> Vec<Raw> {
    let is_off: Vec<bool> = (0..stops.len())
        .map(|stop| is_off_the_curve(stops, stop))
        .collect();
    let mut positions = Vec::new();
    for (at, [from, to]) in stops.array_windows().enumerate() {
        let is_coarse =
            to.point.ratio / from.point.ratio > LONGEST_STEP || is_off[at] || is_off[at + 1];
        let least_parts = if is_coarse { 2 } else { 1 };
        positions.extend(divide(
            from.point.position,
            to.point.position,
            travel,
            least_parts,
        ));
    }
    positions
}

/// Even stops between two positions, which cut the gap into at least so many parts if it is not too short.
pub fn divide(from: Raw, to: Raw, travel: Raw, least_parts: Raw) -> impl Iterator<Item = Raw> {
    let gap = to - from;
    let parts = if gap < (travel / MAX_GAPS).max(4) {
        1
    } else {
        ((gap * MIN_GAPS - 1) / travel.max(gap) + 1).max(least_parts)
    };
    (1..parts).map(move |part| from + gap * part / parts)
}

/// Whether the curve through all the other stops misses this one.
fn is_off_the_curve(stops: &[MeasuredStop], stop: usize) -> bool {
    let Some([_, left_out, after]) = stop
        .checked_sub(1)
        .and_then(|before| stops.get(before..stop + 2))
    else {
        return false;
    };
    let mut others: Vec<ZoomPoint> = stops.iter().map(|stop| stop.point).collect();
    others.remove(stop);
    let Some(curve) = Curve::new(others) else {
        return false;
    };
    let miss = curve.ratio(left_out.point.position) / left_out.point.ratio - 1.0;
    miss.abs() > MAX_LEFT_OUT_ERROR + left_out.noise.midpoint(after.noise)
}
