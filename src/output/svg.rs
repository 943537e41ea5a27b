//! A plot as an SVG drawing.

use plotters::prelude::*;

use super::Plot;
use crate::base::Row;
use crate::base::number::round;

const SIZE: (u32, u32) = (760, 340);
/// Told apart by the colour-blind too.
const COLORS: [RGBColor; 4] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
];
const BAND: RGBColor = RGBColor(0, 158, 115);
/// Beyond this many points, a line is drawn without dots.
const MOST_DOTS: usize = 200;

/// `None` if there is nothing to draw.
pub fn draw(plot: &Plot, rows: &[(Row, bool)]) -> Option<String> {
    let series = plot.series(rows);
    let (x, y) = plot.ranges(&series)?;
    let padded = |range: &std::ops::Range<f64>, share: f64| {
        range.start - (range.end - range.start) * share
            ..range.end + (range.end - range.start) * share
    };
    let (x, y, label) = (padded(&x, 0.02), padded(&y, 0.12), |value: &f64| {
        round(*value, 4).to_string()
    });
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
        let mut chart = ChartBuilder::on(&area)
            .margin(12)
            .x_label_area_size(44)
            .y_label_area_size(64)
            .build_cartesian_2d(x.clone(), y)
            .ok()?;
        (chart.configure_mesh().x_desc(&plot.x).y_desc(
            series
                .iter()
                .map(|one| one.name)
                .collect::<Vec<_>>()
                .join(", "),
        ))
        .label_style(("sans-serif", 15))
        .x_label_formatter(&label)
        .y_label_formatter(&label)
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.08))
        .draw()
        .ok()?;
        if let Some((low, high)) = plot.band {
            let band = chart
                .draw_series([Rectangle::new(
                    [(x.start, low), (x.end, high)],
                    BAND.mix(0.12).filled(),
                )])
                .ok()?;
            band.label("tolerance").legend(|(x, y)| {
                Rectangle::new([(x, y - 5), (x + 18, y + 5)], BAND.mix(0.25).filled())
            });
        }
        for (one, color) in series.iter().zip(COLORS.into_iter().cycle()) {
            let line = LineSeries::new(one.points.iter().copied(), color.filled().stroke_width(2));
            let line = chart
                .draw_series(line.point_size(if one.points.len() > MOST_DOTS { 0 } else { 3 }))
                .ok()?;
            line.label(one.name).legend(move |(x, y)| {
                PathElement::new([(x, y), (x + 18, y)], color.stroke_width(3))
            });
        }
        (chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperLeft)
            .label_font(("sans-serif", 15)))
        .background_style(WHITE.mix(0.85))
        .draw()
        .ok()?;
        area.present().ok()?;
    }
    // Inside HTML the namespace is implied, and without it the page names no address at all.
    Some(svg.replace(" xmlns=\"http://www.w3.org/2000/svg\"", ""))
}
