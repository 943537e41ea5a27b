//! What every layer needs and no camera defines: errors, interrupts, and users' text and files.
//!
//! `build.rs` compiles this too, except for what is marked `models_built`.

#[cfg(models_built)]
pub mod chart;
#[cfg(models_built)]
mod check;
pub mod error;
pub mod files;
pub mod hex;
#[cfg(models_built)]
mod host;
#[cfg(models_built)]
pub mod interrupt;
pub mod number;
#[cfg(models_built)]
pub mod parallel;
#[cfg(models_built)]
pub mod process;
pub mod secret;
#[cfg(models_built)]
pub mod shell;
pub mod suggest;
pub mod wire;

#[cfg(models_built)]
pub use check::{Check, CheckResult, Limits};
#[cfg(models_built)]
pub use error::Obstacle;
pub use error::{Error, Kind, Result};
#[cfg(models_built)]
pub use host::{Host, Observer};
#[cfg(models_built)]
pub use interrupt::Interrupt;
pub use wire::{Address, Baud, Moment};

/// One row of output: named cells, in the order in which they are shown.
pub type Row = serde_json::Map<String, serde_json::Value>;

/// Builds a [`Row`] from `"key" => value` pairs.
macro_rules! row {
    ($($key:expr => $value:expr),* $(,)?) => {
        $crate::base::Row::from_iter([$((String::from($key), serde_json::json!($value))),*])
    };
}
pub(crate) use row;

/// Locks a mutex even if a thread has panicked with it, since the clean-up must still run.
pub fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex
        .lock()
        .unwrap_or_else(std::sync::PoisonError::into_inner)
}

pub fn environment(name: &str) -> Option<String> {
    std::env::var(name).ok().filter(|value| !value.is_empty())
}
