use crate::base::Result;
use crate::cli::{Context, examples};
use crate::commands::{self, MaskOptions};

/// Place, colour and switch the privacy masks, A to X
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl mask set A --size 40x24 --at -20,10", "lensctl mask on A", "lensctl mask color mosaic A B --others black", "lensctl mask off all",
))]
pub struct Args {
    /// set LETTER; on, off or only LETTERS; or color COLOUR LETTERS [default: list the masks that are on]
    words: Vec<String>,
    /// The mask's size in even numbers, where the whole screen is 160x120 or 160x90
    #[arg(long, value_name = "WIDTHxHEIGHT")]
    size: Option<String>,
    /// Fix the mask to the screen, this far from its centre [default: it follows pan, tilt and zoom]
    #[arg(long, value_name = "X,Y")]
    at: Option<String>,
    /// The colour of the masks that are not named [default: black]
    #[arg(long, value_name = "COLOUR")]
    others: Option<String>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let options = MaskOptions {
            size: self.size,
            at: self.at,
            others: self.others,
        };
        context.request(|camera| commands::mask(camera, &self.words, &options))
    }
}
