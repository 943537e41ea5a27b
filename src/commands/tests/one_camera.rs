//! One camera: moves, stops, read-back and detection.

use std::time::Duration;

use super::rig::{Rig, failure, host};
use crate::base::{Address, Baud, Kind, Result};
use crate::camera::{self, Camera, Connection, Search, Wait};
use crate::commands::{self, Assignment, LensOptions, PresetVerb};
use crate::model::{Role, catalog};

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
                failure(&report)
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
        failure(&report)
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
        rig.wait = Wait::UntilAccepted;
        rig.zoom(target).unwrap();
        let (
            now,
            Rig {
                camera, simulator, ..
            },
        ) = (rig.camera.elapsed(), rig);
        drop(camera);
        let mut simulator = simulator.lock().unwrap();
        while simulator
            .poll(None, crate::base::Moment(now + Duration::from_secs(60)))
            .is_some()
        {}
        assert!(
            (1..0x800).contains(&simulator.truth(0, "zoom")),
            "{model} {target}"
        );
    }
}

#[test]
fn a_lost_completion_is_settled_by_reading_back_or_admitted() {
    let mut rig = Rig::new("mlc220", "faults=no-completion");
    assert_eq!(rig.set("sharpness=9").unwrap().readings[0].status, None);
    let error = rig.act("lens-init", "").unwrap_err();
    assert!(
        error.kind == Kind::Timeout && error.message.contains("accepted, not confirmed"),
        "{error}"
    );
}

#[test]
fn a_position_near_its_target_is_read_twice_until_completions_prove_true() {
    let time_of_last_move = |options: &str, moves: &[&str]| {
        let (mut rig, mut start) = (Rig::new("mlc220", options), Duration::ZERO);
        // The first ratio also makes lensctl read the modes that crop.
        rig.inquire("zoom").unwrap();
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
        assert_eq!(rig.drive("tele", 200).unwrap_err().kind, Kind::Timeout);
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
        rig.act("key", "tele")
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
    let ignored = failure(&Rig::new("ssd-af203", "").set("iris=100").unwrap()).unwrap_err();
    assert!(
        ignored.kind == Kind::Check && ignored.to_string().contains("set exposure-mode=manual"),
        "{ignored}"
    );
}

#[test]
fn a_third_command_finds_both_sockets_taken() {
    let mut rig = Rig::new("mlc220", "");
    rig.wait = Wait::UntilAccepted;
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
        failure(&rig.set("gain=up").unwrap())
            .unwrap_err()
            .message
            .contains("because exposure-mode is auto")
    );
    assert_eq!(
        failure(&rig.set("exposure-mode=manual gain=up").unwrap()),
        Ok(())
    );
}

#[test]
fn a_direct_focus_on_c5_leaves_the_zoom_where_it_is() {
    let mut rig = Rig::new("ssd-af203", "zoom=0x321&digital-zoom-position=16");
    assert_eq!(
        rig.run(|camera| commands::focus(camera, Some("0x21F"), &LensOptions::default()))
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
        .and_then(|_| {
            rig.run(|camera| {
                commands::preset(camera, PresetVerb::Save, commands::FieldValue::Number(2.0))
            })
        })
        .unwrap();
    rig.set("zoom=1x iris=f2")
        .and_then(|_| {
            rig.run(|camera| {
                commands::preset(
                    camera,
                    PresetVerb::Recall,
                    commands::FieldValue::Number(2.0),
                )
            })
        })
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
                rig.inquire(&reading.name).unwrap().readings,
                std::slice::from_ref(&reading),
                "{model}"
            );
            let entry = rig
                .camera
                .model()
                .find(reading.name.split('.').next().unwrap())
                .unwrap();
            let is_vague = reading
                .number()
                .is_some_and(|raw| !entry.fields[0].domain.stood_for_by(raw).is_empty());
            if entry.writable() && !is_vague {
                let again = commands::changes(
                    &mut rig.camera,
                    &[Assignment::new(&reading.name, &reading.text)],
                );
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

#[test]
fn every_choice_is_one_that_set_takes() {
    for model in catalog::names() {
        let mut rig = Rig::new(model, "");
        let table = rig.camera.model().clone();
        for entry in table
            .with_role(Role::Control)
            .filter(|entry| entry.plain().is_some() && entry.writable())
        {
            let choices = commands::choices(&mut rig.camera, &entry.name).unwrap();
            for choice in choices.iter().take(300).chain(choices.last()) {
                let parsed = entry.parse(0, choice, rig.camera.units());
                assert!(
                    parsed.is_ok(),
                    "{model} {}={choice}: {parsed:?}",
                    entry.name
                );
            }
        }
    }
    let near =
        commands::choices(&mut Rig::new("fcb-ex20d", "").camera, "focus-near-position").unwrap();
    assert_eq!((near.len(), &*near[1], &*near[176]), (177, "0x1100", "1cm"));
}

fn detect(spec: &str, model: Option<&str>) -> Result<Camera> {
    let connection = Connection {
        port: Some(format!("sim:{spec}&speed=max").parse()?),
        model: model.map(str::to_owned),
        ..Connection::default()
    };
    Ok(camera::detect(&connection, &host(), Search::Thorough)?)
}

#[test]
fn detection_finds_every_speed_and_address_in_time() {
    for (baud, address) in Baud::KNOWN
        .into_iter()
        .flat_map(|baud| [(baud, 1), (baud, 7)])
    {
        let camera = detect(&format!("fcb-ex20dp?baud={baud}&address={address}"), None).unwrap();
        assert_eq!(
            (
                camera.model().name.as_str(),
                camera.baud(),
                camera.address()
            ),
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
                .model()
                .name,
            model
        );
    }
}
