//! Serves the simulator to other programs.

mod incoming;
#[cfg(unix)]
mod pty;
pub mod server;
#[cfg(target_os = "linux")]
pub mod video_socket;
