use std::path::PathBuf;

use crate::base::files::{self, FileRole};
use crate::base::{Error, Observer, Result, number};
use crate::cli::{Context, examples};
use crate::video;
use crate::vision::Region;
use crate::vision::mtf::{Edge, EdgeFault, Luminance, USUAL_GAMMA};

/// Measure the sharpness of the slanted edges in a picture
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl lens mtf chart.png", "lensctl lens mtf chart.png --region 385,183,92,160 --gamma 1"))]
pub struct Args {
    /// A PNG, JPEG or PNM file that shows dark slanted squares, or one edge
    picture: PathBuf,
    /// Measure only the one edge in this part of the picture, in pixels
    #[arg(long, value_name = "X,Y,WIDTH,HEIGHT", value_parser = region)]
    region: Option<Region>,
    /// The picture's gamma; 1 if its values are linear
    #[arg(long, default_value_t = USUAL_GAMMA, value_parser = gamma)]
    gamma: f64,
    /// Also write the rows to this .csv, .json or .jsonl file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

fn region(text: &str) -> Result<Region> {
    let numbers: Option<Vec<usize>> = text
        .split(',')
        .map(|part| part.trim().parse().ok())
        .collect();
    match numbers.as_deref() {
        Some(&[x, y, width, height]) => Ok(Region {
            x,
            y,
            width,
            height,
        }),
        _ => Err(Error::input(
            "give four whole numbers, such as 385,483,92,160",
        )),
    }
}

fn gamma(text: &str) -> Result<f64> {
    number::decimal(text)
        .filter(|gamma| (0.2..=5.0).contains(gamma))
        .ok_or_else(|| Error::input("give a number from 0.2 to 5, such as 2.2"))
}

fn explain(fault: EdgeFault) -> Error {
    let (cause, hint) = match fault {
        EdgeFault::NoEdge => (
            "there is no single clean edge to measure",
            "Show dark slanted squares of 30 pixels or more, or give --region with one edge and some room on both sides",
        ),
        EdgeFault::Clipped => (
            "the edge is clipped, which would make it look sharper",
            "Change the exposure until neither side is pure white or pure black",
        ),
        EdgeFault::Cramped => (
            "the edge is too blurred for the room beside it",
            "Use larger squares, or a wider --region",
        ),
        EdgeFault::Upright => (
            "the edge is too near to upright or level",
            "Turn the chart by about 8 degrees",
        ),
        EdgeFault::Diagonal => (
            "the edge is too near to 45 degrees",
            "Turn the chart to between 3 and 40 degrees",
        ),
        EdgeFault::TooSharp => (
            "the edge is sharper than any lens can make it",
            "Use a camera's picture, with its sharpening off",
        ),
    };
    Error::scene(cause).hint(hint)
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let name = self.picture.display();
        let picture = video::decode(&files::read(&self.picture, FileRole::Picture)?)
            .map_err(|error| error.within(&name))?;
        let size = picture.size();
        let luminance = Luminance::new(&picture, self.gamma);
        let edges = match self.region {
            Some(region) if !region.fits(size) => {
                return Err(Error::input(format!(
                    "--region is not inside {name}, which is {size}"
                ))
                .hint("Give X,Y,WIDTH,HEIGHT from the top left corner"));
            }
            Some(region) => vec![luminance.edge_in(region)],
            None => luminance.all_edges(),
        };
        let rows = measured(edges, context)
            .map_err(|error| error.within(&name))?
            .iter()
            .map(Edge::row)
            .collect();
        super::show_and_save(
            context,
            rows,
            self.output.as_deref(),
            std::slice::from_ref(&self.picture),
        )
    }
}

/// The edges that were measured. With none, the error names the commonest cause.
fn measured(found: Vec<Result<Edge, EdgeFault>>, context: &Context) -> Result<Vec<Edge>> {
    let faults: Vec<EdgeFault> = found
        .iter()
        .filter_map(|edge| edge.as_ref().err().copied())
        .collect();
    let count = |fault: &EdgeFault| faults.iter().filter(|other| *other == fault).count();
    if faults.len() == found.len() {
        return Err(explain(
            faults
                .iter()
                .copied()
                .max_by_key(count)
                .unwrap_or(EdgeFault::NoEdge),
        ));
    }
    let clipped = count(&EdgeFault::Clipped);
    if clipped > 0 {
        context.console.note(&format!(
            "left out {} with a clipped side",
            number::counted(clipped, "edge")
        ));
    }
    Ok(found.into_iter().flatten().collect())
}
