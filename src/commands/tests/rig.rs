//! Cameras on a simulated line whose true state a test can see.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::base::{Address, Baud, Host, Interrupt, Moment, Observer, Result};
use crate::camera::{Camera, Connection, Report, Wait};
use crate::commands::{self, LensOptions, Request};
use crate::link::{Bus, SharedBus};
use crate::model::Raw;
use crate::protocol::{LineTraits, Transmit};
use crate::sim::{SimOptions, Simulator};
use crate::transport::simulated::Simulated;
use crate::transport::{Padded, Received, Transport};

/// Among a rig's options, this stands for `--pad-replies`.
pub const PADDED: &str = "&pad-replies";

struct Unseen;

impl Observer for Unseen {}

pub fn host() -> Host {
    Host {
        interrupt: Interrupt::default(),
        observer: Arc::new(Unseen),
    }
}

pub fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

pub struct Rig {
    pub camera: Camera,
    pub simulator: Arc<Mutex<Simulator>>,
    pub wait: Wait,
    /// Its place in the simulator's chain.
    place: usize,
    bus: SharedBus,
    connection: Connection,
    alarm: Alarm,
}

/// Raises a camera's interrupt after so many more bytes have gone or come.
type Alarm = Arc<Mutex<Option<(usize, Interrupt)>>>;

/// A transport that counts down an `Alarm`.
struct Counted(Simulated, Alarm);

impl Counted {
    fn count(&self, bytes: usize) {
        if let Some((left, interrupt)) = &mut *self.1.lock().unwrap() {
            *left = left.saturating_sub(bytes);
            if *left == 0 {
                interrupt.raise();
            }
        }
    }
}

impl Transport for Counted {
    fn send(&mut self, transmit: &Transmit) -> Result<()> {
        self.count(transmit.bytes.len());
        self.0.send(transmit)
    }

    fn receive(&mut self, buffer: &mut Vec<u8>, until: Moment) -> Result<Received> {
        let known = buffer.len();
        self.0
            .receive(buffer, until)
            .inspect(|_| self.count(buffer.len() - known))
    }

    fn now(&self) -> Moment {
        self.0.now()
    }

    fn line(&self) -> LineTraits {
        self.0.line()
    }

    fn simulator(&self) -> Option<Arc<Mutex<Simulator>>> {
        self.0.simulator()
    }

    fn set_baud(&mut self, baud: Baud) -> Result<()> {
        self.0.set_baud(baud)
    }
}

impl Rig {
    pub fn new(model: &str, options: &str) -> Self {
        Self::chain(model, 1, options).remove(0)
    }

    /// Cameras of one model that share a bus.
    pub fn chain(model: &str, count: usize, options: &str) -> Vec<Self> {
        let pads = options.contains(PADDED);
        let options = options.replace(PADDED, "");
        let options: SimOptions = format!("{model}?speed=max&chain={count}&{options}")
            .parse()
            .unwrap();
        let alarm = Alarm::default();
        let port = Counted(
            Simulated::open(&options, Baud::DEFAULT).unwrap(),
            Arc::clone(&alarm),
        );
        let bus = SharedBus::new(Bus::new(
            Padded::around(Box::new(port), pads),
            "sim".to_owned(),
        ));
        let simulator = bus.simulator().unwrap();
        let rig = |place: usize| {
            let address = (count > 1).then_some(Address(place as u8 + 1));
            let connection = Connection {
                model: Some(model.to_owned()),
                address,
                video: Some(crate::video::VideoSource::Simulator),
                ..Connection::default()
            };
            let camera = Camera::connect_on(&bus, &connection, &host()).unwrap();
            Self {
                camera,
                simulator: Arc::clone(&simulator),
                wait: Wait::UntilStill,
                place,
                bus: bus.clone(),
                connection,
                alarm: Arc::clone(&alarm),
            }
        };
        (0..count).map(rig).collect()
    }

    /// The same camera, as the next program on its port finds it.
    pub fn again(self) -> Self {
        let (bus, connection) = (self.bus.clone(), self.connection.clone());
        drop(self.camera);
        Self {
            camera: Camera::connect_on(&bus, &connection, &host()).unwrap(),
            ..self
        }
    }

    /// Has Ctrl-C come after so many more bytes.
    pub fn interrupt_after(&mut self, bytes: u32) {
        let host = host();
        self.camera.close();
        self.camera = Camera::connect_on(&self.bus, &self.connection, &host).unwrap();
        *self.alarm.lock().unwrap() = Some((bytes as usize, host.interrupt));
    }

    pub fn truth(&self, name: &str) -> Raw {
        self.simulator.lock().unwrap().truth(self.place, name)
    }

    pub fn run(
        &mut self,
        parse: impl FnOnce(&mut Camera) -> commands::Result<Request>,
    ) -> Result<Report> {
        Ok(parse(&mut self.camera)?.run_until(&mut self.camera, self.wait)?)
    }

    pub fn set(&mut self, text: &str) -> Result<Report> {
        let assignments = commands::assignments(self.camera.model(), &words(text));
        self.run(|camera| commands::set(camera, &assignments))
    }

    pub fn zoom(&mut self, target: &str) -> Result<Report> {
        self.run(|camera| commands::zoom(camera, Some(target), &LensOptions::default()))
    }

    pub fn drive(&mut self, direction: &str, ms: u64) -> Result<Report> {
        let timed = LensOptions {
            duration: Some(Duration::from_millis(ms)),
            ..LensOptions::default()
        };
        self.run(|camera| commands::zoom(camera, Some(direction), &timed))
    }

    pub fn act(&mut self, name: &str, fields: &str) -> Result<Report> {
        self.run(|camera| commands::act(camera, name, &words(fields), None))
    }

    pub fn inquire(&mut self, names: &str) -> Result<Report> {
        self.run(|camera| commands::inquire(camera, &words(names)))
    }

    pub fn text(&mut self, name: &str) -> String {
        self.inquire(name).unwrap().readings.remove(0).text
    }

    pub fn is_still(&mut self) -> bool {
        self.camera.pause(Duration::from_millis(300)).unwrap();
        let before = self.truth("zoom");
        self.camera.pause(Duration::from_millis(200)).unwrap();
        before == self.truth("zoom")
    }
}

/// A report's mismatch, in words.
pub fn failure(report: &Report) -> Result<()> {
    Ok(report.failure()?)
}
