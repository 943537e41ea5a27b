//! From the text of model files to a checked `Model`.

mod block;
mod build;
pub mod embedded;
mod entry;
mod layer;
mod links;
mod load_error;
mod preconditions;
mod schema;
pub mod source;
mod values;
mod visca_compat;
