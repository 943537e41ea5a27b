//! Bytes sent as they are, and the messages that the camera sends unasked.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::checked::CheckedCommand;
use crate::base::Moment;
use crate::camera::connect::connection_settings::{Connection, Wait};
use crate::camera::error::{Awaited, CameraError, Result, Subject, Unconfirmed};
use crate::camera::motion::moves;
use crate::camera::motion::started_motors::{Recipient, StartedBy};
use crate::camera::{Camera, Wire};
use crate::decode::{Decoder, Meaning};
use crate::link::Link;
use crate::model::{EntryId, Match, Model, Protocol, Special, Target};
use crate::protocol::visca::{self, Purpose};
use crate::protocol::{self, Frame, Message, Progress, Resend, WireRequest};

/// What came back for some raw bytes, and whether that amounts to a failure.
pub struct Replies {
    pub meanings: Vec<Meaning>,
    pub outcome: Result<()>,
}

impl Camera {
    /// Reads frames in this camera's table.
    pub fn decoder(&self) -> Decoder {
        Decoder::new(Arc::clone(&self.model), self.units.clone())
    }

    /// Sends one packet, once, and gathers the replies until it has completed.
    pub fn raw(&mut self, bytes: &[u8], decoder: &mut Decoder) -> Result<Replies> {
        if let Wire::Dry(planned) = &mut self.wire {
            planned.push(bytes.to_vec());
            return Ok(Replies {
                meanings: Vec::new(),
                outcome: Ok(()),
            });
        }
        let model = Arc::clone(&self.model);
        let frame = protocol::requests_in(model.protocol, bytes)
            .pop()
            .filter(|frame| frame.message == Message::Request);
        let recipient = self.recipient_of(frame.as_ref());
        let packet = frame.as_ref().map_or(&[][..], Frame::body);
        let mut rows = decoder.matcher().valid_matches(packet);
        // Any command can be broadcast, though the table has it for one camera.
        if let (Recipient::Everyone, [_, command @ ..]) = (recipient, packet) {
            rows.extend(decoder.matcher().valid_matches(command));
        }
        if let Some(frame) = &frame {
            decoder.decode(frame);
        }
        let request = WireRequest {
            verbatim: Some(bytes.to_vec()),
            ..request_for(model.protocol, packet, &rows)
        };
        let began = Moment(self.elapsed());
        let is_command = !request.is_inquiry();
        if is_command {
            self.link()?.take_control()?;
        }
        let mut affected = self.running.motors();
        let moved = self.note_motion(recipient, &rows);
        affected.extend(self.running.motors());

        let connection = self.connection.clone();
        let link = self.link_to(recipient)?;
        let (outcome, frames) =
            link.tapped(|link| converse(link, request, !moved.is_empty(), &model, &connection));
        // A broadcast comes back at once, which says nothing of its move.
        if link.progress() == Progress::Completed && recipient != Recipient::Everyone {
            self.running.stop(recipient, &moved);
        }
        if is_command {
            self.disturb(&affected, began);
        }
        let is_echo = |frame: &Frame| frame.bytes == bytes && frame.address.is_some();
        let meanings = frames
            .iter()
            .filter(|frame| !is_echo(frame))
            .map(|frame| decoder.decode(frame))
            .collect();
        Ok(Replies { meanings, outcome })
    }

    /// The next unasked message and when it came, or `None` if there is none within `wait_limit`.
    pub fn next_event(
        &mut self,
        wait_limit: Duration,
        decoder: &mut Decoder,
    ) -> Result<Option<(SystemTime, Meaning)>> {
        let event = self.link()?.next_event(wait_limit)?;
        Ok(event.map(|(time, frame)| (time, decoder.decode(&frame))))
    }

    fn recipient_of(&self, frame: Option<&Frame>) -> Recipient {
        match frame.map(|frame| frame.address) {
            Some(None) => Recipient::Everyone,
            Some(Some(address)) if address != self.address() => Recipient::Neighbour(address),
            _ => Recipient::Own,
        }
    }

    /// Notes what a raw packet starts, stops or restarts, and returns the motors that it sends somewhere.
    fn note_motion(&mut self, recipient: Recipient, rows: &[Match]) -> Vec<EntryId> {
        let model = Arc::clone(&self.model);
        let mut moved = Vec::new();
        for row in rows {
            let Target::Command(entry, form) = row.target else {
                continue;
            };
            let effect = &model[entry].effect;
            if effect.special == Some(Special::Restart) {
                self.expect_a_start();
            }
            let driven: Vec<EntryId> = effect.drives.iter().map(|(motor, _)| *motor).collect();
            self.running.stop(recipient, &effect.stops);
            self.running.start(recipient, &driven, StartedBy::Drive);
            let command = CheckedCommand {
                approach: crate::camera::Approach::Direct,
                entry,
                form,
                values: row.values.clone(),
            };
            moved.extend(
                command
                    .destinations(&model)
                    .iter()
                    .map(|destination| destination.motor),
            );
            if !matches!(recipient, Recipient::Neighbour(_)) {
                moves::supersede(self, &[&effect.stops[..], &driven, &moved].concat());
            }
        }
        self.running.start(recipient, &moved, StartedBy::Move);
        moved
    }
}

fn request_for(protocol: Protocol, packet: &[u8], rows: &[Match]) -> WireRequest {
    let is_inquiry = match protocol {
        Protocol::Visca => visca::purpose(packet) == Purpose::Inquiry,
        _ => matches!(
            rows.first(),
            Some(Match {
                target: Target::Inquiry(_) | Target::Block(_),
                ..
            })
        ),
    };
    if is_inquiry {
        WireRequest::inquiry(packet.to_vec(), Vec::new(), false)
    } else {
        WireRequest::command(packet.to_vec(), Resend::WhenNotRun)
    }
}

fn converse(
    link: &mut Link,
    request: WireRequest,
    moves: bool,
    model: &Model,
    connection: &Connection,
) -> Result<()> {
    let failed = |error| CameraError::on_link(error, Awaited::RawInquiry, &model.name);
    if request.is_inquiry() && connection.send_only {
        return Err(CameraError::OneWay);
    }
    if request.is_inquiry() {
        return link.ask(request).map(drop).map_err(failed);
    }
    let mut progress = link.command(request).map_err(failed)?;
    if !link.confirms() {
        return Ok(());
    }
    let waits = connection.wait == Wait::UntilStill && model.protocol.completes();
    // Some cameras acknowledge a move only at its end.
    if waits && (progress == Progress::Accepted || moves && link.has_heard()) {
        progress = link.await_end(link.ticket(), connection.move_timeout)?;
    }
    match progress {
        Progress::Completed => Ok(()),
        Progress::Accepted if !waits => Ok(()),
        Progress::Refused(code) => Err(CameraError::Refused {
            subject: Subject::Raw,
            code,
            model: model.name.clone(),
        }),
        Progress::Sent => Err(CameraError::Unanswered(Awaited::RawCommand, link.silence())),
        Progress::Accepted | Progress::Lost => Err(CameraError::Unconfirmed {
            command: "the packet".to_owned(),
            how: Unconfirmed::RawNoCompletion,
            seen: None,
        }),
    }
}
