use super::{Context, examples};
use crate::base::{Error, Result, row};
use crate::camera::{Camera, Search};
use crate::output::{Format, Layout, Rows};

/// Find a camera's protocol, speed, address and model, by reading only
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl -p /dev/ttyUSB0 detect", "lensctl -p 'sim:fcb-ex20d?baud=38400&address=3' detect --json"))]
pub struct Args {}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let connection = context.connection()?;
        if connection.dry_run {
            return Err(
                Error::input("a dry run opens no port, so it can detect nothing")
                    .hint("Leave out --dry-run: detect only reads"),
            );
        }
        let (port, searching) = (
            connection.port()?.to_string(),
            context
                .console
                .status_line("looking for a camera".to_owned()),
        );
        let camera = Camera::detect(connection, &context.host()?, Search::Thorough);
        searching.finish_and_clear();
        let camera = camera?;
        let found = row! { "port" => port, "model" => camera.model.name, "protocol" => camera.model.protocol.name(), "baud" => camera.baud(), "address" => camera.address() };
        match context.format {
            Format::Plain => Rows::print(
                Format::Plain,
                Layout::List,
                found
                    .into_iter()
                    .map(|(name, value)| row! { "name" => name, "value" => value }),
            )?,
            format => Rows::print(format, Layout::Records, [found])?,
        }
        if camera.model.identities.is_empty()
            && camera.model.find("version").is_some()
            && connection.named_model()?.is_none()
        {
            camera.note("its version reply names no known model; if it is a Canon CR-N or has a model file, say so with --model");
        }
        camera
            .units
            .lens
            .caveat
            .iter()
            .for_each(|caveat| camera.note(caveat));
        Ok(())
    }
}
