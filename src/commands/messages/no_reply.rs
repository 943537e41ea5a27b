//! The words for a camera that gave no valid reply: what was heard, and advice that fits its kind of port.

use super::front_end::FrontEnd;
use super::words::{MessageAndHint, words};
use crate::base::Baud;
use crate::base::number::show_duration;
use crate::link::NoReply;
use crate::model::Protocol;
use crate::protocol::{self, Silence, sony_ip};
use crate::transport::{Medium, Port, UdpSymptom};

const DETECT: &str = "`lensctl detect` finds a camera's protocol, speed and address";

fn medium_of(port: &str) -> Medium {
    port.parse()
        .map_or(Medium::Serial, |port: Port| port.medium())
}

/// What a network or another program has shown, which says more than the frames do.
fn from_symptom(symptom: Option<UdpSymptom>, port: &str) -> Option<MessageAndHint> {
    let place = port
        .split_once("://")
        .map_or(port, |(_, place)| place.split('?').next().unwrap_or(place));
    let bare = format!(
        "udp-raw://{place}{}",
        if place.contains(':') { "" } else { ":PORT" }
    );
    Some(match symptom {
        Some(UdpSymptom::Numbered(number)) => words(
            format!(
                "the replies on {port} came under sequence number {number}, not their request's"
            ),
            format!("If the camera numbers its replies itself, use udp://{place}?sequence=1"),
        ),
        Some(UdpSymptom::OutOfSequence) => words(
            format!("{port} rejected the request's sequence number (0F 01)"),
            format!(
                "Close any other controller; for a camera that takes one number only, use udp://{place}?sequence=1"
            ),
        ),
        Some(UdpSymptom::NoHeader) => words(
            format!("{port} sent an error without Sony's header, so it does not know that header"),
            format!("Use {bare}"),
        ),
        Some(UdpSymptom::Header) => words(
            format!("{port} replied with Sony's header"),
            format!("Use udp://{place}"),
        ),
        Some(UdpSymptom::Malformed) => words(
            format!("{port} called the message malformed (0F 02)"),
            format!("Try {bare}"),
        ),
        Some(UdpSymptom::PortTaken) => words(
            format!(
                "nothing came from {port}, and another program here has UDP port {}",
                sony_ip::PORT
            ),
            format!(
                "Close that program, since some cameras reply only to that port. A camera that wants no header needs {bare}"
            ),
        ),
        None => words(
            format!(
                "another program is reading {port}: {}",
                port.parse::<Port>().ok()?.other_reader()?
            ),
            "Close that program, since it takes the camera's replies",
        ),
    })
}

/// The hint for a port from which nothing was received.
fn what_to_check(medium: Medium) -> &'static str {
    match medium {
        Medium::Serial => "Check the power, and that TX and RX are crossed",
        Medium::SerialServer => {
            "Check the camera's power, and that this is the server's port for it"
        }
        Medium::Tcp => {
            "Check that this port number is the camera's control port; behind a serial server, check the speed that is set there"
        }
        Medium::SonyUdp => {
            "Check the host, that VISCA over IP is on, and the firewall. A camera that wants no header needs udp-raw://HOST:PORT, \
             and one that takes one number only needs ?sequence=1"
        }
        Medium::RawUdp => {
            "Check the host, the port number and the firewall. A camera that wants Sony's header needs udp://HOST"
        }
    }
}

/// Says what came instead of a reply to `what`, and what that usually means.
pub fn no_answer(what: &str, silence: &NoReply, front_end: FrontEnd) -> MessageAndHint {
    let symptom = match (silence.symptom, silence.instead) {
        (symptom, Silence::Nothing) => symptom,
        (Some(UdpSymptom::Numbered(_)), _) => silence.symptom,
        (Some(UdpSymptom::PortTaken), _) | (_, Silence::Completions) => None,
        (symptom, _) => symptom,
    };
    let (cause, hint) =
        from_symptom(symptom, &silence.port).unwrap_or_else(|| from_frames(silence, front_end));
    let stray = match silence.stray_bytes.as_slice() {
        [] => String::new(),
        bytes => format!(" ({})", protocol::describe_stray(silence.protocol, bytes)),
    };
    (format!("no answer {what}: {cause}{stray}"), hint)
}

fn from_frames(silence: &NoReply, front_end: FrontEnd) -> MessageAndHint {
    let NoReply { port, address, .. } = silence;
    let medium = medium_of(port);
    let is_serial = medium == Medium::Serial;
    let speed = silence
        .baud
        .map(|baud| format!(" at {baud} baud"))
        .unwrap_or_default();
    match silence.instead {
        Silence::Nothing => {
            let mut hint = what_to_check(medium).to_owned();
            if silence.baud.is_some() {
                hint += &format!("; {DETECT}");
            }
            if silence.baud.is_none() {
                hint +=
                    ". Behind a serial bridge, the camera may have another address: try --address";
            }
            if silence.baud.is_some() && silence.protocol == Protocol::Visca {
                hint += ", and `lensctl -m visca do address-set` numbers a chain that has changed";
            }
            if silence.has_spoken {
                hint = "The camera did answer before, so it either ignores this request or has lost power. Check its power and its cable".to_owned();
            }
            words(
                format!(
                    "silence on {port}{speed}, address {address}, for {} a try",
                    show_duration(silence.timeout)
                ),
                hint,
            )
        }
        Silence::Echo if is_serial => words(
            format!("{port} only echoed our own bytes{speed}"),
            format!("Check for a loop between TX and RX; {DETECT}"),
        ),
        Silence::Echo => words(
            format!("{port} only echoed our own bytes"),
            what_to_check(medium),
        ),
        Silence::Noise if protocol::starts_like(silence.protocol, &silence.stray_bytes) => words(
            format!(
                "what came from {port}{speed} is no valid {} reply",
                silence.protocol.name()
            ),
            "The camera may speak a dialect of its own; --trace shows all that it sends",
        ),
        Silence::Noise if silence.baud.is_some() => words(
            format!("only noise came from {port}{speed}"),
            format!("The speed is probably wrong; {DETECT}"),
        ),
        Silence::Noise => words(
            format!("what came from {port} is not {}", silence.protocol.name()),
            format!("--trace shows it. {}", what_to_check(medium)),
        ),
        Silence::Damaged => words(
            format!("the replies on {port} had the wrong shape"),
            match is_serial {
                true => {
                    "Check the cable and its ground, and that --model is right; --trace shows the bytes"
                }
                false => "Check that --model is right; --trace shows the bytes",
            },
        ),
        Silence::OtherAddress(other) => words(
            format!("the replies on {port} came from address {other}, not {address}"),
            format!("Try {} {other}", front_end.pick("--address", "address")),
        ),
        Silence::Completions => words(
            format!("only completions (90 51 FF) came from {port}, and no value"),
            "This camera may take commands and answer no inquiry: add --model visca --no-verify",
        ),
        Silence::OldAnswers => words(
            format!("answers to earlier questions came from {port}, so none could be trusted"),
            "A device between lensctl and the camera holds replies back, as some USB boards do until they have 32 bytes. Add --pad-replies",
        ),
    }
}

/// The error for a search that found no camera.
pub fn not_found(
    port: &str,
    searched_speeds: bool,
    noise_at: Option<Baud>,
    symptom: Option<UdpSymptom>,
) -> MessageAndHint {
    if let Some((cause, hint)) = from_symptom(symptom, port) {
        return (format!("no camera answered: {cause}"), hint);
    }
    let medium = medium_of(port);
    let tried = if searched_speeds {
        " at any speed from 2400 to 115200"
    } else {
        ""
    };
    let heard = match noise_at {
        Some(baud) if searched_speeds => format!("there was noise at {baud} baud"),
        Some(_) => "what came is no camera's protocol".to_owned(),
        None => "the line was silent".to_owned(),
    };
    let hint = match medium {
        Medium::Serial => {
            "Check the power, that TX and RX are crossed, and that the adapter has TTL levels. \
             A Pelco camera may not answer at all: name it with --model pelco-d or pelco-p and give its --baud"
        }
        _ => what_to_check(medium),
    };
    words(
        format!("no camera answered on {port}{tried}: {heard}"),
        hint,
    )
}
