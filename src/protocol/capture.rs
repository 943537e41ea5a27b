//! Gets the bytes out of a capture, a line at a time: logs, hex dumps and logic analysers' exports.

use crate::base::{Error, Result, hex};

/// One direction of a line. Each has its own partial frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    #[default]
    Unmarked,
    Out,
    In,
}

/// The bytes of one line of a capture.
#[derive(Debug, Default)]
pub struct Chunk {
    pub bytes: Vec<u8>,
    pub side: Side,
    /// The capture itself says that these bytes are wrong.
    pub damaged: bool,
    /// Bytes that come first, so many times over: the lines that a dump folded into a `*`.
    pub repeated: Option<(Vec<u8>, u64)>,
}

/// The kind of capture that the lines so far have shown.
#[derive(Debug, Default)]
enum Notation {
    #[default]
    Log,
    /// `socat -x` names the direction in a line of its own.
    Socat(Side),
    Csv {
        delimiter: char,
        value: usize,
        errors: Vec<usize>,
    },
    Dump {
        previous: Vec<u8>,
        offset: String,
        folded: bool,
    },
}

/// A text capture that is being read line by line.
#[derive(Debug, Default)]
pub struct Capture(Notation);

/// Whether the start of a capture is the bytes themselves rather than text about them.
pub fn is_binary(start: &[u8]) -> bool {
    let is_utf16 = matches!(
        start,
        [0xFF, 0xFE, _, 0, ..]
            | [0xFE, 0xFF, 0, ..]
            | [b' '..=b'~', 0, b' '..=b'~', 0, ..]
            | [0, b' '..=b'~', 0, b' '..=b'~', ..]
    );
    !is_utf16
        && start
            .iter()
            .any(|byte| matches!(byte, 0x00..=0x08 | 0x0E..=0x19 | 0xFF))
}

impl Capture {
    /// Fills `chunk` from one line. A line with no bytes in it, such as a heading, gives none.
    pub fn read_line(&mut self, line: &str, address: u8, chunk: &mut Chunk) -> Result<()> {
        chunk.bytes.clear();
        chunk.side = Side::Unmarked;
        chunk.damaged = false;
        chunk.repeated = None;
        let line = line.trim_end().trim_start_matches('\u{FEFF}');
        let first = line.split_ascii_whitespace().next().unwrap_or_default();
        match &self.0 {
            Notation::Csv {
                delimiter,
                value,
                errors,
            } => return csv_row(line, *delimiter, *value, errors, chunk),
            _ if self.is_dump_line(line, first) => return self.dump_line(line, first, chunk),
            _ if matches!(first, ">" | "<") && line.contains("length=") => {
                self.0 = Notation::Socat(if first == ">" { Side::Out } else { Side::In });
                return Ok(());
            }
            Notation::Socat(side) => {
                chunk.side = *side;
                return log_line(
                    line.trim_start().split("  ").next().unwrap_or_default(),
                    address,
                    chunk,
                );
            }
            _ => {}
        }
        log_line(line, address, chunk)?;
        if chunk.bytes.is_empty()
            && let Some(layout) = csv_header(line)
        {
            self.0 = layout;
        }
        Ok(())
    }

    fn is_dump_line(&self, line: &str, first: &str) -> bool {
        let digits = first.strip_suffix(':').unwrap_or(first);
        let is_offset =
            (6..=10).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
        match self.0 {
            Notation::Dump { .. } => is_offset || first == "*",
            _ => {
                let marked = first.ends_with(':') || line.ends_with('|') || digits.len() == 7;
                is_offset
                    && digits.starts_with('0')
                    && first.len() < line.len()
                    && (marked || digits.bytes().all(|byte| byte == b'0'))
            }
        }
    }

    fn dump_line(&mut self, line: &str, first: &str, chunk: &mut Chunk) -> Result<()> {
        if let Notation::Dump {
            previous,
            offset,
            folded,
        } = &mut self.0
        {
            if first == "*" {
                *folded = true;
                return Ok(());
            }
            // `od` counts in octal, with seven digits; the others in hex.
            let number = |text: &str| {
                u64::from_str_radix(
                    text.trim_end_matches(':'),
                    if text.len() == 7 { 8 } else { 16 },
                )
                .unwrap_or(0)
            };
            let lines = number(first).saturating_sub(number(offset)) / previous.len().max(1) as u64;
            chunk.repeated = folded.then(|| (std::mem::take(previous), lines.saturating_sub(1)));
        }
        let is_xxd = first.ends_with(':');
        let rest = line.trim_start()[first.len()..].trim_start();
        let hex = if is_xxd {
            rest.split("  ").next()
        } else {
            rest.split(['|', '>']).next()
        };
        for word in hex.unwrap_or_default().split_ascii_whitespace() {
            let start = chunk.bytes.len();
            if !hex::push_digits(word, &mut chunk.bytes) {
                return Err(Error::input(format!("`{word}` is not hex"))
                    .hint("Dump with `od -t x1`, `hexdump -C` or `xxd`"));
            }
            // Plain `hexdump` and `od -x` print little-endian words.
            if !is_xxd {
                chunk.bytes[start..].reverse();
            }
        }
        self.0 = Notation::Dump {
            previous: chunk.bytes.clone(),
            offset: first.to_owned(),
            folded: false,
        };
        Ok(())
    }
}

fn csv_header(line: &str) -> Option<Notation> {
    let lower = line.to_lowercase();
    let delimiter = [';', '\t', ',']
        .into_iter()
        .find(|delimiter| lower.contains(*delimiter))
        .filter(|_| lower.contains("time"))?;
    let columns = || {
        lower
            .split(delimiter)
            .map(|column| column.trim_matches([' ', '"']))
    };
    let errors = columns()
        .enumerate()
        .filter(|(_, column)| column.contains("error"))
        .map(|(at, _)| at)
        .collect();
    Some(Notation::Csv {
        delimiter,
        value: columns().position(|column| matches!(column, "value" | "data"))?,
        errors,
    })
}

fn csv_row(
    line: &str,
    delimiter: char,
    value: usize,
    errors: &[usize],
    chunk: &mut Chunk,
) -> Result<()> {
    let cell = |at: usize| {
        line.split(delimiter)
            .nth(at)
            .unwrap_or_default()
            .trim_matches([' ', '"', '\''])
    };
    let byte = match cell(value)
        .split_once("0x")
        .or_else(|| cell(value).split_once("0X"))
    {
        Some((_, digits)) => u8::from_str_radix(digits.trim_end_matches(')'), 16),
        None if cell(value).is_empty() || csv_header(line).is_some() => return Ok(()),
        None => cell(value).parse(),
    };
    let byte = byte.map_err(|_| {
        Error::input(format!("`{}` is not a byte", cell(value))).hint("Export the values as hex")
    })?;
    chunk.bytes.push(byte);
    chunk.damaged = errors
        .iter()
        .any(|at| !matches!(cell(*at), "" | "0" | "false" | "False" | "FALSE"));
    Ok(())
}

fn side(word: &str) -> Option<Side> {
    const OUT: [&str; 9] = [
        "tx", "send", "sent", "sending", "write", "out", "w", ">", "→",
    ];
    const IN: [&str; 9] = [
        "rx", "recv", "receive", "received", "read", "in", "r", "<", "←",
    ];
    let label = word.trim_matches(|c: char| "[]():-=".contains(c));
    let label = if label.chars().any(char::is_alphabetic) {
        label.trim_matches(['<', '>'])
    } else {
        &label[..label.chars().next()?.len_utf8()]
    };
    let is = |labels: [&str; 9]| labels.iter().any(|known| known.eq_ignore_ascii_case(label));
    is(OUT)
        .then_some(Side::Out)
        .or_else(|| is(IN).then_some(Side::In))
}

/// The direction that a word names, and the rest of it. A label may be joined to its bytes, as in `TX:81`.
fn split_label(word: &str) -> (Option<Side>, &str) {
    if let Some((label, rest)) = word.split_once([':', '>', '<', ']'])
        && let Some(side) = side(label)
    {
        return (Some(side), rest);
    }
    (side(word), word)
}

/// A date or a time of day, which could otherwise pass for bytes joined by hyphens or colons.
fn is_time(word: &str) -> bool {
    let word = word.trim_start_matches(['[', '(']).as_bytes();
    match word {
        [b'1' | b'2', _, _, _, b'-' | b'/', _, _, b'-' | b'/', ..] => true,
        [
            b'0'..=b'2',
            b'0'..=b'9',
            b':',
            b'0'..=b'5',
            _,
            b':',
            b'0'..=b'5',
            _,
            rest @ ..,
        ] => rest.first() != Some(&b':'),
        _ => false,
    }
}

/// The bytes of a log's line are its longest run of hex words.
fn log_line(line: &str, address: u8, chunk: &mut Chunk) -> Result<()> {
    let line = line
        .split('#')
        .next()
        .and_then(|line| line.split("//").next())
        .unwrap_or_default();
    let mut best = 0..0;
    // The error for a botched byte straight after the best run.
    let mut after_best = None;
    let mut run_start = 0;
    for word in line.split_ascii_whitespace() {
        let before = chunk.bytes.len();
        if hex::push_digits(word, &mut chunk.bytes) {
            continue;
        }

        let (label, rest) = split_label(word);
        let is_stamp = is_time(word) && word.len() < line.trim().len();
        let parsed = if is_stamp {
            None
        } else {
            Some(hex::parse(rest, address))
        };
        let ends_run = label.is_some() || !matches!(parsed, Some(Ok(_)));
        if ends_run {
            if before - run_start > best.len() {
                best = run_start..before;
                after_best = match &parsed {
                    Some(Err(error)) if is_slip(word) => Some(error.clone()),
                    _ => None,
                };
            }
            run_start = before;
        }
        if chunk.side == Side::Unmarked {
            chunk.side = label.unwrap_or_default();
        }
        if let Some(Ok(bytes)) = parsed {
            chunk.bytes.extend(bytes);
        }
    }
    let last = run_start..chunk.bytes.len();
    match after_best {
        Some(slip) if best.len() > 1 => return Err(slip),
        _ if last.len() >= best.len() => best = last,
        _ => {}
    }
    chunk.bytes.truncate(best.end);
    chunk.bytes.drain(..best.start);
    Ok(())
}

/// Whether a word after some bytes is a botched byte, such as `0p`, `VV` or `3`, rather than a remark.
fn is_slip(word: &str) -> bool {
    match word.as_bytes() {
        [first, second] if word.is_ascii() => {
            first.is_ascii_digit() || first == second && first.is_ascii_alphabetic()
        }
        digits => digits.iter().all(u8::is_ascii_hexdigit) && digits.iter().any(u8::is_ascii_digit),
    }
}
