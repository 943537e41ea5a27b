//! All that has been seen of one lens: where it stopped, and the picture or the readings there.

use std::ops::RangeInclusive;

use super::instrument::SizeReadings;
use super::options::SweepOptions;
use super::solver::{Chain, Refusal, RefusalCause, Shot, Shots, View};
use super::stops::{self, MeasuredStop, Planned};
use crate::base::{Error, Result};
use crate::model::{Lens, Raw, ZoomPoint};
use crate::vision::{self, StoredPicture, lacks_detail};

/// The most pictures in one sweep. A fit of more would need too much time and memory.
const MAX_PICTURES: usize = 250;
/// The most rounds of adding stops.
const MAX_ROUNDS: usize = 4;
/// No stops are added beyond this total. A plan that uses pictures is also thinned to this many.
const MAX_STOPS: usize = 100;
/// A step that failed to align is split if it magnifies by more than this factor.
const MAX_STEP_RATIO: f64 = 1.22;
/// For a lens with no ratio table: a failed step is split if it is longer than the travel divided by this.
const MAX_STEP_DIVISOR: Raw = 24;

/// A picture taken coming down belongs to a stop if their distance is at most the travel divided by this.
pub(super) const NEAR_A_STOP: Raw = 64;

/// How the magnification is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// The magnification is not measured. Only the zoom positions are tested.
    Positions,
    /// Pictures from the camera are compared.
    Pictures,
    /// An instrument reads a target's size at each stop.
    Instrument,
    /// A person types each size, and is asked no more than once a stop.
    Operator,
}

/// The camera that is being calibrated.
#[derive(Clone, Default)]
pub struct SweptCamera {
    /// The model's name. `None` for a capture that names no model.
    pub model: Option<String>,
    /// The camera's ID.
    pub unit: String,
    /// The lens as its manual describes it.
    pub manual: Lens,
    /// The lens with the lens table in use applied, if there is one.
    pub lens: Lens,
}

/// The end of one move.
#[derive(Clone, Copy, Debug)]
pub struct MoveEnd {
    /// The position that the zoom was sent to, in counts. `None` in a capture.
    pub target: Option<Raw>,
    /// The position where the zoom stopped, in counts.
    pub position: Raw,
    pub view: View,
    /// How long the move took. `None` in a capture.
    pub travel_ms: Option<f64>,
}

/// One place in the zoom's travel, and every visit to it.
#[derive(Default)]
pub struct Stop {
    /// The position that the zoom was sent to, in counts. `None` in a capture.
    pub target: Option<Raw>,
    /// Whether the stop is shown and judged, rather than only written to the lens table.
    pub is_listed: bool,
    /// The ratio that the plan's table gives for this stop.
    pub table_ratio: Option<f64>,
    /// Where the zoom stopped on each visit going up, in counts.
    pub up: Vec<Raw>,
    /// Where the zoom stopped on each visit coming down, in counts.
    pub down: Vec<Raw>,
    /// How long each move up to this stop took.
    pub travel_ms: Vec<f64>,
    /// The target sizes that the instrument or the operator gave here.
    pub sizes: Vec<f64>,
    /// The index in `Shots` of the picture taken going up.
    pub up_shot: Option<usize>,
    /// The index in `Shots` of the picture taken coming down.
    pub down_shot: Option<usize>,
}

impl Stop {
    /// Where the zoom stops going up. A picture is of the first visit, and readings are of all.
    pub fn position(&self) -> Raw {
        match self.up_shot {
            Some(_) => self.up[0],
            None => mean(&self.up).round() as Raw,
        }
    }
}

pub fn mean(positions: &[Raw]) -> f64 {
    positions.iter().sum::<Raw>() as f64 / positions.len().max(1) as f64
}

/// How far the turning has got.
#[derive(Default)]
pub(super) struct Turning {
    /// How many turns have been asked for.
    pub asked: usize,
    /// Where each accepted view points, in shares of the picture's width and height from the sweep's aim.
    pub aims: Vec<vision::Point>,
}

/// One calibration, from its plan to its last picture.
pub struct Sweep {
    pub subject: SweptCamera,
    pub options: SweepOptions,
    pub method: Method,
    pub(super) planned: Vec<Planned>,
    /// The stops that have been visited, from wide to tele.
    pub(super) stops: Vec<Stop>,
    pub(super) shots: Shots,
    pub(super) turning: Turning,
    /// The index of the stop that the zoom is at, and the move that brought it there.
    present: Option<(usize, MoveEnd)>,
    /// Whether a size has been read since the last move.
    has_read_size: bool,
    /// How many times `missing_stops` has been called.
    rounds: usize,
    /// Whether more stops were wanted than could be added.
    pub(super) is_too_coarse: bool,
    /// How many stops were removed from the plan to keep within `MAX_STOPS`.
    pub(super) left_out: usize,
}

impl Sweep {
    pub fn new(subject: SweptCamera, options: SweepOptions, method: Method) -> Result<Self> {
        if let Some(correction) = &options.correction {
            correction.require_model(subject.model.as_deref())?;
        }
        Ok(Self {
            subject,
            options,
            method,
            planned: Vec::new(),
            stops: Vec::new(),
            shots: Shots::default(),
            turning: Turning::default(),
            present: None,
            has_read_size: false,
            rounds: 0,
            is_too_coarse: false,
            left_out: 0,
        })
    }

    /// The positions to visit first. `steps`, which is at least 2, is for a lens with no table.
    pub fn plan(&mut self, travel: &RangeInclusive<Raw>, steps: usize) -> Result<Vec<Raw>> {
        if let Some(correction) = &self.options.correction {
            correction.require_cover(travel)?;
        }
        self.planned = stops::plan(&self.subject.manual, &self.subject.lens, travel, steps);
        if self.method == Method::Pictures && self.planned.len() > MAX_STOPS {
            self.left_out = self.planned.len() - MAX_STOPS;
            self.planned = stops::thinned(&self.planned, MAX_STOPS);
        }
        Ok(self.planned.iter().map(|stop| stop.position).collect())
    }

    /// The place of the present stop among those that were planned, and how many those are.
    pub fn place_in_plan(&self) -> Option<(usize, usize)> {
        let (_, arrival) = self.present?;
        let mut planned = self.planned.iter();
        let place = planned.position(|stop| Some(stop.position) == arrival.target)?;
        Some((place, self.planned.len()))
    }

    pub fn present(&self) -> Option<MoveEnd> {
        self.present.map(|(_, arrival)| arrival)
    }

    /// Notes the end of a move. One that came down belongs to the stop with that target, or else the nearest.
    pub fn arrive(&mut self, arrival: MoveEnd) -> Result<()> {
        let MoveEnd {
            target, position, ..
        } = arrival;
        let visited =
            (self.stops.iter()).position(|stop| target.is_some() && stop.target == target);
        let number = match (arrival.view, visited) {
            (View::Up, None) => self.add_stop(target, position),
            (_, Some(number)) => number,
            (_, None) => self.stop_nearest(position)?,
        };
        let stop = &mut self.stops[number];
        match arrival.view {
            View::Up => {
                stop.up.push(position);
                stop.travel_ms.extend(arrival.travel_ms);
            }
            View::Down => stop.down.push(position),
            View::Turned => {}
        }
        self.present = Some((number, arrival));
        self.has_read_size = false;
        Ok(())
    }

    fn add_stop(&mut self, target: Option<Raw>, position: Raw) -> usize {
        let planned = self
            .planned
            .iter()
            .find(|stop| Some(stop.position) == target);
        let is_before = |stop: &Stop| {
            stop.target.unwrap_or_else(|| stop.position()) <= target.unwrap_or(position)
        };
        let number = self.stops.partition_point(is_before);
        let stop = Stop {
            target,
            is_listed: planned.is_some() || self.planned.is_empty(),
            table_ratio: planned.and_then(|stop| stop.ratio),
            ..Stop::default()
        };
        self.stops.insert(number, stop);
        number
    }

    fn stop_nearest(&self, position: Raw) -> Result<usize> {
        let distance = |number: &usize| (self.stops[*number].position() - position).abs();
        (0..self.stops.len()).min_by_key(distance).ok_or_else(|| {
            Error::input("the zoom has not yet arrived anywhere going up")
                .hint("Start with the view \"up\"")
        })
    }

    /// Whether the present stop lacks a picture from the way that the zoom came.
    pub fn wants_picture(&self) -> bool {
        let lacks = |(number, arrival): (usize, MoveEnd)| match arrival.view {
            View::Up => self.stops[number].up_shot.is_none(),
            View::Down => self.stops[number].down_shot.is_none(),
            View::Turned => true,
        };
        self.method == Method::Pictures && self.present.is_some_and(lacks)
    }

    pub fn add_picture(&mut self, picture: StoredPicture) -> Result<()> {
        let (number, MoveEnd { position, view, .. }) = self.present.ok_or_else(not_arrived)?;
        if self.shots.count() == MAX_PICTURES {
            return Err(too_many_pictures());
        }
        if let Some(size) = self.shots.size().filter(|size| *size != picture.size()) {
            return Err(Error::video(format!(
                "this picture is {}, and the first was {size}",
                picture.size()
            ))
            .hint("Keep the video mode the same for the whole calibration"));
        }
        let shot = Some(self.shots.add(Shot {
            position,
            view,
            picture,
        }));
        match view {
            View::Up => self.stops[number].up_shot = shot,
            View::Down => self.stops[number].down_shot = shot,
            View::Turned => {}
        }
        Ok(())
    }

    /// Fails if the pictures so far show that no more would help.
    pub fn check_pictures(&mut self) -> Result<()> {
        let first = &self.shots[0];
        let refusal = match self.shots.count() {
            1 if lacks_detail(&self.shots.pyramid(0)) => Some(Refusal {
                cause: RefusalCause::Blank,
                position: first.position,
            }),
            _ if self
                .present
                .is_some_and(|(_, arrival)| arrival.view != View::Up) =>
            {
                None
            }
            _ => (self.chain().refusal).filter(|refusal| refusal.cause == RefusalCause::NoGrowth),
        };
        match refusal {
            Some(refusal) => Err(self.explain(refusal, None)),
            None => Ok(()),
        }
    }

    pub(super) fn readings(&self) -> SizeReadings<'_> {
        SizeReadings(
            self.stops
                .iter()
                .map(|stop| stop.sizes.as_slice())
                .collect(),
        )
    }

    /// Whether the instrument is to be read at the present stop, or read again.
    pub fn wants_size(&self) -> bool {
        let Some((number, _)) = self.present.filter(|(_, arrival)| arrival.view == View::Up) else {
            return false;
        };
        let wanted = match self.method {
            Method::Positions | Method::Pictures => return false,
            Method::Operator => 1,
            Method::Instrument => self
                .readings()
                .wanted(number, self.options.ratio_tolerance() / 100.0),
        };
        !self.has_read_size || self.stops[number].sizes.len() < wanted
    }

    pub fn add_size(&mut self, size: f64) -> Result<()> {
        let (number, arrival) = self.present.ok_or_else(not_arrived)?;
        if !(size.is_finite() && size > 0.0) {
            let position = arrival.position;
            return Err(Error::instrument(format!(
                "the measurement at position {position} is {size}; it must be above 0"
            )));
        }
        self.stops[number].sizes.push(size);
        self.has_read_size = true;
        Ok(())
    }

    /// From the wide end to the tele end, in counts, as far as that is known.
    pub(super) fn travel(&self) -> Raw {
        let planned = self.planned.iter().map(|stop| stop.position);
        let positions = planned.chain(self.stops.iter().map(Stop::position));
        (positions.clone().max().unwrap_or(0) - positions.min().unwrap_or(0)).max(1)
    }

    pub(super) fn chain(&mut self) -> Chain {
        let travel = self.travel();
        Chain::new(&mut self.shots, travel)
    }

    /// Solves the pictures without the parts that move. If that leaves stops unmeasured and the whole pictures do not, those count.
    pub(super) fn solve_masked<T>(
        &mut self,
        solve: impl Fn(&mut Shots, Chain) -> T,
        chain_of: impl Fn(&T) -> &Chain,
    ) -> T {
        let mut attempt = |ignores_movement: bool| {
            self.shots.ignores_movement = ignores_movement;
            self.shots.find_masks(self.travel() / NEAR_A_STOP);
            let chain = self.chain();
            (solve(&mut self.shots, chain), self.shots.moving_share())
        };
        let (masked, moving_share) = attempt(false);
        if chain_of(&masked).is_whole() || moving_share == 0.0 {
            return masked;
        }
        let (whole, _) = attempt(true);
        if chain_of(&whole).is_whole() {
            whole
        } else {
            masked
        }
    }

    fn masked_chain(&mut self) -> Chain {
        self.solve_masked(|_, chain| chain, |chain| chain)
    }

    /// The ratio that the table in force gives a position, if it has rows to go by.
    pub(super) fn expected_ratio(&self, position: Raw) -> Option<f64> {
        let lens = &self.subject.lens;
        lens.ratio(position.min(lens.optical_end))
            .filter(|_| lens.has_table())
    }

    /// The stops that may get past a step which was too long to measure.
    fn bridge(&self, chain: &Chain) -> Vec<Raw> {
        let (Some(refusal), Some(last)) = (chain.refusal, chain.stops.last()) else {
            return Vec::new();
        };
        let (from, to) = (last.position, refusal.position);
        let is_long = match self.expected_ratio(from).zip(self.expected_ratio(to)) {
            Some((wide, tele)) => tele / wide > MAX_STEP_RATIO,
            None => to - from > self.travel() / MAX_STEP_DIVISOR,
        };
        stops::divide(from, to, self.travel(), 2)
            .filter(|_| is_long)
            .collect()
    }

    /// Whether the pictures can no longer be measured, so that zooming further is of no use.
    pub fn is_refused(&mut self) -> bool {
        let chain = self.masked_chain();
        let Some(refusal) = chain.refusal else {
            return false;
        };
        // The next picture may get past a spoilt one, and the pictures coming down may show what moves.
        let has_come_down = !self.shots.in_order(View::Down).is_empty();
        let has_gone_on = self
            .stops
            .last()
            .is_some_and(|stop| stop.position() > refusal.position);
        let is_final = has_come_down || refusal.cause == RefusalCause::Blank && has_gone_on;
        is_final && self.bridge(&chain).is_empty()
    }

    /// Whether the picture that was added last is the first that could not be measured.
    pub fn has_just_failed(&mut self) -> bool {
        let position = self.present().map(|arrival| arrival.position);
        self.chain()
            .refusal
            .is_some_and(|refusal| Some(refusal.position) == position)
    }

    /// The positions to add before the table holds between its rows. Each call is one round.
    pub fn missing_stops(&mut self) -> Vec<Raw> {
        let known = |position: Raw, ratio: f64, noise: f64| MeasuredStop {
            point: ZoomPoint { ratio, position },
            noise,
        };
        let mut measured = Vec::new();
        let mut missing = Vec::new();
        match self.method {
            Method::Positions | Method::Operator => {}
            Method::Instrument => {
                let readings = self.readings();
                for (number, stop) in self.stops.iter().enumerate() {
                    let ratio = readings.ratio(number);
                    measured.extend(ratio.map(|(ratio, noise)| {
                        known(stop.position(), ratio, 2.0 * noise.unwrap_or(0.0))
                    }));
                }
            }
            Method::Pictures => {
                let chain = self.masked_chain();
                for stop in &chain.stops {
                    let noise = stop
                        .step
                        .as_ref()
                        .map_or(0.0, |step| step.comparison.uncertainty);
                    measured.push(known(stop.position, stop.estimate.scale, noise));
                }
                missing = self.bridge(&chain);
            }
        }
        missing.extend(stops::missing(&measured, self.travel()));
        missing.retain(|position| self.stops.iter().all(|stop| stop.target != Some(*position)));
        missing.sort_unstable();
        self.rounds += 1;
        if self.rounds > MAX_ROUNDS
            || self.stops.len() + missing.len() > MAX_STOPS.max(self.planned.len())
        {
            self.is_too_coarse = !missing.is_empty();
            missing.clear();
        }
        missing
    }
}

fn not_arrived() -> Error {
    Error::input("the sweep has not been told where the zoom is").hint("Call sweep.arrive() first")
}

fn too_many_pictures() -> Error {
    Error::input(format!(
        "a calibration takes at most {MAX_PICTURES} pictures"
    ))
    .hint("Use fewer stops")
}
