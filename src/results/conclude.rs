//! The end of a run: its last rows, its files, its report and its verdict.

use super::outcome::{Reason, RunOutcome};
use super::recorder::{Fact, Recorder};
use crate::base::{Result, number, secret};
use crate::output::Tone;
use crate::output::html::report::RunReport;

impl Recorder {
    /// `ending` is the error that stopped the run, if one did. `facts` is called only for a report.
    pub fn conclude(
        &mut self,
        title: &str,
        ending: Result<()>,
        facts: impl FnOnce() -> Vec<Fact>,
    ) -> RunOutcome {
        let shown = self.show_all(ending.is_err());
        let mut outcome = self.outcome(ending.and(shown));
        if self.has_written() {
            let settled = self.files.settle_rows(&outcome, &*self.console);
            outcome = self.unless_broken(outcome, settled);
        }
        if self.files.has_report() {
            let page = self.page(title, &outcome, facts());
            let written = self.files.write_page(&page, &outcome, &*self.console);
            outcome = self.unless_broken(outcome, written);
        }
        self.announce(&outcome);
        outcome
    }

    fn outcome(&self, ending: Result<()>) -> RunOutcome {
        RunOutcome::of(&self.evidence, ending, self.is_shown())
    }

    /// A file that cannot be written breaks a finished run. Any other run keeps its first error.
    fn unless_broken(&self, outcome: RunOutcome, written: Result<()>) -> RunOutcome {
        if written.is_err() && outcome.is_finished() {
            self.outcome(written)
        } else {
            outcome
        }
    }

    /// Prints `PASS:` or `NO VERDICT:`. The caller prints the outcomes that are errors.
    fn announce(&self, outcome: &RunOutcome) {
        if !self.is_shown() || self.console.quiet {
            return;
        }
        match outcome {
            RunOutcome::Pass(tally) => self.console.announce(Tone::Good, "PASS:", tally),
            RunOutcome::Undecided(Reason::Partial(gap)) => {
                self.console.announce(Tone::Warning, "NO VERDICT:", gap)
            }
            RunOutcome::NoChecks
            | RunOutcome::Fail(_)
            | RunOutcome::Undecided(Reason::NoResult(..))
            | RunOutcome::Broken(_) => {}
        }
    }

    fn page(&self, title: &str, outcome: &RunOutcome, given: Vec<Fact>) -> String {
        let mut facts = vec![("time".to_owned(), number::timestamp())];
        facts.extend(given);
        facts.extend(self.facts.iter().cloned());
        if self.row_count > self.rows.len() {
            let words = format!(
                "the first {} of {}; --output keeps them all",
                self.rows.len(),
                self.row_count
            );
            facts.push(("rows".to_owned(), words));
        }
        facts.push((
            "program".to_owned(),
            format!("lensctl {}", env!("CARGO_PKG_VERSION")),
        ));
        facts.retain(|(_, text)| !text.is_empty());
        for (_, text) in &mut facts {
            *text = secret::hidden(text);
        }
        let (outcome, verdict) = outcome.banner(&self.evidence);
        let report = RunReport {
            title,
            outcome,
            verdict: &verdict,
            summary: &self.summary,
            facts,
            checks: &self.checks,
            rows: &self.rows,
            plots: &self.plots,
            charts: &self.charts,
            maps: &self.maps,
            illustrations: &self.illustrations,
        };
        report.html()
    }
}
