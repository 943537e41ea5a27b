//! A checked model as bytes, which `build.rs` writes and a run reads.
//!
//! Many fields share one table. Each is stored once, since unpacking is much of a one-liner's work.

use std::cell::RefCell;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Domain, Model};

thread_local! {
    /// The tables met so far in the model that is being packed or unpacked.
    static TABLES: RefCell<Vec<Arc<Domain>>> = const { RefCell::new(Vec::new()) };
}

/// A table where it first occurs, and its number after that.
#[derive(Deserialize, Serialize)]
enum Stored {
    First(Arc<Domain>),
    Again(usize),
}

#[cfg_attr(models_built, expect(dead_code, reason = "`build.rs` calls it"))]
pub fn pack(model: &Model) -> postcard::Result<Vec<u8>> {
    TABLES.take();
    postcard::to_stdvec(model)
}

pub fn unpack(bytes: &[u8]) -> postcard::Result<Model> {
    TABLES.take();
    postcard::from_bytes(bytes)
}

pub(super) fn serialize<S: Serializer>(
    table: &Arc<Domain>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let stored = TABLES.with_borrow_mut(|tables| {
        if let Some(number) = tables.iter().position(|other| Arc::ptr_eq(other, table)) {
            return Stored::Again(number);
        }
        tables.push(Arc::clone(table));
        Stored::First(Arc::clone(table))
    });
    stored.serialize(serializer)
}

pub(super) fn deserialize<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Arc<Domain>, D::Error> {
    let stored = Stored::deserialize(deserializer)?;
    let table = TABLES.with_borrow_mut(|tables| match stored {
        Stored::First(table) => Some(Arc::clone(tables.push_mut(table))),
        Stored::Again(number) => tables.get(number).cloned(),
    });
    table.ok_or_else(|| serde::de::Error::custom("a table is missing"))
}
