//! The cameras of one run: which share a port, and when each lets go of it.

use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use crate::base::{Error, Host};
use crate::camera::{Camera, CameraError, Change, Connection, LineSpeed, Running};
use crate::commands::Result;
use crate::link::SharedBus;
use crate::results::{Measurement, MeasurementKind};
use crate::transport::Port;

const MAX_CAMERAS: usize = 256;

/// A camera as a script holds it: the number of its slot.
#[derive(Clone, Debug)]
pub struct Handle(Arc<usize>);

/// The state of a camera's connection.
enum PortState {
    /// Not connected yet. `cam` connects at its first use, so that a script without a camera needs no port.
    NotYet,
    Open(Box<Camera>),
    /// Closed. Holds the last reading of the camera's clock, and the real time of that reading.
    Closed(Duration, Instant),
    /// The port has gone, and the next call connects again.
    Lost(Box<Loss>),
}

/// What is kept of a camera whose port has gone.
struct Loss {
    /// The name of the camera's model. Only the same model may reconnect.
    model: String,
    /// The last reading of the camera's clock.
    clock: Duration,
    /// The real time at which `clock` was read.
    since: Instant,
    /// The error that the script has not seen yet. The next call on this camera throws it.
    pending_error: Option<Error>,
    /// The motors that could not be stopped.
    running: Running,
}

/// One camera, and what is to be done for it at the end.
struct Slot {
    connection: Connection,
    line: PortState,
    /// The time on the camera's clock before the current connection.
    earlier_time: Duration,
    /// The values that `keep` and `hold` saved, to restore when the script ends.
    kept: Vec<Change>,
    /// Shows whether the script still holds a `Handle` to this camera.
    handle: Weak<usize>,
}

impl Slot {
    fn camera(&mut self) -> Option<&mut Camera> {
        match &mut self.line {
            PortState::Open(camera) => Some(camera),
            _ => None,
        }
    }

    fn is_on(&self, port: &Port) -> bool {
        self.connection
            .port
            .as_ref()
            .is_some_and(|own| own.shares_line_with(port))
    }

    /// Whether the script can no longer reach the camera, and nothing is left to do for it.
    fn is_abandoned(&self) -> bool {
        let is_running = matches!(&self.line, PortState::Open(camera) if camera.has_running());
        self.handle.strong_count() == 0 && self.kept.is_empty() && !is_running
    }

    fn clock(&self) -> Duration {
        match &self.line {
            PortState::NotYet => Duration::ZERO,
            PortState::Open(camera) => self.earlier_time + camera.elapsed(),
            PortState::Closed(clock, since) => *clock + since.elapsed(),
            PortState::Lost(loss) => loss.clock + loss.since.elapsed(),
        }
    }

    fn release(&mut self) {
        self.line = PortState::Closed(self.clock(), Instant::now());
    }

    fn lose(&mut self, pending_error: Option<Error>) {
        let PortState::Open(camera) = &mut self.line else {
            return;
        };
        camera.stop_everything();
        let (model, running) = (camera.model().name.clone(), camera.take_running());
        self.line = PortState::Lost(Box::new(Loss {
            model,
            clock: self.clock(),
            since: Instant::now(),
            pending_error,
            running,
        }));
    }

    fn restore(&mut self, with_motors: bool) -> Result<()> {
        let mut kept = std::mem::take(&mut self.kept);
        if matches!(self.line, PortState::Lost(_)) && !kept.is_empty() {
            return Err(Error::port("the port was lost, and has not been opened again").into());
        }
        let Some(camera) = self.camera() else {
            return Ok(());
        };
        camera.catch_up();
        let with_motors = with_motors && !camera.was_ever_stopped();
        kept.retain(|change| with_motors || camera.model()[change.item.control].motor.is_none());
        Ok(camera.restore(kept)?)
    }
}

/// `cam`, and the cameras that the script has opened.
pub struct Cameras {
    slots: Vec<Slot>,
    /// The handle of `cam`.
    main: Handle,
    host: Host,
    /// When the run started. It is the clock's zero if `cam` has no port, or in a dry run.
    started: Instant,
}

impl Cameras {
    pub fn new(connection: Connection, host: Host) -> Self {
        let main = Handle(Arc::new(0));
        let slot = Slot {
            connection,
            line: PortState::NotYet,
            earlier_time: Duration::ZERO,
            kept: Vec::new(),
            handle: Arc::downgrade(&main.0),
        };
        Self {
            slots: vec![slot],
            main,
            host,
            started: Instant::now(),
        }
    }

    /// The camera that the command line names.
    pub fn main(&self) -> Handle {
        self.main.clone()
    }

    pub fn connection(&self, handle: &Handle) -> &Connection {
        &self.slots[*handle.0].connection
    }

    /// Names a measurement of this camera, for the run's verdict.
    pub fn measurement(&self, handle: &Handle, kind: MeasurementKind) -> Measurement {
        let connection = self.connection(handle);
        Measurement {
            kind,
            source: connection.port.as_ref().map(ToString::to_string),
            address: connection.address,
        }
    }

    pub fn get(&mut self, handle: &Handle) -> Result<&mut Camera> {
        let at = *handle.0;
        if matches!(self.slots[at].line, PortState::NotYet) {
            let connection = self.slots[at].connection.clone();
            self.slots[at].line = PortState::Open(Box::new(self.connect(&connection)?));
        }
        if let PortState::Lost(loss) = &mut self.slots[at].line {
            if let Some(error) = loss.pending_error.take() {
                return Err(error.into());
            }
            let model = loss.model.clone();
            self.reconnect(at, &model)?;
        }
        // Another process may have given the camera a new speed.
        let finds_the_speed = self.slots[at].connection.speed == LineSpeed::Auto;
        let camera = self.slots[at].camera().ok_or(CameraError::Closed)?;
        if camera.catch_up() && finds_the_speed && !camera.is_alive()? {
            let model = camera.model().name.clone();
            self.slots[at].lose(None);
            self.reconnect(at, &model)?;
        }
        Ok(self.slots[at].camera().ok_or(CameraError::Closed)?)
    }

    /// Connects `cam`, unless the script has used it already.
    pub fn require_main(&mut self) -> Result<()> {
        if matches!(self.slots[*self.main.0].line, PortState::NotYet) {
            self.get(&self.main())?;
        }
        Ok(())
    }

    /// Reconnects after a lost port. Fails if the model has changed, because the saved values fit only the old model.
    fn reconnect(&mut self, at: usize, model: &str) -> Result<()> {
        let connection = self.slots[at].connection.clone();
        let mut camera = self.connect(&connection)?;
        if camera.model().name != model {
            return Err(Error::port(format!(
                "a {model} was lost, and a {} has come in its place",
                camera.model().name
            ))
            .into());
        }
        let slot = &mut self.slots[at];
        // The script has had an error for each of these motors, so none may go on running.
        if let PortState::Lost(loss) = &mut slot.line {
            camera.adopt_running(std::mem::take(&mut loss.running));
            camera.stop_everything();
        }
        slot.earlier_time = slot.clock().saturating_sub(camera.elapsed());
        slot.line = PortState::Open(Box::new(camera));
        Ok(())
    }

    /// Lets go of every port that has gone, so that a later call can open it again.
    pub fn drop_lost_ports(&mut self) {
        for slot in &mut self.slots {
            if slot
                .camera()
                .is_some_and(|camera| camera.has_lost_its_port())
            {
                slot.lose(None);
            }
        }
    }

    /// Waits on `cam`'s clock. If the port is lost meanwhile and `may_reconnect` is set, the next call on `cam` throws the error.
    pub fn sleep(&mut self, time: Duration, may_reconnect: bool) -> Result<()> {
        let main = &mut self.slots[*self.main.0];
        let began = Instant::now();
        match main.camera().map(|camera| camera.pause(time)) {
            Some(Err(error))
                if may_reconnect
                    && main
                        .camera()
                        .is_some_and(|camera| camera.has_lost_its_port()) =>
            {
                main.lose(Some(error.into()))
            }
            Some(paused) => return Ok(paused?),
            None => {}
        }
        Ok(self
            .host
            .interrupt
            .sleep(time.saturating_sub(began.elapsed()))?)
    }

    /// The camera, unless it would have to be connected first.
    pub fn if_open(&mut self, handle: &Handle) -> Option<&mut Camera> {
        self.slots[*handle.0].camera()
    }

    pub fn all_open(&mut self) -> impl Iterator<Item = &mut Camera> {
        self.slots.iter_mut().filter_map(Slot::camera)
    }

    /// The speed that a port has been given already, if a camera of this run is on it.
    pub fn speed_on(&self, port: &Port) -> Option<LineSpeed> {
        if self.bus_on(port).is_some() {
            return Some(LineSpeed::Auto);
        }
        let main = &self.slots[*self.main.0];
        main.is_on(port).then_some(main.connection.speed)
    }

    pub fn open(&mut self, connection: Connection) -> Result<Handle> {
        let camera = self.connect(&connection)?;
        let is_free =
            |slot: &Slot| slot.is_abandoned() && matches!(slot.line, PortState::Closed(..));
        let mut free = self.slots.iter().position(is_free);
        if free.is_none() && self.slots.len() > MAX_CAMERAS {
            let limit = || {
                Error::script(format!("a script may hold at most {MAX_CAMERAS} cameras"))
                    .hint("close() some")
            };
            free = Some(
                self.slots
                    .iter()
                    .position(Slot::is_abandoned)
                    .ok_or_else(limit)?,
            );
        }
        let handle = Handle(Arc::new(free.unwrap_or(self.slots.len())));
        let line = PortState::Open(Box::new(camera));
        let slot = Slot {
            connection,
            line,
            earlier_time: Duration::ZERO,
            kept: Vec::new(),
            handle: Arc::downgrade(&handle.0),
        };
        match free {
            Some(at) => self.slots[at] = slot,
            None => self.slots.push(slot),
        }
        Ok(handle)
    }

    /// Connects, sharing the bus of any camera on the same port. Cameras there that the script no longer holds are closed.
    fn connect(&mut self, connection: &Connection) -> Result<Camera> {
        let Some(port) = &connection.port else {
            return Ok(Camera::connect(connection, &self.host)?);
        };
        let reusable = self
            .bus_on(port)
            .filter(|bus| match (bus.line().baud, connection.speed) {
                (Some(present), LineSpeed::Fixed(wanted)) => present == wanted,
                _ => true,
            });
        for slot in &mut self.slots {
            if slot.is_abandoned() && slot.is_on(port) {
                slot.release();
            }
        }
        Ok(match reusable.or_else(|| self.bus_on(port)) {
            Some(bus) => Camera::connect_on(&bus, connection, &self.host)?,
            None => Camera::connect(connection, &self.host)?,
        })
    }

    fn bus_on(&self, port: &Port) -> Option<SharedBus> {
        self.slots.iter().find_map(|slot| match &slot.line {
            PortState::Open(camera) if slot.is_on(port) => camera.bus().cloned(),
            _ => None,
        })
    }

    /// Does for one camera what the end of the script would, and lets go of its port.
    pub fn close(&mut self, handle: &Handle) -> Result<()> {
        let slot = &mut self.slots[*handle.0];
        let Some(camera) = slot.camera() else {
            if matches!(slot.line, PortState::NotYet | PortState::Lost(_)) {
                slot.release();
            }
            return Ok(());
        };
        camera.stop_everything();
        let restored = slot.restore(true);
        slot.release();
        restored
    }

    /// Saves a control's value, to restore at the end. If the control is saved twice, the first value is used.
    pub fn keep(&mut self, handle: &Handle, change: Change) {
        let kept = &mut self.slots[*handle.0].kept;
        if kept
            .iter()
            .all(|earlier| earlier.item.name != change.item.name)
        {
            kept.push(change);
        }
    }

    /// Swaps `cam` for another camera, or for none.
    pub fn lend(&mut self, camera: Option<Camera>) -> Option<Camera> {
        let line = camera.map_or(PortState::NotYet, |camera| {
            PortState::Open(Box::new(camera))
        });
        match std::mem::replace(&mut self.slots[*self.main.0].line, line) {
            PortState::Open(camera) => Some(*camera),
            _ => None,
        }
    }

    /// The time on `cam`'s clock, or on the real one if there is no such camera.
    pub fn clock(&mut self) -> Result<Duration> {
        let main = &self.slots[*self.main.0];
        if main.connection.port.is_none() || main.connection.dry_run {
            return Ok(self.started.elapsed());
        }
        if matches!(main.line, PortState::NotYet) {
            self.get(&self.main())?;
        }
        Ok(self.slots[*self.main.0].clock())
    }

    /// Lets other processes use the ports, until this run sends its next command.
    pub fn release_ports(&mut self) {
        self.all_open().for_each(Camera::release_port);
    }

    /// A stop that came while a prompt was idle is no error for the next input.
    pub fn forget_outside_stops(&mut self) {
        for camera in self.all_open() {
            if camera.take_outside_stop() {
                camera.stop_everything();
            }
        }
    }

    /// Every camera gets its stop before any is waited for.
    pub fn stop_everything(&mut self) {
        if self
            .all_open()
            .filter(|camera| camera.has_running())
            .count()
            > 1
        {
            self.all_open().for_each(Camera::send_stops);
        }
        self.all_open().for_each(Camera::stop_everything);
    }

    /// Tries once more to reach each camera that was left running on a lost port. Fails if one is still out of reach.
    pub fn stop_the_lost(&mut self) -> Result<()> {
        for at in 0..self.slots.len() {
            if let PortState::Lost(loss) = &self.slots[at].line
                && !loss.running.is_empty()
            {
                let model = loss.model.clone();
                let unreached = |_| {
                    Error::port(
                        "the port was lost while the camera was moving, so it may be moving still",
                    )
                    .hint("Run `lensctl stop` once the port is back")
                };
                self.reconnect(at, &model).map_err(unreached)?;
            }
        }
        Ok(())
    }

    /// After a silence or a lost port, gives up restoring each camera that does not answer.
    pub fn give_up_the_silent(&mut self) {
        for slot in self.slots.iter_mut().filter(|slot| !slot.kept.is_empty()) {
            let answers =
                |camera: &mut Camera| camera.answers(camera.connection().timeout).unwrap_or(false);
            if !slot.camera().is_some_and(answers) {
                slot.kept.clear();
            }
        }
    }

    /// Sets again what was kept, on every camera even if one fails.
    pub fn restore(&mut self, with_motors: bool) -> Result<()> {
        let mut outcome = Ok(());
        for slot in &mut self.slots {
            outcome = outcome.and(slot.restore(with_motors));
        }
        outcome
    }
}
