//! A simulated camera's own picture, on the simulator's clock.

#[cfg(target_os = "linux")]
mod served;
#[cfg(not(target_os = "linux"))]
mod served {
    pub fn open(_: &super::Link, _: &super::Interrupt) -> Option<Box<dyn super::Feed>> {
        None
    }
}

use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::feed::Feed;
use crate::base::{Error, Interrupt, Moment, Result, lock};
use crate::link::Link;
use crate::sim::{Simulator, VideoFrame};
use crate::vision::{Picture, Size};

/// The time between two frames, at 29.97 frames a second.
const FRAME_TIME: Duration = Duration::from_micros(33_367);

/// The video of one camera in this process's simulator.
struct SimulatedVideo {
    /// The link that gives the clock, and that receives the camera's replies during a wait.
    link: Link,
    simulator: Arc<Mutex<Simulator>>,
}

/// The video of the simulator that is behind a camera's port, in this process or in another.
pub fn open(camera: Option<&Link>, interrupt: &Interrupt) -> Result<Box<dyn Feed>> {
    let no_simulator = || {
        Error::input("only a simulated camera has a simulated picture").hint(
            "Give a capture device or a URL, a port such as sim:mlc220, or on Linux the port that `lensctl sim` printed",
        )
    };
    let link = camera.ok_or_else(no_simulator)?;
    let Some(simulator) = link.bus().simulator() else {
        return served::open(link, interrupt).ok_or_else(no_simulator);
    };
    Ok(Box::new(SimulatedVideo {
        link: link.neighbour(link.address()),
        simulator,
    }))
}

impl Feed for SimulatedVideo {
    fn now(&self) -> Moment {
        self.link.now()
    }

    fn ask_to_turn(&mut self, pan: f64, tilt: f64) {
        let (address, now) = (self.link.address(), self.now());
        lock(&self.simulator).turn_by_hand(address, pan, tilt, now);
    }

    fn next(&mut self, not_before: Moment) -> Result<(Picture, Moment)> {
        self.link
            .pause_until(not_before.max(self.now() + FRAME_TIME))?;
        let now = self.now();
        let address = self.link.address();
        let frame = lock(&self.simulator).render_frame(address, now);
        let Some(frame) = frame else {
            return Err(Error::video("the video from the simulator has ended")
                .hint("The simulator option video-ends stopped it"));
        };
        Ok((picture_of(frame)?, now))
    }
}

fn picture_of(frame: VideoFrame) -> Result<Picture> {
    let size = Size {
        width: frame.width,
        height: frame.height,
    };
    Picture::new(size, frame.pixels)
        .ok_or_else(|| Error::video("the simulator's picture is not whole"))
}
