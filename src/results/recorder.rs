//! What a script records and checks: shown and saved as it comes, and kept only within bounds.

use std::sync::Arc;

use super::outcome::Evidence;
use super::outputs::{Destinations, OutputFiles};
use crate::base::{Check, Kind, Observer, Result, Row};
use crate::calibration::quantity;
use crate::output::html::report::{Chart, Illustration};
use crate::output::{
    self, Console, Format, Layout, Plot, RecordFile, Rows, Tone, ZoneMap, emit, visible,
};
use crate::video;
use crate::vision::Picture;

/// Reports, plots and the ledger get this many rows and checks. `--output` gets every row.
const MAX_KEPT: usize = 10_000;
/// The most pictures in one report.
const MAX_ILLUSTRATIONS: usize = 24;
const MAX_SUMMARY_LINES: usize = 40;
/// How many failed checks a terminal names in brief mode. The table still marks every failed row.
const MAX_NAMED_FAILURES: usize = 3;

/// Standard output, while anyone reads it.
struct Screen {
    format: Format,
    rows: Rows,
}

/// The rows, checks and plots of one run.
pub struct Recorder {
    pub(super) console: Arc<Console>,
    /// The output to the screen. `None` if the results go to a ledger or a batch's table.
    screen: Option<Screen>,
    pub(super) files: OutputFiles,
    /// The writer of the `--output` file.
    file: Option<RecordFile>,
    /// Columns that are appended to every row in the file, such as the model and the unit.
    pub labels: Row,
    /// Provisional rows, which are used if the run ends before the real rows are recorded.
    drafts: Vec<Row>,
    /// The first `MAX_KEPT` rows, each with whether a check on it failed.
    pub(super) rows: Vec<(Row, bool)>,
    /// How many rows have been listed, including those that were not kept.
    pub(super) row_count: usize,
    /// Whether later checks are about the whole run, so that a failure does not mark the last row.
    has_ended_rows: bool,
    pub checks: Vec<Check>,
    pub evidence: Evidence,
    pub plots: Vec<Plot>,
    pub(super) illustrations: Vec<Illustration>,
    pub(super) charts: Vec<Chart>,
    pub(super) maps: Vec<ZoneMap>,
    /// More circumstances of the run, for its report.
    pub facts: Vec<Fact>,
    /// The results in plain words, for a terminal and the report.
    pub(super) summary: Vec<Fact>,
    /// How many lines of the summary a terminal has shown.
    summary_shown: usize,
    /// Whether a terminal gets only the main columns, the first plot and the first failed checks.
    is_brief: bool,
    /// The rows that `--output` would hold, kept for a ledger.
    stored: Vec<Row>,
}

impl Recorder {
    pub fn has_output_file(&self) -> bool {
        self.file.is_some()
    }

    /// `format` is `None` to keep the results off the screen. Fails unless the files can be written.
    pub fn new(
        console: Arc<Console>,
        format: Option<Format>,
        destinations: Destinations,
    ) -> Result<Self> {
        let files = OutputFiles::new(destinations)?;
        Ok(Self {
            console,
            screen: format.map(|format| Screen {
                format,
                rows: Rows::new(format, Layout::Records),
            }),
            file: files.working_rows().map(RecordFile::new).transpose()?,
            files,
            labels: Row::new(),
            drafts: Vec::new(),
            rows: Vec::new(),
            row_count: 0,
            has_ended_rows: false,
            checks: Vec::new(),
            evidence: Evidence::default(),
            plots: Vec::new(),
            illustrations: Vec::new(),
            charts: Vec::new(),
            maps: Vec::new(),
            facts: Vec::new(),
            summary: Vec::new(),
            summary_shown: 0,
            is_brief: false,
            stored: Vec::new(),
        })
    }

    pub fn destinations(&self) -> &Destinations {
        &self.files.destinations
    }

    pub(super) fn is_shown(&self) -> bool {
        self.screen.is_some()
    }

    fn shows_tables(&self) -> bool {
        self.screen
            .as_ref()
            .is_some_and(|screen| screen.format == Format::Table)
    }

    /// Whether a person reads the results, rather than a program.
    fn is_on_a_terminal(&self) -> bool {
        self.shows_tables() && Format::for_stdout() == Format::Table
    }

    /// From now on, a terminal gets only what a person reads first.
    pub fn be_brief(&mut self) {
        self.is_brief = self.is_on_a_terminal();
        if let Some(screen) = &mut self.screen
            && self.is_brief
        {
            screen.rows.hide_if_too_wide(quantity::is_detail);
        }
    }

    /// Adds a line to the summary, or replaces the line of that name.
    pub fn summarise(&mut self, name: &str, text: String) {
        if let Some((_, old)) = self.summary.iter_mut().find(|(other, _)| other == name) {
            *old = text;
        } else if self.summary.len() < MAX_SUMMARY_LINES {
            self.summary.push((name.to_owned(), text));
        }
    }

    pub fn wants_illustrations(&self) -> bool {
        self.files.has_report() && self.illustrations.len() < MAX_ILLUSTRATIONS
    }

    /// Puts a small copy of a picture in the report.
    pub fn illustrate(&mut self, picture: &Picture, caption: &str) -> Result<()> {
        if self.wants_illustrations() {
            self.illustrations.push(Illustration {
                caption: caption.to_owned(),
                jpeg: video::thumbnail(picture)?,
            });
        }
        Ok(())
    }

    /// The rows for a ledger, with the columns that `label` adds.
    pub fn stored_rows(&self) -> Vec<Row> {
        self.stored
            .iter()
            .map(|row| labelled(row, &self.labels))
            .collect()
    }

    /// Whether rows and checks are needed again at the end: for a report, a plot or the ledger.
    fn keeps(&self) -> bool {
        self.files.has_report() || !self.is_shown() || self.shows_tables()
    }

    /// Whether anything has gone into the file.
    pub(super) fn has_written(&self) -> bool {
        self.file.as_ref().is_some_and(RecordFile::has_rows)
    }

    /// Saves and shows a row. `spellings` replace their numbers in CSV and plain text, but not in JSON or plots.
    pub fn record(&mut self, row: Row, spellings: &Row) -> Result<()> {
        if self.file.is_some() || self.screen.is_none() {
            let mut line = labelled(&row, &self.labels);
            if self.file.as_ref().is_some_and(RecordFile::is_csv) {
                line.extend(spellings.clone());
            }
            self.save(&line)?;
        }
        self.list(row, spellings)
    }

    /// The half of `record` that writes `--output`.
    pub fn save(&mut self, line: &Row) -> Result<()> {
        if self.screen.is_none() && self.stored.len() < MAX_KEPT {
            self.stored.push(line.clone());
        }
        self.file.as_mut().map_or(Ok(()), |file| file.append(line))
    }

    /// The half of `record` that shows a row and keeps it for the report.
    pub fn list(&mut self, mut row: Row, spellings: &Row) -> Result<()> {
        self.row_count += 1;
        self.has_ended_rows = false;
        if self.keeps() && self.rows.len() < MAX_KEPT {
            self.rows.push((row.clone(), false));
        }
        if self
            .screen
            .as_ref()
            .is_some_and(|screen| matches!(screen.format, Format::Plain | Format::Csv))
        {
            row.extend(spellings.clone());
        }
        self.show(|rows| rows.add(row).and_then(|()| rows.flush()))
    }

    /// Writes to standard output. A closed pipe ends the run, unless a file is still to be written or there are drafts,
    /// which suggest that the verdict is about to come.
    fn show(&mut self, write: impl FnOnce(&mut Rows) -> Result<()>) -> Result<()> {
        let Some(screen) = &mut self.screen else {
            return Ok(());
        };
        let carries_on = self.file.is_some() || self.files.has_report() || !self.drafts.is_empty();
        match self.console.aside(|| write(&mut screen.rows)) {
            Err(error) if error.kind == Kind::ClosedPipe && carries_on => Ok(()),
            written => written,
        }
    }

    /// Saves provisional rows, in case the run is cut short. Has no effect once a row has been recorded.
    pub fn checkpoint(&mut self, drafts: Vec<Row>) -> Result<()> {
        if self.row_count > 0 || drafts.is_empty() {
            return Ok(());
        }
        self.drafts = drafts;
        let Some(file) = &mut self.file else {
            return Ok(());
        };
        let rows: Vec<Row> = self
            .drafts
            .iter()
            .map(|row| labelled(row, &self.labels))
            .collect();
        file.replace(&rows)
    }

    /// Keeps only the first `count` rows of the checkpoint. The file is removed if it would have no rows.
    pub fn keep_drafts(&mut self, count: usize) -> Result<()> {
        self.drafts.truncate(count);
        match &mut self.file {
            Some(file) if count == 0 && self.row_count == 0 => file.remove(),
            _ => Ok(()),
        }
    }

    pub fn check(&mut self, check: Check) {
        self.evidence.add(&check);
        // Failures have room of their own, so that a long run of passes cannot crowd them out.
        let count = if check.has_failed() {
            self.show_failure(&check);
            self.evidence.failure_count()
        } else {
            self.evidence.check_count()
        };
        if self.keeps() && count <= MAX_KEPT {
            self.checks.push(check);
        }
    }

    /// The checks that follow are about the whole run, and mark no row.
    pub(super) fn end_rows(&mut self) {
        self.has_ended_rows = true;
    }

    fn show_failure(&mut self, check: &Check) {
        if !self.has_ended_rows
            && let Some((_, failed)) = self.rows.get_mut(self.row_count.wrapping_sub(1))
        {
            *failed = true;
        }
        let Some(screen) = &mut self.screen else {
            return;
        };
        if !self.has_ended_rows {
            screen.rows.mark_failed();
        }
        if !self.is_brief || self.evidence.failure_count() <= MAX_NAMED_FAILURES {
            self.console
                .announce(Tone::Bad, "check failed:", &check.describe());
        }
    }

    pub fn print(&mut self, text: &str) -> Result<()> {
        if !matches!(
            self.screen,
            Some(Screen {
                format: Format::Table | Format::Plain,
                ..
            })
        ) {
            self.console.say(text);
            return Ok(());
        }
        self.show(|rows| {
            // A summary belongs below its table, but a line between rows must not cut it up.
            if rows.undrawn() > 1 {
                rows.finish()?;
            }
            emit(format!("{}\n", visible(text)))
        })
    }

    /// Shows all that is still held back: drafts, the table, and on a terminal the plots and the summary.
    pub fn show_all(&mut self, is_cut_short: bool) -> Result<()> {
        if self.row_count == 0 || is_cut_short {
            self.record_drafts()?;
        }
        let plots = if self.rows.is_empty() {
            &[][..]
        } else {
            &self.plots
        };
        for complaint in plots.iter().filter_map(|plot| plot.complaint(&self.rows)) {
            self.console.note(&complaint);
        }
        let mut text = String::new();
        if self.shows_tables() && !self.console.quiet {
            let drawings = plots.iter().filter_map(|plot| plot.as_text(&self.rows));
            text.extend(drawings.take(if self.is_brief { 1 } else { usize::MAX }));
        }
        if self.is_on_a_terminal() && !self.console.quiet {
            text.extend(self.maps.iter().map(ZoneMap::as_text));
            text += &output::summary(&self.summary[self.summary_shown..]);
            self.summary_shown = self.summary.len();
        }
        let shown = self.show(|rows| rows.finish().and_then(|()| emit(text)));
        self.drafts.clear();
        shown
    }

    /// Records the drafts that no real row has taken the place of.
    fn record_drafts(&mut self) -> Result<()> {
        let left: Vec<Row> = self.drafts.iter().skip(self.row_count).cloned().collect();
        // Until the first record, the file holds the drafts already.
        let file = self.file.take_if(|_| self.row_count == 0);
        if !left.is_empty()
            && let Some(complete) = self.labels.get_mut("complete")
        {
            *complete = false.into();
        }
        let recorded = left
            .into_iter()
            .try_for_each(|row| self.record(row, &Row::new()));
        self.file = self.file.take().or(file);
        recorded
    }
}

pub fn labelled(row: &Row, labels: &Row) -> Row {
    let mut row = row.clone();
    row.extend(labels.clone());
    row
}

/// One circumstance of a run: its name, and its text.
pub type Fact = (String, String);
