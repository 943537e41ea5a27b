//! The one keyboard and scanner of a station. A line is a scan, the answer to the question that is open, or `finish`.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::lines::next_line;
use crate::base::interrupt::SLICE;
use crate::base::{Error, Interrupt, Observer, Result};
use crate::output::Console;
use crate::provision::{Bay, Scanned, Scans, lock, serial_number};

/// The input line that ends a loop once the current units are done.
const FINISH: &str = "finish";
/// A line that starts with this character is an answer, even if it looks like a scan.
const ANSWER_MARK: char = '=';
/// The answers to `confirm`. They are never scans, not even straight after a bay's name.
const YES_OR_NO: [&str; 4] = ["y", "yes", "n", "no"];
/// The pause between two questions, so that a double press of Enter does not answer both.
const QUESTION_GAP: Duration = Duration::from_millis(500);

/// Where typed and scanned lines arrive.
pub struct OperatorInput {
    /// The state of the scans. It is used to recognise bay names even in a run without scanning.
    pub scans: Mutex<Scans>,
    /// Whether scans come while the station runs.
    pub is_scanning: bool,
    bay_names: Vec<String>,
    console: Arc<Console>,
    question: Mutex<Question>,
    /// The lock that a bay holds while it asks a question. The value is when the last question was answered.
    turn: Mutex<Option<Instant>>,
    /// Whether a thread reads input lines as they arrive. If not, input is read only while a question is open.
    is_listening: AtomicBool,
    /// Whether standard input has ended.
    has_ended: AtomicBool,
    pub wants_to_finish: Arc<AtomicBool>,
}

/// How far a question has got.
#[derive(Default)]
enum Question {
    #[default]
    None,
    /// The open question, and when it was asked.
    Asked(String, Instant),
    Answered(String),
}

fn is_finish(line: &str) -> bool {
    serial_number::key(line.trim()) == serial_number::key(FINISH)
}

impl OperatorInput {
    pub fn new(scans: Scans, is_scanning: bool, bays: &[Bay], console: &Arc<Console>) -> Self {
        Self {
            scans: Mutex::new(scans),
            is_scanning,
            bay_names: bays.iter().map(|bay| bay.name.clone()).collect(),
            console: Arc::clone(console),
            question: Mutex::default(),
            turn: Mutex::default(),
            is_listening: AtomicBool::new(false),
            has_ended: AtomicBool::new(false),
            wants_to_finish: Arc::default(),
        }
    }

    /// Declares that the caller will pass every input line to `enter`.
    pub fn expect_lines(&self) {
        self.is_listening.store(true, Ordering::Relaxed);
    }

    /// Takes standard input from now on. The thread ends with the input, or with the process.
    pub fn listen(self: &Arc<Self>) {
        self.expect_lines();
        let input = Arc::clone(self);
        std::thread::spawn(move || {
            while let Ok(Some(line)) = next_line(&Interrupt::default()) {
                input.enter(&line, Instant::now());
            }
            input.has_ended.store(true, Ordering::Relaxed);
            lock(&input.scans).end();
        });
    }

    /// Takes a line whose first key came at `began`.
    pub fn enter(&self, line: &str, began: Instant) {
        let mut question = lock(&self.question);
        if let Question::Asked(_, asked_at) = *question
            && began >= asked_at
        {
            if let Some(answer) = self.as_answer(line) {
                *question = Question::Answered(answer);
                return;
            }
            self.say_it_is_no_answer(line);
        }
        drop(question);
        if is_finish(line) {
            return self.finish();
        }
        let entered = lock(&self.scans).enter(line, Instant::now());
        if self.is_scanning {
            self.tell(entered, line.trim());
        }
    }

    pub fn cancel(&self) {
        let cancelled = lock(&self.scans).cancel(Instant::now());
        if self.is_scanning {
            self.tell(cancelled, "");
        }
    }

    pub fn finish(&self) {
        self.wants_to_finish.store(true, Ordering::Relaxed);
        self.console
            .say("Finishing the current units; no new unit will be started");
    }

    fn tell(&self, entered: Result<Scanned>, line: &str) {
        match entered {
            Ok(Scanned::Serial(bay, Some(replaced))) => self.console.note(&format!(
                "{}: {line} takes the place of {replaced}, whose unit had not been found",
                self.bay_names[bay.0]
            )),
            Ok(Scanned::Listed(_)) => self.console.warn(
                "serials that come at once go to the units in their order, so one unit that is left out shifts all after it",
            ),
            Ok(Scanned::Cancelled(bay, serial)) => {
                self.console.say(&format!("{}: the scan of {serial} is cancelled", self.bay_names[bay.0]))
            }
            Ok(Scanned::Blank | Scanned::Bay(_) | Scanned::Serial(_, None)) => {}
            Err(error) => self.reject(&error),
        }
    }

    /// Reports a rejected scan with the bell, because the operator is watching the unit and the scanner has beeped as usual.
    fn reject(&self, error: &Error) {
        self.console.ring_bell();
        self.console.error(error);
    }

    fn as_answer(&self, line: &str) -> Option<String> {
        if let Some(marked) = line.trim_start().strip_prefix(ANSWER_MARK) {
            return Some(marked.to_owned());
        }
        if YES_OR_NO.contains(&line.trim().to_lowercase().as_str()) {
            return Some(line.to_owned());
        }
        let is_a_scan = is_finish(line) || lock(&self.scans).is_a_scan(line, Instant::now());
        (!is_a_scan).then(|| line.to_owned())
    }

    fn say_it_is_no_answer(&self, line: &str) {
        self.console.note(&format!(
            "{} looks like a scan, so the question is still open; if it is the answer, type {ANSWER_MARK} in front",
            line.trim().escape_debug()
        ));
    }

    /// The operator's answer, or `None` at the end of input. One question is open at a time.
    pub fn ask(&self, question: &str, interrupt: &Interrupt) -> Result<Option<String>> {
        let mut turn = lock(&self.turn);
        let is_listening = self.is_listening.load(Ordering::Relaxed);
        if let Some(answered_at) = *turn
            && is_listening
            && self.bay_names.len() > 1
        {
            interrupt.sleep(QUESTION_GAP.saturating_sub(answered_at.elapsed()))?;
        }
        let answer = match is_listening {
            true => self.await_answer(question, interrupt),
            false => self.read_answer(question, interrupt),
        };
        *turn = Some(Instant::now());
        answer
    }

    fn read_answer(&self, question: &str, interrupt: &Interrupt) -> Result<Option<String>> {
        while let Some(line) = self.console.ask_with(question, || next_line(interrupt))? {
            if let Some(answer) = self.as_answer(&line) {
                return Ok(Some(answer));
            }
            self.say_it_is_no_answer(&line);
            // This only keeps track of whether a bay's name has come, which a serial will follow.
            let _ = lock(&self.scans).enter(&line, Instant::now());
        }
        Ok(None)
    }

    fn await_answer(&self, question: &str, interrupt: &Interrupt) -> Result<Option<String>> {
        *lock(&self.question) = Question::Asked(question.to_owned(), Instant::now());
        self.console.say(question);
        let mut waited = Ok(());
        while waited.is_ok()
            && matches!(*lock(&self.question), Question::Asked(..))
            && !self.has_ended.load(Ordering::Relaxed)
        {
            waited = interrupt.sleep(SLICE);
        }
        match std::mem::take(&mut *lock(&self.question)) {
            Question::Answered(answer) => Ok(Some(answer)),
            _ => waited.map(|()| None),
        }
    }

    /// The prompt for the next input line. `None` if no input is expected.
    pub fn prompt(&self) -> Option<String> {
        if let Question::Asked(question, _) = &*lock(&self.question) {
            return Some(question.clone());
        }
        if !self.is_scanning {
            return None;
        }
        Some(match lock(&self.scans).bay(Instant::now()) {
            Some(_) if self.bay_names.len() == 1 => "Scan the serial:".to_owned(),
            Some(bay) => format!("Scan the serial for {}:", self.bay_names[bay.0]),
            None => "Scan a bay:".to_owned(),
        })
    }
}
