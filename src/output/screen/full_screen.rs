//! The whole terminal and its keys, given back as it was however the program ends.

use std::io::{self, Stdout};
use std::mem::ManuallyDrop;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::crossterm::event::{self, Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use ratatui::crossterm::{cursor, execute, terminal};
use ratatui::widgets::Widget;

/// The poll timeout of the key-reading thread, and so the longest it takes to notice that the screen is closing.
const KEY_POLL_TIMEOUT: Duration = Duration::from_millis(25);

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
    /// Ctrl-C. In raw mode it arrives as a key, not as a signal.
    Interrupt,
}

impl Key {
    fn of(event: KeyEvent) -> Option<Self> {
        let character = match event.code {
            KeyCode::Char(letter) if event.modifiers == KeyModifiers::CONTROL => {
                control_character(letter)
            }
            KeyCode::Char(character) => character,
            KeyCode::Tab => '\t',
            // Some scanners send a function key for a separator. Dropping it would change the scanned serial number.
            KeyCode::F(_) => char::REPLACEMENT_CHARACTER,
            KeyCode::Enter => return Some(Self::Enter),
            KeyCode::Backspace => return Some(Self::Backspace),
            KeyCode::Esc => return Some(Self::Escape),
            KeyCode::Up => return Some(Self::Up),
            KeyCode::Down => return Some(Self::Down),
            KeyCode::Left => return Some(Self::Left),
            KeyCode::Right => return Some(Self::Right),
            _ => return None,
        };
        Some(match character {
            '\u{3}' => Self::Interrupt,
            '\r' | '\n' => Self::Enter,
            '\u{8}' => Self::Backspace,
            other => Self::Character(other),
        })
    }
}

/// The character that a pipe would have carried for Ctrl and a letter.
fn control_character(letter: char) -> char {
    match u8::try_from(letter) {
        // This is how crossterm reports the four separators on Unix.
        Ok(digit @ b'4'..=b'7') => char::from(digit - b'4' + 0x1C),
        Ok(letter @ b'@'..=b'z') => char::from(letter & 0x1F),
        _ => char::REPLACEMENT_CHARACTER,
    }
}

/// The character keys that are down. Windows reports a character that is typed as Alt and digits, as some
/// scanners type all of theirs, only as a release with no press before it.
#[derive(Default)]
struct HeldKeys(Vec<char>);

impl HeldKeys {
    fn key_for(&mut self, event: KeyEvent) -> Option<Key> {
        let is_release = event.kind == KeyEventKind::Release;
        let KeyCode::Char(character) = event.code else {
            return Key::of(event).filter(|_| !is_release);
        };
        let held = self.0.iter().position(|held| *held == character);
        match (is_release, held) {
            (false, None) => self.0.push(character),
            (false, Some(_)) => {}
            (true, _) if self.0.is_empty() => {}
            // If Shift was released first, the key's release reports a different character from its press.
            (true, held) => {
                self.0.remove(held.unwrap_or(0));
                return None;
            }
        }
        Key::of(event)
    }
}

/// The terminal's alternate screen, in raw mode.
pub struct FullScreen {
    /// The terminal. It is never dropped, because its `Drop` shows the cursor and panics if the terminal has gone.
    terminal: ManuallyDrop<Terminal<CrosstermBackend<Stdout>>>,
    keys: Receiver<io::Result<Key>>,
    is_closing: Arc<AtomicBool>,
}

/// Runs on a separate thread, because crossterm never returns from reading a terminal that has gone.
fn read_keys(keys: &Sender<io::Result<Key>>, is_closing: &AtomicBool) -> io::Result<()> {
    let mut held = HeldKeys::default();
    while !is_closing.load(Ordering::Relaxed) {
        if event::poll(KEY_POLL_TIMEOUT)?
            && let Event::Key(pressed) = event::read()?
            && let Some(key) = held.key_for(pressed)
        {
            let _ = keys.send(Ok(key));
        }
    }
    Ok(())
}

impl FullScreen {
    pub fn open() -> io::Result<Self> {
        if std::env::var_os("TERM").is_some_and(|name| name == "dumb") || terminal::size()?.0 == 0 {
            return Err(io::ErrorKind::Unsupported.into());
        }
        let (sender, keys) = mpsc::channel();
        let screen = Self {
            terminal: ManuallyDrop::new(Terminal::new(CrosstermBackend::new(io::stdout()))?),
            keys,
            is_closing: Arc::default(),
        };
        let is_closing = Arc::clone(&screen.is_closing);
        terminal::enable_raw_mode()?;
        std::thread::spawn(move || {
            read_keys(&sender, &is_closing).or_else(|error| sender.send(Err(error)))
        });
        execute!(
            io::stdout(),
            terminal::EnterAlternateScreen,
            terminal::Clear(terminal::ClearType::All)
        )?;
        Ok(screen)
    }

    pub fn draw(&mut self, view: impl Widget) -> io::Result<()> {
        self.terminal
            .draw(|frame| frame.render_widget(view, frame.area()))
            .map(drop)
    }

    /// The next key, if one comes within `patience`.
    pub fn key(&mut self, patience: Duration) -> io::Result<Option<Key>> {
        match self.keys.recv_timeout(patience) {
            Ok(key) => key.map(Some),
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => Err(io::ErrorKind::UnexpectedEof.into()),
        }
    }
}

impl Drop for FullScreen {
    /// Restores the terminal. Errors are ignored, since the terminal may have gone.
    fn drop(&mut self) {
        // Wait for the key-reading thread to end, so that it does not take input meant for the next program.
        self.is_closing.store(true, Ordering::Relaxed);
        while self.keys.recv_timeout(4 * KEY_POLL_TIMEOUT).is_ok() {}
        let _ = execute!(io::stdout(), terminal::LeaveAlternateScreen, cursor::Show);
        let _ = terminal::disable_raw_mode();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use KeyEventKind::{Press, Release};

    fn typed(events: &[(char, KeyEventKind)]) -> Vec<Key> {
        let mut held = HeldKeys::default();
        let event = |(character, kind): &(char, KeyEventKind)| {
            KeyEvent::new_with_kind(KeyCode::Char(*character), KeyModifiers::NONE, *kind)
        };
        events
            .iter()
            .filter_map(|one| held.key_for(event(one)))
            .collect()
    }

    #[test]
    fn a_character_that_comes_only_as_a_release_is_taken_and_no_other_is_doubled() {
        let [s, n, one] = ['S', 'N', '1'].map(Key::Character);
        let alt_codes = [
            ('S', Release),
            ('N', Release),
            ('1', Release),
            ('\r', Release),
        ];
        assert_eq!(typed(&alt_codes), [s, n, one, Key::Enter]);
        let overlapping = [
            ('S', Press),
            ('N', Press),
            ('s', Release),
            ('n', Release),
            ('1', Press),
            ('1', Press),
            ('1', Release),
            ('S', Release),
        ];
        assert_eq!(typed(&overlapping), [s, n, one, one, s]);
    }
}
