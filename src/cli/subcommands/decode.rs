use std::fs::File;

use std::path::PathBuf;

use crate::base::{Address, Error, Observer, Result};
use crate::cli::{Context, examples};
use crate::commands;
use crate::decode::{Assumptions, CaptureEvent, Meaning, Traffic};
use crate::model::Remark;
use crate::output::{Format, Layout, Rows};

/// The minimum widths of the columns `bytes`, `kind` and `meaning`.
pub const FRAME_LAYOUT: Layout = Layout::Stream(&[26, 10, 0]);

/// Say what packets or a capture mean; needs no port
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl -m mlc220 decode 81 09 04 47 FF 90 50 03 08 0B 03 FF", "lensctl decode C5 AA 60 04 00 D3 --json", "lensctl decode --file capture.log",
))]
pub struct Args {
    /// Hex bytes in any common notation [default: read standard input]
    #[arg(value_name = "HEX")]
    words: Vec<String>,
    /// A trace, a log, a hex dump, a logic analyser's CSV, a pcap or pcapng file, or raw bytes
    #[arg(short, long, conflicts_with = "words")]
    file: Option<PathBuf>,
}

pub fn add_frame(rows: &mut Rows, format: Format, meaning: &Meaning) -> Result<()> {
    let (bytes, kind, name) = (
        meaning.bytes.as_str(),
        meaning.kind.name(),
        meaning.name.as_deref().unwrap_or_default(),
    );
    match format {
        Format::Json => rows.add_json(meaning),
        Format::Csv => rows.add_cells(
            ["bytes", "kind", "name", "text"],
            [bytes, kind, name, &meaning.text],
        ),
        Format::Table | Format::Plain => {
            rows.add_cells(["bytes", "kind", "meaning"], [bytes, kind, &meaning.text])
        }
    }
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let mut rows = Rows::new(context.format, FRAME_LAYOUT);
        let mut frames = 0_u64;
        let mut faults = 0_u64;
        // Each distinct remark, with the name of the first control that it applied to.
        let mut remarks: Vec<(String, Remark)> = Vec::new();
        let settings = context.settings();
        let address = settings.address.unwrap_or(Address(1));
        let assumptions = Assumptions {
            model: settings.model.as_deref(),
            units: &|model| settings.units(model),
            follows_versions: settings.model.is_none() && settings.lens_table.is_none(),
            address,
        };
        let traffic = Traffic::new(&assumptions, |found| match found {
            CaptureEvent::Frame(meaning) => {
                frames += 1;
                for (name, remark) in meaning.remarks() {
                    if remarks.iter().all(|(_, told)| told != remark) {
                        remarks.push((name.to_owned(), remark.clone()));
                    }
                }
                add_frame(&mut rows, context.format, meaning)
            }
            CaptureEvent::Foreign(count) => {
                rows.flush()?;
                context.console.note(&format!(
                    "{count} packets are in no camera's protocol, and were left out"
                ));
                Ok(())
            }
            CaptureEvent::Lull => rows.flush(),
            CaptureEvent::BadLine(error) => {
                faults += 1;
                rows.flush().map(|()| context.console.error(&error))
            }
        })?;
        let typed = self.words.join(" ");
        let read = match (self.file.filter(|file| file != "-"), typed.as_str()) {
            (Some(path), _) => match File::open(&path) {
                Ok(file) => traffic.read(file),
                Err(error) => Err(
                    Error::input(format!("cannot read {}: {error}", path.display()))
                        .hint("Check the path"),
                ),
            },
            (None, "" | "-") => traffic.read(std::io::stdin().lock()),
            (None, text) => traffic.read_typed(text),
        };
        rows.finish()?;
        for (name, remark) in remarks {
            context
                .console
                .note(&format!("{name}: {}", commands::remark(&remark)));
        }
        read?;
        match (frames, faults) {
            (0, 0) => Err(Error::input("no bytes were found to decode")
                .hint("`lensctl decode --help` says what it reads")),
            (_, 0) => Ok(()),
            _ => Err(Error::input(format!(
                "{faults} of the lines or packets could not be read"
            ))),
        }
    }
}
