use std::path::PathBuf;
use std::sync::Arc;

use crate::base::{Error, Result, files};
use crate::cli::{Context, examples};
use crate::video::{self, VideoSource};
use crate::vision::Picture;

/// Save what the camera sees now; needs --video or --grab
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl --video /dev/video0 snapshot scene.png",
    "lensctl -p 'sim:mlc220?zoom=4x' --video sim snapshot scene.jpg",
))]
pub struct Args {
    /// A .png, .jpg, .pgm or .ppm file
    file: PathBuf,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let format = video::format_of(&self.file)?;
        files::check_target(&self.file, files::FileKind::Picture)?;
        if context.settings().dry_run {
            return Err(Error::input("a dry run takes no picture").hint("Leave out --dry-run"));
        }
        let picture = take(context)?;
        files::replace(
            &self.file,
            &video::encode(&picture, format)?,
            &*context.console,
        )?;
        context.console.confirm(&format!(
            "Wrote {} ({})",
            self.file.display(),
            picture.size()
        ));
        Ok(())
    }
}

/// Only a simulated picture needs the port.
fn take(context: &Context) -> Result<Arc<Picture>> {
    let connection = context.connection()?;
    if connection.video == Some(VideoSource::Simulator) {
        return Ok(context.camera()?.picture()?);
    }
    connection
        .open_video(None, &context.host()?.interrupt)?
        .picture()
}
