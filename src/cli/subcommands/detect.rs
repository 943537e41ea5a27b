use crate::base::{Error, Result, Row, row};
use crate::camera::{self, Camera, Search};
use crate::cli::{Context, examples};
use crate::model::Feature;
use crate::output::{Format, Layout, Rows};

/// Find a camera's protocol, speed, address and model
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl -p /dev/ttyUSB0 detect",
    "lensctl -p 'sim:fcb-ex20d?baud=38400&address=3' detect --json",
    "lensctl -p 'sim:mlc220?chain=3' detect --all",
))]
pub struct Args {
    /// List every camera on the serial line, not only the first
    #[arg(long)]
    all: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let connection = context.connection()?;
        if connection.dry_run {
            return Err(
                Error::input("a dry run opens no port, so it can detect nothing")
                    .hint("Leave out --dry-run: detect only reads"),
            );
        }
        let port = connection.port()?.to_string();
        let host = context.host()?;
        let searching = context
            .console
            .status_line("looking for a camera".to_owned());
        let cameras = if self.all {
            camera::detect_all(connection, &host)
        } else {
            camera::detect(connection, &host, Search::Thorough).map(|camera| vec![camera])
        };
        searching.finish_and_clear();
        let cameras = cameras?;
        let found = cameras.iter().map(|camera| describe(camera, &port));
        if context.format == Format::Plain && !self.all {
            let lines = found
                .flatten()
                .map(|(name, value)| row! { "name" => name, "value" => value });
            Rows::print(Format::Plain, Layout::List, lines)?;
        } else {
            Rows::print(context.format, Layout::Records, found)?;
        }
        cameras.iter().try_for_each(note_doubts)
    }
}

fn describe(camera: &Camera, port: &str) -> Row {
    row! {
        "port" => port,
        "model" => camera.other_model().unwrap_or(&camera.model().name),
        "protocol" => camera.model().protocol.name(),
        "baud" => camera.baud(),
        "address" => camera.address(),
    }
}

fn note_doubts(camera: &Camera) -> Result<()> {
    let model = camera.model();
    let is_stranger = model.identities.is_empty() && model.feature(Feature::Version).is_some();
    if is_stranger && camera.has_told_its_version() && camera.connection().named_model()?.is_none()
    {
        camera.note("its version reply names no known model; `lensctl probe --draft FILE.toml` writes a model file for it. If it is a Canon CR-N or has a model file, say so with --model");
    }
    if let Some(caveat) = &camera.units().lens.caveat {
        camera.note(caveat);
    }
    Ok(())
}
