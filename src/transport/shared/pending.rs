//! The requests that have gone to the cameras and have had no reply yet.

use crate::base::Address;
use crate::model::Protocol;
use crate::protocol::visca::{self, Purpose};
use crate::protocol::{Frame, Message};

/// The length of the data in a VISCA version answer, in bytes.
const VERSION_LENGTH: usize = 7;
/// The most unanswered requests that are tracked. Beyond this, the camera is silent, and the oldest requests are forgotten.
const MAX_PENDING: usize = 64;

/// The kind of reply that a request expects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Awaited {
    Acknowledgement,
    Answer,
    Version,
    /// The answer to the owner's own version inquiry.
    Fence,
    /// Unknown replies, such as those to an earlier owner's requests. Only a period of silence clears this entry.
    Unknown,
}

/// The pending replies, oldest first. The address is `None` if replies carry no address.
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

    /// Adds a request's expected reply. A broadcast is not added, since it gets no reply of its own.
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

    /// The VISCA cameras that have a request or a fence pending.
    pub fn addresses(&self) -> Vec<Address> {
        self.addresses_where(|_| true)
    }

    /// The VISCA cameras that have a client's request pending.
    pub fn addresses_with_requests(&self) -> Vec<Address> {
        self.addresses_where(|awaited| awaited != Awaited::Fence)
    }

    fn addresses_where(&self, counts: impl Fn(Awaited) -> bool) -> Vec<Address> {
        let counted = self.0.iter().filter(|(_, awaited)| counts(*awaited));
        let mut addresses: Vec<Address> = counted.filter_map(|(address, _)| *address).collect();
        addresses.sort_by_key(|address| address.0);
        addresses.dedup();
        addresses
    }

    /// Removes and returns the entry that a frame replies to. If the match is uncertain, the entry stays.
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
