use crate::base::{Error, Result};
use crate::cli::{Context, examples};
use crate::commands;

/// List, read and write the registers in stored memory
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl reg list", "lensctl reg get 0x72", "lensctl reg set video-mode 1080p25 --restart"))]
pub struct Args {
    /// List all registers, read one, or write one
    verb: Verb,
    /// The register's name, or its number such as 0x72
    register: Option<String>,
    /// With set, the value to write
    value: Vec<String>,
    /// With set, restart the camera, reconnect, and check that it kept the value
    #[arg(long)]
    restart: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Verb {
    #[value(alias = "dump")]
    List,
    #[value(alias = "read")]
    Get,
    #[value(alias = "write")]
    Set,
}

impl Args {
    pub fn only_reads(&self) -> bool {
        !matches!(self.verb, Verb::Set)
    }

    pub fn run(self, context: &Context) -> Result<()> {
        match (self.verb, &self.register, self.value.is_empty()) {
            (Verb::List | Verb::Get, ..) if self.restart => {
                Err(Error::input("--restart goes with `reg set`")
                    .hint("For a restart alone, run `lensctl do restart`"))
            }
            (Verb::List, None, _) => context.request(|camera| commands::reg_list(camera)),
            (Verb::Get, Some(register), true) => {
                context.request(|camera| commands::reg_get(camera, register))
            }
            (Verb::Set, Some(register), false) => context.request(|camera| {
                let request = commands::reg_set(camera, register, &self.value)?;
                if self.restart {
                    commands::then_restart(camera, request)
                } else {
                    Ok(request)
                }
            }),
            _ => Err(Error::input("reg got too few or too many arguments")
                .hint("Write `reg list`, `reg get REGISTER` or `reg set REGISTER VALUE`")),
        }
    }
}
