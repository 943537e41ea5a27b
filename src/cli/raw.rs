use std::io::IsTerminal;

use super::decode::{FRAME_LAYOUT, add_frame};
use super::{Context, examples};
use crate::base::files::{self, Role};
use crate::base::{Address, Error, Result, hex};
use crate::camera::{Camera, Connection};
use crate::decode::Decoder;
use crate::model::{Protocol, catalog};
use crate::output::Rows;
use crate::protocol;

/// Send bytes as they are, and show each reply with its meaning
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl raw 81 09 04 47 FF", "lensctl raw 8x 01 04 00 02 FF", "lensctl -p sim:ssd-af203 raw --checksum C5 36 00 00 00"))]
pub struct Args {
    /// In any usual notation; 8x becomes the camera's address. With -, a packet a line from standard input
    #[arg(value_name = "HEX", required = true)]
    words: Vec<String>,
    /// Append the check byte of C5 or Pelco
    #[arg(long, alias = "check")]
    checksum: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let (host, from_input) = (context.host()?, self.words == ["-"]);
        let typing = from_input && std::io::stdin().is_terminal();
        // Piped lines are all checked before the first is sent.
        let text = match () {
            () if typing => String::new(),
            () if from_input => files::decode(&host.interrupt.blocking(|| {
                files::read_from(Ok(std::io::stdin()), "on standard input", Role::Data)
            })??),
            () => self.words.join(" ").replace('\n', " "),
        };
        let place = |error: Error, at: usize| {
            if from_input {
                error.within(format!("line {}", at + 1))
            } else {
                error
            }
        };
        let lines: Vec<(usize, &str)> = text
            .lines()
            .map(without_remark)
            .enumerate()
            .filter(|(_, line)| !line.is_empty())
            .collect();
        let parsed = lines
            .iter()
            .map(|(at, line)| hex::parse(line, 1).map_err(|error| place(error, *at)))
            .collect::<Result<Vec<_>>>()?;
        if parsed.is_empty() && !typing {
            return Err(Error::input("there are no bytes to send")
                .hint("Give them in hex, as in `raw 81 09 04 47 FF`"));
        }
        let mut camera = Camera::connect(&addressed(context.connection()?, parsed.first()), &host)?;
        let packets = lines.iter().map(|(at, line)| {
            camera
                .raw_packets(line, self.checksum)
                .map_err(|error| place(error, *at))
        });
        let packets = packets.collect::<Result<Vec<_>>>()?.concat();
        let (mut decoder, mut rows) = (camera.decoder(), Rows::new(context.format, FRAME_LAYOUT));
        send(&packets, &mut camera, &mut decoder, &mut rows, context)?;
        while let Some(line) = if typing {
            host.interrupt.read_line()?
        } else {
            None
        } {
            match camera
                .raw_packets(&line, self.checksum)
                .and_then(|packets| send(&packets, &mut camera, &mut decoder, &mut rows, context))
            {
                Err(error) if error.kind.ends_the_run() => return Err(error),
                Err(error) => context.console.error(&error),
                Ok(()) => {}
            }
        }
        camera.leave_running();
        Ok(())
    }
}

fn without_remark(line: &str) -> &str {
    line.split('#').next().unwrap_or_default().trim()
}

/// The version inquiry must go to the camera that the bytes are for, and only to a VISCA one.
fn addressed(connection: &Connection, first: Option<&Vec<u8>>) -> Connection {
    let mut connection = connection.clone();
    let is_simulated = connection
        .port
        .as_ref()
        .is_some_and(|port| port.simulator().is_some());
    match first.map(Vec::as_slice) {
        Some([header @ 0x82..=0x87, ..]) => {
            connection.address = connection.address.or(Some(Address(header & 7)))
        }
        Some(bytes) if connection.model.is_none() && !is_simulated => {
            connection.model = Some(protocol::guess(bytes))
                .filter(|protocol| *protocol != Protocol::Visca)
                .map(|protocol| catalog::generic_name(protocol).to_owned());
        }
        _ => {}
    }
    connection
}

fn send(
    packets: &[Vec<u8>],
    camera: &mut Camera,
    decoder: &mut Decoder,
    rows: &mut Rows,
    context: &Context,
) -> Result<()> {
    for packet in packets {
        let replies = camera.raw(packet, decoder)?;
        replies
            .meanings
            .iter()
            .try_for_each(|meaning| add_frame(rows, context.format, meaning))?;
        rows.flush().and(replies.outcome)?;
        if replies.meanings.is_empty() && !camera.is_dry() {
            context
                .console
                .confirm(&format!("{}: sent, with no reply", hex::show(packet)));
        }
    }
    context.print_planned(camera)
}
