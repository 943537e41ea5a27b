//! `--pad-replies`: for a board that forwards replies only in blocks of 32 bytes.
//!
//! Version inquiries follow each request. Their answers push the reply through the board, and are dropped here.
//! A fence is a version inquiry too, so its answer is identified by counting. A version answer is passed on only after more have
//! arrived than the board and the camera could have held when the fence was sent.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::{Received, Transport, UdpSymptom};
use crate::base::{Baud, Moment, Result, hex};
use crate::protocol::{LineTraits, Transmit, visca};
use crate::sim::Simulator;

/// The version inquiries in one round of padding. Four 10-byte answers fill a block, and the board never holds more than four.
pub const INQUIRIES_FOR_A_BLOCK: usize = 4;
/// The length of a version answer, in bytes.
const ANSWER_BYTES: usize = 10;
/// The pause between rounds of padding while idle. Idle padding pushes completions and events through the board.
const IDLE_PAUSE: Duration = Duration::from_millis(60);
/// The minimum value of `Padded::stall`.
const SHORTEST_STALL: Duration = Duration::from_millis(100);
/// The most rounds of padding sent to learn the camera's version answer. After that, the request is sent anyway.
const LEARNING_ROUNDS: usize = 12;

/// Whether the camera has acknowledged the last command.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Acknowledgement {
    /// The camera has never sent an acknowledgement, so it may complete commands without one.
    NeverSeen,
    Awaited,
    Received,
}

pub struct Padded {
    inner: Box<dyn Transport>,
    /// The version inquiry for the camera that was last addressed. `None` if the last request was not VISCA.
    inquiry: Option<Vec<u8>>,
    /// The version answer to each camera's version inquiry, once it has been learned.
    answers: HashMap<Vec<u8>, Vec<u8>>,
    /// The number of version inquiries that have no answer yet.
    unanswered: usize,
    /// During a fence: the number of version answers still to arrive. The last of them counts as the fence's answer.
    fence: Option<usize>,
    acknowledgement: Acknowledgement,
    /// When the last round of padding was sent.
    last_round: Moment,
    /// When bytes were last sent or received.
    last_traffic: Moment,
    /// After a silence this long, the padding's answers count as lost. It is half the timeout, or at least `SHORTEST_STALL`.
    stall: Duration,
    /// The start of a frame whose end is still in the board.
    partial: Vec<u8>,
    /// Lines for the trace.
    asides: Vec<String>,
}

impl Padded {
    pub fn around(inner: Box<dyn Transport>, pads: bool) -> Box<dyn Transport> {
        if !pads {
            return inner;
        }
        Box::new(Self {
            inner,
            inquiry: None,
            answers: HashMap::new(),
            unanswered: 0,
            fence: None,
            acknowledgement: Acknowledgement::NeverSeen,
            last_round: Moment::default(),
            last_traffic: Moment::default(),
            stall: SHORTEST_STALL,
            partial: Vec::new(),
            asides: Vec::new(),
        })
    }

    /// How long the answers to one round take on the wire.
    pub fn round_time(baud: Option<Baud>) -> Duration {
        baud.unwrap_or(Baud::DEFAULT)
            .time_for(INQUIRIES_FOR_A_BLOCK * ANSWER_BYTES)
    }

    /// How much longer padding makes a reply take. A fence needs up to four rounds.
    pub fn delay(baud: Option<Baud>) -> Duration {
        5 * Self::round_time(baud)
    }

    fn pad(&mut self) -> Result<()> {
        let Some(inquiry) = &self.inquiry else {
            return Ok(());
        };
        self.asides.push(format!(
            "TX {:<26} # padding, {INQUIRIES_FOR_A_BLOCK} times",
            hex::show(inquiry)
        ));
        self.inner.send(&Transmit {
            bytes: inquiry.repeat(INQUIRIES_FOR_A_BLOCK),
            ..Transmit::default()
        })?;
        self.unanswered += INQUIRIES_FOR_A_BLOCK;
        (self.last_round, self.last_traffic) = (self.now(), self.now());
        Ok(())
    }

    /// When the next round is due. No round is sent while the camera may still be answering the previous round.
    fn next_round(&self, is_hurried: bool) -> Moment {
        let round = Self::round_time(self.line().baud);
        match (self.unanswered < INQUIRIES_FOR_A_BLOCK, is_hurried) {
            (false, _) => self.last_traffic + self.stall + round,
            (true, true) => self.last_round,
            (true, false) => self.last_round + 2 * round + IDLE_PAUSE,
        }
    }

    /// Sends a round if one is due. Returns whether it was due only because answers were lost.
    fn pad_if_due(&mut self, is_hurried: bool) -> Result<bool> {
        if self.now() < self.next_round(is_hurried) {
            return Ok(false);
        }
        let has_stalled = self.unanswered >= INQUIRIES_FOR_A_BLOCK;
        if has_stalled {
            self.unanswered = 0;
            self.fence = self.fence.map(|left| left.min(INQUIRIES_FOR_A_BLOCK + 1));
        }
        self.pad().map(|()| has_stalled)
    }

    fn whole_frames(&mut self, until: Moment) -> Result<Vec<Vec<u8>>> {
        let mut fresh = Vec::new();
        self.inner.receive(&mut fresh, until)?;
        if !fresh.is_empty() {
            self.last_traffic = self.now();
        }
        self.partial.append(&mut fresh);
        let end = self
            .partial
            .iter()
            .rposition(|byte| *byte == visca::END)
            .map_or(0, |at| at + 1);
        let whole: Vec<u8> = self.partial.drain(..end).collect();
        Ok(whole
            .split_inclusive(|byte| *byte == visca::END)
            .map(<[u8]>::to_vec)
            .collect())
    }

    fn knows_the_answer(&self) -> bool {
        (self.inquiry.as_ref()).is_some_and(|inquiry| self.answers.contains_key(inquiry))
    }

    /// Learns the version answer: pads until one answer has arrived more often than the board could hold it. Drops all frames
    /// meanwhile.
    fn learn_the_answer(&mut self, inquiry: &[u8]) -> Result<()> {
        let mut seen: Vec<Vec<u8>> = Vec::new();
        let mut silences = 0;
        self.unanswered = 0;
        let deadline =
            self.now() + (self.stall + Self::round_time(self.line().baud)) * LEARNING_ROUNDS as u32;
        while self.now() < deadline {
            silences += usize::from(self.pad_if_due(true)? && seen.is_empty());
            if silences > 1 {
                break;
            }
            for frame in self
                .whole_frames(self.next_round(true))?
                .into_iter()
                .filter(|frame| frame.len() >= ANSWER_BYTES)
            {
                self.unanswered = self.unanswered.saturating_sub(1);
                let answer = visca::last_frame(&frame).to_vec();
                // Another camera's answers may also still be on their way to the board.
                let is_known = self.answers.values().any(|known| *known == answer);
                let may_be_old = INQUIRIES_FOR_A_BLOCK * if is_known { 2 } else { 1 };
                if seen.iter().filter(|earlier| **earlier == answer).count() >= may_be_old {
                    self.answers.insert(inquiry.to_vec(), answer.clone());
                }
                seen.push(answer);
            }
            if self.knows_the_answer() {
                break;
            }
        }
        Ok(())
    }

    /// Whether to pass a frame on. During a fence, a damaged version answer is dropped, so that it cannot count as the fence's
    /// answer.
    fn lets_through(&mut self, frame: &[u8]) -> bool {
        if !self.knows_the_answer() {
            return true;
        }
        match frame {
            // "Buffer full" may be a reply to the padding. Passing it on would resend the request, which could then run twice.
            [.., 0x60, 0x03, visca::END] => return false,
            // Some cameras reply to an inquiry with a completion, which would confirm a command that was lost.
            [.., 0x90..=0xF0, 0x51 | 0x52, visca::END]
                if self.acknowledgement == Acknowledgement::Awaited =>
            {
                return false;
            }
            [.., 0x90..=0xF0, 0x41 | 0x42, visca::END] => {
                self.acknowledgement = Acknowledgement::Received
            }
            _ => {}
        }
        // The board may still hold answers to the padding for another camera.
        if !self.answers.values().any(|answer| frame.ends_with(answer)) {
            let is_an_event = matches!(frame, [_, 0x07, ..]);
            return self.fence.is_none() || frame.len() + 1 < ANSWER_BYTES || is_an_event;
        }
        self.unanswered = self.unanswered.saturating_sub(1);
        self.fence = self.fence.map(|left| left - 1);
        self.fence.take_if(|left| *left == 0).is_some()
    }
}

impl Transport for Padded {
    fn send(&mut self, transmit: &Transmit) -> Result<()> {
        let inquiry = match transmit.bytes[..] {
            [header @ 0x81..=0x87, .., visca::END] => {
                Some([&[header], &visca::VERSION[..], &[visca::END]].concat())
            }
            [visca::BROADCAST, ..] => self.inquiry.clone(),
            _ => None,
        };
        if inquiry.is_none() {
            self.answers.clear();
        }
        self.inquiry = inquiry;
        self.stall = SHORTEST_STALL.max(transmit.reply_within / 2);
        if let Some(inquiry) = self.inquiry.clone()
            && !self.knows_the_answer()
            && !transmit.is_urgent
        {
            self.learn_the_answer(&inquiry)?;
        }
        if self.inquiry.as_ref() == Some(&transmit.bytes) {
            self.unanswered += 1;
            // A resent fence keeps the count of the first fence.
            self.fence
                .get_or_insert(self.unanswered + INQUIRIES_FOR_A_BLOCK);
        } else {
            self.fence = None;
        }
        if matches!(transmit.bytes[..], [_, 0x01, ..])
            && self.acknowledgement == Acknowledgement::Received
        {
            self.acknowledgement = Acknowledgement::Awaited;
        }
        self.inner.send(transmit)?;
        self.pad()
    }

    fn receive(&mut self, buffer: &mut Vec<u8>, until: Moment) -> Result<Received> {
        if self.inquiry.is_none() {
            return self.inner.receive(buffer, until);
        }
        let is_hurried = self.fence.is_some();
        if until > self.now() {
            self.pad_if_due(is_hurried)?;
        }
        for frame in self.whole_frames(until.min(self.next_round(is_hurried)))? {
            if self.lets_through(&frame) {
                buffer.extend(frame);
            } else {
                self.asides.push(format!(
                    "RX {:<26} # the answer to padding",
                    hex::show(&frame)
                ));
            }
        }
        Ok(Received::Bytes)
    }

    fn now(&self) -> Moment {
        self.inner.now()
    }

    fn line(&self) -> LineTraits {
        self.inner.line()
    }

    fn symptom(&self) -> Option<UdpSymptom> {
        self.inner.symptom()
    }

    fn take_asides(&mut self) -> Vec<String> {
        self.asides.extend(self.inner.take_asides());
        std::mem::take(&mut self.asides)
    }

    fn simulator(&self) -> Option<Arc<Mutex<Simulator>>> {
        self.inner.simulator()
    }

    fn reply_delay(&self) -> Duration {
        Self::delay(self.line().baud)
    }

    fn set_baud(&mut self, baud: Baud) -> Result<()> {
        self.answers.clear();
        self.inner.set_baud(baud)
    }
}
