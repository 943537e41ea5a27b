//! Many ports at once, and a ledger that is nearly full.

use std::process::Stdio;
use std::time::{Duration, Instant};

use crate::line::floor;
use crate::rig::{COMPARISON, Cost, Outcome, Rig, header, measure, median};

/// How long the simulated MLC220 takes to start.
const BOOT_MS: f64 = 800.0;

/// Fresh simulators each time, since a unit that is done would be skipped.
fn batch(rig: &Rig, ports: usize) -> Outcome<Cost> {
    median(7, || {
        let _sims = (0..ports)
            .map(|port| rig.sim("mlc220", &format!("cam{port}")))
            .collect::<Outcome<Vec<_>>>()?;
        let ports: String = (0..ports).map(|port| format!("-p cam{port} ")).collect();
        measure(
            &mut rig.lensctl(&format!(
                "{ports} provision --ids 1..0xFFFF --new-baud 38400 --ledger batch.sqlite"
            ))?,
            0,
        )
    })
}

/// A unit's start, and the packets without which its ID and speed would not be written and proved.
fn id_and_speed_floor(rig: &Rig) -> Outcome<f64> {
    let (version, id, register) = (vec![9, 0, 2], vec![9, 4, 0x22], vec![9, 4, 0x24, 0]);
    let (set_id, set_register, restart) = (
        vec![1, 4, 0x22, 0, 0, 0, 1],
        vec![1, 4, 0x24, 0, 0, 2],
        vec![1, 4, 0x19, 3],
    );
    let before = [
        version,
        id.clone(),
        register.clone(),
        set_id,
        set_register,
        restart,
    ];
    let after = [register, id];
    let mut total = BOOT_MS;
    for (baud, packets) in [(9600, &before[..]), (38400, &after[..])] {
        let cost = median(7, || {
            let _sim = rig.sim(&format!("mlc220?baud={baud}"), "bare")?;
            floor(&rig.path("bare"), baud, packets)
        })?;
        total += cost.ms;
    }
    Ok(total)
}

/// From the start until a unit's record reaches `--after`, with `other_bays` before its own.
fn time_to_verdict(rig: &Rig, other_bays: &str) -> Outcome<f64> {
    let cost = median(7, || {
        let _sims = [
            rig.sim("mlc220?bay=empty", "empty")?,
            rig.sim("mlc220", "full")?,
        ];
        let line = format!(
            "{other_bays} -p full provision --ids 1..0xFFFF --new-baud 38400 --ledger batch.sqlite --after ': > verdict'"
        );
        let start = Instant::now();
        let mut station = rig
            .lensctl(&line)?
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()?;
        while !rig.path("verdict").exists() && station.try_wait()?.is_none() {
            std::thread::sleep(Duration::from_millis(1));
        }
        let ms = start.elapsed().as_secs_f64() * 1000.0;
        station.wait()?;
        std::fs::remove_file(rig.path("verdict"))?;
        Ok(Cost {
            ms,
            cpu_ms: 0.0,
            megabytes: 0.0,
        })
    })?;
    Ok(cost.ms)
}

pub fn ports_and_ledger(rig: &Rig) -> Outcome<()> {
    header(&COMPARISON);
    let (one, many) = (batch(rig, 1)?.ms, batch(rig, 32)?.ms);
    let needed = id_and_speed_floor(rig)?;
    println!(
        "| Giving one unit its ID and baud rate | {one:.0} ms | The floor | {needed:.0} ms | {:.2} |",
        one / needed
    );
    let (alone, beside) = (time_to_verdict(rig, "")?, time_to_verdict(rig, "-p empty")?);
    println!(
        "| The verdict of a unit behind an empty bay | {beside:.0} ms | The same with no other bay | {alone:.0} ms | {:.2} |",
        beside / alone
    );
    println!(
        "| 32 units on 32 ports | {many:.0} ms | One unit | {one:.0} ms | {:.2} |",
        many / one
    );

    let allocate = |runs: usize, ledger: &str| {
        rig.cost(
            runs,
            &format!("-p sim:mlc220?speed=max provision --ids 1..0xFFFF --ledger {ledger}"),
        )
    };
    allocate(1, "empty.sqlite")?;
    fill(rig, "full.sqlite")?;
    let empty = allocate(31, "empty.sqlite")?.ms;
    let full = allocate(31, "full.sqlite")?.ms;
    println!(
        "| One unit on a virtual clock, with 100,000 in the ledger | {full:.1} ms | The same with 1 in the ledger | {empty:.1} ms | {:.2} |",
        full / empty
    );
    let report = rig.cost(5, "ledger report --ledger full.sqlite --report full.html")?;
    println!(
        "\n`ledger report` with its page takes {:.2} s and {:.0} MB on those 100,000.",
        report.ms / 1000.0,
        report.megabytes
    );
    Ok(())
}

/// Copies of one real attempt with the bundled test. A camera's ID has 16 bits, so the IDs after
/// the first 60,000 lie beyond the range.
fn fill(rig: &Rig, ledger: &str) -> Outcome<()> {
    rig.cost(
        1,
        &format!(
            "-p sim:mlc220?speed=max provision --ids 1..0xFFFF --test end-of-line --ledger {ledger}"
        ),
    )?;
    rusqlite::Connection::open(rig.path(ledger))?.execute_batch(
        "BEGIN;
         CREATE TEMP TABLE n AS WITH RECURSIVE n(at) AS (SELECT 2 UNION ALL SELECT at + 1 FROM n WHERE at < 100000)
           SELECT at, at + 10000 * (at > 60000) AS new_id FROM n;
         INSERT INTO lensctl_ids SELECT new_id, at, 0 FROM n;
         INSERT INTO lensctl_units SELECT at, new_id, 'SN-' || at, 'SN-' || at FROM n;
         CREATE TEMP TABLE a AS SELECT * FROM lensctl_attempts, n;
         UPDATE a SET attempt = at, unit = at, id = new_id, serial = 'SN-' || at;
         ALTER TABLE a DROP at; ALTER TABLE a DROP new_id;
         INSERT INTO lensctl_attempts SELECT * FROM a;
         CREATE TEMP TABLE r AS SELECT lensctl_results.*, at FROM lensctl_results, n;
         UPDATE r SET attempt = at;
         ALTER TABLE r DROP at;
         INSERT INTO lensctl_results SELECT * FROM r;
         UPDATE lensctl_cursors SET next_id = 60001;
         COMMIT;",
    )?;
    Ok(())
}
