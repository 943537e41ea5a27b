//! Decides in which order a station's pending records go to `--after`.
//!
//! Records go oldest first. When the command fails, the receiver is probably down, so later records wait.
//! But a receiver may also reject one record for ever. So after a few failures, the later records are tried
//! too. If one of those is taken, the rejected record is *set aside*, and is only tried now and then.

use std::collections::HashSet;
use std::sync::Mutex;

use crate::base::{Result, lock};
use crate::provision::Record;
use crate::provision::ledger::record::AttemptNumber;
use crate::provision::ledger::{Ledger, PendingRecord};

/// Later records wait behind a record until the command has failed this many times for it.
const FAILURES_BEFORE_SKIPPING: i64 = 3;
/// How many repeatedly failed records one round tries. This limits the work while the receiver is down.
const MAX_RETRIES_IN_A_ROUND: usize = 4;
/// How many records that were set aside a thorough round tries.
const MAX_SET_ASIDE_IN_A_ROUND: usize = 20;

/// Which records a round tries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Round {
    /// The pending records, except those that were set aside.
    Usual,
    /// The pending records, including those that were set aside.
    Thorough,
}

/// Gives one record to the receiver. An error that ends the run also ends the round.
pub type Receiver<'a> = &'a mut dyn FnMut(&Record) -> Result<()>;

/// Sends one station's records.
pub struct Courier<'a> {
    ledger: &'a Mutex<Ledger>,
    station: &'a str,
    /// The last attempt from before this run. An attempt up to this number that has no result counts as abandoned.
    abandoned: AttemptNumber,
}

fn is_set_aside(record: &PendingRecord) -> bool {
    record.is_overtaken && record.failures >= FAILURES_BEFORE_SKIPPING
}

impl<'a> Courier<'a> {
    /// `abandoned` is the ledger's last attempt from before this run.
    pub fn new(ledger: &'a Mutex<Ledger>, station: &'a str, abandoned: AttemptNumber) -> Self {
        Self {
            ledger,
            station,
            abandoned,
        }
    }

    pub fn pending(&self) -> Result<Vec<PendingRecord>> {
        lock(self.ledger).read(|transaction| transaction.pending(self.station, self.abandoned))
    }

    /// Sends what can be sent now. Returns the records that still wait, without those that are set aside.
    pub fn send_pending(&self, round: Round, send: Receiver<'_>) -> Result<Vec<PendingRecord>> {
        let mut queue = self.pending()?;
        if queue.is_empty() {
            return Ok(queue);
        }
        let mut must_try = HashSet::new();
        if round == Round::Thorough {
            let (mut set_aside, others): (Vec<_>, Vec<_>) =
                queue.iter().copied().partition(is_set_aside);
            set_aside.sort_by_key(|record| record.failures);
            set_aside.truncate(MAX_SET_ASIDE_IN_A_ROUND);
            must_try.extend(set_aside.iter().chain(&others).map(|record| record.attempt));
        }
        loop {
            queue.retain(|record| !is_set_aside(record) || must_try.contains(&record.attempt));
            must_try = self.go_through(&queue, &must_try, send)?;
            queue = self.pending()?;
            if must_try.is_empty() {
                queue.retain(|record| !is_set_aside(record));
                return Ok(queue);
            }
        }
    }

    /// Sends the queue in order. If a record is accepted after others were skipped, the receiver is up: returns
    /// those others for a retry.
    fn go_through(
        &self,
        queue: &[PendingRecord],
        must_try: &HashSet<AttemptNumber>,
        send: Receiver<'_>,
    ) -> Result<HashSet<AttemptNumber>> {
        let mut passed_over: Vec<&PendingRecord> = Vec::new();
        for (at, record) in queue.iter().enumerate() {
            // Another unit's record is the safer way to learn whether the receiver is up.
            let waits_for_its_unit = record.unit.is_some()
                && passed_over
                    .iter()
                    .any(|earlier| earlier.unit == record.unit)
                && queue[at..].iter().any(|later| later.unit != record.unit);
            let is_one_retry_too_many = passed_over.len() >= MAX_RETRIES_IN_A_ROUND
                && record.failures >= FAILURES_BEFORE_SKIPPING
                && !must_try.contains(&record.attempt);
            if waits_for_its_unit || is_one_retry_too_many {
                passed_over.push(record);
                continue;
            }
            match self.send_one(record, send)? {
                true if passed_over.is_empty() => {}
                true => return Ok(passed_over.iter().map(|record| record.attempt).collect()),
                false if record.failures + 1 < FAILURES_BEFORE_SKIPPING => break,
                false if record.is_overtaken => {}
                false => passed_over.push(record),
            }
        }
        Ok(HashSet::new())
    }

    /// Returns false if the command failed.
    ///
    /// Another station or process may have an earlier record of the same unit pending. That record is sent
    /// from here first, and stays pending there. A receiver that both share drops its repeated key.
    fn send_one(&self, pending: &PendingRecord, send: Receiver<'_>) -> Result<bool> {
        let attempt = pending.attempt;
        let records =
            lock(self.ledger).write(|transaction| match transaction.claim(attempt)? {
                true => transaction.with_earlier_pending(attempt),
                false => Ok(Vec::new()),
            })?;
        let Some((record, earlier)) = records.split_last() else {
            return Ok(true);
        };
        let mut sent = Ok(());
        if !earlier.is_empty() {
            let own = self.pending()?;
            let is_foreign =
                |record: &&Record| !own.iter().any(|own| Some(own.attempt) == record.attempt);
            sent = earlier.iter().filter(is_foreign).try_for_each(&mut *send);
        }
        if sent.is_ok() || pending.failures >= FAILURES_BEFORE_SKIPPING {
            sent = send(record);
        }
        let is_taken = match sent {
            Err(signal) if signal.kind.ends_the_run() => return Err(signal),
            sent => sent.is_ok(),
        };
        lock(self.ledger).write(|transaction| match is_taken {
            true => transaction.note_delivered(attempt),
            false => transaction.note_not_delivered(attempt),
        })?;
        Ok(is_taken)
    }
}
