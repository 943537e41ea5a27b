//! The requests that have gone to the cameras and have had no reply yet.

use crate::base::Address;
use crate::model::Protocol;
use crate::protocol::visca::{self, Purpose};
use crate::protocol::{Frame, Message};

/// The data of a version answer, as VISCA defines it.
const VERSION_LENGTH: usize = 7;
/// With more requests than this unanswered, the camera is silent, and the oldest are forgotten.
const MAX_PENDING: usize = 64;

/// What a request gets back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Awaited {
    Acknowledgement,
    Answer,
    Version,
    /// The answer to the owner's own version inquiry.
    Fence,
    /// Whatever an earlier owner left on its way. Only silence shows that it is over.
    Unknown,
}

/// Oldest first. The address is `None` where replies carry none.
#[derive(Default)]
pub struct Pending(Vec<(Option<Address>, Awaited)>);

impl Pending {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn add(&mut self, address: Option<Address>, awaited: Awaited) {
        if self.0.len() == MAX_PENDING {
            self.0[1] = (None, Awaited::Unknown);
            self.0.remove(0);
        }
        self.0.push((address, awaited));
    }

    /// Notes a request that is waited for. A broadcast gets no reply of its own.
    pub fn add_request(&mut self, protocol: Protocol, request: &Frame) {
        match (protocol, visca::purpose(request.body())) {
            (Protocol::Visca, Purpose::Inquiry) if request.body() == visca::VERSION => {
                self.add(request.address, Awaited::Version)
            }
            (Protocol::Visca, Purpose::Inquiry) => self.add(request.address, Awaited::Answer),
            (Protocol::Visca, Purpose::AddressSet(_) | Purpose::Broadcast { .. }) => {}
            (Protocol::Visca, _) => self.add(request.address, Awaited::Acknowledgement),
            _ => self.add(None, Awaited::Answer),
        }
    }

    /// The VISCA cameras that have a request pending.
    pub fn addresses(&self) -> Vec<Address> {
        let mut addresses: Vec<Address> =
            self.0.iter().filter_map(|(address, _)| *address).collect();
        addresses.sort_by_key(|address| address.0);
        addresses.dedup();
        addresses
    }

    /// Takes the request that a frame replies to off the list, and returns it. In doubt, a request stays on the list.
    pub fn settle(&mut self, protocol: Protocol, frame: &Frame) -> Option<Awaited> {
        let sender = if protocol == Protocol::Visca {
            frame.address
        } else {
            None
        };
        let first = |kinds: &[Awaited]| {
            self.0
                .iter()
                .position(|(address, awaited)| *address == sender && kinds.contains(awaited))
        };
        let at = match frame.message {
            Message::Answer if sender.is_some() && frame.body().len() == VERSION_LENGTH => {
                first(&[Awaited::Version, Awaited::Fence]).or(first(&[Awaited::Answer]))
            }
            Message::Answer if sender.is_some() && frame.body().len() < VERSION_LENGTH => {
                first(&[Awaited::Answer])
            }
            Message::Answer => first(&[Awaited::Answer, Awaited::Version, Awaited::Fence]),
            Message::Ack(_) | Message::Error(..) => first(&[Awaited::Acknowledgement]),
            _ => None,
        }?;
        let (_, awaited) = self.0.remove(at);
        // A camera answers in order. So once it has told its version, all earlier requests have had their reply or never will.
        if matches!(awaited, Awaited::Version | Awaited::Fence)
            && frame.body().len() == VERSION_LENGTH
        {
            self.0
                .extract_if(..at, |(address, _)| *address == sender)
                .for_each(drop);
        }
        Some(awaited)
    }
}
