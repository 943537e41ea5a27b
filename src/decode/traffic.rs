//! Decodes a capture as it streams by, in constant memory.

use std::io::{BufRead, BufReader, Read};
use std::sync::Arc;

use super::Decoder;
use super::meaning::{FrameKind, Meaning};
use crate::base::{Address, Error, Result};
use crate::model::{Model, Protocol, Units, catalog};
use crate::protocol::capture::{self, Capture, Chunk, Side};
use crate::protocol::sony_ip::{self, Datagram};
use crate::protocol::{self, Framer, Hearing};

const BUFFER: usize = 1 << 16;
/// With no model named, up to so many bytes are gathered to tell the protocol by.
const SAMPLE: usize = 16;

/// What the user knows about a capture that its bytes do not say.
pub struct Assumptions<'a> {
    /// The model of every camera in it; without one, the protocol is guessed.
    pub model: Option<&'a str>,
    /// The scales to read a model's values in.
    pub units: &'a dyn Fn(&Model) -> Result<Units>,
    /// Whether version replies pick the models.
    pub follows_versions: bool,
    /// What the manuals' `8x` stands for.
    pub address: Address,
}

/// One piece of news from a capture.
pub enum Found<'a> {
    Frame(&'a Meaning),
    BadLine(Error),
    /// All that has arrived is decoded, and the next read may wait.
    Lull,
}

/// One direction of the line.
struct Stream {
    framer: Framer,
    /// Bytes that may be the start of Sony's IP header.
    held: Vec<u8>,
}

/// What is needed once the protocol is known.
struct Decoding {
    decoder: Decoder,
    protocol: Protocol,
    streams: [Stream; 3],
}

/// Takes a capture in pieces, and tells `each` what it finds.
pub struct Traffic<'a, F> {
    assumptions: Assumptions<'a>,
    each: F,
    decoding: Option<Decoding>,
    sample: Vec<(Side, Vec<u8>)>,
    frames: u64,
}

impl<'a, F: FnMut(Found<'_>) -> Result<()>> Traffic<'a, F> {
    pub fn new(assumptions: Assumptions<'a>, each: F) -> Result<Self> {
        let mut traffic = Self {
            assumptions,
            each,
            decoding: None,
            sample: Vec::new(),
            frames: 0,
        };
        if let Some(name) = traffic.assumptions.model {
            traffic.begin(name)?;
        }
        Ok(traffic)
    }

    fn begin(&mut self, name: &str) -> Result<()> {
        let model = catalog::load(name)?;
        let protocol = model.protocol;
        let units = (self.assumptions.units)(&model)?;
        let mut decoder = Decoder::new(Arc::new(model), units);
        if self.assumptions.follows_versions {
            decoder = decoder.following_versions();
        }
        let streams = std::array::from_fn(|_| Stream {
            framer: Framer::new(protocol, Hearing::Both),
            held: Vec::new(),
        });
        self.decoding = Some(Decoding {
            decoder,
            protocol,
            streams,
        });
        std::mem::take(&mut self.sample)
            .into_iter()
            .try_for_each(|(side, bytes)| self.feed(side, &bytes, false))
    }

    pub fn take(&mut self, bytes: &[u8]) -> Result<()> {
        self.feed(Side::Unmarked, bytes, false)
    }

    pub fn read(&mut self, source: Box<dyn Read>) -> Result<()> {
        let unreadable =
            |error: std::io::Error| Error::input(format!("cannot read the capture: {error}"));
        let mut source = BufReader::with_capacity(BUFFER, source);
        if !capture::is_binary(source.fill_buf().map_err(unreadable)?) {
            let encoding = crate::base::files::utf16(source.buffer());
            let text = encoding_rs_io::DecodeReaderBytesBuilder::new()
                .encoding(encoding)
                .utf8_passthru(true)
                .strip_bom(true)
                .build(source);
            return self
                .read_lines(BufReader::with_capacity(BUFFER, text))
                .map_err(unreadable)?;
        }
        while let bytes @ [_, ..] = source.fill_buf().map_err(unreadable)? {
            let count = bytes.len();
            self.take(bytes).and_then(|()| (self.each)(Found::Lull))?;
            source.consume(count);
        }
        Ok(())
    }

    fn read_lines(&mut self, mut source: BufReader<impl Read>) -> std::io::Result<Result<()>> {
        let (mut capture, mut chunk, mut line, mut number) =
            (Capture::default(), Chunk::default(), Vec::new(), 1);
        let address = self.assumptions.address.0;
        loop {
            if !source.buffer().contains(&b'\n')
                && let Err(error) = (self.each)(Found::Lull)
            {
                return Ok(Err(error));
            }
            let room = BUFFER - line.len();
            source
                .by_ref()
                .take(room as u64)
                .read_until(b'\n', &mut line)?;
            // An endless line goes in pieces, cut between words.
            let cut = match line.len() {
                0 => return Ok(Ok(())),
                BUFFER => line
                    .iter()
                    .rposition(|byte| b" ,\t\r\n".contains(byte))
                    .map_or(BUFFER, |at| at + 1),
                whole => whole,
            };
            for part in String::from_utf8_lossy(&line[..cut]).trim_end().split('\r') {
                let done = match capture.read_line(part, address, &mut chunk) {
                    Ok(()) => self.chunk(&chunk),
                    Err(error) => {
                        (self.each)(Found::BadLine(error.within(format!("line {number}"))))
                    }
                };
                if done.is_err() {
                    return Ok(done);
                }
            }
            number += u64::from(line[cut - 1] == b'\n');
            line.drain(..cut);
        }
    }

    fn chunk(&mut self, chunk: &Chunk) -> Result<()> {
        if let Some((bytes, times)) = &chunk.repeated {
            (0..*times).try_for_each(|_| self.feed(chunk.side, bytes, false))?;
        }
        if !chunk.damaged {
            return self.feed(chunk.side, &chunk.bytes, false);
        }
        self.feed(chunk.side, &[], true)?;
        self.frames += 1;
        (self.each)(Found::Frame(&Meaning::new(
            &chunk.bytes,
            FrameKind::Unknown,
            None,
            "a parity or framing error".to_owned(),
        )))
    }

    /// Returns how many frames there were.
    pub fn finish(mut self) -> Result<u64> {
        [Side::Unmarked, Side::Out, Side::In]
            .into_iter()
            .try_for_each(|side| self.feed(side, &[], true))
            .map(|()| self.frames)
    }

    fn feed(&mut self, side: Side, bytes: &[u8], ended: bool) -> Result<()> {
        let Some(Decoding {
            decoder,
            protocol,
            streams,
        }) = &mut self.decoding
        else {
            self.sample
                .extend((!bytes.is_empty()).then(|| (side, bytes.to_vec())));
            let sample: Vec<u8> = self
                .sample
                .iter()
                .flat_map(|(_, bytes)| bytes.clone())
                .collect();
            if ended
                || sample.len() >= SAMPLE
                || sample.first().is_some_and(|first| first & 0xF0 == 0x80)
                    && sample.ends_with(&[0xFF])
            {
                self.begin(catalog::generic_name(protocol::guess(&sample)))?;
                return self.feed(side, &[], ended);
            }
            return Ok(());
        };
        let (Stream { framer, held }, mut at) = (&mut streams[side as usize], 0);
        let mut emit = |meaning: Meaning| {
            self.frames += 1;
            (self.each)(Found::Frame(&meaning))
        };
        held.extend_from_slice(bytes);
        while at < held.len() {
            let (rest, may_be_header) = (
                &held[at..],
                *protocol == Protocol::Visca && framer.pending() == 0,
            );
            let (frames, used) = match Datagram::parse(rest).filter(|_| may_be_header) {
                Some((control, after)) if control.kind.is_control() => {
                    let used = rest.len() - after.len();
                    emit(control_meaning(control, &rest[..used]))?;
                    (&[][..], used)
                }
                Some((datagram, after)) => (datagram.payload, rest.len() - after.len()),
                None if may_be_header
                    && !ended
                    && (Datagram::header(rest).is_some()
                        || rest.len() < 4 && matches!(rest[0], 1 | 2)) =>
                {
                    break;
                }
                None => rest
                    .iter()
                    .position(|byte| *byte == 0xFF)
                    .map_or((rest, rest.len()), |end| (&rest[..=end], end + 1)),
            };
            framer.push(frames);
            std::iter::from_fn(|| framer.next_frame())
                .try_for_each(|frame| emit(decoder.decode(&frame)))?;
            at += used;
        }
        held.drain(..at);
        std::iter::from_fn(|| ended.then(|| framer.flush_frame()).flatten())
            .try_for_each(|frame| emit(decoder.decode(&frame)))
    }
}

fn control_meaning(control: Datagram<'_>, bytes: &[u8]) -> Meaning {
    let (kind, text) = match (control.kind, control.payload) {
        (sony_ip::Payload::Control, sony_ip::RESET) => {
            (FrameKind::Event, "reset the sequence number")
        }
        (_, sony_ip::RESET) => (FrameKind::Ack, "the sequence number is reset"),
        (_, sony_ip::BAD_SEQUENCE) => (FrameKind::Error, "out of sequence, or received before"),
        _ => (FrameKind::Error, "a malformed message"),
    };
    Meaning::new(bytes, kind, Some("ip-control".to_owned()), text.to_owned())
}
