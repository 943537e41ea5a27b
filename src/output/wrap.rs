//! Text that is wrapped between words, to fit a terminal.

use super::one_line;

/// Text is not wrapped on a terminal with fewer columns than this.
const MIN_WRAP_WIDTH: usize = 40;

pub(super) fn width_of(terminal: &console::Term) -> usize {
    let width = terminal
        .size_checked()
        .map(|(_, columns)| usize::from(columns));
    width
        .filter(|width| *width >= MIN_WRAP_WIDTH)
        .unwrap_or(usize::MAX)
}

/// One line of `text` that starts at column `start`. The lines that it continues on are indented by `indent`.
pub(super) fn wrapped(text: &str, start: usize, indent: usize, width: usize) -> String {
    let mut lines = String::new();
    let mut column = start;
    for (at, word) in text.split(' ').enumerate() {
        let length = console::measure_text_width(word);
        if at > 0 && column + 1 + length >= width {
            lines += &format!("\n{:indent$}", "");
            column = indent;
        } else if at > 0 {
            lines.push(' ');
            column += 1;
        }
        lines += word;
        column += length;
    }
    lines
}

/// Named lines for standard output, with their texts lined up, after an empty line.
pub fn summary(lines: &[(String, String)]) -> String {
    let Some(longest) = lines.iter().map(|(name, _)| name.chars().count()).max() else {
        return String::new();
    };
    let (indent, width) = (longest + 2, width_of(&console::Term::stdout()));
    let line = |(name, text): &(String, String)| {
        format!(
            "{:indent$}{}\n",
            one_line(name),
            wrapped(&one_line(text), indent, indent, width)
        )
    };
    format!("\n{}", lines.iter().map(line).collect::<String>())
}
