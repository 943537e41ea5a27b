//! Whole processes, timed, with their peak memory; and simulators to run them against.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::Instant;

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

pub struct Rig(tempfile::TempDir);

#[derive(Clone, Copy)]
pub struct Cost {
    pub ms: f64,
    pub cpu_ms: f64,
    pub megabytes: f64,
}

pub struct Sim(Child);

impl Drop for Sim {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

impl Rig {
    /// In the build folder, since a temporary one may be in memory and make syncs free.
    pub fn new() -> Outcome<Self> {
        Ok(Self(tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn lensctl(&self, line: &str) -> Outcome<Command> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lensctl"));
        command
            .current_dir(self.0.path())
            .env_clear()
            .args(shell_words::split(line)?);
        Ok(command)
    }

    pub fn sim(&self, spec: &str, link: &str) -> Outcome<Sim> {
        let mut sim = Sim(self
            .lensctl(&format!("sim {spec} --link {link}"))?
            .stdout(Stdio::piped())
            .spawn()?);
        BufReader::new(sim.0.stdout.as_mut().ok_or("the simulator has no output")?)
            .read_line(&mut String::new())?;
        Ok(sim)
    }

    pub fn cost(&self, runs: usize, line: &str) -> Outcome<Cost> {
        median(runs, || measure(&mut self.lensctl(line)?, 0))
    }
}

/// Fails unless the process exits with `code`.
pub fn measure(command: &mut Command, code: i32) -> Outcome<Cost> {
    let start = Instant::now();
    let pid = command
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?
        .id();
    let (mut status, mut usage) = (0, std::mem::MaybeUninit::<libc::rusage>::zeroed());
    // SAFETY: both pointers are to live values, and all zeros is a valid `rusage`.
    let (waited, usage) = unsafe {
        (
            libc::wait4(pid.try_into()?, &mut status, 0, usage.as_mut_ptr()),
            usage.assume_init(),
        )
    };
    let ms = start.elapsed().as_secs_f64() * 1000.0;
    if waited < 0 || !libc::WIFEXITED(status) || libc::WEXITSTATUS(status) != code {
        return Err(format!("{command:?} ended with status {status:#x}").into());
    }
    let cpu_ms = [usage.ru_utime, usage.ru_stime]
        .iter()
        .map(|time| time.tv_sec as f64 * 1e3 + time.tv_usec as f64 / 1e3)
        .sum();
    let bytes = usage.ru_maxrss as f64
        * if cfg!(target_os = "macos") {
            1.0
        } else {
            1024.0
        };
    Ok(Cost {
        ms,
        cpu_ms,
        megabytes: bytes / 1e6,
    })
}

pub fn median(runs: usize, run: impl FnMut() -> Outcome<Cost>) -> Outcome<Cost> {
    let costs = std::iter::repeat_with(run).take(runs);
    Ok(middle(costs.collect::<Outcome<_>>()?))
}

/// The one of median time.
pub fn middle(mut costs: Vec<Cost>) -> Cost {
    costs.sort_by(|a, b| a.ms.total_cmp(&b.ms));
    costs[costs.len() / 2]
}

/// Runs one step of fetching or building a peer.
pub fn prepare(step: &mut Command) -> Outcome<()> {
    if step.status()?.success() {
        Ok(())
    } else {
        Err(format!("cannot prepare a peer: {step:?}").into())
    }
}

/// The path of a Python for which pip has installed these.
pub fn python_with(packages: &[&str]) -> Outcome<String> {
    let folder = concat!(env!("CARGO_TARGET_TMPDIR"), "/venv");
    prepare(Command::new("python3").args(["-m", "venv", folder]))?;
    let install = ["install", "--quiet", "--disable-pip-version-check"];
    prepare(
        Command::new(format!("{folder}/bin/pip"))
            .args(install)
            .args(packages),
    )?;
    Ok(format!("{folder}/bin/python"))
}

/// The columns of a table in which each row compares a case with its own baseline.
pub const COMPARISON: [&str; 5] = [
    "case",
    "result",
    "baseline",
    "baseline's result",
    "case / baseline",
];

pub fn header(columns: &[&str]) {
    println!(
        "| {} |\n|{}",
        columns.join(" | "),
        "---|".repeat(columns.len())
    );
}
