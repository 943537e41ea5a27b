//! Who is at the other end: whether anyone is, whether two are, and whether one has been away.

use std::sync::Arc;
use std::time::Duration;

use super::detect;
use crate::camera::error::{CameraError, Result};
use crate::camera::{Camera, read};
use crate::link::{Counts, Link, LinkError};
use crate::model::{Feature, Raw};
use crate::protocol::{Message, WireRequest};

/// How long to wait for a second camera's answer. A camera replies within a video frame or two.
const SECOND_ANSWER: Duration = Duration::from_millis(50);
/// The shortest timeout of a quick presence check: a video frame or two, the reply's bytes, and a USB adapter's 16 ms.
const QUICK_REPLY: Duration = Duration::from_millis(120);
/// Long enough for any reply that is still on its way to have come.
const QUIET_LINE: Duration = Duration::from_millis(400);
/// How many times an inquiry must get two answers to prove that two cameras share the address.
const DOUBLE_ANSWERS_NEEDED: usize = 3;

/// What one quick inquiry showed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QuickCheck {
    Nobody,
    /// A camera answered. Holds the camera's ID, if it reported one.
    Somebody(Option<Raw>),
}

impl Camera {
    /// How long a camera that is there takes to answer one inquiry, at most. It follows the timeout, and the camera's own pace.
    pub fn quick_reply(&self) -> Duration {
        let timeout = self.connection.timeout;
        match self.baud() {
            Some(_) => QUICK_REPLY.max(timeout / 4).max(2 * self.reply_time()),
            None => timeout,
        }
    }

    pub fn reply_time(&self) -> Duration {
        self.live().map_or(Duration::ZERO, Link::reply_time)
    }

    pub(super) fn counts(&self) -> Counts {
        self.live().map(Link::counts).unwrap_or_default()
    }

    /// Whether the camera has sent an unexpected start-up message since `forget_starts`.
    pub fn has_started_unasked(&self) -> bool {
        self.counts().starts > self.expected_starts
    }

    pub fn forget_starts(&mut self) {
        self.expected_starts = self.counts().starts;
    }

    /// Takes one start-up message, past or to come, for one that was asked for.
    pub fn expect_a_start(&mut self) {
        self.expected_starts += 1;
    }

    /// Runs some inquiries, and says whether a second camera may have answered them too. `is_crowded` tells for certain.
    pub fn listening_for_a_second<T>(
        &mut self,
        inquire: impl FnOnce(&mut Self) -> T,
    ) -> Result<(T, bool)> {
        let before = self.counts();
        let began = self.elapsed();
        let result = inquire(self);
        let least = self.reply_time() + SECOND_ANSWER;
        self.pause(least.saturating_sub(self.elapsed() - began))?;
        let after = self.counts();
        let inquiries = after.inquiries - before.inquiries;
        Ok((
            result,
            inquiries == 0 || after.answers - before.answers > inquiries,
        ))
    }

    /// Whether the camera answers one harmless inquiry within `wait`.
    pub fn answers(&mut self, wait: Duration) -> Result<bool> {
        let model = self.model.clone();
        detect::answers(self.link()?, &model, wait)
    }

    /// Whether the camera answers anything at all, though a reply be lost. No reply to an earlier inquiry is on its way afterwards.
    pub fn is_alive(&mut self) -> Result<bool> {
        Ok(self.answers_anything()? || self.answers_anything()?)
    }

    /// As `is_alive`, with one try at each inquiry.
    pub(in crate::camera) fn answers_anything(&mut self) -> Result<bool> {
        let model = self.model.clone();
        let wait = self.connection.timeout;
        detect::answers_anything(self.link()?, &model, wait)
    }

    /// Asks for the ID once, so that a silence is not hidden by asking again.
    pub fn quick_check(&mut self, wait: Duration) -> Result<QuickCheck> {
        let model = Arc::clone(&self.model);
        let id = model.feature(Feature::Id);
        let (Some(id), Some(inquiry)) = (id, id.and_then(WireRequest::asking_for)) else {
            return Ok(match self.answers(wait)? {
                true => QuickCheck::Somebody(None),
                false => QuickCheck::Nobody,
            });
        };
        match self.link()?.ask(inquiry.once(wait)) {
            Ok(data) => {
                let values = id.read_reply(&data, id.no_values());
                Ok(QuickCheck::Somebody(values.and_then(|values| values[0])))
            }
            Err(LinkError::Refused(_)) => Ok(QuickCheck::Somebody(None)),
            Err(LinkError::Unanswered(_)) => Ok(QuickCheck::Nobody),
            Err(LinkError::Broken(error)) => Err(error.into()),
        }
    }

    /// Whether more than one camera answers at this address.
    pub fn is_crowded(&mut self) -> Result<bool> {
        if self.count_answers(SECOND_ANSWER)? < 2 {
            return Ok(false);
        }
        // The other answer may have been a late one to something else.
        self.pause(QUIET_LINE)?;
        for _ in 0..DOUBLE_ANSWERS_NEEDED {
            if self.count_answers(QUIET_LINE)? < 2 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The replies to one inquiry, up to `after` the first of them.
    fn count_answers(&mut self, after: Duration) -> Result<usize> {
        let model = Arc::clone(&self.model);
        let Some(inquiry) = detect::question(&model) else {
            return Ok(0);
        };
        let (listened, frames) = self.link()?.tapped(|link| -> Result<()> {
            if let Err(LinkError::Broken(error)) = link.ask(inquiry) {
                return Err(error.into());
            }
            Ok(link.pause_until(link.now() + after)?)
        });
        listened?;
        let replies = frames
            .iter()
            .filter(|frame| matches!(frame.message, Message::Answer | Message::Error(..)));
        Ok(replies.count())
    }

    /// Whether its ID mode is off, so that it answers at every address whatever its ID.
    pub fn ignores_its_id(&mut self) -> Result<bool> {
        let model = Arc::clone(&self.model);
        let Some(mode) = model.feature(Feature::IdMode) else {
            return Ok(false);
        };
        // A block that is the ID's own reply tells both at one moment.
        let id_inquiry = model.feature(Feature::Id).and_then(WireRequest::asking_for);
        let with_the_id = id_inquiry.and_then(|inquiry| {
            let mut blocks = model.blocks.iter();
            blocks.position(|block| block.packet.blank() == inquiry.packet)
        });
        let mut held = match with_the_id {
            Some(block) => read::block(self, block)?,
            None if mode.readable() => vec![(mode.id, self.fetch(mode, None)?)],
            None => return Ok(false),
        };
        held.retain(|(control, _)| *control == mode.id);
        let Some(raw) = held.first().and_then(|(_, values)| values[0]) else {
            return Err(CameraError::Garbled {
                control: mode.name.clone(),
                varying: false,
            });
        };
        Ok(mode.fields[0].text(raw, &self.units) == "off")
    }

    /// Runs `work` with short retries, so that a write gives up before a swapped-in camera could receive it.
    pub fn with_short_retries<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.set_short_retries(true);
        let result = work(self);
        self.set_short_retries(false);
        result
    }

    fn set_short_retries(&mut self, has_short_retries: bool) {
        if let Ok(link) = self.link() {
            link.set_short_retries(has_short_retries);
        }
    }

    /// The most tries in a row that the camera has left unanswered since this was last called.
    pub fn take_longest_silence(&mut self) -> u32 {
        match self.link() {
            Ok(link) => link.take_longest_silence(),
            Err(_) => 0,
        }
    }

    /// Whether the camera has announced a start since this was last called.
    pub fn take_restarted(&mut self) -> Result<bool> {
        let link = self.link()?;
        let has_restarted = link.await_restart(Duration::ZERO)?;
        link.forget_restarts();
        Ok(has_restarted)
    }
}
