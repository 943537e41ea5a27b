//! Sorts the frames of one line among its cameras, each of which has a model of its own.

use std::sync::Arc;

use super::Meaning;
use super::camera_decoder::CameraDecoder;
use super::conversation::ReplyOrder;
use crate::base::Address;
use crate::model::{Identity, Matcher, Model, Units, catalog};
use crate::protocol::{Frame, Message};

/// Decodes the frames of one line. The frames must be passed in order.
pub struct Decoder {
    /// The template for a camera whose model is not known yet.
    default_camera: CameraDecoder,
    cameras: Vec<CameraDecoder>,
    /// The index in `cameras` of the camera that got the last request.
    latest: Option<usize>,
    /// Whether a camera's version reply selects its model.
    follows_version: bool,
}

impl Decoder {
    /// Reads every address in this model's table.
    pub fn new(model: Arc<Model>, units: Units) -> Self {
        let address = model.protocol.default_address();
        Self {
            default_camera: CameraDecoder::new(address, Arc::new(Matcher::new(model)), units),
            cameras: Vec::new(),
            latest: None,
            follows_version: false,
        }
    }

    /// Lets each camera's version reply pick its model.
    pub fn following_versions(self) -> Self {
        Self {
            follows_version: true,
            ..self
        }
    }

    /// Sets the model of the camera at an address.
    pub fn assign(&mut self, address: Address, model: Arc<Model>, units: Units) {
        let at = self.place_of(address);
        self.cameras[at].take_table(Arc::new(Matcher::new(model)), units);
    }

    /// The table of a camera about which nothing more is known.
    pub fn matcher(&self) -> &Matcher {
        self.default_camera.matcher()
    }

    /// Decodes a live frame, with no look-ahead.
    pub fn decode(&mut self, frame: &Frame) -> Meaning {
        self.decode_in(frame, None, ReplyOrder::Gapped)
    }

    /// The reply order of the frame's camera, if the frames in `ahead` show it. `ahead` starts with `frame`.
    pub(super) fn order_of<'a>(
        &mut self,
        frame: &Frame,
        sequence: Option<u32>,
        ahead: impl Iterator<Item = &'a Frame>,
    ) -> Option<ReplyOrder> {
        if frame.message == Message::Request {
            return Some(ReplyOrder::Complete);
        }
        let at = self.camera_for(frame);
        let camera = &self.cameras[at];
        let own = ahead.filter(|other| {
            other.address == frame.address || other.address == Some(camera.address())
        });
        camera.conversation().order_of(sequence, own)
    }

    /// `sequence` is the sequence number from Sony's header.
    pub(super) fn decode_in(
        &mut self,
        frame: &Frame,
        sequence: Option<u32>,
        order: ReplyOrder,
    ) -> Meaning {
        let at = self.camera_for(frame);
        let camera = &mut self.cameras[at];
        let meaning = camera.decode(frame, sequence, order);
        if let Some(identity) = camera.take_identity()
            && self.follows_version
        {
            self.follow(at, identity);
        }
        meaning
    }

    fn place_of(&mut self, address: Address) -> usize {
        if let Some(at) = self
            .cameras
            .iter()
            .position(|camera| camera.address() == address)
        {
            return at;
        }
        self.cameras.push(self.default_camera.like_it_at(address));
        self.cameras.len() - 1
    }

    /// The index in `cameras` of the camera that sent or receives a frame.
    fn camera_for(&mut self, frame: &Frame) -> usize {
        let Some(address) = frame.address else {
            return self
                .latest
                .unwrap_or_else(|| self.place_of(self.default_camera.address()));
        };
        let named = self.place_of(address);
        if frame.message == Message::Request {
            self.latest = Some(named);
            return named;
        }
        // A lone camera on the network may reply under another address than it was asked at.
        let mut asked = (0..self.cameras.len()).filter(|at| self.cameras[*at].was_asked());
        match (asked.next(), asked.next()) {
            (Some(lone), None) if !self.cameras[lone].has_replied_as_itself() => lone,
            _ => named,
        }
    }

    fn follow(&mut self, at: usize, identity: Identity) {
        let camera = &mut self.cameras[at];
        if camera.matcher().model().identities.contains(&identity) {
            return;
        }
        match catalog::pick(identity).ok().flatten() {
            Some(model) => {
                let units = model.units(self.default_camera.units().frame_rate.clone());
                camera.take_table(Arc::new(Matcher::new(Arc::new(model))), units);
            }
            None => camera.take_table_of(&self.default_camera),
        }
    }
}
