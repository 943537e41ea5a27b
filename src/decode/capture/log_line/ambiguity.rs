//! Uses the whole line to decide whether an ambiguous group is bytes. Reports an error if that stays unclear.

use super::{
    END, Group, Line, LineContext, Reading, SHORTEST_FRAME, goes_on_as_a_frame, is_left_open,
    starts_a_frame,
};
use crate::base::hex::not_a_byte;
use crate::base::{Error, Result};
use crate::decode::capture::tokens::{ByteNotation, TokenKind};

/// Whether a word among bytes is a mistyped byte, such as `0p` or `VV`, rather than a remark.
fn is_typo(word: &str) -> bool {
    match word.as_bytes() {
        // The letter O for a zero, and I or l for a one.
        [b'O' | b'I' | b'l', b'A'..=b'F'] | [b'A'..=b'F', b'O' | b'I' | b'l'] => true,
        [first, second] => first.is_ascii_digit() || second.is_ascii_digit() || first == second,
        _ => word.starts_with("0x") || word.starts_with('\\'),
    }
}

impl Line<'_> {
    pub(super) fn resolve_ambiguity(
        &self,
        context: LineContext,
        groups: &mut [Group],
    ) -> Result<()> {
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
            let is_a_tail = bytes.last() == Some(&END)
                && self.form(doubted.tokens.start) == Some(ByteNotation::Pair);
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

    /// Finds the bytes in a line with no clear frame: a program that logs each read may write only a byte or two. Returns an
    /// error if bytes might be missed.
    fn pick_fragment(&self, context: LineContext, groups: &mut [Group]) -> Result<()> {
        let has =
            |kind: fn(TokenKind) -> bool| self.tokens.list.iter().any(|token| kind(token.kind));
        let is_a_list_number = self.tokens.list.len() == 1
            && self.is_decimal(0)
            && matches!(self.gap_after(0), "." | ")");
        if is_a_list_number {
            return Ok(());
        }
        let has_prose = has(|kind| kind == TokenKind::Word);
        let is_labelled = has(|kind| matches!(kind, TokenKind::Label(_)));
        if let ([only], false) = (&mut *groups, has_prose)
            && self.form(only.tokens.start) != Some(ByteNotation::Odd)
            && (self.tokens.list.len() == 1 || is_labelled || context != LineContext::Log)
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
        if second.is_none() && (!has_prose || is_announced || context != LineContext::Log) {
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

    /// Whether a short group among words looks more like bytes than like a number or a word.
    fn is_like_bytes(&self, group: &Group) -> bool {
        let bytes = self.bytes(&group.tokens);
        let has_a_digit = group
            .tokens
            .clone()
            .any(|at| self.word(at).contains(|c: char| c.is_ascii_digit()));
        let is_decimal = group.tokens.clone().all(|at| self.is_decimal(at));
        match self.form(group.tokens.start) {
            Some(ByteNotation::Escaped) => !bytes.is_empty(),
            Some(ByteNotation::Marked) => bytes.len() == group.tokens.len(),
            Some(ByteNotation::Pair) if is_decimal => {
                bytes.len() > 1 && (starts_a_frame(bytes) || bytes.len() >= SHORTEST_FRAME)
            }
            Some(ByteNotation::Pair) => has_a_digit || bytes.contains(&END),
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
                .is_some_and(|token| token.kind == TokenKind::Word)
        };
        let after = Some(group.tokens.end).filter(is_a_word);
        let before = group.tokens.start.checked_sub(1).filter(is_a_word);
        let is_cut = is_left_open(bytes)
            && next.is_some_and(|next| {
                next.side == group.side && !starts_a_frame(self.bytes(&next.tokens))
            });
        if let Some(at) =
            after.filter(|at| is_cut || bytes.last() != Some(&END) && is_typo(self.word(*at)))
        {
            return Err(not_a_byte(self.word(at)));
        }
        match before.filter(|at| {
            !starts_a_frame(bytes) && self.gap_after(*at) == " " && is_typo(self.word(*at))
        }) {
            Some(at) => Err(not_a_byte(self.word(at))),
            None => Ok(()),
        }
    }

    fn unclear(&self, group: &Group) -> Error {
        let text = &self.text
            [self.token(group.tokens.start).text.start..self.token(group.tokens.end - 1).text.end];
        let typo = [group.tokens.start.wrapping_sub(1), group.tokens.end]
            .into_iter()
            .find(|at| {
                self.tokens
                    .list
                    .get(*at)
                    .is_some_and(|token| token.kind == TokenKind::Word)
                    && is_typo(self.word(*at))
            });
        match typo {
            Some(at) => not_a_byte(self.word(at)),
            None => Error::input(format!("it is not clear whether `{text}` is bytes"))
                .hint("Put the bytes on a line of their own, or a # before the rest"),
        }
    }
}
