//! Decides at which zooms to measure the focus. It is a state machine with no I/O.
//!
//! All tolerances are radii of blur in pixels, since one count may mean a hundred times more at one zoom than at another.
//!
//! | stage | what it measures |
//! |---|---|
//! | `Fitting` | The tele end, for later. Then even stops, and then more wherever the curve through them is uncertain. Stops that look wrong are measured again. |
//! | `Checking` | Stops that the curve was not fitted to. If it misses one, they join the fit, and fitting goes on. |
//! | `Closing` | The tele end again, to show that the scene stayed; then the backlash of the focus, and of the zoom. |

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::curve::Spline;
use super::{Side, Sighting};
use crate::base::number::round;
use crate::base::{Error, Result};
use crate::model::{Distance, Lens, Raw, printed};

/// A run adds no more stops once it has this many.
const MAX_STOPS: usize = 60;
/// No gap between two stops is wider than this, on the scale of `FocusTracking::axis`.
const WIDEST_GAP: f64 = 0.13;
/// A gap between stops is not split if it is narrower than the zoom travel divided by this.
const MIN_GAP_DIVISOR: Raw = 1024;
/// If the curve is still uncertain in a gap this narrow, one of the gap's stops may be wrong. Both are measured again.
const SUSPECT_GAP: f64 = WIDEST_GAP / 3.0;
/// The run gives up when more stops than this were different at their second measurement.
const MAX_CORRECTED_STOPS: usize = 5;
/// The curve's error at a stop that is left out of the fit is about this many times its error inside a gap.
const LEFT_OUT_TO_GAP_ERROR: f64 = 4.0;
/// The curve may use this share of the tolerance. The rest is for a second distance, and for the motors.
const CURVE_SHARE: f64 = 0.5;
/// How many extra stops are measured to test the fitted curve.
const CHECKS: usize = 3;
/// A search finds the peak to about this radius of blur, in pixels.
const PRECISION: f64 = 0.1;
/// `PRECISION` holds only if the whole focus travel blurs by at least this many pixels. Less blur gives too flat a peak.
const MIN_FULL_TRAVEL_BLUR: f64 = 10.0;
/// A stop is insensitive if one count blurs this many times less than at the most sensitive stop.
const INSENSITIVE: f64 = 8.0;
/// From this value of `FocusTracking::axis` on, moving the focus must change the picture of any lens.
const SURELY_SENSITIVE: f64 = 0.6;
/// With no video, the focus's whole travel is taken to blur by this many pixels.
const ASSUMED_BLUR: f64 = 100.0;
/// The scene distances of two runs must differ by at least this many dioptres.
const MIN_DIOPTRES_APART: f64 = 0.025;
/// The farther of two distances must be this many times the nearer. Errors then at most double on the way to infinity.
const MIN_DISTANCE_RATIO: f64 = 3.0;
const STILL_SCENE: &str = "Fix the camera firmly, and point it at a still, flat scene with detail that fills the middle of the view at every zoom";

/// The user's options for a focus run.
#[derive(Clone, Copy)]
pub struct FocusOptions {
    /// The distance to the scene. `None` if the user did not give it.
    pub distance: Option<Distance>,
    /// The largest radius of blur that passes, in pixels.
    pub tolerance: f64,
}

/// Why a zoom is visited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// To measure the tele end first, as the reference for `Repeat`.
    Reference,
    /// To measure a stop that the curve is fitted to.
    Fit,
    /// To measure a stop again, since it does not agree with its neighbours.
    Refit,
    /// To test the curve at a stop that it was not fitted to.
    Check,
    /// To measure the tele end again, which shows whether the scene has moved.
    Repeat,
    /// To measure a stop with the focus coming from above.
    Backlash,
    /// To measure a stop with the zoom coming from the tele side.
    FromTele,
}

/// The next measurement to make.
#[derive(Clone, Copy, Debug)]
pub struct Visit {
    pub zoom: Raw,
    pub purpose: Purpose,
    /// The expected position of the sharpest focus, in counts.
    pub guess: Option<Raw>,
    /// The expected blur radius for one count of focus error, in pixels.
    pub blur_per_count: Option<f64>,
}

impl Visit {
    pub fn side(&self) -> Side {
        if self.purpose == Purpose::Backlash {
            Side::Above
        } else {
            Side::Below
        }
    }
}

/// One measurement.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stop {
    pub zoom: Raw,
    /// The sharpest focus position, in counts. `None` where the focus does not change the picture.
    pub focus: Option<f64>,
    /// The blur radius for one count of focus error, in pixels.
    pub blur_per_count: f64,
    pub sharpness: Option<f64>,
    /// The share of its contrast that the picture loses to a blur radius of one pixel.
    pub loss_to_one_pixel: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Fitting,
    Checking,
    Closing,
}

/// One run of `focus-tracking`. Call `next_visit`, measure there, and give the result to `add`.
pub struct FocusTracking {
    pub(super) options: FocusOptions,
    /// The lens, with the lens table in use applied.
    pub(super) lens: Lens,
    pub(super) has_video: bool,
    /// The range of zoom positions to measure, in counts.
    pub(super) travel: RangeInclusive<Raw>,
    pub(super) focus_travel: RangeInclusive<Raw>,
    stage: Stage,
    /// The zoom positions still to visit in this stage.
    queue: VecDeque<(Raw, Purpose)>,
    /// The first measurement of the tele end.
    reference: Option<Stop>,
    /// The stops that the curve is fitted to, by zoom.
    pub(super) stops: Vec<Stop>,
    /// The zooms of the stops that have been measured a second time.
    refitted: Vec<Raw>,
    /// How many of the `refitted` stops gave a different focus the second time.
    corrected_count: usize,
    /// The stops that test the curve and are not part of its fit.
    pub(super) tests: Vec<(Purpose, Stop)>,
}

impl FocusTracking {
    /// Fails if this distance is too close to the distance of the lens table in use.
    pub fn new(
        options: FocusOptions,
        lens: Lens,
        focus_travel: RangeInclusive<Raw>,
        has_video: bool,
    ) -> Result<Self> {
        if let (Some(new), Some(old)) = (options.distance, lens.focus.distance)
            && !lens.focus.has_every_distance()
        {
            let [far, near] = [f64::min, f64::max].map(|pick| pick(new.dioptres, old.dioptres));
            if near - far < MIN_DIOPTRES_APART || near < MIN_DISTANCE_RATIO * far {
                let error = Error::input(format!(
                    "{new} is too close to {old}, the distance of the lens table, to give the focus at other distances"
                ));
                return Err(error.hint(
                    "Use one scene within 25m, and another at least three times as far, such as 5m and 100m. \
                     To measure the same distance again, use a lens table with no focus, or none",
                ));
            }
        }
        Ok(Self {
            options,
            travel: lens.wide_end..=lens.optical_end,
            lens,
            has_video,
            focus_travel,
            stage: Stage::Fitting,
            queue: VecDeque::new(),
            reference: None,
            stops: Vec::new(),
            refitted: Vec::new(),
            corrected_count: 0,
            tests: Vec::new(),
        })
    }

    /// Plans the first visits: `steps` evenly spaced stops over the zoom travel, and more in any wide gap.
    pub fn plan(&mut self, travel: RangeInclusive<Raw>, steps: usize) {
        let (wide, tele, gaps) = (*travel.start(), *travel.end(), steps.max(2) as Raw - 1);
        self.travel = travel;
        let mut zooms: Vec<Raw> = (0..=gaps)
            .map(|gap| wide + (tele - wide) * gap / gaps)
            .collect();
        zooms.dedup();
        let mut at = 0;
        while let Some(&[from, to]) = zooms.get(at..at + 2) {
            match self.middle(from, to) {
                Some(middle) if self.axis(to) - self.axis(from) > WIDEST_GAP => {
                    zooms.insert(at + 1, middle)
                }
                _ => at += 1,
            }
        }
        self.queue = zooms.into_iter().map(|zoom| (zoom, Purpose::Fit)).collect();
        if self.has_video {
            self.queue.push_front((tele, Purpose::Reference));
        }
    }

    /// From 0 at the wide end to 1 at the tele end: half by position, and half by the logarithm of the ratio.
    /// The focus is smoother along this than along either alone.
    fn axis(&self, zoom: Raw) -> f64 {
        let (wide, tele) = (*self.travel.start(), *self.travel.end());
        let by_position = (zoom - wide) as f64 / (tele - wide).max(1) as f64;
        let growth = |zoom: Raw| {
            Some((self.lens.ratio(zoom.clamp(wide, tele))? / self.lens.ratio(wide)?).ln())
        };
        match (growth(zoom), growth(tele)) {
            (Some(part), Some(whole)) if whole > 0.0 => by_position.midpoint(part / whole),
            _ => by_position,
        }
    }

    /// The middle of a gap along the axis. `None` if the gap is too narrow to split.
    fn middle(&self, from: Raw, to: Raw) -> Option<Raw> {
        let narrowest = ((self.travel.end() - self.travel.start()) / MIN_GAP_DIVISOR).max(4);
        let wanted = self.axis(from).midpoint(self.axis(to));
        let candidates = (4..=12).map(|sixteenths| from + (to - from) * sixteenths / 16);
        let nearest = candidates.min_by(|a, b| {
            (self.axis(*a) - wanted)
                .abs()
                .total_cmp(&(self.axis(*b) - wanted).abs())
        });
        if to - from >= narrowest {
            nearest
        } else {
            None
        }
    }

    /// The radius of blur within which a stop's peak is known.
    fn precision(&self, stop: &Stop) -> f64 {
        let swing =
            stop.blur_per_count * (self.focus_travel.end() - self.focus_travel.start()) as f64;
        PRECISION * (MIN_FULL_TRAVEL_BLUR / swing).max(1.0).powi(2)
    }

    /// The best focus of each stop. Where the focus hardly matters, a stop takes its neighbour's value if that is
    /// as sharp, so that its own noise stays out of the curve.
    fn settled(&self) -> Spline {
        let most = self
            .stops
            .iter()
            .map(|stop| stop.blur_per_count)
            .fold(0.0, f64::max);
        let mut points: Vec<(f64, f64)> = Vec::new();
        for stop in self.stops.iter().rev() {
            let is_as_sharp = |neighbour: &f64| {
                stop.focus.is_none_or(|own| {
                    stop.blur_per_count < most / INSENSITIVE
                        && (own - neighbour).abs() * stop.blur_per_count < self.precision(stop)
                })
            };
            let focus = points
                .last()
                .map(|point| point.1)
                .filter(is_as_sharp)
                .or(stop.focus);
            points.extend(focus.map(|focus| (self.axis(stop.zoom), focus)));
        }
        points.reverse();
        Spline(points)
    }

    /// The best focus at any zoom, which may be a little beyond the focus's travel.
    pub(super) fn curve(&self) -> impl Fn(Raw) -> Option<f64> + '_ {
        let spline = self.settled();
        move |zoom| spline.at(self.axis(zoom))
    }

    /// The blur for one count at any zoom, from the measured stops on either side.
    pub(super) fn blur_per_count(&self, zoom: Raw) -> Option<f64> {
        let sensitive: Vec<&Stop> = self
            .stops
            .iter()
            .filter(|stop| stop.focus.is_some())
            .collect();
        let after = sensitive.partition_point(|stop| stop.zoom < zoom);
        let [from, to] = [after.checked_sub(1), Some(after)].map(|at| sensitive.get(at?).copied());
        let (Some(from), Some(to)) = (from, to) else {
            return from.or(to).map(|stop| stop.blur_per_count);
        };
        let share =
            (self.axis(zoom) - self.axis(from.zoom)) / (self.axis(to.zoom) - self.axis(from.zoom));
        Some(from.blur_per_count * (to.blur_per_count / from.blur_per_count).powf(share))
    }

    /// The blur that the curve leaves at a stop.
    pub(super) fn blur_at(&self, stop: &Stop) -> f64 {
        let miss = stop
            .focus
            .zip(self.curve()(stop.zoom))
            .map(|(measured, fitted)| (measured - fitted).abs());
        miss.unwrap_or(0.0) * stop.blur_per_count
    }

    /// The middle of each gap, with the blur that the curve probably leaves there. The worst comes first.
    fn gaps(&self) -> Vec<(Raw, f64)> {
        let spline = self.settled();
        let miss = |at: usize| match self.stops.get(at) {
            Some(stop) if at > 0 && at + 1 < spline.0.len() => {
                spline.miss_without(at) * stop.blur_per_count
            }
            _ => 0.0,
        };
        let gap = |(at, [from, to]): (usize, &[Stop; 2])| {
            Some((
                self.middle(from.zoom, to.zoom)?,
                miss(at).max(miss(at + 1)) / LEFT_OUT_TO_GAP_ERROR,
            ))
        };
        let mut gaps: Vec<(Raw, f64)> = self
            .stops
            .array_windows()
            .enumerate()
            .filter_map(gap)
            .collect();
        gaps.sort_by(|a, b| b.1.total_cmp(&a.1));
        gaps
    }

    /// The stops on both sides of each narrow gap that has one of these zooms, unless they were measured twice.
    fn suspects(&self, loose: &[Raw]) -> Vec<Raw> {
        let is_suspect = |[from, to]: &[Raw; 2]| {
            self.axis(*to) - self.axis(*from) < SUSPECT_GAP
                && loose.iter().any(|zoom| (from..to).contains(&zoom))
        };
        let mut zooms: Vec<Raw> = (self.stops.array_windows())
            .map(|[from, to]| [from.zoom, to.zoom])
            .filter(is_suspect)
            .flatten()
            .filter(|zoom| self.has_video && !self.refitted.contains(zoom))
            .collect();
        zooms.dedup();
        zooms
    }

    fn enqueue(&mut self, zooms: impl Iterator<Item = Raw>, purpose: Purpose) {
        let mut zooms: Vec<Raw> = zooms.collect();
        zooms.sort();
        self.queue
            .extend(zooms.into_iter().map(|zoom| (zoom, purpose)));
    }

    /// `None` once the run has all that it needs.
    pub fn next_visit(&mut self) -> Option<Visit> {
        while self.queue.is_empty() && self.stage != Stage::Closing {
            self.advance();
        }
        let (zoom, purpose) = self.queue.pop_front()?;
        let reference = self.reference.filter(|reference| reference.zoom == zoom);
        let tabled = || self.lens.focus.sharpest(zoom, self.options.distance?);
        Some(Visit {
            zoom,
            purpose,
            guess: reference
                .and_then(|reference| reference.focus)
                .or_else(|| self.curve()(zoom))
                .or_else(tabled)
                .map(|guess| {
                    (guess.round() as Raw)
                        .clamp(*self.focus_travel.start(), *self.focus_travel.end())
                }),
            blur_per_count: match (purpose, reference) {
                // A search with no guess at the blur tests its peak, and so does not repeat a false one.
                (Purpose::Refit, _) => None,
                (_, Some(reference)) => Some(reference.blur_per_count),
                (_, None) => self.blur_per_count(zoom),
            },
        })
    }

    /// Plans more visits, or goes on to the next stage.
    fn advance(&mut self) {
        let allowed = CURVE_SHARE * self.options.tolerance;
        let room = MAX_STOPS.saturating_sub(self.stops.len());
        match self.stage {
            Stage::Fitting => {
                let gaps = self.gaps();
                let loose = gaps.iter().filter(|(_, blur)| *blur > allowed).take(room);
                let loose: Vec<Raw> = loose.map(|(zoom, _)| *zoom).collect();
                self.enqueue(self.suspects(&loose).into_iter(), Purpose::Refit);
                if self.queue.is_empty() {
                    self.enqueue(loose.into_iter(), Purpose::Fit);
                }
                if self.queue.is_empty() {
                    self.enqueue(
                        gaps.iter().take(CHECKS).map(|(zoom, _)| *zoom),
                        Purpose::Check,
                    );
                    self.stage = Stage::Checking;
                }
            }
            Stage::Checking
                if room >= CHECKS
                    && self
                        .tests
                        .iter()
                        .any(|(_, stop)| self.blur_at(stop) > allowed) =>
            {
                std::mem::take(&mut self.tests)
                    .into_iter()
                    .for_each(|(_, stop)| self.fit(stop));
                self.stage = Stage::Fitting;
            }
            Stage::Checking | Stage::Closing => {
                self.plan_closing();
                self.stage = Stage::Closing;
            }
        }
    }

    fn plan_closing(&mut self) {
        let curve = self.curve();
        let steepness = |stop: &&Stop| {
            curve(stop.zoom + 1)
                .zip(curve(stop.zoom))
                .map_or(0.0, |(a, b)| (a - b).abs() * stop.blur_per_count)
        };
        let inner = self
            .stops
            .get(1..self.stops.len().saturating_sub(1))
            .unwrap_or_default();
        let steepest = inner
            .iter()
            .filter(|stop| self.precision(stop) <= PRECISION)
            .max_by(|a, b| steepness(a).total_cmp(&steepness(b)))
            .map(|stop| stop.zoom);
        drop(curve);
        // A change in the scene's distance shows most at the tele end.
        if let Some(tele) = self.stops.last()
            && self.has_video
        {
            self.queue
                .extend([(tele.zoom, Purpose::Repeat), (tele.zoom, Purpose::Backlash)]);
            self.queue
                .extend(steepest.map(|zoom| (zoom, Purpose::FromTele)));
        }
    }

    fn fit(&mut self, stop: Stop) {
        self.stops.retain(|other| other.zoom != stop.zoom);
        let at = self.stops.partition_point(|other| other.zoom < stop.zoom);
        self.stops.insert(at, stop);
    }

    /// Replaces a stop with its second measurement. Fails if too many stops cannot be repeated.
    fn refit(&mut self, stop: Stop) -> Result<()> {
        self.refitted.push(stop.zoom);
        if self.blur_at(&stop) > self.options.tolerance {
            self.corrected_count += 1;
        }
        if self.corrected_count > MAX_CORRECTED_STOPS {
            let error = Error::scene(format!(
                "at {} stops, a second measurement gave a different focus",
                self.corrected_count
            ));
            return Err(error.hint("Use a still scene, and check that the video does not stall"));
        }
        if stop.focus.is_some() {
            self.fit(stop);
        }
        Ok(())
    }

    pub fn travel(&self) -> RangeInclusive<Raw> {
        self.travel.clone()
    }

    /// A zoom position in words.
    pub fn place(&self, zoom: Raw) -> String {
        self.lens.ratio(zoom).map_or_else(
            || format!("position {zoom}"),
            |ratio| format!("{}x", printed(ratio)),
        )
    }

    /// Takes the result of a visit. An error means that this scene cannot give a table.
    pub fn add(&mut self, visit: &Visit, sighting: &Sighting) -> Result<()> {
        let stop = self.stop_from(visit, sighting)?;
        let first = self.reference.and_then(|reference| reference.focus);
        let drift = first.zip(stop.focus).map_or(0.0, |(first, last)| {
            (last - first).abs() * stop.blur_per_count
        });
        match visit.purpose {
            Purpose::Reference => self.reference = Some(stop),
            Purpose::Fit => self.fit(stop),
            Purpose::Refit => self.refit(stop)?,
            Purpose::Repeat if drift > self.options.tolerance => {
                let (place, drift) = (self.place(stop.zoom), round(drift, 1));
                let error = Error::scene(format!(
                    "the sharpest focus at {place} moved by {drift} px of blur during the run"
                ));
                return Err(error.hint("The scene's distance must not change. If the camera was cold, let it warm up first"));
            }
            purpose => self.tests.push((purpose, stop)),
        }
        Ok(())
    }

    fn stop_from(&self, visit: &Visit, sighting: &Sighting) -> Result<Stop> {
        let place = self.place(visit.zoom);
        let flat = Stop {
            zoom: visit.zoom,
            focus: None,
            blur_per_count: 0.0,
            sharpness: None,
            loss_to_one_pixel: 0.0,
        };
        match *sighting {
            Sighting::Peak {
                has_moved: true, ..
            }
            | Sighting::Unsteady => Err(Error::scene(format!(
                "the scene moved or changed while the focus was measured at {place}"
            ))
            .hint(STILL_SCENE)),
            Sighting::Peak {
                position,
                blur_per_count,
                ref reach,
                sharpness,
                loss_to_one_pixel,
                ..
            } => {
                let reachable = position.clamp(*reach.start() as f64, *reach.end() as f64);
                // A peak with low flanks may seem to be anywhere.
                let is_sensitive = self.reference.is_none_or(|tele| blur_per_count >= tele.blur_per_count / INSENSITIVE);
                if is_sensitive && (position - reachable).abs() * blur_per_count > self.options.tolerance {
                    let error = Error::scene(format!(
                        "the focus reaches the end of its travel before the scene is sharp at {place}"
                    ));
                    return Err(error.hint("The scene is probably too near for this zoom. Use one that is further away"));
                }
                Ok(Stop {
                    focus: Some(reachable),
                    blur_per_count,
                    sharpness: Some(sharpness),
                    loss_to_one_pixel,
                    ..flat
                })
            }
            Sighting::Autofocus(position) => {
                let travel = (self.focus_travel.end() - self.focus_travel.start()).max(1);
                Ok(Stop {
                    focus: Some(position as f64),
                    blur_per_count: ASSUMED_BLUR / travel as f64,
                    ..flat
                })
            }
            Sighting::Flat if self.axis(visit.zoom) < SURELY_SENSITIVE => Ok(flat),
            Sighting::Flat => Err(Error::video(format!(
                "the picture does not change with the focus at {place}"
            ))
            .hint(
                "The video is frozen or another camera's, or the glass does not follow the motor",
            )),
            Sighting::NoDetail => Err(Error::video(format!(
                "the scene has too little detail to focus on at {place}, or is too near for that zoom"
            ))
            .hint(STILL_SCENE)),
        }
    }
}
