//! `run` and `repl`.

mod batch;
mod engine;
mod false_passes;
mod growth;
mod language;
mod modules;
mod repl;
pub mod sharing;
mod values;
