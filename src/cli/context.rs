//! What every subcommand starts from, and the one way in which a request to a camera is run and shown.

use std::sync::Arc;

use super::options::CommonOptions;
use crate::base::{Error, Host, Interrupt, Result, hex, row};
use crate::camera::{Camera, Connection};
use crate::commands::{self, ConnectionOptions, Request};
use crate::output::{Console, Format, Layout, Rows, print_readings, tell_notes};
use crate::transport::{Port, Role};

pub struct Context {
    /// A connection for each port or profile, with the profile's name if it has one. There is at least one.
    pub cameras: Vec<(Option<String>, Connection)>,
    /// The ports given with `-p`.
    pub ports: Vec<Port>,
    /// The options from the command line only, without the profile or the environment. Some commands rank those differently.
    pub flagged: ConnectionOptions,
    pub format: Format,
    pub console: Arc<Console>,
}

impl Context {
    pub fn new(options: CommonOptions, role: Role) -> Result<Self> {
        let mut cameras = options.cameras()?;
        cameras
            .iter_mut()
            .for_each(|(_, connection)| connection.role = role);
        Ok(Self {
            cameras,
            ports: options.flagged_ports()?,
            format: options.format(),
            console: Arc::new(Console::new(options.quiet)),
            flagged: options.flagged()?,
        })
    }

    /// The settings for a command that may have any number of ports.
    pub fn settings(&self) -> &Connection {
        &self.cameras[0].1
    }

    pub fn connection(&self) -> Result<&Connection> {
        if self.cameras.len() > 1 {
            return Err(Error::input("this command takes one port")
                .hint("Only `run` and `provision` take several"));
        }
        Ok(self.settings())
    }

    /// Installs the handlers for Ctrl-C and SIGTERM. Call it only in commands that must clean up.
    pub fn host(&self) -> Result<Host> {
        Ok(Host {
            interrupt: Interrupt::install()?,
            observer: self.console.clone(),
        })
    }

    pub fn camera(&self) -> Result<Camera> {
        Ok(Camera::connect(self.connection()?, &self.host()?)?)
    }

    /// Makes one request and prints its readings, or in a dry run its packets.
    pub fn request(
        &self,
        parse: impl FnOnce(&mut Camera) -> commands::Result<Request>,
    ) -> Result<()> {
        let mut camera = self.camera()?;
        let report = parse(&mut camera)?.run(&mut camera)?;
        if camera.is_dry() {
            self.print_planned(&mut camera)?;
            tell_notes(&report.readings, &self.console);
            return Ok(());
        }
        print_readings(&report.readings, self.format, &self.console)?;
        camera.leave_running();
        Ok(report.failure()?)
    }

    pub fn print_planned(&self, camera: &mut Camera) -> Result<()> {
        let format = if self.format == Format::Table {
            Format::Plain
        } else {
            self.format
        };
        Rows::print(
            format,
            Layout::List,
            camera
                .take_planned()
                .iter()
                .map(|packet| row! { "bytes" => hex::show(packet) }),
        )
    }
}
