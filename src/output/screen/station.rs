//! A station's screen: a tile for each bay, between the shift's counts and its messages.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Color, Style, Stylize};
use ratatui::text::Line;
use ratatui::widgets::{Paragraph, Widget, Wrap};

use crate::output::tone::no_color;
use crate::output::{banner, one_line};

const MESSAGE_LINES: u16 = 2;
/// The lines that a tile needs: one each for the bay's name, the verdict, the ID, the serial number and the reason.
const MIN_TILE_HEIGHT: u16 = 5;
/// The columns that a tile needs: room for an ID, and the gap to the next tile.
const MIN_TILE_WIDTH: u16 = 7;
/// In a tile with at least this many columns, the ID and the serial number share a line, and the reason is shown in full.
const WIDE_TILE_WIDTH: u16 = 26;

/// What a tile's colour says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TileColour {
    #[default]
    Idle,
    Busy,
    Good,
    Bad,
    /// Nothing was done, and nothing is wrong.
    Neutral,
    /// The unit may be good, and is to be tried again.
    Again,
    /// The station has a fault that someone must check.
    Broken,
}

impl TileColour {
    /// For colour-blind operators, the colours also differ in brightness, and the tile's word gives the same information.
    fn style(self) -> Style {
        let (ink, paper) = match self {
            Self::Bad | Self::Again | Self::Broken if no_color() => return Style::new().reversed(),
            _ if no_color() => return Style::new(),
            Self::Idle => (250, 236),
            Self::Busy => (16, 220),
            Self::Good => (16, 46),
            Self::Bad => (231, 160),
            Self::Neutral => (231, 25),
            Self::Again => (16, 51),
            Self::Broken => (231, 91),
        };
        Style::new()
            .fg(Color::Indexed(ink))
            .bg(Color::Indexed(paper))
    }
}

/// One bay.
#[derive(Clone, Debug, Default)]
pub struct Tile {
    pub name: String,
    /// The verdict or the stage, in capitals.
    pub word: &'static str,
    pub colour: TileColour,
    pub id: String,
    pub serial: String,
    pub reason: String,
    /// The reason in a word, for a small tile.
    pub brief: Option<String>,
    /// The previous unit's verdict, shown while the tile is idle.
    pub last: String,
    /// A serial that has been scanned for the next unit.
    pub next: Option<String>,
}

/// The whole screen.
#[derive(Clone, Debug, Default)]
pub struct StationScreen {
    pub title: String,
    pub counts: String,
    pub tiles: Vec<Tile>,
    /// The messages shown below the tiles, oldest first.
    pub messages: Vec<String>,
    /// The question to the operator, followed by what has been typed so far.
    pub prompt: Option<String>,
    /// The line of help that lists the keys.
    pub keys: &'static str,
}

/// Shortens text to `width` by cutting its start, because serial numbers and port names differ at the end.
fn tail(text: &str, width: u16) -> String {
    let text = one_line(text);
    let count = text.chars().count();
    match count.checked_sub(usize::from(width)) {
        None | Some(0) => text.into_owned(),
        Some(excess) => "…".chars().chain(text.chars().skip(excess + 1)).collect(),
    }
}

impl Tile {
    pub fn named(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            word: "EMPTY",
            ..Self::default()
        }
    }

    pub fn in_one_line(&self) -> String {
        let parts = [self.word, &self.name, &self.id, &self.serial, &self.reason];
        let filled: Vec<&str> = parts.into_iter().filter(|part| !part.is_empty()).collect();
        one_line(&filled.join("  ")).into_owned()
    }

    /// The lines between the word and the reason.
    fn identity(&self, width: u16) -> Vec<String> {
        let serial = match &self.next {
            Some(next) if self.colour == TileColour::Idle => next,
            _ => &self.serial,
        };
        if width >= WIDE_TILE_WIDTH {
            return vec![tail(format!("{}  {serial}", self.id).trim(), width)];
        }
        let lines = [self.id.clone(), tail(serial, width)];
        lines.into_iter().filter(|line| !line.is_empty()).collect()
    }

    fn remark(&self, width: u16) -> &str {
        match &self.brief {
            Some(brief) if width < WIDE_TILE_WIDTH => brief,
            _ if self.reason.is_empty() && self.colour == TileColour::Idle => &self.last,
            _ => &self.reason,
        }
    }
}

impl Widget for &Tile {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        buffer.set_style(area, self.colour.style());
        let identity = self.identity(area.width);
        let is_a_line_free = area.width < WIDE_TILE_WIDTH && identity.len() < 2;
        let remark_lines = if area.height >= 2 * MIN_TILE_HEIGHT - 1 || is_a_line_free {
            2
        } else {
            1
        };
        let [name, word, unit, remark] = Layout::vertical([
            Constraint::Length(1),
            Constraint::Min(1),
            Constraint::Length(identity.len() as u16),
            Constraint::Length(remark_lines),
        ])
        .areas(area);

        let heading = match &self.next {
            Some(next) if self.colour != TileColour::Idle && area.width >= WIDE_TILE_WIDTH => {
                format!("{}  next: {next}", self.name)
            }
            _ => self.name.clone(),
        };
        Line::from(tail(&heading, area.width))
            .centered()
            .bold()
            .reversed()
            .render(name, buffer);
        let letters = banner::fitted(self.word, word.width.into(), word.height.into());
        let letters = letters.unwrap_or_else(|| vec![self.word.to_owned()]);
        let word = word.centered_vertically(Constraint::Length(letters.len() as u16));
        Paragraph::new(letters.join("\n"))
            .centered()
            .bold()
            .render(word, buffer);
        Paragraph::new(identity.join("\n"))
            .centered()
            .bold()
            .render(unit, buffer);
        let text = one_line(self.remark(area.width));
        Paragraph::new(text)
            .centered()
            .wrap(Wrap { trim: true })
            .render(remark, buffer);
    }
}

/// The number of tiles in a row. The first aim is that each tile has room for all its lines, the second that its letters are
/// large.
fn columns_for(count: u16, area: Rect) -> u16 {
    let merit = |columns: &u16| {
        let width = (area.width + 1) / columns;
        let height = area.height / count.div_ceil(*columns);
        (
            width >= MIN_TILE_WIDTH,
            height.min(MIN_TILE_HEIGHT),
            width.min(4 * height),
        )
    };
    (1..=count).rev().max_by_key(merit).unwrap_or(1)
}

impl StationScreen {
    fn render_tiles(&self, area: Rect, buffer: &mut Buffer) {
        let count = u16::try_from(self.tiles.len()).unwrap_or(u16::MAX).max(1);
        let columns = columns_for(count, area);
        let width = (area.width + 1) / columns;
        let height = area.height / count.div_ceil(columns);
        for (at, tile) in (0..count).zip(&self.tiles) {
            let x = area.x + at % columns * width;
            let y = area.y + at / columns * height;
            tile.render(
                Rect::new(x, y, width.saturating_sub(1), height).intersection(area),
                buffer,
            );
        }
    }

    /// Draws the last message, and also the one before it if there is room.
    fn render_messages(&self, area: Rect, buffer: &mut Buffer) {
        let line = |message: &String| {
            let text = message.replace("\n  ", ". ");
            let line = Line::from(one_line(&text).into_owned());
            match text.split(':').next() {
                Some("error") => line.style(TileColour::Bad.style()).bold(),
                Some("warning") => line.style(TileColour::Busy.style()).bold(),
                _ => line,
            }
        };
        let mut lines: Vec<Line<'_>> = self
            .messages
            .iter()
            .rev()
            .take(MESSAGE_LINES.into())
            .map(line)
            .collect();
        if lines
            .first()
            .is_some_and(|last| last.width() > area.width.into())
        {
            lines.truncate(1);
            return Paragraph::new(lines)
                .wrap(Wrap { trim: true })
                .render(area, buffer);
        }
        lines.reverse();
        Paragraph::new(lines).render(area, buffer);
    }
}

impl Widget for &StationScreen {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let [head, tiles, messages, foot] = Layout::vertical([
            Constraint::Length(1),
            Constraint::Min(1),
            Constraint::Length(MESSAGE_LINES),
            Constraint::Length(1),
        ])
        .areas(area);
        Line::from(one_line(&self.title)).render(head, buffer);
        Line::from(format!("  {}", self.counts))
            .right_aligned()
            .bold()
            .render(head, buffer);
        self.render_tiles(tiles, buffer);
        self.render_messages(messages, buffer);
        Line::from(self.keys)
            .right_aligned()
            .dim()
            .render(foot, buffer);
        if let Some(prompt) = &self.prompt {
            Line::from(tail(&format!("{prompt}█ "), foot.width))
                .bold()
                .render(foot, buffer);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(count: usize, width: u16, height: u16) -> String {
        let tile = |at: usize| Tile {
            word: "FAIL",
            colour: TileColour::Bad,
            id: format!("0x{at:04X}"),
            serial: format!("SN-{at:05}"),
            reason: "the lens is stuck\u{1B}[2J".to_owned(),
            brief: Some("no-reply".to_owned()),
            ..Tile::named(&format!("bay{at}."))
        };
        let board = StationScreen {
            tiles: (0..count).map(tile).collect(),
            ..StationScreen::default()
        };
        let mut buffer = Buffer::empty(Rect::new(0, 0, width, height));
        board.render(buffer.area, &mut buffer);
        buffer.content.iter().map(|cell| cell.symbol()).collect()
    }

    #[test]
    fn any_number_of_bays_up_to_32_shows_all_of_each_at_80_by_24() {
        for count in 1..=32 {
            let screen = drawn(count, 80, 24);
            for at in 0..count {
                for part in [
                    format!("bay{at}."),
                    format!("0x{at:04X}"),
                    format!("SN-{at:05}"),
                ] {
                    assert!(screen.contains(&part), "{count} bays lack {part}");
                }
            }
            let reasons =
                screen.matches("no-reply").count() + screen.matches("the lens is stuck").count();
            assert_eq!(reasons, count);
            assert!(!screen.contains('\u{1B}'));
        }
        assert_eq!(drawn(32, 80, 24).matches("FAIL").count(), 32);
        assert!(drawn(4, 80, 24).contains("████████"));
    }

    #[test]
    fn a_screen_of_any_size_can_be_drawn() {
        for (width, height) in [(0, 0), (1, 1), (7, 3), (20, 5), (300, 90)] {
            for count in [1, 5, 32, 200] {
                assert!(drawn(count, width, height).chars().count() <= usize::from(width * height));
            }
        }
    }
}
