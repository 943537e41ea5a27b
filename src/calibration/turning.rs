//! The turned views of a sweep: which way to turn next, whether a view is a new one, and what they come to.

use super::options::allowance_at;
use super::solver::{TurnRefusal, View, ViewPlacement, WideEnd, place, solve_turns};
use super::sweep::Sweep;
use crate::base::Error;
use crate::model::Raw;
use crate::vision::{Corners, Picture, Pyramid};

/// The turns to ask for: the share of the picture to the right, the share down, and the direction in words.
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
/// After this many turned views, more are asked for only until `TARGET_UNCERTAINTY` is reached.
const ENOUGH_VIEWS: usize = 6;
/// The uncertainty of the focal length, as a share, at which no more views are needed.
const TARGET_UNCERTAINTY: f64 = 0.003;
/// A new view must point at least this far from the sweep's aim, as a share of the picture.
const MIN_TURN: f64 = 0.2;
/// A new view must point at least this far from every other turned view, as a share of the picture.
const MIN_APART: f64 = 0.15;
/// The largest turn, as a share of the picture. A larger turn overlaps the first view too little.
const MAX_TURN: f64 = 0.6;
/// The field of view, in degrees, that is assumed for the pan and tilt angles if the manual gives none.
const USUAL_VIEW: f64 = 55.0;
/// A turned view is at the wide end if its distance from there is at most the travel divided by this.
const WIDE_END_DIVISOR: Raw = 128;
/// The most views in one fit. More would only cost time.
const MAX_VIEWS: usize = 24;

/// One turn that is asked for, from where the camera pointed during the sweep.
#[derive(Clone, Copy, Debug)]
pub struct TurnRequest {
    /// The direction in words, such as "to the right".
    pub words: &'static str,
    /// The angle to the right, in degrees.
    pub pan: f64,
    /// The angle upwards, in degrees.
    pub tilt: f64,
}

/// Whether a turned view is accepted, or why it is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offered {
    /// The view points in a new direction, and is accepted.
    New,
    /// The camera has not turned far enough.
    TooNear,
    /// The view overlaps the first picture too little.
    TooFar,
    /// An earlier view already points in this direction.
    Taken,
}

impl Sweep {
    /// `None` once there are enough views, or no more ways to turn.
    pub fn next_turn(&mut self) -> Option<TurnRequest> {
        let size = self.shots.size()?;
        let (right, down, words) = *AIMS.get(self.turning.asked)?;
        let is_certain = |wide_end: WideEnd| wide_end.uncertainty <= TARGET_UNCERTAINTY;
        if self.turning.aims.len() >= ENOUGH_VIEWS && self.solve_turns().is_ok_and(is_certain) {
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
                > self.travel() / WIDE_END_DIVISOR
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
            "fewer than two views could be matched with the wide end's picture",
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
            "the views show that the pixels are not square",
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
            "the zoom or the focus moved between the views, or the zoom is not at the wide end",
            "Take them all at the wide end, with the focus on manual",
        ),
    };
    Error::scene(format!(
        "the ratios are measured, but the turned views give no focal length: {cause}"
    ))
    .hint(hint)
}
