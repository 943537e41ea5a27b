//! Rewrites the command-line arguments that clap would otherwise parse wrongly.

use std::ffi::OsString;

use clap::{Arg, Command};

/// Subcommands whose values may be negative, as in `pan-tilt 30deg -10deg`.
const SUBCOMMANDS_WITH_NEGATIVES: [&str; 7] =
    ["pan-tilt", "set", "do", "mask", "reg", "zoom", "focus"];

/// Whether a word is an option that takes the next word as its value.
fn takes_next(word: &str, command: &Command) -> bool {
    let of_verbs = command.get_subcommands().flat_map(Command::get_arguments);
    let arguments = command.get_arguments().chain(of_verbs);
    let mut valued = arguments.filter(|argument| argument.get_action().takes_values());
    if let Some(long) = word.strip_prefix("--") {
        return valued.any(|argument| argument.get_long() == Some(long));
    }
    let shorts: Vec<char> = valued.filter_map(Arg::get_short).collect();
    word.starts_with('-')
        && word
            .find(|c| shorts.contains(&c))
            .is_some_and(|at| at + 1 == word.len())
}

/// Moves the subcommand, or the word in its place, to the front, so that `-p` counts on both sides of it.
/// `help COMMAND` becomes `COMMAND --help`.
pub fn bring_subcommand_forward(root: &Command, words: &mut Vec<OsString>) {
    let mut at = 1;
    while let Some(word) = words.get(at).map(|word| word.to_string_lossy()) {
        if matches!(&*word, "-V" | "--version" | "--") {
            return;
        }
        if word == "help" {
            words.drain(1..at);
            break;
        }
        if !word.starts_with('-') {
            words[1..=at].rotate_right(1);
            break;
        }
        at += 1 + usize::from(takes_next(&word, root));
    }
    if let [_, first, second] = words.as_mut_slice()
        && first == "help"
    {
        *first = std::mem::replace(second, "--help".into());
    }
}

/// Moves a subcommand's verb in front of its options, so that `ledger --since 8h list` works too.
/// `words` start with the subcommand.
pub fn bring_verb_forward(subcommand: &Command, words: &mut [OsString]) {
    let mut at = 1;
    while let Some(word) = words.get(at).map(|word| word.to_string_lossy()) {
        if subcommand.find_subcommand(&*word).is_some() {
            return words[1..=at].rotate_right(1);
        }
        if word == "--" {
            // The verb may follow `--`. The words after the verb must still not be parsed as options.
            let next = words.get(at + 1);
            if next.is_some_and(|next| subcommand.find_subcommand(next).is_some()) {
                words[1..=at + 1].rotate_right(1);
            }
            return;
        }
        if !word.starts_with('-') {
            return;
        }
        at += 1 + usize::from(takes_next(&word, subcommand));
    }
}

/// The words that are neither options nor their values.
pub fn values(root: &Command, words: Vec<String>) -> Vec<String> {
    let mut values = Vec::new();
    let mut words = words.into_iter();
    while let Some(word) = words.next() {
        if takes_next(&word, root) {
            words.next();
        } else if !word.starts_with('-') {
            values.push(word);
        }
    }
    values
}

/// Keeps clap from parsing a word such as `-10deg` as an option. An option's value is joined to the option with `=`.
/// In a positional value, the hyphen becomes a Unicode minus sign.
pub fn protect_negatives(subcommand: &Command, words: Vec<OsString>) -> Vec<OsString> {
    let is_signed = SUBCOMMANDS_WITH_NEGATIVES.contains(&subcommand.get_name());
    let mut arranged: Vec<OsString> = Vec::with_capacity(words.len());
    for word in words {
        let digits = word.to_str().and_then(|word| word.strip_prefix('-'));
        let Some(digits) =
            digits.filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || c == '.'))
        else {
            arranged.push(word);
            continue;
        };
        match arranged.last_mut() {
            Some(option) if takes_next(&option.to_string_lossy(), subcommand) => {
                option.push(format!("=-{digits}"))
            }
            _ if is_signed => arranged.push(format!("−{digits}").into()),
            _ => arranged.push(word),
        }
    }
    arranged
}
