//! What each fuzz target in `.ci/fuzz/` does with its input. A panic here is a finding.

use crate::base::{Address, Error};
use crate::decode::{Assumptions, CaptureEvent, Traffic};
use crate::model::Protocol;
use crate::protocol::sony_ip::Datagram;
use crate::protocol::telnet::Telnet;
use crate::protocol::{self, Framer, Senders};

/// A dump's `*` can stand for any number of frames.
const MAX_FRAMES: usize = 2000;

fn decode(model: Option<&str>, capture: &[u8]) {
    let assumptions = Assumptions {
        model,
        units: &|model| Ok(model.units(None)),
        follows_versions: model.is_none(),
        address: Address(1),
    };
    let mut frames = 0;
    let traffic = Traffic::new(&assumptions, |found| {
        if let CaptureEvent::Frame(meaning) = found {
            serde_json::to_string(meaning).expect("every meaning can be printed");
            frames += 1;
        }
        if frames > MAX_FRAMES {
            return Err(Error::input("enough"));
        }
        Ok(())
    });
    let _ = traffic.and_then(|traffic| traffic.read(capture));
}

/// Any file can be decoded, or is refused.
pub fn capture(input: &[u8]) {
    let models = [None, Some("mlc220"), Some("cr-n500"), Some("ssd-af203")];
    decode(models[input.len() % models.len()], input);
}

/// However the bytes are cut into reads, the frames are exactly those bytes.
pub fn framers(input: &[u8]) {
    let [choice, piece, bytes @ ..] = input else {
        return;
    };
    let choice = usize::from(*choice);
    let protocol = [
        Protocol::Visca,
        Protocol::C5,
        Protocol::PelcoD,
        Protocol::PelcoP,
    ][choice % 4];
    let senders = [Senders::Requests, Senders::Replies, Senders::Both][choice / 4 % 3];
    let mut framer = Framer::new(protocol, senders);
    let mut telnet = Telnet::default();
    let mut frames = Vec::new();
    for piece in bytes.chunks(usize::from(*piece).max(1)) {
        framer.push(piece);
        frames.extend(std::iter::from_fn(|| framer.next_frame()));
        telnet.receive(piece, &mut Vec::new());
    }
    frames.extend(std::iter::from_fn(|| framer.flush_frame()));
    let mut framed: Vec<u8> = Vec::new();
    for frame in &frames {
        assert!(frame.body().len() + frame.repeats().map_or(0, <[u8]>::len) <= frame.bytes.len());
        framed.extend(&frame.bytes);
    }
    assert_eq!(framed, bytes);
    if let Some((datagram, rest)) = Datagram::parse(bytes) {
        assert_eq!([&datagram.encode(), rest].concat(), bytes);
    }
}

/// Any model file is refused, or can be used.
pub fn model(input: &[u8]) {
    let file = tempfile::Builder::new()
        .suffix(".toml")
        .tempfile()
        .expect("a temporary file");
    std::fs::write(&file, input).expect("room for it");
    let exchange =
        b"81 09 04 47 FF 90 50 03 08 0B 03 FF 81 01 7E 10 02 FF 81 09 7E 10 FF 90 50 01 FF";
    decode(file.path().to_str(), exchange);
}

/// Any dump is refused, or is the same when it is written and read again.
pub fn dump(input: &[u8]) {
    if let Ok(dump) = protocol::dump::Dump::parse(input, "dump") {
        let again = protocol::dump::Dump::parse(dump.text().as_bytes(), "dump")
            .expect("what was written can be read");
        assert_eq!(again.exchanges.len(), dump.exchanges.len());
        for exchange in &dump.exchanges {
            protocol::requests_in(Protocol::Visca, &exchange.request.0);
            exchange
                .replies
                .iter()
                .for_each(|reply| assert!(reply.delay().as_secs() <= 3600));
        }
    }
}
