//! The readings that one command gives.

use super::{Console, Format, Layout, Rows, emit, one_line};
use crate::base::{Observer, Result, row};
use crate::model::{ByName, Reading, Status};

pub fn tell_notes(readings: &[Reading], console: &Console) {
    for reading in readings {
        if let Some(remark) = &reading.remark {
            console.note(&format!(
                "{}: {}",
                reading.name,
                crate::commands::remark(remark)
            ));
        }
    }
}

pub fn print_readings(readings: &[Reading], format: Format, console: &Console) -> Result<()> {
    match (format, readings) {
        (Format::Json, _) => {
            let mut rows = Rows::new(format, Layout::List);
            rows.add_json(&ByName(readings))?;
            rows.finish()?;
        }
        (Format::Plain, [only]) => emit(format!("{}\n", one_line(&only.text)))?,
        (Format::Plain, _) => Rows::print(
            format,
            Layout::List,
            readings
                .iter()
                .map(|one| row! { "name" => one.name, "text" => one.text }),
        )?,
        (Format::Csv, _) => {
            let row = |one: &Reading| row! { "name" => one.name, "raw" => one.raw, "value" => one.value, "text" => one.text, "status" => one.status };
            Rows::print(format, Layout::List, readings.iter().map(row))?;
        }
        (Format::Table, _) => {
            let row = |one: &Reading| {
                let raw = one.number().map(|raw| match raw {
                    ..0 => raw.to_string(),
                    0..=0xFF => format!("0x{raw:02X}"),
                    _ => format!("0x{raw:04X}"),
                });
                let status = one
                    .status
                    .map(Status::name)
                    .filter(|status| *status != one.text);
                row! { "name" => one.name, "value" => one.text, "raw" => raw, "status" => status }
            };
            Rows::print(format, Layout::List, readings.iter().map(row))?;
        }
    }
    // Plain output has no status column. Say so if a value was only requested, so that nobody takes it as read back.
    for reading in readings.iter().filter(|_| format == Format::Plain) {
        if let Some(status) = reading
            .status
            .filter(|status| status.name() != reading.text)
        {
            console.confirm(&format!(
                "{}: {}, not read back",
                reading.name,
                status.name()
            ));
        }
    }
    tell_notes(readings, console);
    Ok(())
}
