//! A camera against the simulator on a virtual clock, compared with the simulator's true state.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::*;
use crate::base::Kind;
use crate::model::{Raw, Role, catalog};
use crate::sim::Simulator;
use crate::transport::simulated::Simulated;

struct Unseen;

impl Observer for Unseen {}

struct Rig {
    camera: Camera,
    simulator: Arc<Mutex<Simulator>>,
}

fn host() -> Host {
    Host {
        interrupt: Interrupt::default(),
        observer: Arc::new(Unseen),
    }
}

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

impl Rig {
    fn new(model: &str, options: &str) -> Self {
        let port = Simulated::open(
            &format!("{model}?speed=max&{options}").parse().unwrap(),
            Baud::DEFAULT,
        )
        .unwrap();
        let simulator = Arc::clone(&port.simulator);
        let camera = Camera::over(
            || Ok(Box::new(port)),
            catalog::load(model).ok(),
            &Connection::default(),
            &host(),
        )
        .unwrap();
        Self { camera, simulator }
    }

    fn truth(&self, name: &str) -> Raw {
        self.simulator.lock().unwrap().truth(name)
    }

    fn set(&mut self, text: &str) -> Result<Report> {
        self.camera.set(&self.camera.assignments(&words(text)))
    }

    fn zoom(&mut self, target: &str) -> Result<Report> {
        self.camera.zoom(Some(target), &LensOptions::default())
    }

    fn text(&mut self, name: &str) -> String {
        self.camera.inquire(&words(name)).unwrap().remove(0).text
    }

    fn is_still(&mut self) -> bool {
        self.camera.pause(Duration::from_millis(300)).unwrap();
        let before = self.truth("zoom");
        self.camera.pause(Duration::from_millis(200)).unwrap();
        before == self.truth("zoom")
    }
}

/// Returns how many operations succeeded.
fn soak(model: &str, toggle: &str, faults: &str, operations: usize, seed: u64) -> usize {
    let (mut rig, mut random) = (
        Rig::new(model, &format!("seed={seed}&faults={faults}")),
        fastrand::Rng::with_seed(seed),
    );
    let mut successes = 0;
    for number in 0..operations {
        let (start, sharpness, switch) = (
            rig.camera.elapsed(),
            rig.truth("sharpness"),
            rig.truth(toggle),
        );
        let step = if sharpness < 8 { 1 } else { -1 };
        let kind = random.u8(0..12);
        let result = match kind {
            0..=2 => rig.camera.inquire(&words("zoom focus")).map(Report::from),
            3 => rig.camera.inquire(&words("sharpness")).map(Report::from),
            4 => rig
                .camera
                .inquire(&words("red-gain blue-gain iris id"))
                .map(Report::from),
            5 | 6 => rig.set(&format!("sharpness={}", random.u8(0..16))),
            7 | 8 => rig.set(if step == 1 {
                "sharpness=up"
            } else {
                "sharpness=down"
            }),
            9 => rig.set(&format!("{toggle}=toggle")),
            10 => rig.zoom(&format!("{}%", random.u8(40..60))),
            _ => rig.camera.zoom(
                Some(if random.bool() { "tele" } else { "wide" }),
                &LensOptions {
                    duration: Some(Duration::from_millis(80)),
                    ..LensOptions::default()
                },
            ),
        };
        let place = format!("{model}, seed {seed}, operation {number} of kind {kind}: {result:?}");
        assert!(
            rig.camera.elapsed() - start < Duration::from_secs(if kind >= 10 { 35 } else { 15 }),
            "past its deadline: {place}"
        );
        for reading in result.iter().flat_map(|report| &report.readings) {
            assert_eq!(
                reading.number(),
                Some(rig.truth(&reading.name)),
                "a wrong {}: {place}",
                reading.name
            );
        }
        let moved = rig.truth("sharpness") - sharpness;
        assert!(
            !matches!(kind, 7 | 8) || moved == step || moved == 0 && result.is_err(),
            "a step ran {moved} times: {place}"
        );
        assert!(
            kind != 9 || result.is_err() || rig.truth(toggle) != switch,
            "a toggle did not run once: {place}"
        );
        match result {
            Ok(report) => successes += usize::from(report.mismatch.is_none()),
            Err(error) => assert!(
                matches!(error.kind, Kind::Timeout | Kind::Refused),
                "{place}"
            ),
        }
        if kind >= 10 {
            rig.camera.stop_everything();
            rig.camera.pause(Duration::from_secs(1)).unwrap();
            assert!(rig.is_still(), "the lens is running: {place}");
        }
    }
    successes
}

const MIXED: &str = "loss:0.08,request-loss:0.02,delay:0.1,split:0.2,echo:0.5,noise:0.1,damage:0.05,unasked:0.1,restart:0.002,\
                     buffer-full:0.03,no-ack:0.05,socket-two:0.3,stray-completion:0.05,no-completion:0.05,early-completion:0.1,\
                     late-completion:0.1,late-ack:0.05,run-on:0.3,together:0.3";

#[test]
fn ten_thousand_visca_operations_through_mixed_faults() {
    let successes: usize = (1..=10)
        .map(|seed| soak("mlc220", "display", MIXED, 1000, seed))
        .sum();
    assert!(successes > 9500, "only {successes} succeeded");
}

#[test]
fn c5_operations_through_mixed_faults() {
    let successes: usize = (1..=3)
        .map(|seed| soak("ssd-af203", "negative", MIXED, 700, seed))
        .sum();
    assert!(successes > 1900, "only {successes} succeeded");
}

#[test]
fn a_pelco_position_survives_mixed_faults() {
    let mut rig = Rig::new("pelco-d", &format!("zoom=0x12FF&faults={MIXED}"));
    let answers: Vec<Reading> = (0..500)
        .filter_map(|_| rig.camera.inquire(&words("zoom")).ok())
        .flatten()
        .collect();
    assert!(answers.len() > 480 && answers.iter().all(|answer| answer.raw == 0x12FF));
}

#[test]
fn a_move_ends_when_the_lens_has_stopped_whatever_the_camera_says() {
    for fault in [
        "early-completion",
        "late-completion",
        "no-completion",
        "no-ack",
        "late-ack",
        "socket-two",
        "stray-completion:1",
        "echo",
        "unasked:1",
    ] {
        let mut rig = Rig::new("mlc220", &format!("faults={fault}"));
        let report = rig.zoom("10x").unwrap();
        assert_eq!(
            (
                report.readings[0].number(),
                rig.truth("zoom"),
                report.failure()
            ),
            (Some(0x38B3), 0x38B3, Ok(())),
            "{fault}"
        );
    }
}

#[test]
fn a_move_that_stops_off_target_says_so() {
    let report = Rig::new("mlc220", "digital-zoom=off").zoom("40x").unwrap();
    assert_eq!(report.readings[0].text, "20x");
    assert!(
        report
            .failure()
            .unwrap_err()
            .to_string()
            .contains("digital-zoom=on")
    );
}

#[test]
fn a_stop_reports_where_the_lens_ran_on_to() {
    let mut rig = Rig::new("mlc220", "faults=run-on");
    rig.zoom("tele").unwrap();
    assert_eq!(
        rig.zoom("stop").unwrap().readings[0].number(),
        Some(rig.truth("zoom"))
    );
    assert!(rig.is_still());
}

#[test]
fn dropping_the_camera_stops_a_drive_and_a_move() {
    for (model, target) in [
        ("mlc220", "tele"),
        ("mlc220", "20x"),
        ("cr-n500", "15x"),
        ("ssd-af203", "tele"),
        ("pelco-d", "tele"),
    ] {
        let mut rig = Rig::new(model, "");
        rig.camera.connection.wait = false;
        rig.zoom(target).unwrap();
        let (now, Rig { camera, simulator }) = (rig.camera.elapsed(), rig);
        drop(camera);
        let mut simulator = simulator.lock().unwrap();
        while simulator
            .poll(None, crate::base::Moment(now + Duration::from_secs(60)))
            .is_some()
        {}
        assert!(
            (1..0x800).contains(&simulator.truth("zoom")),
            "{model} {target}"
        );
    }
}

#[test]
fn a_lost_completion_is_settled_by_reading_back_or_admitted() {
    let mut rig = Rig::new("mlc220", "faults=no-completion");
    assert_eq!(rig.set("sharpness=9").unwrap().readings[0].status, None);
    let error = rig.camera.act("lens-init", &[], None).unwrap_err();
    assert!(
        error.kind == Kind::Timeout && error.message.contains("accepted, not confirmed"),
        "{error}"
    );
}

#[test]
fn a_position_near_its_target_is_read_twice_until_completions_prove_true() {
    let time_of_last_move = |options: &str, moves: &[&str]| {
        let (mut rig, mut start) = (Rig::new("mlc220", options), Duration::ZERO);
        for target in moves {
            start = rig.camera.elapsed();
            assert_eq!(
                rig.zoom(target).unwrap().readings[0].raw,
                rig.truth("zoom") as i64
            );
        }
        rig.camera.elapsed() - start
    };
    let (unproven, proven) = (
        time_of_last_move("zoom=0x2000", &["0x1000"]),
        time_of_last_move("", &["0x2000", "0x1000"]),
    );
    assert!(
        (16..18).contains(&(unproven - proven).as_millis()),
        "one inquiry apart: {unproven:?}, {proven:?}"
    );
    let targets: Vec<String> = (0..200)
        .map(|step| format!("0x{:04X}", step * 37 % 400))
        .collect();
    time_of_last_move(
        "faults=early-completion:0.3",
        &targets.iter().map(String::as_str).collect::<Vec<_>>(),
    );
}

#[test]
fn a_step_that_is_never_completed_is_settled_only_by_the_value_before_it() {
    let mut rig = Rig::new("mlc220", "faults=no-completion");
    let error = rig.set("sharpness=up").unwrap_err();
    assert_eq!(rig.set("sharpness=up").unwrap().readings[0].text, "8");
    assert!(
        error.message.contains("accepted, not confirmed")
            && error.to_string().contains("now reads 7"),
        "{error}"
    );
}

#[test]
fn a_timed_drive_keeps_its_time_when_replies_are_lost() {
    for (model, most) in [("mlc220", 900), ("ssd-af203", 200)] {
        let mut rig = Rig::new(model, "faults=loss:1");
        let timed = LensOptions {
            duration: Some(Duration::from_millis(200)),
            ..LensOptions::default()
        };
        assert_eq!(
            rig.camera.zoom(Some("tele"), &timed).unwrap_err().kind,
            Kind::Timeout
        );
        assert!(
            rig.is_still() && (100..most).contains(&rig.truth("zoom")),
            "{model}: {}",
            rig.truth("zoom")
        );
    }
}

#[test]
fn a_key_is_released_even_when_no_reply_comes() {
    let mut rig = Rig::new("ssd-af203", "faults=loss:1");
    assert!(
        rig.camera
            .act("key", &words("tele"), None)
            .unwrap_err()
            .message
            .contains("may have")
    );
    assert!(rig.is_still() && rig.truth("zoom") < 0x0FFF);
}

#[test]
fn a_silent_camera_is_given_up_within_two_seconds() {
    for request in [
        "sharpness=3",
        "sharpness=up",
        "zoom=2x",
        "min-shutter-mode=on",
    ] {
        let mut rig = Rig::new("mlc220", "faults=loss:1");
        let error = rig.set(request).unwrap_err();
        rig.camera.stop_everything();
        assert!(
            error.kind == Kind::Timeout && error.message.contains("may have"),
            "{error}"
        );
        assert!(
            rig.camera.elapsed() < Duration::from_millis(1900),
            "{request}: {:?}",
            rig.camera.elapsed()
        );
    }
}

#[test]
fn with_a_model_power_on_is_the_first_thing_sent() {
    assert_eq!(
        Rig::new("mlc220", "power=off&faults=deep-sleep")
            .set("power=on")
            .unwrap()
            .readings[0]
            .text,
        "on"
    );
}

#[test]
fn a_refusal_names_the_mode_and_the_way_out() {
    for (options, request, remedy) in [
        ("", "iris=f4", "set exposure-mode=manual"),
        ("freeze=on", "mirror=on", "set freeze=off"),
        ("power=off", "sharpness=1", "set power=on"),
    ] {
        let error = Rig::new("fcb-ex20d", options).set(request).unwrap_err();
        assert!(
            error.kind == Kind::Refused && error.to_string().contains(remedy),
            "{error}"
        );
    }
    let ignored = Rig::new("ssd-af203", "")
        .set("iris=100")
        .unwrap()
        .failure()
        .unwrap_err();
    assert!(
        ignored.kind == Kind::Check && ignored.to_string().contains("set exposure-mode=manual"),
        "{ignored}"
    );
}

#[test]
fn a_third_command_finds_both_sockets_taken() {
    let mut rig = Rig::new("mlc220", "");
    rig.camera.connection.wait = false;
    rig.zoom("200x").and_then(|_| rig.zoom("240x")).unwrap();
    assert!(
        rig.set("sharpness=1")
            .unwrap_err()
            .message
            .contains("buffer full")
    );
}

#[test]
fn a_c5_step_that_a_mode_locks_out_is_no_success() {
    let mut rig = Rig::new("ssd-af203", "");
    assert!(
        rig.set("gain=up")
            .unwrap()
            .failure()
            .unwrap_err()
            .message
            .contains("because exposure-mode is auto")
    );
    assert_eq!(
        rig.set("exposure-mode=manual gain=up").unwrap().failure(),
        Ok(())
    );
}

#[test]
fn a_direct_focus_on_c5_leaves_the_zoom_where_it_is() {
    let mut rig = Rig::new("ssd-af203", "zoom=0x321&digital-zoom-position=16");
    assert_eq!(
        rig.camera
            .focus(Some("0x21F"), &LensOptions::default())
            .unwrap()
            .readings[0]
            .text,
        "0x021F"
    );
    assert_eq!(
        ["zoom", "digital-zoom-position", "focus"].map(|name| rig.truth(name)),
        [0x321, 16, 0x21F]
    );
}

#[test]
fn presets_bring_back_lens_and_exposure() {
    let mut rig = Rig::new("mlc220", "");
    rig.set("zoom=4x exposure-mode=manual iris=f8")
        .and_then(|_| rig.camera.preset(PresetVerb::Save, "2"))
        .unwrap();
    rig.set("zoom=1x iris=f2")
        .and_then(|_| rig.camera.preset(PresetVerb::Recall, "2"))
        .unwrap();
    assert_eq!(
        ["zoom", "iris", "last-preset"].map(|name| rig.text(name)),
        ["4x", "F8", "2"]
    );
}

#[test]
fn the_shutter_table_follows_the_video_mode() {
    for (mode, speed) in [
        ("1080p30", "1/60"),
        ("1080p25", "1/50"),
        ("1080p60", "1/120"),
        ("720p50", "1/100"),
    ] {
        assert_eq!(
            Rig::new("mlc220", &format!("video-mode={mode}")).text("shutter"),
            speed
        );
    }
    assert_eq!(
        Rig::new("mlc220", "")
            .set("exposure-mode=manual video-mode=1080p25 shutter=1/75")
            .unwrap()
            .readings[2]
            .raw,
        7
    );
}

#[test]
fn a_field_that_is_left_out_keeps_its_value() {
    let mut rig = Rig::new("mlc220", "");
    rig.set("motion-window window=1 left=4 top=2 right=48 bottom=32")
        .unwrap();
    assert_eq!(
        rig.set("motion-window.1 top=9").unwrap().readings[0].text,
        "window=1 left=4 top=9 right=48 bottom=32"
    );
}

/// A camera with every setting at a random value that its table allows.
fn scrambled(model: &str, random: &mut fastrand::Rng) -> Rig {
    let table = catalog::load(model).unwrap();
    let units = table.units(None);
    let settable = table.with_role(Role::Control).filter(|entry| {
        !entry.fields.is_empty()
            && entry.index_field().is_none()
            && !["power", "id", "baud", "version"].contains(&entry.name.as_str())
    });
    let options = settable.map(|entry| {
        let value = |field: &crate::model::Field| {
            let (low, high) = field.domain.bounds(&table.lens);
            let candidates = std::iter::repeat_with(|| field.domain.raw(random.i128(low..=high)));
            candidates
                .take(10_000)
                .find(|raw| field.domain.allows(*raw, &table.lens))
        };
        format!(
            "{}={}",
            entry.name,
            entry
                .arguments(&entry.fields.iter().map(value).collect::<Vec<_>>(), &units)
                .join(" ")
        )
    });
    Rig::new(model, &options.collect::<Vec<_>>().join("&"))
}

#[test]
fn blocks_agree_with_single_inquiries_and_every_text_can_be_set_again() {
    let mut random = fastrand::Rng::with_seed(3);
    for model in catalog::names()
        .filter(|model| *model != "pelco-p")
        .flat_map(|model| [model; 3])
    {
        let mut rig = scrambled(model, &mut random);
        for reading in rig.camera.survey(|_| true).unwrap() {
            assert_eq!(
                rig.camera.inquire(&words(&reading.name)).unwrap(),
                std::slice::from_ref(&reading),
                "{model}"
            );
            let entry = rig
                .camera
                .model
                .find(reading.name.split('.').next().unwrap())
                .unwrap();
            if entry.writable() {
                let again = rig
                    .camera
                    .resolve(&[Assignment::new(&reading.name, &reading.text)]);
                assert!(
                    again.is_ok(),
                    "{model} {}={}: {again:?}",
                    reading.name,
                    reading.text
                );
            }
        }
    }
}

fn detect(spec: &str, model: Option<&str>) -> Result<Camera> {
    let connection = Connection {
        port: Some(format!("sim:{spec}&speed=max").parse()?),
        model: model.map(str::to_owned),
        ..Connection::default()
    };
    Camera::detect(&connection, &host(), Search::Thorough)
}

#[test]
fn detection_finds_every_speed_and_address_in_time() {
    for (baud, address) in Baud::KNOWN
        .into_iter()
        .flat_map(|baud| [(baud, 1), (baud, 7)])
    {
        let camera = detect(&format!("fcb-ex20dp?baud={baud}&address={address}"), None).unwrap();
        assert_eq!(
            (camera.model.name.as_str(), camera.baud(), camera.address()),
            ("fcb-ex20dp", Some(baud), Address(address))
        );
        assert!(camera.elapsed() < Duration::from_millis(if address == 1 { 1500 } else { 4000 }));
    }
    assert_eq!(
        detect("ssd-af203?address=200", None).unwrap().address(),
        Address(200)
    );
}

#[test]
fn the_version_reply_picks_the_model() {
    for model in
        catalog::names().filter(|model| !catalog::load(model).unwrap().identities.is_empty())
    {
        assert_eq!(
            detect(&format!("{model}?faults=long-version"), None)
                .unwrap()
                .model
                .name,
            model
        );
    }
}
