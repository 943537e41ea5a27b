//! Runs a command that the user gave on the command line, within a time limit.

use std::io::Read;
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
    let bytes = Shell {
        command,
        environment,
        limit,
    }
    .output(MOST_OUTPUT, interrupt)?;
    Ok(super::files::decode(&bytes))
}

/// A command, with what is added to its environment and how long it may take.
pub struct Shell<'a> {
    pub command: &'a str,
    pub environment: &'a [(&'a str, String)],
    pub limit: Duration,
}

impl Shell<'_> {
    /// The first `most` bytes that it writes.
    pub fn output(&self, most: u64, interrupt: &Interrupt) -> Result<Vec<u8>> {
        let Self {
            command,
            environment,
            limit,
        } = *self;
        let failed =
            |how: String| Error::check(format!("`{}` {how}", super::secret::hidden(command)));
        let mut shell = shell(command);
        shell
            .envs(environment.iter().cloned())
            .stdin(Stdio::null())
            .stdout(Stdio::piped());
        let mut child = shell
            .spawn()
            .map_err(|error| failed(format!("cannot be started: {error}")))?;
        let (sender, output) = mpsc::channel();
        if let Some(stdout) = child.stdout.take() {
            std::thread::spawn(move || {
                let mut stdout = stdout.take(most);
                let mut bytes = vec![0; 1 << 16];
                while let Ok(count @ 1..) = stdout.read(&mut bytes) {
                    let _ = sender.send(bytes[..count].to_vec());
                }
            });
        }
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
        let until = Instant::now() + LINGER;
        let pieces = std::iter::from_fn(|| {
            output
                .recv_timeout(until.saturating_duration_since(Instant::now()))
                .ok()
        });
        Ok(pieces.collect::<Vec<_>>().concat())
    }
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
