//! The bundled tables, and users' own.

mod behaviour;
mod manuals;
mod mode_locks;
mod own_files;
mod rules;
mod unknown_cameras;
mod values;

const SSD: &str = "sim:ssd-af203?speed=max";
