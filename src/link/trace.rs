//! Shows every frame of a bus with its meaning.

use std::sync::Arc;

use crate::base::{Address, Moment, Observer, hex};
use crate::decode::Decoder;
use crate::model::{Model, Protocol, Units};
use crate::protocol::Frame;

/// Which way a frame went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Sent,
    Received,
}

/// A frame in a bus's log.
pub struct LoggedFrame {
    pub way: Way,
    pub frame: Frame,
    pub at: Moment,
}

/// The trace of one bus.
pub struct Trace {
    observer: Arc<dyn Observer>,
    /// One decoder for each protocol used on the bus.
    decoders: Vec<Decoder>,
}

impl Trace {
    pub fn new(observer: Arc<dyn Observer>) -> Self {
        Self {
            observer,
            decoders: Vec::new(),
        }
    }

    /// Sets the model of the camera at an address.
    pub fn assign(&mut self, address: Address, model: &Arc<Model>, units: &Units) {
        if self.decoder(model.protocol).is_none() {
            self.decoders
                .push(Decoder::new(Arc::clone(model), units.clone()));
        }
        if let Some(decoder) = self.decoder(model.protocol) {
            decoder.assign(address, Arc::clone(model), units.clone());
        }
    }

    pub fn frame(&mut self, way: Way, protocol: Protocol, frame: &Frame, now: Moment) {
        let Some(decoder) = self.decoder(protocol) else {
            return;
        };
        let meaning = decoder.decode(frame).text;
        let label = match way {
            Way::Sent => "TX",
            Way::Received => "RX",
        };
        self.line(
            &format!("{label} {:<26} # {meaning}", hex::show(&frame.bytes)),
            now,
        );
    }

    pub fn line(&self, text: &str, now: Moment) {
        self.observer
            .trace(&format!("{:10.6} {text}", now.0.as_secs_f64()));
    }

    fn decoder(&mut self, protocol: Protocol) -> Option<&mut Decoder> {
        self.decoders
            .iter_mut()
            .find(|decoder| decoder.matcher().model().protocol == protocol)
    }
}
