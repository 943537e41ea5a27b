//! Standard error: notes, traces and progress bars, kept from writing over one another.

use std::io::{IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use indicatif::{MultiProgress, ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::banner::banner;
use super::tone::Tone;
use super::{visible, wrap};
use crate::base::{Error, Interrupt, Observer, Result};

const MOVE_STEPS: u64 = 1000;

/// Takes what would go to standard error, while a full screen is up.
pub type Listener = Arc<dyn Fn(&str) + Send + Sync>;
/// Answers in place of standard input, while something else reads that.
pub type Answerer = Arc<dyn Fn(&str, &Interrupt) -> Result<Option<String>> + Send + Sync>;

/// The one writer of standard error.
pub struct Console {
    pub quiet: bool,
    /// Whether there is a terminal to draw progress on.
    pub live: bool,
    bars: MultiProgress,
    /// What every line begins with, where several cameras share the screen.
    prefix: String,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    move_bar: Option<ProgressBar>,
    busy_line: Option<ProgressBar>,
    /// A run with progress of its own shows no bar for each move.
    hide_moves: bool,
    /// Whether notes and errors are wrapped between words on a terminal.
    wraps_words: bool,
    /// Notes already given; a loop need not repeat them.
    told: Vec<String>,
    warnings: Vec<String>,
    listener: Option<Listener>,
    answerer: Option<Answerer>,
}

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

    /// The same screen, for one of several cameras. It shows that this one is at work until it has a bar of its own.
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

    /// All text passes here, since any may hold a user's, which must not be able to wipe a failure off the screen.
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

    /// For commands whose long messages a person reads. Others keep each message on one line, to be copied.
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

    /// Nobody can be told that standard error has failed.
    fn write_as_it_is(&self, text: &str) {
        let _ = self.aside(|| {
            super::write_to(
                std::io::stderr().lock(),
                format!("{}{text}\n", self.prefix).as_bytes(),
            )
        });
    }

    /// No bars are drawn meanwhile.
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

    /// Those that have been given so far.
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

    /// Only a terminal has one.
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
        if !state.told.iter().any(|told| told == text) {
            if state.told.len() < MAX_REMEMBERED_NOTES {
                state.told.push(text.to_owned());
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
