//! The command line: a file for each subcommand, which parses, calls down, and shows the result.

mod argv;
mod config;
mod context;
mod help;
mod options;
pub mod subcommands;

#[cfg(test)]
mod tests;

use std::ffi::OsString;

use clap::{ArgMatches, Args, CommandFactory, FromArgMatches};

use crate::base::{Error, Kind, Result};
use crate::output::Console;
use crate::transport::Role;
use context::Context;
use options::CommonOptions;
use subcommands::{
    act, completions, decode, detect, focus, inquire, jog, ledger, lens, man, mask, menu, models,
    monitor, pan_tilt, ports, preset, probe, provision, raw, reg, repl, run, set, settings, sim,
    snapshot, stop, title, zoom,
};

/// The maximum width of `--help` text, in characters.
const HELP_WIDTH: usize = 100;

/// The closing section of a `--help`.
macro_rules! examples {
    ($($line:literal),+ $(,)?) => { concat!("Examples:", $("\n  ", $line),+) };
}
use examples;

/// Control, calibrate and provision zoom camera modules over VISCA, Pelco-D/P and C5
#[derive(clap::Parser)]
#[command(version, max_term_width = HELP_WIDTH, after_help = examples!(
    "lensctl -p sim:mlc220 --video sim run zoom-calibration",
    "lensctl -p /dev/ttyUSB0 zoom 10x",
    "lensctl -p /dev/ttyUSB0 set exposure-mode=manual iris=f2.8",
    "lensctl -p /dev/ttyUSB0 provision --ids 0x0100..0x01FF --new-baud 38400",
))]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: CommonOptions,
}

type AddArguments = fn(clap::Command) -> clap::Command;

macro_rules! subcommands {
    ($($name:literal $(| $alias:literal)* => $variant:ident $arguments:ty),+ $(,)?) => {
        #[derive(clap::Subcommand)]
        enum Command {
            $(#[command(name = $name $(, alias = $alias)*)] $variant(Box<$arguments>)),+
        }

        impl Command {
    /// What other lensctl processes may do on the port meanwhile.
    fn role(&self) -> Role {
        match self {
            Self::Stop(arguments) => arguments.role(),
            Self::Inquire(arguments) if arguments.watch.is_some() => Role::Watch,
            Self::Inquire(_) | Self::Repl(_) | Self::Snapshot(_) => Role::Reader,
            Self::Zoom(arguments) if arguments.target.is_none() => Role::Reader,
            Self::Focus(arguments) if arguments.target.is_none() => Role::Reader,
            Self::PanTilt(arguments) if arguments.words.is_empty() => Role::Reader,
            Self::Settings(arguments) if arguments.only_reads() => Role::Reader,
            Self::Reg(arguments) if arguments.only_reads() => Role::Reader,
            Self::Provision(_) | Self::Detect(_) | Self::Probe(_) => Role::Sole,
            _ => Role::Command,
        }
    }

            /// For a subcommand's name or alias: its real name, and the function that adds its arguments to a parser.
            /// Building the parsers of all subcommands would take a tenth of a short command's run time.
            fn arguments(name: &str) -> Option<(&'static str, AddArguments)> {
                match name {
                    $($name $(| $alias)* => Some(($name, <$arguments>::augment_args as AddArguments)),)+
                    _ => None,
                }
            }

            /// Builds the command from the matches of the parser called `name`.
            fn matched(name: &str, matches: &ArgMatches) -> Result<Self, clap::Error> {
                match name {
                    $($name => FromArgMatches::from_arg_matches(matches).map(Self::$variant),)+
                    _ => Self::from_arg_matches(matches),
                }
            }

            fn run(self, context: &Context) -> Result<()> {
                match self {
                    $(Self::$variant(arguments) => arguments.run(context)),+
                }
            }
        }
    };
}

subcommands! {
    "zoom" => Zoom zoom::Args,
    "focus" => Focus focus::Args,
    "jog" => Jog jog::Args,
    "stop" => Stop stop::Args,
    "inquire" | "get" | "status" => Inquire inquire::Args,
    "set" => Set set::Args,
    "do" => Do act::Args,
    "reg" => Reg reg::Args,
    "preset" => Preset preset::Args,
    "pan-tilt" => PanTilt pan_tilt::Args,
    "title" => Title title::Args,
    "mask" => Mask mask::Args,
    "menu" => Menu menu::Args,
    "snapshot" => Snapshot snapshot::Args,
    "raw" => Raw raw::Args,
    "monitor" => Monitor monitor::Args,
    "run" => Run run::Args,
    "repl" => Repl repl::Args,
    "lens" => Lens lens::Args,
    "settings" => Settings settings::Args,
    "provision" => Provision provision::Args,
    "ledger" => Ledger ledger::Args,
    "ports" => Ports ports::Args,
    "detect" => Detect detect::Args,
    "probe" => Probe probe::Args,
    "models" => Models models::Args,
    "decode" => Decode decode::Args,
    "sim" => Sim sim::Args,
    "completions" => Completions completions::Args,
    "man" => Man man::Args,
}

/// Returns the parser for a command line, and the arguments rearranged for that parser.
/// Fails with a suggestion if the first word is not a subcommand but its meaning is clear.
fn parser_for(mut words: Vec<OsString>) -> Result<(clap::Command, Vec<OsString>)> {
    let root = CommonOptions::augment_args(clap::Command::new("lensctl"));
    argv::bring_subcommand_forward(&root, &mut words);
    let first = words
        .get(1)
        .and_then(|word| word.to_str())
        .unwrap_or_default();
    let Some((name, add_arguments)) = Command::arguments(first) else {
        let rest: Vec<String> = words
            .iter()
            .skip(2)
            .map(|word| word.to_string_lossy().into_owned())
            .collect();
        let may_be_a_name = !first.is_empty() && !first.starts_with('-') && first != "help";
        if may_be_a_name && let Some(error) = help::meant(first, &argv::values(&root, rest)) {
            return Err(error);
        }
        return Ok((help::grouped(Cli::command()), words));
    };
    // Build the subcommand as a top-level parser. As a child of the root, it would get a copy of every global option.
    let mut alone = add_arguments(root.name(name).next_help_heading(None))
        .bin_name(format!("lensctl {name}"))
        .max_term_width(HELP_WIDTH);
    let mut words = argv::protect_negatives(&alone, words.split_off(1));
    argv::bring_verb_forward(&alone, &mut words);
    let texts: Vec<String> = words[1..]
        .iter()
        .map(|word| word.to_string_lossy().into_owned())
        .collect();
    let values = argv::values(&alone, texts.clone());
    if let Some(error) = help::meant_within(name, &texts, &values) {
        return Err(error);
    }
    match words
        .iter_mut()
        .find(|word| *word == "-h" || *word == "--help")
    {
        // After a script's name, `--help` describes the script.
        Some(word) if name == "run" && !values.is_empty() => *word = "--describe".into(),
        Some(_) => alone = help::showing_options_of(Some(name), alone),
        None => {}
    }
    Ok((alone, words))
}

/// Returns the exit code.
pub fn main() -> u8 {
    let (mut command, words) = match parser_for(std::env::args_os().collect()) {
        Ok(both) => both,
        Err(error) => return report(&error),
    };
    let parsed = command.try_get_matches_from_mut(words).and_then(|matches| {
        Ok(Cli {
            command: Command::matched(command.get_name(), &matches)?,
            options: CommonOptions::from_arg_matches(&matches)?,
        })
    });
    let cli = match parsed {
        Ok(cli) => cli,
        Err(error) => {
            // A closed pipe while printing help is not a failure.
            let _ = error.print();
            return if error.use_stderr() {
                Kind::Input.exit_code()
            } else {
                0
            };
        }
    };
    if cli.options.has_several_profiles() && !matches!(cli.command, Command::Run(_)) {
        return report(
            &Error::input("this command takes one profile").hint("Only `run` takes several"),
        );
    }
    let outcome =
        Context::new(cli.options, cli.command.role()).and_then(|context| cli.command.run(&context));
    crate::base::shell::finish_ending_commands();
    match outcome {
        Ok(()) => 0,
        Err(error) => report(&error),
    }
}

/// Shows an error, and returns its exit code.
fn report(error: &Error) -> u8 {
    if !error.kind.ends_the_run() {
        Console::new(true).error(error);
    }
    error.kind.exit_code()
}
