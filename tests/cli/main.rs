//! Drives the built binary as its users do. Pseudo-terminals make these tests Unix-only.
#![cfg(unix)]

mod base;
mod calibration;
mod camera;
mod commands;
mod decode;
mod docs;
mod generated;
mod layers;
mod model;
mod probe;
mod provision;
mod released;
mod results;
mod script;
mod settings;
mod support;
mod transport;
mod video;
