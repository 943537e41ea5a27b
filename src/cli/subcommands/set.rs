use crate::base::Result;
use crate::cli::{Context, examples};
use crate::commands;

/// Change settings, in the order given, and read each back
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl set exposure-mode=manual iris=f2.8 shutter=1/100", "lensctl set sharpness up", "lensctl set motion-window window=1 left=4 top=2 right=48 bottom=32",
))]
pub struct Args {
    /// NAME=VALUE, NAME VALUE or NAME FIELD=VALUE…; `lensctl models MODEL` lists the settings
    #[arg(value_name = "SETTING", required = true)]
    words: Vec<String>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        context.request(|camera| {
            let assignments = commands::assignments(camera.model(), &self.words);
            commands::set(camera, &assignments)
        })
    }
}
