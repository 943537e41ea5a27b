use std::fmt::Write;
use std::path::PathBuf;

use crate::base::Result;
use crate::camera::LineSpeed;
use crate::cli::{Context, examples};
use crate::output::emit;
use crate::sim::{Fault, SimOptions};
use crate::transport::sim_server::server::Server;

/// Serve a simulated camera, and print the port to use
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, after_long_help = long_help())]
pub struct Args {
    /// The model and its options, written as in a sim: port name
    #[arg(value_name = "MODEL[?KEY=VALUE&…]")]
    spec: String,
    /// Create a symbolic link at this path to the pseudo-terminal
    #[arg(long, value_name = "PATH", conflicts_with = "listen")]
    link: Option<PathBuf>,
    /// tcp://[HOST]:PORT, udp://[HOST][:PORT] or udp-raw://[HOST]:PORT [default host: 127.0.0.1]
    #[arg(long, value_name = "URL")]
    listen: Option<String>,
    /// Switch on a fault, as in loss:0.1; --help lists them
    #[arg(long, value_name = "NAME[:CHANCE]")]
    fault: Vec<String>,
}

const EXAMPLES: &str = examples!(
    "lensctl sim mlc220 --link cam",
    "lensctl sim 'mlc220?lens-error=4%&target=width.txt' --link cam",
    "lensctl sim cr-n500 --listen udp:// --fault loss:0.1",
);

fn long_help() -> String {
    let mut help =
        "Keys (any control's name is also a key, which sets its initial value):\n".to_owned();
    for (key, about) in SimOptions::KEYS {
        let _ = writeln!(help, "  {key:<18}{about}");
    }
    help += "\nFaults, with their default probabilities:\n";
    for (_, name, chance, about) in Fault::ALL {
        let _ = writeln!(help, "  {name:<18}{about} [{chance}]");
    }
    format!(
        "{help}\nSIGUSR1 is a power cycle, and SIGUSR2 swaps the unit for a new one.\n\n{EXAMPLES}"
    )
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let mut options: SimOptions = self.spec.trim_start_matches("sim:").parse()?;
        self.fault
            .iter()
            .try_for_each(|list| options.faults.add(list))?;
        options.address = context.settings().address.or(options.address);
        if let Some(LineSpeed::Fixed(baud)) = context.flagged.speed {
            options.baud = baud;
        }
        let (interrupt, server) = (
            context.host()?.interrupt,
            Server::open(options, self.listen.as_deref(), self.link.as_deref())?,
        );
        emit(format!("{}\n", server.port))?;
        if context.console.live {
            context.console.say(&format!(
                "Try `lensctl -p {} inquire` in another terminal. Ctrl-C ends it.",
                server.port
            ));
        }
        server.run(&interrupt)
    }
}
