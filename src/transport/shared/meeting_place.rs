//! Where the processes on one port find each other: a socket and a lock file, in a folder that only their user can enter.

use std::fs::{DirBuilder, File};
use std::io::{self, IoSlice, IoSliceMut};
use std::mem::MaybeUninit;
use std::os::fd::{BorrowedFd, OwnedFd};
use std::os::unix::fs::{DirBuilderExt, FileExt, FileTypeExt, MetadataExt};
use std::os::unix::net::{UnixListener, UnixStream};
use std::path::PathBuf;
use std::time::Duration;

use rustix::net::{
    self, RecvAncillaryBuffer, RecvAncillaryMessage, RecvFlags, SendAncillaryBuffer,
    SendAncillaryMessage, SendFlags,
};

use crate::transport::tty::Holder;

/// The version of the messages. It is part of the socket's name, so different versions never connect. Raise it when a message
/// changes.
const PROTOCOL_VERSION: u32 = 1;

/// The socket and the lock file of one device.
#[derive(Clone)]
pub struct MeetingPlace {
    socket: PathBuf,
    lock: PathBuf,
}

/// The right to be the port's owner. The system takes it back if the process is killed.
pub struct Ownership {
    pub listener: UnixListener,
    socket: PathBuf,
    _lock: File,
}

impl MeetingPlace {
    /// Returns `None` if the name is not a device, or there is no private folder. The port is then not shared.
    pub fn of(device: &str) -> Option<Self> {
        let device = std::fs::metadata(device)
            .ok()
            .filter(|device| device.file_type().is_char_device())?;
        let user = rustix::process::geteuid().as_raw();
        // The folder must not depend on the environment, which differs between a terminal and a service.
        let folder = PathBuf::from(format!("/tmp/lensctl-{user}"));
        let _ = DirBuilder::new().mode(0o700).create(&folder);
        let found = std::fs::symlink_metadata(&folder).ok()?;
        let is_private = found.is_dir() && found.uid() == user && found.mode() & 0o777 == 0o700;
        let path = folder.join(format!(
            "v{PROTOCOL_VERSION}-{:x}-{:x}",
            device.dev(),
            device.rdev()
        ));
        is_private.then(|| Self {
            socket: path.with_extension("socket"),
            lock: path.with_extension("lock"),
        })
    }

    /// `None` if nobody owns the port.
    pub fn connect(&self) -> Option<UnixStream> {
        UnixStream::connect(&self.socket).ok()
    }

    /// `None` if another process is the owner, or is about to be.
    pub fn try_to_own(&self) -> io::Result<Option<Ownership>> {
        let lock = File::options()
            .write(true)
            .create(true)
            .truncate(false)
            .open(&self.lock)?;
        if lock.try_lock().is_err() {
            return Ok(None);
        }
        lock.write_all_at(&std::process::id().to_be_bytes(), 0)?;
        let _ = std::fs::remove_file(&self.socket);
        let listener = UnixListener::bind(&self.socket)?;
        listener.set_nonblocking(true)?;
        Ok(Some(Ownership {
            listener,
            socket: self.socket.clone(),
            _lock: lock,
        }))
    }

    /// The process that took the lock last.
    pub fn owner(&self) -> Option<Holder> {
        Some(Holder::lensctl(u32::from_be_bytes(
            *std::fs::read(&self.lock).ok()?.first_chunk()?,
        )))
    }
}

impl Drop for Ownership {
    fn drop(&mut self) {
        let _ = std::fs::remove_file(&self.socket);
    }
}

/// Gives a new client the open device, so that the port stays open whoever leaves.
pub fn send_device(stream: &UnixStream, device: BorrowedFd<'_>) -> io::Result<()> {
    let (mut space, devices) = (
        [MaybeUninit::uninit(); rustix::cmsg_space!(ScmRights(1))],
        [device],
    );
    let mut extras = SendAncillaryBuffer::new(&mut space);
    extras.push(SendAncillaryMessage::ScmRights(&devices));
    net::sendmsg(
        stream,
        &[IoSlice::new(&[0])],
        &mut extras,
        SendFlags::empty(),
    )?;
    Ok(())
}

/// Receives the open device. Returns `None` if it does not arrive within `wait`, and an error if the owner has exited.
pub fn receive_device(stream: &UnixStream, wait: Duration) -> io::Result<Option<OwnedFd>> {
    let mut space = [MaybeUninit::uninit(); rustix::cmsg_space!(ScmRights(1))];
    let mut extras = RecvAncillaryBuffer::new(&mut space);
    stream.set_read_timeout(Some(wait))?;
    let received = net::recvmsg(
        stream,
        &mut [IoSliceMut::new(&mut [0])],
        &mut extras,
        RecvFlags::empty(),
    );
    stream.set_read_timeout(None)?;
    match received.map_err(io::Error::from) {
        Err(error) if crate::transport::is_just_quiet(&error) => return Ok(None),
        other => other?,
    };
    let device = extras.drain().find_map(|message| match message {
        RecvAncillaryMessage::ScmRights(mut devices) => devices.next(),
        _ => None,
    });
    let device = device.ok_or(io::ErrorKind::UnexpectedEof)?;
    rustix::io::fcntl_setfd(&device, rustix::io::FdFlags::CLOEXEC)?;
    Ok(Some(device))
}
