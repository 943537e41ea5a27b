//! What the server's reader threads send to its main loop.

use std::io::Read;
use std::net::{SocketAddr, TcpStream};
use std::sync::mpsc::SyncSender;

#[cfg(target_os = "linux")]
use super::video_socket::VideoRequest;

pub(super) enum Incoming {
    Bytes(Vec<u8>),
    Client(TcpStream),
    Datagram(Vec<u8>, SocketAddr),
    /// A video request, with the channel on which to return the picture.
    #[cfg(target_os = "linux")]
    Video(VideoRequest, SyncSender<crate::sim::VideoFrame>),
}

/// Passes on all that `source` gives, until it ends.
pub(super) fn forward(mut source: impl Read + Send + 'static, arrivals: SyncSender<Incoming>) {
    std::thread::spawn(move || {
        let mut bytes = [0; 512];
        loop {
            match source.read(&mut bytes) {
                Ok(count @ 1..)
                    if arrivals
                        .send(Incoming::Bytes(bytes[..count].to_vec()))
                        .is_ok() => {}
                Err(error) if crate::transport::is_just_quiet(&error) => {}
                _ => return,
            }
        }
    });
}
