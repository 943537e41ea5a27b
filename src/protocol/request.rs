//! The requests that an exchange takes, and their possible outcomes.

use std::time::Duration;

use super::ErrorCode;
use crate::model::{Entry, Model, Packet, Status, Template, Trait};

/// The reply that a request calls for.
#[derive(Clone, Debug)]
pub enum Expect {
    /// An inquiry's answer. Its data must match one of `shapes`; an empty list accepts any data. With `open_ended`, extra bytes
    /// may follow.
    Answer {
        shapes: Vec<Template>,
        open_ended: bool,
    },
    /// A command's acknowledgement, if the protocol has one.
    Acknowledgement,
}

/// When a request may be sent again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resend {
    /// Resend after a timeout. For inquiries, and for commands that are safe to repeat.
    WhenUnanswered,
    /// Resend only if the camera reports that the command did not run. For steps, toggles, keys and moves.
    WhenNotRun,
    /// Send once, with this timeout and no fence. For searches and urgent stops.
    Never(Duration),
}

/// One packet to send, and how to wait for its reply.
#[derive(Clone, Debug)]
pub struct WireRequest {
    pub packet: Packet,
    pub expect: Expect,
    pub resend: Resend,
    /// The longest total wait for a command, measured from its first send and including resends.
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

    /// The model's probe inquiry, whose answer has a unique shape. It serves as the fence.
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

    /// Whether the request is sent at once and only once, with no fence or pause before it.
    pub fn is_hurried(&self) -> bool {
        matches!(self.resend, Resend::Never(_))
    }

    pub fn is_inquiry(&self) -> bool {
        matches!(self.expect, Expect::Answer { .. })
    }

    /// Whether the answer has a known shape, which distinguishes it from other answers.
    pub fn has_a_shape(&self) -> bool {
        matches!(&self.expect, Expect::Answer { shapes, .. } if !shapes.is_empty())
    }

    /// As `accepts`, but false for an inquiry that accepts any data.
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

/// The progress of a command. It keeps updating while later inquiries run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// No reply has arrived. The command may or may not have run.
    Sent,
    Accepted,
    Completed,
    Refused(ErrorCode),
    /// The camera accepted the command, and then restarted.
    Lost,
}

impl Progress {
    /// Whether the camera has yet to say how the command ended.
    pub fn is_pending(self) -> bool {
        matches!(self, Self::Sent | Self::Accepted)
    }

    /// The confirmation status that this progress gives the command.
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
    /// Only an echo of our own bytes.
    Echo,
    /// Bytes that are not valid frames, as at a wrong baud rate.
    Noise,
    /// Frames of the wrong shape.
    Damaged,
    /// A reply from this other address.
    OtherAddress(crate::base::Address),
    /// Completions instead of an answer.
    Completions,
    /// More answers than inquiries, or answers that disagree.
    OldAnswers,
}

/// How the wait for a request's first reply ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ReplyOutcome {
    Answer(Vec<u8>),
    /// The command was sent, and the wait for its first reply is over. Its `Progress` has the result.
    Commanded,
    Refused(ErrorCode),
    /// An inquiry got no valid answer, or a command was not sent because the camera is silent.
    Unanswered(Silence),
}

/// Bytes that an exchange wants sent.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Transmit {
    pub bytes: Vec<u8>,
    /// Whether this is a resend after a timeout.
    pub again: bool,
    /// The timeout for the reply. Zero if no reply is expected.
    pub reply_within: Duration,
    /// Whether it is a stop or a cancel, which must not wait behind other requests.
    pub is_urgent: bool,
    /// The time from sending these bytes until the camera can take the next packet. The `Bus` fills it in.
    pub pause_after: Duration,
}
