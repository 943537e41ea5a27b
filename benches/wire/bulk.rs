//! Large inputs and long runs.

use std::fs::File;
use std::io::{BufWriter, Write};

use crate::rig::{Outcome, Rig, header};

/// Line by line, since a child's peak memory starts from that of this process.
fn write_lines(
    rig: &Rig,
    name: &str,
    head: &str,
    count: usize,
    line: impl Fn(usize) -> String,
) -> Outcome<()> {
    let mut file = BufWriter::new(File::create(rig.path(name))?);
    write!(file, "{head}")?;
    (0..count).try_for_each(|number| writeln!(file, "{}", line(number)))?;
    Ok(file.flush()?)
}

/// Ten frames: a move with its replies, two positions, a setting read, and a stop.
fn traffic(round: usize) -> String {
    let position = |seed: usize| {
        format!("{:04X}", seed * 7919 % 0x4000)
            .chars()
            .flat_map(|digit| ['0', digit, ' '])
            .collect::<String>()
    };
    let (target, first, second) = (position(round), position(round + 1), position(round + 2));
    format!(
        "81 01 04 47 {target}FF\n90 41 FF\n81 09 04 47 FF\n90 50 {first}FF\n90 51 FF\n81 09 04 48 FF\n90 50 {second}FF\n\
         81 09 04 4B FF\n90 50 00 00 00 {:02X} FF\n81 01 04 07 00 FF",
        5 + round % 11
    )
}

pub fn decoding(rig: &Rig) -> Outcome<()> {
    write_lines(rig, "short.txt", "", 20_000, traffic)?;
    write_lines(rig, "long.txt", "", 200_000, traffic)?;
    let stamped = |round: usize| {
        let lines = traffic(round);
        let labelled = lines.lines().map(|line| {
            let label = if line.starts_with('8') { "TX" } else { "RX" };
            format!(
                "2026-03-04 10:15:{:02}.{:03} {label}: {line}",
                round % 60,
                round % 1000
            )
        });
        Vec::from_iter(labelled).join("\n")
    };
    write_lines(rig, "short-log.txt", "", 20_000, stamped)?;
    write_lines(rig, "long-log.txt", "", 200_000, stamped)?;
    header(&[
        "input",
        "output",
        "frames a second",
        "memory, 200,000 frames",
        "memory, 2,000,000 frames",
    ]);
    for (input, suffix, format) in [
        ("bare", "", "plain"),
        ("bare", "", "json"),
        ("bare", "", "csv"),
        ("stamped and labelled", "-log", "plain"),
    ] {
        let cost = |file: &str| {
            rig.cost(
                3,
                &format!("-m mlc220 decode --format {format} --file {file}{suffix}.txt"),
            )
        };
        let (short, long) = (cost("short")?, cost("long")?);
        println!(
            "| {input} | {format} | {:.2} million | {:.1} MB | {:.1} MB |",
            2e3 / long.ms,
            short.megabytes,
            long.megabytes
        );
    }
    Ok(())
}

pub fn long_runs(rig: &Rig) -> Outcome<()> {
    header(&["run", "memory, 5,000 rows", "memory, 50,000 rows"]);
    for (name, line) in [
        ("`monitor`", "monitor --count "),
        ("`inquire --watch`", "inquire zoom --watch 20ms --count "),
        ("`run burn-in`", "run burn-in duration=30d cycles="),
    ] {
        let memory = |rows: usize| {
            rig.cost(
                1,
                &format!("-p 'sim:fcb-ex20d?speed=max&motion-detection=on' {line}{rows}"),
            )
            .map(|cost| cost.megabytes)
        };
        println!(
            "| {name} | {:.1} MB | {:.1} MB |",
            memory(5000)?,
            memory(50_000)?
        );
    }
    Ok(())
}

pub fn scaling(rig: &Rig) -> Outcome<()> {
    type Line = fn(usize) -> String;
    let inputs: [(&str, usize, &str, Line, &str); 4] = [
        (
            "script, lines",
            2000,
            "let sum = 0;\n",
            |n| format!("sum += {n}; record(#{{ n: {n}, sum: sum }});"),
            "run input.txt",
        ),
        (
            "manifest, rows",
            6000,
            "id,baud,serial,gamma\n",
            |n| format!("{},38400,SN{n},2", n + 1),
            "-p sim:mlc220?speed=max -n provision --manifest input.txt",
        ),
        (
            "lens table, rows",
            1600,
            "position,ratio\n",
            |n| format!("{n},{}", 1.0 + n as f64 / 1000.0),
            "-m mlc220 -n --lens-table input.txt zoom 2x",
        ),
        (
            "model file, controls",
            1000,
            "extends = \"visca\"\n",
            |n| {
                format!(
                    "[control.c{n}]\nget = \"09 7E {:02X} {:02X}\"\nreply = \"0p\"\nvalues = \"on-off\"",
                    n / 128,
                    n % 128
                )
            },
            "-m input.txt -n inquire c1",
        ),
    ];
    header(&[
        "input",
        "size",
        "time",
        "time at ten times the size",
        "growth in time",
    ]);
    for (name, size, head, line, command) in inputs {
        let time = |count: usize| {
            write_lines(rig, "input.txt", head, count, line)
                .and_then(|()| rig.cost(1, command))
                .map(|cost| cost.ms)
        };
        // In turn, and the fastest of each, so that a busy spell cannot fall on one size alone.
        let (mut small, mut large) = (f64::MAX, f64::MAX);
        for _ in 0..9 {
            (small, large) = (small.min(time(size)?), large.min(time(size * 10)?));
        }
        println!(
            "| {name} | {size} | {small:.0} ms | {large:.0} ms | {:.1} |",
            large / small
        );
    }
    Ok(())
}
