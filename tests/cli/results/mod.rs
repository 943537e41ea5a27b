//! How a run ends, and what it does to files.

mod files;
mod outcomes;
mod terminal;
