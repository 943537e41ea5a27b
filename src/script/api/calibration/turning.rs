//! What a calibration script can do to take turned views, for the focal length and the distortion.

use rhai::{Dynamic, Map};

use super::sweep::{self, Shared};
use crate::base::number::round;
use crate::base::{Error, row};
use crate::calibration::{MoveEnd, Offered, TurnRequest, View};
use crate::commands::{self, Result};
use crate::model::Feature;
use crate::script::api::picture::Picture;
use crate::script::api::registry::{Api, define};
use crate::script::cameras::Handle;
use crate::script::convert::{self, OptionMap, number};
use crate::script::run::Run;

pub fn register(api: &mut Api<'_>) {
    define! { api, "sweep.next_turn() -> ?",
        "Returns the next turn to make at the wide end: `pan` and `tilt` in degrees from the sweep's direction, and `words` for the operator. Returns `()` once there are enough views.",
        |_, shared: Shared| Ok(shared.0.borrow_mut().sweep.next_turn().map_or(Dynamic::UNIT, as_map))
    }
    define! { api, "cam.ask_to_turn(turn: Map)",
        "Asks the operator to make a turn from `next_turn()`. On a simulator, a simulated operator makes the turn.",
        |run, cam: Handle, turn: Map| ask_to_turn(run, &cam, turn)
    }
    define! { api, "sweep.offer_turned(picture: Picture) -> ?",
        "Adds a picture from the turned camera, and returns `()`. If the picture is not usable, returns advice for the operator instead.",
        |run, shared: Shared, picture: Picture| offer(run, &shared, picture)
    }
}

fn as_map(turn: TurnRequest) -> Dynamic {
    convert::row_to_script(
        &row! { "pan" => round(turn.pan, 1), "tilt" => round(turn.tilt, 1), "words" => turn.words },
    )
    .into()
}

fn ask_to_turn(run: &mut Run, cam: &Handle, turn: Map) -> Result<()> {
    let turn = OptionMap::new(turn, &["pan", "tilt", "words"])?;
    let [pan, tilt] = ["pan", "tilt"].map(|axis| turn.get(axis).map_or(Ok(0.0), number));
    let (pan, tilt) = (pan?, tilt?);
    if !(pan.is_finite() && tilt.is_finite()) {
        return Err(Error::input("a turn needs finite angles").into());
    }
    let words = turn.word("words").unwrap_or_default();
    run.setup.console.say(&format!(
        "Point the camera {words}, a third of the picture from where it began. Then hold it still."
    ));
    Ok(run.cameras.get(cam)?.ask_to_turn(pan, tilt)?)
}

fn offer(run: &mut Run, shared: &Shared, picture: Picture) -> Result<Dynamic> {
    let source = &mut *shared.0.borrow_mut();
    let cam =
        (source.camera.clone()).ok_or_else(|| Error::input("a capture has its views already"))?;
    let advice = match source.sweep.offer_turned(&picture) {
        Offered::TooNear => "turn it further",
        Offered::TooFar => "turn it back a little; too little of the first view is left",
        Offered::Taken => "this view has been taken; turn it as asked",
        Offered::New => {
            let camera = run.cameras.get(&cam)?;
            let model = camera.model().clone();
            source.sweep.arrive(MoveEnd {
                target: None,
                position: camera.fetch_raw(commands::needed(&model, Feature::Zoom)?)?,
                view: View::Turned,
                travel_ms: None,
            })?;
            sweep::add(run, source, Dynamic::from(picture))?;
            return Ok(Dynamic::UNIT);
        }
    };
    Ok(advice.into())
}
