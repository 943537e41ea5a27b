//! The whole terminal and its keys, given back as it was however the program ends.

use std::io::{self, Stdout};
use std::time::{Duration, Instant};

use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::crossterm::event::{self, Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use ratatui::crossterm::{cursor, execute, terminal};
use ratatui::widgets::Widget;

/// A key that was pressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Character(char),
    Enter,
    Backspace,
    Escape,
    Up,
    Down,
    Left,
    Right,
    /// Ctrl-C, which is no signal while the screen is up.
    Interrupt,
}

impl Key {
    fn of(event: KeyEvent) -> Option<Self> {
        let is_control = event.modifiers == KeyModifiers::CONTROL;
        match event.code {
            _ if event.kind == KeyEventKind::Release => None,
            KeyCode::Char('c') if is_control => Some(Self::Interrupt),
            // A line feed, which some scanners end with.
            KeyCode::Char('j') if is_control => Some(Self::Enter),
            KeyCode::Char('h') if is_control => Some(Self::Backspace),
            // Dropping a barcode's separator would make another serial of it.
            KeyCode::Char(_) if is_control => Some(Self::Character(char::REPLACEMENT_CHARACTER)),
            KeyCode::Char(character) => Some(Self::Character(character)),
            KeyCode::Enter | KeyCode::Tab => Some(Self::Enter),
            KeyCode::Backspace => Some(Self::Backspace),
            KeyCode::Esc => Some(Self::Escape),
            KeyCode::Up => Some(Self::Up),
            KeyCode::Down => Some(Self::Down),
            KeyCode::Left => Some(Self::Left),
            KeyCode::Right => Some(Self::Right),
            _ => None,
        }
    }
}

/// The terminal's other screen, with keys arriving one by one.
pub struct FullScreen(Terminal<CrosstermBackend<Stdout>>);

impl FullScreen {
    pub fn open() -> io::Result<Self> {
        if std::env::var_os("TERM").is_some_and(|name| name == "dumb") || terminal::size()?.0 == 0 {
            return Err(io::ErrorKind::Unsupported.into());
        }
        let screen = Self(Terminal::new(CrosstermBackend::new(io::stdout()))?);
        terminal::enable_raw_mode()?;
        execute!(
            io::stdout(),
            terminal::EnterAlternateScreen,
            terminal::Clear(terminal::ClearType::All)
        )?;
        Ok(screen)
    }

    pub fn draw(&mut self, view: impl Widget) -> io::Result<()> {
        self.0
            .draw(|frame| frame.render_widget(view, frame.area()))
            .map(drop)
    }

    /// The next key, if one comes within `patience`.
    pub fn key(&mut self, patience: Duration) -> io::Result<Option<Key>> {
        let start = Instant::now();
        while event::poll(patience.saturating_sub(start.elapsed()))? {
            if let Event::Key(pressed) = event::read()?
                && let Some(key) = Key::of(pressed)
            {
                return Ok(Some(key));
            }
        }
        Ok(None)
    }
}

impl Drop for FullScreen {
    /// A terminal that has gone needs no putting back.
    fn drop(&mut self) {
        let _ = execute!(io::stdout(), terminal::LeaveAlternateScreen, cursor::Show);
        let _ = terminal::disable_raw_mode();
    }
}
