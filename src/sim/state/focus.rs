//! How a simulated camera moves its own focus: autofocus, one push, and after a zoom.

use std::sync::Arc;

use super::State;
use crate::base::Moment;
use crate::model::{Entry, EntryId, Feature, Raw};

impl State {
    fn target_of(&self, motor: Feature) -> Option<Raw> {
        Some(self.motors.get(&self.model.features.get(motor)?)?.to)
    }

    /// The camera focuses by its picture, so backlash does not affect where the glass ends.
    fn focus_by_itself(&mut self, position: Raw, start: Moment) {
        let model = Arc::clone(&self.model);
        let Some(focus) = model.feature(Feature::Focus) else {
            return;
        };
        if self
            .motors
            .get(&focus.id)
            .is_some_and(|motor| motor.to != position || motor.load_at(start) != motor.at(start))
        {
            self.send(focus, position, 1.0, false, start);
            self.set_focus_slack(0);
        }
    }

    pub(super) fn set_focus_slack(&mut self, slack: Raw) {
        if let Some(focus) = self.model.feature(Feature::Focus)
            && let Some(motor) = self.motors.get_mut(&focus.id)
        {
            *motor = motor.with_slack(slack, focus.fields[0].domain.bounds(&self.model.lens).0);
        }
    }

    fn autofocus(&mut self, start: Moment) {
        if let Some(zoom) = self.target_of(Feature::Zoom) {
            self.focus_by_itself(self.optics.autofocus(zoom, start), start);
        }
    }

    /// Whether the setting that keeps the focus during a zoom is on, if the model has one.
    fn traces(&self) -> Option<bool> {
        let (setting, on) = [(Feature::FocusTrace, "on"), (Feature::ZoomTracking, "auto")]
            .into_iter()
            .find_map(|(feature, on)| Some((self.model.feature(feature)?, on)))?;
        Some(
            setting
                .plain()?
                .domain
                .text(self.in_force(setting), &self.model.lens)
                == on,
        )
    }

    /// The zoom's target position. `follow_zoom` needs the value from before a command.
    pub(super) fn zoom_target(&self) -> Raw {
        self.target_of(Feature::Zoom).unwrap_or(0)
    }

    /// Moves the focus as the camera would after a command or a stop that left the focus alone.
    pub(super) fn follow_zoom(&mut self, zoom_before: Raw, now: Moment) {
        let zoom = self.zoom_target();
        if self.reads(Feature::FocusMode, "auto") {
            let start = self
                .af_interval(now)
                .map_or(now, |interval| interval.next_active(now));
            self.autofocus(start);
        } else if zoom != zoom_before && self.model.lens.refocuses {
            self.autofocus(now);
        } else if zoom != zoom_before
            && let Some(focus) = self.target_of(Feature::Focus)
        {
            let position = self
                .optics
                .focus_after_zoom([zoom_before, zoom], focus, self.traces());
            if position != focus {
                self.focus_by_itself(position, now);
            }
        }
    }

    /// Does what a command leaves to the camera's own focusing, and adds the focus to `moved` if the command waits for that.
    pub(super) fn focus_after(
        &mut self,
        command: &Entry,
        zoom_before: Raw,
        moved: &mut Vec<EntryId>,
        now: Moment,
    ) {
        let focus = self.model.features.get(Feature::Focus);
        if self.model.features.get(Feature::FocusOnce) == Some(command.id) {
            self.autofocus(now);
            moved.extend(focus);
        } else if focus.is_some_and(|focus| moved.contains(&focus)) {
            self.follow_zoom(self.zoom_target(), now);
        } else {
            self.follow_zoom(zoom_before, now);
        }
    }
}
