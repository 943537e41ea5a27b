//! One command, from checking it against the table to sending it and reading its result back.

pub mod checked;
mod execute;
pub mod mode_locks;
mod preconditions;
pub mod prepared;
mod raw_bytes;
pub mod read_back;
pub mod send_and_wait;
mod set_control;
