//! The command line: a file for each subcommand, which parses, calls down, and shows the result.

mod act;
mod argv;
mod completions;
mod config;
mod context;
mod decode;
mod detect;
mod focus;
mod inquire;
mod ledger;
mod man;
mod mask;
mod menu;
mod models;
mod monitor;
mod options;
mod pan_tilt;
mod ports;
mod preset;
mod provision;
mod raw;
mod reg;
mod repl;
mod run;
mod set;
mod settings;
mod sim;
mod title;
mod zoom;

use clap::{CommandFactory, FromArgMatches};

use crate::base::{Kind, Result};
use crate::output::Console;
use context::Context;

/// The closing section of a `--help`.
macro_rules! examples {
    ($($line:literal),+ $(,)?) => { concat!("Examples:", $("\n  ", $line),+) };
}
use examples;

/// Control, calibrate and provision zoom camera modules over VISCA, Pelco-D/P and C5
#[derive(clap::Parser)]
#[command(version, max_term_width = 100, after_help = examples!(
    "lensctl -p sim:mlc220 run zoom-calibration",
    "lensctl -p /dev/ttyUSB0 zoom 10x",
    "lensctl -p /dev/ttyUSB0 set exposure-mode=manual iris=f2.8 shutter=1/100",
    "lensctl -p /dev/ttyUSB0 provision --ids 0x0100..0x01FF --new-baud 38400",
))]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: options::Options,
}

#[derive(clap::Subcommand)]
enum Command {
    Zoom(zoom::Args),
    Focus(focus::Args),
    Inquire(inquire::Args),
    Set(set::Args),
    Do(act::Args),
    Reg(reg::Args),
    Preset(preset::Args),
    PanTilt(pan_tilt::Args),
    Title(title::Args),
    Mask(mask::Args),
    Menu(menu::Args),
    Raw(raw::Args),
    Monitor(monitor::Args),
    Run(run::Args),
    Repl(repl::Args),
    Settings(settings::Args),
    Provision(provision::Args),
    Ledger(ledger::Args),
    Ports(ports::Args),
    Detect(detect::Args),
    Models(models::Args),
    Decode(decode::Args),
    Sim(sim::Args),
    Completions(completions::Args),
    Man(man::Args),
}

/// Returns the exit code.
pub fn main() -> u8 {
    let command = Cli::command();
    let words = argv::arrange(&command, std::env::args_os().collect());
    let cli = match command.try_get_matches_from(words).and_then(|matches| Cli::from_arg_matches(&matches)) {
        Ok(cli) => cli,
        Err(error) => {
            // Help that nobody reads any more is no failure.
            let _ = error.print();
            return if error.use_stderr() { Kind::Input.exit_code() } else { 0 };
        }
    };
    let Err(error) = Context::new(cli.options).and_then(|context| dispatch(cli.command, &context)) else { return 0 };
    if !error.kind.ends_the_run() {
        Console::new(true).error(&error);
    }
    error.kind.exit_code()
}

fn dispatch(command: Command, context: &Context) -> Result<()> {
    match command {
        Command::Zoom(args) => args.run(context),
        Command::Focus(args) => args.run(context),
        Command::Inquire(args) => args.run(context),
        Command::Set(args) => args.run(context),
        Command::Do(args) => args.run(context),
        Command::Reg(args) => args.run(context),
        Command::Preset(args) => args.run(context),
        Command::PanTilt(args) => args.run(context),
        Command::Title(args) => args.run(context),
        Command::Mask(args) => args.run(context),
        Command::Menu(args) => args.run(context),
        Command::Raw(args) => args.run(context),
        Command::Monitor(args) => args.run(context),
        Command::Run(args) => args.run(context),
        Command::Repl(args) => args.run(context),
        Command::Settings(args) => args.run(context),
        Command::Provision(args) => args.run(context),
        Command::Ledger(args) => args.run(context),
        Command::Ports(args) => args.run(context),
        Command::Detect(args) => args.run(context),
        Command::Models(args) => args.run(context),
        Command::Decode(args) => args.run(context),
        Command::Sim(args) => args.run(context),
        Command::Completions(args) => args.run(),
        Command::Man(args) => args.run(),
    }
}
