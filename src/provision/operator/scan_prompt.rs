//! Gets the serials for a single run, before it starts.

use std::time::Instant;

use super::lines::next_line;
use crate::base::{Error, Host, Observer, Result};
use crate::output::Console;
use crate::provision::{Bay, BayNumber, Scanned, Scans};

pub fn take_serial(serial: &str, bays: &[Bay], scans: &mut Scans) -> Result<()> {
    if bays.len() > 1 {
        return Err(Error::input("one --serial cannot go to several units").hint("Use --scan"));
    }
    match scans.enter(serial, Instant::now())? {
        Scanned::Serial(..) => Ok(()),
        _ => Err(Error::input(format!("`{serial}` is not a serial number"))),
    }
}

/// Reads lines until every bay has a serial, or an empty line or the end of input says that the rest are empty.
pub fn scan_each_bay(scans: &mut Scans, bays: usize, console: &Console, host: &Host) -> Result<()> {
    let scanned = |scans: &Scans| {
        (0..bays)
            .filter(|at| scans.waiting(BayNumber(*at)).is_some())
            .count()
    };
    while scanned(scans) < bays {
        let question = match scans.bay(Instant::now()) {
            Some(_) => "Scan the serial:",
            None => "Scan a bay's name, or press Enter to start:",
        };
        let line = match console.live {
            true => console.ask_with(question, || next_line(&host.interrupt))?,
            false => next_line(&host.interrupt)?,
        };
        match line.map(|line| scans.enter(&line, Instant::now())) {
            None => break,
            Some(Ok(Scanned::Blank)) if console.live && scanned(scans) > 0 => break,
            Some(Ok(_)) => {}
            Some(Err(error)) => {
                console.ring_bell();
                console.error(&error);
            }
        }
    }
    match scanned(scans) {
        0 => Err(Error::input("the input ended with no serial scanned")
            .hint("Scan one, or give --serial")),
        some if some < bays => {
            console.note(&format!(
                "{some} of {bays} bays were scanned, and the others are left alone"
            ));
            Ok(())
        }
        _ => Ok(()),
    }
}

pub fn units_to_work_on(
    scans: &mut Scans,
    bays: usize,
    is_scanned: bool,
) -> Vec<(BayNumber, Option<String>)> {
    let all = (0..bays).map(BayNumber).map(|bay| (bay, scans.take(bay)));
    all.filter(|(_, serial)| serial.is_some() || !is_scanned)
        .collect()
}
