//! Jobs on a paced pseudo-terminal, beside a bare client and two other libraries.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::rig::{COMPARISON, Cost, Outcome, Rig, header, measure, middle, prepare, python_with};

const PEERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers");
const BUILT: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/peers");
const ZOOM_TABLE: [u16; 20] = [
    0x0000, 0x1851, 0x22BE, 0x28F6, 0x2D45, 0x3086, 0x3320, 0x3549, 0x371E, 0x38B3, 0x3A12, 0x3B42,
    0x3C47, 0x3D25, 0x3DDF, 0x3E7B, 0x3EFB, 0x3F64, 0x3FBA, 0x4000,
];

struct Job {
    name: &'static str,
    baud: u32,
    line: String,
    /// The packets that it cannot do without, less their `81` and `FF`.
    needs: Vec<Vec<u8>>,
    runs: usize,
    /// Whether it is only zoom inquiries, which the peers can do too.
    for_peers: bool,
}

fn jobs() -> Vec<Job> {
    let (zoom, digital) = (vec![0x09, 0x04, 0x47], vec![0x09, 0x04, 0x06]);
    // A ratio comes with a check of the digital zoom's mode, the stable zoom and the stabiliser.
    let crop = [
        vec![0x09, 0x04, 0x36],
        vec![0x09, 0x04, 0x24, 0x53],
        vec![0x09, 0x04, 0x34],
    ];
    let to = |position: &u16| {
        [0x01, 0x04, 0x47]
            .into_iter()
            .chain([12, 8, 4, 0].map(|shift| (position >> shift) as u8 & 0x0F))
            .collect()
    };
    let moves = ZOOM_TABLE
        .iter()
        .chain(ZOOM_TABLE.iter().rev().skip(1))
        .flat_map(|position| [to(position), zoom.clone()]);
    let switch = |state: u8| [vec![0x01, 0x04, 0x06, state], digital.clone()];
    let sweep = [zoom.clone(), digital.clone()]
        .into_iter()
        .chain(crop.clone())
        .chain(switch(3))
        .chain(moves)
        .chain(switch(2))
        .collect();
    let repeat = |count: usize| format!("-m mlc220 run -e 'for i in 0..{count} {{ cam.zoom() }}'");
    let job = |name, baud, line: &str, needs, runs, for_peers| Job {
        name,
        baud,
        line: line.to_owned(),
        needs,
        runs,
        for_peers,
    };
    vec![
        job(
            "`zoom`, with `--model` and `--no-verify`",
            9600,
            "-m mlc220 --no-verify zoom",
            vec![zoom.clone()],
            41,
            true,
        ),
        job(
            "`zoom`, finding the model",
            9600,
            "zoom",
            [&[vec![0x09, 0x00, 0x02], zoom.clone()], &crop[..]].concat(),
            41,
            false,
        ),
        job(
            "`set sharpness=9`, with `--model`",
            9600,
            "-m mlc220 set sharpness=9",
            vec![vec![1, 4, 0x42, 0, 0, 0, 9], vec![9, 4, 0x42]],
            41,
            false,
        ),
        job(
            "200 inquiries in a script",
            9600,
            &repeat(200),
            vec![zoom.clone(); 200],
            3,
            true,
        ),
        job(
            "500 inquiries in a script",
            115_200,
            &repeat(500),
            vec![zoom.clone(); 500],
            3,
            true,
        ),
        job(
            "`run zoom-calibration`",
            9600,
            "-m mlc220 run zoom-calibration",
            sweep,
            3,
            false,
        ),
    ]
}

/// Writes each packet and reads until its answer or completion. Opening the port is not counted.
pub fn floor(port: &Path, baud: u32, packets: &[Vec<u8>]) -> Outcome<Cost> {
    let mut port = serialport::new(port.to_string_lossy(), baud)
        .timeout(Duration::from_secs(10))
        .open()?;
    let start = Instant::now();
    for packet in packets {
        port.write_all(&[&[0x81], &packet[..], &[0xFF]].concat())?;
        let (mut frames, mut bytes) = (if packet[0] == 0x09 { 1 } else { 2 }, [0; 32]);
        while frames > 0 {
            let count = port.read(&mut bytes)?;
            frames -= bytes[..count].iter().filter(|byte| **byte == 0xFF).count();
        }
    }
    Ok(Cost {
        ms: start.elapsed().as_secs_f64() * 1000.0,
        cpu_ms: 0.0,
        megabytes: 0.0,
    })
}

/// `probe`, against a bare client that sends each inquiry of its dump once.
fn probe(rig: &Rig) -> Outcome<()> {
    let _sim = rig.sim("mlc220", "probed")?;
    for (name, flag) in [("`probe`", ""), ("`probe --scan`", "--scan")] {
        let line = format!("-p probed probe {flag}");
        rig.cost(1, &format!("{line} --output probe.json"))?;
        let dump: serde_json::Value =
            serde_json::from_slice(&std::fs::read(rig.path("probe.json"))?)?;
        let mut packets = Vec::new();
        for exchange in dump["exchanges"]
            .as_array()
            .ok_or("the dump has no exchanges")?
        {
            let words = exchange["request"].as_str().unwrap_or_default().split(' ');
            let frame = words
                .map(|word| u8::from_str_radix(word, 16))
                .collect::<Result<Vec<_>, _>>()?;
            packets.push(frame[1..frame.len() - 1].to_vec());
        }
        packets.sort();
        packets.dedup();
        let least = floor(&rig.path("probed"), 9600, &packets)?.ms;
        let cost = rig.cost(3, &line)?;
        println!(
            "| {name} | 9600 | {least:.1} ms | {:.3} | {:.1} ms | {:.1} ms | {:.1} MB | | |",
            cost.ms / least,
            cost.ms - least,
            cost.cpu_ms,
            cost.megabytes
        );
    }
    Ok(())
}

/// `repl --rpc`, with a client that waits for each reply; and eight calibrations at once against one.
fn rpc_and_batch(rig: &Rig) -> Outcome<()> {
    const CALLS: usize = 200;
    let links: Vec<String> = (0..8).map(|at| format!("batch-{at}")).collect();
    let _sims = links
        .iter()
        .map(|link| rig.sim("mlc220", link))
        .collect::<Outcome<Vec<_>>>()?;
    let least = floor(
        &rig.path(&links[0]),
        9600,
        &vec![vec![0x09, 0x04, 0x47]; CALLS],
    )?
    .ms;
    let start = Instant::now();
    let mut command = rig.lensctl("-p batch-0 -m mlc220 repl --rpc")?;
    let mut server = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let (mut calls, replies) = server
        .stdin
        .take()
        .zip(server.stdout.take())
        .ok_or("there are no pipes")?;
    let mut replies = BufReader::new(replies).lines();
    for _ in 0..CALLS {
        calls.write_all(b"cam.zoom()\n")?;
        replies
            .next()
            .transpose()?
            .filter(|reply| reply.starts_with("{\"ok\""))
            .ok_or("a call failed")?;
    }
    drop(calls);
    server.wait()?;
    let took = start.elapsed().as_secs_f64() * 1000.0;
    println!(
        "| {CALLS} inquiries by `repl --rpc` | 9600 | {least:.1} ms | {:.3} | {:.1} ms | | | | |",
        took / least,
        took - least
    );

    let calibrate = |links: &[String]| {
        rig.cost(
            3,
            &format!("-p {} run zoom-calibration", links.join(" -p ")),
        )
    };
    let (one, eight) = (calibrate(&links[..1])?.ms, calibrate(&links)?);
    println!(
        "| 8 calibrations at once, against one | 9600 | {one:.1} ms | {:.3} | {:.1} ms | {:.1} ms | {:.1} MB | | |",
        eight.ms / one,
        eight.ms - one,
        eight.cpu_ms,
        eight.megabytes
    );
    Ok(())
}

fn build_peers() -> Outcome<[Vec<String>; 2]> {
    let python = python_with(&["pyvisca==0.1.9"])?;
    prepare(Command::new(env!("CARGO")).args([
        "build",
        "--quiet",
        "--release",
        "--examples",
        &format!("--manifest-path={PEERS}/grafton/Cargo.toml"),
        &format!("--target-dir={BUILT}"),
    ]))?;
    Ok([
        vec![format!("{BUILT}/release/examples/grafton-peer")],
        vec![python, format!("{PEERS}/pyvisca_peer.py")],
    ])
}

pub fn against_the_floor(rig: &Rig) -> Outcome<()> {
    let peers = build_peers()?;
    header(&[
        "job",
        "baud",
        "floor",
        "lensctl / floor",
        "time over the floor",
        "CPU time",
        "peak memory",
        "grafton-visca / floor",
        "pyvisca / floor",
    ]);
    for job in jobs() {
        let (_sim, port) = (
            rig.sim(&format!("mlc220?baud={}", job.baud), "cam")?,
            rig.path("cam"),
        );
        // They take turns, so that a busy spell of the host's slows all alike.
        let (mut floors, mut own, mut others) = (Vec::new(), Vec::new(), [Vec::new(), Vec::new()]);
        for _ in 0..job.runs {
            floors.push(floor(&port, job.baud, &job.needs)?);
            own.push(rig.cost(1, &format!("-p cam -b {} {}", job.baud, job.line))?);
            for (peer, costs) in peers.iter().zip(&mut others).filter(|_| job.for_peers) {
                let mut command = Command::new(&peer[0]);
                command.args(&peer[1..]).arg(&port).env_clear();
                command.args([job.baud.to_string(), job.needs.len().to_string()]);
                costs.push(measure(&mut command, 0)?);
            }
        }
        let floor = middle(floors).ms;
        let ours = middle(own);
        let mut row = format!(
            "| {} | {} | {floor:.1} ms | {:.3} | {:.1} ms | {:.1} ms | {:.1} MB |",
            job.name,
            job.baud,
            ours.ms / floor,
            ours.ms - floor,
            ours.cpu_ms,
            ours.megabytes
        );
        for costs in others {
            row += &if job.for_peers {
                format!(" {:.3} |", middle(costs).ms / floor)
            } else {
                " |".to_owned()
            };
        }
        println!("{row}");
    }
    rpc_and_batch(rig)?;
    probe(rig)
}

/// A one-liner alone and through an idle owner, and a watch during another process's move.
pub fn sharing(rig: &Rig) -> Outcome<()> {
    const LINE: &str = "-p cam -m mlc220 zoom";
    let _sim = rig.sim("mlc220", "cam")?;
    let alone = rig.cost(41, LINE)?.ms;
    let mut prompt = rig
        .lensctl("-p cam repl --rpc")?
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let (mut calls, replies) = prompt
        .stdin
        .take()
        .zip(prompt.stdout.take())
        .ok_or("there are no pipes")?;
    calls.write_all(b"cam.zoom()\n")?;
    BufReader::new(replies).lines().next().transpose()?;
    let through = rig.cost(41, LINE)?.ms;
    drop(calls);
    prompt.wait()?;
    let watch = rig
        .lensctl("-p cam get zoom --watch 100ms --for 10s --json")?
        .stdout(Stdio::piped())
        .spawn()?;
    for ratio in ["20x", "1x", "20x", "1x"] {
        rig.cost(1, &format!("-p cam zoom {ratio}"))?;
    }
    let rows = watch.wait_with_output()?.stdout.lines().count();
    header(&COMPARISON);
    println!(
        "| A one-liner through an idle owner | {through:.1} ms | The same with the port to itself | {alone:.1} ms | {:.3} |",
        through / alone
    );
    println!(
        "| Rows that a 100 ms watch prints during another process's moves | {rows} | Rows that are due | 100 | {:.2} |",
        rows as f64 / 100.0
    );
    Ok(())
}

/// On the simulator's own adapter, since a pseudo-terminal has no timer to lower.
pub fn usb_latency(rig: &Rig) -> Outcome<()> {
    header(&["adapter", "200 inquiries at 115200"]);
    for (name, options) in [
        ("none", "latency-timer=0s"),
        (
            "16 ms timer, left as it is",
            "latency-timer=16ms&low-latency=no",
        ),
        ("16 ms timer, asked for low latency", "latency-timer=16ms"),
    ] {
        let line = format!(
            "-p sim:mlc220?baud=115200&{options} -b 115200 -m mlc220 run -e 'for i in 0..200 {{ cam.zoom() }}'"
        );
        println!("| {name} | {:.2} s |", rig.cost(3, &line)?.ms / 1000.0);
    }
    Ok(())
}

pub fn detection(rig: &Rig) -> Outcome<()> {
    header(&["camera", "time"]);
    for (name, spec, code) in [
        ("VISCA at 9600, address 1", "mlc220", 0),
        (
            "VISCA at 2400, address 1 (the last speed tried)",
            "mlc220?baud=2400",
            0,
        ),
        ("VISCA at 2400, address 7", "mlc220?baud=2400&address=7", 0),
        ("SSD-AF203 with ID 200", "ssd-af203?address=200", 0),
        ("none", "mlc220?faults=loss:1", 4),
    ] {
        let _sim = rig.sim(spec, "cam")?;
        println!(
            "| {name} | {:.2} s |",
            measure(&mut rig.lensctl("-p cam detect")?, code)?.ms / 1000.0
        );
    }
    Ok(())
}
