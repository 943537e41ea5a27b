//! One script on several cameras at once, each with files of its own.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use super::{Finished, Script, Session, Setup, run_on_own_thread};
use crate::base::{Error, Host, Result, lock};
use crate::camera::{Camera, Connection};
use crate::results::RunOutcome;
use crate::video::VideoSource;

/// The placeholder for a camera's name, in file names and arguments.
const CAMERA: &str = "{camera}";
/// The placeholder for a unit's ID, in file names and arguments.
const UNIT: &str = "{unit}";

/// A camera that the command line names.
#[derive(Clone)]
pub struct NamedCamera {
    /// The camera's name. It is unique in the run, and safe to use in a file name.
    pub name: String,
    pub connection: Connection,
}

impl NamedCamera {
    /// Names each camera after its profile, or else its port. If two names would be equal, all the names get a number.
    pub fn all(given: &[(Option<String>, Connection)]) -> Vec<Self> {
        let plain_name = |(profile, connection): &(Option<String>, Connection)| {
            let name = profile
                .clone()
                .or_else(|| Some(connection.port.as_ref()?.short_name().to_owned()));
            name.unwrap_or_default()
                .replace(|c: char| !c.is_alphanumeric() && !"._-".contains(c), "-")
        };
        let names: Vec<String> = given.iter().map(plain_name).collect();
        let is_distinct = (0..names.len()).all(|at| {
            !names[..at]
                .iter()
                .any(|other| other.eq_ignore_ascii_case(&names[at]))
        });
        let named = names.into_iter().zip(given).enumerate();
        named
            .map(|(at, (name, (_, connection)))| Self {
                name: if is_distinct {
                    name
                } else {
                    format!("{name}-{}", at + 1)
                },
                connection: connection.clone(),
            })
            .collect()
    }

    fn setup(&self, usual: &Setup) -> Setup {
        let mut setup = Setup {
            connection: self.connection.clone(),
            ..usual.clone()
        };
        fill_in(&mut setup, CAMERA, &self.name);
        let connection = &mut setup.connection;
        fill_path(&mut connection.lens_table, CAMERA, &self.name);
        if let Some(VideoSource::Stream(text) | VideoSource::Grab(text)) = &mut connection.video {
            *text = text.replace(CAMERA, &self.name);
        }
        setup
    }
}

fn fill_path(path: &mut Option<PathBuf>, blank: &str, value: &str) {
    if let Some(text) = path.as_ref().and_then(|path| path.to_str()) {
        *path = Some(text.replace(blank, value).into());
    }
}

fn fill_in(setup: &mut Setup, blank: &str, value: &str) {
    for path in [&mut setup.output, &mut setup.report, &mut setup.pictures] {
        fill_path(path, blank, value);
    }
    for argument in &mut setup.arguments {
        *argument = argument.replace(blank, value);
    }
}

fn targets(setup: &Setup) -> impl Iterator<Item = (&'static str, String)> {
    let all = [
        ("--output", &setup.output),
        ("--report", &setup.report),
        ("--pictures", &setup.pictures),
    ];
    all.into_iter()
        .filter_map(|(flag, path)| Some((flag, path.as_ref()?.display().to_string())))
}

/// The unit IDs already used for `{unit}`, each with the name of its camera.
type NamedUnits = Mutex<HashMap<String, String>>;

pub fn run_one(usual: &Setup, script: &Script, camera: &NamedCamera) -> Finished {
    run(
        camera.setup(usual),
        script,
        &camera.name,
        &NamedUnits::default(),
        Session::run,
    )
}

/// Runs the script on all cameras in parallel. A run that fails does not stop the others.
/// Fails before touching any camera if two runs would share a port, a video source or an output file.
pub fn run_all(usual: &Setup, script: &Script, cameras: &[NamedCamera]) -> Result<Vec<Finished>> {
    let setups: Vec<Setup> = cameras
        .iter()
        .map(|camera| Setup {
            format: None,
            ..camera.setup(usual)
        })
        .collect();
    check_apart(usual, &setups, cameras)?;
    for setup in &setups {
        Session::new(for_any_unit(setup), script)?.compile(script)?;
    }
    let units = &NamedUnits::default();
    let work = |setup: Setup, name: &str| {
        let console = Arc::new(setup.console.for_camera(name));
        let host = Host {
            observer: console.clone(),
            ..setup.host
        };
        let mut finished = run(
            Setup {
                console: Arc::clone(&console),
                host,
                ..setup
            },
            script,
            name,
            units,
            Session::run_in_batch,
        );
        finished.camera = None;
        if let Some(error) = finished
            .outcome
            .error()
            .filter(|error| !error.kind.ends_the_run())
        {
            console.error(error);
        }
        finished
    };
    Ok(std::thread::scope(|scope| {
        let start = |(setup, camera): (Setup, &'_ NamedCamera)| {
            let name = camera.name.clone();
            scope.spawn(move || work(setup, &name))
        };
        let threads: Vec<_> = setups.into_iter().zip(cameras).map(start).collect();
        let crashed = |_| Finished::unstarted(Error::internal("the camera's thread failed"), None);
        threads
            .into_iter()
            .map(|thread| thread.join().unwrap_or_else(crashed))
            .collect()
    }))
}

/// A copy of `setup` that can be validated before the unit's ID has been read.
fn for_any_unit(setup: &Setup) -> Setup {
    let mut setup = setup.clone();
    let is_in_a_units_folder = |path: &mut PathBuf| {
        path.parent()
            .is_some_and(|folder| folder.to_string_lossy().contains(UNIT))
    };
    for path in [&mut setup.output, &mut setup.report, &mut setup.pictures] {
        path.take_if(is_in_a_units_folder);
    }
    for argument in &mut setup.arguments {
        *argument = argument.replace(UNIT, "0x0001");
    }
    setup
}

fn check_apart(usual: &Setup, setups: &[Setup], cameras: &[NamedCamera]) -> Result<()> {
    if let Some((flag, path)) =
        targets(usual).find(|(_, path)| !path.contains(CAMERA) && !path.contains(UNIT))
    {
        return Err(Error::input(format!("every camera would write to {path}"))
            .hint(format!("Put {CAMERA} or {UNIT} into {flag}")));
    }
    for (at, one) in setups.iter().map(|setup| &setup.connection).enumerate() {
        let port = one
            .port()
            .map_err(|error| Error::from(error).within(&cameras[at].name))?;
        for (other, earlier) in setups[..at]
            .iter()
            .map(|setup| &setup.connection)
            .zip(cameras)
        {
            let both = format!("{} and {}", earlier.name, cameras[at].name);
            if other
                .port
                .as_ref()
                .is_some_and(|other| other.is_same_as(port))
            {
                return Err(Error::input(format!("{both} are on one port"))
                    .hint("For several cameras on one line, use open() in the script"));
            }
            if one.video == other.video
                && one
                    .video
                    .as_ref()
                    .is_some_and(|video| *video != VideoSource::Simulator)
            {
                return Err(
                    Error::input(format!("{both} would be judged by one video")).hint(format!(
                        "Give each its own in a profile, or put {CAMERA} into --video or --grab"
                    )),
                );
            }
        }
    }
    Ok(())
}

fn run(
    mut setup: Setup,
    script: &Script,
    name: &str,
    units: &NamedUnits,
    work: fn(&mut Session, &Script) -> RunOutcome,
) -> Finished {
    let needs_its_id = targets(&setup).any(|(_, path)| path.contains(UNIT))
        || setup
            .arguments
            .iter()
            .any(|argument| argument.contains(UNIT));
    match needs_its_id
        .then(|| name_after_unit(&mut setup, name, units))
        .transpose()
    {
        Ok(camera) => run_on_own_thread(setup, script.clone(), camera, work),
        Err(error) => Finished::unstarted(error, None),
    }
}

fn name_after_unit(setup: &mut Setup, name: &str, units: &NamedUnits) -> Result<Camera> {
    let hint =
        format!("Use {CAMERA} in place of {UNIT}, or give it an ID with `lensctl provision`");
    let mut camera = Camera::connect(&setup.connection, &setup.host)?;
    let Some(id) = camera.unit_id()?.map(|id| format!("0x{id:04X}")) else {
        return Err(Error::input("the unit has no ID to name its files after").hint(hint));
    };
    if let Some(other) = lock(units).insert(id.clone(), name.to_owned()) {
        return Err(Error::input(format!(
            "the unit has the ID {id}, and so does the unit of {other}"
        ))
        .hint(hint));
    }
    fill_in(setup, UNIT, &id);
    Ok(camera)
}
