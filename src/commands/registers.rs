//! `reg`: registers by name, or by number whether or not the table knows them.

use super::inquire::inquire;
use super::messages::failure::Result;
use super::names::needed;
use super::request::Request;
use super::set::{Assignment, set};
use super::steps::Signs;
use crate::base::number::wire_value;
use crate::base::{Error, suggest};
use crate::camera::Camera;
use crate::model::{Entry, Feature, Model};

/// A register as the table knows it.
enum Register {
    Named(String),
    /// A register given by number, accessed through the indexed control that accepts any register number.
    Numbered(i128),
}

fn named_registers(model: &Model) -> impl Iterator<Item = &Entry> {
    model
        .entries
        .iter()
        .filter(|entry| entry.register.is_some())
}

fn find(model: &Model, typed: &str) -> Result<Register, Error> {
    needed(model, Feature::Register)?;
    let name = suggest::canonical(typed);
    let name = model
        .find_by_any_name(&name)
        .map_or(name.as_str(), |entry| &entry.name);
    let number = wire_value(typed);
    // Programs that knew this camera as a plainer model expect numbers for a number.
    if let Some(number) = number.filter(|_| model.formerly.is_some()) {
        return Ok(Register::Numbered(number));
    }
    let is_meant = |entry: &&Entry| entry.name == name || entry.register.map(i128::from) == number;
    if let Some(entry) = named_registers(model).find(is_meant) {
        return Ok(Register::Named(entry.name.clone()));
    }
    number.map(Register::Numbered).ok_or_else(|| {
        let error = Error::input(format!("the {} has no register `{typed}`", model.name));
        let error = error.hint("Give a name from `lensctl reg list`, or a number such as 0x72");
        suggest::if_misspelled(
            error,
            typed,
            named_registers(model).map(|entry| entry.name.as_str()),
        )
    })
}

pub fn reg_list(camera: &Camera) -> Result<Request> {
    let model = camera.model();
    needed(model, Feature::Register)?;
    if named_registers(model).next().is_none() {
        let error = Error::input(format!("the {} model names no registers", model.name));
        return Err(error
            .hint("Read one by number, as in `lensctl reg get 0x00`")
            .into());
    }
    Ok(Request::ReadRegisters)
}

pub fn reg_get(camera: &Camera, register: &str) -> Result<Request> {
    match find(camera.model(), register)? {
        Register::Named(name) => inquire(camera, &[name]),
        Register::Numbered(number) => {
            let words = [
                Feature::Register.name().to_owned(),
                format!("number=0x{number:02X}"),
            ];
            Ok(Request::ByNumber {
                number,
                request: Box::new(inquire(camera, &words)?),
            })
        }
    }
}

pub fn reg_set(camera: &mut Camera, register: &str, words: &[String]) -> Result<Request> {
    let number = match find(camera.model(), register)? {
        Register::Named(name) => {
            return set(
                camera,
                &[Assignment {
                    name,
                    words: words.to_vec(),
                    signs: Signs::Literal,
                }],
            );
        }
        Register::Numbered(number) => number,
    };
    let [value] = words else {
        let error = Error::input(format!(
            "register 0x{number:02X} takes one value, and was given {}",
            words.len()
        ));
        return Err(error.hint("Give one byte, such as 0x12").into());
    };
    let words = vec![format!("number=0x{number:02X}"), format!("value={value}")];
    let request = set(
        camera,
        &[Assignment {
            name: Feature::Register.name().to_owned(),
            words,
            signs: Signs::Literal,
        }],
    )?;
    Ok(Request::ByNumber {
        number,
        request: Box::new(request),
    })
}

/// Makes a request that writes registers into one that restarts the camera too.
pub fn then_restart(camera: &Camera, request: Request) -> Result<Request> {
    let model = camera.model();
    if model.features.restart.is_none() {
        let error = Error::input(format!("the {} has no restart command", model.name));
        return Err(error
            .hint("Set the register without it, and switch the camera off and on")
            .into());
    }
    if !camera.is_dry() {
        camera.connection().require_read_back(model.protocol)?;
    }
    Ok(match request {
        Request::Set(changes) => Request::SetAndRestart(changes),
        Request::ByNumber { number, request } => Request::ByNumber {
            number,
            request: Box::new(then_restart(camera, *request)?),
        },
        other => other,
    })
}
