//! The options of every command, and how a flag, a profile and the environment become one value.

use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use super::config;
use crate::base::number::positive_duration;
use crate::base::{Address, Error, Result, environment};
use crate::camera::{Connection, LineSpeed, Wait};
use crate::commands::{ConnectionOptions, video_source};
use crate::model::FrameRate;
use crate::output::Format;
use crate::transport::Port;
use crate::video::{VideoOption, VideoSource};

#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
pub struct CommonOptions {
    /// A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]
    #[arg(short, long, global = true, value_hint = clap::ValueHint::FilePath)]
    port: Vec<String>,
    /// The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]
    #[arg(short, long, global = true)]
    baud: Option<LineSpeed>,
    /// The camera's address [default: 1, or 0 on the SSD-AF203]
    #[arg(short, long, global = true)]
    address: Option<Address>,
    /// A model's name or file [default: ask the camera] [env: LENSCTL_MODEL]
    #[arg(short, long, global = true)]
    model: Option<String>,
    /// Use the options of this profile in lensctl/config.toml
    #[arg(short, long, global = true, value_name = "NAME")]
    camera: Vec<String>,
    /// Use this measured zoom table instead of the table from the manual
    #[arg(long, global = true, value_name = "FILE")]
    lens_table: Option<PathBuf>,
    /// The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]
    #[arg(long, global = true, value_name = "SOURCE", value_hint = clap::ValueHint::FilePath)]
    video: Option<String>,
    /// Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture
    #[arg(long, global = true, value_name = "COMMAND", conflicts_with = "video")]
    grab: Option<String>,
    /// An input option for ffmpeg, such as video_size=1920x1080; may be repeated
    #[arg(long, global = true, value_name = "KEY=VALUE", conflicts_with = "grab")]
    video_option: Vec<VideoOption>,
    /// The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it
    #[arg(long, global = true, value_name = "RATE")]
    frame_rate: Option<FrameRate>,
    /// How long to wait for a reply [default: 500ms]
    #[arg(long, global = true, value_name = "TIME", value_parser = positive_duration)]
    timeout: Option<Duration>,
    /// How long to wait for a move [default: 30s]
    #[arg(long, global = true, value_name = "TIME", value_parser = positive_duration)]
    move_timeout: Option<Duration>,
    /// The output format [default: table on a terminal, plain in a pipe]
    #[arg(long, global = true)]
    format: Option<Format>,
    /// Short for --format json
    #[arg(long, global = true, conflicts_with = "format")]
    json: bool,
    /// Print the packets instead of sending them; needs --model
    #[arg(short = 'n', long, global = true)]
    dry_run: bool,
    /// Show every packet sent and received, on standard error
    #[arg(long, global = true)]
    trace: bool,
    /// Return once the camera has accepted the command
    #[arg(long, global = true)]
    no_wait: bool,
    /// Do not read values back to verify them
    #[arg(long, global = true)]
    no_verify: bool,
    /// Send each command once and do not wait, for a connection that carries no replies
    #[arg(long, global = true)]
    send_only: bool,
    /// Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks
    #[arg(long, global = true)]
    pad_replies: bool,
    /// Hide progress bars and confirmation messages
    #[arg(short, long, global = true)]
    pub quiet: bool,
}

/// The value of an environment variable. An error names the variable.
fn from_environment<T: FromStr<Err = Error>>(name: &str) -> Result<Option<T>> {
    let parsed = environment(name).map(|text| text.parse()).transpose();
    parsed.map_err(|error: Error| error.within(name))
}

impl CommonOptions {
    pub fn format(&self) -> Format {
        self.format.unwrap_or_else(|| {
            if self.json {
                Format::Json
            } else {
                Format::for_stdout()
            }
        })
    }

    /// The options from the command line only, without the profile or the environment.
    pub fn flagged(&self) -> Result<ConnectionOptions> {
        let grab = self.grab.clone().map(VideoSource::Grab);
        let has_video_options = !self.video_option.is_empty();
        Ok(ConnectionOptions {
            port: self.flagged_ports()?.into_iter().next(),
            speed: self.baud,
            address: self.address,
            model: self.model.clone(),
            lens_table: self.lens_table.clone(),
            video: grab.or(self.video.as_deref().map(video_source)),
            video_options: has_video_options.then(|| self.video_option.clone()),
            frame_rate: self.frame_rate.clone(),
            timeout: self.timeout,
            move_timeout: self.move_timeout,
            pad_replies: self.pad_replies.then_some(true),
        })
    }

    /// The ports that flags name, for a command that takes several.
    pub fn flagged_ports(&self) -> Result<Vec<Port>> {
        self.port.iter().map(|port| port.parse()).collect()
    }

    /// A connection for each port, or for each profile along with its name. There is at least one.
    pub fn cameras(&self) -> Result<Vec<(Option<String>, Connection)>> {
        let ports = self.flagged_ports()?;
        if ports.len() > 1 && self.camera.len() < 2 {
            let usual = self.connection(self.camera.first())?;
            let on = |port| {
                (
                    None,
                    Connection {
                        port: Some(port),
                        ..usual.clone()
                    },
                )
            };
            return Ok(ports.into_iter().map(on).collect());
        }
        match self.camera.as_slice() {
            [] => Ok(vec![(None, self.connection(None)?)]),
            [_, _, ..] if !ports.is_empty() => {
                Err(Error::input("-p would put several profiles on one port")
                    .hint("Give several -p, or several -c"))
            }
            profiles => profiles
                .iter()
                .map(|name| Ok((Some(name.clone()), self.connection(Some(name))?)))
                .collect(),
        }
    }

    /// Whether `-c` is given more than once, which only `run` accepts.
    pub fn has_several_profiles(&self) -> bool {
        self.camera.len() > 1
    }

    /// A command-line option overrides the profile, and the profile overrides the environment.
    fn connection(&self, profile: Option<&String>) -> Result<Connection> {
        let profile = match profile {
            Some(name) => config::profile(name)?,
            None => ConnectionOptions::default(),
        };
        let flagged = self.flagged()?;
        let mut inherited = ConnectionOptions {
            model: environment("LENSCTL_MODEL"),
            video: environment("LENSCTL_VIDEO").as_deref().map(video_source),
            ..ConnectionOptions::default()
        };
        // A bad value in the environment is an error only if it would be used.
        if flagged.port.is_none() && profile.port.is_none() {
            inherited.port = from_environment("LENSCTL_PORT")?;
        }
        if flagged.speed.is_none() && profile.speed.is_none() {
            inherited.speed = from_environment("LENSCTL_BAUD")?;
        }
        let usual = Connection {
            dry_run: self.dry_run,
            trace: self.trace,
            wait: if self.no_wait {
                Wait::UntilAccepted
            } else {
                Wait::UntilStill
            },
            verify: !self.no_verify,
            send_only: self.send_only,
            ..Connection::default()
        };
        Ok(flagged.over(profile.over(inherited.over(usual))))
    }
}
