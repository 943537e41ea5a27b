//! Which scanned label belongs to the unit in a bay. No I/O, and no clock.
//!
//! A label that is scanned while its unit answers is that unit's. With `--load-first`, no other scan counts.
//!
//! Without it, a label may be scanned earlier, and is then
//! tied to the unit only by their order, and one spare scan would then shift every later serial.
//! That happens to an operator who loads first and scans second: the spare scan is taken for the next
//! unit, whose own scan comes too late. So an early scan is trusted only as far as the operator's
//! habit allows, and a second label for one unit always puts the pairing in doubt.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crate::base::suggest::either;
use crate::base::{Error, Result};
use crate::provision::{BayNumber, SerialPattern, serial_number};

/// Lines that arrive less than this far apart were sent together.
const BURST_GAP: Duration = Duration::from_millis(100);
/// A unit found within this time after a scan was already in the bay, since nobody loads a unit faster.
const SEARCH_TIME: Duration = Duration::from_millis(400);
/// If a label was scanned before its unit answered, how long to wait for a second scan that contradicts it.
const SECOND_SCAN_WAIT: Duration = Duration::from_secs(5);
/// How long after its scan a unit that was loaded first may still be booting. An older scan is stale.
const LATE_START: Duration = Duration::from_secs(3);
/// How many recent units are used to judge whether the operator scans first or loads first.
const HABIT_UNITS: usize = 20;
/// How long a scanned bay name stays selected while the operator finds the label.
const BAY_TIMEOUT: Duration = Duration::from_secs(30);
/// The input line that cancels a waiting scan.
const CANCEL: &str = "cancel";

/// Where lines come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScanSource {
    /// A scanner or keyboard. Several serials at once are one barcode that contains line breaks.
    Terminal,
    /// A program. Several serials at once are a list, and a later serial replaces a waiting one.
    Pipe,
}

/// What a line did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scanned {
    Blank,
    /// The line selected this bay.
    Bay(BayNumber),
    /// The line is a serial for this bay. Also holds the waiting serial that it replaces, if any.
    Serial(BayNumber, Option<String>),
    /// The line is one of a list of serials, and is queued for this bay.
    Listed(BayNumber),
    /// The line cancelled the scan of this serial.
    Cancelled(BayNumber, String),
}

/// What to do with a unit that is answering.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pairing {
    /// Start work on the unit, with this serial.
    Ready(String),
    NeedsScan,
    /// Wait: the unit gets this serial unless another is scanned within `SECOND_SCAN_WAIT`.
    Holding(String),
    /// This serial was waiting, and has been dropped as too doubtful.
    Dropped(String),
}

/// How a scan came.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ScanKind {
    /// An ordinary scan of one label.
    Single,
    /// The label was scanned while an earlier unit was still in the bay.
    OverAnotherUnit,
    /// The label was scanned a second time, with its unit in the bay.
    Confirmed,
    /// The serial is one of a list from a pipe.
    Listed,
}

/// A serial that waits for its unit.
#[derive(Clone, Debug)]
pub struct WaitingScan {
    pub serial: String,
    pub at: Instant,
    kind: ScanKind,
}

/// What is in a bay.
#[derive(Clone, Debug, Default)]
enum Occupant {
    /// The station has not checked the bay yet.
    #[default]
    Unknown,
    Nobody,
    /// A unit answers, and has no serial yet. `shows_the_habit` is false if the operator could only scan it after loading.
    Unlabelled {
        since: Instant,
        shows_the_habit: bool,
    },
    InWork {
        serial: String,
        is_in_doubt: bool,
    },
    Finished {
        serial: String,
    },
}

/// Whether the operator loaded a unit or scanned its label first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Habit {
    LoadsFirst,
    ScansFirst,
}

/// One bay's scans.
#[derive(Default)]
struct BayScans {
    name: String,
    /// The scans that wait for a unit. There are several only for a list.
    waiting: VecDeque<WaitingScan>,
    occupant: Occupant,
    /// The number of the burst in which the bay's last serial arrived.
    last_burst: Option<u64>,
}

impl BayScans {
    fn serials(&self) -> impl Iterator<Item = &String> {
        let present = match &self.occupant {
            Occupant::InWork { serial, .. } | Occupant::Finished { serial } => Some(serial),
            _ => None,
        };
        present
            .into_iter()
            .chain(self.waiting.iter().map(|scan| &scan.serial))
    }

    /// Forgets what was scanned for the unit that is being loaded or worked on.
    fn put_in_doubt(&mut self) {
        self.waiting.clear();
        if let Occupant::InWork { is_in_doubt, .. } = &mut self.occupant {
            *is_in_doubt = true;
        }
    }
}

/// The scans of all bays. Give it each line with `enter`. For each unit, call `loaded`, then `pair`
/// until that is `Ready`, then `end_work`, and at last `unloaded`.
pub struct Scans {
    bays: Vec<BayScans>,
    pattern: Option<SerialPattern>,
    source: ScanSource,
    /// The bay whose name was scanned last, and when. Cleared when a serial follows.
    chosen: Option<(BayNumber, Instant)>,
    /// The bay and the serial of the last scan.
    last_scan: Option<(BayNumber, String)>,
    last_line_at: Option<Instant>,
    /// The number of the current burst: a group of lines less than `BURST_GAP` apart.
    burst: u64,
    /// The operator's order for each recent unit, newest last.
    habits: VecDeque<Habit>,
    /// Whether a scan counts only for a bay that holds a unit with no label yet.
    pub is_load_first: bool,
    /// Whether the input has ended.
    has_ended: bool,
}

/// Lines from the scanner.
impl Scans {
    pub fn new(
        bay_names: impl IntoIterator<Item = String>,
        pattern: Option<SerialPattern>,
        source: ScanSource,
    ) -> Self {
        let bay = |name| BayScans {
            name,
            ..BayScans::default()
        };
        Self {
            bays: bay_names.into_iter().map(bay).collect(),
            pattern,
            source,
            chosen: None,
            last_scan: None,
            last_line_at: None,
            burst: 0,
            habits: VecDeque::new(),
            is_load_first: false,
            has_ended: false,
        }
    }

    /// An error says why the line was rejected, and what to scan next.
    pub fn enter(&mut self, line: &str, now: Instant) -> Result<Scanned> {
        let text = trimmed(line);
        if text.is_empty() {
            return Ok(Scanned::Blank);
        }
        let previous = self.last_line_at.replace(now);
        if previous.is_none_or(|previous| now.duration_since(previous) >= BURST_GAP) {
            self.burst += 1;
        }
        if let Some(bay) = self.bay_named(text) {
            self.chosen = Some((bay, now));
            return Ok(Scanned::Bay(bay));
        }
        if serial_number::key(text) == serial_number::key(CANCEL) {
            return self.cancel(now);
        }
        let serial = self.serial_in(text)?;
        self.refuse_if_in_several_lines(serial, now)?;
        let Some(bay) = self.bay(now) else {
            let names = either(self.bays.iter().map(|bay| &bay.name));
            return Err(Error::input(format!("{serial} is for no bay"))
                .hint(format!("Scan a bay's name first: {names}")));
        };
        if self.is_load_first {
            // The operator names the bay again, so that the next label cannot go to a wrong one.
            self.chosen = None;
            self.refuse_unless_unlabelled(serial, bay)?;
        }
        self.refuse_if_known(serial, bay)?;
        self.chosen = None;
        self.last_scan = Some((bay, serial.to_owned()));
        self.add(bay, serial, now)
    }

    /// Drops the scan that waits at the bay that was scanned last.
    pub fn cancel(&mut self, now: Instant) -> Result<Scanned> {
        let bay = self
            .bay(now)
            .or(self.last_scan.as_ref().map(|(bay, _)| *bay));
        self.chosen = None;
        if let Some(bay) = bay
            && let Some(scan) = self.bays[bay.0].waiting.pop_front()
        {
            return Ok(Scanned::Cancelled(bay, scan.serial));
        }
        // Work begins at the scan, so there is never a waiting one to drop.
        if let Some(bay) = bay
            && self.is_load_first
            && let Occupant::InWork { serial, .. } = self.bays[bay.0].occupant.clone()
        {
            self.bays[bay.0].put_in_doubt();
            return Ok(Scanned::Cancelled(bay, serial));
        }
        Err(Error::input("no scan is waiting there")
            .hint("To cancel another bay's, scan that bay's name first"))
    }

    /// Whether a line is recognisable as a scan, and so must not answer a question.
    pub fn is_a_scan(&self, line: &str, now: Instant) -> bool {
        let text = trimmed(line);
        let follows_a_bay = self.bays.len() > 1 && self.bay(now).is_some();
        let is_marked = text.contains(char::is_control)
            || serial_number::without_symbology_prefix(text) != text;
        let fits_the_pattern = self.pattern.is_some() && self.serial_in(text).is_ok();
        let last = self.last_scan.iter().map(|(_, serial)| serial);
        let mut known = self.bays.iter().flat_map(BayScans::serials).chain(last);
        let is_like_a_serial = known.any(|serial| serial_number::is_shaped_like(text, serial));
        !text.is_empty()
            && (self.bay_named(text).is_some()
                || serial_number::key(text) == serial_number::key(CANCEL)
                || follows_a_bay
                || is_marked
                || fits_the_pattern
                || is_like_a_serial)
    }

    /// The bay that the next serial is for.
    pub fn bay(&self, now: Instant) -> Option<BayNumber> {
        if self.bays.len() == 1 {
            return Some(BayNumber(0));
        }
        let (bay, at) = self.chosen?;
        (now.duration_since(at) < BAY_TIMEOUT).then_some(bay)
    }

    /// No more lines will come.
    pub fn end(&mut self) {
        self.has_ended = true;
    }

    fn bay_named(&self, text: &str) -> Option<BayNumber> {
        let name = serial_number::without_symbology_prefix(text);
        self.bays
            .iter()
            .position(|bay| bay.name.eq_ignore_ascii_case(name))
            .map(BayNumber)
    }

    fn serial_in<'a>(&self, text: &'a str) -> Result<&'a str> {
        let bare = serial_number::without_symbology_prefix(text);
        let serial = match &self.pattern {
            // A pattern may have been written for the prefix.
            Some(pattern) => pattern
                .serial_in(bare)
                .or_else(|error| pattern.serial_in(text).map_err(|_| error))?,
            None => bare,
        };
        serial_number::check_scanned(serial)?;
        Ok(serial_number::without_symbology_prefix(serial))
    }

    /// Nothing says which line of a code is the serial, so none of them is taken.
    fn refuse_if_in_several_lines(&mut self, serial: &str, now: Instant) -> Result<()> {
        let Some((bay, first)) = &self.last_scan else {
            return Ok(());
        };
        let is_for_another_bay = self.bay(now).is_some_and(|named| named != *bay);
        let is_repeated = serial_number::key(first) == serial_number::key(serial);
        let bay = &mut self.bays[bay.0];
        if self.source == ScanSource::Pipe
            || bay.last_burst != Some(self.burst)
            || is_for_another_bay
            || is_repeated
        {
            return Ok(());
        }
        bay.put_in_doubt();
        Err(Error::input(format!(
            "{first} and {serial} came in one scan, so neither is taken"
        ))
        .hint("Scan the serial number's own barcode, or give --serial-pattern"))
    }

    fn refuse_unless_unlabelled(&self, serial: &str, bay: BayNumber) -> Result<()> {
        let bay = &self.bays[bay.0];
        let (state, hint) = match (&bay.occupant, bay.waiting.front()) {
            (Occupant::Unlabelled { .. }, None) => return Ok(()),
            (Occupant::Unknown | Occupant::Nobody, _) => (
                "no unit answers there".to_owned(),
                "Put the unit in, wait for SCAN, and scan the bay and the label again",
            ),
            (Occupant::Finished { serial }, _) => (
                format!("it still holds {serial}"),
                "Check the bay's name, or take that unit out first",
            ),
            (Occupant::InWork { serial, .. }, _) | (_, Some(WaitingScan { serial, .. })) => (
                format!("its unit has been scanned as {serial}"),
                "Check the bay's name; if that label was the wrong one, scan the bay and `cancel`",
            ),
        };
        Err(Error::input(format!("{serial} is not taken for {}: {state}", bay.name)).hint(hint))
    }

    /// A serial can be in one place. A scan that still waits at another bay was for the wrong bay, and is dropped there.
    /// Scanning the one that waits at its own bay again only confirms it.
    fn refuse_if_known(&mut self, serial: &str, own: BayNumber) -> Result<()> {
        let is_it = |other: &String| serial_number::key(other) == serial_number::key(serial);
        let needs_a_label = matches!(self.bays[own.0].occupant, Occupant::Unlabelled { .. });
        for (at, bay) in self.bays.iter_mut().enumerate() {
            if !bay.serials().any(is_it) {
                continue;
            }
            if bay
                .waiting
                .front()
                .is_some_and(|scan| scan.kind != ScanKind::Listed && is_it(&scan.serial))
            {
                if at != own.0 {
                    bay.waiting.clear();
                }
                continue;
            }
            let error = Error::input(format!("{serial} has just been scanned, for {}", bay.name));
            if needs_a_label
                && matches!(&bay.occupant, Occupant::InWork { serial, .. } if is_it(serial))
            {
                // One of two units has the wrong label, and the one in work must not pass under it.
                bay.put_in_doubt();
                return Err(
                    error.hint("When the two bays ask for it, scan the label of the unit in each")
                );
            }
            return Err(error.hint("To run that unit again, take it out first"));
        }
        Ok(())
    }

    fn add(&mut self, number: BayNumber, serial: &str, now: Instant) -> Result<Scanned> {
        let bay = &mut self.bays[number.0];
        let is_in_a_burst = bay.last_burst.replace(self.burst) == Some(self.burst);
        let scan = |kind| WaitingScan {
            serial: serial.to_owned(),
            at: now,
            kind,
        };
        let earlier = bay.waiting.back().cloned();

        if let Some(earlier) = &earlier
            && serial_number::key(&earlier.serial) == serial_number::key(serial)
        {
            let kind = match bay.occupant {
                Occupant::Unlabelled { .. } => ScanKind::Confirmed,
                Occupant::Finished { .. } => ScanKind::OverAnotherUnit,
                _ => ScanKind::Single,
            };
            bay.waiting = [scan(kind)].into();
            return Ok(Scanned::Serial(number, None));
        }
        if is_in_a_burst
            || earlier
                .as_ref()
                .is_some_and(|earlier| earlier.kind == ScanKind::Listed)
        {
            bay.waiting.push_back(scan(ScanKind::Listed));
            bay.waiting[0].kind = ScanKind::Listed;
            return Ok(Scanned::Listed(number));
        }
        let is_loaded = matches!(
            bay.occupant,
            Occupant::InWork { .. } | Occupant::Unlabelled { .. }
        );
        // A bay looks empty while its unit starts, so a person may be scanning the next unit and not correcting a mistake.
        let may_replace = !is_loaded && self.source == ScanSource::Pipe;
        let rival = match (&bay.occupant, &earlier) {
            (Occupant::InWork { serial, .. }, _) => Some(serial.clone()),
            (_, Some(earlier)) if !may_replace => Some(earlier.serial.clone()),
            _ => None,
        };
        if let Some(rival) = rival {
            bay.put_in_doubt();
            let words = format!(
                "{}: {rival} and {serial} have both been scanned for one unit",
                bay.name
            );
            if is_loaded {
                self.note_habit(Habit::LoadsFirst);
            }
            return Err(Error::input(words)
                .hint("When the bay asks for it, scan the label of the unit that is in the bay"));
        }
        let kind = match bay.occupant {
            Occupant::Finished { .. } => ScanKind::OverAnotherUnit,
            _ => ScanKind::Single,
        };
        bay.waiting = [scan(kind)].into();
        Ok(Scanned::Serial(
            number,
            earlier.map(|earlier| earlier.serial),
        ))
    }
}

/// What the station sees in a bay.
impl Scans {
    pub fn waiting(&self, bay: BayNumber) -> Option<&WaitingScan> {
        self.bays[bay.0].waiting.front()
    }

    /// Whether this bay will never get another scan.
    pub fn is_over(&self, bay: BayNumber) -> bool {
        self.has_ended && self.waiting(bay).is_none()
    }

    /// A unit has begun to answer, or is there still and needs its label again.
    pub fn loaded(&mut self, bay: BayNumber, now: Instant) {
        let occupant = &mut self.bays[bay.0].occupant;
        let shows_the_habit = matches!(occupant, Occupant::Nobody);
        *occupant = Occupant::Unlabelled {
            since: now,
            shows_the_habit,
        };
    }

    /// For a unit that has answered just now.
    pub fn pair(&mut self, bay: BayNumber, now: Instant) -> Pairing {
        let Occupant::Unlabelled {
            since,
            shows_the_habit,
        } = self.bays[bay.0].occupant
        else {
            return Pairing::NeedsScan;
        };
        let Some(scan) = self.waiting(bay).cloned() else {
            return Pairing::NeedsScan;
        };
        let age = since.saturating_duration_since(scan.at);
        let loaded_first = self
            .habits
            .iter()
            .filter(|habit| **habit == Habit::LoadsFirst)
            .count();
        let always_scans_first = loaded_first == 0 && !self.habits.is_empty();
        let is_stale = scan.kind == ScanKind::OverAnotherUnit || age > LATE_START;
        let habit = match scan.kind {
            _ if self.is_load_first => None,
            ScanKind::Listed => None,
            ScanKind::Confirmed => Some(Habit::ScansFirst),
            ScanKind::Single if age < SEARCH_TIME => shows_the_habit.then_some(Habit::LoadsFirst),
            // No scan can contradict it any more.
            _ if self.has_ended => None,
            _ if always_scans_first => Some(Habit::ScansFirst),
            _ if is_stale && loaded_first > 1 => {
                self.bays[bay.0].waiting.clear();
                self.bays[bay.0].occupant = Occupant::Unlabelled {
                    since,
                    shows_the_habit: false,
                };
                // Count this as scanning first, so that an operator who has changed habit is not asked to rescan every unit.
                self.note_habit(Habit::ScansFirst);
                return Pairing::Dropped(scan.serial);
            }
            _ if now.duration_since(since) < SECOND_SCAN_WAIT => {
                return Pairing::Holding(scan.serial);
            }
            _ => Some(Habit::ScansFirst),
        };
        if let Some(habit) = habit {
            self.note_habit(habit);
        }
        self.take(bay);
        Pairing::Ready(scan.serial)
    }

    fn note_habit(&mut self, habit: Habit) {
        self.habits.push_back(habit);
        if self.habits.len() > HABIT_UNITS {
            self.habits.pop_front();
        }
    }

    /// Begins work under the waiting serial, with no regard for when it came: in a single run, or for a unit that never answered.
    pub fn take(&mut self, bay: BayNumber) -> Option<String> {
        let bay = &mut self.bays[bay.0];
        let serial = bay.waiting.pop_front()?.serial;
        bay.occupant = Occupant::InWork {
            serial: serial.clone(),
            is_in_doubt: false,
        };
        Some(serial)
    }

    /// Returns whether another label has been scanned since the work began. Any from now on is the next unit's.
    pub fn end_work(&mut self, bay: BayNumber) -> bool {
        let occupant = &mut self.bays[bay.0].occupant;
        let Occupant::InWork {
            serial,
            is_in_doubt,
        } = occupant.clone()
        else {
            return false;
        };
        *occupant = match is_in_doubt {
            // Its true label may be the one that it had, so that must not be refused as a repeat.
            true => Occupant::Unknown,
            false => Occupant::Finished { serial },
        };
        is_in_doubt
    }

    /// Nothing answers in the bay. Returns a scan that went with a unit which has left before its work began.
    pub fn unloaded(&mut self, bay: BayNumber) -> Option<String> {
        let bay = &mut self.bays[bay.0];
        let Occupant::Unlabelled { since, .. } =
            std::mem::replace(&mut bay.occupant, Occupant::Nobody)
        else {
            return None;
        };
        let scan = bay
            .waiting
            .front_mut()
            .filter(|scan| scan.kind != ScanKind::Listed)?;
        if scan.at > since && !self.is_load_first {
            scan.kind = ScanKind::OverAnotherUnit;
            return None;
        }
        bay.waiting.pop_front().map(|scan| scan.serial)
    }
}

fn trimmed(line: &str) -> &str {
    line.trim_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}')
}
