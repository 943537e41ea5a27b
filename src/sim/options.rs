//! What follows `sim:` in a port's name: a model, and `?key=value&…`.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use super::autofocus::Hunt;
use super::faults::Chances;
use super::picture::PictureOptions;
use crate::base::files::{self, FileRole};
use crate::base::number::{decimal, duration, whole};
use crate::base::{Address, Baud, Error, Result, suggest};
use crate::model::{Feature, FocusKind, Raw, Unit};
use crate::protocol::dump::Dump;

/// The most cameras in a chain. VISCA has seven addresses.
const LONGEST_CHAIN: usize = 7;

/// How the simulator's time relates to real time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pace {
    /// Time runs this many times faster than real time.
    Times(f64),
    /// Time jumps to the next thing that happens.
    Virtual,
}

/// What a swap does to the fixture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Swap {
    /// The bay is empty for this long, and then has a new unit.
    Takes(Duration),
    /// One swap takes the unit out, and the next puts a new one in.
    ByHand,
}

/// A line and its cameras, as they start.
#[derive(Clone, Debug)]
pub struct SimOptions {
    /// The model of the camera nearest to the host.
    pub model: String,
    /// A probe dump that the camera answers from, instead of from its model.
    pub dump: Option<Arc<Dump>>,
    /// The models of the other cameras in the chain, in order.
    pub chained: Vec<String>,
    pub baud: Baud,
    pub address: Option<Address>,
    pub pace: Pace,
    /// How long the camera takes to reply.
    pub latency: Duration,
    /// How long the USB adapter holds replies before it forwards them.
    pub latency_timer: Duration,
    /// Whether the adapter's driver lowers `latency_timer` on request.
    pub grants_low_latency: bool,
    /// The controls and blocks whose inquiries get no reply.
    pub ignores: Vec<String>,
    /// How long a restart takes. `None` uses the model's time.
    pub boot: Option<Duration>,
    /// The delay before a restart is acknowledged and begins. `None` uses the model's time.
    pub restart_ack: Option<Duration>,
    /// How long the camera refuses commands after it boots.
    pub initialise: Option<Duration>,
    /// How long a unit that has just been put in stays silent.
    pub power_up: Duration,
    /// Whether the bay has no unit at the start.
    pub starts_empty: bool,
    pub swap: Swap,
    /// The counts by which the zoom stops short of its target when the position decreases.
    pub backlash: Raw,
    /// The counts by which the zoom's glass lags the reported position when the position decreases.
    pub slack: Raw,
    /// Whether a focus position is a motor step or a distance. `None` uses the model's kind.
    pub focus_kind: Option<FocusKind>,
    /// The counts by which the focus's glass lags the reported position when the position decreases. `None` for the default.
    pub focus_slack: Option<Raw>,
    /// A file in which the true radius of the blur is kept up to date.
    pub blur: Option<PathBuf>,
    /// The positions of the zoom's wide and tele ends. `None` uses the model's ends.
    pub zoom_ends: Option<RangeInclusive<Raw>>,
    pub hunt: Hunt,
    /// The share of each turn that the simulated operator makes.
    pub hand: f64,
    /// The share of its travel that the zoom cannot get past, though it confirms every move.
    pub jam: Option<f64>,
    /// The share of the travel at which the zoom's glass sticks, while the reported position keeps following commands.
    pub slip: Option<f64>,
    /// The largest difference between the true magnification and the manual's, as a share.
    pub lens_error: f64,
    /// An extra magnification error, as a share, in the first part of the travel, where a manual's table has no row.
    pub lens_bump: f64,
    /// A file in which the apparent width of a target is kept up to date.
    pub target: Option<PathBuf>,
    pub picture: PictureOptions,
    pub faults: Chances,
    pub seed: u64,
    /// Controls and the values that they start with.
    pub initial: Vec<(String, String)>,
}

impl SimOptions {
    /// Each option's name and help text. The default is in square brackets.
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
            "initialise",
            "how long the camera refuses commands after a start, while it answers inquiries [the model's, at most boot]",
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
            "slack",
            "counts by which the glass lags the position when the zoom comes down [0]",
        ),
        (
            "focus-kind",
            "raw or normalised: whether a focus position is a motor step or a distance [the model's]",
        ),
        (
            "focus-slack",
            "counts by which the focus's glass lags its position when it comes down [1/300 of its travel]",
        ),
        (
            "blur",
            "a file that it keeps the true radius of the defocus in, in pixels",
        ),
        (
            "zoom-ends",
            "where the zoom's travel starts and ends, such as 200..1500 [the model's]",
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
            "lens-bump",
            "a further departure, within the first 38% of the travel [0%]",
        ),
        (
            "af-starts",
            "how long after a zoom the autofocus starts to hunt [0s]",
        ),
        ("af-ends", "how long after a zoom it comes to rest [0s]"),
        (
            "breathing",
            "how much the picture's size changes while it hunts [0%]",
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
            "still, busy, texture, bricks, half-empty; checkerboard, blinds, star, rings, sparse, door, mixed; chart, diffuser; blank, frozen or other [still]",
        ),
        (
            "fills",
            "the zoom from which a pattern such as blinds fills the view [4x; a chart, always]",
        ),
        ("distance", "how near the scene is, such as 4m [far]"),
        (
            "approach",
            "how many dioptres nearer the scene comes each minute [0]",
        ),
        (
            "sway",
            "how many pixels the whole scene swings from side to side [0]",
        ),
        (
            "focal",
            "the focal length at the wide end, as a share of the picture's width [0.9]",
        ),
        (
            "pixel-aspect",
            "a pixel's width, as a share of its height [1]",
        ),
        (
            "off-centre",
            "how many pixels right of the middle the lens's axis is [0]",
        ),
        (
            "hand",
            "the share of each turn that a simulated operator makes when asked [100%]",
        ),
        ("light", "how bright the picture is [100%]"),
        ("noise", "each pixel's noise, in grey levels [4]"),
        ("blotches", "noise in soft spots, in grey levels [0]"),
        (
            "flicker",
            "how much lighter and darker the bands of mains flicker are [0%]",
        ),
        ("shimmer", "how many pixels hot air moves the scene by [0]"),
        (
            "exposure-lag",
            "how long the exposure takes to recover from a zoom [0s]",
        ),
        (
            "distortion",
            "how far the lens draws in the corners at the wide end [6%]",
        ),
        (
            "drift",
            "how many pixels the centre wanders while it zooms [4]",
        ),
        (
            "chart-turn",
            "how many degrees the chart is turned clockwise [8]",
        ),
        (
            "tilt-across",
            "the radius of the defocus at the right edge that a tilted sensor gives, in pixels [0]",
        ),
        (
            "tilt-down",
            "the radius of the defocus at the bottom edge that a tilted sensor gives, in pixels [0]",
        ),
        (
            "field-curvature",
            "the radius of the defocus in all corners, in pixels [0]",
        ),
        (
            "soft-corner",
            "the standard deviation of a blur in one corner that no focus cures, in pixels [0]",
        ),
        ("corner", "the corner that soft-corner blurs [top-left]"),
        (
            "soft-tele",
            "the standard deviation of a blur all over the picture at the tele end, in pixels [0]",
        ),
        (
            "af-error",
            "the radius of the defocus that the autofocus leaves, in pixels [0]",
        ),
        (
            "roll",
            "how many degrees the picture has turned clockwise at the tele end [0]",
        ),
        (
            "vignetting",
            "how much of their grey level the corners lose [25%]",
        ),
        (
            "uneven",
            "how much darker the left edge is, and how much lighter the right [0%]",
        ),
        ("dust", "how much of the light a speck of dust takes [0%]"),
        ("specks", "how many specks there are [1]"),
        (
            "sharpening",
            "the strength of the sharpening at the camera's highest sharpness [200% on a chart, or 0%]",
        ),
        (
            "compression",
            "the quality of a JPEG that each frame goes through, from 5 to 100",
        ),
        ("sky", "how much of the wide picture is cloudy sky [0%]"),
        ("water", "how much of the wide picture is water [0%]"),
        (
            "wind",
            "how many pixels a second the clouds and water drift, at the wide end [0]",
        ),
        (
            "shake",
            "how many pixels the mount shakes at 4 Hz, at the wide end, under a rolling shutter [0]",
        ),
        ("sag", "how many degrees a minute the mount sinks [0]"),
        (
            "height",
            "the camera's height above level ground, which is then near",
        ),
        (
            "tangential",
            "the tangential distortion, as OpenCV's p1 and p2 [0]",
        ),
        (
            "irregular",
            "the size of a distortion that changes irregularly with the zoom [0%]",
        ),
        (
            "corrected-to",
            "the ratio up to which the camera straightens its own picture",
        ),
        (
            "bars",
            "the width of a black bar at each side, in pixels [0]",
        ),
        ("video-delay", "how late the picture is [150ms]"),
        (
            "video-stall",
            "how long the picture stands still, every few seconds [0s]",
        ),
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
        match key {
            "baud" => self.baud = value.parse()?,
            "address" => self.address = Some(value.parse()?),
            "chain" => self.chained = chain_behind(&self.model, value)?,
            "speed" if value == "max" => self.pace = Pace::Virtual,
            "speed" => self.pace = Pace::Times(within(value, 0.01..=1000.0)?),
            "latency" => self.latency = duration(value)?,
            "latency-timer" => self.latency_timer = duration(value)?,
            "low-latency" if ["yes", "no"].contains(&value) => {
                self.grants_low_latency = value == "yes"
            }
            "low-latency" => return Err(Error::input(format!("`{value}` is neither yes nor no"))),
            "ignores" => self.ignores = value.split(',').map(suggest::canonical).collect(),
            "boot" => self.boot = Some(duration(value)?),
            "restart-ack" => self.restart_ack = Some(duration(value)?),
            "initialise" => self.initialise = Some(duration(value)?),
            "power-up" => self.power_up = duration(value)?,
            "factory-id" => self
                .initial
                .push((Feature::Id.name().to_owned(), value.to_owned())),
            "bay" if ["empty", "full"].contains(&value) => self.starts_empty = value == "empty",
            "bay" => return Err(Error::input(format!("`{value}` is neither empty nor full"))),
            "swap" if value == "manual" => self.swap = Swap::ByHand,
            "swap" => self.swap = Swap::Takes(duration(value)?),
            "backlash" => self.backlash = within(value, 0.0..=4000.0)? as Raw,
            "slack" => self.slack = within(value, 0.0..=4000.0)? as Raw,
            "focus-kind" if value == "raw" => self.focus_kind = Some(FocusKind::Raw),
            "focus-kind" if value == "normalised" => self.focus_kind = Some(FocusKind::Normalised),
            "focus-kind" => {
                return Err(Error::input(format!(
                    "`{value}` is neither raw nor normalised"
                )));
            }
            "focus-slack" => self.focus_slack = Some(within(value, 0.0..=4000.0)? as Raw),
            "blur" => self.blur = Some(value.into()),
            "zoom-ends" => {
                let (wide, tele) = value.split_once("..").unwrap_or(("0", value));
                let wide = within(wide, 0.0..=65_000.0)?;
                self.zoom_ends = Some(wide as Raw..=within(tele, wide + 1.0..=65_535.0)? as Raw);
            }
            "lens-error" => self.lens_error = share(value, -20.0..=20.0)?,
            "lens-bump" => self.lens_bump = share(value, -5.0..=5.0)?,
            "jam" => self.jam = Some(share(value, 0.0..=100.0)?),
            "slip" => self.slip = Some(share(value, 0.0..=100.0)?),
            "hand" => self.hand = share(value, 0.0..=200.0)?,
            "af-starts" => self.hunt.starts = duration(value)?,
            "af-ends" => self.hunt.ends = duration(value)?,
            "target" => self.target = Some(value.into()),
            "faults" | "fault" => self.faults.add(value)?,
            "seed" => self.seed = whole(value)? as u64,
            _ if self.picture.set(key, value)? => {}
            _ => self
                .initial
                .push((suggest::canonical(key), value.to_owned())),
        }
        Ok(())
    }
}

/// Reads the dump if `name` is a JSON file. Returns `None` for a model name or a device file.
fn read_dump(name: &str) -> Result<Option<Arc<Dump>>> {
    if !name.to_lowercase().ends_with(".json") {
        return Ok(None);
    }
    let bytes = files::read(name.as_ref(), FileRole::Dump)?;
    Ok(Some(Arc::new(Dump::parse(&bytes, name)?)))
}

/// A number in a range.
pub(super) fn within(text: &str, range: RangeInclusive<f64>) -> Result<f64> {
    in_range(decimal(text), text, range)
}

/// Parses a percentage within a range, and returns it as a share (50% gives 0.5).
pub(super) fn share(text: &str, range: RangeInclusive<f64>) -> Result<f64> {
    Ok(in_range(Unit::Percent.parse(text), text, range)? / 100.0)
}

fn in_range(number: Option<f64>, text: &str, range: RangeInclusive<f64>) -> Result<f64> {
    let (low, high) = (range.start(), range.end());
    number
        .filter(|number| range.contains(number))
        .ok_or_else(|| Error::input(format!("`{text}` is not a number from {low} to {high}")))
}

/// Parses `chain`, which is a camera count or a list of models. Returns the models after the first camera.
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

impl FromStr for SimOptions {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (model, query) = text.split_once('?').unwrap_or((text, ""));
        let dump = read_dump(model)?;
        let mut options = Self {
            model: dump.as_ref().map_or(model, |dump| &dump.model).to_owned(),
            chained: Vec::new(),
            baud: Baud::DEFAULT,
            address: None,
            pace: Pace::Times(1.0),
            // A dump has delays of its own.
            latency: Duration::from_millis(if dump.is_some() { 0 } else { 4 }),
            latency_timer: Duration::ZERO,
            grants_low_latency: true,
            ignores: Vec::new(),
            boot: None,
            restart_ack: None,
            initialise: None,
            power_up: Duration::ZERO,
            starts_empty: false,
            swap: Swap::Takes(Duration::from_millis(1500)),
            backlash: 2,
            slack: 0,
            focus_kind: None,
            focus_slack: None,
            blur: None,
            zoom_ends: None,
            hunt: Hunt::default(),
            hand: 1.0,
            lens_bump: 0.0,
            jam: None,
            slip: None,
            lens_error: 0.0,
            target: None,
            picture: PictureOptions::default(),
            faults: Chances::default(),
            seed: 1,
            initial: Vec::new(),
            dump,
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
