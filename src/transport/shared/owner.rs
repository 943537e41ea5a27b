//! The thread that owns a port. It is the only reader of the device, and carries out what the `Router` decides.

use std::collections::BTreeMap;
use std::io;
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};

use super::meeting_place::{self, Ownership};
use super::messages::{self, Incoming, Notice, Outgoing};
use super::router::{Action, ClientId, Origin, Router};
use crate::base::{Baud, Result};
use crate::transport::{Transport, is_just_quiet};

/// The client ID of the owner's own process, which connects like any other client.
const OWN: ClientId = ClientId(0);
const MAX_CLIENTS: usize = 64;
/// The owner's polling interval while a request waits for a deadline, or padding may be due.
const TICK: Duration = Duration::from_millis(2);
/// The most consecutive reads from one client, so that a flood from that client cannot block the others.
const READS_IN_A_ROW: usize = 4;

struct Client {
    stream: UnixStream,
    incoming: Incoming,
}

pub struct Owner {
    port: Box<dyn Transport>,
    /// A second descriptor of the port, for polling and for passing to new clients.
    device: OwnedFd,
    ownership: Ownership,
    clients: BTreeMap<ClientId, Client>,
    last_id: ClientId,
    router: Router,
}

impl Owner {
    /// `own` is the socket to the client in the owner's own process. The owner serves until that client closes it.
    pub fn new(
        port: Box<dyn Transport>,
        device: OwnedFd,
        ownership: Ownership,
        own: UnixStream,
        origin: Origin,
    ) -> io::Result<Self> {
        own.set_nonblocking(true)?;
        let clients = [(
            OWN,
            Client {
                stream: own,
                incoming: Incoming::default(),
            },
        )]
        .into();
        Ok(Self {
            port,
            device,
            ownership,
            clients,
            last_id: OWN,
            router: Router::new(origin),
        })
    }

    pub fn serve(mut self) {
        let last_word = match self.relay() {
            Ok(()) => Notice::Goodbye {
                may_get_replies: self.router.may_get_replies(),
            },
            Err(error) => Notice::Lost(error.message),
        };
        // A pseudo-terminal would stay exclusive after it is closed. A new owner makes it exclusive again.
        let _ = rustix::termios::ioctl_tiocnxcl(&self.device);
        drop((self.port, self.device, self.ownership));
        for client in self.clients.values() {
            let _ = messages::write(&client.stream, &last_word);
        }
    }

    fn relay(&mut self) -> Result<()> {
        let mut bytes = Vec::new();
        while self.clients.contains_key(&OWN) || !self.router.can_hand_over(self.port.now()) {
            let (has_bytes, has_caller) = self.wait();
            if has_caller {
                self.accept();
            }
            if has_bytes || self.pads() {
                bytes.clear();
                // `Padded` sends padding only during a `receive` with a non-zero wait.
                let wait = if self.pads() {
                    TICK / 10
                } else {
                    Duration::ZERO
                };
                self.port.receive(&mut bytes, self.port.now() + wait)?;
                if !bytes.is_empty() {
                    self.router.receive(&bytes, self.port.now());
                }
            }
            for id in Vec::from_iter(self.clients.keys().copied()) {
                if self.listen(id).is_err() {
                    self.drop_client(id);
                }
            }
            // An owner that is leaving starts nothing new.
            if self.clients.contains_key(&OWN) {
                self.router.advance(self.port.now());
            }
            self.act()?;
        }
        Ok(())
    }

    fn pads(&self) -> bool {
        !self.port.reply_delay().is_zero()
    }

    /// Returns whether the device has something to read, and whether a client wants to connect.
    fn wait(&self) -> (bool, bool) {
        let sockets = self.clients.values().map(|client| client.stream.as_fd());
        let all = [self.device.as_fd(), self.ownership.listener.as_fd()]
            .into_iter()
            .chain(sockets);
        let mut watched: Vec<PollFd<'_>> = all
            .map(|descriptor| PollFd::from_borrowed_fd(descriptor, PollFlags::IN))
            .collect();
        let has_timer = self.router.is_waiting() || self.pads() || !self.clients.contains_key(&OWN);
        let tick = Timespec::try_from(TICK).unwrap_or_default();
        // A signal only ends the wait early.
        let _ = poll(&mut watched, has_timer.then_some(&tick));
        (
            !watched[0].revents().is_empty(),
            !watched[1].revents().is_empty(),
        )
    }

    fn accept(&mut self) {
        while let Ok((stream, _)) = self.ownership.listener.accept() {
            let welcome = || {
                stream
                    .set_nonblocking(true)
                    .and_then(|()| meeting_place::send_device(&stream, self.device.as_fd()))
            };
            if self.clients.len() < MAX_CLIENTS && welcome().is_ok() {
                self.last_id.0 += 1;
                self.clients.insert(
                    self.last_id,
                    Client {
                        stream,
                        incoming: Incoming::default(),
                    },
                );
            }
        }
    }

    /// Fails if the client has gone, or has sent something malformed.
    fn listen(&mut self, id: ClientId) -> io::Result<()> {
        let Some(Client { stream, incoming }) = self.clients.get_mut(&id) else {
            return Ok(());
        };
        for _ in 0..READS_IN_A_ROW {
            match incoming.fill(stream) {
                Err(error) if is_just_quiet(&error) => break,
                other => other?,
            }
            while let Some(request) = incoming.next()? {
                if !self.router.hear(id, request) {
                    return Err(io::ErrorKind::InvalidData.into());
                }
            }
        }
        Ok(())
    }

    fn drop_client(&mut self, id: ClientId) {
        self.clients.remove(&id);
        self.router.forget(id);
    }

    fn act(&mut self) -> Result<()> {
        for action in std::mem::take(&mut self.router.actions) {
            match action {
                Action::Tell(id, notice) => self.tell(id, &notice),
                Action::Write(id, outgoing) => {
                    let notice = self.write(&outgoing)?;
                    id.into_iter().for_each(|id| self.tell(id, &notice));
                }
            }
        }
        for aside in self.port.take_asides() {
            self.router
                .speaker()
                .into_iter()
                .for_each(|id| self.tell(id, &Notice::Aside(aside.clone())));
        }
        Ok(())
    }

    fn write(&mut self, outgoing: &Outgoing) -> Result<Notice> {
        let baud = Baud(outgoing.baud);
        if baud.0 == 0 {
            return Ok(Notice::NotSent(
                "a baud rate of 0 is not allowed, since it would hang up the serial line"
                    .to_owned(),
            ));
        }
        if self.port.line().baud != Some(baud)
            && let Err(error) = self.port.set_baud(baud)
        {
            return Ok(Notice::NotSent(error.message));
        }
        self.port.send(&outgoing.transmit).map(|()| Notice::Sent)
    }

    /// The owner never waits for a client. One that has stopped reading is dropped, and can connect again.
    fn tell(&mut self, id: ClientId, notice: &Notice) {
        if self
            .clients
            .get(&id)
            .is_some_and(|client| messages::write(&client.stream, notice).is_err())
        {
            self.drop_client(id);
        }
    }
}
