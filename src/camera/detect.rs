//! Finds a camera's protocol, speed, address and model with inquiries alone, likeliest first.

use std::sync::Arc;
use std::time::Duration;

use super::{Camera, Connection, Host, Speed, link};
use crate::base::error::unless;
use crate::base::{Address, Baud, Error, Kind, Result};
use crate::model::{Model, Protocol, Trait, catalog};
use crate::protocol::{self, Message, Outcome, Request, Silence};

/// A camera replies within a video frame or two; a USB adapter adds up to 16 ms.
const QUICK: Duration = Duration::from_millis(70);
const PATIENT: Duration = Duration::from_millis(250);
/// How many C5 IDs are asked in one burst.
const BURST: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    /// The likely places only, for a fixture that is polled again and again.
    Quick,
    Thorough,
}

/// One try: the same inquiry to some addresses, back to back.
struct Step {
    protocol: Protocol,
    baud: Baud,
    addresses: Vec<Address>,
    wait: Duration,
    is_half_duplex_retry: bool,
}

fn steps(connection: &Connection, search: Search) -> Vec<Step> {
    let first = connection.first_baud();
    let speeds: Vec<Baud> = [first]
        .into_iter()
        .chain(Baud::KNOWN.into_iter().filter(|baud| *baud != first))
        .collect();
    let mut steps = Vec::new();
    let mut add = |protocol: Protocol, speeds: &[Baud], numbers: &[u8], wait: Duration| {
        let addresses: Vec<Address> = connection.address.map_or_else(
            || numbers.iter().map(|number| Address(*number)).collect(),
            |given| vec![given],
        );
        if addresses
            .iter()
            .all(|address| protocol::check_address(protocol, *address).is_ok())
        {
            steps.extend(speeds.iter().map(|baud| Step {
                protocol,
                baud: *baud,
                addresses: addresses.clone(),
                wait,
                is_half_duplex_retry: matches!(numbers, [2..=7]),
            }));
        }
    };
    add(Protocol::Visca, &speeds[..1], &[1], QUICK);
    add(Protocol::C5, &[Baud::DEFAULT], &[0], QUICK);
    add(Protocol::Visca, &speeds[1..], &[1], QUICK);
    add(Protocol::Visca, &speeds, &[1, 2, 3, 4, 5, 6, 7], QUICK);
    if search == Search::Thorough {
        let ids: Vec<u8> = if connection.address.is_some() {
            vec![0]
        } else {
            (0..=u8::MAX).collect()
        };
        ids.chunks(BURST)
            .for_each(|ids| add(Protocol::C5, &[Baud::DEFAULT], ids, Duration::ZERO));
        add(Protocol::C5, &[Baud::DEFAULT], &[0], PATIENT);
        // One at a time, for a half-duplex line on which a reply collides with the next inquiry.
        (2..=7).for_each(|address| add(Protocol::Visca, &speeds[..1], &[address], QUICK));
        add(Protocol::Visca, &speeds, &[1], PATIENT);
        add(Protocol::PelcoD, &speeds[..1], &[1], PATIENT);
    }
    steps
}

/// The inquiry to search with: one whose answer tells the address, or else any that is harmless.
fn question(model: &Model) -> Option<Request> {
    let asking = |entry: &crate::model::Entry| {
        entry.inquiry.as_ref().map(|inquiry| {
            Request::inquiry(
                inquiry.packets[0].blank().to_vec(),
                inquiry.replies.clone(),
                false,
            )
        })
    };
    let address = model.entries.iter().find(|entry| entry.is(Trait::Address));
    address
        .and_then(asking)
        .or_else(|| link::probe(model))
        .or_else(|| model.entries.iter().find_map(asking))
}

impl Camera {
    pub fn detect(connection: &Connection, host: &Host, search: Search) -> Result<Self> {
        let connection = &Connection {
            dry_run: false,
            ..connection.clone()
        };
        let (port, named) = (connection.port()?, connection.named_model()?.map(Arc::new));
        let searching = Connection {
            lens_table: None,
            address: None,
            speed: Speed::Auto,
            ..connection.clone()
        };
        let mut camera = Self::unlinked(catalog::generic(Protocol::Visca)?, &searching, host)?;
        camera.attach(port.open(connection.first_baud())?)?;
        let mut models = vec![named.clone().unwrap_or_else(|| Arc::clone(&camera.model))];
        let (line, mut noise_at) = (camera.link()?.exchange.line, None);
        for mut step in steps(connection, search) {
            // A network has delays of its own, and a longer --timeout speaks of a slower link.
            step.wait = match line.baud {
                None if !step.wait.is_zero() => connection.timeout,
                _ => step.wait.mul_f64(
                    connection
                        .timeout
                        .div_duration_f64(Connection::default().timeout)
                        .max(1.0),
                ),
            };
            let possible = named
                .as_ref()
                .is_none_or(|named| named.protocol == step.protocol)
                && (line.baud.is_some()
                    || step.baud == connection.first_baud() && !step.is_half_duplex_retry)
                && (!line.sequenced
                    || step.protocol == Protocol::Visca && step.addresses == [Address(1)]);
            if !possible {
                continue;
            }
            if models.iter().all(|model| model.protocol != step.protocol) {
                models.push(Arc::new(catalog::generic(step.protocol)?));
            }
            let Some(model) = models.iter().find(|model| model.protocol == step.protocol) else {
                continue;
            };
            match camera.ask_around(model, &step)? {
                Outcome::Unanswered(Silence::Noise | Silence::Damaged) => {
                    noise_at = noise_at.or(Some(step.baud))
                }
                Outcome::Unanswered(_) => {}
                sign if unless(
                    Kind::Timeout,
                    camera.settle_on(sign.clone(), named.is_some()),
                )?
                .is_some() =>
                {
                    camera.connection = Connection {
                        address: Some(camera.address()),
                        speed: Speed::Fixed(step.baud),
                        ..connection.clone()
                    };
                    camera.become_model(Arc::clone(&camera.model))?;
                    return Ok(camera);
                }
                _ => {}
            }
        }
        let tried = if line.baud.is_some() {
            " at any speed from 2400 to 115200"
        } else {
            ""
        };
        let heard = noise_at.map_or("the line was silent".to_owned(), |baud| {
            format!("there was noise at {baud} baud")
        });
        Err(Error::timeout(format!("no camera answered on {port}{tried}: {heard}")).hint(
            "Check the power, that TX and RX are crossed, and that the adapter has TTL levels. \
             A Pelco camera may not answer at all: name it with --model pelco-d or pelco-p and give its --baud",
        ))
    }

    /// Leaves the link speaking to whichever address answered.
    fn ask_around(&mut self, model: &Arc<Model>, step: &Step) -> Result<Outcome> {
        let Some(request) = question(model) else {
            return Ok(Outcome::Unanswered(Silence::Nothing));
        };
        let mut bytes: Vec<u8> = Vec::new();
        for address in &step.addresses {
            // Straight after an FF, a C5 frame would also be a valid Pelco-D command.
            if step.protocol == Protocol::C5 && bytes.last().is_none_or(|last| *last == 0xFF) {
                bytes.push(0);
            }
            bytes.extend(protocol::request(step.protocol, *address, &request.packet));
        }
        self.become_model(Arc::clone(model))?;
        let link = self.link()?;
        link.set_baud(step.baud)?;
        let line = link.exchange.line;
        (
            link.exchange.address,
            link.exchange.line.one_camera,
            link.tap,
        ) = (step.addresses[0], true, Some(Vec::new()));
        let outcome = link.request(Request {
            verbatim: Some(bytes),
            ..request.once(step.wait)
        });
        link.exchange.line = line;
        let frames = link.tap.take().unwrap_or_default();
        let reply = frames
            .iter()
            .find(|frame| matches!(frame.message, Message::Answer | Message::Error(..)));
        match reply.map(|reply| (reply.address, reply.body())) {
            // Behind a network port a camera may answer under another address than it listens to.
            Some((Some(_), _)) if line.one_camera && step.addresses.len() == 1 => {}
            Some((Some(address), _)) => link.exchange.address = address,
            Some((None, [id, ..])) => link.exchange.address = Address(*id),
            _ => {}
        }
        outcome
    }

    /// Turns a first sign of life into a known camera.
    fn settle_on(&mut self, sign: Outcome, named: bool) -> Result<()> {
        match sign {
            _ if self.model.protocol != Protocol::Visca => Ok(()),
            Outcome::Answer(_) if named => Ok(()),
            Outcome::Answer(version) => self.identify_as(Some(version)),
            _ if named => self
                .answers(self.connection.timeout)?
                .then_some(())
                .ok_or_else(|| Error::timeout("no answer")),
            _ => self.identify(),
        }
    }

    /// Whether the camera answers one harmless inquiry within `wait`.
    pub fn answers(&mut self, wait: Duration) -> Result<bool> {
        let Some(request) = question(&self.model) else {
            return Ok(false);
        };
        Ok(!matches!(
            self.link()?.request(request.once(wait))?,
            Outcome::Unanswered(_)
        ))
    }
}
