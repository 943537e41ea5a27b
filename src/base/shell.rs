//! Runs a command that the user gave on the command line, within a time limit.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::sync::{Arc, Mutex, mpsc};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::number::show_duration;
use super::process::{self, Tree};
use super::{Error, Interrupt, Result, lock};

/// How many bytes of a command's output are kept. Older output is dropped.
const MAX_OUTPUT_BYTES: u64 = 1 << 20;
/// The shortest pause between checks on whether the command has exited.
const POLL_INTERVAL: Duration = Duration::from_millis(2);
/// How long to wait for the output to close after the command exits. A background child may keep it open.
const OUTPUT_CLOSE_TIMEOUT: Duration = Duration::from_millis(200);

/// The threads that are killing commands after a timeout or an interrupt.
static KILL_THREADS: Mutex<Vec<JoinHandle<()>>> = Mutex::new(Vec::new());

/// Waits for `KILL_THREADS`. Call this before the process exits, so that no command outlives it.
pub fn finish_ending_commands() {
    for thread in std::mem::take(&mut *lock(&KILL_THREADS)) {
        let _ = thread.join();
    }
}

/// A shell command of the user's.
#[derive(Clone, Debug)]
pub struct ShellCommand {
    pub text: String,
    /// The command's working directory. `None` means the current one.
    pub folder: Option<PathBuf>,
}

impl From<&str> for ShellCommand {
    fn from(text: &str) -> Self {
        Self {
            text: text.to_owned(),
            folder: None,
        }
    }
}

/// Runs a command and returns its standard output, or the last lines if it is long. Its standard error goes to ours.
pub fn run(
    command: &ShellCommand,
    environment: &[(&str, String)],
    limit: Duration,
    interrupt: &Interrupt,
) -> Result<String> {
    let mut shell = Shell::new(&command.text, environment, limit).beside_a_lens();
    shell.folder = command.folder.as_deref();
    let (tree, output) = shell.start(Stderr::Inherited, MAX_OUTPUT_BYTES)?;
    shell.wait(tree, interrupt)?;
    Ok(output.last_lines())
}

/// A command, with what is added to its environment and how long it may take.
pub struct Shell<'a> {
    command: &'a str,
    environment: &'a [(&'a str, String)],
    /// The command is killed after this time.
    limit: Duration,
    /// The command's working directory. `None` means the current one.
    pub folder: Option<&'a Path>,
    /// The text written to the command's standard input.
    pub input: Option<String>,
    /// Whether a timeout or an interrupt kills the command on a background thread, so that the caller does not wait.
    ends_in_background: bool,
}

/// Where a command's standard error goes.
#[derive(Clone, Copy)]
enum Stderr {
    Inherited,
    MergedWithOutput,
}

impl<'a> Shell<'a> {
    pub fn new(command: &'a str, environment: &'a [(&'a str, String)], limit: Duration) -> Self {
        Self {
            command,
            environment,
            limit,
            folder: None,
            input: None,
            ends_in_background: false,
        }
    }

    /// For a command that may run while a lens moves: stopping the lens does not wait until the command has been killed.
    pub fn beside_a_lens(self) -> Self {
        Self {
            ends_in_background: true,
            ..self
        }
    }

    /// Runs the command and returns its standard output. More than `most` bytes is an error.
    pub fn output(&self, most: u64, interrupt: &Interrupt) -> Result<Vec<u8>> {
        let (tree, output) = self.start(Stderr::Inherited, most)?;
        self.wait(tree, interrupt)?;
        match output.tail() {
            Tail {
                bytes,
                is_cut: false,
            } => Ok(bytes),
            _ => Err(self.failed(format!("wrote more than {} MiB", most >> 20))),
        }
    }

    /// Runs the command and shows nothing. Returns its result, and its standard output and standard error together.
    pub fn quietly(&self, interrupt: &Interrupt) -> (Result<()>, String) {
        match self.start(Stderr::MergedWithOutput, MAX_OUTPUT_BYTES) {
            Ok((tree, output)) => {
                let ending = self.wait(tree, interrupt);
                (ending, output.last_lines())
            }
            Err(error) => (Err(error), String::new()),
        }
    }

    fn failed(&self, how: impl std::fmt::Display) -> Error {
        Error::check(format!("`{}` {how}", super::secret::hidden(self.command)))
    }

    fn start(&self, stderr: Stderr, most: u64) -> Result<(Tree, Output)> {
        let cannot = |error: std::io::Error| self.failed(format!("cannot be started: {error}"));
        let (output, writer) = std::io::pipe().map_err(cannot)?;
        let mut shell = process::shell(self.command);
        shell.envs(self.environment.iter().cloned());
        shell.stdin(if self.input.is_some() {
            Stdio::piped()
        } else {
            Stdio::null()
        });
        if let Stderr::MergedWithOutput = stderr {
            shell.stderr(writer.try_clone().map_err(cannot)?);
        }
        if let Some(folder) = self.folder {
            shell.current_dir(folder);
        }
        let mut tree = Tree::spawn(shell.stdout(writer)).map_err(cannot)?;
        if let (Some(mut stdin), Some(input)) = (tree.root.stdin.take(), self.input.clone()) {
            // A command need not read its input.
            std::thread::spawn(move || stdin.write_all(input.as_bytes()));
        }
        Ok((
            tree,
            Output::of(output, usize::try_from(most).unwrap_or(usize::MAX)),
        ))
    }

    fn wait(&self, mut tree: Tree, interrupt: &Interrupt) -> Result<()> {
        let limit = self.limit;
        let failed = |how: String| self.failed(how);
        let start = Instant::now();
        let status = loop {
            let waited = match tree.root.try_wait() {
                Ok(Some(status)) => break status,
                Ok(None) if start.elapsed() < limit => interrupt
                    .sleep(POLL_INTERVAL + start.elapsed().min(Duration::from_secs(1)) / 50),
                Ok(None) => Err(failed(format!(
                    "did not finish within {}",
                    show_duration(limit)
                ))),
                Err(error) => Err(failed(format!("cannot be waited for: {error}"))),
            };
            if let Err(error) = waited {
                if self.ends_in_background {
                    lock(&KILL_THREADS).push(std::thread::spawn(move || tree.kill()));
                } else {
                    tree.kill();
                }
                return Err(error);
            }
        };
        if !status.success() {
            return Err(failed(format!("failed ({status})")));
        }
        Ok(())
    }
}

/// The end of what a command has written.
#[derive(Default)]
struct Tail {
    bytes: Vec<u8>,
    /// Whether earlier output was dropped to stay within the size limit.
    is_cut: bool,
}

/// A command's output, which is read as it comes so that the command never waits.
struct Output {
    tail: Arc<Mutex<Tail>>,
    /// A channel that disconnects when the command's output closes. Nothing is sent on it.
    is_open: mpsc::Receiver<()>,
}

impl Output {
    fn of(mut source: impl Read + Send + 'static, most: usize) -> Self {
        let (keeps_open, is_open) = mpsc::channel();
        let tail = Arc::new(Mutex::new(Tail::default()));
        let shared = Arc::clone(&tail);
        std::thread::spawn(move || {
            let mut piece = vec![0; 1 << 16];
            while let Ok(count @ 1..) = source.read(&mut piece) {
                let mut tail = lock(&shared);
                tail.bytes.extend(&piece[..count]);
                if tail.bytes.len() > most {
                    tail.bytes.drain(..most / 2);
                    tail.is_cut = true;
                }
            }
            drop(keeps_open);
        });
        Self { tail, is_open }
    }

    /// The output that was kept. Call this after the command has exited.
    fn tail(self) -> Tail {
        let _ = self.is_open.recv_timeout(OUTPUT_CLOSE_TIMEOUT);
        std::mem::take(&mut lock(&self.tail))
    }

    /// The output as text. If output was dropped, the incomplete first line is left out.
    fn last_lines(self) -> String {
        let Tail { bytes, is_cut } = self.tail();
        let start = match is_cut {
            true => bytes
                .iter()
                .position(|byte| b"\r\n".contains(byte))
                .unwrap_or(bytes.len()),
            false => 0,
        };
        super::files::decode(&bytes[start..])
    }
}

/// Adds the last line that a failed command printed, which usually says why.
pub fn with_last_line(mut error: Error, said: &str) -> Error {
    if let Some(line) = said.lines().rfind(|line| !line.trim().is_empty()) {
        error.message += &format!(": {}", line.trim().replace(char::is_control, " "));
    }
    error
}
