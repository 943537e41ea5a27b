//! Reading controls, in as few exchanges as the model's blocks allow.

use std::collections::HashMap;
use std::sync::Arc;

use super::command::mode_locks;
use super::control_item::Item;
use super::error::{Awaited, CameraError, Result, Unsendable, unless_refused};
use super::{Camera, Wire};
use crate::base::Kind;
use crate::link::{Link, LinkError};
use crate::model::{
    Entry, EntryId, Feature, Identity, Protocol, Raw, Reading, Role, Trait, Values, catalog,
};
use crate::protocol::{self, WireRequest};

/// A block inquiry is used if it holds at least this many wanted controls, because it is then faster than single inquiries.
const MIN_CONTROLS_FOR_BLOCK: usize = 3;
/// How often an ID is read, at most, in search of two readings that agree.
const ID_READS: usize = 4;

/// What a camera gave for a list of items.
pub struct BulkReading {
    /// The values of each item, or `None` for an item that the camera refused or ignored.
    pub values: Vec<Option<Values>>,
    /// The names of the items and blocks that the camera did not answer for.
    pub ignored: Vec<String>,
    /// The names of the controls for which the camera refused an item or gave no valid value.
    pub refused: Vec<String>,
}

impl Camera {
    /// The items, and all that some blocks hold. A refusal is an error.
    pub fn read(&mut self, items: &[Item], blocks: &[usize]) -> Result<Vec<Reading>> {
        let mut items = items.to_vec();
        let mut gathering = BulkReader::new(Strictness::Each);
        for number in blocks {
            let held = block(self, *number)?;
            items.extend(held.iter().map(|(id, _)| Item::of(&self.model[*id])));
            gathering.held.extend(held);
        }
        let values = gathering.values_of(self, &items)?;
        readings(self, items, values)
    }

    /// The camera's state: what its blocks hold, and the few controls marked as state.
    pub fn state(&mut self) -> Result<Vec<Reading>> {
        let model = Arc::clone(&self.model);
        let can_change = |id: EntryId| model[id].writable() || model[id].motor.is_some();
        let is_useful = |block: usize| {
            model.blocks[block]
                .holds
                .iter()
                .any(|held| can_change(held.control))
        };
        let is_state = |entry: &Entry| entry.is(Trait::State) || entry.block.is_some_and(is_useful);
        self.check_named_model()?;
        match self.survey(|entry| is_state(entry) && !entry.is(Trait::Optional)) {
            // It is there, as a head with no zoom is, so it may tell of something else.
            Err(CameraError::IgnoredEverything) => {
                self.survey(|entry| !is_state(entry))
                    .map_err(|error| match error.kind() {
                        Kind::Input => CameraError::IgnoredEverything,
                        _ => error,
                    })
            }
            state => state,
        }
    }

    /// The version inquiry is not sent when `--model` is given, but a whole state under a wrong table is worth one.
    fn check_named_model(&mut self) -> Result<()> {
        let is_unchecked =
            self.connection.model.is_some() && self.version.is_none() && self.can_be_asked();
        let Some(inquiry) = WireRequest::probe(&self.model)
            .filter(|_| is_unchecked && self.model.protocol == Protocol::Visca)
        else {
            return Ok(());
        };
        let wait = self.connection.timeout;
        match self.link()?.ask(inquiry.once(wait)) {
            Ok(version) => self.take_version(version),
            Err(LinkError::Broken(error)) => return Err(error.into()),
            Err(LinkError::Refused(_) | LinkError::Unanswered(_)) => {}
        }
        Ok(())
    }

    /// Keeps a version reply, and warns if it names another model than the one in use.
    pub fn take_version(&mut self, version: Vec<u8>) {
        self.version = Some(version);
        if let Some(other) = self.other_model() {
            self.host.observer.warn(&format!(
                "the camera says that it is a {other}, not a {}, so its values may be shown wrongly; check --model and LENSCTL_MODEL",
                self.model.name
            ));
        }
    }

    pub fn has_told_its_version(&self) -> bool {
        self.version.is_some()
    }

    /// The bundled model that its version reply names, if that is not the one in use.
    pub fn other_model(&self) -> Option<&'static str> {
        let version = self
            .version
            .as_ref()
            .filter(|_| self.model.protocol == Protocol::Visca)?;
        catalog::contradiction(&self.model, Identity::in_version_reply(version)?)
    }

    /// Every readable control that `wanted` picks, less those that the camera refuses.
    pub fn survey(&mut self, wanted: impl Fn(&Entry) -> bool) -> Result<Vec<Reading>> {
        self.survey_and(wanted, Self::note_refusals)
    }

    pub fn note_refusals(&self, sweep: &BulkReading) {
        let missing = sweep
            .values
            .iter()
            .filter(|values| values.is_none())
            .count();
        if !sweep.refused.is_empty() && !self.is_dry() {
            self.note(&format!(
                "{missing} of {} values are left out; the camera refused, or gave no valid value for, {}",
                sweep.values.len(),
                sweep.refused.join(", ")
            ));
        }
    }

    pub(super) fn survey_and(
        &mut self,
        wanted: impl Fn(&Entry) -> bool,
        tell: impl FnOnce(&Self, &BulkReading),
    ) -> Result<Vec<Reading>> {
        let mut items = Vec::new();
        for entry in self.model.with_role(Role::Control) {
            if entry.readable() && wanted(entry) {
                items.extend(Item::all_of(entry, &self.units));
            }
        }
        if items.is_empty() {
            return Err(CameraError::NothingToRead {
                model: self.model.name.clone(),
            });
        }
        let sweep = self.read_many(&items)?;
        if !self.is_dry() && sweep.values.iter().all(Option::is_none) {
            return Err(CameraError::RefusedEverything);
        }
        tell(self, &sweep);
        readings(self, items, sweep.values)
    }

    /// The present values of items, with `None` for each that the camera refuses.
    pub fn values_of(&mut self, items: &[Item]) -> Result<Vec<Option<Values>>> {
        BulkReader::new(Strictness::WhatItGives).values_of(self, items)
    }

    /// As `values_of`, and an inquiry that a live camera ignores is named in a note and left out too.
    pub fn read_many(&mut self, items: &[Item]) -> Result<BulkReading> {
        let mut gathering = BulkReader::new(Strictness::WhatItGives);
        gathering.ignored = Some(Vec::new());
        let values = gathering.values_of(self, items)?;
        let ignored = gathering.ignored.unwrap_or_default();
        if !ignored.is_empty() {
            if values.iter().all(Option::is_none) {
                return Err(CameraError::IgnoredEverything);
            }
            self.note(&format!(
                "the camera did not answer for {}, which is left out",
                ignored.join(", ")
            ));
        }
        let mut refused = Vec::new();
        for (item, values) in items.iter().zip(&values) {
            if values.is_none() && !ignored.contains(&item.name) {
                refused.push(self.model[item.control].name.clone());
            }
        }
        refused.dedup();
        Ok(BulkReading {
            values,
            ignored,
            refused,
        })
    }

    /// One control's present values, by the shortest way. An ID is read until two readings agree.
    pub fn fetch(&mut self, entry: &Entry, index: Option<Raw>) -> Result<Values> {
        self.link()?;
        let is_id = self.model.features.get(Feature::Id) == Some(entry.id);
        let needs_agreement = is_id && self.model.protocol == Protocol::Visca;
        let mut last = None;
        for _ in 0..if needs_agreement { ID_READS } else { 1 } {
            match fetch_once(self, entry, index)? {
                Some(values) if !needs_agreement || last.as_ref() == Some(&values) => {
                    return Ok(values);
                }
                values => last = values,
            }
        }
        Err(CameraError::Garbled {
            control: entry.name.clone(),
            varying: last.is_some(),
        })
    }

    /// The wire value of a control that has one value.
    pub fn fetch_raw(&mut self, entry: &Entry) -> Result<Raw> {
        let values = self.fetch(entry, None)?;
        Ok(values.first().copied().flatten().unwrap_or_default())
    }

    /// The unit's ID, unless it has none, will not tell it, or still has a new unit's.
    pub fn unit_id(&mut self) -> Result<Option<Raw>> {
        let model = Arc::clone(&self.model);
        let Some(id) = model
            .feature(Feature::Id)
            .filter(|id| id.readable() && self.can_be_asked())
        else {
            return Ok(None);
        };
        Ok(unless_refused(self.fetch_raw(id))?.filter(|id| *id != 0))
    }

    /// Notes, once, if the lens table in force was measured on another unit.
    pub fn check_lens_table(&mut self) -> Result<()> {
        let Some(measurement) = &mut self.units.lens.measurement else {
            return Ok(());
        };
        let Some(measured_on) = measurement.unit.take().filter(|_| self.connection.verify) else {
            return Ok(());
        };
        let file = measurement.file.clone();
        if self.can_be_asked() && self.unit_id()? != Some(measured_on) {
            self.note(&format!("{file} was measured on unit 0x{measured_on:04X}, and this is another; lenses differ a little"));
        }
        Ok(())
    }

    /// Reads whatever picks this control's table, unless that is known or the camera will not say.
    pub fn learn_table(&mut self, entry: &Entry) -> Result<()> {
        let Some(selector) = entry.selector() else {
            return Ok(());
        };
        let model = Arc::clone(&self.model);
        if self.can_be_asked()
            && model[selector].readable()
            && !self.units.known.contains_key(&selector)
        {
            unless_refused(self.fetch(&model[selector], None))?;
        }
        Ok(())
    }
}

/// How much a reading insists on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Strictness {
    /// The user named each item, so a refusal is an error.
    Each,
    /// Read whatever the camera gives: use block inquiries where they help, and leave out refused items.
    WhatItGives,
}

/// The reading of several items: first the blocks that help, then what is left one by one.
struct BulkReader {
    demand: Strictness,
    /// The values that block inquiries have returned, by control.
    held: HashMap<EntryId, Values>,
    blocks_asked: Vec<usize>,
    /// The inquiries that got no answer, or `None` if a missing answer is an error.
    ignored: Option<Vec<String>>,
}

impl BulkReader {
    fn new(demand: Strictness) -> Self {
        Self {
            demand,
            held: HashMap::new(),
            blocks_asked: Vec::new(),
            ignored: None,
        }
    }

    fn values_of(&mut self, camera: &mut Camera, items: &[Item]) -> Result<Vec<Option<Values>>> {
        for number in 0..camera.model.blocks.len() {
            self.ask_block_if_useful(camera, number, items)?;
        }
        let mut all = Vec::with_capacity(items.len());
        for item in items {
            all.push(match self.value_of(camera, item) {
                Ok(values) => values,
                Err(error) => self.excuse(camera, &item.name, error).map(|()| None)?,
            });
        }

        Ok(all)
    }

    /// Passes the error on, unless it is the silence of a camera that does answer something else.
    fn excuse(&mut self, camera: &mut Camera, name: &str, error: CameraError) -> Result<()> {
        let (Some(ignored), CameraError::Unanswered(..)) = (&mut self.ignored, &error) else {
            return Err(error);
        };
        if !camera.answers_anything()? {
            return Err(error);
        }
        ignored.push(name.to_owned());
        Ok(())
    }

    /// An ID that the user asks for is read by itself, with all the care that `fetch` takes.
    fn goes_alone(&self, entry: &Entry) -> bool {
        self.demand == Strictness::Each && entry.is(Trait::PerUnit) && entry.inquiry.is_some()
    }

    fn ask_block_if_useful(
        &mut self,
        camera: &mut Camera,
        number: usize,
        items: &[Item],
    ) -> Result<()> {
        let mut wanted = 0;
        let mut is_only_way = false;
        for entry in items.iter().map(|item| &camera.model[item.control]) {
            if entry.block == Some(number)
                && !self.goes_alone(entry)
                && !self.held.contains_key(&entry.id)
            {
                wanted += 1;
                is_only_way |= entry.inquiry.is_none();
            }
        }
        let enough = if self.demand == Strictness::Each {
            MIN_CONTROLS_FOR_BLOCK
        } else {
            1
        };
        if !is_only_way && wanted < enough {
            return Ok(());
        }
        self.blocks_asked.push(number);
        let must_answer = is_only_way && self.demand == Strictness::Each;
        match block(camera, number) {
            Ok(held) => self.held.extend(held),
            Err(error) if error.kind() == Kind::Refused && !must_answer => {}
            Err(error) => {
                let name = camera.model.blocks[number].name.clone();
                self.excuse(camera, &name, error)?;
            }
        }
        Ok(())
    }

    fn value_of(&self, camera: &mut Camera, item: &Item) -> Result<Option<Values>> {
        let model = Arc::clone(&camera.model);
        let entry = &model[item.control];
        if !self.goes_alone(entry) {
            if let Some(values) = self.already_known(camera, entry) {
                return Ok(Some(values));
            }
            if camera.is_dry()
                && entry
                    .block
                    .is_some_and(|number| self.blocks_asked.contains(&number))
            {
                return Ok(None);
            }
        }
        match self.demand {
            Strictness::WhatItGives if entry.inquiry.is_none() => Ok(None),
            Strictness::WhatItGives => {
                Ok(unless_refused(ask(camera, entry, item.index))?.flatten())
            }
            Strictness::Each if camera.is_dry() => ask(camera, entry, item.index),
            Strictness::Each => camera.fetch(entry, item.index).map(Some),
        }
    }

    fn already_known(&self, camera: &Camera, entry: &Entry) -> Option<Values> {
        if self.demand == Strictness::WhatItGives
            && camera.model.features.probe == Some(entry.id)
            && let Some(version) = &camera.version
            && let Some(values) = entry.read_reply(version, entry.no_values())
        {
            return Some(values);
        }
        self.held.get(&entry.id).cloned()
    }
}

/// A reading for each item that has values.
fn readings(
    camera: &mut Camera,
    items: Vec<Item>,
    values: Vec<Option<Values>>,
) -> Result<Vec<Reading>> {
    let model = Arc::clone(&camera.model);
    let mut readings = Vec::with_capacity(items.len());
    for (item, values) in items.into_iter().zip(values) {
        let Some(values) = values else { continue };
        let entry = &model[item.control];
        camera.learn_table(entry)?;
        let mut reading = Reading::of(entry, &values, &camera.units);
        reading.name = item.name;
        reading.remark = mode_locks::unreadable(camera, entry)?.or(reading.remark);
        readings.push(reading.with_rest(entry, camera.version.as_deref().unwrap_or_default()));
    }
    Ok(readings)
}

/// `None` for a code that the table lacks.
fn fetch_once(camera: &mut Camera, entry: &Entry, index: Option<Raw>) -> Result<Option<Values>> {
    match (&entry.inquiry, entry.block) {
        (Some(_), _) => ask(camera, entry, index),
        (None, Some(number)) => {
            let mut held = block(camera, number)?.into_iter();
            Ok(held
                .find(|(id, _)| *id == entry.id)
                .map(|(_, values)| values))
        }
        (None, None) => Err(CameraError::Unreadable {
            model: camera.model.name.clone(),
            control: entry.name.clone(),
        }),
    }
}

/// A control's own inquiry. `None` in a dry run, and for a code that the table lacks.
fn ask(camera: &mut Camera, entry: &Entry, index: Option<Raw>) -> Result<Option<Values>> {
    let mut values = entry.no_values();
    if let Some(at) = entry.index_field() {
        values[at] = index;
    }
    let no_index = || CameraError::unsendable(entry, Unsendable::NoIndex);
    let inquiry = entry.inquiry.as_ref().ok_or_else(no_index)?;
    let packet = inquiry.packets[0].encode(&values).ok_or_else(no_index)?;
    let mut shapes = inquiry.replies.clone();
    // Every camera on a line may tell its address, whichever was asked.
    if entry.is(Trait::Address) && camera.live().is_some_and(Link::has_neighbours) {
        let own = camera.address().0.into();
        shapes = shapes.iter().map(|shape| shape.pinned(0, own)).collect();
    }
    let request = WireRequest::inquiry(packet, shapes, entry.is(Trait::OpenEnded));
    let Some(data) = query(camera, &entry.name, request)? else {
        return Ok(None);
    };
    let values = entry.read_reply(&data, values);
    if camera.model.features.probe == Some(entry.id) && entry.is(Trait::OpenEnded) {
        camera.take_version(data);
    }
    if let Some(values) = &values {
        camera.units.learn(entry, values);
    }
    Ok(values)
}

/// The controls that one block holds; none in a dry run.
pub fn block(camera: &mut Camera, number: usize) -> Result<Vec<(EntryId, Values)>> {
    let model = Arc::clone(&camera.model);
    let block = &model.blocks[number];
    let request = WireRequest::inquiry(
        block.packet.blank().to_vec(),
        vec![block.reply.clone()],
        false,
    );
    let Some(data) = query(camera, &block.name, request)? else {
        return Ok(Vec::new());
    };
    let held = block.read_reply(&data, &model);
    for (id, values) in &held {
        camera.units.learn(&model[*id], values);
    }
    Ok(held)
}

/// `None` in a dry run.
fn query(camera: &mut Camera, name: &str, request: WireRequest) -> Result<Option<Vec<u8>>> {
    if let Wire::Dry(planned) = &mut camera.wire {
        let protocol = camera.model.protocol;
        planned.push(protocol::request(
            protocol,
            camera.connection.address_for(protocol),
            &request.packet,
        ));
        return Ok(None);
    }
    if camera.connection.send_only {
        return Err(CameraError::OneWay);
    }
    let mut answer = camera.link()?.ask(request.clone());
    while camera.model.start.initialise.is_some()
        && matches!(
            answer,
            Err(LinkError::Refused(protocol::ErrorCode::NOT_EXECUTABLE))
        )
        && camera.wait_while_starting()?
    {
        answer = camera.link()?.ask(request.clone());
    }
    match answer {
        Ok(data) => Ok(Some(data)),
        Err(error) => Err(CameraError::on_link(
            error,
            Awaited::Inquiry(name.to_owned()),
            &camera.model.name,
        )),
    }
}
