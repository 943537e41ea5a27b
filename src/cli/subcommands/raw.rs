use std::io::IsTerminal;

use super::decode::{FRAME_LAYOUT, add_frame};
use crate::base::files::{self, FileRole};
use crate::base::{Address, Host, Result, hex};
use crate::camera::{Camera, Connection};
use crate::cli::{Context, examples};
use crate::commands::{self, FrontEnd};
use crate::decode::Decoder;
use crate::model::{Protocol, catalog};
use crate::output::Rows;
use crate::protocol;

/// Send bytes as they are, and explain each reply
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl raw 81 09 04 47 FF", "lensctl raw 8x 01 04 00 02 FF", "lensctl -p sim:ssd-af203 raw --checksum C5 36 00 00 00"))]
pub struct Args {
    /// Hex bytes in any common notation; 8x becomes the camera's address. Give - to read one packet per line from standard input
    #[arg(value_name = "HEX", required = true)]
    words: Vec<String>,
    /// Append the check byte of C5 or Pelco
    #[arg(long, alias = "check")]
    checksum: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let host = context.host()?;
        if self.words == ["-"] && std::io::stdin().is_terminal() {
            return self.converse(context, &host);
        }
        // Piped lines are all checked before the first is sent.
        let lines = self.lines(&host)?;
        let first = commands::raw_bytes(lines.first().map_or("", String::as_str), Address(1))?;
        let mut sender = Sender::new(
            Camera::connect(&addressed(context.connection()?, &first), &host)?,
            context,
        );
        let mut packets = Vec::new();
        for line in &lines {
            packets.extend(self.packets(&sender.camera, line)?);
        }
        sender.send(&packets)?;
        sender.camera.leave_running();
        Ok(())
    }

    /// The arguments as one line, or the lines of standard input. Fails if a line of standard input is not hex.
    fn lines(&self, host: &Host) -> Result<Vec<String>> {
        if self.words != ["-"] {
            return Ok(vec![without_comment(&self.words.join(" ")).to_owned()]);
        }
        let read = || files::read_from(Ok(std::io::stdin()), "on standard input", FileRole::Data);
        let text = files::decode(&host.interrupt.blocking(read)??);
        let mut lines = Vec::new();
        for (number, line) in (1..).zip(text.lines().map(without_comment)) {
            if !line.is_empty() {
                commands::raw_bytes(line, Address(1))
                    .map_err(|error| error.within(format!("line {number}")))?;
                lines.push(line.to_owned());
            }
        }
        Ok(lines)
    }

    fn packets(&self, camera: &Camera, line: &str) -> Result<Vec<Vec<u8>>> {
        let mut bytes = commands::raw_bytes(line, camera.address())?;
        if self.checksum {
            bytes = protocol::with_check_byte(camera.model().protocol, bytes);
        }
        Ok(commands::raw_packets(camera, bytes, FrontEnd::CommandLine))
    }

    /// Sends each line as it is typed. An error ends only its line.
    fn converse(&self, context: &Context, host: &Host) -> Result<()> {
        let mut sender = Sender::new(Camera::connect(context.connection()?, host)?, context);
        while let Some(line) = host.interrupt.read_line()? {
            match self
                .packets(&sender.camera, &line)
                .and_then(|packets| sender.send(&packets))
            {
                Err(error) if error.kind.ends_the_run() => return Err(error),
                Err(error) => context.console.error(&error),
                Ok(()) => {}
            }
        }
        sender.camera.leave_running();
        Ok(())
    }
}

fn without_comment(line: &str) -> &str {
    line.split('#').next().unwrap_or_default().trim()
}

/// Takes the address or the protocol from the first packet, so that the version inquiry goes to the right camera, and only over
/// VISCA.
fn addressed(connection: &Connection, first: &[u8]) -> Connection {
    let mut connection = connection.clone();
    let is_simulated = connection
        .port
        .as_ref()
        .is_some_and(|port| port.simulator().is_some());
    if let [header @ 0x82..=0x87, ..] = first {
        connection.address.get_or_insert(Address(header & 7));
    } else if connection.model.is_none() && !is_simulated {
        let protocol = protocol::guess(first);
        if protocol != Protocol::Visca {
            connection.model = Some(catalog::generic_name(protocol).to_owned());
        }
    }
    connection
}

/// Sends packets, and shows their replies.
struct Sender<'a> {
    camera: Camera,
    decoder: Decoder,
    rows: Rows,
    context: &'a Context,
}

impl<'a> Sender<'a> {
    fn new(camera: Camera, context: &'a Context) -> Self {
        Self {
            decoder: camera.decoder(),
            camera,
            rows: Rows::new(context.format, FRAME_LAYOUT),
            context,
        }
    }

    fn send(&mut self, packets: &[Vec<u8>]) -> Result<()> {
        for packet in packets {
            let replies = self.camera.raw(packet, &mut self.decoder)?;
            for meaning in &replies.meanings {
                add_frame(&mut self.rows, self.context.format, meaning)?;
            }
            self.rows.flush()?;
            replies.outcome?;
            if replies.meanings.is_empty() && !self.camera.is_dry() {
                self.context
                    .console
                    .confirm(&format!("{}: sent, with no reply", hex::show(packet)));
            }
        }
        self.context.print_planned(&mut self.camera)
    }
}
