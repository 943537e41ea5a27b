use std::fmt::Write;
use std::path::PathBuf;

use crate::base::{Error, Result, chart, files};
use crate::cli::{Context, examples};
use crate::output::emit;

/// The margin of the sheet, in mm. It has no squares, and holds the instructions.
const MARGIN_MM: f64 = 10.0;
/// The side of the smallest square, in mm. Printers do not draw smaller squares well.
const MIN_SQUARE_MM: f64 = 0.8;

/// A paper size, in landscape orientation.
#[derive(Clone, Copy, clap::ValueEnum)]
#[value(rename_all = "UPPER")]
enum Paper {
    A0,
    A1,
    A2,
    A3,
    A4,
}

impl Paper {
    /// The width and height, in mm.
    fn size(self) -> [f64; 2] {
        match self {
            Self::A0 => [1189.0, 841.0],
            Self::A1 => [841.0, 594.0],
            Self::A2 => [594.0, 420.0],
            Self::A3 => [420.0, 297.0],
            Self::A4 => [297.0, 210.0],
        }
    }
}

/// Draw a chart to print, for `run inspection`
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl lens chart --size A1 --output chart.svg"))]
pub struct Args {
    /// The size of the paper
    #[arg(long, ignore_case = true, default_value = "A3")]
    size: Paper,
    /// The SVG file to write [default: standard output]
    #[arg(short, long, value_name = "FILE.svg")]
    output: Option<PathBuf>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let drawing = svg(self.size.size());
        let Some(path) = &self.output else {
            return emit(drawing);
        };
        if !path
            .extension()
            .is_some_and(|ending| ending.eq_ignore_ascii_case("svg"))
        {
            return Err(Error::input(format!(
                "the chart is an SVG drawing, and {} is not named as one",
                path.display()
            ))
            .hint("End the name in .svg"));
        }
        files::check_target(path, files::FileKind::Chart)?;
        files::replace(path, drawing.as_bytes(), &*context.console)?;
        context.console.confirm(&format!(
            "Wrote {}. Print it on matte grey paper, and hang it turned clockwise by {} degrees.",
            path.display(),
            chart::TURN
        ));
        Ok(())
    }
}

/// The chart as SVG. The grey background shows only on a screen, because a camera would resolve a printer's halftone dots.
fn svg([width, height]: [f64; 2]) -> String {
    let (left, top) = (-width / 2.0, -height / 2.0);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}mm\" height=\"{height}mm\" viewBox=\"{left} {top} {width} {height}\">\n\
         <title>lensctl chart</title>\n\
         <style>@page {{ size: {width}mm {height}mm; margin: 0 }} @media print {{ #paper {{ display: none }} #squares {{ fill: #000 }} }}</style>\n\
         <rect id=\"paper\" x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" fill=\"#b4b4b4\"/>\n<g id=\"squares\" fill=\"#303030\">\n"
    );
    for square in chart::squares(0.575 * width, MIN_SQUARE_MM) {
        let (half, side) = (square.side / 2.0, square.side);
        if square.x.abs() + half <= -left - MARGIN_MM && square.y.abs() + half <= -top - MARGIN_MM {
            let _ = writeln!(
                svg,
                "<rect x=\"{:.3}\" y=\"{:.3}\" width=\"{side:.3}\" height=\"{side:.3}\"/>",
                square.x - half,
                square.y - half
            );
        }
    }
    let drop = width * chart::TURN.to_radians().sin();
    format!(
        "{svg}</g>\n<text x=\"{}\" y=\"{}\" font-family=\"sans-serif\" font-size=\"3.5\">Print on matte grey paper. \
         Hang it flat, turned clockwise by {} degrees: the right corner is {drop:.0} mm lower than the left.</text>\n</svg>\n",
        left + MARGIN_MM,
        -top - 0.55 * MARGIN_MM,
        chart::TURN
    )
}
