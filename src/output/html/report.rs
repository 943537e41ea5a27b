//! Self-contained HTML pages: their parts, and the one about a script's run.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::Value;

use super::svg;
use crate::base::{Check, CheckResult, Row};
use crate::output::table::{decimals, filled_columns, lined_up};
use crate::output::{Histogram, Plot, ZoneMap};

const STYLE: &str = "\
body{font:15px/1.45 system-ui,sans-serif;color:#1b1f23;background:#fff;max-width:68rem;margin:2rem auto;padding:0 1rem}\
h1{font-size:1.5rem}h2{font-size:1.1rem;margin-top:2rem}svg{max-width:100%;height:auto}\
.verdict{padding:.7rem 1rem;border-radius:.4rem;color:#fff;background:#b3261e;white-space:pre-wrap}\
.verdict.pass{background:#1b7a43}.verdict.done{background:#47525e}.verdict.open{background:#8a5a00}.verdict b{font-size:1.4rem;margin-right:.8rem}\
dl{display:grid;grid-template-columns:max-content 1fr;gap:.1rem 1.2rem}dt{color:#59636e}dd{margin:0;overflow-wrap:anywhere}\
.scroll{overflow-x:auto}table{border-collapse:collapse;font-variant-numeric:tabular-nums}\
th,td{padding:.2rem .4rem;border-bottom:1px solid #e1e4e8;text-align:left}.number{text-align:right}\
tr.failed{background:#fde7e5;color:#8c1d18;font-weight:600}summary{cursor:pointer}\
.pictures{display:grid;grid-template-columns:repeat(auto-fit,minmax(9rem,1fr));gap:.5rem}\
figure{margin:0;max-width:20rem}figure img{width:100%;display:block;border-radius:.2rem}figcaption{color:#59636e}\
.figures{display:flex;flex-wrap:wrap;gap:1rem;margin-bottom:1rem}.figures div{background:#f1f4f7;border-radius:.4rem;padding:.6rem 1.2rem}\
.figures b{display:block;font-size:1.8rem}.bar{display:inline-block;height:.9rem;background:#0072b2;margin-right:.5rem}\
.plots{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(28rem,100%),1fr));gap:1rem;margin-top:1rem}\
.maps{display:flex;flex-wrap:wrap;gap:1.5rem;margin-top:1rem}.maps td{width:5.5rem;height:3rem;text-align:center;border:2px solid #fff;background:#d9f0e1}\
.maps .unknown{background:#fbeccb}.maps .FAIL{background:#b3261e;color:#fff;font-weight:600}\
.plots figure{max-width:none}.plots figcaption{color:inherit;font-weight:600}\
@media print{*{print-color-adjust:exact}body{font-size:10pt;margin:0}.scroll{overflow:visible}table{min-width:70%;margin-bottom:.8rem}tr,figure{break-inside:avoid}h2{break-after:avoid}}";
/// The length of the longest bar in a bar chart, in CSS rem.
const LONGEST_BAR_REM: f64 = 24.0;

/// A small picture for the page.
pub struct Illustration {
    pub caption: String,
    pub jpeg: Vec<u8>,
}

/// The verdict of a run on the unit that it tested.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RunVerdict {
    Pass,
    /// The script ran to its end, and made no checks.
    Done,
    Fail,
    /// The script could not measure, and the camera is not at fault.
    NoVerdict,
    /// The run itself went wrong, which says nothing about the camera.
    Error,
}

/// A plot with rows of its own, rather than the run's.
pub struct Chart {
    pub plot: Plot,
    /// The rows to plot, each with whether it failed.
    pub rows: Vec<(Row, bool)>,
}

/// All that the page shows.
pub struct RunReport<'a> {
    pub title: &'a str,
    pub outcome: RunVerdict,
    /// The text beside the verdict word in the banner.
    pub verdict: &'a str,
    /// The summary lines, each as a name and its text.
    pub summary: &'a [(String, String)],
    /// The camera's identity and the circumstances of the run.
    pub facts: Vec<(String, String)>,
    pub checks: &'a [Check],
    /// The recorded rows, each with whether it failed.
    pub rows: &'a [(Row, bool)],
    pub plots: &'a [Plot],
    pub charts: &'a [Chart],
    pub maps: &'a [ZoneMap],
    pub illustrations: &'a [Illustration],
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

fn table(rows: &[(Row, bool)]) -> String {
    let columns = filled_columns(rows);
    let class = |column: &String| {
        if rows
            .iter()
            .any(|(row, _)| row.get(column).is_some_and(Value::is_number))
        {
            " class=\"number\""
        } else {
            ""
        }
    };
    let columns: Vec<_> = columns
        .iter()
        .map(|column| (column, class(column), decimals(rows, column)))
        .collect();
    let mut html = "<div class=\"scroll\"><table>\n<tr>".to_owned();
    html.extend(
        columns
            .iter()
            .map(|(column, class, _)| format!("<th{class}>{}</th>", escape(column))),
    );
    for (row, failed) in rows {
        html += if *failed {
            "</tr>\n<tr class=\"failed\">"
        } else {
            "</tr>\n<tr>"
        };
        html.extend(columns.iter().map(|(column, class, decimals)| {
            format!(
                "<td{class}>{}</td>",
                escape(&lined_up(row, column, *decimals))
            )
        }));
    }
    html + "</tr>\n</table></div>\n"
}

fn figure(illustration: &Illustration) -> String {
    let caption = escape(&illustration.caption);
    let data = BASE64_STANDARD.encode(&illustration.jpeg);
    format!(
        "<figure><img alt=\"{caption}\" src=\"data:image/jpeg;base64,{data}\"><figcaption>{caption}</figcaption></figure>\n"
    )
}

/// A page that is being written, from the top. All text that goes in is escaped.
pub struct Document(String);

impl Document {
    /// `tab` is the title of the browser tab, and `title` is the page's heading.
    pub fn new(tab: &str, title: &str) -> Self {
        Self(format!(
            "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\
             <meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n\
             <title>{}</title>\n<style>{STYLE}</style></head>\n<body><h1>{}</h1>\n",
            escape(tab),
            escape(title)
        ))
    }

    /// A banner in the verdict's colour, with `word` in large letters.
    pub fn verdict(&mut self, verdict: RunVerdict, word: &str, text: &str) {
        let class = match verdict {
            RunVerdict::Pass => " pass",
            RunVerdict::Done => " done",
            RunVerdict::Fail => "",
            RunVerdict::NoVerdict | RunVerdict::Error => " open",
        };
        self.0 += &format!(
            "<p class=\"verdict{class}\"><b>{}</b>{}</p>\n",
            escape(word),
            escape(text)
        );
    }

    pub fn heading(&mut self, text: &str) {
        self.0 += &format!("<h2>{}</h2>\n", escape(text));
    }

    pub fn paragraph(&mut self, text: &str) {
        self.0 += &format!("<p>{}</p>\n", escape(text));
    }

    /// The few numbers that matter most, each with its name.
    pub fn figures(&mut self, figures: &[(&str, String)]) {
        self.0 += "<div class=\"figures\">";
        for (name, figure) in figures {
            self.0 += &format!("<div><b>{}</b>{}</div>", escape(figure), escape(name));
        }
        self.0 += "</div>\n";
    }

    pub fn facts<'a>(&mut self, facts: impl IntoIterator<Item = (&'a str, &'a str)>) {
        self.0 += "<dl>";
        for (name, fact) in facts {
            self.0 += &format!("<dt>{}</dt><dd>{}</dd>\n", escape(name), escape(fact));
        }
        self.0 += "</dl>\n";
    }

    pub fn table(&mut self, rows: &[(Row, bool)]) {
        self.0 += &table(rows);
    }

    /// Each bar has a name, a size and a caption.
    pub fn bars(&mut self, bars: &[(&str, usize, String)]) {
        let longest = bars
            .iter()
            .map(|(_, size, _)| *size)
            .max()
            .unwrap_or(0)
            .max(1);
        self.0 += "<div class=\"scroll\"><table>\n";
        for (name, size, caption) in bars {
            self.0 += &format!(
                "<tr><td>{}</td><td><span class=\"bar\" style=\"width:{:.2}rem\"></span>{}</td></tr>\n",
                escape(name),
                LONGEST_BAR_REM * *size as f64 / longest as f64,
                escape(caption)
            );
        }
        self.0 += "</table></div>\n";
    }

    pub fn histograms(&mut self, histograms: &[(String, Histogram<'_>)]) {
        let drawn = |(caption, histogram): &(String, Histogram<'_>)| {
            Some((caption.clone(), histogram.svg()?))
        };
        self.side_by_side(histograms.iter().filter_map(drawn).collect());
    }

    pub fn charts(&mut self, charts: &[Chart]) {
        let drawn = |chart: &Chart| {
            Some((
                chart.plot.title.clone(),
                svg::draw(&chart.plot, &chart.rows)?,
            ))
        };
        self.side_by_side(charts.iter().filter_map(drawn).collect());
    }

    fn maps(&mut self, maps: &[ZoneMap]) {
        if maps.is_empty() {
            return;
        }
        self.0 += "<div class=\"maps\">\n";
        for map in maps {
            let cell = |(text, result): &(String, CheckResult)| {
                format!(
                    "<td class=\"{0}\" title=\"{0}\">{1}</td>",
                    result.name(),
                    escape(text)
                )
            };
            let rows = map
                .cells
                .each_ref()
                .map(|row| format!("<tr>{}</tr>", row.each_ref().map(cell).concat()));
            self.0 += &format!(
                "<figure><table>{}</table><figcaption>{}</figcaption></figure>\n",
                rows.concat(),
                escape(&map.title)
            );
        }
        self.0 += "</div>\n";
    }

    /// Drawings, each under its caption.
    fn side_by_side(&mut self, drawings: Vec<(String, String)>) {
        self.0 += "<div class=\"plots\">\n";
        for (caption, svg) in drawings {
            self.0 += &format!(
                "<figure><figcaption>{}</figcaption>{svg}</figure>\n",
                escape(&caption)
            );
        }
        self.0 += "</div>\n";
    }

    pub fn finish(self) -> String {
        self.0 + "</body></html>\n"
    }
}

impl RunReport<'_> {
    pub fn html(&self) -> String {
        let word = match self.outcome {
            RunVerdict::Pass => "PASS",
            RunVerdict::Done => "DONE",
            RunVerdict::Fail => "FAIL",
            RunVerdict::NoVerdict => "NO VERDICT",
            RunVerdict::Error => "ERROR",
        };
        let mut page = Document::new(&format!("{word}: {}", self.title), self.title);
        page.verdict(self.outcome, word, self.verdict);
        for facts in [self.summary, &self.facts] {
            if !facts.is_empty() {
                page.facts(
                    facts
                        .iter()
                        .map(|(name, fact)| (name.as_str(), fact.as_str())),
                );
            }
        }
        if !self.illustrations.is_empty() {
            page.0 += &format!(
                "<div class=\"pictures\">\n{}</div>\n",
                self.illustrations.iter().map(figure).collect::<String>()
            );
        }
        let results = [
            CheckResult::Failed,
            CheckResult::Undecided,
            CheckResult::Passed,
        ];
        let [failed, undecided, passed] = results.map(|result| -> Vec<_> {
            let checks = self.checks.iter().filter(|check| check.result == result);
            checks
                .map(|check| (check.row(), check.has_failed()))
                .collect()
        });
        let automatic = if self.plots.is_empty() && self.charts.is_empty() && self.maps.is_empty() {
            Plot::automatic(self.rows)
        } else {
            Vec::new()
        };
        for plot in self.plots.iter().chain(&automatic) {
            if let Some(svg) = svg::draw(plot, self.rows) {
                page.heading(&plot.title);
                page.0 += &(svg + "\n");
            }
        }
        page.maps(self.maps);
        page.charts(self.charts);
        for (heading, checks) in [("Failed checks", failed), ("Undecided checks", undecided)] {
            if !checks.is_empty() {
                page.heading(heading);
                page.table(&checks);
            }
        }
        if !self.rows.is_empty() {
            page.heading("Rows");
            page.table(self.rows);
        }
        if !passed.is_empty() {
            page.heading("Passed checks");
            page.0 += &format!(
                "<details><summary>Show {}</summary>{}</details>\n",
                passed.len(),
                table(&passed)
            );
        }
        page.finish()
    }
}
