//! `--pad-replies`: for a board that forwards replies only in lots of 32 bytes.
//!
//! While a reply is awaited, version inquiries are sent after the request. Their answers push the
//! reply through the board, and are dropped here.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::{Received, Transport, UdpSymptom, UsedMeanwhile};
use crate::base::{Baud, Moment, Result};
use crate::protocol::{LineTraits, Transmit, visca};
use crate::sim::Simulator;

/// Four answers of ten bytes fill any lot.
pub const INQUIRIES_FOR_A_LOT: usize = 4;
const ANSWER_BYTES: usize = 10;
/// How long a camera may take over those, besides the time on the wire.
const ANSWER_TIME: Duration = Duration::from_millis(40);
/// How often padding is sent in search of the version's answer, before a request goes without.
const LEARNING_ROUNDS: usize = 3;

pub struct Padded {
    inner: Box<dyn Transport>,
    /// For the camera that was last spoken to. `None` while the requests are not VISCA's.
    inquiry: Option<Vec<u8>>,
    /// What the padding gets back.
    answer: Option<Vec<u8>>,
    /// Whether the last request was that very inquiry, so that one answer is wanted.
    is_answer_wanted: bool,
    next_padding: Moment,
    /// The start of a frame whose end is still in the board.
    partial: Vec<u8>,
}

impl Padded {
    pub fn new(inner: Box<dyn Transport>) -> Self {
        Self {
            inner,
            inquiry: None,
            answer: None,
            is_answer_wanted: false,
            next_padding: Moment::default(),
            partial: Vec::new(),
        }
    }

    fn pad(&mut self) -> Result<()> {
        let Some(inquiry) = &self.inquiry else {
            return Ok(());
        };
        self.inner.send(&Transmit {
            bytes: inquiry.repeat(INQUIRIES_FOR_A_LOT),
            again: false,
        })?;
        let baud = self.line().baud.unwrap_or(Baud::DEFAULT);
        self.next_padding =
            self.now() + baud.time_for(INQUIRIES_FOR_A_LOT * ANSWER_BYTES) + ANSWER_TIME;
        Ok(())
    }

    fn whole_frames(&mut self, until: Moment) -> Result<Vec<Vec<u8>>> {
        let mut fresh = Vec::new();
        self.inner.receive(&mut fresh, until)?;
        self.partial.extend(fresh);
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

    /// Two like frames in a row are the padding's answer. All that the board held before them is old.
    fn learn_the_answer(&mut self) -> Result<()> {
        let mut previous = Vec::new();
        for _ in 0..LEARNING_ROUNDS {
            self.pad()?;
            while self.now() < self.next_padding {
                for frame in self.whole_frames(self.next_padding)? {
                    if frame == previous && frame.len() >= ANSWER_BYTES {
                        self.answer = Some(frame);
                        return Ok(());
                    }
                    previous = frame;
                }
            }
        }
        Ok(())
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
        if inquiry != self.inquiry {
            self.answer = None;
        }
        self.inquiry = inquiry;
        if self.answer.is_none() && self.inquiry.is_some() {
            self.learn_the_answer()?;
        }
        self.is_answer_wanted = self.inquiry.as_ref() == Some(&transmit.bytes);
        self.inner.send(transmit)?;
        self.pad()
    }

    fn receive(&mut self, buffer: &mut Vec<u8>, until: Moment) -> Result<Received> {
        if self.inquiry.is_none() {
            return self.inner.receive(buffer, until);
        }
        if self.now() >= self.next_padding && until > self.now() {
            self.pad()?;
        }
        for frame in self.whole_frames(until.min(self.next_padding))? {
            if self.answer.as_ref() != Some(&frame) || std::mem::take(&mut self.is_answer_wanted) {
                buffer.extend(frame);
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

    fn simulator(&self) -> Option<Arc<Mutex<Simulator>>> {
        self.inner.simulator()
    }

    fn lend(&mut self) -> Result<bool> {
        self.inner.lend()
    }

    fn take_back(&mut self) -> Result<Option<UsedMeanwhile>> {
        let used = self.inner.take_back()?;
        // The board may hold another program's replies, which learning the answer again flushes out.
        if used == Some(UsedMeanwhile::Yes) {
            self.answer = None;
            self.partial.clear();
        }
        Ok(used)
    }

    fn set_baud(&mut self, baud: Baud) -> Result<()> {
        self.answer = None;
        self.inner.set_baud(baud)
    }
}
