//! Tells whether the lines typed at a prompt need more.

/// What has been opened, and not yet closed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Opened {
    Bracket,
    Comment,
    Backticks,
}

/// The brackets, block comments and texts in backticks that the lines so far have left open.
#[derive(Default)]
pub struct OpenBrackets(Vec<Opened>);

impl OpenBrackets {
    /// Takes the next line, and says whether anything is still open.
    pub fn need_more_after(&mut self, line: &str) -> bool {
        is_unfinished(line, &mut self.0)
    }
}

/// Brackets in text and comments do not count.
fn is_unfinished(code: &str, open: &mut Vec<Opened>) -> bool {
    let mut rest = code;
    while let Some(next) = rest.chars().next() {
        let whole = rest;
        rest = &rest[next.len_utf8()..];
        match (open.last(), next) {
            (Some(Opened::Backticks), '`') => drop(open.pop()),
            (Some(Opened::Backticks), _) if whole.starts_with("\\${") => rest = &rest[2..],
            (Some(Opened::Backticks), _) if whole.starts_with("${") => {
                open.push(Opened::Bracket);
                rest = &rest[1..];
            }
            (Some(Opened::Backticks), _) => {}
            _ if whole.starts_with("/*") => {
                open.push(Opened::Comment);
                rest = &rest[1..];
            }
            (Some(Opened::Comment), _) if whole.starts_with("*/") => {
                open.pop();
                rest = &rest[1..];
            }
            (Some(Opened::Comment), _) => {}
            _ if whole.starts_with("//") => {
                rest = rest.split_once('\n').map_or("", |(_, after)| after)
            }
            (_, '`') => open.push(Opened::Backticks),
            (_, '(' | '[' | '{') => open.push(Opened::Bracket),
            (_, ')' | ']' | '}') => drop(open.pop()),
            (_, '"' | '\'') => match after_quote(rest, next) {
                Some(after) => rest = after,
                // No later line can close the quote.
                None => return false,
            },
            _ => {}
        }
    }
    !open.is_empty()
}

/// What follows the closing quote, if this line has one.
fn after_quote(text: &str, quote: char) -> Option<&str> {
    let mut characters = text.chars();
    loop {
        match characters.next().filter(|next| *next != '\n')? {
            '\\' => drop(characters.next()),
            next if next == quote => return Some(characters.as_str()),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    fn is_unfinished(code: &str) -> bool {
        let mut open = super::OpenBrackets::default();
        code.lines().map(|line| open.need_more_after(line)).last() == Some(true)
    }

    #[test]
    fn only_what_is_open_in_the_code_itself_counts() {
        for whole in [
            "print(\"(\")",
            "'('",
            "1 // (",
            "/* ( */ 1",
            "`(`",
            "\"\\\"(\"",
            "print(\"a",
            ")",
            "é",
            "`a${`(`}`",
            "/* /* */ ( */ 1",
            r"`\${`",
            "`/*`",
        ] {
            assert!(!is_unfinished(whole), "{whole}");
        }
        for open in [
            "print(\")\"",
            "if a { // }",
            "/* (",
            "`a",
            "/* /* */",
            "`${[1,",
            "[1,\n2",
        ] {
            assert!(is_unfinished(open), "{open}");
        }
    }
}
