//! Pictures from other programs. Shell scripts stand in for ffmpeg; `.ci/film` tries the real one.

use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use rustix::process::Signal;

use crate::support::{Bench, Running, until};

const URL: &str = "rtsp://admin:s3cr3t@camera.invalid/main?password=hunter2";
/// A stream's header, and a function that writes one black frame of it.
const STREAM: &str =
    "echo 'YUV4MPEG2 W64 H64 F25:1 C420jpeg'; frame() { echo FRAME; head -c 6144 /dev/zero; }";

/// Starts a command that finds this script as its ffmpeg, which leaves its process ID in `pid`.
fn with_ffmpeg(bench: &Bench, script: &str, line: &str) -> Running {
    let version = "[ \"$1\" = -version ] && exec echo ffmpeg version 7.1";
    bench.write(
        "bin/ffmpeg",
        format!("#!/bin/sh\n{version}\necho $$ > pid.new; mv pid.new pid\n{script}\n"),
    );
    std::fs::set_permissions(bench.path("bin/ffmpeg"), PermissionsExt::from_mode(0o755)).unwrap();
    let path = format!("{}:/usr/bin:/bin", bench.path("bin").display());
    Running(bench.command(line).env("PATH", path).spawn().unwrap())
}

fn wait_for_ffmpeg_to_go(bench: &Bench) {
    let status = format!("/proc/{}/status", bench.read("pid").trim());
    let is_gone = || std::fs::read_to_string(&status).map_or(true, |text| text.contains("zombie"));
    until("ffmpeg to end", || is_gone().then_some(()));
}

#[test]
fn without_ffmpeg_the_error_says_how_to_install_it_and_nothing_moves() {
    let bench = Bench::new();
    let mut command = bench.command(&format!(
        "-p sim:mlc220 --trace --video '{URL}' run zoom-calibration"
    ));
    let ran = Running(command.env("PATH", bench.path("empty")).spawn().unwrap()).finish();
    assert!(ran.exits(2).saying("install ffmpeg").commands().is_empty());
}

#[test]
fn a_password_reaches_no_output() {
    let bench = Bench::new();
    let line =
        format!("-p sim:mlc220 --trace --video '{URL}' run zoom-calibration --report lens.html");
    let script = "echo \"$@: 401 Unauthorized for s3cr3t\" >&2; exit 1";
    let ran = with_ffmpeg(&bench, script, &line)
        .finish()
        .exits(1)
        .saying("401 Unauthorized");
    let grabbed = bench
        .run(&format!("--grab 'false \"{URL}\"' snapshot a.png"))
        .exits(1);
    let page = std::fs::read_to_string(bench.path("lens.html")).unwrap_or_default();
    let everything = format!("{ran:?} {grabbed:?} {page}");
    assert!(everything.contains("camera.invalid"));
    assert!(
        !everything.contains("s3cr3t") && !everything.contains("hunter2"),
        "{everything}"
    );
}

#[test]
fn a_stream_that_ends_stalls_or_is_too_large_is_an_error() {
    for (script, words) in [
        (format!("{STREAM}; frame; sleep 0.5"), "has ended"),
        (format!("{STREAM}; frame; exec sleep 600"), "has stalled"),
        (
            "echo 'YUV4MPEG2 W60000 H60000'; exec sleep 600".to_owned(),
            "past the limit",
        ),
    ] {
        let bench = Bench::new();
        let line = format!("-p sim:mlc220 --video '{URL}' run -e 'loop {{ cam.picture(); }}'");
        let ran = with_ffmpeg(&bench, &script, &line).finish().saying(words);
        assert_ne!(ran.code, Some(0));
        wait_for_ffmpeg_to_go(&bench);
    }
}

#[test]
fn ffmpeg_does_not_outlive_us() {
    let is_linux = Path::new("/proc/self").exists();
    for signal in [Signal::INT, Signal::TERM, Signal::KILL]
        .into_iter()
        .filter(|_| is_linux)
    {
        let bench = Bench::new();
        let run = with_ffmpeg(
            &bench,
            "exec sleep 600",
            &format!("--video '{URL}' snapshot a.png"),
        );
        until("ffmpeg to start", || {
            bench.path("pid").exists().then_some(())
        });
        run.signal(signal);
        assert_ne!(run.finish().code, Some(0));
        wait_for_ffmpeg_to_go(&bench);
    }
}

#[test]
fn a_grabber_gives_a_snapshot_or_a_clear_error() {
    let bench = Bench::new();
    let picture = [
        b"P5\n64 64\n255\n".to_vec(),
        (0..4096).map(|i| (i % 251) as u8).collect(),
    ]
    .concat();
    bench.write("frame.pgm", &picture);
    bench.ok("--grab 'cat frame.pgm' snapshot copy.pgm");
    let copy = std::fs::read(bench.path("copy.pgm")).unwrap();
    assert!(copy.ends_with(&picture[picture.len() - 4096..]));

    bench.write("huge.pgm", "P5\n60000 60000\n255\n");
    for (command, words) in [
        ("echo no signal", "not a whole PNG, JPEG or PNM"),
        ("head -c 999 frame.pgm", "not a whole PNG, JPEG or PNM"),
        ("cat huge.pgm", "past the limit"),
        ("exit 4", "failed"),
    ] {
        bench
            .run(&format!("--grab '{command}' snapshot copy.pgm"))
            .exits(1)
            .saying(words);
    }
    assert_eq!(std::fs::read(bench.path("copy.pgm")).unwrap(), copy);
}

#[test]
fn a_source_that_cannot_be_right_is_refused() {
    let bench = Bench::new();
    bench.run("snapshot a.png").exits(2).saying("--video");
    bench.run("--video sim --grab true snapshot a.png").exits(2);
    if cfg!(target_os = "linux") {
        bench
            .run("--video /dev/video99 snapshot a.png")
            .exits(2)
            .saying("does not exist");
    }
}

#[test]
fn video_options_reach_ffmpeg_from_a_flag_a_profile_or_a_bay() {
    let bench = Bench::new();
    bench.write(
        ".config/lensctl/config.toml",
        format!("[camera.a]\nvideo = \"{URL}\"\nvideo-option = [\"video_size=1280x720\", \"framerate=25\"]\n"),
    );
    bench.write(
        "line.toml",
        format!(
            "format = 1\ntest = \"look.rhai\"\nledger = \"line.sqlite\"\nid = 7\n\
             [[bay]]\nport = \"sim:mlc220?speed=max\"\nvideo = \"{URL}\"\nvideo-option = {{ framerate = 50 }}\n"
        ),
    );
    bench
        .write("look.rhai", "check(\"seen\", cam.picture().width == 64);")
        .write("in.sdp", "v=0");
    bench.ok("ledger init --ledger line.sqlite");
    for (line, words) in [
        (
            "-c a snapshot a.png",
            "-video_size 1280x720 -framerate 25 -i rtsp",
        ),
        (
            "-c a --video-option input_format=mjpeg snapshot a.png",
            "prefer_tcp -input_format mjpeg -i",
        ),
        ("provision --recipe line.toml", "-framerate 50 -i"),
        (
            "--video in.sdp snapshot a.png",
            "-protocol_whitelist file,udp,rtp -i file:in.sdp",
        ),
    ] {
        let script = format!("echo \"$@\" > arguments; {STREAM}; while frame; do sleep 0.05; done");
        with_ffmpeg(&bench, &script, line).finish().exits(0);
        assert!(
            bench.read("arguments").contains(words),
            "{}",
            bench.read("arguments")
        );
    }
    bench
        .run("--video sim --video-option fast snapshot a.png")
        .exits(2)
        .saying("KEY=VALUE");
}

#[test]
fn a_source_that_falls_behind_is_named() {
    let bench = Bench::new();
    let progress = "echo out_time_ms=$((n += 5000)) >&2";
    let script = format!("{STREAM}; while frame; do {progress}; sleep 0.05; done");
    let line = format!(
        "-p sim:mlc220?speed=max --video '{URL}' run -e 'cam.picture(); cam.zoom(\"2x\"); cam.picture();'"
    );
    with_ffmpeg(&bench, &script, &line)
        .finish()
        .exits(1)
        .saying("cannot keep up");
}

#[test]
fn a_usb_cameras_jpeg_and_a_sensors_low_bits_are_read() {
    let bench = Bench::new();
    bench.ok("-p sim:mlc220?speed=max --video sim snapshot whole.jpg");
    let whole = std::fs::read(bench.path("whole.jpg")).unwrap();
    let (mut bare, mut rest) = (whole[..2].to_vec(), &whole[2..]);
    while rest[1] != 0xDA {
        let (segment, after) =
            rest.split_at(2 + usize::from(u16::from_be_bytes([rest[2], rest[3]])));
        if ![0xE0, 0xC4].contains(&segment[1]) {
            bare.extend(segment);
        }
        rest = after;
    }
    bench.write("bare.jpg", [&bare, rest].concat());
    let pixels_of = |name: &str| {
        bench.ok(&format!("--grab 'cat {name}' snapshot copy.pgm"));
        std::fs::read(bench.path("copy.pgm")).unwrap()
    };
    assert!(pixels_of("bare.jpg") == pixels_of("whole.jpg"));

    for white in [0x03FF_u16, 0x0FFF, 0xFFFF] {
        let grey = image::ImageBuffer::from_fn(2, 1, |x, _| image::Luma([white >> x]));
        grey.save(bench.path("deep.png")).unwrap();
        let pixels = pixels_of("deep.png");
        assert!(
            matches!(pixels[..], [.., 254..=255, 127..=128]),
            "{white}: {pixels:?}"
        );
    }
}

#[test]
fn a_source_of_16_bits_has_one_gain() {
    let bench = Bench::new();
    for (name, peak) in [("1.png", 15_420_u16), ("2.png", 16_962)] {
        image::ImageBuffer::from_fn(16, 16, |x, y| {
            image::Luma([if x + y == 0 { peak } else { peak / 2 }])
        })
        .save(bench.path(name))
        .unwrap();
    }
    let script =
        "let first = brightness(cam.picture()); print(round(brightness(cam.picture()) / first, 2))";
    assert_eq!(
        bench.ok(&format!(
            "-p sim:mlc220 --grab 'cat 1.png; cp 2.png 1.png' run -e '{script}'"
        )),
        "1.1"
    );
}

#[test]
fn a_jpeg_is_turned_as_its_exif_orientation_says() {
    let bench = Bench::new();
    bench.ok("-p sim:mlc220?speed=max --video sim snapshot plain.jpg");
    let plain = std::fs::read(bench.path("plain.jpg")).unwrap();
    let quarter_turn = b"\xFF\xE1\x00\x22Exif\0\0MM\0\x2A\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    bench.write(
        "turned.jpg",
        [&plain[..2], quarter_turn, &plain[2..]].concat(),
    );
    bench
        .run("--grab 'cat turned.jpg' snapshot copy.png")
        .exits(0)
        .saying("360x640");
}

#[test]
fn a_name_goes_to_ffmpeg_as_it_is_if_the_user_gives_its_format() {
    let bench = Bench::new();
    let script = format!("echo \"$@\" > arguments; {STREAM}; while frame; do sleep 0.05; done");
    let line = "--video 'DeckLink Mini Recorder' --video-option f=decklink snapshot a.png";
    with_ffmpeg(&bench, &script, line).finish().exits(0);
    assert!(
        bench
            .read("arguments")
            .contains("-f decklink -i DeckLink Mini Recorder -map")
    );
}
