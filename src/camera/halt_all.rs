//! Stops every motor that the model has, whoever set it moving.

use std::sync::Arc;

use super::connection::Wait;
use super::error::{CameraError, Result};
use super::order::Order;
use super::report::Report;
use super::{Camera, send, stop};
use crate::model::{Entry, Packet, Trait};
use crate::protocol::Socket;

impl Camera {
    /// Reports where the motors have come to rest.
    pub fn halt_all(&mut self, wait: Wait) -> Result<Report> {
        let model = Arc::clone(&self.model);
        let mut stops: Vec<(Order, Packet)> = Vec::new();
        for entry in model
            .entries
            .iter()
            .filter(|entry| !entry.effect.stops.is_empty())
        {
            let order = Order::bare(entry)?;
            let packet = entry.forms[order.form].packets[0]
                .encode(&order.values)
                .unwrap_or_default();
            // One packet may stop them all; it goes again only for the sake of reading another motor.
            if send::hears_back(self) || stops.iter().all(|(_, earlier)| *earlier != packet) {
                stops.push((order, packet));
            }
        }
        if send::hears_back(self) && model.protocol.completes() {
            // None waits while another comes to rest.
            let link = self.link()?;
            for (_, packet) in &stops {
                stop::hurry(link, packet.clone())?;
            }
            stop::cancel(link, &Socket::BOTH)?;
        }
        let mut report = Report::default();
        for (order, _) in &stops {
            match self.execute(order, wait) {
                Ok(done) => report.readings.extend(done.readings),
                // In that mode the motor is not the user's to drive.
                Err(CameraError::Locked(..)) => {}
                Err(error)
                    if error.is_the_cameras() && may_be_missing(self, &model[order.entry]) => {}
                Err(error) => return Err(report.before(error)),
            }
        }
        Ok(report)
    }
}

fn may_be_missing(camera: &Camera, stop: &Entry) -> bool {
    let mut motors = stop.effect.stops.iter();
    motors.all(|motor| camera.model[*motor].is(Trait::Optional))
}
