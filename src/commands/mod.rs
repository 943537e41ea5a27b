//! Turns users' words into typed requests, and typed failures back into words, for the command
//! line and for scripts alike.
//!
//! A function here checks its words against a camera's table and returns a `Request`, with nothing
//! written. Nothing below this layer reads a user's words or names a flag.

mod connection_options;
mod focus_distance;
mod head;
mod inquire;
mod jog;
mod lens;
mod lens_words;
mod messages;
mod names;
mod osd;
mod raw;
mod registers;
mod request;
mod set;
mod steps;

#[cfg(test)]
mod tests;

pub use connection_options::{ConnectionOptions, toml_list, toml_pairs, toml_text};
pub use head::{HeadOptions, pan_tilt};
pub use inquire::inquire;
pub use jog::{Drive, Gauge, HOLD, Jog, JogState, KeyAction};
pub use lens::{LensOptions, PresetVerb, focus, preset, zoom, zoom_table};
pub use messages::camera_errors::remark;
pub use messages::failure::Result;
pub use messages::front_end::FrontEnd;
pub use names::{FieldValue, item, named, needed};
pub use osd::{MaskOptions, TitleOptions, TitleSwitch, mask, menu, title, title_switch};
pub use raw::{raw_bytes, raw_packets};
pub use registers::then_restart;
pub use registers::{reg_get, reg_list, reg_set};
pub use request::Request;
pub use request::field_of_view::NAME as FIELD_OF_VIEW;
pub use set::{Assignment, act, assignments, changes, choices, keep, modes_first, set};
pub use steps::Signs;

use std::str::FromStr;

use crate::base::Error;
use crate::camera::LineSpeed;
use crate::video::VideoSource;

/// The source that a user's word for `video` names.
pub fn video_source(text: &str) -> VideoSource {
    if text.eq_ignore_ascii_case("sim") {
        VideoSource::Simulator
    } else {
        VideoSource::Stream(text.to_owned())
    }
}

impl FromStr for LineSpeed {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if text.eq_ignore_ascii_case("auto") {
            Ok(Self::Auto)
        } else {
            text.parse().map(Self::Fixed)
        }
    }
}
