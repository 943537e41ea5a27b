//! What follows `sim:` in a port's name: a model, and `?key=value&…`.

use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use super::faults::Chances;
use super::film::{FilmOptions, Scene};
use crate::base::number::{decimal, duration, whole};
use crate::base::{Address, Baud, Error, Result, suggest};
use crate::model::{Feature, Raw, Unit};

/// VISCA has seven addresses.
const LONGEST_CHAIN: usize = 7;

/// How the simulator's time relates to real time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pace {
    Times(f64),
    /// Time jumps to the next thing that happens.
    Virtual,
}

/// What a swap does to the fixture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Swap {
    /// It stands empty for this long, and then has a new unit.
    Takes(Duration),
    /// One swap takes the unit out, and the next puts a new one in.
    ByHand,
}

/// A line and its cameras, as they start.
#[derive(Clone, Debug)]
pub struct Options {
    /// The model of the camera nearest to the host.
    pub model: String,
    /// The models of those behind it.
    pub chained: Vec<String>,
    pub baud: Baud,
    pub address: Option<Address>,
    pub pace: Pace,
    pub latency: Duration,
    /// A USB adapter's, and whether its driver lowers that when it is asked to.
    pub latency_timer: Duration,
    pub grants_low_latency: bool,
    /// The controls and blocks whose inquiries get no reply.
    pub ignores: Vec<String>,
    /// Both are the model's, unless given.
    pub boot: Option<Duration>,
    pub restart_ack: Option<Duration>,
    /// How long a unit that has just been put in stays silent.
    pub power_up: Duration,
    pub starts_empty: bool,
    pub swap: Swap,
    pub backlash: Raw,
    /// The share of its travel that the zoom cannot get past, though it confirms every move.
    pub jam: Option<f64>,
    /// Likewise for the glass alone, while the position goes on as asked.
    pub slip: Option<f64>,
    /// How far the true magnification departs from the manual's, at most, as a share.
    pub lens_error: f64,
    /// A file in which the apparent width of a target is kept up to date.
    pub target: Option<PathBuf>,
    pub film: FilmOptions,
    pub faults: Chances,
    pub seed: u64,
    /// Controls and the values that they start with.
    pub initial: Vec<(String, String)>,
}

impl Options {
    pub const KEYS: &[(&str, &str)] = &[
        ("baud", "the speed that it listens at [9600]"),
        (
            "address",
            "its address [1, or 0 on C5]; in a chain, that of every camera until they are numbered",
        ),
        (
            "chain",
            "how many cameras are on the line, or the models of those behind the first [1]",
        ),
        (
            "speed",
            "how many times faster than real time it runs, or max in a sim: port [1]",
        ),
        ("latency", "how long it takes to reply [4ms]"),
        (
            "latency-timer",
            "how long a USB adapter holds replies; an FTDI has 16ms [0s]",
        ),
        (
            "low-latency",
            "no, if the adapter of a sim: port is to keep that timer when asked to lower it [yes]",
        ),
        (
            "ignores",
            "the controls and blocks whose inquiries get no reply",
        ),
        (
            "boot",
            "how long a restart takes [the manual's time, or 800ms]",
        ),
        (
            "restart-ack",
            "how long a restart goes unacknowledged before it begins [the manual's time, or 0s]",
        ),
        (
            "power-up",
            "how long each new unit stays silent once it is in [0s]",
        ),
        ("factory-id", "the ID that each new unit has [0]"),
        ("bay", "empty, to start with no unit in; or full [full]"),
        (
            "swap",
            "how long a swap leaves the bay empty; or manual, for a signal each way [1500ms]",
        ),
        (
            "backlash",
            "counts by which the zoom stops short when it comes down [2]",
        ),
        (
            "jam",
            "the share of its travel at which the zoom sticks, and still confirms its moves",
        ),
        (
            "slip",
            "the share at which the glass stays behind, while the position goes on",
        ),
        (
            "lens-error",
            "how far the true magnification departs from the manual's [0%]",
        ),
        (
            "target",
            "a file that it keeps a target's apparent width in, for --measure",
        ),
        (
            "picture",
            "the size of the picture that --video sim shows [640x360]",
        ),
        (
            "scene",
            "still, busy (a caption and a passer-by), blank, frozen or other [still]",
        ),
        (
            "distortion",
            "how far the lens draws in the corners at the wide end [6%]",
        ),
        (
            "drift",
            "how many pixels the centre wanders while it zooms [4]",
        ),
        ("video-delay", "how late the picture is [150ms]"),
        ("video-ends", "the time after which no picture comes"),
        ("faults", "faults with their chances, such as echo,loss:0.1"),
        ("seed", "the seed of those chances [1]"),
    ];

    pub fn is_chain(&self) -> bool {
        !self.chained.is_empty()
    }

    /// The model of the camera at an address, once the chain is numbered.
    pub fn model_at(&self, address: Option<Address>) -> &str {
        let place = address.and_then(|address| usize::from(address.0).checked_sub(2));
        place
            .and_then(|place| self.chained.get(place))
            .unwrap_or(&self.model)
    }

    fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let within = |number: Option<f64>, low: f64, high: f64| {
            number
                .filter(|number| (low..=high).contains(number))
                .ok_or_else(|| {
                    Error::input(format!("`{value}` is not a number from {low} to {high}"))
                })
        };
        match key {
            "baud" => self.baud = value.parse()?,
            "address" => self.address = Some(value.parse()?),
            "chain" => self.chained = chain_behind(&self.model, value)?,
            "speed" if value == "max" => self.pace = Pace::Virtual,
            "speed" => self.pace = Pace::Times(within(decimal(value), 0.01, 1000.0)?),
            "latency" => self.latency = duration(value)?,
            "latency-timer" => self.latency_timer = duration(value)?,
            "low-latency" if ["yes", "no"].contains(&value) => {
                self.grants_low_latency = value == "yes"
            }
            "low-latency" => return Err(Error::input(format!("`{value}` is neither yes nor no"))),
            "ignores" => self.ignores = value.split(',').map(suggest::canonical).collect(),
            "boot" => self.boot = Some(duration(value)?),
            "restart-ack" => self.restart_ack = Some(duration(value)?),
            "power-up" => self.power_up = duration(value)?,
            "factory-id" => self
                .initial
                .push((Feature::Id.name().to_owned(), value.to_owned())),
            "bay" if ["empty", "full"].contains(&value) => self.starts_empty = value == "empty",
            "bay" => return Err(Error::input(format!("`{value}` is neither empty nor full"))),
            "swap" if value == "manual" => self.swap = Swap::ByHand,
            "swap" => self.swap = Swap::Takes(duration(value)?),
            "backlash" => self.backlash = within(decimal(value), 0.0, 4000.0)? as Raw,
            "lens-error" => {
                self.lens_error = within(Unit::Percent.parse(value), -20.0, 20.0)? / 100.0
            }
            "jam" => self.jam = Some(within(Unit::Percent.parse(value), 0.0, 100.0)? / 100.0),
            "slip" => self.slip = Some(within(Unit::Percent.parse(value), 0.0, 100.0)? / 100.0),
            "target" => self.target = Some(value.into()),
            "picture" => {
                let (width, height) = value.split_once('x').unwrap_or((value, ""));
                self.film.width = within(decimal(width), 64.0, 3840.0)? as usize;
                self.film.height = within(decimal(height), 64.0, 2160.0)? as usize;
            }
            "scene" => self.film.scene = Scene::named(value)?,
            "distortion" => {
                self.film.distortion = within(Unit::Percent.parse(value), -15.0, 15.0)? / 100.0
            }
            "drift" => self.film.drift = within(decimal(value), 0.0, 100.0)?,
            "video-delay" => self.film.delay = duration(value)?,
            "video-ends" => self.film.ends_after = Some(duration(value)?),
            "faults" | "fault" => self.faults.add(value)?,
            "seed" => self.seed = whole(value)? as u64,
            _ => self
                .initial
                .push((suggest::canonical(key), value.to_owned())),
        }
        Ok(())
    }
}

/// A count of cameras like the first, or a list of further models.
fn chain_behind(first: &str, value: &str) -> Result<Vec<String>> {
    let behind: Vec<String> = match value.parse::<usize>() {
        Ok(count @ 1..=LONGEST_CHAIN) => vec![first.to_owned(); count - 1],
        Ok(_) => vec![String::new(); LONGEST_CHAIN],
        Err(_) => value.split(',').map(str::to_owned).collect(),
    };
    if behind.len() >= LONGEST_CHAIN {
        return Err(Error::input(format!(
            "a chain has 1 to {LONGEST_CHAIN} cameras"
        )));
    }
    Ok(behind)
}

impl FromStr for Options {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (model, query) = text.split_once('?').unwrap_or((text, ""));
        let mut options = Self {
            model: model.to_owned(),
            chained: Vec::new(),
            baud: Baud::DEFAULT,
            address: None,
            pace: Pace::Times(1.0),
            latency: Duration::from_millis(4),
            latency_timer: Duration::ZERO,
            grants_low_latency: true,
            ignores: Vec::new(),
            boot: None,
            restart_ack: None,
            power_up: Duration::ZERO,
            starts_empty: false,
            swap: Swap::Takes(Duration::from_millis(1500)),
            backlash: 2,
            jam: None,
            slip: None,
            lens_error: 0.0,
            target: None,
            film: FilmOptions::default(),
            faults: Chances::default(),
            seed: 1,
            initial: Vec::new(),
        };
        for pair in query.split('&').filter(|pair| !pair.is_empty()) {
            let (key, value) = pair.split_once('=').ok_or_else(|| {
                Error::input(format!("the simulator option `{pair}` has no value"))
                    .hint("Write sim:MODEL?key=value&key=value")
            })?;
            options
                .set(key, value)
                .map_err(|error| error.within(format!("simulator option {key}")))?;
        }
        Ok(options)
    }
}
