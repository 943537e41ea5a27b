//! What a simulated camera looks at.

use super::canvas::{Canvas, Paint, Rectangle};
use super::patterns::{Pattern, Placement};
use super::town;

/// The patterns that a mixed scene is made of.
const MISLEADING: [Pattern; 7] = [
    Pattern::Checkerboard,
    Pattern::Blinds,
    Pattern::Bricks,
    Pattern::Star,
    Pattern::Rings,
    Pattern::Sparse,
    Pattern::Plain,
];
/// The size of a pattern that fills the view at 1x, with some to spare.
const FULL_VIEW: [f64; 2] = [1.25, 0.8];

/// What is in front of the camera, or wrong with its video.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scene {
    Town,
    /// The town, with a caption over the picture and something that walks through.
    Busy,
    Blank,
    /// The video stopped changing at the start.
    Frozen,
    /// The video is of another camera, whose lens stays where it is.
    Other,
    /// A pattern straight ahead, on a textured wall.
    Pattern(Pattern),
    /// A textured wall under an empty sky.
    HalfEmpty,
    /// Two patterns side by side.
    Mixed,
}

impl Scene {
    pub const ALL: [(&str, Self); 15] = [
        ("still", Self::Town),
        ("busy", Self::Busy),
        ("blank", Self::Blank),
        ("frozen", Self::Frozen),
        ("other", Self::Other),
        ("texture", Self::Pattern(Pattern::Texture)),
        ("checkerboard", Self::Pattern(Pattern::Checkerboard)),
        ("blinds", Self::Pattern(Pattern::Blinds)),
        ("bricks", Self::Pattern(Pattern::Bricks)),
        ("star", Self::Pattern(Pattern::Star)),
        ("rings", Self::Pattern(Pattern::Rings)),
        ("sparse", Self::Pattern(Pattern::Sparse)),
        ("door", Self::Pattern(Pattern::Plain)),
        ("half-empty", Self::HalfEmpty),
        ("mixed", Self::Mixed),
    ];

    /// A pattern fills the view from the zoom ratio `fills` on.
    pub fn paint(self, canvas: &mut Canvas, fills: f64, seed: u64) {
        let placed = |area| Placement { area, seed };
        let wall = placed(Rectangle::EVERYTHING);
        let ahead = Rectangle::about(0.0, 0.0, FULL_VIEW[0] / fills, FULL_VIEW[1] / fills);
        let mut random = fastrand::Rng::with_seed(seed);
        match self {
            Self::Blank => {}
            Self::Town | Self::Busy | Self::Frozen | Self::Other => town::paint(canvas, seed),
            Self::Pattern(Pattern::Texture) => Pattern::Texture.paint(canvas, wall),
            Self::Pattern(pattern) => {
                Pattern::Texture.paint(canvas, wall);
                pattern.paint(canvas, placed(ahead));
            }
            Self::HalfEmpty => {
                Pattern::Texture.paint(canvas, wall);
                let sky = Rectangle {
                    bottom: 0.01 * (random.f64() - 0.5),
                    ..Rectangle::EVERYTHING
                };
                canvas.fill(sky, Paint::solid(200.0));
            }
            Self::Mixed => {
                Pattern::Texture.paint(canvas, wall);
                let join = 0.02 * (random.f64() - 0.5);
                let left = Rectangle {
                    right: join,
                    ..ahead
                };
                let right = Rectangle {
                    left: join,
                    ..ahead
                };
                for half in [left, right] {
                    MISLEADING[random.usize(..MISLEADING.len())].paint(canvas, placed(half));
                }
            }
        }
    }
}
