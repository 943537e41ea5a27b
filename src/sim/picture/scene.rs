//! What a simulated camera looks at.

use super::canvas::{Canvas, Paint, Rectangle};
use super::patterns::{Pattern, Placement};
use super::town;
use crate::base::chart;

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
/// The width and height, in scene units, of a pattern that more than fills the view at 1x.
const FULL_VIEW: [f64; 2] = [1.25, 0.8];
/// The grey level of the chart's paper.
const PAPER: f32 = 175.0;
/// The grey level of the chart's squares.
const INK: f32 = 70.0;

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
    /// The chart that `lens chart` draws.
    Chart,
}

impl Scene {
    pub const ALL: [(&str, Self); 17] = [
        ("chart", Self::Chart),
        ("diffuser", Self::Blank),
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

    /// `fills` and `chart_turn` are the options of those names.
    pub fn paint(self, canvas: &mut Canvas, fills: f64, chart_turn: f64, seed: u64) {
        let placed = |area| Placement { area, seed };
        let wall = placed(Rectangle::EVERYTHING);
        let ahead = Rectangle::about(0.0, 0.0, FULL_VIEW[0] / fills, FULL_VIEW[1] / fills);
        let mut random = fastrand::Rng::with_seed(seed);
        match self {
            Self::Blank => {}
            Self::Chart => paint_chart(
                canvas,
                ahead,
                chart_turn.to_radians(),
                0.9 + 0.4 * random.f64(),
            ),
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

/// `turn` is clockwise, in radians. `outermost` is the radius of the largest ring.
fn paint_chart(canvas: &mut Canvas, sheet: Rectangle, turn: f64, outermost: f64) {
    canvas.fill(sheet, Paint::solid(PAPER));
    let ((sin, cos), scale) = (turn.sin_cos(), canvas.scale);
    for square in chart::squares(outermost, 0.5 / scale) {
        let (middle_x, middle_y) = (
            square.x * cos - square.y * sin,
            square.x * sin + square.y * cos,
        );
        if middle_x.abs() + square.side > sheet.right || middle_y.abs() + square.side > sheet.bottom
        {
            continue;
        }
        let room = 1.5 * square.side + 2.0 / scale;
        canvas.fill_with(Rectangle::about(middle_x, middle_y, room, room), |x, y| {
            let (x, y) = (x - middle_x, y - middle_y);
            let covered =
                |offset: f64| ((square.side / 2.0 - offset.abs()) * scale + 0.5).clamp(0.0, 1.0);
            Paint {
                shade: INK,
                opacity: (covered(x * cos + y * sin) * covered(y * cos - x * sin)) as f32,
            }
        });
    }
}
