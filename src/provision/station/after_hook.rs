//! `--after`: the thread that gives records to the user's command, and tries again when that fails.

use std::collections::{HashMap, HashSet};
use std::sync::mpsc::RecvTimeoutError;
use std::sync::{Arc, Mutex, mpsc};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use serde_json::Value;

use super::courier::{Courier, Round};
use crate::base::number::counted;
use crate::base::shell::{Shell, with_last_line};
use crate::base::{Error, Interrupt, Result, lock};
use crate::provision::ledger::record::AttemptNumber;
use crate::provision::ledger::{Ledger, PendingRecord};
use crate::provision::{BayNumber, FailureCause, Record, ShellCommand};

/// How long the command may take for one record.
const COMMAND_TIMEOUT: Duration = Duration::from_secs(60);
/// After a signal, how long the worker may keep sending pending records.
const SHUTDOWN_GRACE: Duration = Duration::from_secs(3);
/// The first pause before a retry. The pause doubles after each round with no new verdict.
const FIRST_PAUSE: Duration = Duration::from_millis(500);
/// The longest pause between two checks of the queue. Other commands, such as `ledger scrap`, also add to the queue.
const LONGEST_PAUSE: Duration = Duration::from_secs(5);
/// The time between retries of the records that were set aside (see `courier`).
const THOROUGH_EVERY: Duration = Duration::from_secs(10 * 60);
/// At the end of a run, how long the worker keeps going for records that it has not tried yet.
const LAST_ROUNDS: Duration = Duration::from_secs(5);

/// A callback that gets a record's bay, the record, and the command's output or error.
pub type Report = Box<dyn Fn(Option<BayNumber>, &Record, Result<String>) + Send>;

/// Runs the command on a thread of its own, since a bay that waited for a printer would not see its unit being swapped.
pub struct AfterHook {
    verdicts: mpsc::Sender<(BayNumber, Record)>,
    /// The worker thread. It returns the number of undelivered records.
    worker: JoinHandle<Result<usize>>,
    /// Raise this to stop the command that the worker is running.
    abandon: Interrupt,
}

impl AfterHook {
    /// Call it before the first attempt begins. It starts with the records that earlier runs have left.
    pub fn start(
        command: ShellCommand,
        ledger: Arc<Mutex<Ledger>>,
        station: String,
        report: Report,
    ) -> Self {
        let (verdicts, arrivals) = mpsc::channel();
        let abandon = Interrupt::default();
        let mut worker = Worker {
            command,
            report,
            interrupt: abandon.clone(),
            bays: HashMap::new(),
            failed: HashSet::new(),
        };
        let last_attempt = lock(&ledger).read(|transaction| transaction.attempt_count());
        let worker = std::thread::spawn(move || {
            worker.run(
                &Courier::new(&ledger, &station, AttemptNumber(last_attempt?)),
                &arrivals,
            )
        });
        Self {
            verdicts,
            worker,
            abandon,
        }
    }

    /// Tells the worker of a verdict, whose record is in the queue by now.
    pub fn send(&self, bay: BayNumber, record: &Record) {
        // A worker that has ended shows in `finish`.
        let _ = self.verdicts.send((bay, record.clone()));
    }

    /// Waits for the last round. Fails if records are left.
    pub fn finish(self, interrupt: &Interrupt) -> Result<()> {
        const POLL: Duration = Duration::from_millis(2);
        drop(self.verdicts);
        let mut since_the_signal = Duration::ZERO;
        while !self.worker.is_finished() {
            std::thread::sleep(POLL);
            if interrupt.check().is_err() {
                since_the_signal += POLL;
            }
            if since_the_signal > SHUTDOWN_GRACE {
                self.abandon.raise();
            }
        }
        let words = match self.worker.join() {
            Ok(Ok(0)) => return Ok(()),
            Ok(Ok(count)) => format!(
                "--after failed, and has not taken {}",
                counted(count, "record")
            ),
            Ok(Err(error)) => format!("--after may not have got every record: {}", error.message),
            Err(_) => "--after's thread failed".to_owned(),
        };
        Err(Error::port(words).hint("This station sends them again at its next start; `lensctl ledger list --pending` shows them"))
    }
}

struct Worker {
    command: ShellCommand,
    report: Report,
    interrupt: Interrupt,
    /// The bay of each record of this run that has not been taken, by the record's key.
    bays: HashMap<Option<String>, BayNumber>,
    /// The keys of the records whose failure has been reported, and that have not been taken since.
    failed: HashSet<Option<String>>,
}

impl Worker {
    fn run(
        &mut self,
        courier: &Courier<'_>,
        arrivals: &mpsc::Receiver<(BayNumber, Record)>,
    ) -> Result<usize> {
        let mut waiting = courier.send_pending(Round::Thorough, &mut |record| self.send(record));
        let mut last_thorough = Instant::now();
        let mut pause = FIRST_PAUSE;
        loop {
            let first = match arrivals.recv_timeout(pause) {
                Err(RecvTimeoutError::Disconnected) => return self.last_rounds(courier, waiting),
                received => received.ok(),
            };
            let verdicts: Vec<_> = first.into_iter().chain(arrivals.try_iter()).collect();
            self.bays.extend(
                verdicts
                    .iter()
                    .map(|(bay, record)| (record.key.clone(), *bay)),
            );
            let mut round = Round::Usual;
            if last_thorough.elapsed() > THOROUGH_EVERY {
                (round, last_thorough) = (Round::Thorough, Instant::now());
            }
            waiting = courier.send_pending(round, &mut |record| self.send(record));
            pause = if verdicts.is_empty() {
                LONGEST_PAUSE.min(pause * 2)
            } else {
                FIRST_PAUSE
            };
            for (_, record) in verdicts {
                self.follow_up(record, waiting.as_deref().unwrap_or_default());
            }
        }
    }

    /// Deals with a new verdict whose record the round has not sent.
    fn follow_up(&mut self, record: Record, waiting: &[PendingRecord]) {
        if waiting
            .iter()
            .any(|pending| Some(pending.attempt) == record.attempt)
        {
            self.note_failure(
                &record,
                Error::port("its record waits behind an earlier one"),
            );
        } else if record.verdict.is_bad()
            && (record.attempt.is_none() || record.cause == Some(FailureCause::Ledger))
        {
            // The ledger does not have it, so it gets one try. It has changed no unit's state.
            let _ = self.send(&Record {
                unit: None,
                ..record
            });
        } else if record.attempt.is_none() {
            self.bays.remove(&record.key);
        }
    }

    /// Returns how many records are left that this run should have delivered.
    fn last_rounds(
        &mut self,
        courier: &Courier<'_>,
        waiting: Result<Vec<PendingRecord>>,
    ) -> Result<usize> {
        let mut waiting = waiting?;
        let start = Instant::now();
        while waiting.iter().any(|record| record.failures == 0) && start.elapsed() < LAST_ROUNDS {
            waiting = courier.send_pending(Round::Usual, &mut |record| self.send(record))?;
        }
        let own_failures = self
            .failed
            .iter()
            .filter(|key| self.bays.contains_key(*key))
            .count();
        Ok(waiting.len().max(own_failures))
    }

    fn send(&mut self, record: &Record) -> Result<()> {
        match run(&self.command, record, &self.interrupt) {
            Ok(said) => {
                self.failed.remove(&record.key);
                (self.report)(self.bays.remove(&record.key), record, Ok(said));
                Ok(())
            }
            Err(error) => {
                self.note_failure(record, error.clone());
                Err(error)
            }
        }
    }

    /// Only a record's first failure is reported.
    fn note_failure(&mut self, record: &Record, error: Error) {
        if self.failed.insert(record.key.clone()) {
            (self.report)(self.bays.get(&record.key).copied(), record, Err(error));
        }
    }
}

/// Runs the command for one record, and returns what it printed.
pub fn run(command: &ShellCommand, record: &Record, interrupt: &Interrupt) -> Result<String> {
    interrupt.check()?;
    let environment = [("LENSCTL_PORT", record.port.clone())];
    let mut shell = Shell::new(&command.text, &environment, COMMAND_TIMEOUT);
    shell.folder = command.folder.as_deref();
    shell.input = Some(format!("{}\n", Value::from(record.row())));
    match shell.quietly(interrupt) {
        (Ok(()), said) => Ok(said),
        (Err(error), said) => Err(with_last_line(error, &said)),
    }
}
