use super::{Context, examples};
use crate::base::Result;
use crate::camera::PresetVerb;

/// Save, recall or clear a preset
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl preset save 3", "lensctl preset recall 3", "lensctl preset save custom"))]
pub struct Args {
    verb: PresetVerb,
    /// The number in the model's manual, or custom for the state at power-on
    number: String,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        context.request(|camera| camera.preset(self.verb, &self.number))
    }
}
