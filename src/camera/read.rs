//! Reading controls, in as few exchanges as the model's blocks allow.

use std::collections::HashMap;
use std::sync::Arc;

use super::Camera;
use crate::base::error::unless;
use crate::base::suggest::canonical;
use crate::base::{Error, Kind, Result};
use crate::model::{Entry, EntryId, Model, Protocol, Raw, Reading, Role, Trait, Units, Values};
use crate::protocol::{self, Outcome, Request};

/// From this many wanted controls on, a block is quicker than asking for each.
const WORTH_A_BLOCK: usize = 3;
/// How often an ID is read, at most, in search of two readings that agree.
const ID_READS: usize = 4;
/// An index with more values than this is not gone through, but must be given.
const MOST_INDEXES: usize = 128;

/// One thing to read or write: a control, and which of its items if it has several.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Item {
    pub control: EntryId,
    pub index: Option<Raw>,
    /// The control's name, or `NAME.INDEX` where several of its items stand together.
    pub name: String,
}

impl Item {
    pub fn of(entry: &Entry) -> Self {
        Self {
            control: entry.id,
            index: None,
            name: entry.name.clone(),
        }
    }

    /// Each item of a control; none if there are too many to go through.
    pub fn all_of(entry: &Entry, units: &Units) -> Vec<Self> {
        let Some(field) = entry.index_field().map(|at| &entry.fields[at]) else {
            return vec![Self::of(entry)];
        };
        let item = |raw: Raw| Self {
            control: entry.id,
            index: Some(raw),
            name: format!("{}.{}", entry.name, field.text(raw, units)),
        };
        Some(field.domain.steps().take(256).collect::<Vec<_>>())
            .filter(|steps| steps.len() <= MOST_INDEXES)
            .into_iter()
            .flatten()
            .map(item)
            .collect()
    }

    /// Reads `NAME` or `NAME.INDEX`.
    pub fn named(typed: &str, model: &Model, units: &Units) -> Result<Self> {
        let Some((name, index)) = typed.split_once('.') else {
            return model.named(typed, Role::Control).map(Self::of);
        };
        let entry = model.named(name, Role::Control)?;
        let at = entry.index_field().ok_or_else(|| {
            Error::input(format!("{name} has no items to number"))
                .hint(format!("Leave out `.{index}`"))
        })?;
        let raw = entry.parse(at, index, units)?;
        Ok(Self {
            control: entry.id,
            index: Some(raw),
            name: format!("{}.{}", entry.name, entry.fields[at].text(raw, units)),
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    /// The user named these: a refusal is an error.
    Named,
    /// A sweep over the camera: blocks wherever they help, and what is refused is left out.
    Survey,
}

impl Camera {
    /// `inquire`: names, each perhaps followed by `FIELD=VALUE`, or the name of a block.
    pub fn inquire(&mut self, words: &[String]) -> Result<Vec<Reading>> {
        let model = Arc::clone(&self.model);
        let (mut items, mut blocks): (Vec<Item>, Vec<usize>) = (Vec::new(), Vec::new());
        for word in words {
            if word.contains('=') {
                let item = items.last_mut().ok_or_else(|| {
                    Error::input(format!("`{word}` follows no name"))
                        .hint("To change a value, use `lensctl set`")
                })?;
                let entry = &model[item.control];
                let values = entry.parse_fields(std::slice::from_ref(word), &self.units)?;
                item.index = Some(entry.index_field().and_then(|at| values[at]).ok_or_else(
                    || {
                        Error::input(format!("`{word}` does not pick an item of {}", entry.name))
                            .hint("To change a value, use `lensctl set`")
                    },
                )?);
            } else if let Some(number) = model
                .blocks
                .iter()
                .position(|block| block.name == canonical(word))
            {
                blocks.push(number);
            } else {
                items.push(Item::named(word, &model, &self.units)?);
            }
        }
        let mut expanded = Vec::new();
        for item in &items {
            let entry = &model[item.control];
            let twice = items.iter().filter(|other| other.name == item.name).count() > 1;
            let mut all = Item::all_of(entry, &self.units);
            all.retain(|one| item.index.is_none_or(|index| one.index == Some(index)));
            match item.index {
                _ if !entry.readable() => return Err(unreadable(entry, &model)),
                Some(_) if !twice || all.is_empty() => expanded.push(item.clone()),
                _ if all.is_empty() => {
                    return Err(entry.usage(format!("say which {} to read", entry.name)));
                }
                _ => expanded.extend(all),
            }
        }
        self.read(expanded, &blocks, Purpose::Named)
    }

    /// The camera's state: what its blocks hold, and the few controls marked as state.
    pub fn state(&mut self) -> Result<Vec<Reading>> {
        let model = Arc::clone(&self.model);
        let changes = |entry: &Entry| entry.writable() || entry.motor.is_some();
        let in_useful_block = |entry: &Entry| {
            entry.block.is_some_and(|at| {
                model.blocks[at]
                    .holds
                    .iter()
                    .any(|held| changes(&model[held.control]))
            })
        };
        self.survey(|entry| entry.is(Trait::State) || in_useful_block(entry))
    }

    /// Every readable control that `wanted` picks, less those that the camera refuses.
    pub fn survey(&mut self, wanted: impl Fn(&Entry) -> bool) -> Result<Vec<Reading>> {
        let entries = self
            .model
            .with_role(Role::Control)
            .filter(|entry| entry.readable() && wanted(entry));
        let items: Vec<Item> = entries
            .flat_map(|entry| Item::all_of(entry, &self.units))
            .collect();
        if items.is_empty() {
            return Err(Error::input(format!(
                "the {} has nothing of the kind that can be read",
                self.model.name
            ))
            .hint(format!(
                "`lensctl models {}` lists what it has",
                self.model.name
            )));
        }
        self.read(items, &[], Purpose::Survey)
    }

    pub fn get(&mut self, entry: &Entry) -> Result<Vec<Reading>> {
        self.inquire(std::slice::from_ref(&entry.name))
    }

    fn read(
        &mut self,
        mut items: Vec<Item>,
        blocks: &[usize],
        purpose: Purpose,
    ) -> Result<Vec<Reading>> {
        let model = Arc::clone(&self.model);
        let mut found: HashMap<EntryId, Values> = HashMap::new();
        for number in blocks {
            let held = self.read_block(*number)?;
            items.extend(held.iter().map(|(id, _)| Item::of(&model[*id])));
            found.extend(held);
        }
        let mut results = self.gather(&items, found, purpose)?;
        if self.is_dry() {
            return Ok(Vec::new());
        }
        if purpose == Purpose::Survey && results.iter().all(Option::is_none) {
            return Err(
                Error::new(Kind::Refused, "the camera refused every inquiry")
                    .hint("It may be in standby: run `lensctl set power=on`"),
            );
        }
        let mut readings = Vec::with_capacity(items.len());
        for (item, values) in items.into_iter().zip(&mut results) {
            let (entry, Some(values)) = (&model[item.control], values) else {
                continue;
            };
            self.learn_table(entry)?;
            let reading = Reading {
                name: item.name,
                ..Reading::of(entry, values, &self.units)
            };
            readings.push(reading.with_rest(entry, self.version.as_deref().unwrap_or_default()));
        }
        Ok(readings)
    }

    /// The present values of items, with `None` for each that the camera refuses.
    pub fn values_of(&mut self, items: &[Item]) -> Result<Vec<Option<Values>>> {
        self.gather(items, HashMap::new(), Purpose::Survey)
    }

    fn gather(
        &mut self,
        items: &[Item],
        mut found: HashMap<EntryId, Values>,
        purpose: Purpose,
    ) -> Result<Vec<Option<Values>>> {
        let model = Arc::clone(&self.model);
        let alone = |entry: &Entry| {
            purpose == Purpose::Named && entry.is(Trait::PerUnit) && entry.inquiry.is_some()
        };
        let mut asked = vec![false; model.blocks.len()];
        for (number, asked) in asked.iter_mut().enumerate() {
            let entries = items.iter().map(|item| &model[item.control]);
            let wanted: Vec<&Entry> = entries
                .filter(|entry| {
                    entry.block == Some(number) && !alone(entry) && !found.contains_key(&entry.id)
                })
                .collect();
            let needed = wanted.iter().any(|entry| entry.inquiry.is_none());
            *asked = needed
                || wanted.len()
                    >= if purpose == Purpose::Survey {
                        1
                    } else {
                        WORTH_A_BLOCK
                    };
            match asked.then(|| self.read_block(number)) {
                Some(Err(error))
                    if error.kind == Kind::Refused && !(needed && purpose == Purpose::Named) => {}
                Some(held) => found.extend(held?),
                None => {}
            }
        }
        let mut results = Vec::with_capacity(items.len());
        for item in items {
            let entry = &model[item.control];
            let cached = self
                .version
                .as_ref()
                .filter(|_| purpose == Purpose::Survey && model.features.probe == Some(entry.id));
            let known = cached
                .and_then(|data| entry.read_reply(data, entry.no_values()))
                .or_else(|| found.get(&entry.id).cloned());
            results.push(match (known.filter(|_| !alone(entry)), purpose) {
                (Some(values), _) => Some(values),
                (None, _)
                    if self.is_dry()
                        && entry.block.is_some_and(|number| asked[number])
                        && !alone(entry) =>
                {
                    None
                }
                (None, Purpose::Survey) if entry.inquiry.is_none() => None,
                (None, Purpose::Survey) => {
                    unless(Kind::Refused, self.ask(entry, item.index))?.flatten()
                }
                (None, Purpose::Named) if self.is_dry() => self.ask(entry, item.index)?,
                (None, Purpose::Named) => Some(self.fetch(entry, item.index)?),
            });
        }
        Ok(results)
    }

    /// One control's present values, by the shortest way. An ID is read until two readings agree.
    pub fn fetch(&mut self, entry: &Entry, index: Option<Raw>) -> Result<Values> {
        self.link()?;
        let reads = if entry.name == "id" && self.model.protocol == Protocol::Visca {
            ID_READS
        } else {
            1
        };
        let mut last = None;
        for _ in 0..reads {
            let values = match (&entry.inquiry, entry.block) {
                (Some(_), _) => self.ask(entry, index)?,
                (None, Some(number)) => self
                    .read_block(number)?
                    .into_iter()
                    .find(|held| held.0 == entry.id)
                    .map(|held| held.1),
                (None, None) => return Err(unreadable(entry, &self.model)),
            };
            match values {
                Some(values) if reads == 1 || last.as_ref() == Some(&values) => return Ok(values),
                values => last = values,
            }
        }
        let problem = if last.is_some() {
            "different values each time"
        } else {
            "a code that its table lacks"
        };
        Err(Error::timeout(format!(
            "no valid answer for {}: the camera gave {problem}",
            entry.name
        ))
        .hint("Check the cable, and that --model is right; --trace shows the bytes"))
    }

    /// The wire value of a plain control.
    pub fn fetch_raw(&mut self, entry: &Entry) -> Result<Raw> {
        Ok(self
            .fetch(entry, None)?
            .first()
            .copied()
            .flatten()
            .unwrap_or_default())
    }

    /// Reads whatever picks this control's table, unless that is known or the camera will not say.
    pub fn learn_table(&mut self, entry: &Entry) -> Result<()> {
        let model = Arc::clone(&self.model);
        match entry
            .plain()
            .and_then(|field| field.selector())
            .map(|id| &model[id])
        {
            Some(selector)
                if !self.is_dry()
                    && selector.readable()
                    && !self.units.known.contains_key(&selector.id) =>
            {
                unless(Kind::Refused, self.fetch(selector, None)).map(drop)
            }
            _ => Ok(()),
        }
    }

    /// `None` in a dry run, and for a code that the table lacks.
    fn ask(&mut self, entry: &Entry, index: Option<Raw>) -> Result<Option<Values>> {
        let mut values = entry.no_values();
        entry
            .index_field()
            .into_iter()
            .for_each(|at| values[at] = index);
        let Some((inquiry, packet)) = entry
            .inquiry
            .as_ref()
            .and_then(|inquiry| Some((inquiry, inquiry.packets[0].encode(&values)?)))
        else {
            return Err(entry.usage(format!("say which {} to read", entry.name)));
        };
        let Some(data) = self.query(
            &entry.name,
            Request::inquiry(packet, inquiry.replies.clone(), entry.is(Trait::OpenEnded)),
        )?
        else {
            return Ok(None);
        };
        let values = entry.read_reply(&data, values);
        if self.model.features.probe == Some(entry.id) && entry.is(Trait::OpenEnded) {
            self.version = Some(data);
        }
        values
            .iter()
            .for_each(|values| self.units.learn(entry, values));
        Ok(values)
    }

    pub(super) fn read_block(&mut self, number: usize) -> Result<Vec<(EntryId, Values)>> {
        let model = Arc::clone(&self.model);
        let block = &model.blocks[number];
        let data = self.query(
            &block.name,
            Request::inquiry(
                block.packet.blank().to_vec(),
                vec![block.reply.clone()],
                false,
            ),
        )?;
        let held = data
            .map(|data| block.read_reply(&data, &model))
            .unwrap_or_default();
        held.iter()
            .for_each(|(id, values)| self.units.learn(&model[*id], values));
        Ok(held)
    }

    fn query(&mut self, name: &str, request: Request) -> Result<Option<Vec<u8>>> {
        let Some(link) = &mut self.link else {
            self.planned.push(protocol::request(
                self.model.protocol,
                self.address(),
                &request.packet,
            ));
            return Ok(None);
        };
        match link.request(request)? {
            Outcome::Answer(data) => Ok(Some(data)),
            Outcome::Refused(code) => Err(self.refused(&format!("to report {name}"), code)),
            Outcome::Unanswered(_) if !self.model.protocol.confirms() => {
                Err(Error::timeout(format!("no answer for {name}"))
                    .hint("A Pelco camera may not answer at all, and still obey commands"))
            }
            Outcome::Unanswered(instead) => Err(link.silent(&format!("for {name}"), instead)),
            Outcome::Commanded => Ok(None),
        }
    }
}

fn unreadable(entry: &Entry, model: &Model) -> Error {
    Error::input(format!("the {} cannot report {}", model.name, entry.name)).hint(format!(
        "`lensctl models {}` shows what can be read",
        model.name
    ))
}
