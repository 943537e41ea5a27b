//! How a simulated camera speaks: sockets, acknowledgements, refusals and restarts.

mod answers;
mod replay;
mod reports;

use std::sync::Arc;
use std::time::Duration;

use super::faults::FaultRng;
use super::picture::{Optics, Sensor, VideoFrame};
use super::state::State;
use super::{Fault, SimOptions, Tag};
use crate::base::{Address, Baud, Error, Moment, Result};
use crate::model::{
    Entry, EntryId, Feature, Match, Matcher, Model, Protocol, Raw, Role, Special, Target, Trait,
    Values,
};
use crate::protocol::visca::{self, Purpose};
use crate::protocol::{self, ErrorCode, Frame, Message, Socket};
use replay::Replay;
use reports::Reporter;

/// How long a command takes that is slow but moves no motor.
const SLOW: Duration = Duration::from_millis(150);
const USUAL_BOOT: Duration = Duration::from_millis(800);
const SLOW_HEAD: Duration = Duration::from_secs(8);
const HELD_COMPLETION: Duration = Duration::from_secs(1);
const LONGEST_RUN_ON: Raw = 400;
const LONGEST_PACKET: usize = 14;

/// A command that occupies a socket.
struct Job {
    socket: Socket,
    tag: Tag,
    motors: Vec<EntryId>,
    not_before: Moment,
    has_pending_ack: bool,
    /// The socket number in the job's completion, or `None` if the job sends no completion.
    completes_as: Option<Socket>,
    /// Whether the job's completion is held back until an inquiry comes.
    delays_completion: bool,
}

/// One camera on the line.
pub struct Device {
    pub model: Arc<Model>,
    matcher: Matcher,
    replay: Option<Replay>,
    /// Replies from the dump that are not due yet.
    replayed: Vec<(Moment, Vec<u8>, Tag)>,
    boot_time: Duration,
    restart_ack: Duration,
    initialise_time: Duration,
    /// A restart that has yet to be acknowledged and begun.
    restart_due: Option<(Moment, Socket, Tag)>,
    awaits_its_address: bool,
    ignores: Vec<String>,
    pub state: State,
    sensor: Sensor,
    pub fault_rng: FaultRng,
    pub baud: Baud,
    address: Address,
    jobs: Vec<Job>,
    reports: Vec<Reporter>,
    booting_until: Option<Moment>,
    is_in_deep_sleep: bool,
    /// Values that the next restart restores.
    restored_at_restart: Vec<(EntryId, Values)>,
    pub outbox: Vec<(Vec<u8>, Tag)>,
}

impl Device {
    pub fn new(model: Arc<Model>, options: &SimOptions) -> Result<Self> {
        let mut state = State::new(Arc::clone(&model), options)?;
        let mut address = options.address.unwrap_or(model.protocol.default_address());
        protocol::check_address(model.protocol, address)?;
        if let Some(id) = model
            .entries
            .iter()
            .find(|entry| entry.is(Trait::Address) && entry.plain().is_some())
        {
            address = options
                .address
                .unwrap_or(Address(state.raw(id.id, Moment::default()) as u8));
            state.put(id, vec![Some(address.0.into())]);
        }
        let is_given = |entry: &Entry| options.initial.iter().any(|(name, _)| *name == entry.name);
        if let Some(id_mode) = model.feature(Feature::IdMode)
            && address.0 != 0
            && !is_given(id_mode)
        {
            state.put(
                id_mode,
                id_mode.parse_fields(&["on".to_owned()], &model.units(None))?,
            );
        }
        // A speed that only the camera's menu can set leaves the register as it is.
        if let Some(register) = model.feature(Feature::Baud)
            && let Ok(values) =
                register.parse_fields(&[options.baud.to_string()], &model.units(None))
        {
            state.put(register, values);
        }
        if let Some(fixed) = model.fixed_baud.filter(|fixed| *fixed != options.baud) {
            return Err(Error::input(format!(
                "the {} runs at {fixed} baud only",
                model.name
            )));
        }
        let report = |event: &Entry| Reporter {
            event: event.id,
            last: Vec::new(),
            next: Moment::default(),
        };
        let matcher = Matcher::new(Arc::clone(&model));
        let mut device = Self {
            replay: options.dump.clone().map(|dump| Replay::new(dump, &matcher)),
            replayed: Vec::new(),
            reports: model.with_role(Role::Event).map(report).collect(),
            matcher,
            sensor: Sensor::new(
                options.picture.clone(),
                Optics::new(Arc::clone(&model), options),
                options.seed,
            ),
            boot_time: options.boot.or(model.start.boot).unwrap_or(USUAL_BOOT),
            restart_ack: options.restart_ack.or(model.start.ack).unwrap_or_default(),
            initialise_time: options.initialise.unwrap_or(
                model
                    .start
                    .initialise
                    .unwrap_or_default()
                    .min(options.boot.unwrap_or(Duration::MAX)),
            ),
            restart_due: None,
            awaits_its_address: false,
            model,
            ignores: options.ignores.clone(),
            state,
            fault_rng: FaultRng::new(options.faults.clone(), options.seed),
            baud: options.baud,
            address,
            jobs: Vec::new(),
            booting_until: None,
            is_in_deep_sleep: false,
            restored_at_restart: Vec::new(),
            outbox: Vec::new(),
        };
        device.report(Moment::default());
        Ok(device)
    }

    /// A unit that has just been put in, and gets its power at this time.
    pub fn power_up(&mut self, at: Moment) {
        self.state.ready_at = at + self.initialise_time;
    }

    pub fn address(&self) -> Address {
        self.address
    }

    /// The picture that arrives at `now`.
    pub fn picture(&mut self, now: Moment) -> Option<VideoFrame> {
        self.sensor
            .frame(now, |then| self.state.pictured_pose(then))
    }

    fn is_visca(&self) -> bool {
        self.model.protocol == Protocol::Visca
    }

    fn reply_address(&mut self) -> Address {
        if self.fault_rng.roll(Fault::OtherAddress) {
            Address(self.address.0 % 7 + 1)
        } else {
            self.address
        }
    }

    fn signal(&mut self, message: Message, tag: Tag) {
        if self.is_visca() {
            let frame = visca::signal(self.reply_address(), message);
            self.outbox.push((frame, tag));
        }
    }

    fn refuse(&mut self, socket: Socket, code: ErrorCode, tag: Tag) {
        self.signal(Message::Error(socket, code), tag);
    }

    /// `cold` is a power cycle.
    pub fn restart(&mut self, cold: bool, now: Moment) {
        self.jobs.clear();
        self.restart_due = None;
        self.awaits_its_address = self.fault_rng.roll(Fault::NeedsAddress);
        let forgets =
            self.fault_rng.roll(Fault::ForgetSettings) || cold && self.model.start.forgets;
        self.state.boot(forgets, now);
        for (id, values) in std::mem::take(&mut self.restored_at_restart) {
            self.state.put(&self.model[id], values);
        }
        self.is_in_deep_sleep = false;
        self.booting_until = Some(now + self.boot_time);
        self.state.ready_at = now + self.boot_time + self.initialise_time;
        let register = self
            .model
            .feature(Feature::Baud)
            .and_then(|register| Some((register.id, register.plain()?)));
        let stored = register.and_then(|(id, field)| {
            field
                .domain
                .text(self.state.raw(id, now), &self.model.lens)
                .parse()
                .ok()
        });
        if cold || !self.fault_rng.roll(Fault::ColdBaud) {
            self.baud = stored.unwrap_or(self.baud);
        }
    }

    pub fn wake_at(&self, now: Moment) -> Option<Moment> {
        let jobs = self.jobs.iter().map(|job| self.done_at(job));
        let reports = self
            .reports
            .iter()
            .filter(|report| report.next > now && self.is_reporting(report, now));
        jobs.chain(reports.map(|report| report.next))
            .chain(self.replayed.iter().map(|(due, ..)| *due))
            .chain(self.booting_until)
            .chain(self.restart_due.map(|(due, ..)| due))
            .chain(self.state.next_arrival(now))
            .min()
    }

    fn done_at(&self, job: &Job) -> Moment {
        self.state.rest_time(&job.motors).max(job.not_before)
            + if job.delays_completion {
                HELD_COMPLETION
            } else {
                Duration::ZERO
            }
    }

    pub fn advance(&mut self, now: Moment) {
        let due = self.replayed.extract_if(.., |(due, ..)| *due <= now);
        self.outbox.extend(due.map(|(_, frame, tag)| (frame, tag)));
        if let Some((due, socket, tag)) = self.restart_due.take_if(|(due, ..)| *due <= now) {
            self.signal(Message::Ack(socket), tag);
            self.begin_restart(due);
        }
        if self.booting_until.take_if(|until| *until <= now).is_some() {
            self.signal(Message::Restarted, Tag::UNASKED);
        }
        while let Some(at) = self.jobs.iter().position(|job| self.done_at(job) <= now) {
            let job = self.jobs.remove(at);
            if job.has_pending_ack {
                self.signal(Message::Ack(job.socket), job.tag);
            }
            if let Some(socket) = job.completes_as {
                self.signal(Message::Completion(socket), job.tag);
            }
        }
        self.report(now);
    }

    /// Deals with a frame if it is for this camera. Returns what it passes on down the line.
    pub fn handle(&mut self, frame: Frame, tag: Tag, now: Moment) -> Option<Frame> {
        let is_deaf = frame.message != Message::Request
            || self.booting_until.is_some()
            || self.is_in_deep_sleep;
        if self.is_visca() && frame.address.is_none() {
            return if is_deaf {
                None
            } else {
                self.handle_broadcast(frame, tag, now)
            };
        }
        let is_taken = self.is_visca() && frame.address == Some(self.address);
        if !is_deaf && !self.awaits_its_address {
            self.obey(&frame, tag, now);
        }
        // A daisy chain passes on what is not its own; on the other protocols' buses, all hear all.
        if is_taken { None } else { Some(frame) }
    }

    fn handle_broadcast(&mut self, frame: Frame, tag: Tag, now: Moment) -> Option<Frame> {
        self.obey(&frame, tag, now);
        if self.booting_until.is_some() {
            return None;
        }
        match visca::purpose(frame.body()) {
            Purpose::AddressSet(first) => {
                protocol::requests_in(Protocol::Visca, &visca::address_taken(first)).pop()
            }
            _ => Some(frame),
        }
    }

    fn obey(&mut self, frame: &Frame, tag: Tag, now: Moment) {
        let packet = frame.body();
        let mut matches = self.matcher.valid_matches(packet);
        if let (None, [_, command @ ..]) = (frame.address, packet) {
            let rows = self.matcher.valid_matches(command).into_iter();
            matches.extend(rows.filter(|row| matches!(row.target, Target::Command(..))));
        }
        let asks_address = |found: &Match| matches!(found.target, Target::Inquiry(id) if self.model[id].is(Trait::Address));
        let for_us = frame.address.is_none_or(|address| address == self.address)
            || self.state.reads(Feature::IdMode, "off")
            || matches.iter().any(asks_address);
        if !for_us {
            return;
        }
        if let Some(replay) = &mut self.replay {
            let replies = replay.replies(frame, self.address, now).into_iter();
            self.replayed
                .extend(replies.map(|(due, bytes)| (due, bytes, tag)));
            return self.advance(now);
        }
        if self.fault_rng.roll(Fault::Restart) {
            return self.restart(false, now);
        }
        if self.is_visca() && !self.handle_visca(packet, tag, now) {
            return;
        }
        let is_inquiry =
            |found: &&Match| matches!(found.target, Target::Inquiry(_) | Target::Block(_));
        if let Some(inquiry) = matches.first().filter(is_inquiry) {
            let name = self.matcher.name_of(inquiry.target);
            if self.ignores.iter().any(|ignored| ignored == name)
                || self.fault_rng.roll(Fault::NoInquiries)
            {
                return;
            }
            if self.is_visca() && self.fault_rng.roll(Fault::OnlyCompletions) {
                return self.signal(Message::Completion(Socket::BOTH[0]), tag);
            }
        }
        match matches.first().map(|found| (found.target, &found.values)) {
            Some((Target::Inquiry(id), values)) => self.answer(id, values, packet, tag, now),
            Some((Target::Block(number), _)) => self.answer_block(number, packet, tag, now),
            Some((Target::Command(..), _)) => self.command(&matches, packet, tag, now),
            _ if frame.address.is_none() => {}
            _ => self.refuse(
                Socket::NONE,
                if packet.len() > LONGEST_PACKET {
                    ErrorCode::LENGTH
                } else {
                    ErrorCode::SYNTAX
                },
                tag,
            ),
        }
        self.advance(now);
    }

    /// Deals with what the protocol itself defines, and says whether the table has the next word.
    fn handle_visca(&mut self, packet: &[u8], tag: Tag, now: Moment) -> bool {
        if self.fault_rng.roll(Fault::Unasked) {
            let model = Arc::clone(&self.model);
            match self
                .fault_rng
                .random
                .choice(model.with_role(Role::Event).collect::<Vec<_>>())
            {
                Some(event) => self.emit(event, now),
                None => self.signal(Message::Restarted, Tag::UNASKED),
            }
        }
        match visca::purpose(packet) {
            Purpose::AddressSet(first) => {
                self.address = Address(first.0.clamp(1, 7));
                self.awaits_its_address = false;
            }
            Purpose::Broadcast { clears } => {
                self.cancel(|_| clears, now);

                return !clears;
            }
            Purpose::Clear => {
                self.cancel(|_| true, now);
                self.signal(Message::Completion(Socket::NONE), tag);
            }
            Purpose::Cancel(socket) => {
                let code = if self.cancel(|job| job.socket == socket, now) {
                    ErrorCode::CANCELLED
                } else {
                    ErrorCode::NO_SOCKET
                };
                self.refuse(socket, code, tag);
            }
            _ if self.fault_rng.roll(Fault::BufferFull) => {
                self.refuse(Socket::NONE, ErrorCode::BUFFER_FULL, tag)
            }
            Purpose::Inquiry => {
                self.is_in_deep_sleep = self.state.reads(Feature::Power, "off")
                    && self.fault_rng.roll(Fault::DeepSleep);
                for job in self
                    .jobs
                    .iter_mut()
                    .filter(|job| self.state.rest_time(&job.motors) <= now)
                {
                    job.delays_completion = false;
                }
                self.advance(now);
                return true;
            }
            Purpose::Command => return true,
        }
        false
    }

    fn cancel(&mut self, which: impl Fn(&Job) -> bool, now: Moment) -> bool {
        let cancelled: Vec<Job> = self.jobs.extract_if(.., |job| which(job)).collect();
        for job in &cancelled {
            self.stop(&job.motors, now);
        }
        !cancelled.is_empty()
    }

    fn stop(&mut self, motors: &[EntryId], now: Moment) {
        let run_on = if self.fault_rng.roll(Fault::RunOn) {
            self.fault_rng.random.i128(1..=LONGEST_RUN_ON)
        } else {
            0
        };
        self.state.stop(motors, run_on, now);
    }

    /// One packet may be several rows of the table, such as a key and the drive that it starts.
    fn command(&mut self, matches: &[Match], packet: &[u8], tag: Tag, now: Moment) {
        let model = Arc::clone(&self.model);
        let mut rows: Vec<(&Entry, usize, &Values)> = Vec::new();
        for found in matches {
            if let Target::Command(id, form) = found.target
                && rows.iter().all(|row| row.0.id != id)
            {
                rows.push((&model[id], form, &found.values));
            }
        }
        let permitted = |row: &(&Entry, usize, &Values)| self.state.permits(row.0, row.2, now);
        let restarts = rows
            .iter()
            .any(|row| row.0.effect.special == Some(Special::Restart));
        if restarts && self.fault_rng.roll(Fault::RefuseRestart) {
            return self.refuse(Socket::NONE, ErrorCode::SYNTAX, tag);
        }
        let mut socket = None;
        if !self.is_visca() {
            if model.protocol.confirms() {
                self.send_answer(packet, &[packet[1], 0xFF, 0xFF, 0xFF], tag);
            }
        } else if visca::purpose(packet) == Purpose::Command {
            let all_permitted = rows.iter().all(permitted);
            socket = self.admit(all_permitted, tag);
            if socket.is_none() {
                return;
            }
        }
        if let Some(socket) = socket.filter(|_| restarts && !self.restart_ack.is_zero()) {
            self.restart_due = Some((now + self.restart_ack, socket, tag));
            return;
        }
        rows.retain(|(entry, _, values)| self.state.obeys(entry, values, now));
        let motors: Vec<EntryId> = rows
            .iter()
            .flat_map(|(entry, form, values)| self.run(entry, *form, values, now))
            .collect();
        if let Some(socket) = socket {
            let slow = rows.iter().any(|row| row.0.is(Trait::Slow));
            let recalls = rows
                .iter()
                .any(|row| row.0.effect.special == Some(Special::PresetRecall));
            let least = match slow {
                _ if (slow || recalls || !motors.is_empty())
                    && self.fault_rng.roll(Fault::SlowCompletion) =>
                {
                    SLOW_HEAD
                }
                true => SLOW,
                false => Duration::ZERO,
            };
            self.accept(socket, motors, now + least, tag);
        }
        if restarts {
            self.advance(now);
            self.begin_restart(now);
        }
    }

    fn begin_restart(&mut self, now: Moment) {
        if !self.fault_rng.roll(Fault::IgnoreRestart) {
            self.restart(false, now);
        }
    }

    /// A free socket for a command, unless it is refused.
    fn admit(&mut self, permitted: bool, tag: Tag) -> Option<Socket> {
        let mut sockets = Socket::BOTH;
        if self.fault_rng.roll(Fault::SocketTwo) {
            sockets.reverse();
        }
        if self.fault_rng.roll(Fault::StrayCompletion) && self.jobs.is_empty() {
            self.signal(Message::Completion(sockets[0]), tag);
        }
        match sockets
            .into_iter()
            .find(|socket| self.jobs.iter().all(|job| job.socket != *socket))
        {
            None => self.refuse(Socket::NONE, ErrorCode::BUFFER_FULL, tag),
            Some(socket) if !permitted => self.refuse(socket, ErrorCode::NOT_EXECUTABLE, tag),
            Some(socket) if self.fault_rng.roll(Fault::UnknownError) => {
                self.refuse(socket, ErrorCode(0x42), tag)
            }
            socket => return socket,
        }
        None
    }

    fn run(&mut self, entry: &Entry, form: usize, values: &Values, now: Moment) -> Vec<EntryId> {
        if self.model.features.get(Feature::Id) == Some(entry.id)
            && self.fault_rng.roll(Fault::ForgetId)
        {
            if self.fault_rng.random.bool() || entry.is(Trait::Address) {
                return Vec::new();
            }
            self.restored_at_restart
                .insert(0, (entry.id, self.state.get(entry, None, now)));
        }
        if let (true, Some(Some(address))) = (entry.is(Trait::Address), values.first()) {
            self.address = Address(*address as u8);
        }
        if !entry.effect.stops.is_empty() {
            self.stop(&entry.effect.stops, now);
        }
        self.state.apply(entry, &entry.forms[form], values, now)
    }

    fn accept(&mut self, socket: Socket, motors: Vec<EntryId>, not_before: Moment, tag: Tag) {
        let moves = !motors.is_empty();
        let mut job = Job {
            socket,
            tag,
            motors,
            not_before,
            has_pending_ack: false,
            completes_as: Some(socket),
            delays_completion: false,
        };
        if self.fault_rng.roll(Fault::NoAck) {
            job.completes_as = Some(Socket::NONE);
        } else if moves && self.fault_rng.roll(Fault::LateAck) {
            job.has_pending_ack = true;
        } else {
            self.signal(Message::Ack(socket), tag);
        }
        if self.fault_rng.roll(Fault::ChainChange) {
            self.signal(Message::Restarted, Tag::UNASKED);
        }
        job.delays_completion = moves && self.fault_rng.roll(Fault::LateCompletion);
        if self.fault_rng.roll(Fault::EarlyCompletion) {
            job.motors.clear();
        }
        job.completes_as = job
            .completes_as
            .filter(|_| !self.fault_rng.roll(Fault::NoCompletion));
        self.jobs.push(job);
    }
}
