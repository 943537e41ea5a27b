//! Tells a log line's bytes from its counters, sizes and words.
//!
//! Hex tokens that stand together make a group. One that starts like a frame is bytes. Any other is
//! bytes only where nothing else explains it; and where it may be either, the line is named.

use std::ops::Range;

use super::tokens::{Form, Kind, Token, Tokens};
use super::{Chunk, Side};
use crate::base::{Error, Result};

const END: u8 = 0xFF;
/// No frame is shorter.
const SHORTEST_FRAME: usize = 3;
/// Of a short hash, or a thread's number.
const NAME_BYTES: usize = 4;
const UNITS: [&str; 13] = [
    "bytes", "byte", "octets", "bits", "ms", "msec", "s", "sec", "seconds", "us", "baud", "bps",
    "of",
];

/// What logs call the bytes themselves.
const HOLDERS: [&str; 9] = [
    "data", "bytes", "payload", "packet", "buf", "buffer", "hex", "raw", "msg",
];

/// What is known of a line beforehand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    Log,
    /// It is a dump's, so it has bytes, and they go this way.
    Data(Side),
}

/// What a group is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reading {
    /// It starts like a frame, or is too much like bytes to be anything else.
    Bytes,
    /// A byte or two, or more that could also be numbers.
    Maybe,
    Number,
}

/// Hex tokens with nothing but separators between them.
#[derive(Clone, Debug)]
struct Group {
    /// Places in the list of tokens; never empty.
    tokens: Range<usize>,
    side: Side,
    reading: Reading,
}

/// The reader of log lines. It is kept from line to line for its memory.
#[derive(Debug, Default)]
pub struct LogLine {
    tokens: Tokens,
    groups: Vec<Group>,
}

fn is_visca_header(byte: u8) -> bool {
    matches!(byte, 0x81..=0x88) || byte >= 0x90 && byte & 0x0F == 0
}

/// VISCA, C5, Pelco, or Sony's IP header.
fn starts_a_frame(bytes: &[u8]) -> bool {
    match *bytes {
        [0x01, 0x00 | 0x10 | 0x11 | 0x20, 0x00, ..] | [0x02, 0x00 | 0x01, 0x00, ..] => true,
        [first, ..] => is_visca_header(first) || first == 0xC5 || first == END,
        [] => false,
    }
}

/// After a VISCA header comes a category or a kind of reply, which are all low.
fn goes_on_as_a_frame(bytes: &[u8]) -> bool {
    matches!(bytes, [0xC5, _, _, ..] | [_, 0x00..=0x6F, _, ..])
}

/// Whether it starts as a VISCA frame and has not ended. Pelco-P starts as camera 2's reply does.
fn is_left_open(bytes: &[u8]) -> bool {
    let is_pelco_p = matches!(bytes, [0xA0, .., 0xAF, _]);
    bytes.first().is_some_and(|first| is_visca_header(*first))
        && bytes.last() != Some(&END)
        && !is_pelco_p
}

/// Whether a word among bytes is a botched byte, such as `0p` or `VV`, rather than a remark.
fn is_slip(word: &str) -> bool {
    match word.as_bytes() {
        [first, second] => first.is_ascii_digit() || second.is_ascii_digit() || first == second,
        _ => word.starts_with("0x") || word.starts_with('\\'),
    }
}

fn not_a_byte(word: &str) -> Error {
    Error::input(format!("`{word}` is not a hex byte"))
        .hint("If it is a placeholder from the manual, put the value in its place")
}

impl LogLine {
    pub fn read(
        &mut self,
        text: &str,
        address: u8,
        context: Context,
        chunk: &mut Chunk,
    ) -> Result<()> {
        self.tokens.read(text, address);
        self.groups.clear();
        let mut line = Line {
            text,
            tokens: &mut self.tokens,
        };
        line.find_groups(context, &mut self.groups)?;
        line.settle_doubts(context, &mut self.groups)?;
        for group in self
            .groups
            .iter()
            .filter(|group| group.reading == Reading::Bytes)
        {
            chunk.add(group.side, line.bytes(&group.tokens));
        }
        Ok(())
    }
}

/// One line with its tokens.
struct Line<'a> {
    text: &'a str,
    tokens: &'a mut Tokens,
}

/// Single tokens.
impl Line<'_> {
    fn token(&self, at: usize) -> &Token {
        &self.tokens.list[at]
    }

    fn word(&self, at: usize) -> &str {
        &self.text[self.token(at).text.clone()]
    }

    fn form(&self, at: usize) -> Option<Form> {
        match self.tokens.list.get(at)?.kind {
            Kind::Hex(form) => Some(form),
            _ => None,
        }
    }

    fn bytes(&self, tokens: &Range<usize>) -> &[u8] {
        &self.tokens.bytes
            [self.token(tokens.start).bytes.start..self.token(tokens.end - 1).bytes.end]
    }

    fn is_decimal(&self, at: usize) -> bool {
        self.word(at).bytes().all(|byte| byte.is_ascii_digit())
    }

    /// The punctuation between a token and the next, or the end of the line.
    fn gap_after(&self, at: usize) -> &str {
        let end = self
            .tokens
            .list
            .get(at + 1)
            .map_or(self.text.len(), |next| next.text.start);
        &self.text[self.token(at).text.end..end]
    }

    fn joins_the_next(&self, at: usize) -> bool {
        if self.form(at + 1).is_none() {
            return false;
        }
        let gap = self.gap_after(at);
        let closes = |gap: &str| gap.starts_with([']', ')', '}', '>', '\'', '"']);
        // As in `[81][01]` and `'0x81', '0x01'`, where each byte has brackets of its own.
        let is_each_wrapped = closes(gap)
            && gap.ends_with(['[', '(', '{', '<', '\'', '"'])
            && closes(self.gap_after(at + 1));
        let is_alike = self.form(at) == self.form(at + 1) && self.form(at) != Some(Form::Run);
        let is_plain = gap.bytes().all(|byte| b" \t,;%$".contains(&byte))
            || matches!(gap, ":" | "-" | "." | "_");
        is_plain || is_each_wrapped && is_alike
    }

    /// `12` in `12 bytes`.
    fn is_a_quantity(&self, at: usize) -> bool {
        let has_a_unit = at + 1 < self.tokens.list.len()
            && UNITS
                .iter()
                .any(|unit| unit.eq_ignore_ascii_case(self.word(at + 1)));
        has_a_unit
            && self.gap_after(at) == " "
            && self.is_decimal(at)
            && !self.word(at).starts_with('0')
    }

    /// `10` in `len=10`, though not in `data=10`.
    fn is_a_field(&self, at: usize) -> bool {
        let Some(key) = at.checked_sub(1) else {
            return false;
        };
        let holds_bytes = matches!(self.token(key).kind, Kind::Label(_))
            || HOLDERS
                .iter()
                .any(|name| name.eq_ignore_ascii_case(self.word(key)));
        self.gap_after(key) == "=" && !holds_bytes
    }

    /// `face`, `add` or `a`.
    fn is_english(&self, at: usize) -> bool {
        let word = self.word(at);
        let is_letters = word.bytes().all(|byte| byte.is_ascii_alphabetic());
        is_letters
            && word.len() != 2
            && self.form(at) != Some(Form::Marked)
            && !word.to_lowercase().ends_with("ff")
    }
}

/// Groups.
impl Line<'_> {
    fn find_groups(&mut self, context: Context, groups: &mut Vec<Group>) -> Result<()> {
        let mut side = match context {
            Context::Data(side) => side,
            Context::Log => Side::Unmarked,
        };
        // Of several labels before some bytes, the first says which way they went.
        let mut is_said = false;
        let mut at = 0;
        while at < self.tokens.list.len() {
            let mut end = at + 1;
            match self.token(at).kind {
                Kind::Arrow(_)
                    if !is_said && groups.iter().any(|group| group.reading == Reading::Bytes) =>
                {
                    side = match side {
                        Side::Out => Side::In,
                        Side::In => Side::Out,
                        Side::Unmarked => Side::Unmarked,
                    };
                }
                Kind::Label(said) | Kind::Arrow(said) if !is_said => {
                    side = said;
                    is_said = true;
                }
                Kind::Hex(_) => {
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
            return Err(
                Error::input("these look like bytes in decimal, and start no frame")
                    .hint("Log them in hex"),
            );
        }
        let is_padded = whole
            .clone()
            .any(|at| self.form(at) == Some(Form::Pair) && self.word(at).starts_with('0'));
        let tokens = self.trimmed(whole, is_padded);
        if tokens.is_empty() {
            return Ok(None);
        }
        let reading = self.reading(&tokens);
        let is_misfit = |at: &usize| match self.form(*at) {
            Some(Form::Odd) => true,
            Some(Form::Single) => is_padded,
            _ => false,
        };
        if let Some(misfit) = tokens.clone().find(is_misfit) {
            let word = self.word(misfit);
            if reading == Reading::Bytes
                || word.len() > 6 && !self.is_decimal(misfit) && word.starts_with(['8', '9'])
            {
                return Err(
                    Error::input(format!("`{word}` has an odd number of hex digits"))
                        .hint("Write two digits a byte"),
                );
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

    /// Less a size before a list of decimals, and the words after it.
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

    /// Reads `129, 1, 4, 7, 2, 255`, or Java's `-127, 1, 4, 7, 2, -1`, and returns whether it was one.
    fn read_as_decimal(&mut self, tokens: &Range<usize>) -> Result<bool> {
        let is_signed = |at: usize| self.text[..self.token(at).text.start].ends_with('-');
        let opens_a_frame = self.word(tokens.start).len() == 3 || self.word(tokens.start) == "1";
        let is_a_list =
            tokens.len() >= 2 && opens_a_frame && tokens.clone().all(|at| self.is_decimal(at));
        if !is_a_list {
            return Ok(false);
        }
        if is_signed(tokens.start) && self.gap_after(tokens.start).starts_with(',') {
            return Err(Error::input("these look like bytes with signs").hint("Log them in hex"));
        }
        let numbers: Option<Vec<u8>> = tokens
            .clone()
            .map(|at| self.word(at).parse().ok())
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

    /// Less the counters, sizes and words at its ends.
    fn trimmed(&self, mut tokens: Range<usize>, is_padded: bool) -> Range<usize> {
        while let Some(last) = tokens.clone().last() {
            let follows_the_end =
                tokens.len() > 1 && self.bytes(&(last - 1..last)).last() == Some(&END);
            let is_a_number = self.is_decimal(last)
                && self.form(last) != Some(Form::Pair)
                && follows_the_end
                && !starts_a_frame(self.bytes(&(last..last + 1)));
            let is_a_word = self.is_english(last)
                && (is_padded || follows_the_end || self.form(last) != Some(Form::Single));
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
                Some(Form::Odd) => true,
                Some(Form::Run) => {
                    !starts_a_frame(self.bytes(&tokens)) && self.form(first + 1) != Some(Form::Run)
                }
                Some(Form::Single) => {
                    is_padded
                        || self.form(first + 1) != Some(Form::Pair)
                            && self.form(first + 1) != Some(Form::Single)
                }
                _ => false,
            };
            let is_a_heading = (self.is_decimal(first) || self.is_english(first))
                && (is_a_count || is_no_byte || self.is_a_field(first));
            if !is_a_heading
                || !starts_a_frame(self.bytes(&rest)) && self.form(first) != Some(Form::Odd)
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
            Some(Form::Escaped) if is_long => Reading::Bytes,
            Some(Form::Run)
                if may_be_a_name && is_left_open(bytes) && goes_on_as_a_frame(bytes) =>
            {
                Reading::Maybe
            }
            Some(Form::Run | Form::Single | Form::Odd) if tokens.len() == 1 && is_decimal => {
                Reading::Number
            }
            Some(Form::Run) if may_be_a_name => Reading::Maybe,
            _ if is_prose => Reading::Maybe,
            _ if is_long && starts_a_frame(bytes) => Reading::Bytes,
            _ if is_long && tokens.len() > 1 && !is_decimal => Reading::Bytes,
            _ => Reading::Maybe,
        }
    }
}

/// The line as a whole.
impl Line<'_> {
    fn settle_doubts(&self, context: Context, groups: &mut [Group]) -> Result<()> {
        if groups.iter().all(|group| group.reading != Reading::Bytes) {
            self.pick_fragment(context, groups)?;
        }
        let read = || {
            groups
                .iter()
                .filter(|group| group.reading == Reading::Bytes)
        };
        for group in read() {
            self.check_neighbours(
                group,
                read().find(|next| next.tokens.start > group.tokens.start),
            )?;
        }
        let (Some(first), Some(last)) = (read().next(), read().next_back()) else {
            return Ok(());
        };
        let is_whole =
            starts_a_frame(self.bytes(&first.tokens)) && !is_left_open(self.bytes(&last.tokens));
        for doubted in groups
            .iter()
            .filter(|group| group.reading == Reading::Maybe)
        {
            let bytes = self.bytes(&doubted.tokens);
            let is_a_start =
                starts_a_frame(bytes) && (doubted.tokens.len() > 1 || goes_on_as_a_frame(bytes));
            let is_within = (first.tokens.start..last.tokens.start).contains(&doubted.tokens.start);
            let is_a_tail =
                bytes.last() == Some(&END) && self.form(doubted.tokens.start) == Some(Form::Pair);
            if !is_whole
                || is_a_start
                || is_a_tail
                || is_within && read().any(|group| is_left_open(self.bytes(&group.tokens)))
            {
                return Err(self.unclear(doubted));
            }
        }
        Ok(())
    }

    /// A program that logs each read writes lines with a byte or two. Returns an error if one might be lost.
    fn pick_fragment(&self, context: Context, groups: &mut [Group]) -> Result<()> {
        let has = |kind: fn(Kind) -> bool| self.tokens.list.iter().any(|token| kind(token.kind));
        let has_prose = has(|kind| kind == Kind::Word);
        let is_labelled = has(|kind| matches!(kind, Kind::Label(_)));
        if let ([only], false) = (&mut *groups, has_prose)
            && self.form(only.tokens.start) != Some(Form::Odd)
            && (self.tokens.list.len() == 1 || is_labelled || context != Context::Log)
        {
            only.reading = Reading::Bytes;
            return Ok(());
        }
        let mut candidates = groups
            .iter_mut()
            .filter(|group| group.reading == Reading::Maybe);
        let (Some(first), second) = (candidates.next(), candidates.next()) else {
            return Ok(());
        };
        let before = &self.text[..self.token(first.tokens.start).text.start];
        let is_announced = is_labelled
            && (before.trim_end().ends_with([':', '>', '<', '[']) || self.is_like_bytes(first));
        if second.is_none() && (!has_prose || is_announced || context != Context::Log) {
            first.reading = Reading::Bytes;
            return Ok(());
        }
        let mut all = [Some(first), second]
            .into_iter()
            .flatten()
            .chain(candidates);
        match all.find(|group| !has_prose || self.is_like_bytes(group)) {
            Some(group) => Err(self.unclear(group)),
            None => Ok(()),
        }
    }

    /// Whether a short group among words would be odd as a number or a word.
    fn is_like_bytes(&self, group: &Group) -> bool {
        let bytes = self.bytes(&group.tokens);
        let has_a_digit = group
            .tokens
            .clone()
            .any(|at| self.word(at).contains(|c: char| c.is_ascii_digit()));
        let is_decimal = group.tokens.clone().all(|at| self.is_decimal(at));
        match self.form(group.tokens.start) {
            Some(Form::Escaped) => !bytes.is_empty(),
            Some(Form::Marked) => bytes.len() == group.tokens.len(),
            Some(Form::Pair) if is_decimal => {
                bytes.len() > 1 && (starts_a_frame(bytes) || bytes.len() >= SHORTEST_FRAME)
            }
            Some(Form::Pair) => has_a_digit || bytes.contains(&END),
            _ => bytes.last() == Some(&END) || starts_a_frame(bytes) && goes_on_as_a_frame(bytes),
        }
    }

    /// Fails if a word stands where a byte of the group's frame should.
    fn check_neighbours(&self, group: &Group, next: Option<&Group>) -> Result<()> {
        let bytes = self.bytes(&group.tokens);
        let is_a_word = |at: &usize| {
            self.tokens
                .list
                .get(*at)
                .is_some_and(|token| token.kind == Kind::Word)
        };
        let after = Some(group.tokens.end).filter(is_a_word);
        let before = group.tokens.start.checked_sub(1).filter(is_a_word);
        let is_cut = is_left_open(bytes)
            && next.is_some_and(|next| {
                next.side == group.side && !starts_a_frame(self.bytes(&next.tokens))
            });
        if let Some(at) =
            after.filter(|at| is_cut || bytes.last() != Some(&END) && is_slip(self.word(*at)))
        {
            return Err(not_a_byte(self.word(at)));
        }
        match before.filter(|at| {
            !starts_a_frame(bytes) && self.gap_after(*at) == " " && is_slip(self.word(*at))
        }) {
            Some(at) => Err(not_a_byte(self.word(at))),
            None => Ok(()),
        }
    }

    fn unclear(&self, group: &Group) -> Error {
        let text = &self.text
            [self.token(group.tokens.start).text.start..self.token(group.tokens.end - 1).text.end];
        let slip = [group.tokens.start.wrapping_sub(1), group.tokens.end]
            .into_iter()
            .find(|at| {
                self.tokens
                    .list
                    .get(*at)
                    .is_some_and(|token| token.kind == Kind::Word)
                    && is_slip(self.word(*at))
            });
        match slip {
            Some(at) => not_a_byte(self.word(at)),
            None => Error::input(format!("it is not clear whether `{text}` is bytes"))
                .hint("Put the bytes on a line of their own, or a # before the rest"),
        }
    }
}
