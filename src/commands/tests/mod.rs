//! Commands against the simulator on a virtual clock, compared with the simulator's true state.

mod chain;
mod jog;
mod one_camera;
mod preconditions;
mod rig;
mod soak;
