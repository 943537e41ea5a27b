//! A power cycle, which counts only if the unit is seen to go away.

use std::time::{Duration, Instant};

use super::unit_io::UnitResult;
use crate::base::shell::Shell;
use crate::base::{Baud, Host, Kind, Result};
use crate::camera::{self, Camera, Connection, LineSpeed, Search};
use crate::provision::ledger::failure_cause::{FailureCause, UnitFailure};
use crate::provision::plan::ShellCommand;
use crate::provision::rules::attempt::Reboot;

/// The time limit for the `--power-cycle` command, or for an operator who is asked on the bay's tile.
pub const SWITCH_TIMEOUT: Duration = Duration::from_secs(60);
/// How long to keep watching after the switch command returns, since a relay may open late.
pub const RELAY_LAG: Duration = Duration::from_secs(2);
/// The unit counts as off after this many missed replies in a row. A single reply can be lost by chance.
const MISSES: u32 = 2;
const POLL: Duration = Duration::from_millis(10);
const REOPEN_PAUSE: Duration = Duration::from_millis(200);

pub fn run(command: &ShellCommand, port: &str, host: &Host) -> Result<()> {
    let environment = [("LENSCTL_PORT", port.to_owned())];
    let mut shell = Shell::new(&command.text, &environment, SWITCH_TIMEOUT);
    shell.folder = command.folder.as_deref();
    let (ending, said) = shell.quietly(&host.interrupt);
    ending.map_err(|error| crate::base::shell::with_last_line(error, &said).within("--power-cycle"))
}

/// Whether the unit has been seen to switch off.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Presence {
    /// The unit still counts as on. `misses` is the number of missed replies in a row.
    There {
        misses: u32,
    },
    Gone,
    /// The port disappeared too, because the adapter shares the unit's power supply.
    GoneWithItsPort,
}

impl Presence {
    fn look(&mut self, camera: &mut Camera) -> UnitResult<()> {
        let Self::There { misses } = *self else {
            return Ok(());
        };
        let answers = camera.answers(camera.quick_reply());
        *self = match answers {
            Err(error) if error.kind() == Kind::Port => Self::GoneWithItsPort,
            Err(error) => return Err(error.into()),
            Ok(_) if camera.take_restarted()? => Self::Gone,
            Ok(true) => Self::There { misses: 0 },
            Ok(false) if misses + 1 < MISSES => Self::There { misses: misses + 1 },
            Ok(false) => Self::Gone,
        };
        if *self == Self::GoneWithItsPort {
            camera.close();
        }
        Ok(())
    }
}

/// Watches the unit while `switch` runs, and for `lag` after it. Then finds it again, at `new_baud` or as it was.
pub fn cycle(
    camera: &mut Camera,
    new_baud: Option<Baud>,
    switch: impl FnOnce() -> Result<()> + Send,
    lag: Duration,
    host: &Host,
) -> UnitResult<Reboot> {
    camera.take_restarted()?;
    let mut watch = Presence::There { misses: 0 };
    let switched = std::thread::scope(|scope| -> UnitResult<_> {
        let switching = scope.spawn(switch);
        while !switching.is_finished() {
            watch.look(camera)?;
            host.interrupt.sleep(POLL)?;
        }
        Ok(switching.join())
    })?;
    match switched {
        Ok(ending) => {
            ending.map_err(|error| UnitFailure::caused_by(FailureCause::PowerCycle, error))?
        }
        Err(_) => {
            return Err(UnitFailure::new(
                FailureCause::PowerCycle,
                "the power cycle's thread failed",
            ));
        }
    }
    let until = camera.elapsed() + lag;
    while matches!(watch, Presence::There { .. }) && camera.elapsed() < until {
        watch.look(camera)?;
    }
    match watch {
        Presence::There { .. } => return Ok(Reboot::Unseen),
        Presence::GoneWithItsPort => reopen(camera, new_baud, host)?,
        Presence::Gone => match camera.await_return(new_baud.as_slice()) {
            Err(error) if error.kind() == Kind::Port => reopen(camera, new_baud, host)?,
            returned => returned?,
        },
    }
    Ok(Reboot::Seen(camera.baud()))
}

fn reopen(camera: &mut Camera, new_baud: Option<Baud>, host: &Host) -> UnitResult<()> {
    let mut connection: Connection = camera.connection().clone();
    if let Some(baud) = new_baud {
        connection.speed = LineSpeed::Fixed(baud);
    }
    camera.close();
    let start = Instant::now();
    loop {
        host.interrupt.sleep(REOPEN_PAUSE)?;
        match camera::detect(&connection, host, Search::Quick) {
            Ok(found) => {
                *camera = found;
                camera.allow_for_a_start();
                return Ok(());
            }
            Err(error)
                if matches!(error.kind(), Kind::Port | Kind::Timeout)
                    && start.elapsed() < connection.boot_wait() => {}
            Err(error) if error.kind() == Kind::Timeout => {
                return Err(camera::CameraError::NeverCameBack(connection.boot_wait()).into());
            }
            Err(error) => return Err(error.into()),
        }
    }
}
