use crate::base::Result;
use crate::cli::{Context, examples};
use crate::commands::{self, FieldValue, PresetVerb};

/// Save, recall or clear a preset
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl preset save 3", "lensctl preset recall 3", "lensctl preset save custom"))]
pub struct Args {
    /// What to do with the preset
    verb: Verb,
    /// The preset's number as in the model's manual, or custom for the state at power-on
    number: String,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Verb {
    Save,
    Recall,
    Clear,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let verb = match self.verb {
            Verb::Save => PresetVerb::Save,
            Verb::Recall => PresetVerb::Recall,
            Verb::Clear => PresetVerb::Clear,
        };
        context.request(|camera| commands::preset(camera, verb, FieldValue::Typed(&self.number)))
    }
}
