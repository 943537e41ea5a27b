//! Runs a command that the user gave on the command line, within a time limit.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use super::number::show_duration;
use super::{Error, Interrupt, Result};

const MOST_OUTPUT: u64 = 1 << 20;
const POLL: Duration = Duration::from_millis(2);
/// After the command has ended, how long something that it left behind may hold its output open.
const LINGER: Duration = Duration::from_millis(200);

/// Returns what the command printed. Its errors go to our standard error.
pub fn run(
    command: &str,
    environment: &[(&str, String)],
    limit: Duration,
    interrupt: &Interrupt,
) -> Result<String> {
    let bytes = Shell::new(command, environment, limit).output(MOST_OUTPUT, interrupt)?;
    Ok(super::files::decode(&bytes))
}

/// A command, with what is added to its environment and how long it may take.
pub struct Shell<'a> {
    command: &'a str,
    environment: &'a [(&'a str, String)],
    limit: Duration,
    /// Where it runs, if not here.
    pub folder: Option<&'a Path>,
    /// What it finds on standard input.
    pub input: Option<String>,
}

/// Where a command's own error messages go.
#[derive(Clone, Copy)]
enum Complaints {
    ToOurs,
    WithOutput,
}

impl<'a> Shell<'a> {
    pub fn new(command: &'a str, environment: &'a [(&'a str, String)], limit: Duration) -> Self {
        Self {
            command,
            environment,
            limit,
            folder: None,
            input: None,
        }
    }

    /// The first `most` bytes that it writes.
    pub fn output(&self, most: u64, interrupt: &Interrupt) -> Result<Vec<u8>> {
        let (child, pieces) = self.start(Complaints::ToOurs, most)?;
        self.wait(child, interrupt)?;
        Ok(gather(&pieces))
    }

    /// Keeps it off the screen: returns how it ended, and all that it said on either stream.
    pub fn quietly(&self, interrupt: &Interrupt) -> (Result<()>, String) {
        match self.start(Complaints::WithOutput, MOST_OUTPUT) {
            Ok((child, pieces)) => {
                let ending = self.wait(child, interrupt);
                (ending, super::files::decode(&gather(&pieces)))
            }
            Err(error) => (Err(error), String::new()),
        }
    }

    fn failed(&self, how: impl std::fmt::Display) -> Error {
        Error::check(format!("`{}` {how}", super::secret::hidden(self.command)))
    }

    fn start(&self, complaints: Complaints, most: u64) -> Result<(Child, mpsc::Receiver<Vec<u8>>)> {
        let cannot = |error: std::io::Error| self.failed(format!("cannot be started: {error}"));
        let (output, writer) = std::io::pipe().map_err(cannot)?;
        let mut shell = shell(self.command);
        shell.envs(self.environment.iter().cloned());
        shell.stdin(if self.input.is_some() {
            Stdio::piped()
        } else {
            Stdio::null()
        });
        if let Complaints::WithOutput = complaints {
            shell.stderr(writer.try_clone().map_err(cannot)?);
        }
        if let Some(folder) = self.folder {
            shell.current_dir(folder);
        }
        let mut child = shell.stdout(writer).spawn().map_err(cannot)?;
        if let (Some(mut stdin), Some(input)) = (child.stdin.take(), self.input.clone()) {
            // A command need not read its input.
            std::thread::spawn(move || stdin.write_all(input.as_bytes()));
        }
        let (sender, pieces) = mpsc::channel();
        std::thread::spawn(move || {
            let mut output = output.take(most);
            let mut bytes = vec![0; 1 << 16];
            while let Ok(count @ 1..) = output.read(&mut bytes) {
                let _ = sender.send(bytes[..count].to_vec());
            }
        });
        Ok((child, pieces))
    }

    fn wait(&self, mut child: Child, interrupt: &Interrupt) -> Result<()> {
        let limit = self.limit;
        let failed = |how: String| self.failed(how);
        let start = Instant::now();
        let status = loop {
            let waited = match child.try_wait() {
                Ok(Some(status)) => break status,
                Ok(None) if start.elapsed() < limit => {
                    interrupt.sleep(POLL + start.elapsed().min(Duration::from_secs(1)) / 50)
                }
                Ok(None) => Err(failed(format!(
                    "did not finish within {}",
                    show_duration(limit)
                ))),
                Err(error) => Err(failed(format!("cannot be waited for: {error}"))),
            };
            waited.inspect_err(|_| kill(&mut child))?;
        };
        if !status.success() {
            return Err(failed(format!("failed ({status})")));
        }
        Ok(())
    }
}

/// What a command that has ended wrote.
fn gather(pieces: &mpsc::Receiver<Vec<u8>>) -> Vec<u8> {
    let until = Instant::now() + LINGER;
    let mut bytes = Vec::new();
    while let Ok(piece) = pieces.recv_timeout(until.saturating_duration_since(Instant::now())) {
        bytes.extend(piece);
    }
    bytes
}

/// In a process group of its own, so that all it starts can be ended with it.
#[cfg(unix)]
fn shell(command: &str) -> Command {
    let mut shell = Command::new("sh");
    std::os::unix::process::CommandExt::process_group(shell.args(["-c", command]), 0);
    shell
}

#[cfg(windows)]
fn shell(command: &str) -> Command {
    let mut shell = Command::new("cmd");
    std::os::windows::process::CommandExt::raw_arg(shell.arg("/C"), command);
    shell
}

fn kill(child: &mut Child) {
    #[cfg(unix)]
    let _ = rustix::process::kill_process_group(
        rustix::process::Pid::from_child(child),
        rustix::process::Signal::KILL,
    );
    let _ = child.kill().and_then(|()| child.wait());
}
