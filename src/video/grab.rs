//! Pictures from the user's own command, which writes one each time that it is run.

use std::time::{Duration, Instant};

use super::codec;
use super::feed::Feed;
use crate::base::files::FileRole;
use crate::base::shell::Shell;
use crate::base::{Error, Interrupt, Moment, Result, secret};
use crate::vision::Picture;

/// A frame grabber's command.
pub struct Grab {
    pub command: String,
    pub environment: Vec<(&'static str, String)>,
    /// The timeout for one run of the command.
    pub limit: Duration,
    pub interrupt: Interrupt,
    pub opened: Instant,
    pub unused_bits: codec::UnusedBits,
}

impl Grab {
    fn picture(&mut self) -> Result<Picture> {
        let shell = Shell::new(&self.command, &self.environment, self.limit).beside_a_lens();
        let bytes = shell.output(FileRole::Picture.limit_in_mib() << 20, &self.interrupt)?;
        codec::decode_next(&bytes, &mut self.unused_bits).map_err(|error| {
            let command = secret::hidden(&self.command);
            Error::video(format!(
                "`{command}` wrote {} bytes, and {}",
                bytes.len(),
                error.message
            ))
        })
    }
}

impl Feed for Grab {
    fn now(&self) -> Moment {
        Moment(self.opened.elapsed())
    }

    /// A picture is dated from when it was asked for, since it cannot be older.
    fn next(&mut self, not_before: Moment) -> Result<(Picture, Moment)> {
        self.interrupt.sleep(not_before - self.now())?;
        let asked_at = self.now();
        match self.picture() {
            Ok(picture) => Ok((picture, asked_at)),
            Err(error) if error.kind.ends_the_run() => Err(error),
            Err(error) => Err(Error::video(error.message)
                .within("grabbing a picture")
                .hint("Try the command by itself: it must write one PNG, JPEG or PNM to standard output, and exit with 0")),
        }
    }

    fn is_on_demand(&self) -> bool {
        true
    }
}
