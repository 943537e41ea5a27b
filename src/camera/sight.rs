//! What the camera sees, and the focus at which it sees best.

use std::sync::Arc;

use super::Camera;
use super::connection::Wait;
use super::error::{CameraError, Result};
use super::focus_search::{FocusSearch, Step};
use super::report::Report;
use crate::base::Moment;
use crate::model::{Entry, EntryId, Feature, Raw};
use crate::video::{Disturbance, Effect, LiveView, Viewer};
use crate::vision::{Picture, lacks_detail, sharpness};

impl Camera {
    /// A picture that shows all that the camera has been told so far, with the lens at rest.
    pub fn picture(&mut self) -> Result<Arc<Picture>> {
        self.link()?;
        let now = Moment(self.elapsed());
        let mut viewer = match self.viewer.take() {
            Some(viewer) => viewer,
            None => {
                let source = self.connection.video.as_ref().ok_or(CameraError::NoVideo)?;
                Viewer::open(
                    source,
                    self.live(),
                    self.connection.move_timeout,
                    &self.host.interrupt,
                )?
            }
        };
        // A move that was not waited for may be going on still.
        if self.has_running() {
            self.disturb(&self.running.motors(), now);
        }
        let picture = match self.disturbance {
            Some(disturbance) => viewer.picture_after(disturbance, now)?,
            None => viewer.picture()?,
        };
        self.disturbance = None;
        self.viewer = Some(viewer);
        Ok(picture)
    }

    /// Pictures as they come, whatever the lens is doing; `None` if the camera has no source of them.
    pub fn live_view(&self) -> Result<Option<LiveView>> {
        let Some(source) = &self.connection.video else {
            return Ok(None);
        };
        let limit = self.connection.move_timeout;
        Ok(Some(LiveView::start(|closing| {
            Viewer::open(source, self.live(), limit, closing)
        })?))
    }

    /// Notes a command that began at `began`, has just ended, and may have moved these motors.
    pub(super) fn disturb(&mut self, motors: &[EntryId], began: Moment) {
        let focus = self.model.features.get(Feature::Focus);
        let effect_of = |motor: &EntryId| {
            if Some(*motor) == focus {
                Effect::Focus
            } else {
                Effect::View
            }
        };
        let effect = motors
            .iter()
            .map(effect_of)
            .max()
            .unwrap_or(Effect::Setting);
        let ended = Moment(self.elapsed());
        let so_far = self.disturbance.get_or_insert(Disturbance {
            effect,
            began,
            ended,
        });
        so_far.effect = so_far.effect.max(effect);
        so_far.ended = ended;
    }

    /// Moves the focus to where the picture is sharpest. If there is no such place, it goes back.
    pub fn focus_sharpest(&mut self, focus: &Entry) -> Result<Report> {
        self.connection.require_read_back(self.model.protocol)?;
        let domain = &focus.fields[0].domain;
        let start = self.fetch_raw(focus)?;
        let (low, high) = domain.bounds(&self.model.lens);
        let mut search = FocusSearch::new(low..=high);
        let mut position = domain.count(start);
        let mut report = Report::default();
        loop {
            let picture = self.picture()?;
            match search.observe(position, sharpness(&picture)) {
                Step::Try(count) => {
                    report = self.set_raw(focus, domain.raw(count), Wait::UntilStill)?;
                    position = domain.count(reached(&report, focus, start)?);
                }
                // Noise on a bare wall has peaks too.
                Step::Found if !lacks_detail(picture.pyramid()) => {
                    return Ok(Report {
                        mismatch: None,
                        ..report
                    });
                }
                Step::Found | Step::NoPeak => {
                    self.set_raw(focus, start, Wait::UntilStill)?;
                    return Err(CameraError::NoSharpestFocus);
                }
            }
        }
    }
}

/// Where a move left the focus. Stopping short is the end of its travel, unless a mode is to blame.
fn reached(report: &Report, focus: &Entry, start: Raw) -> Result<Raw> {
    if let Err(locked @ CameraError::Locked(..)) = report.failure() {
        return Err(locked);
    }
    let reading = report
        .readings
        .iter()
        .find(|reading| reading.name == focus.name);
    Ok(reading
        .and_then(|reading| reading.number())
        .unwrap_or(start))
}
