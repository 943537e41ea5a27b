//! The camera's end of a pseudo-terminal.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::SyncSender;

use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, OptionalActions, QueueSelector};

use super::incoming::{Incoming, forward};
use crate::base::{Baud, Error, Result};
use crate::transport::tty;

/// The most unread output, in bytes. Beyond this, the output is dropped, so that a full terminal buffer cannot block the server.
const MAX_UNREAD: u64 = 900;

pub struct Pty {
    master: File,
    /// The clients' end. It is held open so that the terminal outlives each client.
    slave: File,
    device: PathBuf,
    link: Option<PathBuf>,
}

impl Pty {
    /// Also returns the path that clients open.
    pub fn open(link: Option<&Path>, arrivals: SyncSender<Incoming>) -> Result<(Self, String)> {
        let mut pty = Self::create(arrivals)
            .map_err(|error| Error::port(format!("cannot make a pseudo-terminal ({error})")))?;
        if let Some(link) = link {
            pty.link = Some(make_link(&pty.device, link).map_err(|error| {
                Error::input(format!("cannot make the link {} ({error})", link.display()))
                    .hint("Choose a path that does not exist yet")
            })?);
        }
        let port = pty
            .link
            .as_ref()
            .unwrap_or(&pty.device)
            .display()
            .to_string();
        Ok((pty, port))
    }

    fn create(arrivals: SyncSender<Incoming>) -> io::Result<Self> {
        let master = File::from(pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?);
        pty::grantpt(&master)?;
        pty::unlockpt(&master)?;
        let device = PathBuf::from(
            pty::ptsname(&master, Vec::new())?
                .to_string_lossy()
                .into_owned(),
        );
        let slave = File::from(rustix::fs::open(
            &device,
            OFlags::RDWR | OFlags::NOCTTY,
            Mode::empty(),
        )?);
        let mut settings = termios::tcgetattr(&slave)?;
        settings.make_raw();
        settings.set_speed(Baud::DEFAULT.0)?;
        termios::tcsetattr(&slave, OptionalActions::Now, &settings)?;
        forward(master.try_clone()?, arrivals);
        Ok(Self {
            master,
            slave,
            device,
            link: None,
        })
    }

    /// The speed that the client has set.
    pub fn speed(&self) -> Option<Baud> {
        // A client that was killed leaves the terminal exclusive, which only root could open again.
        let _ = termios::ioctl_tiocnxcl(&self.slave);
        termios::tcgetattr(&self.slave)
            .ok()
            .map(|settings| Baud(settings.output_speed()))
    }

    pub fn write(&mut self, bytes: &[u8]) {
        if rustix::io::ioctl_fionread(&self.slave).is_ok_and(|unread| unread > MAX_UNREAD) {
            let _ = termios::tcflush(&self.slave, QueueSelector::IFlush);
        }
        let _ = self.master.write_all(bytes);
    }
}

/// Replaces a link that an earlier simulator left, and nothing else.
fn make_link(device: &Path, link: &Path) -> io::Result<PathBuf> {
    if link
        .read_link()
        .is_ok_and(|old| tty::is_pseudo_terminal(&old))
    {
        std::fs::remove_file(link)?;
    }
    std::os::unix::fs::symlink(device, link)?;
    std::path::absolute(link)
}

impl Drop for Pty {
    fn drop(&mut self) {
        if let Some(link) = self
            .link
            .as_ref()
            .filter(|link| link.read_link().is_ok_and(|target| target == self.device))
        {
            let _ = std::fs::remove_file(link);
        }
    }
}
