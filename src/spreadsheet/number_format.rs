//! What a spreadsheet shows for a whole number or a text in a format such as `000000`, `"SN-"0000` or `"SN-"@`.

/// One character of a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Piece {
    /// A literal character.
    Text(char),
    /// `0`: shows a digit, or a zero if no digit is left.
    Padded,
    /// `#`: shows a digit, or nothing if no digit is left.
    Optional,
}

pub fn is_plain(format: &str) -> bool {
    matches!(format, "" | "@") || format.eq_ignore_ascii_case("general")
}

/// A whole number as the format displays it, without thousands separators, which depend on the language. `None` for
/// a negative number, a fraction or an unsupported format.
pub fn shown(number: f64, format: &str) -> Option<String> {
    if number < 0.0 || number.fract() != 0.0 {
        return None;
    }
    let pieces = pieces(format)?;
    let first_place = pieces
        .iter()
        .position(|piece| !matches!(piece, Piece::Text(_)))?;
    let mut digits = format!("{number}");
    let mut backwards = String::new();
    for (at, piece) in pieces.iter().enumerate().rev() {
        match piece {
            Piece::Text(text) => backwards.push(*text),
            Piece::Padded => backwards.push(digits.pop().unwrap_or('0')),
            Piece::Optional => backwards.extend(digits.pop()),
        }
        if at == first_place {
            backwards.extend(digits.drain(..).rev());
        }
    }
    let text: String = backwards.chars().rev().collect();
    Some(text.trim().to_owned())
}

/// A text as a format shows it. Only the format's last part is for text, and only if that is its
/// fourth or has an `@`. `None` if that part cannot be followed.
pub fn shown_text(text: &str, format: &str) -> Option<String> {
    let mut shown = String::new();
    let mut parts = 1;
    let mut has_the_text = false;
    let mut is_understood = true;
    let mut rest = format.chars();
    while let Some(next) = rest.next() {
        match next {
            ';' => {
                parts += 1;
                shown.clear();
                has_the_text = false;
                is_understood = true;
            }
            '@' => {
                has_the_text = true;
                shown += text;
            }
            '"' => shown.extend(rest.by_ref().take_while(|letter| *letter != '"')),
            '\\' => shown.extend(rest.next()),
            '_' | '*' => drop(rest.next()),
            // A colour, or a language.
            '[' => drop(rest.find(|letter| *letter == ']')),
            '-' | '+' | ' ' | '(' | ')' | '/' | ':' | '$' => shown.push(next),
            _ => is_understood = false,
        }
    }
    if !has_the_text && parts < 4 {
        return Some(text.to_owned());
    }
    (has_the_text && is_understood).then_some(shown)
}

/// The part of a format that is for positive numbers.
fn pieces(format: &str) -> Option<Vec<Piece>> {
    let mut pieces = Vec::new();
    let mut rest = format.chars().peekable();
    let mut is_fraction = false;
    while let Some(next) = rest.next() {
        match next {
            ';' => break,
            '"' => pieces.extend(
                rest.by_ref()
                    .take_while(|text| *text != '"')
                    .map(Piece::Text),
            ),
            '\\' => pieces.push(Piece::Text(rest.next()?)),
            // These leave room, or fill it, with the character that follows.
            '_' | '*' => drop(rest.next()?),
            '0' if is_fraction => pieces.push(Piece::Text('0')),
            '0' => pieces.push(Piece::Padded),
            '#' if is_fraction => {}
            '#' => pieces.push(Piece::Optional),
            // Anywhere else, a comma divides by a thousand.
            ',' if matches!(rest.peek(), Some('0' | '#')) => {}
            '.' | '-' | ' ' | '(' | ')' => {
                is_fraction |= next == '.';
                pieces.push(Piece::Text(next));
            }
            _ => return None,
        }
    }
    Some(pieces)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_numbers_look_as_in_a_spreadsheet() {
        for (number, format, text) in [
            (123.0, "000000", "000123"),
            (1234567.0, "0000", "1234567"),
            (7.0, "\"SN-\"0000", "SN-0007"),
            (7.0, "\\S\\N\\-0000;@", "SN-0007"),
            (12345.0, "000-000", "012-345"),
            (38400.0, "#,##0_);(#,##0)", "38400"),
            (9600.0, "0.00", "9600.00"),
        ] {
            assert_eq!(shown(number, format).as_deref(), Some(text), "{format}");
        }
    }

    #[test]
    fn nothing_else_is_guessed() {
        for (number, format) in [
            (5.0, "0%"),
            (5e3, "0,"),
            (5.0, "0.00E+00"),
            (5.0, "[>9]0;00"),
            (1.5, "000"),
            (5.0, "\"x\""),
        ] {
            assert_eq!(shown(number, format), None, "{format}");
        }
    }
}
