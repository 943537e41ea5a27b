//! Driving a camera by keys that repeat while they are held, and are never released.

use std::sync::Arc;
use std::time::Duration;

use super::head;
use super::lens::{self, LensOptions, PresetVerb, SPEEDS};
use super::messages::failure::{Failure, Misuse, Result};
use super::names::FieldValue;
use super::request::Request;
use crate::base::Moment;
use crate::camera::{Camera, CameraError, Item, Wait};
use crate::model::{EntryId, Feature, Reading};

/// A drive ends this long after the last key event. A held key repeats far more often, so one tap gives a short move.
pub const HOLD: Duration = Duration::from_millis(200);
/// Motors that are not being driven are read this often, in case something else moves them.
const IDLE_POLL: Duration = Duration::from_millis(150);
const FIRST_SPEED: u8 = 3;

/// A way in which a key moves the camera.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drive {
    Tele,
    Wide,
    Near,
    Far,
    Up,
    Down,
    Left,
    Right,
}

impl Drive {
    pub fn word(self) -> &'static str {
        match self {
            Self::Tele => "tele",
            Self::Wide => "wide",
            Self::Near => "near",
            Self::Far => "far",
            Self::Up => "up",
            Self::Down => "down",
            Self::Left => "left",
            Self::Right => "right",
        }
    }

    /// The entry that starts it.
    fn action(self) -> Feature {
        match self {
            Self::Tele => Feature::ZoomTele,
            Self::Wide => Feature::ZoomWide,
            Self::Near => Feature::FocusNear,
            Self::Far => Feature::FocusFar,
            Self::Up => Feature::HeadUp,
            Self::Down => Feature::HeadDown,
            Self::Left => Feature::HeadLeft,
            Self::Right => Feature::HeadRight,
        }
    }

    pub fn motor(self) -> Feature {
        match self {
            Self::Tele | Self::Wide => Feature::Zoom,
            Self::Near | Self::Far => Feature::Focus,
            Self::Up | Self::Down => Feature::Tilt,
            Self::Left | Self::Right => Feature::Pan,
        }
    }
}

/// What a key asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyAction {
    Drive(Drive),
    Stop,
    Faster,
    Slower,
    SwitchFocusMode,
    FocusOnce,
    Preset(PresetVerb, u8),
}

/// One motor, as it was last read.
#[derive(Clone, Debug)]
pub struct Gauge {
    pub motor: Feature,
    control: EntryId,
    /// The motor's position, or `None` if the camera does not report it.
    pub reading: Option<Reading>,
    /// The motor's position as a share of its travel, from 0 to 1.
    pub share: f64,
}

/// All that there is to show.
#[derive(Clone, Debug, Default)]
pub struct JogState {
    pub gauges: Vec<Gauge>,
    pub focus_mode: Option<String>,
    pub driving: Option<Drive>,
    pub speed: u8,
}

/// A camera under the keyboard. Give it each key as it comes, and call `tick` in between, far more often than `HOLD`.
pub struct Jog {
    pub state: JogState,
    /// When the key for the current drive was last received.
    last_key: Moment,
    last_poll: Moment,
}

impl Jog {
    /// Reads each motor once. One that the camera will not tell is not asked for again.
    pub fn new(camera: &mut Camera) -> Result<Self> {
        let model = Arc::clone(camera.model());
        let mut jog = Self {
            state: JogState {
                speed: FIRST_SPEED,
                ..JogState::default()
            },
            last_key: Moment::default(),
            last_poll: Moment::default(),
        };
        // A Pelco camera need not answer, and waiting for one would hold up the stop.
        let is_heard = camera.hears_back();
        for motor in [Feature::Zoom, Feature::Focus, Feature::Pan, Feature::Tilt] {
            let Some(entry) = model.feature(motor) else {
                continue;
            };
            let mut gauge = Gauge {
                motor,
                control: entry.id,
                reading: None,
                share: 0.0,
            };
            if is_heard && entry.readable() {
                match read(camera, &mut [&mut gauge]) {
                    Err(error) if error.kind().is_camera_failure() && motor != Feature::Zoom => {}
                    outcome => outcome?,
                }
            }
            jog.state.gauges.push(gauge);
        }
        if is_heard {
            jog.read_focus_mode(camera)?;
        }
        Ok(jog)
    }

    fn read_focus_mode(&mut self, camera: &mut Camera) -> Result<()> {
        let model = Arc::clone(camera.model());
        let Some(mode) = model
            .feature(Feature::FocusMode)
            .filter(|mode| mode.readable() && camera.can_be_asked())
        else {
            return Ok(());
        };
        self.state.focus_mode = match camera.read(&[Item::of(mode)], &[]) {
            Ok(mut readings) => readings.pop().map(|reading| reading.text),
            Err(error) if error.kind().is_camera_failure() => None,
            Err(error) => return Err(error.into()),
        };
        Ok(())
    }

    /// Carries out a key that came at `time`, and returns anything to tell the user.
    pub fn perform(
        &mut self,
        camera: &mut Camera,
        key_action: KeyAction,
        time: Moment,
    ) -> Result<Option<String>> {
        if let KeyAction::Drive(drive) = key_action {
            self.last_key = self.last_key.max(time);
            if self.state.driving == Some(drive) {
                return Ok(None);
            }
        }
        let before = camera.elapsed();
        self.stop(camera);
        match key_action {
            KeyAction::Drive(drive) => {
                // A camera that needs pauses between packets still gets its whole nudge.
                let news = self.start(camera, drive)?;
                self.last_key = time + (camera.elapsed() - before);
                return Ok(news);
            }
            KeyAction::Stop => {}
            KeyAction::Faster => self.state.speed = (self.state.speed + 1).min(SPEEDS as u8 - 1),
            KeyAction::Slower => self.state.speed = self.state.speed.saturating_sub(1),
            KeyAction::SwitchFocusMode => {
                let is_auto = self.state.focus_mode.as_deref() == Some("auto");
                self.set_focus_mode(camera, if is_auto { "manual" } else { "auto" })?;
            }
            KeyAction::FocusOnce => {
                let request = lens::action(camera, Feature::FocusOnce)?;
                self.run_focus(camera, &request, Wait::UntilAccepted)?;
            }
            KeyAction::Preset(verb, number) => {
                let (wait, done) = match verb {
                    PresetVerb::Recall => (Wait::UntilAccepted, "Going to"),
                    PresetVerb::Save => (Wait::UntilStill, "Saved"),
                    PresetVerb::Clear => (Wait::UntilStill, "Cleared"),
                };
                let request = lens::preset(camera, verb, FieldValue::Number(number.into()))?;
                request.run_until(camera, wait)?.failure()?;
                self.read_focus_mode(camera)?;
                let done = if camera.hears_back() {
                    done
                } else {
                    "Sent the command for"
                };
                return Ok(Some(format!("{done} preset {number}")));
            }
        }
        Ok(None)
    }

    fn set_focus_mode(&mut self, camera: &mut Camera, name: &str) -> Result<()> {
        let request = lens::focus_mode(camera, name)?;
        self.run_focus(camera, &request, Wait::UntilStill)
    }

    fn run_focus(&mut self, camera: &mut Camera, request: &Request, wait: Wait) -> Result<()> {
        request.run_until(camera, wait)?.failure()?;
        self.read_focus_mode(camera)
    }

    fn start(&mut self, camera: &mut Camera, drive: Drive) -> Result<Option<String>> {
        let request = self.request(camera, drive)?;
        let mut news = None;
        match request.run_until(camera, Wait::UntilAccepted) {
            Err(Failure::Camera(CameraError::Locked(_, lock)))
                if lock.mode == Feature::FocusMode.name() =>
            {
                self.set_focus_mode(camera, "manual")?;
                request.run_until(camera, Wait::UntilAccepted)?;
                news = Some("The focus is now manual".to_owned());
            }
            outcome => drop(outcome?),
        }
        self.state.driving = Some(drive);
        Ok(news)
    }

    fn request(&self, camera: &Camera, drive: Drive) -> Result<Request> {
        if matches!(drive.motor(), Feature::Pan | Feature::Tilt) {
            // Aiming needs the slow speeds most, so they go with the square.
            let share = (f64::from(self.state.speed + 1) / SPEEDS as f64).powi(2);
            return head::drive_at(camera, drive.action(), share);
        }
        let options = LensOptions {
            speed: Some(self.state.speed),
            ..LensOptions::default()
        };
        match lens::drive(camera, drive.action(), &options) {
            Err(Failure::Misuse(Misuse::NoSpeeds(_))) => {
                lens::drive(camera, drive.action(), &LensOptions::default())
            }
            request => request,
        }
    }

    pub fn stop(&mut self, camera: &mut Camera) {
        self.state.driving = None;
        camera.stop_everything();
    }

    /// The last readings of the motors that tell their place.
    pub fn finish(&mut self, camera: &mut Camera) -> Result<Vec<Reading>> {
        self.state.gauges.retain(|gauge| gauge.reading.is_some());
        read(camera, &mut Vec::from_iter(&mut self.state.gauges))?;
        Ok(self
            .state
            .gauges
            .drain(..)
            .filter_map(|gauge| gauge.reading)
            .collect())
    }

    /// Ends a drive whose key has stopped coming, and reads what may be moving.
    pub fn tick(&mut self, camera: &mut Camera, now: Moment) -> Result<()> {
        if self.state.driving.is_some() && now - self.last_key >= HOLD {
            self.stop(camera);
        }
        // This repeats a drive to a camera that would end it.
        camera.pause(Duration::from_millis(1))?;
        let driven = self.state.driving.map(Drive::motor);
        if driven.is_none() && now - self.last_poll < IDLE_POLL {
            return Ok(());
        }
        self.last_poll = now;
        let is_due = |gauge: &&mut Gauge| {
            gauge.reading.is_some() && driven.is_none_or(|motor| motor == gauge.motor)
        };
        read(
            camera,
            &mut Vec::from_iter(self.state.gauges.iter_mut().filter(is_due)),
        )
    }
}

fn read(camera: &mut Camera, gauges: &mut [&mut Gauge]) -> Result<()> {
    let model = Arc::clone(camera.model());
    let items: Vec<Item> = gauges
        .iter()
        .map(|gauge| Item::of(&model[gauge.control]))
        .collect();
    for (gauge, reading) in gauges.iter_mut().zip(camera.read(&items, &[])?) {
        let domain = &model[gauge.control].fields[0].domain;
        let (low, _) = domain.bounds(&model.lens);
        let along = reading.number().unwrap_or(low) - low;
        let share = (along as f64 / domain.span(&model.lens).max(1) as f64).clamp(0.0, 1.0);
        let runs_backwards = domain.range().is_some_and(|range| range.scale < 0.0);
        gauge.share = if runs_backwards { 1.0 - share } else { share };
        gauge.reading = Some(reading);
    }
    Ok(())
}
