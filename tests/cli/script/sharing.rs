//! Several programs on one port, and ports that go away.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use rustix::process::Signal;
use serde_json::Value;

use crate::support::{Bench, Running, Sim};

const CAMERA: &str = "mlc220?speed=50&baud=115200 --link cam";
const PORT: &str = "-p cam -b 115200";

pub fn unplug(sim: Sim) {
    sim.process.signal(Signal::TERM);
    sim.process.finish();
}

pub fn next_row(running: &mut Running) -> Value {
    let mut line = String::new();
    BufReader::with_capacity(1, running.0.stdout.as_mut().unwrap())
        .read_line(&mut line)
        .unwrap();
    serde_json::from_str(&line).unwrap()
}

#[test]
fn a_watch_and_a_thousand_one_liners_each_get_their_own_answers() {
    let bench = Bench::new();
    let _sim = bench.sim(CAMERA);
    // These have answers of one shape, so only the order tells them apart.
    bench.ok(&format!(
        "{PORT} set zoom=0x1234 focus-mode=manual focus=0x2345"
    ));
    let log = std::fs::File::create(bench.path("watch")).unwrap();
    let watch = Running(
        bench
            .command(&format!("{PORT} get zoom --watch 15ms --json"))
            .stdout(log)
            .spawn()
            .unwrap(),
    );
    let mut random = fastrand::Rng::with_seed(7);
    let mut sharpness = bench.ok(&format!("{PORT} get sharpness"));
    for _ in 0..1000 {
        let (line, wanted) = match random.u8(0..3) {
            0 => ("get focus".to_owned(), "0x2345"),
            1 => ("get sharpness".to_owned(), sharpness.as_str()),
            _ => {
                sharpness = random.u8(0..16).to_string();
                (format!("set sharpness={sharpness}"), sharpness.as_str())
            }
        };
        assert_eq!(bench.ok(&format!("{PORT} -m mlc220 {line}")), wanted);
    }
    watch.signal(Signal::INT);
    watch.finish().exits(130);
    let rows = bench.read("watch");
    assert!(
        rows.lines().count() > 50 && rows.lines().all(|row| row.contains("\"raw\":4660,")),
        "{rows}"
    );
}

#[test]
fn a_watch_outlives_its_port_and_marks_the_gap() {
    let bench = Bench::new();
    let sim = bench.sim(CAMERA);
    let mut watch = bench.start(&format!("{PORT} get zoom --watch 20ms --reconnect --json"));
    assert_eq!(next_row(&mut watch)["zoom"]["raw"], 0);
    unplug(sim);
    while !next_row(&mut watch)["zoom"].is_null() {}
    let _sim = bench.sim(&CAMERA.replace('?', "?zoom=0x1000&"));
    assert_eq!(next_row(&mut watch)["zoom"]["raw"], 0x1000);
}

#[test]
fn a_port_that_goes_during_a_sleep_fails_the_next_call_and_no_later_one() {
    let bench = Bench::new();
    let sim = bench.sim(CAMERA);
    let code = r#"cam.zoom(); note("asleep"); let then = now_ms(); sleep("2s");
        try { cam.zoom(); } catch (error) { print(error.kind); note("caught"); }
        loop { try { print(cam.zoom().raw); break; } catch { sleep("50ms"); } }
        print(now_ms() - then >= 2000);"#;
    let mut script = bench
        .write("s.rhai", code)
        .start(&format!("{PORT} run s.rhai"));
    assert!(script.says("asleep"));
    unplug(sim);
    assert!(script.says("caught"));
    let _sim = bench.sim(&CAMERA.replace('?', "?zoom=0x1000&"));
    assert_eq!(script.finish().exits(0).out, "port\n4096\ntrue\n");
}

#[test]
fn another_ports_failure_does_not_keep_a_camera_from_being_restored() {
    let bench = Bench::new();
    let _sim = bench.sim(CAMERA);
    bench.ok(&format!("{PORT} set sharpness=3"));
    bench.run(&format!(r#"{PORT} run -e 'cam.keep("sharpness"); cam.set("sharpness", 9); open("no-such-port")'"#)).exits(3);
    assert_eq!(bench.ok(&format!("{PORT} get sharpness")), "3");
}

#[test]
fn a_prompt_behind_a_board_that_holds_replies_shares_its_port_too() {
    let bench = Bench::new();
    let _sim = bench.sim("mlc220?baud=115200&faults=lots --link cam");
    let port = format!("{PORT} --pad-replies");
    let mut prompt = Prompt::open(&bench, &port);
    for position in [0x0080, 0x0100, 0x0200] {
        bench.ok(&format!("{port} zoom {position:#06X}"));
        bench.ok(&format!("{port} get focus"));
        assert_eq!(prompt.call("cam.zoom().raw")["ok"], position);
    }
}

/// An open `repl --rpc`.
pub struct Prompt(pub Running);

impl Prompt {
    pub fn open(bench: &Bench, options: &str) -> Self {
        let mut command = bench.command(&format!("{options} repl --rpc"));
        Self(Running(command.stdin(Stdio::piped()).spawn().unwrap()))
    }

    pub fn call(&mut self, code: &str) -> Value {
        writeln!(self.0.0.stdin.as_mut().unwrap(), "{code}").unwrap();
        next_row(&mut self.0)
    }
}

#[test]
fn a_prompt_never_takes_the_late_answer_of_a_command_that_gave_up() {
    let bench = Bench::new();
    let _sim =
        bench.sim("mlc220?zoom=0x1000&focus-mode=manual&focus=0x2345&latency=300ms --link cam");
    let mut prompt = Prompt::open(&bench, "-p cam --timeout 2s");
    assert_eq!(prompt.call("cam.zoom().raw")["ok"], 0x1000);
    bench
        .run("-p cam -m mlc220 --timeout 30ms get focus")
        .exits(4);
    assert_eq!(prompt.call("cam.zoom().raw")["ok"], 0x1000);
    assert_eq!(
        bench.ok("-p cam -m mlc220 --timeout 2s get focus"),
        "0x2345"
    );
}

#[test]
fn a_prompt_waits_only_so_long_and_still_restores_after_a_signal() {
    let bench = Bench::new();
    let _sim = bench.sim(CAMERA);
    let mut prompt = Prompt::open(&bench, &format!("{PORT} --move-timeout 1s"));
    assert_eq!(
        prompt.call(r#"cam.hold("focus-mode", "manual")"#)["ok"],
        true
    );
    let mut script = bench.start(&format!(
        r#"{PORT} run -e 'cam.zoom(); note("here"); sleep("100s")'"#
    ));
    assert!(script.says("here"));
    assert_eq!(prompt.call("cam.zoom(\"2x\")")["error"]["kind"], "port");
    // The prompt ends first, and waits past its limit to restore the mode.
    prompt.0.signal(Signal::TERM);
    std::thread::sleep(std::time::Duration::from_millis(1500));
    assert_eq!(bench.ok(&format!("{PORT} get focus-mode")), "manual");
    script.signal(Signal::TERM);
    script.finish();
    prompt.0.finish();
    assert_eq!(bench.ok(&format!("{PORT} get focus-mode")), "auto");
}

#[test]
fn a_watch_with_no_time_to_spare_lets_others_in() {
    let bench = Bench::new();
    let _sim = bench.sim("mlc220 --link cam");
    let mut watch = bench.start("-p cam status --watch 10ms --json");
    next_row(&mut watch);
    assert_eq!(bench.ok("-p cam set sharpness=3"), "3");
    assert!(watch.0.try_wait().unwrap().is_none());
}
