use crate::base::Result;
use crate::cli::{Context, examples};

/// Operate the on-screen menu
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl menu open", "lensctl menu down down right", "lensctl menu close"))]
pub struct Args {
    /// open, close, up, down, left, right or back [default: show whether the menu is open]
    keys: Vec<String>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        context.request(|camera| crate::commands::menu(camera, &self.keys))
    }
}
