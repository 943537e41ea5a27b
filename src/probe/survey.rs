//! Puts inquiries to a camera, and keeps its replies as they came.

use std::time::Duration;

use indexmap::IndexMap;

use crate::base::{Error, Kind, Result, hex};
use crate::camera::{Camera, CameraError, Item, Reply};
use crate::model::{Entry, Feature, Identity, Model, Packet, Protocol, Role, Values, catalog};
use crate::protocol::ErrorCode;
use crate::protocol::visca::{self, Purpose};

/// The survey gives up if the camera ignores this many inquiries before it answers any.
const MAX_SILENCES_AT_FIRST: usize = 8;
/// The most tries for one inquiry, whose answer may keep changing.
const MAX_TRIES: usize = 5;
/// The pause before asking a busy camera again.
const BUSY_PAUSE: Duration = Duration::from_millis(100);

/// The VISCA inquiries that `--scan` sweeps: how each group starts, and the last value of its final byte.
const SWEPT: [(&[u8], u8); 4] = [
    (&[0x09, 0x04], 0xFE),
    (&[0x09, 0x06], 0x7F),
    (&[0x09, 0x7E], 0x7D),
    (&[0x09, 0x7E, 0x7E], 0x0F),
];

/// VISCA's inquiry for the pan and the tilt.
pub const HEAD_POSITION: [u8; 3] = [0x09, 0x06, 0x12];

/// Where a probe shows how far it has got.
pub trait ProbeProgress {
    fn begin(&self, stage: &str, steps: usize);

    fn step(&self, name: &str);
}

/// How hard an inquiry is pressed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Expectation {
    /// The model has the inquiry, so a silence gets the full timeout and more tries.
    Answer,
    /// The inquiry is a guess, so an answer counts only if it comes twice.
    Nothing,
}

/// A camera's replies, by inquiry.
#[derive(Default)]
pub struct Survey {
    pub replies: IndexMap<Packet, Reply>,
}

/// A control's own inquiries: one, or one for each of its items. Each has the values that it carries.
pub fn inquiries(entry: &Entry, model: &Model) -> Vec<(Packet, Values)> {
    let Some(inquiry) = &entry.inquiry else {
        return Vec::new();
    };
    let mut all = Vec::new();
    for item in Item::all_of(entry, &model.units(None)) {
        let mut values = entry.no_values();
        if let Some(at) = entry.index_field() {
            values[at] = item.index;
        }
        all.extend(
            inquiry.packets[0]
                .encode(&values)
                .map(|packet| (packet, values)),
        );
    }
    all
}

/// The inquiries of a model's blocks and of its controls that have no items, each with its name.
pub fn plain_inquiries(model: &Model) -> Vec<(Packet, &str)> {
    let mut all = Vec::new();
    for entry in model
        .with_role(Role::Control)
        .filter(|entry| entry.index_field().is_none())
    {
        all.extend(
            inquiries(entry, model)
                .into_iter()
                .map(|(packet, _)| (packet, entry.name.as_str())),
        );
    }
    all.extend(
        model
            .blocks
            .iter()
            .map(|block| (block.packet.blank().to_vec(), block.name.as_str())),
    );
    all
}

pub fn bundled_models(protocol: Protocol) -> Result<Vec<Model>> {
    let mut models = catalog::names()
        .map(catalog::load)
        .collect::<Result<Vec<_>>>()?;
    models.retain(|model| model.protocol == protocol);
    Ok(models)
}

impl Survey {
    pub fn answer(&self, packet: &[u8]) -> Option<&[u8]> {
        match self.replies.get(packet)? {
            Reply::Answer(data) => Some(data),
            Reply::Refusal(_) | Reply::Silence => None,
        }
    }

    /// What a control that has no items reads as, if its answer fits.
    pub fn values(&self, entry: &Entry) -> Option<Values> {
        let data = self.answer(entry.inquiry.as_ref()?.packets[0].blank())?;
        entry.read_reply(data, entry.no_values())
    }

    pub fn version(&self, model: &Model) -> Option<&[u8]> {
        let inquiry = model.feature(Feature::Version)?.inquiry.as_ref()?;
        self.answer(inquiry.packets[0].blank())
    }

    pub fn identity(&self, model: &Model) -> Option<Identity> {
        Identity::in_version_reply(
            self.version(model)
                .filter(|_| model.protocol == Protocol::Visca)?,
        )
    }

    /// Every inquiry of a model.
    pub fn ask_model(
        &mut self,
        camera: &mut Camera,
        model: &Model,
        progress: &dyn ProbeProgress,
    ) -> Result<()> {
        let mut controls: Vec<&Entry> = model
            .with_role(Role::Control)
            .filter(|entry| entry.inquiry.is_some())
            .collect();
        let power = model.features.get(Feature::Power);
        controls.sort_by_key(|entry| Some(entry.id) != power);
        progress.begin("asking", controls.len() + model.blocks.len());
        for entry in controls {
            progress.step(&entry.name);
            self.ask_control(camera, entry, model)?;
            if Some(entry.id) == power {
                self.refuse_standby(entry, model)?;
            }
        }
        for block in &model.blocks {
            progress.step(&block.name);
            let fits = |data: &[u8]| block.reply.matches(data);
            self.ask(
                camera,
                block.packet.blank(),
                &block.name,
                Expectation::Answer,
                fits,
            )?;
        }
        if self.has_heard_nothing() && !self.replies.is_empty() {
            return Err(CameraError::IgnoredEverything.into());
        }
        Ok(())
    }

    fn ask_control(&mut self, camera: &mut Camera, entry: &Entry, model: &Model) -> Result<()> {
        let mut expectation = Expectation::Answer;
        for (packet, asked) in inquiries(entry, model) {
            let fits = |data: &[u8]| {
                entry
                    .read_reply(data, asked.clone())
                    .is_some_and(|values| entry.allows(&values, &model.lens))
            };
            self.ask(camera, &packet, &entry.name, expectation, fits)?;
            // A camera that ignores one register probably ignores a hundred.
            if self.replies[&packet] == Reply::Silence {
                expectation = Expectation::Nothing;
            }
        }
        Ok(())
    }

    /// In standby a camera refuses what it has, and a probe never switches the power.
    fn refuse_standby(&self, power: &Entry, model: &Model) -> Result<()> {
        let (Some(field), Some([Some(raw)])) = (
            power.plain(),
            self.values(power)
                .as_deref()
                .and_then(|values| values.first_chunk().copied()),
        ) else {
            return Ok(());
        };
        if field.domain.text(raw, &model.lens) != "off" {
            return Ok(());
        }
        Err(Error::new(
            Kind::Refused,
            "the camera is in standby, so it cannot be compared with its model",
        )
        .hint("Run `lensctl set power=on` first"))
    }

    /// The inquiries of all bundled models.
    pub fn ask_others(&mut self, camera: &mut Camera, progress: &dyn ProbeProgress) -> Result<()> {
        let models = bundled_models(camera.model().protocol)?;
        let packets = models
            .iter()
            .flat_map(plain_inquiries)
            .map(|(packet, _)| packet);
        // To any other VISCA camera, one maker's odd inquiry may be a command.
        let is_visca = camera.model().protocol == Protocol::Visca;
        let packets =
            packets.filter(|packet| !is_visca || visca::purpose(packet) == Purpose::Inquiry);
        self.guess(camera, packets, "trying other models' inquiries", progress)
    }

    pub fn ask_for_a_head(
        &mut self,
        camera: &mut Camera,
        progress: &dyn ProbeProgress,
    ) -> Result<()> {
        self.guess(
            camera,
            [HEAD_POSITION.to_vec()].into_iter(),
            "looking for a head",
            progress,
        )
    }

    /// In the other protocols an unknown packet may be a command, so only VISCA is swept.
    pub fn sweep(&mut self, camera: &mut Camera, progress: &dyn ProbeProgress) -> Result<()> {
        if camera.model().protocol != Protocol::Visca {
            return Ok(());
        }
        let group = |(start, last): (&'static [u8], u8)| {
            (0..=last).map(move |byte| [start, &[byte]].concat())
        };
        self.guess(
            camera,
            SWEPT.into_iter().flat_map(group),
            "scanning",
            progress,
        )
    }

    fn guess(
        &mut self,
        camera: &mut Camera,
        packets: impl Iterator<Item = Packet>,
        stage: &str,
        progress: &dyn ProbeProgress,
    ) -> Result<()> {
        let packets: indexmap::IndexSet<Packet> = packets
            .filter(|packet| !self.replies.contains_key(packet))
            .collect();
        progress.begin(stage, packets.len());
        for packet in packets {
            let name = hex::show(&packet);
            progress.step(&name);
            self.ask(camera, &packet, &name, Expectation::Nothing, |_| false)?;
        }
        Ok(())
    }

    /// A reply that is not as expected may be the serial line's doing, so it is believed only when it comes again.
    fn ask(
        &mut self,
        camera: &mut Camera,
        packet: &[u8],
        name: &str,
        expectation: Expectation,
        fits: impl Fn(&[u8]) -> bool,
    ) -> Result<()> {
        if self.replies.contains_key(packet) {
            return Ok(());
        }
        let patient = camera.connection().timeout;
        let first_wait = match expectation {
            Expectation::Answer => patient,
            Expectation::Nothing => camera.quick_reply(),
        };
        let is_expected = expectation == Expectation::Answer;
        let times_needed = |reply: &Reply| match reply {
            Reply::Answer(data) if !fits(data) => 2,
            Reply::Refusal(ErrorCode::NOT_EXECUTABLE) if is_expected => 2,
            Reply::Silence if is_expected => 3,
            _ => 1,
        };
        let mut reply = self.ask_once(camera, packet, name, first_wait)?;
        let mut times = 1;
        for _ in 1..MAX_TRIES {
            if times >= times_needed(&reply) {
                break;
            }
            match reply {
                // It may have been a late one, with the true one still to come.
                Reply::Answer(_) => camera.pause(camera.reply_time())?,
                Reply::Refusal(_) => camera.pause(BUSY_PAUSE)?,
                Reply::Silence => {}
            }
            let again = self.ask_once(camera, packet, name, patient)?;
            times = if again == reply { times + 1 } else { 1 };
            reply = again;
        }
        self.replies.insert(packet.to_vec(), reply);
        if self.has_heard_nothing() && self.replies.len() >= MAX_SILENCES_AT_FIRST {
            return Err(CameraError::IgnoredEverything.into());
        }
        Ok(())
    }

    /// A silence counts only if the camera still answers something else.
    fn ask_once(
        &self,
        camera: &mut Camera,
        packet: &[u8],
        name: &str,
        wait: Duration,
    ) -> Result<Reply> {
        let reply = camera.ask_once(packet, wait)?;
        if reply != Reply::Silence || self.has_heard_nothing() || camera.is_alive()? {
            return Ok(reply);
        }
        Err(Error::new(Kind::Timeout, format!("the camera stopped answering at the inquiry for {name}"))
            .hint("Switch it off and on; if it stops there again, attach the dump of `probe --output` to a report"))
    }

    fn has_heard_nothing(&self) -> bool {
        self.replies.values().all(|reply| *reply == Reply::Silence)
    }
}
