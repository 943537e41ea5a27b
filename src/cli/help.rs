//! What `--help` shows: the subcommands in groups, and with each only the options that it uses.

use std::fmt::Write;

use clap::Command;

use crate::base::Error;
use crate::base::suggest::canonical;
use crate::model::{Role, catalog};

/// The clap IDs of some common options that are used together.
type OptionSet = &'static [&'static str];
const CONNECTION: OptionSet = &[
    "port",
    "baud",
    "address",
    "model",
    "camera",
    "timeout",
    "trace",
    "pad_replies",
];
const OUTPUT: OptionSet = &["format", "json"];
const QUIET: OptionSet = &["quiet"];
const DRY_RUN: OptionSet = &["dry_run"];
/// The options of subcommands that send commands to a camera.
const COMMANDS: OptionSet = &[
    "move_timeout",
    "dry_run",
    "no_wait",
    "no_verify",
    "send_only",
    "quiet",
];
const MOVES: OptionSet = &["move_timeout"];
const LENS_TABLE: OptionSet = &["lens_table"];
const FRAME_RATE: OptionSet = &["frame_rate"];
const VIDEO: OptionSet = &["video", "grab", "video_option"];

const PLAIN_COMMAND: &[OptionSet] = &[CONNECTION, OUTPUT, COMMANDS];
const EVERYTHING: &[OptionSet] = &[CONNECTION, OUTPUT, COMMANDS, LENS_TABLE, FRAME_RATE, VIDEO];
/// The options that the top-level help shows.
const TOP_LEVEL: &[OptionSet] = &[&[
    "port", "baud", "address", "model", "video", "json", "dry_run", "trace",
]];

/// A subcommand, and the options that it uses.
type SubcommandOptions = (&'static str, &'static [OptionSet]);

/// The headings of the top-level help, each with its subcommands.
const GROUPS: [(&str, &[SubcommandOptions]); 6] = [
    (
        "Move",
        &[
            ("zoom", &[CONNECTION, OUTPUT, COMMANDS, LENS_TABLE]),
            ("focus", &[CONNECTION, OUTPUT, COMMANDS, VIDEO]),
            ("pan-tilt", PLAIN_COMMAND),
            ("preset", PLAIN_COMMAND),
            ("jog", &[CONNECTION, LENS_TABLE, VIDEO, &["send_only"]]),
            ("stop", PLAIN_COMMAND),
        ],
    ),
    (
        "Read and set",
        &[
            (
                "inquire",
                &[CONNECTION, OUTPUT, DRY_RUN, LENS_TABLE, FRAME_RATE],
            ),
            (
                "set",
                &[CONNECTION, OUTPUT, COMMANDS, LENS_TABLE, FRAME_RATE],
            ),
            ("do", PLAIN_COMMAND),
            ("reg", PLAIN_COMMAND),
            ("title", PLAIN_COMMAND),
            ("mask", PLAIN_COMMAND),
            ("menu", PLAIN_COMMAND),
        ],
    ),
    (
        "Calibrate and script",
        &[
            ("run", EVERYTHING),
            ("repl", EVERYTHING),
            ("lens", &[&["model", "lens_table"], OUTPUT, QUIET]),
            ("snapshot", &[CONNECTION, VIDEO, OUTPUT, QUIET]),
        ],
    ),
    (
        "Factory",
        &[
            (
                "provision",
                &[CONNECTION, OUTPUT, MOVES, DRY_RUN, QUIET, FRAME_RATE, VIDEO],
            ),
            ("ledger", &[OUTPUT, QUIET]),
            (
                "settings",
                &[CONNECTION, OUTPUT, DRY_RUN, QUIET, FRAME_RATE],
            ),
        ],
    ),
    (
        "Ports and packets",
        &[
            ("ports", &[OUTPUT]),
            ("detect", &[CONNECTION, OUTPUT]),
            ("probe", &[CONNECTION, OUTPUT, MOVES, QUIET]),
            ("monitor", &[CONNECTION, OUTPUT, LENS_TABLE]),
            ("raw", PLAIN_COMMAND),
            (
                "decode",
                &[&["model", "address"], OUTPUT, LENS_TABLE, FRAME_RATE],
            ),
            ("sim", &[QUIET]),
        ],
    ),
    (
        "Reference",
        &[("models", &[OUTPUT]), ("completions", &[]), ("man", &[])],
    ),
];

/// Words that people try as subcommands, and the commands that they want.
const SUGGESTED_COMMANDS: [(&[&str], &str); 7] = [
    (&["reset", "reboot"], "do restart"),
    (
        &["calibrate", "calibration", "zoom-calibration"],
        "run zoom-calibration",
    ),
    (&["test", "end-of-line"], "run end-of-line"),
    (&["read", "info", "show", "query"], "inquire"),
    (&["scan", "find", "search"], "detect"),
    (&["pan", "tilt", "ptz", "move"], "pan-tilt"),
    (&["home"], "pan-tilt home"),
];

/// Hides the options of `command` that a subcommand has no use for. They are still accepted.
pub fn showing_options_of(name: Option<&str>, command: Command) -> Command {
    let mut uses = GROUPS.iter().flat_map(|(_, uses)| *uses);
    let used = uses
        .find(|(other, _)| Some(*other) == name)
        .map_or(TOP_LEVEL, |(_, used)| used);
    command.mut_args(|option| {
        let is_used = used
            .iter()
            .any(|set| set.contains(&option.get_id().as_str()));
        let is_hidden = option.is_hide_set() || option.is_global_set() && !is_used;
        option.hide(is_hidden)
    })
}

/// The whole command, with its subcommands listed in groups.
pub fn grouped(command: Command) -> Command {
    let heading = *command.get_styles().get_header();
    let literal = *command.get_styles().get_literal();
    let mut template = "{about}\n\n{usage-heading} {usage}\n".to_owned();
    for (title, uses) in GROUPS {
        let _ = writeln!(template, "\n{heading}{title}:{heading:#}");
        for subcommand in uses
            .iter()
            .filter_map(|(name, _)| command.find_subcommand(name))
        {
            let about = subcommand
                .get_about()
                .map(ToString::to_string)
                .unwrap_or_default();
            let _ = writeln!(
                template,
                "  {literal}{:<12}{literal:#} {about}",
                subcommand.get_name()
            );
        }
    }
    let _ = write!(
        template,
        "\n{heading}Common options{heading:#} (`lensctl COMMAND --help` has the rest):\n{{options}}{{after-help}}"
    );
    // `{options}` lists only the options that have no heading.
    let command = command.mut_args(|option| option.help_heading(None::<&str>));
    showing_options_of(None, command).help_template(template)
}

/// The error for a word that is no subcommand, if it is clear what was meant. `rest` is what followed it.
pub fn meant(word: &str, rest: &[String]) -> Option<Error> {
    let name = canonical(word);
    let known = SUGGESTED_COMMANDS
        .iter()
        .find(|(words, _)| words.contains(&name.as_str()));
    let command = match known {
        Some((_, command)) => (*command).to_owned(),
        None => command_for_entry(&name, rest)?,
    };
    Some(
        Error::input(format!("there is no subcommand `{word}`"))
            .hint(format!("Run `lensctl {command}`")),
    )
}

/// The error for words that a subcommand does not take, where the parser's own would mislead.
pub fn meant_within(subcommand: &str, words: &[String], values: &[String]) -> Option<Error> {
    let (problem, hint) = match (subcommand, values) {
        ("preset", [number]) if number.parse::<u32>().is_ok() => (
            "preset needs a verb",
            format!("Run `lensctl preset recall {number}`, or `save` or `clear`"),
        ),
        ("preset", [verb]) if verb == "list" => (
            "a camera does not tell which presets it has stored",
            "`lensctl models MODEL` has the numbers that it takes".to_owned(),
        ),
        ("inquire", _) if words.iter().any(|word| word == "--raw") => (
            "there is no --raw",
            "Use --json or --format csv, which show the wire value as `raw`".to_owned(),
        ),
        _ => return None,
    };
    Some(Error::input(problem).hint(hint))
}

fn command_for_entry(typed: &str, rest: &[String]) -> Option<String> {
    let (name, joined) = typed
        .split_once('=')
        .map_or((typed, None), |(name, value)| (name, Some(value)));
    let mut models = catalog::names().filter_map(|model| catalog::load(model).ok());
    let entry = models.find_map(|model| model.find_by_any_name(name).cloned())?;
    let value = joined.or(rest.first().map(String::as_str));
    Some(match (entry.role, value) {
        (Role::Action, _) => format!("do {}", entry.name),
        (Role::Control, Some(value)) => format!("set {}={value}", entry.name),
        (Role::Control, None) => format!("get {}", entry.name),
        (Role::Event, _) => "monitor".to_owned(),
    })
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_subcommand_is_in_a_group_and_every_option_is_shown_somewhere() {
        let command = crate::cli::Cli::command();
        let uses = || GROUPS.iter().flat_map(|(_, uses)| *uses);
        let mut grouped: Vec<&str> = uses().map(|(name, _)| *name).collect();
        let mut all: Vec<&str> = command.get_subcommands().map(Command::get_name).collect();
        grouped.sort_unstable();
        all.sort_unstable();
        assert_eq!(grouped, all);
        let mut shown: Vec<&str> = uses().flat_map(|(_, sets)| sets.concat()).collect();
        let mut options: Vec<&str> = command
            .get_arguments()
            .map(|option| option.get_id().as_str())
            .collect();
        shown.sort_unstable();
        shown.dedup();
        options.sort_unstable();
        assert_eq!(shown, options);
    }
}
