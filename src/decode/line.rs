//! Decodes the bytes of one line, in constant memory.

use std::collections::VecDeque;
use std::sync::Arc;

use super::Decoder;
use super::capture::Side;
use super::conversation::ReplyOrder;
use super::meaning::{FrameKind, Meaning};
use crate::base::{Address, Result};
use crate::model::{Model, Protocol, Units, catalog};
use crate::protocol::sony_ip::{self, Datagram};
use crate::protocol::{self, Frame, Framer, Senders};

/// The number of bytes collected to guess the protocol, when no model is given.
const SAMPLE_BYTES: usize = 16;
/// The most frames to look ahead when a reply could belong to several requests.
const LOOKAHEAD: usize = 64;
/// Once this many frames are queued behind an ambiguous reply, the queue is not searched again until it has `LOOKAHEAD` frames.
const LONG_WAIT: usize = 8;

/// What the user knows about a capture that its bytes do not say.
pub struct Assumptions<'a> {
    /// The model of every camera in the capture. With `None`, the protocol is guessed.
    pub model: Option<&'a str>,
    /// Returns the units in which to show a model's values.
    pub units: &'a dyn Fn(&Model) -> Result<Units>,
    /// Whether version replies pick the models.
    pub follows_versions: bool,
    /// The address that `8x` stands for, in bytes copied from a manual.
    pub address: Address,
}

/// The callback that receives each decoded frame.
pub type Sink<'a> = &'a mut dyn FnMut(&Meaning) -> Result<()>;

/// Whether the next bytes in a direction can continue the current frame.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    GoesOn,
    Broken,
}

/// One direction of the line.
struct Stream {
    framer: Framer,
    /// Bytes that may be the start of Sony's IP header.
    held: Vec<u8>,
}

/// An item in the output queue.
enum Queued {
    /// A frame to decode, with the sequence number from Sony's header.
    Frame(Frame, Option<u32>),
    /// An item that is already decoded.
    Ready(Meaning),
}

/// What is needed once the protocol is known.
struct Decoding {
    decoder: Decoder,
    protocol: Protocol,
    /// One stream for each `Side`.
    streams: [Stream; 3],
    queue: VecDeque<Queued>,
    /// Whether the ambiguous reply at the front of the queue has reached `LONG_WAIT`, and waits for a full look-ahead.
    awaits_full_lookahead: bool,
}

/// A serial line, or one conversation on a network.
pub struct LineDecoder<'a> {
    assumptions: &'a Assumptions<'a>,
    decoding: Option<Decoding>,
    /// The bytes collected to guess the protocol.
    sample: Vec<(Side, Vec<u8>)>,
}

impl<'a> LineDecoder<'a> {
    pub fn new(assumptions: &'a Assumptions<'a>) -> Result<Self> {
        let decoding = assumptions
            .model
            .map(|name| Decoding::new(name, assumptions))
            .transpose()?;
        Ok(Self {
            assumptions,
            decoding,
            sample: Vec::new(),
        })
    }

    pub fn take(&mut self, side: Side, bytes: &[u8], sink: Sink<'_>) -> Result<()> {
        if let Some(decoding) = &mut self.decoding {
            decoding.cut(side, bytes, Flow::GoesOn);
            return decoding.show(LOOKAHEAD, sink);
        }
        self.sample
            .extend((!bytes.is_empty()).then(|| (side, bytes.to_vec())));
        let sample = self.sampled();
        let is_a_visca_request =
            sample.first().is_some_and(|first| first & 0xF0 == 0x80) && sample.ends_with(&[0xFF]);
        if sample.len() >= SAMPLE_BYTES || is_a_visca_request {
            self.decoding()?.show(LOOKAHEAD, sink)?;
        }
        Ok(())
    }

    /// Marks a gap or damaged bytes in one direction. No frame continues across this point.
    pub fn interrupt(&mut self, side: Side, damaged: &[u8], sink: Sink<'_>) -> Result<()> {
        let decoding = self.decoding()?;
        decoding.cut(side, &[], Flow::Broken);
        if !damaged.is_empty() {
            let meaning = Meaning::new(
                damaged,
                FrameKind::Unknown,
                None,
                "a parity or framing error".to_owned(),
            );
            decoding.queue.push_back(Queued::Ready(meaning));
        }
        decoding.show(LOOKAHEAD, sink)
    }

    pub fn finish(mut self, sink: Sink<'_>) -> Result<()> {
        let decoding = self.decoding()?;
        for side in [Side::Unmarked, Side::Out, Side::In] {
            decoding.cut(side, &[], Flow::Broken);
        }
        decoding.show(0, sink)
    }

    fn sampled(&self) -> Vec<u8> {
        self.sample
            .iter()
            .flat_map(|(_, bytes)| bytes)
            .copied()
            .collect()
    }

    /// Guesses the protocol now, if that has not been done.
    fn decoding(&mut self) -> Result<&mut Decoding> {
        match self.decoding {
            Some(ref mut decoding) => Ok(decoding),
            None => {
                let name = catalog::generic_name(protocol::guess(&self.sampled()));
                let decoding = self.decoding.insert(Decoding::new(name, self.assumptions)?);
                for (side, bytes) in std::mem::take(&mut self.sample) {
                    decoding.cut(side, &bytes, Flow::GoesOn);
                }
                Ok(decoding)
            }
        }
    }
}

impl Decoding {
    fn new(name: &str, assumptions: &Assumptions<'_>) -> Result<Self> {
        let model = catalog::load(name)?;
        let protocol = model.protocol;
        let units = (assumptions.units)(&model)?;
        let mut decoder = Decoder::new(Arc::new(model), units);
        if assumptions.follows_versions {
            decoder = decoder.following_versions();
        }
        let stream = |_| Stream {
            framer: Framer::new(protocol, Senders::Both),
            held: Vec::new(),
        };
        Ok(Self {
            decoder,
            protocol,
            streams: std::array::from_fn(stream),
            queue: VecDeque::new(),
            awaits_full_lookahead: false,
        })
    }

    /// Queues the frames that these bytes complete.
    fn cut(&mut self, side: Side, bytes: &[u8], flow: Flow) {
        let Stream { framer, held } = &mut self.streams[side as usize];
        held.extend_from_slice(bytes);
        let mut rest = held.as_slice();
        while !rest.is_empty() {
            let may_be_a_header = self.protocol == Protocol::Visca && framer.pending() == 0;
            let is_a_headers_start =
                Datagram::header(rest).is_some() || rest.len() < 4 && matches!(rest[0], 1 | 2);
            let mut sequence = None;
            match Datagram::parse(rest).filter(|_| may_be_a_header) {
                Some((control, after)) if control.kind.is_control() => {
                    let whole = &rest[..rest.len() - after.len()];
                    self.queue
                        .push_back(Queued::Ready(control_meaning(control, whole)));
                    rest = after;
                }
                Some((datagram, after)) => {
                    framer.push(datagram.payload);
                    sequence = Some(datagram.sequence);
                    rest = after;
                }
                None if may_be_a_header && is_a_headers_start && flow == Flow::GoesOn => break,
                None => {
                    let length = rest
                        .iter()
                        .position(|byte| *byte == 0xFF)
                        .map_or(rest.len(), |end| end + 1);
                    framer.push(&rest[..length]);
                    rest = &rest[length..];
                }
            }
            while let Some(frame) = framer.next_frame() {
                self.queue.push_back(Queued::Frame(frame, sequence));
            }
        }
        held.drain(..held.len() - rest.len());
        while flow == Flow::Broken
            && let Some(frame) = framer.flush_frame()
        {
            self.queue.push_back(Queued::Frame(frame, None));
        }
    }

    /// Outputs the queued items. Stops at an ambiguous reply that later frames may explain, if fewer than `patience` items are
    /// queued.
    fn show(&mut self, patience: usize, sink: Sink<'_>) -> Result<()> {
        if self.awaits_full_lookahead && self.queue.len() < patience {
            return Ok(());
        }
        self.awaits_full_lookahead = false;
        loop {
            let meaning = match self.queue.front() {
                None => return Ok(()),
                Some(Queued::Ready(meaning)) => meaning.clone(),
                Some(Queued::Frame(frame, sequence)) => {
                    let ahead =
                        self.queue
                            .iter()
                            .take(LOOKAHEAD)
                            .filter_map(|queued| match queued {
                                Queued::Frame(frame, _) => Some(frame),
                                Queued::Ready(_) => None,
                            });
                    let order = match self.decoder.order_of(frame, *sequence, ahead) {
                        Some(order) => order,
                        None if self.queue.len() < patience => {
                            self.awaits_full_lookahead = self.queue.len() >= LONG_WAIT;
                            return Ok(());
                        }
                        None => ReplyOrder::Gapped,
                    };
                    self.decoder.decode_in(frame, *sequence, order)
                }
            };
            self.queue.pop_front();
            sink(&meaning)?;
        }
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
