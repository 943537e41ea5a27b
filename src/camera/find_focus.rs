//! Searches for the focus at which the camera's picture is sharpest.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::Camera;
use super::connect::connection_settings::Wait;
use super::error::{CameraError, Result};
use super::motion::focus_search::{Blurred, FocusSearch, SearchStep};
use super::report::Report;
use crate::base::Error;
use crate::calibration::focus::{Side, Sighting};
use crate::model::{Entry, Raw};
use crate::protocol::ErrorCode;
use crate::vision::{
    AlignmentFailure, Area, FocusView, Picture, lacks_detail, sharpness, small_change,
};

/// The focus travel divided by this is the length of the run-up that takes up backlash.
const RUN_UPS_IN_TRAVEL: Raw = 32;
/// An end of the travel is found to within the run-up divided by this.
const END_STEPS_IN_RUN_UP: Raw = 32;
const FRAMES_IN_A_MEAN: usize = 8;
/// The scene has moved if two pictures are shifted by more than this share of their width.
const MAX_SHIFT: f64 = 0.01;

impl Blurred for FocusView {
    fn variance_from(&self, sharper: &Self) -> Option<f64> {
        FocusView::variance_from(self, sharper, &Area::MIDDLE)
    }

    fn resolution(&self) -> f64 {
        FocusView::resolution(self, &Area::MIDDLE)
    }

    fn is_crisp(&self) -> bool {
        self.is_mostly_crisp(&Area::MIDDLE) && !lacks_detail(self.picture().pyramid())
    }

    fn has_detail(&self) -> bool {
        FocusView::has_detail(self, &Area::MIDDLE, 3)
    }
}

/// The focus motor during a search, which reaches every position from one side.
pub struct FocusMotor<'a> {
    entry: &'a Entry,
    side: Side,
    pub reach: RangeInclusive<Raw>,
    pub run_up: Raw,
    /// The focus position after the last move, or `None` if the backlash is not taken up there.
    position: Option<Raw>,
}

impl<'a> FocusMotor<'a> {
    pub fn new(camera: &Camera, entry: &'a Entry, side: Side) -> Self {
        let (low, high) = entry.fields[0].domain.bounds(&camera.model.lens);
        Self {
            entry,
            side,
            reach: low..=high,
            run_up: (high - low) / RUN_UPS_IN_TRAVEL,
            position: None,
        }
    }

    /// Moves as near to `count` as the camera allows.
    fn send(&mut self, camera: &mut Camera, count: Raw) -> Result<Report> {
        let count = count.clamp(*self.reach.start(), *self.reach.end());
        match self.send_exactly(camera, count) {
            Err(error) if is_out_of_range(&error) => self.find_the_end(camera, count),
            sent => sent,
        }
    }

    /// For a camera that refuses positions beyond its travel: moves to the last one that it accepts, and narrows `reach`.
    fn find_the_end(&mut self, camera: &mut Camera, mut refused: Raw) -> Result<Report> {
        let domain = &self.entry.fields[0].domain;
        let mut accepted = domain.count(camera.fetch_raw(self.entry)?);
        // A camera that also refuses its present position has another reason.
        let mut report = self.send_exactly(camera, accepted)?;
        let precision = (self.run_up / END_STEPS_IN_RUN_UP).max(1);
        while (refused - accepted).abs() > precision {
            let middle = accepted.midpoint(refused);
            match self.send_exactly(camera, middle) {
                Err(error) if is_out_of_range(&error) => refused = middle,
                sent => (accepted, report) = (middle, sent?),
            }
        }
        self.reach = if refused < accepted {
            accepted..=accepted.max(*self.reach.end())
        } else {
            accepted.min(*self.reach.start())..=accepted
        };
        Ok(report)
    }

    fn send_exactly(&self, camera: &mut Camera, count: Raw) -> Result<Report> {
        let mut report = camera.set_raw(
            self.entry,
            self.entry.fields[0].domain.raw(count),
            Wait::UntilStill,
        )?;
        // Stopping short is the end of the travel, unless a mode is to blame.
        if let Err(locked @ CameraError::Locked(..)) = report.failure() {
            return Err(locked);
        }
        report.mismatch = None;
        Ok(report)
    }

    /// Returns where the focus stopped, in counts.
    pub fn go(&mut self, camera: &mut Camera, target: Raw) -> Result<(Raw, Report)> {
        let direction = match self.side {
            Side::Below => 1,
            Side::Above => -1,
        };
        if self
            .position
            .is_none_or(|position| (target - position) * direction < 0)
        {
            self.send(camera, target - direction * self.run_up)?;
        }
        let report = self.send(camera, target)?;
        let reading = report
            .readings
            .iter()
            .find(|reading| reading.name == self.entry.name);
        let reached = reading.and_then(|reading| reading.number());
        let reached = reached.map_or(target, |raw| self.entry.fields[0].domain.count(raw));
        self.position = Some(reached);
        Ok((reached, report))
    }
}

impl Camera {
    /// Two frames that show the lens at rest. In dim light, each is the mean of several.
    pub fn focus_view(&mut self) -> Result<FocusView> {
        let view = |frames| {
            FocusView::new(frames).ok_or_else(|| Error::video("the picture changed its size"))
        };
        let single = view([self.picture()?, self.picture()?])?;
        if !single.is_noisy() {
            return Ok(single);
        }
        Ok(view([self.mean_picture()?, self.mean_picture()?])?)
    }

    /// The mean brightness of several frames.
    pub fn mean_picture(&mut self) -> Result<Arc<Picture>> {
        let first = self.picture()?;
        let others: Result<Vec<_>> = (1..FRAMES_IN_A_MEAN).map(|_| self.picture()).collect();
        Ok(Arc::new(first.mean_with(&others?)))
    }

    /// Searches near `guess`, and then further out. The focus stays at the last position that was tried.
    pub fn search_focus(
        &mut self,
        motor: &mut FocusMotor<'_>,
        guess: Raw,
        blur_per_count: Option<f64>,
    ) -> Result<Sighting> {
        self.connection.require_read_back(self.model.protocol)?;
        let mut search = FocusSearch::new(motor.reach.clone(), guess, blur_per_count);
        let end = loop {
            match search.step() {
                SearchStep::Try(asked) => {
                    let (reached, _) = motor.go(self, asked)?;
                    search.observe(asked, reached, self.focus_view()?);
                }
                end => break end,
            }
        };
        let Some(best) = search.sharpest() else {
            return Ok(Sighting::NoDetail);
        };
        Ok(match end {
            SearchStep::Found(peak) => Sighting::Peak {
                position: peak.position,
                blur_per_count: peak.blur_per_count,
                reach: search.reach.clone(),
                sharpness: sharpness(best.picture()),
                loss_to_one_pixel: best.loss_to_blur(1.0, &Area::MIDDLE).unwrap_or_default(),
                has_moved: search
                    .probes()
                    .rev()
                    .take(3)
                    .any(|view| has_moved(best, view)),
                picture: Arc::clone(best.picture()),
            },
            SearchStep::Flat => Sighting::Flat,
            SearchStep::NoDetail => Sighting::NoDetail,
            SearchStep::Unsteady | SearchStep::Try(_) => Sighting::Unsteady,
        })
    }

    /// Moves the focus to where the picture is sharpest. If there is no such place, the focus goes back.
    pub fn focus_sharpest(&mut self, focus: &Entry) -> Result<Report> {
        self.connection.require_read_back(self.model.protocol)?;
        let start = self.fetch_raw(focus)?;
        // A source that gives no picture is found out before anything moves.
        self.picture()?;
        let mut motor = FocusMotor::new(self, focus, Side::Below);
        let guess = focus.fields[0].domain.count(start);
        if let Sighting::Peak { position, .. } = self.search_focus(&mut motor, guess, None)? {
            return Ok(motor.go(self, position.round() as Raw)?.1);
        }
        self.set_raw(focus, start, Wait::UntilStill)?;
        Err(CameraError::NoSharpestFocus)
    }
}

fn is_out_of_range(error: &CameraError) -> bool {
    matches!(
        error,
        CameraError::Refused {
            code: ErrorCode::SYNTAX,
            ..
        }
    )
}

/// Focusing may change the picture's size a little, so only a shift counts.
fn has_moved(first: &FocusView, second: &FocusView) -> bool {
    match small_change(first.picture().pyramid(), second.picture().pyramid()) {
        Ok(change) => change.shift.length() > MAX_SHIFT * first.picture().size().width as f64,
        Err(AlignmentFailure::OtherScene) => first.is_crisp() && second.is_crisp(),
        Err(AlignmentFailure::Sizes(..)) => true,
        Err(AlignmentFailure::Blank | AlignmentFailure::AnyScale) => false,
    }
}
