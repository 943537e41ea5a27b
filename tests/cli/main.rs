//! Drives the built binary as its users do. Pseudo-terminals make these tests Unix-only.
#![cfg(unix)]

mod calibration;
mod chain;
mod commands;
mod decode;
mod docs;
mod factory;
mod generated;
mod link;
mod manifests;
mod manuals;
mod models;
mod pictures;
mod provision;
mod released;
mod samples;
mod scripts;
mod settings;
mod stored_tables;
mod support;
mod verdicts;
mod video;
