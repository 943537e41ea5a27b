//! Standard error: notes, traces and progress bars, kept from writing over one another.

use std::io::{IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use indicatif::{MultiProgress, ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::banner::banner;
use super::tone::Tone;
use super::{visible, wrap};
use crate::base::{Error, Interrupt, Observer, Result};

/// The number of steps in the progress bar of a move.
const MOVE_STEPS: u64 = 1000;

/// A callback that gets the messages for standard error while a full-screen view is open.
pub type Listener = Arc<dyn Fn(&str) + Send + Sync>;
/// A callback that answers questions when standard input is used for something else.
pub type Answerer = Arc<dyn Fn(&str, &Interrupt) -> Result<Option<String>> + Send + Sync>;

/// The one writer of standard error.
pub struct Console {
    pub quiet: bool,
    /// Whether progress is drawn: standard error is a terminal, and `--quiet` is not given.
    pub live: bool,
    bars: MultiProgress,
    /// The camera's name at the start of each line, when several cameras share the terminal. Otherwise empty.
    prefix: String,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    move_bar: Option<ProgressBar>,
    /// The spinner for one of several cameras, shown until its script makes a progress bar.
    busy_line: Option<ProgressBar>,
    /// Whether the progress bars of single moves are hidden, because the run shows its own progress.
    hide_moves: bool,
    /// Whether notes and errors are wrapped between words on a terminal.
    wraps_words: bool,
    /// The notes that have been shown, so that a loop does not repeat them.
    shown_notes: Vec<String>,
    /// The warnings that have been shown, each with its `warning:` label.
    warnings: Vec<String>,
    listener: Option<Listener>,
    answerer: Option<Answerer>,
}

/// The maximum length of `shown_notes`. Further notes are shown every time.
const MAX_REMEMBERED_NOTES: usize = 64;

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template)
        .unwrap_or_else(|_| ProgressStyle::default_bar())
        .progress_chars("█▌░")
}

impl Console {
    pub fn new(quiet: bool) -> Self {
        let live = !quiet && std::io::stderr().is_terminal();
        let target = if live {
            ProgressDrawTarget::stderr()
        } else {
            ProgressDrawTarget::hidden()
        };
        Self {
            quiet,
            live,
            bars: MultiProgress::with_draw_target(target),
            prefix: String::new(),
            state: Mutex::default(),
        }
    }

    /// A console for one of several cameras on the same terminal. It shows a spinner until the camera has a progress bar.
    pub fn for_camera(&self, name: &str) -> Self {
        let state = State {
            hide_moves: true,
            busy_line: Some(self.status_line(name.to_owned())),
            ..State::default()
        };
        Self {
            quiet: self.quiet,
            live: self.live,
            bars: self.bars.clone(),
            prefix: format!("{name}: "),
            state: Mutex::new(state),
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes the bars off the screen while something else is written.
    pub fn aside<T>(&self, write: impl FnOnce() -> T) -> T {
        if self.live {
            self.bars.suspend(write)
        } else {
            write()
        }
    }

    pub fn say(&self, text: &str) {
        self.write(None, text);
    }

    /// As `say`, after a word in colour.
    pub fn announce(&self, tone: Tone, label: &str, text: &str) {
        self.write(Some((tone, label)), text);
    }

    /// A verdict: on a terminal in large letters, and else its caption alone.
    pub fn show_banner(&self, word: &str, tone: Tone, caption: &str) {
        match self.live {
            true => self.write_as_it_is(&banner(word, tone, caption)),
            false => self.confirm(caption),
        }
    }

    /// Writes a message with its control characters escaped, so that a user's text cannot erase a failure from the screen.
    fn write(&self, label: Option<(Tone, &str)>, text: &str) {
        let text = visible(text);
        let listener = self.state().listener.clone();
        match (listener, label) {
            (Some(listener), Some((_, label))) => listener(&format!("{label} {text}")),
            (Some(listener), None) => listener(&text),
            (None, Some((tone, label))) => self.write_as_it_is(&format!(
                "{} {}",
                tone.paint(label),
                self.fitted(label, &text)
            )),
            (None, None) => self.write_as_it_is(&text),
        }
    }

    /// Turns on word wrapping of long messages. Without it, each message stays on one line, which is easier to copy.
    pub fn wrap_words(&self) {
        self.state().wraps_words = true;
    }

    fn fitted(&self, label: &str, text: &str) -> String {
        if !self.live || !self.state().wraps_words {
            return text.to_owned();
        }
        let width = wrap::width_of(&console::Term::stderr());
        let fit = |(at, line): (usize, &str)| match at {
            // A script's source line must stay above its caret.
            _ if line.contains(" | ") => line.to_owned(),
            0 => wrap::wrapped(line, label.len() + 1, 2, width),
            _ => wrap::wrapped(line, 0, 2, width),
        };
        text.split('\n')
            .enumerate()
            .map(fit)
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// Ignores write errors, since there is nowhere left to report them.
    fn write_as_it_is(&self, text: &str) {
        let _ = self.aside(|| {
            super::write_to(
                std::io::stderr().lock(),
                format!("{}{text}\n", self.prefix).as_bytes(),
            )
        });
    }

    /// Sends messages to `listener` and hides the progress bars. `None` restores standard error.
    pub fn divert_messages(&self, listener: Option<Listener>) {
        self.bars.set_draw_target(match listener {
            None if self.live => ProgressDrawTarget::stderr(),
            _ => ProgressDrawTarget::hidden(),
        });
        self.state().listener = listener;
    }

    pub fn divert_questions(&self, answerer: Option<Answerer>) {
        self.state().answerer = answerer;
    }

    /// The warnings that have been shown so far.
    pub fn warnings(&self) -> Vec<String> {
        self.state().warnings.clone()
    }

    pub fn confirm(&self, text: &str) {
        if !self.quiet {
            self.say(text);
        }
    }

    pub fn error(&self, error: &Error) {
        let hint = error
            .hint
            .as_ref()
            .map(|hint| format!("\n  {}", crate::base::error::sentence(hint)));
        self.announce(
            Tone::Bad,
            "error:",
            &format!("{}{}", error.message, hint.unwrap_or_default()),
        );
    }

    /// The operator's answer, or `None` at the end of input.
    pub fn ask(&self, question: &str, interrupt: &Interrupt) -> Result<Option<String>> {
        let answerer = self.state().answerer.clone();
        if let Some(answerer) = answerer {
            return answerer(question, interrupt);
        }
        self.ask_with(question, || interrupt.read_line())
    }

    /// Shows a question, and takes the answer from `read_line`.
    pub fn ask_with(
        &self,
        question: &str,
        read_line: impl FnOnce() -> Result<Option<String>>,
    ) -> Result<Option<String>> {
        static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
        let _turn = crate::base::lock(&ONE_AT_A_TIME);
        self.aside(|| {
            let _ = write!(std::io::stderr(), "{}{} ", self.prefix, visible(question));
            let answer = read_line();
            if !std::io::stdin().is_terminal() || !matches!(answer, Ok(Some(_))) {
                let _ = writeln!(std::io::stderr());
            }
            answer
        })
    }

    /// Rings the bell, if standard error is a terminal.
    pub fn ring_bell(&self) {
        if std::io::stderr().is_terminal() {
            let _ = std::io::stderr().write_all(b"\x07");
        }
    }

    pub fn hide_moves(&self) {
        self.state().hide_moves = true;
    }

    /// A bar with the time left, or a count if `total` is zero.
    pub fn bar(&self, total: u64, label: &str) -> ProgressBar {
        self.hide_moves();
        self.state().busy_line = None;
        let template = if total > 0 {
            "{prefix} {bar:24} {pos}/{len}  {eta} left  {wide_msg}"
        } else {
            "{spinner} {prefix} {pos}  {elapsed}  {wide_msg}"
        };
        self.bars.add(
            ProgressBar::new(total)
                .with_style(style(template))
                .with_prefix(format!("{}{}", self.prefix, visible(label)))
                .with_finish(indicatif::ProgressFinish::AndClear),
        )
    }

    /// A line that shows what one of several workers is doing.
    pub fn status_line(&self, label: String) -> ProgressBar {
        let line = ProgressBar::new_spinner()
            .with_style(style("{spinner} {prefix}  {wide_msg}"))
            .with_prefix(label);
        let line = self
            .bars
            .add(line.with_finish(indicatif::ProgressFinish::AndClear));
        if self.live {
            line.enable_steady_tick(Duration::from_millis(120));
        }
        line
    }
}

impl Observer for Console {
    fn trace(&self, line: &str) {
        self.say(line);
    }

    fn note(&self, text: &str) {
        let mut state = self.state();
        if !state.shown_notes.iter().any(|shown| shown == text) {
            if state.shown_notes.len() < MAX_REMEMBERED_NOTES {
                state.shown_notes.push(text.to_owned());
            }
            drop(state);
            self.announce(Tone::Warning, "note:", text);
        }
    }

    fn warn(&self, text: &str) {
        let plain = format!("warning: {text}");
        let mut state = self.state();
        if !state.warnings.contains(&plain) {
            state.warnings.push(plain);
            drop(state);
            self.announce(Tone::Warning, "warning:", text);
        }
    }

    fn watches_moves(&self) -> bool {
        self.live && !self.state().hide_moves
    }

    fn moving(&self, position: &str, share: Option<f64>) {
        let template = if share.is_some() {
            "{bar:32} {percent:>3}%  {msg}"
        } else {
            "{spinner} {msg}"
        };
        let mut state = self.state();
        let bar = state.move_bar.get_or_insert_with(|| {
            self.bars
                .add(ProgressBar::new(MOVE_STEPS).with_style(style(template)))
        });
        bar.set_position((share.unwrap_or(0.0) * MOVE_STEPS as f64) as u64);
        bar.set_message(position.to_owned());
    }

    fn moved(&self) {
        if let Some(bar) = self.state().move_bar.take() {
            bar.finish_and_clear();
            self.bars.remove(&bar);
        }
    }
}
