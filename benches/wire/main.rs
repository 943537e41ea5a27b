//! `cargo bench` measures lensctl against the floor that the wire sets, and prints Markdown tables.
//! Words after `--` pick sections: `wire`, `usb`, `sharing`, `detect`, `decode`, `memory`, `pictures`, `factory`,
//! `scaling`, `build`.

#[cfg(unix)]
mod build_time;
#[cfg(unix)]
mod bulk;
#[cfg(unix)]
mod factory;
#[cfg(unix)]
mod line;
#[cfg(unix)]
mod pictures;
#[cfg(unix)]
mod rig;

#[cfg(unix)]
fn main() -> rig::Outcome<()> {
    type Section = fn(&rig::Rig) -> rig::Outcome<()>;
    let sections: [(&str, Section); 10] = [
        ("wire", line::against_the_floor),
        ("usb", line::usb_latency),
        ("sharing", line::sharing),
        ("detect", line::detection),
        ("decode", bulk::decoding),
        ("memory", bulk::long_runs),
        ("pictures", pictures::all),
        ("factory", factory::ports_and_ledger),
        ("scaling", bulk::scaling),
        ("build", build_time::first_result),
    ];
    let (rig, picked) = (
        rig::Rig::new()?,
        std::env::args()
            .skip(1)
            .filter(|word| !word.starts_with('-'))
            .collect::<Vec<_>>(),
    );
    for (name, section) in sections
        .into_iter()
        .filter(|(name, _)| picked.is_empty() || picked.iter().any(|word| word == name))
    {
        println!("\n## {name}\n");
        section(&rig)?;
    }
    Ok(())
}

#[cfg(not(unix))]
fn main() {
    eprintln!("The benchmark needs pseudo-terminals, which this system lacks.");
}
