//! Carries out an order and finds out what came of it: completion, read-back, or why it was refused.

use std::sync::Arc;
use std::time::Duration;

use super::link::{self, Link};
use super::order::Order;
use super::read_back::{Expectation, Patience, ReadBack, Rules, Verdict};
use super::settle::NEVER_STARTED;
use super::{Camera, Mismatch, Report};
use crate::base::error::unless;
use crate::base::number::show_duration;
use crate::base::suggest::either;
use crate::base::{Address, Error, Kind, Result};
use crate::model::{Entry, Lock, Protocol, Raw, Reading, Special, Status, Trait, Values};
use crate::protocol::visca::{self, Purpose};
use crate::protocol::{ErrorCode, Outcome, Progress};

/// A command that is not slow gets this many reply timeouts to complete.
const TIMEOUTS_TO_COMPLETE: u32 = 4;

const REREAD_PAUSE: Duration = Duration::from_millis(40);
const SLOW_REREAD_PAUSE: Duration = Duration::from_millis(700);

pub fn is_pending(link: &Link) -> bool {
    matches!(
        link.exchange.progress(),
        Progress::Sent | Progress::Accepted
    )
}

pub fn status(progress: Progress) -> Status {
    match progress {
        Progress::Completed => Status::Completed,
        Progress::Accepted | Progress::Lost => Status::Accepted,
        Progress::Sent | Progress::Refused(_) => Status::Sent,
    }
}

impl Camera {
    pub(super) fn execute(&mut self, order: &Order, duration: Option<Duration>) -> Result<Report> {
        let model = Arc::clone(&self.model);
        let entry = &model[order.entry];
        if duration.is_some() && entry.effect.drives.is_empty() {
            return Err(Error::input(format!(
                "{} does not run until it is stopped, so --for does not apply",
                entry.name
            ))
            .hint("Leave out --for"));
        }
        let values = self.complete(order)?;
        if let Some(release) = entry.effect.stop.filter(|_| entry.effect.drives.is_empty()) {
            self.note_running(&model[release].effect.stops, false);
        }
        let mut report = match () {
            () if !entry.effect.drives.is_empty() => self.drive(order, &values, duration)?,
            () if !entry.effect.stops.is_empty() => self.halt(order, &values)?,
            () if !self.targets(order).is_empty() => self.travel(order, &values)?,
            () if entry.effect.special == Some(Special::Restart) => {
                self.restart_by(order, &values)?
            }
            () => self.change(order, &values)?,
        };
        if let Some(reading) = report
            .readings
            .first_mut()
            .filter(|_| entry.is(Trait::AfterRestart))
        {
            let how = self
                .restart_action()
                .map_or("a power cycle".to_owned(), |restart| {
                    format!(
                        "a restart (`lensctl do {}`) or a power cycle",
                        model[restart].name
                    )
                });
            reading.note = Some(format!("the change takes effect after {how}"));
        }
        Ok(report)
    }

    pub fn require_read_back(&self) -> Result<()> {
        let (cause, remedy) = match &self.connection {
            _ if !self.model.protocol.confirms() => (
                "Pelco commands are never confirmed",
                "Use VISCA, if the camera speaks it",
            ),
            connection if connection.dry_run => (
                "a dry run has no camera",
                "Try it on a simulator, with -p sim:MODEL",
            ),
            connection if !connection.wait => ("--no-wait skips that", "Leave it out"),
            connection if !connection.verify => ("--no-verify skips that", "Leave it out"),
            _ => return Ok(()),
        };
        Err(Error::input(format!(
            "this needs to read back what the camera did, and {cause}"
        ))
        .hint(remedy))
    }

    pub(super) fn can_read_back(&self, entry: &Entry) -> bool {
        self.connection.verify && self.connection.wait && self.can_poll(entry)
    }

    pub(super) fn can_poll(&self, entry: &Entry) -> bool {
        entry.readable() && self.model.protocol.confirms() && !self.is_dry()
    }

    /// What was asked, marked with how far the camera confirmed it.
    pub(super) fn asked(&self, order: &Order, values: &Values, progress: Progress) -> Reading {
        let (entry, status) = (&self.model[order.entry], status(progress));
        let form = &entry.forms[order.form];
        match &form.verb {
            Some(verb) if form.leads_to.is_none() => Reading::word(&entry.name, verb),
            _ if values.iter().all(Option::is_none) => Reading::word(&entry.name, status.name()),
            _ => Reading::of(entry, values, &self.units),
        }
        .with_status(status)
    }

    /// A command that moves nothing.
    fn change(&mut self, order: &Order, values: &Values) -> Result<Report> {
        let model = Arc::clone(&self.model);
        let entry = &model[order.entry];
        let before = self.before_step(order)?;
        let (old_address, mut progress) = (self.address(), self.transmit(order, values)?);
        if !self.can_read_back(entry) {
            progress = self.await_completion(order, values, progress)?;
            self.units.learn(entry, values);
            self.follow_address(entry, values, old_address)?;
            return Ok(vec![self.asked(order, values, progress)].into());
        }
        let index = entry.index_field().and_then(|at| values[at]);
        let expectation = if entry.is(Trait::Drifts) && self.is_broadcast(order) {
            Expectation::Nothing
        } else if entry.is(Trait::Drifts) || values.iter().all(Option::is_none) {
            Expectation::Ran { before }
        } else {
            Expectation::Holds(values.clone())
        };
        let rules = Rules {
            completes: model.protocol == Protocol::Visca,
            safe_twice: entry.forms[order.form].safe_twice,
        };
        let mut attempt = ReadBack::new(expectation, rules);
        let deadline = self.link()?.now() + self.patience(entry);
        loop {
            progress = self.listen(progress)?;
            self.check_refusal(entry, values, progress)?;
            self.follow_address(entry, values, old_address)?;
            let read = match self.read_back(entry, index, old_address) {
                // A camera that is waking up may not answer until it has completed.
                Err(error)
                    if matches!(error.kind, Kind::Timeout | Kind::Refused)
                        && entry.is(Trait::Slow)
                        && self.awaits_completion(progress)
                        && self.link()?.now() < deadline =>
                {
                    continue;
                }
                read => read.map_err(|error| unread(error, entry, progress))?,
            };
            let report = Report::from(vec![Reading::of(entry, &read, &self.units)]);
            let now_reads = format!("it now reads {}", report.readings[0].text);
            let patience = if self.link()?.now() < deadline {
                Patience::Left
            } else {
                Patience::Spent
            };
            match attempt.judge(progress, &read, patience) {
                Verdict::Confirmed => return Ok(report),
                Verdict::OnItsWord => {
                    let mismatch = self.ignored_step(order, values)?.map(Mismatch::Value);
                    return Ok(Report { mismatch, ..report });
                }
                Verdict::Resend => progress = self.transmit(order, values)?,
                Verdict::Unanswered => {
                    return Err(self
                        .unconfirmed(entry, progress)
                        .hint(format!("The camera does answer, and {now_reads}")));
                }
                Verdict::KeepWaiting => {}
                Verdict::Incomplete => {
                    return Err(self
                        .unconfirmed(entry, progress)
                        .hint(format!("Try again; {now_reads}")));
                }
                Verdict::Reread => {
                    self.pause(if entry.is(Trait::Slow) {
                        SLOW_REREAD_PAUSE
                    } else {
                        REREAD_PAUSE
                    })?;
                }
                Verdict::NotKept => {
                    return Ok(Report {
                        mismatch: Some(Mismatch::Value(self.not_kept(
                            entry,
                            values,
                            &report.readings[0],
                        )?)),
                        ..report
                    });
                }
            }
        }
    }

    /// A step cannot be sent twice, so only the value before it can settle a lost reply. That read
    /// is never the first thing on a serial line, where it could keep a camera from waking.
    fn before_step(&mut self, order: &Order) -> Result<Option<Values>> {
        let model = Arc::clone(&self.model);
        let (entry, form) = (&model[order.entry], &model[order.entry].forms[order.form]);
        let may_ask = self
            .link
            .as_ref()
            .is_some_and(|link| link.exchange.has_heard() || link.exchange.line.sequenced);
        if form.verb.is_none() || form.safe_twice || !may_ask || !self.can_read_back(entry) {
            return Ok(None);
        }
        unless(Kind::Refused, self.fetch(entry, None)).map_err(|error| {
            if error.kind == Kind::Timeout {
                error.within("the step was not sent")
            } else {
                error
            }
        })
    }

    /// A protocol with no refusals acknowledges a step even when a mode keeps it from running.
    fn ignored_step(&mut self, order: &Order, values: &Values) -> Result<Option<Error>> {
        let model = Arc::clone(&self.model);
        let entry = &model[order.entry];
        if model.protocol == Protocol::Visca || entry.forms[order.form].verb.is_none() {
            return Ok(None);
        }
        let unmet = self.unmet_lock(entry, values)?;
        Ok(unmet.map(|unmet| {
            self.blame(
                Error::check(format!("{} did not change", entry.name)),
                unmet,
            )
        }))
    }

    /// A camera whose ID is its address answers at the new one from now on.
    fn follow_address(&mut self, entry: &Entry, values: &Values, old: Address) -> Result<()> {
        if let (true, Some(Some(new)), false) =
            (entry.is(Trait::Address), values.first(), self.is_dry())
        {
            self.link()?.exchange.address = u8::try_from(*new).map_or(old, Address);
        }
        Ok(())
    }

    fn read_back(&mut self, entry: &Entry, index: Option<Raw>, old: Address) -> Result<Values> {
        self.learn_table(entry)?;
        let read = match self.fetch(entry, index) {
            Err(error) if error.kind == Kind::Timeout && self.address() != old => {
                self.link()?.exchange.address = old;
                if self.answers(self.connection.timeout / 2)? {
                    self.fetch(entry, index)
                } else {
                    Err(error)
                }
            }
            read => read,
        }?;
        self.follow_address(entry, &read, old)?;
        Ok(read)
    }

    /// No manual says whether a broadcast setting is answered.
    fn is_broadcast(&self, order: &Order) -> bool {
        let packet = self.model[order.entry].forms[order.form].packets[0].blank();
        self.model.protocol == Protocol::Visca
            && visca::purpose(packet) == Purpose::Broadcast { clears: false }
    }

    fn patience(&self, entry: &Entry) -> Duration {
        if entry.is(Trait::Slow) {
            self.connection.move_timeout
        } else {
            self.connection.timeout * TIMEOUTS_TO_COMPLETE
        }
    }

    fn awaits_completion(&self, progress: Progress) -> bool {
        progress == Progress::Accepted && self.model.protocol == Protocol::Visca
    }

    /// Gives an accepted command one reply timeout to complete.
    fn listen(&mut self, progress: Progress) -> Result<Progress> {
        if self.model.protocol != Protocol::Visca {
            return Ok(progress);
        }
        let timeout = if progress == Progress::Accepted {
            self.connection.timeout
        } else {
            Duration::ZERO
        };
        let link = self.link()?;
        link.wait(link.now() + timeout, |link| !is_pending(link))?;
        Ok(link.exchange.progress())
    }

    /// For a command that nothing can be read back for: only the camera's word confirms it.
    pub(super) fn await_completion(
        &mut self,
        order: &Order,
        values: &Values,
        mut progress: Progress,
    ) -> Result<Progress> {
        let model = Arc::clone(&self.model);
        let entry = &model[order.entry];
        if self.is_dry() || !model.protocol.confirms() || self.is_broadcast(order) {
            return Ok(progress);
        }
        let (start, may_be_silent) = (
            self.link()?.now(),
            entry.is(Trait::Slow) && model.protocol == Protocol::Visca,
        );
        // Some cameras acknowledge a slow command only at its end, and answer inquiries meanwhile.
        while progress == Progress::Sent
            && may_be_silent
            && self.link()?.now() - start < NEVER_STARTED.min(self.patience(entry))
        {
            self.check_alive(entry)?;
            progress = self.listen(Progress::Accepted)?;
        }
        let deadline = start + self.patience(entry);
        while self.connection.wait
            && self.awaits_completion(progress)
            && self.link()?.now() < deadline
        {
            progress = self.listen(progress)?;
        }
        self.check_refusal(entry, values, progress)?;
        match progress {
            Progress::Completed => Ok(progress),
            Progress::Accepted if !self.connection.wait || !self.awaits_completion(progress) => {
                Ok(progress)
            }
            _ => Err(self.unconfirmed(entry, progress)),
        }
    }

    /// Says whether a command that ended without a completion may have run.
    pub(super) fn unconfirmed(&mut self, entry: &Entry, progress: Progress) -> Error {
        let name = &entry.name;
        match (progress, &self.link) {
            (Progress::Sent, Some(link)) => {
                link.unanswered(&format!("to {name}, so it is unknown whether it ran; it may have"))
            }
            (Progress::Lost, _) => {
                Error::timeout(format!("the camera restarted during {name}, which may have run in part"))
                    .hint("Check its power supply")
            }
            _ => Error::timeout(format!(
                "{name} was accepted, not confirmed: no completion came within {}, and it may have run",
                show_duration(self.patience(entry))
            ))
            .hint("Check with `lensctl inquire`, or allow longer with --timeout or --move-timeout"),
        }
    }

    pub(super) fn refused(&self, what: &str, code: ErrorCode) -> Error {
        Error::new(Kind::Refused, format!("the camera refused {what}: {code}")).hint(match code {
            ErrorCode::SYNTAX | ErrorCode::LENGTH => {
                format!(
                    "This unit may lack the function or the value; check that it is a {}",
                    self.model.name
                )
            }
            ErrorCode::BUFFER_FULL => {
                "Two commands are still running; wait for them, or run `lensctl do clear`"
                    .to_owned()
            }
            ErrorCode::CANCELLED => "Another command took its place".to_owned(),
            ErrorCode::NO_SOCKET => "There was nothing to cancel".to_owned(),
            _ => "It may be busy with a move, starting up, or in standby; try again in a moment"
                .to_owned(),
        })
    }

    pub(super) fn check_refusal(
        &mut self,
        entry: &Entry,
        values: &Values,
        progress: Progress,
    ) -> Result<()> {
        let Progress::Refused(code) = progress else {
            return Ok(());
        };
        let error = self.refused(&entry.name, code);
        Err(if code == ErrorCode::NOT_EXECUTABLE {
            self.with_lock(error, entry, values)?
        } else {
            error
        })
    }

    fn not_kept(&mut self, entry: &Entry, values: &Values, read: &Reading) -> Result<Error> {
        let asked = Reading::of(entry, values, &self.units).text;
        let error = Error::check(format!(
            "{} was set to {asked}, but reads back as {}",
            entry.name, read.text
        ));
        self.with_lock(
            error.hint("The camera took the command without acting on it; a mode may override it"),
            entry,
            values,
        )
    }

    /// Reads the modes that lock an entry, and returns the first lock that is not met, with its mode's value.
    pub(super) fn unmet_lock<'a>(
        &mut self,
        entry: &'a Entry,
        values: &Values,
    ) -> Result<Option<(&'a Lock, Raw)>> {
        let model = Arc::clone(&self.model);
        for lock in entry
            .locks
            .iter()
            .filter(|lock| lock.applies_to(values) && model[lock.control].readable())
        {
            match self.fetch_raw(&model[lock.control]) {
                Ok(present) if !lock.allowed.contains(&present) => {
                    return Ok(Some((lock, present)));
                }
                Err(error) if !matches!(error.kind, Kind::Refused | Kind::Timeout) => {
                    return Err(error);
                }
                _ => {}
            }
        }
        Ok(None)
    }

    /// Says which mode is wrong, and how to change it.
    fn blame(&self, mut error: Error, (lock, present): (&Lock, Raw)) -> Error {
        let mode = &self.model[lock.control];
        let text = |raw: &Raw| mode.fields[0].text(*raw, &self.units);
        let (name, first) = (&mode.name, text(&lock.allowed[0]));
        let remedy = if name == "focus-mode" && first == "manual" {
            format!("focus {first}")
        } else {
            format!("set {name}={first}")
        };
        error.message += &format!(
            ", because {name} is {} and it needs {}",
            text(&present),
            either(lock.allowed.iter().map(text))
        );
        error.hint(format!("Run `lensctl {remedy}` first"))
    }

    /// Adds the mode that is to blame, if there is one.
    pub(super) fn with_lock(
        &mut self,
        error: Error,
        entry: &Entry,
        values: &Values,
    ) -> Result<Error> {
        Ok(match self.unmet_lock(entry, values)? {
            Some(unmet) => self.blame(error, unmet),
            None => error,
        })
    }

    /// Fails unless the camera answers; for a wait in which nothing else would notice its going.
    pub(super) fn check_alive(&mut self, entry: &Entry) -> Result<()> {
        let Some(probe) = link::probe(&self.model) else {
            return Ok(());
        };
        let link = self.link()?;
        match link.request(probe)? {
            Outcome::Unanswered(instead) => Err(link.silent(
                &format!("after {}, which may have run", entry.name),
                instead,
            )),
            _ => Ok(()),
        }
    }
}

/// A failed read-back must still say what became of the command.
pub fn unread(mut error: Error, entry: &Entry, progress: Progress) -> Error {
    if matches!(error.kind, Kind::Timeout | Kind::Refused) {
        let fate = match progress {
            Progress::Completed => "was completed, but could not be read back",
            Progress::Sent => "got no reply, so it is unknown whether it ran; it may have",
            _ => "was accepted, not confirmed, and may have run",
        };
        error.message = format!("{} {fate}: {}", entry.name, error.message);
    }
    error
}
