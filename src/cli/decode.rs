use std::fs::File;
use std::io::Read;
use std::path::PathBuf;

use super::{Context, examples};
use crate::base::{Address, Error, Result, hex};
use crate::decode::{Assumptions, Found, Meaning, Traffic};
use crate::output::{Format, Layout, Rows};

pub const FRAME_LAYOUT: Layout = Layout::Stream(&[26, 10, 0]);

/// Say what packets or a capture mean; needs no port
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl -m mlc220 decode 81 09 04 47 FF 90 50 03 08 0B 03 FF", "lensctl decode C5 AA 60 04 00 D3 --json", "lensctl decode --file capture.log",
))]
pub struct Args {
    /// In any usual notation; without them, standard input is read
    #[arg(value_name = "HEX")]
    words: Vec<String>,
    /// A trace, a log, a hex dump, a logic analyser's CSV, or raw bytes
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
        let (mut rows, mut faults) = (Rows::new(context.format, FRAME_LAYOUT), 0);
        let settings = context.settings();
        let address = settings.address.unwrap_or(Address(1));
        let assumptions = Assumptions {
            model: settings.model.as_deref(),
            units: &|model| settings.units(model),
            follows_versions: settings.model.is_none() && settings.lens_table.is_none(),
            address,
        };
        let mut traffic = Traffic::new(assumptions, |found| match found {
            Found::Frame(meaning) => add_frame(&mut rows, context.format, meaning),
            Found::Lull => rows.flush(),
            Found::BadLine(error) => {
                faults += 1;
                rows.flush().map(|()| context.console.error(&error))
            }
        })?;
        match (
            self.file.filter(|file| file != "-"),
            self.words.join(" ").as_str(),
        ) {
            (Some(path), _) => {
                let file = File::open(&path).map_err(|error| {
                    Error::input(format!("cannot read {}: {error}", path.display()))
                        .hint("Check the path")
                })?;
                traffic.read(Box::new(file))?;
            }
            (None, "" | "-") => traffic.read(Box::new(std::io::stdin().lock()) as Box<dyn Read>)?,
            (None, text) => traffic.take(&hex::parse(text, address.0)?)?,
        }
        let frames = traffic.finish()?;
        rows.finish()?;
        match (frames, faults) {
            (0, 0) => Err(Error::input("no bytes were found to decode")
                .hint("`lensctl decode --help` says what it reads")),
            (_, 0) => Ok(()),
            _ => Err(Error::input(format!(
                "{faults} of the lines could not be read"
            ))),
        }
    }
}
