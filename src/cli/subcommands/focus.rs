use std::time::Duration;

use crate::base::{Result, number};
use crate::camera::Approach;
use crate::cli::{Context, examples};
use crate::commands::{self, LensOptions, Signs};

/// Read the focus, set its mode, move it, or drive it
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl focus manual", "lensctl focus 0x2000", "lensctl focus near --speed 2 --for 200ms", "lensctl focus once"))]
pub struct Args {
    /// A position such as 0x2000, a distance such as 2m, or a step such as +200; or auto, manual, once, infinity, near, far or stop; or with --video, sharpest
    pub target: Option<String>,
    /// The speed for near and far, from 0 (slowest) to 7
    #[arg(long)]
    speed: Option<u8>,
    /// With near or far, stop after this time
    #[arg(long = "for", value_name = "TIME", value_parser = number::duration)]
    duration: Option<Duration>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let options = LensOptions {
            approach: Approach::Usual,
            speed: self.speed,
            focus: None,
            duration: self.duration,
            signs: Signs::MayStep,
        };
        context.request(|camera| commands::focus(camera, self.target.as_deref(), &options))
    }
}
