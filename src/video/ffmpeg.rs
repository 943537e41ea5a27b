//! A device, a URL or a file, through a running ffmpeg. Only the latest picture is kept.

use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Condvar, Mutex, MutexGuard};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::feed::Feed;
use super::{codec, y4m};
use crate::base::interrupt::SLICE;
use crate::base::number::show_duration;
use crate::base::{Error, Interrupt, Moment, Result, lock, secret};
use crate::vision::{Picture, Size};

const PROGRAM: &str = "ffmpeg";
const INSTALL: &str = if cfg!(windows) {
    "winget install ffmpeg"
} else if cfg!(target_os = "macos") {
    "brew install ffmpeg"
} else {
    "sudo apt install ffmpeg"
};
/// A stream may have to connect, and then wait for a key frame.
const FIRST_PICTURE: Duration = Duration::from_secs(20);
const STALL: Duration = Duration::from_secs(5);
/// How long ffmpeg gets to say why it has stopped.
const LAST_WORDS: Duration = Duration::from_millis(500);
const LONGEST_COMPLAINT: u64 = 2000;

/// What the threads that listen to ffmpeg have heard.
#[derive(Default)]
struct Heard {
    samples: Vec<u8>,
    /// The latest picture's size and arrival, until it is taken.
    fresh: Option<(Size, Instant)>,
    last_arrival: Option<Instant>,
    /// Set once no more pictures will come; with the reason, if it is ours.
    end: Option<Option<Error>>,
    /// The last line on its standard error.
    complaint: String,
}

/// `Heard`, and the means to wait for more.
#[derive(Default)]
struct Inbox {
    heard: Mutex<Heard>,
    news: Condvar,
}

impl Inbox {
    fn lock(&self) -> MutexGuard<'_, Heard> {
        lock(&self.heard)
    }

    /// Two buffers take turns, so memory does not grow however long the stream runs.
    fn take_pictures(&self, stream: impl Read) -> Option<Error> {
        let mut stream = BufReader::new(stream);
        let size = y4m::read_header(&mut stream).ok()?;
        if let Err(error) = codec::check_size(size) {
            return Some(error);
        }
        let mut samples = Vec::new();
        loop {
            y4m::read_frame(&mut stream, size, &mut samples).ok()?;
            let mut heard = self.lock();
            std::mem::swap(&mut heard.samples, &mut samples);
            let now = Instant::now();
            heard.fresh = Some((size, now));
            heard.last_arrival = Some(now);
            self.news.notify_all();
        }
    }

    fn take_complaints(&self, stream: impl Read) {
        let mut stream = BufReader::new(stream);
        let mut line = Vec::new();
        while let Ok(1..) = stream
            .by_ref()
            .take(LONGEST_COMPLAINT)
            .read_until(b'\n', &mut line)
        {
            let text = String::from_utf8_lossy(&line)
                .trim()
                .replace(char::is_control, " ");
            if !text.is_empty() {
                self.lock().complaint = text;
            }
            line.clear();
        }
    }
}

/// Dropping it ends ffmpeg.
pub struct Ffmpeg {
    child: Child,
    source: String,
    inbox: Arc<Inbox>,
    complaints: JoinHandle<()>,
    opened: Instant,
    interrupt: Interrupt,
}

impl Ffmpeg {
    pub fn open(source: &str, interrupt: Interrupt) -> Result<Self> {
        let input = input_arguments(source)?;
        let mut command = Command::new(PROGRAM);
        command
            .args(["-hide_banner", "-nostdin", "-loglevel", "error"])
            .args(["-flags", "low_delay", "-analyzeduration", "1000000"])
            .args(input)
            // A repeated picture would look like a lens at rest, so ffmpeg must not fill gaps.
            .args(["-map", "0:v:0", pacing_option()?, "passthrough"])
            .args([
                "-vf",
                "scale=out_range=pc:out_color_matrix=bt601,format=yuv420p",
            ])
            .args(["-f", "yuv4mpegpipe", "-"]);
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

    /// Says what became of the video, with ffmpeg's own last word.
    fn failure(&self, what: &str) -> Error {
        let complaint = secret::hidden_in(&self.inbox.lock().complaint, &self.source);
        let cause = if complaint.is_empty() {
            complaint
        } else {
            format!(" ({PROGRAM}: {complaint})")
        };
        Error::check(format!(
            "the video from {} {what}{cause}",
            secret::hidden(&self.source)
        ))
        .hint("Check that it plays in ffplay, and that no other program has it open")
    }

    fn ended(&self) -> Error {
        let start = Instant::now();
        while !self.complaints.is_finished() && start.elapsed() < LAST_WORDS {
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

    fn next(&mut self, not_before: Moment) -> Result<(Picture, Moment)> {
        loop {
            self.interrupt.check()?;
            let mut heard = self.inbox.lock();
            if let Some((size, arrival)) = heard.fresh.take() {
                let arrival = Moment(arrival - self.opened);
                if arrival >= not_before
                    && let Some(picture) = Picture::new(size, heard.samples.clone())
                {
                    return Ok((picture, arrival));
                }
            }
            if let Some(reason) = heard.end.clone() {
                drop(heard);
                return Err(reason.unwrap_or_else(|| self.ended()));
            }
            let (since, patience, what) = match heard.last_arrival {
                Some(arrival) => (arrival, STALL, "has stalled: no picture came for"),
                None => (self.opened, FIRST_PICTURE, "gave no picture within"),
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

/// How ffmpeg is told to open a source.
fn input_arguments(source: &str) -> Result<Vec<String>> {
    let mut name = source.to_owned();
    let path = Path::new(source);
    let options: &[&str] = match source.split_once("://") {
        // Over UDP, a lost packet smears the picture until the next key frame.
        Some(("rtsp", _)) => &["-rtsp_transport", "tcp"],
        Some(_) => &[],
        None if path.exists()
            && path
                .canonicalize()
                .is_ok_and(|real| real.to_string_lossy().starts_with("/dev/video")) =>
        {
            &["-f", "v4l2"]
        }
        None if path.exists() => {
            name.insert_str(0, "file:");
            // A recording plays at its own pace, and a pipe at its writer's.
            if path.is_file() { &["-re"] } else { &[] }
        }
        None if cfg!(windows) => {
            name = format!("video={}", source.trim_start_matches("video="));
            &["-f", "dshow"]
        }
        None if cfg!(target_os = "macos") => &["-f", "avfoundation", "-framerate", "30"],
        None => {
            // It may be a URL that has lost its slashes, and still has its password.
            let shown = source.rsplit('@').next().unwrap_or_default();
            return Err(Error::input(format!("the video source {shown} does not exist"))
                .hint("Give a capture device such as /dev/video0, a URL such as rtsp://HOST/PATH, or sim"));
        }
    };
    Ok(options
        .iter()
        .map(|option| (*option).to_owned())
        .chain(["-i".to_owned(), name])
        .collect())
}

/// The option was renamed in version 5.1.
fn pacing_option() -> Result<&'static str> {
    let output = Command::new(PROGRAM)
        .arg("-version")
        .stdin(Stdio::null())
        .output()
        .map_err(cannot_start)?;
    let banner = String::from_utf8_lossy(&output.stdout);
    let version = banner
        .split_whitespace()
        .nth(2)
        .unwrap_or_default()
        .trim_start_matches('n');
    let is_old = ["2.", "3.", "4.", "5.0"]
        .iter()
        .any(|old| version.starts_with(old));
    Ok(if is_old { "-vsync" } else { "-fps_mode" })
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
