//! From a packet back to the rows of the table that it could be.

use std::collections::HashMap;
use std::sync::Arc;

use super::{EntryId, Model, Role, Template, Values};

/// Packets are sorted into buckets by this many leading bytes.
const KEY_LENGTH: usize = 3;

/// The row of a table that a packet is.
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

/// A row that a packet fits, with the values that it carries.
#[derive(Clone, Debug)]
pub struct Match {
    pub target: Target,
    pub values: Values,
    /// Whether every value is one that the table allows.
    pub valid: bool,
}

/// A model's packets, sorted for looking one up quickly.
pub struct Matcher {
    model: Arc<Model>,
    /// Every packet pattern and its target: most specific first, then in the table's order.
    patterns: Vec<(Template, Target)>,
    buckets: HashMap<[u8; KEY_LENGTH], Vec<usize>>,
    /// The indexes of the patterns that fit no bucket, because they have a field in their first `KEY_LENGTH` bytes.
    others: Vec<usize>,
}

impl Matcher {
    pub fn new(model: Arc<Model>) -> Self {
        let mut patterns = Vec::new();
        for entry in model.entries.iter() {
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

        let mut buckets = HashMap::<_, Vec<usize>>::new();
        let mut others = Vec::new();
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

    pub fn model(&self) -> &Model {
        &self.model
    }

    pub fn name_of(&self, target: Target) -> &str {
        match target {
            Target::Command(id, _) | Target::Inquiry(id) | Target::Event(id) => {
                &self.model[id].name
            }
            Target::Block(at) => &self.model.blocks[at].name,
        }
    }

    /// Whether a row is one of the named registers.
    pub fn is_register(&self, target: Target) -> bool {
        target
            .entry()
            .is_some_and(|id| self.model[id].register.is_some())
    }

    /// Every row whose fixed bits `packet` has, most specific first.
    pub fn matches<'a>(&'a self, packet: &'a [u8]) -> impl Iterator<Item = Match> + 'a {
        let bucket = match packet.first_chunk::<KEY_LENGTH>() {
            Some(key) => self.buckets.get(key),
            None => None,
        };
        let candidates = bucket.into_iter().flatten().chain(&self.others);
        candidates.filter_map(|at| self.try_pattern(*at, packet))
    }

    fn try_pattern(&self, at: usize, packet: &[u8]) -> Option<Match> {
        let (template, target) = &self.patterns[at];
        if !template.matches(packet) {
            return None;
        }
        let mut found = Match {
            target: *target,
            values: Vec::new(),
            valid: true,
        };
        if let Some(id) = target.entry() {
            let entry = &self.model[id];
            found.values = entry.no_values();
            template.decode(packet, &mut found.values);
            found.valid = entry.allows(&found.values, &self.model.lens);
        }
        Some(found)
    }

    /// The rows that `packet` validly is. A named register's range also binds the numbered form.
    pub fn valid_matches(&self, packet: &[u8]) -> Vec<Match> {
        self.matches(packet)
            .take_while(|found| found.valid || !self.is_register(found.target))
            .filter(|found| found.valid)
            .collect()
    }
}
