//! Where `--output` and `--report` go. Only a finished run replaces a file that is there already.

use std::path::{Path, PathBuf};

use super::outcome::RunOutcome;
use crate::base::files::{self, FileKind, FileRole, partial_name};
use crate::base::{Error, Observer, Result};
use crate::model::LensTable;
use crate::spreadsheet::sheet::Sheet;

/// The column that makes a file a measured lens table.
const MEASURED: &str = "measured_ratio";
/// The reason that is given when an unfinished run leaves an existing file unchanged.
const CUT_SHORT: &str = "the run was cut short";

/// The files that the command line names for a run.
#[derive(Clone)]
pub struct Destinations {
    pub output: Option<PathBuf>,
    pub report: Option<PathBuf>,
    /// The lens table in use, which `output` may name too.
    pub lens_table: Option<PathBuf>,
}

impl Destinations {
    fn flags(&self) -> impl Iterator<Item = (&'static str, &Path)> {
        let all = [("--output", &self.output), ("--report", &self.report)];
        all.into_iter()
            .filter_map(|(flag, path)| Some((flag, path.as_deref()?)))
    }

    /// Fails if the run would write over `input`, which the error calls `what`.
    pub fn protect(&self, input: &Path, what: &str) -> Result<()> {
        let is_written =
            |output: &Path| files::is_same(input, output) || is_a_partial_name(input, output);
        match self
            .flags()
            .find(|(_, output)| input.exists() && is_written(output))
        {
            Some((flag, _)) => Err(overwrites(flag, input, what)),
            None => Ok(()),
        }
    }

    /// Fails if the run would write over a capture's list, which need not exist yet.
    pub fn protect_list(&self, list: &Path) -> Result<()> {
        match self
            .flags()
            .find(|(_, output)| files::is_same(output, list))
        {
            Some((flag, _)) => Err(overwrites(flag, list, "the capture's list of pictures")),
            None => Ok(()),
        }
    }

    fn check_apart(&self) -> Result<()> {
        if let (Some(output), Some(table)) = (&self.output, &self.lens_table)
            && output.exists()
            && is_a_partial_name(table, output)
        {
            return Err(overwrites("--output", table, "the lens table"));
        }
        for (other, what) in [
            (&self.lens_table, "the lens table"),
            (&self.output, "also --output"),
        ] {
            if let (Some(other), Some(report)) = (other, &self.report)
                && files::is_same(other, report)
            {
                return Err(overwrites("--report", report, what));
            }
        }
        Ok(())
    }
}

/// One file that a run writes.
struct OutputFile {
    target: PathBuf,
    /// The partial file that the run writes to, if `target` already holds data.
    beside: Option<PathBuf>,
}

impl OutputFile {
    fn new(target: &Path, kind: FileKind) -> Result<Self> {
        files::check_target(target, kind)?;
        Ok(Self {
            target: target.to_owned(),
            beside: files::holds_data(target).then(|| working_name(target)),
        })
    }

    fn working(&self) -> &Path {
        self.beside.as_deref().unwrap_or(&self.target)
    }

    fn tell_unchanged(&self, reason: &str, what: &str, observer: &dyn Observer) {
        let (target, working) = (self.target.display(), self.working().display());
        observer.note(&format!(
            "{target} is unchanged, since {reason}; this run's {what} in {working}"
        ));
    }
}

/// The files of a run that has begun.
pub struct OutputFiles {
    pub destinations: Destinations,
    rows: Option<OutputFile>,
    report: Option<OutputFile>,
}

impl OutputFiles {
    /// Fails unless every file can be written. It writes nothing yet.
    pub fn new(destinations: Destinations) -> Result<Self> {
        destinations.check_apart()?;
        let open = |path: &Option<PathBuf>, kind| {
            path.as_deref()
                .map(|path| OutputFile::new(path, kind))
                .transpose()
        };
        Ok(Self {
            rows: open(&destinations.output, FileKind::Rows)?,
            report: open(&destinations.report, FileKind::Page)?,
            destinations,
        })
    }

    /// Where rows go while the run may still be cut short.
    pub fn working_rows(&self) -> Option<&Path> {
        self.rows.as_ref().map(OutputFile::working)
    }

    pub fn has_report(&self) -> bool {
        self.report.is_some()
    }

    /// Moves the partial file over the `--output` file, unless the existing file has better rows.
    pub fn settle_rows(&self, outcome: &RunOutcome, observer: &dyn Observer) -> Result<()> {
        let Some(
            file @ OutputFile {
                target,
                beside: Some(new),
            },
        ) = &self.rows
        else {
            return Ok(());
        };
        let is_table_in_use = (self.destinations.lens_table.as_deref())
            .is_some_and(|table| files::is_same(table, target));
        let reason = if !outcome.is_finished() {
            CUT_SHORT
        } else if is_table_in_use && matches!(outcome, RunOutcome::Fail(_)) {
            "it is the lens table in use, and the run failed"
        } else if is_measured(target) && !is_measured(new) {
            "it holds measured ratios, and this run measured none"
        } else if is_measured(target) && is_unfinished(new) && !is_unfinished(target) {
            "it is a complete table, and this run's is not"
        } else if is_table_in_use && LensTable::read(new).is_err() {
            "it is the lens table in use, and this run wrote no lens table"
        } else if is_table_in_use && matches!(outcome, RunOutcome::Undecided(_)) {
            "it is the lens table in use, and the run gave no verdict"
        } else {
            return files::move_over(new, target, observer);
        };
        file.tell_unchanged(reason, "rows are", observer);
        Ok(())
    }

    pub fn write_page(
        &self,
        page: &str,
        outcome: &RunOutcome,
        observer: &dyn Observer,
    ) -> Result<()> {
        let Some(file) = &self.report else {
            return Ok(());
        };
        if outcome.is_finished() || file.beside.is_none() {
            return files::replace(&file.target, page.as_bytes(), observer);
        }
        files::replace(file.working(), page.as_bytes(), observer)?;
        file.tell_unchanged(CUT_SHORT, "report is", observer);
        Ok(())
    }
}

fn is_measured(path: &Path) -> bool {
    match Sheet::read(path, FileRole::LensTable, &[MEASURED]) {
        Ok(sheet) if sheet.column(MEASURED).is_some() => sheet.filled_column(MEASURED).is_some(),
        // JSON is no lens table, but its measurements took as long to make.
        _ => files::read_text(path, FileRole::LensTable)
            .is_ok_and(|text| text.contains(&format!("\"{MEASURED}\":"))),
    }
}

/// Where a run writes while `target` holds data.
fn working_name(target: &Path) -> PathBuf {
    files::free_partial_name(target, is_a_finished_table)
}

/// Whether `file` has the usual partial name of `output`, or the numbered one that this run would use.
fn is_a_partial_name(file: &Path, output: &Path) -> bool {
    files::is_same(file, &partial_name(output)) || files::is_same(file, &working_name(output))
}

/// A run that failed, or gave no verdict, may have left the only copy of such a table under a partial name.
fn is_a_finished_table(path: &Path) -> bool {
    let has_focus = LensTable::read(path).is_ok_and(|table| table.has_focus());
    has_focus || is_measured(path) && !is_unfinished(path)
}

fn is_unfinished(path: &Path) -> bool {
    LensTable::read(path).is_ok_and(|table| table.says_it_is_incomplete())
}

fn overwrites(flag: &str, path: &Path, what: &str) -> Error {
    Error::input(format!(
        "{flag} would write over {}, which is {what}",
        path.display()
    ))
    .hint("Choose another name")
}
