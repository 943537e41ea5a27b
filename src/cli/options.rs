//! The options of every command, and how a flag, a profile and the environment become one value.

use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use super::config::Profile;
use crate::base::{Address, Error, Result, number};
use crate::camera::{Connection, LineSpeed, Wait};
use crate::commands::video_source;
use crate::model::FrameRate;
use crate::output::Format;
use crate::transport::Port;
use crate::video::{VideoOption, VideoSource};

#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    /// A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]
    #[arg(short, long, global = true, value_hint = clap::ValueHint::FilePath)]
    port: Vec<String>,
    /// The line's speed, or auto [default: 9600] [env: LENSCTL_BAUD]
    #[arg(short, long, global = true)]
    baud: Option<LineSpeed>,
    /// The camera's address [default: 1, or 0 on the SSD-AF203]
    #[arg(short, long, global = true)]
    address: Option<Address>,
    /// A model's name or file [default: ask the camera] [env: LENSCTL_MODEL]
    #[arg(short, long, global = true)]
    model: Option<String>,
    /// A profile in lensctl/config.toml
    #[arg(short, long, global = true, value_name = "NAME")]
    camera: Option<String>,
    /// A measured zoom table in place of the manual's
    #[arg(long, global = true, value_name = "FILE")]
    lens_table: Option<PathBuf>,
    /// The camera's picture: a capture device, a URL, or sim [env: LENSCTL_VIDEO]
    #[arg(long, global = true, value_name = "SOURCE", value_hint = clap::ValueHint::FilePath)]
    video: Option<String>,
    /// A shell command that writes one fresh PNG, JPEG or PNM, in place of --video
    #[arg(long, global = true, value_name = "COMMAND", conflicts_with = "video")]
    grab: Option<String>,
    /// An input option for ffmpeg, such as video_size=1920x1080; may be repeated
    #[arg(long, global = true, value_name = "KEY=VALUE", conflicts_with = "grab")]
    video_option: Vec<VideoOption>,
    /// Picks the shutter table where the camera does not tell, such as 25 or 59.94
    #[arg(long, global = true, value_name = "RATE")]
    frame_rate: Option<FrameRate>,
    /// How long to wait for a reply [default: 500ms]
    #[arg(long, global = true, value_name = "TIME", value_parser = positive_duration)]
    timeout: Option<Duration>,
    /// How long to wait for a move [default: 30s]
    #[arg(long, global = true, value_name = "TIME", value_parser = positive_duration)]
    move_timeout: Option<Duration>,
    /// [default: table on a terminal, plain in a pipe]
    #[arg(long, global = true)]
    format: Option<Format>,
    /// Short for --format json
    #[arg(long, global = true, conflicts_with = "format")]
    json: bool,
    /// Print the packets instead of sending them; needs --model
    #[arg(short = 'n', long, global = true)]
    dry_run: bool,
    /// Show every frame on standard error
    #[arg(long, global = true)]
    trace: bool,
    /// Return once the camera has accepted the command
    #[arg(long, global = true)]
    no_wait: bool,
    /// Skip the read-back
    #[arg(long, global = true)]
    no_verify: bool,
    /// For a line that carries no replies: send each command once, and wait for nothing
    #[arg(long, global = true)]
    send_only: bool,
    /// No progress and no confirmations
    #[arg(short, long, global = true)]
    pub quiet: bool,
}

/// What flags have given, for commands to which the environment's means nothing or less than a file's.
pub struct Flagged {
    pub model: Option<String>,
    pub speed: Option<LineSpeed>,
    pub address: bool,
    pub video: bool,
    pub video_options: bool,
    pub timeout: bool,
    pub move_timeout: bool,
}

pub fn positive_duration(text: &str) -> Result<Duration> {
    number::duration(text).and_then(|time| {
        if time.is_zero() {
            Err(Error::input("the time must be above 0"))
        } else {
            Ok(time)
        }
    })
}

pub fn environment(name: &str) -> Option<String> {
    std::env::var(name).ok().filter(|value| !value.is_empty())
}

fn from_environment<T: FromStr<Err = Error>>(known: Option<T>, name: &str) -> Result<Option<T>> {
    known
        .map(Ok)
        .or_else(|| {
            Some(
                environment(name)?
                    .parse()
                    .map_err(|error: Error| error.within(name)),
            )
        })
        .transpose()
}

impl Options {
    pub fn format(&self) -> Format {
        self.format.unwrap_or_else(|| {
            if self.json {
                Format::Json
            } else {
                Format::for_stdout()
            }
        })
    }

    pub fn flagged(&self) -> Flagged {
        Flagged {
            model: self.model.clone(),
            speed: self.baud,
            address: self.address.is_some(),
            video: self.video.is_some() || self.grab.is_some(),
            video_options: !self.video_option.is_empty(),
            timeout: self.timeout.is_some(),
            move_timeout: self.move_timeout.is_some(),
        }
    }

    /// The ports that flags name, for a command that takes several.
    pub fn flagged_ports(&self) -> Result<Vec<Port>> {
        self.port.iter().map(|port| port.parse()).collect()
    }

    /// A flag beats the profile, which beats the environment.
    pub fn connection(&self) -> Result<Connection> {
        let profile = self
            .camera
            .as_deref()
            .map(Profile::load)
            .transpose()?
            .unwrap_or_default();
        let usual = Connection::default();
        let flagged_video = self
            .grab
            .clone()
            .map(VideoSource::Grab)
            .or(self.video.as_deref().map(video_source));
        let usual_video = || environment("LENSCTL_VIDEO").as_deref().map(video_source);
        Ok(Connection {
            port: from_environment(
                self.flagged_ports()?.into_iter().next().or(profile.port),
                "LENSCTL_PORT",
            )?,
            speed: from_environment(self.baud.or(profile.speed), "LENSCTL_BAUD")?
                .unwrap_or(usual.speed),
            address: self.address.or(profile.address),
            model: self
                .model
                .clone()
                .or(profile.model)
                .or_else(|| environment("LENSCTL_MODEL")),
            lens_table: self.lens_table.clone().or(profile.lens_table),
            video: flagged_video.or(profile.video).or_else(usual_video),
            video_options: if self.video_option.is_empty() {
                profile.video_options
            } else {
                self.video_option.clone()
            },
            frame_rate: self.frame_rate.clone().or(profile.frame_rate),
            timeout: self.timeout.or(profile.timeout).unwrap_or(usual.timeout),
            move_timeout: self
                .move_timeout
                .or(profile.move_timeout)
                .unwrap_or(usual.move_timeout),
            boot_timeout: None,
            dry_run: self.dry_run,
            trace: self.trace,
            wait: if self.no_wait {
                Wait::UntilAccepted
            } else {
                Wait::UntilStill
            },
            verify: !self.no_verify,
            send_only: self.send_only,
        })
    }
}
