//! Waiting for a serial port that another process has.

use std::time::{Duration, Instant};

use super::tty::{self, Holder};
use super::{Member, Opening, Role};
use crate::base::number::show_duration;
use crate::base::{Error, Host, Interrupt, Result};

/// One holder is waited for no longer than this. A queue of them is waited for up to the whole limit.
const LONGEST_TURN: Duration = Duration::from_secs(10);
/// A stop waits no longer than this for a lensctl that does not share its port.
const STOP_WAIT: Duration = Duration::from_secs(3);
/// Finding the holder means reading every process's list of files, so it is done only this often.
const LOOK_INTERVAL: Duration = Duration::from_millis(250);
const WORTH_A_NOTE: Duration = Duration::from_secs(1);

/// One wait for a port.
pub struct Waiter {
    device: String,
    role: Role,
    /// `None` waits for as long as it takes.
    limit: Option<Duration>,
    host: Host,
    start: Instant,
    holder: Option<Holder>,
    held_since: Instant,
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
            // A one-liner is done before anyone need be named.
            next_look: start + LOOK_INTERVAL,
        }
    }

    /// The same wait with no limit, which only this flag can end.
    pub fn until(mut self, interrupt: &Interrupt) -> Self {
        self.limit = None;
        self.host.interrupt = interrupt.clone();
        self
    }

    /// Call this each time that another process on a shared port is in the way. It fails once the wait is over.
    pub fn wait_for(&mut self, member: Member) -> Result<()> {
        self.see(Some(Holder::lensctl(member.process)));
        self.host.interrupt.check()?;
        self.check_time(self.role != Role::Watch)
    }

    /// Call this each time that the device could not be opened. It pauses, and fails once the wait is over.
    pub fn wait_for_device(&mut self) -> Result<()> {
        if Instant::now() >= self.next_look {
            self.see(tty::holders(&self.device).into_iter().next());
            self.next_look = Instant::now() + LOOK_INTERVAL;
            self.deal_with_holder()?;
        }
        self.check_time(true)?;
        // Unequal pauses keep those who wait from trying in step.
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
        if self.start.elapsed() >= WORTH_A_NOTE {
            self.host
                .observer
                .note(&format!("waiting for {device}, which is in use"));
        }
        let (longest, hint) = match self.role {
            Role::Stop { .. } => (
                STOP_WAIT,
                "Ctrl-C in its terminal stops the camera, and so does `lensctl stop --force`",
            ),
            _ => (LONGEST_TURN, "Let that finish, or close it"),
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
