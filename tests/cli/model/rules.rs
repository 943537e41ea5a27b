//! Rules from the prose of the manuals.

use crate::support::{Bench, Ran};

fn on(camera: &str, line: &str) -> Ran {
    Bench::new().run(&format!("-p 'sim:{camera}&speed=max' {line}"))
}

const SEPARATE: &str = "fcb-ex20d?digital-zoom-mode=separate&digital-zoom-position=4x";

#[test]
fn a_separate_digital_zoom_is_in_every_angle_and_in_the_picture() {
    // The wide end is 52 degrees, and 2 atan(tan 26 / 4) is 13.9.
    assert_eq!(
        on(SEPARATE, "inquire fov").saying("further 4x").out,
        "hfov=13.9deg\n"
    );
    let bench = Bench::new();
    bench.write(
        "angles.rhai",
        "let wide = measure(); cam.zoom(\"12deg\"); let fov = cam.get(\"fov\").value.hfov;
         cam.set(#{ \"digital-zoom-position\": \"2x\", zoom: \"12deg\" });
         record(#{ wide: wide, fov: fov, again: cam.get(\"fov\").value.hfov });",
    );
    let row = bench.run(&format!("-p 'sim:{SEPARATE}&speed=max&target=width' --json run angles.rhai --measure 'cat width'")).exits(0).json();
    for (name, wanted) in [("wide", 400.0), ("fov", 12.0), ("again", 12.0)] {
        assert!(
            (row[name].as_f64().unwrap() / wanted - 1.0).abs() < 0.01,
            "{row}"
        );
    }
}

#[test]
fn every_mode_that_crops_gets_a_note() {
    on("mlc220?stabilizer=on", "zoom 5x").saying("stabilizer is on, which crops");
    on("mlc220?stable-zoom=on", "zoom").saying("stable-zoom is on, which crops");
    on("fcb-er8530?stabilizer=on", "zoom 60deg").saying("stabilizer is on, which crops");
}

#[test]
fn a_lens_whose_manual_gives_no_counts_may_start_late() {
    for script in ["end-of-line", "zoom-calibration", "burn-in cycles=1"] {
        on("ssd-af203?zoom-ends=40..4095", &format!("run {script}")).exits(0);
    }
}

#[test]
fn a_focus_is_set_after_a_zoom() {
    let ran = on(
        "mlc220?focus-mode=manual",
        "--trace set focus=0x5000 zoom=10x",
    )
    .exits(0);
    assert_eq!(
        ran.commands(),
        ["81 01 04 47 03 08 0B 03 FF", "81 01 04 48 05 00 00 00 FF"]
    );
}

#[test]
fn what_a_camera_does_not_keep_or_show_is_said() {
    on("fcb-ex20d?", "preset save 3")
        .exits(0)
        .saying("lost with the power");
    assert!(
        !on("fcb-ex20d?", "preset save custom")
            .exits(0)
            .err
            .contains("lost")
    );
    on("fcb-ex20d?", "set masks=A,B,C,D,E,F,G,H,I,J")
        .exits(0)
        .saying("only 8 at once");
    let ran = on(
        "fcb-ex20d?",
        "--trace set motion-window window=0 left=5 right=2",
    )
    .exits(2);
    assert!(
        ran.saying("right must be greater than left")
            .commands()
            .is_empty()
    );
    on("fcb-ex20d?", "set motion-window window=0 left=5").exits(2);
    let bench = Bench::new();
    bench.write(
        "unit.toml",
        "format = 1\nmodel = \"fcb-ex20d\"\n[settings]\nreport-interval = 10\n",
    );
    let ran = bench.run("-p sim:fcb-ex20d?speed=max --trace provision --ids 1..9 --ledger :memory: --settings unit.toml");
    assert!(
        ran.exits(2)
            .saying("forgets report-interval")
            .commands()
            .is_empty()
    );
}

#[test]
fn a_value_that_only_the_menu_can_set_is_put_back() {
    let bench = Bench::new();
    bench.write(
        "wider.toml",
        "extends = \"fcb-ex20d\"\n[values]\niris = { range = [0, 0x1F] }\n",
    );
    let ran = bench.run("-p 'sim:wider.toml?speed=max&iris=0x15' -m fcb-ex20d --trace run exposure-sweep control=iris").exits(0);
    assert!(ran.commands().contains(&"81 01 04 4B 00 00 01 05 FF"));
}

#[test]
fn the_setting_that_ends_digital_zoom_is_named() {
    let ran = on("fcb-ev7520a?video-mode=720p60", "--json zoom 360x")
        .exits(1)
        .saying("video-mode=720p60");
    assert_eq!(ran.json()["zoom"]["raw"], 0x7A40);
    on("fcb-ev7520a?digital-zoom-max=4x", "zoom 360x")
        .exits(1)
        .saying("digital-zoom-max=4x");
    on("fcb-ev7520a?digital-zoom=off", "zoom 360x")
        .exits(1)
        .saying("digital-zoom=on");
}

#[test]
fn a_temperature_that_is_a_count_is_not_judged() {
    on("fcb-er8530?temperature=0x90", "run burn-in cycles=1").exits(0);
    on("mlc220?temperature=90", "run burn-in cycles=1").exits(1);
}

#[test]
fn a_camera_with_no_infinity_command_moves_to_the_far_end() {
    for model in ["fcb-ev7520a", "fcb-ev9500l"] {
        assert_eq!(
            on(&format!("{model}?"), "focus infinity").exits(0).out,
            "0x1000\n"
        );
    }
}

#[test]
fn pelco_packets_are_named_and_sent() {
    let bench = Bench::new();
    let decoded = |bytes: &str| {
        bench
            .run(&format!("-m pelco-d --json decode {bytes}"))
            .json()["text"]
            .to_string()
    };
    assert_eq!(decoded("FF 01 00 00 00 00 01"), "\"stop\"");
    assert!(decoded("FF 01 00 04 FF 00 04").contains("pan-tilt-left pan-speed=turbo"));
    assert!(decoded("FF 01 00 08 00 50 59").contains("pan-tilt-up"));
    assert_eq!(bench.ok("-n -m pelco-d focus auto"), "FF 01 00 2B 00 00 2C");
}

#[test]
fn a_head_that_sends_its_angles_unasked_is_monitored() {
    let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let port = format!("tcp://{}", server.local_addr().unwrap());
    let head = std::thread::spawn(move || {
        let (mut stream, _) = server.accept().unwrap();
        while std::io::Write::write_all(&mut stream, &[0xFF, 0x01, 0x00, 0x59, 0x23, 0x28, 0xA5])
            .is_ok()
        {
            std::thread::sleep(std::time::Duration::from_millis(50));
        }
    });
    let bench = Bench::new();
    assert!(
        bench
            .ok(&format!("-p {port} -m pelco-d monitor --count 1 --for 20s"))
            .contains("pan\t90deg")
    );
    head.join().unwrap();
    bench
        .run(&format!("-p {port} zoom"))
        .exits(3)
        .saying("udp://");
}

#[test]
fn a_silent_bridge_gets_a_hint_about_the_address() {
    let bridge = std::net::UdpSocket::bind("127.0.0.1:0").unwrap();
    let line = format!(
        "-p udp-raw://{} --timeout 20ms zoom",
        bridge.local_addr().unwrap()
    );
    Bench::new().run(&line).exits(4).saying("--address");
}

#[test]
fn a_terminals_hex_view_and_an_odd_inquiry_are_decoded() {
    let bench = Bench::new();
    for zeros in ["", "0000"] {
        let view = format!(
            "{zeros}0000  81 09 04 47 FF 90 50 03 08 0B 03 FF 81 09 04 48  .␉␄G..P␃␈␋␃..␉␄H\n\
             {zeros}0016  FF 90 50 01 00 00 00 FF  ..P␁␀␀␀.\n"
        );
        let texts = bench
            .run_with_input("-m mlc220 --json decode", view)
            .exits(0)
            .column("text");
        assert_eq!(
            texts,
            serde_json::json!(["inquire zoom", "zoom 10x", "inquire focus", "focus 0x1000"])
        );
    }
    assert!(
        bench
            .ok("-m ptzoptics-g2 decode 81 2A 02 A0 04 FF 90 50 02 FF")
            .contains("usb-audio on")
    );
}

#[test]
fn an_angle_is_refused_if_the_same_command_would_spoil_it() {
    for line in [
        "set digital-zoom-position=toggle zoom=12deg",
        "set zoom=12deg digital-zoom-position=2x",
    ] {
        let ran = on(SEPARATE, &format!("--trace {line}")).exits(2);
        assert!(
            ran.saying("Set the digital zoom first")
                .commands()
                .is_empty()
        );
    }
    on(SEPARATE, "set zoom=12deg digital-zoom-position=4x").exits(0);
}
