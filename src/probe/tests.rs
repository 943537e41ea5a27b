//! Probes of simulated cameras, against their true state and their true tables.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::*;
use crate::base::{Interrupt, Observer, hex, lock};
use crate::camera::Connection;
use crate::model::{Entry, HardwareCheck, Protocol, Raw, Role, Target, Trait};

struct Unseen;

impl Observer for Unseen {}

/// Raises its signal at the step of this number.
struct InterruptAt(Interrupt, std::cell::Cell<usize>);

impl ProbeProgress for InterruptAt {
    fn begin(&self, _: &str, _: usize) {}

    fn step(&self, _: &str) {
        if self.1.replace(self.1.get().wrapping_sub(1)) == 0 {
            self.0.raise();
        }
    }
}

const EXERCISE: ProbeScope = ProbeScope {
    scans: false,
    exercises: true,
    drafts: false,
};

fn connect(sim: &str, model: Option<&str>) -> (Camera, Host) {
    let host = Host {
        interrupt: Interrupt::default(),
        observer: Arc::new(Unseen),
    };
    let joint = if sim.contains('?') { '&' } else { '?' };
    let connection = Connection {
        port: Some(format!("sim:{sim}{joint}speed=max").parse().unwrap()),
        model: model.map(str::to_owned),
        ..Connection::default()
    };
    (Camera::connect(&connection, &host).unwrap(), host)
}

fn run(camera: &mut Camera, host: &Host, scope: ProbeScope) -> Probe {
    Probe::run(
        camera,
        scope,
        host,
        &InterruptAt(host.interrupt.clone(), usize::MAX.into()),
    )
}

fn true_state(camera: &mut Camera) -> Vec<(String, Raw)> {
    camera.ignoring_signals(|camera| camera.pause(std::time::Duration::from_secs(5)).unwrap());
    let simulator = camera.bus().unwrap().simulator().unwrap();
    let model = Arc::clone(lock(&simulator).true_model(0));
    let plain = model
        .with_role(Role::Control)
        .filter(|entry| entry.plain().is_some());
    plain
        .map(|entry| (entry.name.clone(), lock(&simulator).truth(0, &entry.name)))
        .collect()
}

fn differences(probe: &Probe) -> BTreeSet<String> {
    let differing = probe
        .findings
        .iter()
        .filter(|finding| finding.is_a_difference());
    differing
        .map(|finding| format!("{} {:?}", finding.name, finding.result))
        .collect()
}

#[test]
fn exercising_each_simulator_finds_no_difference_stores_nothing_and_leaves_the_state() {
    let changed = [
        "mlc220?zoom=4x&exposure-mode=bright&focus-mode=manual&focus=0x2000",
        "evi-d70?freeze=on&pan=10deg",
        "fcb-ev9500l?zoom=0x5000&digital-zoom=on",
    ];
    let mut complaints = Vec::new();
    for sim in catalog::names()
        .filter(|name| *name != "pelco-p")
        .chain(changed)
    {
        let (mut camera, host) = connect(sim, None);
        let before = true_state(&mut camera);
        let probe = run(&mut camera, &host, EXERCISE);
        complaints.extend(
            probe
                .ending
                .clone()
                .err()
                .map(|error| format!("{sim}: {error}")),
        );
        complaints.extend(
            probe
                .findings
                .iter()
                .filter(|found| found.is_a_difference())
                .map(|found| format!("{sim}: {found:?}")),
        );
        let after = true_state(&mut camera);
        complaints.extend(
            before
                .iter()
                .zip(&after)
                .filter(|(old, new)| old != new)
                .map(|pair| format!("{sim}: {pair:?}")),
        );

        let model = Arc::clone(camera.model());
        let matcher = crate::model::Matcher::new(Arc::clone(&model));
        let mut commands = 0;
        for sent in camera
            .take_log()
            .iter()
            .filter(|logged| logged.way == crate::link::Way::Sent)
        {
            if let Some(Target::Command(id, _)) = matcher
                .valid_matches(sent.frame.body())
                .first()
                .map(|found| found.target)
            {
                let entry = &model[id];
                let is_forbidden = ["power", "id", "baud", "restart"]
                    .contains(&entry.name.as_str())
                    || entry.name.starts_with("pan-tilt")
                    || entry.is(Trait::Wears);
                complaints.extend(is_forbidden.then(|| format!("{sim} was sent {}", entry.name)));
                commands += 1;
            }
        }
        assert!(
            commands > 10 || model.protocol == Protocol::PelcoD,
            "{sim}: {complaints:#?}"
        );
    }
    assert!(complaints.is_empty(), "{complaints:#?}");
}

#[test]
fn a_signal_at_any_step_leaves_the_state() {
    let sim = "fcb-ex20d?zoom=4x&focus-mode=manual";
    let mut interrupted = 0;
    for step in 0.. {
        let (mut camera, host) = connect(sim, None);
        let before = true_state(&mut camera);
        let probe = Probe::run(
            &mut camera,
            EXERCISE,
            &host,
            &InterruptAt(host.interrupt.clone(), step.into()),
        );
        assert_eq!(true_state(&mut camera), before, "at step {step}");
        if probe.ending.is_ok() {
            break;
        }
        interrupted += 1;
    }
    assert!(interrupted > 60, "{interrupted}");
}

/// A bundled model with some controls removed, some changed and some added; and how a probe should name those.
fn variant(base: &Model, random: &mut fastrand::Rng) -> (String, BTreeSet<String>) {
    let is_free_standing = |entry: &&Entry| {
        entry.inquiry.is_some()
            && entry.plain().is_some()
            && entry.motor.is_none()
            && !entry.is(Trait::Optional)
            && entry.name != "power"
    };
    let is_referred_to = |entry: &Entry| {
        base.entries
            .iter()
            .any(|other| draft::relies_on(other, base).any(|id| id == entry.id))
    };
    let mut controls: Vec<&Entry> = base
        .with_role(Role::Control)
        .filter(is_free_standing)
        .filter(|entry| entry.register.is_none() && !is_referred_to(entry))
        .collect();
    random.shuffle(&mut controls);
    let (gone, changed) = (&controls[..3], &controls[3..5]);
    let mut expected = BTreeSet::new();
    let names: Vec<&str> = controls[..5]
        .iter()
        .map(|entry| entry.name.as_str())
        .collect();
    let mut text = format!("extends = {:?}\nremove = {names:?}\n", base.name);
    let mut add = |name: &str, packet: &[u8], reply: &str| {
        text += &format!(
            "[control.{name}]\nget = \"{}\"\nreply = \"{reply}\"\nvalues.range = [0, 9]\n",
            hex::show(packet)
        );
    };
    expected.extend(gone.iter().map(|entry| format!("{} Refused", entry.name)));
    for entry in changed {
        add(
            &format!("new-{}", entry.name),
            entry.inquiry.as_ref().unwrap().packets[0].blank(),
            "00 00 00 00 0p",
        );
        expected.insert(format!("{} Unexpected", entry.name));
    }
    for (name, low) in [("heater", 0xD0), ("wiper", 0xE0)] {
        let packet = [0x09, 0x04, random.u8(low..low + 0x10)];
        add(name, &packet, "0p");
        expected.insert(format!("{} Extra", hex::show(&packet)));
    }
    (text, expected)
}

#[test]
fn a_probe_names_exactly_what_differs_and_its_draft_probes_clean() {
    let folder = tempfile::tempdir().unwrap();
    let [camera_file, draft_file] =
        ["camera.toml", "draft.toml"].map(|name| folder.path().join(name).display().to_string());
    let bases = [
        "mlc220",
        "fcb-ex20d",
        "fcb-ev9500l",
        "fcb-ev7520a",
        "evi-d70",
        "eh4300",
        "ptzoptics-g2",
        "cr-n500",
    ];
    for seed in 0..24 {
        let base = catalog::load(bases[seed % bases.len()]).unwrap();
        let (text, expected) = variant(&base, &mut fastrand::Rng::with_seed(seed as u64));
        std::fs::write(&camera_file, &text).unwrap();
        let (mut camera, host) = connect(&camera_file, Some(&base.name));
        let probe = run(
            &mut camera,
            &host,
            ProbeScope {
                scans: true,
                exercises: false,
                drafts: true,
            },
        );
        probe.ending.clone().unwrap();
        assert_eq!(differences(&probe), expected, "{text}");

        std::fs::write(&draft_file, draft(&probe).unwrap()).unwrap();
        let (mut camera, host) = connect(&camera_file, Some(&draft_file));
        let again = run(
            &mut camera,
            &host,
            ProbeScope {
                scans: true,
                ..EXERCISE
            },
        );
        again.ending.clone().unwrap();
        assert_eq!(
            differences(&again),
            BTreeSet::new(),
            "{}",
            draft(&probe).unwrap()
        );
    }
}

#[test]
fn a_camera_with_an_unknown_version_reply_is_nearest_to_the_model_that_it_copies() {
    let folder = tempfile::tempdir().unwrap();
    let [camera_file, draft_file] =
        ["camera.toml", "draft.toml"].map(|name| folder.path().join(name).display().to_string());
    for base in [
        "mlc220",
        "fcb-ex20d",
        "fcb-ev9500l",
        "fcb-ev7520a",
        "evi-d70",
        "fcb-er8530",
        "ptzoptics-g2",
    ] {
        std::fs::write(
            &camera_file,
            format!("extends = \"{base}\"\nidentities = [{{ vendor = 0x0ACE, model = 1 }}]\n"),
        )
        .unwrap();
        let sim = format!("{camera_file}?zoom-ends=12288");
        let (mut camera, host) = connect(&sim, Some("visca"));
        let probe = run(
            &mut camera,
            &host,
            ProbeScope {
                drafts: true,
                ..ProbeScope::default()
            },
        );
        probe.ending.clone().unwrap();
        assert_eq!(probe.nearest.as_ref().unwrap().name, base);
        std::fs::write(&draft_file, draft(&probe).unwrap()).unwrap();
        let (mut camera, host) = connect(&sim, Some(&draft_file));
        let lens = &camera.model().lens;
        assert_eq!(
            (lens.optical_end, lens.optical.is_none()),
            (0x3000, true),
            "{base}"
        );
        assert_eq!(
            differences(&run(&mut camera, &host, EXERCISE)),
            BTreeSet::new(),
            "{base}"
        );
    }
}

/// A camera like a bundled one, with other scales, other limits and another head.
fn stranger(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let base = ["evi-d70", "fcb-ex20d", "fcb-er8530", "fcb-ev7520"][seed as usize % 4];
    let head = if base == "evi-d70" {
        "4+4"
    } else {
        ["4+4", "5+4", "5+5"][seed as usize % 3]
    };
    let bits = |nibbles: &str| 4 * nibbles.parse::<u32>().unwrap();
    let table = |before: &str, after: &str, first: u32, steps: u32| {
        Vec::from_iter(
            (0..steps).map(|step| format!("{before}{}{after} = {step}", first + 3 * step)),
        )
        .join(", ")
    };
    let axis = |name: &str, bits: u32, end: i32| {
        let scale = 170.0 / f64::from(end);
        format!(
            "{name} = {{ range = [-{end}, {end}], signed_bits = {bits}, scale = {scale:?}, unit = \"degrees\", rounds = true }}"
        )
    };
    let mut text =
        format!("extends = \"{base}\"\nidentities = [{{ vendor = 0x0ACE, model = 1 }}]\n");
    if base != "evi-d70" {
        text += &format!("head = \"{head}\"\n");
    }
    let lines = [
        format!(
            "[lens]\nwide_end = {}\nratios = {{}}\n[values]",
            random.u32(0..0x200)
        ),
        format!(
            "iris = {{ unit = \"f-number\", choices = {{ {} }} }}",
            table("F", "", random.u32(1..9), 18)
        ),
        format!(
            "gain = {{ unit = \"db\", choices = {{ {} }} }}",
            table("", "dB", random.u32(0..9), 16)
        ),
        axis("pan", bits(&head[..1]), random.i32(5000..9000)),
        axis("tilt", bits(&head[2..]), random.i32(2000..5000)),
        format!(
            "preset = {{ range = [0, {}] }}",
            if base == "evi-d70" {
                15
            } else {
                random.u32(15..99)
            }
        ),
    ];
    [text, lines.join("\n")].concat()
}

#[test]
fn a_draft_borrows_no_scale_and_no_limit_and_can_stop_everything() {
    use crate::commands::{self, Request};
    let folder = tempfile::tempdir().unwrap();
    let [camera_file, draft_file] =
        ["camera.toml", "draft.toml"].map(|name| folder.path().join(name).display().to_string());
    let words = |text: &str| Vec::from_iter(text.split_whitespace().map(str::to_owned));
    for seed in 0..24 {
        std::fs::write(&camera_file, stranger(seed)).unwrap();
        let (mut camera, host) = connect(&camera_file, Some("visca"));
        let probe = run(
            &mut camera,
            &host,
            ProbeScope {
                drafts: true,
                ..ProbeScope::default()
            },
        );
        let text = draft(&probe).unwrap();
        // The owner may take over every suggestion.
        std::fs::write(&draft_file, text.replace("\n#> ", "\n")).unwrap();
        catalog::load(&draft_file).unwrap_or_else(|error| panic!("{error}\n{text}"));
        std::fs::write(&draft_file, &text).unwrap();

        let (mut camera, _) = connect(&camera_file, Some(&draft_file));
        let simulator = camera.bus().unwrap().simulator().unwrap();
        let true_model = Arc::clone(lock(&simulator).true_model(0));
        let truth = |name: &str| lock(&simulator).truth(0, name);
        let readings = camera.survey(|entry| entry.plain().is_some()).unwrap();
        assert!(readings.len() >= 20, "{text}");
        for reading in readings {
            let Some(field) = true_model.find(&reading.name).and_then(Entry::plain) else {
                continue;
            };
            let true_text = field.text(truth(&reading.name), &true_model.units(None));
            let is_a_count = reading.text.starts_with("0x")
                || reading.text.parse::<i64>().ok() == reading.raw.as_i64();
            assert!(
                is_a_count || reading.text == true_text,
                "seed {seed}: {reading:?} is {true_text}"
            );
        }
        for borrowed in [
            "gain=12dB",
            "iris=F2.8",
            "pan=90deg",
            "zoom=2x",
            "shutter=1/60",
        ] {
            let assignments = commands::assignments(camera.model(), &words(borrowed));
            assert!(
                commands::set(&mut camera, &assignments).is_err(),
                "seed {seed}: {borrowed}"
            );
        }
        let mut perform = |request: &dyn Fn(&mut Camera) -> commands::Result<Request>| {
            let report = request(&mut camera)
                .unwrap()
                .run(&mut camera)
                .unwrap_or_else(|error| panic!("seed {seed}: {error:?}"));
            report.failure().unwrap();
        };
        for line in [
            "exposure-mode=manual gain=5",
            "pan=4608 tilt=1000",
            "zoom=0%",
        ] {
            perform(&|camera| {
                commands::set(camera, &commands::assignments(camera.model(), &words(line)))
            });
        }
        assert_eq!(
            ["gain", "pan", "tilt", "zoom"].map(truth),
            [5, 4608, 1000, true_model.lens.wide_end]
        );
        for (action, fields) in [
            ("preset-save", "15"),
            ("pan-tilt-down-left", ""),
            ("zoom-tele", ""),
        ] {
            perform(&|camera| commands::act(camera, action, &words(fields), None));
        }
        perform(&|_| Ok(Request::StopAll));
        let stopped = ["pan", "tilt", "zoom"].map(truth);
        camera.pause(std::time::Duration::from_secs(1)).unwrap();
        assert_eq!(["pan", "tilt", "zoom"].map(truth), stopped, "seed {seed}");
    }
}

#[test]
fn a_camera_that_ignores_inquiries_or_loses_replies_is_not_misjudged() {
    let (mut camera, host) = connect("mlc220?ignores=version,power,iris", Some("mlc220"));
    let probe = run(&mut camera, &host, ProbeScope::default());
    assert_eq!(
        Vec::from_iter(differences(&probe)),
        ["iris Ignored", "power Ignored", "version Ignored"]
    );
    for seed in 0..10 {
        let (mut camera, host) = connect(
            &format!(
                "mlc220?faults=loss:0.01,damage:0.01,delay:0.1,buffer-full:0.05,echo&seed={seed}"
            ),
            Some("mlc220"),
        );
        assert_eq!(
            differences(&run(&mut camera, &host, ProbeScope::default())),
            BTreeSet::new(),
            "seed {seed}"
        );
    }
}

#[test]
fn only_a_whole_dump_of_hardware_marks_its_own_model() {
    let (mut camera, host) = connect("mlc220?ignores=iris", None);
    let probe = run(&mut camera, &host, ProbeScope::default());
    let mut dump = serde_json::to_value(record(&probe, &mut camera)).unwrap();
    assert_eq!(HardwareCheck::in_dump(&dump, "mlc220"), None);
    dump["origin"] = "hardware".into();
    let mut model = catalog::load("mlc220").unwrap();
    model.hardware_checks = Vec::from_iter(HardwareCheck::in_dump(&dump, "mlc220"));
    assert!(
        crate::output::model_page(&model)
            .contains("checked on hardware, with firmware 0x0100 (1 difference)")
    );
    assert_eq!(HardwareCheck::in_dump(&dump, "mlc212"), None);
    dump["complete"] = false.into();
    assert_eq!(HardwareCheck::in_dump(&dump, "mlc220"), None);
}

#[test]
fn a_draft_fits_a_camera_that_lacks_any_one_control() {
    let folder = tempfile::tempdir().unwrap();
    let draft_file = folder.path().join("draft.toml").display().to_string();
    for name in ["mlc220", "evi-d70", "ssd-af203"] {
        let model = catalog::load(name).unwrap();
        for control in model
            .with_role(Role::Control)
            .filter(|entry| entry.inquiry.is_some())
        {
            let sim = format!("{name}?ignores={}", control.name);
            let (mut camera, host) = connect(&sim, Some(name));
            let probe = run(&mut camera, &host, ProbeScope::default());
            let text = draft(&probe).unwrap_or_else(|error| panic!("{sim}: {error}"));
            std::fs::write(&draft_file, text).unwrap();
            let (mut camera, host) = connect(&sim, Some(&draft_file));
            assert_eq!(
                differences(&run(&mut camera, &host, ProbeScope::default())),
                BTreeSet::new(),
                "{sim}"
            );
        }
    }
}

#[test]
fn an_exercise_blames_only_what_is_at_fault_and_names_no_port() {
    let exercised = |sim: &str| {
        let (mut camera, host) = connect(sim, sim.split('?').next());
        let probe = run(&mut camera, &host, EXERCISE);
        assert!(
            !record(&probe, &mut camera).text().contains("sim:"),
            "{sim}"
        );
        Vec::from_iter(differences(&probe))
    };
    assert_eq!(
        exercised("mlc220?ignores=exposure-mode"),
        ["exposure-mode Ignored"]
    );
    assert_eq!(exercised("mlc220?jam=0%"), ["zoom Unexpected"]);
    assert!(exercised("ssd-af203?ignores=lens-block").contains(&"lens-block Ignored".to_owned()));
}
