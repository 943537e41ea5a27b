//! Seeded operations through mixed faults: each gives the right value or an error, in time.

use std::time::Duration;

use super::rig::{PADDED, Rig};
use crate::base::{Kind, Result};
use crate::camera::{Report, Wait};

const MIXED: &str = "loss:0.08,request-loss:0.02,delay:0.1,split:0.2,echo:0.5,noise:0.1,damage:0.05,unasked:0.1,restart:0.002,\
                     buffer-full:0.03,no-ack:0.05,socket-two:0.3,stray-completion:0.05,no-completion:0.05,early-completion:0.1,\
                     late-completion:0.1,late-ack:0.05,run-on:0.3,together:0.3,\
                     slow-completion:0.02,no-inquiries:0.02,only-completions:0.02,chain-change:0.05";

/// Runs one operation and checks it against the truth. Returns whether it succeeded.
fn operate(rig: &mut Rig, toggle: &str, random: &mut fastrand::Rng, place: &str) -> bool {
    let start = rig.camera.elapsed();
    let sharpness = rig.truth("sharpness");
    let switch = rig.truth(toggle);
    let step = if sharpness < 8 { 1 } else { -1 };
    let kind = random.u8(0..12);
    let result = match kind {
        0..=2 => rig.inquire("zoom focus"),
        3 => rig.inquire("sharpness"),
        4 => rig.inquire("red-gain blue-gain iris id"),
        5 | 6 => rig.set(&format!("sharpness={}", random.u8(0..16))),
        7 | 8 => rig.set(if step == 1 {
            "sharpness=up"
        } else {
            "sharpness=down"
        }),
        9 => rig.set(&format!("{toggle}=toggle")),
        10 => rig.zoom(&format!("{}%", random.u8(40..60))),
        _ => rig.drive(if random.bool() { "tele" } else { "wide" }, 80),
    };
    let place = format!("{place}, of kind {kind}: {result:?}");
    let limit = Duration::from_secs(if kind >= 10 { 35 } else { 15 });
    assert!(
        rig.camera.elapsed() - start < limit,
        "past its deadline: {place}"
    );
    let moved = rig.truth("sharpness") - sharpness;
    assert!(
        !matches!(kind, 7 | 8) || moved == step || moved == 0 && result.is_err(),
        "a step ran {moved} times: {place}"
    );
    assert!(
        kind != 9 || result.is_err() || rig.truth(toggle) != switch,
        "a toggle did not run once: {place}"
    );
    let succeeded = is_true(rig, &result, &place);
    if kind >= 10 {
        assert_stops(rig, &place);
    }
    succeeded
}

fn is_true(rig: &Rig, result: &Result<Report>, place: &str) -> bool {
    for reading in result.iter().flat_map(|report| &report.readings) {
        assert_eq!(
            reading.number(),
            Some(rig.truth(&reading.name)),
            "a wrong {}: {place}",
            reading.name
        );
    }
    match result {
        Ok(report) => report.mismatch.is_none(),
        Err(error) => {
            assert!(
                matches!(error.kind, Kind::Timeout | Kind::Refused),
                "{place}"
            );
            false
        }
    }
}

fn assert_stops(rig: &mut Rig, place: &str) {
    rig.camera.stop_everything();
    rig.camera.pause(Duration::from_secs(1)).unwrap();
    assert!(rig.is_still(), "the lens is running: {place}");
}

/// Returns how many operations succeeded. On a chain, another lens is often moving meanwhile.
fn soak(model: &str, toggle: &str, cameras: usize, operations: usize, seed: u64) -> usize {
    soak_on(
        Rig::chain(model, cameras, &format!("seed={seed}&faults={MIXED}")),
        toggle,
        operations,
        seed,
    )
}

fn soak_on(mut rigs: Vec<Rig>, toggle: &str, operations: usize, seed: u64) -> usize {
    let (model, cameras) = (rigs[0].camera.model().name.clone(), rigs.len());
    let mut random = fastrand::Rng::with_seed(seed);
    let mut successes = 0;
    for number in 0..operations {
        let place = format!("{model}, seed {seed}, operation {number}");
        let [rig, others @ ..] = rigs.as_mut_slice() else {
            unreachable!()
        };
        let settings = |others: &[Rig]| {
            Vec::from_iter(
                others
                    .iter()
                    .map(|other| [other.truth("sharpness"), other.truth(toggle)]),
            )
        };
        let before = settings(others);
        let mut mover = others.first_mut().filter(|_| random.u8(0..4) == 0);
        if let Some(mover) = &mut mover {
            mover.wait = Wait::UntilAccepted;
            let _ = mover.zoom(&format!("{}%", random.u8(40..60)));
            mover.wait = Wait::UntilStill;
        }
        successes += usize::from(operate(rig, toggle, &mut random, &place));
        if let Some(mover) = mover {
            let arrival = mover.camera.wait().map_err(Into::into);
            is_true(mover, &arrival, &format!("{place}, waiting: {arrival:?}"));
            assert_stops(mover, &place);
        }
        assert_eq!(
            settings(others),
            before,
            "another camera was changed: {place}"
        );
        if cameras > 1 {
            random.shuffle(&mut rigs);
        }
    }
    successes
}

#[test]
fn ten_thousand_visca_operations_through_mixed_faults() {
    let successes: usize = (1..=10)
        .map(|seed| soak("mlc220", "display", 1, 1000, seed))
        .sum();
    assert!(successes > 9500, "only {successes} succeeded");
}

#[test]
fn ten_thousand_operations_with_padding() {
    let padded = |seed| {
        Rig::chain(
            "mlc220",
            1,
            &format!("seed={seed}&faults={MIXED},lots{PADDED}"),
        )
    };
    let successes: usize = (1..=10)
        .map(|seed| soak_on(padded(seed), "display", 1000, seed))
        .sum();
    assert!(successes > 9000, "only {successes} succeeded");
}

/// A signal comes at any byte, and the next program starts at once, with no fence of its own.
#[test]
fn no_program_takes_the_answer_of_one_that_was_interrupted() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut interrupted = 0;
    for options in [
        "faults=split:0.5,noise:0.1,delay:0.1".to_owned(),
        format!("faults=lots,noise:0.1{PADDED}"),
    ] {
        let mut rig = Rig::new(
            "mlc220",
            &format!("zoom=0x1111&focus-mode=manual&focus=0x2222&red-gain=3&blue-gain=4&{options}"),
        );
        for number in 0..5000 {
            rig.interrupt_after(random.u32(1..40));
            let result = match random
                .choice(["zoom", "focus", "red-gain", "blue-gain", "sharpness=3"])
                .unwrap()
            {
                setting if setting.contains('=') => rig.set(setting),
                name => rig.inquire(name),
            };
            if result
                .as_ref()
                .is_err_and(|error| error.kind == Kind::Interrupted)
            {
                interrupted += 1;
            } else {
                is_true(
                    &rig,
                    &result,
                    &format!("{options}, operation {number}: {result:?}"),
                );
            }
            rig = rig.again();
        }
    }
    assert!(interrupted > 1000, "only {interrupted} were interrupted");
}

#[test]
fn ten_thousand_visca_operations_on_a_chain_of_three() {
    let successes: usize = (1..=10)
        .map(|seed| soak("mlc220", "display", 3, 1000, seed))
        .sum();
    assert!(successes > 9500, "only {successes} succeeded");
}

#[test]
fn c5_operations_through_mixed_faults() {
    let successes: usize = (1..=3)
        .map(|seed| soak("ssd-af203", "negative", 1, 700, seed))
        .sum();
    assert!(successes > 1900, "only {successes} succeeded");
}

#[test]
fn c5_operations_on_a_bus_of_three() {
    let successes: usize = (1..=3)
        .map(|seed| soak("ssd-af203", "negative", 3, 500, seed))
        .sum();
    assert!(successes > 1350, "only {successes} succeeded");
}

/// Each connection is a new program's, and finds whatever the adapter has kept from the one before.
#[test]
fn no_program_takes_the_answers_that_an_adapter_kept_from_the_last() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut rig = Rig::new(
        "visca",
        "zoom=0x1111&focus=0x2222&red-gain=3&blue-gain=4&faults=lots",
    );
    let mut failures = 0;
    for number in 0..2000 {
        let name = random
            .choice([
                "zoom",
                "focus",
                "red-gain",
                "blue-gain",
                "backlight",
                "white-balance",
            ])
            .unwrap();
        let result = rig.inquire(name);
        failures += usize::from(!is_true(
            &rig,
            &result,
            &format!("inquiry {number}: {result:?}"),
        ));
        if random.bool() {
            rig = rig.again();
        }
    }
    assert!(failures > 0, "the adapter held nothing back");
}

#[test]
fn a_pelco_position_survives_mixed_faults() {
    let mut rig = Rig::new("pelco-d", &format!("zoom=0x12FF&faults={MIXED}"));
    let answers: Vec<_> = (0..500).filter_map(|_| rig.inquire("zoom").ok()).collect();
    assert!(
        answers.len() > 480
            && answers
                .iter()
                .all(|answer| answer.readings[0].raw == 0x12FF)
    );
}
