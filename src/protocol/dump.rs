//! The file that `probe --output` writes and `sim:FILE.json` plays: requests, replies and times.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::message::LONGEST_FRAME;
use super::visca;
use crate::base::{Address, Baud, Error, Result, files, hex};
use crate::model::{Identity, catalog};

/// The version of the dump file format.
pub const FORMAT: u32 = 1;

/// The longest reply delay that a valid dump can have.
const LONGEST_DELAY: Duration = Duration::from_secs(3600);

/// One probe of one camera.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Dump {
    pub format: u32,
    /// The version of lensctl that wrote the dump.
    pub lensctl: String,
    pub origin: Origin,
    /// The bundled model that the camera was compared with, or that the user's device file is based on.
    pub model: String,
    pub firmware: Option<String>,
    pub baud: Option<Baud>,
    pub address: Address,
    /// False if the probe ended early.
    pub complete: bool,
    /// The probe's result rows.
    pub results: Vec<serde_json::Value>,
    pub exchanges: Vec<DumpedExchange>,
}

/// The kind of device that answered the probe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Origin {
    Hardware,
    /// The simulator, or a port that may have led to a simulator.
    Simulator,
}

/// A request and all its replies.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct DumpedExchange {
    pub request: FrameBytes,
    pub replies: Vec<DumpedReply>,
}

/// One frame from the camera.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct DumpedReply {
    pub bytes: FrameBytes,
    /// The delay from the end of the request to the start of this reply, in milliseconds.
    pub ms: f64,
}

/// A whole frame, written in hex.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub struct FrameBytes(pub Vec<u8>);

impl From<Vec<u8>> for FrameBytes {
    fn from(bytes: Vec<u8>) -> Self {
        Self(bytes)
    }
}

impl From<FrameBytes> for String {
    fn from(bytes: FrameBytes) -> Self {
        hex::show(&bytes.0)
    }
}

impl TryFrom<String> for FrameBytes {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let mut bytes = Vec::new();
        let is_hex = text
            .split_whitespace()
            .all(|digits| hex::push_digits(digits, &mut bytes));
        match is_hex && (1..=2 * LONGEST_FRAME).contains(&bytes.len()) {
            true => Ok(Self(bytes)),
            false => Err(format!(
                "`{}` is not a frame in hex",
                text.chars().take(40).collect::<String>()
            )),
        }
    }
}

impl DumpedReply {
    pub fn delay(&self) -> Duration {
        Duration::try_from_secs_f64(self.ms / 1000.0).unwrap_or_default()
    }
}

impl Dump {
    /// `name` is the file name to show in errors.
    pub fn parse(bytes: &[u8], name: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Head {
            format: u32,
        }
        let damaged = |why: String| {
            Error::input(format!("{name} is not a whole dump of a camera: {why}"))
                .hint("`lensctl probe --output FILE.json` writes one")
        };
        let text = files::decode(bytes);
        let Head { format } =
            serde_json::from_str(&text).map_err(|error| damaged(error.to_string()))?;
        if format != FORMAT {
            return Err(Error::input(format!(
                "{name} has format {format}, and this lensctl reads format {FORMAT}"
            ))
            .hint("Upgrade lensctl"));
        }
        let dump: Self = serde_json::from_str(&text).map_err(|error| damaged(error.to_string()))?;
        // A dump is untrusted input, so its `model` must not be able to name a file.
        if catalog::names().all(|bundled| bundled != dump.model) {
            return Err(damaged("its model is not a bundled one".to_owned()));
        }
        let is_a_delay =
            |reply: &DumpedReply| (0.0..=1000.0 * LONGEST_DELAY.as_secs_f64()).contains(&reply.ms);
        if !dump
            .exchanges
            .iter()
            .flat_map(|exchange| &exchange.replies)
            .all(is_a_delay)
        {
            return Err(damaged(
                "a reply's time is below 0 or over an hour".to_owned(),
            ));
        }
        if dump.exchanges.is_empty() {
            return Err(damaged("it has no exchanges".to_owned()));
        }
        Ok(dump)
    }

    /// Whether the recorded version reply identifies the camera as `model`.
    pub fn names_its_model(&self) -> bool {
        let is_for_the_version =
            |exchange: &&DumpedExchange| exchange.request.0.get(1..4) == Some(&visca::VERSION);
        let mut replies = self
            .exchanges
            .iter()
            .filter(is_for_the_version)
            .flat_map(|exchange| &exchange.replies);
        replies.any(|reply| {
            reply
                .bytes
                .0
                .get(2..)
                .and_then(Identity::in_version_reply)
                .and_then(catalog::identify)
                == Some(&self.model)
        })
    }

    /// JSON with a line for each row and each exchange, so that two dumps can be compared as text.
    pub fn text(&self) -> String {
        let whole = serde_json::to_value(self).unwrap_or_default();
        let mut keys = Vec::new();
        for (key, value) in whole.as_object().into_iter().flatten() {
            keys.push(match value.as_array() {
                Some(items) => {
                    let lines: Vec<String> =
                        items.iter().map(|item| format!("    {item}")).collect();
                    format!("  \"{key}\": [\n{}\n  ]", lines.join(",\n"))
                }
                None => format!("  \"{key}\": {value}"),
            });
        }
        format!("{{\n{}\n}}\n", keys.join(",\n"))
    }
}
