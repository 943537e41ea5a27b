//! What is asked of an exchange, and how it can end.

use std::time::Duration;

use super::ErrorCode;
use crate::model::{Entry, Model, Packet, Status, Template, Trait};

/// The reply that a request calls for.
#[derive(Clone, Debug)]
pub enum Expect {
    /// An inquiry, whose data has one of these shapes; any at all if there are none.
    Answer {
        shapes: Vec<Template>,
        open_ended: bool,
    },
    /// A command, which is acknowledged as far as the protocol does that.
    Acknowledgement,
}

/// When a request may be sent again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resend {
    /// An inquiry, or a command that does the same however often it arrives.
    WhenUnanswered,
    /// A step, toggle, key or move: only when the camera has said that it did not run.
    WhenNotRun,
    /// One try with its own timeout, and nothing before it: to search, or to stop in a hurry.
    Never(Duration),
}

/// One packet to send, and how to wait for its reply.
#[derive(Clone, Debug)]
pub struct WireRequest {
    pub packet: Packet,
    pub expect: Expect,
    pub resend: Resend,
    /// How long after its first send a command is waited for at most, resends included.
    pub within: Option<Duration>,
    /// Bytes to send as they are, in place of the framed packet.
    pub verbatim: Option<Vec<u8>>,
}

impl WireRequest {
    pub fn inquiry(packet: Packet, shapes: Vec<Template>, open_ended: bool) -> Self {
        Self {
            packet,
            expect: Expect::Answer { shapes, open_ended },
            resend: Resend::WhenUnanswered,
            within: None,
            verbatim: None,
        }
    }

    /// The inquiry for a control that has no index.
    pub fn asking_for(entry: &Entry) -> Option<Self> {
        let inquiry = entry.inquiry.as_ref()?;
        let packet = inquiry.packets[0].blank().to_vec();
        Some(Self::inquiry(
            packet,
            inquiry.replies.clone(),
            entry.is(Trait::OpenEnded),
        ))
    }

    /// The inquiry whose answer looks like no other.
    pub fn probe(model: &Model) -> Option<Self> {
        Self::asking_for(&model[model.features.probe?])
    }

    pub fn command(packet: Packet, resend: Resend) -> Self {
        Self {
            packet,
            expect: Expect::Acknowledgement,
            resend,
            within: None,
            verbatim: None,
        }
    }

    pub fn once(self, timeout: Duration) -> Self {
        Self {
            resend: Resend::Never(timeout),
            ..self
        }
    }

    /// Whether it goes once, with nothing before it.
    pub fn is_hurried(&self) -> bool {
        matches!(self.resend, Resend::Never(_))
    }

    pub fn is_inquiry(&self) -> bool {
        matches!(self.expect, Expect::Answer { .. })
    }

    /// Whether its answer can be told from others at all.
    pub fn has_a_shape(&self) -> bool {
        matches!(&self.expect, Expect::Answer { shapes, .. } if !shapes.is_empty())
    }

    /// Whether `data` can be told to answer this request, rather than merely being an answer.
    pub fn recognises(&self, data: &[u8]) -> bool {
        self.has_a_shape() && self.accepts(data)
    }

    pub fn accepts(&self, data: &[u8]) -> bool {
        let Expect::Answer { shapes, open_ended } = &self.expect else {
            return false;
        };
        shapes.is_empty()
            || shapes
                .iter()
                .any(|shape| shape.matches(data) || *open_ended && shape.starts(data))
    }
}

/// How far the last command has got. It moves on while later inquiries come and go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// Nothing has come back: it may or may not have run.
    Sent,
    Accepted,
    Completed,
    Refused(ErrorCode),
    /// It was accepted, and then the camera restarted.
    Lost,
}

impl Progress {
    /// Whether the camera has yet to say how the command ended.
    pub fn is_pending(self) -> bool {
        matches!(self, Self::Sent | Self::Accepted)
    }

    /// How far that confirms the command.
    pub fn status(self) -> Status {
        match self {
            Self::Completed => Status::Completed,
            Self::Accepted | Self::Lost => Status::Accepted,
            Self::Sent | Self::Refused(_) => Status::Sent,
        }
    }
}

/// What came instead of a valid reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Silence {
    Nothing,
    /// Only our own bytes.
    Echo,
    /// Bytes that make no frame, as at a wrong speed.
    Noise,
    /// Frames of the wrong shape.
    Damaged,
    OtherAddress(crate::base::Address),
    /// Completions, where an answer was due.
    Completions,
    /// More answers than there were questions, or answers that disagree.
    OldAnswers,
}

/// How the wait for a request's first reply ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ReplyOutcome {
    Answer(Vec<u8>),
    /// The command is out and has had its chance of a first reply; see its `Progress`.
    Commanded,
    Refused(ErrorCode),
    /// An inquiry got no valid answer, or a command was held back because the camera is silent.
    Unanswered(Silence),
}

/// Bytes that an exchange wants sent.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Transmit {
    pub bytes: Vec<u8>,
    /// Whether this repeats the last transmission for want of a reply.
    pub again: bool,
    /// How long a reply is waited for. It is zero if the protocol gives none.
    pub reply_within: Duration,
    /// Whether it is a stop or a cancel, which must not wait behind other requests.
    pub is_urgent: bool,
}
