//! `provision` and `ledger`, with a production line's ordinary accidents.

mod blame;
mod check_bays;
mod continuous;
mod deliveries;
mod identity;
mod ledger_file;
mod ledger_verbs;
mod load_first;
mod manifests;
mod migration;
#[cfg(feature = "postgres")]
mod postgres;
mod recipes;
mod reports;
mod restarts;
mod restore;
mod returns;
mod scanning;
mod screen;
mod single_run;
mod station_tests;
mod verdicts;

use std::io::Write;
use std::process::Stdio;

use rustix::process::Signal;
use serde_json::Value;

use crate::support::{Bench, Ran, Running, Sim};

/// The port of a simulator that runs at full speed.
const FAST: &str = "sim:mlc220?speed=max";
/// A test script that passes.
const PASSES: &str = "check(\"zoom\", cam.zoom().raw, 0, 100);";
/// A test script that fails its `focus` check.
const FAILS: &str = "check(\"focus\", 7, 0, 5);";

impl Bench {
    fn provision(&self, line: &str) -> Ran {
        self.run(&format!("--json --trace provision --ledger ledger {line}"))
    }

    /// Runs `provision` on a fresh simulator with these options.
    fn provision_new(&self, options: &str, line: &str) -> Ran {
        self.provision(&format!("-p '{FAST}&{options}' {line}"))
    }

    fn ledger(&self, line: &str) -> Ran {
        self.run(&format!("--json ledger --ledger ledger {line}"))
    }

    fn attempts(&self) -> Ran {
        self.ledger("list").exits(0)
    }

    fn last_attempt(&self) -> Value {
        self.attempts().rows().pop().unwrap()
    }

    /// A served unit that boots at once.
    fn unit(&self, spec: &str, link: &str) -> Sim {
        let joint = if spec.contains('?') { '&' } else { '?' };
        self.sim(&format!("'{spec}{joint}boot=30ms' --link {link}"))
    }

    /// A loop whose standard input the test can write to.
    fn station(&self, line: &str) -> Running {
        let mut command = self.command(&format!("--json provision --ledger ledger --loop {line}"));
        Running(command.stdin(Stdio::piped()).spawn().unwrap())
    }
}

impl Running {
    fn scan(&mut self, lines: &str) {
        writeln!(self.0.stdin.as_mut().unwrap(), "{lines}").unwrap();
    }
}

impl Sim {
    fn swap(&self) {
        self.process.signal(Signal::USR2);
    }

    fn power_cycle_command(&self) -> String {
        format!("--power-cycle 'kill -USR1 {}'", self.process.0.id())
    }
}

impl Ran {
    /// The ID and the result of the one unit.
    #[track_caller]
    fn verdict(&self) -> (Option<u64>, String) {
        let row = self.json();
        (
            row["id"].as_u64(),
            row["result"].as_str().unwrap().to_owned(),
        )
    }

    #[track_caller]
    fn ends(self, code: i32, id: u64, result: &str) -> Self {
        let ran = self.exits(code);
        assert_eq!(ran.verdict(), (Some(id), result.to_owned()), "{}", ran.err);
        ran
    }

    #[track_caller]
    fn wrote_nothing(self) -> Self {
        assert!(
            self.commands().is_empty() && !self.err.contains("TX C5 78"),
            "{}",
            self.err
        );
        self
    }
}

fn listed(bench: &Bench, filter: &str) -> Ran {
    bench
        .run(&format!("ledger list --ledger ledger --json {filter}"))
        .exits(0)
}

fn fast_unit(bench: &Bench, spec: &str, link: &str) -> Sim {
    bench.sim(&format!(
        "{spec}{}boot=30ms --link {link}",
        if spec.contains('?') { '&' } else { '?' }
    ))
}
