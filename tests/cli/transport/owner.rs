//! Several processes through one owner: stops, takeovers, and processes that are killed or suspended.

use std::io::{Read, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::time::Duration;

use rustix::process::Signal;

use crate::script::sharing::{Prompt, next_row, unplug};
use crate::support::{Bench, Running, Sim, until};

const PORT: &str = "-p cam -b 115200";
const DRIVE: &str = r#"run -e 'cam.zoom("tele", #{ speed: 0 }); note("driving"); sleep("100s")'"#;

fn camera(bench: &Bench, options: &str) -> Sim {
    bench.sim(&format!(
        "mlc220?baud=115200&target=width&{options} --link cam"
    ))
}

/// By the simulator's own file, so that it works whoever has the port.
fn is_still(bench: &Bench) -> bool {
    let width = || {
        std::thread::sleep(Duration::from_millis(150));
        until("the width", || {
            Some(bench.read("width")).filter(|width| !width.is_empty())
        })
    };
    width() == width()
}

fn started(bench: &Bench, line: &str, cue: &str) -> Running {
    let mut running = bench.start(&format!("{PORT} {line}"));
    assert!(running.says(cue));
    running
}

#[test]
fn a_stop_ends_a_scripts_move_and_the_script_says_why() {
    let bench = Bench::new();
    let _sim = camera(&bench, "speed=0.2");
    let script = started(
        &bench,
        r#"--trace run -e 'cam.keep("zoom"); cam.zoom("20x")'"#,
        "accepted",
    );
    bench.ok(&format!("{PORT} get zoom"));
    bench.run(&format!("{PORT} stop")).exits(0);
    script.finish().exits(3).saying("ended by `lensctl stop`");
    assert!(is_still(&bench));
    assert_ne!(bench.ok(&format!("{PORT} zoom")), "20x");
}

/// Has a prompt make a call that must wait for another process.
fn waiting_call(prompt: &mut Prompt, code: &str) {
    writeln!(prompt.0.0.stdin.as_mut().unwrap(), "{code}").unwrap();
    assert!(prompt.0.says("waiting"));
}

#[test]
fn a_drive_that_waits_for_its_turn_does_not_start_after_a_stop() {
    let bench = Bench::new();
    let _sim = camera(&bench, "speed=0.2");
    let mut prompt = Prompt::open(&bench, PORT);
    assert!(prompt.call("cam.zoom()")["ok"].is_object());
    let script = started(&bench, r#"--trace run -e 'cam.zoom("20x")'"#, "accepted");
    waiting_call(&mut prompt, r#"cam.zoom("tele", #{ speed: 0 })"#);
    bench.run(&format!("{PORT} stop")).exits(0);
    script.finish().exits(3);
    assert!(next_row(&mut prompt.0).to_string().contains("lensctl stop"));
    assert!(is_still(&bench));
}

#[test]
fn a_step_starts_from_where_another_process_leaves_the_lens() {
    let bench = Bench::new();
    let _sim = camera(&bench, "speed=0.3");
    let mut prompt = Prompt::open(&bench, PORT);
    assert!(prompt.call("cam.zoom()")["ok"].is_object());
    let other = started(&bench, "--trace zoom 0x2000", "accepted");
    assert_eq!(prompt.call(r#"cam.zoom("+200").raw"#)["ok"], 0x2000 + 200);
    other.finish().exits(0);
}

#[test]
fn a_prompt_stops_its_drive_although_a_script_has_control() {
    let bench = Bench::new();
    let _sim = camera(&bench, "seed=1");
    let mut prompt = Prompt::open(&bench, PORT);
    assert!(prompt.call(r#"cam.zoom("tele", #{ speed: 0 })"#)["ok"].is_object());
    let _script = started(
        &bench,
        r#"run -e 'cam.zoom(); note("here"); sleep("100s")'"#,
        "here",
    );
    waiting_call(&mut prompt, r#"cam.zoom("stop")"#);
    assert!(is_still(&bench));
}

#[test]
fn a_forced_stop_ends_a_script_and_spares_a_prompt() {
    let bench = Bench::new();
    let _sim = camera(&bench, "seed=1");
    let mut prompt = Prompt::open(&bench, PORT);
    assert!(prompt.call(r#"cam.zoom("tele", #{ speed: 0 })"#)["ok"].is_object());
    assert!(!is_still(&bench));
    bench.run(&format!("{PORT} stop --force")).exits(0);
    assert!(is_still(&bench));
    assert!(prompt.call(r#"cam.zoom("1x")"#)["ok"].is_object());
    let script = started(
        &bench,
        r#"run -e 'cam.zoom(); note("here"); sleep("100s")'"#,
        "here",
    );
    bench.run(&format!("{PORT} stop --force")).exits(0);
    script.finish().exits(130);
}

/// Root ignores a port's exclusive mode, so the command runs as `nobody` if the tests run as root.
fn as_user(bench: &Bench, line: &str) -> Command {
    if !rustix::process::geteuid().is_root() {
        return bench.command(line);
    }
    if !bench.path("lensctl").exists() {
        std::fs::copy(env!("CARGO_BIN_EXE_lensctl"), bench.path("lensctl")).unwrap();
    }
    for (name, mode) in [(".", 0o777), ("cam", 0o666)] {
        std::fs::set_permissions(bench.path(name), PermissionsExt::from_mode(mode)).unwrap();
    }
    // Another thread's child may still have the copy open for writing.
    until("the copy to be closed", || {
        bench.program("./lensctl").arg("--version").output().ok()
    });
    let mut command = bench.program("./lensctl");
    command
        .args(shell_words::split(line).unwrap())
        .uid(65534)
        .gid(65534);
    command
}

#[test]
fn an_ordinary_user_can_stop_a_lens_whose_process_is_suspended_or_killed() {
    for signal in [Signal::STOP, Signal::KILL] {
        let bench = Bench::new();
        let _sim = camera(&bench, "seed=1");
        let start = |line: &str| {
            Running(
                as_user(&bench, &format!("{PORT} {line}"))
                    .stdin(Stdio::piped())
                    .spawn()
                    .unwrap(),
            )
        };
        let mut script = start(DRIVE);
        assert!(script.says("driving"));
        let mut prompt = Prompt(start("repl --rpc"));
        assert!(prompt.call("cam.zoom()")["ok"].is_object());
        script.signal(signal);
        assert!(!is_still(&bench));
        start("stop").finish().exits(0);
        assert!(is_still(&bench), "{signal:?}");
    }
}

fn socket_of(bench: &Bench) -> std::path::PathBuf {
    let device = std::fs::metadata(bench.path("cam")).unwrap();
    format!(
        "/tmp/lensctl-{}/v1-{:x}-{:x}.socket",
        rustix::process::geteuid().as_raw(),
        device.dev(),
        device.rdev()
    )
    .into()
}

#[test]
fn only_its_user_can_reach_the_socket_and_malformed_input_does_no_harm() {
    let bench = Bench::new();
    let _sim = camera(&bench, "zoom=0x1234");
    let mut prompt = Prompt::open(&bench, PORT);
    assert_eq!(prompt.call("cam.zoom().raw")["ok"], 0x1234);
    assert_eq!(
        std::fs::metadata(socket_of(&bench).parent().unwrap())
            .unwrap()
            .mode()
            & 0o777,
        0o700
    );
    let mut random = fastrand::Rng::with_seed(1);
    let mut silent = Vec::new();
    for length in [0, 1, 2, 3, 10, 100, 100_000] {
        let mut stream = UnixStream::connect(socket_of(&bench)).unwrap();
        let _ = stream.write_all(&Vec::from_iter((0..length).map(|_| random.u8(..))));
        silent.push(stream);
        assert_eq!(prompt.call("cam.zoom().raw")["ok"], 0x1234);
    }
    let mut rude = UnixStream::connect(socket_of(&bench)).unwrap();
    rude.write_all(&[0, 1, 0x7F]).unwrap();
    assert_eq!(
        rude.read_to_end(&mut Vec::new()).unwrap(),
        1,
        "the owner hangs up after its welcome"
    );
}

#[test]
fn a_watch_has_rows_all_through_anothers_move_and_outlives_the_owner() {
    let bench = Bench::new();
    let _sim = camera(&bench, "seed=1");
    let mut prompt = Prompt::open(&bench, PORT);
    prompt.call("cam.zoom()");
    let mut watch = bench.start(&format!("{PORT} get zoom --watch 50ms --json"));
    next_row(&mut watch);
    let mover = started(&bench, "--trace zoom 20x", "accepted");
    drop(prompt.0.0.stdin.take());
    prompt.0.finish().exits(0);
    let mut positions = Vec::new();
    while positions.last() != Some(&0x4000) {
        positions.push(next_row(&mut watch)["zoom"]["raw"].as_i64().unwrap());
    }
    assert_eq!(mover.finish().exits(0).out, "20x\n");
    positions.dedup();
    assert!(
        positions.is_sorted() && positions.len() > 10,
        "{positions:?}"
    );
}

#[test]
fn a_prompt_finds_a_speed_that_another_command_has_set() {
    let bench = Bench::new();
    let _sim = bench.sim("mlc220?zoom=0x1234&boot=50ms --link cam");
    let mut prompt = Prompt::open(&bench, "-p cam -b auto");
    assert_eq!(prompt.call("cam.model")["ok"], "mlc220");
    bench.ok("-p cam reg set baud 38400 --restart");
    assert!(prompt.call("cam.zoom()")["ok"].is_object());
}

#[test]
fn a_dead_camera_under_a_watch_is_called_silent() {
    let bench = Bench::new();
    let sim = camera(&bench, "swap=manual");
    let mut watch = bench.start(&format!(
        "{PORT} --timeout 50ms get zoom --watch 20ms --reconnect --json"
    ));
    next_row(&mut watch);
    sim.process.signal(Signal::USR2);
    while !next_row(&mut watch)["zoom"].is_null() {}
    let ran = bench.run(&format!("{PORT} --timeout 50ms zoom")).exits(4);
    assert!(!ran.err.contains("another program"), "{}", ran.err);
}

#[test]
fn a_drive_is_stopped_when_its_adapter_comes_back() {
    let bench = Bench::new();
    let sim = camera(&bench, "seed=1");
    let script = started(
        &bench,
        &format!("--trace {}", DRIVE.replace("100s", "3s")),
        "driving",
    );
    unplug(sim);
    let _sim = camera(&bench, "seed=2");
    let ran = script.finish();
    assert!(
        ran.commands().contains(&"81 01 04 07 00 FF") && !ran.err.contains("may still be moving"),
        "{ran:?}"
    );
}

#[test]
fn a_script_that_leaves_a_lens_running_on_a_lost_port_fails() {
    let bench = Bench::new();
    let sim = camera(&bench, "seed=1");
    let script = started(&bench, &DRIVE.replace("100s", "1s"), "driving");
    unplug(sim);
    script.finish().exits(3).saying("may still be moving");
}

#[test]
fn a_second_ctrl_c_does_not_leave_a_lens_running_behind_a_slow_instrument() {
    let bench = Bench::new();
    let _sim = camera(&bench, "seed=1");
    let line = r#"run --measure 'trap "" TERM; echo measuring >&2; sleep 5' -e 'cam.zoom("tele", #{ speed: 0 }); measure()'"#;
    let mut script = started(&bench, line, "measuring");
    for _ in 0..2 {
        script.signal(Signal::INT);
        std::thread::sleep(Duration::from_millis(20));
    }
    assert_eq!(script.0.wait().unwrap().code(), Some(130));
    assert!(is_still(&bench));
}

#[test]
fn a_silent_camera_does_not_keep_another_from_being_stopped() {
    let bench = Bench::new();
    let (_sim, other) = (
        camera(&bench, "seed=1"),
        bench.sim("mlc220?baud=115200 --link other"),
    );
    let code = r#"cam.zoom("tele", #{ speed: 0 }); let b = open("cam", #{ baud: 115200 }); b.zoom("tele", #{ speed: 0 }); note("driving"); sleep("100s")"#;
    let mut script = bench.start(&format!("-p other -b 115200 run -e '{code}'"));
    assert!(script.says("driving"));
    other.process.signal(Signal::STOP);
    for _ in 0..2 {
        script.signal(Signal::INT);
        std::thread::sleep(Duration::from_millis(20));
    }
    script.finish().exits(130).saying("may still be moving");
    assert!(is_still(&bench));
}

#[test]
fn a_watch_notices_another_kind_of_camera() {
    let bench = Bench::new();
    let (mut master, path) = crate::support::pseudo_terminal();
    let mut watch = bench.start(&format!(
        "-p {path} --timeout 200ms get focus --watch 20ms --json"
    ));
    let camera = std::thread::spawn(move || {
        let mut packet = [0; 5];
        for number in 0.. {
            if master.read_exact(&mut packet).is_err() {
                break;
            }
            let reply: &[u8] = match (number, packet[2]) {
                (10..14, _) => b"",
                (..10, 0) => b"\x90\x50\x00\xBC\x22\x01\x01\x00\x02\xFF",
                (_, 0) => b"\x90\x50\x00\x20\x07\x11\x01\x00\x02\xFF",
                _ => b"\x90\x50\x01\x02\x03\x04\xFF",
            };
            master.write_all(reply).unwrap();
        }
    });
    next_row(&mut watch);
    watch.finish().exits(3).saying("another kind of camera");
    drop(camera);
}

/// A watch, a prompt, a script and one-liners share one faulty line, and any of them may end, be killed or be suspended.
#[test]
fn every_value_is_true_whoever_comes_and_goes() {
    let rounds =
        std::env::var("LENSCTL_SHARING_ROUNDS").map_or(40, |rounds| rounds.parse().unwrap());
    let bench = Bench::new();
    let faults = "loss:0.01,delay:0.03,split:0.2,noise:0.05,damage:0.01,unasked:0.05,late-ack:0.03,socket-two:0.3";
    let _sim = camera(
        &bench,
        &format!("seed=5&speed=1&red-gain=11&blue-gain=22&sharpness=3&faults={faults}"),
    );
    let port = format!("{PORT} -m mlc220 --timeout 400ms");
    let script =
        r#"run -e 'cam.zoom("tele", #{ speed: 0 }); loop { print(cam.get("sharpness").raw); }'"#;
    let kinds = [
        ("get red-gain --watch 10ms --json".to_owned(), "\"raw\":11,"),
        ("repl --rpc".to_owned(), "{\"ok\":22}"),
        (script.to_owned(), "3"),
    ];
    let start = |kind: usize| {
        let log = std::fs::File::options()
            .create(true)
            .append(true)
            .open(bench.path(&format!("log{kind}")))
            .unwrap();
        Running(
            bench
                .command(&format!("{port} {}", kinds[kind].0))
                .stdin(Stdio::piped())
                .stdout(log)
                .spawn()
                .unwrap(),
        )
    };
    let mut random = fastrand::Rng::with_seed(5);
    let mut processes = [0, 1, 2].map(start);
    let mut answered = 0;
    for round in 0..rounds {
        let _ = writeln!(
            processes[1].0.stdin.as_mut().unwrap(),
            "cam.get(\"blue-gain\").raw"
        );
        let (kind, signal) = (
            random.usize(..3),
            random
                .choice([Signal::INT, Signal::TERM, Signal::KILL, Signal::STOP])
                .unwrap(),
        );
        let (name, truth) = random
            .choice([
                ("red-gain", "11\n"),
                ("blue-gain", "22\n"),
                ("sharpness", "3\n"),
            ])
            .unwrap();
        let one_liner = bench.start(&format!("{port} get {name}"));
        std::thread::sleep(Duration::from_millis(random.u64(..60)));
        let was_alive = processes[kind].0.try_wait().unwrap().is_none();
        if was_alive {
            processes[kind].signal(signal);
        }
        if was_alive && signal == Signal::STOP {
            std::thread::sleep(Duration::from_millis(random.u64(..700)));
            processes[kind].signal(Signal::CONT);
        } else {
            processes[kind].0.wait().unwrap();
            if kind == 2 && signal == Signal::KILL {
                bench.run(&format!("{port} stop"));
            }
            assert!(
                kind != 2 || is_still(&bench),
                "round {round}: the lens runs on after {signal:?}"
            );
            processes[kind] = start(kind);
        }
        let ran = one_liner.finish();
        assert!(
            ran.code != Some(0) || ran.out == truth,
            "round {round}: {name}: {ran:?}"
        );
        answered += usize::from(ran.code == Some(0));
    }
    drop(processes);
    assert!(
        answered * 10 >= rounds * 8,
        "only {answered} of {rounds} one-liners got an answer"
    );
    for (kind, (_, truth)) in kinds.iter().enumerate() {
        let log = bench.read(&format!("log{kind}"));
        assert!(log.contains(truth), "{kind}: {log}");
        let wrong: Vec<&str> = log
            .lines()
            .filter(|line| !line.contains(truth) && !line.contains("\"error\""))
            .collect();
        assert!(wrong.is_empty(), "{kind}: {wrong:?}");
    }
}
