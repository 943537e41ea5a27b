//! Sharpness from slanted edges, after ISO 12233: `squares` finds the edges of a chart, and `edge` measures one.

mod edge;
mod profile;
mod squares;
#[cfg(test)]
mod tests;

pub use edge::{Edge, EdgeFault};

use super::matching::warp::Point;
use super::picture::Picture;
use super::size::Region;
use crate::base::parallel::in_parallel;
use edge::Patch;

/// The gamma of ordinary video.
pub const USUAL_GAMMA: f64 = 2.2;
/// The finder leaves out edges that are nearer than this to an axis, in degrees. A chart's grey patches are upright.
const MIN_CHART_ANGLE: f64 = 2.0;

/// A picture's brightness as linear light.
pub struct Luminance<'a> {
    picture: &'a Picture,
    /// The light for each grey level.
    linear: [f32; 256],
}

impl<'a> Luminance<'a> {
    pub fn new(picture: &'a Picture, gamma: f64) -> Self {
        Self {
            picture,
            linear: std::array::from_fn(|level| (level as f64 / 255.0).powf(gamma) as f32),
        }
    }

    /// A region of the picture, in which the edge runs down the rows. Pixels that `keeps` refuses are left out.
    fn patch(&self, region: Region, is_transposed: bool, keeps: impl Fn(Point) -> bool) -> Patch {
        let (pixels, stride) = (self.picture.brightness(), self.picture.size().width);
        let [width, height] = if is_transposed {
            [region.height, region.width]
        } else {
            [region.width, region.height]
        };
        let value = |at: usize| {
            let (across, down) = if is_transposed {
                (at / width, at % width)
            } else {
                (at % width, at / width)
            };
            let (x, y) = (region.x + across, region.y + down);
            if keeps(Point::new(x as f64, y as f64)) {
                self.linear[usize::from(pixels[y * stride + x])]
            } else {
                f32::NAN
            }
        };
        Patch {
            width,
            values: (0..width * height).map(value).collect(),
            range: [self.linear[1], self.linear[254]],
        }
    }

    fn measure(
        &self,
        region: Region,
        is_transposed: bool,
        keeps: impl Fn(Point) -> bool,
    ) -> Result<Edge, EdgeFault> {
        let mut edge = edge::measure(&self.patch(region, is_transposed, keeps))?;
        let Point { x, y } = edge.centre;
        edge.centre = if is_transposed {
            Point::new(y, x)
        } else {
            Point::new(x, y)
        } + Point::new(region.x as f64, region.y as f64);
        Ok(edge)
    }

    /// Measures the one edge in a region, which must lie inside the picture.
    pub fn edge_in(&self, region: Region) -> Result<Edge, EdgeFault> {
        let (pixels, stride) = (self.picture.brightness(), self.picture.size().width);
        let at = |x: usize, y: usize| f64::from(pixels[(region.y + y) * stride + region.x + x]);
        let across: f64 = (0..region.height)
            .map(|y| at(region.width - 1, y) - at(0, y))
            .sum();
        let down: f64 = (0..region.width)
            .map(|x| at(x, region.height - 1) - at(x, 0))
            .sum();
        self.measure(region, down.abs() > across.abs(), |_| true)
            .and_then(in_full)
    }

    /// Every side of every dark slanted square, with where it is.
    pub fn chart_edges(&self) -> Vec<(Point, Result<Edge, EdgeFault>)> {
        let measure = |side: &squares::Side| {
            let is_transposed = side.outwards.y.abs() > side.outwards.x.abs();
            let edge = self.measure(side.bounds(self.picture.size()), is_transposed, |point| {
                side.holds(point)
            });
            let is_slanted = |edge: Edge| {
                if edge.angle < MIN_CHART_ANGLE {
                    Err(EdgeFault::Upright)
                } else {
                    Ok(edge)
                }
            };
            (side.middle, edge.and_then(is_slanted))
        };
        in_parallel(&squares::sides(self.picture), measure)
    }

    /// The edges of a chart, or else the one edge that the whole picture shows.
    pub fn all_edges(&self) -> Vec<Result<Edge, EdgeFault>> {
        let size = self.picture.size();
        let edges: Vec<_> = self
            .chart_edges()
            .into_iter()
            .map(|(_, edge)| edge.and_then(in_full))
            .collect();
        if edges.is_empty() {
            return vec![self.edge_in(Region {
                x: 0,
                y: 0,
                width: size.width,
                height: size.height,
            })];
        }
        edges
    }
}

fn in_full(edge: Edge) -> Result<Edge, EdgeFault> {
    if edge.is_cramped {
        Err(EdgeFault::Cramped)
    } else {
        Ok(edge)
    }
}
