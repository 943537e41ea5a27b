//! One self-contained HTML page about a script's run.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::Value;

use super::table::{decimals, filled_columns, lined_up};
use super::{Plot, svg};
use crate::base::{Row, row};

const STYLE: &str = "\
body{font:15px/1.45 system-ui,sans-serif;color:#1b1f23;background:#fff;max-width:68rem;margin:2rem auto;padding:0 1rem}\
h1{font-size:1.5rem}h2{font-size:1.1rem;margin-top:2rem}svg{max-width:100%;height:auto}\
.verdict{padding:.7rem 1rem;border-radius:.4rem;color:#fff;background:#b3261e;white-space:pre-wrap}\
.verdict.pass{background:#1b7a43}.verdict b{font-size:1.4rem;margin-right:.8rem}\
dl{display:grid;grid-template-columns:max-content 1fr;gap:.1rem 1.2rem}dt{color:#59636e}dd{margin:0;overflow-wrap:anywhere}\
.scroll{overflow-x:auto}table{border-collapse:collapse;font-variant-numeric:tabular-nums}\
th,td{padding:.2rem .4rem;border-bottom:1px solid #e1e4e8;text-align:left}.number{text-align:right}\
tr.failed{background:#fde7e5;color:#8c1d18;font-weight:600}summary{cursor:pointer}\
.pictures{display:grid;grid-template-columns:repeat(auto-fit,minmax(9rem,1fr));gap:.5rem}\
figure{margin:0;max-width:20rem}figure img{width:100%;display:block;border-radius:.2rem}figcaption{color:#59636e}";

#[derive(Clone, Debug)]
pub struct Check {
    pub name: String,
    pub passed: bool,
    /// The value, and its least and greatest allowed.
    pub measured: Option<(f64, f64, f64)>,
}

impl Check {
    pub fn row(&self) -> Row {
        let part = |pick: fn((f64, f64, f64)) -> f64| self.measured.map(pick);
        row! {
            "check" => self.name, "value" => part(|all| all.0), "min" => part(|all| all.1), "max" => part(|all| all.2),
            "result" => if self.passed { "pass" } else { "FAIL" },
        }
    }
}

/// A small picture for the page.
pub struct Illustration {
    pub caption: String,
    pub jpeg: Vec<u8>,
}

/// All that the page shows.
pub struct Page<'a> {
    pub title: &'a str,
    pub passed: bool,
    pub verdict: &'a str,
    /// The camera's identity and the circumstances of the run.
    pub facts: Vec<(String, String)>,
    pub checks: &'a [Check],
    pub rows: &'a [(Row, bool)],
    pub plots: &'a [Plot],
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

impl Page<'_> {
    pub fn html(&self) -> String {
        let (title, (class, word)) = (
            escape(self.title),
            if self.passed {
                (" pass", "PASS")
            } else {
                ("", "FAIL")
            },
        );
        let mut html = format!(
            "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\
             <meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n\
             <title>{word}: {title}</title>\n<style>{STYLE}</style></head>\n<body><h1>{title}</h1>\n\
             <p class=\"verdict{class}\"><b>{word}</b>{}</p>\n<dl>",
            escape(self.verdict)
        );
        html.extend(
            self.facts.iter().map(|(name, fact)| {
                format!("<dt>{}</dt><dd>{}</dd>\n", escape(name), escape(fact))
            }),
        );
        html += "</dl>\n";
        if !self.illustrations.is_empty() {
            html += &format!(
                "<div class=\"pictures\">\n{}</div>\n",
                self.illustrations.iter().map(figure).collect::<String>()
            );
        }
        let checks = |passed: bool| -> Vec<_> {
            self.checks
                .iter()
                .filter(|check| check.passed == passed)
                .map(|check| (check.row(), !passed))
                .collect()
        };
        let (failed, passed) = (checks(false), checks(true));
        let automatic = if self.plots.is_empty() {
            Plot::automatic(self.rows)
        } else {
            Vec::new()
        };
        for plot in self.plots.iter().chain(&automatic) {
            if let Some(svg) = svg::draw(plot, self.rows) {
                html += &format!("<h2>{}</h2>\n{svg}\n", escape(&plot.title));
            }
        }
        if !failed.is_empty() {
            html += &format!("<h2>Failed checks</h2>\n{}", table(&failed));
        }
        if !self.rows.is_empty() {
            html += &format!("<h2>Rows</h2>\n{}", table(self.rows));
        }
        if !passed.is_empty() {
            html += &format!(
                "<h2>Passed checks</h2>\n<details><summary>Show {}</summary>{}</details>\n",
                passed.len(),
                table(&passed)
            );
        }
        html + "</body></html>\n"
    }
}
