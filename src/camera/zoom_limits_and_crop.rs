//! What changes a lens's magnification besides its zoom position: limits, modes that crop, and slack.

use std::sync::Arc;

use super::Camera;
use super::command::checked::{Approach, CheckedCommand};
use super::command::prepared::PreparedCommand;
use super::connect::connection_settings::Wait;
use super::control_item::Change;
use super::error::{Result, unless_refused};
use crate::model::{Entry, Feature, Lens, Limit, Raw, Reading, printed};

/// The manuals round a limit's ratio by up to this share.
const LIMIT_ACCURACY: f64 = 0.04;

/// A register that keeps the zoom from one end of its travel.
#[derive(Clone, Debug)]
pub struct ZoomLimit {
    pub end: Limit,
    /// The limit's name and value, such as `tele-limit=10x`.
    pub setting: String,
    /// The zoom ratio at which the limit stops the zoom, if the model's table gives one.
    pub ratio: Option<f64>,
}

/// Where the modes that crop the picture are read from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CropSource {
    /// Only the readings that have been taken, which are the camera's whole state.
    Readings,
    /// Those readings, and then the camera.
    Camera,
}

impl ZoomLimit {
    /// Whether this limit explains a zoom that stops at `position`. A limit with no known ratio may stop the zoom anywhere.
    pub fn may_stop_at(&self, position: Raw, lens: &Lens) -> bool {
        match (self.ratio, lens.ratio(position)) {
            (Some(limit), Some(reached)) => (reached / limit - 1.0).abs() < LIMIT_ACCURACY,
            _ => true,
        }
    }
}

impl Camera {
    /// The controls that `wanted` picks, less any that the camera will not tell of.
    pub fn readings_if_given(&mut self, wanted: impl Fn(&Entry) -> bool) -> Result<Vec<Reading>> {
        let has_any = (self.model.entries.iter()).any(|entry| entry.readable() && wanted(entry));
        if !has_any || !self.can_be_asked() {
            return Ok(Vec::new());
        }
        match self.survey_and(wanted, |_, _| {}) {
            Err(error) if error.is_camera_failure() => Ok(Vec::new()),
            readings => readings,
        }
    }

    /// The wide and tele limits that are set. Some apply only after a restart, and so may not be in force.
    pub fn zoom_limits(&mut self) -> Result<Vec<ZoomLimit>> {
        let model = Arc::clone(&self.model);
        let readings = self
            .readings_if_given(|entry| matches!(entry.limits, Some(Limit::Wide | Limit::Tele)))?;
        let limit_of = |reading: &Reading| {
            let entry = model.find(&reading.name)?;
            let raw = reading.number().filter(|raw| *raw != 0)?;
            Some(ZoomLimit {
                end: entry.limits?,
                setting: format!("{}={}", reading.name, reading.text),
                ratio: entry.plain()?.domain.estimate(raw),
            })
        };
        Ok(readings.iter().filter_map(limit_of).collect())
    }

    /// The setting that ends digital zoom where this motor has stopped, if there is one.
    pub(super) fn digital_limit_at(
        &mut self,
        motor: &Entry,
        position: Raw,
    ) -> Result<Option<String>> {
        let model = Arc::clone(&self.model);
        let (domain, lens) = (&motor.fields[0].domain, &model.lens);
        let steps = match lens.digital_step {
            Some(step) if domain.is_zoom() && position >= lens.optical_end => {
                (position - lens.optical_end) / step
            }
            _ if domain.crops() => position,
            _ => return Ok(None),
        };
        let end = model.digital_limit(|entry| self.raw_if_given(entry))?;
        Ok(end.filter(|end| (end.steps - steps).abs() <= 1).map(|end| {
            let control = &model[end.control];
            format!(
                "{}={}",
                control.name,
                control.fields[0].text(end.value, &self.units)
            )
        }))
    }

    fn raw_if_given(&mut self, entry: &Entry) -> Result<Option<Raw>> {
        if !entry.readable() || !self.can_be_asked() {
            return Ok(None);
        }
        match self.fetch_raw(entry) {
            Err(error) if error.is_camera_failure() => Ok(None),
            raw => raw.map(Some),
        }
    }

    /// Notes whatever magnifies the picture beyond a ratio among `readings`. It is read once, and again after a change.
    pub fn note_crop(&mut self, readings: &[Reading], source: CropSource) -> Result<()> {
        let zoom = Feature::Zoom.name();
        let has_ratio =
            (readings.iter()).any(|reading| reading.name == zoom && reading.value.is_number());
        if !has_ratio || self.has_noted_crop || !self.connection.verify {
            return Ok(());
        }
        self.has_noted_crop = source == CropSource::Camera;
        let model = Arc::clone(&self.model);
        let mut may_ask = source == CropSource::Camera && self.can_be_asked();
        let crop = model.crop(|entry| {
            match readings.iter().find(|reading| reading.name == entry.name) {
                Some(reading) => Ok(reading.number()),
                None if may_ask && entry.readable() => {
                    match unless_refused(self.fetch_raw(entry)) {
                        // A note is not worth a second timeout.
                        Err(error) if error.is_camera_failure() => {
                            may_ask = false;
                            Ok(None)
                        }
                        raw => raw,
                    }
                }
                None => Ok(None),
            }
        })?;
        if crop.digital > 1.0 {
            self.note(&format!(
                "the digital zoom is in separate mode, and magnifies by a further {}x; angles include that, and ratios do not",
                printed(crop.digital)
            ));
        }
        for (id, raw) in crop.modes {
            self.note(&format!(
                "{} is {}, which crops the picture, so it may be magnified more than this ratio says",
                model[id].name,
                model[id].fields[0].text(raw, &self.units)
            ));
        }
        Ok(())
    }

    /// Call before an angle is shown or parsed. `planned` are changes that will have been made by then.
    pub fn read_separate_zoom(&mut self, planned: &[Change]) -> Result<()> {
        let model = Arc::clone(&self.model);
        let crop = model.digital_crop(|entry| {
            let change = planned
                .iter()
                .rfind(|change| change.item.control == entry.id);
            match change.and_then(|change| *change.wanted(&model).first()?) {
                None if entry.readable() && self.can_be_asked() && self.connection.verify => {
                    unless_refused(self.fetch_raw(entry))
                }
                value => Ok(value),
            }
        })?;
        self.units.lens.separate_zoom = (crop.digital > 1.0).then_some(crop.digital);
        Ok(())
    }

    pub(super) fn forget_crop_after(&mut self, command: &PreparedCommand) {
        let mut controls = command.affected().into_iter().chain([command.entry]);
        if controls.any(|control| self.model.affects_crop(control)) {
            self.has_noted_crop = false;
            self.units.lens.separate_zoom = None;
        }
    }

    /// Where the lens table shows slack, takes the zoom to the wide side of where a command sends it.
    ///
    /// The table's ratios hold only for a zoom that arrives from there. A lens that stands just short
    /// of the target goes back too, since it may have come there from the tele side.
    pub(super) fn take_up_slack(&mut self, command: &CheckedCommand) -> Result<()> {
        let model = Arc::clone(&self.model);
        let (Some(run_up), Some(zoom)) = (self.units.lens.run_up, model.feature(Feature::Zoom))
        else {
            return Ok(());
        };
        let mut destinations = command.destinations(&model).into_iter();
        let target = destinations.find(|destination| destination.motor == zoom.id);
        let Some(target) = target.and_then(|target| target.position) else {
            return Ok(());
        };
        let lens = &self.units.lens;
        let start: Raw = (target.min(lens.optical_end) - run_up).max(lens.wide_end);
        if command.approach == Approach::Direct || target <= start || target > lens.optical_end {
            return Ok(());
        }
        if !self.hears_back() {
            self.note(
                "the lens table shows slack, which is not taken up unless the zoom can be read",
            );
        } else if self.has_running() || self.fetch_raw(zoom)? > start {
            let back = CheckedCommand::to_set(&model, zoom, vec![Some(start)])?;
            self.execute(&back.direct(), Wait::UntilStill)?;
        }
        Ok(())
    }
}
