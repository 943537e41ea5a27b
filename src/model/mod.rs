//! A camera as a table: the schema of model files, its validation, units and zoom curves.

// `build.rs` compiles this module too, to make what the catalog holds.
#[cfg(models_built)]
pub mod catalog;
mod entry;
#[cfg(models_built)]
mod entry_parse;
mod features;
mod field;
mod hardware_check;
mod lens;
pub mod load;
mod matcher;
mod mode_lock;
mod motor;
mod precondition;
mod reading;
mod remark;
mod template;
mod values;

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::base::{Address, Baud};

pub use entry::{
    Block, Codes, Direction, Effect, Entry, Form, Holding, Limit, Role, Source, Special, Trait,
};
pub use features::{Feature, Features};
pub use field::Field;
pub use hardware_check::HardwareCheck;
pub use lens::focus::{Distance, Distances, FocusKind, FocusTable};
pub use lens::magnification::{Crop, DigitalLimit};
pub use lens::scale::{Curve, Lens, ZoomPoint, printed};
#[cfg(models_built)]
pub use lens::table_file::{ANY_MODEL, LensTable};
pub use matcher::{Match, Matcher, Target};
pub use mode_lock::{Lock, Scope};
pub use motor::Motor;
pub use precondition::{FieldPair, Precondition};
pub use reading::{ByName, Reading, Status};
pub use remark::Remark;
pub use template::Template;
pub use values::domain::{Domain, Shape};
pub use values::frame_rate::FrameRate;
pub use values::relative::RelativeValue;
pub use values::unit::{Unit, length};
pub use values::units_in_force::Units;

/// A field's value on the wire. Wide enough for ten characters of a title.
pub type Raw = i128;

/// A request's bytes without the protocol's header, address, terminator or check byte.
pub type Packet = Vec<u8>;

/// The language on the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Protocol {
    Visca,
    C5,
    PelcoD,
    PelcoP,
}

impl Protocol {
    pub fn name(self) -> &'static str {
        match self {
            Self::Visca => "VISCA",
            Self::C5 => "C5",
            Self::PelcoD => "Pelco-D",
            Self::PelcoP => "Pelco-P",
        }
    }

    /// Where a reply's data starts, counting from 0 as the manuals do.
    pub fn data_offset(self) -> usize {
        if self == Self::C5 { 4 } else { 2 }
    }

    /// The addresses that a camera can have.
    pub fn addresses(self) -> std::ops::RangeInclusive<u8> {
        match self {
            Self::Visca => 1..=7,
            Self::C5 => 0..=u8::MAX,
            Self::PelcoD | Self::PelcoP => 1..=u8::MAX,
        }
    }

    pub fn default_address(self) -> Address {
        Address(*self.addresses().start())
    }

    /// Whether a completion follows a command's acknowledgement.
    pub fn completes(self) -> bool {
        self == Self::Visca
    }

    /// Whether a reply says which camera it is from.
    pub fn signs_replies(self) -> bool {
        self != Self::C5
    }

    /// Whether a camera replies to commands at all.
    pub fn confirms(self) -> bool {
        matches!(self, Self::Visca | Self::C5)
    }
}

/// The vendor and model numbers of a VISCA version reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Identity {
    pub vendor: u16,
    pub model: u16,
}

impl Identity {
    /// VISCA itself defines the first four bytes of a version reply's data.
    pub fn in_version_reply(data: &[u8]) -> Option<Self> {
        let [a, b, c, d] = *data.first_chunk()?;
        Some(Self {
            vendor: u16::from_be_bytes([a, b]),
            model: u16::from_be_bytes([c, d]),
        })
    }
}

/// What a manual says of a camera's start.
#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
pub struct StartUp {
    /// How long a restart may go unacknowledged.
    pub ack: Option<Duration>,
    /// How long the camera may be silent while it restarts.
    pub boot: Option<Duration>,
    /// Whether the camera needs an address set after a restart.
    pub address_set: bool,
    /// How long after booting the camera may answer inquiries but refuse commands.
    pub initialise: Option<Duration>,
    /// Whether a power cycle loses the settings that have not been saved.
    pub forgets: bool,
}

/// All that is known of one kind of camera, checked and ready to use.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Model {
    pub name: String,
    pub about: String,
    pub protocol: Protocol,
    pub identities: Vec<Identity>,
    /// The models and families that this model extends, in lower case.
    pub extends: Vec<String>,
    /// Another model whose names and steps are also accepted. Set only if a version reply selected this model.
    pub formerly: Option<String>,
    /// Whether the model's table is based on third-party reports, rather than on the maker's manual.
    pub is_second_hand: bool,
    /// The real cameras that this model has been compared with.
    pub hardware_checks: Vec<HardwareCheck>,
    /// Where a user's own model was read from.
    pub file: Option<std::path::PathBuf>,
    pub start: StartUp,
    /// The baud rate of a camera that supports only one.
    pub fixed_baud: Option<Baud>,
    /// The pause that the camera needs between two packets.
    pub gap: Option<Duration>,
    /// How often a drive is sent again, for a camera that otherwise stops by itself.
    pub repeat_drives: Option<Duration>,
    /// What no maker's document confirms, beyond what single entries say.
    pub inferred: Vec<String>,
    /// Extra notes for the model's reference page.
    pub notes: Vec<String>,
    /// The model's controls, actions and events, in the order of their IDs.
    #[serde(skip)]
    pub entries: load::embedded::Entries,
    pub blocks: Vec<Block>,
    pub lens: Lens,
    /// The modes in which digital zoom ends early.
    pub digital_limits: Vec<DigitalLimit>,
    /// The controls that a preset stores.
    pub preset_holds: Vec<EntryId>,
    pub features: Features,
    /// Alternative names for entries, each with the entry that it means.
    other_names: Vec<(String, EntryId)>,
}

impl std::ops::Index<EntryId> for Model {
    type Output = Entry;

    fn index(&self, id: EntryId) -> &Entry {
        self.entries.get(id)
    }
}

impl Model {
    pub fn find(&self, name: &str) -> Option<&Entry> {
        self.entries.find(name)
    }

    /// As `find`, for a name that a user has typed.
    pub fn find_by_any_name(&self, name: &str) -> Option<&Entry> {
        self.find(name).or_else(|| {
            let (_, id) = self.other_names.iter().find(|(other, _)| other == name)?;
            Some(&self[*id])
        })
    }

    pub fn other_names_of(&self, entry: &Entry) -> impl Iterator<Item = &str> {
        let own = self
            .other_names
            .iter()
            .filter(|(other, id)| *id == entry.id && self.find(other).is_none());
        own.map(|(other, _)| other.as_str())
    }

    /// Whether something that was stored for the model of this name is for this one.
    pub fn answers_to(&self, name: &str) -> bool {
        self.name == name || self.formerly.as_deref() == Some(name)
    }

    /// The entry of a feature, if this model has it.
    pub fn feature(&self, feature: Feature) -> Option<&Entry> {
        self.features.get(feature).map(|id| &self[id])
    }

    /// The motors that a command may send to a position.
    pub fn motors_moved_by(&self, entry: &Entry) -> Vec<EntryId> {
        let mut all = vec![entry.id];
        all.extend(entry.effect.sets.iter().map(|(control, _)| *control));
        if entry.effect.special == Some(Special::PresetRecall) {
            all.extend(&self.preset_holds);
        }
        all.retain(|id| self[*id].motor.is_some());
        all
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(move |entry| entry.role == role)
    }

    /// The scales for a camera about which nothing is known yet.
    pub fn units(&self, frame_rate: Option<FrameRate>) -> Units {
        Units {
            lens: self.lens.clone(),
            frame_rate,
            ..Units::default()
        }
    }
}

/// An entry's number within its model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize, Serialize)]
pub struct EntryId(pub(super) usize);

/// A wire value for each field of an entry, in order, as far as they are known.
pub type Values = Vec<Option<Raw>>;
