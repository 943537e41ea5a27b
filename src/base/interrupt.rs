//! Ctrl-C and the other signals that end a program, as a flag that every wait looks at, so that clean-up always runs.

use std::io::{BufRead, Read};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::{Error, Kind, Result};

/// The longest that any wait goes without looking at the flag.
pub const SLICE: Duration = Duration::from_millis(50);

/// After a second Ctrl-C, how long a stop that is on its way still gets.
const SHUTDOWN_GRACE_SECONDS: u32 = 1;

const INTERRUPTED: usize = 1;
const TERMINATED: usize = 2;

/// The flag that a signal sets. A new one belongs to no signal, and is never set.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicUsize>);

#[cfg(unix)]
static IS_COUNTING_DOWN: std::sync::atomic::AtomicBool = std::sync::atomic::AtomicBool::new(false);
static INSTALLED: OnceLock<Interrupt> = OnceLock::new();

/// How many `MayBeMoving` there are.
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

/// On Unix it runs in a signal handler, so it takes no lock.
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

/// A signal that was ignored at the start, as under `nohup`, stays so.
#[cfg(unix)]
fn take_over(flag: &Arc<AtomicUsize>) -> std::io::Result<()> {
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
            // Further ones must not put the end off.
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
fn take_over(_: &Arc<AtomicUsize>) -> std::io::Result<()> {
    use windows_sys::Win32::System::Console::{
        CTRL_BREAK_EVENT, CTRL_C_EVENT, SetConsoleCtrlHandler,
    };
    /// When its window is closed, a process lasts until its handler returns, and five seconds at most.
    const TIME_TO_STOP: Duration = Duration::from_secs(5);

    /// Windows runs it on a thread of its own, where anything may be done.
    extern "system" fn heed(event: u32) -> windows_sys::core::BOOL {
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

    // SAFETY: `heed` is a handler of the right type, and lasts as long as the process.
    if unsafe { SetConsoleCtrlHandler(Some(heed), true.into()) } == 0 {
        return Err(std::io::Error::last_os_error());
    }
    Ok(())
}

impl Interrupt {
    /// The flag that the signals set, once they have been taken over.
    #[cfg(unix)]
    pub fn installed() -> Option<&'static Self> {
        INSTALLED.get()
    }

    /// Takes over the signals. From here on the process ends only by looking at the flag.
    pub fn install() -> Result<Self> {
        if let Some(installed) = INSTALLED.get() {
            return Ok(installed.clone());
        }
        let interrupt = INSTALLED.get_or_init(Self::default).clone();
        take_over(&interrupt.0)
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

    /// Forgets a Ctrl-C that has been dealt with. A SIGTERM stays.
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

/// One input on standard input may have this many bytes.
pub const MAX_INPUT: usize = 16 << 20;

pub fn input_too_long() -> Error {
    Error::input(format!(
        "one input is longer than the limit of {} MiB",
        MAX_INPUT >> 20
    ))
    .hint("Send it in smaller pieces")
}

/// Has SIGUSR1 set a flag, where there is such a signal. If that cannot be arranged, the signal ends the process as before.
#[cfg_attr(
    not(unix),
    expect(unused_variables, reason = "only Unix has the signal")
)]
pub fn set_on_user_signal(flag: &Arc<std::sync::atomic::AtomicBool>) {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGUSR1, Arc::clone(flag));
}
