//! Finds cameras with inquiries alone: their protocol, speed, address and model, likeliest first.

use std::sync::Arc;
use std::time::Duration;

use super::connection_settings::{Connection, LineSpeed};
use crate::base::{Address, Baud, Host, Kind};
use crate::camera::Camera;
use crate::camera::error::{Awaited, CameraError, Result};
use crate::link::{Link, LinkError, SharedBus};
use crate::model::{Feature, Model, Protocol, catalog};
use crate::protocol::{self, Frame, LineTraits, Message, ReplyFilter, Silence, WireRequest};

/// The reply timeout during a search. A camera replies within a video frame or two; a USB adapter adds up to 16 ms.
pub(super) const QUICK: Duration = Duration::from_millis(70);
const PATIENT: Duration = Duration::from_millis(250);
/// How many C5 IDs are asked in one burst.
const BURST: usize = 16;
/// Offsets from a camera's own C5 ID. A camera that answers at all of these offsets is assumed to answer at every ID.
const FAR_IDS: [u8; 3] = [85, 128, 170];

/// How hard to look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    /// Try only the connection's baud rate and address, or their defaults.
    Usual,
    /// Try only the likely baud rates and addresses, for a fixture that is polled repeatedly.
    Quick,
    Thorough,
}

/// One try: the same inquiry to some addresses, back to back.
struct Probe {
    protocol: Protocol,
    baud: Baud,
    addresses: Vec<Address>,
    wait: Duration,
}

/// The probes that make sense on one line, in the order in which they are added.
struct Probes<'a> {
    connection: &'a Connection,
    line: LineTraits,
    /// The protocol of the model that was named.
    only: Option<Protocol>,
    list: Vec<Probe>,
}

impl Probes<'_> {
    fn add(&mut self, protocol: Protocol, speeds: &[Baud], numbers: &[u8], wait: Duration) {
        let addresses = match self.connection.address {
            Some(given) => vec![given],
            None => numbers.iter().copied().map(Address).collect(),
        };
        let is_valid = addresses
            .iter()
            .all(|address| protocol::check_address(protocol, *address).is_ok());
        let is_carried =
            !self.line.sequenced || protocol == Protocol::Visca && addresses.len() == 1;
        if !is_valid || !is_carried || self.only.is_some_and(|only| only != protocol) {
            return;
        }
        let wait = scaled(wait, self.connection, self.line);
        for &baud in speeds {
            if self.line.baud.is_some() || baud == self.connection.first_baud() {
                self.list.push(Probe {
                    protocol,
                    baud,
                    addresses: addresses.clone(),
                    wait,
                });
            }
        }
    }

    fn plan(mut self, search: Search) -> Vec<Probe> {
        let first = self.connection.first_baud();
        let mut speeds = vec![first];
        speeds.extend(Baud::KNOWN.into_iter().filter(|baud| *baud != first));
        self.add(Protocol::Visca, &[first], &[1], QUICK);
        self.add(Protocol::C5, &[Baud::DEFAULT], &[0], QUICK);
        if search == Search::Usual {
            return self.list;
        }
        self.add(Protocol::Visca, &speeds[1..], &[1], QUICK);
        self.add(Protocol::Visca, &speeds, &[1, 2, 3, 4, 5, 6, 7], QUICK);
        if search == Search::Quick {
            return self.list;
        }
        let last_id = if self.connection.address.is_some() {
            0
        } else {
            u8::MAX
        };
        for ids in Vec::from_iter(0..=last_id).chunks(BURST) {
            self.add(Protocol::C5, &[Baud::DEFAULT], ids, Duration::ZERO);
        }
        self.add(Protocol::C5, &[Baud::DEFAULT], &[0], PATIENT);
        // One at a time, for a half-duplex line on which a reply collides with the next inquiry.
        if self.line.baud.is_some() {
            for address in 2..=7 {
                self.add(Protocol::Visca, &[first], &[address], QUICK);
            }
        }
        self.add(Protocol::Visca, &speeds, &[1], PATIENT);
        self.add(Protocol::PelcoD, &[first], &[1], PATIENT);
        self.list
    }
}

/// A network has delays of its own, and a longer timeout speaks of a slower link.
fn scaled(wait: Duration, connection: &Connection, line: LineTraits) -> Duration {
    if line.baud.is_none() && !wait.is_zero() {
        return connection.timeout;
    }
    let slowness = connection
        .timeout
        .div_duration_f64(Connection::default().timeout);
    wait.mul_f64(slowness.max(1.0))
}

/// The inquiry to search with: one whose answer tells the address, or else any that is harmless.
pub(super) fn question(model: &Model) -> Option<WireRequest> {
    let for_address = model
        .features
        .address
        .and_then(|id| WireRequest::asking_for(&model[id]));
    for_address.or_else(|| list_addresses(model))
}

/// An inquiry that only the camera at its address answers.
fn list_addresses(model: &Model) -> Option<WireRequest> {
    WireRequest::probe(model).or_else(|| model.entries.iter().find_map(WireRequest::asking_for))
}

/// What came of one inquiry.
enum ProbeReply {
    Answer(Vec<u8>),
    Refusal,
    Noise,
    Nothing,
}

impl ProbeReply {
    fn of(answer: Result<Vec<u8>, LinkError>) -> Result<Self> {
        match answer {
            Ok(data) => Ok(Self::Answer(data)),
            Err(LinkError::Refused(_)) => Ok(Self::Refusal),
            Err(LinkError::Unanswered(silence)) => match silence.instead {
                Silence::Noise | Silence::Damaged => Ok(Self::Noise),
                _ => Ok(Self::Nothing),
            },
            Err(LinkError::Broken(error)) => Err(error.into()),
        }
    }

    fn is_answer(&self) -> bool {
        matches!(self, Self::Answer(_) | Self::Refusal)
    }
}

/// Whether the camera answers one harmless inquiry within `wait`.
pub fn answers(link: &mut Link, model: &Model, wait: Duration) -> Result<bool> {
    let Some(inquiry) = question(model) else {
        return Ok(false);
    };
    Ok(ProbeReply::of(link.ask(inquiry.once(wait)))?.is_answer())
}

/// Other inquiries that show a camera to be there, since it may ignore any one.
fn other_questions(model: &Model) -> Vec<WireRequest> {
    const FIRST: [Feature; 3] = [Feature::Zoom, Feature::Pan, Feature::Power];
    let usual = question(model).map(|usual| usual.packet);
    let entries = FIRST
        .into_iter()
        .filter_map(|feature| model.feature(feature));
    let mut others: Vec<WireRequest> = entries.filter_map(WireRequest::asking_for).collect();
    others.retain(|other| Some(&other.packet) != usual.as_ref());
    others
}

/// Whether the camera answers one of `other_questions`, each given `wait`.
pub(super) fn answers_another(link: &mut Link, model: &Model, wait: Duration) -> Result<bool> {
    let wait = if link.line().baud.is_some() {
        wait
    } else {
        wait.max(PATIENT / 2)
    };
    for inquiry in other_questions(model) {
        if ProbeReply::of(link.ask(inquiry.once(wait)))?.is_answer() {
            // That may have been a late answer of the same shape, with this one's still to come.
            link.pause_until(link.now() + QUICK.max(link.reply_time()))?;
            return Ok(true);
        }
    }
    Ok(false)
}

pub(super) fn answers_anything(link: &mut Link, model: &Model, wait: Duration) -> Result<bool> {
    Ok(answers(link, model, wait)? || answers_another(link, model, wait.min(PATIENT))?)
}

/// A search of one open port.
struct Searcher<'a> {
    bus: SharedBus,
    connection: &'a Connection,
    host: &'a Host,
    named: Option<Arc<Model>>,
    generics: Vec<Arc<Model>>,
}

impl<'a> Searcher<'a> {
    fn open(connection: &'a Connection, host: &'a Host) -> Result<Self> {
        connection.port()?;
        let named = connection.named_model()?.map(Arc::new);
        Ok(Self {
            bus: connection.open_bus(host)?,
            connection,
            host,
            named,
            generics: Vec::new(),
        })
    }

    /// The table to speak a protocol in.
    fn model(&mut self, protocol: Protocol) -> Result<Arc<Model>> {
        if let Some(model) = self
            .named
            .iter()
            .chain(&self.generics)
            .find(|model| model.protocol == protocol)
        {
            return Ok(Arc::clone(model));
        }
        let model = Arc::new(catalog::generic(protocol)?);
        self.generics.push(Arc::clone(&model));
        Ok(model)
    }

    fn link(&self, model: &Arc<Model>, address: Address) -> Link {
        let mut link = self.bus.link(
            model.protocol,
            address,
            self.connection.timeout,
            self.host.interrupt.clone(),
        );
        link.introduce(model, &model.units(None));
        link
    }

    fn first(&mut self, search: Search) -> Result<Camera> {
        let line = self.bus.line();
        let only = self.named.as_ref().map(|model| model.protocol);
        let probes = Probes {
            connection: self.connection,
            line,
            only,
            list: Vec::new(),
        };
        let mut noise_at = None;
        for probe in probes.plan(search) {
            let model = self.model(probe.protocol)?;
            let mut link = self.link(&model, probe.addresses[0]);
            let sign = run_probe(&mut link, &model, &probe)?;
            if matches!(sign, ProbeReply::Noise) {
                noise_at.get_or_insert(probe.baud);
            }
            if let Some(camera) = self.greet(link, model, sign, probe.baud)? {
                return Ok(camera);
            }
        }
        if search == Search::Thorough
            && let Some(camera) = self.by_other_inquiries()?
        {
            return Ok(camera);
        }
        let port = self.connection.port()?.to_string();
        Err(CameraError::NotFound {
            port,
            searched_speeds: line.baud.is_some(),
            noise_at,
            symptom: self.bus.symptom(),
        })
    }

    /// For a camera that ignores the usual inquiry, or whose replies are held back. Only the first speed and address are tried.
    fn by_other_inquiries(&mut self) -> Result<Option<Camera>> {
        let baud = self.connection.first_baud();
        let protocols = match &self.named {
            Some(model) => vec![model.protocol],
            None if self.bus.line().sequenced => vec![Protocol::Visca],
            None => vec![Protocol::Visca, Protocol::PelcoD],
        };
        for protocol in protocols {
            let model = self.model(protocol)?;
            let address = self.connection.address_for(protocol);
            if protocol::check_address(protocol, address).is_err() {
                continue;
            }
            let mut link = self.link(&model, address);
            link.set_baud(baud)?;
            if let Some(inquiry) = WireRequest::probe(&model)
                && let Some(silence) = link.held_replies(&inquiry)?
            {
                return Err(CameraError::Unanswered(Awaited::Version, silence));
            }
            let wait = scaled(QUICK, self.connection, link.line());
            if answers_another(&mut link, &model, wait)? {
                return self.greet(link, model, ProbeReply::Refusal, baud);
            }
        }
        Ok(None)
    }

    /// Turns any reply into a known camera. `None` if there was none, or it did not last.
    fn greet(
        &self,
        mut link: Link,
        model: Arc<Model>,
        sign: ProbeReply,
        baud: Baud,
    ) -> Result<Option<Camera>> {
        let version = match sign {
            ProbeReply::Answer(data) => Some(data),
            ProbeReply::Refusal => None,
            ProbeReply::Noise | ProbeReply::Nothing => return Ok(None),
        };
        let connection = Connection {
            address: Some(link.address()),
            speed: LineSpeed::Fixed(baud),
            ..self.connection.clone()
        };
        let model = match connection.named_model()? {
            Some(named) => Arc::new(named),
            None if model.protocol != Protocol::Visca => model,
            None => {
                let generic = Arc::new(catalog::generic(Protocol::Visca)?);
                return match Camera::identified(link, generic, version, &connection, self.host) {
                    Err(error) if error.kind() == Kind::Timeout => Ok(None),
                    camera => camera.map(Some),
                };
            }
        };
        if version.is_none() && !answers_anything(&mut link, &model, connection.timeout)? {
            return Ok(None);
        }
        let is_a_version = model.protocol == Protocol::Visca && model.features.address.is_none();
        let mut camera = Camera::known(link, model, &connection, self.host)?;
        if let Some(version) =
            version.filter(|_| is_a_version && camera.model.features.probe.is_some())
        {
            camera.take_version(version);
        }
        Ok(Some(camera))
    }

    /// Calls one address, twice if it answers: an unsigned answer may be another camera's late one.
    fn call(&self, model: &Arc<Model>, address: Address) -> Result<(Link, ProbeReply)> {
        let mut link = self.link(model, address);
        let Some(inquiry) = list_addresses(model) else {
            return Ok((link, ProbeReply::Nothing));
        };
        let wait_limit = if model.protocol == Protocol::Visca {
            PATIENT
        } else {
            QUICK
        };
        let inquiry = inquiry.once(scaled(wait_limit, self.connection, link.line()));
        let mut sign = ProbeReply::of(link.ask_with_filter(inquiry.clone(), ReplyFilter::Own))?;
        if sign.is_answer() && !model.protocol.signs_replies() {
            sign = ProbeReply::of(link.ask_with_filter(inquiry, ReplyFilter::Own))?;
        }
        Ok((link, sign))
    }

    fn answers_everywhere(&self, model: &Arc<Model>, own: Address) -> Result<bool> {
        if model.protocol.signs_replies() {
            return Ok(false);
        }
        for distance in FAR_IDS {
            let (_, sign) = self.call(model, Address(own.0.wrapping_add(distance)))?;
            if !sign.is_answer() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Leaves the link at whichever address answered.
fn run_probe(link: &mut Link, model: &Model, probe: &Probe) -> Result<ProbeReply> {
    let Some(inquiry) = question(model) else {
        return Ok(ProbeReply::Nothing);
    };
    let mut bytes: Vec<u8> = Vec::new();
    for address in &probe.addresses {
        // Straight after an FF, a C5 frame would also be a valid Pelco-D command.
        if probe.protocol == Protocol::C5 && bytes.last().is_none_or(|last| *last == 0xFF) {
            bytes.push(0);
        }
        bytes.extend(protocol::request(probe.protocol, *address, &inquiry.packet));
    }
    match link.set_baud(probe.baud) {
        // A port that lacks this speed may have the camera's. If it has been lost, the next send says so.
        Err(error) if error.kind == Kind::Port && probe.baud != Baud::DEFAULT => {
            return Ok(ProbeReply::Nothing);
        }
        set => set?,
    }
    let inquiry = WireRequest {
        verbatim: Some(bytes),
        ..inquiry.once(probe.wait)
    };
    let (answer, frames) = link.tapped(|link| link.ask_with_filter(inquiry, ReplyFilter::Anyone));
    // Behind a network port a camera may answer under another address than it listens to.
    let is_as_asked = link.line().loose_addresses && probe.addresses.len() == 1;
    match frames
        .iter()
        .find(|frame| matches!(frame.message, Message::Answer | Message::Error(..)))
    {
        Some(Frame {
            address: Some(_), ..
        }) if is_as_asked => {}
        Some(Frame {
            address: Some(address),
            ..
        }) => link.set_address(*address),
        Some(unsigned) => unsigned
            .body()
            .first()
            .into_iter()
            .for_each(|id| link.set_address(Address(*id))),
        None => {}
    }
    ProbeReply::of(answer)
}

/// The first camera that answers.
pub fn detect(connection: &Connection, host: &Host, search: Search) -> Result<Camera> {
    if connection.send_only {
        return Err(CameraError::OneWay);
    }
    let connection = Connection {
        dry_run: false,
        ..connection.clone()
    };
    Searcher::open(&connection, host)?.first(search)
}

/// Every camera that shares the protocol and speed of the first to answer, by address.
pub fn detect_all(connection: &Connection, host: &Host) -> Result<Vec<Camera>> {
    let connection = Connection {
        dry_run: false,
        address: None,
        ..connection.clone()
    };
    let mut searcher = Searcher::open(&connection, host)?;
    let first = searcher.first(Search::Thorough)?;
    let model = searcher.model(first.model.protocol)?;
    let baud = first.connection.first_baud();
    let own = first.address();
    if searcher.bus.line().sequenced {
        return Ok(vec![first]);
    }
    if searcher.answers_everywhere(&model, own)? {
        first.note("a camera with its ID mode off answers at every address, so other cameras on the line cannot be detected");
        return Ok(vec![first]);
    }
    let mut cameras = vec![first];
    for address in model
        .protocol
        .addresses()
        .map(Address)
        .filter(|address| *address != own)
    {
        let (link, sign) = searcher.call(&model, address)?;
        cameras.extend(searcher.greet(link, Arc::clone(&model), sign, baud)?);
    }
    cameras.sort_by_key(|camera| camera.address().0);
    Ok(cameras)
}
