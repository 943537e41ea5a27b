//! Many ports at once, and a ledger that is nearly full.

use crate::rig::{Cost, Outcome, Rig, header, measure, median};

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

pub fn ports_and_ledger(rig: &Rig) -> Outcome<()> {
    header(&["measure", "small", "large", "ratio"]);
    let (one, many) = (batch(rig, 1)?.ms, batch(rig, 32)?.ms);
    println!(
        "| ID and speed, on 1 port and on 32 | {one:.0} ms | {many:.0} ms | {:.2} |",
        many / one
    );

    let allocate = |runs: usize, ledger: &str| {
        rig.cost(
            runs,
            &format!("-p sim:mlc220?speed=max provision --ids 1..0xFFFF --ledger {ledger}"),
        )
    };
    allocate(1, "empty.sqlite").and(allocate(1, "full.sqlite"))?;
    rusqlite::Connection::open(rig.path("full.sqlite"))?.execute_batch(
        "WITH RECURSIVE n(id) AS (SELECT 2 UNION ALL SELECT id + 1 FROM n WHERE id < 60000) INSERT INTO lensctl_ids SELECT id FROM n;
         INSERT INTO lensctl_records (time, station, port, model, id, result, changes)
           SELECT time, station, port, model, ids.id, result, changes FROM lensctl_records, lensctl_ids ids WHERE ids.id > 1;
         UPDATE lensctl_cursors SET next_id = 60001;",
    )?;
    let (empty, full) = (
        allocate(31, "empty.sqlite")?.ms,
        allocate(31, "full.sqlite")?.ms,
    );
    println!(
        "| One unit on a virtual clock, with 1 and with 60,000 in the ledger | {empty:.1} ms | {full:.1} ms | {:.2} |",
        full / empty
    );
    Ok(())
}
