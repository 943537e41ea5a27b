//! The operator's side of a station: the keyboard and the scanner, and what the terminal shows.

pub mod input;
mod lines;
mod live_screen;
pub mod scan_prompt;
pub mod terminal_view;
