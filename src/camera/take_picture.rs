//! What the camera sees, once its lens is at rest.

use std::sync::Arc;
use std::time::Duration;

use super::Camera;
use super::error::{CameraError, Result};
use super::motion::autofocus_rest::{FocusState, FocusWatch};
use crate::base::{Interrupt, Moment};
use crate::model::{Entry, EntryId, Feature, Raw, Unit};
use crate::video::{Disturbance, Hold, LiveView, PictureEffect, Viewer};
use crate::vision::Picture;

const FOCUS_POLL: Duration = Duration::from_millis(60);
/// The first look at the picture comes this long before the focus counts as at rest, so that the two waits overlap.
const EARLY_LOOK: Duration = Duration::from_millis(220);
/// At this exposure time or longer, the shutter is read again for each picture, since automatic exposure may slow it further.
const SLOW_SHUTTER: Duration = Duration::from_millis(30);

/// The settings that decide how long a picture must be waited for. Any command that moves no motor may change them.
#[derive(Clone, Copy, Debug)]
pub struct PictureSettings {
    is_focused_by_hand: bool,
    /// How long the shutter is open, or zero if the camera does not tell.
    exposure: Duration,
}

impl Camera {
    /// A picture that shows all that the camera has been told so far, with the zoom, the focus and the exposure at rest.
    pub fn picture(&mut self) -> Result<Arc<Picture>> {
        let mut viewer = self.take_viewer()?;
        // A move that was not waited for may be going on still.
        if self.has_running() {
            self.disturb(&self.running.motors(), self.now());
        }
        let picture = match self.disturbance {
            Some(disturbance) => self.settled_picture(&mut viewer, disturbance)?,
            None => viewer.picture()?,
        };
        self.disturbance = None;
        self.viewer = Some(viewer);
        Ok(picture)
    }

    /// The caller puts it back, unless it has failed.
    fn take_viewer(&mut self) -> Result<Viewer> {
        self.link()?;
        match self.viewer.take() {
            Some(viewer) => Ok(viewer),
            None => self
                .connection
                .open_video(self.live(), &self.host.interrupt),
        }
    }

    /// A picture if the view is holding still just now, for a camera that something else than a command moves.
    pub fn still_picture(&mut self) -> Result<Option<Arc<Picture>>> {
        let mut viewer = self.take_viewer()?;
        let picture = viewer.still_picture()?;
        self.viewer = Some(viewer);
        Ok(picture)
    }

    /// Lets a simulated camera's operator hear what a real one has been asked, in degrees right and up.
    pub fn ask_to_turn(&mut self, pan: f64, tilt: f64) -> Result<()> {
        let viewer = self.take_viewer()?;
        self.viewer.insert(viewer).ask_to_turn(pan, tilt);
        Ok(())
    }

    fn now(&self) -> Moment {
        Moment(self.elapsed())
    }

    /// Waits for the autofocus, takes a picture that is later than that, and makes sure that the focus has stayed.
    fn settled_picture(
        &mut self,
        viewer: &mut Viewer,
        mut disturbance: Disturbance,
    ) -> Result<Arc<Picture>> {
        let settings = self.picture_settings()?;
        viewer.exposure = settings.exposure;
        if settings.is_focused_by_hand {
            return Ok(viewer.picture_after(disturbance, Hold::Briefly, self.now())?);
        }
        if self.has_running() {
            viewer.picture_after(disturbance, Hold::Briefly, self.now())?;
            disturbance.effect = PictureEffect::Setting;
        }
        let mut watch = self.focus_watch(disturbance.ended);
        loop {
            while self.focus_state(&mut watch)? == FocusState::Unsettled {
                viewer.look_for_change(disturbance, self.now())?;
                if watch.time_left(&self.autofocus, self.now()) > EARLY_LOOK
                    || !self.autofocus.is_shown()
                {
                    viewer.forget_early_look();
                } else if viewer.look_early()? {
                    continue;
                }
                self.pause(FOCUS_POLL.min(watch.time_left(&self.autofocus, self.now())))?;
            }
            // Where the readings do not show the autofocus, the picture must.
            let hold = if self.autofocus.is_shown() {
                Hold::Briefly
            } else {
                Hold::Long
            };
            disturbance.ended = watch.moved_at;
            let picture = viewer.picture_after(disturbance, hold, self.now())?;
            if self.focus_state(&mut watch)? == FocusState::AtRest {
                if disturbance.effect == PictureEffect::View {
                    self.autofocus.count_zoom();
                }
                return Ok(picture);
            }
            disturbance.effect = PictureEffect::Setting;
        }
    }

    fn picture_settings(&mut self) -> Result<PictureSettings> {
        if let Some(known) = self
            .picture_settings
            .filter(|known| known.exposure < SLOW_SHUTTER)
        {
            return Ok(known);
        }
        let is_shutter = |entry: &Entry| {
            entry.name == "shutter"
                && entry
                    .plain()
                    .is_some_and(|field| field.domain.unit == Unit::Seconds)
        };
        let shutter = if self.is_shutter_unreadable {
            Vec::new()
        } else {
            self.readings_if_given(is_shutter)?
        };
        self.is_shutter_unreadable = shutter.is_empty();
        let seconds = shutter.first().and_then(|shutter| shutter.value.as_f64());
        let settings = PictureSettings {
            is_focused_by_hand: self.is_focused_by_hand()?,
            exposure: seconds
                .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
                .unwrap_or_default(),
        };
        Ok(*self.picture_settings.insert(settings))
    }

    /// Where the autofocus rested for the last picture, and whether its readings have been seen to follow it.
    pub fn autofocus_position(&mut self) -> Result<Option<(Raw, bool)>> {
        let position = match self.autofocus.position {
            Some(position) => Some(position),
            None => self.focus_if_given()?,
        };
        Ok(position.map(|position| (position, self.autofocus.is_shown())))
    }

    /// The position of the command's one motor before the move, if an open video source needs it.
    pub(super) fn position_before_move(
        &mut self,
        motors: &[EntryId],
    ) -> Result<Option<(EntryId, Raw)>> {
        let model = Arc::clone(&self.model);
        let is_watched = self.viewer.is_some() && self.can_be_asked() && !self.has_running();
        match *motors {
            [motor]
                if is_watched
                    && Some(motor) == model.features.get(Feature::Zoom)
                    && model[motor].readable() =>
            {
                match self.fetch_raw(&model[motor]) {
                    Err(error) if !error.is_camera_failure() => Err(error),
                    position => Ok(position.ok().map(|position| (motor, position))),
                }
            }
            _ => Ok(None),
        }
    }

    pub fn is_focused_by_hand(&mut self) -> Result<bool> {
        let mode = self.model.features.get(Feature::FocusMode);
        if self.autofocus.is_mode_unreadable {
            return Ok(false);
        }
        let modes = self.readings_if_given(|entry| Some(entry.id) == mode)?;
        self.autofocus.is_mode_unreadable = modes.is_empty();
        Ok(modes.iter().any(|mode| mode.text == "manual"))
    }

    fn focus_watch(&self, since: Moment) -> FocusWatch {
        let focus = self.model.feature(Feature::Focus);
        FocusWatch::new(since, self.now(), focus.map_or(0, Entry::tolerance))
    }

    /// Reads the focus once. One that cannot be read counts as at rest.
    fn focus_state(&mut self, watch: &mut FocusWatch) -> Result<FocusState> {
        let Some(position) = self.focus_if_given()? else {
            return Ok(FocusState::AtRest);
        };
        let now = self.now();
        match watch.observe(&mut self.autofocus, position, now) {
            FocusState::NeverRests => Err(CameraError::RestlessFocus),
            state => Ok(state),
        }
    }

    /// The focus position, unless the camera does not tell it. One that has once failed to is not asked again.
    pub fn focus_if_given(&mut self) -> Result<Option<Raw>> {
        let model = Arc::clone(&self.model);
        let focus = model
            .feature(Feature::Focus)
            .filter(|focus| focus.readable());
        let can_ask = self.can_be_asked() && !self.autofocus.is_unreadable;
        match focus.filter(|_| can_ask).map(|focus| self.fetch_raw(focus)) {
            Some(Ok(position)) => return Ok(Some(position)),
            Some(Err(error)) if !error.is_camera_failure() => return Err(error),
            Some(Err(_)) | None => self.autofocus.is_unreadable = true,
        }
        Ok(None)
    }

    /// Returns once the autofocus has come to rest.
    pub fn wait_for_autofocus(&mut self) -> Result<()> {
        let mut watch = self.focus_watch(self.now());
        while self.focus_state(&mut watch)? == FocusState::Unsettled {
            self.pause(FOCUS_POLL)?;
        }
        self.autofocus.count_zoom();
        Ok(())
    }

    /// Pictures as they come, whatever the lens is doing; `None` if the camera has no source of them.
    pub fn live_view(&self) -> Result<Option<LiveView>> {
        if self.connection.video.is_none() {
            return Ok(None);
        }
        let open = |closing: &Interrupt| self.connection.open_video(self.live(), closing);
        Ok(Some(LiveView::start(open)?))
    }

    /// Notes a command that began at `began`, has just ended, and may have moved these motors.
    pub(super) fn disturb(&mut self, motors: &[EntryId], began: Moment) {
        let focus = self.model.features.get(Feature::Focus);
        let effect_of = |motor: &EntryId| {
            if Some(*motor) == focus {
                PictureEffect::Focus
            } else {
                PictureEffect::View
            }
        };
        let effect = motors
            .iter()
            .map(effect_of)
            .max()
            .unwrap_or(PictureEffect::Setting);
        if motors.is_empty() {
            self.picture_settings = None;
        }
        let ended = self.now();
        let so_far = self.disturbance.get_or_insert(Disturbance {
            effect,
            began,
            ended,
        });
        so_far.effect = so_far.effect.max(effect);
        so_far.ended = ended;
    }
}
