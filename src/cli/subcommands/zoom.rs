use std::time::Duration;

use crate::base::{Error, Result, number};
use crate::camera::{Camera, Connection};
use crate::cli::{Context, examples};
use crate::commands::{self, LensOptions, Signs};
use crate::model::{LensTable, Remark};
use crate::output::{Layout, Rows};

/// Read the zoom, move it, or drive it
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl zoom", "lensctl zoom 10x", "lensctl zoom 47mm --speed 3", "lensctl zoom tele --for 500ms", "lensctl -m mlc220 zoom table",
))]
pub struct Args {
    /// 10x, 47mm, 12deg, 50% or a position such as 0x38B3; a step such as +1x or -10%; or min, max, tele, wide, stop or table
    pub target: Option<String>,
    /// The speed, from 0 (slowest) to 7
    #[arg(long)]
    speed: Option<u8>,
    /// Also move the focus: to a position, a distance such as 15m, or infinity; track uses the focus from the lens table
    #[arg(long, value_name = "POSITION")]
    focus: Option<String>,
    /// With tele or wide, stop after this time
    #[arg(long = "for", value_name = "TIME", value_parser = number::duration)]
    duration: Option<Duration>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        if self
            .target
            .as_ref()
            .is_some_and(|target| target.eq_ignore_ascii_case("table"))
        {
            return table(context);
        }
        let options = LensOptions {
            speed: self.speed,
            focus: self.focus,
            duration: self.duration,
            signs: Signs::MayStep,
            ..LensOptions::default()
        };
        context.request(|camera| commands::zoom(camera, self.target.as_deref(), &options))
    }
}

/// With a model, or a lens table that names one, no port is needed.
fn table(context: &Context) -> Result<()> {
    let mut connection = context.connection()?.clone();
    if let (None, None, Some(path)) = (&connection.model, &connection.port, &connection.lens_table)
    {
        connection.model = LensTable::read(path)?.model()?.map(str::to_owned);
    }
    let camera = Camera::connect(
        &Connection {
            dry_run: connection.dry_run || connection.model.is_some(),
            ..connection
        },
        &context.host()?,
    )?;
    let rows = commands::zoom_table(&camera.units().lens, true);
    if rows.is_empty() {
        return Err(Error::input(format!("the {} has no zoom table", camera.model().name))
            .hint("It takes positions and shares such as 50%; `lensctl run zoom-calibration` can measure a table"));
    }
    let lens = &camera.units().lens;
    if let Some(doubt) = lens.doubt(1) {
        camera.note(&doubt);
    }
    if lens.view.is_some() && lens.measured_view.is_none() {
        camera.note(&format!(
            "fov: {}",
            commands::remark(&Remark::EstimatedView)
        ));
    }
    Rows::print(context.format, Layout::Records, rows)
}
