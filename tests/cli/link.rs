//! Ports, signals, detection and the network.

use std::io::Read;
use std::net::UdpSocket;
use std::time::Duration;

use rustix::process::Signal;
use serde_json::json;

use crate::support::{Bench, until};

pub fn assert_stopped_short(bench: &Bench, model: &str) {
    let read = || {
        bench
            .run(&format!("-p cam -m {model} zoom --json"))
            .exits(0)
            .json()["zoom"]["raw"]
            .as_i64()
            .unwrap()
    };
    assert_eq!(read(), read(), "the lens is still running");
    assert!((1..0x0F00).contains(&read()));
}

#[test]
fn missing_busy_and_wrong_ports_each_have_their_message() {
    let bench = Bench::new();
    let _sim = bench.sim("mlc220 --link cam");
    let mut holder = bench.start("-p cam --trace monitor");
    assert!(holder.says(" RX "));
    bench.run("-p cam zoom").exits(3).saying("busy");
    bench
        .run("-p nothing zoom")
        .exits(3)
        .saying("does not exist");
    bench
        .write("file", "")
        .run("-p file zoom")
        .exits(3)
        .saying("cannot be opened as a serial port");
    bench
        .run("-p usb:NO-SUCH-ADAPTER zoom")
        .exits(3)
        .saying("lensctl ports");
}

#[test]
fn an_unplugged_adapter_exits_3() {
    let bench = Bench::new();
    let sim = bench.sim("mlc220 --link cam");
    let mut watch = bench.start("-p cam --trace inquire zoom --watch 20ms");
    assert!(watch.says("zoom 1x"));
    drop(sim);
    watch.finish().exits(3).saying("was lost");
}

#[test]
fn signals_stop_what_was_set_moving() {
    for (model, line, started, signal, code) in [
        ("mlc220", "zoom 20x --speed 0", "accepted", Signal::INT, 130),
        (
            "mlc220",
            "zoom tele --speed 0 --for 1m",
            "accepted",
            Signal::TERM,
            143,
        ),
        (
            "mlc220",
            "run -e 'cam.zoom(\"tele\", #{speed: 0}); loop {}'",
            "completed",
            Signal::INT,
            130,
        ),
        (
            "ssd-af203",
            "run -e 'cam.zoom(\"tele\"); try { sleep(\"1h\") } catch { sleep(\"1h\") }'",
            "accepted",
            Signal::TERM,
            143,
        ),
    ] {
        let bench = Bench::new();
        let _sim = bench.sim(&format!("{model} --link cam"));
        let mut moving = bench.start(&format!("-p cam -m {model} --trace {line}"));
        assert!(moving.says(started));
        moving.signal(signal);
        moving.finish().exits(code);
        assert_stopped_short(&bench, model);
    }
}

#[test]
fn a_script_error_and_a_closed_pipe_stop_the_lens() {
    let bench = Bench::new();
    let _sim = bench.sim("mlc220 --link cam");
    bench
        .run("-p cam run -e 'cam.zoom(\"tele\", #{speed: 0}); throw \"oops\"'")
        .exits(1)
        .saying("oops");
    assert_stopped_short(&bench, "mlc220");
    let mut printing = bench
        .start("-p cam run -e 'cam.zoom(\"tele\", #{speed: 0}); loop { print(cam.zoom().raw) }'");
    printing
        .0
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0])
        .unwrap();
    assert_eq!(printing.finish().exits(0).err, "");
    assert_stopped_short(&bench, "mlc220");
}

#[test]
fn a_signal_works_while_the_output_is_blocked() {
    let bench = Bench::new();
    let _sim = bench.sim("mlc220 --link cam");
    let mut blocked =
        bench.start("-p cam run -e 'cam.zoom(\"tele\", #{speed: 0}); loop { print(\"more\") }'");
    let unread = blocked.0.stdout.take().unwrap();
    until("the pipe to fill", || {
        (rustix::io::ioctl_fionread(&unread).unwrap() > 15_000).then_some(())
    });
    blocked.signal(Signal::TERM);
    blocked.finish().exits(143);
    assert_stopped_short(&bench, "mlc220");
}

#[test]
fn a_one_liner_leaves_its_drive_running_and_stop_ends_even_a_direct_move() {
    let bench = Bench::new();
    let _sim = bench.sim("mlc220 --link cam");
    for line in ["zoom tele --speed 0", "zoom 20x --speed 0 --no-wait"] {
        bench.ok(&format!("-p cam {line}"));
        assert_eq!(bench.ok("-p cam inquire zoom-moving"), "on");
        bench.ok("-p cam zoom stop");
        assert_eq!(bench.ok("-p cam inquire zoom-moving"), "off");
    }
}

#[test]
fn detect_only_reads() {
    let bench = Bench::new();
    let _sim = bench.sim("fcb-ex20d -b 19200 -a 5 --link cam");
    let ran = bench.run("-p cam detect --json --trace").exits(0);
    assert_eq!(
        ran.json(),
        json!({"port": "cam", "model": "fcb-ex20d", "protocol": "VISCA", "baud": 19200, "address": 5})
    );
    assert!(ran.commands().is_empty());
}

#[test]
fn detect_gives_up_in_time_and_mentions_pelco() {
    let ran = Bench::new()
        .run("-p 'sim:mlc220?speed=max&faults=loss:1' detect --trace")
        .exits(4)
        .saying("Pelco camera may not answer");
    let last: f64 = ran
        .err
        .lines()
        .rfind(|line| line.contains('#'))
        .unwrap()
        .split_whitespace()
        .next()
        .unwrap()
        .parse()
        .unwrap();
    assert!(
        last < 7.0,
        "the last try began after {last} s of simulated time"
    );
}

#[test]
fn monitor_and_watch_print_rows_with_times() {
    let bench = Bench::new();
    let events = bench
        .run("-p 'sim:mlc220?speed=max&motion-detection=on' monitor --count 2 --json")
        .exits(0);
    assert_eq!(
        events.column("bytes"),
        json!(["90 07 04 1B 01 FF", "90 07 04 1B 01 FF"])
    );
    let readings = bench
        .run("-p sim:mlc220?speed=max inquire zoom iris --watch 1s --count 3 --json")
        .exits(0)
        .rows();
    assert_eq!(
        (readings.len(), &readings[2]["iris"]["text"]),
        (3, &json!("F1.6"))
    );
    assert!(
        [&events.rows()[0], &readings[0]]
            .iter()
            .all(|row| row["time"].as_str().unwrap().ends_with('Z'))
    );
}

#[test]
fn the_simulator_serves_the_network_on_loopback() {
    for (listen, faults, option) in [
        ("tcp://", "other-address", ""),
        ("udp-raw://", "noise", ""),
        ("udp://:0", "loss:0.15,request-loss:0.1", ""),
        ("udp://:0", "one-sequence", "?sequence=1"),
    ] {
        let bench = Bench::new();
        let sim = bench.sim(&format!(
            "mlc220?speed=20 --listen {listen} --fault {faults}"
        ));
        assert!(sim.port.contains("://127.0.0.1:"));
        let run = |line: &str| bench.ok(&format!("-p {}{option} --timeout 200ms {line}", sim.port));
        assert_eq!(
            [
                run("zoom 10x"),
                run("set sharpness=up"),
                run("set sharpness=up")
            ],
            ["10x", "7", "8"],
            "{listen} {faults}"
        );
    }
}

#[test]
fn udp_resends_under_the_same_number_and_never_broadcasts() {
    let (bench, camera) = (Bench::new(), UdpSocket::bind("127.0.0.1:0").unwrap());
    camera
        .set_read_timeout(Some(Duration::from_secs(60)))
        .unwrap();
    let port = format!("-m mlc220 -p udp://{}", camera.local_addr().unwrap());
    let expect = |request: &[u8], replies: &[&[u8]]| {
        let mut bytes = [0; 64];
        let (count, sender) = camera.recv_from(&mut bytes).unwrap();
        assert_eq!(&bytes[..count], request);
        replies
            .iter()
            .for_each(|reply| assert!(camera.send_to(reply, sender).is_ok()));
    };
    let step = bench.start(&format!("{port} set sharpness=up"));
    expect(
        b"\x02\x00\x00\x01\0\0\0\0\x01",
        &[b"\x02\x01\x00\x01\0\0\0\0\x01"],
    );
    let before = b"\x01\x11\x00\x07\0\0\0\x01\x90\x50\0\0\0\x08\xFF";
    expect(b"\x01\x10\x00\x05\0\0\0\x01\x81\x09\x04\x42\xFF", &[before]);
    expect(
        b"\x01\x00\x00\x06\0\0\0\x02\x81\x01\x04\x02\x02\xFF",
        &[b"\x02\x00\x00\x02\0\0\0\x01\x0F\x01"],
    );
    expect(
        b"\x01\x00\x00\x06\0\0\0\x02\x81\x01\x04\x02\x02\xFF",
        &[b"\x02\x00\x00\x02\0\0\0\x02\x0F\x01"],
    );
    expect(
        b"\x01\x10\x00\x05\0\0\0\x03\x81\x09\x04\x42\xFF",
        &[before, b"\x01\x11\x00\x07\0\0\0\x03\x90\x50\0\0\0\x09\xFF"],
    );
    assert_eq!(step.finish().exits(0).out, "9\n");
    bench
        .run(&format!("{port} do address-set"))
        .exits(2)
        .saying("forbids broadcasts");
}

#[test]
fn old_bytes_are_never_the_answer() {
    let bench = Bench::new();
    let _sim = bench.sim("mlc220?zoom=4x --fault old-bytes --link cam");
    let terminal = std::fs::File::open(bench.path("cam")).unwrap();
    until("the old bytes", || {
        (rustix::io::ioctl_fionread(&terminal).unwrap() == 7).then_some(())
    });
    assert_eq!(bench.ok("-p cam -m mlc220 zoom"), "4x");
}
