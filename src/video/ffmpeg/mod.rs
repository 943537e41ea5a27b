//! A device, a URL or a file, through a running ffmpeg. Only the latest picture is kept.

mod arguments;
mod log;

use std::io::{self, BufRead, BufReader, Read};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::feed::Feed;
use super::source::VideoOption;
use super::y4m::{self, Header};
use super::{codec, colour};
use crate::base::interrupt::SLICE;
use crate::base::number::show_duration;
use crate::base::{Error, Interrupt, Moment, Result, lock, secret};
use crate::vision::Picture;
use log::Log;

const PROGRAM: &str = "ffmpeg";
/// The command that installs ffmpeg on this system, for a hint.
const INSTALL: &str = if cfg!(windows) {
    "winget install ffmpeg"
} else if cfg!(target_os = "macos") {
    "brew install ffmpeg"
} else {
    "sudo apt install ffmpeg"
};
/// How long to wait for the first picture. A stream may have to connect, and then wait for a key frame.
const FIRST_PICTURE_TIMEOUT: Duration = Duration::from_secs(20);
/// The video has stalled if no picture arrives for this long.
const STALL_TIMEOUT: Duration = Duration::from_secs(5);
/// How long ffmpeg gets to say why it has stopped.
const SHUTDOWN_GRACE: Duration = Duration::from_millis(500);
/// If a move does not show and the video lags by this much or more, the error blames the lag.
const MAX_LAG: Duration = Duration::from_secs(2);
/// The most bytes of ffmpeg's standard error that are read as one line.
const LONGEST_COMPLAINT: u64 = 2000;

/// What the threads that listen to ffmpeg have heard.
#[derive(Default)]
struct FfmpegOutput {
    /// The pixel data of the latest picture.
    samples: Vec<u8>,
    /// The latest picture's format and arrival, until it is taken.
    fresh: Option<(Header, Instant)>,
    last_arrival: Option<Instant>,
    /// How many frames have come.
    frames: usize,
    /// `Some` once no more pictures will come. It holds an error if lensctl itself refused the stream.
    end: Option<Option<Error>>,
    log: Log,
}

/// `FfmpegOutput`, and the means to wait for more.
#[derive(Default)]
struct Inbox {
    heard: Mutex<FfmpegOutput>,
    news: Condvar,
}

impl Inbox {
    fn lock(&self) -> MutexGuard<'_, FfmpegOutput> {
        lock(&self.heard)
    }

    /// Two buffers take turns, so memory does not grow however long the stream runs.
    fn take_pictures(&self, stream: impl Read) -> Option<Error> {
        let mut stream = BufReader::new(stream);
        let header = y4m::read_header(&mut stream).ok()?;
        let size = header.size;
        if let Err(error) = codec::check_size(size) {
            return Some(error);
        }
        let mut samples = Vec::new();
        loop {
            y4m::read_frame(&mut stream, size, &mut samples).ok()?;
            let mut heard = self.lock();
            std::mem::swap(&mut heard.samples, &mut samples);
            let now = Instant::now();
            heard.fresh = Some((header, now));
            heard.last_arrival = Some(now);
            heard.frames += 1;
            self.news.notify_all();
        }
    }

    fn take_complaints(&self, stream: impl Read) {
        let mut stream = BufReader::new(stream);
        let mut line = Vec::new();
        let started = Instant::now();
        while let Ok(1..) = stream
            .by_ref()
            .take(LONGEST_COMPLAINT)
            .read_until(b'\n', &mut line)
        {
            let text = String::from_utf8_lossy(&line)
                .trim()
                .replace(char::is_control, " ");
            self.lock().log.hear(&text, started.elapsed());
            line.clear();
        }
    }
}

/// A running ffmpeg process. Dropping this value ends the process.
pub struct Ffmpeg {
    child: Child,
    source: String,
    inbox: Arc<Inbox>,
    /// The thread that reads ffmpeg's standard error.
    complaints: JoinHandle<()>,
    opened: Instant,
    interrupt: Interrupt,
}

impl Ffmpeg {
    pub fn open(source: &str, options: &[VideoOption], interrupt: Interrupt) -> Result<Self> {
        let input = arguments::input(source, options)?;
        let mut command = Command::new(PROGRAM);
        command
            .args(["-hide_banner", "-nostdin", "-nostats"])
            .args(["-loglevel", "level+info", "-progress", "pipe:2"])
            .args(input)
            .args(arguments::output(&banner()?));
        tie_to_us(&mut command);
        command
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().map_err(cannot_start)?;

        let inbox = Arc::new(Inbox::default());
        let pictures = child.stdout.take();
        let shared = Arc::clone(&inbox);
        std::thread::spawn(move || {
            let reason = pictures.and_then(|stream| shared.take_pictures(stream));
            shared.lock().end = Some(reason);
            shared.news.notify_all();
        });
        let errors = child.stderr.take();
        let shared = Arc::clone(&inbox);
        let complaints = std::thread::spawn(move || {
            errors
                .into_iter()
                .for_each(|stream| shared.take_complaints(stream))
        });
        Ok(Self {
            child,
            source: source.to_owned(),
            inbox,
            complaints,
            opened: Instant::now(),
            interrupt,
        })
    }

    /// Says what became of the video, in ffmpeg's own words too.
    fn failure(&self, what: &str) -> Error {
        let heard = self.inbox.lock();
        let complaint = heard.log.complaint(heard.last_arrival.is_some());
        let complaint = secret::hidden_in(&complaint, &self.source);
        let cause = if complaint.is_empty() {
            complaint
        } else {
            format!(" ({PROGRAM}: {complaint})")
        };
        Error::video(format!(
            "the video from {} {what}{cause}",
            secret::hidden(&self.source)
        ))
        .hint("Check that it plays in ffplay, and that no other program has it open")
    }

    fn ended(&self) -> Error {
        let start = Instant::now();
        while !self.complaints.is_finished() && start.elapsed() < SHUTDOWN_GRACE {
            std::thread::sleep(SLICE / 10);
        }
        let has_played = self.inbox.lock().last_arrival.is_some();
        self.failure(if has_played {
            "has ended"
        } else {
            "cannot be opened"
        })
    }
}

impl Feed for Ffmpeg {
    fn now(&self) -> Moment {
        Moment(self.opened.elapsed())
    }

    /// Lag alone is no failure, since many sources stamp their pictures with a rate that they never reach.
    fn check_keeping_up(&self) -> Result<()> {
        let lag = self.inbox.lock().log.lag();
        if lag < MAX_LAG {
            return Ok(());
        }
        let source = secret::hidden(&self.source);
        Err(Error::video(format!(
            "this computer cannot keep up with the video from {source}, which has fallen {} s behind",
            lag.as_secs()
        ))
        .hint("Have the source send smaller or fewer pictures, for a device with --video-option video_size=1280x720"))
    }

    fn next(&mut self, not_before: Moment) -> Result<(Picture, Moment)> {
        loop {
            self.interrupt.check()?;
            let mut heard = self.inbox.lock();
            if let Some(size) = heard.log.new_size {
                let error = Error::video(format!(
                    "the video from {} changed its size to {size}",
                    secret::hidden(&self.source)
                ));
                return Err(error.hint("Keep the video mode the same, and run the command again"));
            }
            let is_whole = heard.log.is_whole(heard.frames.saturating_sub(1));
            if is_whole
                && let Some((header, arrival)) = heard.fresh.take()
                && arrival - self.opened >= not_before.0
            {
                let mut samples = std::mem::take(&mut heard.samples);
                let matrix = heard.log.matrix.unwrap_or_default();
                drop(heard);
                colour::normalise(&mut samples, header.size, header.range, matrix);
                match Picture::new(header.size, samples) {
                    Some(picture) => return Ok((picture, Moment(arrival - self.opened))),
                    None => continue,
                }
            }
            if let Some(reason) = heard.end.clone() {
                drop(heard);
                return Err(reason.unwrap_or_else(|| self.ended()));
            }
            let (since, patience, what) = match heard.last_arrival {
                Some(arrival) if is_whole => {
                    (arrival, STALL_TIMEOUT, "has stalled: no picture came for")
                }
                _ => (
                    self.opened,
                    FIRST_PICTURE_TIMEOUT,
                    "gave no picture, or no key frame, within",
                ),
            };
            if since.elapsed() > patience {
                drop(heard);
                return Err(self.failure(&format!("{what} {}", show_duration(patience))));
            }
            drop(self.inbox.news.wait_timeout(heard, SLICE));
        }
    }
}

impl Drop for Ffmpeg {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// What `ffmpeg -version` prints.
fn banner() -> Result<String> {
    let mut command = Command::new(PROGRAM);
    let output = command.arg("-version").stdin(Stdio::null()).output();
    Ok(String::from_utf8_lossy(&output.map_err(cannot_start)?.stdout).into_owned())
}

fn cannot_start(error: io::Error) -> Error {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "is not installed".to_owned(),
        _ => format!("cannot be started ({error})"),
    };
    Error::input(format!(
        "video from a device or a URL needs {PROGRAM}, which {cause}"
    ))
    .hint(format!("Install it with `{INSTALL}`"))
}

/// Has the system kill ffmpeg if we are killed. Elsewhere it ends when its next picture finds no reader.
#[cfg(target_os = "linux")]
fn tie_to_us(command: &mut Command) {
    use rustix::process::{Signal, set_parent_process_death_signal};
    use std::os::unix::process::CommandExt;
    // In a group of its own, Ctrl-C reaches it only through us.
    command.process_group(0);
    // SAFETY: between fork and exec, this makes one system call and allocates nothing.
    unsafe {
        command.pre_exec(|| Ok(set_parent_process_death_signal(Some(Signal::KILL))?));
    }
}

#[cfg(not(target_os = "linux"))]
fn tie_to_us(_: &mut Command) {}
