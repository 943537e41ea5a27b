use std::io::IsTerminal;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use indicatif::ProgressBar;

use super::ledger::{LedgerOption, with_hex_ids};
use super::run::plain_setup;
use super::{Context, examples};
use crate::base::Observer;
use crate::base::{Baud, Error, Result, Row};
use crate::camera::Camera;
use crate::output::{Console, Format, Layout, Rows, banner};
use crate::provision::ledger::{Access, Ledger, Record, Verdict};
use crate::provision::settings::SettingsFile;
use crate::provision::{Floor, IdRange, IdSource, Location, Manifest, Plan, Station, UnitId};
use crate::script::{Script, Session, Setup};
use crate::transport::Port;

/// Give units their ID, speed and settings, verify them, and record it
#[derive(clap::Args)]
#[command(after_help = examples!(
    "lensctl -p sim:mlc220 -p sim:mlc220 provision --ids 0x0100..0x01FF --new-baud 38400",
    "lensctl -p sim:mlc220 provision --id 0x0200 --test end-of-line --dry-run",
    "lensctl -p /dev/ttyUSB0 provision --manifest batch.xlsx --settings golden.toml --loop",
))]
#[command(group = clap::ArgGroup::new("source").args(["id", "ids", "manifest"]))]
#[command(group = clap::ArgGroup::new("work").required(true).multiple(true).args(["id", "ids", "manifest", "new_baud", "settings", "test"]))]
pub struct Args {
    /// The ID for one unit
    #[arg(long, value_parser = |text: &str| text.parse().and_then(UnitId::givable), conflicts_with = "repeat")]
    id: Option<UnitId>,
    /// Give each unit the lowest free ID in this range, both ends included
    #[arg(long, value_name = "FIRST..LAST")]
    ids: Option<IdRange>,
    /// A CSV or xlsx file with the columns port, id, baud, serial and any setting's name
    #[arg(long, value_name = "FILE")]
    manifest: Option<PathBuf>,
    /// The speed that units leave with
    #[arg(long, value_name = "BAUD")]
    new_baud: Option<Baud>,
    /// A file from `settings dump`
    #[arg(long, value_name = "FILE")]
    settings: Option<PathBuf>,
    /// A script that each unit must pass, such as end-of-line
    #[arg(long, value_name = "SCRIPT", value_hint = clap::ValueHint::FilePath)]
    test: Option<String>,
    /// A shell command that switches a unit off and on; the port is in LENSCTL_PORT
    #[arg(long, value_name = "COMMAND")]
    power_cycle: Option<String>,
    /// Go on with unit after unit on each port
    #[arg(long = "loop")]
    repeat: bool,
    /// End the loop after this many units
    #[arg(long, requires = "repeat")]
    count: Option<usize>,
    /// This station's name in the ledger [default: the computer's name]
    #[arg(long, value_name = "NAME")]
    station: Option<String>,
    /// Work on a unit that the ledger shows as done; with --ids it gets a new ID
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    ledger: LedgerOption,
}

/// The station's screen, keyboard and test script.
struct Screen<'a> {
    console: &'a Console,
    format: Format,
    repeat: bool,
    lines: Vec<(String, ProgressBar)>,
    test: Option<Script>,
    setup: Setup,
    /// A loop prints rows as they come; a single run keeps them, to print in the order of its ports.
    stream: Mutex<Rows>,
    kept: Mutex<Vec<Record>>,
    keyboard: Mutex<()>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let (plan, host, connection) = (self.plan(context)?, context.host()?, context.settings());
        let ports = ports(context, &plan)?;
        let test = self.test.as_deref().map(Script::find).transpose()?;
        let setup = Setup {
            format: None,
            ..plain_setup(context, host.clone())
        };
        test.iter()
            .try_for_each(|test| Session::new(setup.clone(), test)?.compile(test).map(drop))?;
        connection
            .model
            .as_deref()
            .map(crate::model::catalog::load)
            .transpose()?;
        let simulated = ports.iter().all(|port| port.simulator().is_some());
        let location = self
            .ledger
            .given()
            .or(simulated.then_some(Location::Memory))
            .map_or_else(Location::usual, Ok)?;
        let ledger = Ledger::open(
            &location,
            if plan.dry_run {
                Access::Read
            } else {
                Access::Write
            },
        )?;

        context.console.hide_moves();
        let screen = Screen {
            console: &context.console,
            format: context.format,
            repeat: self.repeat,
            lines: ports
                .iter()
                .map(|port| {
                    (
                        port.to_string(),
                        context.console.status_line(port.to_string()),
                    )
                })
                .collect(),
            test,
            setup,
            stream: Mutex::new(Rows::new(
                context.format,
                Layout::Stream(&[14, 10, 6, 6, 10, 8]),
            )),
            kept: Mutex::default(),
            keyboard: Mutex::default(),
        };
        let station = Station::new(&plan, ledger, &ports, connection, &host, &screen);
        let outcome = if self.repeat {
            station.run_loop(self.count)
        } else {
            station.run_once()
        };
        let shown = screen.close();
        outcome.and(shown)
    }

    fn plan(&self, context: &Context) -> Result<Plan> {
        let read = |path| Manifest::read(path, self.new_baud);
        let manifest = self.manifest.as_deref().map(read).transpose()?;
        manifest
            .iter()
            .flat_map(|manifest| &manifest.doubts)
            .for_each(|doubt| context.console.note(doubt));
        Ok(Plan {
            ids: self
                .id
                .map(IdSource::One)
                .or(self.ids.map(IdSource::Range))
                .or(manifest.map(IdSource::Manifest))
                .unwrap_or(IdSource::None),
            baud: self.new_baud,
            settings: self
                .settings
                .as_deref()
                .map(SettingsFile::read)
                .transpose()?,
            power_cycle: self.power_cycle.clone(),
            station: self
                .station
                .clone()
                .unwrap_or_else(|| gethostname::gethostname().to_string_lossy().into_owned()),
            force: self.force,
            dry_run: context.settings().dry_run,
        })
    }
}

/// Those given with `-p`; else the manifest's; else the profile's or the environment's.
fn ports(context: &Context, plan: &Plan) -> Result<Vec<Port>> {
    let mut ports = context.ports.clone();
    if ports.is_empty() {
        ports.extend(plan.rows().iter().filter_map(|row| row.port.clone()));
    }
    if ports.is_empty() {
        ports.push(context.settings().port()?.clone());
    }
    if let Some((_, twice)) = ports
        .iter()
        .enumerate()
        .find(|(at, port)| ports[..*at].iter().any(|other| other.is_same_as(port)))
    {
        return Err(Error::input(format!("the port {twice} is given twice")));
    }
    if matches!(plan.ids, IdSource::One(_)) && ports.len() > 1 {
        return Err(
            Error::input("one --id cannot go to several units").hint("Use --ids FIRST..LAST")
        );
    }
    Ok(ports)
}

impl Screen<'_> {
    fn row(&self, record: &Record) -> Row {
        with_hex_ids(record.summary(), self.format)
    }

    fn close(self) -> Result<()> {
        self.lines
            .iter()
            .for_each(|(_, line)| line.finish_and_clear());
        let mut records =
            std::mem::take(&mut *self.kept.lock().unwrap_or_else(PoisonError::into_inner));
        records.sort_by_key(|record| {
            (
                self.lines.iter().position(|(port, _)| *port == record.port),
                record.id,
            )
        });
        let mut rows = Rows::new(self.format, Layout::Records);
        for record in &records {
            rows.add(self.row(record))?;
            if !matches!(
                record.verdict,
                Verdict::Pass | Verdict::Skipped | Verdict::Planned
            ) {
                rows.mark_failed();
            }
        }
        rows.finish()
    }
}

impl Floor for Screen<'_> {
    fn stage(&self, port: &str, doing: &str) {
        self.lines
            .iter()
            .filter(|line| line.0 == port)
            .for_each(|(_, line)| line.set_message(doing.to_owned()));
    }

    fn ask_for_power_cycle(&self, port: &str) -> Result<bool> {
        if !std::io::stdin().is_terminal() {
            return Ok(false);
        }
        let _one_at_a_time = self.keyboard.lock().unwrap_or_else(PoisonError::into_inner);
        let answer = self.console.ask(
            &format!("{port}: switch the unit's power off and on, then press Enter."),
            &self.setup.host.interrupt,
        )?;
        Ok(answer.is_some())
    }

    fn has_test(&self) -> bool {
        self.test.is_some()
    }

    fn test(&self, camera: Camera) -> (Option<Camera>, Vec<Row>, Result<()>) {
        let setup = Setup {
            connection: camera.connection().clone(),
            ..self.setup.clone()
        };
        match self
            .test
            .as_ref()
            .map(|test| (test, Session::new(setup, test)))
        {
            Some((test, Ok(mut session))) => {
                session.lend(Some(camera));
                let outcome = session.run(test);
                (
                    session.lend(None),
                    {
                        let r = session.results();
                        r.rows
                            .into_iter()
                            .chain(r.checks.iter().map(|c| c.row()))
                            .collect()
                    },
                    outcome,
                )
            }
            Some((_, Err(error))) => (Some(camera), Vec::new(), Err(error)),
            None => (Some(camera), Vec::new(), Ok(())),
        }
    }

    fn finished(&self, record: &Record, error: Option<&Error>) -> Result<()> {
        self.stage(&record.port, record.verdict.name());
        match (error, &record.detail) {
            (Some(error), _) => self.console.error(&error.clone().within(&record.port)),
            (None, Some(detail)) if record.verdict == Verdict::Unfinished => {
                self.console.say(&format!("{}: {detail}", record.port))
            }
            _ => {}
        }
        if !self.repeat {
            self.kept
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .push(record.clone());
            return Ok(());
        }
        let passed = matches!(record.verdict, Verdict::Pass | Verdict::Skipped);
        let words = [
            Some(format!(
                "{} {}",
                if passed { "PASS" } else { "FAIL" },
                record.port
            )),
            record.id.map(|id| id.to_string()),
            (!matches!(record.verdict, Verdict::Pass | Verdict::Fail))
                .then(|| format!("({})", record.verdict.name())),
        ];
        let caption = words.into_iter().flatten().collect::<Vec<_>>().join(" ");
        if record.verdict != Verdict::Planned {
            self.console.confirm(&if self.console.live {
                banner(passed, &caption)
            } else {
                caption
            });
        }
        let mut stream = self.stream.lock().unwrap_or_else(PoisonError::into_inner);
        self.console
            .aside(|| stream.add(self.row(record)).and_then(|()| stream.flush()))
    }
}
