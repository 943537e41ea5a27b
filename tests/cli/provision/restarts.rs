//! Proving that a unit keeps what was written, by a restart or a power cycle.

use rustix::process::Signal;
use serde_json::json;

use super::{FAST, fast_unit, listed};
use crate::support::Bench;

#[test]
fn settings_that_a_restart_loses_go_into_the_power_on_preset() {
    let bench = Bench::new();
    bench.write(
        "s.toml",
        "format = 1\nmodel = \"mlc220\"\n[settings]\ngamma = 2\n",
    );
    let ran = bench
        .provision(&format!(
            "-p '{FAST}&faults=forget-settings' --settings s.toml"
        ))
        .exits(0);
    assert!(ran.commands().contains(&"81 01 04 3F 01 7F FF"));
}

#[test]
fn the_fcb_needs_a_power_cycle_by_command_by_prompt_or_later() {
    let (bench, line) = (Bench::new(), "--ids 1..9 --new-baud 38400");
    let (later, switched, asked) = (
        fast_unit(&bench, "fcb-ex20d", "a"),
        fast_unit(&bench, "fcb-ex20d", "b"),
        fast_unit(&bench, "fcb-ex20d", "c"),
    );
    assert_eq!(
        bench
            .provision(&format!("-p a {line}"))
            .exits(1)
            .saying("power cycle")
            .json()["result"],
        "unfinished"
    );
    later.process.signal(Signal::USR1);
    let resumed = bench.provision(&format!("-p a {line}")).exits(0);
    assert_eq!(
        (resumed.json()["id"].clone(), resumed.commands().len()),
        (json!(1), 0)
    );

    bench
        .provision(&format!("-p b {line} --power-cycle false"))
        .exits(3)
        .saying("--power-cycle");
    bench
        .provision(&format!(
            "-p b {line} --power-cycle 'test $LENSCTL_PORT = b && kill -USR1 {}'",
            switched.process.0.id()
        ))
        .exits(0);

    let prompt = bench
        .on_terminal(
            bench.command(&format!("-p c provision --ledger ledger {line}")),
            "\n",
        )
        .exits(1);
    assert!(prompt.out.contains("then press Enter"), "{}", prompt.out);
    drop(asked);
    assert_eq!(listed(&bench, "--result pass").column("id"), json!([1, 2]));
}

#[test]
fn a_restart_that_keeps_the_old_speed_leaves_a_power_cycle_due() {
    let bench = Bench::new();
    let ran = bench
        .provision(&format!(
            "-p '{FAST}&faults=cold-baud' --id 1 --new-baud 38400"
        ))
        .exits(1);
    assert_eq!(bench.last_attempt()["cause"], "power-cycle-due");
    assert_eq!(
        (&ran.json()["result"], &ran.json()["baud"]),
        (&json!("unfinished"), &json!(9600))
    );
}
