//! What a simulated camera holds and how commands change it, whatever protocol carries them.

mod focus;
mod pose;

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::convert::Infallible;
use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Duration;

use super::SimOptions;
use super::autofocus::Hunt;
use super::hand::Hand;
use super::limits::Limits;
use super::motor::SimulatedMotor;
use super::picture::Optics;
use crate::base::{Error, Moment, Result, suggest};
use crate::model::{
    Direction, Domain, Entry, EntryId, Feature, Field, Form, Lock, Model, Precondition, Protocol,
    Raw, Role, Source, Special, Trait, Values,
};

const REMEMBERED_MOVES: usize = 512;
/// The slowest speed step, as a share of the fastest.
const MIN_SPEED_SHARE: f64 = 0.2;

pub struct State {
    model: Arc<Model>,
    backlash: Raw,
    focus_slack: Raw,
    jam: Option<f64>,
    zoom_ends: Option<RangeInclusive<Raw>>,
    hunt: Hunt,
    pub hand: Hand,
    optics: Optics,
    /// What the video shows while `freeze` is on.
    frozen_pose: Option<super::picture::Pose>,
    /// The current values, by control and index. A control that is absent has its default value.
    values: HashMap<(EntryId, Option<Raw>), Values>,
    motors: BTreeMap<EntryId, SimulatedMotor>,
    /// Each motor's state before each of its recent changes, oldest first. Used to simulate delayed video.
    earlier: VecDeque<(Moment, EntryId, SimulatedMotor)>,
    /// For each motor, the command that sent it to the position that it is at or is going to.
    moved_by: BTreeMap<EntryId, EntryId>,
    /// When the camera finishes starting. It refuses commands until then.
    pub ready_at: Moment,
    /// The camera refuses commands until this time, after a command that has `busy_for`.
    busy_until: Moment,
    presets: HashMap<Raw, Vec<(EntryId, Raw)>>,
    /// Every value as it was when the custom preset was saved.
    power_on: HashMap<(EntryId, Option<Raw>), Values>,
    /// Every value as it was at the last start.
    at_start: HashMap<(EntryId, Option<Raw>), Values>,
}

fn default(entry: &Entry) -> Values {
    let first = |field: &Field| match field.domain.range() {
        Some(range) => range.raw(0.clamp(range.first, range.last)),
        None if field.domain.is_flags() => 0,
        None => field.domain.choices.first().map_or(0, |choice| choice.raw),
    };
    entry
        .fields
        .iter()
        .map(|field| Some(field.default.unwrap_or_else(|| first(field))))
        .collect()
}

impl State {
    pub fn new(model: Arc<Model>, options: &SimOptions) -> Result<Self> {
        let optics = Optics::new(Arc::clone(&model), options);
        let mut state = Self {
            model: Arc::clone(&model),
            backlash: options.backlash,
            jam: options.jam,
            zoom_ends: options.zoom_ends.clone(),
            hunt: options.hunt,
            hand: Hand::new(options.hand, options.seed),
            focus_slack: options.focus_slack.unwrap_or(optics.usual_focus_slack()),
            optics,
            values: HashMap::new(),
            motors: BTreeMap::new(),
            earlier: VecDeque::new(),
            frozen_pose: None,
            moved_by: BTreeMap::new(),
            ready_at: Moment(
                options
                    .initialise
                    .map_or(Duration::ZERO, |time| options.power_up + time),
            ),
            busy_until: Moment::default(),
            presets: HashMap::new(),
            power_on: HashMap::new(),
            at_start: HashMap::new(),
        };
        for entry in model.entries.iter().filter(|entry| entry.motor.is_some()) {
            let is_zoom = entry.fields[0].domain.is_zoom();
            let slack = if is_zoom { options.slack } else { 0 };
            state
                .motors
                .insert(entry.id, SimulatedMotor::resting(0).with_slack(slack, 0));
            match options.zoom_ends.as_ref().filter(|_| is_zoom) {
                Some(ends) => state.put(entry, vec![Some(*ends.start())]),
                None if is_zoom && model.lens.wide_end > 0 => {
                    state.put(entry, vec![Some(model.lens.wide_end)])
                }
                None => state.put(entry, default(entry)),
            }
        }
        if let (Some(version), Some(identity)) =
            (model.feature(Feature::Version), model.identities.first())
        {
            let mut values = version.no_values();
            for (name, number) in [("vendor", identity.vendor), ("model", identity.model)] {
                version
                    .field(name)
                    .into_iter()
                    .for_each(|at| values[at] = Some(number.into()));
            }
            state.put(version, values);
        }
        for (name, text) in &options.initial {
            let entry = model
                .find(name)
                .filter(|entry| entry.role == Role::Control)
                .ok_or_else(|| {
                    let error = Error::input(format!(
                        "`{name}` is neither a simulator option nor a control of the {}",
                        model.name
                    ));
                    let names = SimOptions::KEYS.iter().map(|key| key.0).chain(
                        model
                            .with_role(Role::Control)
                            .map(|entry| entry.name.as_str()),
                    );
                    suggest::with_names(
                        error.hint("`lensctl sim --help` lists the options"),
                        name,
                        names,
                    )
                })?;
            state.put(
                entry,
                entry.parse_fields(std::slice::from_ref(text), &model.units(None))?,
            );
        }
        state.at_start = state.values.clone();
        // A camera starts within its zoom limits.
        if let Some(zoom) = model.feature(Feature::Zoom)
            && let Some(widest) = state.limits().widest(&model.lens)
        {
            let position = state.raw(zoom.id, Moment::default());
            state.put(zoom, vec![Some(position.max(widest))]);
        }
        // Autofocus has had time to settle, unless the focus was given.
        if let Some(focus) = model.feature(Feature::Focus).filter(|_| {
            ["auto", "push-auto"]
                .iter()
                .any(|mode| state.reads(Feature::FocusMode, mode))
        }) && options.initial.iter().all(|(name, _)| *name != focus.name)
        {
            let sharp = state
                .optics
                .sharp_focus(state.pose_at(Moment::default()).zoom, Moment::default());
            state.put(focus, vec![Some(sharp)]);
        }
        Ok(state)
    }

    /// Sets values at once, with no travel. Fields that are `None` keep theirs.
    pub fn put(&mut self, entry: &Entry, values: Values) {
        if let (Some(motor), Some(Some(raw))) = (self.motors.get_mut(&entry.id), values.first()) {
            *motor = motor.placed_at(entry.fields[0].domain.count(*raw));
            return;
        }
        let index = entry.index_field().and_then(|at| values[at]);
        let held = self
            .values
            .entry((entry.id, index))
            .or_insert_with(|| default(entry));
        held.iter_mut()
            .zip(values)
            .for_each(|(held, new)| *held = new.or(*held));
    }

    pub fn get(&self, entry: &Entry, index: Option<Raw>, now: Moment) -> Values {
        if let Some(motor) = self.motors.get(&entry.id) {
            let is_focus = self.model.features.get(Feature::Focus) == Some(entry.id);
            let miss = if is_focus { self.focus_miss(now) } else { 0 };
            return vec![Some(entry.fields[0].domain.raw(motor.at(now) + miss))];
        }
        if let Some(field) = entry
            .plain()
            .filter(|_| !entry.watches.is_empty() || !entry.on_when.is_empty())
        {
            let active = |id: &EntryId| {
                self.motors
                    .get(id)
                    .map_or_else(|| self.stored(*id) != 0, |motor| motor.is_moving(now))
            };
            let holds = !entry.on_when.is_empty()
                && entry
                    .on_when
                    .iter()
                    .all(|lock| lock.allowed.contains(&self.stored(lock.control)));
            let is_on = holds || entry.watches.iter().any(active);
            return vec![Some(self.switch_value(entry, field, is_on))];
        }
        self.values
            .get(&(entry.id, index))
            .cloned()
            .unwrap_or_else(|| default(entry))
    }

    /// As `get`, with the lag of a digital zoom's reading: a tenth of a second, or two exposures.
    pub fn as_it_reads(&self, entry: &Entry, index: Option<Raw>, now: Moment) -> Values {
        let is_digital = |motor: &&SimulatedMotor| {
            motor.direct
                && (!entry.fields[0].domain.is_zoom() || motor.to > self.model.lens.optical_end)
        };
        let (Some(longest), Some(_)) = (entry.lag, self.motors.get(&entry.id).filter(is_digital))
        else {
            return self.get(entry, index, now);
        };
        let shutter = self
            .model
            .find("shutter")
            .and_then(|shutter| shutter.plain()?.domain.estimate(self.stored(shutter.id)));
        let lag = Duration::from_secs_f64((2.0 * shutter.unwrap_or(0.0)).max(0.1)).min(longest);
        self.get(entry, index, Moment(now.0.saturating_sub(lag)))
    }

    /// The wire value of a switch that the simulator works out for itself.
    fn switch_value(&self, entry: &Entry, field: &Field, is_on: bool) -> Raw {
        if let Some(busy) = self
            .model
            .features
            .busy
            .filter(|busy| busy.control == entry.id)
        {
            let moving = field.domain.steps().find(|raw| *raw != busy.at_rest);
            return moving.filter(|_| is_on).unwrap_or(busy.at_rest);
        }
        let word = if is_on { "on" } else { "off" };
        field.domain.parse(word, &self.model.lens).unwrap_or(0)
    }

    fn stored(&self, id: EntryId) -> Raw {
        let held = self.values.get(&(id, None)).map(|values| values[0]);
        held.unwrap_or_else(|| default(&self.model[id])[0])
            .unwrap_or(0)
    }

    /// The wire value of a plain control.
    pub fn raw(&self, id: EntryId, now: Moment) -> Raw {
        self.get(&self.model[id], None, now)
            .first()
            .copied()
            .flatten()
            .unwrap_or(0)
    }

    /// Whether the model has this control, and it reads as `text`.
    pub fn reads(&self, feature: Feature, text: &str) -> bool {
        let control = self
            .model
            .feature(feature)
            .and_then(|entry| Some((entry.id, entry.plain()?)));
        control
            .is_some_and(|(id, field)| field.domain.text(self.stored(id), &self.model.lens) == text)
    }

    pub fn holds(&self, lock: &Lock, now: Moment) -> bool {
        lock.allowed.contains(&self.raw(lock.control, now))
    }

    /// Whether a command would do anything.
    pub fn obeys(&self, entry: &Entry, values: &Values, now: Moment) -> bool {
        entry
            .preconditions
            .iter()
            .all(|rule| self.meets(rule, values, now))
    }

    /// Whether a command would be accepted, which one that a silent lock keeps from running is.
    pub fn permits(&self, entry: &Entry, values: &Values, now: Moment) -> bool {
        let is_silent =
            |rule: &Precondition| matches!(rule, Precondition::Mode(lock) if lock.is_silent);
        entry
            .preconditions
            .iter()
            .all(|rule| is_silent(rule) || self.meets(rule, values, now))
    }

    fn meets(&self, rule: &Precondition, values: &Values, now: Moment) -> bool {
        let moving = |id: &EntryId| self.motors.get(id).filter(|motor| motor.is_moving(now));
        match rule {
            Precondition::Mode(lock) => !lock.applies_to(values) || self.holds(lock, now),
            Precondition::NotMoving(id) => moving(id).is_none_or(|motor| !motor.direct),
            Precondition::NotDriven(id) => moving(id).is_none_or(|motor| motor.direct),
            Precondition::NotDuring(action) => !self
                .moved_by
                .iter()
                .any(|(id, mover)| mover == action && moving(id).is_some()),
            Precondition::NotBusyAfter(_) => now >= self.busy_until,
            // The other protocols have no refusal, and their manuals give no time.
            Precondition::Started => now >= self.ready_at || self.model.protocol != Protocol::Visca,
            Precondition::Rising(pair) => pair.rises_in(values),
        }
    }

    /// When the last of these motors comes to rest.
    pub fn rest_time(&self, motors: &[EntryId]) -> Moment {
        motors
            .iter()
            .filter_map(|id| self.motors.get(id))
            .map(|motor| motor.end)
            .max()
            .unwrap_or_default()
    }

    pub fn next_arrival(&self, now: Moment) -> Option<Moment> {
        self.motors
            .values()
            .map(|motor| motor.end)
            .filter(|end| *end > now)
            .min()
    }

    /// Keeps what a motor has been doing, before that changes.
    fn remember(&mut self, id: EntryId, now: Moment) {
        if self.earlier.len() == REMEMBERED_MOVES {
            self.earlier.pop_front();
        }
        self.earlier
            .extend(self.motors.get(&id).map(|motor| (now, id, *motor)));
    }

    pub fn stop(&mut self, motors: &[EntryId], run_on: Raw, now: Moment) {
        let zoom_before = self.zoom_target();
        motors.iter().for_each(|id| self.remember(*id, now));
        self.motors
            .iter_mut()
            .filter(|(id, _)| motors.contains(id))
            .for_each(|(_, motor)| motor.stop(run_on, now));
        self.follow_zoom(zoom_before, now);
    }

    /// Runs a command, and returns the motors that it sent to a position.
    pub fn apply(
        &mut self,
        entry: &Entry,
        form: &Form,
        values: &Values,
        now: Moment,
    ) -> Vec<EntryId> {
        let model = Arc::clone(&self.model);
        let mut targets: Vec<(EntryId, Raw)> = Vec::new();
        self.keep_frozen_pose(now);
        let zoom_before = self.zoom_target();
        let mut values = values.clone();
        if entry.plain().is_some() {
            values[0] = form
                .leads_to
                .or(values[0])
                .or_else(|| self.stepped(entry, form.verb.as_deref()?, now));
            targets.extend(values[0].map(|raw| (entry.id, raw)));
        } else if entry.role == Role::Control {
            self.put(entry, values.clone());
        }
        for (control, source) in &entry.effect.sets {
            targets.extend(
                self.resolve(&model[*control], *source, entry, &values, now)
                    .map(|raw| (*control, raw)),
            );
        }
        targets.extend(self.preset(entry, &values, now));
        if model.features.save == Some(entry.id) {
            self.power_on = self.values.clone();
        }
        // Modes first, since they decide how far a motor may go.
        targets.sort_by_key(|(id, _)| self.motors.contains_key(id));
        for (id, raw) in &targets {
            match model[*id].motor {
                Some(_) => self.send(
                    &model[*id],
                    model[*id].fields[0].domain.count(*raw),
                    speed(entry, &values, &model[*id]),
                    true,
                    now,
                ),
                None => self.put(&model[*id], vec![Some(*raw)]),
            }
        }
        for (id, direction) in &entry.effect.drives {
            let end = if *direction == Direction::Up {
                Raw::MAX
            } else {
                Raw::MIN
            };
            self.send(
                &model[*id],
                end,
                speed(entry, &values, &model[*id]),
                false,
                now,
            );
        }
        let mut moved: Vec<EntryId> = targets.into_iter().map(|(id, _)| id).collect();
        moved.retain(|id| self.motors.contains_key(id));
        self.moved_by
            .extend(moved.iter().map(|motor| (*motor, entry.id)));
        self.busy_until = self
            .busy_until
            .max(now + entry.busy_for.unwrap_or_default());
        self.focus_after(entry, zoom_before, &mut moved, now);
        moved
    }

    fn stepped(&self, entry: &Entry, verb: &str, now: Moment) -> Option<Raw> {
        let domain = &entry.fields[0].domain;
        let (here, (low, high)) = (
            domain.count(self.raw(entry.id, now)),
            domain.bounds(&self.model.lens),
        );
        let allowed = |count: &Raw| domain.allows(domain.raw(*count), &self.model.lens);
        let count = match verb {
            "up" => (here + 1..=high).find(allowed),
            "down" => (low..here).rev().find(allowed),
            "toggle" => Some(if here == low { high } else { low }),
            "reset" => return default(entry)[0],
            _ => None,
        };
        count.map(|count| domain.raw(count))
    }

    fn resolve(
        &self,
        control: &Entry,
        source: Source,
        entry: &Entry,
        values: &Values,
        now: Moment,
    ) -> Option<Raw> {
        let domain = &control.fields[0].domain;
        match source {
            Source::Fixed(raw) => Some(raw),
            Source::Field(at) => values[at],
            Source::Slot(slot) => self
                .get(&self.model[slot], values[0], now)
                .last()
                .copied()
                .flatten(),
            Source::Step(at, direction) => {
                let step = entry.fields[at].domain.count(values[at]?)
                    * if direction == Direction::Up { 1 } else { -1 };
                let (low, high) = domain.bounds(&self.model.lens);
                Some(domain.raw((domain.count(self.raw(control.id, now)) + step).clamp(low, high)))
            }
        }
    }

    fn preset(&mut self, entry: &Entry, values: &Values, now: Moment) -> Vec<(EntryId, Raw)> {
        let Some(&Some(number)) = values.first() else {
            return Vec::new();
        };
        match entry
            .effect
            .special
            .filter(|_| Some(number) == self.model.features.power_on_preset)
        {
            Some(Special::PresetSave) => self.power_on = self.values.clone(),
            Some(Special::PresetClear) => self.power_on.clear(),
            _ => {}
        }
        match entry.effect.special {
            Some(Special::PresetSave) => {
                self.presets.insert(
                    number,
                    self.model
                        .preset_holds
                        .iter()
                        .map(|id| (*id, self.raw(*id, now)))
                        .collect(),
                );
            }
            Some(Special::PresetClear) => drop(self.presets.remove(&number)),
            Some(Special::PresetRecall) => {
                let factory =
                    |id: &EntryId| Some((*id, default(&self.model[*id]).first().copied()??));
                let mut held = (self.presets.get(&number).cloned()).unwrap_or_else(|| {
                    self.model.preset_holds.iter().filter_map(factory).collect()
                });
                held.extend(
                    self.model
                        .feature(Feature::LastPreset)
                        .map(|last| (last.id, number)),
                );
                return held;
            }
            Some(Special::Restart) | None => {}
        }
        Vec::new()
    }

    /// The value of a setting that the camera acts on, which for some is the value at its last start.
    fn in_force(&self, entry: &Entry) -> Raw {
        let store = if entry.is(Trait::AfterRestart) {
            &self.at_start
        } else {
            &self.values
        };
        let held = store.get(&(entry.id, None)).cloned();
        held.unwrap_or_else(|| default(entry))[0].unwrap_or(0)
    }

    fn limits(&self) -> Limits<'_> {
        let controls = self
            .model
            .entries
            .iter()
            .filter(|entry| entry.limits.is_some());
        let Ok(digital) = self
            .model
            .digital_limit::<Infallible>(|entry| Ok(Some(self.in_force(entry))));
        Limits {
            controls: controls
                .map(|entry| (entry, self.in_force(entry)))
                .collect(),
            digital_steps: digital.map(|limit| limit.steps),
        }
    }

    /// The least and the greatest count that a motor is allowed just now.
    fn ends(&self, domain: &Domain) -> (Raw, Raw) {
        let lens = &self.model.lens;
        let (low, high) = domain.bounds(lens);
        let (least, most) = if domain.is_zoom() {
            let limits = self.limits();
            (
                limits.widest(lens).or(Some(lens.wide_end)),
                limits.longest(lens),
            )
        } else if domain.crops() {
            (None, self.limits().digital_steps)
        } else {
            (None, None)
        };
        (least.unwrap_or(low), most.unwrap_or(high).min(high))
    }

    fn send(&mut self, control: &Entry, count: Raw, speed: f64, direct: bool, now: Moment) {
        self.remember(control.id, now);
        self.moved_by.remove(&control.id);
        let domain = &control.fields[0].domain;
        let (mut low, mut high) = self.ends(domain);
        let span = domain.span(&self.model.lens);
        if domain.is_zoom()
            && (self.reads(Feature::DigitalZoom, "off")
                || self.reads(Feature::DigitalZoomMode, "separate"))
        {
            high = high.min(self.model.lens.optical_end);
        }
        if let Some(ends) = self.zoom_ends.as_ref().filter(|_| domain.is_zoom()) {
            (low, high) = (low.max(*ends.start()), high.min(*ends.end()));
        }
        if let Some(share) = self.jam.filter(|_| domain.is_zoom()) {
            high = high.min((span as f64 * share) as Raw);
        }
        let (Some(motor), Some(mechanism)) = (self.motors.get_mut(&control.id), control.motor)
        else {
            return;
        };
        let (here, mut to) = (motor.at(now), count.max(low).min(high));
        // Coming down, the slack in the gears is taken up first, except against the end stop.
        if domain.is_zoom() && to < here && to > low && to < span {
            to = (to + self.backlash).min(here);
        }
        motor.go(
            to,
            span as f64 / mechanism.travel.as_secs_f64() * speed,
            direct,
            now,
        );
        if self.model.features.get(Feature::Focus) == Some(control.id) {
            self.set_focus_slack(self.focus_slack);
        }
    }

    /// What a restart does: motors stop, passing state is lost, and the custom preset returns.
    pub fn boot(&mut self, forgets: bool, now: Moment) {
        let model = Arc::clone(&self.model);
        self.motors
            .values_mut()
            .for_each(|motor| motor.stop(0, now));
        let is_stored = |id: EntryId| model[id].is(Trait::Wears) || !model[id].writable();
        self.values.retain(|(id, _), _| !forgets || is_stored(*id));
        self.values.extend(
            self.power_on
                .iter()
                .filter(|((id, _), _)| !is_stored(*id))
                .map(|(key, values)| (*key, values.clone())),
        );
        self.values
            .retain(|(id, _), _| !model[*id].is(Trait::Volatile));
        for (id, raw) in self
            .model
            .features
            .power_on_preset
            .and_then(|custom| self.presets.get(&custom))
            .cloned()
            .unwrap_or_default()
        {
            self.put(&model[id], vec![Some(raw)]);
        }
        self.at_start = self.values.clone();
    }
}

/// The share of full speed that a command asks of `motor`. A drive with no speed runs at half.
fn speed(entry: &Entry, values: &Values, motor: &Entry) -> f64 {
    let field = entry
        .field(&format!("{}-speed", motor.name))
        .or_else(|| entry.field("speed"));
    let share = field.and_then(|at| {
        let steps: Vec<Raw> = entry.fields[at].domain.steps().collect();
        Some(
            steps.iter().position(|step| Some(*step) == values[at])? as f64
                / (steps.len().max(2) - 1) as f64,
        )
    });
    share.map_or(
        if entry.effect.drives.is_empty() {
            1.0
        } else {
            0.5
        },
        |share| MIN_SPEED_SHARE + (1.0 - MIN_SPEED_SHARE) * share,
    )
}
