//! What a script records and checks: shown and saved as it comes, and kept only within bounds.

use std::sync::Arc;

use crate::base::{Result, Row};
use crate::output::report::Check;
use crate::output::{Console, Format, Layout, Plot, RecordFile, Rows, Tone, emit};

/// Reports, plots and the ledger get this many rows and checks. `--output` gets every row.
pub const MOST_KEPT: usize = 10_000;

/// The rows, checks and plots of one run.
pub struct Recorder {
    console: Arc<Console>,
    /// `None` where the results go to a ledger rather than the screen.
    shown: Option<(Format, Rows)>,
    file: Option<RecordFile>,
    keeps: bool,
    /// Rows that stand in for the real ones until those are recorded.
    drafts: Vec<Row>,
    pub rows: Vec<(Row, bool)>,
    pub row_count: usize,
    pub checks: Vec<Check>,
    pub check_count: usize,
    pub failures: usize,
    pub plots: Vec<Plot>,
}

impl Recorder {
    pub fn new(
        console: Arc<Console>,
        format: Option<Format>,
        file: Option<RecordFile>,
        keeps: bool,
    ) -> Self {
        Self {
            console,
            shown: format.map(|format| (format, Rows::new(format, Layout::Records))),
            file,
            keeps,
            drafts: Vec::new(),
            rows: Vec::new(),
            row_count: 0,
            checks: Vec::new(),
            check_count: 0,
            failures: 0,
            plots: Vec::new(),
        }
    }

    pub fn record(&mut self, row: Row) -> Result<()> {
        self.row_count += 1;
        self.file
            .as_mut()
            .map_or(Ok(()), |file| file.append(&row))?;
        if self.keeps && self.rows.len() < MOST_KEPT {
            self.rows.push((row.clone(), false));
        }
        let Some((_, rows)) = &mut self.shown else {
            return Ok(());
        };
        self.console
            .aside(|| rows.add(row).and_then(|()| rows.flush()))
    }

    /// Has no effect once a row has been recorded.
    pub fn checkpoint(&mut self, drafts: Vec<Row>) -> Result<()> {
        if self.row_count == 0 && !drafts.is_empty() {
            self.drafts = drafts;
            self.file
                .as_mut()
                .map_or(Ok(()), |file| file.replace(&self.drafts))?;
        }
        Ok(())
    }

    pub fn check(&mut self, check: Check) {
        self.check_count += 1;
        if !check.passed {
            self.failures += 1;
            self.rows
                .get_mut(self.row_count.wrapping_sub(1))
                .into_iter()
                .for_each(|(_, failed)| *failed = true);
            if let Some((_, rows)) = &mut self.shown {
                rows.mark_failed();
                self.console.say(&format!(
                    "{} {}",
                    Tone::Bad.paint("check failed:"),
                    describe(&check)
                ));
            }
        }
        // Failures have room of their own, so that a long run of passes cannot crowd them out.
        let count = if check.passed {
            self.check_count
        } else {
            self.failures
        };
        if self.keeps && count <= MOST_KEPT {
            self.checks.push(check);
        }
    }

    pub fn print(&mut self, text: &str) -> Result<()> {
        match &mut self.shown {
            Some((Format::Table | Format::Plain, rows)) => self.console.aside(|| {
                // A summary belongs below its table, but a line between rows must not cut it up.
                if rows.undrawn() > 1 {
                    rows.finish()?;
                }
                emit(format!("{text}\n"))
            }),
            _ => {
                self.console.say(text);
                Ok(())
            }
        }
    }

    /// Shows all that is still held back: drafts, the table, and on a terminal the plots.
    pub fn finish(&mut self, cut_short: bool) -> Result<()> {
        let mut drafts = std::mem::take(&mut self.drafts);
        if self.row_count > 0 && !cut_short {
            drafts.clear();
        }
        // Until the first record, the file holds the drafts already.
        let file = self.file.take_if(|_| self.row_count == 0);
        // A closed pipe must not keep the later ones from the file.
        let recorded: Vec<_> = drafts
            .into_iter()
            .skip(self.row_count)
            .map(|row| self.record(row))
            .collect();
        self.file = self.file.take().or(file);
        recorded.into_iter().collect::<Result<()>>()?;
        let Some((format, rows)) = &mut self.shown else {
            return Ok(());
        };
        let plots = self
            .plots
            .iter()
            .filter(|_| *format == Format::Table && !self.console.quiet);
        let text: String = plots.filter_map(|plot| plot.as_text(&self.rows)).collect();
        self.console
            .aside(|| rows.finish().and_then(|()| emit(text)))
    }

    pub fn verdict(&self) -> String {
        match (self.check_count, self.failures) {
            (0, _) => "the script made no checks".to_owned(),
            (1, 0) => "its one check passed".to_owned(),
            (all, 0) => format!("all {all} checks passed"),
            (all, failures) => format!("{failures} of {all} checks failed"),
        }
    }
}

pub fn describe(check: &Check) -> String {
    check.measured.map_or_else(
        || check.name.clone(),
        |(value, min, max)| format!("{}: {value} is outside {min} to {max}", check.name),
    )
}
