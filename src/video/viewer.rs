//! One camera's video, from which only fresh pictures are taken.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::feed::Feed;
use super::ffmpeg::Ffmpeg;
use super::freshness::{
    FrameVerdict, Freshness, Hold, LONGEST_DELAY, PendingChange, PictureEffect, is_steady,
    shows_a_move,
};
use super::grab::Grab;
use super::simulated;
use super::source::{VideoOption, VideoSource};
use crate::base::{Error, Interrupt, Moment, Result};
use crate::link::Link;
use crate::vision::Picture;

/// How many further pictures must show the same view before a camera turned by hand counts as still.
const STILL_LOOKS: usize = 3;
/// The time between the pictures that `STILL_LOOKS` counts.
const BETWEEN_LOOKS: Duration = Duration::from_millis(200);

/// The commands that a camera has been given since its last picture, on its own clock.
#[derive(Clone, Copy, Debug)]
pub struct Disturbance {
    pub effect: PictureEffect,
    pub began: Moment,
    pub ended: Moment,
}

/// An open source, and what has been learnt of it.
pub struct Viewer {
    feed: Box<dyn Feed>,
    /// The upper limit of the video's delay, as far as it is known.
    delay: Duration,
    /// The last picture that was returned.
    last: Option<Arc<Picture>>,
    /// A picture from shortly before `picture_after` is called, with its time.
    early_look: Option<(Arc<Picture>, Moment)>,
    /// How long the camera's shutter is open.
    pub exposure: Duration,
}

impl Viewer {
    /// `link` is the camera's, if it has one. A grabbing command is given `limit` for each picture.
    pub fn open(
        source: &VideoSource,
        options: &[VideoOption],
        link: Option<&Link>,
        limit: Duration,
        interrupt: &Interrupt,
    ) -> Result<Self> {
        Ok(Self::of(match source {
            VideoSource::Simulator => simulated::open(link, interrupt)?,
            VideoSource::Stream(name) => Box::new(Ffmpeg::open(name, options, interrupt.clone())?),
            VideoSource::Grab(command) => Box::new(Grab {
                command: command.clone(),
                environment: link
                    .map(|link| ("LENSCTL_PORT", link.port()))
                    .into_iter()
                    .collect(),
                limit,
                interrupt: interrupt.clone(),
                opened: Instant::now(),
                unused_bits: Default::default(),
            }),
        }))
    }

    pub(super) fn of(feed: Box<dyn Feed>) -> Self {
        let delay = if feed.is_on_demand() {
            Duration::ZERO
        } else {
            LONGEST_DELAY
        };
        Self {
            feed,
            delay,
            last: None,
            early_look: None,
            exposure: Duration::ZERO,
        }
    }

    /// The next picture to arrive.
    pub fn picture(&mut self) -> Result<Arc<Picture>> {
        let (picture, _) = self.feed.next(if self.last.is_some() {
            self.feed.now()
        } else {
            Moment::default()
        })?;
        Ok(Arc::clone(self.last.insert(Arc::new(picture))))
    }

    /// The next picture, if the view then stays as it is for a moment.
    pub fn still_picture(&mut self) -> Result<Option<Arc<Picture>>> {
        let first = self.picture()?;
        for _ in 0..STILL_LOOKS {
            let (later, _) = self.feed.next(self.feed.now() + BETWEEN_LOOKS)?;
            if !is_steady(&first, &later) {
                return Ok(None);
            }
        }
        Ok(Some(first))
    }

    pub fn ask_to_turn(&mut self, pan: f64, tilt: f64) {
        self.feed.ask_to_turn(pan, tilt);
    }

    /// While something else is waited for, looks whether a move shows yet, and so learns how late the video can be.
    pub fn look_for_change(&mut self, disturbance: Disturbance, now: Moment) -> Result<()> {
        let since_start = now - disturbance.began;
        let could_learn = disturbance.effect == PictureEffect::View && since_start < self.delay;
        let Some(before) = self.last.as_ref().filter(|_| could_learn) else {
            return Ok(());
        };
        let asked_at = self.feed.now();
        let (picture, at) = self.feed.next(asked_at)?;
        if shows_a_move(before, &picture) {
            self.delay = self.delay.min(since_start + (at - asked_at));
        }
        Ok(())
    }

    /// Takes a picture for `picture_after` to start from, unless it has one. Returns whether it took one.
    pub fn look_early(&mut self) -> Result<bool> {
        let is_wanted = self.early_look.is_none() && !self.feed.is_on_demand();
        if is_wanted {
            let (picture, at) = self.feed.next(self.feed.now())?;
            self.early_look = Some((Arc::new(picture), at));
        }
        Ok(is_wanted)
    }

    pub fn forget_early_look(&mut self) {
        self.early_look = None;
    }

    /// The first picture that shows the lens at rest after a disturbance. `now` is the camera's time.
    pub fn picture_after(
        &mut self,
        disturbance: Disturbance,
        hold: Hold,
        now: Moment,
    ) -> Result<Arc<Picture>> {
        let Disturbance {
            effect,
            began,
            ended,
        } = disturbance;
        let mut early_look = self.early_look.take();
        let mut not_before = early_look.as_ref().map_or(self.feed.now(), |(_, at)| *at);
        let pending_change = PendingChange {
            effect,
            lasted: ended - began,
            ended_before: (now - ended).saturating_sub(self.feed.now() - not_before),
            exposure: self.exposure,
            hold,
        };
        let mut freshness = Freshness::new(
            pending_change,
            self.last.clone(),
            self.delay,
            self.feed.is_on_demand(),
            not_before,
        );
        loop {
            let (picture, at) = match early_look.take() {
                Some(look) => look,
                None => self
                    .feed
                    .next(not_before)
                    .map(|(picture, at)| (Arc::new(picture), at))?,
            };
            match freshness.observe(&picture, at) {
                FrameVerdict::NotBefore(later) => not_before = later,
                FrameVerdict::Fresh => {
                    if freshness.has_missed_the_move {
                        self.feed.check_keeping_up()?;
                    }
                    self.delay = freshness.delay();
                    return Ok(Arc::clone(self.last.insert(picture)));
                }
                FrameVerdict::NeverStill => {
                    self.feed.check_keeping_up()?;
                    return Err(Error::video("the picture did not come to rest after the move")
                        .hint("Stop the lens, fix the camera firmly, and point it at a scene that is mostly still"));
                }
            }
        }
    }
}
