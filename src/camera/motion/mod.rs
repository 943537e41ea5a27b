//! Commands that move a motor: starting them, waiting for rest, and stopping whatever happens.

pub mod autofocus_rest;
pub mod focus_search;
pub mod moves;
pub mod rest_detector;
pub mod started_motors;
mod stop_all;
pub mod stop_started;
mod unlisted_stops;
mod wait_for_stop;
