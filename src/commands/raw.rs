//! `raw`: hex text into the packets to send.

use super::messages::front_end::FrontEnd;
use crate::base::{Address, Error, Result, hex};
use crate::camera::Camera;
use crate::model::Protocol;
use crate::protocol::{self, Message};

/// The bytes in some text, of which there must be some. `8x` stands for `address`.
pub fn raw_bytes(text: &str, address: Address) -> Result<Vec<u8>> {
    let bytes = hex::parse(text, address.0)?;
    if bytes.is_empty() {
        return Err(Error::input("there are no bytes to send")
            .hint("Give them in hex, as in `raw 81 09 04 47 FF`"));
    }
    Ok(bytes)
}

/// Cuts bytes into packets. Bytes that are no whole packet stay together as one, with a note.
pub fn raw_packets(camera: &Camera, bytes: Vec<u8>, front_end: FrontEnd) -> Vec<Vec<u8>> {
    let protocol = camera.model().protocol;
    let frames = protocol::requests_in(protocol, &bytes);
    if frames.iter().all(|frame| frame.message == Message::Request) {
        return frames.into_iter().map(|frame| frame.bytes).collect();
    }
    let advice = match protocol {
        Protocol::Visca => "it runs from 8x to FF",
        _ => front_end.pick("--checksum adds the check byte", "it ends in a check byte"),
    };
    camera.note(&format!(
        "{} is not a whole {} packet, and is sent unchanged; {advice}",
        hex::show(&bytes),
        protocol.name()
    ));
    vec![bytes]
}
