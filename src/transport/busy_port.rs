//! Waiting for a serial port that another process has.

use std::time::{Duration, Instant};

use super::tty::{self, Holder};
use super::{Member, Opening, Role};
use crate::base::number::show_duration;
use crate::base::{Error, Host, Interrupt, Result};

/// The longest wait for any one holder of the port. A series of holders is waited for up to `Waiter::limit`.
const MAX_WAIT_PER_HOLDER: Duration = Duration::from_secs(10);
/// The longest time that `lensctl stop` waits for a lensctl that does not share its port.
const STOP_WAIT: Duration = Duration::from_secs(3);
/// The time between searches for the port's holder. A search is slow, since it reads every process's open files.
const LOOK_INTERVAL: Duration = Duration::from_millis(250);
/// After this long, the user is told that lensctl is waiting for the port.
const NOTE_DELAY: Duration = Duration::from_secs(1);

/// One wait for a port.
pub struct Waiter {
    device: String,
    role: Role,
    /// The limit on the total wait. `None` for no limit.
    limit: Option<Duration>,
    host: Host,
    start: Instant,
    /// The process that was last seen to hold the port.
    holder: Option<Holder>,
    held_since: Instant,
    /// When to search for the holder again.
    next_look: Instant,
}

impl Waiter {
    pub fn new(device: &str, opening: &Opening) -> Self {
        let start = Instant::now();
        Self {
            device: device.to_owned(),
            role: opening.role,
            limit: Some(opening.wait_limit),
            host: opening.host.clone(),
            start,
            holder: None,
            held_since: start,
            // Delay the first search: a short command releases the port before then.
            next_look: start + LOOK_INTERVAL,
        }
    }

    /// Removes the time limit, so that only `interrupt` ends the wait.
    pub fn until(mut self, interrupt: &Interrupt) -> Self {
        self.limit = None;
        self.host.interrupt = interrupt.clone();
        self
    }

    /// Call this each time that another process blocks a shared port. Fails at the time limit.
    pub fn wait_for(&mut self, member: Member) -> Result<()> {
        self.see(Some(Holder::lensctl(member.process)));
        self.host.interrupt.check()?;
        self.check_time(self.role != Role::Watch)
    }

    /// Call this each time that the device could not be opened. Pauses briefly, and fails at the time limit.
    pub fn wait_for_device(&mut self) -> Result<()> {
        if Instant::now() >= self.next_look {
            self.see(tty::holders(&self.device).into_iter().next());
            self.next_look = Instant::now() + LOOK_INTERVAL;
            self.deal_with_holder()?;
        }
        self.check_time(true)?;
        // Random pauses keep several waiting processes from retrying at the same moment.
        self.host
            .interrupt
            .sleep(Duration::from_micros(fastrand::u64(2_000..12_000)))
    }

    fn see(&mut self, holder: Option<Holder>) {
        if holder != self.holder {
            (self.holder, self.held_since) = (holder, Instant::now());
        }
    }

    /// A lensctl that holds the device and does not share it is suspended, or is on a system with no sharing.
    fn deal_with_holder(&self) -> Result<()> {
        let (Some(holder), device) = (&self.holder, &self.device) else {
            return Ok(());
        };
        if !holder.is_lensctl() {
            let error = Error::port(format!("the port {device} is busy: {holder} has it open"));
            return Err(error.hint("Close that program"));
        }
        if self.role == (Role::Stop { ends_others: true }) {
            self.host
                .observer
                .note(&format!("ending {holder}, which has {device}"));
            holder.end();
        }
        if self.role.is_stop() {
            holder.resume();
        }
        Ok(())
    }

    fn check_time(&self, may_give_up: bool) -> Result<()> {
        let device = &self.device;
        if self.start.elapsed() >= NOTE_DELAY {
            self.host
                .observer
                .note(&format!("waiting for {device}, which is in use"));
        }
        let (longest, hint) = match self.role {
            Role::Stop { .. } => (
                STOP_WAIT,
                "Ctrl-C in its terminal stops the camera, and so does `lensctl stop --force`",
            ),
            _ => (
                MAX_WAIT_PER_HOLDER,
                "Wait for that program to finish, or close it",
            ),
        };
        let is_over =
            |limit: Duration| self.held_since.elapsed() >= longest || self.start.elapsed() >= limit;
        if !(may_give_up && self.limit.is_some_and(is_over)) {
            return Ok(());
        }
        let name = self
            .holder
            .as_ref()
            .map_or("another program".to_owned(), Holder::to_string);
        let waited = show_duration(Duration::from_secs(self.start.elapsed().as_secs()));
        Err(Error::port(format!(
            "the port {device} is busy: {name} still has it open after {waited}"
        ))
        .hint(hint))
    }
}
