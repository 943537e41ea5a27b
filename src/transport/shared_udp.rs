//! One UDP socket for all the cameras of a process, with what arrives sorted by its sender.
//!
//! Some cameras always reply to Sony's port, 52381, whichever port sent the request. Only one socket can bind that port.

use std::io;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, UdpSocket};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::base::lock;
use crate::protocol::sony_ip;

/// The most unread datagrams kept for one camera. Further datagrams are dropped.
const MAX_UNREAD_DATAGRAMS: usize = 1024;
/// The size of the receive buffer, in bytes.
const MAX_DATAGRAM_BYTES: usize = 1500;

/// The sockets, which stay until the process ends.
static SHARED_SOCKETS: Mutex<Vec<Arc<SharedSocket>>> = Mutex::new(Vec::new());

/// The local port that a socket tries to bind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LocalPort {
    SonysPort,
    AnyPort,
}

/// A socket and its listeners.
struct SharedSocket {
    socket: UdpSocket,
    /// The wildcard address that the socket is bound to: IPv4 or IPv6.
    unspecified: IpAddr,
    local_port: LocalPort,
    listeners: Mutex<Vec<Arc<Listener>>>,
}

/// One camera connection's registration with a shared socket.
struct Listener {
    camera: SocketAddr,
    inbox: SyncSender<Vec<u8>>,
    last_sent: Mutex<Option<Instant>>,
}

/// The connection to one camera, through a shared socket.
pub struct CameraSocket {
    shared: Arc<SharedSocket>,
    listener: Arc<Listener>,
    inbox: Receiver<Vec<u8>>,
}

impl SharedSocket {
    fn find_or_open(unspecified: IpAddr, local_port: LocalPort) -> io::Result<Arc<Self>> {
        let mut shared_sockets = lock(&SHARED_SOCKETS);
        if let Some(shared) = shared_sockets
            .iter()
            .find(|shared| shared.unspecified == unspecified && shared.local_port == local_port)
        {
            return Ok(Arc::clone(shared));
        }
        let wished = if local_port == LocalPort::SonysPort {
            sony_ip::PORT
        } else {
            0
        };
        let socket = UdpSocket::bind((unspecified, wished))
            .or_else(|_| UdpSocket::bind((unspecified, 0)))?;
        let shared = Arc::new(Self {
            socket,
            unspecified,
            local_port,
            listeners: Mutex::default(),
        });
        let sorter = Arc::clone(&shared);
        std::thread::Builder::new().spawn(move || sorter.sort())?;
        shared_sockets.push(Arc::clone(&shared));
        Ok(shared)
    }

    fn sort(&self) {
        let mut bytes = [0; MAX_DATAGRAM_BYTES];
        loop {
            // Windows reports an earlier datagram's "port unreachable" here, which is no failure of the socket.
            let Ok((count, sender)) = self.socket.recv_from(&mut bytes) else {
                std::thread::sleep(Duration::from_millis(1));
                continue;
            };
            // A camera may reply from another port than it listens to.
            let listeners = lock(&self.listeners);
            let at_that_host = listeners
                .iter()
                .filter(|listener| listener.camera.ip() == sender.ip());
            let likeliest = at_that_host
                .max_by_key(|listener| (listener.camera == sender, *lock(&listener.last_sent)));
            if let Some(listener) = likeliest {
                let _ = listener.inbox.try_send(bytes[..count].to_vec());
            }
        }
    }
}

impl CameraSocket {
    pub fn open(camera: SocketAddr, local_port: LocalPort) -> io::Result<Self> {
        let unspecified = match camera {
            SocketAddr::V4(_) => Ipv4Addr::UNSPECIFIED.into(),
            SocketAddr::V6(_) => Ipv6Addr::UNSPECIFIED.into(),
        };
        let shared = SharedSocket::find_or_open(unspecified, local_port)?;
        let (sender, inbox) = mpsc::sync_channel(MAX_UNREAD_DATAGRAMS);
        let listener = Arc::new(Listener {
            camera,
            inbox: sender,
            last_sent: Mutex::default(),
        });
        lock(&shared.listeners).push(Arc::clone(&listener));
        Ok(Self {
            shared,
            listener,
            inbox,
        })
    }

    pub fn send(&self, datagram: &[u8]) -> io::Result<()> {
        *lock(&self.listener.last_sent) = Some(Instant::now());
        self.shared
            .socket
            .send_to(datagram, self.listener.camera)
            .map(drop)
    }

    pub fn receive(&self, wait_limit: Duration) -> Option<Vec<u8>> {
        self.inbox.recv_timeout(wait_limit).ok()
    }

    /// Whether this socket wanted Sony's port and could not bind it, because another program has it.
    pub fn lacks_its_port(&self) -> bool {
        self.shared.local_port == LocalPort::SonysPort
            && self
                .shared
                .socket
                .local_addr()
                .is_ok_and(|own| own.port() != sony_ip::PORT)
    }
}

impl Drop for CameraSocket {
    fn drop(&mut self) {
        lock(&self.shared.listeners).retain(|listener| !Arc::ptr_eq(listener, &self.listener));
    }
}
