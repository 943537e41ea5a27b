//! Stops for the motors that a protocol can have and that the model does not list. A model file may be wrong.

use super::stop_started;
use crate::camera::error::Result;
use crate::camera::{Camera, Reply, Wire};
use crate::model::{Feature, Model, Packet, Protocol, Reading};
use crate::protocol::{self, ErrorCode, Progress, Resend, WireRequest};

/// The stop of one motor.
pub struct UnlistedStop {
    motor: &'static str,
    pub packet: Packet,
}

const VISCA_STOPS: [(&str, &[u8]); 3] = [
    ("zoom", &[0x01, 0x04, 0x07, 0x00]),
    ("focus", &[0x01, 0x04, 0x08, 0x00]),
    ("pan-tilt", &[0x01, 0x06, 0x01, 0x0C, 0x0C, 0x03, 0x03]),
];
const PELCO_STOP: [(&str, &[u8]); 1] = [("motors", &[0x00, 0x00, 0x00, 0x00])];
const C5_STOP: [(&str, &[u8]); 1] = [("motors", &[0x5F, 0x0C, 0x00])];
const DIGITAL_ZOOM_STOP: [u8; 4] = [0x01, 0x04, 0x06, 0x00];
/// The inquiry for the digital zoom's mode, and its answer in separate mode.
const DIGITAL_ZOOM_MODE: [u8; 3] = [0x09, 0x04, 0x36];
const SEPARATE: [u8; 1] = [0x01];

/// A digital zoom can run by itself only in separate mode. Other cameras may use its stop for something else.
pub fn separate_digital_zoom(camera: &mut Camera) -> Result<Option<UnlistedStop>> {
    let model = &camera.model;
    let may_have_one =
        model.feature(Feature::DigitalZoom).is_some() && !is_listed(model, &DIGITAL_ZOOM_STOP);
    if model.protocol != Protocol::Visca || !may_have_one || !camera.hears_back() {
        return Ok(None);
    }
    let is_separate = camera.ask_once(&DIGITAL_ZOOM_MODE, camera.quick_reply())?
        == Reply::Answer(SEPARATE.to_vec());
    Ok(is_separate.then(|| UnlistedStop {
        motor: "digital-zoom",
        packet: DIGITAL_ZOOM_STOP.to_vec(),
    }))
}

fn is_listed(model: &Model, packet: &[u8]) -> bool {
    let stops = model.entries.iter().filter(|entry| entry.is_a_stop());
    stops
        .flat_map(|stop| &stop.forms)
        .any(|form| form.packets[0].matches(packet))
}

pub fn of(model: &Model) -> Vec<UnlistedStop> {
    let standard: &[_] = match model.protocol {
        Protocol::Visca => &VISCA_STOPS,
        Protocol::PelcoD | Protocol::PelcoP => &PELCO_STOP,
        Protocol::C5 => &C5_STOP,
    };
    let unlisted = standard
        .iter()
        .filter(|(_, packet)| !is_listed(model, packet));
    unlisted
        .map(|(motor, packet)| UnlistedStop {
            motor,
            packet: packet.to_vec(),
        })
        .collect()
}

impl UnlistedStop {
    /// Sends it without waiting for more than a first reply.
    pub fn hurry(&self, camera: &mut Camera) -> Result<Progress> {
        let (protocol, address) = (camera.model.protocol, camera.address());
        if let Wire::Dry(planned) = &mut camera.wire {
            planned.push(protocol::request(protocol, address, &self.packet));
            return Ok(Progress::Sent);
        }
        stop_started::hurry(camera.link()?, self.packet.clone())
    }

    /// Sends it again unless the `first` reply has settled it. Returns a reading if the camera has this motor.
    pub fn confirm(&self, camera: &mut Camera, first: Progress) -> Result<Option<Reading>> {
        if !camera.hears_back() {
            return Ok(None);
        }
        let mut progress = first;
        if !matches!(
            progress,
            Progress::Accepted | Progress::Completed | Progress::Refused(ErrorCode::SYNTAX)
        ) {
            let request = WireRequest::command(self.packet.clone(), Resend::WhenNotRun);
            progress = camera.link()?.command(request).unwrap_or(Progress::Sent);
        }
        match progress {
            Progress::Accepted | Progress::Completed => {
                return Ok(Some(
                    Reading::word(self.motor, "stop").with_status(progress.status()),
                ));
            }
            Progress::Sent | Progress::Lost | Progress::Refused(ErrorCode::BUFFER_FULL) => {
                note_unconfirmed(camera, self.motor)
            }
            _ => {}
        }
        Ok(None)
    }
}

pub fn note_unconfirmed(camera: &Camera, motor: &str) {
    camera.note(&format!(
        "the camera did not confirm the {motor} stop; if it has that motor, it may still be running"
    ));
}
