//! Finds a model by name, path or version reply.

pub use super::load::source::names;
use super::load::{embedded, source};
use super::{Identity, Model, Protocol};
use crate::base::{Error, Result};

/// A bundled model that `build.rs` has already read and checked, which would otherwise be half of a one-liner's work.
struct Built {
    name: &'static str,
    identities: &'static [Identity],
    named: &'static [u8],
    /// The serialised model for a camera identified by its version reply, if that differs from `named`.
    picked: Option<&'static [u8]>,
}

impl Built {
    fn unpack(&self, bytes: &'static [u8]) -> Result<Model> {
        embedded::unpack(bytes).map_err(|error| {
            Error::input(format!("the built-in {} is damaged: {error}", self.name))
                .hint("Install lensctl again")
        })
    }
}

const BUILT: &[Built] = include!(concat!(env!("OUT_DIR"), "/models.rs"));

/// A bundled model by name, or a model file by path.
pub fn load(name: &str) -> Result<Model> {
    let Some(built) = BUILT
        .iter()
        .find(|built| built.name.eq_ignore_ascii_case(name))
    else {
        return source::load(name);
    };
    built.unpack(built.named)
}

/// The model of a camera that gives this version reply, if that is known.
pub fn pick(identity: Identity) -> Result<Option<Model>> {
    let unpack = |built: &Built| built.unpack(built.picked.unwrap_or(built.named));
    built_for(identity).map(unpack).transpose()
}

/// The model for a camera of which only the protocol is known.
pub fn generic(protocol: Protocol) -> Result<Model> {
    load(generic_name(protocol))
}

pub fn generic_name(protocol: Protocol) -> &'static str {
    match protocol {
        Protocol::Visca => "visca",
        Protocol::C5 => "ssd-af203",
        Protocol::PelcoD => "pelco-d",
        Protocol::PelcoP => "pelco-p",
    }
}

/// The bundled model that gives this version reply, if `model` claims to be some other camera.
pub fn contradiction(model: &Model, identity: Identity) -> Option<&'static str> {
    let is_built_on =
        |name: &str| model.name == name || model.extends.iter().any(|base| base == name);
    let found = identify(identity)?;
    if model.identities.contains(&identity) || is_built_on(found) {
        return None;
    }
    let generic = generic_name(model.protocol);
    let names_a_camera = names().any(|name| name != generic && is_built_on(name));
    (names_a_camera || !model.identities.is_empty()).then_some(found)
}

/// The name of the first bundled model that gives this version reply.
pub fn identify(identity: Identity) -> Option<&'static str> {
    built_for(identity).map(|built| built.name)
}

fn built_for(identity: Identity) -> Option<&'static Built> {
    BUILT
        .iter()
        .find(|built| built.identities.contains(&identity))
}
