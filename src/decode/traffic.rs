//! Decodes a capture of any kind as it streams by.

use std::io::{BufRead, BufReader, Read};

use indexmap::IndexMap;

use super::capture::network::{self, FlowNumber, Piece};
use super::capture::{self, Capture, Chunk, Side};
use super::line::{Assumptions, LineDecoder};
use super::meaning::Meaning;
use crate::base::{Error, Result, files, hex};

/// The size of the read buffer, in bytes. A longer line is read in pieces.
const BUFFER: usize = 1 << 16;

/// Something that the decoder found in a capture.
pub enum CaptureEvent<'a> {
    Frame(&'a Meaning),
    /// A line or a packet whose bytes could not be read.
    BadLine(Error),
    /// The number of payloads in a packet capture that were not in a camera protocol.
    Foreign(u64),
    /// All available input is decoded, and the next read may block.
    Lull,
}

/// Takes a capture, and tells `each` what it finds.
pub struct Traffic<'a, F> {
    assumptions: &'a Assumptions<'a>,
    each: F,
    line: LineDecoder<'a>,
}

fn unreadable(error: std::io::Error) -> Error {
    Error::input(format!("cannot read the capture: {error}"))
}

impl<'a, F: FnMut(CaptureEvent<'_>) -> Result<()>> Traffic<'a, F> {
    pub fn new(assumptions: &'a Assumptions<'a>, each: F) -> Result<Self> {
        Ok(Self {
            assumptions,
            each,
            line: LineDecoder::new(assumptions)?,
        })
    }

    /// Text that a user has typed or pasted: bytes alone, or else a line of a log.
    pub fn read_typed(mut self, text: &str) -> Result<()> {
        let address = self.assumptions.address.0;
        match hex::parse(text, address) {
            Ok(bytes) => self.take(Side::Unmarked, &bytes)?,
            Err(error) => {
                let mut chunk = Chunk::default();
                let read = Capture::default().read_line(text, address, &mut chunk);
                if chunk.bytes.is_empty() {
                    return read.and(Err(error));
                }
                self.chunk(&chunk)?;
            }
        }
        self.finish()
    }

    pub fn read(mut self, source: impl Read) -> Result<()> {
        let mut source = BufReader::with_capacity(BUFFER, source);
        let start = source.fill_buf().map_err(unreadable)?.to_vec();
        if network::is_packet_capture(&start) {
            return self.read_packets(&start, source);
        }
        if capture::is_binary(&start) {
            while let bytes @ [_, ..] = source.fill_buf().map_err(unreadable)? {
                let count = bytes.len();
                self.take(Side::Unmarked, bytes)?;
                (self.each)(CaptureEvent::Lull)?;
                source.consume(count);
            }
        } else {
            let text = encoding_rs_io::DecodeReaderBytesBuilder::new()
                .encoding(files::utf16(&start))
                .utf8_passthru(true)
                .strip_bom(true)
                .build(source);
            self.read_lines(BufReader::with_capacity(BUFFER, text))?;
        }
        self.finish()
    }

    fn take(&mut self, side: Side, bytes: &[u8]) -> Result<()> {
        self.line.take(side, bytes, &mut |meaning| {
            (self.each)(CaptureEvent::Frame(meaning))
        })
    }

    fn finish(mut self) -> Result<()> {
        self.line
            .finish(&mut |meaning| (self.each)(CaptureEvent::Frame(meaning)))
    }

    fn read_lines(&mut self, mut source: BufReader<impl Read>) -> Result<()> {
        let mut capture = Capture::default();
        let mut chunk = Chunk::default();
        let mut line = Vec::new();
        let mut number = 1;
        loop {
            if !source.buffer().contains(&b'\n') {
                (self.each)(CaptureEvent::Lull)?;
            }
            let room = (BUFFER - line.len()) as u64;
            source
                .by_ref()
                .take(room)
                .read_until(b'\n', &mut line)
                .map_err(unreadable)?;
            // A very long line is split between words.
            let cut = match line.len() {
                0 => return Ok(()),
                BUFFER => line
                    .iter()
                    .rposition(|byte| b" ,\t\r\n".contains(byte))
                    .map_or(BUFFER, |at| at + 1),
                whole => whole,
            };
            for part in String::from_utf8_lossy(&line[..cut]).trim_end().split('\r') {
                match capture.read_line(part, self.assumptions.address.0, &mut chunk) {
                    Ok(()) => self.chunk(&chunk)?,
                    Err(error) => (self.each)(CaptureEvent::BadLine(
                        error.within(format!("line {number}")),
                    ))?,
                }
            }
            number += u64::from(line[cut - 1] == b'\n');
            line.drain(..cut);
        }
    }

    fn chunk(&mut self, chunk: &Chunk) -> Result<()> {
        if let Some((bytes, times)) = chunk
            .repeated
            .as_ref()
            .filter(|(bytes, _)| !bytes.is_empty())
        {
            (0..*times).try_for_each(|_| self.take(Side::Unmarked, bytes))?;
        }
        for (side, bytes) in chunk.parts() {
            if chunk.damaged {
                self.line.interrupt(side, bytes, &mut |meaning| {
                    (self.each)(CaptureEvent::Frame(meaning))
                })?;
            } else {
                self.take(side, bytes)?;
            }
        }
        Ok(())
    }

    /// Each conversation is a line of its own, with its own protocol and cameras.
    fn read_packets(mut self, start: &[u8], source: impl Read) -> Result<()> {
        let mut lines: IndexMap<FlowNumber, LineDecoder<'a>> = IndexMap::new();
        let read = network::read(start, source, |piece| {
            let (Piece::Bytes(number, ..) | Piece::Gap(number, ..) | Piece::End(number)) = piece;
            if !lines.contains_key(&number) {
                lines.insert(number, LineDecoder::new(self.assumptions)?);
            }
            let sink = &mut |meaning: &Meaning| (self.each)(CaptureEvent::Frame(meaning));
            match piece {
                Piece::Bytes(_, side, bytes) => lines[&number].take(side, bytes, sink),
                Piece::End(_) => lines
                    .shift_remove(&number)
                    .map_or(Ok(()), |line| line.finish(sink)),
                Piece::Gap(_, side, error) => {
                    lines[&number].interrupt(side, &[], sink)?;
                    (self.each)(CaptureEvent::BadLine(error))
                }
            }
        });
        for line in lines.into_values() {
            line.finish(&mut |meaning| (self.each)(CaptureEvent::Frame(meaning)))?;
        }
        match read? {
            0 => Ok(()),
            foreign => (self.each)(CaptureEvent::Foreign(foreign)),
        }
    }
}
