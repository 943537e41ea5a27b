//! The picture of a simulator that another lensctl serves.

use std::time::Instant;

use super::{FRAME_TIME, picture_of};
use crate::base::{Address, Error, Interrupt, Moment, Result};
use crate::link::Link;
use crate::transport::sim_server::video_socket::VideoClient;
use crate::video::feed::Feed;
use crate::vision::Picture;

/// The video of one camera of a served simulator, on the real clock.
struct ServedVideo {
    client: VideoClient,
    address: Address,
    opened: Instant,
    interrupt: Interrupt,
}

/// `None` if no simulator on this computer serves the camera's port.
pub fn open(link: &Link, interrupt: &Interrupt) -> Option<Box<dyn Feed>> {
    Some(Box::new(ServedVideo {
        client: VideoClient::connect(&link.port()).ok()?,
        address: link.address(),
        opened: Instant::now(),
        interrupt: interrupt.clone(),
    }))
}

impl Feed for ServedVideo {
    fn now(&self) -> Moment {
        Moment(self.opened.elapsed())
    }

    /// A simulator that has gone is reported at the next picture.
    fn ask_to_turn(&mut self, pan: f64, tilt: f64) {
        let _ = self.client.turn(self.address, pan, tilt);
    }

    fn next(&mut self, not_before: Moment) -> Result<(Picture, Moment)> {
        self.interrupt
            .sleep(FRAME_TIME.max(not_before - self.now()))?;
        let asked_at = self.now();
        let frame = self.client.picture(self.address).map_err(|_| {
            Error::video("the video from the simulator has ended")
                .hint("See whether `lensctl sim` is still running")
        })?;
        Ok((picture_of(frame)?, asked_at))
    }
}
