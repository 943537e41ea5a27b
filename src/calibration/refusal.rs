//! Why a calibration could not go on, in words that do not blame the lens for the scene.

use super::solver::{MAX_UNCERTAINTY, Refusal, RefusalCause};
use super::sweep::Sweep;
use crate::base::Error;
use crate::model::{Raw, printed};

const BETTER_SCENE: &str = "Point the camera at irregular detail that runs both ways and fills the view at every zoom, \
    such as buildings, trees or a bookshelf";
const POSSIBLE_CAUSES: &str = "Perhaps the mount shakes, or much of the scene moves";

impl Sweep {
    /// `last_ratio` is that of the last stop that was measured.
    pub(super) fn explain(
        &self,
        Refusal { cause, position }: Refusal,
        last_ratio: Option<f64>,
    ) -> Error {
        let from = match (self.expected_ratio(position), last_ratio) {
            (Some(ratio), _) => format!("from {}x on (position {position})", printed(ratio)),
            (None, Some(ratio)) => {
                format!("beyond {}x (from position {position} on)", printed(ratio))
            }
            (None, None) => format!("from position {position} on"),
        };
        let (message, hint) = match cause {
            RefusalCause::Blank => (
                format!("the scene has too little detail to measure {from}"),
                format!("{BETTER_SCENE}, and check that it is well lit and in focus"),
            ),
            RefusalCause::AnyScale => (
                format!("the scene does not fix the scale {from}: it repeats, runs one way, looks the same at any size, or has too few edges"),
                BETTER_SCENE.to_owned(),
            ),
            RefusalCause::Contradiction => (
                format!("the magnifications from neighbouring pictures and from pictures further apart disagree {from}"),
                format!("{POSSIBLE_CAUSES}, or the scene repeats, or the lens is not in focus. {BETTER_SCENE}"),
            ),
            RefusalCause::TooUncertain => (
                format!("the scene does not fix the scale to within {}% {from}", 100.0 * MAX_UNCERTAINTY),
                format!("{POSSIBLE_CAUSES}, or it has too few edges. {BETTER_SCENE}"),
            ),
            RefusalCause::PartsDisagree => (
                format!("different parts of the picture give different magnifications {from}"),
                format!("{POSSIBLE_CAUSES}. Fix the camera firmly, and point it at a still scene"),
            ),
            RefusalCause::OtherScene => (
                format!("the scene cannot be followed from one picture to the next {from}"),
                format!("{BETTER_SCENE}. Check that the camera stands still and is in focus, and that the video is this camera's"),
            ),
            RefusalCause::NoGrowth => (
                format!("the picture did not grow when the zoom went from position {} to {position}", self.stop_before(position)),
                "The video is frozen, over 3 s late or another camera's; or the glass does not follow the motor".to_owned(),
            ),
            RefusalCause::NoReturn => (
                format!("back at position {position}, the picture is not the one that was there going up"),
                "The video froze, the camera was moved, or the glass does not follow the motor".to_owned(),
            ),
        };
        match cause {
            RefusalCause::Blank | RefusalCause::NoGrowth | RefusalCause::NoReturn => {
                Error::video(message)
            }
            RefusalCause::AnyScale
            | RefusalCause::Contradiction
            | RefusalCause::TooUncertain
            | RefusalCause::PartsDisagree
            | RefusalCause::OtherScene => Error::scene(message),
        }
        .hint(hint)
    }

    fn stop_before(&self, position: Raw) -> Raw {
        let positions = self.stops.iter().map(|stop| stop.position());
        positions
            .filter(|other| *other < position)
            .max()
            .unwrap_or(position)
    }
}
