//! The nine zones of a picture, as a small map for a terminal or a report.

use crate::base::CheckResult;

/// Three rows of three zones, each with its text and its result.
pub struct ZoneMap {
    pub title: String,
    pub cells: [[(String, CheckResult); 3]; 3],
}

impl ZoneMap {
    /// A mark shows the result, since a terminal may have no colours.
    pub fn as_text(&self) -> String {
        let width = self
            .cells
            .iter()
            .flatten()
            .map(|(text, _)| text.chars().count())
            .max()
            .unwrap_or(0);
        let cell = |(text, result): &(String, CheckResult)| {
            let mark = match result {
                CheckResult::Passed => ' ',
                CheckResult::Undecided => '?',
                CheckResult::Failed => '✗',
            };
            format!("{mark} {text:>width$} ")
        };
        let row = |row: &[(String, CheckResult); 3]| {
            format!("  │{}│\n", row.each_ref().map(cell).join("│"))
        };
        format!(
            "\n{}\n{}",
            super::one_line(&self.title),
            self.cells.each_ref().map(row).concat()
        )
    }
}
