//! What the operator sees of a run: a table at its end, lines as they come, or a fixed screen.

use std::io::IsTerminal;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;

use super::input::OperatorInput;
use super::live_screen::{LiveScreen, Tiles, is_a_reject};
use crate::base::{Error, Host, Interrupt, Result, interrupt};
use crate::output::{Console, Format, Layout, Rows, Tone};
use crate::provision::ledger::Ledger;
use crate::provision::plan::options::ProvisionOptions;
use crate::provision::station::after_hook::Report;
use crate::provision::unit_id::with_hex_ids;
use crate::provision::{
    AfterHook, Bay, BayNumber, BayStatus, IdSource, OperatorView, Plan, PowerCycleBy, Record,
    Verdict, lock,
};

/// The minimum widths of a loop's columns on a terminal, in characters.
const WIDTHS: [usize; 6] = [14, 10, 6, 6, 10, 8];

/// How verdicts are shown.
enum View {
    /// For a single run: collects the records, and prints them at the end in bay order.
    Table(Mutex<Vec<(BayNumber, Record)>>),
    /// For a loop: prints one line for each verdict.
    Lines(Mutex<Rows>),
    /// For a loop on a terminal: a full screen with one tile for each bay.
    Board(LiveScreen),
}

/// Where a station prints, and in which format.
pub struct Terminal<'a> {
    pub console: &'a Arc<Console>,
    pub format: Format,
    /// The line that describes the ledger, as printed before the run.
    pub ledger_line: &'a str,
}

/// The station's screen, keyboard and `--after`.
pub struct TerminalView<'a> {
    console: &'a Arc<Console>,
    interrupt: Interrupt,
    format: Format,
    bays: &'a [Bay],
    view: View,
    /// One status line for each bay. Empty with `View::Board`.
    status_lines: Vec<ProgressBar>,
    hook: Option<AfterHook>,
    input: Arc<OperatorInput>,
    plan: &'a Plan,
    ledger: Arc<Mutex<Ledger>>,
}

impl<'a> TerminalView<'a> {
    pub fn start(
        options: &ProvisionOptions,
        plan: &'a Plan,
        bays: &'a [Bay],
        input: &Arc<OperatorInput>,
        ledger: &Arc<Mutex<Ledger>>,
        terminal: Terminal<'a>,
        host: &Host,
    ) -> Self {
        let Terminal {
            console,
            format,
            ledger_line,
        } = terminal;
        let is_traced = bays.iter().any(|bay| bay.connection.trace);
        console.hide_moves();
        let has_the_screen = format == Format::Table
            && console.live
            && std::io::stdout().is_terminal()
            && !is_traced;
        let board = match options.repeat && has_the_screen {
            true => LiveScreen::open(plan, bays, input, ledger_line, console, &host.interrupt),
            false => None,
        };
        let reads_keys = board.is_some() && std::io::stdin().is_terminal();
        if reads_keys {
            input.expect_lines();
        } else if input.is_scanning {
            input.listen();
        }
        if options.repeat {
            interrupt::set_on_user_signal(&input.wants_to_finish);
        }
        let answerer = Arc::clone(input);
        console.divert_questions(Some(Arc::new(move |question, interrupt| {
            answerer.ask(question, interrupt)
        })));
        let hook = match &options.after {
            Some(command) if plan.has_after_hook => {
                let report = hook_report(console, board.as_ref().map(LiveScreen::tiles));
                Some(AfterHook::start(
                    command.clone(),
                    Arc::clone(ledger),
                    plan.record_template.station.clone(),
                    report,
                ))
            }
            _ => None,
        };
        let status_lines = match board {
            Some(_) => Vec::new(),
            None => bays
                .iter()
                .map(|bay| console.status_line(bay.name.clone()))
                .collect(),
        };
        let view = match board {
            Some(board) => View::Board(board),
            None if options.repeat => {
                View::Lines(Mutex::new(Rows::new(format, Layout::Stream(&WIDTHS))))
            }
            None => View::Table(Mutex::default()),
        };
        let view = Self {
            console,
            interrupt: host.interrupt.clone(),
            format,
            bays,
            view,
            status_lines,
            hook,
            input: Arc::clone(input),
            plan,
            ledger: Arc::clone(ledger),
        };
        view.show_next_id();
        view
    }

    /// Waits for `--after`, and shows what is left to show. Returns the gravest failure.
    pub fn close(self, outcome: Result<()>) -> Result<()> {
        let hooked = self
            .hook
            .map_or(Ok(()), |hook| hook.finish(&self.interrupt));
        self.console.divert_questions(None);
        for line in &self.status_lines {
            line.finish_and_clear();
        }
        let shown = match self.view {
            View::Table(kept) => print_table(std::mem::take(&mut lock(&kept)), self.format),
            View::Lines(_) => Ok(()),
            View::Board(board) => {
                board.close();
                Ok(())
            }
        };
        match (outcome, hooked) {
            (Err(mut first), Err(mut second)) => {
                if first.kind.exit_code() > second.kind.exit_code() {
                    std::mem::swap(&mut first, &mut second);
                }
                self.console.error(&first);
                Err(second)
            }
            (outcome, hooked) => outcome.and(hooked).and(shown),
        }
    }

    /// Other stations take IDs too, so the ledger is asked. A manifest's next ID depends on the unit.
    fn show_next_id(&self) {
        if let (View::Board(board), IdSource::Range(_)) = (&self.view, &self.plan.ids) {
            let next = lock(&self.ledger).read(|transaction| self.plan.next_id(transaction));
            lock(&board.tiles()).show_next_id(next.ok());
        }
    }

    /// The verdict in one line, or on a terminal in large letters.
    fn show_verdict(&self, bay: BayNumber, record: &Record) {
        let (word, tone) = match record.verdict {
            Verdict::Planned => return,
            Verdict::Pass => ("PASS", Tone::Good),
            Verdict::Skipped => ("SKIP", Tone::Warning),
            _ if is_a_reject(record) => ("FAIL", Tone::Bad),
            Verdict::Error => ("ERROR", Tone::Warning),
            _ => ("AGAIN", Tone::Warning),
        };
        let mut caption = format!("{word} {}", self.bays[bay.0].name);
        if let Some(id) = record.id {
            caption += &format!(" {id}");
        }
        match record.cause {
            Some(cause) if word != "FAIL" => caption += &format!(" ({})", cause.name()),
            None if record.verdict == Verdict::Skipped => caption += " (skipped)",
            _ => {}
        }
        self.console.show_banner(word, tone, &caption);
    }
}

fn hook_report(console: &Arc<Console>, tiles: Option<Arc<Mutex<Tiles>>>) -> Report {
    let console = Arc::clone(console);
    Box::new(move |bay, record, ending| {
        if let (Some(tiles), Some(bay)) = (&tiles, bay) {
            lock(tiles).show_delivery(bay, record, ending.is_ok());
        }
        match ending {
            Ok(said) if said.trim().is_empty() => {}
            Ok(said) => console.confirm(said.trim_end()),
            Err(error) => {
                let unit = record.serial.clone().or(record.id.map(|id| id.to_string()));
                console.error(&error.within(format!(
                    "--after, for {}",
                    unit.unwrap_or(record.port.clone())
                )));
            }
        }
    })
}

fn print_table(mut records: Vec<(BayNumber, Record)>, format: Format) -> Result<()> {
    records.sort_by_key(|(bay, _)| bay.0);
    let mut rows = Rows::new(format, Layout::Records);
    for (_, record) in &records {
        rows.add(with_hex_ids(record.summary(), format))?;
        if record.verdict.is_bad() {
            rows.mark_failed();
        }
    }
    rows.finish()
}

impl OperatorView for TerminalView<'_> {
    fn show(&self, bay: BayNumber, status: BayStatus<'_>) {
        if let View::Board(board) = &self.view {
            return lock(&board.tiles()).show(bay, status);
        }
        self.status_lines[bay.0].set_message(match status {
            BayStatus::AwaitingUnit(Some(problem)) => format!("waiting: {problem}"),
            BayStatus::AwaitingUnit(None) | BayStatus::Gone => "waiting for a unit".to_owned(),
            BayStatus::AwaitingScan { is_loaded: false }
                if lock(&self.input.scans).is_load_first =>
            {
                "waiting for a unit".to_owned()
            }
            BayStatus::AwaitingScan { .. } => "waiting for a scan".to_owned(),
            BayStatus::Holding(serial) => format!("starting as {serial} in a moment"),
            BayStatus::Working(stage, _) => stage.to_owned(),
        });
    }

    fn finished(&self, bay: BayNumber, record: &Record, error: Option<&Error>) -> Result<()> {
        let name = &self.bays[bay.0].name;
        match error {
            Some(error) if record.verdict == Verdict::Unfinished => {
                self.console.say(&format!("{name}: {error}"))
            }
            Some(error) => self.console.error(&error.clone().within(name)),
            None => {}
        }
        match &self.view {
            View::Board(board) => {
                lock(&board.tiles()).finished(bay, record);
                self.show_next_id();
            }
            View::Table(kept) => {
                self.status_lines[bay.0].set_message(record.verdict.name());
                lock(kept).push((bay, record.clone()));
            }
            View::Lines(rows) => {
                self.status_lines[bay.0]
                    .set_message(format!("{}: take the unit out", record.verdict.name()));
                self.show_verdict(bay, record);
                let mut rows = lock(rows);
                let row = with_hex_ids(record.summary(), self.format);
                self.console
                    .aside(|| rows.add(row).and_then(|()| rows.flush()))?;
            }
        }
        Ok(())
    }

    fn deliver(&self, bay: BayNumber, record: &Record) {
        if let Some(hook) = &self.hook {
            hook.send(bay, record);
        }
    }

    fn wants_to_finish(&self) -> bool {
        self.input.wants_to_finish.load(Ordering::Relaxed)
    }

    fn now(&self) -> Instant {
        Instant::now()
    }

    fn power_cycle_by(&self) -> PowerCycleBy {
        match self.view {
            View::Board(_) => PowerCycleBy::OperatorAtBay,
            _ if std::io::stdin().is_terminal() => PowerCycleBy::OperatorAtKeyboard,
            _ => PowerCycleBy::Nobody,
        }
    }

    fn ask_for_power_cycle(&self, bay: BayNumber) -> Result<()> {
        let question = format!(
            "{}: switch the unit's power off and on, then press Enter.",
            self.bays[bay.0].name
        );
        self.console.ask(&question, &self.interrupt).map(drop)
    }

    fn pause(&self, time: Duration) -> Result<()> {
        self.interrupt.sleep(time)
    }
}
