//! Measuring from pictures: beside OpenCV, for a large capture, live, and following a fast or a long stream.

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
    beside_a_chart(rig)?;
    println!();
    large_capture(rig)?;
    println!();
    chart_edges(rig)?;
    println!();
    whole_run(rig)?;
    println!();
    fast_stream(rig)?;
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

/// Runs one of the project's Python files on the rig's folder.
fn run_python(rig: &Rig, file: &str, arguments: &str) -> Outcome<String> {
    let mut command = Command::new(python_with(&[
        "-r",
        &format!("{ROOT}/.ci/film/requirements.txt"),
    ])?);
    command
        .arg("-B")
        .arg(format!("{ROOT}/{file}"))
        .arg(rig.path(""));
    output(command.args(arguments.split_whitespace()))
}

fn beside_opencv(rig: &Rig) -> Outcome<()> {
    header(&[
        "picture",
        "lensctl's error",
        "OpenCV's error",
        "error, lensctl / OpenCV",
        "lensctl's CPU time",
        "OpenCV's CPU time",
        "CPU time, lensctl / OpenCV",
    ]);
    for (width, height) in [(640, 360), (1920, 1080)] {
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        for seed in SEEDS {
            run_python(
                rig,
                ".ci/film/stills.py",
                &format!("{width} {height} {seed}"),
            )?;
            let truths = column(&std::fs::read_to_string(rig.path("pictures.csv"))?, "ratio")?;

            let line = "lens solve . --format csv";
            let ratios = column(&output(&mut rig.lensctl(line)?)?, "measured_ratio")?;
            ours.push(Score::new(&ratios, &truths, rig.cost(3, line)?.cpu_ms)?);

            let printed = run_python(rig, "benches/peers/opencv_peer.py", "")?;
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

/// The focal length from turned views and a sweep, and from OpenCV with a chart at each zoom.
fn beside_a_chart(rig: &Rig) -> Outcome<()> {
    // By zoom: the sums of lensctl's errors and of OpenCV's, in per cent.
    let mut sums = [[0.0; 2]; 2];
    for seed in SEEDS {
        let charted = run_python(rig, "benches/peers/chart_peer.py", &seed.to_string())?;
        let ours = column(
            &output(&mut rig.lensctl("lens solve . --format csv")?)?,
            "fx",
        )?;
        let ends = [ours.first(), ours.last()].into_iter().flatten();
        let theirs = column(&charted, "truth")?
            .into_iter()
            .zip(column(&charted, "fx")?);
        for ((sums, ours), (truth, theirs)) in sums.iter_mut().zip(ends).zip(theirs) {
            sums[0] += 100.0 * (ours / truth - 1.0).abs();
            sums[1] += 100.0 * (theirs / truth - 1.0).abs();
        }
    }
    header(&[
        "focal length at",
        "lensctl's error",
        "OpenCV's error, with a chart",
        "lensctl / OpenCV",
    ]);
    for (zoom, sums) in ["1x", "20x"].into_iter().zip(sums) {
        let [ours, theirs] = sums.map(|sum| sum / SEEDS.len() as f64);
        println!(
            "| {zoom} | {ours:.3}% | {theirs:.3}% | {:.3} |",
            ours / theirs
        );
    }
    Ok(())
}

fn large_capture(rig: &Rig) -> Outcome<()> {
    run_python(rig, ".ci/film/stills.py", "1920 1080 31 50")?;
    let cost = rig.cost(3, "lens solve .")?;
    header(&["`lens solve`", "time", "processor time", "memory"]);
    println!(
        "| 50 pictures of 1080p | {:.2} s | {:.2} s | {:.0} MB |",
        cost.ms / 1e3,
        cost.cpu_ms / 1e3,
        cost.megabytes
    );
    Ok(())
}

fn chart_edges(rig: &Rig) -> Outcome<()> {
    run_python(rig, ".ci/film/chart.py", "")?;
    let line = "lens mtf chart.png --format csv";
    let edges = column(&output(&mut rig.lensctl(line)?)?, "mtf50")?.len();
    let cost = rig.cost(5, line)?;
    header(&["`lens mtf`", "time", "memory"]);
    println!(
        "| {edges} edges at 1080p | {:.2} s | {:.0} MB |",
        cost.ms / 1e3,
        cost.megabytes
    );
    Ok(())
}

fn whole_run(rig: &Rig) -> Outcome<()> {
    header(&["run at 9600 baud", "time"]);
    for (name, line) in [
        (
            "Calibration without pictures",
            "-p sim:mlc220 run zoom-calibration",
        ),
        (
            "Calibration with pictures",
            "-p sim:mlc220 --video sim run zoom-calibration",
        ),
        (
            "Calibration with an autofocus that hunts from 0.3 to 1.5 s",
            "-p sim:mlc220?af-starts=300ms&af-ends=1500ms --video sim run zoom-calibration",
        ),
        (
            "Focus at one distance",
            "-p sim:mlc220?distance=5m --video sim run focus-tracking distance=5m",
        ),
        (
            "Inspection at three zooms",
            "-p sim:mlc220?scene=chart&distance=3m --video sim run inspection",
        ),
    ] {
        println!("| {name} | {:.1} s |", rig.cost(1, line)?.ms / 1e3);
    }
    Ok(())
}

/// The processor time of lensctl and its ffmpeg together, against that of an ffmpeg which only decodes.
fn fast_stream(rig: &Rig) -> Outcome<()> {
    let ffmpeg = |arguments: &str| {
        let mut command = Command::new("ffmpeg");
        command
            .current_dir(rig.path(""))
            .args(["-loglevel", "error", "-nostdin"])
            .args(arguments.split(' '));
        command
    };
    output(&mut ffmpeg(
        "-f lavfi -i testsrc2=s=1920x1080:r=60:d=12 -c:v libx264 -preset veryfast -tune zerolatency -b:v 8M \
         -g 60 -pix_fmt yuv420p -colorspace bt709 fast.mp4",
    ))?;
    let alone = measure(
        &mut ffmpeg("-flags low_delay -re -t 10 -i fast.mp4 -f null -"),
        0,
    )?;
    let script =
        "let start = now_ms(); while now_ms() - start < 9990 { cam.picture(); sleep(\"500ms\"); }";
    let mut following =
        rig.lensctl(&format!("-p sim:mlc220 --video fast.mp4 run -e '{script}'"))?;
    let ours = measure(following.env("PATH", std::env::var("PATH")?), 0)?;
    let [alone, ours] = [alone, ours].map(|cost| 100.0 * cost.cpu_ms / cost.ms);
    header(&[
        "10 s of 1080p60 H.264",
        "decoding alone",
        "lensctl, with two pictures a second",
        "ratio",
    ]);
    println!(
        "| share of one core | {alone:.1}% | {ours:.1}% | {:.2} |",
        ours / alone
    );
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
