//! Nothing that another program, a script or a signal does leaves lensctl hung or a lens running.

use std::fs::Permissions;
use std::os::unix::fs::{MetadataExt, PermissionsExt};

use rustix::process::Signal;

use crate::link::assert_stopped_short;
use crate::support::{Bench, Running, until};

const DRIVE: &str = "cam.zoom(\"tele\", #{speed: 0});";

#[test]
#[cfg(target_os = "linux")]
fn another_reader_of_the_port_is_named_and_hangs_nothing() {
    let bench = Bench::new();
    let _sim = bench.sim("mlc220?zoom=4x --link cam");
    let mut cat = Running(bench.program("cat").arg("cam").spawn().unwrap());
    let descriptor = format!("/proc/{}/fd/3", cat.0.id());
    until("cat to open the port", || {
        std::fs::read_link(&descriptor)
            .ok()
            .filter(|file| file.starts_with("/dev"))
    });
    let robbed = until("cat to take the replies", || {
        assert!(cat.0.try_wait().unwrap().is_none(), "cat has ended");
        let ran = bench.run("-p cam -m mlc220 --timeout 50ms zoom");
        assert!(ran.code != Some(0) || ran.out == "4x\n", "{ran:?}");
        (ran.code != Some(0)).then_some(ran)
    });
    robbed
        .exits(4)
        .saying("another program is reading cam: cat");
}

#[test]
fn a_second_ctrl_c_ends_a_clean_up_that_would_take_minutes() {
    let bench = Bench::new();
    let sim = bench.sim("mlc220 --link cam");
    let mut moving =
        bench.start("-p cam -m mlc220 --timeout 10m --trace zoom tele --speed 0 --for 1h");
    assert!(moving.says("completed"));
    sim.process.signal(Signal::STOP);
    moving.signal(Signal::INT);
    assert!(moving.says("TX 81 01 04 07 00 FF"));
    moving.signal(Signal::INT);
    moving.finish().exits(130);
}

#[test]
fn sigquit_stops_the_lens() {
    let bench = Bench::new();
    let _sim = bench.sim("mlc220 --link cam");
    let mut moving = bench.start("-p cam --trace zoom tele --speed 0 --for 1m");
    assert!(moving.says("accepted"));
    moving.signal(Signal::QUIT);
    moving.finish().exits(143);
    assert_stopped_short(&bench, "mlc220");
}

#[test]
fn under_nohup_a_hang_up_changes_nothing() {
    let bench = Bench::new();
    let line = "lensctl -p sim:mlc220 --trace zoom 2x";
    let mut moving = Running(
        bench
            .program("nohup")
            .args(line.split(' '))
            .spawn()
            .unwrap(),
    );
    assert!(moving.says("accepted"));
    moving.signal(Signal::HUP);
    assert_eq!(moving.finish().exits(0).out, "2x\n");
}

#[test]
fn a_script_that_outgrows_its_stack_or_memory_is_refused_and_its_drive_stopped() {
    for (code, words) in [
        (
            "let a = []; for i in 0..8000 { let b = []; b.push(take(a)); a = take(b); } loop { let b = []; b.push(take(a)); a = take(b); a.to_string(); }",
            "nested",
        ),
        (
            "let s = \"\"; s.pad(60000000, \"xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx\"); s.split(\"\")",
            "256 MiB",
        ),
    ] {
        let bench = Bench::new();
        let _sim = bench.sim("mlc220?speed=0.2 --link cam");
        bench.write("big.rhai", format!("{DRIVE} sleep(\"200ms\"); {code}"));
        bench.run("-p cam run big.rhai").exits(1).saying(words);
        assert_eq!(bench.ok("-p cam inquire zoom-moving"), "off");
    }
}

fn measuring(bench: &Bench, command: &str) -> std::process::Command {
    bench.write("measure.sh", command);
    bench.command("-p sim:mlc220?speed=max run --measure 'sh measure.sh' -e 'print(measure())'")
}

#[test]
fn a_command_that_prompts_on_the_terminal_fails_at_once() {
    let bench = Bench::new();
    let command = measuring(&bench, "read password < /dev/tty && echo 1");
    let mut with_a_terminal = bench.program("setsid");
    with_a_terminal
        .args(["--ctty", "--wait"])
        .arg(command.get_program())
        .args(command.get_args());
    let shown = bench.on_terminal(with_a_terminal, "").exits(1).out;
    assert!(
        shown.contains("/dev/tty") && shown.contains("failed"),
        "{shown}"
    );
}

#[test]
fn an_interrupted_command_gets_to_tidy_up() {
    let bench = Bench::new();
    let relay = "trap 'echo on > relay; exit 1' TERM; echo off > relay; echo ready >&2; while :; do sleep 0.05; done";
    let mut running = Running(measuring(&bench, relay).spawn().unwrap());
    assert!(running.says("ready"));
    running.signal(Signal::INT);
    running.finish().exits(130);
    assert_eq!(bench.read("relay"), "on\n");
}

#[test]
fn the_true_last_line_of_a_long_output_counts() {
    let bench = Bench::new();
    let mut command = measuring(&bench, "yes 123456 | head -n 400000; echo 42.5");
    assert_eq!(
        Running(command.spawn().unwrap()).finish().exits(0).out,
        "42.5\n"
    );
}

#[test]
fn a_read_only_file_is_refused_and_a_replaced_one_keeps_its_owner() {
    let bench = Bench::new();
    let (line, file) = (
        "run --output rows.csv -e 'record(#{a: 1})'",
        bench.path("rows.csv"),
    );
    bench.write("rows.csv", "precious");
    std::fs::set_permissions(&file, Permissions::from_mode(0o444)).unwrap();
    bench.run(line).exits(2).saying("read-only");
    assert_eq!(bench.read("rows.csv"), "precious");
    std::fs::set_permissions(&file, Permissions::from_mode(0o640)).unwrap();
    // Only root can give a file away; for anyone else it stays their own.
    let _ = std::os::unix::fs::chown(&file, Some(1234), Some(1234));
    let ownership = || {
        file.metadata()
            .map(|file| (file.uid(), file.gid(), file.mode()))
            .unwrap()
    };
    let before = ownership();
    bench.ok(line);
    assert_eq!(
        (ownership(), bench.read("rows.csv").as_str()),
        (before, "a\n1\n")
    );
}
