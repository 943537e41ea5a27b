//! Two things that people type and the parser would otherwise get wrong.

use std::ffi::OsString;

/// Subcommands whose values may be negative, as in `pan-tilt 30deg -10deg`.
const SIGNED: [&str; 7] = ["pan-tilt", "set", "do", "mask", "reg", "zoom", "focus"];

/// Moves the subcommand to the front, so that `-p` counts on both sides of it, and spells a
/// negative value's hyphen as a minus sign, so that it is not taken for an option.
pub fn arrange(
    command: &clap::Command,
    is_subcommand: fn(&str) -> bool,
    mut words: Vec<OsString>,
) -> Vec<OsString> {
    let takes_next = |word: &str| {
        let mut valued = command
            .get_arguments()
            .filter(|argument| argument.get_action().takes_values());
        match word.strip_prefix("--") {
            Some(long) => valued.any(|argument| argument.get_long() == Some(long)),
            None => {
                let shorts: Vec<char> = valued.filter_map(clap::Arg::get_short).collect();
                word.find(|c| shorts.contains(&c))
                    .is_some_and(|at| at + 1 == word.len())
            }
        }
    };
    let mut at = 1;
    while let Some(word) = words
        .get(at)
        .map(|word| word.to_string_lossy())
        .filter(|word| word.starts_with('-'))
    {
        if matches!(&*word, "-V" | "--version" | "--") {
            return words;
        }
        at += 1 + usize::from(takes_next(&word));
    }
    let Some(name) = words
        .get(at)
        .and_then(|word| word.to_str())
        .filter(|word| is_subcommand(word))
    else {
        return words;
    };
    let signed = SIGNED.contains(&name);
    words[1..=at].rotate_right(1);
    for word in words.iter_mut().filter(|_| signed) {
        let number = word
            .to_str()
            .and_then(|word| word.strip_prefix('-'))
            .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || c == '.'));
        if let Some(signed) = number.map(|number| format!("−{number}")) {
            *word = signed.into();
        }
    }
    words
}
