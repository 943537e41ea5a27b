//! Helps with a misspelled name.

use super::Error;

/// An error lists all valid names only if there are at most this many.
const MAX_LISTED_NAMES: usize = 24;

/// Up to three known names that resemble `typed`, best first.
pub fn similar<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let typed: String = typed.to_lowercase().chars().take(64).collect();
    let mut scored: Vec<(f64, &str)> = (known.into_iter())
        .map(|name| {
            let edits = strsim::normalized_damerau_levenshtein(&typed, &name.to_lowercase());
            let contained = typed.len() > 2 && name.contains(&typed);
            (if contained { edits.max(0.6) } else { edits }, name)
        })
        .filter(|(score, _)| *score >= 0.6)
        .collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    scored.into_iter().take(3).map(|(_, name)| name).collect()
}

/// Whether `typed` is `name` with a typo or two. This is much stricter than `similar`.
pub fn is_typo_of(typed: &str, name: &str) -> bool {
    let edits = strsim::damerau_levenshtein(&canonical(typed), &canonical(name));
    edits <= (name.len() / 4).min(2)
}

/// Adds to `error` the nearest names, or else all of them when they are few.
pub fn with_names<'a>(
    error: Error,
    typed: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Error {
    let known: Vec<&str> = known.into_iter().collect();
    let near = similar(typed, known.iter().copied());
    if !near.is_empty() {
        error.hint(format!(
            "Did you mean {}?",
            either(near.iter().map(|name| format!("`{name}`")))
        ))
    } else if (1..=MAX_LISTED_NAMES).contains(&known.len()) {
        error.hint(format!("Use {}", either(known)))
    } else {
        error
    }
}

/// Joins items as `a, b or c`.
pub fn either(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// A name as the tables spell it: lower case, with hyphens.
pub fn canonical(name: &str) -> String {
    name.trim().to_lowercase().replace(['_', ' '], "-")
}

/// Adds a suggestion to an error only if `typed` is near one of the names.
pub fn if_misspelled<'a>(
    error: Error,
    typed: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Error {
    let near = similar(typed, known);
    if near.is_empty() {
        error
    } else {
        with_names(error, typed, near)
    }
}
