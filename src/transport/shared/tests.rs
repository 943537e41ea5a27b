//! The router's rules, on a virtual clock. The bytes are from the MLC220 and Pelco-D manuals.

use std::time::Duration;

use super::messages::{Notice, Outgoing, Request};
use super::router::{Action, ClientId, Origin, Router};
use crate::base::{Moment, hex};
use crate::protocol::Transmit;
use crate::transport::{Member, Role};

const ASK_ZOOM: &str = "81 09 04 47 FF";
const ASK_FOCUS: &str = "81 09 04 48 FF";
const ASK_VERSION: &str = "81 09 00 02 FF";
const POSITION: &str = "90 50 01 02 03 04 FF";
const VERSION: &str = "90 50 00 BC 22 01 01 00 02 FF";
const STOP: &str = "81 01 04 07 00 FF";
const PELCO_STOP: &str = "FF 01 00 00 00 00 01";

struct Bench(Router, Moment);

fn bytes(text: &str) -> Vec<u8> {
    text.split(' ')
        .map(|byte| u8::from_str_radix(byte, 16).unwrap())
        .collect()
}

impl Bench {
    fn new(origin: Origin) -> Self {
        let mut router = Router::new(origin);
        for client in 1..=2 {
            let member = Member {
                process: client,
                role: Role::Reader,
            };
            assert!(router.hear(
                ClientId(client.into()),
                Request::Hello {
                    member,
                    had_control: false
                }
            ));
        }
        Self(router, Moment::default())
    }

    fn send(&mut self, client: u64, text: &str) -> Vec<String> {
        let transmit = Transmit {
            bytes: bytes(text),
            again: false,
            reply_within: Duration::from_millis(if text == PELCO_STOP { 0 } else { 500 }),
            is_urgent: [STOP, PELCO_STOP].contains(&text),
            pause_after: Duration::from_millis(if text.starts_with("FF") { 300 } else { 0 }),
        };
        assert!(self.0.hear(
            ClientId(client),
            Request::Send(Outgoing {
                transmit,
                baud: 9600
            })
        ));
        self.after(0)
    }

    fn reply(&mut self, text: &str) -> Vec<String> {
        self.0.receive(&bytes(text), self.1);
        self.after(0)
    }

    /// What goes to the camera and to each client once so many milliseconds have passed.
    fn after(&mut self, ms: u64) -> Vec<String> {
        self.1 = self.1 + Duration::from_millis(ms);
        self.0.advance(self.1);
        let shown = self.0.actions.drain(..).filter_map(|action| match action {
            Action::Write(_, outgoing) => Some(hex::show(&outgoing.transmit.bytes)),
            Action::Tell(client, Notice::Received(bytes)) => {
                Some(format!("{}: {}", client.0, hex::show(&bytes)))
            }
            Action::Tell(..) => None,
        });
        shown.collect()
    }
}

#[test]
fn a_late_answer_goes_to_the_client_that_asked() {
    let mut bench = Bench::new(Origin::Opened);
    assert_eq!(bench.send(1, ASK_ZOOM), [ASK_ZOOM]);
    assert!(bench.send(2, ASK_FOCUS).is_empty());
    assert_eq!(bench.after(100), [ASK_VERSION]);
    assert_eq!(bench.reply(POSITION), [format!("1: {POSITION}")]);
    assert_eq!(bench.reply(VERSION), [ASK_FOCUS]);
    assert_eq!(bench.reply(POSITION), [format!("2: {POSITION}")]);
}

#[test]
fn the_answer_to_a_killed_clients_fence_does_not_pass_for_the_owners() {
    let mut bench = Bench::new(Origin::Opened);
    bench.send(1, ASK_VERSION);
    bench.send(1, ASK_ZOOM);
    bench.0.forget(ClientId(1));
    bench.send(2, ASK_FOCUS);
    assert_eq!(bench.after(100), [ASK_VERSION]);
    assert!(bench.reply(VERSION).is_empty() && bench.reply(POSITION).is_empty());
    assert_eq!(bench.reply(VERSION), [ASK_FOCUS]);
}

#[test]
fn a_stop_goes_at_once_and_takes_no_answer_of_another() {
    let mut bench = Bench::new(Origin::Opened);
    bench.send(1, ASK_ZOOM);
    bench.send(2, STOP);
    assert_eq!(bench.after(30), [STOP]);
    assert_eq!(bench.reply(POSITION), [format!("1: {POSITION}")]);
    assert_eq!(bench.reply("90 41 FF"), ["2: 90 41 FF"]);
    assert_eq!(bench.reply("90 38 FF"), ["1: 90 38 FF", "2: 90 38 FF"]);
}

#[test]
fn an_owner_waits_for_silence_after_one_that_was_killed() {
    let mut bench = Bench::new(Origin::Inherited {
        may_get_replies: true,
    });
    assert!(bench.send(1, ASK_ZOOM).is_empty() && bench.after(400).is_empty());
    assert!(bench.reply(POSITION).is_empty() && bench.after(400).is_empty());
    assert_eq!(bench.after(100), [ASK_ZOOM]);
}

#[test]
fn an_answer_that_is_later_than_two_timeouts_still_goes_to_the_client_that_asked() {
    let mut bench = Bench::new(Origin::Opened);
    bench.send(1, ASK_ZOOM);
    bench.send(2, ASK_FOCUS);
    assert_eq!(bench.after(100), [ASK_VERSION]);
    assert_eq!(bench.after(500), [ASK_VERSION]);
    assert_eq!(bench.after(500), [ASK_VERSION]);
    assert_eq!(bench.reply(POSITION), [format!("1: {POSITION}")]);
    assert!(bench.reply(VERSION).is_empty() && bench.reply(VERSION).is_empty());
    // The last fence's answer is late too, and must not be left for a later fence.
    assert!(bench.after(500).is_empty() && bench.after(400).is_empty());
    assert_eq!(bench.reply(VERSION), [ASK_FOCUS]);
}

#[test]
fn a_camera_that_answers_no_fence_is_waited_for_only_once() {
    let mut bench = Bench::new(Origin::Opened);
    let mut wait_for = |client, request: &str| {
        let mut sent = bench.send(client, request);
        let mut waited = 0;
        while sent != [request] {
            (sent, waited) = (bench.after(100), waited + 100);
            assert!(waited < 10_000);
        }
        waited
    };
    let waits = [(1, ASK_ZOOM), (2, ASK_FOCUS), (1, ASK_ZOOM)]
        .map(|(client, request)| wait_for(client, request));
    assert_eq!(waits, [0, 3100, 600]);
}

#[test]
fn a_stop_keeps_the_cameras_pause_after_another_clients_packet() {
    let mut bench = Bench::new(Origin::Opened);
    assert_eq!(bench.send(1, PELCO_STOP), [PELCO_STOP]);
    assert!(bench.send(2, PELCO_STOP).is_empty() && bench.after(290).is_empty());
    assert_eq!(bench.after(10), [PELCO_STOP]);
}
