//! A model file as it is written. `docs/adding-a-camera.md` explains every key.

use std::fmt;
use std::marker::PhantomData;

use indexmap::IndexMap;
use serde::Deserialize;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{Deserializer, IntoDeserializer, MapAccess, SeqAccess, Visitor};
use toml::Spanned;

use crate::base::Baud;
use crate::model::values::range::OwnScale;
use crate::model::{Direction, FrameRate, Identity, Limit, Protocol, Special, Trait, Unit};

/// The newest format of model file.
pub const FORMAT: u32 = 1;

/// Named items that remember where in the file each name stands.
pub type Section<T> = IndexMap<Spanned<String>, T>;

/// Controls, and for each the values that it must have.
pub type Needs = IndexMap<String, Many<String>>;

/// The top of a model file, and its sections.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ModelFile {
    #[serde(rename = "format")]
    pub _format: Option<u32>,
    pub name: Option<String>,
    pub about: Option<String>,
    pub extends: Option<String>,
    pub head: Option<HeadLayout>,
    pub protocol: Option<Protocol>,
    #[serde(default)]
    pub identities: Vec<Identity>,
    pub formerly: Option<String>,
    pub second_hand: Option<bool>,
    pub start: Option<StartSpec>,
    pub fixed_baud: Option<Baud>,
    pub gap: Option<String>,
    pub repeat_drives: Option<String>,
    #[serde(default)]
    pub inferred: Vec<String>,
    #[serde(default)]
    pub notes: Vec<String>,
    #[serde(default)]
    pub remove: Vec<String>,
    pub needs: Option<Needs>,
    pub not_during: Option<Vec<String>>,
    pub preset_holds: Option<Vec<String>>,
    pub probe: Option<String>,
    pub busy: Option<String>,
    pub lens: Option<LensSpec>,
    #[serde(default)]
    pub other_names: IndexMap<String, Many<String>>,
    #[serde(default)]
    pub values: Section<ValuesSpec>,
    #[serde(default)]
    pub control: Section<EntrySpec>,
    #[serde(default)]
    pub action: Section<EntrySpec>,
    #[serde(default)]
    pub event: Section<EntrySpec>,
    #[serde(default)]
    pub block: Section<BlockSpec>,
}

/// How many nibbles a head's packets have for the pan, and for the tilt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum HeadLayout {
    #[serde(rename = "4+4")]
    FourFour,
    #[serde(rename = "5+4")]
    FiveFour,
    #[serde(rename = "5+5")]
    FiveFive,
}

/// One of the `digital_limits` of a lens.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DigitalLimitSpec {
    pub steps: u8,
    pub when: Needs,
}

/// The `[start]` section.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StartSpec {
    pub ack: Option<String>,
    pub boot: Option<String>,
    pub address_set: Option<bool>,
    pub initialise: Option<String>,
    pub forgets: Option<bool>,
    pub preset: Option<u8>,
    pub save: Option<String>,
}

/// The `[lens]` section.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LensSpec {
    pub wide_end: Option<u16>,
    pub optical_end: Option<u16>,
    pub end_known: Option<bool>,
    pub tele_ratio: Option<f64>,
    pub ratios: Option<IndexMap<String, u16>>,
    pub digital: Option<IndexMap<String, u16>>,
    pub digital_step: Option<u16>,
    pub digital_end: Option<u16>,
    pub digital_limits: Option<Vec<DigitalLimitSpec>>,
    pub wide_end_mm: Option<f64>,
    pub fov: Option<(f64, f64)>,
    pub caveat: Option<String>,
    pub focus_positions: Option<crate::model::FocusKind>,
    pub refocuses: Option<bool>,
}

/// A `values` table.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ValuesSpec {
    #[serde(default)]
    pub unit: Unit,
    pub choices: Option<IndexMap<String, Many<u32>>>,
    #[serde(default)]
    pub other_names: IndexMap<String, String>,
    pub unnamed: Option<(u32, u32)>,
    pub range: Option<(i64, i64)>,
    pub step: Option<u32>,
    pub scale: Option<f64>,
    pub scale_above_zero: Option<f64>,
    pub offset: Option<f64>,
    pub signed_bits: Option<u32>,
    pub turn: Option<u32>,
    pub own_scale: Option<OwnScale>,
    pub distances: Option<String>,
    #[serde(default)]
    pub stands_for: IndexMap<String, Vec<String>>,
    #[serde(default)]
    pub crops: bool,
    #[serde(default)]
    pub rounds: bool,
    #[serde(default)]
    pub hex: bool,
    #[serde(default)]
    pub decimal_digits: bool,
    pub flags: Option<IndexMap<String, u8>>,
    pub font: Option<IndexMap<String, String>>,
    pub length: Option<usize>,
    #[serde(default)]
    pub variants: Vec<VariantSpec>,
}

/// A `[control]`, `[action]` or `[event]` section.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EntrySpec {
    #[serde(default)]
    pub about: String,
    pub inferred: Option<String>,
    #[serde(alias = "send", alias = "message")]
    pub set: Option<Many<String>>,
    pub then: Option<String>,
    #[serde(default)]
    pub verbs: IndexMap<String, Short<VerbSpec>>,
    pub get: Option<Many<String>>,
    pub reply: Option<Many<String>>,
    pub reply_codes: Option<IndexMap<String, Many<u32>>>,
    pub register: Option<u8>,
    pub values: Option<Short<ValuesSpec>>,
    pub within: Option<(u32, u32)>,
    pub default: Option<String>,
    #[serde(default)]
    pub fields: IndexMap<String, FieldSpec>,
    #[serde(default)]
    pub needs: Needs,
    #[serde(default)]
    pub needs_for: IndexMap<String, Needs>,
    #[serde(default)]
    pub ignored_unless: Needs,
    #[serde(default)]
    pub readable_when: Needs,
    #[serde(default)]
    pub automatic_when: Needs,
    #[serde(default)]
    pub advises: IndexMap<String, Needs>,
    #[serde(default)]
    pub cautions: IndexMap<String, String>,
    pub limits: Option<Limit>,
    #[serde(default)]
    pub not_during: Vec<String>,
    #[serde(default)]
    pub not_while_driven: Vec<String>,
    #[serde(default)]
    pub rising: Vec<(String, String)>,
    pub shows_at_most: Option<u32>,
    #[serde(default)]
    pub is: Vec<Trait>,
    pub travel: Option<String>,
    pub tolerance: Option<u32>,
    pub busy_for: Option<String>,
    pub lag: Option<String>,
    pub interval: Option<String>,
    #[serde(default)]
    pub watches: Vec<String>,
    #[serde(default)]
    pub on_when: Needs,
    #[serde(default)]
    pub sets: IndexMap<String, String>,
    #[serde(default)]
    pub moves: IndexMap<String, String>,
    #[serde(default)]
    pub adds: IndexMap<String, String>,
    #[serde(default)]
    pub subtracts: IndexMap<String, String>,
    #[serde(default)]
    pub drives: IndexMap<String, Direction>,
    pub stop: Option<String>,
    #[serde(default)]
    pub stops: Vec<String>,
    pub effect: Option<Special>,
}

/// A verb that needs more than one packet's text.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct VerbSpec {
    pub send: Many<String>,
    pub then: Option<String>,
}

/// Another table for some values, and when it holds.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct VariantSpec {
    pub values: String,
    #[serde(default)]
    pub frame_rates: Vec<FrameRate>,
    #[serde(default)]
    pub when: Needs,
}

/// One of an entry's `fields`.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FieldSpec {
    pub at: String,
    pub values: Short<ValuesSpec>,
    #[serde(default)]
    pub index: bool,
    pub default: Option<String>,
    pub from: Option<String>,
}

/// A `[block]` section.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BlockSpec {
    #[serde(default)]
    pub about: String,
    pub get: String,
    /// Bytes of data in the reply.
    pub length: u8,
    #[serde(default)]
    pub holds: IndexMap<String, Short<HoldingSpec>>,
}

/// Where a block holds a value that needs more than its place.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HoldingSpec {
    pub at: String,
    pub codes: Option<IndexMap<String, Many<u32>>>,
    #[serde(default)]
    pub shift: u8,
}

/// A string, or a table that says more. Unlike an untagged enum, it keeps the table's own errors.
#[derive(Debug)]
pub enum Short<T> {
    Text(String),
    Full(Box<T>),
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Short<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Either<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> Visitor<'de> for Either<T> {
            type Value = Short<T>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a string or a table")
            }

            fn visit_str<E>(self, text: &str) -> Result<Short<T>, E> {
                Ok(Short::Text(text.to_owned()))
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Short<T>, A::Error> {
                Box::deserialize(MapAccessDeserializer::new(map)).map(Short::Full)
            }
        }
        deserializer.deserialize_any(Either(PhantomData))
    }
}

/// One item, or a list of them.
#[derive(Debug)]
pub struct Many<T>(pub Vec<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Many<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Either<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> Visitor<'de> for Either<T> {
            type Value = Vec<T>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a value or a list of values")
            }

            fn visit_str<E: serde::de::Error>(self, text: &str) -> Result<Vec<T>, E> {
                T::deserialize(text.into_deserializer()).map(|item| vec![item])
            }

            fn visit_i64<E: serde::de::Error>(self, number: i64) -> Result<Vec<T>, E> {
                T::deserialize(number.into_deserializer()).map(|item| vec![item])
            }

            fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Vec<T>, A::Error> {
                let items = Vec::deserialize(SeqAccessDeserializer::new(list))?;
                if items.is_empty() {
                    Err(serde::de::Error::custom("the list is empty"))
                } else {
                    Ok(items)
                }
            }
        }
        deserializer.deserialize_any(Either(PhantomData)).map(Self)
    }
}
