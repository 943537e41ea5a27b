//! The UDP and TCP payloads of a pcap or pcapng file, sorted into conversations.

use std::io::Read;
use std::net::{IpAddr, SocketAddr};

use etherparse::{EtherType, LaxNetSlice, LaxSlicedPacket, TransportSlice};
use indexmap::IndexMap;
use pcap_parser::traits::{PcapNGPacketBlock, PcapReaderIterator};
use pcap_parser::{Block, LegacyPcapReader, Linktype, PcapBlockOwned, PcapError, PcapNGReader};

use super::Side;
use crate::base::{Error, Result};
use crate::protocol::sony_ip::Datagram;
use crate::protocol::telnet::{self, Telnet};
use crate::protocol::{self, Framer, Message, Senders};

/// The magic number of a pcapng file.
const PCAPNG: [u8; 4] = [0x0A, 0x0D, 0x0D, 0x0A];
/// The magic numbers of pcap files with microsecond and nanosecond times. Either may be byte-swapped.
const PCAP: [u32; 2] = [0xA1B2_C3D4, 0xA1B2_3C4D];
/// The size of the read buffer, in bytes. It is larger than any packet.
const BUFFER: usize = 1 << 20;
/// The most conversations tracked at once. Beyond this, the oldest is dropped, so that memory stays bounded.
const MAX_CONVERSATIONS: usize = 256;

/// A conversation's number within one capture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FlowNumber(pub u64);

/// One thing that a packet capture holds.
pub enum Piece<'a> {
    Bytes(FlowNumber, Side, &'a [u8]),
    /// Bytes are missing at this point. The error says why.
    Gap(FlowNumber, Side, Error),
    /// The conversation has ended.
    End(FlowNumber),
}

/// Whether a file starts like a pcap or pcapng capture.
pub fn is_packet_capture(start: &[u8]) -> bool {
    start.first_chunk().is_some_and(|magic: &[u8; 4]| {
        *magic == PCAPNG
            || PCAP.contains(&u32::from_le_bytes(*magic))
            || PCAP.contains(&u32::from_be_bytes(*magic))
    })
}

/// Passes each piece of the capture to `each`. Returns the number of payloads that were not in a camera protocol.
pub fn read(
    start: &[u8],
    source: impl Read,
    each: impl FnMut(Piece<'_>) -> Result<()>,
) -> Result<u64> {
    let damaged = |packets: u64| {
        Error::input(format!(
            "the capture is damaged or cut short after packet {packets}"
        ))
        .hint("Save it again from Wireshark, or repair it with pcapfix")
    };
    let mut reader: Box<dyn PcapReaderIterator> = if start.starts_with(&PCAPNG) {
        Box::new(PcapNGReader::new(BUFFER, source).map_err(|_| damaged(0))?)
    } else {
        Box::new(LegacyPcapReader::new(BUFFER, source).map_err(|_| damaged(0))?)
    };
    let mut network = Network {
        each,
        links: Vec::new(),
        flows: IndexMap::new(),
        flows_seen: 0,
        packets: 0,
        foreign: 0,
        unreadable_link: None,
    };
    loop {
        match reader.next() {
            Ok((length, block)) => {
                network.block(&block)?;
                reader.consume(length);
            }
            Err(PcapError::Eof) => {
                return network
                    .unreadable_link
                    .filter(|_| network.flows_seen == 0)
                    .map_or(Ok(network.foreign), Err);
            }
            Err(PcapError::Incomplete(_)) => {
                let before = reader.data().len();
                let was_exhausted = reader.reader_exhausted();
                if reader.refill().is_err()
                    || reader.data().len() == before && (was_exhausted || before > 0)
                {
                    return Err(damaged(network.packets));
                }
            }
            Err(_) => return Err(damaged(network.packets)),
        }
    }
}

/// The two ends of a conversation, the lower first, and whether it is over TCP.
type Ends = (SocketAddr, SocketAddr, bool);

/// One direction of a TCP connection.
#[derive(Default)]
struct Direction {
    next_sequence: Option<u32>,
    telnet: Telnet,
}

/// A conversation that carries camera traffic.
struct Flow {
    number: FlowNumber,
    /// Whether the connection uses Telnet, for RFC 2217.
    is_telnet: bool,
    directions: [Direction; 2],
}

/// What has been seen of a capture so far.
struct Network<F> {
    /// The callback for each `Piece`.
    each: F,
    /// The link type of each capture interface.
    links: Vec<Linktype>,
    flows: IndexMap<Ends, Flow>,
    flows_seen: u64,
    packets: u64,
    /// The number of payloads that were not in a camera protocol.
    foreign: u64,
    /// Why an interface's packets were skipped. This is reported only if no other interface has camera traffic.
    unreadable_link: Option<Error>,
}

/// A UDP datagram or a TCP segment.
struct Segment<'a> {
    from: SocketAddr,
    to: SocketAddr,
    /// The TCP sequence number. `None` for UDP.
    sequence: Option<u32>,
    /// Whether the TCP SYN flag is set.
    is_opening: bool,
    payload: &'a [u8],
    /// Whether the capture truncated this packet.
    is_cut: bool,
}

impl<F: FnMut(Piece<'_>) -> Result<()>> Network<F> {
    fn block(&mut self, block: &PcapBlockOwned<'_>) -> Result<()> {
        match block {
            PcapBlockOwned::LegacyHeader(header) => self.links = vec![header.network],
            PcapBlockOwned::NG(Block::SectionHeader(_)) => self.links.clear(),
            PcapBlockOwned::NG(Block::InterfaceDescription(interface)) => {
                self.links.push(interface.linktype)
            }
            PcapBlockOwned::Legacy(packet) => return self.packet(0, packet.data),
            PcapBlockOwned::NG(Block::EnhancedPacket(packet)) => {
                return self.packet(packet.if_id as usize, packet.packet_data());
            }
            PcapBlockOwned::NG(Block::SimplePacket(packet)) => {
                return self.packet(0, packet.packet_data());
            }
            PcapBlockOwned::NG(_) => {}
        }
        Ok(())
    }

    fn packet(&mut self, interface: usize, data: &[u8]) -> Result<()> {
        self.packets += 1;
        let link = self.links.get(interface).copied().unwrap_or(Linktype(-1));
        match segment(link, data) {
            Ok(Some(segment)) => return self.segment(&segment),
            Ok(None) => {}
            Err(error) => {
                self.foreign += 1;
                self.unreadable_link = Some(error);
            }
        }
        Ok(())
    }

    fn segment(&mut self, segment: &Segment<'_>) -> Result<()> {
        let ends = ends_of(segment);
        if !self.flows.contains_key(&ends) && !self.open(ends, segment)? {
            return Ok(());
        }
        let flow = &mut self.flows[&ends];
        let is_outward = segment.from < segment.to;
        let side = if is_outward { Side::Out } else { Side::In };
        let direction = &mut flow.directions[usize::from(is_outward)];
        let packet = self.packets;
        let gap = |words: &str| {
            Piece::Gap(
                flow.number,
                side,
                Error::input(format!("packet {packet}: {words}")),
            )
        };
        let mut fresh = segment.payload;
        match segment.sequence {
            Some(_) if segment.is_opening => *direction = Direction::default(),
            Some(_) if fresh.is_empty() => {}
            Some(sequence) => {
                let repeated = direction
                    .next_sequence
                    .unwrap_or(sequence)
                    .wrapping_sub(sequence)
                    .cast_signed();
                match usize::try_from(repeated) {
                    Ok(repeated) => fresh = fresh.get(repeated..).unwrap_or_default(),
                    Err(_) => (self.each)(gap(
                        "bytes before it are missing from the capture, or out of order",
                    ))?,
                }
                if !fresh.is_empty() {
                    direction.next_sequence =
                        Some(sequence.wrapping_add(segment.payload.len() as u32));
                }
            }
            // All UDP traffic between two hosts is one conversation, so it may include other protocols, such as video.
            None if is_surely_foreign(fresh) => {
                self.foreign += 1;
                return Ok(());
            }
            None => {}
        }
        let mut unwrapped = Vec::new();
        if flow.is_telnet {
            direction.telnet.receive(fresh, &mut unwrapped);
            direction.telnet.replies.clear();
            fresh = &unwrapped;
        }
        (self.each)(Piece::Bytes(flow.number, side, fresh))?;
        if segment.is_cut {
            (self.each)(gap("the capture has only the start of this packet"))?;
        }
        Ok(())
    }

    /// Returns whether the segment begins a camera's conversation.
    fn open(&mut self, ends: Ends, segment: &Segment<'_>) -> Result<bool> {
        let is_telnet = segment.sequence.is_some() && telnet::is_negotiation(segment.payload);
        if !is_telnet && !is_camera_traffic(segment.payload) {
            self.foreign += u64::from(!segment.payload.is_empty());
            return Ok(false);
        }
        if self.flows.len() == MAX_CONVERSATIONS
            && let Some((_, oldest)) = self.flows.shift_remove_index(0)
        {
            (self.each)(Piece::End(oldest.number))?;
        }
        self.flows_seen += 1;
        let flow = Flow {
            number: FlowNumber(self.flows_seen),
            is_telnet,
            directions: Default::default(),
        };
        self.flows.insert(ends, flow);
        Ok(true)
    }
}

/// A conversation's key. UDP ports are ignored between two different hosts, since a camera may always reply to Sony's port.
fn ends_of(segment: &Segment<'_>) -> Ends {
    let is_tcp = segment.sequence.is_some();
    let mut ends = [segment.from, segment.to];
    if !is_tcp && segment.from.ip() != segment.to.ip() {
        ends.iter_mut().for_each(|end| end.set_port(0));
    }
    ends.sort();
    (ends[0], ends[1], is_tcp)
}

/// Whether a datagram in a camera's conversation belongs to another protocol. A short invalid datagram may be a damaged frame.
fn is_surely_foreign(payload: &[u8]) -> bool {
    let is_rtp =
        matches!(payload, [0x80, ..] | [0x81..=0x9F, 0xC8..=0xCF, ..]) && payload.len() >= 8;
    let longest_damaged = if payload.ends_with(&[0xFF]) { 32 } else { 16 };
    is_rtp || payload.len() > longest_damaged && !is_camera_traffic(payload)
}

/// Whether a payload is mostly frames, or the start of one.
fn is_camera_traffic(payload: &[u8]) -> bool {
    const SAMPLE: usize = 256;
    let sample = &payload[..payload.len().min(SAMPLE)];
    let mut framer = Framer::new(protocol::guess(sample), Senders::Both);
    framer.push(sample);
    let frames = std::iter::from_fn(|| framer.flush_frame())
        .filter(|frame| frame.message != Message::Garbage);
    let framed: usize = frames.map(|frame| frame.bytes.len()).sum();
    let is_a_start = payload.len() < 12
        && matches!(
            payload,
            [0x81..=0x88] | [0x81..=0x88, 0x01 | 0x09, ..] | [0x90 | 0xC5, ..]
        );
    Datagram::parse(payload).is_some() || 4 * framed > 3 * sample.len() || is_a_start
}

/// `None` for a packet that is neither UDP nor TCP.
fn segment(link: Linktype, data: &[u8]) -> Result<Option<Segment<'_>>> {
    const LOOPBACK_HEADER: usize = 4;
    let cooked = |type_at: usize, length: usize| {
        let ether_type = u16::from_be_bytes(*data.get(type_at..)?.first_chunk()?);
        Some(LaxSlicedPacket::from_ether_type(
            EtherType(ether_type),
            data.get(length..)?,
        ))
    };
    let sliced = match link {
        Linktype::ETHERNET => LaxSlicedPacket::from_ethernet(data).ok(),
        Linktype::RAW | Linktype::IPV4 | Linktype::IPV6 => LaxSlicedPacket::from_ip(data).ok(),
        Linktype::NULL | Linktype::LOOP => {
            LaxSlicedPacket::from_ip(data.get(LOOPBACK_HEADER..).unwrap_or_default()).ok()
        }
        Linktype::LINUX_SLL => cooked(14, 16),
        Linktype::LINUX_SLL2 => cooked(0, 20),
        Linktype(other) => {
            return Err(Error::input(format!(
                "the capture has link type {other}, and lensctl reads only Ethernet and IP"
            ))
            .hint("Export the packets' bytes from Wireshark, as text"));
        }
    };
    Ok(sliced.and_then(transport))
}

fn transport(sliced: LaxSlicedPacket<'_>) -> Option<Segment<'_>> {
    let (from, to, is_cut): (IpAddr, IpAddr, bool) = match sliced.net? {
        LaxNetSlice::Ipv4(ip) => (
            ip.header().source().into(),
            ip.header().destination().into(),
            ip.payload().incomplete,
        ),
        LaxNetSlice::Ipv6(ip) => (
            ip.header().source().into(),
            ip.header().destination().into(),
            ip.payload().incomplete,
        ),
        _ => return None,
    };
    let between = |from_port: u16, to_port: u16, payload| Segment {
        from: (from, from_port).into(),
        to: (to, to_port).into(),
        sequence: None,
        is_opening: false,
        payload,
        is_cut,
    };
    match sliced.transport? {
        TransportSlice::Udp(udp) => Some(between(
            udp.source_port(),
            udp.destination_port(),
            udp.payload(),
        )),
        TransportSlice::Tcp(tcp) => Some(Segment {
            sequence: Some(tcp.sequence_number()),
            is_opening: tcp.syn(),
            ..between(tcp.source_port(), tcp.destination_port(), tcp.payload())
        }),
        _ => None,
    }
}
