//! The turned views of a sweep: which way to turn next, whether a view is a new one, and what they come to.

use super::options::allowance_at;
use super::solver::{TurnRefusal, View, ViewPlacement, WideEnd, place, solve_turns};
use super::sweep::Sweep;
use crate::base::Error;
use crate::model::Raw;
use crate::vision::{Corners, Picture, Pyramid};

/// Where each view should point, in shares of the picture right and down from where the sweep did.
const AIMS: [(f64, f64, &str); 8] = [
    (0.3, 0.0, "to the right"),
    (-0.3, 0.0, "to the left"),
    (0.0, -0.35, "up"),
    (0.0, 0.35, "down"),
    (0.25, -0.3, "up and to the right"),
    (-0.25, 0.3, "down and to the left"),
    (-0.25, -0.3, "up and to the left"),
    (0.25, 0.3, "down and to the right"),
];
/// After so many views, more are asked for only while the focal length is less certain than this.
const ENOUGH: (usize, f64) = (6, 0.003);
/// A view is a new one if it points this far from the sweep's, and this far from every other.
const MIN_TURN: f64 = 0.2;
const MIN_APART: f64 = 0.15;
/// Beyond this, too little of the first view is left.
const MAX_TURN: f64 = 0.6;
/// The view that is assumed for a head's angles, where the manual gives none, in degrees.
const USUAL_VIEW: f64 = 55.0;
/// Turned views are at the wide end if they are no further from it than the travel divided by this.
const AT_THE_WIDE_END: Raw = 128;
/// More views than this would only cost time.
const MAX_VIEWS: usize = 24;

/// One turn that is asked for, from where the camera pointed during the sweep.
#[derive(Clone, Copy, Debug)]
pub struct TurnRequest {
    pub words: &'static str,
    /// In degrees, right and up.
    pub pan: f64,
    pub tilt: f64,
}

/// What a view that is offered comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offered {
    New,
    TooNear,
    TooFar,
    Taken,
}

impl Sweep {
    /// `None` once there are enough views, or no more ways to turn.
    pub fn next_turn(&mut self) -> Option<TurnRequest> {
        let size = self.shots.size()?;
        let (right, down, words) = *AIMS.get(self.turning.asked)?;
        let is_certain = |wide_end: WideEnd| wide_end.uncertainty <= ENOUGH.1;
        if self.turning.aims.len() >= ENOUGH.0 && self.solve_turns().is_ok_and(is_certain) {
            return None;
        }
        self.turning.asked += 1;
        let view = self.subject.lens.field_of_view(1.0).unwrap_or(USUAL_VIEW);
        let width = 2.0 * (view / 2.0).to_radians().tan();
        let height = width * size.height as f64 / size.width as f64;
        Some(TurnRequest {
            words,
            pan: (right * width).atan().to_degrees(),
            tilt: (-down * height).atan().to_degrees(),
        })
    }

    /// Judges a still picture at the wide end. The caller must add one that is `New`.
    ///
    /// Any new direction will do, since a mirrored picture turns the other way from the camera.
    pub fn offer_turned(&mut self, picture: &Picture) -> Offered {
        let Some(first) = self
            .shots
            .in_order(View::Up)
            .first()
            .map(|shot| self.shots.pyramid(*shot))
        else {
            return Offered::TooFar;
        };
        let aim = match place(
            &Corners::of(&first),
            &Corners::of(picture.pyramid()),
            first.size,
        ) {
            ViewPlacement::Unmoved => return Offered::TooNear,
            ViewPlacement::Lost => return Offered::TooFar,
            ViewPlacement::Turned(turn) => turn.aim(first.size),
        };
        if aim.length() < MIN_TURN {
            Offered::TooNear
        } else if aim.length() > MAX_TURN {
            Offered::TooFar
        } else if self
            .turning
            .aims
            .iter()
            .any(|other| (aim - *other).length() < MIN_APART)
        {
            Offered::Taken
        } else {
            self.turning.aims.push(aim);
            Offered::New
        }
    }

    fn solve_turns(&self) -> Result<WideEnd, TurnRefusal> {
        let first = self.shots.in_order(View::Up).into_iter().take(1);
        let shots: Vec<usize> = first
            .chain(self.shots.in_order(View::Turned))
            .take(MAX_VIEWS)
            .collect();
        let is_elsewhere = |shot: &usize| {
            (self.shots[*shot].position - self.shots[shots[0]].position).abs()
                > self.travel() / AT_THE_WIDE_END
        };
        if shots.iter().any(is_elsewhere) {
            return Err(TurnRefusal::ZoomMoved);
        }
        let views: Vec<Pyramid> = shots.iter().map(|shot| self.shots.pyramid(*shot)).collect();
        solve_turns(&views, self.options.has_square_pixels)
    }

    /// `None` if no turned view was taken or asked for. A sweep alone gives no absolute value.
    pub(super) fn wide_end(&self) -> Option<Result<WideEnd, Error>> {
        if self.turning.asked == 0 && self.shots.in_order(View::Turned).is_empty() {
            return None;
        }
        // A correction is for the zoom, and does not take out the pupil's swing about the pivot.
        let allowance = self.options.distance.map_or(0.0, allowance_at);
        let allowing = |wide_end: WideEnd| WideEnd {
            uncertainty: wide_end.uncertainty + allowance,
            ..wide_end
        };
        Some(self.solve_turns().map(allowing).map_err(explain))
    }
}

fn explain(refusal: TurnRefusal) -> Error {
    let (cause, hint) = match refusal {
        TurnRefusal::TooFew => (
            "fewer than two of them could be matched with the wide end's picture",
            "Turn by about a third of the picture, towards parts of the scene that have detail",
        ),
        TurnRefusal::TooSmall => (
            "the turns are too small, or show too little detail",
            "Turn by about a third of the picture: left, right, up and down",
        ),
        TurnRefusal::OneAxis => (
            "all turns are about one axis, and the pixels may not be square",
            "Turn left and right, and also up and down. If you know that the pixels are square, give pixels=square",
        ),
        TurnRefusal::NotSquare => (
            "they show that the pixels are not square",
            "Leave out pixels=square",
        ),
        TurnRefusal::PartsDisagree => (
            "different parts of the scene give different focal lengths",
            "Something in the scene may be moving, or too near. Use a still scene that is 50 m away or more, with little sky",
        ),
        TurnRefusal::Parallax => (
            "the scene is too near, so that turning moves the point that the camera sees from",
            "Use a scene that is 50 m away or more",
        ),
        TurnRefusal::ZoomMoved => (
            "the zoom or the focus moved between them, or is not at the wide end",
            "Take them all at the wide end, with the focus on manual",
        ),
    };
    Error::scene(format!(
        "the ratios are measured, but the turned views give no focal length: {cause}"
    ))
    .hint(hint)
}
