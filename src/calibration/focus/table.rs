//! The rows and checks of a finished focus run.

use std::collections::BTreeSet;

use serde_json::Value;

use super::tracking::{FocusTracking, Purpose, Stop};
use crate::base::number::round;
use crate::base::{Check, Limits, Row, row};
use crate::calibration::quantity;
use crate::model::{Distance, Distances, Raw};

/// Rows are added until straight lines between them leave less blur than this, in pixels.
const MAX_LINE_BLUR: f64 = 0.04;
/// The smallest zoom distance between an added row and any other row, in counts.
const MIN_ROW_SPACING: Raw = 6;
/// Backlash that blurs by less than this radius, in pixels, is not worth a longer move.
const HARMLESS_BACKLASH: f64 = 0.15;

/// One row of the table.
pub struct FocusRow {
    pub zoom: Raw,
    /// Whether the focus was measured here, rather than read from the curve.
    pub is_measured: bool,
    /// The columns that come before the model and the unit in a file.
    pub columns: Row,
    /// The columns that come after the model and the unit in a file.
    pub later_columns: Row,
}

/// The result of a run.
pub struct FocusResult {
    pub rows: Vec<FocusRow>,
    pub checks: Vec<Check>,
    /// The lines of the summary, each as a label and a text.
    pub summary: Vec<(&'static str, String)>,
    pub notes: Vec<String>,
    /// What was not checked. If set, the table does not pass even when every check passes.
    pub gap: Option<&'static str>,
}

fn distance_cell(distance: Option<Distance>) -> Value {
    distance.map_or(Value::Null, |distance| {
        distance.metres().map_or("far".into(), Value::from)
    })
}

impl FocusTracking {
    /// The distance of the lens table in force, if this run is the second of two.
    fn first_distance(&self) -> Option<(Distance, Distance)> {
        let table = &self.lens.focus;
        let is_second = !table.has_every_distance() && !table.measured.0.is_empty();
        is_second.then_some((table.distance?, self.options.distance?))
    }

    /// `kept_rows` are the positions of the lens table in force. `manual` is the model's table of distances.
    pub fn result(&self, kept_rows: &[Raw], manual: &Distances) -> FocusResult {
        let mut result = FocusResult {
            rows: Vec::new(),
            checks: Vec::new(),
            summary: Vec::new(),
            notes: Vec::new(),
            gap: None,
        };
        let slack = self.backlash();
        let curve = self.curve();
        let zooms = self.row_positions(kept_rows, &curve);
        let is_near = |a: Raw, b: Raw| (a - b).abs() < MIN_ROW_SPACING;
        for zoom in zooms {
            let stop = self.stops.iter().find(|stop| is_near(stop.zoom, zoom));
            let is_covered = (self.travel.start() - MIN_ROW_SPACING
                ..=self.travel.end() + MIN_ROW_SPACING)
                .contains(&zoom);
            result.rows.push(self.row(
                zoom,
                is_covered.then(|| curve(zoom)).flatten(),
                stop,
                slack,
            ));
        }
        result.summary.push((
            "stops",
            format!(
                "{} measured, and {} more rows from the curve through them",
                self.stops.len(),
                result.rows.len().saturating_sub(self.stops.len())
            ),
        ));
        self.add_checks(&mut result, slack);
        self.add_distances(&mut result, manual);
        result
    }

    fn test(&self, purpose: Purpose) -> impl Iterator<Item = &Stop> {
        self.tests
            .iter()
            .filter(move |(own, _)| *own == purpose)
            .map(|(_, stop)| stop)
    }

    /// The focus backlash in counts, or 0 if it is harmless. `None` if it was not measured.
    fn backlash(&self) -> Option<f64> {
        let (up, down) = (
            self.test(Purpose::Repeat).next()?,
            self.test(Purpose::Backlash).next()?,
        );
        let slack = (up.focus? - down.focus?).abs();
        // The glass may rest against the end stop, which hides the backlash of this run.
        let slack = slack.max(self.lens.focus.slack as f64);
        Some(if slack * up.blur_per_count < HARMLESS_BACKLASH {
            0.0
        } else {
            slack
        })
    }

    /// The kept rows, the stops, and as many between them as straight lines need.
    fn row_positions(
        &self,
        kept_rows: &[Raw],
        curve: &impl Fn(Raw) -> Option<f64>,
    ) -> BTreeSet<Raw> {
        let mut zooms: BTreeSet<Raw> = kept_rows.iter().copied().collect();
        for stop in &self.stops {
            if zooms
                .range(stop.zoom - MIN_ROW_SPACING + 1..stop.zoom + MIN_ROW_SPACING)
                .next()
                .is_none()
            {
                zooms.insert(stop.zoom);
            }
        }
        let inside: Vec<Raw> = zooms
            .iter()
            .copied()
            .filter(|zoom| self.travel.contains(zoom))
            .collect();
        let mut gaps: Vec<[Raw; 2]> = inside.array_windows().copied().collect();
        while let Some([from, to]) = gaps.pop() {
            let blur = |quarters: Raw| {
                let zoom = from + (to - from) * quarters / 4;
                let line = curve(from)?
                    + (curve(to)? - curve(from)?) * (zoom - from) as f64 / (to - from) as f64;
                Some((line - curve(zoom)?).abs() * self.blur_per_count(zoom)?)
            };
            if to - from >= 2 * MIN_ROW_SPACING
                && (1..4).filter_map(blur).any(|blur| blur > MAX_LINE_BLUR)
            {
                let middle = from.midpoint(to);
                zooms.insert(middle);
                gaps.extend([[from, middle], [middle, to]]);
            }
        }
        zooms
    }

    fn row(
        &self,
        zoom: Raw,
        focus: Option<f64>,
        stop: Option<&Stop>,
        slack: Option<f64>,
    ) -> FocusRow {
        let table = &self.lens.focus;
        let reachable = focus.map(|focus| {
            (focus.round() as Raw).clamp(*self.focus_travel.start(), *self.focus_travel.end())
                as i64
        });
        let columns = row! {
            "zoom" => zoom as i64,
            "ratio" => self.lens.ratio(zoom).map(|ratio| round(ratio, 4)),
            "focus" => reachable,
            "sharpness" => stop.and_then(|stop| stop.sharpness).map(|sharpness| round(sharpness, 2)),
        };
        let mut later_columns = row! { "focus_distance" => distance_cell(self.options.distance) };
        let mut set = |quantity: &quantity::Quantity, value: Option<f64>| {
            later_columns.insert(
                quantity.name.to_owned(),
                value.map(|value| quantity.cell(value)).into(),
            );
        };
        if let Some((first, second)) = self.first_distance() {
            let change = table
                .value(&table.measured, zoom)
                .zip(focus)
                .map(|(before, now)| before - now);
            let per_dioptre = change.map(|change| change / (first.dioptres - second.dioptres));
            set(
                &quantity::FOCUS_INFINITY,
                focus
                    .zip(per_dioptre)
                    .map(|(focus, slope)| focus - slope * second.dioptres),
            );
            set(&quantity::FOCUS_PER_DIOPTRE, per_dioptre);
            set(
                &quantity::FOCUS_NEAREST,
                Some(first.dioptres.max(second.dioptres).recip()),
            );
        }
        if table.has_every_distance() && self.options.distance.is_some() && self.has_video {
            set(
                &quantity::FOCUS_MISS,
                stop.and_then(|stop| self.table_miss(stop)),
            );
        }
        if self.has_video {
            set(
                &quantity::BLUR_PER_COUNT,
                focus.and(self.blur_per_count(zoom)),
            );
            set(&quantity::FOCUS_SLACK, slack);
        }
        FocusRow {
            zoom,
            is_measured: stop.is_some(),
            columns,
            later_columns,
        }
    }

    /// The blur that the lens table in force would leave at a stop of this run.
    fn table_miss(&self, stop: &Stop) -> Option<f64> {
        let tabled = self
            .lens
            .focus
            .sharpest(stop.zoom, self.options.distance?)?;
        let reachable = tabled.clamp(
            *self.focus_travel.start() as f64,
            *self.focus_travel.end() as f64,
        );
        Some((reachable - stop.focus?).abs() * stop.blur_per_count)
    }

    fn check(&self, name: String, blur: f64) -> Check {
        Check::within(
            name,
            round(blur, 2),
            Limits {
                min: None,
                max: Some(self.options.tolerance),
            },
        )
    }

    /// A blur in words, with what it costs.
    fn cost(&self, blur: f64, stop: &Stop) -> String {
        // A small blur costs contrast with the square of its radius.
        let loss = 1.0 - (1.0 - stop.loss_to_one_pixel).powf(blur * blur);
        let loss = if blur > 2.0 {
            "much".to_owned()
        } else {
            format!("{}%", round(100.0 * loss, 1))
        };
        format!(
            "{} px of blur at {}, which costs {loss} of the sharpness; the limit is {} px",
            round(blur, 2),
            self.place(stop.zoom),
            self.options.tolerance
        )
    }

    fn add_checks(&self, result: &mut FocusResult, slack: Option<f64>) {
        if !self.has_video {
            result.gap = Some(
                "the table follows the camera's autofocus, and its sharpness was not measured; add --video",
            );
            return;
        }
        let blurs: Vec<(f64, &Stop)> = self
            .test(Purpose::Check)
            .map(|stop| (self.blur_at(stop), stop))
            .collect();
        for (blur, stop) in &blurs {
            result.checks.push(self.check(
                format!("blur between stops, at {}", self.place(stop.zoom)),
                *blur,
            ));
        }
        match blurs.iter().max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((blur, stop)) => result
                .summary
                .push(("between stops", format!("worst {}", self.cost(*blur, stop)))),
            None => result.gap = Some("the table was not checked between its stops"),
        }
        for stop in self.test(Purpose::FromTele) {
            let name = format!(
                "blur when the zoom arrives from the tele side, at {}",
                self.place(stop.zoom)
            );
            let check = result.checks.push_mut(self.check(name, self.blur_at(stop)));
            if check.has_failed() {
                result.notes.push("the zoom has slack. Run zoom-calibration first, and give its output as --lens-table: lensctl then always zooms from the wide side".to_owned());
            }
        }
        result
            .summary
            .extend(slack.map(|slack| match slack.round() as Raw {
                0 => ("backlash", "too small to matter".to_owned()),
                counts => (
                    "backlash",
                    format!("{counts} counts, so the focus will always approach from below"),
                ),
            }));
    }

    fn add_distances(&self, result: &mut FocusResult, manual: &Distances) {
        let table = &self.lens.focus;
        let Some(distance) = self.options.distance else {
            result.summary.push((
                "holds for",
                "this scene's distance, with `zoom --focus track`. For `focus 15m`, give distance="
                    .to_owned(),
            ));
            return;
        };
        if let Some((first, second)) = self.first_distance() {
            let nearest = if first > second { first } else { second };
            result.summary.push((
                "holds for",
                format!(
                    "any distance from {nearest} to infinity, from runs at {first} and {second}"
                ),
            ));
            result
                .notes
                .extend(self.note_on_bend(manual, [first, second]));
        } else if table.has_every_distance() {
            if !self.has_video {
                return;
            }
            let misses = self
                .stops
                .iter()
                .filter_map(|stop| Some((self.table_miss(stop)?, stop)));
            let Some((blur, stop)) = misses.max_by(|a, b| a.0.total_cmp(&b.0)) else {
                return;
            };
            result.summary.push((
                "table in use",
                format!("at {distance} it leaves up to {}", self.cost(blur, stop)),
            ));
            // The table promises nothing nearer than it was measured.
            if table
                .nearest
                .is_none_or(|nearest| distance <= nearest || distance.is_same_as(nearest))
            {
                result
                    .checks
                    .push(self.check(format!("blur of the lens table at {distance}"), blur));
            } else {
                result.notes.push(format!("{distance} is nearer than the lens table was measured for, so its blur of {} px there is not judged", round(blur, 2)));
            }
        } else {
            result.summary.push(("holds for", format!("{distance} only. For any distance, run it again at a second one, with this table as --lens-table")));
            if !table.measured.0.is_empty() {
                result.notes.push("the lens table does not say at which distance its focus was measured, so this run replaces that column".to_owned());
            }
        }
    }

    /// Some manuals' positions are not a straight line in dioptres, which is all that a lens table can hold.
    fn note_on_bend(&self, manual: &Distances, [first, second]: [Distance; 2]) -> Option<String> {
        let [from, to] =
            [manual.position(first)?, manual.position(second)?].map(|position| position as f64);
        let miss = |eighths: u8| {
            let share = f64::from(eighths) / 8.0;
            let between = Distance {
                dioptres: first.dioptres + share * (second.dioptres - first.dioptres),
            };
            Some((
                (manual.position(between)? as f64 - from - share * (to - from)).abs(),
                between,
            ))
        };
        let (counts, between) = (1..8).filter_map(miss).max_by(|a, b| a.0.total_cmp(&b.0))?;
        let blur = counts * self.blur_per_count(*self.travel.end())?;
        let metres = between.metres()?.round();
        (blur > self.options.tolerance).then(|| {
            format!("by this model's manual, the focus is not linear between these distances, and may be {} px off at {metres}m at the tele end. Check it with a third run there", round(blur, 1))
        })
    }
}
