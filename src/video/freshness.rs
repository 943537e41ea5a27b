//! Decides, from the pictures themselves, which is the first to show the lens at rest after a move.
//!
//! Video arrives late, by a time that nobody tells us. But a move cannot show before it began, so
//! the time from its start to the first changed picture is at least the delay. Once that long has
//! passed since its end, and the picture has changed and then held still, it is fresh.

use std::sync::Arc;
use std::time::Duration;

use crate::base::Moment;
use crate::vision::{AlignmentFailure, Detail, Picture, exposure, lacks_detail, small_change};

/// The assumed upper limit of the video's delay, until a move has shown a shorter one.
pub const LONGEST_DELAY: Duration = Duration::from_secs(3);
/// How long a picture must stay unchanged to count as still.
const STILL: Duration = Duration::from_millis(120);
/// How long a picture must stay unchanged if its frames are identical, as from an encoder that stutters.
const STILL_IF_REPEATED: Duration = Duration::from_millis(600);
/// How long a picture must stay unchanged with `Hold::Long`, when an autofocus may be about to start.
const STILL_IF_AUTOFOCUS_IS_UNSEEN: Duration = Duration::from_secs(1);
/// The exposure is at rest once it changes by less than this factor from one look to the next.
const STEADY_EXPOSURE: f64 = 1.02;
/// How long to wait for the autofocus and the exposure to settle.
const FOCUS_TIMEOUT: Duration = Duration::from_secs(3);
/// How long to wait for the view to stop moving.
const VIEW_TIMEOUT: Duration = Duration::from_secs(10);
/// The time between the pictures that are examined while waiting for a change.
const POLL_INTERVAL: Duration = Duration::from_millis(40);

/// Two pictures that differ by less than these limits show a camera at rest.
const STEADY: Limits = Limits {
    scale: 0.0005,
    shift: 0.004,
    detail: 1.06,
};
/// Two pictures that differ by more than these limits show a move.
const CHANGED: Limits = Limits {
    scale: 0.002,
    shift: 0.015,
    detail: 1.25,
};

/// How much two pictures may differ.
struct Limits {
    /// The change in scale, as a share, on top of half the measurement's uncertainty.
    scale: f64,
    /// The shift, as a share of the picture's width.
    shift: f64,
    /// The change in fine detail, as a factor.
    detail: f64,
}

impl Limits {
    fn view_differs(&self, before: &Picture, after: &Picture) -> bool {
        match small_change(before.pyramid(), after.pyramid()) {
            Ok(change) => {
                // Half of the uncertainty is for blur that differs, which it hardly does at one zoom.
                (change.scale - 1.0).abs() > self.scale + change.uncertainty / 2.0
                    || change.shift.length() > self.shift * after.size().width as f64
            }
            Err(AlignmentFailure::Blank | AlignmentFailure::AnyScale) => false,
            Err(AlignmentFailure::OtherScene | AlignmentFailure::Sizes(..)) => true,
        }
    }

    fn focus_differs(&self, before: &Picture, after: &Picture) -> bool {
        Detail::of(after).change_from(&Detail::of(before)) > self.detail
    }
}

/// Whether the zoom or the head has moved between two pictures.
pub fn shows_a_move(before: &Picture, after: &Picture) -> bool {
    CHANGED.view_differs(before, after)
}

/// Whether two pictures show the same view, as those of a camera that stands still.
pub fn is_steady(before: &Picture, after: &Picture) -> bool {
    !STEADY.view_differs(before, after)
}

/// Two very blurred pictures may not match, as under flicker, although nothing has moved.
fn shows_movement(before: &Picture, after: &Picture) -> bool {
    !is_steady(before, after)
        && [before, after]
            .iter()
            .any(|picture| !lacks_detail(picture.pyramid()))
}

/// What commands may have done to the picture, the least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PictureEffect {
    /// Something that cannot be looked for, such as a change of exposure.
    Setting,
    /// The focus has moved.
    Focus,
    /// The zoom or the head has moved.
    View,
}

/// How long a picture must hold still.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hold {
    /// The focus is known to be at rest.
    Briefly,
    /// An autofocus may be about to start, and only the picture would show it.
    Long,
}

/// The commands since the last fresh picture, on the video's clock.
#[derive(Clone, Copy, Debug)]
pub struct PendingChange {
    pub effect: PictureEffect,
    /// The time from the start of the first command to the end of the last.
    pub lasted: Duration,
    /// The time from the end of the last command to the start of watching.
    pub ended_before: Duration,
    /// How long the camera's shutter is open. Only the second exposure after a move is sure to be free of it.
    pub exposure: Duration,
    pub hold: Hold,
}

/// What to make of one picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrameVerdict {
    /// This picture shows the lens at rest.
    Fresh,
    /// Keep watching: pass `observe` the first picture that arrives at this time or later.
    NotBefore(Moment),
    /// The view was still moving after `VIEW_TIMEOUT`.
    NeverStill,
}

/// How far the watching has got.
enum Stage {
    /// No picture has differed from the one before the move.
    Unchanged,
    /// The pictures show the move, or all the time that it could take to show has passed.
    Arriving,
    /// The view has matched this picture since this moment.
    Resting(Arc<Picture>, Moment),
}

/// Watches the pictures after one change, with no I/O and no clock.
///
/// Call `observe` with each picture that it asks for, until it says anything but `NotBefore`. Then
/// keep `delay` and that picture for the next change.
pub struct Freshness {
    pending_change: PendingChange,
    started: Moment,
    /// The last fresh picture.
    before: Option<Arc<Picture>>,
    /// The upper limit of the video's delay, as far as it is known.
    delay: Duration,
    /// Whether pictures are taken on demand, so that any two show whether the lens is still.
    is_on_demand: bool,
    stage: Stage,
    /// Whether a zoom that should have shown never did.
    pub has_missed_the_move: bool,
    /// The mean grey level of the previous picture.
    last_exposure: Option<f64>,
}

impl Freshness {
    pub fn new(
        pending_change: PendingChange,
        before: Option<Arc<Picture>>,
        delay: Duration,
        is_on_demand: bool,
        now: Moment,
    ) -> Self {
        let can_see_change = before.is_some() && pending_change.effect != PictureEffect::Setting;
        let stage = if can_see_change {
            Stage::Unchanged
        } else {
            Stage::Arriving
        };
        Self {
            pending_change,
            started: now,
            before,
            delay,
            is_on_demand,
            stage,
            has_missed_the_move: false,
            last_exposure: None,
        }
    }

    pub fn delay(&self) -> Duration {
        self.delay
    }

    pub fn observe(&mut self, picture: &Arc<Picture>, at: Moment) -> FrameVerdict {
        let since_end = at - self.started + self.pending_change.ended_before;
        if matches!(self.stage, Stage::Unchanged) && !self.leave_unchanged(picture, since_end) {
            return FrameVerdict::NotBefore(at + POLL_INTERVAL);
        }
        let wait = self.delay + 2 * self.pending_change.exposure;
        if since_end < wait {
            return FrameVerdict::NotBefore(at + (wait - since_end));
        }
        let overdue = (at - self.started).min(since_end - wait);
        let exposure = exposure(picture);
        let exposure_change = self
            .last_exposure
            .replace(exposure)
            .map_or(1.0, |last| exposure / last);
        let Stage::Resting(rested, since) = &self.stage else {
            return self.rest_from(picture, at);
        };
        if shows_movement(rested, picture) {
            return match self.pending_change.effect {
                PictureEffect::View if overdue > VIEW_TIMEOUT => FrameVerdict::NeverStill,
                PictureEffect::Setting | PictureEffect::Focus if overdue > FOCUS_TIMEOUT => {
                    FrameVerdict::Fresh
                }
                _ => self.rest_from(picture, at),
            };
        }
        if overdue < FOCUS_TIMEOUT && STEADY.focus_differs(rested, picture) {
            return self.rest_from(picture, at);
        }
        let is_adjusting = exposure_change.max(exposure_change.recip()) > STEADY_EXPOSURE;
        let is_too_soon =
            self.pending_change.hold == Hold::Long && at - *since < STILL_IF_AUTOFOCUS_IS_UNSEEN;
        if overdue < FOCUS_TIMEOUT && is_adjusting || is_too_soon {
            return FrameVerdict::NotBefore(at + STILL);
        }
        let is_repeated = rested.brightness() == picture.brightness();
        if is_repeated && !self.is_on_demand && at - *since < STILL_IF_REPEATED {
            return FrameVerdict::NotBefore(at + STILL);
        }
        FrameVerdict::Fresh
    }

    /// Learns the delay from the first changed picture. Returns whether there is no more to wait for.
    fn leave_unchanged(&mut self, picture: &Picture, since_end: Duration) -> bool {
        let Some(before) = &self.before else {
            return true;
        };
        let since_start = (since_end + self.pending_change.lasted).min(LONGEST_DELAY);
        let is_view = self.pending_change.effect == PictureEffect::View;
        let has_changed = if is_view {
            shows_a_move(before, picture)
        } else {
            CHANGED.focus_differs(before, picture)
        };
        if has_changed {
            self.delay = self.delay.min(since_start);
        } else if is_view {
            // A zoom always shows, so the video is later than was thought, unless the lens stayed.
            if since_start > self.delay + 2 * self.pending_change.exposure {
                self.delay = LONGEST_DELAY;
            }
            if since_end < LONGEST_DELAY {
                return false;
            }
            self.has_missed_the_move = true;
        } else if since_end < self.delay {
            return false;
        } else if since_end < (2 * self.delay).min(LONGEST_DELAY)
            && !STEADY.focus_differs(before, picture)
        {
            // Either this focus looks like the last one, or the video is later than usual.
            return false;
        }
        self.stage = Stage::Arriving;
        true
    }

    fn rest_from(&mut self, picture: &Arc<Picture>, at: Moment) -> FrameVerdict {
        self.stage = Stage::Resting(Arc::clone(picture), at);
        FrameVerdict::NotBefore(if self.is_on_demand { at } else { at + STILL })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::video::decode;

    /// A pattern with detail in every direction, at some zoom, with the noise of one frame.
    fn frame(zoom: f64, seed: u64) -> Arc<Picture> {
        let mut pattern = fastrand::Rng::with_seed(1);
        let waves: Vec<[f64; 3]> = (0..40)
            .map(|_| {
                [
                    pattern.f64() - 0.5,
                    pattern.f64() - 0.5,
                    pattern.f64() * 6.0,
                ]
            })
            .collect();
        let mut noise = fastrand::Rng::with_seed(seed);
        let mut file = b"P5 240 160 255\n".to_vec();
        for at in 0..240 * 160 {
            let x = (f64::from(at % 240) - 119.5) / zoom;
            let y = (f64::from(at / 240) - 79.5) / zoom;
            let level: f64 = waves
                .iter()
                .map(|[u, v, phase]| (u * x + v * y + phase).sin())
                .sum();
            file.push((128.0 + 8.0 * level + noise.f64()) as u8);
        }
        Arc::new(decode(&file).unwrap())
    }

    /// After a zoom of one second, watches video whose zoom is `shown` so many seconds after its end.
    /// Returns the verdict, and that zoom for the last picture.
    fn watch(shown: impl Fn(f64) -> f64) -> (FrameVerdict, f64, Freshness) {
        let change = PendingChange {
            effect: PictureEffect::View,
            lasted: Duration::from_secs(1),
            ended_before: Duration::ZERO,
            exposure: Duration::ZERO,
            hold: Hold::Briefly,
        };
        let mut at = Moment::default();
        let mut freshness = Freshness::new(change, Some(frame(1.0, 0)), LONGEST_DELAY, false, at);
        loop {
            let zoom = shown(at.0.as_secs_f64());
            match freshness.observe(&frame(zoom, at.0.as_millis() as u64 + 1), at) {
                FrameVerdict::NotBefore(later) => at = later,
                verdict => return (verdict, zoom, freshness),
            }
        }
    }

    #[test]
    fn late_video_is_fresh_only_once_it_shows_the_end_of_the_move() {
        for delay in [0.2, 1.5, 2.5] {
            let (verdict, zoom, freshness) =
                watch(|time| 1.0 + 0.2 * (time - delay + 1.0).clamp(0.0, 1.0));
            assert_eq!((verdict, zoom), (FrameVerdict::Fresh, 1.2), "{delay}");
            assert!(freshness.delay().as_secs_f64() >= delay && !freshness.has_missed_the_move);
        }
    }

    #[test]
    fn a_focus_move_that_shows_later_than_usual_is_waited_for() {
        let change = PendingChange {
            effect: PictureEffect::Focus,
            lasted: Duration::ZERO,
            ended_before: Duration::ZERO,
            exposure: Duration::ZERO,
            hold: Hold::Briefly,
        };
        let (delay, mut at) = (Duration::from_millis(400), Moment::default());
        let mut freshness = Freshness::new(change, Some(frame(1.0, 0)), delay, false, at);
        // A larger pattern has less fine detail, as a blurred one has.
        let shown = |at: Moment| if at.0.as_millis() < 750 { 1.0 } else { 2.0 };
        while let FrameVerdict::NotBefore(later) =
            freshness.observe(&frame(shown(at), at.0.as_millis() as u64 + 1), at)
        {
            at = later;
        }
        assert_eq!(shown(at), 2.0, "{at:?}");
    }

    #[test]
    fn a_zoom_that_never_shows_or_never_rests_is_told() {
        assert!(watch(|_| 1.0).2.has_missed_the_move);
        assert_eq!(watch(|time| 1.1 + 0.05 * time).0, FrameVerdict::NeverStill);
    }
}
