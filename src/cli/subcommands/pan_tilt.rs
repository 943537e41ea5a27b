use std::time::Duration;

use crate::base::{Result, number};
use crate::cli::{Context, examples};
use crate::commands::{self, HeadOptions};

/// Read where the head points, point it, or drive it
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl -p sim:cr-n500 pan-tilt 30deg -10deg", "lensctl -p sim:cr-n500 pan-tilt 5deg 0deg --relative", "lensctl -p sim:pelco-d pan-tilt up-left --speed 20,10 --for 1s",
))]
pub struct Args {
    /// PAN TILT in degrees (on `visca`, in counts), right and up positive; a direction such as left or up-right; or stop, home or reset
    #[arg(value_name = "TARGET")]
    pub words: Vec<String>,
    /// Treat the angles as relative to the current position
    #[arg(long)]
    relative: bool,
    /// The speed in the model's own steps; a second number is the tilt speed
    #[arg(long, value_name = "N[,TILT]")]
    speed: Option<String>,
    /// With a direction, stop after this time
    #[arg(long = "for", value_name = "TIME", value_parser = number::duration)]
    duration: Option<Duration>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let options = HeadOptions {
            speed: self.speed,
            relative: self.relative,
            duration: self.duration,
        };
        context.request(|camera| commands::pan_tilt(camera, &self.words, &options))
    }
}
