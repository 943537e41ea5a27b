//! From a packet back to the rows of the table that it could be.

use std::collections::HashMap;
use std::sync::Arc;

use super::{EntryId, Model, Role, Template, Values};

/// Packets are sorted into buckets by this many leading bytes.
const KEY_LENGTH: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// A command, by its entry and the number of its form.
    Command(EntryId, usize),
    Inquiry(EntryId),
    Block(usize),
    Event(EntryId),
}

impl Target {
    pub fn entry(self) -> Option<EntryId> {
        match self {
            Self::Command(id, _) | Self::Inquiry(id) | Self::Event(id) => Some(id),
            Self::Block(_) => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Match {
    pub target: Target,
    pub values: Values,
    /// Whether every value is one that the table allows.
    pub valid: bool,
}

pub struct Matcher {
    model: Arc<Model>,
    /// Most specific first, and in the table's order among equals.
    patterns: Vec<(Template, Target)>,
    buckets: HashMap<[u8; KEY_LENGTH], Vec<usize>>,
    /// The patterns that have a field within the key.
    others: Vec<usize>,
}

impl Matcher {
    pub fn new(model: Arc<Model>) -> Self {
        let mut patterns = Vec::new();
        for entry in &model.entries {
            // A form of several packets is known by its parts, each of which is an entry too.
            for (at, form) in entry
                .forms
                .iter()
                .enumerate()
                .filter(|(_, form)| form.packets.len() == 1)
            {
                let target = if entry.role == Role::Event {
                    Target::Event(entry.id)
                } else {
                    Target::Command(entry.id, at)
                };
                patterns.push((form.packets[0].clone(), target));
            }
            let asks = entry.inquiry.iter().flat_map(|inquiry| &inquiry.packets);
            patterns.extend(asks.map(|packet| (packet.clone(), Target::Inquiry(entry.id))));
        }
        patterns.extend(
            model
                .blocks
                .iter()
                .enumerate()
                .map(|(at, block)| (block.packet.clone(), Target::Block(at))),
        );
        patterns.sort_by_key(|(template, _)| std::cmp::Reverse(template.fixed_bits()));

        let (mut buckets, mut others) = (HashMap::<_, Vec<usize>>::new(), Vec::new());
        for (at, (template, _)) in patterns.iter().enumerate() {
            match [0, 1, 2].map(|at| template.fixed_byte(at)) {
                [Some(a), Some(b), Some(c)] => buckets.entry([a, b, c]).or_default().push(at),
                _ => others.push(at),
            }
        }
        Self {
            model,
            patterns,
            buckets,
            others,
        }
    }

    /// Every row whose fixed bits `packet` has, most specific first.
    pub fn matches<'a>(&'a self, packet: &'a [u8]) -> impl Iterator<Item = Match> + 'a {
        let bucket = packet
            .first_chunk()
            .and_then(|key: &[u8; KEY_LENGTH]| self.buckets.get(key));
        let patterns = bucket
            .into_iter()
            .flatten()
            .chain(&self.others)
            .map(|at| &self.patterns[*at]);
        patterns
            .filter(|(template, _)| template.matches(packet))
            .map(|(template, target)| {
                let Some(entry) = target.entry().map(|id| &self.model[id]) else {
                    return Match {
                        target: *target,
                        values: Vec::new(),
                        valid: true,
                    };
                };
                let mut values = entry.no_values();
                template.decode(packet, &mut values);
                let mut given = entry
                    .fields
                    .iter()
                    .zip(&values)
                    .filter_map(|(field, raw)| Some((field, (*raw)?)));
                let valid = given.all(|(field, raw)| field.domain.allows(raw, &self.model.lens));
                Match {
                    target: *target,
                    values,
                    valid,
                }
            })
    }

    /// The rows that `packet` validly is. A named register's range also binds the numbered form.
    pub fn valid_matches(&self, packet: &[u8]) -> Vec<Match> {
        let is_register = |found: &Match| {
            found
                .target
                .entry()
                .is_some_and(|id| self.model[id].register.is_some())
        };
        self.matches(packet)
            .take_while(|found| found.valid || !is_register(found))
            .filter(|found| found.valid)
            .collect()
    }
}
