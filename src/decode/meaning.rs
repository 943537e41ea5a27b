//! What one frame means, as `decode`, `raw` and the trace show it.

use serde::ser::SerializeMap;

use crate::base::hex;
use crate::model::{ByName, Reading, Remark};

/// The part that a frame plays in a conversation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrameKind {
    Command,
    Inquiry,
    Ack,
    Completion,
    Answer,
    Error,
    Event,
    Unknown,
}

impl FrameKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Command => "command",
            Self::Inquiry => "inquiry",
            Self::Ack => "ack",
            Self::Completion => "completion",
            Self::Answer => "answer",
            Self::Error => "error",
            Self::Event => "event",
            Self::Unknown => "unknown",
        }
    }
}

/// A frame in words.
#[derive(Clone, Debug)]
pub struct Meaning {
    /// The frame in hex.
    pub bytes: String,
    pub kind: FrameKind,
    /// The name of the table entry that the frame matches or replies to.
    pub name: Option<String>,
    pub text: String,
    /// The lensctl arguments that send exactly this packet.
    pub args: Vec<String>,
    pub readings: Vec<Reading>,
    /// Why the text of a command's value may be wrong.
    pub remark: Option<Remark>,
    /// Another request that this reply may belong to instead.
    pub rival: Option<String>,
}

impl Meaning {
    pub(super) fn new(bytes: &[u8], kind: FrameKind, name: Option<String>, text: String) -> Self {
        Self {
            bytes: hex::show(bytes),
            kind,
            name,
            text,
            args: Vec::new(),
            readings: Vec::new(),
            remark: None,
            rival: None,
        }
    }

    /// Each doubt about a value in it, with that value's name.
    pub fn remarks(&self) -> impl Iterator<Item = (&str, &Remark)> {
        let own = self.name.as_deref().zip(self.remark.as_ref());
        let read = self
            .readings
            .iter()
            .filter_map(|one| Some((one.name.as_str(), one.remark.as_ref()?)));
        own.into_iter().chain(read)
    }

    pub(super) fn doubting(mut self, rival: Option<String>) -> Self {
        if let Some(rival) = &rival {
            self.text +=
                &format!(" (in doubt: a reply is missing, and this may be the one to {rival})");
        }
        Self { rival, ..self }
    }
}

impl serde::Serialize for Meaning {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("bytes", &self.bytes)?;
        map.serialize_entry("kind", self.kind.name())?;
        map.serialize_entry("name", &self.name)?;
        map.serialize_entry("text", &self.text)?;
        if !self.args.is_empty() {
            map.serialize_entry("args", &self.args)?;
        }
        if !self.readings.is_empty() || self.kind == FrameKind::Answer {
            map.serialize_entry("readings", &ByName(&self.readings))?;
        }
        if let Some(rival) = &self.rival {
            map.serialize_entry("doubt", rival)?;
        }
        map.end()
    }
}
