//! Stops for the motors that a protocol can have and that the model does not list. A model file may be wrong.

use super::stop_started;
use crate::camera::error::Result;
use crate::camera::{Camera, Wire};
use crate::model::{Feature, Model, Packet, Protocol, Reading};
use crate::protocol::{self, ErrorCode, Progress, Resend, WireRequest};

/// The stop of one motor.
pub struct UnlistedStop {
    motor: &'static str,
    pub packet: Packet,
}

const DIGITAL_ZOOM: &str = "digital-zoom";
const VISCA_STOPS: [(&str, &[u8]); 4] = [
    ("zoom", &[0x01, 0x04, 0x07, 0x00]),
    ("focus", &[0x01, 0x04, 0x08, 0x00]),
    ("pan-tilt", &[0x01, 0x06, 0x01, 0x0C, 0x0C, 0x03, 0x03]),
    (DIGITAL_ZOOM, &[0x01, 0x04, 0x06, 0x00]),
];
const PELCO_STOP: [(&str, &[u8]); 1] = [("motors", &[0x00, 0x00, 0x00, 0x00])];
const C5_STOP: [(&str, &[u8]); 1] = [("motors", &[0x5F, 0x0C, 0x00])];

pub fn of(model: &Model) -> Vec<UnlistedStop> {
    let standard: &[_] = match model.protocol {
        Protocol::Visca => &VISCA_STOPS,
        Protocol::PelcoD | Protocol::PelcoP => &PELCO_STOP,
        Protocol::C5 => &C5_STOP,
    };
    let stops = || model.entries.iter().filter(|entry| entry.is_a_stop());
    let is_listed = |packet: &[u8]| {
        stops()
            .flat_map(|stop| &stop.forms)
            .any(|form| form.packets[0].matches(packet))
    };
    // Without a digital zoom, a maker may use that packet for something else.
    let is_possible =
        |motor: &str| motor != DIGITAL_ZOOM || model.feature(Feature::DigitalZoom).is_some();
    let unlisted = standard
        .iter()
        .filter(|(motor, packet)| is_possible(motor) && !is_listed(packet));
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
        Ok(stop_started::hurry(camera.link()?, self.packet.clone())?)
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
            Progress::Accepted | Progress::Completed if self.motor != DIGITAL_ZOOM => {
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
