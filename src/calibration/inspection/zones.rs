//! Measures the nine zones at one zoom, and judges them. A zone that cannot be measured is never blamed on the lens.

use super::through_focus::{ThroughFocus, ZonePeak};
use super::{InspectionOptions, Target, Zone};
use crate::base::number::{mean, round};
use crate::base::{Check, CheckResult, Limits};
use crate::model::Raw;
use crate::vision::mtf::{Edge, EdgeFault, Luminance, USUAL_GAMMA};
use crate::vision::{FocusView, Point, Size, median};

/// A Gaussian blur's MTF50, in cycles per pixel, is this number divided by its standard deviation in pixels.
const GAUSSIAN_MTF50: f64 = 0.18739;
/// A zone needs at least this many measurements of edges.
const MIN_EDGES: usize = 2;
/// A zone's MTF50 may be off by this share, beyond the scatter of its edges.
const MTF_UNCERTAINTY: f64 = 0.04;
/// If the centre zone has no usable edges, edges within this share of the half-diagonal are used instead.
const AROUND_THE_CENTRE: f64 = 0.6;
/// The smallest blur variance that a real lens and sensor can have, in pixels squared.
const LEAST_VARIANCE: f64 = 0.1;

/// Why a zone could not be measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstruction {
    /// Part of the chart is pure white or pure black.
    Clipped,
    /// The zone shows too few edges of the chart.
    NoChart,
    /// The squares are too small for their blur.
    SmallSquares,
    NoDetail,
    /// The focus range ends before the zone's peak.
    RangeEnds,
    /// The picture does not change with the focus.
    Flat,
    /// The scene or the camera moved.
    Moved,
}

impl Obstruction {
    /// The cause, and the next step.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Clipped => (
                "the chart is clipped",
                "Change the light or the exposure until no part of the chart is pure white or pure black",
            ),
            Self::NoChart => (
                "the chart does not fill the view",
                "Bring the chart nearer, turn it by about 8 degrees, or choose other zooms with zoom=",
            ),
            Self::SmallSquares => (
                "the squares are too small for their blur",
                "Use a larger picture, or a chart with larger squares",
            ),
            Self::NoDetail => (
                "the scene has too little detail",
                "Use a target that has detail all over the view",
            ),
            Self::RangeEnds => (
                "the focus range ends before the peak",
                "Move the target. At the wide end, about 2 m often works",
            ),
            Self::Flat => (
                "the picture does not change with the focus",
                "Check that the video is live. At the wide end, bring the target to about 2 m",
            ),
            Self::Moved => ("the scene moved", "Fix the camera and the target firmly"),
        }
    }
}

/// One zone at one zoom.
pub struct ZoneResult {
    pub zone: Zone,
    /// The zone's sharpest focus position, in counts.
    pub best_focus: Option<Raw>,
    /// The sharpness that the zone loses to focus error, in per cent of its best.
    pub focus_loss: Option<f64>,
    /// The zone's MTF50, in cycles per pixel.
    pub mtf50: Option<f64>,
    /// The zone's `mtf50`, in per cent of the centre's.
    pub relative_mtf50: Option<f64>,
    /// The mean MTF of the zone's edges, sampled every `Edge::CURVE_STEP`.
    pub curve: Vec<f64>,
    pub checks: Vec<Check>,
    pub obstruction: Option<Obstruction>,
}

impl ZoneResult {
    fn new(zone: Zone) -> Self {
        Self {
            zone,
            best_focus: None,
            focus_loss: None,
            mtf50: None,
            relative_mtf50: None,
            curve: Vec::new(),
            checks: Vec::new(),
            obstruction: None,
        }
    }

    pub fn result(&self) -> CheckResult {
        self.checks
            .iter()
            .map(|check| check.result)
            .max()
            .unwrap_or(CheckResult::Undecided)
    }

    fn obstruct(&mut self, obstruction: Obstruction, zoom: &str) {
        if self.obstruction.is_none() {
            self.obstruction = Some(obstruction);
            self.checks.push(Check::unmeasured(format!(
                "{} in the {} zone at {zoom}",
                obstruction.words().0,
                self.zone.name()
            )));
        }
    }
}

/// The zones of a zoom at which nothing could be measured.
pub fn unjudged(obstruction: Obstruction, zoom: &str) -> Vec<ZoneResult> {
    let result = |zone: Zone| {
        let mut result = ZoneResult::new(zone);
        result.obstruct(obstruction, zoom);
        result
    };
    Zone::all().map(result).into()
}

/// The edges in both frames of one view.
struct Edges(Vec<(Point, Result<Edge, EdgeFault>)>, Size);

/// The sharpness of one zone.
struct Sharpness {
    mtf50: f64,
    /// The uncertainty of `mtf50`, in cycles per pixel.
    uncertainty: f64,
    curve: Vec<f64>,
    /// Whether the measurement can prove only a failure, not a pass, as when the edges' tails are cut off.
    is_cramped: bool,
}

impl Edges {
    fn of(view: &FocusView) -> Self {
        let edges = view
            .frames()
            .iter()
            .flat_map(|frame| Luminance::new(frame, USUAL_GAMMA).chart_edges());
        Self(edges.collect(), view.picture().size())
    }

    fn sharpness(&self, zone: Zone) -> Result<Sharpness, Obstruction> {
        let own = self.sharpness_where(|place| zone.holds(place, self.1));
        if zone != Zone::CENTRE
            || !matches!(
                own,
                Err(Obstruction::NoChart)
                    | Ok(Sharpness {
                        is_cramped: true,
                        ..
                    })
            )
        {
            return own;
        }
        // A very soft lens blurs the small squares in the middle away. The larger ones around them can still show that.
        let middle = Point::new(self.1.width as f64, self.1.height as f64) * 0.5;
        let around = self.sharpness_where(|place| {
            (place - middle).length() < AROUND_THE_CENTRE * self.1.corner()
        })?;
        Ok(Sharpness {
            is_cramped: true,
            ..around
        })
    }

    fn sharpness_where(&self, holds: impl Fn(Point) -> bool) -> Result<Sharpness, Obstruction> {
        let inside = || {
            self.0
                .iter()
                .filter(|(place, _)| holds(*place))
                .map(|(_, edge)| edge)
        };
        let mut edges: Vec<&Edge> = inside().flatten().collect();
        // Where some edges are clipped, the others are nearly so.
        if 4 * inside()
            .filter(|edge| matches!(edge, Err(EdgeFault::Clipped)))
            .count()
            > edges.len()
        {
            return Err(Obstruction::Clipped);
        }
        let is_cramped = edges.iter().filter(|edge| !edge.is_cramped).count() < MIN_EDGES;
        edges.retain(|edge| is_cramped || !edge.is_cramped);
        if edges.len() < MIN_EDGES {
            return Err(Obstruction::NoChart);
        }
        let mtf50 = median(edges.iter().map(|edge| edge.mtf50).collect()).unwrap_or_default();
        let scatter = 1.5
            * median(
                edges
                    .iter()
                    .map(|edge| (edge.mtf50 - mtf50).abs())
                    .collect(),
            )
            .unwrap_or(0.0);
        let mean_at = |step: usize| {
            mean(
                &edges
                    .iter()
                    .map(|edge| edge.curve[step])
                    .collect::<Vec<_>>(),
            )
        };
        Ok(Sharpness {
            mtf50,
            uncertainty: MTF_UNCERTAINTY * mtf50 + 2.0 * scatter / (edges.len() as f64).sqrt(),
            curve: (0..edges[0].curve.len()).map(mean_at).collect(),
            is_cramped,
        })
    }
}

/// All that was seen at one zoom, and what it is judged by.
struct Judge<'a> {
    sweep: &'a ThroughFocus,
    options: InspectionOptions,
    /// The zoom in words, for the names of checks.
    zoom: &'a str,
    /// A cache, by focus position, of the chart edges in each zone's sharpest picture.
    best_edges: Vec<(Raw, Edges)>,
}

/// `centred` is the view with the centre in focus. `own` is the view at the focus that the camera chose, if it has an autofocus.
pub fn judge(
    sweep: &ThroughFocus,
    centred: &FocusView,
    own: Option<&FocusView>,
    options: InspectionOptions,
    zoom: &str,
) -> Vec<ZoneResult> {
    let mut judge = Judge {
        sweep,
        options,
        zoom,
        best_edges: Vec::new(),
    };
    let mut results: Vec<ZoneResult> = Zone::all().map(ZoneResult::new).into();
    let centre = sweep.peak(Zone::CENTRE).ok_or(Obstruction::NoDetail);
    let centre = centre.and_then(|peak| {
        if peak.is_passed {
            Ok(peak)
        } else {
            Err(Obstruction::RangeEnds)
        }
    });
    let centre = match centre {
        Ok(centre) => centre,
        // Every other zone is judged with the centre in focus.
        Err(obstruction) => return unjudged(obstruction, zoom),
    };
    for result in &mut results {
        if let Err(obstruction) = judge.focus(result, &centre, centred, own) {
            result.obstruct(obstruction, zoom);
        }
    }
    if options.target == Target::Chart {
        let edges = Edges::of(centred);
        for result in &mut results {
            if let Err(obstruction) = judge.sharpness(result, &edges) {
                result.obstruct(obstruction, zoom);
            }
        }
    }
    results
}

impl Judge<'_> {
    /// The variance of a zone's own blur at its best focus, from the chart.
    fn least_variance(&mut self, zone: Zone, peak: &ZonePeak<'_>) -> Result<f64, Obstruction> {
        let (position, view) = peak.nearest;
        let known = self
            .best_edges
            .iter()
            .position(|(other, _)| other == position);
        let at = known.unwrap_or_else(|| {
            self.best_edges.push((*position, Edges::of(view)));
            self.best_edges.len() - 1
        });
        let seen = (GAUSSIAN_MTF50 / self.best_edges[at].1.sharpness(zone)?.mtf50).powi(2);
        Ok((seen
            - self
                .sweep
                .blur_between(*position as f64, peak.position)
                .powi(2)
                / 4.0)
            .max(LEAST_VARIANCE))
    }

    /// Finds where a zone is sharpest, and what it loses at the centre's focus.
    fn focus(
        &mut self,
        result: &mut ZoneResult,
        centre: &ZonePeak<'_>,
        centred: &FocusView,
        own: Option<&FocusView>,
    ) -> Result<(), Obstruction> {
        let (zone, is_chart) = (result.zone, self.options.target == Target::Chart);
        let peak = self.sweep.peak(zone).ok_or(if is_chart {
            Obstruction::NoChart
        } else {
            Obstruction::NoDetail
        })?;
        // Beside the chart, the zone may show something at another distance.
        let least = is_chart
            .then(|| self.least_variance(zone, &peak))
            .transpose()?;
        if !peak.is_passed {
            return Err(Obstruction::RangeEnds);
        }
        result.best_focus = Some(peak.position.round() as Raw);
        let blur = match (zone == Zone::CENTRE, own) {
            (false, _) => self.sweep.blur_between(peak.position, centre.position),
            (true, Some(own)) => {
                2.0 * own
                    .variance_from(centred, &zone.area())
                    .ok_or(Obstruction::NoDetail)?
                    .max(0.0)
                    .sqrt()
            }
            (true, None) => {
                result.checks.push(Check::that(
                    format!("the centre comes into focus at {}", self.zoom),
                    true,
                ));
                return Ok(());
            }
        };
        let loss = |radius: f64| match least {
            Some(least) => Some(100.0 * (1.0 - (least / (least + radius * radius / 4.0)).sqrt())),
            None => Some(100.0 * peak.nearest.1.loss_to_blur(radius, &zone.area())?),
        };
        let surely = (blur - peak.uncertainty.hypot(centre.uncertainty)).max(0.0);
        let (value, lowest) = loss(blur).zip(loss(surely)).ok_or(Obstruction::NoDetail)?;
        let limits = Limits {
            min: None,
            max: Some(self.options.focus_loss_tolerance),
        };
        let name = format!("focus_loss, {} at {}", zone.name(), self.zoom);
        result.focus_loss = Some(round(value, 1));
        result.checks.push(Check::uncertain(
            name,
            round(value, 1),
            round(value - lowest, 1),
            limits,
        ));
        Ok(())
    }

    /// Judges a zone's MTF50: the centre's by itself, and any other against the centre's.
    fn sharpness(&self, result: &mut ZoneResult, edges: &Edges) -> Result<(), Obstruction> {
        let own = edges.sharpness(result.zone)?;
        let at_least = |min: f64| Limits {
            min: Some(min),
            max: None,
        };
        result.mtf50 = Some(round(own.mtf50, 4));
        let check = if result.zone == Zone::CENTRE {
            let name = format!("mtf50, centre at {}", self.zoom);
            Check::uncertain(
                name,
                round(own.mtf50, 4),
                round(own.uncertainty, 4),
                at_least(self.options.min_mtf50),
            )
        } else {
            let centre = edges.sharpness(Zone::CENTRE)?;
            if centre.is_cramped {
                return Err(Obstruction::SmallSquares);
            }
            let relative = round(100.0 * own.mtf50 / centre.mtf50, 1);
            let uncertainty =
                relative * (own.uncertainty / own.mtf50).hypot(centre.uncertainty / centre.mtf50);
            result.relative_mtf50 = Some(relative);
            let name = format!("relative_mtf50, {} at {}", result.zone.name(), self.zoom);
            Check::uncertain(
                name,
                relative,
                round(uncertainty, 1),
                at_least(self.options.min_corner),
            )
        };
        result.curve = own.curve;
        // A cramped edge reads too sharp, so it can show a failure but not a pass.
        if own.is_cramped && !check.has_failed() {
            return Err(Obstruction::SmallSquares);
        }
        result.checks.push(check);
        Ok(())
    }
}
