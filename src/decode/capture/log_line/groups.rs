//! Gathers a line's hex tokens into groups, and says what each looks like.

use std::ops::Range;

use super::{
    END, Group, Line, LineContext, Reading, SHORTEST_FRAME, goes_on_as_a_frame, is_left_open,
    starts_a_frame,
};
use crate::base::{Error, Result, hex};
use crate::decode::capture::Side;
use crate::decode::capture::tokens::{ByteNotation, TokenKind};

/// The length of a short hash or a thread ID, in bytes. A lone hex run of this length may not be data.
const NAME_BYTES: usize = 4;

impl Line<'_> {
    pub(super) fn find_groups(
        &mut self,
        context: LineContext,
        groups: &mut Vec<Group>,
    ) -> Result<()> {
        let mut side = match context {
            LineContext::Data(side) => side,
            LineContext::Log => Side::Unmarked,
        };
        // Of several labels before some bytes, the first says which way they went.
        let mut is_said = false;
        let mut at = 0;
        while at < self.tokens.list.len() {
            let mut end = at + 1;
            match self.token(at).kind {
                TokenKind::Arrow(_)
                    if !is_said && groups.iter().any(|group| group.reading == Reading::Bytes) =>
                {
                    side = match side {
                        Side::Out => Side::In,
                        Side::In => Side::Out,
                        Side::Unmarked => Side::Unmarked,
                    };
                }
                TokenKind::Label(said) | TokenKind::Arrow(said) if !is_said => {
                    side = said;
                    is_said = true;
                }
                TokenKind::Hex(_) => {
                    while self.joins_the_next(end - 1) {
                        end += 1;
                    }
                    if let Some(group) = self.group(at..end, side)? {
                        is_said &= group.reading != Reading::Bytes;
                        groups.push(group);
                    }
                }
                _ => {}
            }
            at = end;
        }
        Ok(())
    }

    fn group(&mut self, whole: Range<usize>, side: Side) -> Result<Option<Group>> {
        let list = self.list_within(whole.clone());
        if self.read_as_decimal(&list)? {
            return Ok(Some(Group {
                tokens: list,
                side,
                reading: Reading::Bytes,
            }));
        }
        let ends_as_decimals = whole.len() >= SHORTEST_FRAME
            && whole
                .clone()
                .skip(1)
                .any(|at| self.word(at) == "255" && self.is_decimal(at - 1));
        if ends_as_decimals {
            return Err(Error::input(
                "these look like bytes in decimal, but they do not start a frame",
            )
            .hint("Log them in hex"));
        }
        let is_padded = whole
            .clone()
            .any(|at| self.form(at) == Some(ByteNotation::Pair) && self.word(at).starts_with('0'));
        let tokens = self.trimmed(whole, is_padded);
        if tokens.is_empty() {
            return Ok(None);
        }
        let reading = self.reading(&tokens);
        let is_misfit = |at: &usize| match self.form(*at) {
            Some(ByteNotation::Odd) => true,
            Some(ByteNotation::Single) => is_padded,
            _ => false,
        };
        if let Some(misfit) = tokens.clone().find(is_misfit) {
            let word = self.word(misfit);
            if reading == Reading::Bytes
                || word.len() > 6 && !self.is_decimal(misfit) && word.starts_with(['8', '9'])
            {
                return Err(hex::odd_digits(word));
            }
            return Ok(Some(Group {
                tokens,
                side,
                reading: Reading::Number,
            }));
        }
        Ok(Some(Group {
            tokens,
            side,
            reading,
        }))
    }

    /// Trims a leading size and trailing words from a list of decimals.
    fn list_within(&self, mut tokens: Range<usize>) -> Range<usize> {
        while tokens.len() > 1 && self.is_english(tokens.end - 1) {
            tokens.end -= 1;
        }
        let has_a_comma = |at: usize| self.gap_after(at).starts_with(',');
        let has_a_heading = tokens.len() > 2
            && (self.is_a_field(tokens.start) && self.word(tokens.start).len() < 3
                || !has_a_comma(tokens.start) && has_a_comma(tokens.start + 1));
        tokens.start + usize::from(has_a_heading)..tokens.end
    }

    /// Reads a decimal list such as `129, 1, 4, 7, 2, 255`, and returns whether it was one. Java's `-127, 1, 4, 7, 2, -1` is an
    /// error.
    fn read_as_decimal(&mut self, tokens: &Range<usize>) -> Result<bool> {
        let is_signed = |at: usize| self.text[..self.token(at).text.start].ends_with('-');
        let opens_a_frame = self.word(tokens.start).len() == 3 || self.word(tokens.start) == "1";
        let is_a_list =
            tokens.len() >= 2 && opens_a_frame && tokens.clone().all(|at| self.is_decimal(at));
        if !is_a_list {
            return Ok(false);
        }
        if is_signed(tokens.start) && self.gap_after(tokens.start).starts_with(',') {
            return Err(Error::input("these numbers look like signed decimal bytes")
                .hint("Log them in hex"));
        }
        let numbers: Option<Vec<u8>> = tokens
            .clone()
            .map(|at| self.word(at).parse::<u8>().ok())
            .collect();
        let is_a_frame = |bytes: &Vec<u8>| {
            bytes.len() >= SHORTEST_FRAME
                && starts_a_frame(bytes)
                && bytes.iter().any(|byte| *byte >= 100)
        };
        let Some(bytes) = numbers.filter(is_a_frame) else {
            return Ok(false);
        };
        let start = self.tokens.bytes.len();
        self.tokens.bytes.extend(bytes);
        for at in tokens.clone() {
            self.tokens.list[at].bytes = start..self.tokens.bytes.len();
        }
        Ok(true)
    }

    /// Trims counters, sizes and words from both ends of a group.
    fn trimmed(&self, mut tokens: Range<usize>, is_padded: bool) -> Range<usize> {
        while let Some(last) = tokens.clone().last() {
            let follows_the_end =
                tokens.len() > 1 && self.bytes(&(last - 1..last)).last() == Some(&END);
            let is_a_number = self.is_decimal(last)
                && self.form(last) != Some(ByteNotation::Pair)
                && follows_the_end
                && !starts_a_frame(self.bytes(&(last..last + 1)));
            let is_a_word = self.is_english(last)
                && (is_padded || follows_the_end || self.form(last) != Some(ByteNotation::Single));
            if !self.is_a_quantity(last) && !is_a_number && !is_a_word {
                break;
            }
            tokens.end -= 1;
        }
        while tokens.len() > 1 {
            let first = tokens.start;
            let rest = first + 1..tokens.end;
            let is_a_count = self.word(first).parse() == Ok(self.bytes(&rest).len())
                && !self.word(first).starts_with('0');
            let is_no_byte = match self.form(first) {
                Some(ByteNotation::Odd) => true,
                Some(ByteNotation::Run) => {
                    !starts_a_frame(self.bytes(&tokens))
                        && self.form(first + 1) != Some(ByteNotation::Run)
                }
                Some(ByteNotation::Single) => {
                    is_padded
                        || self.form(first + 1) != Some(ByteNotation::Pair)
                            && self.form(first + 1) != Some(ByteNotation::Single)
                }
                _ => false,
            };
            let is_a_heading = (self.is_decimal(first) || self.is_english(first))
                && (is_a_count || is_no_byte || self.is_a_field(first));
            if !is_a_heading
                || !starts_a_frame(self.bytes(&rest)) && self.form(first) != Some(ByteNotation::Odd)
            {
                break;
            }
            tokens.start += 1;
        }
        tokens
    }

    fn reading(&self, tokens: &Range<usize>) -> Reading {
        let bytes = self.bytes(tokens);
        let is_decimal = tokens.clone().all(|at| self.is_decimal(at));
        let is_long = bytes.len() >= SHORTEST_FRAME;
        let is_prose = tokens.clone().filter(|at| self.is_english(*at)).count() * 2 > tokens.len();
        // Logs are full of hashes and addresses, and some of those start as a frame does.
        let may_be_a_name = tokens.len() == 1
            && !bytes.contains(&END)
            && (is_left_open(bytes) || bytes.len() == NAME_BYTES);
        match self.form(tokens.start) {
            Some(ByteNotation::Escaped) if is_long => Reading::Bytes,
            Some(ByteNotation::Run)
                if may_be_a_name && is_left_open(bytes) && goes_on_as_a_frame(bytes) =>
            {
                Reading::Maybe
            }
            Some(ByteNotation::Run | ByteNotation::Single | ByteNotation::Odd)
                if tokens.len() == 1 && is_decimal =>
            {
                Reading::Number
            }
            Some(ByteNotation::Run) if may_be_a_name => Reading::Maybe,
            _ if is_prose => Reading::Maybe,
            _ if is_long && starts_a_frame(bytes) => Reading::Bytes,
            _ if is_long && tokens.len() > 1 && !is_decimal => Reading::Bytes,
            _ => Reading::Maybe,
        }
    }
}
