//! A serial port that several lensctl processes use, through one owner.
//!
//! The first process opens the device, and runs the `owner` on a thread. Every process, that one too, is a client
//! on a local socket. Each client also holds the open device without reading it, so any of them can become the next
//! owner, and the modem lines never drop. `router` has the rules, and `session` follows the owners.

mod meeting_place;
mod messages;
mod owner;
mod pending;
mod router;
mod session;
#[cfg(test)]
mod tests;

use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use rustix::process::Signal;

use super::serial::Serial;
use super::tty::Holder;
use super::{Access, Member, Opening, Others, Padded, Received, Role, Transport, Waiter, lost};
use crate::base::interrupt::SLICE;
use crate::base::{Baud, Error, Moment, Result};
use crate::protocol::{LineTraits, Transmit};
pub use meeting_place::MeetingPlace;
use messages::{Outgoing, Request};
use router::Origin;
use session::{Attachment, Control, Delivery, Session, State};

/// How long to wait for a suspended owner. A watch waits without limit, and a stop does not wait.
const SUSPENDED_WAIT: Duration = Duration::from_secs(2);
/// After this long, an owner that does not respond is treated as suspended.
const LONGEST_WAIT: Duration = Duration::from_secs(60);
/// The most times that a stop briefly resumes a suspended owner, to get the device from it.
const WAKE_TRIES: usize = 500;

pub fn open(name: &str, place: MeetingPlace, opening: &Opening) -> Result<Box<dyn Transport>> {
    let mut waiter = Waiter::new(name, opening);
    let attachment = loop {
        if let Some(ownership) = place.try_to_own().map_err(|error| lost(name, error))? {
            if let Some(port) = Serial::open(name, opening.baud)? {
                break Attachment::own(port, ownership, opening.pads, Origin::Opened)?;
            }
        } else if let Some(stream) = place.connect() {
            let mut device = meeting_place::receive_device(&stream, SLICE);
            while let (Ok(None), Some(owner)) = (&device, place.owner()) {
                if opening.role.is_stop() && owner.is_suspended() {
                    return open_from_suspended_owner(&owner, &stream, name, opening);
                }
                waiter.wait_for(Member {
                    process: owner.process,
                    role: Role::Command,
                })?;
                device = meeting_place::receive_device(&stream, SLICE);
            }
            if let Ok(Some(device)) = device {
                break Attachment {
                    stream,
                    device,
                    owner: None,
                };
            }
        }
        waiter.wait_for_device()?;
    };
    let session = Arc::new(Session::new(name, place, opening));
    if attachment.owner.is_some() {
        // No other process is connected yet, so control is granted without a request.
        let mut state = session.state();
        state.is_welcome = true;
        state.control = if opening.role.keeps_control() {
            Control::Held
        } else {
            Control::Unwanted
        };
    }
    session.greet(&attachment);
    let follower = Arc::clone(&session);
    let thread = std::thread::Builder::new()
        .spawn(move || follower.follow_owners(attachment))
        .map_err(|error| lost(name, error))?;
    let mut port = SharedPort {
        session,
        thread: Some(thread),
        baud: opening.baud,
        opened: Instant::now(),
    };
    let access = if opening.role.keeps_control() {
        Access::Control
    } else {
        Access::Read
    };
    while let Some(member) = port.claim(access)? {
        waiter.wait_for(member)?;
    }
    Ok(Box::new(port))
}

/// For a stop: resumes a suspended owner just long enough to get the device, and then uses the device directly.
fn open_from_suspended_owner(
    owner: &Holder,
    stream: &UnixStream,
    name: &str,
    opening: &Opening,
) -> Result<Box<dyn Transport>> {
    // The owner reads this when it next runs, and so learns why its lens has stopped.
    let member = Member {
        process: std::process::id(),
        role: opening.role,
    };
    let _ = messages::write(
        stream,
        &Request::Hello {
            member,
            had_control: false,
        },
    );
    // A prompt in the background is suspended again as soon as it touches its terminal.
    let device = (0..WAKE_TRIES).find_map(|_| {
        owner.resume();
        meeting_place::receive_device(stream, Duration::from_millis(2))
            .ok()
            .flatten()
    });
    owner.signal(Signal::STOP);
    let device = device.ok_or_else(|| suspended(owner, name))?;
    std::thread::sleep(SLICE);
    let mut port = Serial::inherit(device, name, opening.baud);
    port.set_baud(opening.baud)?;
    opening
        .host
        .observer
        .note(&format!("{owner} has {name}, and stays suspended"));
    Ok(Padded::around(Box::new(port), opening.pads))
}

fn suspended(owner: &Holder, name: &str) -> Error {
    Error::port(format!(
        "the port {name} is busy: {owner} owns it, and does not respond"
    ))
    .hint("If it is suspended, resume it with `fg`, or end it")
}

/// One client's side of a shared port.
struct SharedPort {
    session: Arc<Session>,
    thread: Option<JoinHandle<()>>,
    baud: Baud,
    opened: Instant,
}

impl SharedPort {
    /// Waits until `is_done` is true. If the owner does not respond, closes the session, so that our request cannot be sent
    /// later.
    fn await_owner(&self, is_urgent: bool, is_done: impl Fn(&State) -> bool) -> Result<()> {
        let Session {
            name,
            place,
            opening,
            ..
        } = &*self.session;
        let start = Instant::now();
        while !is_done(&*self.session.wait(SLICE, &is_done)?) {
            let Some(owner) = place
                .owner()
                .filter(|owner| owner.is_suspended() || start.elapsed() > LONGEST_WAIT)
            else {
                continue;
            };
            let has_time =
                opening.role == Role::Watch || !is_urgent && start.elapsed() < SUSPENDED_WAIT;
            if let Some(error) = opening
                .host
                .interrupt
                .check()
                .err()
                .or((!has_time).then(|| suspended(&owner, name)))
            {
                self.session.state().close(suspended(&owner, name));
                return Err(error);
            }
        }
        Ok(())
    }
}

impl Transport for SharedPort {
    fn send(&mut self, transmit: &Transmit) -> Result<()> {
        let mut transmit = transmit.clone();
        if !transmit.reply_within.is_zero() {
            transmit.reply_within += self.reply_delay();
        }
        let is_urgent = transmit.is_urgent;
        let request = Request::Send(Outgoing {
            transmit,
            baud: self.baud.0,
        });
        loop {
            self.await_owner(is_urgent, State::has_owner)?;
            let mut state = self.session.state();
            state.delivery = if state.request(&request) {
                Delivery::Queued
            } else {
                Delivery::Returned
            };
            drop(state);
            self.await_owner(is_urgent, |state| state.delivery != Delivery::Queued)?;
            match &self.session.state().delivery {
                Delivery::Refused(reason) => return Err(Error::port(reason.clone())),
                Delivery::Sent => return Ok(()),
                Delivery::Queued | Delivery::Returned => {}
            }
        }
    }

    fn receive(&mut self, buffer: &mut Vec<u8>, until: Moment) -> Result<Received> {
        buffer.append(
            &mut self
                .session
                .wait(until - self.now(), |state| !state.bytes.is_empty())?
                .bytes,
        );
        Ok(Received::Bytes)
    }

    fn now(&self) -> Moment {
        Moment(self.opened.elapsed())
    }

    fn line(&self) -> LineTraits {
        LineTraits {
            baud: Some(self.baud),
            loose_addresses: false,
            sequenced: false,
        }
    }

    fn take_asides(&mut self) -> Vec<String> {
        std::mem::take(&mut self.session.state().asides)
    }

    fn reply_delay(&self) -> Duration {
        if self.session.opening.pads {
            Padded::delay(Some(self.baud))
        } else {
            Duration::ZERO
        }
    }

    fn claim(&mut self, access: Access) -> Result<Option<Member>> {
        if self.session.opening.role.is_stop() {
            return Ok(None);
        }
        self.await_owner(false, |state| state.is_welcome)?;
        let mut state = self.session.state();
        if access == Access::Control && state.control == Control::Unwanted {
            state.control = Control::Claimed;
            state.request(&Request::ClaimControl);
        }
        drop(state);
        let is_granted = |state: &State| match access {
            Access::Control => state.control == Control::Held,
            Access::Read => state
                .controller
                .is_none_or(|controller| controller.role != Role::Sole),
        };
        self.await_owner(false, |state| {
            is_granted(state) || state.controller.is_some()
        })?;
        let state = self.session.wait(SLICE, is_granted)?;
        // While control is changing hands, the blocking process is unknown.
        Ok((!is_granted(&state)).then(|| {
            state.controller.unwrap_or(Member {
                process: 0,
                role: Role::Command,
            })
        }))
    }

    fn release(&mut self) {
        let mut state = self.session.state();
        if std::mem::take(&mut state.control) != Control::Unwanted {
            state.request(&Request::ReleaseControl);
        }
    }

    fn others(&self) -> Others {
        let state = self.session.state();
        Others {
            have_control: state.controller.is_some() && state.control != Control::Held,
            ..state.others
        }
    }

    /// The owner sets the speed before it sends our next request.
    fn set_baud(&mut self, baud: Baud) -> Result<()> {
        self.baud = baud;
        self.session.state().bytes.clear();
        Ok(())
    }
}

impl Drop for SharedPort {
    fn drop(&mut self) {
        self.session
            .state()
            .close(lost(&self.session.name, "it was closed"));
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}
