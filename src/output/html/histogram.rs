//! How values are spread between their limits, as an SVG drawing.

use std::ops::Range;

use plotters::prelude::*;

use crate::base::number::round;

/// The drawing's width, in pixels.
const WIDTH: u32 = 520;
/// The drawing's height, in pixels.
const HEIGHT: u32 = 220;
/// The colour of values within the limits.
const WITHIN_COLOR: RGBColor = RGBColor(0, 114, 178);
/// The colour of values outside the limits.
const OUTSIDE_COLOR: RGBColor = RGBColor(213, 94, 0);
/// The colour of the shaded band between the limits.
const BAND_COLOR: RGBColor = RGBColor(0, 158, 115);
/// The labels' font family and size, in the form that `plotters` takes.
const FONT: (&str, u32) = ("sans-serif", 15);
/// The number of bins across the range of the values and the limits.
const BINS: f64 = 40.0;

/// Values, and the limits that they should keep within.
pub struct Histogram<'a> {
    pub values: &'a [f64],
    pub low: Option<f64>,
    pub high: Option<f64>,
    /// The label of the x axis.
    pub label: &'a str,
}

impl Histogram<'_> {
    /// `None` if there is nothing to draw.
    pub fn svg(&self) -> Option<String> {
        let all = || self.values.iter().copied().chain(self.low).chain(self.high);
        let least = all().reduce(f64::min)?;
        let span = all().reduce(f64::max)? - least;
        if !span.is_finite() {
            return None;
        }
        let mut step = if span > least.abs() * 1e-9 {
            span / BINS
        } else {
            least.abs().max(1.0) / BINS
        };
        // Integer values need an integer bin width. Otherwise some bins would always be empty.
        if self.values.iter().all(|value| value.fract() == 0.0) && span >= 2.0 {
            step = step.ceil();
        }
        let margin = (span / 20.0).max(2.0 * step);
        let mut svg = String::new();
        self.draw(
            &mut svg,
            least - margin..least + span + margin,
            self.bars(least, step),
            step,
        )
        .ok()?;
        Some(super::svg::for_a_page(&svg))
    }

    fn is_within(&self, value: f64) -> bool {
        self.low.is_none_or(|low| value >= low) && self.high.is_none_or(|high| value <= high)
    }

    /// Each bin's middle, with how many of its values are within the limits and how many outside.
    fn bars(&self, least: f64, step: f64) -> Vec<(f64, u32, u32)> {
        let mut bars: Vec<_> = (0..=BINS as u32)
            .map(|at| (least + f64::from(at) * step, 0, 0))
            .collect();
        for value in self.values {
            let (_, within, outside) =
                &mut bars[(((value - least) / step).round() as usize).min(BINS as usize)];
            *(if self.is_within(*value) {
                within
            } else {
                outside
            }) += 1;
        }
        bars.retain(|(_, within, outside)| within + outside > 0);
        bars
    }

    fn draw(
        &self,
        svg: &mut String,
        x: Range<f64>,
        bars: Vec<(f64, u32, u32)>,
        step: f64,
    ) -> Result<(), DrawingAreaErrorKind<std::io::Error>> {
        let tallest = bars
            .iter()
            .map(|(_, within, outside)| within + outside)
            .max()
            .unwrap_or(1);
        let top = f64::from(tallest) * 1.1;
        let area = SVGBackend::with_string(svg, (WIDTH, HEIGHT)).into_drawing_area();
        let mut chart = ChartBuilder::on(&area)
            .margin(10)
            .margin_right(20)
            .x_label_area_size(42)
            .y_label_area_size(62)
            .build_cartesian_2d(x.clone(), 0.0..top)?;
        chart
            .configure_mesh()
            .x_desc(self.label)
            .y_desc("count")
            .label_style(FONT)
            .x_labels(8)
            .y_labels(tallest.min(4) as usize + 1)
            .x_label_formatter(&|x| round(*x, 4).to_string())
            .y_label_formatter(&|y| {
                if y.fract() == 0.0 {
                    y.to_string()
                } else {
                    String::new()
                }
            })
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.08))
            .draw()?;
        if self.low.is_some() || self.high.is_some() {
            let corners = [
                (self.low.unwrap_or(x.start), 0.0),
                (self.high.unwrap_or(x.end), top),
            ];
            chart.draw_series([Rectangle::new(corners, BAND_COLOR.mix(0.12).filled())])?;
        }
        // Bars have a minimum height, so that one outlier among thousands of values is visible.
        let height = |count: u32| {
            if count == 0 {
                0.0
            } else {
                f64::from(count).max(top / 50.0)
            }
        };
        for (middle, within, outside) in bars {
            let stacked = [
                (0.0, height(within), WITHIN_COLOR),
                (height(within), height(outside), OUTSIDE_COLOR),
            ];
            let parts = stacked.into_iter().filter(|(_, size, _)| *size > 0.0).map(
                |(base, size, color)| {
                    Rectangle::new(
                        [
                            (middle - 0.45 * step, base),
                            (middle + 0.45 * step, base + size),
                        ],
                        color.filled(),
                    )
                },
            );
            chart.draw_series(parts)?;
        }
        area.present()
    }
}
