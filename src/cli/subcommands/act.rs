use std::time::Duration;

use crate::base::{Result, number};
use crate::cli::{Context, examples};

/// Send any other command of the manual, by name
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl do lens-init", "lensctl do restart", "lensctl -p sim:cr-n500 do trace-record trace=1"))]
pub struct Args {
    /// The action's name; `lensctl models MODEL` lists the actions
    name: String,
    /// The action's parameters, if it has any
    #[arg(value_name = "FIELD=VALUE")]
    fields: Vec<String>,
    /// Stop a continuous move after this time
    #[arg(long = "for", value_name = "TIME", value_parser = number::duration)]
    duration: Option<Duration>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        context
            .request(|camera| crate::commands::act(camera, &self.name, &self.fields, self.duration))
    }
}
