//! Finds a model by name, path or version reply.

pub use super::source::names;
use super::{Identity, Model, Protocol, source};
use crate::base::{Error, Result};

/// A bundled model that `build.rs` has already read and checked, which would otherwise be half of a one-liner's work.
struct Built {
    name: &'static str,
    identities: &'static [Identity],
    bytes: &'static [u8],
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
    postcard::from_bytes(built.bytes).map_err(|error| {
        Error::input(format!("the built-in {name} is damaged: {error}"))
            .hint("Install lensctl again")
    })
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
    BUILT
        .iter()
        .find(|built| built.identities.contains(&identity))
        .map(|built| built.name)
}
