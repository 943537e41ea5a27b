//! Bytes sent as they are, and the messages that the camera sends unasked.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::Camera;
use super::confirm::is_pending;
use crate::base::{Error, Result, hex};
use crate::decode::{Decoder, Meaning};
use crate::model::{Protocol, Target};
use crate::protocol::requests_in;
use crate::protocol::visca::{self, Purpose};
use crate::protocol::{self, Frame, Message, Outcome, Progress, Request, Resend};

/// What came back for some raw bytes, and whether that amounts to a failure.
pub struct Replies {
    pub meanings: Vec<Meaning>,
    pub outcome: Result<()>,
}

impl Camera {
    pub fn decoder(&self) -> Decoder {
        Decoder::new(Arc::clone(&self.model), self.units.clone())
    }

    /// The packets in some text. Bytes that are no whole packet stay together as one.
    pub fn raw_packets(&self, text: &str, add_check_byte: bool) -> Result<Vec<Vec<u8>>> {
        let (protocol, mut bytes) = (self.model.protocol, hex::parse(text, self.address().0)?);
        if bytes.is_empty() {
            return Err(Error::input("there are no bytes to send")
                .hint("Give them in hex, as in `raw 81 09 04 47 FF`"));
        }
        if add_check_byte {
            bytes = protocol::with_check_byte(protocol, bytes);
        }
        let frames = requests_in(protocol, &bytes);
        if frames.iter().all(|frame| frame.message == Message::Request) {
            return Ok(frames.into_iter().map(|frame| frame.bytes).collect());
        }
        let advice = if protocol == Protocol::Visca {
            "it runs from 8x to FF"
        } else {
            "--checksum adds the check byte"
        };
        self.host.observer.note(&format!(
            "{} is not a whole {} packet, and goes as it is; {advice}",
            hex::show(&bytes),
            protocol.name()
        ));
        Ok(vec![bytes])
    }

    /// Sends one packet, once, and gathers the replies until it has completed.
    pub fn raw(&mut self, bytes: &[u8], decoder: &mut Decoder) -> Result<Replies> {
        if self.is_dry() {
            self.planned.push(bytes.to_vec());
            return Ok(Replies {
                meanings: Vec::new(),
                outcome: Ok(()),
            });
        }
        let frame = requests_in(self.model.protocol, bytes)
            .pop()
            .filter(|frame| frame.message == Message::Request);
        let packet = frame
            .as_ref()
            .map(|frame| frame.body().to_vec())
            .unwrap_or_default();
        let row = decoder.matcher().valid_matches(&packet);
        let is_inquiry = match self.model.protocol {
            Protocol::Visca => visca::purpose(&packet) == Purpose::Inquiry,
            _ => matches!(
                row.first().map(|found| found.target),
                Some(Target::Inquiry(_) | Target::Block(_))
            ),
        };
        let request = if is_inquiry {
            Request::inquiry(packet, Vec::new(), false)
        } else {
            Request::command(packet, Resend::WhenNotRun)
        };
        let request = Request {
            verbatim: Some(bytes.to_vec()),
            ..request
        };
        frame.iter().for_each(|frame| drop(decoder.decode(frame)));
        let moved = self.note_raw_motion(&row);

        let link = self.link()?;
        let address = link.exchange.address;
        (link.exchange.address, link.tap) = (
            frame.and_then(|frame| frame.address).unwrap_or(address),
            Some(Vec::new()),
        );
        let outcome = self.raw_outcome(request, !moved.is_empty());
        let link = self.link()?;
        link.exchange.address = address;
        let frames: Vec<Frame> = link.tap.take().unwrap_or_default();
        if link.exchange.progress() == Progress::Completed {
            self.note_stopped(&moved);
        }
        let is_echo = |frame: &&Frame| frame.bytes == bytes && frame.address.is_some();
        Ok(Replies {
            meanings: frames
                .iter()
                .filter(|frame| !is_echo(frame))
                .map(|frame| decoder.decode(frame))
                .collect(),
            outcome,
        })
    }

    fn raw_outcome(&mut self, request: Request, moves: bool) -> Result<()> {
        let (protocol, connection) = (self.model.protocol, self.connection.clone());
        let link = self.link()?;
        let code = match link.request(request)? {
            Outcome::Answer(_) => return Ok(()),
            Outcome::Unanswered(instead) => return Err(link.silent("to the packet", instead)),
            Outcome::Refused(code) => code,
            Outcome::Commanded if !protocol.confirms() => return Ok(()),
            Outcome::Commanded => {
                let waits = connection.wait && protocol == Protocol::Visca;
                if waits
                    && (link.exchange.progress() == Progress::Accepted
                        || moves && link.exchange.has_heard())
                {
                    link.wait(link.now() + connection.move_timeout, |link| {
                        !is_pending(link)
                    })?;
                }
                match link.exchange.progress() {
                    Progress::Refused(code) => code,
                    Progress::Completed => return Ok(()),
                    Progress::Accepted if !waits => return Ok(()),
                    Progress::Sent => {
                        return Err(link.unanswered("to the packet, which may have run"));
                    }
                    _ => {
                        return Err(Error::timeout(
                            "the packet was accepted, not confirmed, and may have run",
                        )
                        .hint("Allow longer with --move-timeout"));
                    }
                }
            }
        };
        Err(self.refused("the packet", code))
    }

    /// The next unasked message and when it came, or `None` if there is none within `patience`.
    pub fn next_event(
        &mut self,
        patience: Duration,
        decoder: &mut Decoder,
    ) -> Result<Option<(SystemTime, Meaning)>> {
        let link = self.link()?;
        link.wait(link.now() + patience, |link| !link.events.is_empty())?;
        Ok(link
            .events
            .pop_front()
            .map(|(time, frame)| (time, decoder.decode(&frame))))
    }
}
