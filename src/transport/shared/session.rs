//! One process's connection to a port's owner. Its thread reads the owner's notices, and finds or becomes the next owner.

use std::io;
use std::net::Shutdown;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::sync::{Condvar, Mutex, MutexGuard};
use std::thread::JoinHandle;
use std::time::Duration;

use super::meeting_place::{self, MeetingPlace, Ownership};
use super::messages::{self, Incoming, Notice, Request};
use super::owner::Owner;
use super::router::Origin;
use crate::base::interrupt::SLICE;
use crate::base::{Error, Result, lock};
use crate::transport::serial::Serial;
use crate::transport::{Member, Opening, Others, Padded, is_just_quiet, lost};

/// The most bytes, and the most trace lines, buffered for a process that is not reading, such as an idle prompt.
const MAX_UNREAD: usize = 4096;
/// The pause between attempts to find or become the next owner.
const RETRY_PAUSE: Duration = Duration::from_millis(1);

/// A connection to one owner.
pub struct Attachment {
    pub stream: UnixStream,
    pub device: OwnedFd,
    /// The owner's thread, if this process is the owner.
    pub owner: Option<JoinHandle<()>>,
}

impl Attachment {
    /// Becomes the owner of a port.
    pub fn own(port: Serial, ownership: Ownership, pads: bool, origin: Origin) -> Result<Self> {
        let (device, owners_device) = (port.duplicate()?, port.duplicate()?);
        let start = || {
            let (stream, own) = UnixStream::pair()?;
            let owner = Owner::new(
                Padded::around(Box::new(port), pads),
                owners_device,
                ownership,
                own,
                origin,
            )?;
            let owner = std::thread::Builder::new().spawn(|| owner.serve())?;
            Ok(Self {
                stream,
                device,
                owner: Some(owner),
            })
        };
        start()
            .map_err(|error: io::Error| Error::port(format!("the port cannot be shared ({error})")))
    }
}

/// The delivery state of the last request.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Delivery {
    #[default]
    Sent,
    Queued,
    /// The owner left before it sent the request.
    Returned,
    /// The owner could not send the request, for this reason.
    Refused(String),
}

/// Whether a process has control.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Control {
    #[default]
    Unwanted,
    /// Requested, but not yet granted.
    Claimed,
    Held,
}

/// The session's state, as updated by the owner's notices.
#[derive(Default)]
pub struct State {
    /// The socket to the owner. `None` during a change of owner.
    stream: Option<UnixStream>,
    /// Unread bytes from the camera.
    pub bytes: Vec<u8>,
    /// Unread lines for the trace.
    pub asides: Vec<String>,
    pub delivery: Delivery,
    pub control: Control,
    /// The process that has control, unless that is this process.
    pub controller: Option<Member>,
    /// Whether the first owner has said who has control.
    pub is_welcome: bool,
    pub others: Others,
    /// The error that ended the session. `None` while the session is open.
    pub end: Option<Error>,
}

impl State {
    pub fn has_owner(&self) -> bool {
        self.stream.is_some()
    }

    /// Sends a request to the owner. Returns false during a change of owner. A failed write shows later as the end of the
    /// stream.
    pub fn request(&self, request: &Request) -> bool {
        self.stream
            .as_ref()
            .inspect(|stream| drop(messages::write(stream, request)))
            .is_some()
    }

    pub fn close(&mut self, error: Error) {
        self.end.get_or_insert(error);
        if let Some(stream) = self.stream.take() {
            let _ = stream.shutdown(Shutdown::Both);
        }
    }
}

pub struct Session {
    pub name: String,
    pub place: MeetingPlace,
    pub opening: Opening,
    state: Mutex<State>,
    /// Notified when `state` changes.
    news: Condvar,
}

impl Session {
    pub fn new(name: &str, place: MeetingPlace, opening: &Opening) -> Self {
        Self {
            name: name.to_owned(),
            place,
            opening: opening.clone(),
            state: Mutex::default(),
            news: Condvar::new(),
        }
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }

    /// Waits until `is_done` holds or `wait` has passed. It fails if the session ends first.
    pub fn wait(
        &self,
        wait: Duration,
        is_done: impl Fn(&State) -> bool,
    ) -> Result<MutexGuard<'_, State>> {
        let waited = self.news.wait_timeout_while(self.state(), wait, |state| {
            state.end.is_none() && !is_done(state)
        });
        let (state, _) = waited.unwrap_or_else(std::sync::PoisonError::into_inner);
        match &state.end {
            Some(error) if !is_done(&state) => Err(error.clone()),
            _ => Ok(state),
        }
    }

    /// Introduces this process to an owner.
    pub fn greet(&self, attachment: &Attachment) {
        let mut state = self.state();
        state.stream = attachment.stream.try_clone().ok();
        let member = Member {
            process: std::process::id(),
            role: self.opening.role,
        };
        state.request(&Request::Hello {
            member,
            had_control: state.control == Control::Held,
        });
        if state.control == Control::Claimed {
            state.request(&Request::ClaimControl);
        }
        if let Some(error) = state.end.clone() {
            state.close(error);
        }
        self.news.notify_all();
    }

    /// The body of the session's thread.
    pub fn follow_owners(&self, mut attachment: Attachment) {
        loop {
            let may_get_replies = self.listen(&attachment.stream);
            drop(attachment.stream);
            if let Some(owner) = attachment.owner {
                let _ = owner.join();
            }
            match self.next_owner(&attachment.device, may_get_replies) {
                Ok(next) => attachment = next,
                Err(error) => {
                    self.state().close(error);
                    return self.news.notify_all();
                }
            }
            self.greet(&attachment);
        }
    }

    /// Takes notices until the owner has gone. Returns whether replies may still be on their way.
    fn listen(&self, stream: &UnixStream) -> bool {
        let (mut incoming, mut goodbye) = (Incoming::default(), None);
        while incoming
            .fill(stream)
            .err()
            .is_none_or(|error| is_just_quiet(&error))
        {
            let mut state = self.state();
            while let Ok(Some(notice)) = incoming.next() {
                goodbye = goodbye.or(self.take(notice, &mut state));
            }
            drop(state);
            self.news.notify_all();
        }
        let mut state = self.state();
        state.stream = None;
        // Another process may have sent a command during the change of owner, so count one.
        state.others.commands += 1;
        // A killed owner may have sent the request. Treat the request as sent, and its reply as lost.
        if state.delivery == Delivery::Queued {
            state.delivery = if goodbye.is_some() {
                Delivery::Returned
            } else {
                Delivery::Sent
            };
        }
        self.news.notify_all();
        goodbye.unwrap_or(true)
    }

    /// Applies a notice to the state. For `Goodbye`, returns whether replies may still arrive.
    fn take(&self, notice: Notice, state: &mut State) -> Option<bool> {
        match notice {
            Notice::Sent => state.delivery = Delivery::Sent,
            Notice::NotSent(reason) => state.delivery = Delivery::Refused(reason),
            Notice::Received(bytes) => {
                state.bytes.extend(bytes);
                state
                    .bytes
                    .drain(..state.bytes.len().saturating_sub(MAX_UNREAD));
            }
            Notice::Aside(line) if state.asides.len() < MAX_UNREAD => state.asides.push(line),
            Notice::Aside(_) => {}
            Notice::Control { holder, is_yours } => {
                state.is_welcome = true;
                state.controller = if is_yours { None } else { holder };
                state.control = match state.control {
                    Control::Claimed if is_yours => Control::Held,
                    Control::Held if state.controller.is_some() => Control::Claimed,
                    unchanged => unchanged,
                };
            }
            Notice::Commanded => state.others.commands += 1,
            Notice::Stopped { ends_others } => {
                state.others.stops += 1;
                if ends_others
                    && self.opening.role.keeps_control()
                    && state.control == Control::Held
                {
                    self.opening.host.interrupt.raise();
                }
            }
            Notice::Lost(reason) => state.close(
                Error::port(reason)
                    .hint("Check the cable and the adapter, and run the command again"),
            ),
            Notice::Goodbye { may_get_replies } => return Some(may_get_replies),
        }
        None
    }

    /// Connects to the next owner, or becomes it.
    fn next_owner(&self, device: &OwnedFd, may_get_replies: bool) -> Result<Attachment> {
        let failed = |error: io::Error| lost(&self.name, error);
        loop {
            self.state().end.clone().map_or(Ok(()), Err)?;
            if let Some(ownership) = self.place.try_to_own().map_err(failed)? {
                let port = Serial::inherit(
                    device.try_clone().map_err(failed)?,
                    &self.name,
                    self.opening.baud,
                );
                return Attachment::own(
                    port,
                    ownership,
                    self.opening.pads,
                    Origin::Inherited { may_get_replies },
                );
            }
            if let Some(stream) = self.place.connect()
                && let Ok(Some(device)) = meeting_place::receive_device(&stream, 4 * SLICE)
            {
                return Ok(Attachment {
                    stream,
                    device,
                    owner: None,
                });
            }
            std::thread::sleep(RETRY_PAUSE);
        }
    }
}
