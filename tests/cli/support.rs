//! A folder to work in, the binary, and simulators on pseudo-terminals.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal};
use serde_json::Value;

/// A simulator whose moves take no time.
pub const FAST: &str = "sim:mlc220?speed=max";
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
/// Not a measure of speed: it only turns a hang into a failure.
const HANG: Duration = Duration::from_secs(120);

pub struct Bench(tempfile::TempDir);

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

/// A process that is killed when the test ends, however it does.
pub struct Running(pub Child);

pub struct Sim {
    pub process: Running,
    pub port: String,
}

pub fn until<T>(what: &str, mut done: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(value) = done() {
            return value;
        }
        assert!(start.elapsed() < HANG, "gave up waiting for {what}");
        std::thread::sleep(Duration::from_millis(2));
    }
}

impl Bench {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn copy(&self, from_root: &str) -> &Self {
        let name = Path::new(from_root).file_name().unwrap().to_str().unwrap();
        self.write(
            name,
            std::fs::read(Path::new(ROOT).join(from_root)).unwrap(),
        )
    }

    /// A program whose home is this folder, and which finds the binary on its path.
    pub fn program(&self, program: &str) -> Command {
        let folder = Path::new(env!("CARGO_BIN_EXE_lensctl")).parent().unwrap();
        let mut command = Command::new(program);
        command
            .current_dir(self.0.path())
            .env_clear()
            .env("HOME", self.0.path())
            .env("PATH", format!("{}:/usr/bin:/bin", folder.display()));
        command
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        // A test run that was started in the background has these ignored, and would pass that on.
        let watch_signals = || {
            for signal in [libc::SIGINT, libc::SIGHUP, libc::SIGQUIT] {
                // SAFETY: `signal` may be called between fork and exec.
                unsafe { libc::signal(signal, libc::SIG_DFL) };
            }
            Ok(())
        };
        // SAFETY: the closure allocates nothing and takes no lock.
        unsafe { command.pre_exec(watch_signals) };
        command
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = self.program(env!("CARGO_BIN_EXE_lensctl"));
        command.args(shell_words::split(line).unwrap());
        command
    }

    pub fn start(&self, line: &str) -> Running {
        Running(self.command(line).spawn().unwrap())
    }

    pub fn run(&self, line: &str) -> Ran {
        self.start(line).finish()
    }

    pub fn run_with_input(&self, line: &str, input: impl AsRef<[u8]>) -> Ran {
        self.write("stdin", input);
        Running(
            self.command(line)
                .stdin(File::open(self.path("stdin")).unwrap())
                .spawn()
                .unwrap(),
        )
        .finish()
    }

    /// Standard output of a command that must succeed, less the last line's end.
    #[track_caller]
    pub fn ok(&self, line: &str) -> String {
        self.run(line)
            .exits(0)
            .out
            .trim_end_matches('\n')
            .to_owned()
    }

    pub fn sim(&self, arguments: &str) -> Sim {
        let (mut process, mut port) = (self.start(&format!("sim {arguments}")), String::new());
        BufReader::new(process.0.stdout.as_mut().unwrap())
            .read_line(&mut port)
            .unwrap();
        assert!(!port.is_empty(), "{:?}", process.finish());
        Sim {
            process,
            port: port.trim().to_owned(),
        }
    }

    /// All that a command shows on a terminal of 80 columns, to which `typed` is sent.
    pub fn on_terminal(&self, command: Command, typed: &str) -> Ran {
        self.on_terminal_after(command, "", typed)
    }

    /// As `on_terminal`, typing only once `cue` has been shown.
    pub fn on_terminal_after(&self, command: Command, cue: &str, typed: &str) -> Ran {
        let (process, mut master, before) = self.start_on_terminal(command, cue);
        master.write_all(typed.as_bytes()).unwrap();
        let screen = drain(Some(master));
        process
            .finish()
            .with_out(before + screen.join().unwrap().as_str())
    }

    /// How a command ends when its terminal goes away after showing `cue`, with no signal to say so.
    pub fn on_terminal_that_closes(&self, command: Command, cue: &str) -> Ran {
        let (process, master, _) = self.start_on_terminal(command, cue);
        drop(master);
        process.finish()
    }

    /// As `on_terminal_that_closes`, where `key` is held down from `cue` on, and the terminal goes at `last_cue`.
    pub fn on_terminal_that_closes_under_a_key(
        &self,
        command: Command,
        cue: &str,
        key: &str,
        last_cue: &str,
    ) -> Ran {
        let (process, mut master, _) = self.start_on_terminal(command, cue);
        let mut keyboard = master.try_clone().unwrap();
        std::thread::scope(|scope| {
            let reader = scope.spawn(|| read_up_to(&mut master, last_cue));
            while !reader.is_finished() {
                keyboard.write_all(key.as_bytes()).unwrap();
                std::thread::sleep(Duration::from_millis(30));
            }
        });
        drop(keyboard);
        drop(master);
        process.finish()
    }

    /// Returns once `cue` has been shown, with the terminal's other end and all that it showed.
    pub fn start_on_terminal(&self, mut command: Command, cue: &str) -> (Running, File, String) {
        use rustix::pty::{self, OpenptFlags};
        let mut master = File::from(
            pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap(),
        );
        pty::unlockpt(&master).unwrap();
        let name = pty::ptsname(&master, Vec::new()).unwrap();
        let flags =
            rustix::fs::OFlags::RDWR | rustix::fs::OFlags::NOCTTY | rustix::fs::OFlags::CLOEXEC;
        let slave =
            || File::from(rustix::fs::open(&*name, flags, rustix::fs::Mode::empty()).unwrap());
        rustix::termios::tcsetwinsize(
            &master,
            rustix::termios::Winsize {
                ws_row: 40,
                ws_col: 80,
                ws_xpixel: 0,
                ws_ypixel: 0,
            },
        )
        .unwrap();
        let process = Running(
            command
                .env("TERM", "xterm")
                .stdin(slave())
                .stdout(slave())
                .stderr(slave())
                .spawn()
                .unwrap(),
        );
        drop(command);
        let before = read_up_to(&mut master, cue);
        (process, master, before)
    }
}

pub fn read_up_to(terminal: &mut File, cue: &str) -> String {
    let mut shown = Vec::new();
    while !shown.ends_with(cue.as_bytes()) {
        let mut byte = [0];
        terminal.read_exact(&mut byte).unwrap();
        shown.extend(byte);
    }
    String::from_utf8_lossy(&shown).into_owned()
}

fn drain(source: Option<impl Read + Send + 'static>) -> std::thread::JoinHandle<String> {
    std::thread::spawn(|| {
        let mut bytes = Vec::new();
        // A pseudo-terminal ends in an error rather than at the end of a file.
        let _ = source.map(|mut source| source.read_to_end(&mut bytes));
        String::from_utf8_lossy(&bytes).into_owned()
    })
}

impl Running {
    pub fn signal(&self, signal: Signal) {
        rustix::process::kill_process(Pid::from_child(&self.0), signal).unwrap();
    }

    /// Reads standard error until a line has `text`; false if it ends first.
    pub fn says(&mut self, text: &str) -> bool {
        let pid = Pid::from_child(&self.0);
        let (_reading, is_reading) = mpsc::channel::<()>();
        std::thread::spawn(move || {
            if is_reading.recv_timeout(HANG) == Err(mpsc::RecvTimeoutError::Timeout) {
                rustix::process::kill_process(pid, Signal::KILL).unwrap();
            }
        });
        let unbuffered = BufReader::with_capacity(1, self.0.stderr.as_mut().unwrap());
        unbuffered
            .lines()
            .map_while(Result::ok)
            .any(|line| line.contains(text))
    }

    pub fn finish(mut self) -> Ran {
        let (out, err) = (drain(self.0.stdout.take()), drain(self.0.stderr.take()));
        let code = until("the process to end", || self.0.try_wait().unwrap()).code();
        Ran {
            code,
            out: out.join().unwrap(),
            err: err.join().unwrap(),
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

impl Ran {
    fn with_out(self, out: String) -> Self {
        Self { out, ..self }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "\n{}\n{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn saying(self, text: &str) -> Self {
        assert!(self.err.contains(text), "no `{text}` in:\n{}", self.err);
        self
    }

    pub fn rows(&self) -> Vec<Value> {
        self.out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:?}"))
    }

    pub fn column(&self, key: &str) -> Value {
        self.rows().iter().map(|row| row[key].clone()).collect()
    }

    /// The packets that `--trace` shows as sent.
    pub fn sent(&self) -> Vec<&str> {
        self.err
            .lines()
            .filter_map(|line| Some(line.split_once(" TX ")?.1.split_once('#')?.0.trim()))
            .collect()
    }

    /// Those of them that are VISCA commands.
    pub fn commands(&self) -> Vec<&str> {
        self.sent()
            .into_iter()
            .filter(|packet| packet.starts_with('8') && !packet[3..].starts_with("09"))
            .collect()
    }
}

pub fn utf16(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{}", text.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect()
}

/// The camera's end of a new pseudo-terminal, and the name of the other end.
pub fn pseudo_terminal() -> (File, String) {
    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
    let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
    let name = ptsname(&master, Vec::new()).unwrap().into_string().unwrap();
    (master.into(), name)
}
