//! The commands sent to one camera, and the progress of each.

use std::collections::VecDeque;

use super::{Progress, Socket};
use crate::base::Moment;

/// The number of earlier commands whose progress can still be looked up.
const KEPT_COMMANDS: usize = 64;

/// Identifies one command within an exchange.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ticket(u64);

/// One command that has been sent.
#[derive(Clone, Copy, Debug)]
pub struct SentCommand {
    pub ticket: Ticket,
    /// The socket number from the command's ACK.
    pub socket: Option<Socket>,
    pub progress: Progress,
    pub sent_at: Moment,
}

impl SentCommand {
    fn open_socket(&self) -> Option<Socket> {
        match self.socket {
            Some(socket) if socket != Socket::NONE && self.progress == Progress::Accepted => {
                Some(socket)
            }
            _ => None,
        }
    }
}

/// The recent commands of one camera.
#[derive(Debug)]
pub struct Commands {
    /// The newest command. It gets every reply that does not belong to an earlier command's socket.
    pub last: SentCommand,
    earlier: VecDeque<SentCommand>,
}

impl Default for Commands {
    fn default() -> Self {
        let last = SentCommand {
            ticket: Ticket(0),
            socket: None,
            progress: Progress::Completed,
            sent_at: Moment::default(),
        };
        Self {
            last,
            earlier: VecDeque::new(),
        }
    }
}

impl Commands {
    /// Returns an empty list that continues the ticket numbers, so that no ticket is reused.
    pub fn cleared(self) -> Self {
        let mut fresh = Self::default();
        fresh.last.ticket = Ticket(self.last.ticket.0 + 1);
        fresh
    }

    pub fn begin(&mut self, now: Moment) {
        self.earlier.push_back(self.last);
        if self.earlier.len() > KEPT_COMMANDS
            && let Some(oldest) = self
                .earlier
                .iter()
                .position(|command| command.open_socket().is_none())
        {
            self.earlier.remove(oldest);
        }
        let ticket = Ticket(self.last.ticket.0 + 1);
        self.last = SentCommand {
            ticket,
            socket: None,
            progress: Progress::Sent,
            sent_at: now,
        };
    }

    /// Returns `Progress::Sent` for a command that is too old to be in the list.
    pub fn progress_of(&self, ticket: Ticket) -> Progress {
        match self.all().find(|command| command.ticket == ticket) {
            Some(command) => command.progress,
            None => Progress::Sent,
        }
    }

    pub fn open_sockets(&self) -> Vec<Socket> {
        self.all().filter_map(SentCommand::open_socket).collect()
    }

    /// Ends the earlier command in a socket, and returns whether there was one.
    pub fn end_earlier(&mut self, socket: Socket, end: Progress) -> bool {
        let Some(command) = self.earlier_in(socket) else {
            return false;
        };
        command.progress = end;
        true
    }

    /// Frees a socket that the camera has reused. The socket's earlier command has ended, but its completion never arrived.
    pub fn vacate(&mut self, socket: Socket) {
        if let Some(command) = self.earlier_in(socket) {
            command.socket = None;
        }
    }

    /// Marks every accepted command as lost, after a camera restart.
    pub fn lose_all(&mut self) {
        for command in self.earlier.iter_mut().chain([&mut self.last]) {
            if command.progress == Progress::Accepted {
                command.progress = Progress::Lost;
            }
        }
    }

    fn earlier_in(&mut self, socket: Socket) -> Option<&mut SentCommand> {
        self.earlier
            .iter_mut()
            .find(|command| command.open_socket() == Some(socket))
    }

    fn all(&self) -> impl Iterator<Item = &SentCommand> {
        self.earlier.iter().chain([&self.last])
    }
}
