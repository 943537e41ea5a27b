//! A loop's fixed screen: what each tile says, the shift's counts, and the thread that draws them.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::input::OperatorInput;
use super::lines::EnterKeys;
use crate::base::Interrupt;
use crate::output::screen::station::{StationScreen, Tile, TileColour};
use crate::output::{Console, FullScreen, Key};
use crate::provision::ledger::Selection;
use crate::provision::ledger::report::yields::Yield;
use crate::provision::{
    Bay, BayNumber, BayStatus, FailureCause, Fault, Mode, Plan, Record, UnitId, Verdict, lock,
};

/// The longest wait for a key before the screen is redrawn.
const REDRAW_INTERVAL: Duration = Duration::from_millis(80);
/// A Tab ends a scan if no key follows within this time. Some scanners end each code with Tab.
const TAB_ENDS_AFTER: Duration = Duration::from_millis(300);
/// Ctrl-D. Some 2D barcodes also end with this character.
const END_OF_INPUT: char = '\u{4}';
/// How many of the latest messages the screen keeps.
const KEPT_MESSAGES: usize = 10;

/// The counts of this run's verdicts. Each unit counts once in the yield, by its latest verdict.
#[derive(Default)]
struct Counts {
    units: Yield,
    /// Failures of unidentified units. They are left out of the yield, since the same unit may come again.
    unidentified_failures: usize,
    skipped: usize,
    /// Attempts that must be repeated, because they are unfinished or the operator was at fault.
    again: usize,
    /// Attempts in which the station was at fault.
    errors: usize,
    trials: usize,
}

impl Counts {
    fn add(&mut self, record: &Record) {
        self.units.add(&record.into(), Selection::Wanted);
        match (record.verdict, record.fault, record.unit) {
            _ if record.trial => self.trials += 1,
            (_, Some(Fault::Unit), None) => self.unidentified_failures += 1,
            (_, Some(Fault::Operator), _) | (Verdict::Unfinished, ..) if !is_a_reject(record) => {
                self.again += 1
            }
            (_, Some(Fault::Station), _) => self.errors += 1,
            (Verdict::Skipped, ..) => self.skipped += 1,
            _ => {}
        }
    }

    fn line(&self) -> String {
        let passed = self.units.passed();
        let failed = self.units.failed();
        let mut line = format!("{passed} passed  {failed} failed");
        if let Some(share) = self.units.final_per_cent() {
            line += &format!("  yield {share:.1}%");
        }
        for (count, what) in [
            (self.unidentified_failures, "failed unnamed"),
            (self.skipped, "skipped"),
            (self.again, "again"),
            (self.errors, "errors"),
            (self.trials, "trials"),
        ] {
            if count > 0 {
                line += &format!("  {count} {what}");
            }
        }
        line
    }
}

/// All that the station has told the screen.
pub struct Tiles {
    board: StationScreen,
    /// For each bay, the `time` of the record whose verdict its tile shows. `None` if the tile shows no verdict.
    verdicts: Vec<Option<String>>,
    counts: Counts,
    /// For each bay, whether its verdict already asks the operator to scan the label again.
    needs_its_label: Vec<bool>,
    /// The text of the top line, without the next ID.
    title: String,
    is_scanning: bool,
    is_load_first: bool,
}

impl Tiles {
    pub fn show(&mut self, bay: BayNumber, status: BayStatus<'_>) {
        let has_verdict = self.verdicts[bay.0].is_some();
        let tile = &mut self.board.tiles[bay.0];
        // A unit that never answered cannot be seen to go, so its verdict stays until the next is announced.
        let is_superseded = match status {
            BayStatus::Working(..) | BayStatus::Holding(_) | BayStatus::Gone => true,
            BayStatus::AwaitingUnit(_) => self.is_scanning,
            BayStatus::AwaitingScan { is_loaded } => is_loaded && !self.needs_its_label[bay.0],
        };
        if has_verdict && !is_superseded {
            return;
        }
        if self.verdicts[bay.0].take().is_some() {
            tile.last = format!(
                "last: {} {}",
                tile.word,
                if tile.serial.is_empty() {
                    &tile.id
                } else {
                    &tile.serial
                }
            );
        }
        let (word, colour, reason) = match status {
            BayStatus::Working(stage, _) => ("BUSY", TileColour::Busy, stage),
            BayStatus::AwaitingUnit(Some(problem)) => ("PORT", TileColour::Idle, problem),
            BayStatus::AwaitingUnit(None) if self.is_scanning => {
                ("LOAD", TileColour::Idle, "put the unit in")
            }
            BayStatus::Holding(_) => ("BUSY", TileColour::Busy, "starts in a moment"),
            BayStatus::AwaitingScan { is_loaded: true } => {
                ("SCAN", TileColour::Idle, "scan this unit")
            }
            BayStatus::AwaitingScan { .. } | BayStatus::Gone if self.is_load_first => {
                ("LOAD", TileColour::Idle, "put a unit in")
            }
            BayStatus::AwaitingScan { .. } | BayStatus::Gone if self.is_scanning => {
                ("SCAN", TileColour::Idle, "")
            }
            _ => ("EMPTY", TileColour::Idle, ""),
        };
        let record = match status {
            BayStatus::Working(_, record) => Some(record),
            _ => None,
        };
        fill(tile, word, colour, record);
        if let BayStatus::Holding(serial) = status {
            serial.clone_into(&mut tile.serial);
        }
        reason.clone_into(&mut tile.reason);
    }

    pub fn finished(&mut self, bay: BayNumber, record: &Record) {
        self.counts.add(record);
        self.needs_its_label[bay.0] = record.cause == Some(FailureCause::LabelInDoubt);
        self.board.counts = self.counts.line();
        self.verdicts[bay.0] = Some(record.time.clone());
        let (word, colour) = match record.verdict {
            Verdict::Pass => ("PASS", TileColour::Good),
            Verdict::Skipped | Verdict::Imported | Verdict::Note => ("SKIP", TileColour::Neutral),
            Verdict::Planned => ("PLAN", TileColour::Neutral),
            _ if is_a_reject(record) => ("FAIL", TileColour::Bad),
            Verdict::Error => ("ERROR", TileColour::Broken),
            Verdict::Fail | Verdict::Scrapped | Verdict::Unfinished => ("AGAIN", TileColour::Again),
        };
        let tile = &mut self.board.tiles[bay.0];
        fill(tile, word, colour, Some(record));
        tile.brief = record.cause.map(|cause| cause.name());
        tile.reason = match record.verdict {
            Verdict::Skipped => record
                .detail
                .clone()
                .unwrap_or("not tested now: it passed before".to_owned()),
            _ if self.needs_its_label[bay.0] => "leave it in, and scan its label again".to_owned(),
            _ if word == "AGAIN"
                && record.cause.is_some_and(FailureCause::may_be_a_bad_contact) =>
            {
                "it lost contact; put it in again".to_owned()
            }
            _ => record.detail.clone().unwrap_or_default(),
        };
    }

    /// `next` is `None` if the ledger could not be read, and `Some(None)` if no ID is left.
    pub fn show_next_id(&mut self, next: Option<Option<UnitId>>) {
        self.board.title = match next {
            Some(Some(id)) => format!("next ID {id} · {}", self.title),
            Some(None) => format!("no ID left · {}", self.title),
            None => self.title.clone(),
        };
    }

    /// Shows on a good unit's tile whether `--after` has taken its record.
    pub fn show_delivery(&mut self, bay: BayNumber, record: &Record, is_taken: bool) {
        if self.verdicts[bay.0].as_ref() != Some(&record.time) || record.verdict.is_bad() {
            return;
        }
        let tile = &mut self.board.tiles[bay.0];
        (tile.colour, tile.brief, tile.reason) = match is_taken {
            true => (
                TileColour::Good,
                None,
                record.detail.clone().unwrap_or_default(),
            ),
            false => (
                TileColour::Broken,
                Some("--after".to_owned()),
                "the unit is good, but --after failed".to_owned(),
            ),
        };
    }

    fn say(&mut self, text: &str) {
        let messages = &mut self.board.messages;
        messages.push(text.to_owned());
        messages.drain(..messages.len().saturating_sub(KEPT_MESSAGES));
    }
}

/// Whether the unit belongs in the reject bin. Other units that did not pass may still be good.
pub fn is_a_reject(record: &Record) -> bool {
    let was_found_bad = matches!(
        record.cause,
        Some(FailureCause::Scrapped | FailureCause::TooManyAttempts)
    );
    record.fault == Some(Fault::Unit) || was_found_bad
}

fn fill(tile: &mut Tile, word: &'static str, colour: TileColour, record: Option<&Record>) {
    tile.word = word;
    tile.colour = colour;
    tile.brief = None;
    tile.id = record
        .and_then(|record| record.id)
        .map(|id| id.to_string())
        .unwrap_or_default();
    tile.serial = record
        .and_then(|record| record.serial.clone())
        .unwrap_or_default();
}

/// The screen while it is up.
pub struct LiveScreen {
    tiles: Arc<Mutex<Tiles>>,
    console: Arc<Console>,
    is_closing: Arc<AtomicBool>,
    painter: JoinHandle<()>,
}

impl LiveScreen {
    /// Opens the screen. `None` if the terminal does not support it.
    pub fn open(
        plan: &Plan,
        bays: &[Bay],
        input: &Arc<OperatorInput>,
        ledger_line: &str,
        console: &Arc<Console>,
        interrupt: &Interrupt,
    ) -> Option<Self> {
        let screen = FullScreen::open().ok()?;
        let board = StationScreen {
            title: title(plan),
            counts: Counts::default().line(),
            tiles: bays.iter().map(|bay| Tile::named(&bay.name)).collect(),
            // Warnings that came before the screen would otherwise be hidden behind it.
            messages: [ledger_line
                .split(", next ID")
                .next()
                .unwrap_or_default()
                .to_owned()]
            .into_iter()
            .chain(console.warnings())
            .collect(),
            ..StationScreen::default()
        };
        let tiles = Arc::new(Mutex::new(Tiles {
            board,
            verdicts: vec![None; bays.len()],
            counts: Counts::default(),
            needs_its_label: vec![false; bays.len()],
            title: title(plan),
            is_scanning: input.is_scanning,
            is_load_first: lock(&input.scans).is_load_first,
        }));
        let listener = Arc::clone(&tiles);
        console.divert_messages(Some(Arc::new(move |text| lock(&listener).say(text))));
        let is_closing = Arc::new(AtomicBool::new(false));
        let painter = ScreenThread {
            screen,
            tiles: Arc::clone(&tiles),
            input: Arc::clone(input),
            interrupt: interrupt.clone(),
            is_closing: Arc::clone(&is_closing),
            typed: String::new(),
            first_key_at: Instant::now(),
            last_key_at: Instant::now(),
            enter_keys: EnterKeys::default(),
        };
        let painter = std::thread::spawn(move || painter.run());
        Some(Self {
            tiles,
            console: Arc::clone(console),
            is_closing,
            painter,
        })
    }

    pub fn tiles(&self) -> Arc<Mutex<Tiles>> {
        Arc::clone(&self.tiles)
    }

    /// Gives the terminal back, and leaves on it what the screen last showed: units may still be in their bays.
    pub fn close(self) {
        self.is_closing.store(true, Ordering::Relaxed);
        let _ = self.painter.join();
        self.console.divert_messages(None);
        let tiles = lock(&self.tiles);
        for (tile, _) in tiles
            .board
            .tiles
            .iter()
            .zip(&tiles.verdicts)
            .filter(|(_, verdict)| verdict.is_some())
        {
            self.console.say(&tile.in_one_line());
        }
        self.console.say(&tiles.board.counts);
    }
}

fn title(plan: &Plan) -> String {
    let mode = match plan.mode {
        Mode::Provision => None,
        Mode::DryRun => Some("DRY RUN"),
        Mode::Audit => Some("AUDIT"),
        Mode::Trial => Some("TRIAL"),
    };
    let heading = &plan.record_template;
    let parts = [
        mode,
        Some(heading.station.as_str()),
        heading.lot.as_deref(),
        heading.operator.as_deref(),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

/// The thread that has the terminal.
struct ScreenThread {
    screen: FullScreen,
    tiles: Arc<Mutex<Tiles>>,
    input: Arc<OperatorInput>,
    interrupt: Interrupt,
    is_closing: Arc<AtomicBool>,
    /// The input line typed so far.
    typed: String,
    /// When the first key of `typed` arrived.
    first_key_at: Instant,
    /// When the latest key of `typed` arrived.
    last_key_at: Instant,
    enter_keys: EnterKeys,
}

impl ScreenThread {
    /// Draws and reads keys until closed. If the terminal fails, it stops the station, since nobody could see the verdicts.
    fn run(mut self) {
        while !self.is_closing.load(Ordering::Relaxed) {
            if self.paint().and_then(|()| self.read_keys()).is_err() {
                drop(self.screen);
                return self.interrupt.raise_again();
            }
        }
    }

    fn paint(&mut self) -> std::io::Result<()> {
        let mut board = lock(&self.tiles).board.clone();
        board.prompt = self
            .input
            .prompt()
            .map(|prompt| format!("{prompt} {}", self.typed));
        board.keys = match self.input.wants_to_finish.load(Ordering::Relaxed) {
            true => "finishing…",
            false if self.input.is_scanning => "Esc cancels a scan · Ctrl-D finishes",
            false => "Ctrl-D finishes · Ctrl-C stops",
        };
        if self.input.is_scanning {
            let scans = lock(&self.input.scans);
            for (at, tile) in board.tiles.iter_mut().enumerate() {
                tile.next = scans.waiting(BayNumber(at)).map(|scan| scan.serial.clone());
            }
        }
        self.screen.draw(&board)
    }

    fn read_keys(&mut self) -> std::io::Result<()> {
        let mut wait_limit = REDRAW_INTERVAL;
        while let Some(key) = self.screen.key(wait_limit)? {
            match key {
                // A second Ctrl-C ends the process, so close the screen first.
                Key::Interrupt if self.interrupt.check().is_err() => {
                    return Err(std::io::ErrorKind::Interrupted.into());
                }
                Key::Interrupt => self.interrupt.raise(),
                Key::Enter => self.enter(),
                Key::Backspace => drop(self.typed.pop()),
                Key::Escape if self.typed.is_empty() => self.input.cancel(),
                Key::Escape => self.typed.clear(),
                Key::Character(END_OF_INPUT) if self.typed.is_empty() => self.input.finish(),
                Key::Character(character) => {
                    self.last_key_at = Instant::now();
                    if self.typed.is_empty() {
                        self.first_key_at = self.last_key_at;
                    }
                    self.typed.push(character);
                }
                Key::Up | Key::Down | Key::Left | Key::Right => {}
            }
            wait_limit = Duration::ZERO;
        }
        if self.typed.ends_with('\t') && self.last_key_at.elapsed() >= TAB_ENDS_AFTER {
            self.enter();
        }
        Ok(())
    }

    fn enter(&mut self) {
        let line = std::mem::take(&mut self.typed);
        if self.enter_keys.is_line_feed(&line) {
            return;
        }
        let began = if line.is_empty() {
            Instant::now()
        } else {
            self.first_key_at
        };
        self.input.enter(&line, began);
    }
}
