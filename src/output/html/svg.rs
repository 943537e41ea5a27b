//! A plot as an SVG drawing.

use std::ops::Range;

use plotters::prelude::*;

use crate::base::Row;
use crate::base::number::round;
use crate::output::Plot;
use crate::output::plot::Figure;

/// The drawing's width, in pixels.
const WIDTH: u32 = 760;
/// The drawing's height, in pixels.
const HEIGHT: u32 = 300;
/// The colours of the series, chosen so that colour-blind readers can tell them apart.
const COLORS: [RGBColor; 9] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(136, 34, 85),
    RGBColor(140, 140, 140),
];
/// The colour of the shaded tolerance band.
const BAND_COLOR: RGBColor = RGBColor(0, 158, 115);
/// The labels' font family and size, in the form that `plotters` takes.
const FONT: (&str, u32) = ("sans-serif", 15);
/// Beyond this many points, a line is drawn without dots.
const MAX_DOTS: usize = 200;

/// `None` if there is nothing to draw.
pub fn draw(plot: &Plot, rows: &[(Row, bool)]) -> Option<String> {
    let mut svg = String::new();
    draw_into(&mut svg, plot, &plot.figure(rows)?).ok()?;
    Some(for_a_page(&svg))
}

/// Removes the SVG namespace. HTML implies it, and the report then contains no URL at all.
pub(super) fn for_a_page(svg: &str) -> String {
    svg.replace(" xmlns=\"http://www.w3.org/2000/svg\"", "")
}

fn padded(range: &Range<f64>, share: f64) -> Range<f64> {
    let room = (range.end - range.start) * share;
    range.start - room..range.end + room
}

/// Where a legend hides the fewest dots.
fn emptiest_corner(figure: &Figure) -> SeriesLabelPosition {
    let share = |value: f64, range: &Range<f64>| (value - range.start) / (range.end - range.start);
    let dots_near = |x: f64, y: f64| {
        let dots = figure.series.iter().flat_map(|series| &series.dots);
        dots.filter(|dot| {
            (share(dot.x, &figure.x) - x).abs() < 0.3 && (share(dot.y, &figure.y) - y).abs() < 0.35
        })
        .count()
    };
    let corners = [
        (dots_near(0.0, 0.0), SeriesLabelPosition::LowerLeft),
        (dots_near(1.0, 0.0), SeriesLabelPosition::LowerRight),
        (dots_near(0.0, 1.0), SeriesLabelPosition::UpperLeft),
        (dots_near(1.0, 1.0), SeriesLabelPosition::UpperRight),
    ];
    let emptiest = corners.into_iter().min_by_key(|(dots, _)| *dots);
    emptiest.map_or(SeriesLabelPosition::LowerLeft, |(_, corner)| corner)
}

fn draw_into(
    svg: &mut String,
    plot: &Plot,
    figure: &Figure,
) -> Result<(), DrawingAreaErrorKind<std::io::Error>> {
    // Times are drawn from the first one, since ticks cannot be placed finely among such large numbers.
    let origin = if figure.is_timed {
        figure.x.start.floor()
    } else {
        0.0
    };
    let x = padded(&(figure.x.start - origin..figure.x.end - origin), 0.02);
    let area = SVGBackend::with_string(svg, (WIDTH, HEIGHT)).into_drawing_area();
    let mut chart = ChartBuilder::on(&area)
        .margin(12)
        .margin_right(if figure.is_timed { 44 } else { 20 })
        .x_label_area_size(44)
        .y_label_area_size(64)
        .build_cartesian_2d(x.clone(), padded(&figure.y, 0.12))?;
    let names: Vec<&str> = match plot.by {
        Some(_) => plot.y.iter().map(String::as_str).collect(),
        None => figure.series.iter().map(|one| one.name.as_str()).collect(),
    };
    chart
        .configure_mesh()
        .x_desc(if figure.is_timed {
            format!("{} (UTC)", plot.x)
        } else {
            plot.x.clone()
        })
        .y_desc(names.join(", "))
        .label_style(FONT)
        .x_labels(if figure.is_timed { 6 } else { 11 })
        .x_label_formatter(&|x| figure.x_label(x + origin))
        .y_label_formatter(&|y| round(*y, 4).to_string())
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.08))
        .draw()?;
    let swatch = |color: RGBColor| {
        move |(x, y)| Rectangle::new([(x, y - 5), (x + 18, y + 5)], color.mix(0.3).filled())
    };
    if let Some((low, high)) = plot.band {
        let band = Rectangle::new(
            [(x.start, low), (x.end, high)],
            BAND_COLOR.mix(0.12).filled(),
        );
        chart
            .draw_series([band])?
            .label("tolerance")
            .legend(swatch(BAND_COLOR));
    }
    for (one, color) in figure.series.iter().zip(COLORS.into_iter().cycle()) {
        let line = LineSeries::new(
            one.dots.iter().map(|dot| (dot.x - origin, dot.y)),
            color.filled().stroke_width(2),
        );
        chart
            .draw_series(line.point_size(if one.dots.len() > MAX_DOTS { 0 } else { 3 }))?
            .label(&one.name)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], color.stroke_width(3)));
        if one.dots.iter().any(|dot| dot.uncertainty > 0.0) {
            let upper = one
                .dots
                .iter()
                .map(|dot| (dot.x - origin, dot.y + dot.uncertainty));
            let lower = one
                .dots
                .iter()
                .rev()
                .map(|dot| (dot.x - origin, dot.y - dot.uncertainty));
            let ribbon = Polygon::new(
                upper.chain(lower).collect::<Vec<_>>(),
                color.mix(0.3).filled(),
            );
            chart
                .draw_series([ribbon])?
                .label("uncertainty")
                .legend(swatch(color));
        }
    }
    // With more series than colours, a legend would mislead.
    let has_several = (2..=COLORS.len()).contains(&figure.series.len());
    if plot.band.is_some() || has_several || plot.uncertainty.is_some() {
        chart
            .configure_series_labels()
            .position(emptiest_corner(figure))
            .label_font(FONT)
            .background_style(WHITE.mix(0.85))
            .draw()?;
    }
    area.present()
}
