//! The wide end's focal length and distortion, from views between which the camera was only turned.
//!
//! A sweep gives every stop against the wide end, and nothing of the wide end itself. A turn does: how
//! a picture's shape changes when it moves depends on the focal length, whatever the angle was.
//! `placing` finds each turn roughly from corners, and `bundle` fits one camera to all the views.

mod bundle;
mod camera;
mod placing;

use super::least_squares::unexplained;
use crate::vision::{Corners, Pyramid};
use bundle::{Bundle, Deviations, Freedom};
pub use camera::WideCamera;
pub use placing::{ViewPlacement, place};

/// The coverage factor: how many standard deviations the reported uncertainty is.
const COVERAGE: f64 = 3.0;
/// The share that is added to every uncertainty, for errors that the standard deviations cannot show.
const MIN_UNCERTAINTY: f64 = 0.0003;
/// A focal length whose uncertainty is above this share counts as not measured.
const MAX_UNCERTAINTY: f64 = 0.02;
/// Turned views whose sizes differ by more than this share were not taken at one zoom and focus.
const MAX_SIZE_CHANGE: f64 = 0.003;
/// The factor from the measured spread of parallax to the error that it may cause. A scene's depths differ from
/// each other by less than their mean differs from infinity.
const DEPTH_PER_SPREAD: f64 = 4.0;
/// A pixel's shape is measured if its standard deviation is below this.
const KNOWN_SHAPE_DEVIATION: f64 = 0.003;
/// Above this standard deviation, the turns say next to nothing of a pixel's shape.
const UNKNOWN_SHAPE_DEVIATION: f64 = 0.006;
/// `pixels=square` is refused only if the measured pixel shape differs from square by more than this share.
const CLEARLY_NOT_SQUARE: f64 = 0.02;
/// A cause explains a misfit if allowing for it leaves at most this share of the typical miss.
const EXPLAINED_MISS_SHARE: f64 = 0.8;
/// The sizes to try for a left-out side of the scene, as shares of the matches. The first is also used to check the result.
const SIDE_SHARES: [f64; 2] = [0.3, 0.5];
/// A side is left out only if that changes the focal length by this share, beyond chance.
const MIN_SIDE_EFFECT: f64 = 0.002;

/// Why turned views give no focal length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TurnRefusal {
    /// Fewer than two turned views could be matched with the rest.
    TooFew,
    /// The turns are too small, or show too little detail.
    TooSmall,
    /// All turns were about one axis, and the pixels may not be square.
    OneAxis,
    /// The user gave `pixels=square`, but the pixels are not square.
    NotSquare,
    /// The scene is so near that turning moves the viewpoint.
    Parallax,
    /// The zoom or the focus moved between the views, or the zoom was not at the wide end.
    ZoomMoved,
    /// Parts of the scene give different answers, and no cause explains that.
    PartsDisagree,
}

/// The wide end as turned views show it.
#[derive(Clone, Copy, Debug)]
pub struct WideEnd {
    /// The camera model of the sweep's first picture.
    pub camera: WideCamera,
    /// The uncertainty of the focal lengths, as a share.
    pub uncertainty: f64,
    /// Whether the turns could not show the pixels' shape.
    pub assumes_square_pixels: bool,
    /// How many views could not be matched with the rest.
    pub unused: usize,
}

/// One fit of a bundle.
struct Fit {
    bundle: Bundle,
    deviations: Deviations,
    /// How far the typical match is off, in pixels.
    miss: f64,
}

impl Fit {
    fn of(bundle: &Bundle, freedom: Freedom) -> Result<Self, TurnRefusal> {
        let (bundle, deviations) = bundle.refitted(freedom).ok_or(TurnRefusal::TooFew)?;
        Ok(Self {
            miss: bundle.typical_miss(),
            bundle,
            deviations,
        })
    }

    fn deviation(&self) -> f64 {
        self.deviations.focal.hypot(self.deviations.tallness)
    }

    fn explains(&self, other: &Self) -> bool {
        self.miss < EXPLAINED_MISS_SHARE * other.miss
    }

    fn change_from(&self, other: &Self) -> f64 {
        self.bundle.camera().focal_change(&other.bundle.camera())
    }

    /// The fits without each side of the scene, each with the change that chance does not explain.
    fn without_sides(&self, share: f64, freedom: Freedom) -> impl Iterator<Item = (Self, f64)> {
        self.bundle
            .sides(share)
            .into_iter()
            .filter_map(move |side| {
                let fit = Self::of(&self.bundle.without(side), freedom).ok()?;
                let change = unexplained(fit.change_from(self), self.deviation(), fit.deviation());
                Some((fit, change))
            })
    }
}

/// Whether the views differ in size, and nothing else explains their misfit as well as that does.
fn has_zoom_moved(loose: &Bundle, views: &[Pyramid]) -> Result<bool, TurnRefusal> {
    if loose.size_change() <= MAX_SIZE_CHANGE {
        return Ok(false);
    }
    let sized = Fit::of(
        loose,
        Freedom {
            near_wall: false,
            ..Freedom::ALL
        },
    )?
    .bundle;
    let near = Fit::of(
        loose,
        Freedom {
            sizes: false,
            ..Freedom::ALL
        },
    )?
    .bundle;
    let depth = DEPTH_PER_SPREAD * loose.parallax_spread(views);
    Ok(
        sized.size_change().min(loose.size_change()) > MAX_SIZE_CHANGE + depth
            && sized.mean_miss() < EXPLAINED_MISS_SHARE * near.mean_miss(),
    )
}

/// The bundle without the side of the scene that spoils it, such as clouds or near ground. `None` if there is no such side.
fn without_a_spoiling_side(loose: &Bundle, freedom: Freedom) -> Option<Bundle> {
    let whole = Fit::of(loose, freedom).ok()?;
    let fits = SIDE_SHARES
        .into_iter()
        .flat_map(|share| whole.without_sides(share, freedom));
    let better = fits.filter(|(fit, change)| fit.explains(&whole) && *change > MIN_SIDE_EFFECT);
    Some(
        better
            .min_by(|a, b| a.0.miss.total_cmp(&b.0.miss))?
            .0
            .bundle,
    )
}

/// `views` are the sweep's first picture, and then the turned ones.
pub fn solve_turns(views: &[Pyramid], has_square_pixels: bool) -> Result<WideEnd, TurnRefusal> {
    let size = views.first().ok_or(TurnRefusal::TooFew)?.size;
    let corners: Vec<Corners> = views.iter().map(Corners::of).collect();
    let placed = placing::place_all(&corners, size);
    if placed.views.len() < 3 {
        return Err(if placed.unmoved > 0 {
            TurnRefusal::TooSmall
        } else {
            TurnRefusal::TooFew
        });
    }
    // The views are matched while the zoom may have moved and the scene may be near, so that either shows.
    let mut loose = Bundle::new(&placed, size).ok_or(TurnRefusal::TooFew)?;
    loose.refine(views).ok_or(TurnRefusal::TooFew)?;
    if has_zoom_moved(&loose, views)? {
        return Err(TurnRefusal::ZoomMoved);
    }
    let is_widescreen = 9 * size.width == 16 * size.height;
    let mut freedom = Freedom {
        tallness: true,
        ..Freedom::default()
    };
    let decentred = Freedom {
        tangential: true,
        ..freedom
    };
    freedom.tangential = Fit::of(&loose, decentred)?.explains(&Fit::of(&loose, freedom)?);
    if let Some(cleaner) = without_a_spoiling_side(&loose, freedom) {
        loose = cleaner;
        loose.refine(views).ok_or(TurnRefusal::TooFew)?;
    }

    let free = Fit::of(&loose, freedom)?;
    let tallness = free.bundle.camera().distortion.tallness.abs();
    let is_shape_known = free.deviations.tallness < KNOWN_SHAPE_DEVIATION;
    let may_be_square = tallness < COVERAGE * free.deviations.tallness;
    if has_square_pixels && !may_be_square && is_shape_known && tallness > CLEARLY_NOT_SQUARE {
        return Err(TurnRefusal::NotSquare);
    }
    freedom.tallness = !(has_square_pixels || may_be_square && (is_shape_known || is_widescreen));
    let shape_doubt = if is_shape_known && !freedom.tallness {
        tallness
    } else {
        0.0
    };
    let best = Fit::of(&free.bundle, freedom)?;
    let noise = COVERAGE * best.deviation() + shape_doubt + MIN_UNCERTAINTY;

    // The answer must hold whether or not the views differ in size, the scene is a near wall, or any side of it is left out.
    let sized = Fit::of(
        &loose,
        Freedom {
            sizes: true,
            ..freedom
        },
    )?;
    let near = Fit::of(
        &loose,
        Freedom {
            near_wall: true,
            ..freedom
        },
    )?;
    let decentred = Fit::of(
        &loose,
        Freedom {
            tangential: true,
            ..freedom
        },
    )?;
    let other_models = [&sized, &near, &decentred].map(|other| other.change_from(&best));
    let other_parts = best
        .without_sides(SIDE_SHARES[0], freedom)
        .map(|(_, change)| change);
    let depth = DEPTH_PER_SPREAD * loose.parallax_spread(views);
    let misfit = other_models
        .into_iter()
        .chain(other_parts)
        .fold(0.0, f64::max)
        + depth;
    if noise + misfit > MAX_UNCERTAINTY {
        return Err(if !loose.has_turned_far() {
            TurnRefusal::TooSmall
        } else if freedom.tallness && free.deviations.tallness > UNKNOWN_SHAPE_DEVIATION {
            TurnRefusal::OneAxis
        } else if noise > misfit {
            TurnRefusal::TooSmall
        } else if near.explains(&best) {
            TurnRefusal::Parallax
        } else {
            TurnRefusal::PartsDisagree
        });
    }
    Ok(WideEnd {
        camera: best.bundle.camera(),
        uncertainty: noise + misfit,
        assumes_square_pixels: !freedom.tallness && !is_shape_known && !has_square_pixels,
        unused: views.len() - placed.views.len(),
    })
}
