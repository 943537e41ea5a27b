//! `jog`. The camera has a thread of its own, so that a terminal that stalls cannot keep a drive running.

use std::io::IsTerminal;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::base::{Error, Interrupt, Kind, Moment, Result, lock};
use crate::camera::Camera;
use crate::cli::{Context, examples};
use crate::commands::{Drive, HOLD, Jog, JogState, KeyAction, PresetVerb};
use crate::model::Feature;
use crate::output::{FullScreen, JogScreen, Key, print_readings};
use crate::video::LiveView;

/// The time between redraws of the screen.
const REDRAW_INTERVAL: Duration = Duration::from_millis(40);
/// How long the camera's thread waits for a key before it updates the motors and the readings.
const TICK_INTERVAL: Duration = Duration::from_millis(10);

/// Aim, zoom and focus from the keyboard, on a live screen
#[derive(clap::Args)]
#[command(after_help = concat!(
    "Keys:\n  + -     zoom in, out\n  [ ]     focus far, near\n  arrows  pan and tilt\n  < >     slower, faster\n  \
     space   stop\n  a, o    auto or manual focus; focus once\n  0-9     recall a preset; after s, save it\n  q       quit\n\n",
    examples!("lensctl jog", "lensctl -p sim:evi-d70 --video sim jog"),
))]
pub struct Args {}

/// The data that the camera's thread passes to the screen.
#[derive(Clone, Default)]
struct ScreenUpdate {
    state: JogState,
    message: String,
}

/// The thread that turns key actions into camera commands.
struct CameraThread<'a> {
    camera: &'a mut Camera,
    jog: &'a mut Jog,
    update: &'a Mutex<ScreenUpdate>,
    start: Instant,
}

/// The thread that draws the screen and reads the keys.
struct JogTerminal<'a> {
    screen: FullScreen,
    title: String,
    video: Option<LiveView>,
    update: &'a Mutex<ScreenUpdate>,
    /// Sends each key's action, with the time of the key press, to the camera's thread.
    key_actions: Sender<(KeyAction, Instant)>,
    /// Whether the next digit saves a preset.
    is_saving: bool,
    /// The greatest sharpness since the view last changed.
    best_sharpness: f64,
}

fn no_terminal() -> Error {
    Error::input("jog needs a terminal")
        .hint("From a program, use a command such as `lensctl zoom tele --for 200ms`")
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        if !std::io::stdin().is_terminal() || !std::io::stdout().is_terminal() {
            return Err(no_terminal());
        }
        if context.settings().dry_run {
            return Err(
                Error::input("jog has no dry run").hint("Try it on a simulator, with -p sim:MODEL")
            );
        }
        let interrupt = context.host()?.interrupt;
        let mut camera = context.camera()?;
        let mut jog = Jog::new(&mut camera)?;
        let update = Arc::new(Mutex::new(ScreenUpdate {
            state: jog.state.clone(),
            message: String::new(),
        }));
        let (key_actions, inbox) = mpsc::channel();
        let terminal = JogTerminal {
            title: format!("{} on {}", camera.model().name, camera.connection().port()?),
            video: camera.live_view()?,
            screen: FullScreen::open().map_err(|_| no_terminal())?,
            update: &update,
            key_actions,
            is_saving: false,
            best_sharpness: 0.0,
        };
        let told = Arc::clone(&update);
        context.console.divert_messages(Some(Arc::new(move |text| {
            lock(&told).message = text.to_owned()
        })));
        let driver = CameraThread {
            camera: &mut camera,
            jog: &mut jog,
            update: &update,
            start: Instant::now(),
        };
        let console = &context.console;
        let outcome = std::thread::scope(|scope| {
            let driving = scope.spawn(move || driver.work(&inbox));
            let shown = terminal.work(
                &interrupt,
                || driving.is_finished(),
                || console.divert_messages(None),
            );
            let driven = driving
                .join()
                .unwrap_or_else(|_| Err(Error::internal("the camera's thread failed")));
            driven.and(shown)
        });
        outcome?;
        print_readings(&jog.finish(&mut camera)?, context.format, console)
    }
}

impl CameraThread<'_> {
    /// Runs until the screen has gone or the port fails, and leaves all stopped.
    fn work(mut self, inbox: &Receiver<(KeyAction, Instant)>) -> Result<()> {
        let outcome = loop {
            let step = match inbox.recv_timeout(TICK_INTERVAL) {
                Ok(first) => self.take(std::iter::once(first).chain(inbox.try_iter())),
                Err(RecvTimeoutError::Timeout) => Ok(()),
                Err(RecvTimeoutError::Disconnected) => break Ok(()),
            };
            let now = Moment(self.start.elapsed());
            match step.and_then(|()| Ok(self.jog.tick(self.camera, now)?)) {
                Ok(()) => {}
                Err(error) if error.kind.ends_the_run() || error.kind == Kind::Port => {
                    break Err(error);
                }
                Err(error) => {
                    self.jog.stop(self.camera);
                    lock(self.update).message = error.message;
                }
            }
            lock(self.update).state = self.jog.state.clone();
        };
        self.jog.stop(self.camera);
        outcome
    }

    fn take(&mut self, key_actions: impl Iterator<Item = (KeyAction, Instant)>) -> Result<()> {
        for (key_action, time) in key_actions {
            // A key that waited behind a slow command may have been let go long ago.
            if matches!(key_action, KeyAction::Drive(_)) && time.elapsed() >= HOLD {
                continue;
            }
            if let Some(message) =
                self.jog
                    .perform(self.camera, key_action, Moment(time - self.start))?
            {
                lock(self.update).message = message;
            }
        }
        Ok(())
    }
}

impl JogTerminal<'_> {
    /// Runs until the user leaves or the driver has ended. `clean_up` is called once the screen has gone.
    fn work(
        mut self,
        interrupt: &Interrupt,
        has_driver_ended: impl Fn() -> bool,
        clean_up: impl FnOnce(),
    ) -> Result<()> {
        let outcome = self.converse(interrupt, has_driver_ended);
        // If the terminal has closed, report its signal rather than the failed write.
        let outcome = interrupt.check().and(outcome);
        let Self {
            key_actions,
            screen,
            ..
        } = self;
        drop(key_actions);
        drop(screen);
        clean_up();
        outcome
    }

    fn converse(
        &mut self,
        interrupt: &Interrupt,
        has_driver_ended: impl Fn() -> bool,
    ) -> Result<()> {
        while !has_driver_ended() {
            interrupt.check()?;
            self.draw().map_err(Error::output)?;
            let drawn = Instant::now();
            while let Some(key) = self
                .screen
                .key(REDRAW_INTERVAL.saturating_sub(drawn.elapsed()))
                .map_err(Error::output)?
            {
                match key {
                    Key::Character('q' | 'Q') | Key::Escape => return Ok(()),
                    Key::Interrupt => interrupt.raise(),
                    key => self.press(key),
                }
            }
        }
        Ok(())
    }

    fn press(&mut self, key: Key) {
        let is_saving = std::mem::replace(&mut self.is_saving, key == Key::Character('s'));
        let key_action = match key {
            Key::Character('s') => {
                return lock(self.update).message = "Save as which preset? Press 0 to 9".to_owned();
            }
            Key::Character(digit @ '0'..='9') if is_saving => {
                KeyAction::Preset(PresetVerb::Save, digit as u8 - b'0')
            }
            Key::Character(digit @ '0'..='9') => {
                KeyAction::Preset(PresetVerb::Recall, digit as u8 - b'0')
            }
            Key::Character('+' | '=') => KeyAction::Drive(Drive::Tele),
            Key::Character('-' | '_') => KeyAction::Drive(Drive::Wide),
            Key::Character('[') => KeyAction::Drive(Drive::Far),
            Key::Character(']') => KeyAction::Drive(Drive::Near),
            Key::Up => KeyAction::Drive(Drive::Up),
            Key::Down => KeyAction::Drive(Drive::Down),
            Key::Left => KeyAction::Drive(Drive::Left),
            Key::Right => KeyAction::Drive(Drive::Right),
            Key::Character('<' | ',') => KeyAction::Slower,
            Key::Character('>' | '.') => KeyAction::Faster,
            Key::Character('a') => KeyAction::SwitchFocusMode,
            Key::Character('o') => KeyAction::FocusOnce,
            _ => KeyAction::Stop,
        };
        if matches!(key_action, KeyAction::Preset(PresetVerb::Recall, _)) {
            self.best_sharpness = 0.0;
        }
        lock(self.update).message.clear();
        // If the driver has ended, the loop sees that.
        let _ = self.key_actions.send((key_action, Instant::now()));
    }

    fn draw(&mut self) -> std::io::Result<()> {
        let mut update = lock(self.update).clone();
        // Reset only when a motor really moves the view. A key press is not enough: the camera may have no such motor.
        if update
            .state
            .driving
            .is_some_and(|drive| drive.motor() != Feature::Focus)
        {
            self.best_sharpness = 0.0;
        }
        let live_frame = match self.video.as_ref().map(LiveView::latest) {
            Some(Some(Ok(live_frame))) => Some(live_frame),
            Some(Some(Err(error))) if update.message.is_empty() => {
                update.message = error.message;
                None
            }
            _ => None,
        };
        let sharpness = live_frame.as_ref().map(|live_frame| {
            self.best_sharpness = self.best_sharpness.max(live_frame.sharpness);
            live_frame.sharpness.max(0.0) / self.best_sharpness.max(f64::MIN_POSITIVE)
        });
        self.screen.draw(JogScreen {
            title: &self.title,
            state: &update.state,
            picture: live_frame.as_ref().map(|live_frame| &*live_frame.picture),
            sharpness,
            message: &update.message,
        })
    }
}
