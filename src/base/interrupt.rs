//! Ctrl-C and the other signals that end a program, as a flag that every wait looks at, so that clean-up always runs.

use std::io::{BufRead, Read};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::{Error, Kind, Result};

/// The longest time that any wait runs without checking the interrupt flag.
pub const SLICE: Duration = Duration::from_millis(50);

/// After a second Ctrl-C, the process exits in this many seconds. The delay lets a stop command reach the camera.
const SHUTDOWN_GRACE_SECONDS: u32 = 1;

/// The flag's value after Ctrl-C. The flag is 0 until a signal comes.
const INTERRUPTED: usize = 1;
/// The flag's value after SIGTERM, SIGHUP or SIGQUIT, or after the Windows console is closed.
const TERMINATED: usize = 2;

/// The flag that a signal sets. Only the flag from `install` is connected to signals; a default one is not.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicUsize>);

/// Whether a second Ctrl-C has set the alarm that ends the process.
#[cfg(unix)]
static IS_COUNTING_DOWN: std::sync::atomic::AtomicBool = std::sync::atomic::AtomicBool::new(false);
/// The flag that is connected to the signal handlers.
static INSTALLED: OnceLock<Interrupt> = OnceLock::new();

/// The number of `MayBeMoving` guards that exist.
static MOVING: AtomicUsize = AtomicUsize::new(0);

/// While one of these exists, a second Ctrl-C warns that a motor may still be running.
#[derive(Debug)]
pub struct MayBeMoving(());

impl MayBeMoving {
    pub fn new() -> Self {
        MOVING.fetch_add(1, Ordering::SeqCst);
        Self(())
    }
}

impl Clone for MayBeMoving {
    fn clone(&self) -> Self {
        Self::new()
    }
}

impl Drop for MayBeMoving {
    fn drop(&mut self) {
        MOVING.fetch_sub(1, Ordering::SeqCst);
    }
}

/// Warns if a motor may be running. On Unix this runs in a signal handler, so it takes no lock.
fn warn_if_moving() {
    const WARNING: &str = "\nwarning: a stop was not confirmed, so the camera may still be moving. Run `lensctl stop`\n";
    if MOVING.load(Ordering::SeqCst) > 0 {
        // SAFETY: the pointer and the length are those of a constant.
        #[cfg(unix)]
        unsafe {
            libc::write(libc::STDERR_FILENO, WARNING.as_ptr().cast(), WARNING.len())
        };
        #[cfg(not(unix))]
        eprint!("{WARNING}");
    }
}

/// Installs the signal handlers. A signal that was ignored at start-up, as under `nohup`, stays ignored.
#[cfg(unix)]
fn install_handlers(flag: &Arc<AtomicUsize>) -> std::io::Result<()> {
    use signal_hook::consts::{SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use signal_hook::low_level;
    let signals = [
        (SIGINT, INTERRUPTED),
        (SIGTERM, TERMINATED),
        (SIGHUP, TERMINATED),
        (SIGQUIT, TERMINATED),
    ];
    for (signal, value) in signals
        .into_iter()
        .filter(|(signal, _)| !is_ignored(*signal))
    {
        let flag = Arc::clone(flag);
        let note = move || {
            // A third Ctrl-C must not restart the countdown.
            let is_again = flag.swap(value, Ordering::SeqCst) != 0 && signal == SIGINT;
            if is_again && !IS_COUNTING_DOWN.swap(true, Ordering::SeqCst) {
                // SAFETY: `alarm` may be called in a handler.
                unsafe { libc::alarm(SHUTDOWN_GRACE_SECONDS) };
            }
        };
        // SAFETY: the handler only swaps atomics and sets an alarm.
        unsafe { low_level::register(signal, note) }?;
    }
    // SAFETY: the warning is one `write`, and `exit` is `_exit`. Both may be called in a handler.
    unsafe {
        low_level::register(SIGALRM, || {
            warn_if_moving();
            low_level::exit(Kind::Interrupted.exit_code().into())
        })
    }
    .map(drop)
}

#[cfg(unix)]
fn is_ignored(signal: std::ffi::c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only fills in the old one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &raw mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(windows)]
fn install_handlers(_: &Arc<AtomicUsize>) -> std::io::Result<()> {
    use windows_sys::Win32::System::Console::{
        CTRL_BREAK_EVENT, CTRL_C_EVENT, SetConsoleCtrlHandler,
    };
    /// How long the handler delays the exit when the console is closed. Windows allows five seconds at most.
    const TIME_TO_STOP: Duration = Duration::from_secs(5);

    /// Windows runs this handler on a separate thread, so it may lock and sleep.
    extern "system" fn on_console_event(event: u32) -> windows_sys::core::BOOL {
        let Some(interrupt) = INSTALLED.get() else {
            return false.into();
        };
        if event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT {
            interrupt.raise_again();
        } else {
            interrupt.0.store(TERMINATED, Ordering::SeqCst);
            std::thread::sleep(TIME_TO_STOP);
        }
        true.into()
    }

    // SAFETY: `on_console_event` is a handler of the right type, and lasts as long as the process.
    if unsafe { SetConsoleCtrlHandler(Some(on_console_event), true.into()) } == 0 {
        return Err(std::io::Error::last_os_error());
    }
    Ok(())
}

impl Interrupt {
    /// The flag that the signals set. `None` before `install`.
    #[cfg(unix)]
    pub fn installed() -> Option<&'static Self> {
        INSTALLED.get()
    }

    /// Installs the signal handlers. After this, a signal only sets the flag, and the program must check the flag to exit.
    pub fn install() -> Result<Self> {
        if let Some(installed) = INSTALLED.get() {
            return Ok(installed.clone());
        }
        let interrupt = INSTALLED.get_or_init(Self::default).clone();
        install_handlers(&interrupt.0)
            .map_err(|error| Error::internal(format!("cannot handle signals: {error}")))?;
        Ok(interrupt)
    }

    /// Does what a second Ctrl-C does.
    pub fn raise_again(&self) {
        if self.check().is_ok() {
            return self.raise();
        }
        std::thread::spawn(|| {
            std::thread::sleep(Duration::from_secs(SHUTDOWN_GRACE_SECONDS.into()));
            warn_if_moving();
            std::process::exit(Kind::Interrupted.exit_code().into());
        });
    }

    pub fn check(&self) -> Result<()> {
        match self.0.load(Ordering::Relaxed) {
            INTERRUPTED => Err(Error::new(Kind::Interrupted, "interrupted")),
            TERMINATED => Err(Error::new(Kind::Terminated, "terminated")),
            _ => Ok(()),
        }
    }

    /// Does what Ctrl-C does, for a screen that gets it as a key.
    pub fn raise(&self) {
        let _ = self
            .0
            .compare_exchange(0, INTERRUPTED, Ordering::Relaxed, Ordering::Relaxed);
    }

    /// Clears the flag after a Ctrl-C has been handled. A SIGTERM is never cleared.
    pub fn clear(&self) {
        // SAFETY: it only cancels a countdown.
        #[cfg(unix)]
        if IS_COUNTING_DOWN.swap(false, Ordering::SeqCst) {
            unsafe { libc::alarm(0) };
        }
        let _ = self
            .0
            .compare_exchange(INTERRUPTED, 0, Ordering::Relaxed, Ordering::Relaxed);
    }

    pub fn sleep(&self, time: Duration) -> Result<()> {
        let start = Instant::now();
        loop {
            self.check()?;
            match time.checked_sub(start.elapsed()) {
                Some(left) if !left.is_zero() => std::thread::sleep(left.min(SLICE)),
                _ => return Ok(()),
            }
        }
    }

    /// Runs a call that may block for ever on a thread of its own, and abandons it on a signal.
    pub fn blocking<T: Send + 'static>(
        &self,
        call: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T> {
        let (sender, receiver) = std::sync::mpsc::channel();
        std::thread::spawn(move || sender.send(call()));
        loop {
            self.check()?;
            match receiver.recv_timeout(SLICE) {
                Ok(value) => return Ok(value),
                Err(std::sync::mpsc::RecvTimeoutError::Timeout) => {}
                Err(_) => return Err(Error::internal("a worker thread ended without a result")),
            }
        }
    }

    /// The next line of standard input without its ending, or `None` at the end of input.
    pub fn read_line(&self) -> Result<Option<String>> {
        let line = self.blocking(|| {
            let mut input = std::io::stdin().lock().take(MAX_INPUT as u64 + 1);
            let mut line = Vec::new();
            input.read_until(b'\n', &mut line).map(|_| line)
        })?;
        let line =
            line.map_err(|error| Error::input(format!("cannot read standard input: {error}")))?;
        if line.len() > MAX_INPUT {
            return Err(input_too_long());
        }
        // Bytes that are not UTF-8 are left for the reader to refuse, so that their line gets a reply.
        let text = String::from_utf8_lossy(&line)
            .trim_end_matches(['\n', '\r'])
            .to_owned();
        Ok((!line.is_empty()).then_some(text))
    }
}

/// The maximum size of one line or REPL input on standard input, in bytes.
pub const MAX_INPUT: usize = 16 << 20;

pub fn input_too_long() -> Error {
    Error::input(format!(
        "one input is longer than the limit of {} MiB",
        MAX_INPUT >> 20
    ))
    .hint("Send it in smaller pieces")
}

/// Makes SIGUSR1 set `flag`, on Unix. If the handler cannot be installed, SIGUSR1 ends the process as usual.
#[cfg_attr(
    not(unix),
    expect(unused_variables, reason = "only Unix has the signal")
)]
pub fn set_on_user_signal(flag: &Arc<std::sync::atomic::AtomicBool>) {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGUSR1, Arc::clone(flag));
}
