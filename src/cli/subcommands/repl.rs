use std::io::IsTerminal;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Editor};
use serde_json::json;

use super::run::{Instrument, plain_setup};
use crate::base::{Error, Interrupt, Kind, Result, files, interrupt};
use crate::cli::{Context, examples};
use crate::output::{Console, Format, emit, visible};
use crate::results::RunOutcome;
use crate::script::{self, Notation, OpenBrackets, Script, Session};

/// Type script lines at a prompt, with history and completion
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl -p sim:mlc220 repl"))]
pub struct Args {
    /// For another program: answer each input with one line of JSON, {"ok":…} or {"error":{…}}
    #[arg(long, conflicts_with = "dry_run")]
    rpc: bool,
    /// A folder in which save_picture() may write
    #[arg(long, value_name = "FOLDER", value_hint = clap::ValueHint::DirPath)]
    pictures: Option<std::path::PathBuf>,
    #[command(flatten)]
    instrument: Instrument,
}

const HELP: &str = "\
Each line is Rhai, and `cam` is the camera:
  cam.zoom(\"4x\")   cam.get(\"iris\").text   cam.set(\"sharpness\", 9)   cam.inquire()
`help NAME` explains a function, and `exit` leaves. The functions are:
";

/// For `help`, `help NAME` and `help(NAME)`.
fn help(line: &str, session: &Session) -> Option<String> {
    let line = line.trim().trim_end_matches(';');
    let rest = line.strip_prefix("help").or(line.strip_prefix('?'))?;
    let topic = rest
        .trim_matches([' ', '(', ')', '\"'])
        .trim_start_matches("cam.");
    if topic.is_empty() {
        return Some(format!("{HELP}{}\n", session.function_names().join(", ")));
    }
    session
        .explain(topic)
        .filter(|_| rest.starts_with([' ', '(']))
}

/// Completes function names, and inside quotes the camera's own names.
#[derive(rustyline::Helper, rustyline::Hinter, rustyline::Highlighter, rustyline::Validator)]
struct Words {
    functions: Vec<String>,
    /// The names in the model's table, offered inside quotes.
    controls: Vec<String>,
}

impl rustyline::completion::Completer for Words {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &rustyline::Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let quoted = line[..at].matches('"').count() % 2 == 1;
        let start = line[..at]
            .trim_end_matches(|c: char| c.is_alphanumeric() || c == '_' || quoted && c == '-')
            .len();
        let words = if quoted {
            &self.controls
        } else {
            &self.functions
        };
        Ok((
            start,
            words
                .iter()
                .filter(|word| word.starts_with(&line[start..at]))
                .cloned()
                .collect(),
        ))
    }
}

/// The line editor. `None` reads plain lines from standard input.
struct Prompt(Option<Editor<Words, FileHistory>>);

impl Prompt {
    fn history() -> Option<std::path::PathBuf> {
        let folder = files::data_folder()?;
        std::fs::create_dir_all(&folder)
            .ok()
            .map(|()| folder.join("history"))
    }

    fn new(words: Words) -> Result<Self> {
        let config = rustyline::Config::builder()
            .completion_type(CompletionType::List)
            .auto_add_history(true)
            .build();
        let mut editor = Editor::with_config(config)
            .map_err(|error| Error::input(format!("cannot use this terminal: {error}")))?;
        editor.set_helper(Some(words));
        // The history file does not exist before the first session.
        let _ = Self::history().map(|path| editor.load_history(&path));
        Ok(Self(Some(editor)))
    }

    /// Reads a line; `None` at the end of input. The editor blocks, so it runs on a thread that SIGTERM can abandon.
    fn read(&mut self, prompt: &'static str, interrupt: &Interrupt) -> Result<Option<String>> {
        let Some(mut editor) = self.0.take() else {
            return interrupt.read_line();
        };
        #[cfg(unix)]
        let settings = rustix::termios::tcgetattr(std::io::stdin());
        let read = interrupt.blocking(move || (editor.readline(prompt), editor));
        #[cfg(unix)]
        let _ = settings.and_then(|settings| {
            rustix::termios::tcsetattr(
                std::io::stdin(),
                rustix::termios::OptionalActions::Now,
                &settings,
            )
        });
        let (line, mut editor) = read?;
        let _ = Self::history().map(|path| editor.append_history(&path));
        self.0 = Some(editor);
        match line {
            Ok(line) => Ok(Some(line)),
            Err(ReadlineError::Interrupted) => Err(Error::new(Kind::Interrupted, "interrupted")),
            Err(_) => Ok(None),
        }
    }
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let has_port = context.connection()?.port.is_some();
        let host = context.host()?;
        let console = Arc::clone(&context.console);
        let mut setup = plain_setup(context, host.clone(), self.instrument);
        setup.pictures = self.pictures;
        let notation = match context.format {
            _ if self.rpc => Notation::Json,
            Format::Json => Notation::JsonForMaps,
            _ => Notation::Rhai,
        };
        if self.rpc {
            // Standard output is for the replies alone.
            setup.format = None;
            console.divert_questions(Some(Arc::new(|_, _| {
                Err(Error::input("nobody can be asked under --rpc")
                    .hint("Ask in the calling program, and pass the answer in"))
            })));
        }
        let is_reply_pending = Arc::new(AtomicBool::new(false));
        let is_evaluating = Arc::clone(&is_reply_pending);
        let work = move |session: &mut Session, nothing: &Script| {
            let prompt = match notation {
                Notation::Json => Ok(Prompt(None)),
                _ => Prompt::for_session(session, has_port, &console),
            };
            let prompt = match prompt {
                Ok(prompt) => prompt,
                Err(error) => return RunOutcome::Broken(error),
            };
            let conversation = Conversation {
                prompt,
                notation,
                console: &console,
                interrupt: &host.interrupt,
                is_evaluating: &is_evaluating,
            };
            let outcome = conversation.hold(session);
            session.finish(nothing, outcome)
        };
        let outcome = script::run_on_own_thread(setup, Script::new("repl", ""), None, work)
            .outcome
            .exit();
        // An input that passes the memory limit never returns, and ends the session.
        if self.rpc && is_reply_pending.load(Ordering::Relaxed) {
            emit(reply(outcome.clone().map(|()| None)))?;
        }
        outcome
    }
}

impl Prompt {
    fn for_session(session: &Session, has_port: bool, console: &Console) -> Result<Self> {
        let controls = if has_port {
            session.control_names()?
        } else {
            Vec::new()
        };
        let mut prompt = Prompt(None);
        if std::io::stdin().is_terminal() {
            let functions = session
                .function_names()
                .iter()
                .chain(&["cam", "print"])
                .map(ToString::to_string)
                .collect();
            prompt = Prompt::new(Words {
                functions,
                controls,
            })?;
            console.confirm(
                "Try cam.zoom(\"4x\") or help. Tab completes, Ctrl-C stops the lens, Ctrl-D leaves.",
            );
        }
        Ok(prompt)
    }
}

/// The inputs of one session, and the replies to them.
struct Conversation<'a> {
    prompt: Prompt,
    notation: Notation,
    console: &'a Console,
    interrupt: &'a Interrupt,
    /// Set while an input still needs its reply, so that `--rpc` can reply even if the session ends first.
    is_evaluating: &'a AtomicBool,
}

impl Conversation<'_> {
    /// On a pipe without `--rpc`, the exit code is that of the last error.
    fn hold(mut self, session: &mut Session) -> Result<()> {
        let has_terminal = self.prompt.0.is_some();
        let mut outcome = Ok(());
        loop {
            let value = match session.idle(|| self.read_input()) {
                Ok(Some(code)) => self.evaluate(&code, session),
                Ok(None) => return outcome,
                Err(error) if error.kind.ends_the_run() => Err(error),
                Err(error) => {
                    // The next input's start is unknown, so the session ends after the reply.
                    self.is_evaluating.store(true, Ordering::Relaxed);
                    return Err(error);
                }
            };
            match value {
                Err(error) if error.kind == Kind::Interrupted && has_terminal => {
                    session.stop_everything();
                    self.interrupt.clear();
                }
                Err(error) if error.kind.ends_the_run() => return Err(error),
                value if self.notation == Notation::Json => emit(reply(value))?,
                Ok(None) => {}
                Ok(Some(text)) => emit(format!("{}\n", visible(&text)))?,
                Err(error) => {
                    self.console.error(&error);
                    if !has_terminal {
                        outcome = Err(Error::new(error.kind, "a line failed"));
                    }
                }
            }
        }
    }

    /// Lines up to one that completes the code. `None` at the end.
    fn read_input(&mut self) -> Result<Option<String>> {
        // A person can end unfinished code with an empty line. Under `--rpc`, empty lines are part of the code.
        let may_give_up = self.notation != Notation::Json;
        let mut code = String::new();
        let mut open = OpenBrackets::default();
        loop {
            let line = self
                .prompt
                .read(if code.is_empty() { "> " } else { ". " }, self.interrupt)?;
            let Some(line) = line else {
                return Ok(Some(code).filter(|code| !code.is_empty()));
            };
            if matches!(line.trim(), "exit" | "quit") && (may_give_up || code.is_empty()) {
                return Ok(None);
            }
            code += &line;
            if code.len() > interrupt::MAX_INPUT {
                return Err(interrupt::input_too_long());
            }
            if may_give_up && line.is_empty() || !open.need_more_after(&line) {
                return Ok(Some(code));
            }
            code.push('\n');
        }
    }

    fn evaluate(&self, code: &str, session: &mut Session) -> Result<Option<String>> {
        if let Some(text) = help(code, session) {
            let text = text.trim_end();
            return Ok(Some(match self.notation {
                Notation::Json => json!(text).to_string(),
                _ => text.to_owned(),
            }));
        }
        self.is_evaluating.store(true, Ordering::Relaxed);
        let value = session.evaluate(&Script::new("repl", code), self.notation);
        self.is_evaluating.store(false, Ordering::Relaxed);
        session
            .show_rows()
            .and(value)
            .map_err(|error| match as_rhai(code) {
                Some(form) if error.kind == Kind::Input => {
                    error.hint(format!("This prompt takes Rhai: write {form}"))
                }
                _ => error,
            })
    }
}

/// `value` is JSON already.
fn reply(value: Result<Option<String>>) -> String {
    match value {
        Ok(value) => format!("{{\"ok\":{}}}\n", value.as_deref().unwrap_or("null")),
        Err(error) => format!(
            "{}\n",
            json!({ "error": { "kind": error.kind.name(), "message": error.message, "hint": error.hint } })
        ),
    }
}

/// Translates a line typed as a shell command, such as `zoom 4x`, into Rhai for a hint.
fn as_rhai(line: &str) -> Option<String> {
    let mut words = line
        .split([' ', '='])
        .filter(|word| !word.is_empty())
        .skip_while(|word| *word == "lensctl");
    let verb = words.next()?;
    let rest: Vec<String> = words.map(|word| format!("{word:?}")).collect();
    let function = match (verb, rest.len()) {
        ("status" | "inquire" | "get", 0) => "inquire",
        ("inquire" | "get", 1) => "get",
        ("do", 1) => "action",
        ("pan-tilt", 2) => "pan_tilt",
        ("zoom" | "focus", 0 | 1) | ("set", 2) | ("stop", 0) => verb,
        _ => return None,
    };
    Some(format!("cam.{function}({})", rest.join(", "))).filter(|_| !line.contains(['(', '"', ';']))
}
