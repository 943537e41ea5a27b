//! Rhai sorts a map's keys, but columns and settings must keep the order in which they were written.
//!
//! So we parse map literals ourselves. Each different list of keys gets a number, and the map that
//! a literal makes carries that number in its tag, wherever the map is copied to.

use std::any::TypeId;
use std::sync::{Arc, Mutex};

use indexmap::IndexSet;
use rhai::{Dynamic, Engine, ImmutableString, Map, ParseError, ParseErrorType, Position, Token};

use crate::base::{Error, Result, Row, lock};
use crate::script::convert;

const MAP_START: &str = "#{";
/// Each entry of a literal is four symbols: the key, a colon, the value and a comma.
const SYMBOLS_PER_ENTRY: usize = 4;

/// The lists of keys that one engine has seen. Copies share them.
#[derive(Clone, Default)]
pub struct KeyOrder(Arc<Mutex<IndexSet<Vec<String>>>>);

impl KeyOrder {
    #[expect(deprecated, reason = "Rhai marks its volatile calls so")]
    pub fn register(&self, engine: &mut Engine) {
        engine.on_parse_token(|token, _, _| match token {
            Token::MapStart => Token::Custom(Box::new(MAP_START.into())),
            other => other,
        });
        let orders = self.clone();
        engine.register_custom_syntax_with_state_raw(
            MAP_START,
            move |symbols, next, state| orders.next_symbol(&symbols[1..], next, state),
            false,
            |context, inputs, state| {
                let mut map = Map::new();
                for [key, value] in inputs.as_chunks().0 {
                    let value = context.eval_expression_tree(value)?.flatten();
                    map.insert(key.get_string_value().unwrap_or_default().into(), value);
                }
                let mut map = Dynamic::from(map);
                map.set_tag(state.tag());
                Ok(map)
            },
        );
        let maps = [TypeId::of::<Map>(); 2];
        let orders = self.clone();
        engine.register_raw_fn("+", maps, move |_, operands| {
            let (mut sum, added) = (operands[0].clone(), operands[1].clone());
            orders.mix(&mut sum, added);
            Ok(sum)
        });
        for name in ["+=", "mixin"] {
            let orders = self.clone();
            engine.register_raw_fn(name, maps, move |_, operands| {
                let added = operands[1].clone();
                orders.mix(operands[0], added);
                Ok(())
            });
        }
    }

    /// What the parser must read next, after `symbols`. At the closing brace, `state` gets the literal's tag.
    fn next_symbol(
        &self,
        symbols: &[ImmutableString],
        next: &str,
        state: &mut Dynamic,
    ) -> Result<Option<ImmutableString>, ParseError> {
        if !state.is_unit() {
            return Ok(None);
        }
        let keys = || symbols.iter().step_by(SYMBOLS_PER_ENTRY);
        Ok(Some(
            match (symbols.len() % SYMBOLS_PER_ENTRY, next) {
                (0 | 3, "}") => {
                    let mut seen = IndexSet::new();
                    if let Some(twice) = keys().find(|key| !seen.insert(key.to_string())) {
                        return Err(ParseError(
                            Box::new(ParseErrorType::DuplicatedProperty(twice.to_string())),
                            Position::NONE,
                        ));
                    }
                    *state = self.tagged(true.into(), seen.into_iter().collect());
                    "}"
                }
                (0, _) if next.starts_with('"') => "$string$",
                (0, _) => "$ident$",
                (1, _) => ":",
                (2, _) => "$expr$",
                _ => ",",
            }
            .into(),
        ))
    }

    /// The tag 0 means no order, and is also given when the numbers run out.
    fn tagged(&self, mut value: Dynamic, keys: Vec<String>) -> Dynamic {
        let (index, _) = lock(&self.0).insert_full(keys);
        value.set_tag((index + 1).try_into().unwrap_or(0));
        value
    }

    /// A map whose keys have this order.
    pub fn in_order(&self, map: Map, keys: impl Iterator<Item = impl ToString>) -> Dynamic {
        self.tagged(map.into(), keys.map(|key| key.to_string()).collect())
    }

    /// The keys of the literal that made a map. Some may have been removed since.
    fn written_keys(&self, map: &Dynamic) -> Vec<String> {
        let index = usize::try_from(map.tag())
            .ok()
            .and_then(|tag| tag.checked_sub(1));
        index
            .and_then(|index| lock(&self.0).get_index(index).cloned())
            .unwrap_or_default()
    }

    /// The keys of `added` follow those of `map`.
    fn mix(&self, map: &mut Dynamic, added: Dynamic) {
        let mut keys = IndexSet::new();
        for part in [&*map, &added] {
            keys.extend(self.written_keys(part));
            keys.extend(
                part.as_map_ref()
                    .iter()
                    .flat_map(|entries| entries.keys())
                    .map(ToString::to_string),
            );
        }
        if let (Ok(mut entries), Some(added)) = (map.as_map_mut(), added.try_cast::<Map>()) {
            entries.extend(added);
        }
        *map = self.tagged(map.take(), keys.into_iter().collect());
    }

    /// A map's entries, or an error if `value` is no map.
    pub fn entries(&self, value: Dynamic) -> Result<Entries> {
        let value = value.flatten();
        let keys = self.written_keys(&value);
        let mut added: Map = (value.try_cast_result()).map_err(|other| {
            Error::script(format!(
                "a map is needed here, not {}",
                convert::kind_of(&other)
            ))
        })?;
        let written = keys
            .into_iter()
            .filter_map(|key| added.remove(key.as_str()).map(|value| (key, value)))
            .collect();
        Ok(Entries {
            written,
            added: added
                .into_iter()
                .map(|(key, value)| (key.into(), value))
                .collect(),
        })
    }
}

/// The entries of one map.
pub struct Entries {
    /// The entries from the map's literal, in the order in which they were written.
    pub written: Vec<(String, Dynamic)>,
    /// The entries that were added to the map later, in alphabetical order.
    pub added: Vec<(String, Dynamic)>,
}

impl Entries {
    pub fn iter(&self) -> impl Iterator<Item = &(String, Dynamic)> {
        self.written.iter().chain(&self.added)
    }

    pub fn row(&self) -> Row {
        self.iter()
            .map(|(key, value)| (key.clone(), convert::to_json(value)))
            .collect()
    }
}
