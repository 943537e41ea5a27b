use crate::base::Result;
use crate::cli::{Context, examples};
use crate::commands::Request;
use crate::transport::Role;

/// Stop zoom, focus, pan and tilt, whoever started them
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl stop", "lensctl stop --force"))]
pub struct Args {
    /// Also end a script or any other command that is using the port, as Ctrl-C would
    #[arg(long)]
    force: bool,
}

impl Args {
    pub fn role(&self) -> Role {
        Role::Stop {
            ends_others: self.force,
        }
    }

    pub fn run(self, context: &Context) -> Result<()> {
        context.request(|_| Ok(Request::StopAll))
    }
}
