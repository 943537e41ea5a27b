//! Users' files: read within a size limit and in any usual encoding, and replaced atomically.

#[cfg(models_built)]
mod earlier_output;
#[cfg(models_built)]
mod kind;
#[cfg(models_built)]
mod writing;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Error, Result};
#[cfg(models_built)]
pub use kind::{FileKind, check_target, holds_data};
#[cfg(models_built)]
pub use writing::*;

/// What an input file is used for. The role gives the file's name in error messages, and its size limit.
#[derive(Clone, Copy, Debug)]
pub enum FileRole {
    Script,
    Model,
    Config,
    Settings,
    Recipe,
    LensTable,
    Manifest,
    /// A file for a script's `read_csv`, or other general input.
    Data,
    Picture,
    /// The list of pictures in a capture folder.
    Capture,
    /// The output of `lens compare`, which a calibration takes as `correction=FILE`.
    Correction,
    Dump,
}

impl FileRole {
    pub fn name(self) -> &'static str {
        match self {
            Self::Script => "script",
            Self::Model => "model file",
            Self::Config => "config file",
            Self::Settings => "settings file",
            Self::Recipe => "recipe",
            Self::LensTable => "lens table",
            Self::Manifest => "manifest",
            Self::Data => "data file",
            Self::Picture => "picture",
            Self::Capture => "list of pictures",
            Self::Correction => "correction",
            Self::Dump => "dump of a camera",
        }
    }

    pub fn limit_in_mib(self) -> u64 {
        match self {
            Self::Script | Self::Model | Self::Config | Self::Settings | Self::Recipe => 1,
            Self::LensTable | Self::Capture | Self::Correction | Self::Dump => 4,
            Self::Manifest | Self::Data => 16,
            Self::Picture => 128,
        }
    }
}

pub fn read(path: &Path, role: FileRole) -> Result<Vec<u8>> {
    read_from(File::open(path), &path.display().to_string(), role)
}

pub fn read_from(source: io::Result<impl Read>, name: &str, role: FileRole) -> Result<Vec<u8>> {
    let limit = role.limit_in_mib() << 20;
    let mut bytes = Vec::new();
    source
        .and_then(|source| source.take(limit + 1).read_to_end(&mut bytes))
        .map_err(|error| {
            Error::input(format!("cannot read the {} {name}: {error}", role.name()))
                .hint("Check the path")
        })?;
    if bytes.len() as u64 > limit {
        let (role, mib) = (role.name(), role.limit_in_mib());
        return Err(Error::input(format!(
            "{name} is larger than the limit of {mib} MiB for a {role}"
        ))
        .hint("Check that it is the right file, or split it"));
    }
    Ok(bytes)
}

pub fn read_text(path: &Path, role: FileRole) -> Result<String> {
    read(path, role).map(|bytes| decode(&bytes))
}

/// Detects UTF-16 by its byte-order mark or, without one, by the zero bytes of Latin text.
pub fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7E, 0, 1..=0x7E, 0, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] | [0, 1..=0x7E, 0, 1..=0x7E, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// Whether the bytes are neither UTF-16 nor UTF-8, and so are in some unknown code page.
pub fn is_legacy(bytes: &[u8]) -> bool {
    utf16(bytes).is_none() && std::str::from_utf8(bytes).is_err()
}

/// Text as editors and spreadsheets save it, with `\n` line ends. What is neither UTF-16 nor
/// UTF-8 is taken as Windows-1252, which keeps every ASCII name and number right in any code page.
pub fn decode(bytes: &[u8]) -> String {
    let fallback = if is_legacy(bytes) {
        WINDOWS_1252
    } else {
        encoding_rs::UTF_8
    };
    let text = utf16(bytes).unwrap_or(fallback).decode(bytes).0;
    text.trim_start_matches('\u{FEFF}')
        .trim_end_matches('\x1A')
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}

/// Reads TOML, naming the line of any error.
pub fn parse_toml<T: serde::de::DeserializeOwned>(text: &str, name: &str) -> Result<T> {
    toml::from_str(text).map_err(|error| {
        let line = line_of(text, error.span().map_or(0, |span| span.start));
        Error::input(format!("{name} line {line}: {}", error.message().trim()))
    })
}

/// Refuses a file in a newer format. Call it before parsing, so that the user is not told about unknown keys instead.
pub fn require_format(text: &str, name: &str, newest: u32) -> Result<()> {
    #[derive(serde::Deserialize)]
    struct Head {
        format: Option<u32>,
    }
    match parse_toml::<Head>(text, name)?.format {
        Some(format) if !(1..=newest).contains(&format) => Err(Error::input(format!(
            "{name} has format {format}, and this lensctl reads up to format {newest}"
        ))
        .hint("Upgrade lensctl")),
        _ => Ok(()),
    }
}

pub fn line_of(text: &str, offset: usize) -> usize {
    text.bytes()
        .take(offset)
        .filter(|byte| *byte == b'\n')
        .count()
        + 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_reads_the_same_from_notepad() {
        let utf16: Vec<u8> = "\u{FEFF}é = 1\r\n"
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        for bytes in [&utf16[..], b"\xEF\xBB\xBF\xC3\xA9 = 1\r\n", b"\xE9 = 1\r"] {
            assert_eq!(decode(bytes), "é = 1\n");
        }
    }
}
