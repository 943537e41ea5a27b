//! Measuring from pictures: beside OpenCV, while the lens travels, and over a long stream.

use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::rig::{Outcome, Rig, header, measure, python_with};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const SEEDS: [u32; 3] = [31, 32, 33];

/// How one program did on one set of stills.
#[derive(Clone, Copy, Default)]
struct Score {
    /// At the worst stop, in per cent.
    error: f64,
    cpu_ms: f64,
}

impl Score {
    fn new(ratios: &[f64], truths: &[f64], cpu_ms: f64) -> Outcome<Self> {
        if ratios.len() != truths.len() {
            return Err("a stop has no ratio".into());
        }
        let errors = ratios
            .iter()
            .zip(truths)
            .map(|(ratio, truth)| 100.0 * (ratio / truth - 1.0).abs());
        Ok(Self {
            error: errors.fold(0.0, f64::max),
            cpu_ms,
        })
    }

    fn mean(scores: &[Self]) -> Self {
        let count = scores.len() as f64;
        Self {
            error: scores.iter().map(|score| score.error).sum::<f64>() / count,
            cpu_ms: scores.iter().map(|score| score.cpu_ms).sum::<f64>() / count,
        }
    }
}

pub fn all(rig: &Rig) -> Outcome<()> {
    beside_opencv(rig)?;
    println!();
    overlap(rig)?;
    println!();
    long_stream(rig)
}

fn output(command: &mut Command) -> Outcome<String> {
    let done = command.output()?;
    if !done.status.success() {
        return Err(format!("{command:?}: {}", String::from_utf8_lossy(&done.stderr)).into());
    }
    Ok(String::from_utf8(done.stdout)?)
}

/// The numbers in one column of CSV text.
fn column(text: &str, name: &str) -> Outcome<Vec<f64>> {
    let mut rows = text.lines().map(|line| line.split(','));
    let place = rows
        .next()
        .and_then(|mut names| names.position(|other| other == name));
    let place = place.ok_or("a column is missing")?;
    rows.map(|mut cells| Ok(cells.nth(place).unwrap_or_default().parse()?))
        .collect()
}

fn beside_opencv(rig: &Rig) -> Outcome<()> {
    let python = python_with(&["-r", &format!("{ROOT}/.ci/film/requirements.txt")])?;
    let run_python = |file: &str, arguments: &str| {
        let mut command = Command::new(&python);
        command
            .arg("-B")
            .arg(format!("{ROOT}/{file}"))
            .arg(rig.path(""));
        output(command.args(arguments.split_whitespace()))
    };
    header(&[
        "picture",
        "lensctl's error",
        "OpenCV's",
        "ratio",
        "lensctl's processor time",
        "OpenCV's",
        "ratio",
    ]);
    for (width, height) in [(640, 360), (1920, 1080)] {
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        for seed in SEEDS {
            let stills = run_python(".ci/film/stills.py", &format!("{width} {height} {seed}"))?;
            let truths = column(&std::fs::read_to_string(rig.path("stills.csv"))?, "ratio")?;

            let line = &format!("run chain.rhai --format csv {stills}");
            let ratios = column(&output(&mut rig.lensctl(line)?)?, "ratio")?;
            ours.push(Score::new(&ratios, &truths, rig.cost(3, line)?.cpu_ms)?);

            let printed = run_python("benches/peers/opencv_peer.py", "")?;
            let numbers: Vec<f64> = printed
                .split_whitespace()
                .map(str::parse)
                .collect::<Result<_, _>>()?;
            let (cpu_ms, ratios) = numbers.split_first().ok_or("OpenCV gave nothing")?;
            theirs.push(Score::new(ratios, &truths, *cpu_ms)?);
        }
        let (ours, theirs) = (Score::mean(&ours), Score::mean(&theirs));
        println!(
            "| {width}x{height} | {:.3}% | {:.2}% | {:.3} | {:.0} ms | {:.0} ms | {:.3} |",
            ours.error,
            theirs.error,
            ours.error / theirs.error,
            ours.cpu_ms,
            theirs.cpu_ms,
            ours.cpu_ms / theirs.cpu_ms
        );
    }
    Ok(())
}

/// `travel_ms` spans the comparison that is made meanwhile, so any that did not overlap would show in it.
fn overlap(rig: &Rig) -> Outcome<()> {
    header(&["calibration at 9600 baud", "travel, going up", "whole run"]);
    for (name, video) in [("without pictures", ""), ("with pictures", "--video sim")] {
        let line = format!("-p sim:mlc220 {video} run zoom-calibration --output timed.csv");
        let cost = rig.cost(1, &line)?;
        let times = column(
            &std::fs::read_to_string(rig.path("timed.csv"))?,
            "travel_ms",
        )?;
        println!(
            "| {name} | {:.0} ms | {:.1} s |",
            times.iter().sum::<f64>(),
            cost.ms / 1e3
        );
        std::fs::remove_file(rig.path("timed.csv"))?;
    }
    Ok(())
}

/// A shell script stands in for ffmpeg, whose own memory would otherwise be counted.
fn long_stream(rig: &Rig) -> Outcome<()> {
    let script = "#!/bin/sh\n[ \"$1\" = -version ] && exit\necho YUV4MPEG2 W1920 H1080\n\
                  while echo FRAME && head -c 3110400 /dev/zero; do :; done\n";
    std::fs::write(rig.path("ffmpeg"), script)?;
    std::fs::set_permissions(rig.path("ffmpeg"), PermissionsExt::from_mode(0o755))?;
    header(&["1080p frames taken", "memory"]);
    for frames in [200, 2000] {
        let line = format!(
            "-p sim:mlc220 --video tcp://stand-in.invalid run -e 'for i in 0..{frames} {{ cam.picture(); }}'"
        );
        let path = format!("{}:/usr/bin:/bin", rig.path("").display());
        let cost = measure(rig.lensctl(&line)?.env("PATH", path), 0)?;
        println!("| {frames} | {:.1} MB |", cost.megabytes);
    }
    Ok(())
}
