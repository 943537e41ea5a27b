//! Drives the built binary as its users do. Pseudo-terminals make these tests Unix-only.
#![cfg(unix)]

mod bench_words;
mod calibration;
mod captures;
mod chain;
mod commands;
mod decode;
mod docs;
mod estimates;
mod factory;
mod generated;
mod heads;
mod jog;
mod lens_solve;
mod link;
mod manifests;
mod manuals;
mod models;
mod network;
mod odd_cameras;
mod pictures;
mod process;
mod provision;
mod real_bench;
mod released;
mod restarts;
mod samples;
mod script_values;
mod scripts;
mod settings;
mod stored_tables;
mod succession;
mod support;
mod tables;
mod verdicts;
mod video;
