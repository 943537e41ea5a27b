//! Splits standard input into scans and answers, whichever way a scanner ends or frames its codes.

use std::io::{BufRead, IsTerminal};
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::base::interrupt::{MAX_INPUT, SLICE};
use crate::base::{Interrupt, Result, lock};

/// STX, which some scanners send before each code.
const START_OF_TEXT: u8 = 0x02;
/// ETX, which some scanners send after each code.
const END_OF_TEXT: u8 = 0x03;
/// On a terminal, an empty line that follows another line within this time is the LF of a scanner's CR LF.
const LINE_END_TIME: Duration = Duration::from_millis(250);

/// Detects a scanner's CR LF by its timing, since a terminal delivers it as two presses of Enter.
#[derive(Default)]
pub struct EnterKeys {
    last_pressed: Option<Instant>,
}

impl EnterKeys {
    /// Call it for each line. Returns whether the line is only the second half of a line ending.
    pub fn is_line_feed(&mut self, line: &str) -> bool {
        let previous = self.last_pressed.replace(Instant::now());
        line.is_empty() && previous.is_some_and(|at| at.elapsed() < LINE_END_TIME)
    }
}

/// Calls `take` for each line. CR, LF and ETX each end one, as does a run such as ETX CR LF.
fn split(input: impl BufRead, is_terminal: bool, mut take: impl FnMut(String)) {
    let mut line = Vec::new();
    let mut enter_keys = EnterKeys::default();
    // The endings that have followed the last line so far.
    let mut endings = Vec::new();
    for byte in input.bytes().map_while(std::io::Result::ok) {
        match byte {
            START_OF_TEXT if line.is_empty() => {}
            b'\r' | b'\n' | END_OF_TEXT => {
                if line.is_empty()
                    && (byte == END_OF_TEXT || !endings.is_empty() && !endings.contains(&byte))
                {
                    endings.push(byte);
                    continue;
                }
                endings = vec![byte];
                let text = String::from_utf8_lossy(&std::mem::take(&mut line)).into_owned();
                if !(is_terminal && enter_keys.is_line_feed(&text)) {
                    take(text);
                }
            }
            _ if line.len() < MAX_INPUT => line.push(byte),
            _ => {}
        }
    }
    if !line.is_empty() {
        take(String::from_utf8_lossy(&line).into_owned());
    }
}

/// The next line of standard input, or `None` at its end. From the first call on, a thread reads all input as it comes.
pub fn next_line(interrupt: &Interrupt) -> Result<Option<String>> {
    static LINES: Mutex<Option<Receiver<String>>> = Mutex::new(None);
    let mut lines = lock(&LINES);
    let lines = lines.get_or_insert_with(|| {
        let (sender, receiver) = mpsc::sync_channel(1024);
        let input = std::io::stdin();
        std::thread::spawn(move || {
            split(input.lock(), input.is_terminal(), |line| {
                drop(sender.send(line))
            })
        });
        receiver
    });
    loop {
        interrupt.check()?;
        match lines.recv_timeout(SLICE) {
            Err(RecvTimeoutError::Timeout) => {}
            received => return Ok(received.ok()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(input: &str, is_terminal: bool) -> Vec<String> {
        let mut lines = Vec::new();
        split(input.as_bytes(), is_terminal, |line| lines.push(line));
        lines
    }

    #[test]
    fn every_ending_gives_one_line_for_each_code() {
        for input in [
            "A\nB\n",
            "A\rB\r",
            "A\r\nB\r\n",
            "A\n\rB",
            "\x02A\x03\x02B\x03",
            "\x02A\x03\r\n\x02B\r\n\x03",
            "\x02A\r\x02B\r",
        ] {
            assert_eq!(lines(input, false), ["A", "B"], "{input:?}");
        }
    }

    #[test]
    fn a_program_can_send_an_empty_line() {
        for input in ["A\n\nB\n", "A\r\n\r\nB\r\n"] {
            assert_eq!(lines(input, false), ["A", "", "B"], "{input:?}");
        }
        assert_eq!(lines("A\n\nB\n", true), ["A", "B"]);
    }
}
