//! Roughly how the camera was turned between two views, from pairs of corners of which many are wrong.

use nalgebra::{Rotation3, Vector3};

use super::camera::WideCamera;
use crate::vision::{Corners, Point, Size};

/// The focal lengths to try, in half-diagonals. They cover views from 110 to 20 degrees wide.
const FOCAL_LENGTHS: [f64; 7] = [0.65, 0.95, 1.3, 1.7, 2.3, 3.3, 5.0];
/// The focal length that a fit starts from, in half-diagonals. One turn says too little to estimate it.
pub const FIRST_FOCAL: f64 = 1.7;
/// How many random samples, of two corner pairs each, are tried for each focal length.
const TRIALS: usize = 400;
/// A corner pair agrees with a turn if it misses by less than this, in half-diagonals. Distortion is not yet known.
const MAX_PAIR_MISS: f64 = 0.025;
/// The fewest corner pairs that must agree to place a view.
const MIN_PAIRS: usize = 16;
/// A view is unmoved only if its still corners outnumber those that agree on a turn by this factor. Fewer may be a caption.
const MOSTLY_STILL: usize = 2;

/// How one view lies against another.
pub enum ViewPlacement {
    Unmoved,
    Turned(Turn),
    /// The two views have too little in common.
    Lost,
}

/// A turn, and the pairs of corners that show it, in pixels.
pub struct Turn {
    /// The rotation from directions in the first view to directions in the second.
    pub rotation: Rotation3<f64>,
    /// The entry of `FOCAL_LENGTHS` that fitted best.
    pub focal: f64,
    pub pairs: Vec<[Point; 2]>,
}

impl Turn {
    /// The turn that moves the picture as far, through the lens that a fit starts from.
    fn at_first_focal(&self) -> Rotation3<f64> {
        let axis = self.rotation.scaled_axis();
        let factor = self.focal / FIRST_FOCAL;
        Rotation3::new(Vector3::new(axis.x * factor, axis.y * factor, axis.z))
    }

    /// Where the second view's middle lies in the first, in shares of the width and the height.
    pub fn aim(&self, size: Size) -> Point {
        let ahead = self.rotation.inverse() * Vector3::z();
        let place = WideCamera::ideal(self.focal).place_of(ahead) * size.corner();
        Point::new(place.x / size.width as f64, place.y / size.height as f64)
    }
}

/// Tries the turns that two pairs at a time would give, and takes the one that most others agree with.
pub fn place(first: &Corners, second: &Corners, size: Size) -> ViewPlacement {
    let corner = size.corner();
    let is_still = |[from, to]: &[Point; 2]| (*to - *from).length() < MAX_PAIR_MISS * corner;
    let (still, moved): (Vec<_>, Vec<_>) = first.pair_with(second).into_iter().partition(is_still);
    let mut random = fastrand::Rng::with_seed(0);
    let mut best = (0, Rotation3::identity(), 1.0);
    let agrees = |rotation: &Rotation3<f64>, focal: f64, [from, to]: &[Point; 2]| {
        let camera = WideCamera::ideal(focal * corner);
        (camera.place_of(rotation * camera.direction_of(*from)) - *to).length()
            < MAX_PAIR_MISS * corner
    };
    for focal in FOCAL_LENGTHS
        .into_iter()
        .filter(|_| moved.len() >= MIN_PAIRS)
    {
        for _ in 0..TRIALS {
            let sample = [(); 2].map(|()| moved[random.usize(..moved.len())]);
            let Some(rotation) = rotation_through(sample, WideCamera::ideal(focal * corner)) else {
                continue;
            };
            if !sample.iter().all(|pair| agrees(&rotation, focal, pair)) {
                continue;
            }
            let count = moved
                .iter()
                .filter(|pair| agrees(&rotation, focal, pair))
                .count();
            if count > best.0 {
                best = (count, rotation, focal);
            }
        }
    }
    let (count, rotation, focal) = best;
    if still.len() >= MIN_PAIRS.max(MOSTLY_STILL * count) && still.len() > moved.len() {
        return ViewPlacement::Unmoved;
    }
    if count < MIN_PAIRS {
        return ViewPlacement::Lost;
    }
    let pairs = moved
        .into_iter()
        .filter(|pair| agrees(&rotation, focal, pair))
        .collect();
    ViewPlacement::Turned(Turn {
        rotation,
        focal,
        pairs,
    })
}

/// The rotation that takes the first point of each pair nearest to its second.
fn rotation_through([one, other]: [[Point; 2]; 2], camera: WideCamera) -> Option<Rotation3<f64>> {
    let axes_in = |view: usize| {
        let [a, b] = [one, other].map(|pair| camera.direction_of(pair[view]).normalize());
        let (between, apart) = ((a + b).normalize(), (a - b).try_normalize(0.05)?);
        Some(Rotation3::from_basis_unchecked(&[
            between,
            apart,
            between.cross(&apart),
        ]))
    };
    Some(axes_in(1)? * axes_in(0)?.inverse())
}

/// One view whose direction is known against the first's.
pub struct PlacedView {
    /// The view's index among all the views.
    pub number: usize,
    /// The rotation from this view's directions to the first view's.
    pub rotation: Rotation3<f64>,
    /// The index in `Placed::views` of the view that this one was matched with, and the turn between them.
    pub from: Option<(usize, Turn)>,
}

/// The views that could be placed, the first among them.
pub struct Placed {
    pub views: Vec<PlacedView>,
    /// How many views were left out because they repeat another view.
    pub unmoved: usize,
}

/// Places each view against the first or, failing that, against one that has been placed.
pub fn place_all(corners: &[Corners], size: Size) -> Placed {
    let first = PlacedView {
        number: 0,
        rotation: Rotation3::identity(),
        from: None,
    };
    let mut placed = Placed {
        views: vec![first],
        unmoved: 0,
    };
    let mut waiting: Vec<usize> = (1..corners.len()).collect();
    let mut next = 0;
    while let Some(known) = placed.views.get(next) {
        let (known_number, known_rotation) = (known.number, known.rotation);
        waiting.retain(|number| {
            match place(&corners[known_number], &corners[*number], size) {
                ViewPlacement::Lost => return true,
                ViewPlacement::Unmoved => placed.unmoved += 1,
                ViewPlacement::Turned(turn) => placed.views.push(PlacedView {
                    number: *number,
                    rotation: known_rotation * turn.at_first_focal().inverse(),
                    from: Some((next, turn)),
                }),
            }
            false
        });
        next += 1;
    }
    placed
}
