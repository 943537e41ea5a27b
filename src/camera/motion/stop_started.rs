//! Stops what we have set moving, however the run is going.

use std::time::{Duration, Instant};

use super::started_motors::{Recipient, Running, Started, StartedBy};
use crate::base::interrupt::SLICE;
use crate::base::{Address, Host, Interrupt, Moment};
use crate::camera::command::checked::stop_packet;
use crate::camera::error::{Awaited, CameraError, Result};
use crate::camera::{Camera, Connection, LineSpeed};
use crate::link::Link;
use crate::model::{Packet, Protocol};
use crate::protocol::{ErrorCode, Progress, Resend, Socket, WireRequest, visca};
use crate::transport::Role;

/// While a motor runs, a lost port is given this long to come back.
const PORT_RETURN_WAIT: Duration = Duration::from_secs(2);
const STOP_TRIES: usize = 5;
const STOP_WAIT: Duration = Duration::from_millis(250);
/// The reply timeout for a stop if the camera has never answered. Short, so that the error is not delayed.
const STOP_WAIT_UNHEARD: Duration = Duration::from_millis(25);

impl Camera {
    /// Lets drives and moves go on after the program has ended, as the user asked.
    pub fn leave_running(&mut self) {
        self.running = Running::default();
    }

    /// Whether anything may still be moving because of us.
    pub fn has_running(&self) -> bool {
        !self.running.is_empty()
    }

    /// Takes the list of running motors from a camera whose port is lost, for its next connection.
    pub fn take_running(&mut self) -> Running {
        std::mem::take(&mut self.running)
    }

    /// Takes over the motors that an earlier connection left running.
    pub fn adopt_running(&mut self, running: Running) {
        self.running = running;
    }

    /// Sends each stop once, and waits for nothing. With several cameras, all get this before any is waited for.
    pub fn send_stops(&mut self) {
        let mut running = self.running.clone();
        while let Some((recipient, started)) = running.take_next() {
            let stops = self.stops_for(recipient, &started);
            let Ok(link) = self.link_to(recipient) else {
                continue;
            };
            let usual = link.swap_interrupt(Interrupt::default());
            let open = if started_by(&started) == StartedBy::Move {
                link.open_sockets()
            } else {
                Vec::new()
            };
            for packet in open.into_iter().map(visca::cancel).chain(stops) {
                let _ = link.command(WireRequest::command(packet, Resend::Never(Duration::ZERO)));
            }
            link.swap_interrupt(usual);
        }
    }

    /// Stops all that we set moving, as well as can be done, and warns if that is not confirmed.
    /// Motors whose port is lost stay on the list, so that they can be stopped when it is back.
    pub fn stop_everything(&mut self) {
        self.unfinished.clear();
        let began = Moment(self.elapsed());
        let motors = self.running.motors();
        let mut running = self.take_running();
        while let Some((recipient, started)) = running.take_next() {
            let (stops, how) = (self.stops_for(recipient, &started), started_by(&started));
            let Ok(link) = self.link_to(recipient) else {
                continue;
            };
            let (was_heard, address) = (link.has_heard(), link.address());
            let mut is_confirmed = stop_each(link, &stops, how);
            if !is_confirmed && self.has_lost_its_port() {
                is_confirmed = self
                    .reopen_to_stop(address)
                    .is_some_and(|mut link| stop_each(&mut link, &stops, how));
                if !is_confirmed {
                    self.running.extend(started);
                }
            }
            if (was_heard || self.has_lost_its_port()) && !is_confirmed {
                self.note("the camera did not confirm the stop, so it may still be moving");
            }
        }
        if !motors.is_empty() {
            self.disturb(&motors, began);
        }
    }

    /// A new link to a camera whose port was lost, if the port is back soon. Each lost port is waited for once.
    fn reopen_to_stop(&mut self, address: Address) -> Option<Link> {
        let wait = if std::mem::replace(&mut self.has_awaited_its_port, true) {
            Duration::ZERO
        } else {
            PORT_RETURN_WAIT
        };
        let connection = Connection {
            role: Role::Stop { ends_others: false },
            speed: self.baud().map_or(self.connection.speed, LineSpeed::Fixed),
            ..self.connection.clone()
        };
        connection
            .port
            .as_ref()
            .filter(|port| port.can_come_back())?;
        let host = Host {
            interrupt: Interrupt::default(),
            ..self.host.clone()
        };
        let start = Instant::now();
        let bus = loop {
            match connection.open_bus(&host) {
                Ok(bus) => break bus,
                Err(_) if start.elapsed() < wait => std::thread::sleep(SLICE),
                Err(_) => return None,
            }
        };
        let mut link = bus.link(
            self.model.protocol,
            address,
            connection.timeout,
            host.interrupt,
        );
        link.introduce(&self.model, &self.units);
        if connection.send_only {
            link.make_one_way();
        }
        Some(link)
    }

    fn stops_for(&self, recipient: Recipient, started: &[Started]) -> Vec<Packet> {
        let mut stops: Vec<Packet> = started
            .iter()
            .filter_map(|one| stop_packet(&self.model, one.motor))
            .collect();
        stops.dedup();
        if recipient == Recipient::Everyone {
            stops
                .iter_mut()
                .for_each(|stop| stop.insert(0, visca::BROADCAST));
        }
        stops
    }

    /// The link that a recipient's packets go over.
    pub(in crate::camera) fn link_to(&mut self, recipient: Recipient) -> Result<&mut Link> {
        let Recipient::Neighbour(address) = recipient else {
            return self.link();
        };
        if let Some(at) = self
            .neighbours
            .iter()
            .position(|link| link.address() == address)
        {
            return Ok(&mut self.neighbours[at]);
        }
        let mut link = self.link()?.neighbour(address);
        link.introduce_if_unknown(&self.model, &self.units);
        Ok(self.neighbours.push_mut(link))
    }
}

fn started_by(started: &[Started]) -> StartedBy {
    if started.iter().any(|one| one.how == StartedBy::Move) {
        StartedBy::Move
    } else {
        StartedBy::Drive
    }
}

/// Sends every stop, whatever becomes of the others. Returns whether the camera took them all.
fn stop_each(link: &mut Link, stops: &[Packet], how: StartedBy) -> bool {
    let mut are_all_taken = true;
    for stop in stops {
        are_all_taken &= matches!(retry_stop(link, stop, how), Ok(true));
    }
    are_all_taken
}

fn stop_wait(link: &Link) -> Duration {
    if link.has_heard() {
        STOP_WAIT
    } else {
        STOP_WAIT_UNHEARD
    }
}

fn send(link: &mut Link, stop: WireRequest) -> Result<Progress> {
    link.command(stop)
        .map_err(|error| CameraError::on_link(error, Awaited::FenceBefore("stop".to_owned()), ""))
}

/// Sends the packet once, immediately, with nothing sent ahead of it.
pub fn hurry(link: &mut Link, packet: Packet) -> Result<Progress> {
    let wait = stop_wait(link);
    send(link, WireRequest::command(packet, Resend::Never(wait)))
}

/// Cancels the commands in some sockets, where the protocol has sockets.
pub fn cancel(link: &mut Link, sockets: &[Socket]) -> Result<()> {
    if link.protocol() == Protocol::Visca {
        for socket in sockets {
            hurry(link, visca::cancel(*socket))?;
        }
    }
    Ok(())
}

/// Lets go of a key, once the camera is ready to hear it.
pub fn release(link: &mut Link, packet: &[u8]) -> Result<bool> {
    // A signal cuts the wait short, and the key is released all the same.
    let _ = link.pause_until(link.ready_at());
    retry_stop(link, packet, StartedBy::Drive)
}

/// Sends a stop until the camera takes it, and returns whether it did. No signal cuts it short.
pub fn retry_stop(link: &mut Link, stop: &[u8], how: StartedBy) -> Result<bool> {
    let usual = link.swap_interrupt(Interrupt::default());
    let is_taken = retry_until_taken(link, stop, how);
    link.swap_interrupt(usual);
    is_taken
}

fn retry_until_taken(link: &mut Link, stop: &[u8], how: StartedBy) -> Result<bool> {
    let protocol = link.protocol();
    if !link.confirms() {
        // One that comes too soon after the last packet may be missed.
        let is_too_soon = link.now() < link.ready_at();
        hurry(link, stop.to_vec())?;
        if is_too_soon {
            send(
                link,
                WireRequest::command(stop.to_vec(), Resend::WhenNotRun),
            )?;
        }
        return Ok(true);
    }
    if protocol == Protocol::Visca {
        // A reply to the command that a signal cut short must not pass for the stop's.
        link.await_reply(link.sent_at() + stop_wait(link))?;
    }
    let mut in_the_way = match (how, link.open_sockets()) {
        (StartedBy::Drive, _) => Vec::new(),
        (StartedBy::Move, open) if open.is_empty() => Socket::BOTH.to_vec(),
        (StartedBy::Move, open) => open,
    };
    for attempt in 0..STOP_TRIES {
        cancel(link, &in_the_way)?;
        let mut progress = hurry(link, stop.to_vec())?;
        // What answered may have been an earlier command's late reply; a fenced stop is sure.
        if protocol == Protocol::Visca && progress != Progress::Sent && link.has_pending_reply() {
            progress = send(
                link,
                WireRequest::command(stop.to_vec(), Resend::WhenUnanswered),
            )?;
        }
        match progress {
            Progress::Accepted | Progress::Completed => return Ok(true),
            // A focus stop under autofocus: there is nothing of ours to stop.
            Progress::Refused(ErrorCode::NOT_EXECUTABLE)
                if how == StartedBy::Drive || attempt > 1 =>
            {
                return Ok(true);
            }
            Progress::Refused(_) => {
                in_the_way = Socket::BOTH.to_vec();
                link.pause_until(link.now() + STOP_WAIT)?;
            }

            // A direct move ends by itself, so it is not worth keeping the user waiting for.
            _ if how == StartedBy::Move && !link.has_heard() => break,
            _ => {}
        }
    }
    Ok(false)
}
