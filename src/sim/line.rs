//! The line between a host and its simulated cameras: its timing, its baud rate, and its faults.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use super::adapter::Adapter;
use super::device::Device;
use super::options::Swap;
use super::{Fault, SimOptions};
use crate::base::{Address, Baud, Error, Moment, Result, files};
use crate::model::{Model, Protocol, catalog};
use crate::protocol::{self, Frame, Framer, Senders};

/// The longest delay that the `delay` fault adds to a reply.
const LONGEST_DELAY_MS: u64 = 400;
/// The longest pause that the `split` fault puts inside a reply.
const LONGEST_SPLIT_MS: u64 = 25;
/// The value of `absent_until` while the bay stays empty until the next swap.
const UNTIL_NEXT_SWAP: Moment = Moment(Duration::MAX);
/// The most requests that can wait in the queue. Further requests are lost.
const BACKLOG: usize = 1024;

/// An ID that the server gives a request. The request's replies carry the same ID.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tag(pub u64);

impl Tag {
    /// The tag for bytes that belong to no particular request.
    pub const UNASKED: Self = Self(0);
}

/// A request on its way to the cameras.
struct Inbound {
    due: Moment,
    frame: Frame,
    baud: Baud,
    tag: Tag,
}

/// Bytes on their way to the host.
struct Piece {
    due: Moment,
    bytes: Vec<u8>,
    baud: Baud,
    tag: Tag,
}

/// A line with its cameras. The caller passes the current time to each `send` and `poll`.
pub struct Simulator {
    /// The model of the first camera.
    pub model: Arc<Model>,
    options: SimOptions,
    /// The cameras, nearest to the host first. Never empty. The first camera's random generator also decides the line's faults.
    devices: Vec<Device>,
    /// Whether bytes take time to travel, as on a serial line. If false, each frame arrives whole and at once.
    paced: bool,
    now: Moment,
    framer: Framer,
    /// When the last byte from the host will have arrived.
    inbound_free: Moment,
    /// When the last byte to the host will have been sent.
    outbound_free: Moment,
    inbound: VecDeque<Inbound>,
    outbound: VecDeque<Piece>,
    adapter: Adapter,
    /// Replies that the `one-late` fault holds until the next request.
    held: Vec<Vec<u8>>,
    /// Until this time, the unit is missing or still powering up, and requests are lost.
    absent_until: Moment,
    /// The values last written to the `target` and `blur` files.
    shown_truths: [Option<f64>; 2],
    pub unplugged: bool,
}

/// A chain starts numbered from 1, unless all its cameras are given one address.
fn devices(first: &Arc<Model>, options: &SimOptions) -> Result<Vec<Device>> {
    let mut models = vec![Arc::clone(first)];
    for name in &options.chained {
        let model = catalog::load(name)?;
        if model.protocol != first.protocol {
            let protocol = first.protocol.name();
            return Err(Error::input(format!(
                "the {name} does not speak {protocol}, so it cannot share this line"
            )));
        }
        models.push(Arc::new(model));
    }
    let mut devices = Vec::new();
    for (number, model) in (1..).zip(models) {
        let mut own = options.clone();
        own.seed = options.seed.wrapping_add(u64::from(number) - 1);
        if options.is_chain() {
            own.address.get_or_insert(Address(number));
        }
        devices.push(Device::new(model, &own)?);
    }
    Ok(devices)
}

impl Simulator {
    pub fn new(options: SimOptions, paced: bool) -> Result<Self> {
        let model = Arc::new(catalog::load(&options.model)?);
        let mut simulator = Self {
            devices: devices(&model, &options)?,
            framer: Framer::new(model.protocol, Senders::Requests),
            model,
            absent_until: if options.starts_empty {
                UNTIL_NEXT_SWAP
            } else {
                Moment(options.power_up)
            },
            options,
            paced,
            now: Moment::default(),
            inbound_free: Moment::default(),
            outbound_free: Moment::default(),
            inbound: VecDeque::new(),
            outbound: VecDeque::new(),

            adapter: Adapter::default(),
            held: Vec::new(),
            shown_truths: [None; 2],
            unplugged: false,
        };
        simulator.show_truth()?;
        simulator.adapter =
            Adapter::new(simulator.options.latency_timer, simulator.roll(Fault::Lots));
        if simulator.roll(Fault::OldBytes) {
            let protocol = simulator.model.protocol;
            let bytes = protocol::answer(
                protocol,
                protocol.default_address(),
                &[0x36, 0, 0],
                &[0, 0, 0, 7],
            );
            simulator.outbound.push_back(Piece {
                due: simulator.now,
                bytes,
                baud: simulator.devices[0].baud,
                tag: Tag::UNASKED,
            });
        }
        Ok(simulator)
    }

    /// Lowers the adapter's latency timer, as a host does when it opens the port.
    pub fn ask_for_low_latency(&mut self) {
        if self.options.grants_low_latency {
            self.adapter.lower_latency();
        }
    }

    pub fn roll(&mut self, fault: Fault) -> bool {
        self.devices[0].fault_rng.roll(fault)
    }

    #[cfg(test)]
    pub fn true_model(&self, camera: usize) -> &std::sync::Arc<crate::model::Model> {
        &self.devices[camera].model
    }

    /// The true wire value of a plain control, for tests to compare with what was reported.
    #[cfg(test)]
    pub fn truth(&self, camera: usize, name: &str) -> crate::model::Raw {
        let device = &self.devices[camera];
        device
            .state
            .raw(device.model.find(name).unwrap().id, self.now)
    }

    /// Whether the first camera would run a command just now.
    #[cfg(test)]
    pub fn would_obey(&self, entry: &crate::model::Entry, values: &crate::model::Values) -> bool {
        self.devices[0].state.obeys(entry, values, self.now)
    }

    /// The picture that arrives at `now` from the camera at an address. `None` once its video has ended.
    pub fn render_frame(
        &mut self,
        address: Address,
        now: Moment,
    ) -> Option<super::picture::VideoFrame> {
        self.advance(now);
        self.device_at(address).picture(now)
    }

    /// Has an operator turn the camera at an address, to so many degrees right and up of where it first pointed.
    pub fn turn_by_hand(&mut self, address: Address, pan: f64, tilt: f64, now: Moment) {
        self.device_at(address).state.hand.turn_to(pan, tilt, now);
    }

    /// The camera at an address, or the first camera if none has that address.
    fn device_at(&mut self, address: Address) -> &mut Device {
        let at = (self.devices.iter()).position(|device| device.address() == address);
        &mut self.devices[at.unwrap_or(0)]
    }

    pub fn power_cycle(&mut self, now: Moment) {
        self.advance(now);
        if now < self.absent_until {
            return;
        }
        for device in &mut self.devices {
            device.restart(true, now);
        }
    }

    /// Replaces the unit with a factory-fresh one. With `Swap::ByHand`, one call removes the unit and the next call inserts the
    /// new one.
    pub fn swap_unit(&mut self, now: Moment) -> Result<()> {
        self.devices = devices(&self.model, &self.options)?;
        self.inbound.clear();
        self.absent_until = match self.options.swap {
            _ if self.absent_until == UNTIL_NEXT_SWAP => now + self.options.power_up,
            Swap::ByHand => UNTIL_NEXT_SWAP,
            Swap::Takes(time) => now + time + self.options.power_up,
        };
        for device in &mut self.devices {
            device.power_up(self.absent_until);
        }
        Ok(())
    }

    /// Sends bytes from the host. `speed` is the host's baud rate, if known. Returns whether the bytes reach a camera.
    pub fn send(&mut self, bytes: &[u8], speed: Option<Baud>, tag: Tag, now: Moment) -> bool {
        self.advance(now);
        let baud = speed.unwrap_or(self.devices[0].baud);
        let byte_time = if self.paced {
            baud.time_for(1)
        } else {
            Duration::ZERO
        };
        self.inbound_free = self.inbound_free.max(now);
        self.unplugged |= self.roll(Fault::Unplug);
        if self.roll(Fault::Echo) {
            let due = self
                .outbound_free
                .max(self.inbound_free + byte_time * bytes.len() as u32);
            self.outbound.push_back(Piece {
                due,
                bytes: bytes.to_vec(),
                baud,
                tag,
            });
            self.outbound_free = due;
        }
        if self.devices.iter().all(|device| device.baud != baud)
            || now < self.absent_until
            || self.inbound.len() > BACKLOG
            || self.roll(Fault::RequestLoss)
        {
            return false;
        }
        for frame in std::mem::take(&mut self.held) {
            self.emit(frame, baud, tag);
        }
        for byte in bytes {
            self.inbound_free = self.inbound_free + byte_time;
            self.framer.push(&[*byte]);
            while let Some(frame) = self.framer.next_frame() {
                let due = self.inbound_free + self.options.latency;
                self.inbound.push_back(Inbound {
                    due,
                    frame,
                    baud,
                    tag,
                });
            }
        }
        true
    }

    /// The next bytes that have reached a host at `speed`. At the wrong speed they are noise.
    pub fn poll(&mut self, speed: Option<Baud>, now: Moment) -> Option<(Vec<u8>, Tag)> {
        self.advance(now);
        while let Some(mut piece) = self.outbound.pop_front_if(|piece| piece.due <= now) {
            if speed.is_some_and(|speed| speed != piece.baud) {
                piece.bytes.iter_mut().for_each(|byte| *byte &= 0x18);
            }
            if !self.adapter.holds_back() {
                return Some((piece.bytes, piece.tag));
            }
            self.adapter.take(&piece.bytes, piece.due);
        }
        Some((self.adapter.pass_on(now)?, Tag::UNASKED))
    }

    pub fn wake_at(&self) -> Option<Moment> {
        self.next_step()
            .into_iter()
            .chain(self.outbound.front().map(|piece| piece.due))
            .chain(self.adapter.wake_at())
            .min()
    }

    fn next_step(&self) -> Option<Moment> {
        let arrival = self.inbound.front().map(|request| request.due);
        self.devices
            .iter()
            .filter_map(|device| device.wake_at(self.now))
            .chain(arrival)
            .min()
    }

    fn advance(&mut self, now: Moment) {
        while let Some(step) = self.next_step().filter(|step| *step <= now) {
            self.now = self.now.max(step);
            // A restart replies at the speed that it is about to leave.
            let speeds: Vec<Baud> = self.devices.iter().map(|device| device.baud).collect();
            for device in &mut self.devices {
                device.advance(self.now);
            }
            if let Some(request) = self.inbound.pop_front_if(|request| request.due <= step) {
                self.pass_along(request);
            }
            // The file was written once at the start; if it has gone since, `--measure` will say so.
            let _ = self.show_truth();
            for (at, baud) in speeds.into_iter().enumerate() {
                for (frame, tag) in std::mem::take(&mut self.devices[at].outbox) {
                    if self.roll(Fault::OneLate) {
                        self.held.push(frame);
                        continue;
                    }
                    if self.roll(Fault::Twin) {
                        self.emit(frame.clone(), baud, tag);
                    }
                    self.emit(frame, baud, tag);
                }
            }
        }
        self.now = self.now.max(now);
    }

    /// A broadcast that has been through every camera comes back to the host.
    fn pass_along(
        &mut self,
        Inbound {
            mut frame,
            baud,
            tag,
            ..
        }: Inbound,
    ) {
        for device in self.devices.iter_mut().filter(|device| device.baud == baud) {
            match device.handle(frame, tag, self.now) {
                Some(passed_on) => frame = passed_on,
                None => return,
            }
        }
        if frame.address.is_none() && frame.message == protocol::Message::Request {
            self.emit(frame.bytes, baud, tag);
        }
    }

    /// Writes the true values to the files of the `target` and `blur` options.
    pub fn show_truth(&mut self) -> Result<()> {
        let state = &self.devices[0].state;
        let width = self.options.picture.width as f64;
        let truths = [
            (self.options.target.as_ref()).map(|path| (path, state.apparent_width(self.now))),
            (self.options.blur.as_ref()).map(|path| (path, width * state.defocus(self.now))),
        ];
        for (truth, shown) in truths.into_iter().zip(&mut self.shown_truths) {
            if let Some((path, value)) = truth
                && shown.replace(value) != Some(value)
            {
                Self::write_truth(path, value)?;
            }
        }
        Ok(())
    }

    fn write_truth(path: &std::path::Path, value: f64) -> Result<()> {
        let mut file = files::beside(path)?;
        std::io::Write::write_all(&mut file, format!("{value:.3}\n").as_bytes())
            .and_then(|()| file.persist(path).map(drop).map_err(|error| error.error))
            .map_err(|error| files::cannot_write(path, &error))
    }

    fn emit(&mut self, mut frame: Vec<u8>, baud: Baud, tag: Tag) {
        if self.roll(Fault::Loss) {
            return;
        }
        if self.roll(Fault::Damage) {
            self.damage(&mut frame);
        }
        if self.roll(Fault::Noise) {
            let random = &mut self.devices[0].fault_rng.random;
            let stray: Vec<u8> = (0..random.usize(1..=3))
                .filter_map(|_| random.choice([0x00, 0xFF, 0x55, 0xF8, 0xC5]))
                .collect();
            frame.splice(0..0, stray);
        }
        let mut due = self
            .outbound_free
            .max(self.now + self.pause(Fault::Delay, LONGEST_DELAY_MS));
        let split = (
            self.devices[0]
                .fault_rng
                .random
                .usize(1..frame.len().max(2)),
            self.pause(Fault::Split, LONGEST_SPLIT_MS),
        );
        let whole = !self.paced || self.roll(Fault::Together);
        for (at, bytes) in frame
            .chunks(if whole { frame.len() } else { 1 })
            .enumerate()
        {
            due = due
                + if self.paced {
                    baud.time_for(bytes.len())
                } else {
                    Duration::ZERO
                };
            due = due
                + if at == split.0 {
                    split.1
                } else {
                    Duration::ZERO
                };
            match self
                .outbound
                .back_mut()
                .filter(|last| whole && self.paced && last.due > self.now && last.baud == baud)
            {
                Some(last) => (last.due, last.bytes) = (due, [&last.bytes, bytes].concat()),
                None => self.outbound.push_back(Piece {
                    due,
                    bytes: bytes.to_vec(),
                    baud,
                    tag,
                }),
            }
        }
        self.outbound_free = due;
    }

    fn pause(&mut self, fault: Fault, longest_ms: u64) -> Duration {
        Duration::from_millis(if self.roll(fault) {
            self.devices[0].fault_rng.random.u64(1..=longest_ms)
        } else {
            0
        })
    }

    /// Only damage that a host could notice: VISCA has no check byte to show a flipped bit.
    fn damage(&mut self, frame: &mut Vec<u8>) {
        let random = &mut self.devices[0].fault_rng.random;
        let at = random.usize(2..frame.len());
        let is_position = frame.len() == 7 && frame[2..6].iter().all(|byte| *byte <= 0x0F);
        match random.u8(0..3) {
            _ if self.model.protocol != Protocol::Visca => frame[at] ^= 1 << random.u8(0..8),
            0 if is_position => frame[at.min(5)] |= 0x30,
            1 => frame.insert(at, 0x01),
            _ => drop(frame.remove(at)),
        }
    }
}
